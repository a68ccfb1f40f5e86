//! The first few terms of the series, against the closed form (Ruffner, chapter V).

use super::modes::Modes;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::Prose;
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::methods::approximation::{self, Arithmetic};
use crate::methods::fourier::sine_series;
use crate::methods::naming::field_at;
use crate::methods::simple_span;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::Formula;

/// Up to this many terms that are not zero are shown, from among the first [`LAST_TRIED`].
const MOST_TERMS: usize = 5;
const MOST_TERMS_WITH_SYMBOLS: usize = 3;
const LAST_TRIED: i64 = 10;

/// One field at one place, as the series closes in on it. Values are in the report's signs.
struct Column {
    label: Formula,
    exact: Value,
    /// The general term there, over its coefficient.
    shape: Value,
    sum: Value,
}

/// `coefficient` and the straight `line` under the series are in the solver's signs.
pub fn show(
    working: &mut Working,
    solution: &Solution<'_>,
    modes: &Modes<'_>,
    coefficient: &Value,
    line: &Value,
) -> Result<()> {
    let (known, signs) = (working.assumptions.clone(), working.signs);
    let coefficient = signs.convert(Field::Deflection, coefficient.clone());
    let mut terms = Vec::new();
    for number in 1..=LAST_TRIED {
        let value = modes.at(&coefficient, number, &known)?;
        if !value.is_zero() && terms.len() < MOST_TERMS {
            terms.push((number, value));
        }
    }
    if terms.is_empty() {
        return Ok(());
    }
    let mut columns = columns(working, solution, modes, line)?;
    working.step("Partial sums");
    let exact = columns.iter().map(|column| column.exact.clone());
    let typical: Vec<Value> = exact
        .chain(terms.iter().map(|(_, value)| value.clone()))
        .collect();
    let arithmetic = Arithmetic::new(working, &typical);
    if !arithmetic.are_decimal(&typical)? {
        working.say("The first coefficients that are not zero are:");
        for (number, value) in terms.iter().take(MOST_TERMS_WITH_SYMBOLS) {
            let label = modes.coefficient_of(*number);
            working.show(label.equals(working.formula(value)).into());
        }
        super::ask_for_numbers(
            working,
            solution,
            "Comparing the partial sums with the closed form takes",
        );
        return Ok(());
    }

    let mut rows = Vec::new();
    for (number, value) in &terms {
        let mut row = vec![Formula::integer(*number).into(), arithmetic.cell(value)?];
        for column in &mut columns {
            column.sum = &column.sum
                + arithmetic.exact(&(value * modes.at(&column.shape, *number, &known)?))?;
            let error = arithmetic.error(&column.sum, &column.exact)?;
            row.extend([arithmetic.cell(&column.sum)?, error.unwrap_or_default()]);
        }
        rows.push(row);
    }
    let mut header: Vec<Prose> = [&(&modes.index).into(), &modes.amplitude]
        .map(|value| working.formula(value).into())
        .into();
    let mut last = vec!["exact".into(), Prose::default()];
    for column in columns {
        header.extend([column.label.into(), "Error".into()]);
        last.extend([arithmetic.cell(&column.exact)?, Prose::default()]);
    }
    rows.push(last);
    working.say("Each row adds the next term whose coefficient is not zero, and compares the sum so far with the closed form:");
    working.add(approximation::table(header, rows));
    Ok(())
}

/// The deflection where it is large, and the moment there or at the root of a cantilever.
fn columns(
    working: &Working,
    solution: &Solution<'_>,
    modes: &Modes<'_>,
    line: &Value,
) -> Result<Vec<Column>> {
    let (known, signs, beam) = (&working.assumptions, working.signs, solution.beam);
    let mut places = approximation::telling_places(beam).into_iter();
    let is_inside = |place: &Value| !place.is_zero() && place != beam.length();
    let middle = beam.length() * Value::fraction(1, 2);
    let place = places
        .find(|place| modes.root.is_some() || is_inside(place))
        .unwrap_or(middle);
    let for_moment = modes.root.map_or(&place, |root| &root.position);
    let start = simple_span::movement(line, Field::Deflection, &place, known)?;
    let column = |(field, place, start): (Field, &Value, Value)| {
        Ok(Column {
            label: field_at(working, field, place, None),
            exact: signs.convert(field, sine_series::mean(solution.at(field, place, known)?)),
            shape: modes
                .term(field, &Value::one(), signs)
                .substitute(X, place, known)?,
            sum: signs.convert(field, start),
        })
    };
    [
        (Field::Deflection, &place, start),
        (Field::Moment, for_moment, Value::zero()),
    ]
    .into_iter()
    .map(column)
    .collect()
}
