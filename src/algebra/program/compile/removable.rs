//! Keeps the digits at and near a number of one symbol at which a value is 0/0: a taper of 0, two
//! equal rates, an exponent of 2, a very long wave, an arc of no curvature.
//!
//! Near that point the program takes another form, with each function of the symbol as the first
//! terms of its series and a tail. The terms cancel exactly, and so does the divisor.

use std::collections::BTreeSet;

use super::expansion::{Decomposition, MOST_TERMS, most_cancelling};
use super::{Compiler, Region, StandIn, Temporaries, divisors, functions, logarithms};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::program::{Id, Operator};
use crate::algebra::value::{Atom, Value, Variable};

/// Every term is multiplied by a series for each function, and a longer value would take minutes.
const MOST_TERMS_EXPANDED: usize = 400;

/// A number of one symbol at which a value divides by zero.
struct Singularity {
    symbol: Variable,
    point: Value,
    /// The polynomial that vanishes there.
    gap: Value,
}

/// A value near one of its singularities.
struct NearSingularity {
    value: Value,
    /// The singularity is near while each of these is less than 1.
    distances: Vec<Value>,
    stand_ins: Temporaries,
    /// Whether the other singularities cancel in it too.
    mends_all: bool,
}

impl Compiler<'_> {
    pub(super) fn by_series(
        &mut self,
        value: &Value,
        region: &Region,
        stand_ins: Temporaries,
    ) -> Result<Id> {
        let mut forms = self.forms(value, &stand_ins)?;
        if forms.is_empty() {
            forms = self.forms_at_infinity(value, &stand_ins)?;
        }
        // A form that mends all serves wherever it is near. Of the others, only the nearest does.
        forms.sort_by_key(|form| !form.mends_all);
        let one = self.program.constant(1.0);
        let (mut nearest, mut cases) = (one, Vec::new());
        for form in forms.into_iter().rev() {
            let mut distance = self.cheapest(&form.distances[0], form.stand_ins.clone())?;
            for other in &form.distances[1..] {
                let other = self.cheapest(other, form.stand_ins.clone())?;
                distance = self.program.binary(Operator::Maximum, distance, other);
            }
            let test = [distance, if form.mends_all { one } else { nearest }];
            cases.insert(
                0,
                (test, self.by_series(&form.value, region, form.stand_ins)?),
            );
            nearest = self.program.binary(Operator::Minimum, distance, nearest);
        }
        let far = self.straight(value, region, stand_ins)?;
        Ok(self.program.choice(cases, far))
    }

    fn forms(&self, value: &Value, stand_ins: &Temporaries) -> Result<Vec<NearSingularity>> {
        let singularities = self.singularities(value);
        let gaps: BTreeSet<Value> = singularities.iter().map(|one| one.gap.clone()).collect();
        let (gaps, mut mended) = (Vec::from_iter(gaps), BTreeSet::new());
        let mut forms = Vec::new();
        for singularity in &singularities {
            if !mended.contains(&singularity.gap)
                && let Some(form) = self.form(value, singularity, &gaps, stand_ins.clone())?
            {
                mended.insert(&singularity.gap);
                forms.push(form);
            }
        }
        Ok(forms)
    }

    /// A wavelength is singular at infinity, where its reciprocal is zero.
    fn forms_at_infinity(
        &self,
        value: &Value,
        stand_ins: &Temporaries,
    ) -> Result<Vec<NearSingularity>> {
        let wavelengths = functions(value)
            .into_iter()
            .flat_map(|atom| match atom.as_atom() {
                Some(Atom::Sin(u) | Atom::Cos(u) | Atom::Exp(u)) => divisors(u).collect(),
                _ => Vec::new(),
            });
        for wavelength in wavelengths.collect::<BTreeSet<_>>() {
            let Some(symbol) = wavelength.as_variable().filter(|s| self.may_vary(s)) else {
                continue;
            };
            let mut stand_ins = stand_ins.clone();
            let reciprocal = stand_ins.add(StandIn::Reciprocal(wavelength.clone()));
            let singularity = Singularity::new(&reciprocal, Value::zero());
            let gaps = std::slice::from_ref(&singularity.gap);
            if let Ok(value) = value.substitute(symbol, &gaps[0].recip()?, self.assumptions)
                && self.divides_by_zero(&value, &singularity)
                && let Some(form) = self.form(&value, &singularity, gaps, stand_ins)?
            {
                return Ok(vec![form]);
            }
        }
        Ok(Vec::new())
    }

    /// Whether `symbol` may go to zero or to infinity while the range of the variable stays as it is.
    fn may_vary(&self, symbol: &Variable) -> bool {
        let is_length = self
            .whole
            .to
            .as_ref()
            .is_some_and(|end| end.depends_on(symbol));
        matches!(symbol, Variable::Symbol(_)) && !is_length
    }

    /// A divisor that holds functions does not show its zeros, so the usual ones are tried as well.
    fn singularities(&self, value: &Value) -> Vec<Singularity> {
        let atoms = functions(value);
        let mut held: BTreeSet<Variable> = atoms
            .iter()
            .flat_map(|a| Value::from(a).symbols())
            .collect();
        held.remove(&Variable::Coordinate);
        let symbols = held.iter().filter(|s| matches!(s, Variable::Symbol(_)));
        // A point in other symbols would bring those into the functions, without end.
        let is_held = |s: &Variable| matches!(s, Variable::Whole(_)) || held.contains(s);
        let mut found = Vec::new();
        for symbol in symbols.clone() {
            let is_exponent = |atom: &Variable| matches!(atom.as_atom(), Some(Atom::Power([_, n])) if n.depends_on(symbol));
            let last = if atoms.iter().any(is_exponent) {
                MOST_TERMS.into()
            } else {
                1
            };
            let points: BTreeSet<Value> = ((0..=last).map(Value::from))
                .chain(
                    symbols
                        .clone()
                        .filter(|other| *other < symbol)
                        .map(Value::from),
                )
                .chain(divisors(value).filter_map(|divisor| divisor.zero_in(symbol)))
                .filter(|point| point.symbols().iter().all(is_held))
                .filter(|point| !point.is_constant() || self.may_vary(symbol))
                .collect();
            found.extend(
                points
                    .into_iter()
                    .map(|point| Singularity::new(symbol, point)),
            );
        }
        found.retain(|singularity| self.divides_by_zero(value, singularity));
        found
    }

    fn divides_by_zero(
        &self,
        value: &Value,
        Singularity { symbol, point, .. }: &Singularity,
    ) -> bool {
        let known = self.assumptions.without(std::slice::from_ref(symbol));
        value.size() <= MOST_TERMS_EXPANDED
            && divisors(value).any(|d| {
                d.substitute(symbol, point, &known)
                    .is_ok_and(|d| d.is_zero())
            })
    }

    /// `None` unless series mend the singularity.
    fn form(
        &self,
        value: &Value,
        Singularity { symbol, point, .. }: &Singularity,
        gaps: &[Value],
        mut stand_ins: Temporaries,
    ) -> Result<Option<NearSingularity>> {
        let known = self.assumptions.without(std::slice::from_ref(symbol));
        if is_left_to_taper(value, symbol, point, &known)? {
            return Ok(None);
        }
        let own = functions(value)
            .into_iter()
            .filter(|a| a.depends_on(symbol));
        let expansions = own.map(|atom| Decomposition::about(&atom, symbol, point, &known));
        let Some(expansions) = expansions.collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let (images, mended) =
            most_cancelling(value, &expansions, gaps, self.assumptions, &mut stand_ins)?;
        if mended == 0 {
            return Ok(None);
        }
        Ok(Some(NearSingularity {
            value: value.substitute_all(&images, self.assumptions)?,
            distances: expansions
                .iter()
                .map(Decomposition::distance)
                .collect::<Result<_>>()?,
            stand_ins,
            mends_all: mended == gaps.len(),
        }))
    }
}

impl Singularity {
    fn new(symbol: &Variable, point: Value) -> Self {
        Self {
            gap: (Value::from(symbol) - &point).numerator().primitive(),
            symbol: symbol.clone(),
            point,
        }
    }
}

/// Whether only logarithms hold `symbol`, and each is of a ratio that is 1 at `point`. `taper` has
/// one form for those that serves near and far.
fn is_left_to_taper(
    value: &Value,
    symbol: &Variable,
    point: &Value,
    known: &Assumptions,
) -> Result<bool> {
    const X: &Variable = &Variable::Coordinate;
    let there = |u: &Value| u.substitute(symbol, point, known);
    let is_level = |atom: &Variable| match atom.as_atom() {
        Some(Atom::Log(u)) => there(u).is_ok_and(|u| !u.depends_on(X)),
        _ => false,
    };
    let mut own = functions(value)
        .into_iter()
        .filter(|a| a.depends_on(symbol));
    let is_one = |u: &Value| !u.depends_on(symbol) || there(u).is_ok_and(|u| u.is_one());
    Ok(own.all(|atom| is_level(&atom))
        && (logarithms::ratios(value)?.iter()).all(|ratio| is_one(&ratio.argument)))
}
