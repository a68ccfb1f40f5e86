//! A list of floating-point instructions, in which equal subexpressions are one instruction.

mod batch;
mod compile;
mod run;

use std::collections::{BTreeSet, HashMap};

use smallvec::{SmallVec, smallvec};

pub use self::batch::Batch;
pub use self::compile::{Compiler, Segment, Term, Tie, may_lack_a_value};
pub use self::run::Compiled;
use crate::algebra::value::{Special, Variable};

/// The place of an instruction in its program. Operands come before what uses them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// The bits of a float.
    Constant(u64),
    Input(Variable),
    Negate(Id),
    Binary(Operator, Id, Id),
    Call(Function, Id),
    /// A base and an exponent that is not known in advance.
    Power(Id, Id),
    /// The second operand where the first is not negative, and otherwise zero.
    Gate(Id, Id),
    /// The branch of the first test whose first side is the lesser, or else the one branch more.
    /// Only that branch is evaluated.
    Choice(Vec<[Id; 2]>, Vec<Id>),
    /// What is left of a [`Series`] after so many terms, at its arguments.
    Tail(Series, u8, Vec<Id>),
    Special(Special, Vec<Id>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// These two pass over an operand that is not a number.
    Minimum,
    Maximum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Sqrt,
    Ln,
    Exp,
    Sin,
    Cos,
    Atan,
}

/// A function written as first + lead × (1 + ρ₀y(1 + ρ₁y(1 + …))). The tail after n terms is the
/// bracket that starts with 1 + ρₙy. Where |y| < 1 for every argument, the terms never cancel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Series {
    /// ln r, with z = (r − 1)/(r + 1): the lead is 2z, and y = z².
    Logarithm,
    /// Euler's series for atan w: the lead is w/(1 + w²), and y = w²/(1 + w²).
    Arctangent,
    /// √r = (r + 1)/2 × √(1 − y), with the y of the logarithm.
    Root,
    /// exp u = 1 + u(1 + …), with y = u.
    Exponential,
    /// sin u = u(1 + …), with y = −u².
    Sine,
    /// cos u = 1 − u²/2 (1 + …), with y = −u².
    Cosine,
    /// (1 + u)ᵃ = 1 + au(1 + …), with y = u. Its arguments are a small u, and a.
    Binomial,
}

impl Series {
    /// The numerator and the denominator of ρₙ. A binomial's numerator has a added to it.
    pub fn ratio(self, n: i64) -> (i64, i64) {
        match self {
            Self::Logarithm => (2 * n + 1, 2 * n + 3),
            Self::Arctangent => (2 * n + 2, 2 * n + 3),
            Self::Root => (2 * n + 1, 2 * n + 4),
            Self::Exponential => (1, n + 2),
            Self::Sine => (1, (2 * n + 2) * (2 * n + 3)),
            Self::Cosine => (1, (2 * n + 3) * (2 * n + 4)),
            Self::Binomial => (-n - 1, n + 2),
        }
    }
}

#[derive(Debug, Default)]
pub struct Program {
    instructions: Vec<Instruction>,
    known: HashMap<Instruction, Id>,
}

impl Instruction {
    pub fn operands(&self) -> SmallVec<[Id; 2]> {
        match *self {
            Self::Constant(_) | Self::Input(_) => smallvec![],
            Self::Negate(only) | Self::Call(_, only) => smallvec![only],
            Self::Tail(.., ref arguments) | Self::Special(_, ref arguments) => arguments[..].into(),
            Self::Choice(ref tests, ref branches) => {
                tests.iter().flatten().chain(branches).copied().collect()
            }
            Self::Binary(_, first, second)
            | Self::Power(first, second)
            | Self::Gate(first, second) => smallvec![first, second],
        }
    }

    /// Roughly its time, with an addition as 1.
    fn cost(&self) -> usize {
        match self {
            Self::Constant(_) | Self::Input(_) => 0,
            Self::Binary(Operator::Divide, ..) | Self::Call(Function::Sqrt, _) => 4,
            Self::Negate(_) | Self::Binary(..) | Self::Gate(..) | Self::Choice(..) => 1,
            Self::Call(..) | Self::Power(..) | Self::Tail(..) | Self::Special(..) => 20,
        }
    }
}

impl Program {
    /// The place of `instruction`, which is added unless the program has it already.
    pub fn push(&mut self, instruction: Instruction) -> Id {
        *self.known.entry(instruction).or_insert_with_key(|new| {
            self.instructions.push(new.clone());
            Id(self.instructions.len() - 1)
        })
    }

    pub fn constant(&mut self, number: f64) -> Id {
        self.push(Instruction::Constant(number.to_bits()))
    }

    pub fn binary(&mut self, operator: Operator, left: Id, right: Id) -> Id {
        // One order for operands that commute: a constant first, then the older.
        let key = |id: Id| (!matches!(self[id], Instruction::Constant(_)), id);
        if matches!(operator, Operator::Add | Operator::Multiply) && key(right) < key(left) {
            return self.push(Instruction::Binary(operator, right, left));
        }
        self.push(Instruction::Binary(operator, left, right))
    }

    /// Each case is a test and its branch. Neighbours with the same branch are joined, so the tests
    /// of such cases must each imply the next.
    pub fn choice(&mut self, cases: Vec<([Id; 2], Id)>, otherwise: Id) -> Id {
        let (mut tests, mut branches) = (Vec::new(), vec![otherwise]);
        for (test, branch) in cases.into_iter().rev() {
            if branch != branches[0] {
                tests.insert(0, test);
                branches.insert(0, branch);
            }
        }
        match tests.is_empty() {
            true => otherwise,
            false => self.push(Instruction::Choice(tests, branches)),
        }
    }

    /// A whole power, which is at least 1, by repeated squaring.
    pub fn raised(&mut self, base: Id, exponent: u32) -> Id {
        if exponent <= 1 {
            return base;
        }
        let root = self.raised(base, exponent / 2);
        let square = self.binary(Operator::Multiply, root, root);
        if exponent % 2 == 1 {
            self.binary(Operator::Multiply, square, base)
        } else {
            square
        }
    }

    /// Every instruction that `results` need, in an order in which they can be run.
    pub fn needed_by(&self, results: impl IntoIterator<Item = Id>) -> BTreeSet<Id> {
        self.needed_beyond(results, |_| false)
    }

    /// The same, without the instructions that are `known` and all that only they need.
    pub fn needed_beyond(
        &self,
        results: impl IntoIterator<Item = Id>,
        known: impl Fn(Id) -> bool,
    ) -> BTreeSet<Id> {
        let mut needed = BTreeSet::new();
        let mut pending: Vec<Id> = results.into_iter().collect();
        while let Some(id) = pending.pop() {
            if !known(id) && needed.insert(id) {
                pending.extend(self[id].operands());
            }
        }
        needed
    }

    /// The symbols that `results` read, `x` first.
    pub fn inputs_of(&self, results: impl IntoIterator<Item = Id>) -> BTreeSet<Variable> {
        let needed = self.needed_by(results).into_iter();
        let inputs = needed.filter_map(|id| match &self[id] {
            Instruction::Input(symbol) => Some(symbol.clone()),
            _ => None,
        });
        inputs.collect()
    }

    pub fn cost(&self, result: Id) -> usize {
        let needed = self.needed_by([result]).into_iter();
        needed.map(|id| self[id].cost()).sum()
    }
}

impl std::ops::Index<Id> for Program {
    type Output = Instruction;

    fn index(&self, id: Id) -> &Instruction {
        &self.instructions[id.0]
    }
}
