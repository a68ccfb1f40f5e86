//! `expect A < B` and its kin.

use std::cmp::Ordering;

use super::{Expectations, SearchFailure};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Compared;

impl Expectations<'_, '_> {
    /// Decides at the given numbers, and for all values of the symbols that have none.
    pub fn in_order(&mut self, compared: &Compared) -> Result<SearchFailure> {
        let exprs = [&compared.left, &compared.right];
        let [left, right] = exprs.map(|expr| self.evaluator.evaluate(expr));
        let [left, right] = [left?, right?].map(|own| self.evaluator.at_given_numbers(&own));
        let sides = [left?, right?];
        if holds(compared, &sides, self.evaluator)? {
            return Ok(None);
        }
        let scale = self.scale_of_sides(exprs);
        let failure = Diagnostic::unplaced("this expectation does not hold");
        let labels = exprs.into_iter().zip(&sides);
        Ok(Some(labels.fold(failure, |failure, (expr, side)| {
            failure.label(
                expr.span,
                format!("this is {}", self.quoted_in(side, &scale)),
            )
        })))
    }
}

/// Whether the two `sides` are as `compared` says. It is refused if that is not known.
pub fn holds(
    compared: &Compared,
    [left, right]: &[Value; 2],
    evaluator: &Evaluator<'_>,
) -> Result<bool> {
    let margin = if compared.rises {
        right - left
    } else {
        left - right
    };
    evaluator.refuse_if_open(&margin)?;
    let known = evaluator.known();
    let sign = (known.sign(&margin).or_else(|| margin.constant_sign()))
        .or_else(|| evaluator.given.assumptions.sign(&margin));
    let span = compared.left.span.to(compared.right.span);
    match sign {
        Some(sign) => Ok(sign == Ordering::Greater || sign == Ordering::Equal && !compared.strict),
        None if !margin.is_approximate() && known.vanishes(&margin)? => Ok(!compared.strict),
        None if margin.is_constant() => Err(Diagnostic::at(
            span,
            "the two sides agree to all the digits that are known",
        )
        .hint("compare them with `~`")),
        None => {
            let refusal = Diagnostic::at(span, "it is not known which side is the greater").note(
                format!("they differ by {}", evaluator.context.quoted(&margin)),
            );
            Err(refusal.hint(match margin.depends_on(&Variable::Coordinate) {
                true => "for the worst along the member, put it inside `max(…)` or `min(…)`",
                false => "give the symbols numbers with `given`, or their signs with `assume`, as in `assume q > 0`",
            }))
        }
    }
}
