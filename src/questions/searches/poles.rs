//! The warning that a change of sign is through infinity, as those of tan k are at π/2.

use super::Search;
use crate::algebra::value::Value;
use crate::diagnostic::Diagnostic;
use crate::questions::evaluator::Evaluator;

impl Evaluator<'_> {
    /// Warns if a divisor of the curve vanishes at `place`, and what it divides does not.
    pub fn warn_of_a_pole(&mut self, search: &Search, place: &Value) {
        let (variable, known) = (&search.variable, &self.domain.assumptions);
        let (divisors, above) = (search.value).split_denominator(|own| own.depends_on(variable));
        // A place that was isolated numerically leaves a remainder that is not exactly zero.
        let vanishes = |value: &Value| {
            let there = value.substitute(variable, place, known);
            there
                .ok()
                .map(|there| there.is_zero() || there.seems_zero())
        };
        if divisors
            .iter()
            .any(|(divisor, _)| vanishes(divisor) == Some(true))
            && vanishes(&above) == Some(false)
        {
            let message = "this change of sign is through infinity, and not through zero";
            let warning = Diagnostic::warning(search.span, message)
                .note("`zero` counts every change of sign, also at a jump or a pole")
                .hint("for the zeros alone, multiply by the divisor: `sin(k) - k*cos(k)` for `tan(k) - k`");
            self.warnings.push(warning);
        }
    }
}
