//! The sizes and positions of a description: with their units, and with the decimals that were typed.

use super::cases::Loads;
use std::collections::BTreeSet;

use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::document::text::{Prose, prose};
use crate::model::Problem;
use crate::model::units::{Kind, printed};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::questions::Answers;
use crate::report::typed::TypedMeasures;
use crate::syntax::tree::{ExprKind, descendants};

pub struct Amounts<'a> {
    /// Without the `let` names, which are defined after the description.
    layout: Layout,
    pub problem: &'a Problem,
    measures: TypedMeasures,
    /// The numbers that the structure writes with a decimal point.
    typed: BTreeSet<Rational>,
}

impl<'a> Amounts<'a> {
    pub fn new(answers: &'a Answers<'_>) -> Self {
        let expressions = answers.context.tree.structure.expressions().into_iter();
        let typed = expressions
            .flat_map(descendants)
            .filter_map(|part| match &part.kind {
                ExprKind::Number(number) | ExprKind::Quantity(number, _) => {
                    (number.last_digit < 0).then(|| number.value.clone())
                }
                _ => None,
            });
        Self {
            layout: answers.context.layout.without_names(),
            problem: answers.context.problem,
            measures: TypedMeasures::new(answers),
            typed: typed.collect(),
        }
    }

    /// `value`, with the working unit of its kind unless a symbol carries one. A minus sign stays
    /// outermost, so that a caller can say it in words.
    pub fn of(&self, value: &Value, kind: Kind) -> Formula {
        if let Some(typed) = self.measures.of(value, kind) {
            return typed;
        }
        let formula = self.layout.formula(value).with_decimals_for(&self.typed);
        let is_switch =
            |symbol: &Variable| self.problem.load_factors.values().any(|own| own == symbol);
        let is_number = self.problem.units.is_in_use()
            && (value.symbols().iter()).all(|s| *s == Variable::Coordinate || is_switch(s));
        let unit = (is_number && !value.is_zero()).then(|| self.problem.units.working(kind));
        let unit = unit.flatten().as_ref().map(printed);
        match formula {
            Formula::Negative(size) => size.measured(unit.as_ref()).negated(),
            size => size.measured(unit.as_ref()),
        }
    }

    /// "a downward force 5 kN". `senses` are the words for a positive and for a negative size.
    pub fn sized(&self, size: &Value, senses: [&str; 2], (noun, kind): (&str, Kind)) -> Prose {
        match self.of(size, kind) {
            Formula::Negative(size) => prose![format!("{} {noun} ", senses[1]), *size],
            size => prose![format!("{} {noun} ", senses[0]), size],
        }
    }

    /// A load of that `intensity` between `ends`, to be followed by where it acts.
    pub fn distributed(&self, intensity: &Value, ends: [&Value; 2], senses: [&str; 2]) -> Prose {
        let sized = |noun| self.sized(intensity, senses, (noun, Kind::INTENSITY));
        if !intensity.depends_on(&Variable::Coordinate) {
            return sized("uniform load");
        }
        let coefficients = intensity.coefficients_in(&Variable::Coordinate);
        let Some([start, rate]) = coefficients.as_deref() else {
            return sized("load of intensity");
        };
        let sizes = ends.map(|end| self.of(&(start + rate * end), Kind::INTENSITY));
        let is_reversed =
            (sizes.iter()).all(|size| matches!(size, Formula::Negative(_)) || size.is_integer(0));
        let [first, last] = sizes.map(|size| match size {
            Formula::Negative(size) if is_reversed => *size,
            size => size,
        });
        let sense = senses[usize::from(is_reversed)];
        prose![sense, " load, linear from ", first, " to ", last, ","]
    }

    pub fn loads(&self) -> Loads<'a> {
        Loads::new(self.problem)
    }

    /// The part of an imposed `movement` that is in no case, if it has one.
    pub fn steady(&self, movement: &Value) -> Option<Value> {
        let factors = self.problem.cases.cases.iter().map(|own| &own.factor);
        let shares = factors.map(|own| movement.partial_derivative(own) * Value::from(own));
        Some(movement - shares.sum::<Value>()).filter(|own| !own.is_zero())
    }

    pub fn length(&self, value: &Value) -> Formula {
        self.of(value, Kind::LENGTH)
    }

    pub fn rigidity(&self, value: &Value) -> Formula {
        self.of(value, Kind::RIGIDITY)
    }
}
