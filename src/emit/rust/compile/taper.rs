//! Keeps the digits of a slight taper.
//!
//! In (ln r − (r − 1)(3r − 1)/(2r²))/(r − 1)³, the first terms of the logarithm's series cancel
//! against the rest, and floats lose three digits for each one that r shares with 1. So the
//! logarithm is written as those terms and a tail. The terms then cancel here, exactly, and so does
//! the small divisor. The same goes for an arctangent. The identity holds for any taper.

use super::logarithms::{self, Ratio};
use super::{StandIn, StandIns, Stretch};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};
use crate::emit::rust::program::Series;

/// With this many terms, a divisor that is small to the fifteenth power cancels.
const MOST_TERMS: u8 = 7;

/// Where the series' y is known to reach this, too little cancels to need a tail.
const PRONOUNCED: f64 = 0.02;

/// An atom of the value, as offset + weight × function(argument).
struct Expansion {
    atom: Variable,
    series: Series,
    argument: Value,
    weight: Value,
    offset: Value,
}

pub fn steadied(
    value: &Value,
    stretch: &Stretch,
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<Value> {
    let value = along_the_beam(value, stretch, assumptions, stand_ins)?;
    among_the_symbols(&value, assumptions, stand_ins)
}

/// Expands the functions of the coordinate. After two integrations, their series cancel up to two
/// past the degree of the polynomials beside them, whether the taper is a symbol or a number.
fn along_the_beam(
    value: &Value,
    stretch: &Stretch,
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<Value> {
    let x = &stretch.variable;
    let degree = value.exponent_of(x).max(0).unsigned_abs()
        + value.numerator_sum().map_or(0, |sum| sum.degree(x));
    let terms = (degree / 2 + 1).min(MOST_TERMS.into()) as u8;
    let mut replacements = Vec::new();
    for atom in distinct_atoms(value).filter(|atom| atom.depends_on(x)) {
        let expansion = match atom.as_atom() {
            Some(Atom::Log(_)) => {
                logarithms::from_start(&atom, stretch, assumptions).map(Into::into)
            }
            _ => Expansion::of_arctangent(&atom),
        };
        let Some(expansion) = expansion else { continue };
        let y = lead_and_ratio(expansion.series, &expansion.argument)?.1;
        let is_pronounced = [Some(&stretch.from), stretch.to.as_ref()]
            .into_iter()
            .flatten()
            .any(|end| {
                let there = y.substitute(x, end, assumptions).and_then(|y| y.to_f64());
                there.is_ok_and(|y| y >= PRONOUNCED)
            });
        replacements.push(expansion.replacement((!is_pronounced).then_some(terms), stand_ins)?);
    }
    value.substitute_all(&replacements, assumptions)
}

/// Expands the functions of the other symbols, with as many terms as go on cancelling.
fn among_the_symbols(
    value: &Value,
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<Value> {
    let is_fixed = |atom: &Variable| !atom.depends_on(&Variable::Coordinate);
    let arctangents = distinct_atoms(value).filter(is_fixed);
    let arctangents = arctangents.filter_map(|atom| Expansion::of_arctangent(&atom));
    let ratios = logarithms::ratios(value)?.into_iter().map(Expansion::from);
    let expansions: Vec<Expansion> = ratios.chain(arctangents).collect();
    if expansions.is_empty() {
        return Ok(value.clone());
    }
    let mut small = Vec::new();
    for expansion in &expansions {
        let y = lead_and_ratio(expansion.series, &expansion.argument)?.1;
        let factors = y.numerator().factored().factors.into_iter();
        small.extend(
            factors
                .map(|(factor, _)| factor)
                .filter(|factor| !factor.is_constant()),
        );
    }

    let mut replaced = |terms| -> Result<Vec<(Variable, Value)>> {
        expansions
            .iter()
            .map(|one| one.replacement(terms, stand_ins))
            .collect()
    };
    let mut best = replaced(None)?;
    let mut cancelled = cancellation(value, &best, &small, assumptions)?;
    for terms in 0..=MOST_TERMS {
        let next = replaced(Some(terms))?;
        let more = cancellation(value, &next, &small, assumptions)?;
        if more <= cancelled {
            break;
        }
        (best, cancelled) = (next, more);
    }
    value.substitute_all(&best, assumptions)
}

/// How many times the `small` factors come out of the value's sums, after the replacements.
fn cancellation(
    value: &Value,
    replacements: &[(Variable, Value)],
    small: &[Value],
    assumptions: &Assumptions,
) -> Result<usize> {
    let above = value.numerator_sum().is_none().then(|| value.numerator());
    let sums = value
        .numerator_sum()
        .into_iter()
        .chain(value.denominator_sums().map(|(sum, _)| sum));
    let mut count = 0;
    for sum in sums.map(|sum| Value::from(sum.clone())).chain(above) {
        let sum = sum.substitute_all(replacements, assumptions)?.numerator();
        for factor in small {
            let mut rest = sum.over(factor)?;
            while !rest.is_zero() && rest.reciprocal_of_denominator().is_constant() {
                (rest, count) = (rest.over(factor)?, count + 1);
            }
        }
    }
    Ok(count)
}

fn distinct_atoms(value: &Value) -> impl Iterator<Item = Variable> {
    let atoms = value
        .variables()
        .filter(|v| v.as_atom().is_some() && !v.is_constant());
    atoms
        .cloned()
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
}

/// The lead and the y of a [`Series`].
fn lead_and_ratio(series: Series, argument: &Value) -> Result<(Value, Value)> {
    let one = Value::one();
    Ok(match series {
        Series::Logarithm => {
            let z = (argument - &one).over(&(argument + &one))?;
            (&z * Value::from(2), z.pow(2))
        }
        Series::Arctangent => {
            let lead = argument.over(&(argument.pow(2) + one))?;
            (lead.clone(), lead * argument)
        }
    })
}

impl Expansion {
    fn of_arctangent(atom: &Variable) -> Option<Self> {
        let Atom::Atan(argument) = atom.as_atom()? else {
            return None;
        };
        Some(Self {
            atom: atom.clone(),
            series: Series::Arctangent,
            argument: argument.clone(),
            weight: Value::one(),
            offset: Value::zero(),
        })
    }

    /// The atom, and what to write for it: so many terms and a tail, or else the function itself.
    fn replacement(
        &self,
        terms: Option<u8>,
        stand_ins: &mut StandIns,
    ) -> Result<(Variable, Value)> {
        let argument = self.argument.clone();
        let function = match (terms, self.series) {
            (None, Series::Logarithm) => stand_ins.add(StandIn::Logarithm(argument)),
            (None, Series::Arctangent) => Value::from(&self.atom),
            (Some(terms), series) => {
                let (lead, y) = lead_and_ratio(series, &argument)?;
                let tail = stand_ins.add(StandIn::Tail(series, terms, argument));
                let nested = (0..terms).rev().fold(tail, |inner, n| {
                    let n = i64::from(n);
                    let ratio =
                        Value::fraction(2 * n + i64::from(series.first_numerator()), 2 * n + 3);
                    inner * &y * ratio + Value::one()
                });
                lead * nested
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
