//! An atom as the first terms of a series, and a tail that generated code sums.

use super::logarithms::Ratio;
use super::{StandIn, StandIns};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};
use crate::emit::rust::program::Series;

/// An atom of a value, as offset + weight × function(argument).
pub struct Expansion {
    atom: Variable,
    pub series: Series,
    argument: Value,
    weight: Value,
    offset: Value,
}

impl Expansion {
    fn new(atom: &Variable, series: Series, argument: Value, weight: Value) -> Self {
        Self {
            atom: atom.clone(),
            series,
            argument,
            weight,
            offset: Value::zero(),
        }
    }

    pub fn of_arctangent(atom: &Variable) -> Option<Self> {
        let Atom::Atan(argument) = atom.as_atom()? else {
            return None;
        };
        Some(Self::new(
            atom,
            Series::Arctangent,
            argument.clone(),
            Value::one(),
        ))
    }

    /// A root or an exponential about its value where `symbol` is `point`, or a wave whose angle
    /// vanishes there.
    pub fn about(
        atom: &Variable,
        symbol: &Variable,
        point: &Value,
        known: &Assumptions,
    ) -> Option<Self> {
        let there = |value: &Value| {
            let there = value.substitute(symbol, point, known).ok();
            there.filter(|there| there.steps().is_empty())
        };
        let (series, argument) = match atom.as_atom()? {
            Atom::Root(u) => {
                let base = there(u).filter(|base| known.is_positive(base))?;
                (Series::Root, u.over(&base).ok()?)
            }
            Atom::Exp(u) => (Series::Exponential, u - there(u)?),
            Atom::Sin(u) | Atom::Cos(u) if !there(u)?.is_zero() => return None,
            Atom::Sin(u) => return Some(Self::new(atom, Series::Sine, u.clone(), Value::one())),
            Atom::Cos(u) => (Series::Cosine, u.clone()),
            _ => return None,
        };
        Some(Self::new(atom, series, argument, there(&atom.into())?))
    }

    /// The y of its [`Series`], which is small where the first terms cancel.
    pub fn ratio(&self) -> Result<Value> {
        Ok(self.first_lead_and_ratio()?[2].clone())
    }

    fn first_lead_and_ratio(&self) -> Result<[Value; 3]> {
        let (u, zero, one) = (&self.argument, Value::zero(), Value::one());
        let (z, half) = (|| (u - &one).over(&(u + &one)), Value::fraction(1, 2));
        Ok(match self.series {
            Series::Logarithm => [zero, z()? * Value::from(2), z()?.pow(2)],
            Series::Arctangent => {
                let lead = u.over(&(u.pow(2) + &one))?;
                [zero, lead.clone(), lead * u]
            }
            Series::Root => {
                let (mean, y) = ((u + &one) * &half, z()?.pow(2));
                [mean.clone(), -mean * &y * half, y]
            }
            Series::Exponential => [Value::one(), u.clone(), u.clone()],
            Series::Sine => [zero, u.clone(), -u.pow(2)],
            Series::Cosine => [Value::one(), -u.pow(2) * half, -u.pow(2)],
        })
    }

    /// The atom, and what to write for it: so many terms and a tail, or else the function itself.
    pub fn replacement(
        &self,
        terms: Option<u8>,
        stand_ins: &mut StandIns,
    ) -> Result<(Variable, Value)> {
        let argument = self.argument.clone();
        let function = match (terms, self.series) {
            (None, Series::Logarithm) => stand_ins.add(StandIn::Logarithm(argument)),
            (None, _) => return Ok((self.atom.clone(), (&self.atom).into())),
            (Some(terms), series) => {
                let [first, lead, y] = self.first_lead_and_ratio()?;
                let tail = stand_ins.add(StandIn::Tail(series, terms, argument));
                let nested = (0..terms).rev().fold(tail, |inner, n| {
                    let (above, below) = series.ratio(n.into());
                    inner * &y * Value::fraction(above, below) + Value::one()
                });
                first + lead * nested
            }
        };
        Ok((self.atom.clone(), &self.offset + &self.weight * function))
    }
}

impl From<Ratio> for Expansion {
    fn from(ratio: Ratio) -> Self {
        Self {
            atom: ratio.atom,
            series: Series::Logarithm,
            argument: ratio.argument,
            weight: ratio.weight,
            offset: ratio.offset,
        }
    }
}
