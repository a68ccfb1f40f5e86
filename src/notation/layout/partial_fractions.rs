//! A fraction for each determinant of a frame: `P a b/(2 l) · (1/N₁ − (b − a)/(l N₂))`.
//!
//! The determinant of a symmetric frame has a factor for symmetric loads and one for antisymmetric
//! loads, so the partial fractions in its stiffness ratio are the two parts that handbooks print.

use super::atoms::with_replaced;
use super::search::FormSearch;
use crate::algebra::value::{Value, Variable};

impl FormSearch<'_> {
    /// `value` as two fractions, if it has two sums below the line that hold one stiffness ratio.
    pub fn partial_fractions(&self, value: &Value) -> Option<[Value; 2]> {
        let mut below = value.denominator_sums();
        let ((one, 1), (other, 1), None) = (below.next()?, below.next()?, below.next()) else {
            return None;
        };
        let mut ratios = (one.variables().iter())
            .filter(|v| self.is_stiffness_ratio(v) && other.variables().contains(v));
        let (ratio, linear) = ratios.find_map(|ratio| {
            let mut sums = [one, other].into_iter();
            let linear = sums.find(|sum| sum.variables().len() == 1 && sum.degree(ratio) == 1)?;
            Some((ratio, Value::from(linear.clone())))
        })?;
        let residue = with_replaced(&(value * &linear), ratio, &linear.zero_in(ratio)?)?;
        let part = Some(residue).filter(is_whole)?.over(&linear).ok()?;
        let rest = value - &part;
        // A constant may move from one fraction to the other, and so rid one of a term.
        let at_zero = |own: &Value| match own.exponent_of(ratio) {
            0 => with_replaced(own, ratio, &Value::zero()),
            _ => None,
        };
        let shifts = [
            Some(Value::zero()),
            at_zero(&part).map(|own| -own),
            at_zero(&rest),
            at_infinity(&rest, ratio),
        ];
        let pairs = shifts.into_iter().flatten().filter(is_whole);
        // One divisor over the other would read as a riddle: N₁/N₂.
        let is_plain = |own: &Value| {
            own.numerator_sum()
                .is_none_or(|sum| sum != one && sum != other)
        };
        let best = pairs
            .map(|shift| [&rest - &shift, &part + &shift])
            .min_by_key(|pair| {
                let degrees = pair.each_ref().map(|own| {
                    own.numerator()
                        .coefficients_in(ratio)
                        .map_or(0, |all| all.len())
                });
                let terms: usize = pair.iter().map(Value::term_count).sum();
                (terms, degrees[0].max(degrees[1]), degrees[0] + degrees[1])
            });
        best.filter(|pair| pair.iter().all(is_plain))
    }
}

fn is_whole(value: &Value) -> bool {
    value.denominator_sums().next().is_none()
}

/// The limit of `value` as `variable` grows, if that is neither zero nor infinite.
fn at_infinity(value: &Value, variable: &Variable) -> Option<Value> {
    let above = value.numerator().coefficients_in(variable)?;
    let below = value.denominator().coefficients_in(variable)?;
    (above.len() == below.len()).then_some(())?;
    above.last()?.over(below.last()?).ok()
}
