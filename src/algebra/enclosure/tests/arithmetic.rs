use std::cmp::Ordering::{Equal, Greater, Less};

use num_traits::Signed;

use super::*;

#[test]
fn only_the_point_zero_has_the_sign_of_zero() {
    let signs = [
        span(0, 0),
        span(0, 1),
        span(-1, 0),
        span(-1, 1),
        span(1, 2),
        span(-2, -1),
    ]
    .map(|x| x.sign());
    assert_eq!(
        signs,
        [Some(Equal), None, None, None, Some(Greater), Some(Less)]
    );
}

#[test]
fn doubtful_arguments_are_refused() {
    assert_eq!(span(0, 1).recip(), None);
    assert_eq!(span(0, 0).recip(), None);
    assert_eq!(span(-1, 4).sqrt(), None);
    assert_eq!(span(0, 1).ln(), None);
    assert_eq!(span(0, 2_000_000_000).exp(), None);
    assert_eq!(Enclosure::around(f64::NAN, 0.0, 64), None);
    assert_eq!(Enclosure::around(1.0, -1.0, 64), None);
}

#[test]
fn exact_results_stay_exact() {
    assert_eq!(span(-3, 2).powi(2), span(0, 9));
    assert_eq!(span(-3, 2).powi(3), span(-27, 8));
    assert_eq!(span(-3, -2).powi(4), span(16, 81));
    assert_eq!(span(0, 49).sqrt(), Some(span(0, 7)));
    assert_eq!(Enclosure::around(3.0, 2.0, 64), Some(span(1, 5)));
    assert_eq!(span(1, 4).midpoint(), ratio(5, 2));
}

#[test]
fn a_result_takes_the_larger_precision() {
    assert_eq!((&whole(1, 64) + &whole(1, 200)).bits(), 200);
    assert_eq!((&whole(1, 200) * &whole(1, 64)).bits(), 200);
}

#[test]
fn sure_bits_measure_the_relative_width() {
    assert_eq!(span(5, 5).sure_bits(), u32::MAX);
    assert_eq!(span(-1, 5).sure_bits(), 0);
    assert_eq!(span(1, 500).sure_bits(), 0);
    assert!((9..=10).contains(&span(1024, 1025).sure_bits()));
}

#[test]
fn a_vanishing_term_neither_hides_the_sign_nor_fills_the_memory() {
    let tiny = (&whole(3, 64).sqrt().unwrap() - &whole(2, 64)).powi(4_000_000_000);
    let difference = &whole(1, 64) - &tiny;
    assert_eq!(tiny.sign(), Some(Greater));
    assert!(difference.lower() < ratio(1, 1) && difference.sure_bits() > 60);
    assert_eq!(tiny.to_f64(), 0.0);
    assert_eq!(tiny.recip().unwrap().to_f64(), f64::INFINITY);
}

#[test]
fn floats_come_back_unchanged() {
    for value in [0.0, 0.1, -1e300, f64::MAX, f64::MIN_POSITIVE, 5e-324] {
        assert_eq!(Enclosure::around(value, 0.0, 64).unwrap().to_f64(), value);
    }
    assert_eq!(Enclosure::pi(128).to_f64(), std::f64::consts::PI);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_exact_result_is_always_inside((a, x) in enclosed(), (b, y) in enclosed(), power in 0u8..7) {
        let inside = |range: Enclosure, exact: BigRational| range.lower() <= exact && exact <= range.upper();
        prop_assert!(inside(&a + &b, &x + &y));
        prop_assert!(inside(&a - &b, &x - &y));
        prop_assert!(inside(&a * &b, &x * &y));
        prop_assert!(inside(a.powi(power.into()), x.pow(power.into())));
        prop_assert!(a.recip().is_none_or(|reciprocal| inside(reciprocal, x.recip())));
        prop_assert!(inside(a.powi(2).sqrt().unwrap(), x.abs()));
    }
}

#[test]
fn products_of_every_pattern_of_signs_are_tight() {
    let ends = [-5, -2, 0, 3, 7];
    let pairs: Vec<_> = ends.iter().flat_map(|&a| ends.map(|b| (a, b))).collect();
    for &(a, b) in &pairs {
        for &(c, d) in &pairs {
            let mut corners = [a * c, a * d, b * c, b * d];
            corners.sort_unstable();
            assert_eq!(&span(a, b) * &span(c, d), span(corners[0], corners[3]));
        }
    }
}
