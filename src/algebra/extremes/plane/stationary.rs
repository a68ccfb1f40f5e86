//! The points of a cell at which both derivatives of a sum vanish.

use std::collections::BTreeMap;

use super::{Face, is_tie, newton};
use crate::algebra::calculus::derivative;
use crate::algebra::extremes::arcs::Interval;
use crate::algebra::extremes::chart::SignChart;
use crate::algebra::extremes::oracle::{Decided, Rigour, SignOracle, Undecided};
use crate::algebra::extremes::screen::Scale;
use crate::algebra::value::{Value, Variable};

/// The determinant of a larger Sylvester matrix has too many minors.
const LARGEST_ELIMINATION: usize = 14;

/// Points inside `face`, among which is each isolated stationary point that may be the highest. The
/// screen, if it has been used, gives the region that those lie in.
pub fn points(
    face: &Face,
    x: &Variable,
    screened: Option<(&Scale, [[f64; 2]; 2])>,
    oracle: &mut SignOracle,
) -> Decided<Vec<[Value; 2]>> {
    let (z, mut inside) = (&face.leads.variable, Vec::new());
    let has_function_of = |variable| {
        (face.sum.variables()).any(|own| own.as_atom().is_some() && own.depends_on(variable))
    };
    let exact = match has_function_of(x) && screened.is_some() {
        true => Err(Undecided::NoClosedForm),
        false => by_elimination(face, x, screened.is_some() && !has_function_of(z), oracle),
    };
    let all = match (exact, screened) {
        (Err(Undecided::NoClosedForm), Some((scale, region))) => {
            oracle.note(Rigour::Enclosures);
            let mut all = Vec::new();
            for point in newton::points(&face.sum, scale, region).ok_or(Undecided::NoClosedForm)? {
                if face.leads.holds(&point[1], oracle)? {
                    all.push(point);
                }
            }
            all
        }
        (exact, _) => exact?,
    };
    for [at, lead] in all {
        let there = |own: &Value| own.substitute(z, &lead, oracle.known());
        let Some([from, to]) = face.sides.as_ref().map(|own| own.each_ref().map(there)) else {
            continue;
        };
        let across = face.leads.part(&from?, &to?);
        let is_on_an_edge = is_tie(&at, &across.from) || is_tie(&at, &across.to);
        if !is_on_an_edge && across.holds(&at, oracle)? {
            inside.push([at, lead]);
        }
    }
    Ok(inside)
}

/// Since the sum takes its value at any point, the roots for the two variables need not be matched.
/// Resultants are long in symbols, so they are taken only if it `is_in_numbers`.
fn by_elimination(
    face: &Face,
    x: &Variable,
    is_in_numbers: bool,
    oracle: &mut SignOracle,
) -> Decided<Vec<[Value; 2]>> {
    let (sum, leads, z) = (&face.sum, &face.leads, &face.leads.variable);
    let (across, along) = (
        factors(&derivative(sum, x)?, [x, z]),
        factors(&derivative(sum, z)?, [x, z]),
    );
    let mut found = Vec::new();
    for pair in across
        .iter()
        .flat_map(|p| along.iter().map(move |q| [p, q]))
    {
        let is_free_of = |variable| pair.iter().all(|own| !own.depends_on(variable));
        if is_free_of(x) || is_free_of(z) {
            continue;
        }
        // The sum is level along a shared factor. A graph of a function runs on to an edge.
        if pair[0] == pair[1] {
            match [x, z].iter().any(|own| pair[0].zero_in(own).is_some()) {
                true => continue,
                false => return Err(Undecided::NoClosedForm),
            }
        }
        let mut places = pair.iter().filter_map(|own| own.zero_in(x));
        let ridge = places.find(|own| own.split_denominator(|v| v.depends_on(z)).0.is_empty());
        let stops = roots(&eliminated(pair, x, is_in_numbers, oracle)?, leads, oracle)?;
        let places = match ridge {
            Some(ridge) => vec![ridge],
            None if stops.is_empty() => continue,
            None => {
                let breadth = face.breadth(x, oracle)?;
                roots(
                    &eliminated(pair, z, is_in_numbers, oracle)?,
                    &breadth,
                    oracle,
                )?
            }
        };
        for stop in stops {
            for place in &places {
                found.push([place.substitute(z, &stop, oracle.known())?, stop.clone()]);
            }
        }
    }
    Ok(found)
}

/// The irreducible factors above the line that hold one of `variables`.
fn factors<const N: usize>(value: &Value, variables: [&Variable; N]) -> Vec<Value> {
    if value.is_zero() {
        return Vec::new();
    }
    let all = value.factored().factors.into_iter();
    let chosen =
        all.filter(|(own, times)| *times > 0 && variables.iter().any(|v| own.depends_on(v)));
    chosen.map(|(factor, _)| factor).collect()
}

fn roots(value: &Value, interval: &Interval, oracle: &mut SignOracle) -> Decided<Vec<Value>> {
    if value.is_zero() {
        return Err(Undecided::NoClosedForm);
    }
    let mut roots = Vec::new();
    for factor in factors(value, [&interval.variable]) {
        roots.extend(SignChart::of(&factor, interval, oracle)?.roots);
    }
    Ok(roots)
}

/// A value without `variable` that is zero wherever both of `pair` are.
fn eliminated(
    pair: [&Value; 2],
    variable: &Variable,
    is_in_numbers: bool,
    oracle: &SignOracle,
) -> Decided<Value> {
    if let Some(free) = pair.into_iter().find(|own| !own.depends_on(variable)) {
        return Ok(free.clone());
    }
    match pair.map(|own| own.coefficients_in(variable)) {
        [Some(p), Some(q)] if p.len().min(q.len()) == 2 || is_in_numbers => resultant(&p, &q),
        _ => {
            let mut orders = [pair, [pair[1], pair[0]]].into_iter();
            let solved = orders.find_map(|[one, other]| Some((one.zero_in(variable)?, other)));
            let (root, other) = solved.ok_or(Undecided::NoClosedForm)?;
            Ok(other.substitute(variable, &root, oracle.known())?)
        }
    }
}

/// The determinant of Sylvester's matrix of two lists of coefficients, up to its sign. Expansion by
/// minors needs no division.
fn resultant(p: &[Value], q: &[Value]) -> Decided<Value> {
    if p.len() + q.len() - 2 > LARGEST_ELIMINATION {
        return Err(Undecided::NoClosedForm);
    }
    let rows = (0..q.len() - 1).map(|shift| (shift, p));
    let rows = rows.chain((0..p.len() - 1).map(|shift| (shift, q)));
    // The minors of the rows so far, by the set of their columns.
    let mut minors = BTreeMap::from([(0u32, Value::one())]);
    for (shift, row) in rows {
        let mut terms: BTreeMap<u32, Vec<Value>> = BTreeMap::new();
        for (columns, minor) in &minors {
            for (column, entry) in (shift..)
                .zip(row)
                .filter(|(own, _)| columns >> own & 1 == 0)
            {
                let is_odd = (columns >> column).count_ones() % 2 == 1;
                let term = if is_odd {
                    -(minor * entry)
                } else {
                    minor * entry
                };
                terms.entry(columns | 1 << column).or_default().push(term);
            }
        }
        minors = terms
            .into_iter()
            .map(|(own, all)| (own, all.into_iter().sum()))
            .collect();
    }
    Ok(minors.into_values().sum())
}
