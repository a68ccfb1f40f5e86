//! A value of one variable, compiled so that its Taylor coefficients can be enclosed.
//!
//! Each coefficient follows from those before it by a recurrence, and those of an atom from the
//! series of its derivative (R. E. Moore, *Interval Analysis*, 1966, chapter 11). So no function
//! has a rule of its own, and one that is known only by a differential equation is served too.

use std::collections::BTreeMap;

use crate::algebra::calculus::derivative;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::Result;
use crate::algebra::number::Rational;
use crate::algebra::value::{Atom, Poly, Special, Value, Variable};
use crate::budget;

/// The coefficients f, f′, f″/2, …, as far as they can be enclosed.
pub type Coefficients = Vec<Enclosure>;

/// Past this degree, a polynomial is quicker as a sum of powers than by Horner's rule.
const HIGHEST_DENSE_DEGREE: u32 = 16;

/// An iteration carries an enclosure through one more equation of a system, and none has so many.
const MOST_PICARD_ITERATIONS: usize = 8;

#[derive(Debug)]
pub struct TaylorProgram {
    /// Each fills one slot from earlier ones. Those after `result` serve the atoms' derivatives.
    operations: Vec<TaylorRecurrence>,
    result: usize,
    constants: Vec<Value>,
}

#[derive(Debug)]
enum TaylorRecurrence {
    /// The constants that multiply 1, x, x², …
    Polynomial(std::ops::Range<usize>),
    Sum(Vec<usize>),
    Product(usize, usize),
    Reciprocal(usize),
    Atom {
        atom: Atom,
        arguments: Vec<usize>,
        derivative: Option<usize>,
    },
}

impl TaylorProgram {
    /// Compiles `value`, whose only symbol is `variable`.
    pub fn new(value: &Value, variable: &Variable) -> Result<Self> {
        let mut compiler = TaylorCompiler {
            variable,
            operations: Vec::new(),
            constants: Vec::new(),
            slots: BTreeMap::new(),
        };
        let result = compiler.value(value);
        let mut slot = 0;
        while let Some(operation) = compiler.operations.get(slot) {
            if let TaylorRecurrence::Atom { atom, .. } = operation
                && !is_opaque(atom, variable)
            {
                let rate = compiler.value(&derivative(&atom.clone().into(), variable)?);
                if let TaylorRecurrence::Atom { derivative, .. } = &mut compiler.operations[slot] {
                    *derivative = Some(rate);
                }
            }
            slot += 1;
        }
        Ok(Self {
            operations: compiler.operations,
            result,
            constants: compiler.constants,
        })
    }

    /// `None` if `bits` are too few to enclose some constant.
    pub fn at_precision(&self, bits: u32) -> Result<Option<Interpreter<'_>>> {
        let constants = self.constants.iter().map(|constant| constant.enclose(bits));
        let constants: Option<Vec<Enclosure>> = constants.collect::<Result<_>>()?;
        Ok(constants.map(|constants| Interpreter {
            program: self,
            constants,
            bits,
        }))
    }
}

/// Whether `atom` has values only at single points of `variable`, and no enclosure between them.
pub fn is_opaque(atom: &Atom, variable: &Variable) -> bool {
    let Atom::Special(Special(function), arguments) = atom else {
        return false;
    };
    (arguments.iter().enumerate()).any(|(index, argument)| {
        argument.depends_on(variable) && !function.has_differential_equation(index)
    })
}

struct TaylorCompiler<'a> {
    variable: &'a Variable,
    operations: Vec<TaylorRecurrence>,
    constants: Vec<Value>,
    slots: BTreeMap<(Variable, i32), usize>,
}

