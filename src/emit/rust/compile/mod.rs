//! From exact values to instructions that are quick and keep their digits.
//!
//! A value is first rewritten exactly, so that what would cancel in floats cancels here: `taper`,
//! a local coordinate, `powers` and `gaps`. Then `horner` and `printed` each offer instructions, and
//! the cheapest are kept.

mod gaps;
mod horner;
mod logarithms;
mod powers;
mod printed;
mod taper;
mod term;

use std::collections::{BTreeMap, BTreeSet};

pub use self::horner::no_closed_form;
use self::horner::{Horner, Order};
use super::program::{Id, Instruction, Operator, Program, Series};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::derivation::report::{Derivation, Expression, NamedPart, Piece, Quantity};

/// A larger value is compiled in one order only.
const MOST_TERMS_SEARCHED: usize = 3_000;

/// Compiles the results of one problem, which share one program.
pub struct Compiler<'a> {
    derivation: &'a Derivation,
    pub program: Program,
    /// The named parts compiled so far.
    pub parts: BTreeMap<Name, Id>,
    /// Instructions that are sums in gaps, which the printed formula would not match for accuracy.
    careful: BTreeSet<Id>,
}

/// A result that is chosen by where one variable lies.
pub struct Cases {
    /// Each is taken if `variable < bound` and none before it was.
    pub bounded: Vec<Case>,
    pub otherwise: Id,
}

pub struct Case {
    pub variable: Id,
    pub bound: Id,
    pub result: Id,
}

/// The range of one variable over which a formula is used.
struct Stretch {
    variable: Variable,
    from: Value,
    to: Option<Value>,
}

/// What an auxiliary symbol of a rewritten value stands for.
#[derive(PartialEq)]
enum StandIn {
    /// The distance from the start of a stretch.
    Offset(Id),
    Logarithm(Value),
    Tail(Series, u8, Value),
    /// A product of bases to their exponents.
    Powers(Vec<[Value; 2]>),
}

#[derive(Default)]
struct StandIns(Vec<(Variable, StandIn)>);

impl StandIns {
    fn add(&mut self, stand_in: StandIn) -> Value {
        if let Some((symbol, _)) = self.0.iter().find(|(_, known)| *known == stand_in) {
            return symbol.into();
        }
        // No name of the user's or of a named part holds this sign.
        let symbol = Variable::auxiliary(&format!("#{}", self.0.len()));
        self.0.push((symbol.clone(), stand_in));
        symbol.into()
    }

    fn get(&self, symbol: &Variable) -> Option<&StandIn> {
        let found = self.0.iter().find(|(known, _)| known == symbol);
        found.map(|(_, stand_in)| stand_in)
    }
}

impl Cases {
    /// The instructions that choose among the results.
    pub fn conditions(&self) -> impl Iterator<Item = Id> {
        self.bounded
            .iter()
            .flat_map(|case| [case.variable, case.bound])
    }

    pub fn results(&self) -> impl Iterator<Item = Id> {
        self.bounded
            .iter()
            .map(|case| case.result)
            .chain([self.otherwise])
    }
}

impl From<Id> for Cases {
    fn from(otherwise: Id) -> Self {
        Self {
            bounded: Vec::new(),
            otherwise,
        }
    }
}

impl<'a> Compiler<'a> {
    pub fn new(derivation: &'a Derivation) -> Self {
        Self {
            derivation,
            program: Program::default(),
            parts: BTreeMap::new(),
            careful: BTreeSet::new(),
        }
    }

    /// Stretch by stretch where it can be: one sum of brackets over many spans cancels badly.
    pub fn quantity(&mut self, quantity: &Quantity) -> Result<Cases> {
        let pieces = &quantity.pieces;
        let follows = |pair: &[Piece]| {
            pair[0].variable == pair[1].variable && pair[0].to.as_ref() == Some(&pair[1].from)
        };
        if pieces.is_empty() || !pieces.windows(2).all(follows) {
            return Ok(self.expression(&quantity.expression)?.into());
        }
        let variable = self.symbol(&pieces[0].variable)?;
        let starts = self.starts(pieces)?;
        let mut cases = Cases::from(self.piece(&pieces[0], variable, starts[0])?);
        for (piece, start) in pieces.iter().zip(starts).skip(1) {
            let result = self.piece(piece, variable, start)?;
            if result != cases.otherwise {
                cases.bounded.push(Case {
                    variable,
                    bound: start,
                    result: std::mem::replace(&mut cases.otherwise, result),
                });
            }
        }
        Ok(cases)
    }

    pub fn expression(&mut self, expression: &Expression) -> Result<Id> {
        let best = self.value(&expression.value)?;
        Ok(self.or_as_printed(best, expression))
    }

    pub fn value(&mut self, value: &Value) -> Result<Id> {
        let whole_beam = Stretch {
            variable: Variable::Coordinate,
            from: Value::zero(),
            to: length(self.derivation),
        };
        let mut stand_ins = StandIns::default();
        let value = self.steadied(value, &whole_beam, &mut stand_ins)?;
        self.cheapest(&value, stand_ins)
    }

