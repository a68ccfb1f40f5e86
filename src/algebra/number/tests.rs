use num_integer::Integer as _;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn integer() -> impl Strategy<Value = Integer> {
    let long = prop::collection::vec(any::<u8>(), 0..40)
        .prop_map(|bytes| Integer::from_signed_bytes_le(&bytes));
    let word = prop_oneof![-12..12_i64, any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
    prop_oneof![word.prop_map(Integer::from), long]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn gcd_and_lcm_agree_with_the_binary_method(a in integer(), b in integer(), c in integer()) {
        let (a, b) = (a * &c, b * &c);
        prop_assert_eq!(gcd(&a, &b), a.gcd(&b));
        prop_assert_eq!(lcm(&a, &b), a.lcm(&b));
    }

    #[test]
    fn fractions_come_out_in_lowest_terms(a in integer(), b in integer(), c in integer(), d in integer()) {
        prop_assume!(!b.is_zero() && !d.is_zero());
        let (x, y) = (ratio(a.clone(), b.clone()), ratio(c, d));
        prop_assert_eq!(x.clone().into_raw(), Rational::new(a, b).into_raw());
        prop_assert_eq!(add(&x, &y).into_raw(), (&x + &y).into_raw());
        prop_assert_eq!(sum(&[&x, &y, &x, &-&y]).into_raw(), (&x + &x).into_raw());
        prop_assert_eq!(multiply(&x, &y).into_raw(), (&x * &y).into_raw());
    }
}

#[test]
fn planted_primes_are_found() {
    let cases: [&[(u64, u32)]; 5] = [
        &[],
        &[(2, 3), (3, 2), (5, 1)],
        &[(4099, 1), (4111, 1)],
        &[(7, 1), (65_537, 2), (1_000_003, 1)],
        &[(3, 1), ((1 << 61) - 1, 6)],
    ];
    for case in cases {
        let planted: Vec<_> = case.iter().map(|&(p, e)| (Integer::from(p), e)).collect();
        let n: Integer = planted.iter().map(|(p, e)| p.pow(*e)).product();
        assert_eq!(prime_factors(&-n), planted);
    }
}

#[test]
fn a_product_of_huge_primes_is_left_whole() {
    let mersenne = |exponent: u32| (Integer::one() << exponent) - 1;
    let n: Integer = mersenne(1279) * mersenne(2203);
    assert_eq!(prime_factors(&(&n * 4)), [(2.into(), 2), (n, 1)]);
}
