//! Reading a printed formula back, as a snapshot stores it.

use std::collections::BTreeMap;

use super::evaluate::{Call, Scope, descendants, evaluate, is_coordinate};
use super::evaluate::{Placed, whole_number};
use super::units::Units;
use crate::algebra::algebraic;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::parse_expression;
use crate::syntax::tree::{ExprKind, Function};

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
        units: Units::default(),
    };
    for (name, text) in parts {
        if !scope.names.contains_key(name) {
            let value = scope.read(text)?;
            scope.names.insert(name.clone(), value);
        }
    }
    scope.read(text)
}

struct Stored<'a> {
    names: BTreeMap<Name, Value>,
    assumptions: &'a Assumptions,
    units: Units,
}

impl Stored<'_> {
    fn read(&mut self, text: &str) -> Result<Value> {
        let expr = parse_expression(text)?;
        match descendants(&expr).find(|part| matches!(part.kind, ExprKind::Quantity(..))) {
            Some(part) => Err(Diagnostic::at(
                part.span,
                "a stored formula has no unit in it",
            )),
            None => evaluate(&expr, self),
        }
    }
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

    fn units(&self) -> &Units {
        &self.units
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        if call.function == Function::Root {
            return root(self, call);
        }
        let name = call.function.name();
        Err(Diagnostic::at(
            call.span,
            format!("a stored formula has no `{name}` in it"),
        ))
    }
}

/// `root(POLYNOMIAL, K)`, a root that no radicals write.
pub fn root(scope: &mut impl Scope, call: Call<'_>) -> Result<Value> {
    let [polynomial, count] = call.values("POLYNOMIAL, NUMBER")?;
    let polynomial = evaluate(polynomial, scope)?;
    let count = whole_number(count, scope, "the number of a root")?;
    algebraic::root(&polynomial, count).at(call.span)
}
