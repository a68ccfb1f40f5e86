//! Values as a page shows them: in its digits, and deflections in a small unit.

use super::Presenter;
use crate::algebra::value::{Value, Variable};
use crate::algebra::waves;
use crate::document::derivation::{Piece, Quantity, Rounded};
use crate::notation::digits::USUAL;
use crate::notation::formula::{Comparison, Formula};
use crate::notation::layout::Role;
use crate::notation::rounding;
use crate::questions::context::Context;
use crate::questions::given::Given;
use crate::questions::measure::Scale;

/// A value with more terms in its symbols is no clearer in decimals.
const MOST_TERMS: usize = 24;

impl Context<'_> {
    /// `value`, which is in the working units, at the `given` numbers and as a page shows it. `None`
    /// if it has no short form in decimals.
    pub fn rounded(&self, value: &Value, scale: &Scale, given: &Given) -> Option<Rounded> {
        self.rounded_from((&Value::zero(), None), value, scale, given)
    }

    /// The same, with a curve in powers of the distance from `origin`, where no digits cancel. One in
    /// waves needs its `end` too.
    fn rounded_from(
        &self,
        (origin, end): (&Value, Option<&Value>),
        value: &Value,
        scale: &Scale,
        given: &Given,
    ) -> Option<Rounded> {
        let value = match given.bears_on(value) {
            true => given.put_into(value).ok()?,
            false => value.clone(),
        };
        let scale = match value.symbols().iter().all(|s| *s == Variable::Coordinate) {
            true => self.on_the_page(scale),
            false => scale.clone(),
        };
        let (value, digits) = (value * &scale.factor, &self.problem.digits);
        let layout = self.layout.without_names();
        // Terms in other functions may cancel too much to be rounded.
        let is_short = || {
            value
                .variables()
                .all(|v| v.is_constant() || v.as_atom().is_none())
                && value.collect_by(|v| !v.is_constant()).len() <= MOST_TERMS
        };
        let is_in_waves = || {
            let is_curved = |own: &Variable| waves::is_wave(own) && !own.is_constant();
            layout.has_waves()
                && value.symbols().len() == 1
                && value.depends_on(&Variable::Coordinate)
                && value.steps().is_empty()
                && value.variables().any(is_curved)
        };
        let formula = if value.is_constant() {
            digits.decimal(&value)?.0
        } else if let Some(end) = end.filter(|own| own.is_constant() && is_in_waves()) {
            rounding::waves_between(&value, [origin, end], digits.or(USUAL), &layout).ok()?
        } else if !is_short() {
            return None;
        } else if value.depends_on(&Variable::Coordinate) && !value.is_approximate() {
            // A stiffness that has no number is written once.
            let below = value.symbols().into_iter().filter_map(|own| {
                let power = u32::try_from(-value.exponent_of(&own)).ok()?;
                (own != Variable::Coordinate).then(|| Value::from(own).pow(power))
            });
            let below = below.fold(Value::one(), |product, own| product * own);
            let is_load = |own: &Variable| !own.is_constant() && *own != Variable::Coordinate;
            let parts = (&value * &below).collect_by(is_load).into_iter();
            let parts = parts.map(|(load, curve)| layout.series(&(load * curve), origin));
            let above = Formula::sum(parts.map(|own| own.rounded_to(digits).0));
            above.over(layout.formula(&below))
        } else {
            rounding::formula(&value, digits.or(USUAL), &layout).ok()?
        };
        Some(Rounded {
            formula,
            unit: scale.unit,
            sign: match value.is_approximate() {
                true => Comparison::About,
                false => Comparison::Equal,
            },
        })
    }
}

impl Presenter<'_> {
    /// Gives `quantity` the numbers of its page, if the page has a count of digits.
    pub(super) fn read(&self, quantity: &mut Quantity, scale: &Scale) {
        let (problem, given) = (self.context.problem, &self.evaluator.given);
        let value = &quantity.expression.value;
        let is_given = given.bears_on(value);
        let has_open_geometry = problem.symbols.iter().any(|(symbol, role)| {
            *role == Role::Geometry && value.depends_on(symbol) && given.written(symbol).is_none()
        });
        let has_decimals =
            quantity.number.is_some() || quantity.is_rounded || quantity.decimal_form.is_some();
        let is_measured = !has_open_geometry && (is_given || problem.reads_in_decimals());
        if !problem.digits.is_set() || !has_decimals && !is_measured {
            return;
        }
        let reading = &mut quantity.reading;
        let end = problem.length().and_then(|own| given.put_into(own).ok());
        let whole = (&Value::zero(), end.as_ref());
        reading.value = self.context.rounded_from(whole, value, scale, given);
        if reading.value.is_none() {
            let pieces = quantity
                .pieces
                .iter()
                .map(|own| self.read_piece(own, scale));
            reading.pieces = pieces.collect::<Option<_>>().unwrap_or_default();
        }
        reading.stands_alone = (reading.value.is_some() || !reading.pieces.is_empty())
            && !is_given
            && problem.large_deflections.is_none()
            && (problem.reads_in_decimals() || value.is_constant() && scale.unit.is_some());
    }

    fn read_piece(&self, piece: &Piece, scale: &Scale) -> Option<(Formula, Rounded)> {
        let (context, given) = (self.context, &self.evaluator.given);
        let is_along =
            piece.variable == Variable::Coordinate && given.written(&piece.variable).is_none();
        let from = given.put_into(&piece.from).ok()?;
        let to = given.put_into(piece.to.as_ref()?).ok()?;
        (is_along && from.is_constant() && to.is_constant()).then_some(())?;
        let [first, last] = [&from, &to].map(|end| context.problem.digits.decimal(end));
        let condition = (first?.0.compared(Comparison::Less, Formula::symbol("x")))
            .compared(Comparison::Less, last?.0);
        let origin = if from.has_atoms() {
            Value::zero()
        } else {
            from
        };
        let rounded =
            context.rounded_from((&origin, Some(&to)), &piece.expression.value, scale, given)?;
        Some((condition, rounded))
    }
}
