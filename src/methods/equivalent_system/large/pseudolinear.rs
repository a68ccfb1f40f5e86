//! The pseudolinear system: a uniform beam, as long as the projection, that the linear theory bends
//! into the same curve (Fertis 2006, section 1.8.1 and examples 1.1 and 1.4).

use std::f64::consts::FRAC_PI_2;

use super::projection::{Grid, LinearValues, Projection, Trial, too_steep};
use super::{PARTS, reference_rigidity, sampling, shortening};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::elastica::Supports;
use crate::methods::elastica::case::{Movements, NumericCase, Outcome};
use crate::methods::elastica::decimals::{self, Column, column};
use crate::methods::elastica::{of_slope, times};
use crate::methods::equivalent_system::polyline::{Corner, Polyline};
use crate::methods::naming::primed;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::{Comparison, Elementary, Formula};

/// Enough for Simpson's rule to leave only the error of the method itself.
const MANY_PARTS: usize = 100;

const MOST_TRIALS_SHOWN: usize = 10;

/// Trials whose movements differ by less than this share would print alike.
const SAME_TRIAL: f64 = 1e-6;

pub fn show(
    working: &mut Working,
    case: &NumericCase<'_>,
    abscissa: &Value,
    outcomes: &mut Vec<Outcome>,
) -> Result<()> {
    working.step("The horizontal movement, by trial");
    if (case.exact.points(4 * PARTS)?.iter()).any(|point| point.slope.abs() >= FRAC_PI_2) {
        return Err(too_steep());
    }
    let projection = Projection::new(case)?;
    let reach = Value::from(working.symbol(&["L_0"]));
    let names = Names {
        abscissa: working.formula(abscissa),
        reach: working.formula(&reach),
        length: working.formula(case.solution.beam.length()),
    };
    show_equations(working, case, &names);
    let (trials, found) = projection.search(PARTS)?;
    show_trials(working, case, &names, &trials);
    let system = LastTrial {
        case,
        grid: projection.grid([0.0, case.length()], PARTS)?,
        trial: found,
        names,
    };
    system.show_simpson(working);
    outcomes.push((
        format!("Simpson, {PARTS} parts"),
        projection.movements(&found, PARTS)?,
    ));
    let (_, finer) = projection.search(MANY_PARTS)?;
    outcomes.push((
        format!("Simpson, {MANY_PARTS} parts"),
        projection.movements(&finer, MANY_PARTS)?,
    ));
    shortening::show(working, case, &projection, &system.names, outcomes)?;

    working.step("The pseudolinear system");
    let rigidity = reference_rigidity(case)?;
    system.show_moments(working, rigidity);
    let lines = sampling::lines(case, found.ratio, |at| {
        let moment = system.pseudolinear_moment(&projection.section(at)?, rigidity);
        moment.is_finite().then_some(moment).ok_or_else(too_steep)
    })?;
    working.say("Straight lines through this moment leave the uniform beam with a few forces and couples, those of its supports among them. The areas under the lines and their moments then give its slope and deflection.");
    working.add(sampling::table(&lines, system.names.abscissa.clone())?);
    outcomes.push((
        format!("Pseudolinear, {}", lines.name()),
        system.by_moment_area(&lines, rigidity)?,
    ));
    Ok(())
}

pub struct Names {
    abscissa: Formula,
    pub reach: Formula,
    length: Formula,
}

/// 1 + y′².
fn steepness() -> Formula {
    Formula::sum([Formula::integer(1), primed(Field::Deflection, 1).pow(2)])
}

fn root(radicand: Formula) -> Formula {
    Formula::SquareRoot(Box::new(radicand))
}

