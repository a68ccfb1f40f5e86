//! The working under a train: where it stands for each extreme, and the beam with it there.

use std::rc::Rc;

use super::answers::{kind_of, label};
use super::goals::{Goal, Quantity, Query, Stop, Target};
use super::working::{Working, Written};
use super::{Request, choice};
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, Step, prose};
use crate::mechanics::{self, Solution, Solved, beam};
use crate::model::beam::{Beam, Train, heading_in_words};
use crate::model::units::Kind;
use crate::model::{Problem, Structure};
use crate::notation::formula::Formula;
use crate::notation::layout::Role;

/// Further extremes are checked in the same way, and their results say where the train is.
const MOST_TABULATED: usize = 6;
const MOST_WORKED: usize = 2;

/// A position that no fraction gives is worked to this many digits. The extreme is stationary
/// there, so it keeps about twice as many.
const DIGITS_OF_A_POSITION: u32 = 5;
const AGREEMENT: f64 = 1e-6;

pub fn steps(
    problem: &Problem,
    solution: &Solution<'_>,
    solved: &beam::Solution<'_>,
    request: &Request<'_>,
) -> Vec<Step> {
    let results = request.goals.iter().filter(|goal| goal.is_result());
    let stops = results.flat_map(|goal| goal.stops.iter().map(move |stop| (goal, stop)));
    let (mut steps, mut worked): (Vec<Step>, _) = (Vec::new(), 0);
    for (goal, stop) in stops.take(MOST_TABULATED) {
        let mut working = Working::new(problem, request.layout.clone(), Rc::new([]));
        let is_in_numbers = problem
            .symbols
            .iter()
            .all(|(_, role)| *role != Role::Geometry);
        let mut places = stop.placement.stands.iter().map(|own| &own.at);
        working.is_in_decimals = choice::reads_best_in_decimals(problem, solution)
            || !stop.numbers.is_empty()
            || is_in_numbers && places.any(Value::has_atoms);
        let is_named = stop.has_name
            && goal.stops.len() == 1
            && (goal.value() == Some(&stop.value) || !stop.numbers.is_empty());
        let name = match &stop.quantity {
            Some(quantity) if !is_named => label(&working, Solved::Beam(solved), quantity),
            _ => goal.symbol(),
        };
        if tabulate(
            &mut working,
            (&problem.trains[stop.train], solved.beam),
            stop,
            &name,
        )
        .is_err()
        {
            continue;
        }
        let mut own = working.finish("");
        if worked < MOST_WORKED
            && let Some(placed) =
                with_the_train_standing(problem, solved.beam, (goal, stop, is_named), request)
        {
            worked += 1;
            own.extend(placed.into_iter().map(|mut step| {
                step.renumber(1, 0);
                step.title.push(prose![", for ", name.clone()]);
                step
            }));
        }
        let (before, equations) = (
            steps.len(),
            steps.iter().filter_map(Step::last_number).max(),
        );
        (own.iter_mut()).for_each(|step| step.renumber(before, equations.unwrap_or(0)));
        steps.extend(own);
    }
    steps
}

/// The extreme as the sum of each force times the ordinate of the influence line under it.
fn tabulate(
    working: &mut Working,
    (train, beam): (&Train, &Beam),
    stop: &Stop,
    name: &Formula,
) -> Result<()> {
    let (sweep, stands) = (&train.sweep, &stop.placement.stands);
    working.step(prose!["The train for ", name.clone()]);
    if stands.is_empty() {
        let line = working.sentence(
            "No position of the train makes this worse than the other loads alone do.",
            Vec::new(),
        );
        working.keep(line);
        return Ok(());
    }
    let kind = stop.quantity.as_ref().map(kind_of);
    let section = match &stop.quantity {
        Some(Quantity::Field { position, side, .. }) => {
            let side = match side {
                Some(Side::Left) => " just left of ",
                Some(Side::Right) => " just right of ",
                None => " at ",
            };
            let position = working.measured(position, Kind::LENGTH).formula;
            prose![side, Formula::symbol("x").equals(position)]
        }
        _ => " to it".into(),
    };
    let heading = match sweep.weights.len() {
        1 => String::new(),
        _ => format!(", heading {}", heading_in_words(stop.placement.heading)),
    };
    let [force, ordinate] = ["P", "eta"].map(Formula::symbol);
    working.introduce(prose![
        format!("Of all positions, this one governs{heading}. The influence ordinate "),
        ordinate.clone(),
        " is what a unit force adds",
        section,
        "."
    ]);
    let product = Formula::Product(vec![force.clone(), ordinate.clone()]);
    working.table(vec![
        "Force".into(),
        working.column(Formula::symbol("x"), Kind::LENGTH),
        working.column(force, Kind::FORCE),
        ordinate.into(),
        kind.map_or(product.clone().into(), |kind| working.column(product, kind)),
    ]);
    let mut rows: Vec<(Prose, [Option<Value>; 4])> = Vec::new();
    let mut rest = stop.value.clone();
    let with_numbers = |own: &Value| own.substitute_all(&stop.numbers, &working.assumptions);
    let factor = with_numbers(&train.factor(beam))?;
    for stand in stands {
        // The search has the factor of a combination in the ordinate, and a reader in the force.
        let force = with_numbers(&sweep.weights[stand.index])? * &factor;
        let ordinate = stand.ordinate.over(&factor)?;
        let effect = &force * &ordinate;
        rest = rest - &effect;
        let cells = [stand.at.clone(), force, ordinate, effect];
        rows.push(((stand.index + 1).to_string().into(), cells.map(Some)));
    }
    if !rest.seems_zero() && !rest.is_zero() {
        rows.push(("Other loads".into(), [None, None, None, Some(rest)]));
    }
    if rows.len() > 1 {
        rows.push(("Sum".into(), [None, None, None, Some(stop.value.clone())]));
    }
    for (heading, cells) in rows {
        let cells: [Vec<Written>; 4] =
            cells.map(|own| own.iter().map(|own| working.written(own)).collect());
        let line = working.row(heading, &cells)?;
        working.keep(line);
    }
    Ok(())
}

