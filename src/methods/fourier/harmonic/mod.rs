//! Harmonic analysis of M/EI, for a stiffness that varies (Ruffner, chapter X and the appendix).

mod analysis;
mod formulas;
mod samples;
mod schedule;

use self::analysis::Analysis;
use self::formulas::show_formulas;
use self::samples::{cases, samples, schedule};
use super::sine_series::{self, wavenumber};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::methods::approximation::{self, Arithmetic};
use crate::methods::naming::derivative_at;
use crate::methods::simple_span::Chord;
use crate::methods::statics::Statics;
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::beam::Node;
use crate::notation::formula::{Comparison, Formula};

/// The bulletin's two schedules. The points of the second are every other one of the first.
const POINTS: [usize; 2] = [11, 5];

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
        return show_in_symbols(working, solution, &samples);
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
    working
        .signs
        .convert(Field::Deflection, working.signs.of(Field::Moment))
}

/// The shorter schedule as far as it goes without numbers.
fn show_in_symbols(
    working: &mut Working,
    solution: &Solution<'_>,
    samples: &[Value],
) -> Result<()> {
    let schedule = schedule(samples, POINTS[1]);
    let points = sine_series::inner_points(solution.beam.length(), POINTS[1]);
    for (point, doubled) in points.zip(&schedule.rows[0].entries) {
        let label = Formula::function("z", [working.formula(&point)]);
        working.show(
            label
                .equals(working.formula(&(doubled * Value::fraction(1, 2))))
                .into(),
        );
    }
    show_formulas(working, &schedule)?;
    super::ask_for_numbers(
        working,
        solution,
        "The results of this report come from integrating the curvature. Filling in the schedules and comparing with those results takes",
    );
    Ok(())
}
