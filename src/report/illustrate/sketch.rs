//! Beams as sketches, and what frames share with them: loads, depths and dimensions.

use super::sizes::as_drawn;
use crate::algebra::name::Name;
use crate::model::{Release, Support};
use crate::syntax::tree::Property;
use crate::syntax::tree::{Imposition, SupportKind};
use std::collections::BTreeSet;

use super::{Scene, Station, X, is_same_place};
use crate::algebra::value::Value;
use crate::document::figure::{
    Dimension, Distributed, Fitting, Joint, Load, Member, Point, Sketch, extent, shares,
};
use crate::model::DEFAULT_RIGIDITY;
use crate::model::beam::Beam;
use crate::model::units::Kind;
use crate::model::{Action, Deformation, Imposed, Restraint, Surface};
use crate::notation::formula::Formula;

/// The depth of the stiffest section of a member that is not uniform, in ordinary depths.
const DEEPEST: f64 = 4.6;
/// A curved outline is drawn in this many parts.
const PARTS: usize = 24;

/// A straight member, on which loads are placed by their distance from its start.
#[derive(Clone, Copy)]
pub struct Centreline {
    pub start: Point,
    pub direction: Point,
}

impl Centreline {
    pub const LEVEL: Self = Self {
        start: Point::new(0.0, 0.0),
        direction: Point::RIGHT,
    };

    pub fn at(self, distance: f64) -> Point {
        self.start + self.direction * distance
    }
}

/// The positions of the nodes up to `last`, and then of all that acts on `beam`, each once.
pub fn positions(beam: &Beam, last: usize) -> Vec<&Value> {
    let loads = beam
        .loads
        .iter()
        .chain(&beam.inclined)
        .flat_map(|load| load.action.places());
    let imposed = beam
        .imposed
        .iter()
        .flat_map(|own| &own.ends)
        .chain(beam.deformations().flat_map(Deformation::places));
    let all = (beam.nodes[..=last].iter().map(|node| &node.position))
        .chain(loads)
        .chain(imposed);
    let mut seen = BTreeSet::new();
    all.filter(|position| seen.insert(*position)).collect()
}

/// Whether `next` is the same uniform load as `one`, and starts where that stops.
fn continues(one: &Distributed, next: &Distributed) -> bool {
    one.ends[1] == next.ends[0]
        && one.direction == next.direction
        && one.labels == next.labels
        && (one.intensities.iter().chain(&next.intensities)).all(|q| *q == one.intensities[0])
}

