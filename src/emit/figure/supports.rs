//! The usual symbols of supports and releases.

use std::f64::consts::PI;

use super::canvas::Canvas;
use super::labels::PendingLabel;
use super::{Ink, Pen, Point};
use crate::document::figure::{Fitting, shares};

pub const HINGE: f64 = 2.5;

/// A joint as it is placed.
pub struct Site {
    pub at: Point,
    /// The directions in which members leave it.
    pub members: Vec<Point>,
    /// Half the depth of the deepest.
    pub half_depth: f64,
}

/// Coordinates for a symbol: across it, and away from its joint.
#[derive(Clone, Copy)]
struct Stance {
    origin: Point,
    away: Point,
}

impl Stance {
    fn at(self, across: f64, away: f64) -> Point {
        self.origin + self.away.turned() * across + self.away * away
    }
}

impl Site {
    /// Whether a member leaves in about that `direction`.
    pub fn has_member(&self, direction: Point) -> bool {
        self.members
            .iter()
            .any(|member| member.dot(direction) > 0.8)
    }

    /// The first of `directions` in which no member leaves.
    pub fn free(&self, directions: &[Point]) -> Point {
        let mut each = directions.iter().copied();
        each.find(|direction| !self.has_member(*direction))
            .unwrap_or(directions[0])
    }

    /// Left or right, whichever the members leave more free.
    fn side(&self) -> Point {
        let inward: f64 = self.members.iter().map(|member| member.x).sum();
        if inward < 0.0 {
            Point::RIGHT
        } else {
            Point::LEFT
        }
    }

    /// Where a wall would stand: behind the one member, or else on a side that all leave free.
    fn wall(&self) -> Option<Point> {
        let is_behind = |side: &Point| self.members.iter().all(|member| member.dot(*side) < -0.5);
        [Point::DOWN, Point::LEFT, Point::RIGHT, Point::UP]
            .into_iter()
            .find(is_behind)
    }

    fn stance(&self, away: Point, distance: f64) -> Stance {
        let origin = self.at + away * distance;
        Stance { origin, away }
    }
}

