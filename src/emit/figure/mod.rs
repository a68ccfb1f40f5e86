//! Figures as plain geometry, which the TikZ and SVG writers only spell.
//!
//! Lengths are in points, with Y upward from the bottom left corner.

mod canvas;
mod chart;
mod labels;
mod loads;
mod reactions;
mod sketch;
mod supports;
#[cfg(test)]
mod tests;

use self::canvas::Canvas;
use super::typesetting::Row;
pub use crate::document::figure::Point;
use crate::document::figure::{Figure, Role, Sketch, extent};

/// The size of the type in labels.
pub const TYPE_SIZE: f64 = 9.0;
/// A taller drawing would not fit on a page with its caption.
const TALLEST: f64 = 500.0;

pub struct Drawing {
    pub width: f64,
    pub height: f64,
    /// From back to front.
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

pub struct Shape {
    pub outline: Outline,
    pub stroke: Option<Pen>,
    pub fill: Option<Ink>,
}

pub enum Outline {
    Line(Vec<Point>),
    Polygon(Vec<Point>),
    Circle(Point, f64),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub ink: Ink,
    pub width: f64,
    /// The lengths of a dash and of a gap.
    pub dashes: Option<[f64; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Faint,
    Paper,
    Load,
    Curve,
    Shade,
}

/// A formula, centred in a box that nothing else enters.
pub struct Label {
    pub centre: Point,
    pub size: Point,
    pub row: Row,
}

impl Drawing {
    /// The shapes in runs that can be one path, which saves TikZ most of its time.
    pub fn paths(&self) -> impl Iterator<Item = &[Shape]> {
        self.shapes.chunk_by(|one, next| {
            one.stroke == next.stroke && one.fill.is_none() && next.fill.is_none()
        })
    }
}

impl Pen {
    const PLAIN: Self = Self::new(Ink::Text, 0.6);
    const HAIR: Self = Self::new(Ink::Text, 0.35);
    const GUIDE: Self = Self::new(Ink::Faint, 0.35);

    const fn new(ink: Ink, width: f64) -> Self {
        Self {
            ink,
            width,
            dashes: None,
        }
    }

    const fn dashed(self, dashes: [f64; 2]) -> Self {
        Self {
            dashes: Some(dashes),
            ..self
        }
    }

    /// Curves differ in more than colour, so that they print in black.
    fn of(role: Role) -> Self {
        match role {
            Role::Diagram | Role::Sequence => Self::new(Ink::Curve, 0.9),
            Role::Tension => Self::new(Ink::Curve, 2.0).dashed([5.0, 2.0]),
            Role::Compression => Self::new(Ink::Load, 3.4),
            Role::Shape => Self::new(Ink::Curve, 1.3),
            Role::Comparison(0) => Self::new(Ink::Text, 0.7).dashed([4.0, 2.5]),
            Role::Comparison(1) => Self::new(Ink::Text, 0.8).dashed([0.6, 1.8]),
            Role::Comparison(_) => Self::new(Ink::Load, 0.6),
        }
    }
}

/// Whether `figure` could stand beside another in that `width`: a diagram over a small frame, or the
/// diagrams of a beam with few stations.
pub fn fits_in_half(figure: &Figure, width: f64) -> bool {
    const MOST_TICKS: usize = 3;
    let is_small = |own: &Sketch| match &figure.chart {
        Some(chart) => chart.ticks.len() <= MOST_TICKS && own.loads.len() <= MOST_TICKS,
        None => {
            let mut ends = own.members.iter().flat_map(|member| member.ends);
            !own.curves.is_empty()
                && ends.any(|end| end.y != 0.0)
                && sketch::fits_in_half(own, width)
        }
    };
    figure.key.is_empty() && figure.sketch.as_ref().is_some_and(is_small)
}

/// Lays `figure` out in that `width`, unless its numbers are beyond drawing or it is too tall.
pub fn draw(figure: &Figure, width: f64) -> Option<Drawing> {
    let mut panels: Vec<Canvas> = Vec::new();
    if let Some(sketch) = &figure.sketch {
        panels.push(sketch::draw(sketch, width));
    }
    if let Some(chart) = &figure.chart {
        let ends = figure.sketch.iter().flat_map(|sketch| &sketch.members);
        let ends = ends.flat_map(|member| member.ends).map(|end| end.x);
        let range = extent(ends.chain(chart.ticks.iter().map(|(x, _)| *x)));
        panels.extend(chart::draw(chart, range, width));
    }
    let plots = figure.chart.iter().flat_map(|chart| &chart.plots);
    let over_sketch = figure.sketch.iter().flat_map(|sketch| &sketch.curves);
    panels.extend(chart::legend(
        over_sketch.chain(plots.flat_map(|plot| &plot.curves)),
        width,
    ));
    canvas::stacked(panels, width).filter(|drawing| drawing.height <= TALLEST)
}

/// A length as the writers spell it, to a hundredth of a point.
pub fn number(length: f64) -> String {
    // Adding zero turns −0 into 0.
    ((length * 100.0).round() / 100.0 + 0.0).to_string()
}
