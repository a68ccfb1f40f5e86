//! What can be asked of equal spans: the finite series, and a beam whose number of spans is a symbol.

use num_traits::ToPrimitive;

use super::{one_value, without_side};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::derivation::bounds::Bound;
use crate::derivation::questions::Questions;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::mechanics::Solution;
use crate::mechanics::beam::Reading;
use crate::mechanics::repeated::{ClosedForm, SupportMoments};
use crate::methods::finite_series::{EqualSpans, Obstacle};
use crate::methods::working::prose;
use crate::model::Field;
use crate::model::evaluate::{Call, whole_number};
use crate::model::units::Kind;
use crate::syntax::tree::{Expr, Function};

/// The longest beam whose series is worked out stage by stage.
const MOST_STAGES: usize = 2_000;

/// `finite_term` and `finite_weight`.
pub fn finite_series(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let known = questions.problem.assumptions();
    let refusal = |because: &str| {
        let message = format!(
            "`{}` needs equal spans on level supports, but {because}",
            call.function.name()
        );
        Diagnostic::at(call.span, message)
    };
    let spans = match questions.solution {
        Solution::RepeatedSpans(solution) => {
            EqualSpans::of_repeated(solution.spans, &solution.span, known)?
        }
        Solution::Beam(solution) => match EqualSpans::obstacle(solution.beam, known)? {
            Some(Obstacle(because)) => return Err(refusal(&because)),
            None => EqualSpans::of_beam(solution.beam, known)?,
        },
        _ => return Err(refusal("this is not a beam in small deflection")),
    };
    if call.function == Function::FiniteTerm {
        let [support, stage] = call.values("SUPPORT, SPANS")?;
        let term = finite_term(questions, &spans, support, stage)?;
        return Ok(questions.problem.signs.convert(Field::Moment, term));
    }
    let [span, stage_expr] = call.values("SPAN, SPANS")?;
    let (number, stage) = (
        whole_number(span, questions, "the number of a span")?,
        stage(questions, stage_expr)?,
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

fn stage(questions: &mut Questions<'_>, expr: &Expr) -> Result<usize> {
    match whole_number(expr, questions, "a number of spans")? {
        stage @ ..=MOST_STAGES => Ok(stage),
        _ => Err(Diagnostic::at(
            expr.span,
            format!("this passes the limit of {MOST_STAGES} terms of the series"),
        )),
    }
}

fn finite_term(
    questions: &mut Questions<'_>,
    spans: &EqualSpans,
    support: &Expr,
    stage_expr: &Expr,
) -> Result<Value> {
    let (index, count) = (index(questions, support)?, index(questions, stage_expr)?);
    if let (Some(index), true) = (index.as_integer(), count.is_constant()) {
        let stage = stage(questions, stage_expr)?;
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
    questions.need(Bound::new(&Value::one(), &count), stage_expr.span)?;
    questions.need(Bound::new(&index, &count), support.span)?;
    let moment = |count: &Value| {
        SupportMoments::new(
            &spans.flexibility,
            load,
            spans.ends,
            count,
            &questions.assumptions,
        )?
        .at(&index)
    };
    Ok(moment(&(&count + Value::one()))? - moment(&count)?)
}

/// A whole number that is not negative, perhaps in symbols.
fn index(questions: &mut Questions<'_>, expr: &Expr) -> Result<Value> {
    let index = questions.evaluate(expr)?;
    if !functions::is_whole(&index) {
        let message = format!("this must be a whole number, and it is `{index}`");
        let refusal = Diagnostic::at(expr.span, message);
        return Err(match questions.solution {
            Solution::RepeatedSpans(solution) if !index.is_constant() => refusal.hint(format!(
                "for the middle support of an even number of spans, write `spans 2*k of {}` and count to `k`",
                solution.span.length()
            )),
            _ => refusal,
        });
    }
    questions.need(Bound::new(&Value::zero(), &index), expr.span)?;
    Ok(index)
}

/// The functions of a beam whose number of spans is a symbol.
pub fn call(
    questions: &mut Questions<'_>,
    solution: &ClosedForm<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let field = match call.function {
        Function::SupportMoment => {
            let [expr] = call.values("INDEX")?;
            let support = index(questions, expr)?;
            questions.need(Bound::new(&support, &solution.spans.count), expr.span)?;
            return Ok(questions
                .problem
                .signs
                .convert(Field::Moment, solution.moments.at(&support)?));
        }
        Function::Reaction | Function::ReactionMoment => {
            let [expr] = call.values("POSITION")?;
            let (support, distance) = locate(questions, solution, expr)?;
            return match (distance.is_zero(), call.function) {
                (false, _) => Err(Diagnostic::at(expr.span, "there is no support here")),
                (true, Function::Reaction) => reaction(questions, solution, &support, expr.span),
                (true, _) => reaction_moment(questions, solution, &support, expr.span),
            };
        }
        Function::Deflection => Field::Deflection,
        Function::Slope => Field::Slope,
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
    let Reading { left, right } = read(questions, solution, field, expr)?;
    let [left, right] = [left, right].map(|value| questions.problem.signs.convert(field, value));
    one_value(questions, Reading { left, right }, side, call.span)
}

/// The last support that is not right of the position, and the distance from it.
fn locate(
    questions: &mut Questions<'_>,
    solution: &ClosedForm<'_>,
    expr: &Expr,
) -> Result<(Value, Value)> {
    let (position, length) = (questions.evaluate(expr)?, solution.span.length());
    let whole_part = |term: &Value| match term.as_rational() {
        Some(number) => number.floor().into(),
        None if functions::is_whole(term) => term.clone(),
        None => Value::zero(),
    };
    let mut support: Value = position.over(length)?.terms().iter().map(whole_part).sum();
    if questions
        .assumptions
        .is_positive(&(&support * length - &position))
    {
        support = support - Value::one();
    }
    let distance = &position - &support * length;
    let is_inside = questions.assumptions.is_positive(&(length - &distance));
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
        questions.need(Bound::new(&lesser, greater), expr.span)?;
    }
    Ok((support, distance))
}

/// The spans left and right of `support`, each by its own first support. Unless it is plainly an
/// end, the support is taken to be an inner one.
fn spans_beside(
    questions: &mut Questions<'_>,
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
        questions.need(Bound::new(&one, &(first + &one)), span)?;
        questions.need(Bound::new(&(first + &one), count), span)?;
    }
    // A span to the right implies this, and the report need not say both.
    let weaker = Bound::new(support, count);
    questions.bounds.retain(|bound| *bound != weaker);
    Ok(beside)
}

fn read(
    questions: &mut Questions<'_>,
    solution: &ClosedForm<'_>,
    field: Field,
    expr: &Expr,
) -> Result<Reading> {
    let (support, distance) = locate(questions, solution, expr)?;
    let in_span = |questions: &Questions<'_>, first: &Value, distance: &Value| {
        solution.span.at(
            field,
            distance,
            &solution.moments_around(first)?,
            &questions.assumptions,
        )
    };
    let length = solution.span.length();
    if !distance.is_zero() {
        return in_span(questions, &support, &distance);
    }
    // Only the shear jumps at a support. The others may be read in either span, also beyond an end.
    let [before, after] = match field {
        Field::Shear => spans_beside(questions, solution, &support, expr.span)?,
        _ => [None, Some(support)],
    };
    let left = before
        .map(|first| in_span(questions, &first, length))
        .transpose()?;
    let right = after
        .map(|first| in_span(questions, &first, &distance))
        .transpose()?;
    let mut sides = left.into_iter().chain(right).map(|reading| reading.left);
    let left = sides.next().unwrap_or_else(Value::zero);
    Ok(Reading {
        right: sides.next().unwrap_or_else(|| left.clone()),
        left,
    })
}

fn reaction(
    questions: &mut Questions<'_>,
    solution: &ClosedForm<'_>,
    support: &Value,
    span: Span,
) -> Result<Value> {
    let beside = spans_beside(questions, solution, support, span)?;
    let shares = [1, 0]
        .into_iter()
        .zip(beside)
        .filter_map(|(end, first)| Some((end, first?)));
    shares
        .map(|(end, first)| {
            solution.span.reaction(
                end,
                &solution.moments_around(&first)?,
                &questions.assumptions,
            )
        })
        .sum()
}

fn reaction_moment(
    questions: &mut Questions<'_>,
    solution: &ClosedForm<'_>,
    support: &Value,
    span: Span,
) -> Result<Value> {
    Ok(match spans_beside(questions, solution, support, span)? {
        [None, _] => solution.moments.at(support)?,
        [_, None] => -solution.moments.at(support)?,
        _ => Value::zero(),
    })
}

impl Questions<'_> {
    /// The default results: the moment over any support, and the reactions at the ends and between.
    pub(in crate::derivation) fn add_results_for_any_number(
        &mut self,
        solution: &ClosedForm<'_>,
    ) -> Result<()> {
        let is_free = |name: &Name| {
            self.problem
                .symbols
                .iter()
                .all(|(symbol, _)| symbol.name().as_ref() != Some(name))
        };
        let name = ["i", "j", "k", "index"]
            .map(Name::new)
            .into_iter()
            .find(is_free)
            .unwrap_or_else(|| Name::new("support"));
        let (index, count) = (
            Value::from(Variable::Whole(name.clone())),
            &solution.spans.count,
        );
        let (shown, header) = (self.layout.formula(&index), self.problem.header);

        self.need(Bound::new(&index, count), header)?;
        let moment = solution
            .moments
            .at(&index)
            .map(|moment| self.problem.signs.convert(Field::Moment, moment));
        self.add_default(
            &format!("M_{name}"),
            None,
            prose!["moment over support ", shown.clone()],
            Kind::MOMENT,
            moment,
        )?;
        let reactions = [
            (
                "R_first".to_owned(),
                &Value::zero(),
                prose!["reaction at the left end"],
            ),
            (
                format!("R_{name}"),
                &index,
                prose!["reaction at an inner support ", shown],
            ),
            (
                "R_last".to_owned(),
                count,
                prose!["reaction at the right end"],
            ),
        ];
        for (name, support, meaning) in reactions {
            self.start_statement();
            let reaction = reaction(self, solution, support, header);
            self.add_default(&name, None, meaning, Kind::FORCE, reaction)?;
        }
        Ok(())
    }
}
