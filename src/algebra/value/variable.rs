//! What the polynomials of a value are polynomials in.

use crate::algebra::number::Integer;
use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Part, Value};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::name::Name;
use crate::algebra::number::Rational;

/// A symbol, π or an atom. The derived order is the order of terms, so atoms come last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    /// The coordinate `x`.
    Coordinate,
    /// A real symbol of the user's.
    Symbol(Name),
    /// A symbol that takes whole values only.
    Whole(Name),
    /// A symbol of Flexure's own, of either sign. It never equals one of the user's.
    Auxiliary(Name),
    Pi,
    Atom(Arc<Atom>),
}

impl Variable {
    pub fn symbol(name: &str) -> Self {
        Self::Symbol(Name::new(name))
    }

    pub fn auxiliary(name: &str) -> Self {
        Self::Auxiliary(Name::new(name))
    }

    /// The name of a symbol of any kind; π and atoms have none.
    pub fn name(&self) -> Option<Name> {
        match self {
            Self::Coordinate => Some(Name::new("x")),
            Self::Symbol(name) | Self::Whole(name) | Self::Auxiliary(name) => Some(name.clone()),
            Self::Pi | Self::Atom(_) => None,
        }
    }

    pub fn as_atom(&self) -> Option<&Atom> {
        match self {
            Self::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    /// The `u` of a unit step H(u).
    pub fn as_step(&self) -> Option<&Value> {
        match self.as_atom()? {
            Atom::Step(argument) => Some(argument),
            _ => None,
        }
    }

    pub fn as_part(&self) -> Option<&Part> {
        match self.as_atom()? {
            Atom::Part(part) => Some(part),
            _ => None,
        }
    }

    /// The `u` of a radical √u.
    pub fn as_root(&self) -> Option<&Value> {
        match self.as_atom()? {
            Atom::Root(radicand) => Some(radicand),
            _ => None,
        }
    }

    /// The special function of this type that it is, and its arguments.
    pub fn as_special<F: SpecialFunction>(&self) -> Option<(&F, &[Value])> {
        match self.as_atom()? {
            Atom::Special(Special(function), arguments) => {
                Some(((&**function as &dyn Any).downcast_ref()?, arguments))
            }
            _ => None,
        }
    }

    pub fn definition(&self) -> Option<Definition<'_>> {
        match self.as_atom()? {
            Atom::Special(function, _) => Some(function.0.definition()),
            _ => None,
        }
    }

    /// The `u` of eᵘ.
    pub fn as_exp(&self) -> Option<&Value> {
        match self.as_atom()? {
            Atom::Exp(exponent) => Some(exponent),
            _ => None,
        }
    }

    /// The argument, if this is a logarithm.
    pub fn as_log(&self) -> Option<&Value> {
        match self.as_atom()? {
            Atom::Log(argument) => Some(argument),
            _ => None,
        }
    }

    /// Whether this is `symbol`, or an atom that holds it.
    pub fn depends_on(&self, symbol: &Variable) -> bool {
        self.holds_any(&|variable| variable == symbol)
    }

    /// Whether this, or a variable inside it at any depth, passes `test`.
    pub(super) fn holds_any(&self, test: &impl Fn(&Variable) -> bool) -> bool {
        // A part may have hundreds of arguments, and each is a bare variable.
        let passes = |argument: &Value| match argument.as_variable() {
            Some(variable) => variable.holds_any(test),
            None => argument.holds_any(test),
        };
        test(self) || (self.as_atom()).is_some_and(|atom| atom.arguments().iter().any(passes))
    }

    /// Whether this stands for one number, like π or √2.
    pub fn is_constant(&self) -> bool {
        match self {
            Self::Pi => true,
            Self::Atom(atom) => atom.arguments().iter().all(Value::is_constant),
            _ => false,
        }
    }
}

/// A function of values that a polynomial treats as one more variable.
///
/// Only the constructors in `functions` make atoms. They bring the arguments to a normal form, in
/// which no argument holds a unit step.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// The positive square root of a prime or of a polynomial.
    Root(Value),
    Log(Value),
    Atan(Value),
    Exp(Value),
    Sin(Value),
    Cos(Value),
    /// A base and its exponent, which is not a number: rⁿ.
    Power([Value; 2]),
    Special(Special, Vec<Value>),
    Part(Box<Part>),
    /// The unit step of an irreducible polynomial u, so that ⟨u⟩ⁿ is uⁿ H(u).
    Step(Value),
}

