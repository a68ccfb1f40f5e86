//! `check`: a value beside its limit, and how much of the limit it uses.

use std::cmp::Ordering;

use super::context::Context;
use super::evaluator::Evaluator;
use super::expect::holds;
use super::find;
use super::measure::Scale;
use super::results::Results;
use super::results::number::number;
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Fault, Result, Span};
use crate::document::derivation::{Check, Number, Verdict};
use crate::model::Loading;
use crate::model::evaluate::{Placed, bare_name, is_elementary};
use crate::notation::formula::Formula;
use crate::syntax::tree::{self, Compared, Expr, ExprKind, Find, Spanned, Statement, Unit};

/// The two sides under one loading, as numbers.
struct Trial {
    sides: [Value; 2],
    holds: bool,
    ratio: Option<Value>,
    /// By how much the value passes the limit.
    excess: f64,
    /// The one loading that they come of, if there is one.
    cause: Option<Option<Loading>>,
}

pub fn one<'a>(
    check: &tree::Check,
    span: Span,
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
) -> Result<Check> {
    let (context, compared) = (evaluator.context, &check.compared);
    let stated = evaluator.under.loadings.clone();
    let trials = evaluator.under_each(|evaluator| Trial::of(compared, evaluator))?;
    let is_each = trials.len() > 1;
    let trials = trials
        .into_iter()
        .zip(stated.iter().copied().map(Some).chain([None]));
    let worst = trials.reduce(|one, next| {
        if next.0.is_worse_than(&one.0) {
            next
        } else {
            one
        }
    });
    let (worst, governing) = worst.ok_or_else(|| Diagnostic::internal("a check has no loading"))?;
    evaluator.leave()?;
    evaluator.warnings.extend(worst.doubt(compared, context));
    evaluator
        .warnings
        .extend(doubt_dimensions(compared, context));

    let exprs = [&compared.left, &compared.right];
    let unit = (check.unit.as_ref()).or_else(|| exprs.iter().find_map(|own| unit_of(own, context)));
    let scales = exprs.map(|own| context.scale_of_question(own, unit));
    let scale = context.on_the_page(&scales[usize::from(scales[1].is_displacement)]);
    let loadings = if is_each {
        Vec::from_iter(governing)
    } else {
        stated
    };
    for expr in exprs {
        evaluator.start_statement();
        evaluator.under.start(loadings.clone());
        show_working(expr, unit, span, evaluator, results)?;
    }
    evaluator.under.start(Vec::new());

    let [value, limit] = [0, 1].map(|side| shown(&worst.sides[side], &scale, context));
    let (floats, numbers): (Vec<f64>, Vec<Formula>) = [value?, limit?].into_iter().unzip();
    let under = worst
        .cause
        .flatten()
        .map(|own| context.problem.cases.name(own).clone());
    let failure = (!worst.holds).then(|| {
        let labels = exprs.iter().zip(&numbers);
        let failure = labels.fold(
            Diagnostic::unplaced("this check fails"),
            |failure, (expr, own)| failure.label(expr.span, format!("this is {own}")),
        );
        let notes = under.iter().map(|name| format!("this is under {name}"));
        notes
            .fold(failure, Diagnostic::note)
            .with_fault(Fault::Expectation)
    });
    Ok(Check {
        caption: check.caption.clone(),
        under,
        is_unfactored: worst.cause == Some(None) && !context.problem.cases.combinations.is_empty(),
        sides: [0, 1].map(|side| {
            match matches!(
                exprs[side].unsigned().kind,
                ExprKind::Number(_) | ExprKind::Quantity(..)
            ) {
                true => numbers[side].clone(),
                false => context.label(exprs[side]).equals(numbers[side].clone()),
            }
        }),
        sign: match (compared.rises, compared.strict) {
            (true, true) => "<",
            (true, false) => "≤",
            (false, true) => ">",
            (false, false) => "≥",
        },
        floats: [floats[0], floats[1]],
        unit: scale.unit,
        ratio: worst.ratio.as_ref().map(ratio_shown).transpose()?.flatten(),
        verdict: Verdict {
            line: context.lines.line(span),
            text: context.typed(span).to_owned(),
            failure,
        },
    })
}

impl Trial {
    fn of(compared: &Compared, evaluator: &mut Evaluator<'_>) -> Result<Self> {
        let sides = [
            number_of(&compared.left, evaluator)?,
            number_of(&compared.right, evaluator)?,
        ];
        let [value, limit] = &sides;
        let excess = if compared.rises {
            value - limit
        } else {
            limit - value
        };
        // In `M_Rd >= M_Ed` it is the left side that limits the size of the right.
        let ratio = match (limit.constant_sign(), compared.rises) {
            (Some(Ordering::Greater), true) | (Some(Ordering::Less), false) => {
                value.over(limit).ok()
            }
            (Some(sign), _) if sign.is_ne() && value.constant_sign() == Some(sign) => {
                limit.over(value).ok()
            }
            _ => None,
        };
        Ok(Self {
            holds: holds(compared, &sides, evaluator)?,
            excess: number(&excess)?.map_or(0.0, |own| own.float),
            cause: evaluator.under.cause(),
            ratio,
            sides,
        })
    }

    fn is_worse_than(&self, other: &Self) -> bool {
        let share = |own: &Self| own.ratio.as_ref()?.to_f64().ok();
        match (self.holds == other.holds, share(self).zip(share(other))) {
            (false, _) => other.holds,
            (true, Some((own, other))) => own > other,
            (true, None) => self.excess > other.excess,
        }
    }

