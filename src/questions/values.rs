//! The values of expressions that ask nothing of the solution, once the questions are answered.

use std::collections::BTreeMap;

use super::Answers;
use super::names::Meaning;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Call, Scope, evaluate};
use crate::model::units::Units;
use crate::syntax::tree::Expr;

pub struct Values<'a> {
    answers: &'a Answers<'a>,
    /// Names that the problem does not have.
    further: BTreeMap<Name, Value>,
}

impl<'a> Values<'a> {
    pub fn of(answers: &'a Answers<'a>) -> Self {
        let further = BTreeMap::new();
        Self { answers, further }
    }

    pub fn define(&mut self, name: &Name, expr: &Expr) {
        let value = self.value(expr);
        self.further.extend(value.map(|own| (name.clone(), own)));
    }

    /// In the problem's symbols and its working units.
    pub fn value(&self, expr: &Expr) -> Option<Value> {
        evaluate(expr, &mut &*self).ok()
    }

    /// At the given numbers, if those leave no symbol.
    pub fn number(&self, expr: &Expr) -> Option<Value> {
        let there = self.answers.given.put_into(&self.value(expr)?);
        there.ok().filter(Value::is_constant)
    }
}

impl Scope for &Values<'_> {
    fn assumptions(&self) -> &Assumptions {
        &self.answers.context.standing
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Value> {
        match (self.further.get(name), self.answers.names.get(name)) {
            (Some(value), _) | (_, Some(Meaning::Place(value) | Meaning::Value { value, .. })) => {
                Ok(value.clone())
            }
            (_, Some(Meaning::Symbol(symbol))) => Ok(symbol.into()),
            _ => Err(Diagnostic::at(span, "this has no value")),
        }
    }

    fn units(&self) -> &Units {
        &self.answers.context.problem.units
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        Err(Diagnostic::at(call.span, "this is a question"))
    }
}
