//! The signs of a function and its derivatives at single points, and its roots as values.

use std::cmp::Ordering;
use std::sync::Arc;

use num_traits::{One, Zero};

use super::taylor::{self, Interpreter, TaylorProgram};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::derivative;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::Result;
use crate::algebra::estimate::{self, Refinable};
use crate::algebra::functions;
use crate::algebra::number::Rational;
use crate::algebra::roots::narrow;
use crate::algebra::value::{Value, Variable};

/// A value whose only symbol is `variable`.
#[derive(Debug)]
pub struct RealFunction {
    pub(super) value: Value,
    pub(super) variable: Variable,
    program: TaylorProgram,
    /// Whether more bits give it more digits without end, as they do not for a numerical method.
    pub(super) is_refinable: bool,
}

impl RealFunction {
    pub fn new(value: &Value, variable: &Variable) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            program: TaylorProgram::new(value, variable)?,
            is_refinable: estimate::is_refinable(value),
            value: value.clone(),
            variable: variable.clone(),
        }))
    }

    /// Whether it has values only at single points, so that it can only be sampled.
    pub fn is_opaque(&self) -> bool {
        let is_opaque = |atom| taylor::is_opaque(atom, &self.variable);
        (self.value.all_variables().iter()).any(|v| v.as_atom().is_some_and(is_opaque))
    }

    /// The working precisions, in bits. Quadrature gains from the second, and from no more.
    pub(super) fn precisions(&self) -> &'static [u32] {
        &Value::PRECISIONS[..if self.is_refinable { 4 } else { 2 }]
    }

    /// Whether the algebra proves that the derivative of this order is zero at `point`.
    pub(super) fn vanishes(&self, order: usize, point: &Value) -> bool {
        // A logarithm or root of a long fraction would have to factor it.
        let is_short = point.coefficient().denom().bits() <= 32;
        let there = || {
            let differentiate = |value, _| derivative(&value, &self.variable);
            let value = (0..order).try_fold(self.value.clone(), differentiate)?;
            let known = Assumptions::default();
            functions::linearised(&value.substitute(&self.variable, point, &known)?)
        };
        is_short && !point.is_approximate() && there().is_ok_and(|value| value.is_zero())
    }
}

/// A function, with its constants enclosed at each precision that has been needed.
pub(super) struct Evaluators<'a> {
    pub function: &'a Arc<RealFunction>,
    known: Vec<(u32, Option<Interpreter<'a>>)>,
}

impl<'a> Evaluators<'a> {
    pub fn new(function: &'a Arc<RealFunction>) -> Self {
        let known = Vec::new();
        Self { function, known }
    }

