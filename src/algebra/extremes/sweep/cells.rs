//! The cells on which a swept sum is smooth.
//!
//! The stations are all the places at which some formula changes. The lead is cut wherever a weight
//! reaches a station, and between two such cuts the curve's variable is cut at the stations and at
//! the weights.

use crate::algebra::extremes::plane::Face;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use super::kernel::{Kernel, Parts, Piece};
use super::{Sweep, lead};
use crate::algebra::extremes::Objective;
use crate::algebra::extremes::arcs::{self, Interval, SmoothArc};
use crate::algebra::extremes::oracle::{Decided, SignOracle};
use crate::algebra::extremes::switches::{self, Assignment};
use crate::algebra::value::{Side, Value, Variable};
use crate::budget;

pub struct Plane<'a> {
    pub sweep: &'a Sweep,
    pub variable: &'a Variable,
    pub kernel: Kernel,
    /// Ascending.
    pub stations: Vec<Value>,
    /// Those at the two ends of the weights' range.
    ends: [usize; 2],
    pub steady: Vec<Steady>,
    /// What no weight bears on, before any switch is set.
    arcs: Vec<SmoothArc>,
}

/// What no weight bears on, on one arc and under one assignment that may govern there.
pub struct Steady {
    pub value: Value,
    pub assignment: Assignment,
    /// The stations right of which it holds. `None` if nothing depends on the variable.
    pub zones: Option<Range<usize>>,
}

#[derive(Clone)]
pub struct Cell {
    pub heading: Side,
    /// The least and the greatest lead. They are the same at an instant.
    pub leads: [Value; 2],
    /// The station that it lies right of, and its two sides. `None` if nothing depends on the variable.
    pub slab: Option<(usize, [Boundary; 2])>,
    pub steady: usize,
    /// Where each weight is.
    spots: Rc<[Spot]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Boundary {
    Station(usize),
    Weight(usize),
}

/// Where a weight is.
#[derive(Clone, Copy)]
enum Spot {
    Off,
    RightOf(usize),
    /// Right at a station, with the effect that it has on this side of it.
    On(usize, Side),
}

impl Cell {
    pub fn is_instant(&self) -> bool {
        self.leads[0] == self.leads[1]
    }

    pub fn has_weights(&self) -> bool {
        self.spots.iter().any(|own| !matches!(own, Spot::Off))
    }
}

impl<'a> Plane<'a> {
    pub fn new(
        value: &Value,
        curve: &'a Objective,
        sweep: &'a Sweep,
        oracle: &mut SignOracle,
    ) -> Decided<Self> {
        let variable = &curve.variable;
        let parts = Parts::of(value, sweep, &curve.switches)?;
        let mut kernel = Kernel::new(&parts, [variable, &sweep.position], oracle)?;
        let mut arcs = Vec::new();
        if curve.values().any(|own| own.depends_on(variable)) {
            for arc in arcs::arcs(&parts.steady, &curve.range(oracle)?, oracle)? {
                arcs.extend(arc.between_singularities(oracle)?);
            }
        }
        let ends = [Value::zero(), sweep.length.clone()];
        let of_arcs = arcs
            .iter()
            .flat_map(|arc| [&arc.interval.from, &arc.interval.to]);
        let places: BTreeSet<&Value> = kernel.places().chain(of_arcs).chain(&ends).collect();
        let (mut stations, mut numbers) = (Vec::new(), BTreeMap::new());
        for place in oracle.sorted(places.into_iter().cloned().collect())? {
            if (stations.last()).map_or(Ok(Less), |last| oracle.compare(last, &place))? != Equal {
                stations.push(place.clone());
            }
            numbers.insert(place, stations.len() - 1);
        }
        kernel.number(&numbers);

        let mut steady = Vec::new();
        for arc in &arcs {
            let zones = numbers[&arc.interval.from]..numbers[&arc.interval.to];
            let rivals = switches::rivals(arc, &curve.switches, oracle)?.into_iter();
            steady.extend(rivals.map(|(arc, assignment)| Steady {
                value: arc.value,
                assignment,
                zones: Some(zones.clone()),
            }));
        }
        if arcs.is_empty() {
            let (value, assignment) = switches::greatest(&parts.steady, &curve.switches, oracle)?;
            steady.push(Steady {
                value,
                assignment,
                zones: None,
            });
        }
        Ok(Self {
            sweep,
            variable,
            kernel,
            stations,
            ends: ends.map(|end| numbers[&end]),
            steady,
            arcs,
        })
    }

