//! The solution of z′ = A z + f for a constant matrix A with A⁴ + a A² + b = 0.
//!
//! By that equation the Maclaurin series of e^(Ax) has only four independent terms:
//! e^(Ax) = (A³ + aA) g + (A² + a) g′ + A g″ + g‴, where g solves g⁗ + a g″ + b g = 0 and starts as
//! x³/6 (Putzer 1966). The roots of λ⁴ + aλ² + b say to which functions g sums.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::harmonic;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::{self, required_sign};
use crate::algebra::error::Result;
use crate::algebra::functions::{self, cos, cosh, sin, sinh, sqrt};
use crate::algebra::value::{Value, Variable};

const X: &Variable = &Variable::Coordinate;

/// A square matrix by rows, whose eigenvalues come in pairs ±λ, and number four at most.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix(pub Vec<Vec<Value>>);

impl Matrix {
    fn of(size: usize, entry: impl Fn(usize, usize) -> Value) -> Self {
        let row = |i| (0..size).map(|j| entry(i, j)).collect();
        Self((0..size).map(row).collect())
    }

    fn times(&self, other: &Self) -> Self {
        let size = self.0.len();
        Self::of(size, |i, j| {
            (0..size).map(|k| &self.0[i][k] * &other.0[k][j]).sum()
        })
    }

    fn trace(&self) -> Value {
        self.0.iter().enumerate().map(|(i, row)| &row[i]).sum()
    }

    /// The a and b of its equation A⁴ + a A² + b = 0, by Newton's identities.
    pub fn invariants(&self) -> [Value; 2] {
        let square = self.times(self);
        let a = square.trace() * Value::fraction(-1, 2);
        let b = a.pow(2) * Value::fraction(1, 2)
            - square.times(&square).trace() * Value::fraction(1, 4);
        [a, b]
    }

    /// What multiplies g, g′, g″ and g‴ in e^(Ax).
    pub fn weights(&self) -> [Self; 4] {
        let (size, [a, _]) = (self.0.len(), self.invariants());
        let unit = Self::of(size, |i, j| i64::from(i == j).into());
        let square = self.times(self);
        let shifted = Self::of(size, |i, j| &square.0[i][j] + &a * &unit.0[i][j]);
        [shifted.times(self), shifted, self.clone(), unit]
    }
}

/// e^(Ax).
#[derive(Clone, Debug)]
pub struct Exponential {
    weights: [Matrix; 4],
    /// g, as a function of `x`.
    impulse: Value,
}

impl Exponential {
    pub fn new(matrix: &Matrix, known: &Assumptions) -> Result<Self> {
        Ok(Self {
            weights: matrix.weights(),
            impulse: Roots::of(&matrix.invariants(), known)?.impulse(known)?,
        })
    }

    /// The solution that is zero at `from`, but for a 1 in `component`.
    pub fn free(&self, component: usize, from: &Value, known: &Assumptions) -> Result<Vec<Value>> {
        let moved = Value::coordinate() - from;
        self.column(component, self.impulse.substitute(X, &moved, known)?)
    }

    /// The solution that is zero at `from`, where f has `rate` in `component`.
    pub fn forced(
        &self,
        component: usize,
        rate: &Value,
        from: &Value,
        known: &Assumptions,
    ) -> Result<Vec<Value>> {
        let (x, source) = (Value::coordinate(), Variable::auxiliary("#source"));
        let place = Value::from(&source);
        let kernel = self.impulse.substitute(X, &(&x - &place), known)?;
        let integrand = kernel * rate.substitute(X, &place, known)?;
        let response = calculus::integral(&integrand, &source, from, &x, known)?;
        self.column(component, harmonic(&response)?)
    }

    /// That column of e^(Ax), with `function` in the place of g.
    fn column(&self, component: usize, mut function: Value) -> Result<Vec<Value>> {
        let mut column = vec![Value::zero(); self.weights[0].0.len()];
        for (order, weights) in self.weights.iter().enumerate() {
            if order > 0 {
                function = calculus::derivative(&function, X)?;
            }
            for (entry, row) in column.iter_mut().zip(&weights.0) {
                *entry = &row[component] * &function + &*entry;
            }
        }
        Ok(column)
    }
}

/// The roots of λ⁴ + aλ² + b. A rate with a sign stands for ±rate if that is positive, and for
/// ±i rate if it is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Roots {
    Distinct([(Ordering, Value); 2]),
    Repeated(Ordering, Value),
    /// ±decay ± i turn.
    Complex([Value; 2]),
}

