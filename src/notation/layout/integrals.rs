//! The integrals of an arbitrary function: one for each range, with its kernel factored.

use std::cmp::Ordering;

use super::Layout;
use super::macaulay::X;
use super::order::Slot;
use super::search::FormSearch;
use crate::algebra::arbitrary::{self, Gathered, WeightedIntegral};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::notation::formula::Formula;

/// The names of a variable of integration, where `x` is taken.
const DUMMIES: [&str; 5] = ["t", "xi", "s", "u", "eta"];

/// A longer kernel keeps its constant factors.
const MOST_TERMS_FACTORED: usize = 400;

impl FormSearch<'_> {
    /// `value` with a stand-in for each integral. A product of integrals is taken factor by factor.
    pub fn with_gathered_integrals(&mut self, value: &Value) -> Value {
        if !value.variables().any(Variable::is_arbitrary_integral) {
            return value.clone();
        }
        let (below, above) = value.split_denominator(Variable::is_arbitrary_integral);
        let is_linear = (above.collect_by(Variable::is_arbitrary_integral).iter())
            .all(|(monomial, _)| monomial.is_one() || monomial.as_variable().is_some());
        let mut factors: Vec<(Value, i32)> = below
            .into_iter()
            .map(|(factor, times)| (factor, -(times as i32)))
            .collect();
        if is_linear || above.size() > MOST_TERMS_FACTORED {
            factors.push((above, 1));
        } else {
            let factored = above.factored();
            factors.push((factored.coefficient.into(), 1));
            factors.extend(factored.factors);
        }
        let powers = factors
            .iter()
            .map(|(factor, times)| self.gathered(factor).checked_pow((*times).into()).ok());
        (powers.product::<Option<Value>>()).unwrap_or_else(|| value.clone())
    }

    /// The terms of `value` in which an arbitrary function moves with `x`, each integral from `origin`.
    pub fn arbitrary_part(&self, value: &Value, origin: &Value) -> Value {
        let moves = |v: &Variable| v.as_arbitrary().is_some() && v.depends_on(&X);
        if !value.variables().any(moves) {
            return Value::zero();
        }
        let groups = value.collect_by(moves).into_iter();
        let terms = groups
            .filter(|(atoms, _)| !atoms.is_one())
            .map(|(atoms, rest)| {
                let start = (atoms.as_variable())
                    .filter(|atom| atom.is_arbitrary_integral())
                    .and_then(|_| atoms.substitute(&X, origin, &self.known).ok());
                (atoms - start.unwrap_or_else(Value::zero)) * rest
            });
        terms.sum()
    }

    fn gathered(&mut self, value: &Value) -> Value {
        let Gathered {
            mut integrals,
            rest,
        } = Gathered::of(value, &self.known);
        integrals.sort_by_cached_key(|integral| self.layout.listing(&integral.function).1);
        let terms = integrals.iter().map(|integral| {
            let (outside, formula) = self.integral(integral);
            outside * &integral.switch * Value::from(self.stand_in(formula, Slot::Integral))
        });
        terms.sum::<Value>() + rest
    }

    /// What stands before the integral sign, and the integral.
    pub fn integral(&self, integral: &WeightedIntegral) -> (Value, Formula) {
        let (dummy, kernel) = (arbitrary::dummy(), &integral.kernel);
        let mut inside = kernel.primitive();
        if kernel.size() <= MOST_TERMS_FACTORED {
            let factors = kernel.factored().factors.into_iter();
            let moving = factors.filter(|(factor, _)| factor.depends_on(&dummy));
            let powers = moving.map(|(factor, times)| factor.checked_pow(times.into()).ok());
            inside = powers.product::<Option<Value>>().unwrap_or(inside);
        }
        let outside = kernel
            .over(&inside)
            .ok()
            .filter(|own| !own.depends_on(&dummy));
        let (mut outside, inside) = match outside {
            Some(outside) => (outside, inside),
            None => (Value::one(), kernel.clone()),
        };
        let mut written = self.integral_of(integral, &inside);
        if let Formula::Negative(opposite) = written {
            (outside, written) = (-outside, *opposite);
        }
        (outside, written)
    }

    /// The integral with `kernel` for its own. A minus sign comes before it.
    pub fn integral_of(&self, integral: &WeightedIntegral, kernel: &Value) -> Formula {
        let WeightedIntegral { from, to, .. } = integral;
        let (by, mut known) = match self.whole.depends_on(&X) {
            true => (self.free_dummy(), integral.known.clone()),
            false => (X, integral.known.without(&[X])),
        };
        let point = Value::from(&by);
        if known.compare(from, to) != Some(Ordering::Greater) {
            known = known.with_between(&point, [from, to]);
        }
        let name = by.name().unwrap_or_else(|| Name::new("x"));
        let layout = self.layout.with_assumptions(known.clone());
        let weight = match kernel.substitute(&arbitrary::dummy(), &point, &known) {
            Ok(kernel) => layout.facing_its_sign(&kernel),
            Err(_) => layout.formula(kernel).replaced(&|own| {
                (Some(own) == arbitrary::dummy().name().as_ref())
                    .then(|| Formula::Symbol(name.clone()))
            }),
        };
        let is_negative = matches!(weight, Formula::Negative(_));
        let function = Formula::Function {
            name: integral.function.name().unwrap_or_else(|| name.clone()),
            primes: 0,
            arguments: vec![Formula::Symbol(name.clone())],
        };
        let integrand = match if is_negative {
            weight.negated()
        } else {
            weight
        } {
            Formula::Fraction(above, below) => Formula::product([function, *above]).over(*below),
            weight => Formula::product([function, weight]),
        };
        let formula = Formula::Integral {
            integrand: Box::new(integrand),
            by: name,
            from: Box::new(self.layout.formula(from)),
            to: Box::new(self.layout.formula(to)),
        };
        if is_negative {
            formula.negated()
        } else {
            formula
        }
    }

    /// A variable whose name neither the value nor the problem has.
    fn free_dummy(&self) -> Variable {
        let listed = self.layout.symbols.iter().map(|(symbol, _)| symbol);
        let symbols = self.whole.symbols();
        let taken: Vec<Name> = (listed.chain(&symbols).filter_map(Variable::name))
            .chain(self.layout.names.iter().map(|(name, _)| name.clone()))
            .collect();
        let numbered = (1..).map(|number| format!("t_{number}"));
        let mut names = DUMMIES.map(String::from).into_iter().chain(numbered);
        let name = names.find(|name| taken.iter().all(|own| own.as_str() != name));
        Variable::symbol(&name.unwrap_or_default())
    }
}

impl Layout {
    /// The formula of `value`. A bare sum that is negative is written as the opposite of a positive one.
    fn facing_its_sign(&self, value: &Value) -> Formula {
        let is_sum = value.powers().is_empty() && value.denominator_sums().next().is_none();
        let sign = is_sum
            .then(|| self.apparent_sign(&value.primitive()))
            .flatten();
        match sign.is_some_and(|sign| sign.is_lt() != value.leads_with_minus()) {
            true => self.formula(&-value).negated(),
            false => self.formula(value),
        }
    }
}
