//! Joining the atoms that the normal form keeps apart: √3 √11 is √33, and rⁿ/rⁱ is rⁿ⁻ⁱ.

use num_traits::Zero;

use super::search::FormSearch;
use super::term::{Base, Term};
use crate::algebra::value::{Atom, Value, Variable};

type Powers = Vec<(Variable, i32)>;

impl FormSearch<'_> {
    /// The number and the powers in front of `value`, and a value with the sums that remain.
    pub fn outer_factors(&mut self, value: &Value) -> (Term, Value) {
        let (radicals, rest) =
            joined_radicals(value).unwrap_or_else(|| (Vec::new(), value.clone()));
        let (higher, rest) =
            joined_higher_roots(&rest).map_or((None, rest), |(root, rest)| (Some(root), rest));
        let radicals = radicals.into_iter().chain(higher.map(|root| (root, 1)));
        let mut term = Term::number(rest.coefficient().clone());
        let as_ratio = |v: &Variable| self.as_ratio(v, rest.powers().iter().map(|(v, _)| v));
        for (variable, exponent) in radicals.chain(joined_powers(rest.powers(), as_ratio)) {
            term = term.times_power(Base::Leaf(self.leaf(&variable)), exponent);
        }
        (term, rest)
    }
}

/// The radicals that multiply `value` under as few roots as read well, and the rest of the value.
///
/// The normal form writes 1/√u as √u/u, which is undone here.
fn joined_radicals(value: &Value) -> Option<(Powers, Value)> {
    let radicands: Vec<&Value> = value
        .powers()
        .iter()
        .filter_map(|(v, _)| v.as_root())
        .collect();
    if radicands.is_empty() {
        return None;
    }
    let is_outer_root = |v: &Variable| v.as_root().is_some() && value.exponent_of(v) != 0;
    let [(_, mut rest)] = <[_; 1]>::try_from(value.collect_by(is_outer_root)).ok()?;
    let (mut surd, mut above, mut below) = (Value::one(), Value::one(), Value::one());
    for radicand in radicands {
        if radicand.as_rational().is_some() {
            surd = surd * radicand;
        } else if stands_below(radicand, &rest) {
            rest = rest * radicand;
            below = below * radicand;
        } else {
            above = above * radicand;
        }
    }
    let mut apart = Value::one();
    if surd.is_one() || !stands_below(&surd, &rest) {
        above = above * surd;
    } else {
        rest = rest * &surd;
        if above.is_one() || rest.coefficient().is_integer() {
            below = below * surd;
        } else {
            apart = surd;
        }
    }
    if !above.is_constant() && !below.is_one() || rest.coefficient().is_integer() && !above.is_one()
    {
        above = above
            .over(&std::mem::replace(&mut below, Value::one()))
            .ok()?;
    }
    let roots = [(above, 1), (below, -1), (apart, -1)]
        .into_iter()
        .filter(|(u, _)| !u.is_one());
    Some((
        roots
            .map(|(u, side)| (Atom::Root(u).into(), side))
            .collect(),
        rest,
    ))
}

/// The cube or higher roots of single factors as one root, if there are several, and the rest of `value`.
fn joined_higher_roots(value: &Value) -> Option<(Variable, Value)> {
    fn root_of(variable: &Variable) -> Option<(&Value, &Value)> {
        match variable.as_atom()? {
            Atom::Power([base, share]) if base.is_monomial() && share.as_rational().is_some() => {
                Some((base, share))
            }
            _ => None,
        }
    }
    let (_, share) = value.powers().iter().find_map(|(v, _)| root_of(v))?;
    let degree = u32::try_from(share.recip().ok()?.as_integer()?).ok()?;
    let is_joined =
        |v: &Variable| root_of(v).is_some_and(|(_, own)| own == share) && value.exponent_of(v) > 0;
    let [(roots, mut rest)] = <[_; 1]>::try_from(value.collect_by(is_joined)).ok()?;
    let mut radicand = Value::one();
    for (root, times) in roots.powers() {
        let (base, _) = root_of(root)?;
        radicand = radicand * base.pow(times.unsigned_abs());
        if stands_below(base, &rest) {
            (rest, radicand) = (rest * base, radicand.over(&base.pow(degree)).ok()?);
        }
    }
    (roots.powers().len() > 1).then(|| (Atom::Power([radicand, share.clone()]).into(), rest))
}