impl TaylorCompiler<'_> {
    fn push(&mut self, operation: TaylorRecurrence) -> usize {
        self.operations.push(operation);
        self.operations.len() - 1
    }

    fn polynomial(&mut self, coefficients: Vec<Value>) -> usize {
        let start = self.constants.len();
        self.constants.extend(coefficients);
        self.push(TaylorRecurrence::Polynomial(start..self.constants.len()))
    }

    fn value(&mut self, value: &Value) -> usize {
        if value.is_constant() {
            return self.polynomial(vec![value.clone()]);
        }
        let exponentials = value.exponentials();
        let mut product = match value.numerator_sum() {
            Some(sum) => self.sum(sum, &exponentials),
            None => self.term(Value::one(), &exponentials),
        };
        let scale = self.polynomial(vec![value.coefficient().clone().into()]);
        let others = value.powers().iter().filter(|(v, _)| v.as_exp().is_none());
        let scale = self.times_powers(scale, others);
        product = self.push(TaylorRecurrence::Product(product, scale));
        for (sum, times) in value.denominator_sums() {
            let sum = self.sum(sum, &Value::one());
            let power = self.power(sum, -(times as i32));
            product = self.push(TaylorRecurrence::Product(product, power));
        }
        product
    }

    /// `sum` × `factor`. Constants are added exactly before they are enclosed, since they often cancel.
    fn sum(&mut self, sum: &Poly, factor: &Value) -> usize {
        let variable = self.variable;
        let is_dense = sum.degree(variable) <= HIGHEST_DENSE_DEGREE;
        let is_factor = |other: &Variable| !other.is_constant() && (other != variable || !is_dense);
        let groups = Value::from(sum.clone()).collect_by(is_factor);
        let terms = groups.into_iter();
        let terms = terms.map(|(monomial, rest)| self.term(rest, &(monomial * factor)));
        let terms = terms.collect();
        self.push(TaylorRecurrence::Sum(terms))
    }

    /// The normal form splits an exponential into factors, whose enclosures would not cancel.
    fn term(&mut self, polynomial: Value, monomial: &Value) -> usize {
        let coefficients = polynomial.coefficients_in(self.variable);
        let slot = self.polynomial(coefficients.unwrap_or_else(|| vec![polynomial]));
        let (mut powers, mut exponent) = (Vec::new(), Value::zero());
        let is_split = monomial.exponentials().powers().len() > 1;
        for (variable, times) in monomial.powers() {
            match variable.as_exp().filter(|_| is_split) {
                Some(own) => exponent = exponent + own * Value::from(i64::from(*times)),
                None => powers.push((variable.clone(), *times)),
            }
        }
        if !exponent.is_zero() {
            powers.push((Atom::Exp(exponent).into(), 1));
        }
        self.times_powers(slot, powers.iter())
    }

    fn times_powers<'p>(
        &mut self,
        slot: usize,
        powers: impl Iterator<Item = &'p (Variable, i32)>,
    ) -> usize {
        powers.fold(slot, |product, (variable, exponent)| {
            let power = self.variable_to(variable, *exponent);
            self.push(TaylorRecurrence::Product(product, power))
        })
    }

    fn power(&mut self, base: usize, exponent: i32) -> usize {
        if exponent == 1 {
            return base;
        }
        let operation = if exponent < 0 {
            TaylorRecurrence::Reciprocal(self.power(base, -exponent))
        } else if exponent % 2 == 0 {
            let half = self.power(base, exponent / 2);
            TaylorRecurrence::Product(half, half)
        } else {
            TaylorRecurrence::Product(self.power(base, exponent - 1), base)
        };
        self.push(operation)
    }

    fn variable_to(&mut self, variable: &Variable, exponent: i32) -> usize {
        let key = (variable.clone(), exponent);
        if let Some(&slot) = self.slots.get(&key) {
            return slot;
        }
        let slot = match variable.as_atom() {
            _ if exponent != 1 => {
                let base = self.variable_to(variable, 1);
                self.power(base, exponent)
            }
            _ if variable == self.variable => self.polynomial(vec![Value::zero(), Value::one()]),
            Some(Atom::Part(part)) => self.value(part.definition()),
            Some(atom) if !variable.is_constant() => {
                let arguments = atom.arguments().iter().map(|u| self.value(u)).collect();
                self.push(TaylorRecurrence::Atom {
                    atom: atom.clone(),
                    arguments,
                    derivative: None,
                })
            }
            _ => self.polynomial(vec![variable.into()]),
        };
        self.slots.insert(key, slot);
        slot
    }
}

/// A program at one precision.
pub struct Interpreter<'a> {
    program: &'a TaylorProgram,
    constants: Vec<Enclosure>,
    bits: u32,
}

