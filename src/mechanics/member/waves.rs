//! The element of a segment whose series does not end, because a foundation or a thrust lets its
//! deflection act back on its forces.

use super::element::{Curves, Element, Segment};
use super::law::{Cause, Law, State};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::Value;
use crate::algebra::waves::{self, Exponential, Matrix, Roots};
use crate::mechanics::X;
use crate::model::Field::{self, Deflection, Moment, Rotation, Shear, Slope};

/// The fields that are given at the ends.
const FITTED: [Field; 2] = [Deflection, Moment];

/// The series of a law with constant coefficients, summed.
pub struct Summed<'a> {
    law: &'a Law,
    exponential: Exponential,
    known: &'a Assumptions,
}

impl Law {
    /// A for the fields of bending.
    pub fn of_bending(&self) -> Matrix {
        self.matrix(&Field::STATE.map(|own| (own, 1)))
    }

    pub fn roots(&self, known: &Assumptions) -> Result<Roots> {
        Roots::of(&self.of_bending().invariants(), known)
    }

    pub fn summed<'a>(&'a self, known: &'a Assumptions) -> Result<Summed<'a>> {
        let exponential = Exponential::new(&self.of_bending(), known)?;
        Ok(Summed {
            law: self,
            exponential,
            known,
        })
    }
}

impl Summed<'_> {
    /// The series that `causes` start at `from`.
    pub fn series(&self, causes: &[Cause], from: &Value) -> Result<State> {
        let mut state = State::zero();
        for cause in causes {
            let (Cause::Jump(field, size) | Cause::Rate(field, size)) = cause;
            let Some(index) = Field::STATE
                .iter()
                .position(|own| own == field)
                .filter(|_| !size.is_zero())
            else {
                continue;
            };
            let (column, multiple) = match cause {
                Cause::Jump(..) => (
                    self.exponential.free(index, from, self.known)?,
                    size.clone(),
                ),
                Cause::Rate(..) => (
                    self.exponential.forced(index, size, from, self.known)?,
                    Value::one(),
                ),
            };
            for (field, own) in Field::STATE.into_iter().zip(column) {
                state[field] = own * &multiple + &state[field];
            }
        }
        // So far the shear was the force across the undeflected axis, which the law carries.
        (state[Slope], state[Shear]) = (
            self.law.rate(Deflection, &state),
            self.law.rate(Moment, &state),
        );
        Ok(state)
    }
}

impl State {
    fn mapped(&self, change: impl Fn(&Value) -> Result<Value>) -> Result<Self> {
        let mut state = Self::zero();
        for field in Field::STATE {
            state[field] = change(&self[field])?;
        }
        state[Slope] = if self.is_normal() {
            state[Rotation].clone()
        } else {
            change(&self[Slope])?
        };
        Ok(state)
    }
}

impl Element {
    /// The element of a segment whose law is coupled.
    pub(super) fn in_waves(segment: Segment, known: &Assumptions) -> Result<Self> {
        let (law, zero) = (segment.law.summed(known)?, Value::zero());
        let at = |state: &State, place: &Value| state.mapped(|own| own.substitute(X, place, known));
        let unit = |field| law.series(&[Cause::Jump(field, Value::one())], &zero);
        let free = [unit(Rotation)?, unit(Shear)?];
        let [first, last] = [
            at(&free[0], &segment.length)?,
            at(&free[1], &segment.length)?,
        ];
        let determinant = &first[Deflection] * &last[Moment] - &first[Moment] * &last[Deflection];
        let inverse = waves::harmonic(&determinant)?.recip()?;
        // With these deflections and moments at the ends, where terms inside add `inner` at the right.
        let fitted = |loads: &[Cause], inner: &State, ends: [[Value; 2]; 2]| {
            let starts = FITTED
                .into_iter()
                .zip(ends[0].clone())
                .map(|(field, size)| Cause::Jump(field, size));
            let mut along =
                law.series(&Vec::from_iter(starts.chain(loads.iter().cloned())), &zero)?;
            let reached = at(&along, &segment.length)?;
            let [sag, moment] =
                [0, 1].map(|own| &ends[1][own] - &reached[FITTED[own]] - &inner[FITTED[own]]);
            along.add(
                &((&sag * &last[Moment] - &moment * &last[Deflection]) * &inverse),
                &free[0],
            );
            along.add(
                &((moment * &first[Deflection] - sag * &first[Moment]) * &inverse),
                &free[1],
            );
            let along = along.mapped(waves::harmonic)?;
            let mut limits = [at(&along, &zero)?, at(&along, &segment.length)?];
            limits[1].add(&Value::one(), inner);
            for (limit, values) in limits.iter_mut().zip(ends) {
                [limit[Deflection], limit[Moment]] = values;
                *limit = limit.mapped(waves::lowest_terms)?;
            }
            Result::Ok(Curves {
                along,
                ends: limits,
            })
        };
        let shape_function = |index: usize| {
            if index >= 2 && segment.known_moments[index - 2].is_some() {
                return Ok(Curves::zero());
            }
            let one_if = |own: usize| Value::from(i64::from(own == index));
            fitted(
                &[],
                &State::zero(),
                [0, 1].map(|end| [one_if(end), one_if(2 + end)]),
            )
        };
        let (mut macaulay_terms, mut inner) = (Vec::new(), State::zero());
        for onset in &segment.onsets {
            let term = law.series(std::slice::from_ref(&onset.cause), &onset.at)?;
            inner.add(&onset.presence, &at(&term, &segment.length)?);
            macaulay_terms.push(term);
        }
        let moments = segment
            .known_moments
            .clone()
            .map(|own| [Value::zero(), own.unwrap_or_else(Value::zero)]);
        Ok(Self {
            shape_functions: (0..4).map(shape_function).collect::<Result<_>>()?,
            loaded: fitted(&segment.loads, &inner, moments)?,
            macaulay_terms,
            segment,
        })
    }

    /// The element of a beam on which nothing acts. No curve of it is needed.
    pub fn at_rest(segment: Segment) -> Self {
        Self {
            segment,
            shape_functions: vec![Curves::zero(); 4],
            loaded: Curves::zero(),
            macaulay_terms: Vec::new(),
        }
    }
}

impl Curves {
    pub(super) fn zero() -> Self {
        Self {
            along: State::zero(),
            ends: [State::zero(), State::zero()],
        }
    }
}
