//! Every root of a function of one variable, isolated with interval enclosures.
//!
//! The range is bisected until, on each interval, the enclosure of the function or of one of its
//! derivatives excludes zero. By Rolle's theorem the derivative below that one is then monotonic,
//! so the signs at the ends show its root, if it has one. That root cuts the interval into parts on
//! which the next is monotonic, and so on down to the function. A multiple root, a close pair and a
//! root at an end therefore need no rule of their own. The enclosures are Taylor forms of high
//! order, which stay narrow where large terms cancel.

mod function;
mod sampling;
mod taylor;
#[cfg(test)]
mod tests;

use std::cmp::Ordering::{self, Equal};
use std::sync::Arc;

use self::function::Evaluators;
pub use self::function::RealFunction;
pub use self::sampling::signs_of_slope;
pub use self::taylor::{TaylorProgram, is_opaque};
use super::enclosure::Enclosure;
use super::error::{AlgebraError, Result};
use super::estimate;
use super::value::Value;
use crate::budget;

/// About a second, which is enough for some hundreds of roots.
const MOST_STEPS: u64 = 50_000_000;

/// The order of a Taylor form starts here, and rises each time that an interval is left undecided.
const LOWEST_ORDER: usize = 8;
const HIGHEST_ORDER: usize = 40;

/// No enclosure reaches a point at which the function is not smooth, such as the 0 of ln x. It is
/// approached to within 2⁻³² of the range, and the function is taken as monotonic from there on.
const SLIVER_BITS: i128 = 32;

/// A range with no end is searched up to 2⁶⁴, or until more roots than this are found.
pub const MOST_ROOTS_WITHOUT_END: usize = 6;
const HORIZON_BITS: u32 = 64;

/// The sign of a function along a range.
#[derive(Clone, Debug)]
pub struct Isolation {
    /// The sign at the start. `Equal` means that it cannot be told from zero anywhere.
    pub first: Ordering,
    /// Strictly inside the range, and ascending.
    pub roots: Vec<Root>,
}

#[derive(Clone, Debug)]
pub struct Root {
    pub at: Value,
    pub kind: RootKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RootKind {
    Crossing,
    /// The function is zero, and has one sign on both sides.
    Tangent,
    /// The sign changes at a point where the function has no value.
    Singular,
}

/// The signs of `function` between two numbers. With no end, it may lack a value in parts.
pub fn signs(function: &Arc<RealFunction>, from: &Value, to: Option<&Value>) -> Result<Isolation> {
    if function.is_opaque() {
        return sampling::signs(function, from, to);
    }
    let end = (to.cloned()).unwrap_or_else(|| from + Value::from(2).pow(HORIZON_BITS));
    let whole = Subinterval {
        ends: [from.clone(), end],
        precision: 0,
        failures: 0,
    };
    let mut search = Bisection {
        evaluators: Evaluators::new(function),
        tracker: Tracker::of_order(0),
        range: whole.hull(Value::PRECISIONS[0])?,
        has_end: to.is_some(),
        pending: vec![whole],
    };
    budget::within(MOST_STEPS, || search.run()).unwrap_or_else(|| Err(undecided()))?;
    Ok(search.tracker.signs)
}

fn undecided() -> AlgebraError {
    AlgebraError::unsupported(
        "the search cannot decide how many roots this has: they are too many, or it stays too near to zero",
        "give a narrower range, as the last two arguments",
    )
}

fn no_value() -> AlgebraError {
    AlgebraError::unsupported(
        "this has no real, finite value in a part of the range",
        "give a narrower range",
    )
}

struct Subinterval {
    ends: [Value; 2],
    /// An index into the function's precisions.
    precision: usize,
    /// How many intervals around it were smooth and still undecided.
    failures: usize,
}

impl Subinterval {
    fn hull(&self, bits: u32) -> Result<Enclosure> {
        let end = |index: usize| self.ends[index].enclose(bits)?.ok_or_else(no_value);
        Ok(end(0)?.hull(end(1)?))
    }
}

struct Bisection<'a> {
    evaluators: Evaluators<'a>,
    tracker: Tracker,
    range: Enclosure,
    has_end: bool,
    /// The leftmost is last.
    pending: Vec<Subinterval>,
}

