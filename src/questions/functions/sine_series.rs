//! `fourier`, `fourier_sum` and `harmonic`.

use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Solution;
use crate::methods::fourier::sine_series;
use crate::model::Field;
use crate::model::evaluate::{Call, whole_number};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Expr;

/// The most terms of a partial sum, and the most points of a harmonic analysis.
const MOST_TERMS: usize = 200;
const MOST_POINTS: usize = 1_000;

pub fn fourier(evaluator: &mut Evaluator<'_>, length: &Value, call: Call<'_>) -> Result<Value> {
    let [body, index] = call.values("VALUE, INDEX")?;
    let function = along_the_beam(evaluator, body, length)?;
    let index = index_of_term(evaluator, index)?;
    sine_series::coefficient(&function, length, &index, evaluator.known())
}

pub fn fourier_sum(evaluator: &mut Evaluator<'_>, length: &Value, call: Call<'_>) -> Result<Value> {
    let [body, count] = call.values("VALUE, TERMS")?;
    let function = along_the_beam(evaluator, body, length)?;
    let count = count_of(evaluator, count, "terms", MOST_TERMS)?;
    let terms = sine_series::terms(&function, length, count, evaluator.known())?;
    Ok(terms.into_iter().sum())
}

pub fn harmonic(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let [index_expr, count] = call.values("INDEX, POINTS")?;
    let index = index_of_term(evaluator, index_expr)?;
    let count = count_of(evaluator, count, "points", MOST_POINTS)?;
    let bound = Bound::new(&index, &Value::from(count as i64));
    evaluator.domain.need(bound, index_expr.span).map_err(|_| {
        let message = format!("{count} points give no coefficient past number {count}");
        Diagnostic::at(index_expr.span, message).hint(format!(
            "take more points, as in `harmonic({index}, {index})`"
        ))
    })?;
    let coefficient = sine_series::harmonic(solution, &index, count, evaluator.known())?;
    let signs = evaluator.context.problem.signs;
    Ok(signs.convert(Field::Deflection, coefficient))
}

/// `body` as a function of `x`, which must hold from one end to the other.
fn along_the_beam(evaluator: &mut Evaluator<'_>, body: &Expr, length: &Value) -> Result<Value> {
    let (function, inner) = evaluator.apart(body)?;
    for end in [&Value::zero(), length] {
        evaluator
            .domain
            .admit(&Variable::Coordinate, end, &inner, body.span)?;
    }
    Ok(function)
}

fn index_of_term(evaluator: &mut Evaluator<'_>, expr: &Expr) -> Result<Value> {
    let index = evaluator.evaluate(expr)?;
    let refusal = || {
        Diagnostic::at(expr.span, format!("a sine series has no term `{index}`"))
            .hint("write 1, 2, 3, … or a name that nothing else uses, such as `n`")
    };
    if !functions::is_whole(&index) || index.is_zero() {
        return Err(refusal());
    }
    // A whole symbol that is positive is at least 1, which the assumptions do not see.
    let least = index.symbols().into_iter().map(|s| (s, Value::one()));
    let first = index.substitute_all(&least.collect::<Vec<_>>(), evaluator.known())?;
    let terms = index.terms();
    let grows = terms
        .iter()
        .all(|t| t.is_constant() || !t.leads_with_minus());
    if !(grows && evaluator.known().is_positive(&first)) {
        let bound = Bound::new(&Value::one(), &index);
        evaluator
            .domain
            .need(bound, expr.span)
            .map_err(|_| refusal())?;
    }
    Ok(index)
}

fn count_of(evaluator: &mut Evaluator<'_>, expr: &Expr, what: &str, most: usize) -> Result<usize> {
    let count = whole_number(expr, evaluator, &format!("the number of {what}"))?;
    if !(1..=most).contains(&count) {
        let message = format!("the number of {what} must be from 1 to {most}");
        return Err(Diagnostic::at(expr.span, message));
    }
    Ok(count)
}
