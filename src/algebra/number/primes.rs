//! Factoring integers, as far as it can be done at once.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};

use super::{Integer, gcd, remainder};

/// Trial division goes this far. A longer factor is found sooner by Pollard's walk.
const TRIAL_BITS: u64 = 12;
/// Longer numbers are not tested for primality or searched for factors past trial division.
const SEARCH_BITS: u64 = 512;
/// Steps of Pollard's walk on a number of one word. Longer numbers get fewer.
const WALK_BUDGET: u64 = 1 << 17;

/// The prime factors of `|n|` with their exponents, ascending; none for 0 and 1.
///
/// The search has a fixed budget, so a large factor may be composite. The product is always `|n|`.
pub fn prime_factors(n: &Integer) -> Vec<(Integer, u32)> {
    let mut factors = BTreeMap::new();
    let mut rest = n.abs();
    for divisor in std::iter::once(2).chain((3..1u64 << TRIAL_BITS).step_by(2)) {
        if rest < Integer::from(divisor * divisor) {
            break;
        }
        while remainder(rest.magnitude(), divisor) == 0 {
            rest /= divisor;
            *factors.entry(Integer::from(divisor)).or_insert(0) += 1;
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, exponent)) = pending.pop() {
        if n <= Integer::one() {
            continue;
        }
        if let Some((root, power)) = perfect_power(&n) {
            pending.push((root, exponent * power));
        } else if let Some(divisor) = proper_divisor(&n) {
            pending.push((n / &divisor, exponent));
            pending.push((divisor, exponent));
        } else {
            *factors.entry(n).or_insert(0) += exponent;
        }
    }
    factors.into_iter().collect()
}

/// The Miller–Rabin test on the first twelve primes, which is a proof below 2^64.
fn is_probable_prime(n: &Integer) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if *n <= Integer::one() {
        return false;
    }
    if let Some(&base) = BASES
        .iter()
        .find(|&&base| remainder(n.magnitude(), base) == 0)
    {
        return *n == Integer::from(base);
    }
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let odd = &minus_one >> twos;
    BASES.iter().all(|&base| {
        let first = Integer::from(base).modpow(&odd, n);
        first.is_one()
            || std::iter::successors(Some(first), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// `n` has no small factor, which limits the powers that it can be.
fn perfect_power(n: &Integer) -> Option<(Integer, u32)> {
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]
        .into_iter()
        .take_while(|&power| u64::from(power) * TRIAL_BITS <= n.bits())
        .map(|power| (n.nth_root(power), power))
        .find(|(root, power)| root.pow(*power) == *n)
}

/// Brent, "An improved Monte Carlo factorization algorithm" (1980). `n` has no small factor.
fn proper_divisor(n: &Integer) -> Option<Integer> {
    if n.bits() <= 2 * TRIAL_BITS || n.bits() > SEARCH_BITS || is_probable_prime(n) {
        return None;
    }
    let budget = WALK_BUDGET / n.bits().div_ceil(64).pow(3);
    let mut increment = 1u32;
    let (mut anchor, mut walker) = (Integer::from(2), Integer::from(2));
    let mut product = Integer::one();
    for step in 1..=budget {
        walker = (&walker * &walker + increment) % n;
        let next = &product * (&walker - &anchor) % n;
        if next.is_zero() || step % 64 == 0 {
            let divisor = gcd(&product, n);
            if !divisor.is_one() {
                return Some(divisor);
            }
        }
        if next.is_zero() {
            // The walk closed modulo every factor at once: take another.
            increment += 1;
        } else {
            product = next;
        }
        if step.is_power_of_two() {
            anchor = walker.clone();
        }
    }
    None
}
