//! The schedules filled in, and the redundants that their series give.

use super::formulas::show_formulas;
use super::samples::{Share, schedule};
use super::schedule::Schedule;
use super::{POINTS, direction, subscripted};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::methods::approximation::{self, Arithmetic, Replacements};
use crate::methods::fourier::sine_series::{self, wavenumber};
use crate::methods::naming::{field_at, place};
use crate::methods::simple_span::Chord;
use crate::methods::statics::Statics;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::{Comparison, Formula};

pub struct Analysis<'a> {
    pub statics: &'a Statics<'a>,
    pub chord: Chord,
    pub arithmetic: Arithmetic,
    pub cases: Vec<Share>,
}

impl Analysis<'_> {
    fn cell(&self, number: &Value, case: &Share) -> Result<Prose> {
        self.arithmetic
            .cell(&(number * Value::from(10).pow(case.power)))
    }

    pub fn show_samples(&self, working: &mut Working) -> Result<()> {
        working.say(match self.cases.len() {
            0 | 1 => "At a jump, a sample is the mean of the two sides.",
            _ => "Each load and redundant is analysed by itself. At a jump, a sample is the mean of the two sides.",
        });
        let points = sine_series::inner_points(self.statics.beam.length(), POINTS[0]);
        let mut rows = Vec::new();
        for (index, point) in points.enumerate() {
            let mut row = vec![working.formula(&point).into()];
            for case in &self.cases {
                row.push(self.cell(&case.samples[index], case)?);
            }
            rows.push(row);
        }
        let headings = self
            .cases
            .iter()
            .map(|case| case.heading(working, Formula::symbol("z")));
        let header = [Formula::symbol("x").into()]
            .into_iter()
            .chain(headings)
            .collect();
        working.add(approximation::table(header, rows));
        Ok(())
    }

    /// Fills in the schedule of each case. Returns the deflection curve, in terms of the unknowns.
    pub fn show_schedule(&self, working: &mut Working, points: usize) -> Result<Value> {
        show_formulas(working, &schedule(&vec![Value::zero(); POINTS[0]], points))?;
        let (arithmetic, direction) = (&self.arithmetic, direction(working));
        let length = arithmetic.exact(self.statics.beam.length())?;
        let mut header = vec![Formula::symbol("n").into()];
        let mut rows: Vec<Vec<Prose>> = (1..=points)
            .map(|n| vec![Formula::integer(n).into()])
            .collect();
        let mut line = arithmetic.exact(&self.chord.line)?;
        for case in &self.cases {
            let schedule = schedule(&case.samples, points);
            self.show_folds(working, &schedule, case)?;
            let letters = if self.cases.len() == 1 {
                &["b", "a"][..]
            } else {
                &["a"]
            };
            header.extend(
                letters
                    .iter()
                    .map(|letter| case.heading(working, subscripted(letter, "n"))),
            );
            for (row, harmonic) in rows.iter_mut().zip(1..) {
                let (index, fitted) = (
                    Value::from(harmonic as i64),
                    schedule.coefficient(harmonic)?,
                );
                let coefficient = (&fitted * &direction).over(&index.pow(2))?;
                if self.cases.len() == 1 {
                    row.push(self.cell(&fitted, case)?);
                }
                row.push(self.cell(&coefficient, case)?);
                let wave = functions::sin(
                    &(wavenumber(&index, &length)? * Value::coordinate()),
                    &arithmetic.known,
                )?;
                line = line
                    + working
                        .signs
                        .convert(Field::Deflection, arithmetic.carried(&coefficient)?)
                        * &case.scale
                        * wave;
            }
        }
        working.say("The coefficients are:");
        working.add(approximation::table(header, rows));
        Ok(line)
    }

    fn show_folds(&self, working: &mut Working, schedule: &Schedule, case: &Share) -> Result<()> {
        let (samples, folds) = (&schedule.rows[0], &schedule.rows[1..]);
        let half = schedule.parts() / 2;
        let mirrored: Vec<Value> = samples.entries[half..].iter().rev().cloned().collect();
        let far = Formula::Sum(vec![
            Formula::integer(schedule.parts()),
            Formula::symbol("j").negated(),
        ]);
        let mut lines = vec![
            (subscripted(samples.letter, "j"), &samples.entries[..half]),
            (
                Formula::Subscripted(Name::new(samples.letter), Box::new(far)),
                &mirrored[..],
            ),
        ];
        lines.extend(folds.iter().map(|row| match row.entries.len() {
            1 => (row.symbol(1), &row.entries[..]),
            _ => (subscripted(row.letter, "j"), &row.entries[..]),
        }));
        let mut rows = Vec::new();
        for (label, entries) in lines {
            let mut row = vec![label.into()];
            for entry in entries {
                row.push(self.cell(entry, case)?);
            }
            row.resize(half + 1, Prose::default());
            rows.push(row);
        }
        working.say(prose![
            "From ",
            case.heading(working, Formula::symbol("z")),
            ":"
        ]);
        let numbers = (1..=half).map(|j| Formula::integer(j).into());
        working.add(approximation::table(
            [Formula::symbol("j").into()]
                .into_iter()
                .chain(numbers)
                .collect(),
            rows,
        ));
        Ok(())
    }

    /// Finds the unknowns that make `line` fit the supports, if so few points can.
    pub fn show_conditions(
        &self,
        working: &mut Working,
        line: &Value,
    ) -> Result<Option<Replacements>> {
        let (arithmetic, beam) = (&self.arithmetic, self.statics.beam);
        let unknowns = self.chord.unknowns_with(self.statics);
        if unknowns.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let conditions = arithmetic.conditions(self.statics, line)?;
        let found = arithmetic.solve(&conditions, &unknowns)?;
        let Some(found) = found else {
            working.say("So few points cannot tell the redundants apart.");
            return Ok(None);
        };
        working.say("With these coefficients, the supports demand:");
        for condition in &conditions {
            let [value, demanded] = [&condition.value, &condition.demanded].map(|side| {
                arithmetic.formula(&working.signs.convert(condition.field, side.clone()))
            });
            let label = field_at(
                working,
                condition.field,
                &beam.nodes[condition.node].position,
                None,
            );
            let chain = label.compared(Comparison::About, value?).equals(demanded?);
            working.show(Equation::from(chain).remarked(prose![
                condition.reason,
                place(working, beam, condition.node)
            ]));
        }
        working.say("and so");
        for (unknown, value) in &found {
            let label = working.formula(&unknown.into());
            working.show(
                label
                    .compared(Comparison::About, arithmetic.formula(value)?)
                    .into(),
            );
        }
        Ok(Some(found))
    }
}
