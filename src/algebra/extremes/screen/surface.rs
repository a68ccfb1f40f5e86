//! A function of two variables as a sum of products of functions of one, and its Taylor series.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::extremes::numeric;
use crate::algebra::extremes::oracle::SignOracle;
use crate::algebra::isolation::{TaylorProgram, is_opaque};
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::budget;

pub const BITS: u32 = Value::PRECISIONS[0];

/// A higher power is expanded like any other function.
pub const HIGHEST_DEGREE: usize = 12;

/// The order of the Taylor series that stand for other functions in the screen.
const ORDER: usize = 8;

/// A function, with the bits of the centre and the radius of an interval.
type FunctionOnInterval = (Value, [u64; 2]);

/// The units in which two variables, and the values that depend on them, are plain numbers.
pub struct Scale {
    pub variables: [Variable; 2],
    pub units: [Value; 2],
    oracle: SignOracle,
    /// Positive. The first value that is not zero sets it.
    height: OnceCell<Value>,
    /// The series of each function of one variable, by the centre and the radius of its interval.
    series: RefCell<BTreeMap<FunctionOnInterval, Option<Vec<Enclosure>>>>,
}

/// Σ c f(u) g(v), in the units of a [`Scale`].
#[derive(Debug, Hash)]
pub struct Surface {
    functions: [Vec<Function>; 2],
    /// The indices of f and g, and c.
    terms: Vec<([usize; 2], Value)>,
}

#[derive(Debug, Hash, PartialEq)]
enum Function {
    Power(usize),
    Other(Value),
}

/// Row i and column j hold the coefficient of the i-th power of one offset and the j-th of the other.
/// The remainders are in the last row and column, so it holds the function and its derivatives.
pub type Series = Vec<Vec<Enclosure>>;

/// Whether `value` is a sum of products of smooth functions of each of `variables`.
pub fn is_separable(value: &Value, variables: [&Variable; 2]) -> bool {
    let is_mixed = |own: &Value| variables.iter().all(|v| own.depends_on(v));
    let is_unfit = |own: &Variable| {
        own.as_atom().is_some_and(|atom| {
            let is_hidden =
                |v: &&Variable| is_opaque(atom, v) || own.as_part().is_some() && own.depends_on(v);
            own.as_step().is_none() && (is_mixed(&own.into()) || variables.iter().any(is_hidden))
        })
    };
    let (divisors, _) = value.split_denominator(|own| own.depends_on(variables[0]));
    !value.holds_any(&is_unfit) && !divisors.iter().any(|(own, _)| is_mixed(own))
}

pub fn is_polynomial(value: &Value, variables: &[&Variable]) -> bool {
    let moves = |own: &Variable| variables.iter().any(|v| own.depends_on(v));
    (value.variables()).all(|own| own.as_atom().is_none() || !moves(own))
        && value.split_denominator(moves).0.is_empty()
}

/// The variable that stands for one axis in its unit.
fn measured(axis: usize) -> Variable {
    Variable::auxiliary(["#u", "#v"][axis])
}

impl Scale {
    /// For two variables, each with some value of it that is not zero.
    pub fn new(axes: [(&Variable, &Value); 2], oracle: &SignOracle) -> Option<Self> {
        let oracle = oracle.apart();
        let [first, second] = axes.map(|(_, size)| unit_of(size, &oracle));
        Some(Self {
            variables: axes.map(|(variable, _)| variable.clone()),
            units: [first?, second?],
            oracle,
            height: OnceCell::new(),
            series: RefCell::default(),
        })
    }

    /// A value of one of the variables, in its unit.
    pub fn place(&self, axis: usize, place: &Value) -> Option<f64> {
        ratio(place, &self.units[axis])
    }

    /// `value`, which is smooth where the variables are within `home`.
    pub fn surface(&self, value: &Value, home: [[f64; 2]; 2]) -> Option<Surface> {
        let [u, v] = &self.variables;
        let moves = |own: &Variable| own.depends_on(u) || own.depends_on(v);
        let mut surface = Surface {
            functions: Default::default(),
            terms: Vec::new(),
        };
        if !is_polynomial(value, &[u, v]) {
            surface.separate(&self.in_units(value, home)?)?;
            return Some(surface);
        }
        for (monomial, mut coefficient) in value.collect_by(moves) {
            let powers = [u, v].map(|own| monomial.exponent_of(own).unsigned_abs());
            for (unit, power) in self.units.iter().zip(powers).filter(|own| !own.0.is_one()) {
                coefficient = coefficient * unit.pow(power);
            }
            let functions = [0, 1].map(|axis| Value::from(measured(axis)).pow(powers[axis]));
            surface.add(
                functions,
                self.in_height(&coefficient, || Some(coefficient.clone()))?,
            )?;
        }
        Some(surface)
    }

