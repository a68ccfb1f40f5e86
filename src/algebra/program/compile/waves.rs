//! Keeps the digits of a ratio of waves, whether they are very long or very short.
//!
//! Over many wavelengths its terms grow beyond the range of a float, and nearly all of each
//! cancels. As a sum of harmonics only the waves that decay from each end are left. Over a small
//! part of a wavelength those cancel in turn, and each is replaced by its Maclaurin polynomial.

use super::{Compiler, Region, StandIn, Temporaries};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions::{self, Wave};
use crate::algebra::number::Rational;
use crate::algebra::program::{Id, Operator};
use crate::algebra::value::{Value, Variable};
use crate::algebra::waves::{self, Harmonic, is_wave};
use crate::budget;

/// With arguments below 1, what follows this power is lost in rounding, even after eight cancel.
const DEGREE: i64 = 22;

/// Nested roots make long polynomials, so they get fewer terms, over a quarter of that range.
const DEGREE_IN_NESTED_ROOTS: i64 = 14;
const MOST_STEPS: u64 = 20_000_000;

/// Each further symbol in an argument multiplies the terms of its polynomial.
const MOST_TERMS_OF_AN_ARGUMENT: usize = 3;
const MOST_HARMONICS_EXPANDED: usize = 200;

/// Whether `value` is such a ratio: its rates are roots of its symbols, or its waves in one
/// variable have coefficients that hold waves, or have been worked out from them.
pub fn is_ratio_of_waves(value: &Value) -> bool {
    let mut below = value
        .denominator_sums()
        .flat_map(|(sum, _)| sum.variables());
    let is_fixed_wave = |own: &Variable| is_wave(own) && own.is_constant();
    let has_fixed_waves = below.any(is_fixed_wave)
        || (value.powers().iter())
            .any(|(own, n)| *n < 0 && is_fixed_wave(own) && own.as_exp().is_none())
        || value
            .variables()
            .any(|own| own.is_constant() && Value::from(own).is_approximate());
    waves::has_radical_rate(value)
        || has_fixed_waves
            && value
                .variables()
                .any(|own| is_wave(own) && !own.is_constant())
}

