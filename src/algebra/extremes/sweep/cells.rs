//! The cells on which a swept sum is smooth.
//!
//! The stations are all the places at which some formula changes. The lead is cut wherever a weight
//! reaches a station, and between two such cuts the curve's variable is cut at the stations and at
//! the weights.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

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
    zones: Option<Range<usize>>,
}

#[derive(Clone)]
pub struct Cell {
    pub heading: Side,
    /// The least and the greatest lead. They are the same at an instant.
    pub leads: [Value; 2],
    /// The station that it lies right of, and its two sides. `None` if nothing depends on the variable.
    pub slab: Option<(usize, [Boundary; 2])>,
    pub steady: usize,
    /// The weights that are in their range.
    pub weights: Vec<(usize, Piece)>,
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
            let mut before: Option<Value> = None;
            while let Some((lead, arriving)) = self.next_arrival(&next, &shifts, oracle)? {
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
                arriving.into_iter().for_each(|own| next[own] += 1);
            }
        }
        Ok(cells)
    }

    /// The least lead at which weights reach their `next` stations, and those that do.
    fn next_arrival(
        &self,
        next: &[usize],
        shifts: &[Value],
        oracle: &mut SignOracle,
    ) -> Decided<Option<(Value, Vec<usize>)>> {
        let mut soonest: Option<(Value, Vec<usize>)> = None;
        for weight in (0..next.len()).filter(|own| next[*own] <= self.ends[1]) {
            let lead = &self.stations[next[weight]] - &shifts[weight];
            let order = (soonest.as_ref()).map_or(Ok(Less), |own| oracle.compare(&lead, &own.0));
            match (order?, &mut soonest) {
                (Equal, Some((_, arriving))) => arriving.push(weight),
                (Greater, _) => {}
                _ => soonest = Some((lead, vec![weight])),
            }
        }
        Ok(soonest)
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
        // With the variable right of the station `zone`, and of the `passed` weights there.
        let weights = |zone: Option<usize>, passed: &[usize]| {
            let pieces = spots.iter().enumerate().filter_map(|(index, spot)| {
                let (start, is_past) = match *spot {
                    Spot::Off => return None,
                    Spot::RightOf(own) => (own, zone > Some(own) || passed.contains(&index)),
                    Spot::On(own, _) if zone.is_none() && self.ends.contains(&own) => {
                        return Some((index, Piece::End(usize::from(own == self.ends[1]))));
                    }
                    Spot::On(own, side) => {
                        (own - usize::from(side == Side::Left), zone >= Some(own))
                    }
                };
                Some((
                    index,
                    self.kernel.piece_at([zone.unwrap_or(0), start], is_past),
                ))
            });
            budget::spend(spots.len());
            pieces.collect()
        };
        let mut cells = Vec::new();
        for (steady, own) in self.steady.iter().enumerate() {
            let cell = |slab, weights| Cell {
                heading,
                leads: leads.clone(),
                slab,
                steady,
                weights,
            };
            let Some(zones) = own.zones.clone() else {
                cells.push(cell(None, weights(None, &[])));
                continue;
            };
            for zone in zones {
                let is_here =
                    |own: &usize| matches!(spots[*own], Spot::RightOf(own) if own == zone);
                let here: Vec<usize> = from_the_left.iter().copied().filter(is_here).collect();
                let mut sides = vec![Boundary::Station(zone)];
                sides.extend(here.iter().copied().map(Boundary::Weight));
                sides.push(Boundary::Station(zone + 1));
                cells.extend(sides.array_windows().enumerate().map(|(passed, sides)| {
                    cell(Some((zone, *sides)), weights(Some(zone), &here[..passed]))
                }));
            }
        }
        cells
    }

    /// The whole value on `cell`, in the variable and the lead.
    pub fn sum(&self, cell: &Cell, oracle: &SignOracle) -> Decided<Value> {
        let (sweep, lead) = (self.sweep, Value::from(&lead()));
        let mut terms = vec![self.steady[cell.steady].value.clone()];
        for (index, piece) in &cell.weights {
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
        Ok(terms.into_iter().sum())
    }

    /// The least and the greatest that the variable is in `cell`, as functions of the lead.
    pub fn sides(&self, cell: &Cell) -> Option<[Value; 2]> {
        Some(cell.slab?.1.map(|side| match side {
            Boundary::Station(station) => self.stations[station].clone(),
            Boundary::Weight(index) => Value::from(&lead()) + self.sweep.shift(index, cell.heading),
        }))
    }

    /// The two stations that `cell` lies between.
    pub fn zone_of(&self, cell: &Cell) -> Interval {
        let zone = cell.slab.map_or(0, |(zone, _)| zone);
        Interval {
            variable: self.variable.clone(),
            from: self.stations[zone].clone(),
            to: self.stations[zone + 1].clone(),
        }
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
            let mut weights = cell.weights.iter();
            let jumps = steady_jumps
                || other_zone.is_some_and(|other_zone| {
                    weights.any(|&(index, piece)| {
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
        cell.weights.iter().find_map(|&(index, piece)| {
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
