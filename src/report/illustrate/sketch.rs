//! Beams as sketches, and what frames share with them: loads, depths and dimensions.

use std::collections::BTreeSet;

use super::numbers::Agent;
use super::{Scene, Station, X, is_same_place};
use crate::algebra::formula::Formula;
use crate::algebra::value::Value;
use crate::document::figure::{
    Dimension, Distributed, Fitting, Joint, Load, Member, Point, Sketch, extent, shares,
};
use crate::model::DEFAULT_RIGIDITY;
use crate::model::beam::{Action, Beam, Node, Restraint};
use crate::model::units::Kind;

/// The depth of the stiffest section of a member that is not uniform, in ordinary depths.
const DEEPEST: f64 = 4.6;
/// A curved outline is drawn in this many parts.
const PARTS: usize = 24;

/// A straight member, on which loads are placed by their distance from its start.
#[derive(Clone, Copy)]
pub struct Axis {
    pub start: Point,
    pub direction: Point,
}

impl Axis {
    pub const LEVEL: Self = Self {
        start: Point::new(0.0, 0.0),
        direction: Point::RIGHT,
    };

    pub fn at(self, distance: f64) -> Point {
        self.start + self.direction * distance
    }
}

/// Where `action` acts, or where it starts and stops.
pub fn places(action: &Action) -> Vec<&Value> {
    match action {
        Action::Force { at, .. } | Action::Couple { at, .. } => vec![at],
        Action::Distributed { from, to, .. } => vec![from, to],
    }
}

/// The positions of `nodes` and then of `actions`, each once.
pub fn positions<'a>(
    nodes: &'a [Node],
    actions: impl Iterator<Item = &'a Action>,
) -> Vec<&'a Value> {
    let all = (nodes.iter().map(|node| &node.position)).chain(actions.flat_map(places));
    let mut seen = BTreeSet::new();
    all.filter(|position| seen.insert(*position)).collect()
}

/// The sizes in `action`, for [`Numbers::balance`](super::numbers::Numbers::balance).
pub fn agents(scene: &Scene<'_>, action: &Action) -> Vec<(Agent, Value)> {
    match action {
        Action::Force { size, .. } => vec![(Agent::Force, size.clone())],
        Action::Couple { size, .. } => vec![(Agent::Couple, size.clone())],
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let places = [
                from.clone(),
                to.clone(),
                (from + to) * Value::fraction(1, 2),
            ];
            let sizes = places
                .iter()
                .filter_map(|x| intensity.substitute(X, x, &scene.known).ok());
            sizes.map(|size| (Agent::Intensity, size)).collect()
        }
    }
}

/// Whether `next` is the same uniform load as `one`, and starts where that stops.
fn continues(one: &Distributed, next: &Distributed) -> bool {
    one.ends[1] == next.ends[0]
        && one.labels == next.labels
        && (one.intensities.iter().chain(&next.intensities)).all(|q| *q == one.intensities[0])
}

