//! Numbers from a numerical search, as values that know they are approximate.

use crate::algebra::value::Definition;
use crate::algebra::value::Variable;
use crate::budget;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::{Arc, Mutex};

use num_traits::ToPrimitive;

use super::digest::digest;
use super::enclosure::Enclosure;
use super::error::{AlgebraError, Result};
use super::value::{Atom, Special, SpecialFunction, Value};

/// A number that can be worked out again to any precision.
pub trait Refinable: Debug + Send + Sync {
    fn enclose(&self, bits: u32) -> Option<Enclosure>;
}

impl Refinable for Enclosure {
    fn enclose(&self, _: u32) -> Option<Enclosure> {
        Some(self.clone())
    }
}

impl Refinable for Value {
    fn enclose(&self, bits: u32) -> Option<Enclosure> {
        Self::enclose(self, bits).ok()?
    }
}

/// The size of a number that is shown only as a decimal.
#[derive(Debug)]
struct Estimate {
    size: Enclosure,
    is_negative: bool,
    /// Whether it stands for a number that is defined exactly, and that no search has had a part in.
    is_sure: bool,
    source: Option<Box<dyn Refinable>>,
    /// What the source has given, by precision.
    refined: Mutex<BTreeMap<u32, Enclosure>>,
    signature: String,
}

impl Estimate {
    fn value(
        number: Enclosure,
        key: impl Hash,
        source: Option<Box<dyn Refinable>>,
        is_sure: bool,
    ) -> Value {
        let is_negative = number.centre().sign().is_some_and(|sign| sign.is_lt());
        let size = if is_negative { -&number } else { number };
        let estimate = Self {
            signature: format!(
                "estimate {:e} of {:x}",
                size.to_f64(),
                digest((key, is_sure))
            ),
            size,
            is_negative,
            is_sure,
            source,
            refined: Mutex::default(),
        };
        let value = Value::from(Atom::Special(Special(Arc::new(estimate)), Vec::new()));
        if is_negative { -value } else { value }
    }

    fn refined(&self, bits: u32) -> Option<Enclosure> {
        // The first enclosure may have the length of one of its operands, and far fewer sure bits.
        const USUAL_LOSS: u32 = 64;
        let is_finer =
            bits > self.size.bits() || bits > self.size.sure_bits().saturating_add(USUAL_LOSS);
        let source = self.source.as_ref().filter(|_| is_finer)?;
        if let Some(known) = self.refined.lock().ok()?.get(&bits) {
            return Some(known.clone());
        }
        let number = source.enclose(bits)?;
        let size = if self.is_negative { -&number } else { number };
        budget::heed().ok()?;
        self.refined.lock().ok()?.insert(bits, size.clone());
        Some(size)
    }
}

/// A number of which no more can be known than that it lies in `number`.
pub fn fixed(number: Enclosure) -> Value {
    let key = number.ends().map(|end| end.to_f64().to_bits());
    Estimate::value(number, key, None, false)
}

/// The number that `source` gives, which lies in `number`. Equal keys mean equal numbers.
pub fn refinable(number: Enclosure, key: impl Hash, source: impl Refinable + 'static) -> Value {
    Estimate::value(number, key, Some(Box::new(source)), false)
}

/// The same for a number that is defined exactly, but has no short formula.
pub fn sure(number: Enclosure, key: impl Hash, source: impl Refinable + 'static) -> Value {
    Estimate::value(number, key, Some(Box::new(source)), true)
}

/// The same where `number` has far more digits than any page or float, and no more are to be had.
pub fn settled(number: Enclosure) -> Value {
    let key = number.ends().map(|end| end.to_f64().to_bits());
    sure(number.clone(), key, number)
}

/// Whether `variable` is such a number.
pub fn is_sure(variable: &Variable) -> bool {
    variable
        .as_special::<Estimate>()
        .is_some_and(|own| own.0.is_sure)
}

/// `number`, which has no symbols, as one estimate.
pub fn of(number: &Value) -> Result<Value> {
    as_one(number, number.is_approximate())
}

/// The same where an exact `number` is only being kept short.
pub fn kept(number: &Value) -> Result<Value> {
    as_one(number, true)
}

