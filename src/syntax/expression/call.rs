//! Reads a call of a function.

use super::{Depth, comma, sum};
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::{excerpt, nearest};
use crate::syntax::tree::{Argument, ExprKind, Function, Side};

pub(super) fn read(node: &Node, depth: Depth) -> Result<ExprKind> {
    let name = node.children().expect_next();
    let function = Function::named(name.text()).ok_or_else(|| unknown_function(node, &name))?;
    if function.takes_adjacent_numbers() {
        comma::check_counted_list(node)?;
    } else {
        comma::check_open_list(node)?;
    }
    let arguments = node
        .all(Rule::argument)
        .map(|child| argument(&child, depth));
    Ok(ExprKind::Call {
        function: name.spanned(function),
        arguments: arguments.collect::<Result<_>>()?,
    })
}

fn argument(node: &Node, depth: Depth) -> Result<Argument> {
    let mut parts = node.children();
    let first = parts.expect_next();
    if first.rule() == Rule::side {
        let side = if first.starts_with("left") {
            Side::Left
        } else {
            Side::Right
        };
        return Ok(Argument::Side(first.spanned(side)));
    }
    let value = sum(&first, depth)?;
    Ok(match parts.last() {
        Some(right) => Argument::Equation(value, sum(&right, depth)?),
        None => Argument::Value(value),
    })
}

fn unknown_function(call: &Node, name: &Node) -> Diagnostic {
    let word = excerpt(name.text());
    let refusal = Diagnostic::at(name.span(), format!("`{word}` is not a function"));
    if word.eq_ignore_ascii_case("log") {
        return refusal.hint("the natural logarithm is `ln`");
    }
    if let Some(meant) = nearest(&word, Function::ALL.iter().map(|function| function.name())) {
        return refusal.hint(format!("did you mean `{meant}`?"));
    }
    let bracket = excerpt(call.text()[name.text().len()..].trim_start());
    let refusal = refusal.hint(format!("to multiply, write `{word}*{bracket}`"));
    match word.as_str() {
        "M" => refusal.hint(format!("the bending moment is `moment{bracket}`")),
        "V" => refusal.hint(format!("the shear force is `shear{bracket}`")),
        "y" => refusal.hint(format!("the deflection is `deflection{bracket}`")),
        _ => refusal,
    }
}
