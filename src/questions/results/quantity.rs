//! From a value to a finding: its formula, the substitution, and its number.

use super::Presenter;
use super::number::number;
use super::readable;
use crate::algebra::functions::cancelled;
use crate::algebra::name::Name;
use crate::algebra::value::{Atom, Part, Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Answer, Expression, Finding, Piece, Quantity};
use crate::document::text::Prose;
use crate::notation::formula::Formula;
use crate::questions::context::MOST_TERMS_REPEATED;
use crate::questions::measure::Scale;
use crate::questions::searches::Outcome;

impl Presenter<'_> {
    /// The finding that `name` is `value`, under the bounds of the statement at hand.
    pub fn finding(
        &self,
        name: Name,
        (value, scale): (Value, Scale),
        meaning: Prose,
        span: Span,
    ) -> Result<Finding> {
        self.context.refuse_if_patterned(&value)?;
        if (self.context.problem.cases.cases.iter()).any(|own| value.depends_on(&own.factor)) {
            return Err(Diagnostic::internal("a result holds the factor of a case"));
        }
        let value = cancelled(&value);
        let on_quadrature = self.remark_on_quadrature(&value)?;
        let arguments = value
            .depends_on(&Variable::Coordinate)
            .then(|| Formula::symbol("x"));
        let (mut quantity, on_limit) = self.quantity_of(value, scale.clone())?;
        let mut remarks = Vec::from_iter(on_limit);
        quantity.reading.remarks.0.clone_from(&remarks);
        remarks.extend(self.remarks_on_searches(&mut quantity)?);
        quantity.reading.remarks.1 = remarks.len();
        remarks.extend(self.evaluator.remarks_on_bounds());
        remarks.extend(self.evaluator.remarks_on_modes());
        if let Some(remark) = on_quadrature {
            self.write_integrals_as_decimals(&mut quantity)?;
            remarks.push(remark);
        }
        quantity.decimal_form =
            readable::decimal_form(&quantity, &self.context.layout.without_names());
        quantity.is_too_long_to_read = readable::is_too_long(&quantity);
        self.read(&mut quantity, &scale);
        Ok(Finding {
            label: match arguments {
                Some(x) => Formula::function(name.as_str(), [x]),
                None => Formula::Symbol(name.clone()),
            },
            answer: Answer::Quantity(Box::new(quantity)),
            name,
            meaning: Some(meaning),
            caption: None,
            under: None,
            remarks,
            span,
            is_default: false,
        })
    }

    /// The quantity, and what to say if its number is a limit.
    fn quantity_of(&self, value: Value, scale: Scale) -> Result<(Quantity, Option<Prose>)> {
        let abbreviations = &self.context.problem.abbreviations;
        // A name for a multiple of `x` would also take the variable of an integral.
        let layout = match value.holds_arbitrary_function() {
            true => self.context.layout.clone(),
            false => self.context.layout.with_names(abbreviations.clone()),
        };
        let at_numbers = self.evaluator.at_given_numbers(&value)? * &scale.factor;
        self.evaluator.refuse_if_open(&at_numbers)?;
        let formula = match value.is_approximate().then(|| number(&value)).transpose()? {
            Some(Some(number)) => Formula::decimal(&number.decimal),
            _ => layout.formula(opened(&value)),
        };
        let number = number(&at_numbers)?;
        let is_specialised = self.evaluator.given.bears_on(&value);
        let is_short = value.size() <= MOST_TERMS_REPEATED && !value.has_parts();
        let unabridged = (is_short && (is_specialised || scale.kind.is_some())).then(|| {
            match abbreviations.is_empty() {
                true => formula.clone(),
                false => layout.without_names().formula(&value),
            }
        });
        let (specialised, is_rounded) = match number {
            Some(_) => (None, false),
            None => self.specialised(at_numbers, is_specialised || !scale.factor.is_one()),
        };
        let pieces = self.pieces(&value, &layout)?;
        let has_cases = |piece: &Piece| {
            piece.variable != Variable::Coordinate && !self.evaluator.searches.outcomes.is_empty()
                || self.counts_along_any_spans(&piece.variable)
        };
        let sides = &self.evaluator.sides.steps;
        let steps = if sides.is_empty() {
            Default::default()
        } else {
            value.steps()
        };
        let mut quantity = Quantity {
            asked_sides: (steps
                .into_iter()
                .filter_map(|step| Some((*sides.get(&step)?, step))))
            .map(|(is_on, step)| (step, is_on))
            .collect(),
            needs_working_units: self
                .context
                .needs_working_units(unabridged.as_ref().unwrap_or(&formula), &scale),
            is_too_long_to_read: false,
            reads_by_cases: pieces.first().is_some_and(has_cases),
            pieces,
            expression: Expression { value, formula },
            form: None,
            reading: Default::default(),
            substitution: None,
            decimal_form: None,
            specialised,
            number,
            is_rounded,
            unit: scale.unit,
            working_unit: scale.working,
            unit_factor: scale.factor,
            conditions: self.evaluator.domain.conditions(),
            tie: self
                .evaluator
                .searches
                .outcomes
                .last()
                .and_then(Outcome::tie),
        };
        let on_limit = (is_short && is_specialised)
            .then(|| self.substitute(&mut quantity))
            .flatten();
        Ok((quantity, on_limit))
    }

    /// How a value with symbols left is shown at the given numbers and in its unit, if that `differs`
    /// from its formula or reads better, and whether its coefficients are rounded.
    fn specialised(&self, value: Value, differs: bool) -> (Option<Expression>, bool) {
        let is_measured = self.reads_best_rounded(&value);
        if !differs && !is_measured {
            return (None, false);
        }
        let layout = self
            .context
            .layout
            .without_names()
            .with_assumptions(self.evaluator.given.assumptions.clone());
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
    pub fn reads_best_rounded(&self, value: &Value) -> bool {
        let is_of_taper = |v: &Variable| matches!(v.as_atom(), Some(Atom::Log(_) | Atom::Atan(_)));
        (self.context.problem.has_decimals || self.context.problem.units.bases().is_some())
            && value.symbols().iter().all(|s| *s == Variable::Coordinate)
            && !value.variables().any(is_of_taper)
    }

    /// Writes the numbers into the formula of `quantity`. Where that would divide by zero, it
    /// returns what to say instead.
    fn substitute(&self, quantity: &mut Quantity) -> Option<Prose> {
        if self.evaluator.given.is_singular(&quantity.expression.value) {
            return Some(
                "The formula is indeterminate at the given numbers, so this is its limit.".into(),
            );
        }
        let is_plain = quantity.needs_working_units;
        let number_of = |name: &Name| {
            let mut given = self.evaluator.given.all();
            let Some((_, number)) = given.find(|(own, _)| own.name().as_ref() == Some(name)) else {
                return self.number_of_abbreviation(name, is_plain);
            };
            Some(match is_plain {
                true => self.context.plain_number(&number.value),
                false => number.formula.clone(),
            })
        };
        let unit = quantity.working_unit.as_ref().filter(|_| is_plain);
        quantity.substitution = Some(
            quantity
                .expression
                .formula
                .replaced(&number_of)
                .measured(unit),
        );
        None
    }

    /// What the `let` name stands for at the given numbers, with its unit unless it `is_plain`.
    fn number_of_abbreviation(&self, name: &Name, is_plain: bool) -> Option<Formula> {
        let problem = self.context.problem;
        let (_, value) = problem.abbreviations.iter().find(|(own, _)| own == name)?;
        let number = (self.evaluator.given.put_into(value).ok()).filter(Value::is_constant)?;
        let unit = self.context.working_unit(&Variable::Symbol(name.clone()));
        let decimal = problem.digits.decimal(&number)?.0;
        Some(decimal.measured(unit.as_ref().filter(|_| !is_plain)))
    }
}

/// A result that is just a named part reads better as its definition.
fn opened(value: &Value) -> &Value {
    let part = value.as_variable().and_then(Variable::as_part);
    part.map_or(value, Part::definition)
}
