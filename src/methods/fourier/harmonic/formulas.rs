//! A schedule in words and formulas, before any number goes in.

use super::schedule::Schedule;
use super::subscripted;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::methods::working::Working;
use crate::notation::formula::Formula;
use crate::notation::rounding;

/// The digits of the sines in the formulas of a schedule.
const DIGITS_OF_WEIGHTS: u32 = 4;

/// Says how `schedule` is filled in, and gives its formula for each coefficient.
pub fn show_formulas(working: &mut Working, schedule: &Schedule) -> Result<()> {
    let parts = schedule.parts();
    let folds = schedule.rows.windows(3).step_by(2).map(|rows| {
        let [source, sums, differences] = [0, 1, 2].map(|row| Formula::symbol(rows[row].letter));
        prose![
            " Folding ",
            source,
            " gives ",
            sums,
            " and ",
            differences,
            "."
        ]
    });
    let doubled = Formula::symbol("v").equals(Formula::product([
        Formula::integer(2),
        Formula::symbol("z"),
    ]));
    let mut words = prose![
        "Take ",
        doubled,
        format!(
            " at the {} inner points. To fold a row is to take the sums and the differences of its mirrored entries.",
            parts - 1
        ),
    ];
    folds.for_each(|fold| words.push(fold));
    working.say(prose![words, " Then"]);
    for harmonic in 1..parts {
        let mut terms = Vec::new();
        for (weight, symbol, _) in schedule.terms(harmonic)? {
            terms.push(
                match rounding::formula(&weight, DIGITS_OF_WEIGHTS, working.layout())? {
                    Formula::Negative(size) => Formula::product([*size, symbol]).negated(),
                    weight => Formula::product([weight, symbol]),
                },
            );
        }
        let multiple = Formula::product([
            Formula::integer(parts),
            subscripted("b", &harmonic.to_string()),
        ]);
        working.show(multiple.equals(Formula::sum(terms)).into());
    }
    Ok(())
}
