//! Whether the restated problem has the results of the stated one.

use super::Restatement;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Span;
use crate::document::derivation::{Answer, Finding, Quantity};
use crate::questions::Answers;
use crate::questions::values::Values;
use crate::syntax::tree::{Expr, ExprKind};

/// A result that was asked for must be in both. A default one may be too hard for either.
pub fn agrees(stated: &Answers<'_>, restatement: &Restatement, page: &Answers<'_>) -> bool {
    let mut values = Values::of(stated);
    (restatement.named.iter()).for_each(|own| values.define(&own.name, &own.expr));
    let bases =
        |own: &Answers<'_>| Some(own.context.problem.units.bases()?.map(|u| u.scale.clone()));
    let is_kept = |own: &Finding| {
        let mut others = page.results.findings.iter();
        match (
            &own.answer,
            others
                .find(|other| other.name == own.name)
                .map(|other| &other.answer),
        ) {
            (Answer::Quantity(one), Some(Answer::Quantity(other))) => {
                are_equal([one, other], stated, &values).unwrap_or(false)
            }
            (_, other) => other.is_some() || own.is_default,
        }
    };
    let outcomes = |own: &Answers<'_>| {
        Vec::from_iter(
            own.results
                .checks
                .iter()
                .map(|check| check.verdict.failure.is_none()),
        )
    };
    outcomes(stated) == outcomes(page)
        && bases(stated) == bases(page)
        && stated.results.findings.iter().all(is_kept)
}

fn are_equal(
    [own, restated]: [&Quantity; 2],
    stated: &Answers<'_>,
    values: &Values<'_>,
) -> Option<bool> {
    /// Both floats are rounded from sure digits, of which a numerical method has the fewest.
    const TOLERANCE: f64 = 1e-7;
    if let (Some(one), Some(other)) = (&own.number, &restated.number) {
        return Some((one.float - other.float).abs() <= TOLERANCE * one.float.abs());
    }
    let restated = &restated.expression.value;
    let meanings = restated.symbols().into_iter().filter_map(|symbol| {
        let name = symbol.name().filter(|_| symbol != Variable::Coordinate)?;
        let (kind, span) = (ExprKind::Name(name), Span::new(0, 0));
        Some((symbol, values.value(&Expr { kind, span })?))
    });
    let meanings: Vec<(Variable, Value)> = meanings.collect();
    let restated = restated
        .substitute_all(&meanings, &stated.context.standing)
        .ok()?;
    let [one, other] =
        [&own.expression.value, &restated].map(|own| stated.given.put_into(own).ok());
    let (one, other) = (one?, other?);
    Some(
        one == other
            || stated
                .given
                .assumptions
                .confirms_zero(&(one - other))
                .ok()?,
    )
}
