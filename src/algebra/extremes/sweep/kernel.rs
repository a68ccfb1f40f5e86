//! What a unit weight adds to a value, piece by piece.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::Sweep;
use crate::algebra::error::AlgebraError;
use crate::algebra::extremes::oracle::{Decided, SignOracle, Undecided};
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Value, Variable};

/// A value, taken apart by the markers of a sweep.
pub struct Parts {
    /// What no weight bears on.
    pub steady: Value,
    inside: Value,
    ends: [Value; 2],
}

/// The terms of [`Parts::inside`], each with the steps that let it in.
pub struct Kernel {
    terms: Vec<(Vec<Gate>, Value)>,
    ends: [Value; 2],
    pieces: RefCell<BTreeMap<Piece, Value>>,
    /// The station at which each piece starts, for the curve's variable and for the weight.
    starts: [Vec<usize>; 2],
}

/// One smooth formula of a kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    Inside {
        /// The stations at which it starts, for the curve's variable and for the weight.
        starts: [usize; 2],
        /// Whether the variable is right of the weight.
        is_past: bool,
    },
    /// For a weight right at the start of its range, or at the end.
    End(usize),
}

struct Gate {
    line: Line,
    turns_on: bool,
}

enum Line {
    /// The curve's variable (0) or the weight (1) passes this place, which is that station.
    Fixed(usize, Value, usize),
    /// The variable passes the weight.
    Diagonal,
}

impl Parts {
    pub fn of(value: &Value, sweep: &Sweep, switches: &[Variable]) -> Decided<Self> {
        let is_marker = |variable: &Variable| sweep.markers.contains(variable);
        let (mut steady, mut marked) = (Value::zero(), [(); 3].map(|()| Value::zero()));
        for (monomial, part) in value.collect_by(is_marker) {
            let holds = |symbols: &[Variable]| symbols.iter().any(|own| part.depends_on(own));
            match (sweep.markers.iter()).position(|own| Some(own) == monomial.as_variable()) {
                _ if holds(&sweep.markers) => return Err(Undecided::NotLinear),
                Some(index) if !holds(switches) => marked[index] = part,
                None if monomial.is_one() && !part.depends_on(&sweep.position) => steady = part,
                _ => return Err(Undecided::NotLinear),
            }
        }
        let [inside, start, end] = marked;
        let ends = [start, end];
        Ok(Self {
            steady,
            inside,
            ends,
        })
    }
}

impl Kernel {
    /// Its places are not yet [numbered](Self::number).
    pub fn new(
        parts: &Parts,
        [variable, position]: [&Variable; 2],
        oracle: &mut SignOracle,
    ) -> Decided<Self> {
        let is_fixed = |step: &Variable| !step.depends_on(variable) && !step.depends_on(position);
        let mut decided = |value: &Value| oracle.without_steps(value, is_fixed);
        let ends = [decided(&parts.ends[0])?, decided(&parts.ends[1])?];
        let inside = decided(&parts.inside)?;
        let gate = |step: &Variable| {
            let holds = [variable, position].map(|own| step.depends_on(own));
            let axis = usize::from(!holds[0]);
            let Switch { at, turns_on } =
                Switch::of(step, [variable, position][axis], oracle.known())?;
            let line = match holds {
                [true, true] => (at.as_variable() == Some(position)).then_some(Line::Diagonal)?,
                _ => Line::Fixed(axis, at, 0),
            };
            Some(Gate { line, turns_on })
        };
        let terms = inside.collect_by(|own| own.as_step().is_some()).into_iter();
        let terms = terms.map(|(steps, term)| {
            let gates = steps.variables().map(gate).collect::<Option<_>>()?;
            term.steps().is_empty().then_some((gates, term))
        });
        let refusal = || {
            let name = Value::from(variable);
            AlgebraError::unsupported(
                format!("the effect of a moving load on this cannot be followed along `{name}`"),
                format!("ask for it at `{name}` itself, or at one fixed place"),
            )
        };
        Ok(Self {
            terms: terms.collect::<Option<_>>().ok_or_else(refusal)?,
            ends,
            pieces: RefCell::default(),
            starts: Default::default(),
        })
    }

    /// The places at which its formula changes.
    pub fn places(&self) -> impl Iterator<Item = &Value> {
        let gates = self.terms.iter().flat_map(|(gates, _)| gates);
        gates.filter_map(|gate| match &gate.line {
            Line::Fixed(_, at, _) => Some(at),
            Line::Diagonal => None,
        })
    }

    /// Takes in the number of the station at each of its places.
    pub fn number(&mut self, stations: &BTreeMap<Value, usize>) {
        self.starts = [vec![0], vec![0]];
        for gate in self.terms.iter_mut().flat_map(|(gates, _)| gates) {
            if let Line::Fixed(axis, at, station) = &mut gate.line {
                *station = stations[at];
                self.starts[*axis].push(*station);
            }
        }
        for starts in &mut self.starts {
            starts.sort_unstable();
            starts.dedup();
        }
    }

    /// The station at which the piece starts that holds just right of `station`.
    pub fn start(&self, axis: usize, station: usize) -> usize {
        let starts = &self.starts[axis];
        starts[starts.partition_point(|own| *own <= station) - 1]
    }

    /// The station at which the piece after that one starts, if there is one.
    pub fn end(&self, axis: usize, station: usize) -> Option<usize> {
        self.starts[axis].iter().copied().find(|own| *own > station)
    }

    /// The piece for the variable and the weight just right of these `stations`.
    pub fn piece_at(&self, stations: [usize; 2], is_past: bool) -> Piece {
        let starts = [0, 1].map(|axis| self.start(axis, stations[axis]));
        Piece::Inside { starts, is_past }
    }

    pub fn piece(&self, piece: Piece) -> Value {
        let formula = || match piece {
            Piece::End(end) => self.ends[end].clone(),
            Piece::Inside { starts, is_past } => {
                let is_open = |gate: &Gate| match gate.line {
                    Line::Fixed(axis, _, station) => (starts[axis] >= station) == gate.turns_on,
                    Line::Diagonal => is_past == gate.turns_on,
                };
                let terms = self.terms.iter();
                let terms = terms.filter(|(gates, _)| gates.iter().all(is_open));
                terms.map(|(_, term)| term).sum()
            }
        };
        let mut pieces = self.pieces.borrow_mut();
        pieces.entry(piece).or_insert_with(formula).clone()
    }
}