    /// `value` over the unit of height. If there is none yet, it is that of `size`.
    fn in_height(&self, value: &Value, size: impl FnOnce() -> Option<Value>) -> Option<Value> {
        if self.height.get().is_none() {
            self.height.set(unit_of(&size()?, &self.oracle)?).ok()?;
        }
        match self.height.get()? {
            height if height.is_one() => Some(value.clone()),
            height => value.over(height).ok(),
        }
    }

    fn in_units(&self, value: &Value, home: [[f64; 2]; 2]) -> Option<Value> {
        is_separable(value, self.variables.each_ref()).then_some(())?;
        let (mut known, mut images): (Assumptions, _) = (self.oracle.known().clone(), Vec::new());
        for axis in (0..2).filter(|axis| value.depends_on(&self.variables[*axis])) {
            let [from, to] = home[axis].map(|end| Rational::from_float(end).map(Value::from));
            let own = Value::from(measured(axis));
            known = known.with_between(&own, [&from?, &to?]);
            images.push((self.variables[axis].clone(), own * &self.units[axis]));
        }
        let value = value.substitute_all(&images, &known).ok()?;
        let moves = |own: &Value| (0..2).any(|axis| own.depends_on(&measured(axis)));
        let is_alone = (value.symbols().iter()).all(|own| moves(&own.into()));
        self.in_height(&value, || match is_alone {
            true => Some(Value::one()),
            false => Some(numeric::split(&value, moves).ok()?.1),
        })
    }

    /// The series of `surface` about the centres of two intervals, each given with its radius.
    pub(super) fn series(
        &self,
        surface: &Surface,
        numbers: &[Enclosure],
        region: [[f64; 2]; 2],
    ) -> Option<Series> {
        let of_other = |function: &Value, axis: usize| {
            let [centre, radius] = region[axis];
            let key = (function.clone(), region[axis].map(f64::to_bits));
            let expand = || {
                expanded(
                    function,
                    axis,
                    &Enclosure::around(centre, radius, BITS)?,
                    ORDER,
                )
            };
            (self.series.borrow_mut().entry(key).or_insert_with(expand)).clone()
        };
        let [u, v] =
            region.map(|[centre, _]| Some(Enclosure::of(&Rational::from_float(centre)?, BITS)));
        surface.combined(numbers, [&u?, &v?], &of_other)
    }
}

/// What is positive, and leaves a number when `size` is divided by it.
fn unit_of(size: &Value, oracle: &SignOracle) -> Option<Value> {
    if size.is_constant() {
        return Some(Value::one());
    }
    let unit = size.primitive();
    let sign = oracle.proved(&unit).filter(|sign| sign.is_ne())?;
    Some(unit * Value::from(sign as i64))
}

/// `value` over `unit`, if that is a number that is good to the last bits of a float.
pub fn ratio(value: &Value, unit: &Value) -> Option<f64> {
    let ratio = value.over(unit).ok()?;
    let is_plain = ratio.is_constant() && !ratio.is_approximate();
    let float = is_plain.then(|| ratio.to_f64().ok())??;
    // Far from both ends of the range of floats, so that products keep their precision.
    (ratio.is_zero() || (1e-50..1e50).contains(&float.abs())).then_some(float)
}

impl Surface {
    fn separate(&mut self, value: &Value) -> Option<()> {
        let variables = [0, 1].map(measured);
        let apart = |value: &Value, axis: usize| {
            let moves = |own: &Variable| own.depends_on(&variables[axis]);
            let (divisors, above) = value.split_denominator(moves);
            let below =
                (divisors.iter()).map(|(own, times)| own.checked_pow(-i64::from(*times)).ok());
            let below: Value = below.product::<Option<_>>()?;
            let groups = above.collect_by(moves).into_iter();
            Some(groups.map(move |(monomial, rest)| (monomial * &below, rest)))
        };
        for (first, rest) in apart(value, 0)? {
            for (second, number) in apart(&rest, 1)? {
                self.add([first.clone(), second], number)?;
            }
        }
        Some(())
    }

