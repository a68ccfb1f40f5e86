//! From exact values to instructions that are quick and keep their digits.
//!
//! A value goes down this list, and each step rewrites it exactly, so that what would cancel in
//! floats cancels here: `segments`, `cases`, `waves`, `conjugate`, `removable`, `taper`, `powers`, `gaps`.
//! Then `horner` gives the instructions.

mod cases;
mod conjugate;
mod expansion;
mod gaps;
mod horner;
mod logarithms;
mod powers;
mod removable;
mod segments;
mod taper;
mod term;
mod waves;

use std::collections::{BTreeMap, BTreeSet, HashMap};

pub use self::cases::{Tie, may_lack_a_value};
use self::gaps::Gaps;
use self::horner::{Horner, Tiebreak};
pub use self::segments::Segment;
pub use self::term::Term;
use super::{Id, Instruction, Operator, Program, Series};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Factored, Value, Variable};

/// A larger value is compiled in one order only, since each order takes as long again.
const MOST_TERMS_SEARCHED: usize = 3_000;

/// Compiles values that share one program.
pub struct Compiler<'a> {
    assumptions: &'a Assumptions,
    /// The range of `x`.
    whole: Segment,
    pub program: Program,
    /// The instructions of named parts. Any other part is compiled from its definition.
    pub parts: BTreeMap<Variable, Id>,
    /// Instructions that keep a small difference whole, where another form of the value may not.
    careful: BTreeSet<Id>,
    gaps: Gaps<'a>,
    /// The same sums come up in every order, segment and result.
    factorisations: HashMap<Value, Factored>,
    /// Whether to spend no time on making the program quick, because it is run only a few times.
    is_hasty: bool,
    /// Of the value at hand: what it is where two of its cases meet, if a search gave it.
    tie: Option<Tie>,
    /// Of the value at hand: whether its radicands are known not to be negative where they are used.
    has_real_roots: bool,
    /// Of the value at hand.
    cases: usize,
}

/// Where a branch of the program is taken.
#[derive(Clone)]
struct Region {
    /// The segments that have been chosen, outermost first, each with its start.
    segments: Vec<(Segment, Id)>,
    assumptions: Assumptions,
}

/// What an auxiliary symbol of a rewritten value stands for.
#[derive(Clone, PartialEq)]
enum StandIn {
    /// The distance from the start of a segment.
    Offset(Id),
    Reciprocal(Value),
    Logarithm(Value),
    Tail(Series, u8, Vec<Value>),
    /// A product of bases to their exponents.
    Powers(Vec<[Value; 2]>),
    Exponential(Value),
}

#[derive(Clone, Default)]
struct Temporaries(Vec<(Variable, StandIn)>);

impl Temporaries {
    fn add(&mut self, stand_in: StandIn) -> Variable {
        if let Some((symbol, _)) = self.0.iter().find(|(_, known)| *known == stand_in) {
            return symbol.clone();
        }
        // No name of the user's or of a named part holds this sign.
        let symbol = Variable::auxiliary(&format!("#{}", self.0.len()));
        self.0.push((symbol.clone(), stand_in));
        symbol
    }

    fn get(&self, symbol: &Variable) -> Option<&StandIn> {
        let found = self.0.iter().find(|(known, _)| known == symbol);
        found.map(|(_, stand_in)| stand_in)
    }
}

impl<'a> Compiler<'a> {
    /// `x` runs from 0 to `length`.
    pub fn new(assumptions: &'a Assumptions, length: Option<Value>) -> Self {
        Self {
            assumptions,
            whole: Segment {
                variable: Variable::Coordinate,
                from: Value::zero(),
                to: length,
            },
            program: Program::default(),
            parts: BTreeMap::new(),
            careful: BTreeSet::new(),
            gaps: Gaps::new(assumptions),
            factorisations: HashMap::new(),
            is_hasty: false,
            tie: None,
            has_real_roots: false,
            cases: 0,
        }
    }

    pub(super) fn hasty(self) -> Self {
        Self {
            is_hasty: true,
            ..self
        }
    }

    /// `value` with nothing rewritten but its powers, which would overflow.
    pub(super) fn as_it_stands(&mut self, value: &Value) -> Result<Id> {
        let mut stand_ins = Temporaries::default();
        let value = powers::bounded(value, &mut stand_ins)?;
        Horner::new(self, &stand_ins, Tiebreak::Forward).instruction(&value)
    }

