//! The figures of a beam: the structure, and its shear, moment and deflection.

use super::diagrams::{Diagrams, Interval, Piece};
use super::numbers::{Numbers, unevenness};
use super::ordinates::{Labelling, Ordinates};
use super::{
    Scene, Station, X, convergence, envelope, influence, is_same_place, reactions, sizes, sketch,
};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::document::figure::{Chart, Curve, Figure, Figures, Plot, Role, Sketch};
use crate::document::text::{Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::beam::{self, Solution};
use crate::mechanics::repeated::ClosedForm;
use crate::methods::finite_series::EqualSpans;
use crate::model::Restraint;
use crate::model::beam::{Beam, End, LoadedSpan, Node, RepeatedSpans};
use crate::model::units::Kind;
use crate::model::{Field, Method};
use crate::notation::formula::Formula;
use crate::questions::{Answers, Asked};
use crate::syntax::tree::{SupportKind, Vertical};

/// Of a beam with more spans, only the first few are drawn.
const MOST_SPANS: usize = 12;
const FIRST_SPANS: usize = 6;
/// How many spans stand for any number of them.
const TYPICAL_SPANS: usize = 5;

/// Beyond this many, loads are not put in the order of the file.
const MOST_ORDERED: usize = 8;

/// The part of a beam that is drawn.
pub struct View<'a> {
    pub scene: Scene<'a>,
    pub beam: &'a Beam,
    /// The last node.
    pub last: usize,
    pub stations: Vec<Station>,
    pub intervals: Vec<Interval>,
    /// With no dimensions.
    pub sketch: Sketch,
    /// What a caption calls it.
    pub noun: Prose,
}

pub fn figures(answers: &Answers<'_>, solution: &Solution<'_>) -> Option<Figures> {
    if (answers.context.problem.trains.iter()).any(|own| own.crosses(solution.beam)) {
        return super::trains::figures(answers, solution, &[None]);
    }
    let view = View::new(answers, solution.beam)?;
    if !answers.context.problem.load_factors.is_empty() {
        let envelope =
            (view.scene.asked().forces).then(|| envelope::figure(&view, solution, &[None]));
        return Some(Figures {
            structure: Some(view.structure()),
            diagrams: Vec::from_iter(envelope.flatten()),
        });
    }
    let mut diagrams = Vec::from_iter(view.diagrams(solution));
    diagrams.extend(super::modes::of_beam(&view));
    diagrams.extend(influence::figure(&view));
    diagrams.extend(match method(answers) {
        Some(Method::FiniteSeries) => {
            let spans = EqualSpans::of_beam(view.beam, &answers.context.standing).ok();
            let count = view.beam.supports().count() - 1;
            spans.and_then(|spans| convergence::finite_series(&view.scene, &spans, count))
        }
        Some(Method::Fourier) => convergence::fourier(&view, solution),
        _ => None,
    });
    Some(Figures {
        structure: Some(view.structure()),
        diagrams,
    })
}

/// A symbolic number of spans is drawn as a typical one, unless a small one is given.
pub fn repeated_figures(answers: &Answers<'_>, closed: &ClosedForm<'_>) -> Option<Figures> {
    let (spans, known) = (closed.spans, answers.context.problem.assumptions());
    let given = answers.given.put_into(&spans.count).ok()?.to_f64().ok();
    let given = given
        .map(|count| count as usize)
        .filter(|count| *count <= MOST_SPANS);
    let (count, numbers) = loaded_spans(answers, spans, given)?;
    let beam = repeated(spans, count, &numbers, known)?;
    let solution = beam::solve(&beam, known).ok()?;

    let mut view = View::new(answers, &beam)?;
    let number = view
        .scene
        .formula(&spans.count)
        .equals(Formula::integer(count));
    let chosen = (spans.loaded.iter().zip(&numbers))
        .filter(|(own, _)| !own.number.symbols().is_subset(&spans.count.symbols()))
        .map(|(own, number)| {
            view.scene
                .formula(&own.number)
                .equals(Formula::integer(*number))
        });
    view.noun = prose![
        "beam with ",
        Prose::list([number].into_iter().chain(chosen))
    ];
    let mut diagrams = Vec::from_iter(view.diagrams(&solution));
    if method(answers) == Some(&Method::FiniteSeries)
        && let Ok(equal) = EqualSpans::of_repeated(closed, &answers.context.standing)
    {
        diagrams.extend(convergence::finite_series(&view.scene, &equal, usize::MAX));
    }
    Some(Figures {
        structure: Some(view.structure()),
        diagrams,
    })
}

