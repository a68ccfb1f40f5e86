//! Puts each label in the best place near its subject that nothing else has taken.
//!
//! Labels are placed once all lines are drawn, the most important first. One that has no room is
//! left out, since the text of the report says the same.

use super::canvas::{Bounds, Canvas};
use super::{Ink, Label, Pen, Point, TYPE_SIZE};
use crate::document::figure::Mark;
use crate::emit::typesetting::metrics::{self, EM};
use crate::emit::typesetting::{Composer, Fractions, Row};
use crate::notation::formula::Formula;

/// The clear space around a label.
const CLEARANCE: Point = Point::new(2.4, 1.6);
/// Two labels need more, or they would read as one.
const WORD_SPACE: Point = Point::new(3.0, 1.0);
/// From this distance on, a line leads from the subject to the label.
const LEADER: f64 = 11.0;

/// Distances from the subject, each with turns from the preferred direction in degrees, from the
/// best to the worst.
type Places = &'static [(f64, &'static [f64])];
const NEAR: Places = &[
    (3.0, &[0.0, 25.0, -25.0, 45.0, -45.0]),
    (6.0, &[0.0, 45.0, -45.0]),
    (3.5, &[90.0, -90.0, 135.0, -135.0, 180.0]),
    (8.0, &[0.0, 45.0, -45.0, 90.0, -90.0, 135.0, -135.0]),
];
const FAR: Places = &[
    (14.0, &[0.0, 45.0, -45.0, 90.0, -90.0]),
    (24.0, &[0.0, 45.0, -45.0]),
    (14.0, &[135.0, -135.0, 180.0]),
    (32.0, &[20.0, -20.0]),
];
const ACROSS: Places = &[(2.4, &[0.0, 180.0]), (4.5, &[0.0, 180.0])];

/// A label that waits for its place.
pub struct PendingLabel {
    /// Points of the subject, the best first.
    anchors: Vec<Point>,
    toward: Point,
    /// Wordings, the best first.
    rows: Vec<Row>,
    /// Tried in turn, each with every wording.
    places: &'static [Places],
    is_ordinate: bool,
}

impl PendingLabel {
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
    pub fn place(&mut self, requests: impl IntoIterator<Item = PendingLabel>) {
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
            let is_covered =
                |other: &Label| other.bounds().overlaps(Bounds::around(anchor, CLEARANCE));
            if request.is_ordinate && !self.labels.iter().any(is_covered) {
                self.dot(Ink::Curve, anchor, 1.3);
            }
            self.labels.push(label);
        }
    }

    /// The label, and the way from its anchor to its edge. `taken` are the bounds of the shapes.
    fn best_place(&self, request: &PendingLabel, taken: &[Bounds]) -> Option<(Label, [Point; 2])> {
        let ahead = request.toward.unit();
        let fit = |row: &Row, size: Point, anchor: Point, (distance, turn): (f64, f64)| {
            let (sine, cosine) = libm::sincos(turn.to_radians());
            let direction = ahead * cosine + ahead.turned() * sine;
            let edge = anchor + direction * distance;
            let square = direction * (0.5 / direction.x.abs().max(direction.y.abs()));
            let centre = edge + Point::new(square.x * size.x, square.y * size.y);
            let is_in_the_way = |label: &Label| label.bounds().is_crossed_by(anchor, edge);
            let is_free = self.is_free(Bounds::around(centre, size + CLEARANCE), taken)
                && !self.labels.iter().any(is_in_the_way);
            let label = || Label {
                centre,
                size,
                row: row.clone(),
            };
            is_free.then(|| (label(), [anchor, edge]))
        };
        let mut tries = (request.places.iter())
            .flat_map(|places| request.rows.iter().map(move |row| (places, row)));
        tries.find_map(|(places, row)| {
            let size = size(row);
            let mut ways = places
                .iter()
                .flat_map(|(distance, turns)| turns.iter().map(|turn| (*distance, *turn)));
            ways.find_map(|way| {
                request
                    .anchors
                    .iter()
                    .find_map(|anchor| fit(row, size, *anchor, way))
            })
        })
    }

    fn is_free(&self, area: Bounds, taken: &[Bounds]) -> bool {
        let mut shapes = self.shapes.iter().zip(taken);
        let wider = Bounds {
            low: area.low - WORD_SPACE,
            high: area.high + WORD_SPACE,
        };
        area.low.x >= 0.0
            && area.high.x <= self.width
            && !self
                .labels
                .iter()
                .any(|label| label.bounds().overlaps(wider))
            && !shapes.any(|(shape, bounds)| bounds.overlaps(area) && shape.outline.crosses(area))
    }
}
