//! `relate`: an equation among quantities, rearranged as a textbook gives it.

use super::evaluator::Evaluator;
use super::names::Meaning;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Answer, Expression, Finding, Relation};
use crate::document::text::{Prose, prose};
use crate::methods::goals::Target;
use crate::model::evaluate::bare_name;
use crate::model::evaluate::names;
use crate::model::typed::as_typed;
use crate::notation::formula::Formula;
use crate::syntax::tree::Statement;
use crate::syntax::tree::{Expr, Spanned};

impl Evaluator<'_> {
    pub fn relate(
        &mut self,
        name: &Spanned<Name>,
        [left, right]: [&Expr; 2],
        (listed, form): (&[Spanned<Name>], Option<&(Expr, Expr)>),
        span: Span,
    ) -> Result<Finding> {
        self.names.refuse_if_taken(name)?;
        let defined = bare_name(left).filter(|name| !self.names.contains(name));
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
        let mut relation = Box::new(Relation {
            form: None,
            left: shown(left_side),
            right: shown(right_side),
            quantities,
        });

        let mut remarks = Vec::new();
        if let Some((left, right)) = form {
            relation.form = Some(self.proved_form(&zero, &symbols, [left, right])?);
            remarks.extend(self.names_defined([left, right]));
        }
        remarks.extend(self.remarks_on_bounds());
        self.add_goal(
            &name.value,
            Target::Relation(relation.clone(), [left_value, right_value.clone()]),
        );
        if let Some(defined) = defined {
            self.goals.define_by_last(defined, right_value.clone());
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
            remarks,
            span,
            caption: None,
            under: None,
            is_default: false,
            answer: Answer::Equation(relation),
        })
    }

    /// The equation of `sides` as it is typed, once it is proved to be `zero` = 0 but for a factor.
    fn proved_form(
        &mut self,
        zero: &Value,
        symbols: &[Variable],
        sides: [&Expr; 2],
    ) -> Result<Expression> {
        let [left, right] = self.sides_in(symbols, sides)?;
        let value = left - right;
        // The coefficients of one quantity tell the factor.
        let quantity = symbols.iter().find(|own| zero.depends_on(own));
        let factor = quantity.and_then(|own| {
            value
                .partial_derivative(own)
                .over(&zero.partial_derivative(own))
                .ok()
        });
        let factor = factor
            .filter(|own| !own.is_zero() && symbols.iter().all(|symbol| !own.depends_on(symbol)));
        if !factor.map_or(Ok(false), |own| {
            self.domain.assumptions.are_identical(&value, &(own * zero))
        })? {
            let message = "this is not the equation that is related, in any multiple";
            return Err(Diagnostic::at(sides[0].span.to(sides[1].span), message)
                .hint("leave out `as` and what follows, to see the equation"));
        }
        let [left, right] = sides.map(|own| as_typed(own, &self.context.problem.units));
        Ok(Expression {
            value,
            formula: left.equals(right),
        })
    }

    /// What the `let` names in `sides` stand for, unless the report lists them by itself.
    fn names_defined(&self, sides: [&Expr; 2]) -> Option<Prose> {
        let problem = self.context.problem;
        let is_used = |name: &Name| {
            sides
                .into_iter()
                .flat_map(names)
                .any(|(own, _)| own == name)
        };
        let definitions =
            self.context
                .tree
                .statements
                .iter()
                .filter_map(|line| match &line.value {
                    Statement::Let { name, value }
                        if is_used(&name.value)
                            && problem
                                .abbreviations
                                .iter()
                                .all(|(own, _)| *own != name.value) =>
                    {
                        Some(
                            Formula::Symbol(name.value.clone())
                                .equals(as_typed(value, &problem.units)),
                        )
                    }
                    _ => None,
                });
        let definitions: Vec<Formula> = definitions.collect();
        (!definitions.is_empty()).then(|| prose!["Here ", Prose::list(definitions), "."])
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