fn method<'a>(answers: &Answers<'a>) -> Option<&'a Method> {
    answers
        .context
        .problem
        .method
        .as_ref()
        .map(|method| &method.value)
}

/// The number of spans to draw, and that of each span with loads of its own: the `given` count, or
/// else the first from a typical one on that has them all.
fn loaded_spans(
    answers: &Answers<'_>,
    spans: &RepeatedSpans,
    given: Option<usize>,
) -> Option<(usize, Vec<usize>)> {
    let known = Assumptions::default();
    let mut counts = given.map_or(TYPICAL_SPANS..=MOST_SPANS, |count| count..=count);
    counts.find_map(|count| {
        let number = |own: &LoadedSpan| {
            let mut number = own.number.clone();
            for symbol in spans.count.symbols() {
                if let Some(value) = (&spans.count - Value::from(count as i64)).zero_in(&symbol) {
                    number = number.substitute(&symbol, &value, &known).ok()?;
                }
            }
            let number = answers.given.put_into(&number).ok()?;
            match number.is_constant() {
                true => usize::try_from(number.as_integer()?).ok(),
                false => Some(count.div_ceil(2)),
            }
            .filter(|number| (1..=count).contains(number))
        };
        Some((
            count,
            spans.loaded.iter().map(number).collect::<Option<_>>()?,
        ))
    })
}

/// The beam of `count` such spans, of which those with these `numbers` have loads of their own.
fn repeated(
    spans: &RepeatedSpans,
    count: usize,
    numbers: &[usize],
    known: &Assumptions,
) -> Option<Beam> {
    let span = &spans.span;
    let mut beam = Beam::unloaded(span.nodes[..1].to_vec(), Vec::new());
    for index in 0..count {
        let start = span.length() * Value::from(index as i64);
        for (node, section) in span.nodes[1..].iter().zip(&span.sections) {
            let position = &node.position + &start;
            beam.nodes.push(Node {
                position,
                ..node.clone()
            });
            beam.sections
                .push(section.measured_from(&-&start, known).ok()?);
        }
        let own = (spans.loaded.iter().zip(numbers)).filter(|(_, number)| **number == index + 1);
        for part in [span.clone()]
            .into_iter()
            .chain(own.map(|(own, _)| spans.span_with(own)))
        {
            for (from, to) in [
                (part.loads, &mut beam.loads),
                (part.inclined, &mut beam.inclined),
            ] {
                for mut load in from {
                    load.action = load.action.moved(&start, known).ok()?;
                    to.push(load);
                }
            }
            for imposed in &part.imposed {
                beam.imposed.push(imposed.moved(&start, known).ok()?);
            }
        }
    }
    for node in &mut beam.nodes[1..] {
        node.support.horizontal = Restraint::Free;
    }
    for (node, end) in [0, beam.last_node()].into_iter().zip(spans.ends) {
        if end == End::Fixed {
            beam.nodes[node].hold(SupportKind::Fixed);
        }
    }
    Some(beam)
}