impl Scene<'_> {
    /// `beam` up to its node `last`, with its supports and loads but no dimensions.
    pub(super) fn beam_sketch(&self, beam: &Beam, last: usize) -> Option<Sketch> {
        let mut sketch = Sketch {
            members: self.members(beam, last, Centreline::LEVEL)?,
            is_cut_short: last < beam.last_node(),
            ..Sketch::default()
        };
        for node in &beam.nodes[..=last] {
            let at = Centreline::LEVEL.at(self.numbers.of(&node.position)?);
            self.add_joint(
                &mut sketch,
                at,
                node.name.as_ref(),
                (&node.support, &node.release),
            )?;
        }
        let end = sketch.joints.last()?.at.x;
        self.add_properties(&mut sketch, beam, Centreline::LEVEL)?;
        for imposed in &beam.imposed {
            sketch
                .loads
                .extend(self.imposed(imposed, Centreline::LEVEL, end)?);
        }
        for load in beam.stated_loads() {
            let drawn = self.load(
                &load.action,
                Centreline::LEVEL,
                self.numbers.point(&load.direction)?,
                end,
            )?;
            let load = drawn.map(|own| self.marked(own, load));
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

    /// A node with what holds and releases it, and the displacements that are imposed on it.
    pub(super) fn add_joint(
        &self,
        sketch: &mut Sketch,
        at: Point,
        name: Option<&Name>,
        (support, release): (&Support, &Release),
    ) -> Option<()> {
        let surface = match &support.surface {
            Some(Surface::Vertical) => Some(Fitting::WallRoller),
            Some(Surface::Inclined { into, .. }) => {
                Some(Fitting::InclinedRoller(self.numbers.point(into)?))
            }
            None => None,
        };
        let spring = |restraint: &Restraint, kind| Some(self.size(restraint.spring()?, kind));
        let fittings = [
            support.kind().map(|kind| match kind {
                SupportKind::Pin => Fitting::Pin,
                SupportKind::Roller => surface.unwrap_or(Fitting::Roller),
                SupportKind::Fixed => Fitting::Fixed,
                SupportKind::Guided => Fitting::Guided,
            }),
            spring(&support.vertical, Kind::INTENSITY).map(Fitting::Spring),
            spring(&support.horizontal, Kind::INTENSITY).map(Fitting::HorizontalSpring),
            spring(&support.rotation, Kind::MOMENT).map(Fitting::RotationalSpring),
            release.slider.map(|_| Fitting::Slider),
            release.hinge.map(|_| Fitting::Hinge),
            self.semi_rigid(release),
        ];
        sketch.joints.push(Joint {
            at,
            name: name.cloned().map(Formula::Symbol),
            fittings: fittings.into_iter().flatten().collect(),
        });
        let settled = support
            .settlement()
            .and_then(|own| self.settlement(at, own));
        let turned = support
            .rotation
            .held()
            .and_then(|own| self.rotation(at, own));
        sketch.loads.extend(settled.into_iter().chain(turned));
        Some(())
    }

    pub(super) fn semi_rigid(&self, release: &Release) -> Option<Fitting> {
        let stiffness = &release.spring.as_ref()?.value;
        Some(Fitting::SemiRigid(self.label(stiffness, Kind::MOMENT)))
    }

    /// What lies of `imposed` within `end` of the start of `axis`.
    pub(super) fn imposed(
        &self,
        imposed: &Imposed,
        axis: Centreline,
        end: f64,
    ) -> Option<Option<Load>> {
        let [from, to] = imposed.ends.each_ref().map(|own| self.numbers.of(own));
        let (from, to, kind) = (from?, to?, Kind::from(&imposed.stated));
        let label = |size: &Value| {
            self.measures
                .of(size, kind)
                .unwrap_or_else(|| self.label(size, kind))
        };
        let named =
            |word: &str, size| Formula::Word(word.to_owned()).equals(self.measure(size, kind));
        let labels = match &imposed.stated {
            Imposition::Temperature(rise) => [None, Some(label(rise))],
            Imposition::Gradient { top, bottom, .. } => [Some(label(top)), Some(label(bottom))],
            Imposition::Curvature(size) => [None, Some(named("curvature", size))],
            Imposition::Misfit(size) => [None, Some(named("misfit", size))],
            Imposition::Kink(size) => [None, Some(named("kink", size))],
            Imposition::Offset(size) => [None, Some(named("offset", size))],
        };
        let drawn = (from <= end).then(|| Load::Imposed {
            ends: [axis.at(from), axis.at(to.min(end))],
            top: axis.direction.turned(),
            labels,
        });
        Some(drawn.map(|own| self.with_its_case(own, imposed.span)))
    }

    /// Adds the foundations, the stated axial forces and the masses of `beam`, which lies on `axis`.
    pub(super) fn add_properties(
        &self,
        sketch: &mut Sketch,
        beam: &Beam,
        axis: Centreline,
    ) -> Option<()> {
        let end = if sketch.is_cut_short {
            sketch.joints.last()?.at.x
        } else {
            f64::MAX
        };
        for own in &beam.properties {
            let [from, to] = [self.numbers.of(&own.from)?, self.numbers.of(&own.to)?];
            let (ends, top) = (
                [axis.at(from), axis.at(to.min(end))],
                axis.direction.turned(),
            );
            let kind = Kind::of_property(own.kind, own.is_at_a_point());
            let label =
                (self.measures.of(&own.size, kind)).unwrap_or_else(|| self.label(&own.size, kind));
            let force = |end: usize, sense: f64| Load::AxialForce {
                at: ends[end],
                inward: axis.direction * [1.0, -1.0][end],
                sense,
                label: label.clone(),
            };
            sketch.loads.extend(match own.kind {
                _ if from > end => Vec::new(),
                Property::Compression => vec![force(0, 1.0), force(1, 1.0)],
                Property::Tension => vec![force(0, -1.0), force(1, -1.0)],
                Property::Foundation => vec![Load::Foundation { ends, top, label }],
                Property::Mass if own.is_at_a_point() => vec![Load::Mass { at: ends[0], label }],
                Property::Mass => vec![Load::Imposed {
                    ends,
                    top,
                    labels: [Some(label), None],
                }],
            });
        }
        Some(())
    }

    /// A member for each run of one rigidity, as deep as a rectangular section of that rigidity.
    pub(super) fn members(
        &self,
        beam: &Beam,
        last: usize,
        axis: Centreline,
    ) -> Option<Vec<Member>> {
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
        axis: Centreline,
        direction: Point,
        end: f64,
    ) -> Option<Option<Load>> {
        let start = self.numbers.of(action.places()[0])?;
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
                    intensities: self
                        .graph(&as_drawn(intensity, [from, to], &self.known), [start, stop])?,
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

    fn force(&self, at: Point, size: &Value, direction: Point) -> Option<Load> {
        let (sign, label) = self.sized(size, Kind::FORCE)?;
        let direction = direction * sign;
        Some(Load::Force {
            at,
            direction,
            label,
        })
    }

    fn couple(&self, at: Point, size: &Value) -> Option<Load> {
        let (sense, label) = self.sized(size, Kind::MOMENT)?;
        Some(Load::Couple { at, sense, label })
    }

    fn settlement(&self, at: Point, amount: &Value) -> Option<Load> {
        let (sign, label) = self.sized(amount, Kind::LENGTH)?;
        let direction = Point::DOWN * sign;
        Some(Load::Settlement {
            at,
            direction,
            label,
        })
    }

    fn rotation(&self, at: Point, amount: &Value) -> Option<Load> {
        let (sense, label) = self.sized(amount, Kind::Angle)?;
        Some(Load::Rotation { at, sense, label })
    }

    /// The sign of `value` as it is drawn, and a label for its magnitude. Zero has neither.
    fn sized(&self, value: &Value, kind: Kind) -> Option<(f64, Formula)> {
        let number = self.numbers.of(value).filter(|number| *number != 0.0)?;
        let magnitude = if number < 0.0 { -value } else { value.clone() };
        Some((number.signum(), self.size(&magnitude, kind)))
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
