//! Deciding whether two values are the same wherever the assumptions hold.
//!
//! Algebra proves an identity. Where atoms might hide a relation, a point at which the difference is
//! surely not zero proves the opposite. With neither proof, the question is refused.

use crate::algebra::estimate;
use crate::budget;

use super::Assumptions;
use crate::algebra::algebraic;
use crate::algebra::arbitrary::{Gathered, WeightedIntegral, generic_cases};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

/// The most orders of undecided brackets that are tried one by one.
const MOST_CASES: usize = 4_096;

/// A value that is not zero vanishes at few points, but may have no value at some.
const MOST_WITNESSES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standard {
    Proof,
    Confirmation,
}

impl Assumptions {
    pub fn are_identical(&self, left: &Value, right: &Value) -> Result<bool> {
        self.vanishes(&(left - right))
    }

    /// Whether `value` is zero wherever the assumptions hold, apart from on its jumps.
    pub fn vanishes(&self, value: &Value) -> Result<bool> {
        self.decide(value, Standard::Proof)
    }

    /// The same for a check of work that is derived already. Where algebra has no short proof, it is
    /// enough that interval arithmetic finds `value` to be zero at generic points.
    pub fn confirms_zero(&self, value: &Value) -> Result<bool> {
        self.decide(value, Standard::Confirmation)
    }

    fn decide(&self, value: &Value, standard: Standard) -> Result<bool> {
        budget::heed()?;
        if !value.has_atoms() {
            return Ok(value.is_zero());
        }
        let mut pending = vec![(self.clone(), value.settled(self)?)];
        let mut is_undecided = false;
        for _ in 0..MOST_CASES {
            budget::heed()?;
            let Some((known, value)) = pending.pop() else {
                return if is_undecided {
                    Err(undecided())
                } else {
                    Ok(true)
                };
            };
            if let Some(step) = value.steps().first() {
                pending.extend(known.cases_of(step, &value)?);
            } else if !known.reduces_to_zero(&value, standard)? {
                if standard == Standard::Confirmation && known.is_zero_at_points(&value) {
                    continue;
                }
                if known.has_witness(&value) {
                    return Ok(false);
                }
                is_undecided = true;
            }
        }
        Err(undecided())
    }

    /// What `value` is on each side of `step` that the assumptions allow, with what is known there.
    pub fn cases_of(&self, step: &Variable, value: &Value) -> Result<Vec<(Self, Value)>> {
        let sides = self.sides_of(step, value).into_iter();
        sides
            .map(|(known, value)| value.settled(&known).map(|value| (known, value)))
            .collect()
    }

    /// The same, with nothing else in `value` decided.
    pub fn sides_of(&self, step: &Variable, value: &Value) -> Vec<(Self, Value)> {
        let Some(argument) = step.as_step() else {
            return vec![(self.clone(), value.clone())];
        };
        let (off, on) = value.on_each_side_of(step);
        let sides = [
            (self.with_positive(&-argument), off),
            (self.with_positive(argument), on),
        ];
        let possible = sides
            .into_iter()
            .filter_map(|(known, value)| Some((known?, value)));
        possible.collect()
    }

    fn reduces_to_zero(&self, value: &Value, standard: Standard) -> Result<bool> {
        if value.has_parts() {
            let most_terms = match standard {
                Standard::Proof => 300_000,
                Standard::Confirmation => 200,
            };
            return Ok(value.term_count() <= most_terms
                && value.seems_zero()
                && self.vanishes_through_parts(value, most_terms)?);
        }
        if value.variables().any(Variable::is_arbitrary_integral) {
            let Gathered { integrals, rest } = Gathered::of(&value.numerator(), self);
            let is_zero = |own: &WeightedIntegral| {
                !own.kernel.holds_arbitrary_function()
                    && own.inside().decide(&own.kernel, standard) == Ok(true)
            };
            if !rest.variables().any(Variable::is_arbitrary_integral)
                && integrals.iter().all(is_zero)
            {
                return self.reduces_to_zero(&rest, standard);
            }
        }
        if algebraic::vanishes(value) {
            return Ok(true);
        }
        let value = functions::in_common_roots(&value.numerator(), self)?;
        let linear = functions::linearised_under(&value, self)?;
        Ok(functions::in_independent_logarithms(&linear.numerator(), self)?.is_zero())
    }

