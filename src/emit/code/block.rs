//! Instructions as statements: a name for what is shared or long, and the rest in line.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::FRAC_PI_2;

use heck::ToSnakeCase;

use super::names::Namespace;
use super::routine::CompiledProblem;
use crate::algebra::functions::Elliptic;
use crate::algebra::program::{Function, Id, Instruction, Operator, Series};
use crate::algebra::value::Variable;

/// An expression with more operations than this gets a name, so that lines stay short.
const MOST_OPERATIONS: usize = 7;

/// Statements that each give a name to a value, and then the results.
#[derive(Clone)]
pub struct Block<'a> {
    pub statements: Vec<(String, Expression<'a>)>,
    pub results: Vec<Expression<'a>>,
}

/// An [`Instruction`] with its operands in place.
#[derive(Clone)]
pub enum Expression<'a> {
    Number(f64),
    Input(&'a Variable),
    Local(String),
    Negate(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Call(Function, Box<Self>),
    Power(Box<[Self; 2]>),
    Gate(Box<[Self; 2]>),
    /// It is never an operand: only the whole of a statement, or the one result of a block.
    Choice(Vec<[Self; 2]>, Vec<Block<'a>>),
    Tail(Series, u8, Vec<Self>),
    /// The kind, 0 for F and 1 for E, at an amplitude and a parameter.
    Elliptic(usize, Box<[Self; 2]>),
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Choice,
    Sum,
    Product,
    Prefix,
    Closed,
}

/// The sign of `operator`, how tightly it binds, and how tightly `right` must, to need no brackets.
/// `None` for an operator that is written as a call.
pub fn infix(operator: Operator, right: &Expression) -> Option<(char, Binding, Binding)> {
    // Regrouping a product changes no more than its last digit.
    let is_product = matches!(right, Expression::Binary(Operator::Multiply, _));
    Some(match operator {
        Operator::Add => ('+', Binding::Sum, Binding::Product),
        Operator::Subtract => ('-', Binding::Sum, Binding::Product),
        Operator::Multiply if is_product => ('*', Binding::Product, Binding::Product),
        Operator::Multiply => ('*', Binding::Product, Binding::Prefix),
        Operator::Divide => ('/', Binding::Product, Binding::Prefix),
        Operator::Minimum | Operator::Maximum => return None,
    })
}

impl<'a> Block<'a> {
    /// Its names are taken from `locals`.
    pub fn of(problem: &'a CompiledProblem<'a>, results: &[Id], locals: Namespace) -> Self {
        let scope = Scope {
            problem,
            locals,
            temporaries: 0,
            named: BTreeMap::new(),
        };
        scope.block(results)
    }
}

/// All that the statements of one block can see.
#[derive(Clone)]
struct Scope<'a> {
    problem: &'a CompiledProblem<'a>,
    locals: Namespace,
    temporaries: usize,
    named: BTreeMap<Id, String>,
}

/// The expression of each instruction so far, and the number of operations in it.
type Done<'a> = BTreeMap<Id, (Expression<'a>, usize)>;

