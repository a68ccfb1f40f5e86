//! The rules that could have come next, in the user's words.

use super::scene::Scene;
use crate::syntax::grammar::Rule;
use crate::syntax::spelling::one_of;

#[rustfmt::skip]
const WORDS: &[(Rule, &[&str])] = &[
    (Rule::at, &["at"]), (Rule::from, &["from"]), (Rule::to, &["to"]), (Rule::on, &["on"]),
    (Rule::of, &["of"]), (Rule::for_word, &["for"]),
    (Rule::step, &["step"]), (Rule::within, &["within"]), (Rule::settles, &["settles"]),
    (Rule::rotates, &["rotates"]), (Rule::stiffness, &["stiffness"]),
    (Rule::vertical, &["up", "down"]), (Rule::direction, &["up", "down", "left", "right"]),
    (Rule::sense, &["clockwise", "counterclockwise", "anticlockwise"]),
    (Rule::patterned, &["patterned"]), (Rule::projected, &["projected"]),
    (Rule::angle_word, &["angle"]), (Rule::depth_word, &["depth"]),
    (Rule::span, &["span"]), (Rule::each, &["each"]),
    (Rule::positive, &["deflection", "moment"]), (Rule::beam_support, &["at"]),
    (Rule::beam_spring, &["at"]), (Rule::beam_release, &["at"]),
    (Rule::bending, &["sagging", "hogging"]), (Rule::theory_name, &["small", "large", "second-order"]),
    (Rule::as_word, &["as"]), (Rule::decimals, &["decimals"]), (Rule::fractions, &["fractions"]),
];

#[rustfmt::skip]
const OTHERS: &[(Rule, &str)] = &[
    (Rule::name, "a name"), (Rule::part, "a name"), (Rule::number, "a number"), (Rule::method_name, "the name of a method"),
    (Rule::unit_power, "a unit"), (Rule::equals, "`=`"), (Rule::unequal, "`!=`"), (Rule::near, "`~`"),
    (Rule::comparison, "`<`"), (Rule::comparison, "`>`"), (Rule::arrow, "`->`"), (Rule::colon, "`:`"),
    (Rule::comma, "`,`"), (Rule::open, "`(`"), (Rule::close, "`)`"), (Rule::percent, "`%`"),
    (Rule::caption, "a text in quotes"),
    (Rule::frame_support, "a node"), (Rule::frame_hinge, "a node"), (Rule::frame_spring, "a node"),
    (Rule::EOI, "the end of the statement"),
];

pub fn clause_words() -> impl Iterator<Item = &'static str> {
    WORDS.iter().flat_map(|(_, words)| words.iter().copied())
}

pub fn words(scene: &Scene) -> Vec<&'static str> {
    let expected = WORDS.iter().filter(|(rule, _)| scene.expects(*rule));
    expected
        .flat_map(|(_, words)| words.iter().copied())
        .collect()
}

/// Operators are left out: they can follow any value, and are seldom what is missing.
pub fn describe(scene: &Scene) -> String {
    if scene.expects_value() {
        return "a value".to_owned();
    }
    let others = OTHERS.iter().filter(|(rule, _)| scene.expects(*rule));
    let choices: Vec<String> = words(scene)
        .iter()
        .map(|word| format!("`{word}`"))
        .chain(others.map(|&(_, text)| text.to_owned()))
        .collect();
    if choices.is_empty() {
        "something else".to_owned()
    } else {
        one_of(&choices)
    }
}
