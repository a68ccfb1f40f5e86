//! The arrows of reactions, clear of the symbols of their supports.

use super::canvas::{Bounds, Canvas};
use super::labels::PendingLabel;
use super::loads::arc;
use super::supports::Site;
use super::{Ink, Pen, Point};
use crate::document::figure::{Reaction, Way};

const PEN: Pen = Pen::new(Ink::Text, 1.0);
const LENGTH: f64 = 17.0;
const GAP: f64 = 2.5;
const RADIUS: f64 = 13.0;

/// Draws `reaction` at `site`, whose support fills `symbol`, and asks for its label.
pub fn draw(
    canvas: &mut Canvas,
    reaction: &Reaction,
    site: &Site,
    symbol: Bounds,
    middle: f64,
) -> PendingLabel {
    let outward = if site.at.x <= middle {
        Point::LEFT
    } else {
        Point::RIGHT
    };
    let (anchor, toward) = match reaction.way {
        Way::Around(sense) => {
            // At the end of a beam, the side that faces away from it is free of loads.
            let facing = if site.has_member(-outward) && !site.has_member(outward) {
                outward
            } else {
                Point::UP
            };
            let top = arc(canvas, PEN, (site.at, facing), (RADIUS, 0.42), sense);
            match facing {
                Point::UP => (top + outward * 8.0, Point::UP + outward),
                _ => (
                    site.at + Point::UP * RADIUS + outward * 4.0,
                    Point::UP + outward * 0.5,
                ),
            }
        }
        Way::Along(direction) => {
            let is_level = direction.y == 0.0;
            let away = match is_level {
                true => site.free(&[outward, -outward]),
                false => site.free(&[Point::DOWN, Point::UP]),
            };
            let reach = [symbol.low, symbol.high].map(|corner| (corner - site.at).dot(away));
            let near = site.at + away * (reach[0].max(reach[1]).max(site.half_depth) + GAP);
            let far = near + away * LENGTH;
            canvas.arrow(
                PEN,
                if direction == away {
                    vec![near, far]
                } else {
                    vec![far, near]
                },
            );
            (far, away)
        }
    };
    PendingLabel::near(anchor, toward, &reaction.label)
}
