//! Reads a call of a function.

use super::{Depth, comma, sum};
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::{excerpt, nearest};
use crate::syntax::tree::{Argument, ExprKind, Function, Side};

/// Functions that the language lacks, in terms of those that it has. `@` is the bracketed argument.
const MISSING: [(&str, &str); 12] = [
    ("sinh", "((exp(@) - 1/exp(@))/2)"),
    ("cosh", "((exp(@) + 1/exp(@))/2)"),
    ("tanh", "(1 - 2/(exp(@)^2 + 1))"),
    ("cot", "(cos(@)/sin(@))"),
    ("sec", "(1/cos(@))"),
    ("csc", "(1/sin(@))"),
    ("asin", "atan(@/sqrt(1 - @^2))"),
    ("arcsin", "atan(@/sqrt(1 - @^2))"),
    ("acos", "(pi/2 - atan(@/sqrt(1 - @^2)))"),
    ("arccos", "(pi/2 - atan(@/sqrt(1 - @^2)))"),
    ("log10", "(ln(@)/ln(10))"),
    ("cbrt", "@^(1/3)"),
];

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
        .map(|child| argument(&child, function, depth));
    Ok(ExprKind::Call {
        function: name.spanned(function),
        arguments: arguments.collect::<Result<_>>()?,
    })
}

fn argument(node: &Node, function: Function, depth: Depth) -> Result<Argument> {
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
    if first.rule() == Rule::named_node {
        if !function.takes_parts() {
            let message = format!("`{}` does not take a node", function.name());
            return Err(Diagnostic::at(first.span(), message)
                .hint("write a distance from the member's first node"));
        }
        return Ok(Argument::Value(super::place(&first)?));
    }
    let mut value = sum(&first, depth)?;
    // Both arguments are names, so a number there is no length and takes no unit.
    if let (Function::EndMoment, Some(name)) = (function, value.part_name()) {
        value.kind = ExprKind::Name(name);
    }
    Ok(match parts.last() {
        Some(right) => Argument::Equation(value, sum(&right, depth)?),
        None => Argument::Value(value),
    })
}

fn unknown_function(call: &Node, name: &Node) -> Diagnostic {
    let word = excerpt(name.text());
    let refusal = Diagnostic::at(name.span(), format!("`{word}` is not a function"));
    let bracket = excerpt(call.text()[name.text().len()..].trim_start());
    let missing = MISSING
        .iter()
        .find(|(own, _)| own.eq_ignore_ascii_case(&word));
    if let Some((_, formula)) = missing {
        return refusal.hint(format!(
            "write `{}`",
            formula.replace("(@)", &bracket).replace('@', &bracket)
        ));
    }
    if word.eq_ignore_ascii_case("log") {
        return refusal.hint("the natural logarithm is `ln`");
    }
    if let Some(meant) = nearest(&word, Function::ALL.iter().map(|function| function.name())) {
        return refusal.hint(format!("did you mean `{meant}`?"));
    }
    let refusal = match bracket.as_str() {
        "(x)" if matches!(word.as_str(), "M" | "V" | "y") => refusal,
        "(x)" => refusal.hint(format!(
            "write out its formula in `x`, as in `{word}_0*x/L`"
        )),
        _ => refusal.hint(format!("to multiply, write `{word}*{bracket}`")),
    };
    match word.as_str() {
        "M" => refusal.hint(format!("the bending moment is `moment{bracket}`")),
        "V" => refusal.hint(format!("the shear force is `shear{bracket}`")),
        "y" => refusal.hint(format!("the deflection is `deflection{bracket}`")),
        _ => refusal,
    }
}