    /// All its cells. The first have no weight in range.
    pub fn cells(&self, oracle: &mut SignOracle) -> Decided<Vec<Cell>> {
        let (count, [first, last]) = (self.sweep.weights.len(), self.ends);
        let nowhere = [Value::zero(), Value::zero()];
        let mut cells = self.slice(Side::Right, nowhere, &vec![Spot::Off; count]);
        for &heading in self.sweep.headings() {
            let shifts: Vec<Value> = (0..count)
                .map(|own| self.sweep.shift(own, heading))
                .collect();
            // The station that each weight comes to next, as the lead grows.
            let mut next = vec![first; count];
            let spot = |next: usize| match (first + 1..=last).contains(&next) {
                true => Spot::RightOf(next - 1),
                false => Spot::Off,
            };
            // The lead at which each does so.
            let arrival = |weight: usize, next: usize| {
                (next <= last).then(|| &self.stations[next] - &shifts[weight])
            };
            let mut arrivals = Vec::from_iter((0..count).map(|weight| arrival(weight, first)));
            let mut before: Option<Value> = None;
            while let Some((lead, arriving)) = soonest(&arrivals, oracle)? {
                let mut spots: Vec<Spot> = next.iter().copied().map(spot).collect();
                if let Some(from) = before.replace(lead.clone())
                    && spots.iter().any(|own| !matches!(own, Spot::Off))
                {
                    cells.extend(self.slice(heading, [from, lead.clone()], &spots));
                }
                let reached: Vec<usize> = arriving.iter().map(|own| next[*own]).collect();
                if self.is_more_than_a_limit(&reached, oracle) {
                    for side in [Side::Left, Side::Right] {
                        for (weight, station) in arriving.iter().zip(&reached) {
                            spots[*weight] = Spot::On(*station, self.side_at(*station, side));
                        }
                        cells.extend(self.slice(heading, [lead.clone(), lead.clone()], &spots));
                    }
                }
                for weight in arriving {
                    next[weight] += 1;
                    arrivals[weight] = arrival(weight, next[weight]);
                }
            }
        }
        Ok(cells)
    }

    /// Whether the instant at which weights are right at these stations may give a value that is
    /// approached neither before nor after it. A weight at an end of its range is still in it.
    fn is_more_than_a_limit(&self, reached: &[usize], oracle: &SignOracle) -> bool {
        let mut ends = (0..2).filter(|end| reached.contains(&self.ends[*end]));
        if !self.arcs.is_empty() {
            return ends.count() == 2;
        }
        ends.any(|end| {
            let station = self.ends[end];
            let beside = self
                .kernel
                .piece(self.kernel.piece_at([0, station - end], false));
            let limit = beside.substitute(
                &self.sweep.position,
                &self.stations[station],
                oracle.known(),
            );
            reached.len() > 1 || limit != Ok(self.kernel.piece(Piece::End(end)))
        })
    }

    /// The side that a weight right at `station` counts on, which is `either` if both do.
    fn side_at(&self, station: usize, either: Side) -> Side {
        let mut ties = self.sweep.ties.iter();
        match ties.find(|(at, _)| *at == self.stations[station]) {
            _ if station == self.ends[0] => Side::Right,
            _ if station == self.ends[1] => Side::Left,
            Some((_, side)) => *side,
            None => either,
        }
    }

    /// The cells between two `leads`, in which the weights are at these `spots`.
    fn slice(&self, heading: Side, leads: [Value; 2], spots: &[Spot]) -> Vec<Cell> {
        let mut from_the_left: Vec<usize> = (0..spots.len()).collect();
        if heading == Side::Right {
            from_the_left.reverse();
        }
        let (mut cells, shared) = (Vec::new(), Rc::<[Spot]>::from(spots));
        for (steady, own) in self.steady.iter().enumerate() {
            let cell = |slab| Cell {
                heading,
                leads: leads.clone(),
                slab,
                steady,
                spots: shared.clone(),
            };
            let Some(zones) = own.zones.clone() else {
                cells.push(cell(None));
                continue;
            };
            for zone in zones {
                let is_here =
                    |own: &usize| matches!(spots[*own], Spot::RightOf(own) if own == zone);
                let here = from_the_left.iter().copied().filter(is_here);
                let mut sides = vec![Boundary::Station(zone)];
                sides.extend(here.map(Boundary::Weight));
                sides.push(Boundary::Station(zone + 1));
                cells.extend(
                    sides
                        .array_windows()
                        .map(|sides| cell(Some((zone, *sides)))),
                );
            }
        }
        budget::spend(spots.len() + cells.len());
        cells
    }

    /// The weights that are in their range on `cell`.
    pub fn weights(&self, cell: &Cell) -> Vec<(usize, Piece)> {
        (0..cell.spots.len())
            .filter_map(|index| Some((index, self.piece_of(index, cell)?)))
            .collect()
    }

    /// The formula for one weight on `cell`, unless it is out of its range.
    pub fn piece_of(&self, weight: usize, cell: &Cell) -> Option<Piece> {
        let zone = cell.slab.map(|(zone, _)| zone);
        let (start, is_past) = match cell.spots[weight] {
            Spot::Off => return None,
            Spot::RightOf(own) => {
                let is_passed = match (cell.slab, cell.heading) {
                    (Some((_, [Boundary::Weight(last), _])), Side::Right) => weight >= last,
                    (Some((_, [Boundary::Weight(last), _])), Side::Left) => weight <= last,
                    _ => false,
                };
                (own, zone > Some(own) || zone == Some(own) && is_passed)
            }
            Spot::On(own, _) if zone.is_none() && self.ends.contains(&own) => {
                return Some(Piece::End(usize::from(own == self.ends[1])));
            }
            Spot::On(own, side) => (own - usize::from(side == Side::Left), zone >= Some(own)),
        };
        Some(self.kernel.piece_at([zone.unwrap_or(0), start], is_past))
    }

