//! Eigenvalues that have a closed form. Numbers suggest one, and algebra proves it.

use super::equations::{Equations, determinant};
use super::mesh::{Mesh, parameter};
use crate::algebra::algebraic;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::functions;
use crate::algebra::linear::Echelon;
use crate::algebra::value::{Value, Variable};
use crate::budget;

/// What a proof may spend. Without one, the eigenvalue is still known to any number of digits.
const MOST_STEPS: u64 = 20_000_000;

/// A fraction that is near by chance only costs a proof that fails.
const LARGEST_DENOMINATOR: i64 = 120;
const NEARNESS: f64 = 1e-12;

/// The eigenvalue that lies in `bracket` that many `times`, if it is the root of a polynomial, a
/// fraction, or makes some piece a rational number of half-waves long.
pub fn recognised(mesh: &Mesh, bracket: &Enclosure, times: usize) -> Option<Value> {
    let is_inside = |own: &Value| {
        own.enclose(bracket.bits())
            .is_ok_and(|own| own.is_some_and(|own| bracket.contains(&own)))
    };
    let search = || {
        // With waves for its coefficients, the root of a polynomial would fill pages.
        if mesh.is_lumped() && mesh.has_waves() {
            return None;
        }
        if let Some(polynomial) = polynomial(mesh, &Assumptions::default()) {
            let factors = polynomial.factored().factors.into_iter();
            let roots = factors.filter_map(|(own, _)| {
                let linear = own.zero_in(&parameter()).map(|root| vec![root]);
                linear.or_else(|| algebraic::real_roots(&own.coefficients_in(&parameter())?))
            });
            let found: Vec<Value> = roots.flatten().filter(is_inside).collect();
            return algebraic::simplest(&<[Value; 1]>::try_from(found).ok()?[0]).ok();
        }
        let mut guesses = guesses(mesh, bracket);
        guesses.dedup();
        guesses.into_iter().filter(is_inside).find(|own| {
            null_space(mesh, own).is_some_and(|(_, system)| system.free_unknowns().len() >= times)
        })
    };
    budget::within(MOST_STEPS, search)?
}

/// The equations of `mesh` at an exact `eigenvalue`, and the same after elimination.
pub fn null_space(mesh: &Mesh, eigenvalue: &Value) -> Option<(Equations, Echelon)> {
    let known = Assumptions::default();
    let equations = Equations::of(
        &mesh.at(&[(parameter(), eigenvalue.clone())], &known).ok()?,
        &known,
    )
    .ok()?;
    let system = Echelon::new(equations.rows.iter().cloned(), equations.rows.len()).ok()?;
    Some((equations, system))
}

/// The characteristic polynomial, if the parameter is in no piece, as where all mass is at points.
pub fn polynomial(mesh: &Mesh, known: &Assumptions) -> Option<Value> {
    mesh.is_lumped().then_some(())?;
    let determinant = || determinant(&Equations::of(mesh, known).ok()?.rows).ok();
    Some(budget::within(MOST_STEPS, determinant)??.numerator())
}

/// The root after `index` others of the polynomial with `all` these coefficients, if it has two at
/// most, and all are positive.
pub fn in_symbols(all: &[Value], index: usize, known: &Assumptions) -> Option<Value> {
    let monic: Vec<Value> = all
        .iter()
        .map(|own| own.over(all.last()?).ok())
        .collect::<Option<_>>()?;
    match (&monic[..], index) {
        ([constant, _], 0) => Some(-constant),
        ([constant, linear, _], 0 | 1) => {
            let middle = linear * Value::fraction(-1, 2);
            let spread = functions::sqrt(&(middle.pow(2) - constant), known).ok()?;
            Some(if index == 0 {
                middle - spread
            } else {
                middle + spread
            })
        }
        _ => None,
    }
}

fn guesses(mesh: &Mesh, bracket: &Enclosure) -> Vec<Value> {
    let (symbol, pi) = (parameter(), Value::from(Variable::Pi));
    let number = |own: &Value| Some(own.enclose_over(&symbol, bracket.clone()).ok()??.to_f64());
    let mut guesses = Vec::from_iter(fraction(bracket.to_f64()));
    for piece in &mesh.pieces {
        let [a, b] = piece.law.invariants();
        // A sine of rate γ has γ⁴ − aγ² + b = 0.
        let guess = |sign: f64| {
            let (middle, product) = (number(&a)? / 2.0, number(&b)?);
            let rate = (middle + sign * (middle * middle - product).sqrt()).sqrt();
            let half_waves = fraction(rate * number(&piece.length)? / std::f64::consts::PI)?;
            let square = (half_waves * &pi).over(&piece.length).ok()?.pow(2);
            (square.pow(2) - &a * square + &b)
                .numerator()
                .zero_in(&symbol)
        };
        guesses.extend([1.0, -1.0].into_iter().filter_map(guess));
    }
    guesses
}

fn fraction(number: f64) -> Option<Value> {
    (1..=LARGEST_DENOMINATOR).find_map(|below| {
        let above = number * below as f64;
        let is_whole = (above - above.round()).abs() < NEARNESS * above && above < 1e9;
        is_whole.then(|| Value::fraction(above.round() as i64, below))
    })
}
