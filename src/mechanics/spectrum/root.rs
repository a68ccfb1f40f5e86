//! One eigenvalue, bracketed by counts, so that it is the one asked for and its digits are sure.

use std::sync::{Arc, Mutex};

use num_traits::Zero;

use super::count::{Count, Counter};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::estimate::Refinable;
use crate::algebra::number::{Integer, Rational};
use crate::budget;

/// The search for an upper bound gives up at 16 to this power.
const MOST_WIDENINGS: usize = 30;

/// Enough to tell the first twelve digits, and to recognise a fraction of π.
pub const USUAL_BITS: u32 = 56;

/// What rounding may cost beyond what nearness to the root does.
const SPARE_BITS: u32 = 72;

/// The eigenvalue that has `index` before it.
#[derive(Debug)]
pub struct Root {
    counter: Arc<Counter>,
    index: usize,
    bracket: Mutex<[Point; 2]>,
}

#[derive(Clone, Debug)]
struct Point {
    at: Rational,
    count: Count,
}

/// Why there is no such eigenvalue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lack {
    /// The structure is unstable before the parameter acts.
    Unstable,
    /// It can move in a way that takes neither stiffness nor mass.
    Massless,
    /// It has only this many.
    Only(usize),
}

impl Counter {
    /// The count at `point`, which is within about 2^−`nearness` of a root.
    fn point(&self, at: Rational, nearness: u32) -> Result<Point> {
        let mut tries = (0..5).map(|times| (SPARE_BITS + 2 * nearness) << times);
        let count = tries.find_map(|bits| self.at(&at, bits));
        budget::heed()?;
        let count = count.ok_or_else(|| {
            AlgebraError::unsupported(
                "the stiffness of the structure cannot be told from zero here",
                "change a load or a stiffness slightly",
            )
        })?;
        Ok(Point { at, count })
    }
}

impl Root {
    /// The first `zeros` eigenvalues are known to be zero, and are among those before `index`.
    pub fn new(
        counter: Arc<Counter>,
        index: usize,
        zeros: usize,
    ) -> Result<std::result::Result<Self, Lack>> {
        let mut lower = match (zeros == 0).then(|| counter.point(Rational::zero(), 0)) {
            Some(Ok(own)) if own.count.below == 0 => own,
            Some(_) => return Ok(Err(Lack::Unstable)),
            None => Point {
                at: Rational::zero(),
                count: Count {
                    below: zeros,
                    determinant: Enclosure::integer(0, USUAL_BITS),
                },
            },
        };
        // Halves of this are no simple numbers, at which a pivot might be exactly zero.
        let mut next = Rational::new(16_319.into(), 1_021.into());
        for _ in 0..MOST_WIDENINGS {
            let upper = match counter.point(next.clone(), 0) {
                Err(_) if zeros > 0 => return Ok(Err(Lack::Massless)),
                other => other?,
            };
            if upper.count.below > index {
                let bracket = Mutex::new([lower, upper]);
                return Ok(Ok(Self {
                    counter,
                    index,
                    bracket,
                }));
            }
            (lower, next) = (upper, next * Integer::from(16));
        }
        Ok(Err(Lack::Only(lower.count.below - zeros)))
    }

    /// The eigenvalue to `bits`, and the indices of all that cannot be told from it.
    ///
    /// The secant says in which of many cells it lies. Each time that the counts bear it out, the
    /// number of cells is squared (Abbott's quadratic interval refinement, 2006).
    pub fn narrowed(&self, bits: u32) -> Result<(Enclosure, std::ops::Range<usize>)> {
        let mut bracket = self.bracket.lock().unwrap_or_else(|own| own.into_inner());
        let mut depth = 2;
        loop {
            let [lower, upper] = bracket.clone();
            let found = Enclosure::between(&lower.at, &upper.at, bits + SPARE_BITS);
            let sure = found.sure_bits();
            if sure >= bits {
                return Ok((found, lower.count.below..upper.count.below));
            }
            depth = depth.min(bits + 2 - sure);
            let (cells, nearness) = (Integer::from(1) << depth, sure + depth);
            let guess = secant(&lower.count, &upper.count, depth + 16);
            let cell = (guess * &cells)
                .floor()
                .to_integer()
                .clamp(Integer::zero(), &cells - 1);
            let width = (&upper.at - &lower.at) / &cells;
            for end in [cell.clone(), cell + 1] {
                let at = &lower.at + &width * end;
                if bracket[0].at < at && at < bracket[1].at {
                    let point = self.counter.point(at, nearness)?;
                    let side = usize::from(point.count.below > self.index);
                    bracket[side] = point;
                }
            }
            let is_borne_out = &bracket[1].at - &bracket[0].at == width;
            depth = if is_borne_out {
                2 * depth
            } else {
                (depth / 2).max(1)
            };
        }
    }
}

/// The share of the way from `lower` to `upper` at which the determinant seems to be zero, if all
/// the eigenvalues between them are one.
fn secant(lower: &Count, upper: &Count, bits: u32) -> Rational {
    /// With more between them, the determinant tells nothing.
    const MOST_REPEATED: usize = 64;
    let share = || {
        let times = Some(upper.below - lower.below).filter(|own| *own <= MOST_REPEATED)?;
        let square = (&upper.determinant * &lower.determinant.recip()?).powi(2);
        let ratio = match times {
            1 => square.sqrt()?,
            _ => (&square.ln()? * &Enclosure::integer(2 * times, bits).recip()?).exp()?,
        };
        let share = (&ratio + &Enclosure::integer(1, bits)).recip()?;
        // A share beyond the range of floats would be a vast fraction.
        Some(if share.to_f64() > 0.0 {
            share.centre_to(bits).midpoint()
        } else {
            Rational::zero()
        })
    };
    share().unwrap_or_else(|| Rational::new(1.into(), 2.into()))
}

impl Refinable for Arc<Root> {
    fn enclose(&self, bits: u32) -> Option<Enclosure> {
        Some(self.narrowed(bits).ok()?.0)
    }
}