fn show_equations(working: &mut Working, case: &NumericCase<'_>, names: &Names) {
    let Names {
        abscissa,
        reach,
        length,
    } = names;
    let integral = |integrand, from, to| Formula::Integral {
        integrand: Box::new(integrand),
        by: abscissa.symbols().swap_remove(0),
        from: Box::new(from),
        to: Box::new(to),
    };
    let (sine, zero) = (Formula::symbol("G"), Formula::integer(0));
    working.say(prose![
        "Over the horizontal distance ",
        abscissa.clone(),
        ", which primes now refer to, the equation integrates once. The beam covers ",
        reach.clone().equals(Formula::sum([
            length.clone(),
            case.approach.clone().negated()
        ])),
        ", and ",
        case.approach.clone(),
        " must be such that it keeps its length."
    ]);
    let sign = (working.signs).convert(
        Field::Slope,
        working.signs.convert(Field::Moment, -Value::one()),
    );
    let curvature = primed(Field::Moment, 0).over(Formula::symbol("EI"));
    let turned = times(
        working,
        &sign,
        integral(curvature, zero.clone(), abscissa.clone()),
    );
    let law = sine
        .clone()
        .equals(of_slope(Elementary::Sin))
        .equals(Formula::sum([
            Formula::function("G", [zero.clone()]),
            turned,
        ]));
    working.show(Equation::from(law).remarked(match case.solution.supports {
        Supports::Clamp(_) => "zero at the fixed support",
        Supports::Simple { .. } => "such that the supports stay level",
    }));
    let cosine = root(Formula::sum([
        Formula::integer(1),
        sine.clone().pow(2).negated(),
    ]));
    working.show(
        primed(Field::Deflection, 1)
            .equals(sine.over(cosine))
            .into(),
    );
    working.show(
        length
            .clone()
            .equals(integral(root(steepness()), zero, reach.clone()))
            .into(),
    );
    let place = Formula::product([length.clone(), abscissa.clone()]).over(reach.clone());
    working.say(prose![
        "Loads and stiffness are placed as if the beam drew in evenly, with ",
        Formula::symbol("x").equals(place),
        ". That is exact for a uniform cantilever loaded at its tip, and otherwise an approximation."
    ]);
}

fn show_trials(working: &mut Working, case: &NumericCase<'_>, names: &Names, trials: &[Trial]) {
    working.say(format!(
        "Each trial finds the length by Simpson's rule in {PARTS} parts."
    ));
    let mut trials = trials.to_vec();
    trials.dedup_by(|later, earlier| {
        (later.ratio - earlier.ratio).abs() < SAME_TRIAL * (1.0 - later.ratio)
    });
    let skipped = MOST_TRIALS_SHOWN / 2..trials.len().saturating_sub(MOST_TRIALS_SHOWN / 2);
    let shown = Vec::from_iter(
        trials
            .iter()
            .enumerate()
            .filter(|(k, _)| !skipped.contains(k)),
    );
    let reaches = shown.iter().map(|(_, trial)| trial.ratio * case.length());
    let length = |(_, trial): &(usize, &Trial)| match trial.length {
        Some(length) => decimals::number(length).into(),
        None => Prose::from("none: too steep"),
    };
    working.add(decimals::table([
        (
            "Trial".into(),
            shown
                .iter()
                .map(|(k, _)| Formula::integer(k + 1).into())
                .collect(),
        ),
        column(
            case.approach.clone(),
            reaches.clone().map(|reach| case.length() - reach),
        ),
        column(names.reach.clone(), reaches),
        ("Length".into(), shown.iter().map(length).collect()),
    ]));
}

/// The last trial, section by section.
struct LastTrial<'a> {
    case: &'a NumericCase<'a>,
    grid: Grid,
    trial: Trial,
    names: Names,
}

