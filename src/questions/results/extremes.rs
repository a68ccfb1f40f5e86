//! What an engineer calls an extreme: the greatest hogging moment, and not the least moment.

use std::cmp::Ordering;

use crate::algebra::extremes::Extremum;
use crate::algebra::value::Value;
use crate::document::derivation::{Answer, Finding};
use crate::document::text::{Inline, Prose};
use crate::model::evaluate::{bare_name, is_coordinate};
use crate::model::{Field, Structure};
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function};

impl Evaluator<'_> {
    /// At the given numbers, and with the loads positive as the searches take them.
    pub fn sign_as_loaded(&self, value: &Value) -> Option<Ordering> {
        let mut known = self.given.assumptions.clone();
        for load in &self.searches.positive_loads {
            known = (known.with_positive(&self.given.put_into(load).ok()?)).unwrap_or(known);
        }
        known.sign(&self.given.put_into(value).ok()?)
    }

    /// The name of `value`, an extreme of a beam's moment or deflection, if its sign is known. It
    /// has none if it lies on the near side of zero, as the least of moments that all sag does.
    pub fn name_of_extreme(
        &self,
        field: Field,
        sense: Extremum,
        value: &Value,
    ) -> Option<Option<&'static str>> {
        let names = match field {
            Field::Moment => ["greatest sagging moment", "greatest hogging moment"],
            Field::Deflection => ["greatest downward deflection", "greatest upward deflection"],
            _ => return None,
        };
        let (sign, is_greatest) = (self.sign_as_loaded(value)?, sense == Extremum::Greatest);
        let is_reversed = !self.context.problem.signs.of(field).is_one();
        let name = names[usize::from(is_greatest == is_reversed)];
        Some((sign.is_ne() && sign.is_gt() == is_greatest).then_some(name))
    }

    /// Has a page call `finding` so, if its `question` is such an extreme.
    pub fn name_if_extreme(&self, finding: &mut Finding, question: &Expr) -> Option<()> {
        let first_of = |expr: &'_ Expr| match &expr.kind {
            ExprKind::Call {
                function,
                arguments,
            } => match arguments.first() {
                Some(Argument::Value(first)) => Some((function.value, first.clone())),
                _ => None,
            },
            _ => None,
        };
        let (search, searched) = first_of(question)?;
        let (function, position) = first_of(&searched)?;
        let is_beam = matches!(self.context.problem.structure, Structure::Beam(_));
        (is_beam && bare_name(&position).is_some_and(is_coordinate)).then_some(())?;
        let sense = match search {
            Function::Max => Extremum::Greatest,
            Function::Min => Extremum::Least,
            _ => return None,
        };
        let field = match function {
            Function::Moment => Field::Moment,
            Function::Deflection => Field::Deflection,
            _ => return None,
        };
        let Answer::Quantity(quantity) = &mut finding.answer else {
            return None;
        };
        let name = self.name_of_extreme(field, sense, &quantity.expression.value)??;
        // The words for the search and for the field come first, and then its range.
        let words = self.context.in_words(question)?.0.into_iter().skip(2);
        let words = [Inline::Text(name.to_owned())].into_iter().chain(words);
        quantity.reading.meaning = Some(Prose(words.collect()));
        Some(())
    }
}
