//! The points of a curve that deserve a label.

use super::diagrams::Piece;
use crate::algebra::value::Side;
use crate::document::figure::{Point, extent};

pub struct Spot {
    pub piece: usize,
    /// Of the point in its piece.
    pub index: usize,
    pub place: Place,
    pub at: Point,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// One end of the piece, and whether the curve jumps there.
    End(Side, bool),
    /// The whole piece, which is level.
    Level,
    Peak,
}

impl Place {
    /// The way along the axis in which its label leans, to keep clear of a jump.
    pub fn lean(self) -> f64 {
        match self {
            Self::End(Side::Left, true) => 1.0,
            Self::End(Side::Right, true) => -1.0,
            _ => 0.0,
        }
    }
}

/// Each level piece, peak, corner, end and side of a jump. Ordinates within `tolerance` of each
/// other are the same, and those near zero are passed over.
pub fn spots(pieces: &[Piece], tolerance: f64) -> Vec<Spot> {
    let is_level = |piece: &Piece| {
        let [least, most] = extent(piece.points.iter().map(|point| point.y));
        most - least <= tolerance
    };
    let meet = |one: &Piece, next: &Piece| {
        (one.points[one.points.len() - 1].y - next.points[0].y).abs() <= tolerance
    };
    let mut spots = Vec::new();
    for (number, piece) in pieces.iter().enumerate() {
        let (points, last) = (&piece.points, piece.points.len() - 1);
        let before = number.checked_sub(1).map(|number| &pieces[number]);
        let mut add = |place, index| {
            let (piece, at) = (number, points[index]);
            spots.push(Spot {
                piece,
                index,
                place,
                at,
            });
        };
        if is_level(piece) {
            if !before.is_some_and(|before| is_level(before) && meet(before, piece)) {
                add(Place::Level, last / 2);
            }
            continue;
        }
        if !before.is_some_and(|before| meet(before, piece)) {
            add(Place::End(Side::Left, before.is_some()), 0);
        }
        match pieces.get(number + 1) {
            Some(after) if meet(piece, after) => {
                let around = [&points[last - 2..], &after.points[1..3]].concat();
                // On a beam with one load, the ordinate under it is wanted even on a smooth curve.
                let stands_out = pieces.len() == 2 || is_peak(&around[1..4]) || is_corner(&around);
                if stands_out && !is_level(after) {
                    add(Place::End(Side::Right, false), last);
                }
            }
            after => add(Place::End(Side::Right, after.is_some()), last),
        }
        let inner = (1..last).filter(|index| is_peak(&points[index - 1..=index + 1]));
        inner.for_each(|index| add(Place::Peak, index));
    }
    spots.retain(|spot| spot.at.y.abs() > 1e3 * tolerance);
    spots
}

/// Whether the middle one of `three` points is the farthest from the axis.
fn is_peak(three: &[Point]) -> bool {
    let [behind, here, ahead] = [0, 1, 2].map(|index| three[index].y * three[1].y.signum());
    behind < here && here >= ahead
}

/// Whether the line through `five` points turns much more at the middle one than beside it.
fn is_corner(five: &[Point]) -> bool {
    let slope =
        |index: usize| (five[index + 1].y - five[index].y) / (five[index + 1].x - five[index].x);
    let [behind, here, ahead] = [0, 1, 2].map(|index| (slope(index + 1) - slope(index)).abs());
    here > 2.0 * (behind + ahead) + 1e-6 * slope(1).abs()
}
