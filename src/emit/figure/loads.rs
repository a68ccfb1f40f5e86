//! The arrows of loads and imposed movements.

use std::f64::consts::PI;

use super::canvas::Canvas;
use super::labels::PendingLabel;
use super::sketch::Placement;
use super::{Ink, Pen, Point};
use crate::document::figure::{Distributed, Load, largest, shares};

const FORCE: Pen = Pen::new(Ink::Load, 1.1);
const SPREAD: Pen = Pen::new(Ink::Load, 0.5);
const MOVEMENT: Pen = Pen::new(Ink::Load, 0.6).dashed([2.0, 1.5]);

/// Of a load that is patterned.
const DASHES: [f64; 2] = [2.4, 1.4];

const FORCE_LENGTH: f64 = 25.0;
/// The heights of the strongest distributed load and of the weakest.
const SPREAD_HEIGHTS: [f64; 2] = [17.0, 9.0];
/// Distributed loads that overlap are piled up, with room for a label between them.
const TIER_GAP: f64 = 13.0;
const ARROW_SPACING: f64 = 12.0;
/// With more loads, their labels could not be told apart.
const MOST_LABELLED: usize = 60;

/// The space that a distributed load takes.
struct Tier {
    ends: [Point; 2],
    /// The side of the member that it is on.
    outward: Point,
    /// How far its top is from the member.
    top: f64,
}

impl Tier {
    /// Whether `point` lies under it, farther than `margin` from its ends.
    fn covers(&self, point: Point, outward: Point, margin: f64) -> bool {
        let (run, reach) = (self.ends[1] - self.ends[0], point - self.ends[0]);
        self.outward.dot(outward) > 0.5
            && reach.dot(run.unit().turned()).abs() < 0.5
            && (margin..run.length() - margin).contains(&reach.dot(run.unit()))
    }
}