    /// A hogging moment passes a positive limit whatever its size.
    fn doubt(&self, compared: &Compared, context: &Context<'_>) -> Option<Diagnostic> {
        let signs = self.sides.each_ref().map(Value::constant_sign);
        let negative = match signs {
            [Some(Ordering::Less), Some(Ordering::Greater)] if compared.rises => &compared.left,
            [Some(Ordering::Greater), Some(Ordering::Less)]
                if !compared.rises && !is_signed(&compared.right, context) =>
            {
                &compared.right
            }
            _ => return None,
        };
        let message = "this is negative, so the check holds whatever its size";
        let hint = format!(
            "to limit its size, write `abs({})`",
            context.typed(negative.span)
        );
        Some(Diagnostic::warning(negative.span, message).hint(hint))
    }
}

/// With units, such a check has been refused.
fn doubt_dimensions(compared: &Compared, context: &Context<'_>) -> Option<Diagnostic> {
    let dimensions = context.problem.dimensions(context.tree)?;
    let (left, right) = (compared.left.span, compared.right.span);
    let (value, limit) = (dimensions.of_result(left)?, dimensions.of_result(right)?);
    (value.dimension() != limit.dimension()).then(|| {
        let message = format!("this check compares {} with {}", value.noun(), limit.noun());
        Diagnostic::warning(left.to(right), message)
            .hint("if a number in it has a dimension, give that number a name")
    })
}

/// Whether `expr` is written with a minus sign, and so is meant to be negative.
fn is_signed(expr: &Expr, context: &Context<'_>) -> bool {
    context.typed(expr.span).starts_with(['-', '−'])
}

fn number_of(expr: &Expr, evaluator: &mut Evaluator<'_>) -> Result<Value> {
    let value = evaluator.evaluate(expr)?;
    let value = evaluator.at_given_numbers(&value).at(expr.span)?;
    evaluator.refuse_if_open(&value).at(expr.span)?;
    let symbols = value.symbols();
    if symbols.contains(&Variable::Coordinate) {
        let text = evaluator.context.typed(expr.span);
        return Err(Diagnostic::at(
            expr.span,
            "a check compares two numbers, and this varies with `x`",
        )
        .hint(format!("for the greatest size, write `max(abs({text}))`")));
    }
    if symbols.is_empty() {
        return Ok(value);
    }
    let symbols: Vec<Name> = symbols.iter().filter_map(Variable::name).collect();
    let refusal = Diagnostic::at(
        expr.span,
        "a check compares two numbers, and this has symbols in it",
    )
    .note(format!(
        "it needs a number for {}",
        crate::model::frame::listed(symbols.iter())
    ))
    .hint(format!("add a line such as `{} = …`", symbols[0]));
    Err(evaluator.context.with_stiffness_hint(refusal, &value))
}

/// The unit that `expr` is written or asked for in.
fn unit_of<'a>(expr: &'a Expr, context: &Context<'a>) -> Option<&'a Unit> {
    let (tree, units) = (context.tree, &context.problem.units);
    let Some(name) = bare_name(expr.unsigned()) else {
        return units.measured(expr).map(|(_, unit)| unit);
    };
    let mut given = tree.given().filter(|own| own.name.value == *name);
    let asked = tree.statements.iter().find_map(|line| match &line.value {
        Statement::Find(find) if find.name.value == *name => find.unit.as_ref(),
        Statement::Let { name: own, value } if own.value == *name => Some(units.measured(value)?.1),
        _ => None,
    });
    asked.or_else(|| Some(units.measured(&given.next()?.value)?.1))
}

/// Makes a result of a side that reads the structure, so that the page derives it. The default
/// results need none.
fn show_working<'a>(
    expr: &Expr,
    unit: Option<&Unit>,
    span: Span,
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
) -> Result<()> {
    let context = evaluator.context;
    let asks = |line: &Spanned<Statement>| {
        matches!(line.value, Statement::Find(_) | Statement::FindReactions)
    };
    if is_elementary(expr) || !context.tree.statements.iter().any(asks) {
        return Ok(());
    }
    let numbered = (1..).map(|number| Name::new(&format!("check_{number}")));
    let mut free = numbered
        .filter(|own| results.is_free(own, evaluator) && context.definition_of(own).is_none());
    let find = free.next().map(|value| Find {
        name: Spanned {
            value,
            span: expr.span,
        },
        is_unnamed: true,
        caption: None,
        value: expr.clone(),
        form: None,
        unit: unit.cloned(),
    });
    find.map_or(Ok(None), |own| find::one(&own, span, evaluator, results))
        .map(drop)
}

/// The float of `value`, and its digits with their unit.
fn shown(value: &Value, scale: &Scale, context: &Context<'_>) -> Result<(f64, Formula)> {
    let value = value * &scale.factor;
    let found = number(&value)?;
    let found = found.ok_or_else(|| Diagnostic::internal("a side of a check has no number"))?;
    let digits = context.problem.digits.decimal(&value).map(|(own, _)| own);
    let formula = digits.unwrap_or_else(|| Formula::decimal(&found.decimal));
    Ok((
        found.float,
        formula.measured(scale.unit.as_ref().filter(|_| !value.is_zero())),
    ))
}

/// To two places, or as many more as show that it passes 1.
fn ratio_shown(ratio: &Value) -> Result<Option<Number>> {
    const PLACES: std::ops::RangeInclusive<i32> = 2..=8;
    let (Some(found), Some(digits)) = (number(ratio)?, ratio.to_decimal(12)?) else {
        return number(ratio);
    };
    let (exact, one) = (digits.to_rational(), Value::one().coefficient().clone());
    let mut rounded = PLACES.map(|places| Decimal::fixed(&exact, places));
    let telling = rounded.find(|own| (own.to_rational() > one) == (exact > one));
    Ok(Some(Number {
        decimal: telling.unwrap_or(digits),
        ..found
    }))
}
