//! Cancelling the factors that only (√u)² = u or sin² + cos² = 1 makes common.
//!
//! The normal form cancels by trial division, which does not see that √2 − t divides 2 − t². Times
//! its conjugate, a factor is free of the root, and trial division is enough again.

use super::Wave;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};
use crate::budget;

/// A longer value is left as it is, and so is a factor whose norm is longer.
const MOST_TERMS: usize = 1_500;
const MOST_TERMS_OF_A_NORM: usize = 150;

/// The same value in as few terms as those relations allow.
pub fn cancelled(value: &Value) -> Value {
    if !value.has_atoms() || value.has_parts() || value.size() > MOST_TERMS {
        return value.clone();
    }
    let pairs = pairs_of_waves(value);
    let orders = [false, true].into_iter().take(1 + pairs.len().min(1));
    let forms = orders.filter_map(|is_swapped| {
        let ordered = pairs
            .iter()
            .cloned()
            .map(|[sine, cosine]| match is_swapped {
                true => [sine, cosine],
                false => [cosine, sine],
            });
        Circles(ordered.collect()).cancelled(value).ok()
    });
    let forms = [value.clone()].into_iter().chain(forms);
    forms
        .min_by_key(Value::size)
        .expect("the value is one form")
}

/// The sine and the cosine of each angle of which `value` holds both.
fn pairs_of_waves(value: &Value) -> Vec<[Variable; 2]> {
    let mut pairs = Vec::new();
    for variable in value.variables() {
        if let Some((Wave::Sin, angle)) = Wave::of(variable) {
            let pair = [variable.clone(), Atom::Cos(angle.clone()).into()];
            if value.variables().any(|v| *v == pair[1]) && !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    }
    pairs
}

/// Pairs of waves. The square of the first is written as one less the square of the second.
struct Circles(Vec<[Variable; 2]>);

impl Circles {
    fn cancelled(&self, value: &Value) -> Result<Value> {
        let (below, mut best) = value.split_denominator(|v| v.as_atom().is_some());
        best = self.reduced(&best);
        for (factor, times) in below {
            best = best * self.reduced(&factor).recip()?.pow(times);
        }
        'shortened: loop {
            for (factor, _) in best.split_denominator(|v| self.is_quadratic(v)).0 {
                let Some([cofactor, norm]) = self.norm(&factor) else {
                    continue;
                };
                let other = self.reduced(&(&best * &factor * cofactor)).over(&norm)?;
                if other.size() < best.size() {
                    best = other;
                    continue 'shortened;
                }
            }
            return Ok(best);
        }
    }

    fn is_quadratic(&self, variable: &Variable) -> bool {
        variable.as_root().is_some() || self.0.iter().any(|[first, _]| first == variable)
    }

    /// What `factor` is multiplied by to lose its quadratic atoms, and that product.
    fn norm(&self, factor: &Value) -> Option<[Value; 2]> {
        let (mut cofactor, mut norm) = (Value::one(), factor.clone());
        loop {
            budget::heed().ok()?;
            let inside = norm.numerator_sum().map_or(&[][..], |sum| sum.variables());
            let quadratic = inside.iter().filter(|v| self.is_quadratic(v));
            let outermost = quadratic.max_by_key(|v| Value::from(*v).all_variables().len());
            let Some(atom) = outermost.cloned() else {
                return (!cofactor.is_one() && !norm.is_zero()).then_some([cofactor, norm]);
            };
            (norm.size() <= MOST_TERMS_OF_A_NORM / 3).then_some(())?;
            let (without, with_one) = norm.on_each_side_of(&atom);
            let conjugate = &without - (with_one - &without) * Value::from(atom);
            cofactor = self.reduced(&(cofactor * &conjugate));
            norm = self.reduced(&(norm * conjugate));
            (norm.size() <= MOST_TERMS_OF_A_NORM).then_some(())?;
        }
    }

    /// `value` with the squares replaced in the sum of its numerator.
    fn reduced(&self, value: &Value) -> Value {
        let has_square = |value: &Value, wave: &Variable| {
            (value.numerator_sum()).is_some_and(|sum| sum.degree(wave) > 1)
        };
        if !self.0.iter().any(|[first, _]| has_square(value, first)) {
            return value.clone();
        }
        // Without its denominator, no partial sum is tried against that.
        let above = self
            .0
            .iter()
            .fold(value.numerator(), |value, [first, second]| {
                if !has_square(&value, first) || value.term_count() > 2 * MOST_TERMS {
                    return value;
                }
                let (square, outer) = (
                    Value::one() - Value::from(second).pow(2),
                    value.exponent_of(first),
                );
                let groups = value.collect_by(|variable| variable == first).into_iter();
                let terms = groups.map(|(power, rest)| {
                    let squares = (power.exponent_of(first) - outer).unsigned_abs() / 2;
                    let lowered = power.over(&Value::from(first).pow(2 * squares));
                    lowered.expect("a wave is not zero") * square.pow(squares) * rest
                });
                terms.sum()
            });
        above * value.reciprocal_of_denominator()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::assumptions::Assumptions;
    use crate::algebra::functions::{cos, sin, sqrt};

    #[test]
    fn a_factor_with_a_root_cancels() {
        let (t, two) = (Value::symbol("t"), Value::from(2));
        let root = sqrt(&two, &Assumptions::default()).unwrap();
        let ratio = (two - t.pow(2)).over(&(&root - &t)).unwrap();
        assert_eq!(cancelled(&ratio), root + t);
    }

    #[test]
    fn the_squares_of_a_sine_and_its_cosine_make_one() {
        let (t, known) = (Value::symbol("t"), Assumptions::default());
        let [sine, cosine] = [sin, cos].map(|wave| wave(&t, &known).unwrap());
        assert_eq!(cancelled(&(&t * (sine.pow(2) + cosine.pow(2)))), t);
        let ratio = (&cosine + &t * sine.pow(2) + &t * cosine.pow(2)).over(&(&cosine + &t));
        assert_eq!(cancelled(&ratio.unwrap()), Value::one());
        assert_eq!(cancelled(&(&sine * cosine.pow(2))), sine * cosine.pow(2));
    }
}
