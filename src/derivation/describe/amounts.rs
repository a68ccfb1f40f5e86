//! The sizes and positions of a description: with their units, and with the decimals that were typed.

use std::collections::BTreeSet;

use crate::algebra::formula::Formula;
use crate::algebra::layout::Layout;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::derivation::questions::Questions;
use crate::model::evaluate::descendants;
use crate::model::units::{Kind, Units, printed};
use crate::syntax::tree::ExprKind;

pub struct Amounts<'a> {
    layout: &'a Layout,
    units: &'a Units,
    /// The numbers that the structure writes with a decimal point.
    typed: BTreeSet<Rational>,
}

impl<'a> Amounts<'a> {
    pub fn new(questions: &'a Questions<'_>) -> Self {
        let expressions = questions.tree.structure.expressions().into_iter();
        let typed = expressions
            .flat_map(descendants)
            .filter_map(|part| match &part.kind {
                ExprKind::Number(number) | ExprKind::Quantity(number, _) => {
                    (number.last_digit < 0).then(|| number.value.clone())
                }
                _ => None,
            });
        Self {
            layout: &questions.layout,
            units: &questions.problem.units,
            typed: typed.collect(),
        }
    }

    /// `value`, with the working unit of its kind unless a symbol carries one. A minus sign stays
    /// outermost, so that a caller can say it in words.
    pub fn of(&self, value: &Value, kind: Kind) -> Formula {
        let formula = self.layout.formula(value).with_decimals_for(&self.typed);
        let is_number = value.symbols().iter().all(|s| *s == Variable::Coordinate);
        let unit = (is_number && !value.is_zero()).then(|| self.units.working(kind));
        let unit = unit.flatten().as_ref().map(printed);
        match formula {
            Formula::Negative(size) => size.measured(unit.as_ref()).negated(),
            size => size.measured(unit.as_ref()),
        }
    }

    pub fn length(&self, value: &Value) -> Formula {
        self.of(value, Kind::LENGTH)
    }

    pub fn rigidity(&self, value: &Value) -> Formula {
        self.of(value, Kind::RIGIDITY)
    }
}
