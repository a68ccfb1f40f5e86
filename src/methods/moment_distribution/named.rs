//! The Hardy Cross table in symbols. Factors and unbalanced moments get names, so that each entry
//! is one short product however long they are.

use super::cycles::Distribution;
use super::{columns, header};
use crate::algebra::formula::Formula;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, Table, prose};
use crate::methods::joints::{Board, Unknown};
use crate::model::frame::End;

/// The letters of the unbalanced moments in the cycles that are shown.
const LETTERS: [&str; 2] = ["u", "v"];

/// What the joint at a place among those that turn is out of balance, as a symbol.
type Unbalanced<'a> = &'a dyn Fn(&mut Board<'_>, usize) -> Value;

/// A number stands for itself.
fn factor(board: &mut Board<'_>, letter: &'static str, end: End, value: &Value) -> Value {
    match value.as_rational() {
        Some(_) => value.clone(),
        None => board.at_end(letter, end, || value.clone()).into(),
    }
}

fn balance(
    board: &mut Board<'_>,
    distribution: &Distribution<'_>,
    end: End,
    unbalanced: Unbalanced<'_>,
) -> Value {
    distribution.factors(end).map_or_else(Value::zero, |own| {
        -factor(board, "d", end, &own.distribution) * unbalanced(board, own.place)
    })
}

fn carried(
    board: &mut Board<'_>,
    distribution: &Distribution<'_>,
    end: End,
    unbalanced: Unbalanced<'_>,
) -> Value {
    distribution
        .factors(end.far())
        .map_or_else(Value::zero, |far| {
            factor(board, "c", end.far(), &far.carry_over)
                * balance(board, distribution, end.far(), unbalanced)
        })
}

/// All that is carried over to the joint at `place`.
fn received(
    board: &mut Board<'_>,
    distribution: &Distribution<'_>,
    place: usize,
    unbalanced: Unbalanced<'_>,
) -> Value {
    let model = board.model;
    let ends = model.joints[model.turning[place]].ends.iter();
    ends.map(|&end| carried(board, distribution, end, unbalanced))
        .sum()
}

/// The symbol of one of `moments`, which are forms in the sways, unless that is zero.
fn named(board: &mut Board<'_>, letter: &'static str, moments: &[Form], place: usize) -> Value {
    if moments[place] == Form::zero() {
        return Value::zero();
    }
    let (joint, values) = (board.model.turning[place], &board.subject.values);
    board
        .at_joint(letter, joint, || moments[place].at(values))
        .into()
}

fn total_at(board: &mut Board<'_>, place: usize) -> Value {
    board.symbol(Unknown::Total(place)).into()
}

/// The sum of the cycles at the joint at `place`, in terms of those at its neighbours.
pub fn total(board: &mut Board<'_>, distribution: &Distribution<'_>, place: usize) -> Value {
    let first = named(board, LETTERS[0], &distribution.first_unbalanced(), place);
    first + received(board, distribution, place, &total_at)
}

pub fn show_table(board: &mut Board<'_>, distribution: &Distribution<'_>) -> Result<()> {
    let columns = columns(board);
    // Factors are named first, so that they lead each product.
    for end in columns.iter().flat_map(|end| [*end, end.far()]) {
        if let Some(own) = distribution.factors(end) {
            factor(board, "c", end, &own.carry_over);
            factor(board, "d", end, &own.distribution);
        }
    }
    let first = distribution.first_unbalanced();
    let second = distribution.unbalanced(&distribution.release(&first).carried);
    let first_at: Unbalanced<'_> = &|board, place| named(board, LETTERS[0], &first, place);
    let second_at: Unbalanced<'_> = &|board, place| named(board, LETTERS[1], &second, place);

    let [u, v, total] = [LETTERS[0], LETTERS[1], "T"].map(Formula::symbol);
    board.working.say(prose![
        "Call the unbalanced moments ",
        u,
        " in the first cycle and ",
        v,
        " in the second, and their sum over all the cycles ",
        total,
        ".",
    ]);
    let (places, mut definitions) = (board.shown(0..first.len()), Vec::new());
    for &place in &places {
        definitions.push((first_at(board, place), board.written(&first[place])));
    }
    for &place in &places {
        definitions.push((
            second_at(board, place),
            received(board, distribution, place, first_at),
        ));
    }
    definitions.retain(|(symbol, _)| !symbol.is_zero());
    board.show_values(&definitions)?;

    let locked = |end: End| &distribution.locked[end.member][end.side];
    let mut line = |name: &str, entry: &dyn Fn(&mut Board<'_>, End) -> Value| {
        let entries: Vec<Value> = columns.iter().map(|&end| entry(board, end)).collect();
        let cell = |entry: &Value| match entry.is_zero() {
            true => Prose::default(),
            false => board.working.formula(entry).into(),
        };
        let cells = std::iter::once(name.into()).chain(entries.iter().map(cell));
        (!entries.iter().all(Value::is_zero)).then(|| cells.collect::<Vec<Prose>>())
    };
    let start = [
        line("Locked", &|_, end| locked(end).constant().clone()),
        line("Sway", &|board, end| {
            board.written(locked(end)) - locked(end).constant()
        }),
    ];
    let mut cycle = |[balances, carries]: [&str; 2], unbalanced: Unbalanced<'_>| {
        [
            line(balances, &|board, end| {
                balance(board, distribution, end, unbalanced)
            }),
            line(carries, &|board, end| {
                carried(board, distribution, end, unbalanced)
            }),
        ]
    };
    let sections = [
        start.to_vec(),
        [
            cycle(["Balance 1", "Carry over"], first_at),
            cycle(["Balance 2", "Carry over"], second_at),
        ]
        .concat(),
        cycle(["All balances", "All carry-overs"], &total_at).to_vec(),
    ];
    let sections = sections.map(|lines| lines.into_iter().flatten().collect::<Vec<_>>());
    for &end in &columns {
        let sum = board.written(locked(end))
            + balance(board, distribution, end, &total_at)
            + carried(board, distribution, end, &total_at);
        let moment = board.moment(end);
        board.working.check(&sum, &moment)?;
    }
    let table = Table {
        caption: None,
        header: header(board, &columns),
        sections: sections
            .into_iter()
            .filter(|lines| !lines.is_empty())
            .collect(),
    };
    board.working.add(Block::Table(table));
    Ok(())
}
