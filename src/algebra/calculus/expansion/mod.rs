//! Expanding a value about a point, from one side, which both series and limits rest on.
//!
//! The distance from the point is sᵐ for a small positive s, with m chosen so that radicals are
//! series in s. Coefficients may hold ln s, which changes more slowly than any power.

mod atoms;
mod laurent;

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

pub use self::laurent::Laurent;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Atom, Side, Value, Variable};

/// How many terms may cancel before the search for the first that does not is given up.
const MOST_CANCELLED_TERMS: usize = 64;

const MOST_RAMIFICATION: i32 = 12;

/// Where the symbol goes.
#[derive(Clone, Copy)]
pub enum LimitPoint<'a> {
    Point(&'a Value, Side),
    Infinity,
}

/// A symbol on its way to a destination.
#[derive(Clone, Copy)]
pub struct Approach<'a> {
    pub symbol: &'a Variable,
    pub destination: LimitPoint<'a>,
    pub known: &'a Assumptions,
}

/// The stand-in for ln s.
pub fn logarithm() -> Variable {
    Variable::auxiliary("ln_s")
}

/// The m for which `value` is a series in the m-th root of the distance.
pub fn ramification(value: &Value, symbol: &Variable) -> i32 {
    let variables = value.all_variables();
    let changing = variables.iter().filter(|v| v.depends_on(symbol));
    let degrees = changing.filter_map(|variable| match variable.as_atom()? {
        Atom::Root(_) => Some(2),
        Atom::Power([_, exponent]) => exponent.as_rational()?.denom().to_i32(),
        _ => None,
    });
    degrees
        .filter(|degree| *degree <= MOST_RAMIFICATION)
        .fold(1, num_integer::lcm)
}

impl Approach<'_> {
    /// `value` with each step as it stands just short of the destination.
    pub fn with_steps_decided(self, value: &Value) -> Result<Value> {
        let mut decided = value.clone();
        for step in value.steps() {
            if let Some(argument) = step.as_step().filter(|u| u.depends_on(self.symbol)) {
                let state = functions::step(&self.leading_coefficient(argument)?, self.known)?;
                let (off, on) = decided.on_each_side_of(&step);
                decided = (on - &off) * state + off;
            }
        }
        Ok(decided)
    }

    /// The expansion of `value`, which has no step that moves, with every power below `precision`.
    pub fn expand(self, value: &Value, precision: i32) -> Result<Laurent> {
        self.expand_until(value, precision.max(1) as usize, |series| {
            series.precision() >= precision
        })
    }

    /// The coefficient of the largest term of `value`, which is not zero.
    pub fn leading_coefficient(self, value: &Value) -> Result<Value> {
        let series = self.expand_until(value, 1, |series| series.leading().is_some())?;
        let leading = series.coefficient(series.order());
        if leading.depends_on(&logarithm()) {
            return Err(self.unsupported(value));
        }
        Ok(leading)
    }

    fn expand_until(
        self,
        value: &Value,
        least: usize,
        suffices: impl Fn(&Laurent) -> bool,
    ) -> Result<Laurent> {
        let mut spare = 1;
        while spare <= MOST_CANCELLED_TERMS {
            let mut expansion = Expansion {
                approach: self,
                ramification: ramification(value, self.symbol),
                length: least + spare,
                found: BTreeMap::new(),
            };
            match expansion.value(value) {
                Ok(series) => {
                    let series = series.trimmed(self.known)?;
                    if suffices(&series) {
                        return Ok(series);
                    }
                }
                Err(ExpansionFailure::TooShort) => {}
                Err(ExpansionFailure::Refused(error)) => return Err(error),
            }
            spare *= 2;
        }
        Err(self.unsupported(value))
    }

    fn unsupported(self, value: &Value) -> AlgebraError {
        let symbol = Value::from(self.symbol);
        let place = match self.destination {
            LimitPoint::Point(point, _) => format!("near `{symbol} = {point}`"),
            LimitPoint::Infinity => format!("for large `{symbol}`"),
        };
        AlgebraError::unsupported(
            format!("Flexure finds no series for `{value}` {place}"),
            "write numbers in place of symbols in exponents, or ask at a point nearby",
        )
    }
}

enum ExpansionFailure {
    /// Every known term of something cancelled, so more terms are needed.
    TooShort,
    Refused(AlgebraError),
}

impl From<AlgebraError> for ExpansionFailure {
    fn from(error: AlgebraError) -> Self {
        Self::Refused(error)
    }
}

type Attempt<T> = std::result::Result<T, ExpansionFailure>;

/// One attempt, which starts every series with `length` terms.
struct Expansion<'a> {
    approach: Approach<'a>,
    ramification: i32,
    length: usize,
    found: BTreeMap<(Variable, i32), Laurent>,
}

impl Expansion<'_> {
    fn value(&mut self, value: &Value) -> Attempt<Laurent> {
        let symbol = self.approach.symbol;
        let (below, above) = value.split_denominator(|variable| variable.depends_on(symbol));
        let mut series = self.polynomial(&above)?;
        for (sum, times) in below {
            let sum = self.polynomial(&sum)?;
            series = series.times(&self.reciprocal(sum)?.pow(times)?)?;
        }
        Ok(series)
    }

    fn polynomial(&mut self, value: &Value) -> Attempt<Laurent> {
        let symbol = self.approach.symbol;
        let mut terms = Vec::new();
        for (monomial, coefficient) in value.collect_by(|variable| variable.depends_on(symbol)) {
            let mut term = Laurent::term(coefficient, 0, self.length);
            for (variable, exponent) in monomial.powers() {
                term = term.times(&self.power(variable, *exponent)?)?;
            }
            terms.push(term);
        }
        if terms.is_empty() {
            return Ok(Laurent::term(Value::zero(), 0, self.length));
        }
        Ok(Laurent::sum(&terms))
    }

    fn power(&mut self, variable: &Variable, exponent: i32) -> Attempt<Laurent> {
        let key = (variable.clone(), exponent);
        if let Some(series) = self.found.get(&key) {
            return Ok(series.clone());
        }
        let series = match (variable.as_atom(), exponent) {
            (Some(atom), 1) => self.atom(atom)?,
            (None, 1) => self.symbol(),
            _ => self.power(variable, 1)?.pow(exponent.unsigned_abs())?,
        };
        self.found.insert(key, series.clone());
        Ok(series)
    }

    fn symbol(&self) -> Laurent {
        match self.approach.destination {
            LimitPoint::Point(point, side) => self.distance(side).plus(point.clone()),
            LimitPoint::Infinity => Laurent::term(Value::one(), -self.ramification, self.length),
        }
    }

    /// The symbol less the point that it tends to.
    fn distance(&self, side: Side) -> Laurent {
        let sign = Value::from(if side == Side::Left { -1 } else { 1 });
        Laurent::term(sign, self.ramification, self.length)
    }

    fn reciprocal(&self, series: Laurent) -> Attempt<Laurent> {
        let inverse = series.trimmed(self.approach.known)?.recip()?;
        inverse.ok_or(ExpansionFailure::TooShort)
    }
}
