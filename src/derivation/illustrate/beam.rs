//! The figures of a beam: the structure, and its shear, moment and deflection.

use super::numbers::{Agent, Numbers, unevenness};
use super::ordinates::{Exact, Ordinates, Piece, Reading};
use super::profile::{self, Profile, Stretch};
use super::{Scene, Station, X, convergence, envelope, influence, is_same_place, sketch};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::formula::Formula;
use crate::algebra::value::{Value, Variable};
use crate::derivation::figure::{Chart, Curve, Figure, Figures, Plot, Point, Role, Sketch};
use crate::derivation::questions::Questions;
use crate::mechanics::beam::{self, Solution};
use crate::mechanics::repeated::ClosedForm;
use crate::methods::finite_series::EqualSpans;
use crate::methods::working::{Prose, prose};
use crate::model::beam::{Action, Beam, End, Node, RepeatedSpans, Restraint};
use crate::model::units::Kind;
use crate::model::{Field, Method, Signs};
use crate::syntax::tree::{Bending, SupportKind, Vertical};

/// Of a beam with more spans, only the first few are drawn.
const MOST_SPANS: usize = 12;
const FIRST_SPANS: usize = 6;
/// How many spans stand for any number of them.
const TYPICAL_SPANS: usize = 5;

/// A solution with more terms in one unknown has no ordinate that is short enough for a label.
const MOST_TERMS: usize = 60;
/// Beyond this many, loads are not put in the order of the file.
const MOST_ORDERED: usize = 8;

/// The part of a beam that is drawn.
pub struct View<'a> {
    pub scene: Scene<'a>,
    pub beam: &'a Beam,
    /// The last node.
    pub last: usize,
    pub stations: Vec<Station>,
    /// With no dimensions.
    pub sketch: Sketch,
    /// What a caption calls it.
    pub noun: Prose,
}

pub fn figures(questions: &Questions<'_>, solution: &Solution<'_>) -> Option<Figures> {
    let view = View::new(questions, solution.beam)?;
    if !questions.problem.switches.is_empty() {
        return Some(Figures {
            structure: Some(view.structure()),
            diagrams: Vec::from_iter(envelope::figure(&view, solution)),
        });
    }
    let stretches = view.stretches(&view.scene, solution);
    let mut diagrams = Vec::from_iter(stretches.as_ref().map(|all| view.diagrams(solution, all)));
    diagrams.extend(influence::figure(&view));
    diagrams.extend(match method(questions) {
        Some(Method::FiniteSeries) => {
            let spans = EqualSpans::of_beam(view.beam, &questions.standing).ok();
            let count = view.beam.supports().count() - 1;
            spans.and_then(|spans| convergence::finite_series(&view.scene, &spans, count))
        }
        Some(Method::Fourier) => stretches.and_then(|all| convergence::fourier(&view, &all)),
        _ => None,
    });
    Some(Figures {
        structure: Some(view.structure()),
        diagrams,
    })
}

/// A symbolic number of spans is drawn as a typical one, unless a small one is given.
pub fn repeated_figures(questions: &Questions<'_>, closed: &ClosedForm<'_>) -> Option<Figures> {
    let (spans, known) = (closed.spans, questions.problem.assumptions());
    let given = questions.given.put_into(&spans.count).ok()?.to_f64().ok();
    let given = given
        .map(|count| count as usize)
        .filter(|count| *count <= MOST_SPANS);
    let count = given.unwrap_or(TYPICAL_SPANS);
    let beam = repeated(spans, count, known)?;
    let solution = beam::solve(&beam, known).ok()?;

    let mut view = View::new(questions, &beam)?;
    let number = view
        .scene
        .formula(&spans.count)
        .equals(Formula::integer(count));
    view.noun = prose!["beam with ", number];
    let stretches = view.stretches(&view.scene, &solution);
    let mut diagrams = Vec::from_iter(stretches.map(|all| view.diagrams(&solution, &all)));
    if method(questions) == Some(&Method::FiniteSeries)
        && let Ok(equal) = EqualSpans::of_repeated(spans, &closed.span, &questions.standing)
    {
        diagrams.extend(convergence::finite_series(&view.scene, &equal, usize::MAX));
    }
    Some(Figures {
        structure: Some(view.structure()),
        diagrams,
    })
}

fn method<'a>(questions: &Questions<'a>) -> Option<&'a Method> {
    questions
        .problem
        .method
        .as_ref()
        .map(|method| &method.value)
}

