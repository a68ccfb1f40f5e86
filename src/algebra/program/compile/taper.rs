//! Keeps the digits of a slight taper.
//!
//! In (ln r − (r − 1)(3r − 1)/(2r²))/(r − 1)³, the first terms of the logarithm's series cancel
//! against the rest, and floats lose three digits for each one that r shares with 1. So the
//! logarithm is written as those terms and a tail. The terms then cancel here, exactly, and so does
//! the small divisor. The same goes for an arctangent. The identity holds for any taper.

use super::expansion::{Decomposition, MOST_TERMS, most_cancelling};
use super::{Segment, Temporaries, functions, logarithms};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::program::Series;
use crate::algebra::value::{Atom, Value, Variable};

/// Where the argument of a series is known to change by this much, five cancelled terms cost three
/// digits, and need no tail.
const PRONOUNCED: f64 = 0.28;

pub fn steadied(
    value: &Value,
    segment: &Segment,
    assumptions: &Assumptions,
    stand_ins: &mut Temporaries,
) -> Result<Value> {
    if functions(value).is_empty() {
        return Ok(value.clone());
    }
    let value = along_the_beam(value, segment, assumptions, stand_ins)?;
    among_the_symbols(&value, assumptions, stand_ins)
}

/// The vertex of a parabolic taper in `x`. The powers of its rise cancel badly about any other point.
pub fn vertex(value: &Value, x: &Variable) -> Option<Value> {
    functions(value)
        .iter()
        .find_map(|atom| match atom.as_atom()? {
            Atom::Atan(slope) => slope.zero_in(x),
            _ => None,
        })
}

/// Expands the functions of the coordinate. After two integrations, their series cancel up to two
/// past the degree of the polynomials beside them, whether the taper is a symbol or a number.
fn along_the_beam(
    value: &Value,
    segment: &Segment,
    assumptions: &Assumptions,
    stand_ins: &mut Temporaries,
) -> Result<Value> {
    let x = &segment.variable;
    let degree = value.exponent_of(x).max(0).unsigned_abs()
        + value.numerator_sum().map_or(0, |sum| sum.degree(x));
    let mut replacements = Vec::new();
    for atom in functions(value).iter().filter(|atom| atom.depends_on(x)) {
        let expansion = match atom.as_atom() {
            Some(Atom::Log(_)) => {
                logarithms::from_start(atom, segment, assumptions).map(Into::into)
            }
            Some(Atom::Atan(_)) => Decomposition::of_arctangent(atom),
            _ => Decomposition::about(atom, x, &segment.from, assumptions),
        };
        let Some(expansion) = expansion else { continue };
        let y = expansion.ratio()?;
        let at_ends = [Some(&segment.from), segment.to.as_ref()]
            .map(|end| y.substitute(x, end?, assumptions).ok()?.to_f64().ok());
        let series = expansion.series();
        let (terms, slight) = match series {
            Series::Exponential | Series::Binomial => (degree + 3, PRONOUNCED),
            Series::Sine | Series::Cosine => (degree / 2 + 1, PRONOUNCED),
            _ => (degree / 2 + 1, (PRONOUNCED / 2.0).powi(2)),
        };
        let is_pronounced = at_ends.iter().flatten().any(|y| y.abs() >= slight);
        // Where the symbols decide whether the others are slight, that is left to `removable`.
        if !matches!(series, Series::Logarithm | Series::Arctangent)
            && (is_pronounced || at_ends.contains(&None))
        {
            continue;
        }
        let terms = (!is_pronounced).then_some(terms.min(MOST_TERMS.into()) as u8);
        replacements.push(expansion.replacement(terms, stand_ins)?);
    }
    value.substitute_all(&replacements, assumptions)
}

/// Expands the logarithms and arctangents of the other symbols.
fn among_the_symbols(
    value: &Value,
    assumptions: &Assumptions,
    stand_ins: &mut Temporaries,
) -> Result<Value> {
    let is_fixed = |atom: &Variable| !atom.depends_on(&Variable::Coordinate);
    let arctangents = functions(value).into_iter().filter(is_fixed);
    let arctangents = arctangents.filter_map(|atom| Decomposition::of_arctangent(&atom));
    let ratios = logarithms::ratios(value)?
        .into_iter()
        .map(Decomposition::from);
    let expansions: Vec<Decomposition> = ratios.chain(arctangents).collect();
    if expansions.is_empty() {
        return Ok(value.clone());
    }
    let mut small = Vec::new();
    for expansion in &expansions {
        let factors = expansion
            .ratio()?
            .numerator()
            .factored()
            .factors
            .into_iter();
        small.extend(
            factors
                .map(|(factor, _)| factor)
                .filter(|factor| !factor.is_constant()),
        );
    }
    let (best, _) = most_cancelling(value, &expansions, &small, assumptions, stand_ins)?;
    value.substitute_all(&best, assumptions)
}