/// The problem's own method, on the beam that has the train and the patterned loads as they govern.
/// `None` unless that gives the extreme, as it does not for a force that only nears a support.
fn with_the_train_standing(
    problem: &Problem,
    beam: &Beam,
    (goal, stop, is_named): (&Goal, &Stop, bool),
    request: &Request<'_>,
) -> Option<Vec<Step>> {
    let (known, first) = (problem.assumptions(), &stop.placement.stands.first()?.at);
    let mut quantity = stop.quantity.clone().filter(|_| stop.numbers.is_empty())?;
    // The train moves as one, and a section under one of its forces moves with it.
    let moved = rounded(first)?;
    let with_it = |at: &Value| match (at - first).has_atoms() {
        true => rounded(at),
        false => Some(at - first + &moved),
    };
    let stands = stop.placement.stands.iter();
    let places: Vec<_> = stands
        .map(|own| Some((own.index, with_it(&own.at)?)))
        .collect::<Option<_>>()?;
    let mut is_rounded = moved != *first;
    if let Quantity::Field { position, .. } = &mut quantity
        && position.has_atoms()
    {
        (*position, is_rounded) = (with_it(position)?, true);
    }

    let mut standing = beam.without(&problem.trains);
    standing.loads.retain_mut(|load| {
        let Some(case) = load.case.take() else {
            return true;
        };
        let switch = &problem.load_factors[&case];
        load.action = (Value::from(switch).recip())
            .map_or(load.action.clone(), |own| load.action.scaled(&own));
        stop.loaded.contains(switch)
    });
    standing
        .loads
        .extend(problem.trains[stop.train].standing(beam, &places));
    let mut placed = problem.clone();
    placed.structure = Structure::Beam(standing);
    placed.has_decimals |= is_rounded;
    placed.trains.clear();
    placed.load_factors.clear();

    let solution = mechanics::solve(&placed).ok()?;
    let Solution::Beam(solved) = &solution else {
        return None;
    };
    let value = match &quantity {
        Quantity::Reaction(node, component) => {
            Solved::Beam(solved).reaction(*node, *component).ok()?
        }
        Quantity::Field {
            field,
            position,
            side,
            ..
        } => {
            let reading = solved.at(*field, position, known).ok()?;
            problem
                .signs
                .convert(*field, reading.on(side.unwrap_or(Side::Right)))
        }
        _ => return None,
    };
    let agrees = match is_rounded {
        true => (value.over(&stop.value).ok()?.to_f64().ok()? - 1.0).abs() < AGREEMENT,
        false => known.are_identical(&value, &stop.value).ok()?,
    };
    agrees.then_some(())?;
    let goal = Goal {
        // Its name stands for the extreme, and for nothing built on that.
        target: Target::Result(if is_named {
            value.clone()
        } else {
            Value::zero()
        }),
        queries: vec![Query {
            quantity,
            value,
            known: known.clone(),
        }],
        points: Vec::new(),
        stops: Vec::new(),
        form: None,
        ..goal.clone()
    };
    let request = Request {
        goals: vec![goal],
        numbers: request.numbers.clone(),
        ..*request
    };
    Some(super::steps(&placed, &solution, request))
}

/// `position`, or a short decimal for one that is irrational. `None` if that has symbols too.
fn rounded(position: &Value) -> Option<Value> {
    if !position.has_atoms() {
        return Some(position.clone());
    }
    let number = position.is_constant().then(|| position.to_f64().ok())??;
    let decimal = Decimal::significant(&Rational::from_float(number)?, DIGITS_OF_A_POSITION);
    Some(decimal.to_rational().into())
}