    /// The whole value on `cell`, in the variable and the lead.
    pub fn face(&self, cell: &Cell, oracle: &SignOracle) -> Decided<Face> {
        let (sweep, lead) = (self.sweep, Value::from(&lead()));
        let mut terms = vec![self.steady[cell.steady].value.clone()];
        for (index, piece) in &self.weights(cell) {
            let (piece, at) = (
                self.kernel.piece(*piece),
                &lead + sweep.shift(*index, cell.heading),
            );
            let known = match piece.has_atoms() && !cell.is_instant() {
                true => &(oracle.known()).with_between(&lead, cell.leads.each_ref()),
                false => oracle.known(),
            };
            terms.push(piece.substitute(&sweep.position, &at, known)? * &sweep.weights[*index]);
        }
        let line = |side| match side {
            Boundary::Station(station) => self.stations[station].clone(),
            Boundary::Weight(index) => &lead + sweep.shift(index, cell.heading),
        };
        let ([from, to], variable) = (cell.leads.clone(), super::lead());
        Ok(Face {
            sum: terms.into_iter().sum(),
            leads: Interval { variable, from, to },
            sides: cell.slab.map(|(_, sides)| sides.map(line)),
        })
    }

    /// The side of `at` that `cell` lies on, if the sum jumps there for this lead `z`.
    pub fn side_of_jump(
        &self,
        cell: &Cell,
        [at, z]: [&Value; 2],
        oracle: &SignOracle,
    ) -> Option<Side> {
        let ((zone, _), position) = (cell.slab?, &self.sweep.position);
        let differ = |one: &Value, other: &Value, weight: &Value| {
            let point = [
                (self.variable.clone(), at.clone()),
                (position.clone(), weight.clone()),
            ];
            let jump = (one - other).substitute_all(&point, oracle.known());
            jump.is_ok_and(|jump| oracle.proved(&jump) != Some(Equal))
        };
        let station = [zone, zone + 1]
            .into_iter()
            .find(|own| self.stations[*own] == *at);
        if let Some(station) = station {
            let beside = |end| self.arcs.iter().find(|arc| arc.interval.end(end) == at);
            let steady_jumps = match (beside(Side::Left), beside(Side::Right)) {
                (Some(one), Some(other)) => differ(&one.value, &other.value, at),
                _ => false,
            };
            let other_zone = if station == zone {
                zone.checked_sub(1)
            } else {
                Some(station)
            };
            let mut weights = self.weights(cell).into_iter();
            let jumps = steady_jumps
                || other_zone.is_some_and(|other_zone| {
                    weights.any(|(index, piece)| {
                        let Piece::Inside { starts, is_past } = piece else {
                            return false;
                        };
                        let other = self.kernel.piece_at([other_zone, starts[1]], is_past);
                        let weight = z + self.sweep.shift(index, cell.heading);
                        differ(
                            &self.kernel.piece(piece),
                            &self.kernel.piece(other),
                            &weight,
                        )
                    })
                });
            if jumps {
                return Some(if station == zone {
                    Side::Right
                } else {
                    Side::Left
                });
            }
        }
        self.weights(cell).into_iter().find_map(|(index, piece)| {
            let Piece::Inside { starts, is_past } = piece else {
                return None;
            };
            let other = Piece::Inside {
                starts,
                is_past: !is_past,
            };
            let jumps = z + self.sweep.shift(index, cell.heading) == *at
                && differ(&self.kernel.piece(piece), &self.kernel.piece(other), at);
            // Between a station and a weight that nears it, the section is beside the station.
            let is_past = station.map_or(is_past, |own| own == zone);
            jumps.then_some(if is_past { Side::Right } else { Side::Left })
        })
    }
}

/// The least of some leads, and the indices of all that are so.
fn soonest(
    leads: &[Option<Value>],
    oracle: &mut SignOracle,
) -> Decided<Option<(Value, Vec<usize>)>> {
    let mut soonest: Option<(&Value, Vec<usize>)> = None;
    for (index, lead) in leads.iter().enumerate() {
        let Some(lead) = lead else { continue };
        let order = (soonest.as_ref()).map_or(Ok(Less), |own| oracle.compare(lead, own.0));
        match (order?, &mut soonest) {
            (Equal, Some((_, arriving))) => arriving.push(index),
            (Greater, _) => {}
            _ => soonest = Some((lead, vec![index])),
        }
    }
    Ok(soonest.map(|(lead, arriving)| (lead.clone(), arriving)))
}
