//! The direction of a load. `up`, `down`, `left` and `right` are reserved; a bearing such as
//! `normal` is not, and may be a symbol too.

use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{self, Node, Rule};
use crate::syntax::tree::{Bearing, Direction, Vertical};

/// The bearings that a frame takes.
pub const BEARINGS: [&str; 5] = ["normal", "perpendicular", "along", "horizontal", "vertical"];

pub fn is_bearing(word: &str) -> bool {
    grammar::matches(Rule::bearing, word)
}

/// Whether `word` starts a clause that the grammar may take for a factor after a number.
pub fn is_clause_word(word: &str) -> bool {
    // Most symbols are short or have a subscript, and a parse that fails is slow.
    word.len() > 2
        && word.bytes().all(|own| own.is_ascii_alphabetic())
        && (is_bearing(word)
            || grammar::matches(Rule::angle_word, word)
            || grammar::matches(Rule::section_word, word))
}

/// The word that ends `product` after a number, unless it is a symbol of the problem.
pub fn word_after_number<'a>(product: &Node<'a>) -> Option<Node<'a>> {
    let factor = product.children().last()?;
    let (number, word) = (factor.first(Rule::coefficient)?, factor.first(Rule::power)?);
    (number.span().end < word.span().start && !word.is_symbol()).then_some(word)
}

/// The last value of each clause of `statement`.
fn values<'a>(statement: &Node<'a>) -> impl Iterator<Item = Node<'a>> {
    statement
        .children()
        .filter_map(|clause| match clause.rule() {
            Rule::sum => Some(clause),
            _ => clause.all(Rule::sum).last(),
        })
}

/// A bearing that ends a value of `load` after a number.
pub fn after_number<'a>(load: &Node<'a>) -> Option<Node<'a>> {
    let words = values(load).filter_map(|sum| word_after_number(&sum.children().last()?));
    words.into_iter().find(|word| is_bearing(word.text()))
}

/// The word of `10 angle -60 deg`, which the grammar takes for a difference, and what follows it.
pub fn signed_angle<'a>(statement: &Node<'a>) -> Option<(Node<'a>, Span)> {
    values(statement).find_map(|sum| {
        let mut words = sum
            .all(Rule::product)
            .filter_map(|own| word_after_number(&own));
        let word = words.find(|word| grammar::matches(Rule::angle_word, word.text()))?;
        let rest = Span::new(word.span().end, sum.span().end);
        (rest.start < rest.end).then_some((word, rest))
    })
}

pub fn vertical(word: &Node) -> Vertical {
    if word.starts_with("up") {
        Vertical::Up
    } else {
        Vertical::Down
    }
}

pub fn on_beam(direction: Option<Node>, bearing: Option<Node>) -> Result<Bearing> {
    let is_any = |word: &Node, stems: &[&str]| stems.iter().any(|stem| word.starts_with(stem));
    let is_across =
        |word: &Node| is_any(word, &["vertical", "normal", "perpendicular", "transverse"]);
    let is_along = |word: &Node| is_any(word, &["horizontal", "along"]);
    let is_level = direction
        .as_ref()
        .map(|word| is_any(word, &["left", "right"]));
    match (&bearing, &direction, is_level) {
        (Some(word), Some(other), Some(true)) if is_across(word) => Err(conflict(word, other)),
        (Some(word), Some(other), Some(false)) if is_along(word) => Err(conflict(word, other)),
        (Some(word), None, _) if is_along(word) => Ok(Bearing::Global(Direction::Right)),
        (Some(word), ..) if !is_across(word) && !is_along(word) => Err(unclear(word)),
        _ => on_frame(direction, None),
    }
}

fn unclear(word: &Node) -> Diagnostic {
    let message = format!("`{}` does not say which way the load acts", word.text());
    Diagnostic::at(word.span(), message).hint("write `right`, `left`, `up` or `down`")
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
            return Err(unclear(&word)
                .hint("on a member, `along` is from its first node to its second, and `normal` toward the right-hand side of that walk"));
        }
    };
    match (direction, meant, stated) {
        (None, meant, _) => Ok(meant),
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