    pub fn value(&mut self, value: &Value) -> Result<Id> {
        self.by_cases(value, &self.everywhere())
    }

    /// `other`, which computes the same as `compiled`, if it is no slower and no less accurate.
    pub fn or_other(&mut self, compiled: Id, other: impl FnOnce(&mut Self) -> Option<Id>) -> Id {
        let is_careful = |id: &Id| {
            self.careful.contains(id) || matches!(self.program[*id], Instruction::Choice(..))
        };
        if self.program.needed_by([compiled]).iter().any(is_careful) {
            return compiled;
        }
        other(self).map_or(compiled, |other| self.cheaper(other, compiled))
    }

    /// A named part, or else an input.
    pub fn symbol(&mut self, symbol: &Variable) -> Result<Id> {
        match (self.parts.get(symbol), symbol.as_part()) {
            (Some(known), _) => Ok(*known),
            (None, Some(part)) => self.value(part.definition()),
            (None, None) => Ok(self.program.push(Instruction::Input(symbol.clone()))),
        }
    }

    fn everywhere(&self) -> Region {
        Region {
            segments: Vec::new(),
            assumptions: self.assumptions.clone(),
        }
    }

    fn outermost(&self, region: &Region) -> Segment {
        let chosen = region.segments.first().map(|(segment, _)| segment);
        chosen.unwrap_or(&self.whole).clone()
    }

    /// `value`, which needs no more choices, in the distance from the start of each segment.
    fn straight(
        &mut self,
        value: &Value,
        region: &Region,
        mut stand_ins: Temporaries,
    ) -> Result<Id> {
        let outermost = self.outermost(region);
        let mut origins = Vec::new();
        if let Some(vertex) = taper::vertex(value, &outermost.variable) {
            origins.push((&outermost.variable, self.value(&vertex)?, vertex));
        }
        let chosen = region.segments.iter();
        origins.extend(chosen.map(|(own, start)| (&own.variable, *start, own.from.clone())));

        let mut value = taper::steadied(value, &outermost, self.assumptions, &mut stand_ins)?;
        for (variable, start, origin) in origins {
            if !origin.is_zero() {
                let input = self.symbol(variable)?;
                let offset = self.program.binary(Operator::Subtract, input, start);
                let position = origin + Value::from(stand_ins.add(StandIn::Offset(offset)));
                value = outside_atoms(&value, vec![(variable.clone(), position)])?;
            }
        }
        self.cheapest(&value, stand_ins)
    }

    fn cheapest(&mut self, value: &Value, mut stand_ins: Temporaries) -> Result<Id> {
        let value = powers::bounded(value, &mut stand_ins)?;
        let mut best = Horner::new(self, &stand_ins, Tiebreak::Forward).instruction(&value)?;
        if !self.is_hasty && (3..=MOST_TERMS_SEARCHED).contains(&value.size()) {
            for order in [Tiebreak::Backward, Tiebreak::Commonest] {
                let other = Horner::new(self, &stand_ins, order).instruction(&value)?;
                best = self.cheaper(best, other);
            }
        }
        Ok(best)
    }

    fn cheaper(&self, first: Id, second: Id) -> Id {
        std::cmp::min_by_key(first, second, |id| self.program.cost(*id))
    }
}

/// Substitutes in the polynomials alone. Functions keep their arguments, in which nothing cancels.
fn outside_atoms(value: &Value, mut images: Vec<(Variable, Value)>) -> Result<Value> {
    let atoms = value.variables().filter(|v| v.as_atom().is_some());
    images.extend(atoms.map(|atom| (atom.clone(), atom.into())));
    value.substitute_all(&images, &Assumptions::default())
}

/// The functions of symbols in the polynomials of `value`, each once.
fn functions(value: &Value) -> BTreeSet<Variable> {
    let is_function = |v: &&Variable| {
        v.as_atom().is_some() && v.as_step().is_none() && v.as_part().is_none() && !v.is_constant()
    };
    value.variables().filter(is_function).cloned().collect()
}

/// The factors below the line that hold a symbol.
fn divisors(value: &Value) -> impl Iterator<Item = Value> {
    let (factors, _) = value.split_denominator(|variable| !variable.is_constant());
    factors.into_iter().map(|(factor, _)| factor)
}
