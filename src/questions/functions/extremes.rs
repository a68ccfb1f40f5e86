//! `max`, `min`, `argmax`, `argmin`, `envelope_max`, `envelope_min`, `zero` and `solve`.

use std::cmp::Ordering;

use crate::algebra::extremes::{Extremum, Goal};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::evaluate::{Call, bare_name, whole_number};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::questions::searches::Search;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function};

/// What a call searches: the first of `sides`, less the second if there is one.
struct Target<'a> {
    sides: Vec<&'a Expr>,
    goal: Goal,
    variable: Option<&'a Expr>,
    ends: Option<[&'a Expr; 2]>,
}

pub fn call(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let subject = subject(evaluator, call)?;
    let contenders = evaluator.contenders(subject.goal, |evaluator| {
        prepared(evaluator, &subject, call, None)
    });
    evaluator.search_over_loadings((subject.goal, contenders), call.span, |evaluator, goal| {
        let sides = subject.sides.clone();
        let subject = Target {
            sides,
            goal,
            ..subject
        };
        if let Some(value) = nested(evaluator, &subject, call) {
            return Ok(value);
        }
        let search = prepared(evaluator, &subject, call, None)?;
        evaluator.search(&search)
    })
}

/// The search that `call` asks for. With an `inner` one as its subject, it ranges over both variables.
fn prepared(
    evaluator: &mut Evaluator<'_>,
    subject: &Target<'_>,
    call: Call<'_>,
    inner: Option<(&Target<'_>, Call<'_>)>,
) -> Result<Search> {
    let mut inner_range = None;
    let (variable, value, bounds) = body(evaluator, subject, &mut |evaluator, side| match inner {
        None => evaluator.evaluate(side),
        Some((subject, call)) => {
            let search = prepared(evaluator, subject, call, None)?;
            evaluator.warn_of_moving_loads(&search);
            inner_range = Some(evaluator.range_of(&search)?);
            Ok(search.value)
        }
    })?;
    evaluator
        .domain
        .keep_others(&variable, &bounds, call.span)?;
    let ends = subject
        .ends
        .map(|ends| range(evaluator, &variable, &bounds, ends));
    Ok(Search {
        ends: ends.transpose()?,
        bounds: evaluator.domain.bounds_on(&variable, &bounds),
        value,
        others: Vec::new(),
        variable,
        inner: inner_range,
        goal: subject.goal,
        question: evaluator.context.typed(call.span).to_owned(),
        span: call.span,
    })
}

fn subject<'a>(evaluator: &mut Evaluator<'_>, call: Call<'a>) -> Result<Target<'a>> {
    let misused = || {
        call.misused(match call.function {
            Function::Solve => "A = B, SYMBOL[, FROM, TO]",
            Function::Zero => "VALUE, NUMBER[, SYMBOL][, FROM, TO]",
            _ => "VALUE[, SYMBOL][, FROM, TO]",
        })
    };
    let (first, others) = call.arguments.split_first().ok_or_else(misused)?;
    let mut sides = match first {
        Argument::Equation(left, right) if call.function == Function::Solve => vec![left, right],
        Argument::Value(value) if call.function != Function::Solve => vec![value],
        _ => return Err(misused()),
    };
    let others: Option<Vec<&Expr>> = others.iter().map(plain).collect();
    let mut others = others.ok_or_else(misused)?;
    let mut greatest = || match inside_abs(sides[0]) {
        Some(inner) => {
            sides[0] = inner;
            Extremum::Largest
        }
        None => Extremum::Greatest,
    };
    let goal = match call.function {
        Function::Max => Goal::Extreme(greatest()),
        Function::Argmax => Goal::Place(greatest()),
        Function::Min => Goal::Extreme(Extremum::Least),
        Function::Argmin => Goal::Place(Extremum::Least),
        Function::EnvelopeMax => Goal::Envelope(Extremum::Greatest),
        Function::EnvelopeMin => Goal::Envelope(Extremum::Least),
        Function::Zero if !others.is_empty() => {
            let expr = others.remove(0);
            let count = whole_number(expr, evaluator, "the number of a zero")?;
            let first = || Diagnostic::at(expr.span, "zeros are counted from 1");
            Goal::Crossing(count.checked_sub(1).ok_or_else(first)?)
        }
        Function::Solve if others.len() % 2 == 1 => Goal::Root,
        _ => return Err(misused()),
    };
    let (variable, ends) = match others[..] {
        [] => (None, None),
        [variable] => (Some(variable), None),
        [from, to] => (None, Some([from, to])),
        [variable, from, to] => (Some(variable), Some([from, to])),
        _ => return Err(misused()),
    };
    Ok(Target {
        sides,
        goal,
        variable,
        ends,
    })
}