impl<'a> View<'a> {
    pub fn new(answers: &'a Answers<'a>, beam: &'a Beam) -> Option<Self> {
        let supports: Vec<usize> = beam.supports().collect();
        let (last, noun) = match supports.len().saturating_sub(1) {
            ..=MOST_SPANS => (beam.last_node(), "beam".into()),
            spans => (
                supports[FIRST_SPANS],
                format!("first {FIRST_SPANS} of the {spans} spans"),
            ),
        };
        let positions = sketch::positions(beam, last);
        let mut scene = Scene::new(answers, proportions(answers, &positions, last)?);
        balance(&mut scene, beam, last)?;
        let mut view = Self {
            sketch: Sketch::default(),
            noun: noun.into(),
            intervals: Vec::new(),
            scene,
            beam,
            last,
            stations: Vec::new(),
        };
        view.draw(beam).map(|()| view)
    }

    /// Takes its stations and its sketch from `beam`, which has the same nodes as any drawn before.
    pub fn draw(&mut self, beam: &'a Beam) -> Option<()> {
        let (scene, nodes) = (&mut self.scene, &beam.nodes[..=self.last]);
        let end = scene.numbers.of(&nodes[self.last].position)?;
        let positions = sketch::positions(beam, self.last);
        let mut stations = scene.stations(positions)?;
        stations.retain(|station| station.at < end || is_same_place(station.at, end));
        scene.assume_order(&stations);
        self.sketch = scene.beam_sketch(beam, self.last)?;
        self.intervals = scene.intervals(X, &stations);
        (self.beam, self.stations) = (beam, stations);
        Some(())
    }

    pub fn structure(&self) -> Figure {
        let (scene, mut sketch) = (&self.scene, self.sketch.clone());
        sketch.dimensions[0] = scene.dimensions(&self.stations);
        if let [first, _, .., last] = &self.stations[..]
            && last.position.term_count() == 1
            && !sketch.is_cut_short
        {
            sketch.dimensions[0].push(scene.dimension(first, last, true));
        }
        scene.structure(sketch, prose!["The ", self.noun.clone(), "."])
    }

    /// The beam over `plots` of `variable`, with a tick at each of `stations`.
    pub fn chart(
        &self,
        plots: Vec<Plot>,
        variable: &Variable,
        stations: &[Station],
        (caption, key): (Prose, Vec<Formula>),
    ) -> Figure {
        // A position that is a long sum goes by the name of its node.
        let tick = |Station { position, .. }: &Station| match position.term_count() {
            _ if position.is_zero() => Some(Formula::integer(0)),
            ..=2 => Some(self.scene.measure(position, Kind::LENGTH)),
            _ => {
                let node = self
                    .beam
                    .nodes
                    .iter()
                    .find(|node| node.position == *position);
                node?.name.clone().map(Formula::Symbol)
            }
        };
        let ticks = stations
            .iter()
            .filter_map(|station| Some((station.at, tick(station)?)));
        let chart = Chart {
            plots,
            variable: self.scene.formula(&variable.into()),
            ticks: ticks.collect(),
        };
        Figure {
            sketch: Some(self.sketch.clone().unlabelled()),
            chart: Some(chart),
            caption,
            key,
        }
    }

