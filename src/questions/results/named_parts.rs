//! What stands after "where": the names that the results use, with their definitions.

use super::Results;
use crate::algebra::name::Name;
use crate::algebra::value::{Part, Value, Variable};
use crate::document::derivation::{Answer, Expression, NamedPart};

impl Results<'_> {
    /// The roots and the user's abbreviations that the findings use, then the parts of recurrences.
    pub fn named_parts(&self) -> Vec<NamedPart> {
        let mut parts = [self.roots.clone(), self.abbreviations_in_use()].concat();
        parts.extend(self.printed_parts().into_iter().rev());
        parts
    }

    fn abbreviations_in_use(&self) -> Vec<NamedPart> {
        if self.abbreviations.is_empty() {
            return Vec::new();
        }
        let mut used = Vec::new();
        for finding in &self.findings {
            if let Answer::Quantity(quantity) = &finding.answer {
                let pieces = quantity.pieces.iter().map(|piece| &piece.expression);
                let shown = pieces.chain([&quantity.expression]);
                used.extend(shown.flat_map(|shown| shown.formula.symbols()));
            }
        }
        for (name, value) in self.abbreviations.iter().rev() {
            if used.contains(name) {
                used.extend(value.symbols().iter().filter_map(Variable::name));
            }
        }
        (self.abbreviations.iter())
            .filter(|(name, _)| used.contains(name))
            .map(|(name, value)| self.named_part(name.clone(), value, None))
            .collect()
    }

    /// Latest first, because printing a definition names the earlier parts in it.
    fn printed_parts(&self) -> Vec<NamedPart> {
        let mut parts: Vec<NamedPart> = Vec::new();
        let names = &self.context.problem.part_names;
        while let Some((part, name)) =
            names.latest_before(parts.last().and_then(|p| p.part.as_ref()))
        {
            let definition = part.definition().clone();
            parts.push(self.named_part(name, &definition, Some(part)));
        }
        parts
    }

    fn named_part(&self, name: Name, value: &Value, part: Option<Part>) -> NamedPart {
        NamedPart {
            name,
            expression: Expression {
                value: value.clone(),
                formula: self.context.layout.formula(value),
            },
            part,
        }
    }
}