impl Bisection<'_> {
    fn run(&mut self) -> Result<()> {
        while let Some(interval) = self.pending.pop()
            && (self.has_end || self.tracker.signs.roots.len() <= MOST_ROOTS_WITHOUT_END)
        {
            self.examine(interval)?;
        }
        Ok(())
    }

    fn examine(&mut self, mut interval: Subinterval) -> Result<()> {
        budget::heed()?;
        let bits = self.evaluators.function.precisions()[interval.precision];
        let (hull, order) = (interval.hull(bits)?, LOWEST_ORDER + interval.failures);
        let Some(evaluator) = self.evaluators.at(bits)? else {
            return self.raise_precision(interval);
        };
        let mut expansion = evaluator.expansion(&hull, order);
        let is_smooth = expansion.throughout.len() > order;
        let at_centre = expansion.at_centre.first().cloned();
        // Each derivative that is used has roots to be located, which costs more than a bisection.
        let mut ranges = Vec::new();
        while ranges.len() <= 1 + interval.failures / 2
            && let Some(range) = expansion.range()
        {
            match range.strict_sign() {
                Some(sign) if ranges.is_empty() => return self.keep_sign(interval.ends, sign),
                Some(_) => return self.descend(interval.ends, &ranges),
                None => ranges.push(range),
            }
            expansion.differentiate();
        }
        if let Some((range, at_centre)) = ranges.first().zip(at_centre.as_ref())
            && is_smooth
            && !range.is_wider_than(&at_centre.scaled(2))
        {
            return self.raise_precision(interval);
        }
        if !is_smooth && self.is_sliver(&hull) {
            return self.cross_sliver(interval.ends);
        }
        let cut = match far_cut(&hull) {
            Some(cut) => cut,
            None if !self.has_end
                && at_centre.is_none()
                && self.lacks_values(&interval, bits)? =>
            {
                self.tracker.last = None;
                return Ok(());
            }
            None => {
                let failures = HIGHEST_ORDER.min(order + 1) - LOWEST_ORDER;
                interval.failures = if is_smooth { failures } else { 0 };
                hull.midpoint().into()
            }
        };
        let [from, to] = interval.ends;
        for ends in [[cut.clone(), to], [from, cut]] {
            self.pending.push(Subinterval { ends, ..interval });
        }
        Ok(())
    }

    /// For an interval on which the function is lost in the error of its values.
    fn raise_precision(&mut self, mut interval: Subinterval) -> Result<()> {
        let function = self.evaluators.function;
        interval.precision += 1;
        if interval.precision < function.precisions().len() {
            self.pending.push(interval);
        } else if function.is_refinable {
            return Err(undecided());
        }
        Ok(())
    }

    fn keep_sign(&mut self, ends: [Value; 2], sign: Ordering) -> Result<()> {
        (ends.into_iter()).try_for_each(|end| self.tracker.pass(end, sign, &mut self.evaluators))
    }

    /// `ranges` hold the function and its derivatives, the last of which is monotonic.
    fn descend(&mut self, [from, to]: [Value; 2], ranges: &[Enclosure]) -> Result<()> {
        let mut turns = Vec::new();
        for (order, range) in ranges.iter().enumerate().rev() {
            let mut own = Tracker::of_order(order);
            let tracker = if order == 0 {
                &mut self.tracker
            } else {
                &mut own
            };
            for point in [from.clone()].into_iter().chain(turns).chain([to.clone()]) {
                let sign = self.evaluators.sign(order, &point, Some(range))?;
                tracker.pass(point, sign.ok_or_else(undecided)?, &mut self.evaluators)?;
            }
            turns = own.signs.roots.into_iter().map(|root| root.at).collect();
        }
        Ok(())
    }

    fn is_sliver(&self, hull: &Enclosure) -> bool {
        let magnified = hull.scaled(SLIVER_BITS);
        let size = (hull.clone()).hull(Enclosure::integer(0, hull.bits()));
        let size = size.hull(Enclosure::integer(1, hull.bits()));
        !magnified.is_wider_than(&self.range) && !magnified.is_wider_than(&size)
    }

    /// An end with no value gives way to a point far nearer to it than the sliver is wide.
    fn cross_sliver(&mut self, ends: [Value; 2]) -> Result<()> {
        let (bits, mut has_value) = (Value::PRECISIONS[1], false);
        let share = Value::from(2).checked_pow(-i64::from(bits / 2))?;
        for (end, other) in [(&ends[0], &ends[1]), (&ends[1], &ends[0])] {
            let point = match self.evaluators.coefficient(0, end, bits)? {
                Some(_) => end.clone(),
                None => end + (other - end) * &share,
            };
            if let Some(there) = self.evaluators.coefficient(0, &point, bits)? {
                let sign = there.sign().unwrap_or(Equal);
                self.tracker.pass(point, sign, &mut self.evaluators)?;
                has_value = true;
            }
        }
        match has_value || !self.has_end {
            true => Ok(()),
            false => Err(no_value()),
        }
    }

    fn lacks_values(&mut self, interval: &Subinterval, bits: u32) -> Result<bool> {
        let mut at = |end: usize| self.evaluators.coefficient(0, &interval.ends[end], bits);
        Ok(at(0)?.is_none() && at(1)?.is_none())
    }
}

