//! Puts each label in the best place near its subject that nothing else has taken.
//!
//! Labels are placed once all lines are drawn, the most important first. One that has no room is
//! left out, since the text of the report says the same.

use super::canvas::{Bounds, Canvas};
use super::{Ink, Label, Pen, Point, TYPE_SIZE};
use crate::algebra::formula::Formula;
use crate::derivation::figure::Mark;
use crate::emit::notation::metrics::{self, EM};
use crate::emit::notation::{Composer, Fractions, Row};

/// The clear space around a label.
const CLEARANCE: Point = Point::new(2.4, 1.6);
/// From this distance on, a line leads from the subject to the label.
const LEADER: f64 = 11.0;

/// Turns from the preferred direction in degrees, and distances, from the best to the worst.
const NEAR: &[(f64, f64)] = &[
    (0.0, 2.5),
    (25.0, 2.5),
    (45.0, 2.5),
    (0.0, 6.0),
    (45.0, 6.0),
    (90.0, 3.0),
    (90.0, 7.0),
    (135.0, 3.0),
    (180.0, 3.0),
    (135.0, 7.0),
    (0.0, 9.0),
    (45.0, 9.0),
];
const FAR: &[(f64, f64)] = &[
    (0.0, 14.0),
    (45.0, 14.0),
    (90.0, 14.0),
    (0.0, 24.0),
    (45.0, 24.0),
    (135.0, 14.0),
    (180.0, 14.0),
    (20.0, 32.0),
];
const ACROSS: &[(f64, f64)] = &[(0.0, 2.0), (180.0, 2.0), (0.0, 4.5), (180.0, 4.5)];

/// A label that waits for its place.
pub struct Request {
    /// Points of the subject, the best first.
    anchors: Vec<Point>,
    toward: Point,
    /// Wordings, the best first.
    rows: Vec<Row>,
    /// Tried in turn, each with every wording.
    places: &'static [&'static [(f64, f64)]],
    is_ordinate: bool,
}

impl Request {
    /// Anywhere around `anchor`.
    pub fn near(anchor: Point, toward: Point, formula: &Formula) -> Self {
        Self {
            anchors: vec![anchor],
            toward,
            rows: vec![Composer::new(Fractions::Slashed).row(formula)],
            places: &[NEAR, FAR],
            is_ordinate: false,
        }
    }

    /// On one side or the other of a line through `anchors`.
    pub fn beside(anchors: Vec<Point>, toward: Point, formula: &Formula) -> Self {
        Self {
            anchors,
            places: &[ACROSS],
            ..Self::near(Point::default(), toward, formula)
        }
    }

    /// For `mark`, which is drawn `at` that point.
    pub fn ordinate(at: Point, mark: &Mark) -> Self {
        let rows = mark
            .labels
            .iter()
            .map(|label| Composer::new(Fractions::Stacked).row(label));
        Self {
            anchors: vec![at],
            toward: mark.toward,
            rows: rows.collect(),
            places: &[NEAR, FAR],
            is_ordinate: true,
        }
    }

    /// The same, and farther off if need be.
    pub fn or_farther(self) -> Self {
        Self {
            places: &[ACROSS, FAR],
            ..self
        }
    }
}

pub fn size(row: &Row) -> Point {
    let [width, height] = [metrics::width(row), metrics::height(row)].map(|length| length as f64);
    Point::new(width, height) * (TYPE_SIZE / EM as f64)
}

impl Canvas {
    pub fn place(&mut self, requests: impl IntoIterator<Item = Request>) {
        let mut taken: Vec<Bounds> = Vec::new();
        for request in requests {
            taken.extend(
                self.shapes[taken.len()..]
                    .iter()
                    .map(|shape| shape.outline.bounds()),
            );
            let Some((label, [anchor, edge])) = self.best_place(&request, &taken) else {
                continue;
            };
            if (edge - anchor).length() >= LEADER {
                self.line(Pen::GUIDE, [anchor, edge - (edge - anchor).unit() * 2.0]);
            }
            if request.is_ordinate {
                self.dot(Ink::Curve, anchor, 1.3);
            }
            self.labels.push(label);
        }
    }

    /// The label, and the way from its anchor to its edge. `taken` are the bounds of the shapes.
    fn best_place(&self, request: &Request, taken: &[Bounds]) -> Option<(Label, [Point; 2])> {
        let ahead = request.toward.unit();
        for places in request.places {
            for row in &request.rows {
                let size = size(row);
                for &(turn, distance) in *places {
                    let (sine, cosine) = libm::sincos(turn.to_radians());
                    let hands: &[f64] = if turn % 180.0 == 0.0 {
                        &[1.0]
                    } else {
                        &[1.0, -1.0]
                    };
                    for (anchor, hand) in
                        (request.anchors.iter()).flat_map(|a| hands.iter().map(move |h| (*a, h)))
                    {
                        let direction = ahead * cosine + ahead.turned() * (sine * hand);
                        let edge = anchor + direction * distance;
                        let square = direction * (0.5 / direction.x.abs().max(direction.y.abs()));
                        let centre = edge + Point::new(square.x * size.x, square.y * size.y);
                        let is_led_through =
                            |label: &Label| label.bounds().is_crossed_by(anchor, edge);
                        if self.is_free(Bounds::around(centre, size + CLEARANCE), taken)
                            && !self.labels.iter().any(is_led_through)
                        {
                            let row = row.clone();
                            return Some((Label { centre, size, row }, [anchor, edge]));
                        }
                    }
                }
            }
        }
        None
    }

    fn is_free(&self, area: Bounds, taken: &[Bounds]) -> bool {
        let mut shapes = self.shapes.iter().zip(taken);
        area.low.x >= 0.0
            && area.high.x <= self.width
            && !self
                .labels
                .iter()
                .any(|label| label.bounds().overlaps(area))
            && !shapes.any(|(shape, bounds)| bounds.overlaps(area) && shape.outline.crosses(area))
    }
}
