//! What a figure shows, as plain data in the structure's own coordinates, with Y upward.
//!
//! Floats only place things. Whatever can be read in a figure is a formula from the exact solution.

use std::ops::{Add, Mul, Neg, Sub};

use super::text::Prose;
use crate::notation::formula::Formula;

#[derive(Clone, Debug, Default)]
pub struct Figures {
    /// Goes with the statement of the problem.
    pub structure: Option<Figure>,
    /// Follow the results.
    pub diagrams: Vec<Figure>,
}

/// A sketch, a chart, or a beam over a chart that runs along it.
#[derive(Clone, Debug)]
pub struct Figure {
    pub sketch: Option<Sketch>,
    pub chart: Option<Chart>,
    pub caption: Prose,
    /// Equations for the ordinates that are too long to stand in the figure, and are named there.
    pub key: Vec<Formula>,
}

/// A structure to scale.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub members: Vec<Member>,
    pub joints: Vec<Joint>,
    pub loads: Vec<Load>,
    pub reactions: Vec<Reaction>,
    /// Horizontal ones, then vertical ones.
    pub dimensions: [Vec<Dimension>; 2],
    /// Diagrams or shapes that are drawn over the members.
    pub curves: Vec<Curve>,
    pub marks: Vec<Mark>,
    /// Whether the beam goes on beyond the last member.
    pub is_cut_short: bool,
    /// Whether it has few labels and is seldom studied, so that it may be drawn small.
    pub is_minor: bool,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub ends: [Point; 2],
    /// At two or more even intervals, as multiples of the depth of a uniform member.
    pub depths: Vec<f64>,
    /// Whether each end is hinged to a joint that is otherwise rigid.
    pub hinges: [bool; 2],
    pub label: Option<Formula>,
}

#[derive(Clone, Debug)]
pub struct Joint {
    pub at: Point,
    pub name: Option<Formula>,
    pub fittings: Vec<Fitting>,
}

#[derive(Clone, Debug)]
pub enum Fitting {
    Pin,
    Roller,
    WallRoller,
    /// With the direction into its surface.
    InclinedRoller(Point),
    Fixed,
    Guided,
    /// With its stiffness.
    Spring(Formula),
    HorizontalSpring(Formula),
    RotationalSpring(Formula),
    /// A joint that gives.
    SemiRigid(Formula),
    Hinge,
    Slider,
}

/// A load or an imposed movement. A `sense` is 1 for clockwise and −1 for counterclockwise.
#[derive(Clone, Debug)]
pub enum Load {
    Force {
        at: Point,
        direction: Point,
        label: Formula,
    },
    Couple {
        at: Point,
        sense: f64,
        label: Formula,
    },
    Settlement {
        at: Point,
        direction: Point,
        label: Formula,
    },
    Rotation {
        at: Point,
        sense: f64,
        label: Formula,
    },
    Distributed(Distributed),
    /// A deformation of a member, over a range or at a point.
    Imposed {
        ends: [Point; 2],
        /// The direction of the member's top.
        top: Point,
        /// For its top and its bottom.
        labels: [Option<Formula>; 2],
    },
    /// Under a member, whose top is in the direction `top`.
    Foundation {
        ends: [Point; 2],
        top: Point,
        label: Formula,
    },
    /// At one end of a range of a member. A `sense` of 1 pushes `inward`, and −1 pulls.
    AxialForce {
        at: Point,
        inward: Point,
        sense: f64,
        label: Formula,
    },
    Mass {
        at: Point,
        label: Formula,
    },
    /// One that may or may not act.
    Patterned(Box<Load>),
}

/// What a support applies, drawn the way that it acts.
#[derive(Clone, Debug)]
pub struct Reaction {
    pub at: Point,
    pub way: Way,
    /// Its size.
    pub label: Formula,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Along(Point),
    /// 1 for clockwise, and −1 for counterclockwise.
    Around(f64),
}