    fn diagrams(&self, solution: &Solution<'_>) -> Option<Figure> {
        let (answers, mut ordinates) = (self.scene.answers, Ordinates::new(&self.scene));
        let solved = Diagrams::of_beam(&self.scene, solution, self.last)?;
        let mut plots = Vec::new();
        let Asked {
            forces,
            displacements,
        } = self.scene.asked();
        let (fields, what): (&[Field], _) = match (forces, displacements) {
            (true, true) => (
                &[Field::Shear, Field::Moment, Field::Deflection],
                "Shear, bending moment and deflection",
            ),
            (true, false) => (&[Field::Shear, Field::Moment], "Shear and bending moment"),
            (false, true) => (&[Field::Deflection], "Deflection"),
            (false, false) => return None,
        };
        // Rigidity may leave the axial force undetermined.
        let axial = (forces && self.beam.has_axial_actions())
            .then(|| solved.pieces(0, Field::Axial, &self.intervals));
        let axial = axial
            .flatten()
            .filter(|pieces| pieces.iter().any(|piece| !piece.formula.is_zero()));
        let what = match axial {
            Some(_) => format!("Tension, {}", what.to_lowercase()),
            None => what.to_owned(),
        };
        let bending = fields
            .iter()
            .map(|&field| (field, solved.pieces(0, field, &self.intervals)));
        for (field, pieces) in axial
            .map(|own| (Field::Axial, Some(own)))
            .into_iter()
            .chain(bending)
        {
            let mut pieces = pieces?;
            // The deflection is always drawn as the beam moves.
            let is_shape = field == Field::Deflection;
            if is_shape && answers.context.problem.signs.deflection == Vertical::Down {
                let points = pieces.iter_mut().flat_map(|piece| &mut piece.points);
                points.for_each(|point| point.y = -point.y);
            }
            let labelling = Labelling {
                variable: X,
                scale: answers.context.scale_of_field(field),
                pattern: &|_, _| Vec::new(),
                name: &|position| Formula::function(field.letter(), [position]),
                is_unsigned: false,
            };
            let marks = solved.is_labelled.then(|| {
                let zeros = if is_shape {
                    Vec::new()
                } else {
                    ordinates.crossings(&pieces)
                };
                [ordinates.marks(&pieces, &labelling), zeros].concat()
            });
            let role = if is_shape { Role::Shape } else { Role::Diagram };
            let curves = vec![Curve::new(role, Piece::joined(&pieces))];
            plots.push(Plot::new(
                Formula::symbol(field.letter()),
                curves,
                marks.unwrap_or_default(),
            ));
        }
        let subject = prose![
            format!("{what} of the "),
            self.noun.clone(),
            if forces {
                ", with positive shear and moment above their axes."
            } else {
                "."
            }
        ];
        let nodes = self.beam.nodes.iter().zip(&self.sketch.joints).enumerate();
        let supports = nodes
            .filter(|_| forces)
            .map(|(index, (node, joint))| (index, &node.support, joint.at));
        let arrows = reactions::arrows(
            &self.scene,
            &mut ordinates,
            Solved::Beam(solution),
            supports,
        );
        let mut figure = self.chart(plots, X, &self.stations, ordinates.finish(subject));
        figure.sketch.as_mut()?.reactions = arrows;
        Some(figure)
    }
}

/// Numbers that keep `positions` apart, with the loads in the order of the file if that is open.
/// Those up to `last` are of nodes.
fn proportions(answers: &Answers<'_>, positions: &[&Value], last: usize) -> Option<Numbers> {
    let positions = &positions[..positions.len().min(4 * MOST_SPANS)];
    let of_loads = positions.array_windows().skip(last + 1);
    let orders: Vec<[&Value; 2]> = of_loads.take(MOST_ORDERED - 1).copied().collect();
    Numbers::choose(answers, &orders, |numbers| {
        let places = positions.iter().map(|position| numbers.of(position));
        Some(unevenness(vec![places.collect::<Option<_>>()?]))
    })
}

fn balance(scene: &mut Scene<'_>, beam: &Beam, last: usize) -> Option<()> {
    let loads = beam.stated_loads().into_iter();
    let mut sizes: Vec<_> = loads
        .flat_map(|load| sizes::of_action(scene, &load.action))
        .collect();
    sizes.extend(
        beam.nodes
            .iter()
            .flat_map(|node| sizes::of_support(&node.support)),
    );
    sizes.extend(sizes::in_beam(beam));
    let numbers = &mut scene.numbers;
    let spans = beam.supports().filter(|node| *node <= last).count().max(2) - 1;
    let length = numbers.of(&beam.nodes[last].position)? / spans as f64;
    numbers.balance(&sizes, length, beam)
}