impl Compiler<'_> {
    pub(super) fn by_waves(&mut self, value: &Value, region: &Region) -> Result<Id> {
        let value = waves::harmonic(value)?;
        if !waves::has_radical_rate(&value) {
            return self.with_numbers_worked_out(&value, region);
        }
        let far = self.straight(&value, region, Temporaries::default())?;
        let sides = Harmonic::ratio(&value)?;
        let arguments = sides
            .iter()
            .flatten()
            .flat_map(|own| [&own.growth, &own.angle]);
        let arguments: std::collections::BTreeSet<&Value> = arguments.collect();
        let is_nested = |own: &&Value| {
            own.variables()
                .filter_map(Variable::as_root)
                .any(|own| !own.is_monomial())
        };
        let (degree, bound) = match arguments.iter().any(is_nested) {
            true => (DEGREE_IN_NESTED_ROOTS, 0.0625),
            false => (DEGREE, 1.0),
        };
        let is_short = |own: &&Value| own.term_count() <= MOST_TERMS_OF_AN_ARGUMENT;
        let expand = || {
            (sides.each_ref())
                .map(|side| side.iter().map(|own| maclaurin(own, degree)).sum::<Value>())
        };
        let is_expanded =
            arguments.iter().all(is_short) && sides[0].len() <= MOST_HARMONICS_EXPANDED;
        let Some([above, below]) = is_expanded
            .then(|| budget::within(MOST_STEPS, expand))
            .flatten()
        else {
            return Ok(far);
        };
        let mut distance = self.program.constant(0.0);
        for argument in arguments.into_iter().filter(|own| !own.leads_with_minus()) {
            let own = self.cheapest(argument, Temporaries::default())?;
            let square = self.program.raised(own, 2);
            distance = self.program.binary(Operator::Maximum, distance, square);
        }
        // The divisor of high degree is never factored.

        let common = Value::from(below.coefficient().clone())
            * (below.powers().iter())
                .map(|(own, times)| Value::from(own).checked_pow((*times).into()))
                .product::<Result<Value>>()?;
        let [above, below] = [above.over(&common)?, below.over(&common)?];
        let above = self.cheapest(&above, Temporaries::default())?;
        let below = self.cheapest(&below, Temporaries::default())?;
        let near = self.program.binary(Operator::Divide, above, below);
        let bound = self.program.constant(bound);
        Ok(self.program.choice(vec![([distance, bound], near)], far))
    }

    /// `value` with one float for each coefficient. Its magnitude goes into the exponent beside it.
    fn with_numbers_worked_out(&mut self, value: &Value, region: &Region) -> Result<Id> {
        let segment = self.outermost(region);
        let mut value = waves::without_phases(value, &segment.variable)?;
        let is_small = |argument: &Value| {
            let end = segment.to.as_ref()?;
            let there = argument
                .substitute(&segment.variable, end, self.assumptions)
                .ok()?;
            Some(there.is_constant() && there.to_f64().ok()?.abs() < 1.0)
        };
        let moves = |own: &Variable| is_wave(own) && !own.is_constant();
        let mut moving = value.variables().filter(|own| moves(own));
        let is_short = moving.all(|own| waves::argument(own).and_then(is_small) == Some(true));
        if value
            .denominator_sums()
            .any(|(sum, _)| sum.variables().iter().any(|v| !v.is_constant()))
        {
            return self.by_series(&value, region, Temporaries::default());
        }
        if is_short
            && value
                .powers()
                .iter()
                .all(|(own, n)| *n > 0 || !moves(own) || own.as_exp().is_some())
        {
            let term = |(atoms, rest): (Value, Value)| {
                Ok(Harmonic::all(&atoms)?
                    .iter()
                    .map(|own| maclaurin(own, DEGREE))
                    .sum::<Value>()
                    * rest)
            };
            value = value
                .collect_by(moves)
                .into_iter()
                .map(term)
                .sum::<Result<_>>()?;
        }
        let (mut stand_ins, mut terms) = (Temporaries::default(), Vec::new());
        for (factors, number) in value.collect_by(|own| !own.is_constant()) {
            let envelope = factors.exponentials();
            let Some(size) = number.refine(|own| (own.sure_bits() > 60).then(|| own.clone()))?
            else {
                continue;
            };
            let rounded = |own: f64| Rational::from_float(own).map(Value::from);
            if envelope.is_one() {
                terms.extend(rounded(size.to_f64()).map(|own| own * factors));
                continue;
            }
            let logarithm = size.powi(2).ln().map_or(0.0, |own| own.to_f64() / 2.0);
            let shift = Value::from(logarithm.round() as i64);
            let rest = number * functions::exp(&-&shift, &Assumptions::default())?;
            let growth: Value = Harmonic::all(&envelope)?
                .iter()
                .map(|own| &own.growth)
                .sum();
            let stand_in = Value::from(stand_ins.add(StandIn::Exponential(growth + shift)));
            let others = factors.over(&envelope)?;
            terms.extend(rounded(rest.to_f64()?).map(|own| own * stand_in * others));
        }
        self.straight(&terms.iter().sum(), region, stand_ins)
    }
}

/// The real or the imaginary part of the series of e^(growth + i angle), times the amplitude.
fn maclaurin(term: &Harmonic, degree: i64) -> Value {
    let (mut real, mut imaginary) = (Value::one(), Value::zero());
    let mut parts = Vec::new();
    for power in 1..=degree + 1 {
        parts.push(match term.wave {
            Wave::Cos => real.clone(),
            Wave::Sin => imaginary.clone(),
        });
        let share = Value::fraction(1, power);
        (real, imaginary) = (
            (&real * &term.growth - &imaginary * &term.angle) * &share,
            (real * &term.angle + imaginary * &term.growth) * share,
        );
    }
    parts.iter().sum::<Value>() * &term.amplitude
}
