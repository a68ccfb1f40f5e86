//! Harmonic analysis of M/EI, for a stiffness that varies (Ruffner, chapter X and the appendix).

use super::schedule::Schedule;
use crate::algebra::formula::{Comparison, Formula};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::rounding;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::mechanics::equivalent::Curvature;
use crate::mechanics::methods::approximation::{self, Arithmetic, Replacements};
use crate::mechanics::methods::notation::{derivative_at, field_at, place};
use crate::mechanics::methods::simple_span::Chord;
use crate::mechanics::methods::statics::Statics;
use crate::mechanics::sine_series::{self, wavenumber};
use crate::mechanics::working::{Equation, Prose, Working, prose};
use crate::model::Field;
use crate::model::beam::Node;

/// The bulletin's two schedules. The points of the second are every other one of the first.
const POINTS: [usize; 2] = [11, 5];

/// The digits of the sines in the formulas of a schedule.
const DIGITS_OF_WEIGHTS: u32 = 4;

/// Samples that are all smaller are tabulated times a power of ten.
const SMALLEST_UNSCALED: f64 = 0.01;

/// One share of the samples: what they are multiples of, and those numbers.
struct Case {
    scale: Value,
    /// The tables show the numbers times 10 to this power.
    power: u32,
    samples: Vec<Value>,
}

impl Case {
    /// What the tables hold for `quantity`.
    fn heading(&self, working: &Working, quantity: Formula) -> Prose {
        let quantity = Formula::product([Formula::integer(10).pow(self.power), quantity]);
        match self.scale.is_one() {
            true => quantity.into(),
            false => prose![quantity, " per ", working.formula(&self.scale)],
        }
    }
}

pub fn show(working: &mut Working, solution: &Solution<'_>, statics: &Statics<'_>) -> Result<()> {
    let chord = Chord::new(working, solution)?;
    show_form(working, statics, &chord)?;
    working.step("The samples");
    let samples = samples(working, solution, statics)?;
    let mut typical: Vec<Value> = samples
        .iter()
        .map(|z| working.solved(z))
        .collect::<Result<_>>()?;
    typical.extend(approximation::telling_deflections(
        solution,
        &working.assumptions,
    )?);
    let arithmetic = Arithmetic::new(working, &typical);
    let length = solution.beam.length();
    let is_placed = |node: &Node| {
        let share = node.position.over(length).ok();
        share
            .and_then(|share| arithmetic.exact(&share).ok())
            .is_some_and(|share| share.is_constant())
    };
    if !arithmetic.are_decimal(&samples)? || !solution.beam.nodes.iter().all(is_placed) {
        return show_in_symbols(working, length, &samples);
    }
    let samples: Vec<Value> = samples
        .iter()
        .map(|z| arithmetic.exact(z))
        .collect::<Result<_>>()?;
    let cases = cases(&samples);
    let analysis = Analysis {
        statics,
        chord,
        arithmetic,
        cases,
    };
    analysis.show_samples(working)?;

    let mut approximations = Vec::new();
    for points in POINTS {
        working.step(format!("The {points}-point schedule"));
        let line = analysis.show_schedule(working, points)?;
        if let Some(found) = analysis.show_conditions(working, &line)? {
            approximations.push((format!("{points} points"), line, found));
        }
    }
    working.step("How far the analysis is off");
    working.say("The results of this report come from integrating the curvature. Beside them, the two series give:");
    (analysis.arithmetic).show_comparison(working, solution, &statics.redundants, &approximations)
}

fn subscripted(letter: &str, subscript: &str) -> Formula {
    Formula::Symbol(Name::new(&format!("{letter}_{subscript}")))
}

fn show_form(working: &mut Working, statics: &Statics<'_>, chord: &Chord) -> Result<()> {
    working.step("Harmonic analysis");
    working.say("By statics, the moment is");
    working.show(statics.moment_equation(working).into());
    working.say(prose![
        "The stiffness varies, so the terms of a sine series do not store their energy apart. Instead, the series is fitted to the curvature at equally spaced points, with the beam taken as one simple span from end to end.",
        chord.meaning.clone(),
    ]);
    let (length, x) = (statics.beam.length(), Formula::symbol("x"));
    let index = Variable::Whole(Name::new("n"));
    let wave = functions::sin(
        &(wavenumber(&(&index).into(), length)? * Value::coordinate()),
        &working.assumptions,
    )?;
    let series = |letter| Formula::Summation {
        term: Box::new(Formula::product([
            subscripted(letter, "n"),
            working.formula(&wave),
        ])),
        index: Name::new("n"),
        from: Box::new(Formula::integer(1)),
        to: Box::new(Formula::symbol("N")),
    };
    let line = working.formula(&working.signs.convert(Field::Deflection, chord.line.clone()));
    let curvature = Formula::function("M", [x.clone()]).over(Formula::function("EI", [x.clone()]));
    let scale = working.formula(&wavenumber(&Value::one(), length)?.recip()?.pow(2));
    let ratio = subscripted("b", "n").over(Formula::symbol("n").pow(2));
    let ratio = if direction(working).is_one() {
        ratio
    } else {
        ratio.negated()
    };
    let equations = [
        derivative_at(0, x.clone()).compared(Comparison::About, Formula::sum([line, series("a")])),
        Formula::function("z", [x])
            .equals(Formula::product([scale, curvature]))
            .compared(Comparison::About, series("b")),
        subscripted("a", "n").equals(ratio),
    ];
    equations
        .into_iter()
        .for_each(|equation| working.show(equation.into()));
    Ok(())
}

