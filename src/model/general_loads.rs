//! Loads that are any function, such as `q(x)`, and the loads that `subs` puts in their place.

use std::collections::BTreeMap;

use super::census::{self, Entry};
use super::evaluate::bare_name;
use super::reader::DEFAULT_RIGIDITY;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::notation::layout::Role;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Problem, Statement, descendants};

/// The symbols of each LOAD in `subs(…, q(x), LOAD)`, which count as those of `distributed LOAD` would.
pub fn new_symbols(problem: &Problem, lets: &BTreeMap<Name, &Expr>) -> BTreeMap<Name, Entry> {
    let statements = || problem.statements.iter().map(|line| &line.value);
    let parts = statements().flat_map(Statement::expressions);
    let loads = parts.flat_map(descendants).filter_map(replacing_load);
    let uses: Vec<_> = loads.map(|load| (load, Some(Role::Load))).collect();
    let mut found = census::take(&uses, lets);
    found.remove(&Name::new(DEFAULT_RIGIDITY));
    found.retain(|name, _| !is_implied_place(name));
    for statement in statements() {
        if let Some(name) = statement.defined_name() {
            found.remove(&name.value);
        }
    }
    for name in uses
        .iter()
        .flat_map(|(load, _)| descendants(load))
        .filter_map(dummy)
    {
        found.remove(name);
    }
    found
}

pub fn refuse_large_deflections(problem: &Problem, theory: Span) -> Result<()> {
    let Some((name, stated)) = problem.general_loads().pop_first() else {
        return Ok(());
    };
    let message = format!("large deflections cannot be derived for any load `{name}(x)`");
    Err(Diagnostic::at(stated, message)
        .label(theory, "the effects of loads do not add up in this theory")
        .hint(format!(
            "write out its formula in `x`, as in `{name}_0*x/L`"
        )))
}

fn arguments_of(expr: &Expr, wanted: Function) -> Option<&[Argument]> {
    match &expr.kind {
        ExprKind::Call {
            function,
            arguments,
        } if function.value == wanted => Some(arguments),
        _ => None,
    }
}

fn replacing_load(expr: &Expr) -> Option<&Expr> {
    match arguments_of(expr, Function::Subs)? {
        [_, Argument::Value(old), Argument::Value(new)] => old.as_general_load().map(|_| new),
        _ => None,
    }
}

fn dummy(expr: &Expr) -> Option<&Name> {
    match arguments_of(expr, Function::Integrate)? {
        [_, Argument::Value(symbol), ..] => bare_name(symbol),
        _ => None,
    }
}

/// Whether it may be `S0`, `S1`, …, which `spans` makes.
fn is_implied_place(name: &Name) -> bool {
    (name.as_str().strip_prefix('S')).is_some_and(|number| number.parse::<u32>().is_ok())
}
