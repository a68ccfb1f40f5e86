//! An atom as the first terms of a series, and a tail that the program sums.

use super::logarithms::Ratio;
use super::{StandIn, Temporaries};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions::{cos, ln, sin};
use crate::algebra::program::Series;
use crate::algebra::value::{Atom, Value, Variable};

/// With this many terms, a divisor that is small to the eighth power cancels.
pub const MOST_TERMS: u8 = 7;

/// An atom of a value, as offset + Σ weight × function(argument).
pub struct Decomposition {
    atom: Variable,
    /// Only a wave has two.
    weighted: Vec<(Series, Value)>,
    /// The argument, and then the exponent of a binomial.
    arguments: Vec<Value>,
    offset: Value,
}

impl Decomposition {
    pub fn of_arctangent(atom: &Variable) -> Option<Self> {
        let Atom::Atan(argument) = atom.as_atom()? else {
            return None;
        };
        Some(Self {
            atom: atom.clone(),
            weighted: vec![(Series::Arctangent, Value::one())],
            arguments: vec![argument.clone()],
            offset: Value::zero(),
        })
    }

    /// `atom` about its value where `symbol` is `point`, if it is smooth there.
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
        let ratio = |u: &Value| {
            u.over(&there(u).filter(|base| known.is_positive(base))?)
                .ok()
        };
        let change = |u: &Value| Some(u - there(u)?);
        let (own, mut offset) = (there(&atom.into())?, Value::zero());
        let (mut weighted, arguments) = match atom.as_atom()? {
            Atom::Root(u) => (vec![(Series::Root, own)], vec![ratio(u)?]),
            Atom::Exp(u) => (vec![(Series::Exponential, own)], vec![change(u)?]),
            Atom::Log(u) => {
                offset = own;
                (vec![(Series::Logarithm, Value::one())], vec![ratio(u)?])
            }
            Atom::Power([base, exponent]) if !exponent.depends_on(symbol) => {
                let arguments = vec![ratio(base)? - Value::one(), exponent.clone()];
                (vec![(Series::Binomial, own)], arguments)
            }
            Atom::Power([base, exponent]) if !base.depends_on(symbol) => {
                let argument = change(exponent)? * ln(base, known).ok()?;
                (vec![(Series::Exponential, own)], vec![argument])
            }
            wave @ (Atom::Sin(u) | Atom::Cos(u)) => {
                let rate = match wave {
                    Atom::Sin(_) => cos(&there(u)?, known).ok()?,
                    _ => -sin(&there(u)?, known).ok()?,
                };
                (
                    vec![(Series::Cosine, own), (Series::Sine, rate)],
                    vec![change(u)?],
                )
            }
            _ => return None,
        };
        weighted.retain(|(_, weight)| !weight.is_zero());
        (!weighted.is_empty()).then(|| Self {
            atom: atom.clone(),
            weighted,
            arguments,
            offset,
        })
    }

    pub fn series(&self) -> Series {
        self.weighted[0].0
    }

    /// The y of its [`Series`], which is small where the first terms cancel.
    pub fn ratio(&self) -> Result<Value> {
        Ok(self.first_lead_and_ratio(self.series())?[2].clone())
    }

    /// Below 1, the tail's terms soon fall threefold each. Above it, they cancel too little to matter.
    pub fn distance(&self) -> Result<Value> {
        let square = self.arguments[0].pow(2);
        Ok(match self.series() {
            Series::Logarithm | Series::Arctangent | Series::Root => self.ratio()? * Value::from(8),
            Series::Exponential | Series::Sine | Series::Cosine => square * Value::fraction(1, 4),
            Series::Binomial => square * (self.arguments[1].pow(2) + Value::from(8)),
        })
    }

    fn first_lead_and_ratio(&self, series: Series) -> Result<[Value; 3]> {
        let (u, zero, one) = (&self.arguments[0], Value::zero(), Value::one());
        let (z, half) = (|| (u - &one).over(&(u + &one)), Value::fraction(1, 2));
        Ok(match series {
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
            Series::Binomial => [Value::one(), u * &self.arguments[1], u.clone()],
        })
    }

    /// The ρₙ of `series`.
    fn step(&self, series: Series, n: i64) -> Value {
        let (above, below) = series.ratio(n);
        (Value::from(above) + self.arguments[1..].iter().sum::<Value>()) * Value::fraction(1, below)
    }

    /// The atom, and what to write for it: so many terms and a tail, or else the function itself.
    pub fn replacement(
        &self,
        terms: Option<u8>,
        stand_ins: &mut Temporaries,
    ) -> Result<(Variable, Value)> {
        let mut image = self.offset.clone();
        for (series, weight) in &self.weighted {
            let function = match (terms, *series) {
                (None, Series::Logarithm) => {
                    (stand_ins.add(StandIn::Logarithm(self.arguments[0].clone()))).into()
                }
                (None, _) => return Ok((self.atom.clone(), (&self.atom).into())),
                (Some(terms), series) => {
                    let [first, lead, y] = self.first_lead_and_ratio(series)?;
                    let tail = stand_ins.add(StandIn::Tail(series, terms, self.arguments.clone()));
                    let nested = (0..terms).rev().fold(Value::from(tail), |inner, n| {
                        inner * &y * self.step(series, n.into()) + Value::one()
                    });
                    first + lead * nested
                }
            };
            image = image + weight * function;
        }
        Ok((self.atom.clone(), image))
    }
}