/// The beam of `count` such spans.
fn repeated(spans: &RepeatedSpans, count: usize, known: &Assumptions) -> Option<Beam> {
    let span = &spans.span;
    let mut beam = Beam {
        nodes: span.nodes[..1].to_vec(),
        rigidities: Vec::new(),
        loads: Vec::new(),
    };
    for index in 0..count {
        let start = span.length() * Value::from(index as i64);
        let local = Value::coordinate() - &start;
        let moved = |function: &Value| function.substitute(X, &local, known).ok();
        for (node, rigidity) in span.nodes[1..].iter().zip(&span.rigidities) {
            let position = &node.position + &start;
            beam.nodes.push(Node {
                position,
                ..node.clone()
            });
            beam.rigidities.push(moved(rigidity)?);
        }
        for mut load in span.loads.iter().cloned() {
            match &mut load.action {
                Action::Force { at, .. } | Action::Couple { at, .. } => *at = &*at + &start,
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } => {
                    (*intensity, *from, *to) = (moved(intensity)?, &*from + &start, &*to + &start);
                }
            }
            beam.loads.push(load);
        }
    }
    for (node, end) in [0, beam.last_node()].into_iter().zip(spans.ends) {
        if end == End::Fixed {
            beam.nodes[node].hold(SupportKind::Fixed, Value::zero(), Value::zero());
        }
    }
    Some(beam)
}

impl<'a> View<'a> {
    pub fn new(questions: &'a Questions<'a>, beam: &'a Beam) -> Option<Self> {
        let supports: Vec<usize> = beam.supports().collect();
        let (last, noun) = match supports.len().saturating_sub(1) {
            ..=MOST_SPANS => (beam.last_node(), "beam".into()),
            spans => (
                supports[FIRST_SPANS],
                format!("first {FIRST_SPANS} of the {spans} spans"),
            ),
        };
        let mut scene = Scene::new(questions, proportions(questions, beam, last)?);
        balance(&mut scene, beam, last)?;
        let end = scene.numbers.of(&beam.nodes[last].position)?;
        let mut stations = scene.stations(profile::positions(beam, last))?;
        stations.retain(|station| station.at < end || is_same_place(station.at, end));
        scene.assume_order(&stations);
        Some(Self {
            sketch: scene.beam_sketch(beam, last)?,
            noun: noun.into(),
            scene,
            beam,
            last,
            stations,
        })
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
        Figure::of_sketch(
            sketch,
            scene.caption(prose!["The ", self.noun.clone(), "."]),
        )
    }

    /// The beam as it stands over a chart.
    pub fn heading(&self) -> Sketch {
        let mut sketch = self.sketch.clone();
        sketch
            .members
            .iter_mut()
            .for_each(|member| member.label = None);
        sketch
    }

    pub fn chart(&self, plots: Vec<Plot>, variable: &Variable, stations: &[Station]) -> Chart {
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
        Chart {
            plots,
            variable: self.scene.formula(&variable.into()),
            ticks: ticks.collect(),
        }
    }

    /// The curves of `solution` at the numbers of `scene`, which has this view's proportions.
    pub fn stretches(&self, scene: &Scene<'_>, solution: &Solution<'_>) -> Option<Vec<Stretch>> {
        let (numbers, mut stretches) = (&scene.numbers, Vec::new());
        let profile = Profile::new(scene, self.beam, self.last)?;
        let station = |node: &Node| {
            let at = numbers.of(&node.position)?;
            self.stations
                .iter()
                .position(|own| is_same_place(own.at, at))
        };
        for (nodes, segment) in self.beam.nodes[..=self.last]
            .windows(2)
            .zip(&solution.segments)
        {
            let [a, b, c, d] =
                (segment.end_values.each_ref()).map(|form| numbers.of(&solution.value(form)));
            let stations = self
                .stations
                .get(station(&nodes[0])?..=station(&nodes[1])?)?;
            if stations.len() > 1 {
                stretches.extend(profile.between(stations, [a?, b?, c?, d?])?);
            }
        }
        Some(stretches)
    }

    /// `field` in the report's signs, on the stretch that `inside` puts `x` on.
    pub fn formula(
        &self,
        solution: &Solution<'_>,
        field: Field,
        inside: &Assumptions,
    ) -> Option<Value> {
        let is_small = solution
            .values
            .iter()
            .all(|value| value.size() <= MOST_TERMS && !value.has_parts());
        let formula = is_small.then(|| solution.along(field, inside))?.ok()?;
        let signs = self.scene.questions.problem.signs;
        Some(signs.convert(field, formula.settled(inside).ok()?))
    }

