//! Reading a printed formula back, as a snapshot stores it.

use std::collections::BTreeMap;

use super::evaluate::{Call, Scope, bare_name, evaluate, is_coordinate};
use super::evaluate::{Placed, whole_number};
use super::units::Units;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{algebraic, calculus};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::parse_expression;
use crate::syntax::tree::{Expr, ExprKind, Function, descendants};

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
    /// `body`, and the variable of its own that the name `symbol` stands for in it.
    fn bound_in(&mut self, body: &Expr, symbol: &Expr) -> Result<(Value, Variable)> {
        let name = bare_name(symbol)
            .ok_or_else(|| Diagnostic::at(symbol.span, "this must be a single symbol"))?;
        let (outer, variable) = (self.names.clone(), Variable::Auxiliary(name.clone()));
        self.names.insert(name.clone(), (&variable).into());
        let body = evaluate(body, self);
        self.names = outer;
        Ok((body?, variable))
    }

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
        let known = self.assumptions;
        match call.function {
            Function::Root => root(self, call),
            Function::Integrate => {
                let [body, by, from, to] = call.values("VALUE, SYMBOL, FROM, TO")?;
                let (body, by) = self.bound_in(body, by)?;
                let (from, to) = (evaluate(from, self)?, evaluate(to, self)?);
                calculus::integral(&body, &by, &from, &to, known).at(call.span)
            }
            Function::Subs => {
                let [body, symbol, image] = call.values("VALUE, SYMBOL, NEW_VALUE")?;
                let (body, symbol) = self.bound_in(body, symbol)?;
                body.substitute(&symbol, &evaluate(image, self)?, known)
                    .at(call.span)
            }
            Function::Diff => {
                let [body, by] = call.values("VALUE, SYMBOL")?;
                let (body, by) = (evaluate(body, self)?, evaluate(by, self)?);
                let by = by
                    .as_variable()
                    .ok_or_else(|| call.misused("VALUE, SYMBOL"))?;
                calculus::derivative(&body, by).at(call.span)
            }
            other => Err(Diagnostic::at(
                call.span,
                format!("a stored formula has no `{}` in it", other.name()),
            )),
        }
    }
}

/// `root(POLYNOMIAL, K)`, a root that no radicals write.
pub fn root(scope: &mut impl Scope, call: Call<'_>) -> Result<Value> {
    let [polynomial, count] = call.values("POLYNOMIAL, NUMBER")?;
    let polynomial = evaluate(polynomial, scope)?;
    let count = whole_number(count, scope, "the number of a root")?;
    algebraic::root(&polynomial, count).at(call.span)
}
