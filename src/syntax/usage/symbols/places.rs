//! Symbols that were likely meant as a place or a distance on the structure.

use super::suspect::{Suspect, Suspicion};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::ExprKind;
use crate::syntax::usage::census::{Mention, Slot};

/// Words for a position, each with the place that it suggests and what makes that of the length.
#[rustfmt::skip]
const PLACES: [(&[&str], &str, Option<&str>); 3] = [
    (&["start", "begin", "beginning", "origin", "zero", "left_end"], "the left end", None),
    (&["midspan", "mid_span", "middle", "mid", "midpoint", "midway", "half", "centre", "center"], "the middle", Some("/2")),
    (&["end", "tip", "free_end", "right_end", "length", "span"], "the right end", Some("")),
];

/// `point P at midspan`
pub fn word_for_a_place(suspect: &Suspect) -> Option<Suspicion> {
    let word = suspect.first.name.to_lowercase();
    let (_, place, share) = PLACES
        .iter()
        .find(|(words, ..)| words.contains(&word.as_str()))?;
    let is_position = |own: &&Mention| own.slot == Slot::Position || !own.slot.is_input();
    let (context, after) = (suspect.context, suspect.after(suspect.first));
    let length = context.length.map(|length| {
        match (&length.kind, excerpt(context.census.text(length.span))) {
            (ExprKind::Sum(_), text) => format!("({text})"),
            (_, text) => text,
        }
    });
    let hint = match (share, length) {
        (None, _) => format!("for {place}, write `0`"),
        (Some(share), Some(length)) => format!("for {place}, write `{length}{share}`"),
        _ => format!("for {place}, write its distance"),
    };
    let mut doubt = suspect.doubt("a particular place", hint);
    doubt.span.end += ["-span", "-point"]
        .iter()
        .find(|own| after.starts_with(*own))
        .map_or(0, |own| own.len());
    suspect.all.iter().all(is_position).then_some(doubt)
}

/// `at kL`, where only `L` is a symbol elsewhere.
pub fn share_of_the_length(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let length = context.census.text(context.length?.span);
    let share = first
        .written
        .strip_suffix(length)
        .filter(|_| context.has_symbol(length))?;
    let is_doubted = share.chars().count() == 1 && share != "x" && first.slot == Slot::Position;
    is_doubted.then(|| {
        suspect.doubt(
            "a product",
            format!("to multiply, write `{share}*{length}`"),
        )
    })
}

/// `at L2` or `at 3L4`, where `L` is the length and no other symbol is numbered like it.
pub fn fraction_without_its_stroke(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let length = context.census.text(context.length?.span);
    let number_of = |name: &str| name.strip_prefix(length)?.parse::<u8>().ok();
    let divisor = number_of(first.written).filter(|divisor| *divisor > 1)?;
    let mut names = context.mentions.keys().chain(&context.census.given);
    let is_alone = !names.any(|own| *own != first.name && number_of(own).is_some());
    (is_alone && first.slot == Slot::Position && context.has_symbol(length)).then(|| {
        suspect.doubt(
            "a fraction of the length",
            format!("to divide, write `{length}/{divisor}`"),
        )
    })
}

/// `distributed q*X/L`
pub fn other_coordinate(suspect: &Suspect) -> Option<Suspicion> {
    let is_in_curve =
        |own: &&Mention| own.slot == Slot::Curve || own.slot == Slot::Stiffness && own.name == "X";
    let is_doubted = matches!(suspect.first.name, "X" | "z" | "s" | "xi" | "chi")
        && suspect.all.iter().all(is_in_curve);
    (is_doubted && !suspect.stands_with(|own| own == "x"))
        .then(|| suspect.doubt("the coordinate", "the distance along the beam is `x`"))
}

/// `point P at L/2`, on a beam whose length is not called `L`.
pub fn unnamed_length(suspect: &Suspect) -> Option<Suspicion> {
    let length = excerpt(suspect.context.census.text(suspect.context.length?.span));
    let has = |slot| suspect.all.iter().any(|own| own.slot == slot);
    let is_doubted = suspect.first.name == "L"
        && !has(Slot::Length)
        && (has(Slot::Position) || has(Slot::Curve));
    let hint = format!("for the length, add the line `let L = {length}`");
    is_doubted.then(|| suspect.doubt("the length of the beam", hint))
}

/// `at AB/2`, between the places `A` and `B`.
pub fn distance_between_places(suspect: &Suspect) -> Option<Suspicion> {
    let (from, to) = suspect.first.name.split_at_checked(1)?;
    let labels = &suspect.context.census.labels;
    let is_doubted =
        suspect.first.slot == Slot::Position && labels.contains(from) && labels.contains(to);
    let hint = format!("for that distance, write `({to} - {from})`");
    is_doubted.then(|| suspect.doubt("the distance between two places", hint))
}

/// `point P at C`, where no support or hinge has that name.
pub fn unnamed_place(suspect: &Suspect) -> Option<Suspicion> {
    let is_label = matches!(suspect.first.name.as_bytes(), [b'A'..=b'G']);
    let is_position = |own: &&Mention| {
        own.slot == Slot::Position && own.within.span == own.span || !own.slot.is_input()
    };
    let hint = format!(
        "write its distance, or name the place, as in `let {} = …`",
        suspect.first.name
    );
    (is_label && suspect.all.iter().all(is_position)).then(|| suspect.doubt("a named place", hint))
}
