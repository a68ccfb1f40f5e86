//! `diff`, `integrate`, `subs`, `series` and `limit`.

use super::two_values;
use crate::algebra::error::{AlgebraError, Limit};
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{arbitrary, calculus};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Reading;
use crate::model::evaluate::{Call, Placed, bare_name, whole_number};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Expr;

pub fn diff(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let (body, symbol, order) = match call.values("VALUE, SYMBOL") {
        Ok([body, symbol]) => (body, symbol, 1),
        Err(refusal) => {
            let [body, symbol, order] = call.values("").map_err(|_| refusal)?;
            (
                body,
                symbol,
                whole_number(order, evaluator, "the order of a derivative")?,
            )
        }
    };
    Limit::SeriesOrder.admit(order)?;
    let symbol = continuous_variable(evaluator, symbol, body)?;
    let mut value = evaluator.evaluate(body)?;
    evaluator.context.refuse_if_of_a_train(&value, &symbol)?;
    for _ in 0..order {
        value = calculus::derivative(&value, &symbol)?;
        Limit::Terms.admit(value.size())?;
    }
    Ok(value)
}

pub fn integrate(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, from, to] = call.values("VALUE, SYMBOL, FROM, TO")?;
    let (symbol, integrand, inner) = bound_with(evaluator, symbol, body, |evaluator, variable| {
        let outer = evaluator.integrated.replace(variable.clone());
        let integrand = evaluator.apart(body);
        evaluator.integrated = outer;
        integrand
    })?;
    let mut limit = |expr: &Expr| -> Result<Value> {
        let limit = evaluator.evaluate(expr)?;
        evaluator.domain.admit(&symbol, &limit, &inner, expr.span)?;
        Ok(limit)
    };
    let (from, to) = (limit(from)?, limit(to)?);
    Ok(calculus::integral(
        &integrand,
        &symbol,
        &from,
        &to,
        evaluator.known(),
    )?)
}

/// `value` with each coefficient of a function of `variable` as a named part, if brackets in those
/// would make its sign a matter of too many long cases.
pub fn with_named_cases(value: Value, variable: &Variable) -> Result<Value> {
    /// Its terms, times the cases that those brackets may have.
    const MOST_TERMS: usize = 200;
    let fixed = value
        .steps()
        .iter()
        .filter(|own| !own.depends_on(variable))
        .count();
    if fixed == 0 || value.size() << fixed.min(16) <= MOST_TERMS || !value.depends_on(variable) {
        return Ok(value);
    }
    let mut count = 0;
    let groups = value
        .collect_by(|own| own.depends_on(variable))
        .into_iter()
        .rev();
    let terms = groups.map(|(function, coefficient)| {
        if coefficient.steps().is_empty() || coefficient.depends_on(variable) {
            return Ok(function * coefficient);
        }
        count += 1;
        Ok(function * coefficient.named(Name::new(&format!("c_{count}")))?)
    });
    terms.sum()
}

pub fn subs(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, image_expr] = call.values("VALUE, SYMBOL, NEW_VALUE")?;
    if let Some((name, point)) = symbol.as_general_load() {
        let Some(name) = symbol.as_general_load_at_x() else {
            return Err(
                Diagnostic::at(point.span, "a load is replaced as a function of `x`")
                    .hint(format!("write `{}(x)` here", name.value)),
            );
        };
        let (value, load) = (evaluator.evaluate(body)?, evaluator.apart(image_expr)?.0);
        let (function, known) = (Variable::Symbol(name.clone()), evaluator.known());
        return Ok(arbitrary::replaced(&value, &function, &load, known)?);
    }
    let (symbol, value, inner) = bound_in(evaluator, symbol, body)?;
    let image = evaluator.evaluate(image_expr)?;
    if matches!(symbol, Variable::Whole(_)) && !crate::algebra::functions::is_whole(&image) {
        let message = format!(
            "`{}` is a whole number, and this is `{image}`",
            Value::from(&symbol)
        );
        return Err(Diagnostic::at(image_expr.span, message));
    }
    evaluator
        .domain
        .admit(&symbol, &image, &inner, image_expr.span)?;
    let from = |side| calculus::limit_at(&value, &symbol, &image, side, evaluator.known());
    match from(None) {
        Err(AlgebraError::Jump) => {
            let reading = Reading {
                left: from(Some(Side::Left))?,
                right: from(Some(Side::Right))?,
            };
            Err(two_values(evaluator, &reading, call.span)
                .hint("ask the beam's function itself for one side, as in `shear(a, left)` or `shear(a, right)`"))
        }
        other => Ok(other?),
    }
}