impl Atom {
    pub fn arguments(&self) -> &[Value] {
        match self {
            Self::Root(u)
            | Self::Log(u)
            | Self::Atan(u)
            | Self::Exp(u)
            | Self::Sin(u)
            | Self::Cos(u)
            | Self::Step(u) => std::slice::from_ref(u),
            Self::Power(base_and_exponent) => base_and_exponent,
            Self::Special(_, arguments) => arguments,
            Self::Part(part) => part.ingredients(),
        }
    }
}

impl From<Atom> for Variable {
    fn from(atom: Atom) -> Self {
        Self::Atom(Arc::new(atom))
    }
}

/// A function that the algebra carries without knowing it: an elliptic integral, the root of a
/// polynomial, or the outcome of a numerical method. Every symbol it depends on is in its arguments.
pub trait SpecialFunction: Debug + Send + Sync + Any {
    /// Tells this function from every other: equal signatures mean equal functions.
    fn signature(&self) -> &str;

    /// Whether values come from a numerical method, so that their error is estimated, not proved.
    fn is_approximate(&self) -> bool;

    /// The value at arguments that hold no symbol, to about `bits` bits or as near as it can get.
    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure>;

    /// The value in floating point, if it has one. Override it where there is a quicker way.
    fn estimate(&self, arguments: &[f64]) -> Option<f64> {
        let exact = arguments
            .iter()
            .map(|&u| Rational::from_float(u).map(Value::from));
        let exact: Vec<Value> = exact.collect::<Option<_>>()?;
        Some(self.enclose(&exact, 64).ok()?.to_f64())
    }

    fn definition(&self) -> Definition<'_>;

    /// An elementary form at these arguments, if there is one.
    fn simplified(&self, _arguments: &[Value]) -> Result<Option<Value>> {
        Ok(None)
    }

    /// The derivative with respect to the argument at `index`.
    fn derivative(&self, _arguments: &[Value], _index: usize) -> Result<Value> {
        Err(AlgebraError::unsupported(
            "this result has no derivative in closed form",
            "ask for the quantity itself, such as `slope` in place of a derivative of `deflection`",
        ))
    }

    /// Whether its derivatives by the argument at `index`, of all orders, hold only a few functions.
    /// It can then be enclosed over an interval of that argument.
    fn has_differential_equation(&self, _index: usize) -> bool {
        false
    }

    /// The Maclaurin polynomial in `symbol` through `degree`, if derivatives are not the way to it.
    fn series(
        &self,
        _arguments: &[Value],
        _symbol: &Variable,
        _degree: u32,
    ) -> Result<Option<Value>> {
        Ok(None)
    }
}

/// What a [`SpecialFunction`] stands for. `names` are its name in the language and its letter.
pub enum Definition<'a> {
    /// A function that reference books tabulate.
    Standard {
        names: [&'static str; 2],
    },
    /// The solution of a differential equation in the first argument, perhaps differentiated by symbols.
    Solution {
        names: [&'static str; 2],
        is_negated: bool,
        derivatives: Vec<Name>,
    },
    /// The real root with `index` smaller ones, of the polynomial with these coefficients of 1, x, x², …
    Root {
        coefficients: &'a [Integer],
        index: usize,
    },
    /// Over the first of `inputs`, between the first two arguments. The others stand for the other inputs.
    Integral {
        integrand: &'a Value,
        inputs: &'a [Variable],
    },
    /// The derivative of this order of the function that the first argument names, at the second.
    Arbitrary {
        order: u8,
    },
    /// An integral of such a function. Layout writes these, several as one.
    ArbitraryIntegral,
    Estimate(&'a Enclosure),
    /// The answer to this question, once there are numbers.
    Question(&'a str),
    /// The root of an equation that the report states, and calls by this name.
    Named(&'a Name),
}

/// A shared [`SpecialFunction`], compared by its signature.
#[derive(Clone, Debug)]
pub struct Special(pub Arc<dyn SpecialFunction>);

impl PartialEq for Special {
    fn eq(&self, other: &Self) -> bool {
        self.0.signature() == other.0.signature()
    }
}

impl Eq for Special {}

impl Ord for Special {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.signature().cmp(other.0.signature())
    }
}

impl PartialOrd for Special {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Special {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.signature().hash(state);
    }
}