/// A better cut than the middle: zero, or a power of two if the ends differ in order of magnitude.
fn far_cut(hull: &Enclosure) -> Option<Value> {
    let [from, to] = hull.ends().map(|end| end.to_f64());
    if from < 0.0 && 0.0 < to {
        return Some(Value::zero());
    }
    let [low, high] = [from.max(1.0), to.max(1.0)].map(libm::ilogb);
    (to.is_finite() && high - low >= 4).then(|| Value::from(2).pow(low.midpoint(high) as u32))
}

/// Follows the sign of one derivative from the left, through points between which it is monotonic.
struct Tracker {
    order: usize,
    signs: Isolation,
    /// The last point at which it was not zero, and the first zero since.
    last: Option<(Value, Ordering)>,
    zero: Option<Value>,
}

impl Tracker {
    fn of_order(order: usize) -> Self {
        let (first, roots) = (Equal, Vec::new());
        Self {
            order,
            signs: Isolation { first, roots },
            last: None,
            zero: None,
        }
    }

    fn pass(&mut self, point: Value, sign: Ordering, evaluators: &mut Evaluators) -> Result<()> {
        if sign == Equal {
            self.zero.get_or_insert(point);
            return Ok(());
        }
        self.signs.first = self.signs.first.then(sign);
        let (function, zero) = (evaluators.function, self.zero.take());
        let Some((start, before)) = self.last.replace((point.clone(), sign)) else {
            return Ok(());
        };
        let is_crossing = sign != before;
        let at = match zero {
            Some(zero) if function.vanishes(self.order, &zero) => zero,
            // A numerical result may be lost in its error over a whole interval.
            Some(zero) if function.is_refinable || !is_crossing => estimate::of(&zero)?,
            None if !is_crossing => return Ok(()),
            _ => evaluators.locate(self.order, [start, point], before)?,
        };
        let may_be_singular = self.order == 0 && function.is_refinable;
        let kind = if !is_crossing {
            RootKind::Tangent
        } else if may_be_singular && at.is_approximate() && !evaluators.has_value(&at)? {
            RootKind::Singular
        } else {
            RootKind::Crossing
        };
        self.signs.roots.push(Root { at, kind });
        Ok(())
    }
}
