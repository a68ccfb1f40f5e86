//! `relate`: an equation among quantities, rearranged as a textbook gives it.

use super::evaluator::Evaluator;
use super::names::Meaning;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Answer, Expression, Finding, Relation};
use crate::document::text::{Block, Inline, Prose, Step, prose};
use crate::model::evaluate::bare_name;
use crate::notation::formula::Formula;
use crate::syntax::tree::{Expr, Spanned};

impl Evaluator<'_> {
    pub fn relate(
        &mut self,
        name: &Spanned<Name>,
        [left, right]: [&Expr; 2],
        listed: &[Spanned<Name>],
        (span, steps): (Span, Option<&mut Vec<Step>>),
    ) -> Result<Finding> {
        self.names.refuse_if_taken(name)?;
        let defined = bare_name(left).filter(|name| !self.names.contains(*name));
        let mut quantities = Vec::new();
        for quantity in listed {
            let variable = self.quantity_named(quantity)?;
            if quantities.contains(&variable) {
                return Err(Diagnostic::at(
                    quantity.span,
                    format!("`{}` is listed twice", quantity.value),
                ));
            }
            quantities.push(variable);
        }
        let unlisted = defined.map(|name| Variable::Auxiliary(name.clone()));
        let symbols: Vec<Variable> = quantities.iter().cloned().chain(unlisted).collect();
        let [left_value, right_value] = self.sides_in(&symbols, [left, right])?;
        let zero = &left_value - &right_value;
        self.refuse_if_open(&zero)?;
        for (quantity, variable) in listed.iter().zip(&quantities) {
            // A symbol of the structure may have the coefficient zero; any other name is a slip.
            if !zero.depends_on(variable) && !self.names.contains(&quantity.value) {
                let message = format!("`{}` is not in this equation", quantity.value);
                return Err(Diagnostic::at(quantity.span, message));
            }
        }
        if !quantities.iter().any(|quantity| zero.depends_on(quantity)) {
            return Err(Diagnostic::at(
                left.span.to(right.span),
                "none of the listed quantities is left in this equation",
            )
            .hint("put a new name on the left, as in `M_B = moment(B)`, and list it after `for`"));
        }

        let (left_side, right_side) = self.context.layout.rearranged(&zero, &quantities)?;
        let layout = self.context.layout.with_unknowns(&quantities);
        let shown = |value: Value| Expression {
            formula: layout.formula(&value),
            value,
        };
        let relation = Box::new(Relation {
            left: shown(left_side),
            right: shown(right_side),
            quantities,
        });

        if let Some(steps) = steps {
            let asked = Inline::Code(self.context.typed(left.span.to(right.span)).to_owned());
            let solved = self
                .context
                .layout
                .formula(&left_value)
                .equals(self.context.layout.formula(&right_value));
            let factor = (&relation.left.value - &relation.right.value)
                .over(&zero)
                .ok();
            let factor = factor
                .filter(|factor| !factor.is_one())
                .map(|factor| self.context.layout.formula(&factor));
            steps.push(rearranging(asked, solved, factor, &relation));
        }

        // Later lines know the name on the left by its value, and other new names as symbols.
        if let Some(defined) = defined {
            let meaning = Meaning::Value {
                value: right_value,
                bounds: self.domain.bounds.clone(),
                span: left.span,
            };
            self.names.insert(defined.clone(), meaning);
        }
        for (quantity, variable) in listed.iter().zip(&relation.quantities) {
            if !self.names.contains(&quantity.value) {
                self.names.declare(variable);
            }
        }
        self.names.refuse_if_taken(name)?;
        self.names.insert(
            name.value.clone(),
            Meaning::Equation(relation.clone(), name.span),
        );
        Ok(Finding {
            name: name.value.clone(),
            label: Formula::Word(name.value.to_string()),
            meaning: None,
            remarks: self.remarks_on_bounds(),
            span,
            caption: None,
            is_default: false,
            answer: Answer::Equation(relation),
        })
    }

    fn quantity_named(&self, name: &Spanned<Name>) -> Result<Variable> {
        match self.names.get(&name.value) {
            Some(Meaning::Symbol(symbol) | Meaning::Bound(symbol)) => Ok(symbol.clone()),
            None | Some(Meaning::Value { .. }) => Ok(Variable::Auxiliary(name.value.clone())),
            Some(Meaning::Place(_) | Meaning::Equation(..) | Meaning::Table(_)) => {
                let message = format!(
                    "`{}` is not a quantity that an equation can relate",
                    name.value
                );
                Err(Diagnostic::at(name.span, message)
                    .hint("list symbols, and the name on the left"))
            }
        }
    }
}

/// The step from the equation as it is `asked` and `solved`, times `factor`, to the relation.
fn rearranging(
    asked: Inline,
    solved: Formula,
    factor: Option<Formula>,
    relation: &Relation,
) -> Step {
    let names = relation.quantities.iter().filter_map(Variable::name);
    let quantities = Prose::list(names.map(Formula::Symbol));
    let action = match factor {
        Some(factor) => prose!["Multiply by ", factor, ", and gather "],
        None => prose!["Gather "],
    };
    let rearranged = relation
        .left
        .formula
        .clone()
        .equals(relation.right.formula.clone());
    Step {
        title: prose!["The equation in ", quantities.clone()],
        blocks: vec![
            Block::Paragraph(prose!["With the solution put in, ", asked, " reads"]),
            Block::Equations(vec![solved.into()]),
            Block::Paragraph(prose![action, quantities, " on the left:"]),
            Block::Equations(vec![rearranged.into()]),
        ],
    }
}
