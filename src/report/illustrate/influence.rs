//! Influence lines: the results of a beam whose one load is a force at a symbolic position.

use super::beam::View;
use super::diagrams::Piece;
use super::ordinates::{Labelling, Ordinates};
use super::{Scene, Station, X};
use crate::algebra::value::{Value, Variable};
use crate::document::derivation::Answer;
use crate::document::figure::{Curve, Figure, Plot, Role};
use crate::document::text::prose;
use crate::model::Action;
use crate::notation::formula::Formula;
use crate::questions::Answers;
use crate::questions::measure::Scale;

/// More would not fit on a page.
const MOST_LINES: usize = 4;

pub fn figure(view: &View<'_>) -> Option<Figure> {
    let [load] = &view.beam.loads[..] else {
        return None;
    };
    view.beam.imposed.is_empty().then_some(())?;
    let Action::Force { at, size } = &load.action else {
        return None;
    };
    let position = at.as_variable()?;
    let mut nodes = view.beam.nodes.iter();
    let is_free = !nodes.any(|node| node.position.depends_on(position));
    (is_free && !size.depends_on(position)).then_some(())?;
    is_asked_for(view.scene.answers, size).then_some(())?;

    // The force goes everywhere, so the order in which it is drawn elsewhere does not hold here.
    let scene = Scene::new(view.scene.answers, view.scene.numbers.clone());
    let mut ordinates = Ordinates::new(&scene);
    let mut ticks = Vec::new();
    let lines = scene
        .answers
        .results
        .findings
        .iter()
        .filter(|f| !f.is_default);
    let plots = lines.filter_map(|finding| {
        let Answer::Quantity(quantity) = &finding.answer else {
            return None;
        };
        let value = &quantity.expression.value;
        (value.depends_on(position) && !value.depends_on(X) && !value.is_approximate())
            .then_some(())?;
        let stations = stations(view, value, position)?;
        let intervals = scene.intervals(position, &stations);
        // Where an assumption keeps the force away the result says nothing, and a gap would read as zero.
        (intervals.len() + 1 == stations.len()).then_some(())?;
        let pieces = scene.pieces(position, &intervals, |_| Some(value.clone()));
        let pieces = pieces.filter(|pieces| !pieces.is_empty())?;
        let labelling = Labelling {
            variable: position,
            scale: Scale {
                kind: None,
                working: quantity.working_unit.clone(),
                unit: quantity.working_unit.clone(),
                factor: Value::one(),
                is_displacement: false,
            },
            pattern: &|_, _| Vec::new(),
            name: &|at| Formula::function(finding.name.as_str(), [at]),
            is_unsigned: false,
        };
        ticks.extend(stations.into_iter().map(|station| station.position));
        let curves = vec![Curve::new(Role::Diagram, Piece::joined(&pieces))];
        Some(Plot::new(
            finding.label.clone(),
            curves,
            ordinates.marks(&pieces, &labelling),
        ))
    });
    let plots: Vec<Plot> = plots.take(MOST_LINES).collect();
    let noun = match plots.len() {
        0 => return None,
        1 => "Influence line: the result",
        _ => "Influence lines: the results",
    };
    let subject = prose![noun, " with the force at ", scene.formula(at), "."];
    Some(view.chart(
        plots,
        position,
        &scene.stations(&ticks)?,
        ordinates.finish(subject),
    ))
}

/// An influence line is that of a unit force, or of one whose problem or result is called so.
fn is_asked_for(answers: &Answers<'_>, force: &Value) -> bool {
    let captions = answers.results.findings.iter().map(|own| &own.caption);
    let mut words = captions.chain([&answers.context.tree.title]).flatten();
    force.is_one() || words.any(|own| own.to_lowercase().contains("influence"))
}

/// The nodes, the places where `value` changes its formula, and the bounds on `position`.
fn stations(view: &View<'_>, value: &Value, position: &Variable) -> Option<Vec<Station>> {
    let (scene, steps) = (&view.scene, value.steps());
    let facts = scene.answers.context.problem.assumptions().facts().iter();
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