    /// `None` if the term has other symbols.
    fn add(&mut self, functions: [Value; 2], number: Value) -> Option<()> {
        number.is_constant().then_some(())?;
        let mut indices = [0; 2];
        for (axis, value) in functions.into_iter().enumerate() {
            let (variable, all) = (measured(axis), &mut self.functions[axis]);
            let is_power = value.is_monomial() && value.variables().all(|own| *own == variable);
            let function = match usize::try_from(value.exponent_of(&variable)) {
                Ok(power @ ..=HIGHEST_DEGREE) if is_power => Function::Power(power),
                _ if value.symbols().iter().all(|own| *own == variable) => Function::Other(value),
                _ => return None,
            };
            indices[axis] = all
                .iter()
                .position(|own| *own == function)
                .unwrap_or_else(|| {
                    all.push(function);
                    all.len() - 1
                });
        }
        self.terms.push((indices, number));
        Some(())
    }

    /// Whether its series end along this axis.
    pub fn is_polynomial_in(&self, axis: usize) -> bool {
        (self.functions[axis].iter()).all(|own| matches!(own, Function::Power(_)))
    }

    /// Each c, enclosed.
    pub fn numbers(&self, bits: u32) -> Option<Vec<Enclosure>> {
        let enclosed = |number: &Value| match number.as_rational() {
            Some(number) => Some(Enclosure::of(number, bits)),
            None => number.enclose(bits).ok()?,
        };
        self.terms.iter().map(|(_, own)| enclosed(own)).collect()
    }

    /// Its series about the centres of `region`, which holds throughout it.
    pub fn series(
        &self,
        numbers: &[Enclosure],
        region: &[Enclosure; 2],
        order: usize,
    ) -> Option<Series> {
        let of_other =
            |function: &Value, axis: usize| expanded(function, axis, &region[axis], order);
        let [u, v] = region.each_ref().map(Enclosure::centre);
        self.combined(numbers, [&u, &v], &of_other)
    }

    fn combined(
        &self,
        numbers: &[Enclosure],
        centres: [&Enclosure; 2],
        of_other: &dyn Fn(&Value, usize) -> Option<Vec<Enclosure>>,
    ) -> Option<Series> {
        let [first, second] = [0, 1].map(|axis| {
            let each = self.functions[axis].iter().map(|function| match function {
                Function::Power(power) => Some(binomial_series(centres[axis], *power)),
                Function::Other(value) => of_other(value, axis),
            });
            each.collect::<Option<Vec<_>>>()
        });
        let (first, second) = (first?, second?);
        let [height, width] =
            [&first, &second].map(|all| all.iter().map(Vec::len).fold(1, usize::max));
        let zeros = vec![Enclosure::integer(0, centres[0].bits()); width];
        let add = |sum: &mut [Enclosure], factor: &Enclosure, more: &[Enclosure]| {
            budget::spend(8 * more.len());
            for (own, term) in sum.iter_mut().zip(more).filter(|own| !own.1.is_zero()) {
                *own = &*own + &(factor * term);
            }
        };
        let mut multiples = vec![zeros.clone(); first.len()];
        for (([row, column], _), number) in self.terms.iter().zip(numbers) {
            add(&mut multiples[*row], number, &second[*column]);
        }
        let mut series = vec![zeros; height];
        for (function, multiple) in first.iter().zip(&multiples) {
            (series.iter_mut().zip(function)).for_each(|(row, factor)| add(row, factor, multiple));
        }
        Some(series)
    }
}

/// The coefficients of (`centre` + t) to the `power`.
fn binomial_series(centre: &Enclosure, power: usize) -> Vec<Enclosure> {
    let mut binomial = 1;
    let terms = (0..=power).map(|k| {
        let term = &Enclosure::integer(binomial, centre.bits()) * &centre.powi((power - k) as u32);
        binomial = binomial * (power - k) / (k + 1);
        term
    });
    terms.collect()
}

/// The Taylor coefficients about the centre of `interval`, the last of which holds the remainder.
fn expanded(
    function: &Value,
    axis: usize,
    interval: &Enclosure,
    order: usize,
) -> Option<Vec<Enclosure>> {
    let program = TaylorProgram::new(function, &measured(axis)).ok()?;
    let form = program
        .at_precision(interval.bits())
        .ok()??
        .expansion(interval, order);
    Some(
        [
            form.at_centre.get(..order)?,
            form.throughout.get(order..=order)?,
        ]
        .concat(),
    )
}