    pub fn at(&mut self, bits: u32) -> Result<Option<&Interpreter<'a>>> {
        if self.known.iter().all(|(own, _)| *own != bits) {
            (self.known).push((bits, self.function.program.at_precision(bits)?));
        }
        let found = self.known.iter().find(|(own, _)| *own == bits);
        Ok(found.and_then(|(_, evaluator)| evaluator.as_ref()))
    }

    /// The Taylor coefficient of this order at `point`.
    pub fn coefficient(
        &mut self,
        order: usize,
        point: &Value,
        bits: u32,
    ) -> Result<Option<Enclosure>> {
        let both = self.at(bits)?.zip(point.enclose(bits)?);
        Ok(both.and_then(|(evaluator, point)| evaluator.coefficient(&point, order)))
    }

    pub fn has_value(&mut self, point: &Value) -> Result<bool> {
        for &bits in self.function.precisions() {
            if self.coefficient(0, point, bits)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sign of a derivative at `point`; `None` if it has no value there. It is `Equal` if that
    /// is proved, or if the highest precision cannot tell it from zero. A numerical result is not
    /// improved if it is negligible beside `nearby`, the range of the derivative.
    pub fn sign(
        &mut self,
        order: usize,
        point: &Value,
        nearby: Option<&Enclosure>,
    ) -> Result<Option<Ordering>> {
        let (function, mut sign) = (self.function, None);
        let nearby = nearby.filter(|_| !function.is_refinable);
        for &bits in function.precisions() {
            let Some(found) = self.coefficient(order, point, bits)? else {
                continue;
            };
            if found.sign().is_some() {
                return Ok(found.sign());
            }
            let is_first = sign.replace(Ordering::Equal).is_none();
            let magnified = found.scaled(Value::BITS_OF_AN_ESTIMATE.into());
            if nearby.is_some_and(|nearby| !magnified.is_wider_than(nearby))
                || is_first && function.vanishes(order, point)
            {
                break;
            }
        }
        Ok(sign)
    }

    /// The one change of sign of a derivative between `ends`, left of which it has the sign `before`.
    /// It is exact if it is proved to be a fraction, or a fraction of π.
    pub fn locate(&mut self, order: usize, ends: [Value; 2], before: Ordering) -> Result<Value> {
        let function = self.function;
        let mut root = Bracketed {
            function: function.clone(),
            order,
            ends,
            before,
            known: None,
        };
        for &bits in function.precisions() {
            let narrowed = self.at(bits)?.and_then(|own| root.narrowed(own, bits));
            root.known = narrowed.or(root.known);
            let is_tight = |known: &Enclosure| known.sure_bits() >= Value::BITS_OF_AN_ESTIMATE;
            if root.known.as_ref().is_some_and(is_tight) {
                break;
            }
        }
        let known = root.known.clone().ok_or_else(estimate::not_finite)?;
        let is_inside = |point: &Value| {
            let gaps = [point - &root.ends[0], &root.ends[1] - point];
            (gaps.iter()).all(|gap| gap.constant_sign() == Some(Ordering::Greater))
        };
        let mut exact = [Value::one(), Variable::Pi.into()]
            .into_iter()
            .filter_map(|unit| {
                let share = &known * &unit.enclose(known.bits()).ok()??.recip()?;
                Some(Value::from(short_fraction(&share)?) * unit)
            });
        if let Some(exact) = exact.find(|point| is_inside(point) && function.vanishes(order, point))
        {
            return Ok(exact);
        }
        Ok(match function.is_refinable {
            true => estimate::refinable(known, (&function.value, order, root.ends.clone()), root),
            false => estimate::fixed(known),
        })
    }
}

/// The only change of sign of a derivative between two points.
#[derive(Debug)]
struct Bracketed {
    function: Arc<RealFunction>,
    order: usize,
    ends: [Value; 2],
    before: Ordering,
    known: Option<Enclosure>,
}

impl Bracketed {
    fn narrowed(&self, evaluator: &Interpreter<'_>, bits: u32) -> Option<Enclosure> {
        let [from, to] = self.ends.each_ref().map(|end| end.enclose(bits).ok()?);
        let bracket = (self.known.iter()).fold(from?.hull(to?), |a, b| a.intersection(b));
        let function = |point: &Enclosure| evaluator.coefficient(point, self.order);
        Some(narrow(function, &bracket, self.before))
    }
}

impl Refinable for Bracketed {
    fn enclose(&self, bits: u32) -> Option<Enclosure> {
        self.narrowed(&self.function.program.at_precision(bits).ok()??, bits)
    }
}

/// The first convergent of a continued fraction that lies in `number`, if it is too short to lie
/// there by chance.
fn short_fraction(number: &Enclosure) -> Option<Rational> {
    /// A number is this many bits more precise than the fractions of some length are dense.
    const SURPRISE: u64 = 10;
    let range = number.lower()..=number.upper();
    let mut rest = number.midpoint();
    let (mut earlier, mut last) = ([Zero::zero(), One::one()], [One::one(), Zero::zero()]);
    loop {
        let whole = rest.floor().to_integer();
        let next = [0, 1].map(|part| &whole * &last[part] + &earlier[part]);
        let [above, below]: [num_bigint::BigInt; 2] = next.clone();
        if above.bits() + below.bits() + SURPRISE > number.sure_bits().min(number.bits()).into() {
            return None;
        }
        let convergent = Rational::new_raw(above, below);
        if range.contains(&convergent) {
            return Some(convergent);
        }
        rest = (rest - whole).recip();
        (earlier, last) = (last, next);
    }
}
