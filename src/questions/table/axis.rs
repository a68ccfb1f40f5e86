//! The symbol of each axis, and the points that it runs through.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::Tabulator;
use super::{MOST_ENTRIES, too_large};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Placed, has_decimals};
use crate::questions::measure::Scale;
use crate::syntax::tree::{Axis, Expr, ExprKind, Table};

pub struct Range<'t> {
    pub axis: &'t Axis,
    pub symbol: Variable,
    /// At least one, evenly spaced, at the given numbers.
    pub points: Vec<Value>,
    /// Whether the points come from decimals or given numbers, and so read best as decimals.
    pub is_decimal: bool,
    /// In the unit that its numbers are written in.
    pub scale: Scale,
}

impl Range<'_> {
    pub fn span(&self) -> Span {
        let last = self.axis.step.as_ref().unwrap_or(&self.axis.to);
        self.axis.variable.span.to(last.span)
    }

    /// The first point and the last.
    pub fn ends(&self) -> Vec<&Value> {
        let ends = [self.points.first(), self.points.last()];
        ends.into_iter().flatten().collect()
    }

    pub fn depends_on(&self, symbol: &Variable) -> bool {
        self.ends().iter().any(|end| end.depends_on(symbol))
    }
}

impl Tabulator<'_, '_> {
    /// The symbol of each axis. A name that means nothing yet is bound for this statement.
    pub fn axis_symbols(&mut self, table: &Table) -> Result<Vec<Variable>> {
        let mut symbols = Vec::new();
        for Axis { variable, .. } in &table.axes {
            let name = Expr {
                kind: ExprKind::Name(variable.value.clone()),
                span: variable.span,
            };
            let symbol = self.evaluator.names.variable(&name, &[&table.value])?;
            if symbols.contains(&symbol) {
                let message = format!("both axes run over `{}`", variable.value);
                return Err(Diagnostic::at(variable.span, message).hint("keep one of the two"));
            }
            symbols.push(symbol);
        }
        Ok(symbols)
    }

    pub fn range<'t>(&mut self, axis: &'t Axis, symbol: Variable) -> Result<Range<'t>> {
        let mut is_decimal = false;
        let mut read = |expr: &Expr| {
            let value = self.evaluator.evaluate(expr)?;
            if value.depends_on(&symbol) {
                let message = format!("the range of `{}` depends on itself", axis.variable.value);
                return Err(Diagnostic::at(expr.span, message)
                    .hint("run over a new variable, and put it in with `subs`"));
            }
            is_decimal |= self.evaluator.given.bears_on(&value) || has_decimals(expr);
            self.evaluator.at_given_numbers(&value).at(expr.span)
        };
        let (from, to) = (read(&axis.from)?, read(&axis.to)?);
        let step = axis.step.as_ref().map(read).transpose()?;
        let mut written = [&axis.to, &axis.from].into_iter().chain(&axis.step);
        let unit = written.find_map(|expr| Some(self.context.problem.units.measured(expr)?.1));
        let scale = self.context.scale_of(axis.variable.span, unit);
        let step = step.map_or_else(|| scale.factor.recip(), Ok)?;
        let range = Range {
            points: self.points(axis, &from, &to, step)?,
            scale,
            axis,
            symbol,
            is_decimal,
        };
        let fraction = range.points.iter().find(|p| !functions::is_whole(p));
        match (&range.symbol, fraction) {
            (Variable::Whole(name), Some(point)) => {
                let message = format!("`{name}` is a whole number, and this range holds {point}");
                Err(Diagnostic::at(range.span(), message))
            }
            _ => Ok(range),
        }
    }

    /// From `from` toward `to`, as far as whole steps reach.
    fn points(&self, axis: &Axis, from: &Value, to: &Value, step: Value) -> Result<Vec<Value>> {
        let span = (axis.step.as_ref()).map_or(axis.from.span.to(axis.to.span), |step| step.span);
        if step.is_zero() {
            return Err(Diagnostic::at(span, "the step of a table cannot be zero")
                .hint("write the distance from one row to the next"));
        }
        let extent = to - from;
        let steps = extent.over(&step).at(span)?;
        if !steps.is_constant() {
            let tenth = self
                .context
                .plain_formula(&(extent * Value::fraction(1, 10)));
            return Err(Diagnostic::at(span, "the number of steps is not known")
                .note(format!("it is {}", self.context.quoted(&steps)))
                .hint(format!(
                    "write a step such as `step {tenth}`, or give the symbols numbers with `given`"
                )));
        }
        let descends = steps.constant_sign() == Some(Ordering::Less);
        if descends && self.evaluator.known().is_positive(&-&step) {
            return Err(Diagnostic::at(span, "this step leads away from the end")
                .hint("leave out its minus sign"));
        }
        let (steps, step) = if descends {
            (-steps, -step)
        } else {
            (steps, step)
        };
        let count = match steps.as_rational() {
            Some(steps) => steps.to_integer().to_usize(),
            None => steps.to_f64().at(span)?.to_usize(),
        };
        let count = count.filter(|&count| count < MOST_ENTRIES);
        let count = count.ok_or_else(|| too_large(span))? as i64;
        Ok((0..=count).map(|k| from + Value::from(k) * &step).collect())
    }
}

/// One range may be written in the other's symbol, as `x` from 0 to `L` is, but not each in the other's.
pub fn refuse_if_circular(rows: &Range<'_>, columns: &Range<'_>) -> Result<()> {
    if rows.depends_on(&columns.symbol) && columns.depends_on(&rows.symbol) {
        let span = rows.span().to(columns.span());
        return Err(Diagnostic::at(span, "each range depends on the other")
            .hint("write one of them without the other's symbol"));
    }
    Ok(())
}