impl Canvas {
    /// Draws `fitting`, and asks for its label if it has one.
    pub fn fitting(&mut self, fitting: &Fitting, site: &Site) -> Option<PendingLabel> {
        let under = |away: Point| {
            let is_on_an_end = site.has_member(-away);
            site.stance(away, if is_on_an_end { 0.0 } else { site.half_depth })
        };
        let below = under(site.free(&[Point::DOWN, Point::UP]));
        match fitting {
            Fitting::Pin => {
                let stance = under(site.free(&[Point::DOWN, Point::UP, Point::LEFT, Point::RIGHT]));
                self.triangle(stance, 10.0);
                self.ground(stance, 10.0, 9.0);
            }
            Fitting::Roller => self.roller(below),
            Fitting::WallRoller => self.roller(site.stance(site.side(), 0.0)),
            Fitting::InclinedRoller(into) => {
                self.roller(site.stance(site.free(&[*into, -*into]), 0.0))
            }
            Fitting::Fixed => match site.wall() {
                Some(away) => self.ground(site.stance(away, 0.0), 0.0, 9.0 + site.half_depth),
                None => {
                    for away in [below.away, -below.away] {
                        if !site.has_member(away) {
                            self.ground(site.stance(away, site.half_depth), 0.3, 8.0);
                        }
                    }
                }
            },
            Fitting::Guided => {
                let stance = match site.wall() {
                    Some(away) => site.stance(away, 0.0),
                    None => {
                        let origin = below.at(0.0, 14.0);
                        self.line(Pen::new(Ink::Text, 1.4), [site.at, origin]);
                        Stance {
                            origin,
                            away: Point::LEFT,
                        }
                    }
                };
                self.line(
                    Pen::new(Ink::Text, 1.4),
                    [stance.at(-7.5, 0.0), stance.at(7.5, 0.0)],
                );
                [-4.0, 4.0]
                    .into_iter()
                    .for_each(|x| self.ring(stance.at(x, 2.6), 1.8));
                self.ground(stance, 4.5, 10.0);
            }
            Fitting::Spring(stiffness) => {
                self.spring(below);
                return Some(PendingLabel::near(
                    below.at(4.5, 11.0),
                    Point::RIGHT,
                    stiffness,
                ));
            }
            Fitting::HorizontalSpring(stiffness) => {
                let beside = site.stance(site.side(), site.half_depth);
                self.spring(beside);
                return Some(PendingLabel::near(
                    beside.at(0.0, 11.0) + Point::UP * 4.5,
                    Point::UP,
                    stiffness,
                ));
            }
            Fitting::SemiRigid(stiffness) => {
                let radius = 2.0 * HINGE.max(site.half_depth);
                self.polygon(
                    None,
                    Ink::Paper,
                    shares(24).map(|share| around(site.at, 2.0 * PI * share, radius)),
                );
                self.line(
                    Pen::PLAIN,
                    shares(60).map(|share| around(site.at, 5.0 * PI * share, radius * share)),
                );
                let away = site.free(&[Point::DOWN, Point::RIGHT]);
                return Some(PendingLabel::near(site.at + away * radius, away, stiffness));
            }
            Fitting::RotationalSpring(stiffness) => {
                let side = site.free(&[Point::LEFT, Point::RIGHT]).x;
                let spiral = shares(48).map(|share| {
                    let (sine, cosine) = libm::sincos(3.5 * PI * (share - 1.0) + PI / 2.0);
                    site.at + Point::new(side * cosine, sine) * (2.0 + 7.0 * share)
                });
                let end = Stance {
                    origin: site.at + Point::new(side * 13.0, 9.0),
                    away: Point::RIGHT * side,
                };
                self.line(Pen::PLAIN, spiral.chain([end.origin]));
                self.ground(end, 0.0, 5.0);
                return Some(PendingLabel::near(
                    end.at(0.0, 0.0) + Point::UP * 6.0,
                    Point::UP,
                    stiffness,
                ));
            }
            Fitting::Hinge => self.ring(site.at, HINGE.max(site.half_depth)),
            Fitting::Slider => {
                let corner =
                    |x: f64, y: f64| site.at + Point::new(x * 1.9, y * (5.5 + site.half_depth));
                let corners = [
                    corner(-1.0, -1.0),
                    corner(-1.0, 1.0),
                    corner(1.0, 1.0),
                    corner(1.0, -1.0),
                ];
                self.polygon(None, Ink::Paper, corners);
                for plate in corners.chunks(2) {
                    self.line(Pen::new(Ink::Text, 1.2), plate.iter().copied());
                }
            }
        }
        None
    }

    fn roller(&mut self, stance: Stance) {
        self.triangle(stance, 7.5);
        [-2.8, 2.8]
            .into_iter()
            .for_each(|x| self.ring(stance.at(x, 9.2), 1.7));
        self.ground(stance, 10.9, 9.0);
    }

    fn spring(&mut self, stance: Stance) {
        let coils = (0..6).map(|k| stance.at([3.8, -3.8][k % 2], 5.0 + 2.4 * k as f64));
        let [top, bottom] = [[0.0, 3.8], [18.2, 22.0]].map(|ends| ends.map(|y| stance.at(0.0, y)));
        self.line(Pen::PLAIN, top.into_iter().chain(coils).chain(bottom));
        self.ground(stance, 22.0, 8.0);
    }

    fn triangle(&mut self, stance: Stance, height: f64) {
        let corners = [(0.0, 0.0), (-0.6 * height, height), (0.6 * height, height)];
        self.polygon(
            Some(Pen::PLAIN),
            Ink::Paper,
            corners.map(|(x, y)| stance.at(x, y)),
        );
    }

    /// A line at that `distance`, hatched on its far side.
    fn ground(&mut self, stance: Stance, distance: f64, half_width: f64) {
        const HATCH: f64 = 3.2;
        self.line(
            Pen::new(Ink::Text, 0.8),
            [-half_width, half_width].map(|x| stance.at(x, distance)),
        );
        let length = 2.0 * half_width - HATCH;
        for share in shares((length / HATCH).round() as usize) {
            let x = half_width - share * length;
            self.line(
                Pen::HAIR,
                [
                    stance.at(x, distance),
                    stance.at(x - HATCH, distance + HATCH),
                ],
            );
        }
    }
}

fn around(centre: Point, angle: f64, radius: f64) -> Point {
    let (sine, cosine) = libm::sincos(angle);
    centre + Point::new(cosine, sine) * radius
}