impl From<Ratio> for Decomposition {
    fn from(ratio: Ratio) -> Self {
        Self {
            atom: ratio.atom,
            weighted: vec![(Series::Logarithm, ratio.weight)],
            arguments: vec![ratio.argument],
            offset: ratio.offset,
        }
    }
}

/// The replacements with as many terms as go on cancelling, and how many of the `small` factors do.
pub fn most_cancelling(
    value: &Value,
    expansions: &[Decomposition],
    small: &[Value],
    assumptions: &Assumptions,
    stand_ins: &mut Temporaries,
) -> Result<(Vec<(Variable, Value)>, usize)> {
    let mut replaced = |terms| -> Result<Vec<(Variable, Value)>> {
        expansions
            .iter()
            .map(|one| one.replacement(terms, stand_ins))
            .collect()
    };
    let mut best = replaced(None)?;
    let mut cancelled = cancellation(value, &best, small, assumptions)?;
    let at_first = cancelled.clone();
    for terms in 0..=MOST_TERMS {
        let next = replaced(Some(terms))?;
        let more = cancellation(value, &next, small, assumptions)?;
        if more.iter().sum::<usize>() <= cancelled.iter().sum() {
            break;
        }
        (best, cancelled) = (next, more);
    }
    let gains = cancelled.iter().zip(&at_first);
    Ok((best, gains.filter(|(now, before)| now > before).count()))
}

/// How many times each `small` factor comes out of the value's sums, after the replacements.
fn cancellation(
    value: &Value,
    replacements: &[(Variable, Value)],
    small: &[Value],
    assumptions: &Assumptions,
) -> Result<Vec<usize>> {
    let above = value.numerator_sum().is_none().then(|| value.numerator());
    let sums = value
        .numerator_sum()
        .into_iter()
        .chain(value.denominator_sums().map(|(sum, _)| sum));
    let mut counts = vec![0; small.len()];
    for sum in sums.map(|sum| Value::from(sum.clone())).chain(above) {
        let sum = sum.substitute_all(replacements, assumptions)?.numerator();
        for (factor, count) in small.iter().zip(&mut counts) {
            let mut rest = sum.over(factor)?;
            while !rest.is_zero() && rest.reciprocal_of_denominator().is_constant() {
                (rest, *count) = (rest.over(factor)?, *count + 1);
            }
        }
    }
    Ok(counts)
}
