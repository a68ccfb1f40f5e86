//! What can be asked of equal spans: the finite series, and a beam whose number of spans is a symbol.

use num_traits::ToPrimitive;

use super::{one_value, without_side};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::mechanics::Solution;
use crate::mechanics::beam::Reading;
use crate::mechanics::repeated::{ClosedForm, SupportMoments};
use crate::methods::finite_series::{EqualSpans, Obstacle};
use crate::model::Field;
use crate::model::evaluate::{Call, whole_number};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::{Expr, Function};

/// The longest beam whose series is worked out stage by stage.
const MOST_STAGES: usize = 2_000;

/// `finite_term` and `finite_weight`.
pub fn finite_series(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let known = evaluator.context.problem.assumptions();
    let refusal = |because: &str| {
        let message = format!(
            "`{}` needs equal spans on level supports, but {because}",
            call.function.name()
        );
        Diagnostic::at(call.span, message)
    };
    if let Some(refusal) = super::beam::needs_plain_bending(evaluator, call) {
        return Err(refusal);
    }
    let spans = match evaluator.context.solution {
        Solution::RepeatedSpans(solution) => {
            EqualSpans::of_repeated(solution, known).map_err(|refusal| refusal.or_at(call.span))?
        }
        Solution::Beam(solution) => match EqualSpans::obstacle(solution.beam, known)? {
            Some(Obstacle(because)) => return Err(refusal(&because)),
            None => EqualSpans::of_beam(solution.beam, known)?,
        },
        _ => return Err(refusal("this is not a beam in small deflection")),
    };
    if call.function == Function::FiniteTerm {
        let [support, stage] = call.values("SUPPORT, SPANS")?;
        let term = finite_term(evaluator, &spans, support, stage)?;
        return Ok(evaluator.context.signed(Field::Moment, term));
    }
    let [span, stage_expr] = call.values("SPAN, SPANS")?;
    let (number, stage) = (
        whole_number(span, evaluator, "the number of a span")?,
        stage(evaluator, stage_expr)?,
    );
    if number == 0 {
        return Err(Diagnostic::at(span.span, "spans are numbered from 1"));
    }
    spans.weight(number, stage)?.ok_or_else(|| {
        let message = format!(
            "no moment changes from {stage} to {} spans, so no span has a share in that",
            stage + 1
        );
        Diagnostic::at(stage_expr.span, message)
    })
}

fn stage(evaluator: &mut Evaluator<'_>, expr: &Expr) -> Result<usize> {
    match whole_number(expr, evaluator, "a number of spans")? {
        stage @ ..=MOST_STAGES => Ok(stage),
        _ => Err(Diagnostic::at(
            expr.span,
            format!("this passes the limit of {MOST_STAGES} terms of the series"),
        )),
    }
}

fn finite_term(
    evaluator: &mut Evaluator<'_>,
    spans: &EqualSpans,
    support: &Expr,
    stage_expr: &Expr,
) -> Result<Value> {
    let (index, count) = (index(evaluator, support)?, index(evaluator, stage_expr)?);
    if let (Some(index), true) = (index.as_integer(), count.is_constant()) {
        let stage = stage(evaluator, stage_expr)?;
        if let Some(most) = spans.most_spans().filter(|most| stage >= *most) {
            let message = format!(
                "this needs the load of span {}, and the beam has {most} spans",
                stage + 1
            );
            return Err(Diagnostic::at(stage_expr.span, message));
        }
        let terms = spans.terms(stage)?;
        return Ok(index
            .to_usize()
            .and_then(|index| terms.get(index).cloned())
            .unwrap_or_else(Value::zero));
    }
    let Some(load) = spans.repeating_load() else {
        return Err(Diagnostic::at(
            support.span.to(stage_expr.span),
            "with different loads on the spans, these must be numbers",
        )
        .hint("list the terms with `table`"));
    };
    evaluator
        .domain
        .need(Bound::new(&Value::one(), &count), stage_expr.span)?;
    evaluator
        .domain
        .need(Bound::new(&index, &count), support.span)?;
    let known = evaluator.known();
    let moments = SupportMoments::new(&spans.flexibility, load, &[], spans.ends, &count, known)?;
    let next = &count + Value::one();
    let longer = SupportMoments::new(&spans.flexibility, load, &[], spans.ends, &next, known)?;
    let gain = longer.in_root(&index, known)? - moments.in_root(&index, known)?;
    moments.with_root(&gain, known)
}

/// A whole number that is not negative, perhaps in symbols.
fn index(evaluator: &mut Evaluator<'_>, expr: &Expr) -> Result<Value> {
    let index = evaluator.evaluate(expr)?;
    if !functions::is_whole(&index) {
        let message = format!("this must be a whole number, and it is `{index}`");
        let refusal = Diagnostic::at(expr.span, message);
        return Err(match evaluator.context.solution {
            Solution::RepeatedSpans(solution) if !index.is_constant() => refusal.hint(format!(
                "for the middle support of an even number of spans, write `spans 2*k of {}` and count to `k`",
                solution.span.length()
            )),
            _ => refusal,
        });
    }
    evaluator
        .domain
        .need(Bound::new(&Value::zero(), &index), expr.span)?;
    Ok(index)
}

