//! Reads a call of a function.

use super::quantity::is_unit_word;
use super::{Depth, comma, literal, sum};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::{excerpt, nearest};
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Side};

/// Functions that the language lacks, in terms of those that it has. `@` is the bracketed argument.
const MISSING: [(&str, &str); 9] = [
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
    let Some(function) = Function::named(name.text()) else {
        return general_load(node, &name, depth)
            .ok_or_else(|| unknown_function(node.source(), node.span(), name.span()));
    };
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

/// The call as one of a load that is any function, unless it was surely meant otherwise. Whether the
/// problem has such a load is seen once all of it is read.
fn general_load(call: &Node, name: &Node, depth: Depth) -> Option<ExprKind> {
    let word = name.text();
    let lacking = MISSING.iter().map(|(own, _)| *own).chain(["log"]);
    let functions = Function::ALL.iter().map(|function| function.name());
    let symbol = literal::symbol(name).ok()?;
    if matches!(symbol.as_str(), "M" | "V" | "y" | "x" | "pi")
        || nearest(word, functions.chain(lacking)).is_some()
    {
        return None;
    }
    let mut arguments = call.all(Rule::argument);
    let (only, None) = (arguments.next()?, arguments.next()) else {
        return None;
    };
    let point @ Argument::Value(_) = argument(&only, Function::GeneralLoad, depth).ok()? else {
        return None;
    };
    let symbol = Expr {
        kind: ExprKind::Name(symbol),
        span: name.span(),
    };
    Some(ExprKind::Call {
        function: name.spanned(Function::GeneralLoad),
        arguments: vec![Argument::Value(symbol), point],
    })
}

pub fn unknown_function(source: &str, call: Span, name: Span) -> Diagnostic {
    let word = excerpt(&source[name.range()]);
    let refusal = Diagnostic::at(name, format!("`{word}` is not a function"));
    // Round brackets about the call widen its span on both sides.
    let opened = source[call.start..name.start].matches('(').count();
    let bracket = (0..opened).fold(source[name.end..call.end].trim(), |text, _| {
        text.strip_suffix(')').unwrap_or(text).trim_end()
    });
    let bracket = excerpt(bracket);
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
    let meant = match word.to_lowercase().as_str() {
        "force" | "tension" | "compression" => {
            Some("the axial force, with tension positive, is `axial@`")
        }
        "displacement" => {
            Some("write `deflection@` for the vertical one, or `sway@` for the horizontal one")
        }
        _ => None,
    };
    if let Some(hint) = meant {
        return refusal.hint(hint.replace('@', &bracket));
    }
    let refusal = match bracket.as_str() {
        "(x)" if matches!(word.as_str(), "M" | "V" | "y") => refusal,
        "(x)" => refusal
            .hint(format!(
                "write out its formula in `x`, as in `{word}_0*x/L`"
            ))
            .hint(format!(
                "for a load that is any function, write `distributed {word}(x)`"
            )),
        _ if is_unit_word(&word)
            && bracket
                .chars()
                .all(|own| own.is_alphabetic() || "( )".contains(own)) =>
        {
            refusal
                .hint("a label goes in a comment, after `#`")
                .hint(format!("to multiply, write `{word} * {bracket}`"))
        }
        _ => refusal.hint(format!("to multiply, write `{word}*{bracket}`")),
    };
    match word.as_str() {
        "M" => refusal.hint(format!("the bending moment is `moment{bracket}`")),
        "V" => refusal.hint(format!("the shear force is `shear{bracket}`")),
        "y" => refusal.hint(format!("the deflection is `deflection{bracket}`")),
        _ => refusal,
    }
}
