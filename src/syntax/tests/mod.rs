//! Tests of reading a file, by subject, and what they share.

mod ambiguity;
mod encodings;
mod expressions;
mod files;
mod limits;
mod messages;
mod properties;
mod statements;
mod typing;
mod units;

use super::tree::{Argument, Expr, ExprKind, File, Operation, Sign};
use super::{parse, parse_expression};
use crate::diagnostic::Diagnostic;

#[track_caller]
fn file(text: &str) -> File {
    parse(text, "unnamed").unwrap_or_else(|errors| panic!("`{text}` is refused: {errors:#?}"))
}

/// The tree of a file without its spans, so that two ways to type it can be compared.
#[track_caller]
fn meaning(text: &str) -> String {
    let tree = format!("{:?}", file(text));
    let pieces = tree.split("Span { start").enumerate();
    pieces
        .map(|(index, piece)| {
            if index == 0 {
                piece
            } else {
                piece.split_once('}').unwrap().1
            }
        })
        .collect()
}

#[track_caller]
fn assert_same(pairs: &[(&str, &str)]) {
    for (typed, clean) in pairs {
        assert_eq!(meaning(typed), meaning(clean), "`{typed}`");
    }
}

#[track_caller]
fn errors(text: &str) -> Vec<Diagnostic> {
    parse(text, "unnamed")
        .err()
        .unwrap_or_else(|| panic!("`{text}` is accepted"))
}

/// Each text has one error, and its message or a hint has the given words.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let errors = errors(text);
        let [error] = errors.as_slice() else {
            panic!("`{text}` has several errors: {errors:#?}");
        };
        let mut said = error.hints.iter().chain([&error.message]);
        assert!(
            said.any(|line| line.contains(words)),
            "no `{words}` in {error:#?}"
        );
    }
}

#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let value = parse_expression(text).unwrap_or_else(|error| panic!("`{text}`: {error:#?}"));
        assert_eq!(bracketed(&value), *expected, "`{text}`");
    }
}

/// With every operation in round brackets, and every quantity and fraction in square ones.
fn bracketed(value: &Expr) -> String {
    let chain = |parts: Vec<(&str, &Expr)>| {
        let text: String = parts
            .iter()
            .map(|(operator, part)| format!("{operator}{}", bracketed(part)))
            .collect();
        format!("({})", &text[1..])
    };
    match &value.kind {
        ExprKind::Number(number) if number.value.is_integer() => number.value.to_string(),
        ExprKind::Number(number) => format!("[{}]", number.value),
        ExprKind::Quantity(number, unit) => format!("[{} {unit}]", number.value),
        ExprKind::Name(name) => name.to_string(),
        ExprKind::Pi => "π".to_owned(),
        ExprKind::Negate(inner) => format!("(-{})", bracketed(inner)),
        ExprKind::Sum(terms) => chain(
            terms
                .iter()
                .map(|term| (if term.sign == Sign::Plus { "+" } else { "-" }, &term.value))
                .collect(),
        ),
        ExprKind::Product(factors) => chain(
            factors
                .iter()
                .map(|factor| {
                    (
                        if factor.operation == Operation::Divide {
                            "/"
                        } else {
                            "*"
                        },
                        &factor.value,
                    )
                })
                .collect(),
        ),
        ExprKind::Power { base, exponent } => chain(vec![("^", base), ("^", exponent)]),
        ExprKind::Macaulay { argument, power } => {
            let power = power.as_ref().map(|power| format!("^{}", bracketed(power)));
            format!("<{}>{}", bracketed(argument), power.unwrap_or_default())
        }
        ExprKind::Call {
            function,
            arguments,
        } => {
            let arguments: Vec<String> = arguments.iter().map(bracketed_argument).collect();
            format!("{}({})", function.value.name(), arguments.join(", "))
        }
    }
}

fn bracketed_argument(argument: &Argument) -> String {
    match argument {
        Argument::Value(value) => bracketed(value),
        Argument::Side(side) => format!("{:?}", side.value),
        Argument::Equation(left, right) => format!("{} = {}", bracketed(left), bracketed(right)),
    }
}
