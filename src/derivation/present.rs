//! From a value to a finding: its formula, its stretches, and its number.

use super::bounds::Bound;
use super::extremes::Outcome;
use super::measure::Scale;
use super::questions::Questions;
use super::readable;
pub use super::report::DIGITS;
use super::report::{Answer, Expression, Finding, Number, Piece, Quantity};
use crate::algebra::enclosure::{Decimal, Enclosure};
use crate::algebra::formula::{Comparison, Formula};
use crate::algebra::functions::cancelled;
use crate::algebra::layout::{Layout, Role};
use crate::algebra::name::Name;
use crate::algebra::piecewise::{self, Stretch};
use crate::algebra::value::{Atom, Part, Value, Variable};
use crate::diagnostic::{Result, Span};
use crate::methods::working::{Prose, prose};

/// Significant digits of a value from a numerical method.
pub const APPROXIMATE_DIGITS: u32 = 8;

/// A larger formula is not written again with numbers in it, nor in full in a message.
const MOST_TERMS_REPEATED: usize = 60;

impl Questions<'_> {
    /// The finding that `name` is `value`, under the bounds of the statement at hand.
    pub fn finding(
        &self,
        name: Name,
        (value, scale): (Value, Scale),
        meaning: Prose,
        span: Span,
    ) -> Result<Finding> {
        self.refuse_if_patterned(&value)?;
        let value = cancelled(&value);
        let on_quadrature = self.remark_on_quadrature(&value)?;
        let arguments = value
            .depends_on(&Variable::Coordinate)
            .then(|| Formula::symbol("x"));
        let (mut quantity, on_limit) = self.quantity_of(&name, value, scale)?;
        let mut remarks = Vec::from_iter(on_limit);
        remarks.extend(self.remarks_on_searches(&mut quantity)?);
        remarks.extend(self.remarks_on_bounds());
        if let Some(remark) = on_quadrature {
            self.write_integrals_as_decimals(&mut quantity)?;
            remarks.push(remark);
        }
        quantity.decimal_form = readable::decimal_form(&quantity, &self.layout);
        quantity.is_too_long_to_read = readable::is_too_long(&quantity);
        Ok(Finding {
            label: match arguments {
                Some(x) => Formula::function(name.as_str(), [x]),
                None => Formula::Symbol(name.clone()),
            },
            answer: Answer::Quantity(Box::new(quantity)),
            name,
            meaning: Some(meaning),
            remarks,
            span,
            is_default: false,
        })
    }

    /// A report says once for all its results that loads are taken as positive.
    fn is_on_a_load(&self, bound: &Bound) -> bool {
        bound.lesser.is_zero() && self.positive_loads.contains(&bound.greater)
    }

    pub(super) fn remarks_on_bounds(&self) -> Vec<Prose> {
        let bounds: Vec<&Bound> = self
            .bounds
            .iter()
            .filter(|b| !self.is_on_a_load(b))
            .collect();
        let inequalities = bounds.iter().map(|bound| {
            let [lesser, greater] =
                [&bound.lesser, &bound.greater].map(|side| self.layout.formula(side));
            lesser.compared(Comparison::AtMost, greater)
        });
        Vec::from_iter(
            (!bounds.is_empty()).then(|| prose!["This holds for ", Prose::list(inequalities), "."]),
        )
    }

    /// The quantity, and what to say if its number is a limit.
    fn quantity_of(
        &self,
        name: &Name,
        value: Value,
        scale: Scale,
    ) -> Result<(Quantity, Option<Prose>)> {
        let abbreviations = self.abbreviations.iter().filter(|(own, _)| own != name);
        let layout = self.layout.with_names(abbreviations.cloned().collect());
        let at_numbers = self.at_given_numbers(&value)? * &scale.factor;
        self.refuse_if_open(&at_numbers)?;
        let formula = match value.is_approximate().then(|| number(&value)).transpose()? {
            Some(Some(number)) => Formula::decimal(&number.decimal),
            _ => layout.formula(opened(&value)),
        };
        let number = number(&at_numbers)?;
        let is_specialised = self.given.bears_on(&value);
        let is_short = value.size() <= MOST_TERMS_REPEATED && !value.has_parts();
        let unabridged = (is_short && (is_specialised || scale.kind.is_some())).then(|| match self
            .abbreviations
            .is_empty()
        {
            true => formula.clone(),
            false => self.layout.formula(&value),
        });
        let (specialised, is_rounded) = match number {
            Some(_) => (None, false),
            None => self.specialised(at_numbers, is_specialised || !scale.factor.is_one()),
        };
        let pieces = self.pieces(&value, &layout)?;
        let has_cases = |piece: &Piece| piece.variable != Variable::Coordinate;
        let mut quantity = Quantity {
            needs_working_units: self
                .needs_working_units(unabridged.as_ref().unwrap_or(&formula), &scale),
            is_too_long_to_read: false,
            reads_by_cases: !self.searches.is_empty() && pieces.first().is_some_and(has_cases),
            pieces,
            expression: Expression { value, formula },
            substitution: None,
            decimal_form: None,
            specialised,
            number,
            is_rounded,
            unit: scale.unit,
            working_unit: scale.working,
            conditions: self.conditions(),
            tie: self.searches.last().and_then(Outcome::tie),
        };
        let on_limit = (unabridged.filter(|_| is_specialised))
            .and_then(|formula| self.substitute(&mut quantity, &formula));
        Ok((quantity, on_limit))
    }

    /// How a value with symbols left is shown at the given numbers and in its unit, if that `differs`
    /// from its formula or reads better, and whether its coefficients are rounded.
    fn specialised(&self, value: Value, differs: bool) -> (Option<Expression>, bool) {
        let is_measured = self.reads_best_rounded(&value);
        if !differs && !is_measured {
            return (None, false);
        }
        let layout = self.layout.with_assumptions(self.given.assumptions.clone());
        let (formula, is_rounded) = match is_measured {
            true => readable::rounded(&layout.series(&value, &Value::zero()), &value),
            false => (layout.formula(&value), false),
        };
        (
            (differs || is_rounded).then_some(Expression { value, formula }),
            is_rounded,
        )
    }

    /// Whether `value` is a curve of measured numbers. A taper's terms cancel too much to be rounded.
    fn reads_best_rounded(&self, value: &Value) -> bool {
        let is_of_taper = |v: &Variable| matches!(v.as_atom(), Some(Atom::Log(_) | Atom::Atan(_)));
        (self.problem.has_decimals || self.problem.units.bases().is_some())
            && value.symbols().iter().all(|s| *s == Variable::Coordinate)
            && !value.variables().any(is_of_taper)
    }

    /// `value` stretch by stretch in `x`, or else case by case in a symbol that all its brackets hold.
    fn pieces(&self, value: &Value, layout: &Layout) -> Result<Vec<Piece>> {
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
                    self.problem
                        .symbols
                        .iter()
                        .position(|(own, _)| own == symbol)
                };
                let is_rigidity =
                    |s: &Variable| self.problem.symbols.contains(&(s.clone(), Role::Rigidity));
                shared.sort_by_key(|s| {
                    (
                        is_rigidity(s),
                        std::cmp::Reverse(place(s).unwrap_or(usize::MAX)),
                    )
                });
                shared
            }
        };
        let known = &self.assumptions;
        for variable in candidates.iter().filter(|v| known.is_positive_symbol(v)) {
            let end = self
                .problem
                .length()
                .filter(|length| known.is_positive(&(*length - Value::from(variable))));
            // On a frame, the member that is asked about bounds the variable.
            let bound = self
                .bounds
                .iter()
                .find(|b| b.lesser.as_variable() == Some(variable));
            let end = end.or(bound
                .map(|bound| &bound.greater)
                .filter(|_| self.problem.length().is_none()));
            let (from, end) = self.narrowed(variable, end);
            if let Ok(stretches) = piecewise::stretches(value, variable, &from, end.as_ref(), known)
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
        let (mut from, mut end, known) = (Value::zero(), end.cloned(), &self.assumptions);
        let bounds = self.bounds_on(variable, &self.bounds);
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

    fn piece(&self, stretch: Stretch, variable: &Variable, layout: &Layout) -> Result<Piece> {
        let Stretch {
            from,
            to,
            mut value,
        } = stretch;
        let symbol = Value::from(variable);
        // Ends with radicals in them make signs slow to decide, and here those only choose a form.
        let has_plain_ends = !to.iter().chain([&from]).any(Value::has_atoms);
        let inside = match has_plain_ends || !value.steps().is_empty() {
            true => {
                (self.assumptions).with_between(&symbol, [&from, to.as_ref().unwrap_or(&symbol)])
            }
            false => self.assumptions.clone(),
        };
        if !value.steps().is_empty() {
            value = value.settled(&inside)?;
        }
        let shown = |value: &Value| self.layout.formula(value);
        let condition = match self.whole_numbers(variable, &from, to.as_ref()) {
            Some((least, Some(most))) if least == most => shown(&symbol).equals(shown(&least)),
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
                    to.depends_on(variable) && self.assumptions.is_positive(&(*to - &symbol))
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
        let is_between = |end: &Value| end.as_rational().is_some_and(|end| !end.is_integer());
        if !matches!(variable, Variable::Whole(_))
            || !(from.is_zero() || is_between(from))
            || !to.is_none_or(is_between)
        {
            return None;
        }
        // Supports count from 0, and spans and terms from 1.
        let least = match from.is_zero() && !self.may_be_support_zero(variable) {
            true => Value::one(),
            false => from.as_rational()?.ceil().into(),
        };
        let bounds = self
            .bounds
            .iter()
            .filter(|bound| bound.lesser.as_variable() == Some(variable));
        let ends = to.into_iter().chain(bounds.map(|bound| &bound.greater));
        let most = ends.filter_map(Value::as_rational).min();
        let is_empty = most.is_some_and(|most| most < least.coefficient());
        (!is_empty).then(|| (least, most.map(|most| most.floor().into())))
    }

    /// Lets results be written in a `let` name, if it stands for one exact value all along the beam.
    pub(super) fn offer_abbreviation(&mut self, name: &Name, value: Value) {
        let is_plain =
            |symbol: &Variable| self.problem.symbols.iter().any(|(own, _)| own == symbol);
        if value.symbols().iter().all(is_plain)
            && value.steps().is_empty()
            && !value.is_approximate()
        {
            self.abbreviations.push((name.clone(), value));
        }
    }

    /// `value` for a message: in the language, with its decimal if it is a number and not a whole one.
    pub fn quoted(&self, value: &Value) -> String {
        if value.size() > MOST_TERMS_REPEATED {
            return format!("a formula of {} terms", value.size());
        }
        let formula = self.layout.formula(value).to_string();
        match value.is_constant() && value.as_integer().is_none() {
            true if value.is_approximate() => self.quoted_number(value),
            true => format!("{formula}, or {}", self.quoted_number(value)),
            false => formula,
        }
    }

    /// The decimal of `value`, which has no symbols, for a message.
    pub fn quoted_number(&self, value: &Value) -> String {
        const DIGITS_QUOTED: u32 = 10;
        match value.to_decimal(DIGITS_QUOTED) {
            Ok(Some(decimal)) if Value::from(decimal.to_rational()) == *value => {
                decimal.trimmed().to_string()
            }
            Ok(Some(decimal)) => format!("about {decimal}"),
            _ => "too near zero to tell".to_owned(),
        }
    }
}

/// A result that is just a named part reads better as its definition.
fn opened(value: &Value) -> &Value {
    let part = value.as_variable().and_then(Variable::as_part);
    part.map_or(value, Part::definition)
}

/// The number of `value`, if it has no symbols.
pub fn number(value: &Value) -> Result<Option<Number>> {
    if !value.is_constant() {
        return Ok(None);
    }
    let digits = if value.is_approximate() {
        APPROXIMATE_DIGITS
    } else {
        DIGITS
    };
    let Some(decimal) = value.to_decimal(digits)? else {
        // Not one digit is sure: the value cannot be told from zero.
        let decimal = Decimal::significant(Value::zero().coefficient(), 1).trimmed();
        return Ok(Some(Number {
            decimal,
            is_exact: false,
            float: 0.0,
        }));
    };
    let whole = value
        .as_rational()
        .filter(|_| value.digits() < 12)
        .and_then(Decimal::exactly);
    Ok(Some(Number {
        is_exact: whole.is_some(),
        decimal: whole.unwrap_or(decimal),
        float: sure_float(value)?,
    }))
}

/// The float of a number other than zero, rounded to the digits that are sure where those are fewer
/// than a float holds.
fn sure_float(value: &Value) -> Result<f64> {
    if !value.is_approximate() {
        return Ok(value.to_f64()?);
    }
    let mut best = None;
    value.refine(|found| {
        (best.insert(found.clone()).sure_bits() >= Value::BITS_OF_AN_ESTIMATE).then_some(())
    })?;
    match best.as_ref().and_then(Enclosure::to_sure_f64) {
        Some(float) => Ok(float),
        None => Ok(value.to_f64()?),
    }
}
