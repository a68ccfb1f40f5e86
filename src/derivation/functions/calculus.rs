//! `diff`, `integrate`, `subs`, `series` and `limit`.

use super::two_values;
use crate::algebra::calculus;
use crate::algebra::error::{AlgebraError, Limit};
use crate::algebra::value::{Side, Value, Variable};
use crate::derivation::bounds::Bound;
use crate::derivation::names::Meaning;
use crate::derivation::questions::Questions;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Reading;
use crate::model::evaluate::{Call, Placed, bare_name, whole_number};
use crate::syntax::tree::Expr;

pub fn diff(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let (body, symbol, order) = match call.values("VALUE, SYMBOL") {
        Ok([body, symbol]) => (body, symbol, 1),
        Err(refusal) => {
            let [body, symbol, order] = call.values("").map_err(|_| refusal)?;
            (
                body,
                symbol,
                whole_number(order, questions, "the order of a derivative")?,
            )
        }
    };
    Limit::SeriesOrder.admit(order)?;
    let symbol = continuous_variable(questions, symbol, body)?;
    let mut value = questions.evaluate(body)?;
    for _ in 0..order {
        value = calculus::derivative(&value, &symbol)?;
        Limit::Terms.admit(value.size())?;
    }
    Ok(value)
}

pub fn integrate(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, from, to] = call.values("VALUE, SYMBOL, FROM, TO")?;
    let (symbol, integrand, inner) = bound_in(questions, symbol, body)?;
    let mut limit = |expr: &Expr| -> Result<Value> {
        let limit = questions.evaluate(expr)?;
        questions.admit(&symbol, &limit, &inner, expr.span)?;
        Ok(limit)
    };
    let (from, to) = (limit(from)?, limit(to)?);
    Ok(calculus::integral(
        &integrand,
        &symbol,
        &from,
        &to,
        &questions.assumptions,
    )?)
}

pub fn subs(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, image_expr] = call.values("VALUE, SYMBOL, NEW_VALUE")?;
    let (symbol, value, inner) = bound_in(questions, symbol, body)?;
    let image = questions.evaluate(image_expr)?;
    if matches!(symbol, Variable::Whole(_)) && !crate::algebra::functions::is_whole(&image) {
        let message = format!(
            "`{}` is a whole number, and this is `{image}`",
            Value::from(&symbol)
        );
        return Err(Diagnostic::at(image_expr.span, message));
    }
    questions.admit(&symbol, &image, &inner, image_expr.span)?;
    let from = |side| calculus::limit_at(&value, &symbol, &image, side, &questions.assumptions);
    match from(None) {
        Err(AlgebraError::Jump) => {
            let reading = Reading {
                left: from(Some(Side::Left))?,
                right: from(Some(Side::Right))?,
            };
            Err(two_values(questions, &reading, call.span)
                .hint("ask the beam's function itself for one side, as in `shear(a, left)` or `shear(a, right)`"))
        }
        other => Ok(other?),
    }
}

pub fn series(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, degree] = call.values("VALUE, SYMBOL, DEGREE")?;
    let symbol = continuous_variable(questions, symbol, body)?;
    let value = questions.evaluate(body)?;
    let count = whole_number(degree, questions, "the degree of a series")?;
    Limit::SeriesOrder.admit(count).at(degree.span)?;
    let inner = questions.bounds.clone();
    questions.admit(&symbol, &Value::zero(), &inner, call.span)?;
    let known = &questions.assumptions;
    let of = |value: &Value| calculus::series(value, &symbol, count as u32, known);
    let series = of(&value)?;

    // The series is taken from the right. A bracket that switches at zero may give another from the left.
    let name = Value::from(&symbol);
    let has_corner = value.steps().iter().any(|step| step.depends_on(&symbol));
    if has_corner && !known.is_positive(&name) {
        let mirrored = |value: &Value| value.substitute(&symbol, &-&name, known);
        let other = mirrored(&value).and_then(|own| mirrored(&of(&own)?));
        if !other.is_ok_and(|other| known.are_identical(&other, &series) == Ok(true)) {
            let message = format!("this series holds only for {name} > 0");
            let warning = Diagnostic::warning(call.span, message)
                .note(format!(
                    "`{name}` may have either sign, and the formula changes at {name} = 0"
                ))
                .hint(format!("if it is positive, add `assume {name} > 0`"));
            questions.warnings.push(warning);
        }
    }
    Ok(series)
}

pub fn limit(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol_expr] = call.values("VALUE, SYMBOL")?;
    let (symbol, value, inner) = bound_in(questions, symbol_expr, body)?;
    for bound in questions.bounds_on(&symbol, &inner) {
        let coefficients = bound.gap().coefficients_in(&symbol);
        let leading = coefficients.as_ref().and_then(|all| all.last());
        if leading.is_some_and(|leading| questions.assumptions.is_positive(&-leading)) {
            let message = format!("`{}` cannot grow without bound", Value::from(&symbol));
            return Err(Diagnostic::at(symbol_expr.span, message)
                .note(format!(
                    "the result is derived for {} <= {}",
                    bound.lesser, bound.greater
                ))
                .hint("`limit` is at infinity; for a finite point, write `subs`"));
        }
    }
    questions.keep_others(&symbol, &inner, call.span)?;
    Ok(calculus::limit_at_infinity(
        &value,
        &symbol,
        &questions.assumptions,
    )?)
}

/// The variable that `symbol` names, `body` as a function of it, and the bounds that `body` needs.
/// A variable that is new here means nothing outside `body`.
pub(super) fn bound_in(
    questions: &mut Questions<'_>,
    symbol: &Expr,
    body: &Expr,
) -> Result<(Variable, Value, Vec<Bound>)> {
    let new_name = bare_name(symbol).filter(|name| !questions.names.contains_key(*name));
    let variable = questions.variable(symbol, &[body])?;
    let (value, inner) = questions.apart(body)?;
    if let Some(name) = new_name {
        questions
            .names
            .retain(|other, meaning| other != name || !matches!(meaning, Meaning::Bound(_)));
    }
    Ok((variable, value, inner))
}

fn continuous_variable(
    questions: &mut Questions<'_>,
    symbol: &Expr,
    body: &Expr,
) -> Result<Variable> {
    match questions.variable(symbol, &[body])? {
        Variable::Whole(name) => {
            let message = format!("`{name}` is a whole number, so nothing has a derivative in it");
            Err(Diagnostic::at(symbol.span, message))
        }
        variable => Ok(variable),
    }
}
