//! A function of which nothing is known but its name, such as q(x), and its integrals.
//!
//! There are two atoms: q(p), and ∫₀ᵖ q(t) K(t) dt for a kernel K of one term. With polynomial
//! kernels these are the moments of q, which are independent, so the normal form decides equality.
//! The first argument of each is the symbol q, so a value that holds one is never taken for a number.

mod gather;
mod replace;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::gather::{Gathered, WeightedIntegral};
pub use self::replace::{generic_cases, replaced};
use super::assumptions::Assumptions;
use super::calculus::derivative;
use super::digest::digest;
use super::enclosure::Enclosure;
use super::error::{AlgebraError, Result};
use super::functions;
use super::name::Name;
use super::value::{Definition, Special, SpecialFunction, Value, Variable};

const NO_NUMBER: &str = "this has no number";

/// The variable of every kernel. It is never free in a value.
pub fn dummy() -> Variable {
    Variable::auxiliary("#t")
}

/// `function` at `point`.
pub fn applied(function: &Variable, point: Value) -> Result<Value> {
    Application::at(0, vec![function.into(), point])
}

/// The integral of `function` times `kernel`, a function of [`dummy`], from 0 to `point`.
///
/// Only differences of these need converge, and the kernel need only be real between their points.
pub fn integral_to(
    function: &Variable,
    kernel: &Value,
    point: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let dummy = dummy();
    let moves = |variable: &Variable| variable.depends_on(&dummy);
    let (below, above) = kernel.split_denominator(moves);
    let mut reciprocal = Value::one();
    for (factor, times) in below {
        reciprocal = reciprocal * factor.checked_pow(-i64::from(times))?;
    }
    let ordered: Vec<Variable> = known.facts().iter().flat_map(Value::symbols).collect();
    let known = known.without(&ordered);
    let term = |(monomial, coefficient): (Value, Value)| {
        let moment = Moment::new(monomial * &reciprocal, known.clone());
        let parameters = moment.parameters.iter().map(Value::from);
        let arguments = [function.into(), point.clone()].into_iter();
        let arguments = arguments.chain(parameters).collect();
        Ok(functions::special(&Special(Arc::new(moment)), arguments)? * coefficient)
    };
    above.collect_by(moves).into_iter().map(term).sum()
}

/// One of the two atoms, taken apart.
pub struct Occurrence<'a> {
    pub function: &'a Variable,
    pub point: &'a Value,
    pub operation: Operation<'a>,
}

/// What is done to the function before it is taken at the point.
#[derive(Clone, Copy)]
pub enum Operation<'a> {
    /// Of this order, which is 0 for the function itself.
    Derivative(u8),
    /// From 0, with this kernel.
    Integral(&'a Value),
}

impl Variable {
    pub fn as_arbitrary(&self) -> Option<Occurrence<'_>> {
        let (operation, arguments) = match self.as_special::<Moment>() {
            Some((moment, arguments)) => (Operation::Integral(&moment.kernel), arguments),
            None => {
                let (application, arguments) = self.as_special::<Application>()?;
                (Operation::Derivative(application.order), arguments)
            }
        };
        Some(Occurrence {
            function: arguments[0].as_variable()?,
            point: &arguments[1],
            operation,
        })
    }

    pub fn is_arbitrary_integral(&self) -> bool {
        self.as_special::<Moment>().is_some()
    }
}

impl Value {
    /// Whether an arbitrary function, or an integral of one, stands in this at any depth.
    pub fn holds_arbitrary_function(&self) -> bool {
        self.arbitrary_function().is_some()
    }

    /// The symbols of all such functions.
    pub fn arbitrary_functions(&self) -> BTreeSet<Variable> {
        let atoms = self.all_variables();
        let found = atoms.iter().filter_map(Variable::as_arbitrary);
        found.map(|own| own.function.clone()).collect()
    }

    /// The symbol of one such function.
    pub fn arbitrary_function(&self) -> Option<&Variable> {
        self.variables().find_map(|own| match own.as_arbitrary() {
            Some(found) => Some(found.function),
            None => (own.as_atom()?.arguments().iter()).find_map(Self::arbitrary_function),
        })
    }
}

/// A name that stands for `atom` where values are probed, as if it were one more symbol.
pub(super) fn probe_name(atom: &Variable) -> Option<Name> {
    atom.as_arbitrary()?;
    Some(Name::new(&digest(atom).to_string()))
}

