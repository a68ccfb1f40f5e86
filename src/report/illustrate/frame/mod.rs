//! The figures of a frame: the structure, its diagrams and its swayed shape.

mod forces;
mod moments;
mod shape;

use super::diagrams::{Diagrams, Interval, Piece};
use super::numbers::{Numbers, unevenness};
use super::ordinates::Ordinates;
use super::sketch::{self, Centreline};
use super::{Scene, X, reactions, sizes};
use crate::algebra::value::Value;
use crate::document::figure::{Curve, Figure, Figures, Joint, Load, Point, Role, Sketch, extent};
use crate::mechanics::Solved;
use crate::mechanics::frame::Solution;
use crate::model::Field;
use crate::model::Loading;
use crate::model::Release;
use crate::model::Vector;
use crate::model::frame::{Frame, Member};
use crate::model::units::Kind;
use crate::questions::{Answers, Asked};

/// A larger frame could not be read on a page.
const MOST_MEMBERS: usize = 250;

/// A bar is drawn this much thinner than a member that bends.
const BAR_DEPTH: f64 = 0.5;
/// A joint that gives is drawn at this share of a typical member from its node.
const INSET: f64 = 0.07;
/// With more members, there is no room to say where a shear or a moment is zero.
const MOST_MEMBERS_WITH_ZEROS: usize = 6;
/// The proportions of the page.
const BEST_ASPECT: f64 = 1.5;
/// The slope of a rafter, and that of a leaning column from the vertical.
const PITCH: f64 = 0.4;

struct View<'a> {
    scene: Scene<'a>,
    solution: &'a Solution<'a>,
    /// For each member.
    axes: Vec<Centreline>,
    intervals: Vec<Vec<Interval>>,
    lengths: Vec<f64>,
    /// The mean length of a member.
    length: f64,
}

pub fn figures(answers: &Answers<'_>, solution: &Solution<'_>) -> Option<Figures> {
    (solution.frame.members.len() <= MOST_MEMBERS).then_some(())?;
    let view = View::new(answers, solution)?;
    let Asked {
        forces,
        displacements,
    } = view.scene.asked();
    let diagrams = match answers.context.problem.load_factors.is_empty() {
        true => Diagrams::of_frame(&view.scene, solution).map(|own| {
            let mut figures = [
                forces.then(|| view.moments(&own)),
                forces.then(|| view.shears(&own)),
                forces.then(|| view.tensions(&own)),
                displacements.then(|| view.shape(&own)),
            ]
            .map(Option::flatten);
            // The deflected shape has the most room at its supports.
            let [moments, _, tensions, shape] = figures.each_mut().map(Option::as_mut);
            if let Some(figure) = shape.or(moments).or(tensions).filter(|_| forces) {
                view.add_reactions(figure);
            }
            figures
        }),
        false => forces.then(|| [view.envelope(&[None]), None, None, None]),
    };
    Some(Figures {
        structure: view.structure(),
        diagrams: diagrams
            .into_iter()
            .flatten()
            .flatten()
            .chain(view.modes())
            .collect(),
    })
}

/// The envelope of the moments, over `loadings` and over the patterns of load.
pub fn envelope(
    answers: &Answers<'_>,
    solution: &Solution<'_>,
    loadings: &[Option<Loading>],
) -> Option<Figure> {
    (solution.frame.members.len() <= MOST_MEMBERS).then_some(())?;
    View::new(answers, solution)?.envelope(loadings)
}

fn positions(member: &Member) -> Vec<&Value> {
    sketch::positions(&member.beam, member.beam.last_node())
}

/// Numbers that make the frame wider than it is tall, with no member short and no load at an end.
fn proportions(answers: &Answers<'_>, frame: &Frame) -> Option<Numbers> {
    let misfit = |ratio: f64, best: f64| libm::log(ratio / best).abs().min(3.0);
    Numbers::choose(answers, &[], |numbers| {
        let places = frame.nodes.iter().map(|node| numbers.point(&node.position));
        let places: Vec<Point> = places.collect::<Option<_>>()?;
        let [width, height] = [Point::RIGHT, Point::UP].map(|direction| {
            let [least, most] = extent(places.iter().map(|place| place.dot(direction)));
            most - least
        });
        let (mut stations, mut off_pitch) = (Vec::new(), 0.0_f64);
        for member in &frame.members {
            let run = places[member.nodes[1]] - places[member.nodes[0]];
            let slope = (run.y / run.x).abs();
            if slope.is_normal() {
                off_pitch = off_pitch.max(misfit(slope, PITCH).min(misfit(slope, PITCH.recip())));
            }
            let along = positions(member).into_iter().map(|at| numbers.of(at));
            stations.push(along.collect::<Option<_>>()?);
        }
        Some(unevenness(stations) + misfit(width / height, BEST_ASPECT) + off_pitch / 2.0)
    })
}