impl<'a> Scope<'a> {
    fn block(mut self, results: &[Id]) -> Block<'a> {
        let ends: BTreeSet<&Id> = results.iter().collect();
        let (mut statements, mut done) = (Vec::new(), Done::new());
        for (id, count) in self.uses(results) {
            if let Some(name) = self.named.get(&id) {
                done.insert(id, (Expression::Local(name.clone()), 0));
                continue;
            }
            let instruction = &self.problem.program[id];
            let operands = instruction.operands();
            let inner = operands.iter().filter_map(|id| done.get(id));
            let inner: usize = inner.map(|(_, operations)| operations).sum();
            let operations = inner + usize::from(!operands.is_empty());
            let (is_choice, is_gate) = (
                matches!(instruction, Instruction::Choice(..)),
                matches!(instruction, Instruction::Gate(..)),
            );
            let is_end = count == 1 && ends.contains(&id) && (!is_choice || results.len() == 1);
            let stands_out = operations > MOST_OPERATIONS
                || is_choice
                || is_gate
                || self.part_name(id).is_some();
            if operations == 0 || count <= 1 && (is_end || !stands_out) {
                done.insert(id, (self.expression(instruction, &done), operations));
                continue;
            }
            // The name comes first, so that no branch takes it too.
            let name = self.fresh_name(id);
            statements.push((name.clone(), self.expression(instruction, &done)));
            done.insert(id, (Expression::Local(name.clone()), 0));
            self.named.insert(id, name);
        }
        Block {
            statements,
            results: results.iter().map(|id| done[id].0.clone()).collect(),
        }
    }

    /// How often this block uses each instruction that it evaluates. What a branch uses counts as
    /// more than once, since it needs a name.
    fn uses(&self, results: &[Id]) -> BTreeMap<Id, usize> {
        let program = &self.problem.program;
        let (mut uses, mut in_branches) = (BTreeMap::new(), Vec::new());
        let mut pending: Vec<(Id, usize)> = results.iter().map(|id| (*id, 1)).collect();
        while let Some((id, times)) = pending.pop() {
            let is_new = !uses.contains_key(&id) && !self.named.contains_key(&id);
            *uses.entry(id).or_default() += times;
            match &program[id] {
                _ if !is_new => {}
                Instruction::Choice(tests, branches) => {
                    pending.extend(tests.iter().flatten().map(|id| (*id, 1)));
                    pending.extend(self.shared_by(branches).map(|id| (id, 0)));
                    in_branches.extend(branches);
                }
                other => pending.extend(other.operands().into_iter().map(|id| (id, 1))),
            }
        }
        let is_known = |id| uses.contains_key(&id) || self.named.contains_key(&id);
        let later = program.needed_beyond(in_branches.iter().copied(), is_known);
        for id in later
            .iter()
            .flat_map(|id| program[*id].operands())
            .chain(in_branches)
        {
            uses.entry(id).and_modify(|count| *count += 2);
        }
        uses
    }

    /// What to work out before choosing: what every branch needs, and named parts that several need.
    fn shared_by(&self, branches: &[Id]) -> impl Iterator<Item = Id> {
        let problem = self.problem;
        let (mut users, all) = (BTreeMap::<Id, usize>::new(), branches.len());
        for branch in branches {
            for id in (problem.program).needed_beyond([*branch], |id| self.named.contains_key(&id))
            {
                *users.entry(id).or_default() += 1;
            }
        }
        let is_shared = move |(id, count): &(Id, usize)| {
            *count == all || *count > 1 && self.part_name(*id).is_some()
        };
        users.into_iter().filter(is_shared).map(|(id, _)| id)
    }

    fn part_name(&self, id: Id) -> Option<&'a str> {
        let mut parts = self.problem.parts.iter();
        parts.find_map(|(name, part)| (*part == id).then(|| name.as_str()))
    }

    fn fresh_name(&mut self, id: Id) -> String {
        if let Some(name) = self.part_name(id) {
            return self.locals.claim(&name.to_snake_case());
        }
        self.temporaries += 1;
        self.locals
            .first_free((self.temporaries..).map(|number| format!("t{number}")))
    }

    fn expression(&self, instruction: &'a Instruction, done: &Done<'a>) -> Expression<'a> {
        let of = |id: &Id| done[id].0.clone();
        let both = |one, other| Box::new([of(one), of(other)]);
        match instruction {
            Instruction::Constant(bits) => Expression::Number(f64::from_bits(*bits)),
            Instruction::Input(symbol) => Expression::Input(symbol),
            Instruction::Negate(only) => Expression::Negate(of(only).into()),
            Instruction::Binary(operator, left, right) => {
                Expression::Binary(*operator, both(left, right))
            }
            Instruction::Call(function, only) => Expression::Call(*function, of(only).into()),
            Instruction::Power(base, exponent) => Expression::Power(both(base, exponent)),
            Instruction::Gate(condition, open) => Expression::Gate(both(condition, open)),
            Instruction::Choice(tests, branches) => Expression::Choice(
                tests.iter().map(|sides| sides.each_ref().map(of)).collect(),
                (branches.iter().map(|id| self.clone().block(&[*id]))).collect(),
            ),
            Instruction::Tail(series, terms, arguments) => {
                Expression::Tail(*series, *terms, arguments.iter().map(of).collect())
            }
            Instruction::Special(function, arguments) => {
                let is_second = matches!(
                    Elliptic::of(function),
                    Some(Elliptic::CompleteSecond | Elliptic::Second)
                );
                let arguments = match &arguments[..] {
                    [amplitude, parameter] => both(amplitude, parameter),
                    complete => Box::new([Expression::Number(FRAC_PI_2), of(&complete[0])]),
                };
                Expression::Elliptic(is_second.into(), arguments)
            }
        }
    }
}
