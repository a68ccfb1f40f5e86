//! The two cases in which the governing equation integrates.

use super::{decimals, introduce, of_slope};
use crate::algebra::calculus;
use crate::algebra::functions::{self, Elliptic};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::elastica::{Arm, Parameters, Solution, Swing};
use crate::methods::naming::{at_position, primed};
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::{Comparison, Elementary, Formula};

const MOST_STRETCHES_SHOWN: usize = 4;

/// Under a smaller F l²/EI, the elliptic integrals cancel to fewer digits than are shown.
const LEAST_LOAD: f64 = 1e-3;

/// How far the two solutions may differ, in radians or in lengths of the arm.
const AGREEMENT: f64 = 1e-9;

pub fn show_arcs(working: &mut Working, solution: &Solution) -> Result<()> {
    let (Some(arcs), stretches) = (solution.arcs(), &solution.stretches()?.all) else {
        return Ok(());
    };
    working.step("The closed form");
    working.say("No force crosses any section, so the moment is the same whatever the shape. The slope is the integral of the curvature, and the deflection is that of its sine.");
    for (index, stretch) in stretches.iter().enumerate().take(MOST_STRETCHES_SHOWN) {
        introduce(working, stretches, stretch);
        let (known, slope) = (&stretch.inside, &arcs.slope[index]);
        let curvature = calculus::derivative(slope, X)?;
        let moment = solution
            .at(Field::Moment, &Value::coordinate(), known)?
            .right;
        working.check_where(known, &(&curvature * &stretch.section.flexural), &-moment)?;
        let along = |working: &Working, field: Field, value: &Value| {
            let value = working.formula(&working.signs.convert(field, value.clone()));
            Equation::from(Formula::function(field.letter(), [Formula::symbol("x")]).equals(value))
        };
        let mut turning = along(working, Field::Slope, slope);
        if !stretch.section.varies() && !curvature.is_zero() {
            let size = if curvature.leads_with_minus() {
                -curvature
            } else {
                curvature
            };
            turning =
                turning.remarked(prose!["an arc of radius ", working.formula(&size.recip()?)]);
        }
        working.show(turning);
        if let Some(deflection) = &arcs.deflection {
            let rate = calculus::derivative(&deflection[index], X)?;
            working.check_where(known, &rate, &functions::sin(slope, known)?)?;
            working.show(along(working, Field::Deflection, &deflection[index]));
        }
    }
    if arcs.deflection.is_none() {
        working.say("Flexure finds no closed form for the second integral.");
    }
    Ok(())
}

pub fn show_pendulum(working: &mut Working, solution: &Solution, arm: &Arm) -> Result<()> {
    let Some(sense) = arm.sense(solution, &working.numbers) else {
        return Ok(());
    };
    working.step("The closed form, in elliptic integrals");
    let [rate, angle, parameter, amplitude] =
        ["k", "psi", "m", "phi"].map(|name| Value::from(working.symbol(&[name])));
    let meant = arm.parameters(solution, sense.clone(), angle.clone())?;
    let named = Parameters {
        sense,
        rate,
        angle,
        parameter,
        amplitude,
    };
    working.say(prose![
        "The beam is level at ",
        at_position(working, &arm.level),
        " and has no moment at ",
        at_position(working, &arm.end()),
        ". Between them the force and the stiffness are constant, and the equation is that of a pendulum. In this step, distances count from the level section, and ",
        primed(Field::Slope, 0),
        " is the size of the slope, which grows from 0 to ",
        working.formula(&named.angle),
        "."
    ]);
    show_reduction(working, &named, &meant)?;

    let [drop, reach] = ["delta", "l_0"].map(|name| Value::from(working.symbol(&[name])));
    let [drop, reach] = [drop, reach].map(|name| working.formula(&name));
    working.say(prose![
        "Integrating gives the length of this part, how far its end moves with the force, and its horizontal reach. The first equation fixes ",
        working.formula(&named.angle),
        "."
    ]);
    let length = working.formula(&(&named.rate * &arm.length));
    working.show(
        length
            .equals(working.formula(&named.length_integral()?))
            .into(),
    );
    let short = working.formula(&named.rise()?).negated();
    working.show(
        drop.clone()
            .equals(Formula::sum([working.formula(&arm.length), short]))
            .into(),
    );
    working.show(
        reach
            .clone()
            .equals(working.formula(&named.reach()?))
            .into(),
    );

    match solution.numbers(&working.numbers) {
        Some(numbers) => show_numbers(working, solution, arm, &named, &numbers, [drop, reach]),
        None => Ok(()),
    }
}