/// What is known of a function within `offsets` of a centre.
pub struct TaylorForm {
    pub at_centre: Coefficients,
    /// Each holds that coefficient about any point of the interval.
    pub throughout: Coefficients,
    offsets: Enclosure,
}

impl TaylorForm {
    /// Holds the function on the whole interval: Taylor's theorem, with the remainder of each order.
    pub fn range(&self) -> Option<Enclosure> {
        let (last, lower) = self.throughout.split_last()?;
        let orders = self.at_centre.iter().zip(lower).rev();
        Some(orders.fold(last.clone(), |rest, (at_centre, throughout)| {
            (at_centre + &(&self.offsets * &rest)).intersection(throughout)
        }))
    }

    pub fn differentiate(&mut self) {
        for series in [&mut self.at_centre, &mut self.throughout] {
            let higher = series.iter().zip(0..).skip(1);
            *series = higher
                .map(|(c, k)| c * &Enclosure::integer(k, c.bits()))
                .collect();
        }
    }
}

impl Interpreter<'_> {
    /// The coefficient of this order at `point`.
    pub fn coefficient(&self, point: &Enclosure, order: usize) -> Option<Enclosure> {
        let mut slots = self.slots(&[point], order, &BTreeMap::new());
        slots
            .swap_remove(self.program.result)
            .into_iter()
            .nth(order)
    }

    pub fn expansion(&self, interval: &Enclosure, order: usize) -> TaylorForm {
        let centre = interval.centre();
        let offsets = interval - &centre;
        let mut at_centre = self.slots(&[&centre], order, &BTreeMap::new());
        let place = [&centre, &offsets];
        let mut throughout = match self.specials_throughout(place, &at_centre) {
            Some(specials) => {
                (self.slots(&place, order, &specials)).swap_remove(self.program.result)
            }
            None => Coefficients::new(),
        };
        let at_centre = at_centre.swap_remove(self.program.result);
        throughout.truncate(at_centre.len() + 1);
        TaylorForm {
            at_centre,
            throughout,
            offsets,
        }
    }

    /// The range of each special function, by its slot. A solution stays within bounds that its
    /// integral equation maps into themselves (Picard and Lindelöf).
    fn specials_throughout(
        &self,
        place: [&Enclosure; 2],
        at_centre: &[Coefficients],
    ) -> Option<BTreeMap<usize, Enclosure>> {
        let (mut ranges, mut rates) = (BTreeMap::new(), Vec::new());
        for (slot, operation) in self.program.operations.iter().enumerate() {
            if let TaylorRecurrence::Atom {
                atom: Atom::Special(..),
                derivative,
                ..
            } = operation
            {
                ranges.insert(slot, at_centre[slot].first()?.clone());
                rates.push((slot, (*derivative)?));
            }
        }
        if rates.is_empty() {
            return Some(ranges);
        }
        for _ in 0..MOST_PICARD_ITERATIONS {
            let (slots, mut is_contained) = (self.slots(&place, 1, &ranges), true);
            for &(slot, rate) in &rates {
                let change = place[1] * slots[rate].first()?;
                let reached = &at_centre[slot][0] + &change;
                if !ranges[&slot].contains(&reached) {
                    is_contained = false;
                    ranges.insert(slot, &reached + &change);
                }
            }
            if is_contained {
                return Some(ranges);
            }
        }
        None
    }

    /// The series of each slot about the sum of `place`, with these values for special functions.
    fn slots(
        &self,
        place: &[&Enclosure],
        order: usize,
        specials: &BTreeMap<usize, Enclosure>,
    ) -> Vec<Coefficients> {
        let TaylorProgram {
            operations, result, ..
        } = self.program;
        let mut slots = vec![Coefficients::new(); operations.len()];
        for k in 0..=order {
            let needed = if k < order { slots.len() } else { result + 1 };
            for (slot, operation) in operations[..needed].iter().enumerate() {
                if let TaylorRecurrence::Polynomial(constants) = operation {
                    if k == 0 {
                        slots[slot] =
                            self.shifted(&self.constants[constants.clone()], place, order);
                    }
                } else if slots[slot].len() == k {
                    let known = specials.get(&slot).filter(|_| k == 0).cloned();
                    let next = known.or_else(|| self.next(operation, &slots[slot], &slots));
                    slots[slot].extend(next);
                }
            }
        }
        slots
    }

    /// Shifting to the centre first keeps a polynomial as small as it is near its own roots.
    fn shifted(
        &self,
        coefficients: &[Enclosure],
        place: &[&Enclosure],
        order: usize,
    ) -> Coefficients {
        let mut series = coefficients.to_vec();
        for (index, shift) in place.iter().enumerate() {
            let is_last = index + 1 == place.len();
            for lowest in (0..series.len()).take_while(|lowest| !is_last || *lowest <= order) {
                self.pay(series.len() - lowest - 1);
                for k in (lowest + 1..series.len()).rev() {
                    series[k - 1] = &series[k - 1] + &(&series[k] * shift);
                }
            }
        }
        series.resize(order + 1, self.integer(0));
        series
    }

    /// The coefficient that follows those in `own`.
    fn next(
        &self,
        operation: &TaylorRecurrence,
        own: &Coefficients,
        slots: &[Coefficients],
    ) -> Option<Enclosure> {
        let k = own.len();
        match operation {
            TaylorRecurrence::Polynomial(_) => None,
            TaylorRecurrence::Sum(terms) => {
                self.pay(terms.len() / 2);
                (terms.iter()).try_fold(self.integer(0), |sum, term| {
                    Some(&sum + slots[*term].get(k)?)
                })
            }
            TaylorRecurrence::Product(a, b) if a == b && k == 0 => Some(slots[*a].first()?.powi(2)),
            TaylorRecurrence::Product(a, b) => {
                Some(self.convolution(slots[*a].get(..=k)?, slots[*b].get(..=k)?))
            }
            TaylorRecurrence::Reciprocal(a) if k == 0 => slots[*a].first()?.recip(),
            TaylorRecurrence::Reciprocal(a) => {
                Some(-&(&self.convolution(slots[*a].get(1..=k)?, own) * &own[0]))
            }
            TaylorRecurrence::Atom {
                atom, arguments, ..
            } if k == 0 => {
                let arguments = arguments.iter().map(|slot| slots[*slot].first().cloned());
                self.atom(atom, &arguments.collect::<Option<Vec<_>>>()?)
            }
            TaylorRecurrence::Atom {
                atom: Atom::Step(_),
                ..
            } => own[0].sign().map(|_| self.integer(0)),
            TaylorRecurrence::Atom { derivative, .. } => {
                self.pay(2);
                Some(slots[(*derivative)?].get(k - 1)? * &self.integer(k).recip()?)
            }
        }
    }

    fn atom(&self, atom: &Atom, arguments: &[Enclosure]) -> Option<Enclosure> {
        match atom {
            Atom::Special(Special(function), written) => {
                // These are numerical, with errors far above the rounding of an argument.
                let exact = |(written, number): (&Value, &Enclosure)| match written.is_constant() {
                    true => Some(written.clone()),
                    false if self.bits > Value::PRECISIONS[0] => Some(number.midpoint().into()),
                    false => Rational::from_float(number.to_f64()).map(Value::from),
                };
                let exact: Option<Vec<Value>> = written.iter().zip(arguments).map(exact).collect();
                function.enclose(&exact?, self.bits).ok()
            }
            Atom::Step(_) if arguments[0].sign().is_none_or(|sign| sign.is_eq()) => {
                Some(self.integer(0).hull(self.integer(1)))
            }
            _ => {
                // A series of about this many terms is summed.
                self.pay(20 + 3 * self.bits.isqrt() as usize);
                atom.elementary(arguments)
            }
        }
    }

    /// Σ aᵢ bₙ₋ᵢ.
    fn convolution(&self, a: &[Enclosure], b: &[Enclosure]) -> Enclosure {
        let pairs = a.iter().zip(b.iter().rev());
        let pairs = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
        pairs.fold(self.integer(0), |sum, (a, b)| {
            self.pay(1);
            &sum + &(a * b)
        })
    }

    fn integer(&self, value: usize) -> Enclosure {
        Enclosure::integer(value, self.bits)
    }

    /// Pays for this many products of enclosures, each added to a sum.
    fn pay(&self, products: usize) {
        budget::spend(products * (8 + (self.bits as usize / 64).pow(2) / 8));
    }
}
