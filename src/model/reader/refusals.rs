//! Why an expression cannot describe the structure.

use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::layout::Layout;
use crate::syntax::tree;

/// What to offer for `E` or `I`, where a problem has only the symbol `EI`.
pub fn rigidity_hint(name: &Name) -> Option<&'static str> {
    matches!(name.as_str(), "E" | "I").then_some(
        "the stiffness `EI` is one symbol; use that, or state `stiffness E*I` in the problem for two",
    )
}

pub fn coordinate_misused(span: Span, what: &str) -> Diagnostic {
    let message = format!("`x` is the coordinate along the beam, so it cannot be {what}");
    Diagnostic::at(span, message).hint("use another name, such as `a` or `L`")
}

pub fn defined_by_itself(name: &Name, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("`{name}` is defined by itself"))
        .note("the name of a support or hinge stands for its position")
        .hint("use one name for the place or the `let`, and another for the symbol")
}

pub fn undecided_bracket(span: Span, what: &str) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("{what} cannot hold a bracket or `abs` that is undecided"),
    )
    .hint("settle its sign with `assume`")
}

pub fn off_the_member(
    structure: &tree::Structure,
    [position, length]: [&Value; 2],
    span: Span,
) -> Diagnostic {
    const DIGITS: u32 = 6;
    let noun = match structure {
        tree::Structure::Beam(_) => "beam",
        tree::Structure::Frame(_) => "member",
    };
    let layout = Layout::default().with_decimals(true);
    let [position, length] = [position, length].map(|value| {
        let mut formula = layout.formula(value);
        let is_rounded = formula.round_if_long(DIGITS);
        format!("{}{formula}", if is_rounded { "about " } else { "" })
    });
    Diagnostic::at(span, format!("this position is off the {noun}"))
        .label(span, format!("this is {position}"))
        .note(format!("the length is {length}"))
        .hint(format!("write a position from 0 to {length}"))
}
