//! Reading a printed formula back, as a snapshot stores it.

use std::collections::BTreeMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Call, Scope, evaluate, is_coordinate};
use crate::syntax::parse_expression;
use crate::syntax::tree::{Function, Number, Unit};

/// The value of `text`. A name is one of `variables`, else one of `parts`, else a new symbol.
/// Each part may use those before it.
pub fn read_value(
    text: &str,
    variables: &[Variable],
    parts: &[(Name, String)],
    assumptions: &Assumptions,
) -> Result<Value> {
    let named = variables
        .iter()
        .filter_map(|variable| Some((variable.name()?, variable.into())));
    let mut scope = Stored {
        names: named.collect(),
        assumptions,
    };
    for (name, text) in parts {
        if !scope.names.contains_key(name) {
            let value = evaluate(&parse_expression(text)?, &mut scope)?;
            scope.names.insert(name.clone(), value);
        }
    }
    evaluate(&parse_expression(text)?, &mut scope)
}

struct Stored<'a> {
    names: BTreeMap<Name, Value>,
    assumptions: &'a Assumptions,
}

impl Scope for Stored<'_> {
    fn assumptions(&self) -> &Assumptions {
        self.assumptions
    }

    fn name(&mut self, name: &Name, _: Span) -> Result<Value> {
        Ok(match self.names.get(name) {
            Some(value) => value.clone(),
            None if is_coordinate(name) => Value::coordinate(),
            None => Variable::Symbol(name.clone()).into(),
        })
    }

    fn quantity(&mut self, _: &Number, unit: &Unit) -> Result<Value> {
        Err(Diagnostic::at(
            unit.span,
            "a stored formula has no unit in it",
        ))
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        if call.function == Function::Root {
            return super::roots::root(self, call);
        }
        let name = call.function.name();
        Err(Diagnostic::at(
            call.span,
            format!("a stored formula has no `{name}` in it"),
        ))
    }
}
