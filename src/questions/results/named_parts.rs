//! What stands after "where": the names that the results use, with their definitions.

use std::collections::BTreeSet;

use super::Results;
use super::form::has_unit;
use crate::algebra::name::Name;
use crate::algebra::value::{Part, Value, Variable};
use crate::document::derivation::{Answer, Expression, Finding, NamedPart};
use crate::document::text::Inline;
use crate::model::evaluate::is_coordinate;
use crate::model::typed::as_typed;
use crate::notation::formula::Formula;
use crate::syntax::tree::Statement;

impl Results<'_> {
    /// The roots and the abbreviations that the findings use, then the parts of recurrences.
    pub fn named_parts(&self) -> Vec<NamedPart> {
        let mut parts = [self.roots.clone(), self.names_in_use()].concat();
        parts.extend(self.printed_parts().into_iter().rev());
        parts
    }

    /// The `let` names that formulas are written in, each defined in the symbols and the names before it.
    pub fn abbreviations(&self) -> Vec<NamedPart> {
        let (problem, mut parts) = (self.context.problem, Vec::<NamedPart>::new());
        for statement in &self.context.tree.statements {
            let Statement::Let { name, value: typed } = &statement.value else {
                continue;
            };
            let index = parts.len();
            let Some((name, value)) = problem
                .abbreviations
                .get(index)
                .filter(|(own, _)| *own == name.value)
            else {
                continue;
            };
            let is_known = |used: &Name| {
                is_coordinate(used)
                    || parts.iter().any(|own| own.name == *used)
                    || (problem.symbols.iter()).any(|(own, _)| own.name().as_ref() == Some(used))
            };
            let mut formula = as_typed(typed, &problem.units);
            if has_unit(&formula) || !formula.symbols().iter().all(is_known) {
                let earlier = problem.abbreviations[..index].to_vec();
                formula = self
                    .context
                    .layout
                    .without_names()
                    .with_names(earlier)
                    .formula(value);
            }
            let (name, value) = (name.clone(), value.clone());
            parts.push(NamedPart {
                name,
                expression: Expression { value, formula },
                part: None,
            });
        }
        // The rest are the rates of waves, which the file has not named.
        for (name, value) in problem.abbreviations.iter().skip(parts.len()) {
            let plain = |own: &Value| self.context.plain_formula(own);
            let formula = match value.pow(2).has_atoms() && !value.pow(4).has_atoms() {
                true => Formula::Power(
                    plain(&value.pow(4)).into(),
                    plain(&Value::fraction(1, 4)).into(),
                ),
                false => plain(value),
            };
            let value = value.clone();
            parts.push(NamedPart {
                name: name.clone(),
                expression: Expression { value, formula },
                part: None,
            });
        }
        parts
    }

    fn names_in_use(&self) -> Vec<NamedPart> {
        let letters = self.letters.iter();
        let mut parts = self.abbreviations();
        parts.extend(letters.map(|(name, value)| self.named_part(name.clone(), value, None)));
        if parts.is_empty() {
            return parts;
        }
        let shown = self.findings.iter().flat_map(formulas);
        let mut used: BTreeSet<Name> = shown.flat_map(Formula::symbols).collect();
        for part in parts.iter().rev() {
            if used.contains(&part.name) {
                used.extend(part.expression.formula.symbols());
                used.extend(
                    part.expression
                        .value
                        .symbols()
                        .iter()
                        .filter_map(Variable::name),
                );
            }
        }
        parts.retain(|part| used.contains(&part.name));
        parts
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
                formula: self.context.plain_formula(value),
            },
            part,
        }
    }
}

/// The formulas of `finding` that may hold an abbreviation.
fn formulas(finding: &Finding) -> Vec<&Formula> {
    let mut formulas = match &finding.answer {
        Answer::Quantity(quantity) => {
            let pieces = quantity.pieces.iter();
            (pieces.flat_map(|piece| [&piece.condition, &piece.expression.formula]))
                .chain([&quantity.expression.formula])
                .chain(quantity.form.as_ref().map(|form| &form.formula))
                .collect()
        }
        Answer::Equation(relation) => vec![&relation.left.formula, &relation.right.formula],
        Answer::Table(_) => Vec::new(),
    };
    let words = finding.remarks.iter().flat_map(|remark| &remark.0);
    formulas.extend(words.filter_map(|inline| match inline {
        Inline::Math(formula) => Some(formula),
        _ => None,
    }));
    formulas
}
