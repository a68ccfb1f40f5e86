//! One panel of a drawing while it is being made.

use super::{Drawing, Ink, Label, Outline, Pen, Point, Shape};
use crate::document::figure::{Curve, Role, extent};

/// Between one panel and the next, and around them all.
const PANEL_GAP: f64 = 8.0;
const EDGE: f64 = 1.5;
/// A curve may stray this far from its points, which saves most of them.
const TOLERANCE: f64 = 0.04;

pub struct Canvas {
    pub width: f64,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Canvas {
    pub fn new(width: f64) -> Self {
        Self {
            width,
            shapes: Vec::new(),
            labels: Vec::new(),
        }
    }

    fn add(&mut self, outline: Outline, stroke: Option<Pen>, fill: Option<Ink>) {
        self.shapes.push(Shape {
            outline,
            stroke,
            fill,
        });
    }

    pub fn line(&mut self, pen: Pen, points: impl IntoIterator<Item = Point>) {
        self.add(Outline::Line(simplified(points)), Some(pen), None);
    }

    pub fn polygon(
        &mut self,
        stroke: Option<Pen>,
        fill: Ink,
        points: impl IntoIterator<Item = Point>,
    ) {
        self.add(Outline::Polygon(simplified(points)), stroke, Some(fill));
    }

    pub fn ring(&mut self, centre: Point, radius: f64) {
        self.add(
            Outline::Circle(centre, radius),
            Some(Pen::PLAIN),
            Some(Ink::Paper),
        );
    }

    pub fn dot(&mut self, ink: Ink, centre: Point, radius: f64) {
        self.add(Outline::Circle(centre, radius), None, Some(ink));
    }

    /// A line through `points` with a head at the last.
    pub fn arrow(&mut self, pen: Pen, mut points: Vec<Point>) {
        let (length, Some(&tip)) = (2.6 + 3.2 * pen.width, points.last()) else {
            return;
        };
        while points.len() > 1 && (points[points.len() - 1] - tip).length() < length {
            points.pop();
        }
        let back = (points[points.len() - 1] - tip).unit() * length;
        let (base, wing) = (tip + back, back.turned() * 0.33);
        self.line(pen, points.into_iter().chain([base]));
        self.polygon(None, pen.ink, [tip, base + wing, base - wing]);
    }

    /// `curve` through `points`, which are its own as they are placed.
    pub fn curve(&mut self, curve: &Curve, points: &[Point]) {
        self.line(Pen::of(curve.role), points.iter().copied());
        if curve.role == Role::Sequence {
            points
                .iter()
                .for_each(|point| self.dot(Ink::Curve, *point, 1.9));
        }
    }

    pub fn bounds(&self) -> Bounds {
        let of_shapes = self.shapes.iter().map(|shape| shape.outline.bounds());
        let all = of_shapes.chain(self.labels.iter().map(Label::bounds));
        Bounds::of(
            &all.flat_map(|bounds| [bounds.low, bounds.high])
                .collect::<Vec<_>>(),
        )
    }
}

/// The panels from top to bottom. `None` if any point is not finite.
pub fn stacked(panels: Vec<Canvas>, width: f64) -> Option<Drawing> {
    let (mut shapes, mut labels, mut floor) = (Vec::new(), Vec::new(), EDGE);
    for mut panel in panels.into_iter().rev() {
        let Bounds { low, high } = panel.bounds();
        let outlines = panel
            .shapes
            .iter_mut()
            .flat_map(|shape| match &mut shape.outline {
                Outline::Line(points) | Outline::Polygon(points) => points.as_mut_slice(),
                Outline::Circle(centre, _) => std::slice::from_mut(centre),
            });
        for point in outlines.chain(panel.labels.iter_mut().map(|label| &mut label.centre)) {
            point.y += floor - low.y;
            (point.x + point.y).is_finite().then_some(())?;
        }
        floor += (high.y - low.y).max(0.0) + PANEL_GAP;
        shapes.append(&mut panel.shapes);
        labels.append(&mut panel.labels);
    }
    Some(Drawing {
        width,
        height: floor - PANEL_GAP + EDGE,
        shapes,
        labels,
    })
}

/// The points that matter to the line through `points` (Douglas and Peucker 1973).
fn simplified(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let points: Vec<Point> = points.into_iter().collect();
    let mut kept = Vec::from_iter(points.first().copied());
    let mut pending = Vec::from_iter((points.len() > 1).then(|| [0, points.len() - 1]));
    while let Some([first, last]) = pending.pop() {
        let (start, chord) = (points[first], points[last] - points[first]);
        let (mut farthest, mut most) = (None, TOLERANCE * TOLERANCE);
        let square = chord.dot(chord).max(f64::MIN_POSITIVE);
        for (index, point) in points.iter().enumerate().take(last).skip(first + 1) {
            let reach = *point - start;
            let miss = reach - chord * (reach.dot(chord) / square).clamp(0.0, 1.0);
            if miss.dot(miss) > most {
                (farthest, most) = (Some(index), miss.dot(miss));
            }
        }
        match farthest {
            Some(index) => pending.extend([[index, last], [first, index]]),
            None => kept.push(points[last]),
        }
    }
    kept
}

impl Outline {
    pub fn bounds(&self) -> Bounds {
        match self {
            Self::Line(points) | Self::Polygon(points) => Bounds::of(points),
            Self::Circle(centre, radius) => Bounds::around(*centre, Point::new(2.0, 2.0) * *radius),
        }
    }

    /// Whether its edge enters `area`. A circle counts as its square.
    pub fn crosses(&self, area: Bounds) -> bool {
        let any = |points: &[Point]| points.windows(2).any(|p| area.is_crossed_by(p[0], p[1]));
        match self {
            Self::Line(points) => any(points),
            Self::Polygon(points) => any(points) || any(&[points[points.len() - 1], points[0]]),
            Self::Circle(..) => self.bounds().overlaps(area),
        }
    }
}

impl Label {
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.centre, self.size)
    }
}

impl Bounds {
    pub fn of(points: &[Point]) -> Self {
        let [left, right] = extent(points.iter().map(|point| point.x));
        let [bottom, top] = extent(points.iter().map(|point| point.y));
        Self {
            low: Point::new(left, bottom),
            high: Point::new(right, top),
        }
    }

    pub fn around(centre: Point, size: Point) -> Self {
        Self {
            low: centre - size * 0.5,
            high: centre + size * 0.5,
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }

    /// The segment misses the rectangle if it is wholly to one side, or the rectangle is of it.
    pub fn is_crossed_by(self, from: Point, to: Point) -> bool {
        let segment = Self {
            low: Point::new(from.x.min(to.x), from.y.min(to.y)),
            high: Point::new(from.x.max(to.x), from.y.max(to.y)),
        };
        self.overlaps(segment) && {
            let (normal, half) = ((to - from).turned(), (self.high - self.low) * 0.5);
            let reach = normal.x.abs() * half.x + normal.y.abs() * half.y;
            normal.dot(self.low + half - from).abs() <= reach
        }
    }
}
