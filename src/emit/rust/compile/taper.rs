//! Keeps the digits of a slight taper.
//!
//! In (ln r − (r − 1)(3r − 1)/(2r²))/(r − 1)³, the first terms of the logarithm's series cancel
//! against the rest, and floats lose three digits for each one that r shares with 1. So the
//! logarithm is written as those terms and a tail. The terms then cancel here, exactly, and so does
//! the small divisor. The same goes for an arctangent, a root, an exponential, and the waves of a
//! slight arc. The identity holds for any taper.

use std::collections::BTreeSet;

use super::expansion::Expansion;
use super::{StandIns, Stretch, logarithms};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};
use crate::emit::rust::program::Series;

/// With this many terms, a divisor that is small to the fifteenth power cancels.
const MOST_TERMS: u8 = 7;

/// Where the series' y is known to reach this, too little cancels to need a tail.
const PRONOUNCED: f64 = 0.02;

/// Past this, a value with roots, exponentials or waves is taken as it is.
const MOST_TERMS_EXPANDED: usize = 400;

pub fn steadied(
    value: &Value,
    stretch: &Stretch,
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<Value> {
    let value = along_the_beam(value, stretch, assumptions, stand_ins)?;
    let value = among_the_symbols(&value, assumptions, stand_ins)?;
    about_a_uniform_beam(&value, assumptions, stand_ins)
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
    let mut replacements = Vec::new();
    for atom in distinct_atoms(value).filter(|atom| atom.depends_on(x)) {
        let expansion = match atom.as_atom() {
            Some(Atom::Log(_)) => {
                logarithms::from_start(&atom, stretch, assumptions).map(Into::into)
            }
            Some(Atom::Root(_) | Atom::Exp(_)) => {
                Expansion::about(&atom, x, &stretch.from, assumptions)
            }
            _ => Expansion::of_arctangent(&atom),
        };
        let Some(expansion) = expansion else { continue };
        let y = expansion.ratio()?;
        let at_ends = [Some(&stretch.from), stretch.to.as_ref()]
            .map(|end| y.substitute(x, end?, assumptions).ok()?.to_f64().ok());
        let (terms, slight) = match expansion.series {
            Series::Exponential => (degree + 3, PRONOUNCED.sqrt() * 2.0),
            _ => (degree / 2 + 1, PRONOUNCED),
        };
        let is_pronounced = at_ends.iter().flatten().any(|y| y.abs() >= slight);
        let is_open = at_ends.contains(&None);
        if matches!(expansion.series, Series::Root | Series::Exponential)
            && (is_pronounced || is_open)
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

/// Expands roots, exponentials and waves about a value of one symbol at which their terms cancel:
/// a taper of 0, a ratio of 1, two equal depths, or no load on an arc.
fn about_a_uniform_beam(
    value: &Value,
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<Value> {
    let is_wanted = |atom: &Variable| match atom.as_atom() {
        Some(Atom::Root(_) | Atom::Exp(_)) => true,
        // The terms of a wave with many turns would cancel more than they mend.
        Some(Atom::Sin(u) | Atom::Cos(u)) => (u.symbols().iter()).any(|symbol| {
            !assumptions.is_positive_symbol(symbol) && matches!(symbol, Variable::Symbol(_))
        }),
        _ => false,
    };
    let atoms: Vec<Variable> = distinct_atoms(value).filter(is_wanted).collect();
    let mut symbols: BTreeSet<Variable> = atoms
        .iter()
        .flat_map(|atom| Value::from(atom).symbols())
        .collect();
    symbols.retain(|symbol| matches!(symbol, Variable::Symbol(_)));
    for symbol in symbols
        .iter()
        .filter(|_| value.size() <= MOST_TERMS_EXPANDED)
    {
        let others = symbols.range(..symbol).map(Value::from);
        let known = assumptions.without(std::slice::from_ref(symbol));
        for point in [Value::zero(), Value::one()].into_iter().chain(others) {
            let expansions: Option<Vec<Expansion>> = (atoms.iter())
                .filter(|atom| atom.depends_on(symbol))
                .map(|atom| Expansion::about(atom, symbol, &point, &known))
                .collect();
            let Some(expansions) = expansions else {
                continue;
            };
            let small = [Value::from(symbol) - point];
            let (best, is_better) =
                most_cancelling(value, &expansions, &small, assumptions, stand_ins)?;
            if is_better {
                return value.substitute_all(&best, assumptions);
            }
        }
    }
    Ok(value.clone())
}

/// The replacements with as many terms as go on cancelling, and whether any do.
fn most_cancelling(
    value: &Value,
    expansions: &[Expansion],
    small: &[Value],
    assumptions: &Assumptions,
    stand_ins: &mut StandIns,
) -> Result<(Vec<(Variable, Value)>, bool)> {
    let mut replaced = |terms| -> Result<Vec<(Variable, Value)>> {
        expansions
            .iter()
            .map(|one| one.replacement(terms, stand_ins))
            .collect()
    };
    let mut best = replaced(None)?;
    let mut cancelled = cancellation(value, &best, small, assumptions)?;
    let at_first = cancelled;
    for terms in 0..=MOST_TERMS {
        let next = replaced(Some(terms))?;
        let more = cancellation(value, &next, small, assumptions)?;
        if more <= cancelled {
            break;
        }
        (best, cancelled) = (next, more);
    }
    Ok((best, cancelled > at_first))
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
    atoms.cloned().collect::<BTreeSet<_>>().into_iter()
}
