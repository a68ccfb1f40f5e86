//! Formulas in the powers of one ratio r, as the solutions of a recurrence are: 1 − r, and rⁿ⁺¹.
//!
//! Where r is a surd, the normal form multiplies its own powers out, so that r rⁿ is (√3 − 2) rⁿ and
//! rⁿ/r is −(2 + √3) rⁿ. If r has a name, they are found again here.

use std::cmp::Ordering;

use num_traits::Signed;

use super::order::Slot;
use super::search::FormSearch;
use crate::algebra::value::{Atom, Value, Variable};
use crate::notation::formula::Formula;

/// A coefficient is tried against the powers of the ratio up to this one, either way.
const HIGHEST_POWER: i64 = 24;

/// The r of rⁿ, with n a whole number in symbols.
fn ratio_of(variable: &Variable) -> Option<&Value> {
    let Some(Atom::Power([base, exponent])) = variable.as_atom() else {
        return None;
    };
    let counts = exponent
        .variables()
        .any(|v| matches!(v, Variable::Whole(_)));
    (counts && base.as_rational().is_none()).then_some(base)
}

impl FormSearch<'_> {
    /// `value` with its coefficients in powers of a named ratio, if it has such powers.
    pub fn in_powers_of_ratio(&mut self, value: &Value) -> Option<Value> {
        let ratio = value
            .variables()
            .filter_map(ratio_of)
            .find(|ratio| ratio.is_constant())?;
        let is_surd = |v: &Variable| ratio.variables().any(|own| own == v);
        value.variables().any(is_surd).then_some(())?;
        let name =
            Some(self.layout.formula(ratio)).filter(|own| matches!(own, Formula::Symbol(_)))?;
        let name = self.stand_in(name, Slot::Geometry);
        self.meanings.insert(name.clone(), ratio.clone());
        let (name, inverse) = (Value::from(name), ratio.recip().ok()?);
        let as_power = |number: &Value| {
            let (mut lowered, mut raised) = (number.clone(), number.clone());
            for power in 0..=HIGHEST_POWER {
                for (rest, power) in [(&lowered, power), (&raised, -power)] {
                    if rest.as_rational().is_some() {
                        return Some(rest * name.checked_pow(power).ok()?);
                    }
                }
                (lowered, raised) = (lowered * &inverse, raised * ratio);
            }
            None
        };
        // A polynomial, as its first coefficient and the rest in the name.
        let restated = |sum: &Value| {
            let groups = sum.collect_by(|v| !is_surd(v));
            let first = groups.first()?.1.clone();
            let terms = groups
                .iter()
                .map(|(term, own)| Some(term * as_power(&own.over(&first).ok()?)?));
            let rest = terms.sum::<Option<Value>>()?;
            Some((first, rest))
        };
        let (below, above) = value.split_denominator(is_surd);
        let other = above.reciprocal_of_denominator();
        let (mut number, mut result) = restated(&above.numerator())?;
        for (sum, times) in below {
            let (first, rest) = restated(&sum)?;
            number = number.over(&first.pow(times)).ok()?;
            result = result.over(&rest.pow(times)).ok()?;
        }
        // Sums of geometric series bring in these factors. The lowest power of r beside one reads best.
        let sides = [1, -1].map(Value::from);
        let tries = sides
            .iter()
            .flat_map(|side| [(side, 0), (side, 1), (side, -1)]);
        let tries = tries.filter_map(|(side, times)| {
            let factor = |r: &Value| (Value::one() - side * r).checked_pow(times).ok();
            Some((
                as_power(&number.over(&factor(ratio)?).ok()?)?,
                factor(&name)?,
            ))
        });
        let named = tries.min_by_key(|(power, _)| power.powers().first().map(|(_, n)| n.abs()));
        let named = named.map(|(power, factor)| power * factor);
        Some(named.unwrap_or(number) * result * other)
    }

    /// The ratio that `variable` is or names, if its powers stand among `others`.
    pub fn as_ratio<'v>(
        &self,
        variable: &Variable,
        others: impl IntoIterator<Item = &'v Variable>,
    ) -> Option<&'v Value> {
        let meaning = self.meanings.get(variable);
        (others.into_iter().filter_map(ratio_of))
            .find(|ratio| ratio.as_variable() == Some(variable) || Some(*ratio) == meaning)
    }

    /// The sign that makes `sum` read 1 − rⁿ and not rⁿ − 1, if it is of that kind.
    pub fn geometric_sign(&self, sum: &Value) -> Option<Ordering> {
        let is_power =
            |v: &Variable| ratio_of(v).is_some() || self.as_ratio(v, self.leaves.keys()).is_some();
        (sum.term_count() == 2 && sum.variables().all(is_power)).then_some(())?;
        let number = sum
            .terms()
            .into_iter()
            .find_map(|term| term.as_rational().cloned())?;
        Some(if number.is_negative() {
            Ordering::Less
        } else {
            Ordering::Greater
        })
    }
}