    fn piece(&mut self, piece: &Piece, variable: Id, start: Id) -> Result<Id> {
        let stretch = Stretch {
            variable: piece.variable.clone(),
            from: piece.from.clone(),
            to: piece.to.clone(),
        };
        let mut stand_ins = StandIns::default();
        let value = self.steadied(&piece.expression.value, &stretch, &mut stand_ins)?;
        if piece.from.is_zero() {
            let best = self.cheapest(&value, stand_ins)?;
            return Ok(self.or_as_printed(best, &piece.expression));
        }
        let offset = self.program.binary(Operator::Subtract, variable, start);
        let local = &piece.from + stand_ins.add(StandIn::Offset(offset));
        let value = outside_atoms(&value, vec![(stretch.variable, local)])?;
        self.cheapest(&value, stand_ins)
    }

    /// Where each piece starts: at the start before it plus a span, if that is shorter to write.
    fn starts(&mut self, pieces: &[Piece]) -> Result<Vec<Id>> {
        let mut starts: Vec<Id> = Vec::new();
        let mut previous = Value::zero();
        for piece in pieces {
            let span = &piece.from - &previous;
            let start = match starts.last() {
                Some(&before) if span.size() < piece.from.size() => {
                    let span = self.cheapest(&span, StandIns::default())?;
                    self.program.binary(Operator::Add, before, span)
                }
                _ => self.cheapest(&piece.from, StandIns::default())?,
            };
            starts.push(start);
            previous = piece.from.clone();
        }
        Ok(starts)
    }

    fn steadied(
        &self,
        value: &Value,
        stretch: &Stretch,
        stand_ins: &mut StandIns,
    ) -> Result<Value> {
        if value.is_constant() || !value.has_atoms() {
            return Ok(value.clone());
        }
        taper::steadied(value, stretch, &self.derivation.assumptions, stand_ins)
    }

    fn cheapest(&mut self, value: &Value, mut stand_ins: StandIns) -> Result<Id> {
        let value = powers::bounded(value, &mut stand_ins)?;
        let mut best = Horner::new(self, &stand_ins, Order::Forward).instruction(&value)?;
        if (3..=MOST_TERMS_SEARCHED).contains(&value.size()) {
            for order in [Order::Backward, Order::Commonest] {
                let other = Horner::new(self, &stand_ins, order).instruction(&value)?;
                best = self.cheaper(best, other);
            }
        }
        Ok(best)
    }

    fn or_as_printed(&mut self, best: Id, expression: &Expression) -> Id {
        if !self.program.needed_by([best]).is_disjoint(&self.careful) {
            return best;
        }
        // With a tie, the code reads like the formula above it.
        let printed = self.as_printed(&expression.formula, &expression.value);
        printed.map_or(best, |printed| self.cheaper(printed, best))
    }

    fn cheaper(&self, first: Id, second: Id) -> Id {
        std::cmp::min_by_key(first, second, |id| self.program.cost(*id))
    }

    fn parameters(&self) -> impl Iterator<Item = &'a Variable> + use<'a> {
        let parameters = self.derivation.parameters.iter();
        parameters.map(|parameter| &parameter.symbol)
    }

    /// A named part, or else an input.
    fn symbol(&mut self, symbol: &Variable) -> Result<Id> {
        let Some(part) = part_behind(self.derivation, symbol) else {
            return Ok(self.program.push(Instruction::Input(symbol.clone())));
        };
        if let Some(known) = self.parts.get(&part.name) {
            return Ok(*known);
        }
        let id = self.expression(&part.expression)?;
        self.parts.insert(part.name.clone(), id);
        Ok(id)
    }
}

/// The named part that `symbol` stands for, if it is no symbol of the problem.
pub fn part_behind<'a>(derivation: &'a Derivation, symbol: &Variable) -> Option<&'a NamedPart> {
    if derivation
        .parameters
        .iter()
        .any(|one| one.symbol == *symbol)
    {
        return None;
    }
    let name = symbol.name()?;
    derivation.named_parts.iter().find(|part| part.name == name)
}

/// The bound that the assumptions put on `x`.
pub fn length(derivation: &Derivation) -> Option<Value> {
    let mut facts = derivation.assumptions.facts().iter();
    facts.find_map(
        |fact| match &fact.coefficients_in(&Variable::Coordinate)?[..] {
            [constant, slope] if slope.leads_with_minus() => (-constant).over(slope).ok(),
            _ => None,
        },
    )
}

/// Substitutes in the polynomials alone. Functions keep their arguments, in which nothing cancels.
fn outside_atoms(value: &Value, mut images: Vec<(Variable, Value)>) -> Result<Value> {
    let atoms = value.variables().filter(|v| v.as_atom().is_some());
    images.extend(atoms.map(|atom| (atom.clone(), atom.into())));
    value.substitute_all(&images, &Assumptions::default())
}