/// The functions of a beam whose number of spans is a symbol.
pub fn call(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let field = match call.function {
        Function::SupportMoment => {
            let [expr] = call.values("INDEX")?;
            let support = index(evaluator, expr)?;
            evaluator
                .domain
                .need(Bound::new(&support, &solution.spans.count), expr.span)?;
            return Ok(evaluator.context.signed(
                Field::Moment,
                solution.moments.at(&support, evaluator.known())?,
            ));
        }
        Function::Reaction | Function::ReactionMoment => {
            let [expr] = call.values("POSITION")?;
            let (support, distance) = locate(evaluator, solution, expr)?;
            return match (distance.is_zero(), call.function) {
                (false, _) => Err(Diagnostic::at(expr.span, "there is no support here")),
                (true, Function::Reaction) => reaction(evaluator, solution, &support, expr.span),
                (true, _) => reaction_moment(evaluator, solution, &support, expr.span),
            };
        }
        Function::Deflection => Field::Deflection,
        Function::Slope => Field::Slope,
        Function::Rotation => Field::Rotation,
        Function::Moment => Field::Moment,
        Function::Shear => Field::Shear,
        other => {
            let message = format!(
                "`{}` needs a number of spans, and here that is a symbol",
                other.name()
            );
            return Err(
                Diagnostic::at(call.span, message).hint("write a number, as in `spans 5 of l`")
            );
        }
    };
    let [expr] = call.values("POSITION")?;
    let Reading { left, right } = read(evaluator, solution, field, expr)?;
    let [left, right] = [left, right].map(|value| evaluator.context.signed(field, value));
    one_value(evaluator, Reading { left, right }, side, call.span)
}

/// The last support that is not right of the position, and the distance from it.
fn locate(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    expr: &Expr,
) -> Result<(Value, Value)> {
    let (position, length) = (evaluator.evaluate(expr)?, solution.span.length());
    let whole_part = |term: &Value| match term.as_rational() {
        Some(number) => number.floor().into(),
        None if functions::is_whole(term) => term.clone(),
        None => Value::zero(),
    };
    let mut support: Value = position.over(length)?.terms().iter().map(whole_part).sum();
    if evaluator
        .known()
        .is_positive(&(&support * length - &position))
    {
        support = support - Value::one();
    }
    let distance = &position - &support * length;
    let is_inside = evaluator.known().is_positive(&(length - &distance));
    // `i*l + x` names its span. A bare `x` would have to run over all of them.
    let names_its_span = support.variables().next().is_some()
        || !distance.depends_on(&Variable::Coordinate) && !support.is_zero();
    if !is_inside && !names_its_span {
        return Err(Diagnostic::at(expr.span, "it is not known in which span this lies")
            .hint(format!("count the spans before it with an index of `support_moment`, as in `i*{length} + x`"))
            .hint("or write a number of spans"));
    }
    let last = &solution.spans.count - Value::from(i64::from(!distance.is_zero()));
    let bounds = [
        (Value::zero(), &support),
        (support.clone(), &last),
        (Value::zero(), &distance),
        (distance.clone(), length),
    ];
    for (lesser, greater) in bounds {
        evaluator
            .domain
            .need(Bound::new(&lesser, greater), expr.span)?;
    }
    Ok((support, distance))
}

/// The spans left and right of `support`, each by its own first support. Unless it is plainly an
/// end, the support is taken to be an inner one.
fn spans_beside(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    support: &Value,
    span: Span,
) -> Result<[Option<Value>; 2]> {
    let (count, one) = (&solution.spans.count, Value::one());
    let beside = [
        (!support.is_zero()).then(|| support - &one),
        (support != count).then(|| support.clone()),
    ];
    for first in beside.iter().flatten() {
        evaluator
            .domain
            .need(Bound::new(&one, &(first + &one)), span)?;
        evaluator
            .domain
            .need(Bound::new(&(first + &one), count), span)?;
    }
    // A span to the right implies this, and the report need not say both.
    let weaker = Bound::new(support, count);
    evaluator.domain.bounds.retain(|bound| *bound != weaker);
    Ok(beside)
}

fn read(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    field: Field,
    expr: &Expr,
) -> Result<Reading> {
    let (support, distance) = locate(evaluator, solution, expr)?;
    let in_span = |evaluator: &Evaluator<'_>, first: &Value, distance: &Value| {
        solution.at(field, first, distance, evaluator.known())
    };
    let length = solution.span.length();
    if !distance.is_zero() {
        return in_span(evaluator, &support, &distance);
    }
    // Only the shear jumps at a support, and with it a slope that it adds to. The others may be read
    // in either span, also beyond an end.
    let jumps =
        field == Field::Shear || field == Field::Slope && solution.spans.span.deforms_in_shear();
    let [before, after] = match field {
        _ if jumps => spans_beside(evaluator, solution, &support, expr.span)?,
        _ => [None, Some(support)],
    };
    let left = before
        .map(|first| in_span(evaluator, &first, length))
        .transpose()?;
    let right = after
        .map(|first| in_span(evaluator, &first, &distance))
        .transpose()?;
    let mut sides = left.into_iter().chain(right).map(|reading| reading.left);
    let left = sides.next().unwrap_or_else(Value::zero);
    Ok(Reading {
        right: sides.next().unwrap_or_else(|| left.clone()),
        left,
    })
}

pub fn reaction(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    support: &Value,
    span: Span,
) -> Result<Value> {
    let beside = spans_beside(evaluator, solution, support, span)?;
    let shares = [1, 0]
        .into_iter()
        .zip(beside)
        .filter_map(|(end, first)| Some((end, first?)));
    shares
        .map(|(end, first)| solution.reaction(&first, end, evaluator.known()))
        .sum()
}

fn reaction_moment(
    evaluator: &mut Evaluator<'_>,
    solution: &ClosedForm<'_>,
    support: &Value,
    span: Span,
) -> Result<Value> {
    let beside = spans_beside(evaluator, solution, support, span)?;
    let known = evaluator.known();
    Ok(match beside {
        [None, _] => solution.moments.at(support, known)?,
        [_, None] => -solution.moments.at(support, known)?,
        _ => Value::zero(),
    })
}
