//! From a value to instructions, by Horner's rule in one variable after another.
//!
//! Each coefficient is factored before it is taken further. That shares work, and keeps a small
//! difference such as L − a whole, where multiplying it out would lose its digits.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use num_traits::One;

use super::term::Term;
use super::{Compiler, StandIn, Temporaries};
use crate::algebra::error::Result;
use crate::algebra::number::Rational;
use crate::algebra::program::{Function, Id, Instruction, Operator};
use crate::algebra::value::{Atom, Poly, Value, Variable};

/// A longer sum is not worth the time that factoring it takes.
const MOST_TERMS_FACTORED: usize = 300;

/// How to choose among variables of equal rank. Finding the best order is a hard search, so a few
/// are tried (Kuipers, Ueda and Vermaseren, "Code optimization in FORM", 2015).
#[derive(Clone, Copy)]
pub enum Tiebreak {
    Commonest,
    Forward,
    Backward,
}

/// The kinds of variable, in the order in which they are taken out of a sum.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    Step,
    Coordinate,
    /// A symbol of either sign, in which a value is mostly linear.
    Signed,
    Function,
    Other,
}

pub struct Horner<'a, 'b> {
    compiler: &'a mut Compiler<'b>,
    stand_ins: &'a Temporaries,
    order: Tiebreak,
    sums: HashMap<Value, Term>,
    variables: BTreeMap<Variable, Id>,
}

impl<'a, 'b> Horner<'a, 'b> {
    pub fn new(
        compiler: &'a mut Compiler<'b>,
        stand_ins: &'a Temporaries,
        order: Tiebreak,
    ) -> Self {
        Self {
            compiler,
            stand_ins,
            order,
            sums: HashMap::new(),
            variables: BTreeMap::new(),
        }
    }

    pub fn instruction(&mut self, value: &Value) -> Result<Id> {
        self.value(value)?.finish(&mut self.compiler.program)
    }

    fn value(&mut self, value: &Value) -> Result<Term> {
        if value.is_constant() {
            return Term::constant(value);
        }
        let mut product = Term::from(value.coefficient().clone());
        for (variable, exponent) in value.powers() {
            if variable.as_step().is_none() {
                product = self.times_power(product, variable, *exponent)?;
            }
        }
        let above = value.numerator_sum().map(|sum| (sum, 1));
        let below = value.denominator_sums().map(|(sum, n)| (sum, -(n as i32)));
        for (sum, exponent) in above.into_iter().chain(below) {
            let base = self.factored(sum.clone().into())?;
            let program = &mut self.compiler.program;
            product = product.times(&base.pow(exponent, program)?, program);
        }
        let mut steps = value.powers().iter().filter(|(v, _)| v.as_step().is_some());
        steps.try_fold(product, |open, (step, _)| self.times_power(open, step, 1))
    }

    fn factored(&mut self, sum: Value) -> Result<Term> {
        if let Some(known) = self.sums.get(&sum) {
            return Ok(known.clone());
        }
        let is_worth_factoring = !self.compiler.is_hasty
            && !sum.is_constant()
            && sum.term_count() <= MOST_TERMS_FACTORED;
        let found = is_worth_factoring.then(|| {
            let known = self.compiler.factorisations.entry(sum.clone());
            known.or_insert_with_key(Value::factored).clone()
        });
        let term = match found.filter(|found| !matches!(found.factors[..], [(_, 1)])) {
            None => self.nested(&sum)?,
            Some(found) => {
                let mut product = Term::from(found.coefficient);
                for (factor, exponent) in &found.factors {
                    let base = self.value(factor)?;
                    if *exponent > 1 {
                        self.compiler.careful.extend(base.above());
                    }
                    let program = &mut self.compiler.program;
                    product = product.times(&base.pow(*exponent, program)?, program);
                }
                product
            }
        };
        self.sums.insert(sum, term.clone());
        Ok(term)
    }

    /// (c₂v + c₁)v + c₀, for the variable v that comes first.
    fn nested(&mut self, sum: &Value) -> Result<Term> {
        let Some(variable) = sum.numerator_sum().and_then(|sum| self.first_variable(sum)) else {
            return Term::constant(sum);
        };
        if self.rank(&variable) == Priority::Other
            && let Some(term) = self.in_gaps(sum)?
        {
            return Ok(term);
        }
        let mut total: Option<(Term, i32)> = None;
        for (power, coefficient) in sum.collect_by(|other| *other == variable) {
            let degree = power.exponent_of(&variable);
            let mut term = self.value(&coefficient)?;
            if let Some((higher, previous)) = total {
                let higher = self.times_power(higher, &variable, previous - degree)?;
                term = term.plus(higher, &mut self.compiler.program);
            }
            total = Some((term, degree));
        }
        Ok(total.expect("a sum has terms").0)
    }

    fn in_gaps(&mut self, sum: &Value) -> Result<Option<Term>> {
        let Some((sum, gaps)) = self.compiler.gaps.rewritten(sum) else {
            return Ok(None);
        };
        for gap in gaps {
            let (greater, lesser) = (self.variable(&gap.greater)?, self.variable(&gap.lesser)?);
            let id = self
                .compiler
                .program
                .binary(Operator::Subtract, greater, lesser);
            self.variables.insert(gap.symbol, id);
        }
        let term = self.value(&sum)?;
        self.compiler.careful.extend(term.above());
        Ok(Some(term))
    }