impl LastTrial<'_> {
    fn column(&self, heading: Formula, read: impl Fn(&LinearValues) -> f64) -> Column {
        column(heading, self.grid.0.iter().map(read))
    }

    fn abscissae(&self) -> Column {
        self.column(self.names.abscissa.clone(), |section| {
            self.trial.ratio * section.position
        })
    }

    fn show_simpson(&self, working: &mut Working) {
        let (trial, sign) = (&self.trial, decimals::sign(working, Field::Slope));
        working.say("The last trial in full:");
        let weights = (0..=PARTS).map(|k| Formula::integer(self.grid.weight(k)).into());
        working.add(decimals::table([
            self.abscissae(),
            self.column(Formula::symbol("G"), |section| sign * trial.sine(section)),
            self.column(primed(Field::Deflection, 1), |section| {
                sign * trial.gradient(section)
            }),
            self.column(root(steepness()), |section| trial.secant(section)),
            ("Weight".into(), weights.collect()),
        ]));
        let (step, sum) = (
            trial.ratio * self.grid.step(),
            self.grid.weighted_sum(|section| trial.secant(section)),
        );
        let rule = Formula::product([decimals::number(step), decimals::number(sum)])
            .over(Formula::integer(3));
        let length = Formula::Word("length".into()).compared(Comparison::About, rule);
        let length =
            Equation::from(length.compared(Comparison::About, decimals::number(step * sum / 3.0)));
        working.show(length.remarked("a third of the step times the weighted sum"));
    }

    /// Equation 1.119.
    fn pseudolinear_moment(&self, section: &LinearValues, rigidity: f64) -> f64 {
        self.trial.magnification(section) * section.moment(self.trial.ratio) * rigidity
            / section.rigidity
    }

    fn show_moments(&self, working: &mut Working, rigidity: f64) {
        let (trial, sign) = (&self.trial, decimals::sign(working, Field::Moment));
        let [magnification, ratio] = ["z_e", "f"].map(Formula::symbol);
        let moment = primed(Field::Moment, 0);
        let pseudolinear = Formula::primed("M_e", 1, []);
        let exponent = Formula::integer(3).over(Formula::integer(2));
        working.say(prose![
            "Write the stiffness as ",
            ratio.clone(),
            " times its smallest value, ",
            decimals::number(rigidity),
            ". A uniform beam of that stiffness and of length ",
            self.names.reach.clone(),
            " takes the same curve by the linear theory, if its moment is ",
            pseudolinear.clone().equals(
                Formula::product([magnification.clone(), moment.clone()]).over(ratio.clone())
            ),
            ", with ",
            magnification
                .clone()
                .equals(Formula::Power(Box::new(steepness()), Box::new(exponent))),
            "."
        ]);
        working.add(decimals::table([
            self.abscissae(),
            self.column(magnification, |section| trial.magnification(section)),
            self.column(ratio, |section| section.rigidity / rigidity),
            self.column(moment, |section| sign * section.moment(trial.ratio)),
            self.column(pseudolinear, |section| {
                sign * self.pseudolinear_moment(section, rigidity)
            }),
        ]));
    }

    fn by_moment_area(&self, lines: &Polyline, rigidity: f64) -> Result<Movements> {
        let (case, ratio) = (self.case, self.trial.ratio);
        let floats = |Corner { at, force, couple }: &Corner| {
            Ok([at.to_f64()?, force.to_f64()?, couple.to_f64()?])
        };
        let corners: Vec<[f64; 3]> = lines.0.iter().map(floats).collect::<Result<_>>()?;
        // The gradient and the deflection, from the tangent at the left end.
        let bent = |at: f64| areas(&corners, ratio * at).map(|area| -area / rigidity);
        let anchor = case.node(case.solution.supports.anchor())?;
        let tilt = match case.solution.supports {
            Supports::Clamp(_) => bent(anchor)[0],
            Supports::Simple { left, right, .. } => {
                let (left, right) = (case.node(left)?, case.node(right)?);
                (bent(right)[1] - bent(left)[1]) / (ratio * (right - left))
            }
        };
        Ok(Movements {
            deflection: bent(case.deepest.at)[1]
                - bent(anchor)[1]
                - tilt * ratio * (case.deepest.at - anchor),
            slope: libm::atan(bent(case.steepest.at)[0] - tilt),
            approach: None,
        })
    }
}

/// The area of a moment diagram left of `at`, and the moment of that area about `at`. Each of the
/// diagram's `corners` has its position, its force and its couple.
fn areas(corners: &[[f64; 3]], at: f64) -> [f64; 2] {
    let passed = corners.iter().filter(|[position, ..]| *position < at);
    passed.fold([0.0; 2], |[area, moment], [position, force, couple]| {
        let arm = at - position;
        [
            area + arm * (couple - force * arm / 2.0),
            moment + arm * arm * (couple / 2.0 - force * arm / 6.0),
        ]
    })
}