pub fn draw(canvas: &mut Canvas, loads: &[Load], placement: &Placement) -> Vec<PendingLabel> {
    let loads = Vec::from_iter(loads.iter().map(|load| match load {
        Load::Patterned(own) => (&**own, Some(DASHES)),
        own => (own, None),
    }));
    let spreads = loads.iter().filter_map(|(load, dashes)| match load {
        Load::Distributed(spread) => Some((
            spread,
            Pen {
                dashes: *dashes,
                ..SPREAD
            },
        )),
        _ => None,
    });
    let strongest = largest(
        spreads
            .clone()
            .flat_map(|(spread, _)| spread.intensities.clone()),
    );
    let (mut tiers, mut later) = (Vec::new(), Vec::new());
    for spread in spreads {
        later.extend(distributed(
            canvas, spread, strongest, placement, &mut tiers,
        ));
    }
    let mut requests = Vec::new();
    let mut forces: Vec<(Point, Point, f64)> = Vec::new();
    for &(load, dashes) in &loads {
        let pen = Pen { dashes, ..FORCE };
        requests.push(match load {
            Load::Distributed(_) | Load::Patterned(_) => continue,
            Load::Foundation { ends, top, label } => {
                const DEPTH: f64 = 7.0;
                const SPACING: f64 = 6.0;
                let [near, far] = [0.0, DEPTH].map(|by| {
                    ends.map(|end| placement.point(end) - *top * (placement.half_depth + by))
                });
                let along = (near[1] - near[0]).unit() * 1.5;
                for share in crate::document::figure::shares(
                    ((near[1] - near[0]).length() / SPACING).ceil().max(1.0) as usize,
                ) {
                    let [start, end] = [near, far].map(|own| own[0].toward(own[1], share));
                    canvas.line(
                        SPREAD,
                        [
                            start,
                            start.toward(end, 0.25) + along,
                            start.toward(end, 0.75) - along,
                            end,
                        ],
                    );
                }
                canvas.line(SPREAD, far);
                let anchors = [0.5, 0.3, 0.7].map(|share| far[0].toward(far[1], share));
                later.push(PendingLabel::beside(anchors.into(), -*top, label).or_farther());
                continue;
            }
            Load::AxialForce {
                at,
                inward,
                sense,
                label,
            } => {
                let [near, far] = [3.0, 22.0].map(|by| placement.point(*at) - *inward * by);
                canvas.arrow(
                    pen,
                    if *sense > 0.0 {
                        vec![far, near]
                    } else {
                        vec![near, far]
                    },
                );
                later.push(
                    PendingLabel::beside(vec![near.toward(far, 0.7)], Point::UP, label)
                        .or_farther(),
                );
                continue;
            }
            Load::Mass { at, label } => {
                const RADIUS: f64 = 4.5;
                canvas.dot(FORCE.ink, placement.point(*at), RADIUS);
                later.push(
                    PendingLabel::beside(
                        vec![placement.point(*at) + Point::UP * RADIUS],
                        Point::UP,
                        label,
                    )
                    .or_farther(),
                );
                continue;
            }
            Load::Imposed { ends, top, labels } => {
                let ends = ends.map(|end| placement.point(end));
                for (side, label) in [*top, -*top].into_iter().zip(labels) {
                    let Some(label) = label else { continue };
                    let beside = |end: Point, by: f64| end + side * (placement.half_depth + by);
                    let line = match ends[0] == ends[1] {
                        true => [beside(ends[0], -9.0), beside(ends[0], 7.0)],
                        false => ends.map(|end| beside(end, 2.5)),
                    };
                    canvas.line(MOVEMENT, line);
                    let shares = if ends[0] == ends[1] {
                        vec![1.0]
                    } else {
                        vec![0.5, 0.3, 0.7, 0.15, 0.85]
                    };
                    let anchors = shares
                        .into_iter()
                        .map(|share| line[0].toward(line[1], share));
                    later.push(PendingLabel::beside(anchors.collect(), side, label).or_farther());
                }
                continue;
            }
            Load::Force {
                at,
                direction,
                label,
            } => {
                let site = placement.site(*at);
                // It pushes from outside, unless a member or the ground is in the way.
                let pulls = *direction == Point::UP || site.has_member(-*direction);
                let pulls = pulls && !site.has_member(*direction);
                let outward = if pulls { *direction } else { -*direction };
                let tiers = tiers
                    .iter()
                    .filter(|tier: &&Tier| tier.covers(site.at, outward, -0.5));
                let length = FORCE_LENGTH.max(largest(tiers.map(|tier| tier.top)) + 12.0);
                let before = forces
                    .iter()
                    .filter(|(at, side, _)| (*at, *side) == (site.at, outward));
                let start = largest(before.map(|(.., end)| end + 3.0)).max(site.half_depth + 0.8);
                let mut ends = [start + length, start].map(|distance| site.at + outward * distance);
                let request = PendingLabel::near(ends[0], outward, label);
                forces.push((site.at, outward, start + length));
                if pulls {
                    ends.reverse();
                }
                canvas.arrow(pen, ends.into());
                request
            }
            Load::Couple { at, sense, label } => {
                let site = placement.site(*at);
                let top = arc(
                    canvas,
                    pen,
                    (site.at, Point::UP),
                    (11.0 + site.half_depth, 0.62),
                    *sense,
                );
                let covering = tiers
                    .iter()
                    .filter(|tier| tier.covers(site.at, Point::UP, -0.5));
                match covering.count() {
                    0 => PendingLabel::near(top, Point::UP, label),
                    _ => PendingLabel::near(site.at + Point::DOWN * 5.0, Point::DOWN, label),
                }
            }
            Load::Rotation { at, sense, label } => {
                let top = arc(
                    canvas,
                    MOVEMENT,
                    (placement.point(*at), Point::UP),
                    (19.0, 0.3),
                    *sense,
                );
                PendingLabel::near(top, Point::UP, label)
            }
            Load::Settlement {
                at,
                direction,
                label,
            } => {
                let middle = placement.point(*at) + Point::new(14.0, -14.0);
                canvas.arrow(
                    MOVEMENT,
                    vec![middle - *direction * 8.0, middle + *direction * 8.0],
                );
                PendingLabel::near(middle, Point::RIGHT, label)
            }
        });
    }
    requests.append(&mut later);
    if loads.len() > MOST_LABELLED {
        requests.clear();
    }
    requests
}

