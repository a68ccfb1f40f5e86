//! Numbers from exact values. Precision is raised until the answer is sure.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use num_traits::{ToPrimitive, Zero};

use super::{Atom, Poly, Value, Variable};
use crate::algebra::arbitrary;
use crate::algebra::enclosure::{Decimal, Enclosure};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::name::Name;
use crate::algebra::number::{self, Rational};
use crate::budget;

/// A probe is taken at one precision only, so it has bits to lose where terms cancel.
const PROBE_BITS: u32 = 192;

/// A numerical method gains nothing from the precisions past these.
const PRECISIONS_OF_ESTIMATES: usize = 3;

/// A value with no sure digit counts as zero only if it is known to be smaller than this.
const NEGLIGIBLE: f64 = 1e-9;

impl Value {
    /// The working precisions in bits, tried in turn.
    pub const PRECISIONS: [u32; 5] = [96, 256, 1024, 4096, 16_384];

    /// A result of a numerical method is good enough with this many sure bits, or about ten digits.
    pub const BITS_OF_AN_ESTIMATE: u32 = 32;

    /// An interval that holds this value, which has no symbols; `None` if `bits` are too few.
    pub fn enclose(&self, bits: u32) -> Result<Option<Enclosure>> {
        let mut evaluation = Evaluation {
            bits,
            known: BTreeMap::new(),
            is_probe: false,
        };
        let plain = evaluation.value(self)?;
        let is_tight = |found: &Enclosure| found.sure_bits() >= Self::BITS_OF_AN_ESTIMATE;
        if plain.as_ref().is_some_and(is_tight) || !self.is_approximate() {
            return Ok(plain);
        }
        let both = plain.into_iter().chain(evaluation.centred(self));
        Ok(both.max_by_key(Enclosure::sure_bits))
    }

    /// An interval that holds this value wherever its one `symbol` lies in `range`.
    pub fn enclose_over(&self, symbol: &Variable, range: Enclosure) -> Result<Option<Enclosure>> {
        Evaluation {
            bits: range.bits(),
            known: BTreeMap::from([(symbol.clone(), range)]),
            is_probe: false,
        }
        .value(self)
    }

    /// An interval that holds this value at one fixed point, where each symbol has a number that
    /// follows from its name. `None` if it has no value there.
    pub fn probe(&self) -> Option<Enclosure> {
        let mut evaluation = Evaluation {
            bits: PROBE_BITS,
            known: BTreeMap::new(),
            is_probe: true,
        };
        evaluation.value(self).ok()?
    }

    /// Whether the probe cannot tell this from zero. That is a hint, and no proof.
    pub fn seems_zero(&self) -> bool {
        (self.probe()).is_some_and(|probe| probe.sign().is_none_or(Ordering::is_eq))
    }

