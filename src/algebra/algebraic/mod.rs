//! Real roots of integer polynomials as exact values, whether or not radicals can write them.

mod radicals;
mod separation;

use crate::algebra::value::Definition;
use std::sync::{Arc, OnceLock};

pub use self::radicals::{in_radicals, quadratic_root};
pub use self::separation::vanishes;
use super::assumptions::Assumptions;
use super::enclosure::Enclosure;
use super::error::{AlgebraError, Result};
use super::number::{self, Integer, Rational};
use super::roots::{self, IsolatedRoot};
use super::univariate::Univariate;
use super::value::{Atom, Special, SpecialFunction, Value, Variable};

/// Past this degree, factoring and isolating would no longer answer at once.
pub const HIGHEST_DEGREE: usize = 60;

/// The precision that settles most comparisons, at which a root is enclosed only once.
const USUAL_BITS: u32 = Value::PRECISIONS[0];

/// One real root of an irreducible polynomial of degree 2 or more.
#[derive(Debug)]
pub struct RealRoot {
    /// Ascending by power, without a common factor, and the last positive.
    coefficients: Arc<[Integer]>,
    /// How many real roots are smaller.
    index: usize,
    isolated: IsolatedRoot,
    usual: OnceLock<Enclosure>,
    signature: String,
}

impl RealRoot {
    /// The root that `variable` stands for, if it stands for one.
    pub fn of(variable: &Variable) -> Option<&Self> {
        Some(variable.as_special()?.0)
    }
}

impl SpecialFunction for RealRoot {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        false
    }

    fn enclose(&self, _: &[Value], bits: u32) -> Result<Enclosure> {
        let enclose = || self.isolated.enclose(bits);
        Ok(match bits {
            USUAL_BITS => self.usual.get_or_init(enclose).clone(),
            _ => enclose(),
        })
    }

    fn definition(&self) -> Definition<'_> {
        Definition::Root {
            coefficients: &self.coefficients,
            index: self.index,
        }
    }
}

/// The real roots, ascending, of the irreducible polynomial with these coefficients of 1, x, x², …
/// `None` unless their ratios are rational.
pub fn real_roots(coefficients: &[Value]) -> Option<Vec<Value>> {
    let leading = coefficients.last()?.recip().ok()?;
    let monic = coefficients
        .iter()
        .map(|c| (c * &leading).as_rational().cloned());
    let monic: Vec<Rational> = monic.collect::<Option<_>>()?;
    if let [constant, _] = monic.as_slice() {
        return Some(vec![(-constant).into()]);
    }
    let common = (monic.iter()).fold(Integer::from(1), |m, c| number::lcm(&m, c.denom()));
    let whole = monic.iter().map(|c| c.numer() * (&common / c.denom()));
    let coefficients: Arc<[Integer]> = whole.collect();
    let isolated = roots::isolate(&coefficients).into_iter();
    let roots = isolated.enumerate().map(|(index, isolated)| {
        let root = RealRoot {
            signature: format!("root {index} of {coefficients:?}"),
            coefficients: coefficients.clone(),
            index,
            isolated,
            usual: OnceLock::new(),
        };
        Atom::Special(Special(Arc::new(root)), Vec::new()).into()
    });
    Some(roots.collect())
}

/// The real root of `polynomial` in x that is `count`-th from the least, counting from 1.
pub fn root(polynomial: &Value, count: usize) -> Result<Value> {
    const X: &Variable = &Variable::Coordinate;
    let is_plain = polynomial.variables().all(|variable| variable == X)
        && (polynomial.coefficients_in(X)).is_some_and(|all| all.len() <= HIGHEST_DEGREE + 1);
    if !is_plain || polynomial.is_zero() {
        return Err(AlgebraError::unsupported(
            format!(
                "`root` takes a polynomial in `x` with rational coefficients, of degree {HIGHEST_DEGREE} at most"
            ),
            "for any other equation, write `solve(a = b, s)`",
        ));
    }
    let factors = polynomial.factored().factors.into_iter();
    let each = factors.filter_map(|(factor, _)| real_roots(&factor.coefficients_in(X)?));
    let roots = Value::ascending(each.flatten(), |root| root);
    match count.checked_sub(1).and_then(|index| roots.get(index)) {
        Some(root) => simplest(root),
        None => Err(AlgebraError::undefined(format!(
            "there is no root {count}: real roots are counted from 1, and this polynomial has {}",
            roots.len()
        ))),
    }
}

/// `value` with each root in radicals where they can write it, and else to a power below its degree.
pub fn simplest(value: &Value) -> Result<Value> {
    let mut value = value.clone();
    if !value.holds_any(&|variable| RealRoot::of(variable).is_some()) {
        return Ok(value);
    }
    for variable in value.all_variables() {
        let Some(root) = RealRoot::of(&variable) else {
            continue;
        };
        let polynomial: Vec<Value> = root.coefficients.iter().cloned().map(Value::from).collect();
        if let Some(dividend) = value.coefficients_in(&variable) {
            let scale = polynomial[polynomial.len() - 1].recip()?;
            let monic = Univariate::new(polynomial.iter().map(|c| c * &scale).collect());
            let (_, rest) = Univariate::new(dividend).divided(&monic);
            value = polynomial_at(rest.coefficients(), &Value::from(&variable));
        }
        let known = Assumptions::with_either_sign(value.symbols());
        let mut sign = |constant: &Value| {
            let sign = constant.constant_sign();
            sign.ok_or_else(|| AlgebraError::undefined("a root is too near to another"))
        };
        if let Some(mut radicals) = in_radicals(&polynomial, &known, &mut sign)? {
            value = value.substitute(&variable, &radicals.swap_remove(root.index), &known)?;
        }
    }
    Ok(value)
}

/// The polynomial with these coefficients of 1, t, t², … at t = `point`.
pub fn polynomial_at(coefficients: &[Value], point: &Value) -> Value {
    (coefficients.iter().rev()).fold(Value::zero(), |sum, next| sum * point + next)
}

/// The coefficients in t of the polynomial at `origin` + `scale` t.
pub fn transformed(coefficients: &[Value], origin: &Value, scale: &Value) -> Vec<Value> {
    let mut result = coefficients.to_vec();
    if !origin.is_zero() {
        for lowest in 0..result.len() {
            for index in (lowest + 1..result.len()).rev() {
                result[index - 1] = &result[index - 1] + &result[index] * origin;
            }
        }
    }
    let scaled = result.iter().zip(0..);
    scaled.map(|(c, power)| c * scale.pow(power)).collect()
}