/// `max(max(e), z)` as one search in the plane of the two variables, where that serves.
fn nested(evaluator: &mut Evaluator<'_>, outer: &Target<'_>, call: Call<'_>) -> Option<Value> {
    use Extremum::{Greatest, Largest, Least};
    let ExprKind::Call {
        function,
        arguments,
    } = &outer.sides[0].kind
    else {
        return None;
    };
    let (function, span) = (function.value, outer.sides[0].span);
    matches!(function, Function::Max | Function::Min).then_some(())?;
    let inner_call = Call {
        function,
        arguments,
        span,
    };
    let inner = subject(evaluator, inner_call).ok()?;
    let (Goal::Extreme(sense) | Goal::Place(sense), Goal::Extreme(own)) = (outer.goal, inner.goal)
    else {
        return None;
    };
    matches!(
        (sense, own),
        (Greatest, Greatest | Largest) | (Least, Least)
    )
    .then_some(())?;
    let goal = match outer.goal {
        Goal::Place(_) => Goal::Place(own),
        _ => Goal::Extreme(own),
    };
    let sides = outer.sides.clone();
    let outer = Target {
        sides,
        goal,
        ..*outer
    };
    evaluator.attempt(|evaluator| {
        let search = prepared(evaluator, &outer, call, Some((&inner, inner_call))).ok()?;
        evaluator
            .fits_a_plane(&search)
            .then(|| evaluator.search(&search).ok())?
    })
}

fn plain(argument: &Argument) -> Option<&Expr> {
    match argument {
        Argument::Value(value) => Some(value),
        _ => None,
    }
}

/// The `u` of `abs(u)`. Searching `u` and `−u` spares finding where `u` changes sign.
fn inside_abs(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Call {
            function,
            arguments,
        } if function.value == Function::Abs => {
            plain(arguments.first().filter(|_| arguments.len() == 1)?)
        }
        _ => None,
    }
}

/// The variable, the value as a function of it, and the bounds that the value needs.
fn body(
    evaluator: &mut Evaluator<'_>,
    subject: &Target<'_>,
    evaluate: &mut dyn FnMut(&mut Evaluator<'_>, &Expr) -> Result<Value>,
) -> Result<(Variable, Value, Vec<Bound>)> {
    let name = subject.variable.and_then(bare_name);
    let new_name = name.filter(|name| !evaluator.names.contains(name));
    let variable = match subject.variable {
        Some(expr) => {
            (evaluator.names.variable(expr, &subject.sides)).map_err(|e| explained(e, subject))?
        }
        None => Variable::Coordinate,
    };
    // The variable runs over its range, whatever number `given` has for it.
    let is_given = evaluator.given.written(&variable).is_some();
    let free = is_given.then(|| {
        evaluator
            .given
            .without(evaluator.context, std::slice::from_ref(&variable))
    });
    let all = free
        .transpose()?
        .map(|free| std::mem::replace(&mut evaluator.given, free));
    let sides = subject
        .sides
        .iter()
        .map(|side| evaluator.isolated(|own| evaluate(own, side)));
    let sides: Result<Vec<_>> = sides.collect();
    if let Some(all) = all {
        evaluator.given = all;
    }
    if let Some(name) = new_name {
        evaluator.names.unbind(|own| own == name);
    }
    let (values, bounds): (Vec<Value>, Vec<Vec<Bound>>) = sides?.into_iter().unzip();
    let value = &values[0] - values[1..].iter().sum::<Value>();

    if let Some(expr) = subject.variable {
        let symbol = Value::from(&variable);
        if matches!(variable, Variable::Whole(_)) {
            let message = format!("`{symbol}` is a whole number, so it has no range to search");
            return Err(Diagnostic::at(expr.span, message).hint("list its values with `table`"));
        }
        (evaluator.context.refuse_if_of_a_train(&value, &variable))
            .map_err(|own| own.or_at(expr.span))?;
        // Of several combinations, some may lack the load that moves.
        let may_be_steady = variable == Variable::Coordinate || evaluator.under.is_one_of_several;
        if !value.depends_on(&variable) && !may_be_steady {
            let refusal = Diagnostic::at(expr.span, format!("this does not depend on `{symbol}`"))
                .label(
                    subject.sides[0]
                        .span
                        .to(subject.sides[values.len() - 1].span),
                    "",
                );
            return Err(explained(refusal, subject));
        }
    }
    Ok((variable, value, bounds.concat()))
}

/// `max(a, b)` looks like the greater of two values, which it is not.
fn explained(refusal: Diagnostic, subject: &Target<'_>) -> Diagnostic {
    match (subject.goal, subject.ends) {
        (Goal::Extreme(_), None) => refusal
            .note("the second argument is the symbol to range over")
            .hint("the greater of two values is `a + <b - a>`, and the lesser `a - <a - b>`"),
        _ => refusal,
    }
}

/// The stated ends, in ascending order. They must lie where the value is derived.
fn range(
    evaluator: &mut Evaluator<'_>,
    variable: &Variable,
    inner: &[Bound],
    [from, to]: [&Expr; 2],
) -> Result<[Value; 2]> {
    let span = from.span.to(to.span);
    let mut ends = [evaluator.evaluate(from)?, evaluator.evaluate(to)?];
    for (end, expr) in ends.iter().zip([from, to]) {
        if end.depends_on(variable) {
            let message = format!(
                "an end of the range of `{}` cannot hold it",
                Value::from(variable)
            );
            return Err(Diagnostic::at(expr.span, message));
        }
        evaluator.domain.admit(variable, end, inner, expr.span)?;
    }
    match evaluator.known().compare(&ends[0], &ends[1]) {
        Some(Ordering::Equal) => {
            return Err(Diagnostic::at(span, "this range has no length")
                .hint("for the value at one place, write `subs`"));
        }
        Some(Ordering::Greater) => ends.reverse(),
        _ => evaluator
            .domain
            .need(Bound::new(&ends[0], &ends[1]), span)?,
    }
    Ok(ends)
}