/// An arrow around `centre`, over that share of a half turn on each side of the point that it
/// is `facing`, which it returns.
pub fn arc(
    canvas: &mut Canvas,
    pen: Pen,
    (centre, facing): (Point, Point),
    (radius, sweep): (f64, f64),
    sense: f64,
) -> Point {
    let points = shares(24).map(|share| {
        let (sine, cosine) = libm::sincos(sense * sweep * PI * (2.0 * share - 1.0));
        centre + (facing * cosine - facing.turned() * sine) * radius
    });
    canvas.arrow(pen, points.collect());
    centre + facing * radius
}

fn distributed(
    canvas: &mut Canvas,
    (spread, pen): (&Distributed, Pen),
    strongest: f64,
    placement: &Placement,
    tiers: &mut Vec<Tier>,
) -> Vec<PendingLabel> {
    let ends = spread.ends.map(|end| placement.point(end));
    let (run, peak) = (
        ends[1] - ends[0],
        largest(spread.intensities.iter().copied()),
    );
    if peak == 0.0 {
        return Vec::new();
    }
    let is_axial = run.unit().dot(spread.direction).abs() > 0.97;
    let outward = match spread.direction {
        _ if is_axial => run.unit().turned(),
        Point::UP => Point::UP,
        direction => -direction,
    };
    let middle = ends[0].toward(ends[1], 0.5);
    let mut tier = Tier {
        ends,
        outward,
        top: 0.0,
    };
    let beneath = tiers.iter().filter(|other| {
        other.covers(middle, outward, 0.5)
            || ends.iter().any(|end| other.covers(*end, outward, 0.5))
            || other
                .ends
                .iter()
                .any(|end| tier.covers(*end, other.outward, 0.5))
    });
    let base = largest(beneath.map(|other| other.top + TIER_GAP)).max(placement.half_depth + 0.8);
    let [highest, lowest] = SPREAD_HEIGHTS;
    let height = if is_axial {
        4.0
    } else {
        (highest * peak / strongest).max(lowest)
    };

    let foot = |share: f64| ends[0].toward(ends[1], share) + outward * base;
    let intensity = |share: f64| interpolated(&spread.intensities, share) / peak;
    let head = |share: f64| foot(share) + outward * (height * intensity(share).abs());
    let count = (run.length() / ARROW_SPACING).round().max(1.0) as usize;
    for share in shares(count) {
        let is_inward = intensity(share) * spread.direction.dot(outward) < 0.0;
        let way = spread.direction * (4.0 * intensity(share).signum());
        match (head(share) - foot(share)).length() {
            _ if is_axial => canvas.arrow(pen, vec![head(share) - way, head(share) + way]),
            ..4.5 => {}
            _ if is_inward => canvas.arrow(pen, vec![head(share), foot(share)]),
            _ => canvas.arrow(pen, vec![foot(share), head(share)]),
        }
    }
    if !is_axial {
        canvas.line(pen, shares(48).map(head));
        if base > TIER_GAP || !placement.is_on_a_member(middle) {
            canvas.line(pen, [foot(0.0), foot(1.0)]);
        }
    }
    tier.top = base + height;
    tiers.push(tier);
    let labels = spread.labels.iter().map(|(share, label)| match share {
        0.5 => {
            let anchors = [0.5, 0.35, 0.65, 0.2, 0.8].map(head);
            PendingLabel::beside(anchors.into(), outward, label).or_farther()
        }
        _ => PendingLabel::near(head(*share), outward, label),
    });
    labels.collect()
}

/// The line through `values`, which are at even intervals, at that `share` of the way.
fn interpolated(values: &[f64], share: f64) -> f64 {
    let place = share * (values.len() - 1) as f64;
    let index = (place as usize).min(values.len() - 2);
    values[index] + (values[index + 1] - values[index]) * (place - index as f64)
}