impl<'a> View<'a> {
    fn new(answers: &'a Answers<'a>, solution: &'a Solution<'a>) -> Option<Self> {
        let frame = solution.frame;
        let mut scene = Scene::new(answers, proportions(answers, frame)?);
        let (mut axes, mut stations, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
        for node in &frame.nodes {
            sizes.extend(
                node.loads
                    .iter()
                    .flat_map(|load| sizes::of_action(&scene, &load.action)),
            );
            sizes.extend(sizes::of_support(&node.support));
        }
        for member in &frame.members {
            axes.push(Centreline {
                start: scene
                    .numbers
                    .point(&frame.nodes[member.nodes[0]].position)?,
                direction: scene.numbers.point(&member.run)?.unit(),
            });
            sizes.extend(sizes::in_beam(&member.beam));
            sizes.extend(member.releases.iter().filter_map(sizes::of_release));
            let along = scene.stations(positions(member))?;
            scene.assume_order(&along);
            stations.push(along);
            sizes.extend(
                member
                    .loads
                    .iter()
                    .flat_map(|load| sizes::of_action(&scene, &load.action)),
            );
        }
        let lengths: Vec<f64> = stations
            .iter()
            .map(|along| along[along.len() - 1].at)
            .collect();
        let length = lengths.iter().sum::<f64>() / axes.len() as f64;
        let typical = frame.members.iter().min_by_key(|member| member.is_bar)?;
        scene.numbers.balance(&sizes, length, &typical.beam)?;
        Some(Self {
            intervals: stations
                .iter()
                .map(|along| scene.intervals(X, along))
                .collect(),
            scene,
            solution,
            axes,
            lengths,
            length,
        })
    }

    /// The members and supports.
    fn bare_sketch(&self) -> Option<Sketch> {
        let (frame, mut sketch) = (self.solution.frame, Sketch::default());
        let is_hinge = |node: usize| {
            let node = &frame.nodes[node];
            node.rigid_ends(&frame.members).next().is_none()
        };
        for (member, axis) in frame.members.iter().zip(&self.axes) {
            let mut parts = self
                .scene
                .members(&member.beam, member.beam.last_node(), *axis)?;
            for (side, part) in [(0, 0), (1, parts.len() - 1)] {
                parts[part].hinges[side] =
                    member.releases[side].has_hinge() && !is_hinge(member.nodes[side]);
            }
            for (part, section) in parts
                .iter_mut()
                .zip(&member.beam.sections)
                .filter(|_| member.is_bar)
            {
                part.depths.fill(BAR_DEPTH);
                part.label = section
                    .axial
                    .as_ref()
                    .map(|own| self.scene.label(own, Kind::FORCE));
            }
            sketch.members.extend(parts);
        }
        for (index, node) in frame.nodes.iter().enumerate() {
            let hinge = is_hinge(index).then_some(node.span);
            let release = Release {
                hinge,
                ..Release::default()
            };
            let at = self.scene.numbers.point(&node.position)?;
            self.scene
                .add_joint(&mut sketch, at, Some(&node.name), (&node.support, &release))?;
        }
        for ((member, axis), length) in frame.members.iter().zip(&self.axes).zip(&self.lengths) {
            let inset = (INSET * self.length).min(length / 4.0);
            for (release, at) in member.releases.iter().zip([inset, length - inset]) {
                sketch
                    .joints
                    .extend(self.scene.semi_rigid(release).map(|fitting| Joint {
                        at: axis.at(at),
                        name: None,
                        fittings: vec![fitting],
                    }));
            }
        }
        Some(sketch)
    }

    /// What a diagram is drawn over.
    fn unloaded_sketch(&self) -> Option<Sketch> {
        let loads = Vec::new();
        Some(Sketch {
            loads,
            ..self.bare_sketch()?.unlabelled()
        })
    }

    fn structure(&self) -> Option<Figure> {
        let (scene, frame, mut sketch) = (&self.scene, self.solution.frame, self.bare_sketch()?);
        for (node, joint) in frame.nodes.iter().zip(&sketch.joints) {
            for load in &node.loads {
                let axis = Centreline {
                    start: joint.at,
                    ..Centreline::LEVEL
                };
                let direction = scene.numbers.point(&load.direction)?;
                let drawn = scene.load(&load.action, axis, direction, f64::MAX)?;
                sketch
                    .loads
                    .extend(drawn.map(|own| scene.marked(own, load)));
            }
        }
        for (node, mass) in &frame.masses {
            let (at, label) = (
                sketch.joints[*node].at,
                scene.label(mass, crate::model::units::Kind::MASS),
            );
            sketch.loads.push(Load::Mass { at, label });
        }
        let mut places: Vec<Vector> = frame.nodes.iter().map(|n| n.position.clone()).collect();
        for (member, axis) in frame.members.iter().zip(&self.axes) {
            scene.add_properties(&mut sketch, &member.beam, *axis)?;
            for imposed in &member.beam.imposed {
                sketch
                    .loads
                    .extend(scene.imposed(imposed, *axis, f64::MAX)?);
            }
            for load in &member.loads {
                let mut drawn = scene.load(
                    &load.action,
                    *axis,
                    scene.numbers.point(&load.direction)?,
                    f64::MAX,
                )?;
                if let Some(Load::Distributed(spread)) = &mut drawn
                    && load.projection.is_some()
                {
                    spread.ends = projected(spread.ends, spread.direction);
                }
                sketch
                    .loads
                    .extend(drawn.map(|own| scene.marked(own, load)));
                // A place on a sloping member has no short coordinates.
                if member.run.components().iter().any(|part| part.is_zero()) {
                    let unit = member.run.scaled(&member.length().recip().ok()?);
                    let start = &frame.nodes[member.nodes[0]].position;
                    places.extend(
                        load.action
                            .places()
                            .iter()
                            .map(|at| start + &unit.scaled(at)),
                    );
                }
            }
        }
        for (axis, dimensions) in sketch.dimensions.iter_mut().enumerate() {
            *dimensions =
                scene.dimensions(&scene.stations(places.iter().map(|p| p.components()[axis]))?);
        }
        if sketch
            .members
            .iter()
            .all(|member| member.label == sketch.members[0].label)
        {
            sketch = sketch.unlabelled();
        }
        Some(
            scene.structure(
                sketch,
                if frame.is_truss() {
                    "The truss."
                } else {
                    "The frame."
                }
                .into(),
            ),
        )
    }

    fn add_reactions(&self, figure: &mut Figure) {
        let Some(sketch) = &mut figure.sketch else {
            return;
        };
        let nodes = self
            .solution
            .frame
            .nodes
            .iter()
            .zip(&sketch.joints)
            .enumerate();
        let supports = nodes.map(|(index, (node, joint))| (index, &node.support, joint.at));
        let (scene, solved) = (&self.scene, Solved::Frame(self.solution));
        sketch.reactions = reactions::arrows(scene, &mut Ordinates::new(scene), solved, supports);
        if !sketch.reactions.is_empty() {
            figure.caption.push(" The arrows are the reactions.");
        }
    }

    /// The outline of `pieces` along a member, each point of which is `placed`.
    fn outline(&self, member: usize, pieces: &[Piece], placed: impl Fn(Point) -> Point) -> Curve {
        let (axis, length) = (self.axes[member], self.lengths[member]);
        let points = Piece::joined(pieces).into_iter().map(placed);
        let points = [axis.start]
            .into_iter()
            .chain(points)
            .chain([axis.at(length)]);
        Curve::new(Role::Diagram, points.collect())
    }

    /// `field` along each member.
    fn pieces(&self, solved: &Diagrams<'_>, field: Field) -> Option<Vec<Vec<Piece>>> {
        let members = self.intervals.iter().enumerate();
        members
            .map(|(member, intervals)| solved.pieces(member, field, intervals))
            .collect()
    }
}

/// `ends`, moved against `direction` until they are level with each other.
fn projected(ends: [Point; 2], direction: Point) -> [Point; 2] {
    let first_met = ends[0].dot(direction).min(ends[1].dot(direction));
    ends.map(|end| end + direction * (first_met - end.dot(direction)))
}
