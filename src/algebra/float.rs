//! Values compiled for quick evaluation in floating point.
//!
//! For searches, figures and numerical methods: nothing here bounds its rounding error, so digits
//! that are shown come from an enclosure instead. The functions are `libm`'s, which give the same
//! bits on every machine.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::error::{AlgebraError, Result};
use super::number::Rational;
use super::value::{Atom, Poly, Special, Value, Variable};

/// A value as a function of chosen variables.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Each fills the next slot, after the inputs, from the slots before it.
    operations: Vec<Operation>,
    result: usize,
}

/// A number times powers of slots.
#[derive(Clone, Debug)]
struct Term(f64, Vec<(usize, i32)>);

#[derive(Clone, Debug)]
enum Operation {
    Sum(Vec<Term>),
    Elementary(fn(f64) -> f64, usize),
    Power(usize, usize),
    Special(Special, Vec<usize>),
}

impl Compiled {
    /// Compiles `value`, all of whose symbols must be among `inputs`.
    pub fn new(value: &Value, inputs: &[Variable]) -> Result<Self> {
        let mut compiler = Compiler {
            inputs: inputs.len(),
            slots: inputs.iter().cloned().zip(0..).collect(),
            operations: Vec::new(),
        };
        let result = compiler.value(value)?;
        Ok(Self {
            operations: compiler.operations,
            result,
        })
    }

    /// The value at `point`, which has a number for each input. A step is 0 at its jump. The result
    /// is not finite where any part has no value, even a part that a step switches off.
    pub fn at(&self, point: &[f64]) -> f64 {
        let mut slots: SmallVec<[f64; 32]> = point.into();
        for operation in &self.operations {
            let next = operation.apply(&slots);
            slots.push(next);
        }
        slots[self.result]
    }
}

impl Operation {
    fn apply(&self, slots: &[f64]) -> f64 {
        match self {
            Self::Sum(terms) => terms.iter().map(|term| term.at(slots)).sum(),
            Self::Elementary(function, argument) => function(slots[*argument]),
            Self::Power(base, exponent) => libm::pow(slots[*base], slots[*exponent]),
            Self::Special(function, arguments) => {
                let arguments: Vec<f64> = arguments.iter().map(|slot| slots[*slot]).collect();
                function.0.estimate(&arguments).unwrap_or(f64::NAN)
            }
        }
    }
}

impl Term {
    fn at(&self, slots: &[f64]) -> f64 {
        self.1.iter().fold(self.0, |product, &(slot, exponent)| {
            let power = num_traits::pow(slots[slot], exponent.unsigned_abs() as usize);
            if exponent < 0 {
                product / power
            } else {
                product * power
            }
        })
    }
}

struct Compiler {
    inputs: usize,
    slots: BTreeMap<Variable, usize>,
    operations: Vec<Operation>,
}

impl Compiler {
    fn push(&mut self, operation: Operation) -> usize {
        self.operations.push(operation);
        self.inputs + self.operations.len() - 1
    }

    fn value(&mut self, value: &Value) -> Result<usize> {
        if let Some(variable) = value.as_variable() {
            return self.variable(variable);
        }
        let mut scale = value.coefficient().clone();
        let mut factors = self.powers(value)?;
        let above = value.numerator_sum().map(|sum| (sum, 1));
        let below = value.denominator_sums();
        for (sum, exponent) in below.map(|(sum, n)| (sum, -(n as i32))).chain(above) {
            // Whole coefficients may be past the range of floats where their ratios are not.
            let leading = Rational::from_integer(sum.leading_coefficient().clone());
            factors.push((self.sum(sum, &leading.recip())?, exponent));
            scale *= leading.pow(exponent);
        }
        let scale = scale.to_f64().unwrap_or(f64::NAN);
        Ok(self.push(Operation::Sum(vec![Term(scale, factors)])))
    }

    /// Constants are added exactly before they are rounded, since they often cancel.
    fn sum(&mut self, sum: &Poly, scale: &Rational) -> Result<usize> {
        let sum = Value::from(sum.clone()).scaled(scale);
        let terms = sum
            .collect_by(|variable| !variable.is_constant())
            .iter()
            .map(|(monomial, number)| Ok(Term(number.to_f64()?, self.powers(monomial)?)))
            .collect::<Result<_>>()?;
        Ok(self.push(Operation::Sum(terms)))
    }

    fn powers(&mut self, value: &Value) -> Result<Vec<(usize, i32)>> {
        let powers = value.powers().iter();
        powers
            .map(|(variable, exponent)| Ok((self.variable(variable)?, *exponent)))
            .collect()
    }

    fn variable(&mut self, variable: &Variable) -> Result<usize> {
        if let Some(&slot) = self.slots.get(variable) {
            return Ok(slot);
        }
        let operation = match variable.as_atom() {
            _ if variable.is_constant() => {
                Operation::Sum(vec![Term(Value::from(variable).to_f64()?, Vec::new())])
            }
            Some(atom) => self.atom(atom)?,
            None => return Err(AlgebraError::without_number(&Value::from(variable))),
        };
        let slot = self.push(operation);
        self.slots.insert(variable.clone(), slot);
        Ok(slot)
    }

    fn atom(&mut self, atom: &Atom) -> Result<Operation> {
        let arguments = atom.arguments().iter().map(|argument| self.value(argument));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let function: fn(f64) -> f64 = match atom {
            Atom::Special(function, _) => {
                return Ok(Operation::Special(function.clone(), arguments));
            }
            Atom::Part(part) => {
                let slot = self.value(part.definition())?;
                return Ok(Operation::Sum(vec![Term(1.0, vec![(slot, 1)])]));
            }
            Atom::Power(_) => return Ok(Operation::Power(arguments[0], arguments[1])),
            Atom::Root(_) => f64::sqrt,
            Atom::Log(_) => libm::log,
            Atom::Atan(_) => libm::atan,
            Atom::Exp(_) => libm::exp,
            Atom::Sin(_) => libm::sin,
            Atom::Cos(_) => libm::cos,
            Atom::Step(_) => |u| f64::from(u > 0.0),
        };
        Ok(Operation::Elementary(function, arguments[0]))
    }
}
