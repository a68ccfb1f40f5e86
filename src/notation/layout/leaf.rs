//! The factors that are not sums: symbols, functions, brackets and names.

use crate::notation::special;
use std::rc::Rc;

use super::order::{Rank, Slot};
use super::search::FormSearch;
use super::{Role, measure};
use crate::algebra::arbitrary::WeightedIntegral;
use crate::algebra::value::{Atom, Value, Variable};
use crate::notation::formula::{Elementary, Formula};

pub struct Leaf {
    pub formula: Formula,
    pub rank: Rank,
    pub length: usize,
}

impl Leaf {
    pub fn new(formula: Formula, rank: Rank) -> Rc<Self> {
        Rc::new(Self {
            length: measure::of_leaf(&formula),
            formula,
            rank,
        })
    }
}

impl FormSearch<'_> {
    /// How `variable` is written. Each variable has one leaf, so leaves are compared by address.
    pub fn leaf(&mut self, variable: &Variable) -> Rc<Leaf> {
        if let Some(known) = self.leaves.get(variable) {
            return known.clone();
        }
        let (role, mention) = self.layout.listing(variable);
        let place = match (variable, role) {
            (_, Role::Unknown) => Slot::Unknown,
            (Variable::Coordinate, _) => Slot::Coordinate,
            (Variable::Whole(_), _) => Slot::Count,
            (Variable::Pi, _) => Slot::Pi,
            _ if variable.is_arbitrary_integral() => Slot::Integral,
            _ if variable.as_arbitrary().is_some() => Slot::Load,
            (Variable::Atom(atom), _) => place_of_atom(atom),
            (_, Role::Load) => Slot::Load,
            (_, Role::Movement) => Slot::Movement,
            (_, Role::Rigidity) => Slot::Rigidity,
            (_, Role::Spring) => Slot::Spring,
            (_, Role::Geometry) => Slot::Geometry,
        };
        let formula = match variable.as_atom() {
            Some(_) if let Some(integral) = WeightedIntegral::of_atom(variable, &self.known) => {
                self.integral_of(&integral, &integral.kernel)
            }
            Some(atom) => self.written(atom),
            None => variable.name().map_or(Formula::Pi, Formula::Symbol),
        };
        let leaf = Leaf::new(formula, self.rank(place, mention));
        self.leaves.insert(variable.clone(), leaf.clone());
        leaf
    }

    /// A new variable that the search treats as a symbol and that prints as `formula`.
    pub fn stand_in(&mut self, formula: Formula, place: Slot) -> Variable {
        self.stand_in_at(formula, place, None)
    }

    /// The same, next after the symbol of that `mention`, or else after all the symbols.
    pub fn stand_in_at(
        &mut self,
        formula: Formula,
        place: Slot,
        mention: Option<usize>,
    ) -> Variable {
        let known = self.leaves.iter().find(|(variable, leaf)| {
            matches!(variable, Variable::Auxiliary(_))
                && leaf.rank.place == place
                && leaf.formula == formula
        });
        if let Some((variable, _)) = known {
            return variable.clone();
        }
        let variable = Variable::auxiliary(&format!("#{}", self.leaves.len()));
        let leaf = Leaf::new(formula, self.rank(place, mention.unwrap_or(usize::MAX)));
        self.leaves.insert(variable.clone(), leaf);
        variable
    }

    /// The place of a variable that has a leaf already.
    pub fn place(&self, variable: &Variable) -> Slot {
        let leaf = self.leaves.get(variable);
        leaf.map_or(Slot::Function, |leaf| leaf.rank.place)
    }

    /// Makes the leaves of the variables in `value`, in their own order, which then breaks ties.
    pub fn meet(&mut self, value: &Value) {
        let mut variables: Vec<&Variable> = value
            .variables()
            .filter(|v| v.as_step().is_none())
            .collect();
        variables.sort();
        variables.dedup();
        for variable in variables {
            self.leaf(variable);
        }
    }

    fn rank(&self, place: Slot, mention: usize) -> Rank {
        Rank {
            place,
            mention,
            arrival: self.leaves.len(),
        }
    }

    fn written(&self, atom: &Atom) -> Formula {
        let inner = |argument: &Value| Box::new(self.layout.formula(argument));
        match atom {
            Atom::Root(u) => Formula::SquareRoot(inner(u)),
            Atom::Log(u) => Formula::Elementary(Elementary::Ln, inner(u)),
            Atom::Atan(u) => Formula::Elementary(Elementary::Atan, inner(u)),
            Atom::Exp(u) => Formula::Elementary(Elementary::Exp, inner(u)),
            Atom::Sin(u) => Formula::Elementary(Elementary::Sin, inner(u)),
            Atom::Cos(u) => Formula::Elementary(Elementary::Cos, inner(u)),
            Atom::Power([base, exponent]) => Formula::Power(inner(base), inner(exponent)),
            Atom::Part(part) => Formula::Symbol(self.layout.part_names.of(part)),
            Atom::Step(u) => Formula::Bracket(inner(u), 0),
            Atom::Special(function, arguments) => {
                let arguments = arguments.iter().map(|u| *inner(u)).collect();
                special::formula(function.0.definition(), arguments)
            }
        }
    }
}

fn place_of_atom(atom: &Atom) -> Slot {
    match atom {
        Atom::Root(radicand) if radicand.as_rational().is_some() => Slot::Surd,
        Atom::Special(_, arguments) if arguments.is_empty() => Slot::Pi,
        Atom::Root(_) => Slot::Radical,
        Atom::Power([base, _]) if *base == Value::from(-1) => Slot::Alternation,
        Atom::Step(_) => Slot::Bracket,
        _ => Slot::Function,
    }
}