impl Scene<'_> {
    /// `beam` up to its node `last`, with its supports and loads but no dimensions.
    pub(super) fn beam_sketch(&self, beam: &Beam, last: usize) -> Option<Sketch> {
        let mut sketch = Sketch {
            members: self.members(beam, last, Axis::LEVEL)?,
            is_cut_short: last < beam.last_node(),
            ..Sketch::default()
        };
        for node in &beam.nodes[..=last] {
            let at = Axis::LEVEL.at(self.numbers.of(&node.position)?);
            sketch.joints.push(Joint {
                at,
                name: node.name.clone().map(Formula::Symbol),
                fittings: self.fittings(node),
            });
            if let Restraint::Held(amount) = &node.deflection {
                sketch.loads.extend(self.settlement(at, amount));
            }
            if let Restraint::Held(amount) = &node.slope {
                sketch.loads.extend(self.rotation(at, amount));
            }
        }
        let end = sketch.joints.last()?.at.x;
        for load in &beam.loads {
            let load = self.load(&load.action, Axis::LEVEL, Point::DOWN, end)?;
            match (sketch.loads.last_mut(), load) {
                (Some(Load::Distributed(one)), Some(Load::Distributed(next)))
                    if continues(one, &next) =>
                {
                    one.ends[1] = next.ends[1];
                }
                (_, load) => sketch.loads.extend(load),
            }
        }
        Some(sketch)
    }

    fn fittings(&self, node: &Node) -> Vec<Fitting> {
        let mut fittings = Vec::from_iter(node.support.map(Fitting::Support));
        if let Restraint::Spring(stiffness) = &node.deflection {
            fittings.push(Fitting::Spring(self.label(stiffness, Kind::INTENSITY)));
        }
        if let Restraint::Spring(stiffness) = &node.slope {
            fittings.push(Fitting::RotationalSpring(
                self.label(stiffness, Kind::MOMENT),
            ));
        }
        fittings.extend(node.has_slider.then_some(Fitting::Slider));
        fittings.extend(node.has_hinge.then_some(Fitting::Hinge));
        fittings
    }

    /// A member for each run of one rigidity, as deep as a rectangular section of that rigidity.
    pub(super) fn members(&self, beam: &Beam, last: usize, axis: Axis) -> Option<Vec<Member>> {
        let (mut members, mut first) = (Vec::new(), 0);
        for run in beam.sections[..last].chunk_by(|one, next| one == next) {
            let [from, to] = [first, first + run.len()].map(|node| &beam.nodes[node].position);
            let (from, to) = (self.numbers.of(from)?, self.numbers.of(to)?);
            let rigidities = self.graph(&run[0].flexural, [from, to])?.into_iter();
            let mut label = self.label(&run[0].flexural, Kind::RIGIDITY);
            if run[0].flexural.symbols().iter().all(|symbol| symbol == X) {
                label = Formula::symbol(DEFAULT_RIGIDITY).equals(label);
            }
            members.push(Member {
                ends: [axis.at(from), axis.at(to)],
                depths: rigidities.map(libm::cbrt).collect(),
                hinges: [false; 2],
                label: Some(label),
            });
            first += run.len();
        }
        let [least, most] = extent(members.iter().flat_map(|member| member.depths.clone()));
        for depth in members.iter_mut().flat_map(|member| &mut member.depths) {
            *depth = if least < most {
                DEEPEST * *depth / most
            } else {
                1.0
            };
        }
        Some(members)
    }

    /// `function` at even intervals of `range`.
    fn graph(&self, function: &Value, [from, to]: [f64; 2]) -> Option<Vec<f64>> {
        let parts = if function.depends_on(X) { PARTS } else { 1 };
        let function = self.numbers.function(function)?;
        let values = shares(parts).map(|share| function.at(&[from + (to - from) * share]));
        values
            .map(|value| value.is_finite().then_some(value))
            .collect()
    }

    /// What lies of `action` within `end` of the start of `axis`. A positive force has that `direction`.
    pub(super) fn load(
        &self,
        action: &Action,
        axis: Axis,
        direction: Point,
        end: f64,
    ) -> Option<Option<Load>> {
        let start = self.numbers.of(places(action)[0])?;
        if start > end && !is_same_place(start, end) {
            return Some(None);
        }
        Some(match action {
            Action::Force { size, .. } => self.force(axis.at(start), size, direction),
            Action::Couple { size, .. } => self.couple(axis.at(start), size),
            Action::Distributed {
                intensity,
                from,
                to,
            } => {
                let stop = self.numbers.of(to)?.min(end);
                (start < stop).then_some(Load::Distributed(Distributed {
                    ends: [axis.at(start), axis.at(stop)],
                    direction,
                    intensities: self.graph(intensity, [start, stop])?,
                    labels: self.intensity_labels(intensity, [from, to]),
                }))
            }
        })
    }

    /// The two end values of a linear load, or else the one formula.
    fn intensity_labels(&self, intensity: &Value, ends: [&Value; 2]) -> Vec<(f64, Formula)> {
        let label = |value: &Value| Some(self.sized(value, Kind::INTENSITY)?.1);
        if !intensity.depends_on(X) {
            return Vec::from_iter(label(intensity).map(|label| (0.5, label)));
        }
        if intensity.zero_in(X).is_none() {
            return vec![(0.5, self.formula(intensity))];
        }
        let at_ends = [0.0, 1.0].into_iter().zip(ends).filter_map(|(share, end)| {
            Some((
                share,
                label(&intensity.substitute(X, end, &self.known).ok()?)?,
            ))
        });
        at_ends.collect()
    }

    pub(super) fn force(&self, at: Point, size: &Value, direction: Point) -> Option<Load> {
        let (sign, label) = self.sized(size, Kind::FORCE)?;
        let direction = direction * sign;
        Some(Load::Force {
            at,
            direction,
            label,
        })
    }

    pub(super) fn couple(&self, at: Point, size: &Value) -> Option<Load> {
        let (sense, label) = self.sized(size, Kind::MOMENT)?;
        Some(Load::Couple { at, sense, label })
    }

    pub(super) fn settlement(&self, at: Point, amount: &Value) -> Option<Load> {
        let (sign, label) = self.sized(amount, Kind::LENGTH)?;
        let direction = Point::DOWN * sign;
        Some(Load::Settlement {
            at,
            direction,
            label,
        })
    }

    pub(super) fn rotation(&self, at: Point, amount: &Value) -> Option<Load> {
        let (sense, label) = self.sized(amount, Kind::Angle)?;
        Some(Load::Rotation { at, sense, label })
    }

    /// The sign of `value` as it is drawn, and a label for its magnitude. Zero has neither.
    fn sized(&self, value: &Value, kind: Kind) -> Option<(f64, Formula)> {
        let number = self.numbers.of(value).filter(|number| *number != 0.0)?;
        let magnitude = if number < 0.0 { -value } else { value.clone() };
        let typed = self.measures.of(&magnitude, kind);
        let label = typed.unwrap_or_else(|| self.label(&magnitude, kind));
        Some((number.signum(), label))
    }

    /// The distance from each of `stations` to the next.
    pub(super) fn dimensions(&self, stations: &[Station]) -> Vec<Dimension> {
        let pairs = stations.windows(2);
        pairs
            .map(|pair| self.dimension(&pair[0], &pair[1], false))
            .collect()
    }

    pub(super) fn dimension(&self, from: &Station, to: &Station, is_overall: bool) -> Dimension {
        Dimension {
            ends: [from.at, to.at],
            label: self.label(&(&to.position - &from.position), Kind::LENGTH),
            is_overall,
        }
    }
}
