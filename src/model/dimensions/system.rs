//! Linear equations in the exponents of force, length, temperature and time, solved as they come.
//!
//! This is unification over a free abelian group, as in A. Kennedy, "Dimension types" (1994), but
//! with rational exponents, so that each equation is one step of Gaussian elimination.

use std::collections::BTreeMap;

use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::number::Rational;
use crate::diagnostic::Span;
use crate::syntax::tree::Dimension;

/// A message points at no more units than this.
const MOST_SOURCES: usize = 4;

/// A dimension: known exponents of force, length, temperature and time, plus multiples of unknown dimensions.
#[derive(Clone, Debug, Default)]
pub struct DimensionForm {
    known: [Rational; 4],
    unknowns: BTreeMap<usize, Rational>,
    /// The numbers with units, and the units after `->`, that it rests on.
    pub sources: Vec<Span>,
}

#[derive(Default)]
pub struct System {
    /// For each unknown, what it is in terms of earlier ones, once an equation says so.
    solutions: Vec<Option<DimensionForm>>,
    /// The unknowns in the order in which they were solved.
    trail: Vec<usize>,
}

impl From<Dimension> for DimensionForm {
    fn from(dimension: Dimension) -> Self {
        Self {
            known: dimension
                .powers()
                .map(|(_, power)| Rational::from_integer(power.into())),
            ..Self::default()
        }
    }
}

impl DimensionForm {
    pub fn stated(dimension: Dimension, source: Span) -> Self {
        Self {
            sources: vec![source],
            ..dimension.into()
        }
    }

    /// This dimension times `other` to the `power`.
    pub fn times(mut self, other: &Self, power: &Rational) -> Self {
        for (own, other) in self.known.iter_mut().zip(&other.known) {
            *own += other * power;
        }
        for (unknown, share) in &other.unknowns {
            let own = self.unknowns.entry(*unknown).or_default();
            *own += share * power;
            if own.is_zero() {
                self.unknowns.remove(unknown);
            }
        }
        for source in &other.sources {
            if self.sources.len() < MOST_SOURCES && !self.sources.contains(source) {
                self.sources.push(*source);
            }
        }
        self
    }

    pub fn over(self, other: &Self) -> Self {
        self.times(other, &-Rational::one())
    }

    pub fn pow(&self, power: &Rational) -> Self {
        Self::default().times(self, power)
    }

    /// The dimension, if nothing in it is unknown and its exponents are whole and of a size to print.
    pub fn dimension(&self) -> Option<Dimension> {
        let whole = |power: &Rational| power.is_integer().then(|| power.to_i8())?;
        let [force, length, temperature, time] = self
            .known
            .each_ref()
            .map(|power| whole(power).map(i32::from));
        self.unknowns.is_empty().then_some(Dimension {
            force: force?,
            length: length?,
            temperature: temperature?,
            time: time?,
        })
    }
}

impl System {
    pub fn unknown(&mut self) -> DimensionForm {
        self.solutions.push(None);
        DimensionForm {
            unknowns: [(self.solutions.len() - 1, Rational::one())].into(),
            ..DimensionForm::default()
        }
    }

    /// `form` in the unknowns that are still free.
    pub fn resolved(&self, form: &DimensionForm) -> DimensionForm {
        let mut form = form.clone();
        let solved = |form: &DimensionForm| {
            let mut unknowns = form.unknowns.keys().rev();
            unknowns.find_map(|&unknown| Some((unknown, self.solutions[unknown].as_ref()?)))
        };
        while let Some((unknown, solution)) = solved(&form) {
            let power = form.unknowns.remove(&unknown).unwrap_or_default();
            form = form.times(solution, &power);
        }
        form
    }

    /// Takes the two as equal from now on. If they cannot be, the error is the one over the other.
    pub fn equate(
        &mut self,
        one: &DimensionForm,
        other: &DimensionForm,
    ) -> Result<(), Box<DimensionForm>> {
        let mut ratio = self.resolved(&one.clone().over(other));
        match ratio.unknowns.pop_last() {
            Some((unknown, power)) => {
                self.solutions[unknown] = Some(ratio.pow(&-power.recip()));
                self.trail.push(unknown);
                Ok(())
            }
            None if ratio.known.iter().all(Zero::is_zero) => Ok(()),
            None => Err(Box::new(ratio)),
        }
    }

    /// A point to which [`Self::forget_since`] can return.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for unknown in self.trail.drain(mark..) {
            self.solutions[unknown] = None;
        }
    }
}
