//! Influence lines: the results of a beam whose one load is a force at a symbolic position.

use super::beam::View;
use super::ordinates::{Exact, Ordinates, Piece, Reading};
use super::{Scene, Station, X};
use crate::algebra::formula::Formula;
use crate::algebra::value::{Value, Variable};
use crate::derivation::figure::{Curve, Figure, Plot, Point, Role, shares};
use crate::derivation::measure::Scale;
use crate::derivation::report::{Answer, Finding};
use crate::methods::working::prose;
use crate::model::beam::Action;

const MOST_LINES: usize = 4;
const STEPS: usize = 48;

pub fn figure(view: &View<'_>) -> Option<Figure> {
    let [load] = &view.beam.loads[..] else {
        return None;
    };
    let Action::Force { at, size } = &load.action else {
        return None;
    };
    let position = at.as_variable()?;
    let mut nodes = view.beam.nodes.iter();
    let is_free = !nodes.any(|node| node.position.depends_on(position));
    (is_free && !size.depends_on(position)).then_some(())?;

    // The force goes everywhere, so the order in which it is drawn elsewhere does not hold here.
    let scene = Scene::new(view.scene.questions, view.scene.numbers.clone());
    let mut ordinates = Ordinates::new(&scene);
    let mut ticks = Vec::new();
    let lines = scene.questions.findings.iter().filter(|f| !f.is_default);
    let plots = lines.filter_map(|finding| {
        let value = moving_value(finding, position)?;
        let stations = stations(view, value, position)?;
        let plot = plot(
            &scene,
            &mut ordinates,
            (finding, value),
            position,
            &stations,
        )?;
        ticks.extend(stations.into_iter().map(|station| station.position));
        Some(plot)
    });
    let plots: Vec<Plot> = plots.take(MOST_LINES).collect();
    let noun = match plots.len() {
        0 => return None,
        1 => "Influence line: the result",
        _ => "Influence lines: the results",
    };
    let (caption, key) =
        ordinates.finish(prose![noun, " with the force at ", scene.formula(at), "."]);
    Some(Figure {
        sketch: Some(view.heading()),
        chart: Some(view.chart(plots, position, &scene.stations(&ticks)?)),
        caption,
        key,
    })
}

fn moving_value<'a>(finding: &'a Finding, position: &Variable) -> Option<&'a Value> {
    let Answer::Quantity(quantity) = &finding.answer else {
        return None;
    };
    let value = &quantity.expression.value;
    (value.depends_on(position) && !value.depends_on(X) && !value.is_approximate()).then_some(value)
}

/// The nodes, the places where `value` changes its formula, and the bounds on `position`.
fn stations(view: &View<'_>, value: &Value, position: &Variable) -> Option<Vec<Station>> {
    let (scene, steps) = (&view.scene, value.steps());
    let facts = scene.questions.problem.assumptions().facts().iter();
    let changes = steps.iter().filter_map(Variable::as_step).chain(facts);
    let changes: Vec<Value> = changes.filter_map(|gap| gap.zero_in(position)).collect();
    let nodes = view.beam.nodes[..=view.last]
        .iter()
        .map(|node| &node.position);
    let mut stations = scene.stations(nodes.chain(&changes))?;
    let end = view.stations.last()?.at;
    stations.retain(|station| (0.0..=end).contains(&station.at));
    Some(stations)
}

fn plot(
    scene: &Scene<'_>,
    ordinates: &mut Ordinates<'_>,
    (finding, value): (&Finding, &Value),
    position: &Variable,
    stations: &[Station],
) -> Option<Plot> {
    let (mut ranges, mut formulas) = (Vec::new(), Vec::new());
    for pair in stations.windows(2) {
        let after = scene.known.with_order(&pair[0].position, &position.into());
        if let Some(inside) = after.and_then(|k| k.with_order(&position.into(), &pair[1].position))
        {
            formulas.push(value.settled(&inside).ok()?);
            ranges.push([pair[0].clone(), pair[1].clone()]);
        }
    }
    let pieces = ranges.iter().zip(&formulas).map(|(ends, formula)| {
        let function = scene.numbers.function(formula, position)?;
        let (from, to) = (ends[0].at, ends[1].at);
        let points = shares(STEPS).map(|share| {
            // Just inside the ends, where a bracket that is still undecided has one value.
            let x = from + (to - from) * share.clamp(1e-9, 1.0 - 1e-9);
            let y = function.at(&[x]);
            y.is_finite().then_some(Point::new(x, y))
        });
        let points = points.collect::<Option<_>>()?;
        Some(Piece { ends, points })
    });
    let pieces: Vec<Piece<'_>> = pieces.collect::<Option<_>>()?;
    let exact = Exact {
        variable: position,
        scale: scale(finding),
        formula: &|piece, _| Some(formulas[piece].clone()),
        pattern: &|_, _| Vec::new(),
        name: &|at| Formula::function(finding.name.as_str(), [at]),
        reading: Reading::Upward,
    };
    let marks = ordinates.marks(&pieces, &exact);
    let points: Vec<Point> = pieces.into_iter().flat_map(|piece| piece.points).collect();
    (!points.is_empty()).then(|| Plot {
        name: finding.label.clone(),
        baseline: 0.0,
        curves: vec![Curve::new(Role::Diagram, points)],
        marks,
    })
}

/// The working unit of `finding`.
fn scale(finding: &Finding) -> Scale {
    let unit = match &finding.answer {
        Answer::Quantity(quantity) => quantity.working_unit.clone(),
        _ => None,
    };
    Scale {
        kind: None,
        working: unit.clone(),
        unit,
        factor: Value::one(),
    }
}
