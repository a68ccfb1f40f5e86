//! Narrowing the bracket of one root, from the signs of the function alone.
//!
//! The secant points to a small part of the bracket, and the signs at its ends confirm it. Success
//! squares the number of parts, and failure takes its root, down to plain bisection: J. Abbott,
//! "Quadratic interval refinement for real roots" (2006).

use std::cmp::Ordering::{self, Greater, Less};

use crate::algebra::enclosure::Enclosure;

/// The last bits of the working precision are lost to rounding, so they are not sought.
pub(super) const GUARD_BITS: u32 = 8;

/// Holds the one change of sign in `bracket`, left of which `function` has the sign `before`.
/// It is as narrow as the bracket's precision and the errors of the function allow.
pub fn narrow(
    function: impl Fn(&Enclosure) -> Option<Enclosure>,
    bracket: &Enclosure,
    before: Ordering,
) -> Enclosure {
    const BISECTION: u32 = 2;
    const ROUNDS_TO_MOVE: u32 = 4;
    let mut ends = bracket.ends();
    let mut heights: [Option<Enclosure>; 2] = [None, None];
    let mut halvings = BISECTION;
    for round in 0.. {
        let current = ends[0].clone().hull(ends[1].clone());
        let missing = (bracket.bits() - GUARD_BITS).saturating_sub(current.sure_bits());
        // A root at zero has no relative accuracy to reach.
        let may_be_zero = ends.each_ref().map(Enclosure::sign) == [Some(Less), Some(Greater)];
        if missing == 0 || may_be_zero && round > bracket.bits() {
            break;
        }
        // A root that hugs an end never moves it, and the secant needs the height there.
        for end in (0..2).filter(|_| round == ROUNDS_TO_MOVE) {
            heights[end] = heights[end].take().or_else(|| function(&ends[end]));
        }
        halvings = halvings.min(missing + BISECTION);
        let width = &ends[1] - &ends[0];
        let secant = match &heights {
            [Some(left), Some(right)] if halvings > BISECTION => (left - right)
                .recip()
                .map(|rate| &ends[0] + &(&(left * &rate) * &width)),
            _ => None,
        };
        // Short probes are quicker to work with.
        let length = current.sure_bits() + halvings + GUARD_BITS;
        let guess = secant.unwrap_or(current).centre();
        let radius = width.scaled(-i128::from(halvings));
        let (mut is_confirmed, mut has_moved) = (true, false);
        for (side, probe) in [&guess - &radius, &guess + &radius].iter().enumerate() {
            let probe = probe.centre_to(length);
            if !ends[0].is_below(&probe) || !probe.is_below(&ends[1]) {
                continue;
            }
            let height = function(&probe);
            let Some(sign) = height.as_ref().and_then(Enclosure::strict_sign) else {
                is_confirmed = false;
                continue;
            };
            let end = usize::from(sign != before);
            (ends[end], heights[end]) = (probe, height);
            is_confirmed &= end == side;
            has_moved = true;
        }
        halvings = match (is_confirmed, has_moved) {
            (_, false) if halvings == BISECTION => break,
            (true, true) => 2 * halvings,
            (false, true) if halvings == BISECTION => 2 * halvings,
            _ => BISECTION.max(halvings / 2),
        };
    }
    let [lower, upper] = ends;
    lower.hull(upper)
}
