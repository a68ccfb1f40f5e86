use super::*;

type Function = fn(&Enclosure) -> Option<Enclosure>;
type FloatFunction = fn(f64) -> f64;

/// Each function, with its counterpart on floats.
const FUNCTIONS: [(Function, FloatFunction); 6] = [
    (Enclosure::sqrt, f64::sqrt),
    (Enclosure::exp, f64::exp),
    (Enclosure::ln, f64::ln),
    (|x| Some(x.sin()), f64::sin),
    (|x| Some(x.cos()), f64::cos),
    (|x| Some(x.atan()), f64::atan),
];

#[test]
fn constants_match_the_digits_from_mpmath() {
    let n = |value| whole(value, 160);
    let cancelling = &n(17) - &(&n(24) * &n(2).ln().unwrap());
    for (value, text) in [
        (
            Enclosure::pi(160),
            "3.141592653589793238462643383279502884197",
        ),
        (
            n(1).exp().unwrap(),
            "2.718281828459045235360287471352662497757",
        ),
        (
            n(2).ln().unwrap(),
            "0.6931471805599453094172321214581765680755",
        ),
        (
            n(10).ln().unwrap(),
            "2.302585092994045684017991454684364207601",
        ),
        (
            n(2).sqrt().unwrap(),
            "1.414213562373095048801688724209698078570",
        ),
        (n(1).sin(), "0.8414709848078965066525023216302989996226"),
        (n(1).cos(), "0.5403023058681397174009366074429766037323"),
        (n(2).atan(), "1.107148717794090503017065460178537040070"),
        (
            n(10).powi(22).sin(),
            "-0.8522008497671888017727058937530293682618",
        ),
        (
            n(-1000).exp().unwrap(),
            "5.075958897549456765291809479574336919306e-435",
        ),
        (cancelling, "0.3644676665613125739864290850037623661880"),
    ] {
        assert_eq!(digits(&value, 40), text);
    }
}

#[test]
fn trivial_values_are_exact() {
    let (zero, one) = (span(0, 0), span(1, 1));
    assert_eq!(
        [zero.sin(), zero.atan(), one.ln().unwrap()],
        [(); 3].map(|()| zero.clone())
    );
    assert_eq!([zero.cos(), zero.exp().unwrap()], [one.clone(), one]);
}

#[test]
fn identities_hold_to_thousands_of_bits() {
    let bits = 4000;
    let number = |n, d| Enclosure::of(&ratio(n, d), bits);
    let x = number(22, 3);
    let euler = &number(1, 2).atan() + &number(1, 3).atan();
    for (computed, expected) in [
        (x.ln().unwrap().exp().unwrap(), x.clone()),
        (&x.sin().powi(2) + &x.cos().powi(2), number(1, 1)),
        (euler.scaled(2), Enclosure::pi(bits)),
        ((&Enclosure::pi(bits) * &number(7, 6)).sin(), number(-1, 2)),
    ] {
        assert!(holds(&computed, &expected));
        assert!(computed.sure_bits() > bits - 10);
    }
}

#[test]
fn waves_reach_the_extremes_between_the_ends() {
    assert_eq!(span(1, 2).sin().upper(), ratio(1, 1));
    assert_eq!(span(3, 4).cos().lower(), ratio(-1, 1));
    assert_eq!(span(1, 5).sin(), span(-1, 1));
    assert_eq!(span(0, i64::MAX).cos(), span(-1, 1));
    assert!(span(2, 3).sin().upper() < ratio(91, 100));
}

#[test]
fn values_near_zero_keep_their_relative_accuracy() {
    let tiny = whole(1, 256).scaled(-200);
    for value in [
        tiny.sin(),
        tiny.atan(),
        (&whole(1, 256) - &tiny).ln().unwrap(),
    ] {
        assert!(value.sure_bits() > 250);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn functions_agree_with_floats(x in -50.0..50.0f64) {
        for (ours, theirs) in FUNCTIONS {
            match ours(&Enclosure::around(x, 0.0, 80).unwrap()) {
                Some(value) => {
                    prop_assert!((value.to_f64() / theirs(x) - 1.0).abs() < 1e-14);
                    prop_assert!(value.sure_bits() > 75);
                }
                None => prop_assert!(theirs(x).is_nan()),
            }
        }
    }

    #[test]
    fn a_coarse_result_holds_the_fine_result_at_any_point((coarse, x) in enclosed()) {
        for (function, _) in FUNCTIONS {
            if let Some(range) = function(&coarse) {
                prop_assert!(holds(&range, &function(&Enclosure::of(&x, 300)).unwrap()));
            }
        }
    }

    #[test]
    fn a_series_without_guard_bits_holds_its_sum(numerator in -500i64..=500, bits in 1u32..90) {
        let z = ratio(numerator, 1000);
        let geometric = super::super::series::sum(&Enclosure::of(&z, bits), |_| (1, 1));
        prop_assert!(holds(&geometric, &Enclosure::of(&(ratio(1, 1) - z).recip(), 200)));
    }
}
