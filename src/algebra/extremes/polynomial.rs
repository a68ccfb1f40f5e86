//! Where an irreducible polynomial changes sign. Its coefficients may hold symbols.

use std::cmp::Ordering::{self, Equal, Less};

use super::arcs::Interval;
use super::chart::SignChart;
use super::oracle::{Decided, SignOracle, Undecided};
use crate::algebra::algebraic::{self, polynomial_at, transformed};
use crate::algebra::assumptions::times;
use crate::algebra::value::{Side, Value};

pub fn chart(
    coefficients: &[Value],
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<SignChart> {
    let hints = [&interval.to, &interval.from];
    let roots = match coefficients {
        [offset, rate] => return straight_chart(offset, rate, interval, oracle),
        _ => match (scaled_roots(coefficients, &hints, oracle), coefficients) {
            (Some(roots), _) => roots,
            (None, [c, b, a]) => {
                return quadratic_chart(&[c, b, a].map(Value::clone), interval, oracle);
            }
            (None, _) => radicals(coefficients, oracle)?,
        },
    };
    let mut crossings = Vec::new();
    for root in roots {
        if interval.holds(&root, oracle)? {
            crossings.push(root);
        }
    }
    let first = sign_near(coefficients, interval, Side::Left, oracle)?;
    Ok(SignChart::crossing(first, crossings))
}

/// All real roots, ascending. They are likely to be multiples of one of `hints`.
pub fn roots(
    coefficients: &[Value],
    hints: &[&Value],
    oracle: &mut SignOracle,
) -> Decided<Vec<Value>> {
    match scaled_roots(coefficients, hints, oracle) {
        Some(roots) => Ok(roots),
        None => radicals(coefficients, oracle),
    }
}

fn radicals(coefficients: &[Value], oracle: &mut SignOracle) -> Decided<Vec<Value>> {
    let known = oracle.known().clone();
    let roots = algebraic::in_radicals(coefficients, &known, &mut |value| oracle.sign(value))?;
    let roots = roots.ok_or(Undecided::NoClosedForm)?.into_iter();
    (roots.map(|root| oracle.without_steps(&root, |_| true))).collect()
}

/// The real roots as ξ times a positive unit, if some unit leaves the ξ free of symbols.
fn scaled_roots(
    coefficients: &[Value],
    hints: &[&Value],
    oracle: &SignOracle,
) -> Option<Vec<Value>> {
    let neighbours = coefficients.windows(2);
    let ratios = neighbours.filter_map(|pair| pair[0].over(&pair[1]).ok());
    let units = [Value::one()].into_iter();
    let units = units.chain(hints.iter().map(|hint| (*hint).clone()));
    let is_small = coefficients.iter().all(|c| c.size() <= 20);
    let units = units.chain(is_small.then_some(ratios).into_iter().flatten());
    (units.filter(|unit| !unit.is_zero() && !unit.has_atoms())).find_map(|unit| {
        let unit = unit.primitive();
        let roots = algebraic::real_roots(&transformed(coefficients, &Value::zero(), &unit))?;
        let mut roots: Vec<Value> = roots.into_iter().map(|xi| xi * &unit).collect();
        if oracle.proved(&unit)? == Less {
            roots.reverse();
        }
        Some(roots)
    })
}

/// The sign just inside one end: that of the first term of the Taylor series there.
fn sign_near(
    coefficients: &[Value],
    interval: &Interval,
    end: Side,
    oracle: &mut SignOracle,
) -> Decided<Ordering> {
    let point = interval.end(end);
    let at_end = oracle.sign(&polynomial_at(coefficients, point))?;
    if at_end != Equal {
        return Ok(at_end);
    }
    let inward = Value::from(if end == Side::Left { 1 } else { -1 });
    for term in &transformed(coefficients, point, &inward)[1..] {
        match oracle.sign(term)? {
            Equal => {}
            sign => return Ok(sign),
        }
    }
    Ok(Equal)
}

fn signs_at_ends(
    coefficients: &[Value],
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<(Ordering, Ordering)> {
    let first = sign_near(coefficients, interval, Side::Left, oracle)?;
    Ok((
        first,
        sign_near(coefficients, interval, Side::Right, oracle)?,
    ))
}

fn straight_chart(
    offset: &Value,
    rate: &Value,
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<SignChart> {
    let (first, last) = signs_at_ends(&[offset.clone(), rate.clone()], interval, oracle)?;
    let crossings = match first == last {
        true => Vec::new(),
        false => vec![(-offset).over(rate)?],
    };
    Ok(SignChart::crossing(first, crossings))
}

/// Signs at the ends place the roots, so that no condition holds a radical.
fn quadratic_chart(
    quadratic: &[Value; 3],
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<SignChart> {
    let (first, last) = signs_at_ends(quadratic, interval, oracle)?;
    let slopes = if first != last {
        vec![last]
    } else if dips_through_zero(quadratic, first, interval, oracle)? {
        vec![first.reverse(), first]
    } else {
        Vec::new()
    };
    let crossings = slopes.into_iter().map(|slope| {
        let root = algebraic::quadratic_root(quadratic, slope, oracle.known())?;
        oracle.without_steps(&root, |_| true)
    });
    let crossings = crossings.collect::<Decided<_>>()?;
    Ok(SignChart::crossing(first, crossings))
}

/// Whether a quadratic that has `sign` at both ends has the other sign between them.
fn dips_through_zero(
    [c, b, a]: &[Value; 3],
    sign: Ordering,
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<bool> {
    let slope_at = |point: &Value| b + a * point * Value::from(2);
    let demands = [
        (a.clone(), sign),
        (slope_at(&interval.from), sign.reverse()),
        (slope_at(&interval.to), sign),
        (b.pow(2) - a * c * Value::from(4), Ordering::Greater),
    ];
    let fails = |found: Ordering, wanted| times(found, wanted).is_le();
    let mut open = Vec::new();
    for (value, wanted) in &demands {
        match oracle.proved(value) {
            Some(found) if fails(found, *wanted) => return Ok(false),
            Some(_) => {}
            None => open.push((value, *wanted)),
        }
    }
    // One demand that fails is condition enough.
    open.sort_by_cached_key(|(value, wanted)| oracle.sign_at_numbers(value) == Some(*wanted));
    for (value, wanted) in open {
        if fails(oracle.sign(value)?, wanted) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a polynomial is proved to stay below `bound`. It lies within the range of its Bernstein
/// coefficients, which close in on it as the interval is halved (Cargo and Shisha, 1966).
pub fn stays_below(
    coefficients: &[Value],
    bound: &Value,
    interval: &Interval,
    oracle: &SignOracle,
    halvings: usize,
) -> bool {
    let (from, to) = (&interval.from, &interval.to);
    let mut control = transformed(coefficients, from, &(to - from));
    let (degree, mut binomial) = (control.len() as i64 - 1, Value::one());
    for (power, term) in (0..).zip(&mut control) {
        *term = term.scaled(&binomial.coefficient().recip());
        binomial = binomial * Value::fraction((degree - power).max(1), power + 1);
    }
    for lowest in 1..control.len() {
        for index in (lowest..control.len()).rev() {
            control[index] = &control[index] + &control[index - 1];
        }
    }
    let is_below = |point: &Value| oracle.proved(&(bound - point)).is_some_and(Ordering::is_ge);
    let [first, inner @ .., last] = control.as_slice() else {
        return control.iter().all(is_below);
    };
    if !is_below(first) || !is_below(last) {
        return false;
    }
    inner.iter().all(is_below)
        || halvings > 0
            && (interval
                .cut_at(&[(from + to) * Value::fraction(1, 2)])
                .iter())
            .all(|half| stays_below(coefficients, bound, half, oracle, halvings - 1))
}
