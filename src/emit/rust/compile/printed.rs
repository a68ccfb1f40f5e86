//! From a printed formula to instructions, as it stands. Its grouping is often the shortest.

use num_traits::{One, ToPrimitive, Zero};

use super::Compiler;
use super::term::Term;
use crate::algebra::formula::Formula;
use crate::algebra::number::Rational;
use crate::algebra::value::Value;
use crate::emit::rust::program::Id;

impl Compiler<'_> {
    /// `None` unless the formula is plain arithmetic and brackets, which is safe to take as printed.
    pub(super) fn as_printed(&mut self, formula: &Formula, value: &Value) -> Option<Id> {
        if value
            .variables()
            .any(|v| v.as_atom().is_some() && v.as_step().is_none())
        {
            return None;
        }
        self.printed(formula, value)?.finish(&mut self.program).ok()
    }

    fn printed(&mut self, formula: &Formula, value: &Value) -> Option<Term> {
        Some(match formula {
            Formula::Integer(number) => Rational::from_integer(number.clone()).into(),
            Formula::Decimal(number) => number.to_rational().into(),
            Formula::Symbol(name) => {
                let mut symbols = value.variables().chain(self.parameters());
                let symbol = symbols.find(|symbol| symbol.name().as_ref() == Some(name))?;
                self.symbol(&symbol.clone()).ok()?.into()
            }
            Formula::Negative(inner) => self.printed(inner, value)?.negated(),
            Formula::Sum(terms) => {
                terms
                    .iter()
                    .try_fold(Term::from(Rational::zero()), |sum, term| {
                        let term = self.printed(term, value)?;
                        Some(sum.plus(term, &mut self.program))
                    })?
            }
            Formula::Product(factors) => {
                factors
                    .iter()
                    .try_fold(Term::from(Rational::one()), |product, factor| {
                        let factor = self.printed(factor, value)?;
                        Some(product.times(&factor, &mut self.program))
                    })?
            }
            Formula::Fraction(above, below) => {
                let above = self.printed(above, value)?;
                let below = self
                    .printed(below, value)?
                    .pow(-1, &mut self.program)
                    .ok()?;
                above.times(&below, &mut self.program)
            }
            Formula::Power(base, exponent) => {
                let Formula::Integer(exponent) = &**exponent else {
                    return None;
                };
                let base = self.printed(base, value)?;
                base.pow(exponent.to_i32()?, &mut self.program).ok()?
            }
            Formula::Bracket(argument, exponent) => {
                let argument = self
                    .printed(argument, value)?
                    .finish(&mut self.program)
                    .ok()?;
                let power = Term::from(argument).pow(exponent.to_i32()?, &mut self.program);
                power.ok()?.gated(argument, &mut self.program)
            }
            _ => return None,
        })
    }
}