/// 1 if a positive moment gives a simple span a positive deflection, and else −1.
fn direction(working: &Working) -> Value {
    working.signs.convert(
        Field::Deflection,
        working.signs.convert(Field::Moment, Value::one()),
    )
}

/// z = M l²/(π² EI) at the points of the first schedule, with the report's sign of M.
fn samples(
    working: &Working,
    solution: &Solution<'_>,
    statics: &Statics<'_>,
) -> Result<Vec<Value>> {
    let (known, length) = (&working.assumptions, solution.beam.length());
    let (own, truth) = (
        Curvature::new(solution.beam, statics.moment.clone()),
        Curvature::of(solution, known)?,
    );
    let scale = working.signs.convert(
        Field::Moment,
        wavenumber(&Value::one(), length)?.recip()?.pow(2),
    );
    let sample = |point: Value| {
        let value = sine_series::mean(own.at(0, &point, known)?);
        working.check(&value, &sine_series::mean(truth.at(0, &point, known)?))?;
        Ok(value * &scale)
    };
    sine_series::inner_points(length, POINTS[0])
        .map(sample)
        .collect()
}

/// Takes `samples` apart by their symbols, so that each load and redundant has numbers of its own.
fn cases(samples: &[Value]) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for (point, sample) in samples.iter().enumerate() {
        for (scale, number) in sample.collect_by(|variable| !variable.is_constant()) {
            let index = cases
                .iter()
                .position(|case| case.scale == scale)
                .unwrap_or_else(|| {
                    cases.push(Case {
                        scale,
                        power: 0,
                        samples: vec![Value::zero(); samples.len()],
                    });
                    cases.len() - 1
                });
            cases[index].samples[point] = number;
        }
    }
    for case in &mut cases {
        let sizes = case.samples.iter().filter_map(|z| z.to_f64().ok());
        let largest = sizes.fold(0.0, |largest, z| z.abs().max(largest));
        if 0.0 < largest && largest < SMALLEST_UNSCALED {
            case.power = -libm::floor(libm::log10(largest)) as u32;
        }
    }
    cases.sort_by(|one, other| one.scale.cmp(&other.scale));
    cases
}

/// The schedule of that many `points`, from the `samples` of the first schedule.
fn schedule(samples: &[Value], points: usize) -> Schedule {
    let stride = (samples.len() + 1) / (points + 1);
    let taken = samples.iter().skip(stride - 1).step_by(stride);
    Schedule::new(taken.map(|z| z * Value::from(2)).collect())
}

/// Says how `schedule` is filled in, and gives its formula for each coefficient.
fn show_formulas(working: &mut Working, schedule: &Schedule) -> Result<()> {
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

/// The shorter schedule as far as it goes without numbers.
fn show_in_symbols(working: &mut Working, length: &Value, samples: &[Value]) -> Result<()> {
    let schedule = schedule(samples, POINTS[1]);
    let points = sine_series::inner_points(length, POINTS[1]);
    for (point, doubled) in points.zip(&schedule.rows[0].entries) {
        let label = Formula::function("z", [working.formula(&point)]);
        working.show(
            label
                .equals(working.formula(&(doubled * Value::fraction(1, 2))))
                .into(),
        );
    }
    show_formulas(working, &schedule)?;
    approximation::ask_for_numbers(
        working,
        "The results of this report come from integrating the curvature. Filling in the schedules and comparing with those results takes",
    );
    Ok(())
}

struct Analysis<'a> {
    statics: &'a Statics<'a>,
    chord: Chord,
    arithmetic: Arithmetic,
    cases: Vec<Case>,
}

impl Analysis<'_> {
    fn cell(&self, number: &Value, case: &Case) -> Result<Prose> {
        self.arithmetic
            .cell(&(number * Value::from(10).pow(case.power)))
    }

    fn show_samples(&self, working: &mut Working) -> Result<()> {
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

    /// Fills in the schedule of each case. Returns the elastic line, in terms of the unknowns.
    fn show_schedule(&self, working: &mut Working, points: usize) -> Result<Value> {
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

    fn show_folds(&self, working: &mut Working, schedule: &Schedule, case: &Case) -> Result<()> {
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
    fn show_conditions(&self, working: &mut Working, line: &Value) -> Result<Option<Replacements>> {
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
