//! The domain in which a result holds, so that no number or substitution takes it outside.

use std::cmp::Ordering;

use super::context::Context;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Expression, Requirement};
use crate::model::evaluate::Placed;

/// `lesser ≤ greater`. A formula is derived for `<`, and reaches equality as a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub lesser: Value,
    pub greater: Value,
}

impl Bound {
    pub fn new(lesser: &Value, greater: &Value) -> Self {
        Self {
            lesser: lesser.clone(),
            greater: greater.clone(),
        }
    }

    /// That `value` is positive, with no minus sign on either side.
    pub fn positive(value: &Value) -> Self {
        let (minus, plus): (Vec<Value>, _) =
            value.terms().into_iter().partition(Value::leads_with_minus);
        Self {
            lesser: -minus.iter().sum::<Value>(),
            greater: plus.iter().sum(),
        }
    }

    pub fn gap(&self) -> Value {
        &self.greater - &self.lesser
    }
}

/// The values of the symbols for which the statement at hand is derived.
#[derive(Clone)]
pub struct Domain<'a> {
    context: &'a Context<'a>,
    /// All that is known in it.
    pub assumptions: Assumptions,
    /// What it needs beyond the problem's own requirements.
    pub bounds: Vec<Bound>,
    /// Bounds that the given numbers meet with equality, at a jump of which one side was asked.
    pub ties: Vec<Bound>,
}

impl<'a> Domain<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            assumptions: context.standing.clone(),
            bounds: Vec::new(),
            ties: Vec::new(),
        }
    }

    /// Gives up every bound, and so becomes the problem's own domain.
    pub fn widen(&mut self) {
        self.assumptions = self.context.standing.clone();
        self.bounds.clear();
    }

    /// Takes `bound` as true for the rest of the statement, unless it is known to be false.
    pub fn need(&mut self, bound: Bound, span: Span) -> Result<()> {
        let gap = bound.gap();
        if self.assumptions.sign(&gap).is_some_and(Ordering::is_ge) {
            return Ok(());
        }
        // The other side of that jump may be asked for too.
        if self.ties.contains(&bound) {
            if !self.bounds.contains(&bound) {
                self.bounds.push(bound);
            }
            return Ok(());
        }
        self.assumptions = self.assumptions.with_positive(&gap).ok_or_else(|| {
            Diagnostic::at(
                span,
                format!(
                    "this needs {} <= {}, which does not hold",
                    bound.lesser, bound.greater
                ),
            )
        })?;
        self.bounds.push(bound);
        Ok(())
    }

    /// The bounds of the statement at hand, for its result.
    pub fn conditions(&self) -> Vec<Requirement> {
        let shown = |value: &Value| Expression {
            value: value.clone(),
            formula: self.context.plain_formula(value),
        };
        let each = self.bounds.iter().map(|bound| Requirement {
            lesser: shown(&bound.lesser),
            greater: shown(&bound.greater),
            may_be_equal: true,
        });
        each.collect()
    }

    /// Every bound on `symbol`: `extra`, the problem's requirements, and its being positive.
    pub fn bounds_on(&self, symbol: &Variable, extra: &[Bound]) -> Vec<Bound> {
        let (problem, zero) = (self.context.problem, Value::zero());
        let stated = problem.order.requirements().iter();
        let on_the_beam = problem.length().filter(|_| *symbol == Variable::Coordinate);
        let positive = self
            .context
            .standing
            .is_positive_symbol(symbol)
            .then(|| Bound::new(&zero, &symbol.into()));
        (positive.into_iter())
            .chain(on_the_beam.map(|length| Bound::new(&Value::coordinate(), length)))
            .chain(stated.map(|requirement| Bound::new(&requirement.lesser, &requirement.greater)))
            .chain(extra.iter().cloned())
            .filter(|bound| bound.lesser.depends_on(symbol) || bound.greater.depends_on(symbol))
            .collect()
    }

    /// Refuses to put `value` for `symbol` in a result that needs `inner` if that takes it out of
    /// its region. What cannot be decided is needed from now on.
    pub fn admit(
        &mut self,
        symbol: &Variable,
        value: &Value,
        inner: &[Bound],
        span: Span,
    ) -> Result<()> {
        for bound in self.bounds_on(symbol, inner) {
            let moved = |side: &Value| side.substitute(symbol, value, &self.assumptions).at(span);
            let moved = Bound::new(&moved(&bound.lesser)?, &moved(&bound.greater)?);
            self.need(moved, span).map_err(|_| {
                let (name, Bound { lesser, greater }) = (Value::from(symbol), &bound);
                Diagnostic::at(
                    span,
                    format!("the result does not hold where {name} = {value}"),
                )
                .note(format!("it is derived for {lesser} <= {greater}"))
                .hint("for another range, derive it from a problem that allows that range")
            })?;
        }
        self.keep_others(symbol, inner, span)
    }

    /// Needs those of `inner` that do not concern `symbol`.
    pub fn keep_others(&mut self, symbol: &Variable, inner: &[Bound], span: Span) -> Result<()> {
        let others = inner.iter().filter(|bound| !bound.gap().depends_on(symbol));
        others.cloned().try_for_each(|bound| self.need(bound, span))
    }
}