pub fn series(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol, degree] = call.values("VALUE, SYMBOL, DEGREE")?;
    let symbol = continuous_variable(evaluator, symbol, body)?;
    let value = evaluator.evaluate(body)?;
    evaluator.context.refuse_if_of_a_train(&value, &symbol)?;
    let count = whole_number(degree, evaluator, "the degree of a series")?;
    Limit::SeriesOrder.admit(count).at(degree.span)?;
    let inner = evaluator.domain.bounds.clone();
    evaluator
        .domain
        .admit(&symbol, &Value::zero(), &inner, call.span)?;
    let known = evaluator.known();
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
            evaluator.warnings.push(warning);
        }
    }
    Ok(series)
}

pub fn limit(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let [body, symbol_expr] = call.values("VALUE, SYMBOL")?;
    let (symbol, value, inner) = bound_in(evaluator, symbol_expr, body)?;
    for bound in evaluator.domain.bounds_on(&symbol, &inner) {
        let coefficients = bound.gap().coefficients_in(&symbol);
        let leading = coefficients.as_ref().and_then(|all| all.last());
        if leading.is_some_and(|leading| evaluator.known().is_positive(&-leading)) {
            let message = format!("`{}` cannot grow without bound", Value::from(&symbol));
            return Err(Diagnostic::at(symbol_expr.span, message)
                .note(format!(
                    "the result is derived for {} <= {}",
                    bound.lesser, bound.greater
                ))
                .hint("`limit` is at infinity; for a finite point, write `subs`"));
        }
    }
    evaluator.domain.keep_others(&symbol, &inner, call.span)?;
    Ok(calculus::limit_at_infinity(
        &value,
        &symbol,
        evaluator.known(),
    )?)
}

/// The variable that `symbol` names, `body` as a function of it, and the bounds that `body` needs.
/// A variable that is new here means nothing outside `body`.
pub fn bound_in(
    evaluator: &mut Evaluator<'_>,
    symbol: &Expr,
    body: &Expr,
) -> Result<(Variable, Value, Vec<Bound>)> {
    bound_with(evaluator, symbol, body, |evaluator, _| {
        evaluator.apart(body)
    })
}

/// The same, with a way to `evaluate` the body once its variable is known.
fn bound_with(
    evaluator: &mut Evaluator<'_>,
    symbol: &Expr,
    body: &Expr,
    evaluate: impl FnOnce(&mut Evaluator<'_>, &Variable) -> Result<(Value, Vec<Bound>)>,
) -> Result<(Variable, Value, Vec<Bound>)> {
    let new_name = bare_name(symbol).filter(|name| !evaluator.names.contains(name));
    let variable = evaluator.names.variable(symbol, &[body])?;
    let (value, inner) = evaluate(evaluator, &variable)?;
    evaluator.context.refuse_if_of_a_train(&value, &variable)?;
    if let Some(name) = new_name {
        evaluator.names.unbind(|own| own == name);
    }
    Ok((variable, value, inner))
}

fn continuous_variable(
    evaluator: &mut Evaluator<'_>,
    symbol: &Expr,
    body: &Expr,
) -> Result<Variable> {
    match evaluator.names.variable(symbol, &[body])? {
        Variable::Whole(name) => {
            let message = format!("`{name}` is a whole number, so nothing has a derivative in it");
            Err(Diagnostic::at(symbol.span, message))
        }
        variable => Ok(variable),
    }
}