#[derive(Clone, Debug)]
pub struct Distributed {
    pub ends: [Point; 2],
    /// That of a positive intensity.
    pub direction: Point,
    /// At two or more even intervals.
    pub intensities: Vec<f64>,
    /// Each with the share of the way from the first end at which it stands.
    pub labels: Vec<(f64, Formula)>,
}

#[derive(Clone, Debug)]
pub struct Dimension {
    pub ends: [f64; 2],
    pub label: Formula,
    /// Whether it spans the others, and so has a row of its own.
    pub is_overall: bool,
}

/// Plots one above the other, with one abscissa.
#[derive(Clone, Debug)]
pub struct Chart {
    pub plots: Vec<Plot>,
    pub variable: Formula,
    pub ticks: Vec<(f64, Formula)>,
}

#[derive(Clone, Debug)]
pub struct Plot {
    pub name: Formula,
    /// The ordinate at which the axis is drawn.
    pub baseline: f64,
    pub curves: Vec<Curve>,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub struct Curve {
    /// A jump is two points, one above the other.
    pub points: Vec<Point>,
    pub role: Role,
    pub legend: Option<Formula>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Bounds a shaded area. Over a sketch, it starts and ends on its member.
    Diagram,
    /// A deformed shape, or a curve that others are compared with.
    Shape,
    /// An approximation. Those of different ranks, from 0, must look different.
    Comparison(usize),
    /// Has a meaning only at its points.
    Sequence,
    /// A bar, by the sign of its force.
    Tension,
    Compression,
}

/// A labelled ordinate.
#[derive(Clone, Debug)]
pub struct Mark {
    pub at: Point,
    /// Where the label is best put, seen from `at`.
    pub toward: Point,
    /// The first of these that there is room for is shown.
    pub labels: Vec<Formula>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Figure {
    pub fn of_sketch(sketch: Sketch, caption: Prose) -> Self {
        Self {
            sketch: Some(sketch),
            chart: None,
            caption,
            key: Vec::new(),
        }
    }
}

impl Sketch {
    /// As it stands behind or over a diagram.
    pub fn unlabelled(mut self) -> Self {
        (self.members.iter_mut()).for_each(|member| member.label = None);
        self
    }
}

impl Plot {
    pub fn new(name: Formula, curves: Vec<Curve>, marks: Vec<Mark>) -> Self {
        Self {
            name,
            baseline: 0.0,
            curves,
            marks,
        }
    }
}

impl Curve {
    pub fn new(role: Role, points: Vec<Point>) -> Self {
        Self {
            points,
            role,
            legend: None,
        }
    }

    pub fn named(self, legend: &str) -> Self {
        Self {
            legend: Some(Formula::Word(legend.to_owned())),
            ..self
        }
    }
}

impl Point {
    pub const UP: Self = Self::new(0.0, 1.0);
    pub const DOWN: Self = Self::new(0.0, -1.0);
    pub const LEFT: Self = Self::new(-1.0, 0.0);
    pub const RIGHT: Self = Self::new(1.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        libm::hypot(self.x, self.y)
    }

    /// The same direction with a length of 1. No direction stays none.
    pub fn unit(self) -> Self {
        self * self.length().max(f64::MIN_POSITIVE).recip()
    }

    /// A quarter turn counterclockwise.
    pub fn turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// That `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The least and the greatest of `numbers`.
pub fn extent(numbers: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let widened = |[least, most]: [f64; 2], next: f64| [least.min(next), most.max(next)];
    (numbers.into_iter()).fold([f64::INFINITY, f64::NEG_INFINITY], widened)
}

/// The greatest magnitude among `numbers`.
pub fn largest(numbers: impl IntoIterator<Item = f64>) -> f64 {
    numbers.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// The ends of that many equal `parts` of the range from 0 to 1.
pub fn shares(parts: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=parts).map(move |part| part as f64 / parts as f64)
}