impl Roots {
    pub fn of([a, b]: &[Value; 2], known: &Assumptions) -> Result<Self> {
        let sign = |value: &Value| required_sign(value, "the form of the solution", known);
        let half = Value::fraction(1, 2);
        let fourth_root = |value: &Value| functions::power(value, &Value::fraction(1, 4), known);
        let root =
            |sign: Ordering, square: Value| sqrt(&(square * Value::from(sign as i64)), known);
        if b.is_zero() {
            return Ok(match sign(&-a)? {
                Equal => Self::Repeated(Equal, Value::zero()),
                own => Self::Distinct([(own, root(own, -a)?), (Equal, Value::zero())]),
            });
        }
        let middle = -a * &half;
        let discriminant = middle.pow(2) - b;
        let spread = match sign(b)? {
            Less => Greater,
            _ => sign(&discriminant)?,
        };
        Ok(match spread {
            Less if a.is_zero() => {
                let rate = fourth_root(&(b * Value::fraction(1, 4)))?;
                Self::Complex([rate.clone(), rate])
            }
            Less => {
                let size = sqrt(b, known)?;
                let [decay, turn] =
                    [&size + &middle, size - middle].map(|own| root(Greater, own * &half));
                Self::Complex([decay?, turn?])
            }
            Equal => {
                let own = sign(&middle)?;
                Self::Repeated(own, root(own, middle)?)
            }
            Greater if a.is_zero() => {
                let rate = fourth_root(&-b)?;
                Self::Distinct([(Greater, rate.clone()), (Less, rate)])
            }
            Greater => {
                let signs = match sign(b)? {
                    Less => [Greater, Less],
                    _ => [sign(&middle)?; 2],
                };
                let spread = sqrt(&discriminant, known)?;
                Self::Distinct([
                    (signs[0], root(signs[0], &middle + &spread)?),
                    (signs[1], root(signs[1], middle - spread)?),
                ])
            }
        })
    }

    /// The different sizes of their real and imaginary parts, other than zero.
    pub fn rates(&self) -> Vec<Value> {
        let mut rates = match self {
            Self::Distinct(pairs) => pairs.iter().map(|own| own.1.clone()).collect(),
            Self::Repeated(_, rate) => vec![rate.clone()],
            Self::Complex(rates) => rates.to_vec(),
        };
        rates.retain(|rate| !rate.is_zero());
        rates.dedup();
        rates
    }

    /// Roots of the same kind, with `others` in the place of its [rates](Self::rates).
    pub fn with_rates(&self, others: &[Value]) -> Self {
        let rates = self.rates();
        let image = |own: &Value| match rates.iter().position(|rate| rate == own) {
            Some(place) => others[place].clone(),
            None => Value::zero(),
        };
        match self {
            Self::Distinct(pairs) => Self::Distinct(pairs.each_ref().map(|p| (p.0, image(&p.1)))),
            Self::Repeated(sign, rate) => Self::Repeated(*sign, image(rate)),
            Self::Complex(rates) => Self::Complex(rates.each_ref().map(image)),
        }
    }

    /// The a and b that have these roots.
    pub fn invariants(&self) -> [Value; 2] {
        let [first, second] = match self {
            Self::Distinct(pairs) => pairs.each_ref().map(|own| square(own.0, &own.1)),
            Self::Repeated(sign, rate) => [square(*sign, rate), square(*sign, rate)],
            Self::Complex([decay, turn]) => {
                let (decay, turn) = (decay.pow(2), turn.pow(2));
                return [(&turn - &decay) * Value::from(2), (decay + turn).pow(2)];
            }
        };
        [-(&first + &second), first * second]
    }

    /// g, as a function of `x`.
    pub fn impulse(&self, known: &Assumptions) -> Result<Value> {
        let x = Value::coordinate();
        // The solution of s″ = ±rate² s that starts as x.
        let odd = |sign: Ordering, rate: &Value| match sign {
            Greater => sinh(&(rate * &x), known)?.over(rate),
            Less => sin(&(rate * &x), known)?.over(rate),
            Equal => Ok(x.clone()),
        };
        match self {
            Self::Distinct([first, second]) => {
                let gap = square(first.0, &first.1) - square(second.0, &second.1);
                (odd(first.0, &first.1)? - odd(second.0, &second.1)?).over(&gap)
            }
            Self::Repeated(Equal, _) => Ok(x.pow(3) * Value::fraction(1, 6)),
            Self::Repeated(sign, rate) => {
                let single = odd(*sign, rate)?;
                let twice = calculus::derivative(&single, X)? * &x - single;
                twice.over(&(square(*sign, rate) * Value::from(2)))
            }
            Self::Complex([decay, turn]) => {
                let impulse = cosh(&(decay * &x), known)? * odd(Less, turn)?
                    - cos(&(turn * &x), known)? * odd(Greater, decay)?;
                impulse.over(&((decay.pow(2) + turn.pow(2)) * Value::from(2)))
            }
        }
    }
}

fn square(sign: Ordering, rate: &Value) -> Value {
    rate.pow(2) * Value::from(sign as i64)
}
