//! A name, ξ, for each root that no radicals write.

use super::Results;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::diagnostic::Result;
use crate::document::derivation::{Answer, Entry, Expression, Finding, NamedPart};
use crate::document::text::Inline;
use crate::model::stored::read_value;
use crate::notation::formula::Formula;
use crate::notation::special;
use crate::questions::evaluator::Evaluator;

impl Results<'_> {
    /// Writes a name for each root in the findings.
    pub fn name_roots(&mut self, evaluator: &Evaluator<'_>) -> Result<()> {
        let mut roots: Vec<Formula> = Vec::new();
        for formula in self.findings.iter_mut().flat_map(formulas) {
            formula.rewrite(&mut |part| {
                if special::is_root(part) && !roots.contains(part) {
                    roots.push(part.clone());
                }
                None
            });
        }
        let is_free = |name: &Name| self.is_free(name, evaluator);
        let plain = (roots.len() == 1).then(|| Name::new("xi"));
        let numbered = (1..).map(|number| Name::new(&format!("xi_{number}")));
        let names = plain.into_iter().chain(numbered).filter(is_free);
        let part = |(formula, name): (Formula, Name)| {
            let value = read_value(&formula.to_string(), &[], &[], &Assumptions::default())?;
            let expression = Expression { value, formula };
            Ok(NamedPart {
                name,
                expression,
                part: None,
            })
        };
        let parts: Vec<NamedPart> = roots
            .into_iter()
            .zip(names)
            .map(part)
            .collect::<Result<_>>()?;
        if !parts.is_empty() {
            for formula in self.findings.iter_mut().flat_map(formulas) {
                formula.rewrite(&mut |own| {
                    let part = parts.iter().find(|part| part.expression.formula == *own)?;
                    Some(Formula::Symbol(part.name.clone()))
                });
            }
        }
        self.roots = parts;
        Ok(())
    }
}

/// The formulas of `finding` that may hold a root.
fn formulas(finding: &mut Finding) -> Vec<&mut Formula> {
    let (mut formulas, mut remarks) = (Vec::new(), Vec::from_iter(&mut finding.remarks));
    let shown: Vec<&mut Expression> = match &mut finding.answer {
        Answer::Quantity(quantity) => {
            formulas.extend(&mut quantity.substitution);
            remarks.extend(
                quantity
                    .reading
                    .place
                    .iter_mut()
                    .chain(&mut quantity.reading.remarks.0),
            );
            let mut shown = vec![&mut quantity.expression];
            shown.extend(&mut quantity.specialised);
            for piece in &mut quantity.pieces {
                formulas.push(&mut piece.condition);
                shown.push(&mut piece.expression);
            }
            shown
        }
        Answer::Equation(relation) => vec![&mut relation.left, &mut relation.right],
        Answer::Table(table) => {
            let cells = table
                .entries
                .iter_mut()
                .flatten()
                .flat_map(|entry| match entry {
                    Entry::Single(cell) => std::slice::from_mut(&mut **cell),
                    Entry::Jump(cells) => &mut cells[..],
                });
            let axes = table.columns.iter_mut().chain([&mut table.rows]);
            let cells = cells.chain(axes.flat_map(|axis| &mut axis.points));
            cells.map(|cell| &mut cell.expression).collect()
        }
    };
    let with_atoms = shown.into_iter().filter(|own| own.value.has_atoms());
    formulas.splice(0..0, with_atoms.map(|own| &mut own.formula));
    let words = remarks.into_iter().flat_map(|remark| &mut remark.0);
    formulas.extend(words.filter_map(|inline| match inline {
        Inline::Math(formula) => Some(formula),
        _ => None,
    }));
    formulas
}