/// From the equation to the rates of `x` and `y`, which the algebra checks against the integrals.
fn show_reduction(working: &mut Working, named: &Parameters, meant: &Parameters) -> Result<()> {
    let t = working.symbol(&["t"]);
    let (known, two) = (working.assumptions.clone(), Value::from(2));
    let Parameters {
        rate, parameter, ..
    } = named;
    let sine = &two * parameter * functions::sin(&Value::from(&t), &known)?.pow(2) - Value::one();
    let curvature_squared = &two * rate.pow(2) * (&two * parameter - Value::one() - &sine);
    let turning_squared = calculus::derivative(&sine, &t)?
        .pow(2)
        .over(&(Value::one() - sine.pow(2)))?;
    let integrand =
        |kind: Elliptic| calculus::derivative(&kind.at(&[&Value::from(&t), parameter])?, &t);
    let (first, second) = (integrand(Elliptic::First)?, integrand(Elliptic::Second)?);
    working.check(
        &turning_squared.over(&curvature_squared)?,
        &first.over(rate)?.pow(2),
    )?;
    working.check(&(&sine * &first), &(&first - &two * second))?;

    let [k, psi, m, phi, t] = [
        rate,
        &named.angle,
        parameter,
        &named.amplitude,
        &Value::from(&t),
    ]
    .map(|name| working.formula(name));
    let k_is = k.clone().pow(2).equals(working.formula(&meant.rate.pow(2)));
    let [m_is, phi_is] = [(&m, &meant.parameter), (&phi, &meant.amplitude)]
        .map(|(name, value)| name.clone().equals(working.formula(value)));
    let (one, two) = (Formula::integer(1), Formula::integer(2));
    let sin = |angle: &Formula| Formula::Elementary(Elementary::Sin, Box::new(angle.clone()));
    let swing = Formula::product([m, sin(&t).pow(2)]);
    let root = Formula::SquareRoot(Box::new(Formula::sum([
        one.clone(),
        swing.clone().negated(),
    ])));
    let by_t = |of: &str| Formula::Derivative {
        of: Box::new(Formula::symbol(of)),
        by: t.symbols().pop().unwrap_or_else(|| Name::new("t")),
        order: 1,
    };
    let pull = Formula::product([k.clone().pow(2), of_slope(Elementary::Cos)]).negated();
    let fall = Formula::sum([sin(&psi), of_slope(Elementary::Sin).negated()]);
    let pace = one
        .clone()
        .over(Formula::product([k.clone(), root.clone()]));
    let lines: [(Formula, Prose); 5] = [
        (primed(Field::Slope, 2).equals(pull), prose!["with ", k_is]),
        (
            primed(Field::Slope, 1).pow(2).equals(Formula::product([
                two.clone(),
                k.clone().pow(2),
                fall,
            ])),
            "the first integral".into(),
        ),
        (
            of_slope(Elementary::Sin).equals(Formula::sum([
                Formula::product([two.clone(), swing]),
                one.negated(),
            ])),
            prose!["a substitution, with ", m_is],
        ),
        (
            by_t("x").equals(pace.clone()),
            prose!["from ", phi_is, " to ", Formula::Pi.over(two.clone())],
        ),
        (
            by_t("y").equals(Formula::sum([
                pace,
                Formula::product([two, root]).over(k).negated(),
            ])),
            prose!["the same times ", of_slope(Elementary::Sin)],
        ),
    ];
    for (formula, remark) in lines {
        working.show(Equation::from(formula).remarked(remark));
    }
    Ok(())
}

/// The root and its consequences, from the elliptic integrals alone.
fn show_numbers(
    working: &mut Working,
    solution: &Solution,
    arm: &Arm,
    named: &Parameters,
    numbers: &[f64],
    [drop, reach]: [Formula; 2],
) -> Result<()> {
    let number = |value: &Value| solution.number_of(value, numbers);
    let length = number(&arm.length)?;
    let load = (number(&arm.force)? * length * length / number(&arm.rigidity)?).abs();
    let Some(swing) = Swing::under(load).filter(|_| load >= LEAST_LOAD) else {
        return Ok(());
    };
    let shape = solution.shape(numbers)?;
    let (level, end) = (
        shape.point(number(&arm.level)?)?,
        shape.point(number(&arm.end())?)?,
    );
    let differences = [
        swing.angle - end.slope.abs(),
        swing.drop - (end.deflection - level.deflection).abs() / length,
        swing.reach - (end.abscissa - level.abscissa).abs() / length,
    ];
    if differences
        .iter()
        .any(|difference| difference.abs() > AGREEMENT)
    {
        return Err(Diagnostic::internal(
            "the elliptic integrals and the numerical solution differ",
        ));
    }
    working.say(
        "With the numbers, the root gives these values, and the numerical solution confirms them.",
    );
    let values = [
        (working.formula(&named.angle), swing.angle),
        (working.formula(&named.parameter), swing.parameter),
        (working.formula(&named.amplitude), swing.amplitude),
        (drop, swing.drop * length),
        (reach, swing.reach * length),
    ];
    for (name, value) in values {
        working.show(
            name.compared(Comparison::About, decimals::rounded(value, 8))
                .into(),
        );
    }
    Ok(())
}