/// Whether `radicand` is a factor of the denominator of `value`.
fn stands_below(radicand: &Value, value: &Value) -> bool {
    if let Some(number) = radicand.as_integer() {
        (value.coefficient().denom() % number).is_zero()
    } else if let Some(variable) = radicand.as_variable() {
        value.exponent_of(variable) < 0
    } else {
        value
            .denominator_sums()
            .any(|(sum, _)| radicand.numerator_sum() == Some(sum))
            && radicand.powers().is_empty()
    }
}

/// The powers, with one exponential for each base. A variable that is such a base joins it.
fn joined_powers<'v>(
    powers: &'v [(Variable, i32)],
    as_base: impl Fn(&Variable) -> Option<&'v Value>,
) -> Powers {
    let one = Value::one();
    let mut joined = Powers::new();
    let mut exponentials: Vec<(Option<&Value>, Value)> = Vec::new();
    for (variable, times) in powers {
        let (base, exponent) = match (variable.as_atom(), as_base(variable)) {
            (Some(Atom::Exp(exponent)), _) => (None, exponent),
            (Some(Atom::Power([base, exponent])), _) => (Some(base), exponent),
            (_, Some(base)) => (Some(base), &one),
            _ => {
                joined.push((variable.clone(), *times));
                continue;
            }
        };
        let exponent = exponent * Value::from(i64::from(*times));
        match exponentials.iter_mut().find(|(own, _)| *own == base) {
            Some((_, total)) => *total = &*total + exponent,
            None => exponentials.push((base, exponent)),
        }
    }
    joined.extend(exponentials.into_iter().map(|(base, exponent)| match base {
        None => (Atom::Exp(exponent).into(), 1),
        Some(base) if exponent.is_monomial() && exponent.leads_with_minus() => {
            (Atom::Power([base.clone(), -exponent]).into(), -1)
        }
        Some(base) => (Atom::Power([base.clone(), exponent]).into(), 1),
    }));
    joined
}

/// Takes √u out of each sum u a + √u b below the line, where it may then cancel.
pub fn without_hidden_radicals(value: &Value) -> Value {
    let mut result = value.clone();
    for (sum, times) in value.denominator_sums() {
        for root in sum.variables() {
            let Some(radicand) = root.as_root().filter(|radicand| !radicand.is_constant()) else {
                continue;
            };
            let sum = Value::from(sum.clone());
            let Ok(reduced) = sum.over(&root.into()) else {
                continue;
            };
            if !stands_below(radicand, &reduced)
                && reduced.size() < sum.size()
                && let (Ok(first), Ok(second)) = (reduced.recip(), Value::from(root).recip())
            {
                result = (0..times).fold(result, |result, _| result * &sum * &first * &second);
                break;
            }
        }
    }
    result
}

/// `value` with `image` in place of `variable`. Atoms stay as they are, whatever they hold.
pub fn with_replaced(value: &Value, variable: &Variable, image: &Value) -> Option<Value> {
    let above_the_line = |part: &Value| -> Option<Value> {
        let groups = part.collect_by(|other| other == variable).into_iter();
        groups
            .map(|(power, rest)| {
                Some(image.checked_pow(power.exponent_of(variable).into()).ok()? * rest)
            })
            .sum()
    };
    let (mut top, mut bottom) = (value.clone(), Value::one());
    for (sum, times) in value.denominator_sums() {
        if sum.variables().contains(variable) {
            let sum = Value::from(sum.clone());
            top = (0..times).fold(top, |top, _| top * &sum);
            bottom = bottom * above_the_line(&sum)?.checked_pow(-i64::from(times)).ok()?;
        }
    }
    Some(above_the_line(&top)? * bottom)
}
