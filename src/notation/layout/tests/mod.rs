mod forms;
mod soundness;

use super::{Layout, Role};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::testing;
use crate::algebra::value::{Value, Variable};

const SYMBOLS: [(&str, Role); 6] = [
    ("L l h l_1 l_2 l_3 a b c f", Role::Geometry),
    (
        "P Q H q w q_1 q_2 w_1 w_2 w_3 M_1 M_2 M_A M_B M_C",
        Role::Load,
    ),
    ("theta_A theta_B d y_A y_C", Role::Movement),
    ("EI E I EI_1 EI_2 EI_b EI_c", Role::Rigidity),
    ("k_1", Role::Spring),
    ("r", Role::Geometry),
];

/// A beam of length L or l, with x and the positions a and b on it.
fn layout() -> Layout {
    let symbols: Vec<(Variable, Role)> = SYMBOLS
        .iter()
        .flat_map(|(names, role)| names.split(' ').map(|name| (Variable::symbol(name), *role)))
        .collect();
    let actions = symbols
        .iter()
        .filter(|(_, role)| matches!(role, Role::Load | Role::Movement));
    let free = Assumptions::with_either_sign(actions.map(|(symbol, _)| symbol.clone()));
    let facts = ["L - a", "L - b", "L - x", "l - x", "r - 1"];
    let assumptions = facts.iter().fold(free, |known, fact| {
        known.with_positive(&testing::value(fact)).unwrap()
    });
    Layout::new(symbols, assumptions)
}

/// The value of `text`, with the names and assumptions of `layout`.
fn read(text: &str, layout: &Layout) -> Value {
    let known = &layout.assumptions;
    let names = layout
        .names
        .iter()
        .map(|(name, meaning)| (Variable::Symbol(name.clone()), meaning.clone()));
    let value = testing::read(text, known).unwrap();
    value
        .substitute_all(&names.collect::<Vec<_>>(), known)
        .unwrap()
}

/// Panics unless `text` reads back as `value`.
#[track_caller]
fn assert_reads_as(text: &str, value: &Value, layout: &Layout) {
    let is_same = layout.assumptions.are_identical(&read(text, layout), value);
    assert_eq!(is_same, Ok(true), "{text} is not {value:?}");
}
