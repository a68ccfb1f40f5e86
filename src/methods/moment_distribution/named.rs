//! The Hardy Cross table in symbols. Factors and unbalanced moments get names, so that each entry
//! is one short product however long they are.

use super::cycles::Distribution;
use super::{columns, header};
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, Table, prose};
use crate::methods::joints::{Unknown, Worksheet};
use crate::model::frame::End;
use crate::notation::formula::Formula;

/// The letters of the unbalanced moments in the cycles that are shown.
const LETTERS: [&str; 2] = ["u", "v"];

/// What the joint at a place among those that turn is out of balance, as a symbol.
type Unbalanced<'a> = &'a dyn Fn(&mut Worksheet<'_>, usize) -> Value;

/// A number stands for itself.
fn factor(worksheet: &mut Worksheet<'_>, letter: &'static str, end: End, value: &Value) -> Value {
    match value.as_rational() {
        Some(_) => value.clone(),
        None => worksheet.at_end(letter, end, || value.clone()).into(),
    }
}

fn balance(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    end: End,
    unbalanced: Unbalanced<'_>,
) -> Value {
    distribution.factors(end).map_or_else(Value::zero, |own| {
        -factor(worksheet, "d", end, &own.distribution) * unbalanced(worksheet, own.place)
    })
}

fn carried(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    end: End,
    unbalanced: Unbalanced<'_>,
) -> Value {
    distribution
        .factors(end.far())
        .map_or_else(Value::zero, |far| {
            factor(worksheet, "c", end.far(), &far.carry_over)
                * balance(worksheet, distribution, end.far(), unbalanced)
        })
}

/// All that is carried over to the joint at `place`.
fn received(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    place: usize,
    unbalanced: Unbalanced<'_>,
) -> Value {
    let model = worksheet.model;
    let ends = model.joints[model.turning[place]].ends.iter();
    ends.map(|&end| carried(worksheet, distribution, end, unbalanced))
        .sum()
}

/// The symbol of one of `moments`, which are forms in the sways, unless that is zero.
fn named(
    worksheet: &mut Worksheet<'_>,
    letter: &'static str,
    moments: &[Form],
    place: usize,
) -> Value {
    if moments[place] == Form::zero() {
        return Value::zero();
    }
    let (joint, values) = (worksheet.model.turning[place], &worksheet.subject.values);
    worksheet
        .at_joint(letter, joint, || moments[place].at(values))
        .into()
}

fn total_at(worksheet: &mut Worksheet<'_>, place: usize) -> Value {
    worksheet.symbol(Unknown::Total(place)).into()
}

/// The sum of the cycles at the joint at `place`, in terms of those at its neighbours.
pub fn total(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    place: usize,
) -> Value {
    let first = named(
        worksheet,
        LETTERS[0],
        &distribution.first_unbalanced(),
        place,
    );
    first + received(worksheet, distribution, place, &total_at)
}

/// The balances and the carry-overs of all the cycles at `end`.
pub fn all_cycles(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    end: End,
) -> Value {
    balance(worksheet, distribution, end, &total_at)
        + carried(worksheet, distribution, end, &total_at)
}

pub fn show_table(worksheet: &mut Worksheet<'_>, distribution: &Distribution<'_>) -> Result<()> {
    let columns = columns(worksheet);
    // Factors are named first, so that they lead each product.
    for end in columns.iter().flat_map(|end| [*end, end.far()]) {
        if let Some(own) = distribution.factors(end) {
            factor(worksheet, "c", end, &own.carry_over);
            factor(worksheet, "d", end, &own.distribution);
        }
    }
    let first = distribution.first_unbalanced();
    let second = distribution.unbalanced(&distribution.release(&first).carried);
    let first_at: Unbalanced<'_> = &|worksheet, place| named(worksheet, LETTERS[0], &first, place);
    let second_at: Unbalanced<'_> =
        &|worksheet, place| named(worksheet, LETTERS[1], &second, place);

    let [u, v, total] = [LETTERS[0], LETTERS[1], "T"].map(Formula::symbol);
    worksheet.working.say(prose![
        "Call the unbalanced moments ",
        u,
        " in the first cycle and ",
        v,
        " in the second, and their sum over all the cycles ",
        total,
        ".",
    ]);
    let (places, mut definitions) = (worksheet.shown(0..first.len()), Vec::new());
    for &place in &places {
        definitions.push((first_at(worksheet, place), worksheet.written(&first[place])));
    }
    for &place in &places {
        definitions.push((
            second_at(worksheet, place),
            received(worksheet, distribution, place, first_at),
        ));
    }
    definitions.retain(|(symbol, _)| !symbol.is_zero());
    worksheet.show_values(&definitions)?;

    let locked = |end: End| &distribution.locked[end.member][end.side];
    let mut line = |name: &str, entry: &dyn Fn(&mut Worksheet<'_>, End) -> Value| {
        let entries: Vec<Value> = columns.iter().map(|&end| entry(worksheet, end)).collect();
        let cell = |entry: &Value| match entry.is_zero() {
            true => Prose::default(),
            false => worksheet.working.formula(entry).into(),
        };
        let cells = std::iter::once(name.into()).chain(entries.iter().map(cell));
        (!entries.iter().all(Value::is_zero)).then(|| cells.collect::<Vec<Prose>>())
    };
    let start = [
        line("Locked", &|_, end| locked(end).constant().clone()),
        line("Sway", &|worksheet, end| {
            worksheet.written(locked(end)) - locked(end).constant()
        }),
    ];
    let mut cycle = |[balances, carries]: [&str; 2], unbalanced: Unbalanced<'_>| {
        [
            line(balances, &|worksheet, end| {
                balance(worksheet, distribution, end, unbalanced)
            }),
            line(carries, &|worksheet, end| {
                carried(worksheet, distribution, end, unbalanced)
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
    let table = Table {
        caption: None,
        header: header(worksheet, &columns),
        sections: sections
            .into_iter()
            .filter(|lines| !lines.is_empty())
            .collect(),
    };
    worksheet.working.add(Block::Table(table));
    Ok(())
}
