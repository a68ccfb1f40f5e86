//! Joining logarithms: ln a − ln b is ln(a/b).

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::atoms::with_replaced;
use super::search::FormSearch;
use crate::algebra::value::{Atom, Value, Variable};

/// The highest power of a number or symbol that a joined logarithm takes in, as in ln(9/8).
const HIGHEST_POWER: i64 = 3;

impl FormSearch<'_> {
    /// `value` with pairs of logarithms joined, for as long as that leaves fewer terms.
    pub fn with_joined_logarithms(&self, value: &Value) -> Value {
        let mut value = value.clone();
        while let Some(shorter) = self.with_one_pair_joined(&value) {
            value = shorter;
        }
        value
    }

    fn with_one_pair_joined(&self, value: &Value) -> Option<Value> {
        let sums = value
            .numerator_sum()
            .into_iter()
            .chain(value.denominator_sums().map(|(sum, _)| sum));
        for sum in sums {
            if sum.variables().iter().filter_map(Variable::as_log).count() < 2 {
                continue;
            }
            let groups = Value::from(sum.clone()).collect_by(|v| v.as_log().is_some());
            let single: Vec<(&Variable, &Value)> = groups
                .iter()
                .filter_map(|(logarithm, rest)| Some((logarithm.as_variable()?, rest)))
                .collect();
            let pairs = (0..single.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
            let joined = pairs.filter_map(|(i, j)| self.joined(value, single[i], single[j]));
            if let Some(shorter) = joined
                .filter(|own| own.size() < value.size())
                .min_by_key(Value::size)
            {
                return Some(shorter);
            }
        }
        None
    }

    /// `value` in terms of one logarithm for two, if their coefficients are in a simple ratio.
    fn joined(
        &self,
        value: &Value,
        (first, first_times): (&Variable, &Value),
        (second, second_times): (&Variable, &Value),
    ) -> Option<Value> {
        if first_times.primitive() != second_times.primitive() {
            return None;
        }
        let ratio = first_times.coefficient() / second_times.coefficient();
        let (mut m, mut n) = (ratio.numer().to_i64()?, ratio.denom().to_i64()?);
        let (u, v) = (first.as_log()?, second.as_log()?);
        let is_simple = |argument: &Value, power: i64| {
            power.abs()
                <= if argument.is_monomial() {
                    HIGHEST_POWER
                } else {
                    1
                }
        };
        if !is_simple(u, m) || !is_simple(v, n) {
            return None;
        }
        let mut argument = u.checked_pow(m).ok()? * v.checked_pow(n).ok()?;
        let is_upside_down = match self.layout.assumptions.compare(&argument, &Value::one()) {
            Some(order) => order == Ordering::Less,
            None => argument.term_count() < argument.denominator().term_count(),
        };
        if is_upside_down {
            (argument, m, n) = (argument.recip().ok()?, -m, -n);
        }
        let image = (Value::from(Atom::Log(argument)) - Value::from(second) * Value::from(n))
            * Value::fraction(1, m);
        with_replaced(value, first, &image)
    }
}
