//! From exact values to instructions that are quick and keep their digits.
//!
//! A value is first rewritten exactly, so that what would cancel in floats cancels here: `cases`,
//! `taper`, `powers` and `gaps`. Then `horner` and `printed` each offer instructions, and
//! the cheapest are kept.

mod cases;
mod expansion;
mod gaps;
mod horner;
mod logarithms;
mod powers;
mod printed;
mod taper;
mod term;

use std::collections::{BTreeMap, BTreeSet, HashMap};

pub use self::cases::Cases;
use self::gaps::Gaps;
pub use self::horner::no_closed_form;
use self::horner::{Horner, Order};
use super::program::{Id, Instruction, Operator, Program, Series};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::name::Name;
use crate::algebra::value::{Atom, Factored, Part, Value, Variable};
use crate::derivation::report::{Derivation, Expression};

/// A larger value is compiled in one order only.
const MOST_TERMS_SEARCHED: usize = 3_000;

/// Compiles the results of one problem, which share one program.
pub struct Compiler<'a> {
    derivation: &'a Derivation,
    pub program: Program,
    /// The named parts compiled so far.
    pub parts: BTreeMap<Name, Id>,
    /// Instructions that keep a small difference whole, where the printed formula may not.
    careful: BTreeSet<Id>,
    gaps: Gaps<'a>,
    /// The same sums come up in every order, stretch and result.
    factorisations: HashMap<Value, Factored>,
}

/// The range of one variable over which a formula is used.
#[derive(Clone)]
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

impl<'a> Compiler<'a> {
    pub fn new(derivation: &'a Derivation) -> Self {
        Self {
            derivation,
            program: Program::default(),
            parts: BTreeMap::new(),
            careful: BTreeSet::new(),
            gaps: Gaps::new(&derivation.assumptions),
            factorisations: HashMap::new(),
        }
    }

    pub fn expression(&mut self, expression: &Expression) -> Result<Id> {
        let best = self.value(&expression.value)?;
        Ok(self.or_as_printed(best, expression))
    }

    pub fn value(&mut self, value: &Value) -> Result<Id> {
        let whole_beam = Stretch {
            variable: Variable::Coordinate,
            from: Value::zero(),
            to: self.derivation.length(),
        };
        let mut stand_ins = StandIns::default();
        let value = self.steadied(value, &whole_beam, &mut stand_ins)?;
        self.cheapest(&value, stand_ins)
    }

    fn steadied(
        &mut self,
        value: &Value,
        stretch: &Stretch,
        stand_ins: &mut StandIns,
    ) -> Result<Value> {
        if value.is_constant() || !value.has_atoms() {
            return Ok(value.clone());
        }
        let steadied = taper::steadied(value, stretch, &self.derivation.assumptions, stand_ins)?;
        // The powers of a parabola's rise cancel badly unless they are taken about its vertex.
        let x = &stretch.variable;
        let vertex = value
            .variables()
            .find_map(|variable| match variable.as_atom()? {
                Atom::Atan(slope) => slope.zero_in(x).filter(|vertex| !vertex.is_zero()),
                _ => None,
            });
        let Some(vertex) = vertex else {
            return Ok(steadied);
        };
        let (variable, origin) = (self.symbol(x)?, self.value(&vertex)?);
        let offset = self.program.binary(Operator::Subtract, variable, origin);
        let position = vertex + stand_ins.add(StandIn::Offset(offset));
        outside_atoms(&steadied, vec![(x.clone(), position)])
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
        match symbol.as_part() {
            Some(part) => self.part(part),
            None => Ok(self.program.push(Instruction::Input(symbol.clone()))),
        }
    }

    fn part(&mut self, part: &Part) -> Result<Id> {
        let mut printed = self.derivation.named_parts.iter();
        let Some(named) = printed.find(|named| named.part.as_ref() == Some(part)) else {
            return self.value(part.definition());
        };
        if let Some(known) = self.parts.get(&named.name) {
            return Ok(*known);
        }
        let id = self.expression(&named.expression)?;
        self.parts.insert(named.name.clone(), id);
        Ok(id)
    }
}

/// Substitutes in the polynomials alone. Functions keep their arguments, in which nothing cancels.
fn outside_atoms(value: &Value, mut images: Vec<(Variable, Value)>) -> Result<Value> {
    let atoms = value.variables().filter(|v| v.as_atom().is_some());
    images.extend(atoms.map(|atom| (atom.clone(), atom.into())));
    value.substitute_all(&images, &Assumptions::default())
}