fn as_one(number: &Value, may_be_sure: bool) -> Result<Value> {
    /// A few more than a result needs, so that a sum of estimates still has those.
    const BITS_WANTED: u32 = Value::BITS_OF_AN_ESTIMATE + 4;
    // Large terms may cancel, and then the first enclosure is far too wide.
    let mut tightest = None;
    number.refine(|found| {
        (tightest.insert(found.clone()).sure_bits() >= BITS_WANTED).then_some(())
    })?;
    let enclosure = tightest.ok_or_else(not_finite)?;
    Ok(match is_refinable(number) {
        true if may_be_sure && !is_estimated(number) => sure(enclosure, number, number.clone()),
        true => refinable(enclosure, number, number.clone()),
        false => fixed(enclosure),
    })
}

/// Whether a numerical search has a part in `value`.
pub fn is_estimated(value: &Value) -> bool {
    value.holds_any(&|variable| variable.as_special::<Estimate>().is_some() && !is_sure(variable))
}

/// Whether `value` holds nothing whose error stays as the precision is raised.
pub fn is_refinable(value: &Value) -> bool {
    !value.holds_any(
        &|variable| match (variable.as_special::<Estimate>(), variable.as_atom()) {
            (Some((estimate, _)), _) => estimate.source.is_none(),
            (None, Some(Atom::Special(function, _))) => {
                function.0.is_approximate() || !variable.is_constant()
            }
            _ => false,
        },
    )
}

impl SpecialFunction for Estimate {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, _: &[Value], bits: u32) -> Result<Enclosure> {
        Ok(self.refined(bits).unwrap_or_else(|| self.size.clone()))
    }

    fn definition(&self) -> Definition<'_> {
        Definition::Estimate(&self.size)
    }
}

pub fn not_finite() -> AlgebraError {
    AlgebraError::undefined("this has no real, finite value")
}

/// `value` with each approximate multiple of its symbols worked out to one number.
pub fn collapsed(value: &Value) -> Result<Value> {
    match value.is_approximate() {
        true => with_estimates(value, Value::is_approximate),
        false => Ok(value.clone()),
    }
}

/// The same for exact numbers too, if they are so long that a search with them would take minutes.
pub fn collapsed_if_long(value: &Value) -> Result<Value> {
    const MOST_TERMS_OF_A_NUMBER: usize = 60;
    let is_long = |number: &Value| number.is_constant() && number.size() > MOST_TERMS_OF_A_NUMBER;
    let groups = (value.size() > MOST_TERMS_OF_A_NUMBER).then(|| multiples(value).0);
    match groups.iter().flatten().any(|(_, number)| is_long(number)) {
        true => with_estimates(value, |number| number.as_rational().is_none()),
        false => Ok(value.clone()),
    }
}

type Multiples = Vec<(Value, Value)>;

/// The products of symbols above the line with their numbers, and the factors with symbols below it.
fn multiples(value: &Value) -> (Multiples, Vec<(Value, u32)>) {
    let (below, above) = value.split_denominator(|variable| !variable.is_constant());
    (above.collect_by(|variable| !variable.is_constant()), below)
}

fn with_estimates(value: &Value, is_chosen: impl Fn(&Value) -> bool) -> Result<Value> {
    let term = |(symbols, number): (Value, Value)| match number.is_constant() && is_chosen(&number)
    {
        true => Ok(symbols * of(&number)?),
        false => Ok(symbols * number),
    };
    let (groups, below) = multiples(value);
    let sum: Value = groups.into_iter().map(term).sum::<Result<_>>()?;
    (below.iter()).try_fold(sum, |sum, (factor, times)| {
        Ok(sum * factor.checked_pow(-i64::from(*times))?)
    })
}

/// The least and the most that the largest number in `value` may be in size.
pub fn size_of_numbers(value: &Value) -> [f64; 2] {
    let enclosures = multiples(value)
        .0
        .into_iter()
        .filter_map(|(_, number)| number.enclose(Value::PRECISIONS[0]).ok()?);
    enclosures.fold([0.0; 2], |[least, most], enclosure| {
        let ends =
            [enclosure.lower(), enclosure.upper()].map(|end| end.to_f64().unwrap_or(f64::INFINITY));
        let nearest = ends[0].max(-ends[1]);
        [least.max(nearest), most.max(ends[1]).max(-ends[0])]
    })
}

/// Whether `value` is approximate, and no multiple of its symbols can be told from zero.
pub fn is_lost_in_error(value: &Value) -> bool {
    let is_lost = |number: &Value| {
        number.is_approximate() && number.constant_sign().is_none_or(|sign| sign.is_eq())
    };
    value.is_approximate()
        && (value.numerator().collect_by(|v| !v.is_constant()).iter())
            .all(|(_, number)| is_lost(number))
}