    fn diagrams(&self, solution: &Solution<'_>, stretches: &[Stretch]) -> Figure {
        let (questions, mut ordinates) = (self.scene.questions, Ordinates::new(&self.scene));
        let plots = [Field::Shear, Field::Moment, Field::Deflection].map(|field| {
            let (factor, role, reading) = orientation(questions.problem.signs, field);
            let pieces = Piece::of_stretches(stretches, field, factor);
            let exact = Exact {
                variable: X,
                scale: questions.scale(Some(field.into()), None),
                formula: &|_, inside| self.formula(solution, field, inside),
                pattern: &|_, _| Vec::new(),
                name: &|position| Formula::function(field.letter(), [position]),
                reading,
            };
            let marks = ordinates.marks(&pieces, &exact);
            let points: Vec<Point> = pieces.into_iter().flat_map(|piece| piece.points).collect();
            Plot {
                name: Formula::symbol(field.letter()),
                baseline: 0.0,
                curves: vec![Curve::new(role, points)],
                marks,
            }
        });
        let subject = prose![
            "Shear, bending moment and deflection of the ",
            self.noun.clone(),
            ", with positive shear and moment above their axes."
        ];
        let (caption, key) = ordinates.finish(subject);
        Figure {
            sketch: Some(self.heading()),
            chart: Some(self.chart(plots.into(), X, &self.stations)),
            caption,
            key,
        }
    }
}

/// The factor that takes `field` from the solvers' signs to the page, and how it is shown there.
/// The deflection is always drawn as the beam moves.
pub fn orientation(signs: Signs, field: Field) -> (f64, Role, Reading) {
    match field {
        Field::Deflection if signs.deflection == Vertical::Up => {
            (-1.0, Role::Shape, Reading::Upward)
        }
        Field::Deflection => (-1.0, Role::Shape, Reading::Downward),
        Field::Moment if signs.moment == Bending::Hogging => (-1.0, Role::Diagram, Reading::Upward),
        _ => (1.0, Role::Diagram, Reading::Upward),
    }
}

/// Numbers that keep the stations apart, with the loads in the order of the file if that is open.
fn proportions(questions: &Questions<'_>, beam: &Beam, last: usize) -> Option<Numbers> {
    let mut positions: Vec<&Value> = Vec::new();
    for position in profile::positions(beam, last).take(4 * MOST_SPANS) {
        if !positions.contains(&position) {
            positions.push(position);
        }
    }
    let of_loads = positions.iter().skip(last + 1).take(MOST_ORDERED);
    let orders = of_loads.clone().zip(of_loads.skip(1));
    let orders: Vec<[&Value; 2]> = orders.map(|(one, next)| [*one, *next]).collect();
    Numbers::choose(questions, &orders, |numbers| {
        let places = positions.iter().map(|position| numbers.of(position));
        let mut places: Vec<f64> = places.collect::<Option<_>>()?;
        places.sort_by(f64::total_cmp);
        Some(unevenness(places.windows(2).map(|pair| pair[1] - pair[0])))
    })
}

fn balance(scene: &mut Scene<'_>, beam: &Beam, last: usize) -> Option<()> {
    let loads = beam.loads.iter();
    let mut agents: Vec<_> = loads
        .flat_map(|load| sketch::agents(scene, &load.action))
        .collect();
    for node in &beam.nodes {
        let restraints = [
            (&node.deflection, Agent::Settlement, Agent::Spring),
            (&node.slope, Agent::Rotation, Agent::RotationalSpring),
        ];
        for (restraint, movement, spring) in restraints {
            match restraint {
                Restraint::Held(amount) if !amount.is_zero() => {
                    agents.push((movement, amount.clone()))
                }
                Restraint::Spring(stiffness) => agents.push((spring, stiffness.clone())),
                _ => {}
            }
        }
    }
    let numbers = &mut scene.numbers;
    let spans = beam.supports().filter(|node| *node <= last).count().max(2) - 1;
    let length = numbers.of(&beam.nodes[last].position)? / spans as f64;
    let middle = numbers.of(&beam.nodes[1].position)? / 2.0;
    let rigidity = numbers.function(&beam.rigidities[0], X)?.at(&[middle]);
    numbers.balance(&agents, length, rigidity);
    Some(())
}
