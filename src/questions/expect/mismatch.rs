//! Why an expectation fails: both sides, how they differ, and the likely slip.

use super::Expectations;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Span};
use crate::questions::measure::Scale;
use crate::syntax::tree::{Expr, ExprKind, Number};

/// A ratio or difference with more terms than this says no more than the two sides do.
const MOST_TERMS_IN_A_SIMPLE_FORM: usize = 4;
/// Larger sides are not divided.
const MOST_TERMS_DIVIDED: usize = 200;

impl Expectations<'_, '_> {
    pub fn difference(&self, exprs: [&Expr; 2], sides: &[Value; 2]) -> Diagnostic {
        let ([left, right], scale) = (sides, self.scale_of_sides(exprs));
        let mut failure = Diagnostic::unplaced("this expectation does not hold")
            .label(
                exprs[0].span,
                format!("this is {}", self.quoted_in(left, &scale)),
            )
            .label(
                exprs[1].span,
                format!("this is {}", self.quoted_in(right, &scale)),
            );
        failure.notes.extend(self.simple_relation(sides, &scale));
        let is_number = left.is_constant() && right.is_constant();
        let difference = left - right;
        match exprs[1].unsigned().kind {
            ExprKind::Number(Number { last_digit, .. })
            | ExprKind::Quantity(Number { last_digit, .. }, _)
                if is_number && last_digit < 0 =>
            {
                failure.hint("`=` is exact; to compare with a rounded number, write `~`")
            }
            _ if (self.evaluator.given.put_into(&difference))
                .is_ok_and(|there| there.is_zero()) =>
            {
                failure
                    .note("the two agree at the given numbers")
                    .hint("to compare at those numbers, write a number alone on the right")
            }
            _ => self.context.with_stiffness_hint(failure, &difference),
        }
    }

    /// The ratio of the sides or their difference, whichever is the simpler, if either is simple.
    fn simple_relation(&self, [left, right]: &[Value; 2], scale: &Scale) -> Option<String> {
        if left.is_zero() || right.is_zero() {
            return None;
        }
        let is_small = left.size().max(right.size()) <= MOST_TERMS_DIVIDED;
        let ratio = is_small.then(|| left.over(right).ok()).flatten();
        // A quotient of integrals only repeats the two sides.
        let ratio = ratio.filter(|ratio| !ratio.holds_arbitrary_function());
        let pure = self.context.scale(None, None);
        let forms = [
            ratio.map(|ratio| ("the left is the right times", ratio, &pure)),
            Some(("the left minus the right is", left - right, scale)),
        ];
        let forms = forms.into_iter().flatten();
        let simple = forms.filter(|(_, form, _)| form.size() <= MOST_TERMS_IN_A_SIMPLE_FORM);
        let (words, form, scale) =
            simple.min_by_key(|(_, form, _)| (form.size(), form.digits() / 4))?;
        Some(format!("{words} {}", self.quoted_in(&form, scale)))
    }

    /// `found` is further from `expected` than `tolerance`.
    pub fn distance(
        &self,
        exprs: [&Expr; 2],
        [found, expected]: &[Value; 2],
        tolerance: &Value,
    ) -> Diagnostic {
        let scale = self.scale_of_sides(exprs);
        let quoted =
            |value: &Value| scale.after(self.context.quoted_number(&(value * &scale.factor)));
        Diagnostic::unplaced("this expectation does not hold")
            .label(exprs[0].span, format!("this is {}", quoted(found)))
            .label(exprs[1].span, format!("this is {}", quoted(expected)))
            .note(format!(
                "it is off by {}, and may be off by {}",
                quoted(&(found - expected)),
                quoted(tolerance)
            ))
    }

    /// Adds that a part of the statement at `span` is of the wrong dimension, if one is.
    pub fn with_misfit(&self, failure: Diagnostic, span: Span) -> Diagnostic {
        let dimensions = self.context.problem.dimensions(self.context.tree);
        match dimensions.and_then(|all| all.misfit(span)) {
            Some(misfit) => {
                let written = self.context.typed(misfit.span);
                failure.note(format!(
                    "by its dimensions, `{written}` {}",
                    misfit.shortfall()
                ))
            }
            None => failure,
        }
    }

    pub(super) fn scale_of_sides(&self, [left, right]: [&Expr; 2]) -> Scale {
        self.context.scale_of(
            left.span,
            self.context
                .problem
                .units
                .measured(right)
                .map(|(_, unit)| unit),
        )
    }

    /// A number is quoted in the unit of `scale`, and a formula as it is.
    pub(super) fn quoted_in(&self, value: &Value, scale: &Scale) -> String {
        match scale.unit.is_some() && value.is_constant() {
            true => scale.after(self.context.quoted_number(&(value * &scale.factor))),
            false => self.context.quoted(value),
        }
    }
}