    /// Whether the terms of `value` cancel to many more digits than a float has. An integral that is
    /// singular at an end is known only in floats, and its terms must cancel as far as they are known.
    fn is_zero_at_points(&self, value: &Value) -> bool {
        // One point might be a zero by coincidence.
        const POINTS: usize = 2;
        const BITS: u32 = 80;
        const BITS_IN_FLOATS: u32 = 26;
        let sum = value.numerator();
        let is_tiny = Enclosure::is_negligible_beside;
        let Some(term) = sum.terms().into_iter().next() else {
            return true;
        };
        if sum.has_parts() || sum.is_approximate() && estimate::is_refinable(&sum) {
            // Such a variable may itself be a zero in disguise, so every term is looked at.
            let terms: Option<Vec<Enclosure>> = sum.terms().iter().map(Value::probe).collect();
            if let Some((whole, terms)) = sum
                .probe()
                .zip(terms)
                .filter(|own| own.0.strict_sign().is_none())
            {
                let mut sure = terms
                    .iter()
                    .filter(|own| own.strict_sign().is_some())
                    .peekable();
                let is_lost = |own: &Enclosure| is_tiny(own, &Enclosure::integer(1, BITS), BITS);
                if sure.peek().is_none() && is_lost(&whole)
                    || sure.any(|own| is_tiny(&whole, own, BITS))
                {
                    return true;
                }
            }
        }
        // A part knows its probe, and at any other point would be worked out anew.
        if let Some((whole, term)) = sum.probe().zip(term.probe()).filter(|_| sum.has_parts()) {
            // A long recurrence may use up the bits of a probe.
            if whole.strict_sign().is_some() || is_tiny(&whole, &term, BITS) {
                return is_tiny(&whole, &term, BITS);
            }
        }
        let is_zero_at = |point: Vec<(Variable, Value)>| {
            let at = |value: &Value| value.substitute_all(&point, &Self::default()).ok();
            if sum.has_parts() {
                let size = |own: &Value| at(own)?.enclose(Value::PRECISIONS[2]).ok()?;
                let (whole, terms) = (size(&sum)?, sum.terms());
                let mut sizes = terms
                    .iter()
                    .filter_map(size)
                    .filter(|own| own.strict_sign().is_some())
                    .peekable();
                let is_lost = sizes.peek().is_none() && whole.sign().is_none();
                return (is_lost || sizes.any(|own| is_tiny(&whole, &own, BITS))).then_some(());
            }
            let term = at(&term)?.enclose(128).ok()??;
            let sum = at(&sum)?;
            // Once its leading bits are sure, no precision makes it smaller.
            let found = sum.refine(|whole| {
                let is_zero = is_tiny(whole, &term, BITS);
                (is_zero || whole.sure_bits() > BITS_IN_FLOATS).then_some(is_zero)
            });
            (found.ok()? == Some(true)).then_some(()).or_else(|| {
                let whole = sum.is_approximate().then(|| sum.enclose(128))?.ok()??;
                (whole.sign().is_none() && is_tiny(&whole, &term, BITS_IN_FLOATS)).then_some(())
            })
        };
        let symbols = sum.symbols();
        let points = self.samples(&symbols).take(POINTS);
        let outcomes: Vec<_> = points.map(is_zero_at).collect();
        !outcomes.is_empty() && outcomes.iter().all(Option::is_some)
    }

    /// Whether some point that the assumptions allow makes `value` surely not zero.
    fn has_witness(&self, value: &Value) -> bool {
        if value.holds_arbitrary_function() {
            return generic_cases(&value.numerator(), self).any(|case| self.has_witness(&case));
        }
        self.samples(&value.symbols())
            .take(if value.is_constant() {
                1
            } else {
                MOST_WITNESSES
            })
            .any(|point| {
                value.substitute_all(&point, &Self::default()).is_ok_and(|number| {
                matches!(number.refine(Enclosure::sign), Ok(Some(sign)) if sign.is_ne())
            })
            })
    }
}

fn undecided() -> AlgebraError {
    AlgebraError::unsupported(
        "Flexure can neither prove nor disprove that these are equal",
        "settle the order of the positions with `assume`, or compare numbers with `given` and `~`",
    )
}