    /// What `read` makes of the first enclosure that is tight enough for it.
    pub fn refine<T>(&self, mut read: impl FnMut(&Enclosure) -> Option<T>) -> Result<Option<T>> {
        let tries = if self.is_approximate() {
            PRECISIONS_OF_ESTIMATES
        } else {
            Self::PRECISIONS.len()
        };
        for bits in Self::PRECISIONS.into_iter().take(tries) {
            if let Some(answer) = self.enclose(bits)?.as_ref().and_then(&mut read) {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// The sign of a value without symbols; `None` if it cannot be told from zero.
    pub fn constant_sign(&self) -> Option<Ordering> {
        match self.as_rational() {
            Some(number) => Some(number.numer().cmp(&Zero::zero())),
            None => self.refine(Enclosure::sign).ok().flatten(),
        }
    }

    /// `items` in ascending order of a `number` without symbols. Unlike `sort_by`, this cannot panic
    /// where some signs are not found.
    pub fn ascending<T>(items: impl Iterator<Item = T>, number: fn(&T) -> &Self) -> Vec<T> {
        items.fold(Vec::new(), |mut sorted, item| {
            let is_before =
                |own: &T| (number(own) - number(&item)).constant_sign() != Some(Ordering::Greater);
            sorted.insert(sorted.partition_point(is_before), item);
            sorted
        })
    }

    /// This value, which has no symbols, to `digits` significant digits, or to as many as are sure.
    /// `None` if it cannot be told from zero.
    pub fn to_decimal(&self, digits: u32) -> Result<Option<Decimal>> {
        if let Some(number) = self.as_rational() {
            return Ok(Some(Decimal::significant(number, digits)));
        }
        let mut tightest = None;
        let sure =
            self.refine(|enclosure| tightest.insert(enclosure.clone()).significant(digits))?;
        let fewer = |digits| tightest.as_ref()?.significant(digits);
        let sure = sure.or_else(|| (1..digits).rev().find_map(fewer));
        let is_small = |end: Rational| end.to_f64().is_some_and(|end| end.abs() < NEGLIGIBLE);
        let is_zero = |around: Enclosure| is_small(around.lower()) && is_small(around.upper());
        if sure.is_none() && !tightest.is_some_and(is_zero) {
            return Err(AlgebraError::unsupported(
                "not one digit of this is sure, even at the highest precision",
                "look for a divisor that is zero, or for numbers so far apart that large terms cancel",
            ));
        }
        Ok(sure)
    }

    /// The float nearest to this value, which has no symbols, as far as its precision goes.
    pub fn to_f64(&self) -> Result<f64> {
        if let Some(number) = self.as_rational().and_then(Rational::to_f64) {
            return Ok(number);
        }
        let wanted = match self.is_approximate() {
            true => Self::BITS_OF_AN_ESTIMATE,
            false => 64,
        };
        let mut best = None;
        self.refine(|enclosure| {
            best = Some(enclosure.to_f64());
            (enclosure.sure_bits() >= wanted).then_some(())
        })?;
        best.ok_or_else(|| AlgebraError::undefined("this has no real, finite value"))
    }
}

struct Evaluation {
    bits: u32,
    known: BTreeMap<Variable, Enclosure>,
    is_probe: bool,
}

/// A number between 1 and 2, scattered by the FNV-1a hash of `name`.
fn probe_of(name: &Name) -> Rational {
    let hash = name.as_str().bytes().fold(0x811c_9dc5_u32, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    let scattered = u64::from(hash.wrapping_mul(hash | 1).rotate_left(16));
    number::ratio(((1 << 32) + scattered).into(), (1_u64 << 32).into())
}

impl Evaluation {
    fn value(&mut self, value: &Value) -> Result<Option<Enclosure>> {
        budget::heed()?;
        for variable in value.variables() {
            if !self.known.contains_key(variable) {
                let Some(enclosure) = self.variable(variable)? else {
                    return Ok(None);
                };
                self.known.insert(variable.clone(), enclosure);
            }
        }
        let powers = value
            .powers()
            .iter()
            .map(|(v, exponent)| (self.known[v].clone(), *exponent));
        let above = value.numerator_sum().map(|sum| (self.sum(sum), 1));
        let below = value
            .denominator_sums()
            .map(|(sum, times)| (self.sum(sum), -(times as i32)));
        let coefficient = Enclosure::of(value.coefficient(), self.bits);
        Ok(powers
            .chain(above)
            .chain(below)
            .try_fold(coefficient, |product, (base, exponent)| {
                let base = if exponent < 0 { base.recip()? } else { base };
                Some(&product * &base.powi(exponent.unsigned_abs()))
            }))
    }

    /// `value` at the middle of each numerical estimate in it, give or take what their errors do to
    /// it one by one. Plain intervals count an error afresh in every term, even where terms cancel
    /// (the centred form of Moore, *Interval Analysis*, 1966).
    fn centred(&mut self, value: &Value) -> Option<Enclosure> {
        /// Covers the terms of second order.
        const CAUTION: f64 = 2.0;
        let mut estimates = Vec::new();
        for variable in value.variables().collect::<BTreeSet<_>>() {
            if Value::from(variable).is_approximate() {
                let known = self.known.get_mut(variable)?;
                let [middle, upper] = [known.midpoint(), known.upper()];
                *known = Enclosure::of(&middle, self.bits);
                estimates.push((variable, Enclosure::of(&upper, self.bits)));
            }
        }
        let centre = self.value(value).ok()??;
        if centre.sure_bits() < Value::BITS_OF_AN_ESTIMATE {
            // Rounding is what spoils it, and only more bits will help.
            return None;
        }
        let mut spread = 0.0;
        for (variable, upper) in estimates {
            let middle = self.known.insert(variable.clone(), upper)?;
            spread += (&self.value(value).ok()?? - &centre).to_f64().abs();
            self.known.insert(variable.clone(), middle);
        }
        Some(&centre + &Enclosure::around(0.0, CAUTION * spread, self.bits)?)
    }

    fn sum(&self, sum: &Poly) -> Enclosure {
        budget::spend(sum.term_count() * (40 + self.bits as usize / 8));
        sum.terms().fold(
            Enclosure::of(&Rational::zero(), self.bits),
            |total, term| {
                let coefficient = Enclosure::of(
                    &Rational::from_integer(term.coefficient().clone()),
                    self.bits,
                );
                &total
                    + &term.powers().fold(coefficient, |product, (v, n)| {
                        &product * &self.known[v].powi(n)
                    })
            },
        )
    }

    fn variable(&mut self, variable: &Variable) -> Result<Option<Enclosure>> {
        if let Some(name) = arbitrary::probe_name(variable).filter(|_| self.is_probe) {
            return Ok(Some(Enclosure::of(&probe_of(&name), self.bits)));
        }
        let atom = match variable {
            Variable::Pi => return Ok(Some(Enclosure::pi(self.bits))),
            Variable::Atom(atom) => &**atom,
            symbol => {
                let name = symbol.name().filter(|_| self.is_probe);
                let name =
                    name.ok_or_else(|| AlgebraError::without_number(&Value::from(symbol)))?;
                return Ok(Some(Enclosure::of(&probe_of(&name), self.bits)));
            }
        };
        Ok(match atom {
            Atom::Part(part) if self.is_probe => part.probe(),
            Atom::Part(part) => self.value(part.definition())?,
            Atom::Special(function, arguments) => Some(function.0.enclose(arguments, self.bits)?),
            _ => {
                let arguments = atom.arguments().iter().map(|u| self.value(u));
                let arguments: Option<Vec<Enclosure>> = arguments.collect::<Result<_>>()?;
                arguments.and_then(|arguments| atom.elementary(&arguments))
            }
        })
    }
}

impl Atom {
    /// This elementary function of other arguments; `None` unless it has a value at all of them.
    pub fn elementary(&self, arguments: &[Enclosure]) -> Option<Enclosure> {
        let u = arguments.first()?;
        match self {
            Self::Root(_) => u.sqrt(),
            Self::Log(_) => u.ln(),
            Self::Atan(_) => Some(u.atan()),
            Self::Exp(_) => u.exp(),
            Self::Sin(_) => Some(u.sin()),
            Self::Cos(_) => Some(u.cos()),
            Self::Power(_) => (&u.ln()? * &arguments[1]).exp(),
            Self::Step(_) => Some(Enclosure::integer(u8::from(u.sign()?.is_gt()), u.bits())),
            Self::Part(_) | Self::Special(..) => None,
        }
    }
}
