mod arithmetic;
mod decimals;
mod functions;

use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Enclosure;

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn whole(value: i64, bits: u32) -> Enclosure {
    Enclosure::of(&ratio(value, 1), bits)
}

fn span(lower: i64, upper: i64) -> Enclosure {
    Enclosure::between(&ratio(lower, 1), &ratio(upper, 1), 64)
}

fn holds(outer: &Enclosure, inner: &Enclosure) -> bool {
    outer.lower <= inner.lower && inner.upper <= outer.upper
}

fn digits(value: &Enclosure, count: u32) -> String {
    value
        .significant(count)
        .expect("the digits are sure")
        .to_string()
}

fn fraction() -> impl Strategy<Value = BigRational> {
    let size = prop_oneof![4 => Just(0), 1 => -70..12];
    (-300i64..300, 1i64..50, size).prop_map(|(n, d, twos)| ratio(n, d) * ratio(2, 1).pow(twos))
}

/// A coarse enclosure, wide or narrow, and a number inside it.
fn enclosed() -> impl Strategy<Value = (Enclosure, BigRational)> {
    (fraction(), prop::option::of(fraction()), 0i64..=8, 1u32..70).prop_map(
        |(start, width, eighths, bits)| {
            let width = width.unwrap_or_default();
            (
                Enclosure::between(&start, &(&start + &width), bits),
                start + width * ratio(eighths, 8),
            )
        },
    )
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
