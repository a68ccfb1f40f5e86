//! The stationary points that elimination cannot find, as under a train on a taper.
//!
//! A box is halved until the interval form of a Newton step shows that it holds no such point, or
//! just one: R. Krawczyk, "Newton-Algorithmen zur Bestimmung von Nullstellen mit Fehlerschranken",
//! Computing 4 (1969).

use std::sync::{Arc, Mutex};

use crate::algebra::enclosure::Enclosure;
use crate::algebra::estimate::{self, Refinable};
use crate::algebra::extremes::screen::{Scale, Series, Surface};
use crate::algebra::value::Value;
use crate::budget;

/// More boxes are needed only where the points are not isolated.
const MOST_BOXES: usize = 400;

/// The order of the Taylor forms on a box, and once it is narrow.
const ORDERS: [usize; 2] = [6, 2];

/// Slight tapers cancel tens of digits.
const BITS: u32 = 2 * Value::PRECISIONS[0];

type Region = [Enclosure; 2];

/// The stationary points of `sum` in `region`, and perhaps some just outside it.
pub fn points(sum: &Value, scale: &Scale, region: [[f64; 2]; 2]) -> Option<Vec<[Value; 2]>> {
    let surface = Arc::new(scale.surface(sum, region)?);
    let numbers = surface.numbers(BITS)?;
    let (mut pending, mut found) = (vec![region], Vec::<(Region, Region)>::new());
    for _ in 0..MOST_BOXES {
        budget::heed().ok()?;
        let Some(part) = pending.pop() else {
            let each = found.into_iter().map(|(_, region)| {
                let point = Arc::new(Point {
                    surface: surface.clone(),
                    known: Mutex::new(region.clone()),
                });
                [0, 1].map(|axis| {
                    let key = (
                        &*surface,
                        axis,
                        region.each_ref().map(|own| own.to_f64().to_bits()),
                    );
                    let source = Coordinate(point.clone(), axis);
                    estimate::refinable(region[axis].clone(), key, source) * &scale.units[axis]
                })
            });
            return Some(each.collect());
        };
        // Boxes overlap, since a point on a border would be proved in neither.
        let [u, v] =
            part.map(|[from, to]| Enclosure::around(from.midpoint(to), 0.6 * (to - from), BITS));
        let wider = [u?, v?];
        let series = surface.series(&numbers, &wider, ORDERS[0]);
        match series.map_or(Step::Unknown, |own| step(&own, &wider)) {
            Step::Empty => {}
            Step::Within(next) if (0..2).all(|axis| is_inside(&next[axis], &wider[axis])) => {
                let point = narrowed(&surface, &numbers, *next)?;
                let holds = |outer: &Region, own: &Region| {
                    (0..2).all(|axis| outer[axis].contains(&own[axis]))
                };
                if !found
                    .iter()
                    .any(|(outer, own)| holds(outer, &point) || holds(&wider, own))
                {
                    found.push((wider, point));
                }
            }
            _ => {
                let [u, v] =
                    part.map(|[from, to]| [[from, from.midpoint(to)], [from.midpoint(to), to]]);
                pending.extend(u.into_iter().flat_map(|u| v.map(|v| [u, v])));
            }
        }
    }
    None
}

fn is_inside(inner: &Enclosure, outer: &Enclosure) -> bool {
    let [from, to] = outer.ends();
    from.is_below(inner) && inner.is_below(&to)
}

/// Where the stationary points of a box are.
enum Step {
    Empty,
    Within(Box<Region>),
    Unknown,
}

