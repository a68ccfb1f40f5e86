//! A quantity of the elastica as a function that the algebra can carry.
//!
//! Its arguments are a position and then the beam's symbols, so that substitution needs no help.

use crate::algebra::value::Definition;
use std::any::Any;
use std::sync::Arc;

use super::statics::Cut;
use super::{Breakdown, Elastica, Solution};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Atom, Side, Special, SpecialFunction, Value, Variable};
use crate::algebra::{calculus, functions};
use crate::mechanics::X;
use crate::model::Field;

/// What the deformed shape decides. Each is continuous along the beam, and all else follows by statics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    Slope,
    Deflection,
    /// The movement to the left.
    Lag,
    /// The moment about a section of the forces left of it, reactions included, without any couple.
    MomentOfForces,
    /// The upward force of the first support, wherever it is asked.
    Reaction,
}

#[derive(Debug)]
pub struct Response {
    solution: Solution,
    pub quantity: Quantity,
    /// The arguments by which it has been differentiated, ascending. A series in one load leaves
    /// such derivatives behind, for a series in the other loads to take up.
    derivatives: Vec<usize>,
    signature: String,
}

impl Response {
    pub fn at(solution: &Solution, quantity: Quantity, position: &Value) -> Result<Value> {
        let symbols = solution.symbols.iter().map(Value::from);
        let arguments = [position.clone()].into_iter().chain(symbols).collect();
        Self::applied(solution, quantity, Vec::new(), arguments)
    }

    /// The response that `variable` is, and its arguments.
    pub fn of(variable: &Variable) -> Option<(&Self, &[Value])> {
        let Atom::Special(function, arguments) = variable.as_atom()? else {
            return None;
        };
        let function: &dyn Any = function.0.as_ref();
        Some((function.downcast_ref()?, arguments))
    }

    pub fn is_in(value: &Value) -> bool {
        value.holds_any(&|v| Self::of(v).is_some())
    }

    pub fn refuse_derivatives(value: &Value) -> Result<()> {
        let is_derivative = |v: &Variable| Self::of(v).is_some_and(|(own, _)| own.is_derivative());
        match value.holds_any(&is_derivative) {
            true => Err(Self::without_value()),
            false => Ok(()),
        }
    }

    pub fn is_derivative(&self) -> bool {
        !self.derivatives.is_empty()
    }

    fn applied(
        solution: &Solution,
        quantity: Quantity,
        derivatives: Vec<usize>,
        arguments: Vec<Value>,
    ) -> Result<Value> {
        let response = Self {
            signature: format!(
                "{quantity:?} {derivatives:?} of elastica {}",
                solution.fingerprint
            ),
            solution: solution.clone(),
            quantity,
            derivatives,
        };
        functions::special(&Special(Arc::new(response)), arguments)
    }

    /// `generic`, which is written in `x` and the beam's symbols, at `arguments`.
    fn specialised(&self, generic: &Value, arguments: &[Value]) -> Result<Value> {
        let variables = [X].into_iter().chain(&self.solution.symbols).cloned();
        let mut replacements: Vec<_> = variables.zip(arguments.iter().cloned()).collect();
        replacements.retain(|(variable, image)| image.as_variable() != Some(variable));
        generic.substitute_all(&replacements, &self.solution.known)
    }

    fn differentiated(&self, generic: Value, by: impl IntoIterator<Item = usize>) -> Result<Value> {
        by.into_iter().try_fold(generic, |value, index| {
            let symbol = index.checked_sub(1).map(|k| &self.solution.symbols[k]);
            calculus::derivative(&value, symbol.unwrap_or(X))
        })
    }

    /// The derivative along the beam, which the equations give.
    fn rate(&self) -> Result<Value> {
        let (solution, x) = (&self.solution, Value::coordinate());
        let (beam, known) = (&solution.beam, &solution.known);
        let cut = Cut::new(beam, &x, Side::Right, known);
        let slope = solution.quantity(Quantity::Slope, &x)?;
        match self.quantity {
            Quantity::Slope => Ok(-cut.law(beam)?.curvature(&solution.moment(&cut)?)),
            Quantity::Deflection => functions::sin(&slope, known),
            Quantity::Lag => Ok(Value::one() - functions::cos(&slope, known)?),
            Quantity::MomentOfForces => solution.shear(&cut),
            Quantity::Reaction => Ok(Value::zero()),
        }
    }

