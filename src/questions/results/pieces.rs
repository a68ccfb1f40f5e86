//! A formula with brackets, piece by piece.

use super::Presenter;
use crate::algebra::functions;
use crate::algebra::piecewise::{self, Branch};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::derivation::{Expression, Piece};
use crate::model::Structure;
use crate::model::evaluate::names;
use crate::notation::formula::Comparison;
use crate::notation::layout::{Layout, Role};
use crate::questions::context::MOST_TERMS_REPEATED;
use crate::syntax::tree::{Expr, ExprKind, Function, descendants};

impl Presenter<'_> {
    /// `value` stretch by stretch in `x`, or else case by case in a symbol that all its brackets hold.
    pub fn pieces(&self, value: &Value, layout: &Layout) -> Result<Vec<Piece>> {
        let steps = value.steps();
        let Some(first) = steps.first() else {
            return Ok(Vec::new());
        };
        let candidates: Vec<Variable> = match steps
            .iter()
            .any(|step| step.depends_on(&Variable::Coordinate))
        {
            true => vec![Variable::Coordinate],
            false => {
                let mut shared = Vec::from_iter(Value::from(first).symbols());
                shared.retain(|symbol| steps.iter().all(|step| step.depends_on(symbol)));
                // The position of a load is named after the lengths of the beam.
                let place = |symbol: &Variable| {
                    self.context
                        .problem
                        .symbols
                        .iter()
                        .position(|(own, _)| own == symbol)
                };
                let is_rigidity = |s: &Variable| {
                    self.context
                        .problem
                        .symbols
                        .contains(&(s.clone(), Role::Rigidity))
                };
                shared.sort_by_cached_key(|s| {
                    (
                        is_rigidity(s),
                        std::cmp::Reverse(place(s).unwrap_or(usize::MAX)),
                    )
                });
                shared
            }
        };
        let known = self.evaluator.known();
        for variable in candidates.iter().filter(|v| known.is_positive_symbol(v)) {
            let end = self
                .context
                .problem
                .length()
                .filter(|length| known.is_positive(&(*length - Value::from(variable))));
            // On a frame, the member that is asked about bounds the variable.
            let bound = self
                .evaluator
                .domain
                .bounds
                .iter()
                .find(|b| b.lesser.as_variable() == Some(variable));
            let end = end.or(bound
                .map(|bound| &bound.greater)
                .filter(|_| self.context.problem.length().is_none()));
            // The number of spans need not be in any known order with the places where the cases change.
            let end = end.filter(|_| !self.counts_along_any_spans(variable));
            let (from, end) = self.narrowed(variable, end);
            if let Ok(stretches) = piecewise::branches(value, variable, &from, end.as_ref(), known)
            {
                return stretches
                    .into_iter()
                    .map(|stretch| self.piece(stretch, variable, layout))
                    .collect();
            }
        }
        Ok(Vec::new())
    }

    /// The range of `variable` from 0 to `end`, within each bound that is known to be tighter.
    fn narrowed(&self, variable: &Variable, end: Option<&Value>) -> (Value, Option<Value>) {
        let (mut from, mut end, known) = (Value::zero(), end.cloned(), self.evaluator.known());
        let bounds = self
            .evaluator
            .domain
            .bounds_on(variable, &self.evaluator.domain.bounds);
        for bound in bounds
            .iter()
            .filter(|_| !matches!(variable, Variable::Whole(_)))
        {
            let Some(limit) = bound.gap().zero_in(variable) else {
                continue;
            };
            let is_past = |lesser: &Value, greater: &Value| known.is_positive(&(greater - lesser));
            if is_past(&from, &limit) && is_past(&limit, &variable.into()) {
                from = limit;
            } else if end.as_ref().is_some_and(|end| is_past(&limit, end))
                && is_past(&variable.into(), &limit)
            {
                end = Some(limit);
            }
        }
        (from, end)
    }

    fn piece(&self, stretch: Branch, variable: &Variable, layout: &Layout) -> Result<Piece> {
        let Branch {
            from,
            to,
            mut value,
        } = stretch;
        let symbol = Value::from(variable);
        // Ends with radicals in them make signs slow to decide, and here those only choose a form.
        let has_plain_ends = !to.iter().chain([&from]).any(Value::has_atoms);
        let inside = match has_plain_ends || !value.steps().is_empty() {
            true => (self.evaluator.domain.assumptions)
                .with_between(&symbol, [&from, to.as_ref().unwrap_or(&symbol)]),
            false => self.evaluator.known().clone(),
        };
        if !value.steps().is_empty() {
            value = value.settled(&inside)?;
        }
        let shown = |value: &Value| self.context.layout.formula(value);
        let condition = match self.whole_numbers(variable, &from, to.as_ref()) {
            Some((least, Some(most))) if least == most => {
                value = value.substitute(variable, &least, self.evaluator.known())?;
                shown(&symbol).equals(shown(&least))
            }
            Some((least, most)) => {
                let above = shown(&least).compared(Comparison::AtMost, shown(&symbol));
                most.iter().fold(above, |chain, most| {
                    chain.compared(Comparison::AtMost, shown(most))
                })
            }
            None => {
                let above = shown(&from).compared(Comparison::Less, shown(&symbol));
                // That b < a + b goes without saying.
                let is_trivial = |to: &&Value| {
                    to.depends_on(variable) && self.evaluator.known().is_positive(&(*to - &symbol))
                };
                to.iter()
                    .filter(|to| !is_trivial(to))
                    .fold(above, |chain, to| {
                        chain.compared(Comparison::Less, shown(to))
                    })
            }
        };
        // Far from the left end, powers of the distance into the stretch are often much shorter.
        let layout = layout.with_assumptions(inside);
        let is_shifted = *variable == Variable::Coordinate && !from.is_zero() && !from.has_atoms();
        let shifted = (is_shifted && value.size() <= MOST_TERMS_REPEATED && !value.has_parts())
            .then(|| layout.series(&value, &from));
        let formula = if from.is_constant() && self.reads_best_rounded(&value) {
            shifted.unwrap_or_else(|| layout.series(&value, &from))
        } else {
            let plain = layout.formula(&value);
            let shorter = shifted.filter(|shifted| shifted.size() < plain.size());
            shorter.unwrap_or(plain)
        };
        Ok(Piece {
            condition,
            variable: variable.clone(),
            from,
            to,
            expression: Expression { value, formula },
        })
    }

    /// The first and last values of a whole `variable` in a stretch, unless an end is one of them:
    /// there the formula may jump.
    fn whole_numbers(
        &self,
        variable: &Variable,
        from: &Value,
        to: Option<&Value>,
    ) -> Option<(Value, Option<Value>)> {
        let (domain, half) = (&self.evaluator.domain, Value::fraction(1, 2));
        let inward = |end: &Value, side: i64| match end.as_rational() {
            Some(end) if end.is_integer() => None,
            Some(end) => Some(Value::from(if side > 0 { end.ceil() } else { end.floor() })),
            None => Some(end + &half * Value::from(side)).filter(functions::is_whole),
        };
        let bounds = domain.bounds_on(variable, &domain.bounds);
        let limits = bounds
            .iter()
            .filter(|bound| bound.lesser.as_variable() == Some(variable));
        let limits = limits.map(|bound| bound.greater.clone());
        let floors = bounds
            .iter()
            .filter(|bound| bound.greater.as_variable() == Some(variable));
        let floors = floors.map(|bound| bound.lesser.clone());
        matches!(variable, Variable::Whole(_)).then_some(())?;
        // Supports count from 0, and spans and terms from 1.
        let first = match from.is_zero() {
            true => Value::from(i64::from(!self.may_be_support_zero(variable))),
            false => inward(from, 1)?,
        };
        let last = match to {
            Some(to) if limits.clone().all(|limit| limit != *to) => Some(inward(to, -1)?),
            _ => to.cloned(),
        };
        let is_less = |one: &Value, other: &Value| domain.assumptions.is_positive(&(other - one));
        let least = (floors.filter(functions::is_whole)).fold(first, |least, floor| {
            if is_less(&least, &floor) {
                floor
            } else {
                least
            }
        });
        let limits = limits.filter_map(|limit| {
            Some(limit.clone())
                .filter(functions::is_whole)
                .or_else(|| inward(&limit, -1))
        });
        let most = (last.into_iter().chain(limits))
            .reduce(|most, limit| if is_less(&limit, &most) { limit } else { most });
        let is_empty = most.as_ref().is_some_and(|most| is_less(most, &least));
        (!is_empty).then_some((least, most))
    }

    /// Whether `variable` counts the spans of a beam of any length, or something along it.
    pub fn counts_along_any_spans(&self, variable: &Variable) -> bool {
        matches!(self.context.problem.structure, Structure::RepeatedSpans(_))
            && matches!(variable, Variable::Whole(_))
    }

    /// Whether `index` counts supports, and nothing keeps it from the first of them.
    pub fn may_be_support_zero(&self, index: &Variable) -> bool {
        let expressions = self.context.tree.statement_expressions();
        let is_at_support = |expr: &&Expr| matches!(&expr.kind, ExprKind::Call { function, .. } if function.value == Function::SupportMoment);
        let mut counting = expressions
            .flat_map(descendants)
            .filter(is_at_support)
            .flat_map(names);
        (self.counts_along_any_spans(index)
            || counting.any(|(name, _)| index.name().as_ref() == Some(name)))
            && !self
                .evaluator
                .known()
                .is_positive(&(Value::from(index) - Value::one()))
    }
}