    fn first_variable(&self, sum: &Poly) -> Option<Variable> {
        let mut counts: BTreeMap<&Variable, usize> = BTreeMap::new();
        for term in sum.terms() {
            for (variable, _) in term.powers() {
                *counts.entry(variable).or_default() += 1;
            }
        }
        let candidates = counts.into_iter().filter(|(v, _)| !v.is_constant());
        let first = candidates.enumerate().min_by_key(|(index, (v, count))| {
            let merit = match self.order {
                Tiebreak::Commonest => *count,
                Tiebreak::Forward => 0,
                Tiebreak::Backward => *index,
            };
            (self.rank(v), Reverse(merit))
        });
        first.map(|(_, (variable, _))| variable.clone())
    }

    fn rank(&self, variable: &Variable) -> Priority {
        let assumptions = self.compiler.assumptions;
        match (variable, self.stand_ins.get(variable)) {
            _ if variable.as_step().is_some() => Priority::Step,
            (Variable::Coordinate, _) | (_, Some(StandIn::Offset { .. })) => Priority::Coordinate,
            (Variable::Atom(_), _) | (_, Some(_)) => Priority::Function,
            (Variable::Symbol(_), _) if !assumptions.is_positive_symbol(variable) => {
                Priority::Signed
            }
            _ => Priority::Other,
        }
    }

    fn times_power(&mut self, term: Term, variable: &Variable, exponent: i32) -> Result<Term> {
        let base = if variable.is_constant() {
            Term::constant(&variable.into())?
        } else if let Some(argument) = variable.as_step() {
            // A choice and not a product, since the term may not be a number where the step is off.
            let condition = self.instruction(argument)?;
            return Ok(term.gated(condition, &mut self.compiler.program));
        } else {
            self.variable(variable)?.into()
        };
        let program = &mut self.compiler.program;
        Ok(term.times(&base.pow(exponent, program)?, program))
    }

    fn variable(&mut self, variable: &Variable) -> Result<Id> {
        if let Some(known) = self.variables.get(variable) {
            return Ok(*known);
        }
        let id = match (self.stand_ins.get(variable), variable.as_atom()) {
            (Some(stand_in), _) => self.stand_in(stand_in)?,
            (None, Some(atom)) => self.atom(atom)?,
            (None, None) => self.compiler.symbol(variable)?,
        };
        self.variables.insert(variable.clone(), id);
        Ok(id)
    }

    fn stand_in(&mut self, stand_in: &StandIn) -> Result<Id> {
        let instruction = match stand_in {
            StandIn::Offset(offset) => return Ok(*offset),
            StandIn::Logarithm(ratio) => Instruction::Call(Function::Ln, self.instruction(ratio)?),
            StandIn::Exponential(exponent) => {
                Instruction::Call(Function::Exp, self.instruction(exponent)?)
            }
            StandIn::Reciprocal(value) => return self.instruction(&value.recip()?),
            StandIn::Tail(series, terms, arguments) => {
                let arguments = arguments.iter().map(|u| self.instruction(u));
                Instruction::Tail(*series, *terms, arguments.collect::<Result<_>>()?)
            }
            StandIn::Powers(powers) => {
                let mut product = Term::from(Rational::one());
                for power in powers {
                    let power = self.atom(&Atom::Power(power.clone()))?;
                    product = product.times(&power.into(), &mut self.compiler.program);
                }
                return product.finish(&mut self.compiler.program);
            }
        };
        Ok(self.compiler.program.push(instruction))
    }

    fn atom(&mut self, atom: &Atom) -> Result<Id> {
        if let Atom::Root(u) = atom
            && self.compiler.has_real_roots
            && !self.compiler.assumptions.is_positive(u)
        {
            let (u, program) = (self.instruction(u)?, &mut self.compiler.program);
            let zero = program.constant(0.0);
            let u = program.binary(Operator::Maximum, u, zero);
            return Ok(program.push(Instruction::Call(Function::Sqrt, u)));
        }
        let mut call = |function, u| self.instruction(u).map(|u| Instruction::Call(function, u));
        let instruction = match atom {
            Atom::Root(u) => call(Function::Sqrt, u)?,
            Atom::Log(u) => call(Function::Ln, u)?,
            Atom::Atan(u) => call(Function::Atan, u)?,
            Atom::Exp(u) => call(Function::Exp, u)?,
            Atom::Sin(u) => call(Function::Sin, u)?,
            Atom::Cos(u) => call(Function::Cos, u)?,
            Atom::Power([base, exponent]) => {
                Instruction::Power(self.instruction(base)?, self.instruction(exponent)?)
            }
            Atom::Step(u) => {
                Instruction::Gate(self.instruction(u)?, self.compiler.program.constant(1.0))
            }
            Atom::Part(_) => return self.compiler.symbol(&atom.clone().into()),
            Atom::Special(function, arguments) => {
                let arguments = arguments.iter().map(|u| self.instruction(u));
                Instruction::Special(function.clone(), arguments.collect::<Result<_>>()?)
            }
        };
        Ok(self.compiler.program.push(instruction))
    }
}