    fn is_unloaded(&self, arguments: &[Value]) -> Result<bool> {
        let mut sizes = self.solution.load_sizes();
        // An intensity keeps its `x`.
        let arguments = [&[Value::coordinate()], &arguments[1..]].concat();
        sizes.try_fold(true, |so_far, size| {
            Ok(so_far && self.specialised(size, &arguments)?.is_zero())
        })
    }

    fn without_value() -> AlgebraError {
        AlgebraError::unsupported(
            "under large deflections, a derivative or a series is exact only where all the loads are zero",
            "write the loads as multiples of one symbol, or take the series in each, as in `series(series(y, P, 3), w, 3)`",
        )
    }
}

impl SpecialFunction for Response {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        if self.is_derivative() {
            return Err(Self::without_value());
        }
        let numbers: Vec<f64> = arguments.iter().map(Value::to_f64).collect::<Result<_>>()?;
        let shape = self.solution.shape(&numbers[1..])?;
        let [value, error] = shape
            .measure(self.quantity, numbers[0])
            .map_err(Breakdown::refusal)?;
        Enclosure::around(value, error, bits).ok_or_else(|| Breakdown::OutOfRange.refusal())
    }

    fn estimate(&self, arguments: &[f64]) -> Option<f64> {
        if self.is_derivative() || !self.solution.is_within_reach(&arguments[1..]) {
            return None;
        }
        let shape = self.solution.shape(&arguments[1..]).ok()?;
        shape.estimate(self.quantity, arguments[0]).ok()
    }

    fn definition(&self) -> Definition<'_> {
        let (names, field) = match self.quantity {
            Quantity::Slope => (["slope", "theta"], Some(Field::Slope)),
            Quantity::Deflection => (["deflection", "y"], Some(Field::Deflection)),
            Quantity::Lag => (["lag", "u"], None),
            Quantity::MomentOfForces => (["moment_of_forces", "M_F"], None),
            Quantity::Reaction => (["reaction", "R"], None),
        };
        let by = |argument: &usize| self.solution.symbols[argument - 1].name();
        Definition::Solution {
            names,
            is_negated: field.is_some_and(|field| !self.solution.signs.of(field).is_one()),
            derivatives: self.derivatives.iter().filter_map(by).collect(),
        }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        if self.is_unloaded(arguments)? {
            return self.polynomial(arguments, 0).map(Some);
        }
        if self.is_derivative() {
            return Ok(None);
        }
        for (place, value) in self.solution.known_values(self.quantity) {
            if self.specialised(&place, arguments)? == arguments[0] {
                return self.specialised(&value, arguments).map(Some);
            }
        }
        Ok(None)
    }

    fn has_differential_equation(&self, index: usize) -> bool {
        index == 0
    }

    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        if index == 0 {
            let rate = self.differentiated(self.rate()?, self.derivatives.iter().copied())?;
            return self.specialised(&rate, arguments);
        }
        let mut derivatives = self.derivatives.clone();
        derivatives.push(index);
        derivatives.sort_unstable();
        Self::applied(
            &self.solution,
            self.quantity,
            derivatives,
            arguments.to_vec(),
        )
    }

    fn series(&self, arguments: &[Value], symbol: &Variable, degree: u32) -> Result<Option<Value>> {
        let known = &self.solution.known;
        let at_zero = arguments
            .iter()
            .map(|u| u.substitute(symbol, &Value::zero(), known));
        if !self.is_unloaded(&at_zero.collect::<Result<Vec<_>>>()?)? {
            return Ok(None);
        }
        calculus::series(&self.polynomial(arguments, degree)?, symbol, degree, known).map(Some)
    }
}

impl Response {
    /// The terms of the series that are of `degree` or less in the loads.
    fn polynomial(&self, arguments: &[Value], degree: u32) -> Result<Value> {
        let elastica: &Elastica = &self.solution;
        // A position that is the same in the beam's own symbols can be put in first, and saves work.
        let is_own = |position: &Value| {
            !self.is_derivative() && self.specialised(position, arguments).as_ref() == Ok(position)
        };
        let position = Some(arguments[0].clone()).filter(is_own);
        let position = position.unwrap_or_else(Value::coordinate);
        let powers = 1..=degree + self.derivatives.len() as u32;
        let terms = powers.map(|power| elastica.coefficient(self.quantity, &position, power));
        let generic = self.differentiated(terms.sum::<Result<_>>()?, self.derivatives.clone())?;
        self.specialised(&generic, arguments)
    }
}
