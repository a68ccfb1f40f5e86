//! An equation as a textbook gives it: chosen quantities on the left, with simple coefficients.

use std::collections::BTreeMap;

use super::{Layout, Role};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Value, Variable};

impl Layout {
    /// The two sides of `zero` = 0, with every term that holds one of `quantities` on the left.
    ///
    /// Left minus right is `zero` times a factor that is free of the quantities.
    pub fn rearranged(&self, zero: &Value, quantities: &[Variable]) -> Result<(Value, Value)> {
        let holds_quantity = |value: &Value| quantities.iter().any(|q| value.depends_on(q));
        let groups = zero.collect_by(|variable| quantities.iter().any(|q| variable.depends_on(q)));
        if groups.iter().any(|(_, rest)| holds_quantity(rest)) {
            return Err(AlgebraError::unsupported(
                "a listed quantity stands in a sum below the line, so it has no coefficient",
                "list quantities in which the equation is linear, such as loads and movements",
            ));
        }
        let place = |monomial: &Value| quantities.iter().position(|q| monomial.depends_on(q));
        let (_, first) = groups
            .iter()
            .filter_map(|(monomial, coefficient)| Some((place(monomial)?, coefficient)))
            .min_by_key(|(place, _)| *place)
            .ok_or_else(|| {
                AlgebraError::undefined("this equation holds none of the listed quantities")
            })?;
        let free: Value = groups
            .iter()
            .filter(|(monomial, _)| monomial.is_one())
            .map(|(_, rest)| rest)
            .sum();

        // Over the first coefficient, common factors cancel and the denominator is the least one.
        let divisor = first.recip().unwrap_or_else(|_| Value::one());
        let left = (zero - &free) * &divisor;
        let multiple = left
            .collect_by(|variable| quantities.contains(variable))
            .iter()
            .fold(Value::one(), |multiple, (_, coefficient)| {
                (coefficient * &multiple).denominator() * multiple
            });
        let is_negative = self.assumptions.sign(&multiple).is_some_and(|s| s.is_lt());
        let multiple = if is_negative { -multiple } else { multiple };
        let multiple = self.sparing_monomial(&(&left * &multiple), quantities)? * multiple;
        Ok((left * &multiple, -free * divisor * multiple))
    }

    /// The multiplier that takes each symbol out of as many terms of `left` as it can.
    ///
    /// On a tie, forces are multiplied by flexibilities, l/EI, and movements by stiffnesses, EI/l.
    fn sparing_monomial(&self, left: &Value, quantities: &[Variable]) -> Result<Value> {
        let are_movements = quantities.iter().all(|q| self.role(q) == Role::Movement);
        let terms = left.terms();
        let mut monomial = Value::one();
        for symbol in left.symbols().iter().filter(|s| !quantities.contains(s)) {
            let mut counts: BTreeMap<i32, usize> = BTreeMap::new();
            for term in &terms {
                *counts.entry(term.exponent_of(symbol)).or_default() += 1;
            }
            let is_stiffness = matches!(self.role(symbol), Role::Rigidity | Role::Spring);
            let lean = if is_stiffness == are_movements { -1 } else { 1 };
            let commonest = counts
                .into_iter()
                .max_by_key(|(exponent, count)| (*count, exponent * lean))
                .map_or(0, |(exponent, _)| exponent);
            monomial = monomial * Value::from(symbol).checked_pow((-commonest).into())?;
        }
        Ok(monomial)
    }
}
