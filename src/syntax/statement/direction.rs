//! The direction of a load. `up`, `down`, `left` and `right` are reserved; a bearing such as
//! `normal` is not, and may be a symbol too.

use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::grammar::{self, Node, Rule};
use crate::syntax::tree::{Bearing, Direction, Vertical};

/// The bearings that a frame takes.
pub const BEARINGS: [&str; 5] = ["normal", "perpendicular", "along", "horizontal", "vertical"];

pub fn is_bearing(word: &str) -> bool {
    grammar::matches(Rule::bearing, word)
}

/// A bearing that ends a value of `load` after a number, and is no symbol of the problem.
pub fn after_number<'a>(load: &Node<'a>) -> Option<Node<'a>> {
    load.children().find_map(|clause| {
        let sum = match clause.rule() {
            Rule::sum => clause,
            _ => clause.all(Rule::sum).last()?,
        };
        let factor = sum.children().last()?.children().last()?;
        let (number, word) = (factor.first(Rule::coefficient)?, factor.first(Rule::power)?);
        let is_apart = number.span().end < word.span().start;
        (is_apart && is_bearing(word.text()) && !word.is_symbol()).then_some(word)
    })
}

pub fn vertical(word: &Node) -> Vertical {
    if word.starts_with("up") {
        Vertical::Up
    } else {
        Vertical::Down
    }
}

pub fn on_beam(direction: Option<Node>, bearing: Option<Node>) -> Result<Vertical> {
    let is_any = |word: &Node, stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    let Some(word) = bearing
        .filter(|word| !is_any(word, &["vertical", "normal", "perpendicular", "transverse"]))
    else {
        return Ok(direction.as_ref().map(vertical).unwrap_or_default());
    };
    let message = format!(
        "a load on a beam acts up or down, and cannot be `{}`",
        word.text()
    );
    Err(Diagnostic::at(word.span(), message)
        .note("only bending is modelled in a beam")
        .hint("for a load across the beam, write `down` or `up`")
        .hint("for horizontal loads, describe a `frame`"))
}

pub fn on_frame(direction: Option<Node>, bearing: Option<Node>) -> Result<Bearing> {
    use Direction::{Down, Left, Right, Up};
    let stated = match &direction {
        Some(word) if word.starts_with("up") => Up,
        Some(word) if word.starts_with("left") => Left,
        Some(word) if word.starts_with("right") => Right,
        _ => Down,
    };
    let Some(word) = bearing else {
        return Ok(Bearing::Global(stated));
    };
    let meant = match BEARINGS.into_iter().find(|own| word.starts_with(own)) {
        Some("horizontal") => Bearing::Global(Right),
        Some("vertical") => Bearing::Global(Down),
        Some("along") => Bearing::Along,
        Some(_) => Bearing::Normal,
        None => {
            let message = format!("`{}` does not say which way the load acts", word.text());
            return Err(Diagnostic::at(word.span(), message)
                .hint("write `right`, `left`, `up` or `down`")
                .hint("on a member, `along` is from its first node to its second, and `normal` toward the right-hand side of that walk"));
        }
    };
    match (direction, meant, stated) {
        (None, ..) => Ok(meant),
        (_, Bearing::Global(Right), Left | Right) | (_, Bearing::Global(Down), Up | Down) => {
            Ok(Bearing::Global(stated))
        }
        (Some(other), ..) => Err(conflict(&word, &other)),
    }
}

pub fn conflict(one: &Node, other: &Node) -> Diagnostic {
    Diagnostic::at(other.span(), "this load is given two directions")
        .label(one.span(), "this is the other")
        .hint("keep one of them; a negative size reverses it")
}