/// The refusal of what cannot be had while `function` is not known. `lack` ends the sentence.
pub fn refusal(function: &Variable, lack: &str) -> AlgebraError {
    let name = Value::from(function);
    AlgebraError::unsupported(
        format!("`{name}(x)` may be any function, so {lack}"),
        format!("put a formula in its place first, as in `subs(…, {name}(x), {name}_0)`"),
    )
}

/// Refuses `value`, of which a number is wanted, if it holds an arbitrary function.
pub fn refuse_number(value: &Value) -> Result<()> {
    (value.arbitrary_function()).map_or(Ok(()), |function| Err(refusal(function, NO_NUMBER)))
}

fn without_number(arguments: &[Value]) -> AlgebraError {
    match arguments[0].as_variable() {
        Some(function) => refusal(function, NO_NUMBER),
        None => AlgebraError::undefined("an arbitrary function has no number"),
    }
}

/// The function's symbol, unless something else has been put in its place.
fn function_in(arguments: &[Value]) -> Result<&Variable> {
    let symbol = arguments[0].as_variable().filter(|v| v.name().is_some());
    symbol.ok_or_else(|| without_number(arguments))
}

/// A derivative of the first argument, at the second.
#[derive(Debug)]
struct Application {
    order: u8,
    signature: String,
}

impl Application {
    fn at(order: u8, arguments: Vec<Value>) -> Result<Value> {
        let signature = format!("arbitrary function {order}");
        functions::special(&Special(Arc::new(Self { order, signature })), arguments)
    }
}

impl SpecialFunction for Application {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        false
    }

    fn enclose(&self, arguments: &[Value], _: u32) -> Result<Enclosure> {
        Err(without_number(arguments))
    }

    fn definition(&self) -> Definition<'_> {
        Definition::Arbitrary { order: self.order }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let function = function_in(arguments)?;
        match arguments[1].steps().is_empty() && !arguments[1].holds_arbitrary_function() {
            true => Ok(None),
            false => Err(refusal(function, "it is taken only at a plain position")),
        }
    }

    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        match self.order.checked_add(1).filter(|_| index == 1) {
            Some(order) => Self::at(order, arguments.to_vec()),
            None => Err(without_number(arguments)),
        }
    }
}

/// The integral of the first argument times a kernel, from 0 to the second. The other arguments
/// are the kernel's parameters, each a bare symbol.
#[derive(Debug)]
struct Moment {
    kernel: Value,
    parameters: Vec<Variable>,
    /// The signs of the symbols, without any order between them.
    known: Assumptions,
    signature: String,
}

impl Moment {
    fn new(kernel: Value, known: Assumptions) -> Self {
        let mut parameters = kernel.symbols();
        parameters.remove(&dummy());
        // A power is the usual kernel, and needs no layout.
        let signature = match kernel.is_monomial() && kernel.variables().all(|v| *v == dummy()) {
            true => format!("arbitrary moment {}", kernel.exponent_of(&dummy())),
            false => format!("arbitrary weight {kernel}"),
        };
        Self {
            kernel,
            parameters: parameters.into_iter().collect(),
            known,
            signature,
        }
    }
}

impl SpecialFunction for Moment {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        false
    }

    fn enclose(&self, arguments: &[Value], _: u32) -> Result<Enclosure> {
        Err(without_number(arguments))
    }

    fn definition(&self) -> Definition<'_> {
        Definition::ArbitraryIntegral
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let (function, point) = (function_in(arguments)?, &arguments[1]);
        if point.is_zero() {
            return Ok(Some(Value::zero()));
        }
        if !point.steps().is_empty() || point.holds_arbitrary_function() {
            return Err(refusal(
                function,
                "it is integrated only to a plain position",
            ));
        }
        let images = self.parameters.iter().cloned().zip(arguments[2..].to_vec());
        let changes: Vec<_> = images
            .filter(|(own, image)| image.as_variable() != Some(own))
            .collect();
        if changes.is_empty() {
            return Ok(None);
        }
        let kernel = self.kernel.substitute_all(&changes, &self.known)?;
        integral_to(function, &kernel, point, &self.known).map(Some)
    }

    /// Leibniz's rule.
    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        let (function, point) = (function_in(arguments)?, &arguments[1]);
        match index {
            0 => Err(without_number(arguments)),
            1 => {
                let weight = self.kernel.substitute(&dummy(), point, &self.known)?;
                Ok(applied(function, point.clone())? * weight)
            }
            _ if !self.kernel.steps().is_empty() => Err(refusal(
                function,
                "its integral has no derivative where a jump moves inside it",
            )),
            _ => {
                let rate = derivative(&self.kernel, &self.parameters[index - 2])?;
                integral_to(function, &rate, point, &self.known)
            }
        }
    }
}