fn step(series: &Series, region: &Region) -> Step {
    let centres = region.each_ref().map(Enclosure::centre);
    let offsets = [0, 1].map(|axis| &region[axis] - &centres[axis]);
    let [zero, one] = [0, 1].map(|own| Enclosure::integer(own, region[0].bits()));
    let range = |orders| derivative(series, orders, &offsets);
    if [[1, 0], [0, 1]]
        .into_iter()
        .any(|own| range(own).strict_sign().is_some())
    {
        return Step::Empty;
    }
    let slopes = [[1, 0], [0, 1]].map(|own| derivative(series, own, &[zero.clone(), zero.clone()]));
    let [a, b, c] = [[2, 0], [1, 1], [0, 2]].map(range);
    let [p, q, r] = [&a, &b, &c].map(Enclosure::centre);
    let Some(rate) = (&(&p * &r) - &(&q * &q)).recip() else {
        return Step::Unknown;
    };
    let inverse = [[r, -&q], [-&q, p]].map(|row| row.map(|own| (&own * &rate).centre()));
    let dot = |row: &Region, [u, v]: [&Enclosure; 2]| &(&row[0] * u) + &(&row[1] * v);
    let next = [0, 1].map(|axis| {
        let (row, unit) = (&inverse[axis], [[&one, &zero], [&zero, &one]][axis]);
        let spread = [unit[0] - &dot(row, [&a, &b]), unit[1] - &dot(row, [&b, &c])];
        &(&centres[axis] - &dot(row, slopes.each_ref())) + &dot(&spread, offsets.each_ref())
    });
    match (0..2)
        .any(|axis| next[axis].is_below(&region[axis]) || region[axis].is_below(&next[axis]))
    {
        true => Step::Empty,
        false => Step::Within(Box::new(next)),
    }
}

/// Holds the derivative of these `orders`, anywhere within `offsets` of the centre.
fn derivative(series: &Series, orders: [usize; 2], offsets: &Region) -> Enclosure {
    let bits = offsets[0].bits();
    let horner = |terms: &[Enclosure], axis: usize| {
        let terms = terms.iter().enumerate().skip(orders[axis]).rev();
        budget::spend(16 * terms.len());
        terms.fold(Enclosure::integer(0, bits), |sum, (power, term)| {
            let factor: usize = (power + 1 - orders[axis]..=power).product();
            &(&sum * &offsets[axis]) + &(term * &Enclosure::integer(factor, bits))
        })
    };
    horner(&Vec::from_iter(series.iter().map(|row| horner(row, 1))), 0)
}

/// `region`, which holds one stationary point, as narrow as its precision allows.
fn narrowed(surface: &Surface, numbers: &[Enclosure], mut region: Region) -> Option<Region> {
    /// The first steps may gain little.
    const PATIENCE: usize = 8;
    let is_narrow = |own: &Region| {
        own.iter()
            .all(|own| own.sure_bits() >= 2 * Value::BITS_OF_AN_ESTIMATE)
    };
    for round in 0..region[0].bits() as usize {
        budget::heed().ok()?;
        let series = surface.series(numbers, &region, ORDERS[usize::from(is_narrow(&region))])?;
        let Step::Within(next) = step(&series, &region) else {
            return None;
        };
        let next = [0, 1].map(|axis| next[axis].intersection(&region[axis]));
        let has_gained = (0..2).any(|axis| region[axis].is_wider_than(&next[axis].scaled(1)));
        region = next;
        if !has_gained && (is_narrow(&region) || round >= PATIENCE) {
            break;
        }
    }
    Some(region)
}

/// The one stationary point in a box, which narrows as more digits are asked for.
#[derive(Debug)]
struct Point {
    surface: Arc<Surface>,
    known: Mutex<Region>,
}

#[derive(Debug)]
struct Coordinate(Arc<Point>, usize);

impl Refinable for Coordinate {
    fn enclose(&self, bits: u32) -> Option<Enclosure> {
        let Self(point, axis) = self;
        let mut known = point.known.lock().ok()?.clone();
        if known[*axis].bits() < bits {
            let finer = known.map(|own| &own + &Enclosure::integer(0, bits));
            known = narrowed(&point.surface, &point.surface.numbers(bits)?, finer)?;
            point.known.lock().ok()?.clone_from(&known);
        }
        Some(known[*axis].clone())
    }
}
