use super::*;
use crate::algebra::enclosure::Decimal;

#[test]
fn significant_digits_are_written_as_an_engineer_would() {
    for (numerator, denominator, count, text) in [
        (-652, 100_000, 3, "-0.00652"),
        (17_535_000, 1, 4, "1.754e7"),
        (1_234_567, 1, 3, "1230000"),
        (9_999_999, 1, 3, "1.00e7"),
        (9_995, 1000, 3, "10.0"),
        (9_994, 1000, 3, "9.99"),
        (1, 10_000, 2, "0.00010"),
        (-1, 30_000, 1, "-3e-5"),
        (0, 1, 4, "0"),
    ] {
        assert_eq!(
            Decimal::significant(&ratio(numerator, denominator), count).to_string(),
            text
        );
    }
}

#[test]
fn halves_round_away_from_zero() {
    for (numerator, denominator, places, text) in [
        (1, 8, 2, "0.13"),
        (-1, 8, 2, "-0.13"),
        (-1, 1000, 2, "0.00"),
        (250, 1, -2, "300"),
        (4, 1, -2, "0"),
    ] {
        assert_eq!(
            Decimal::fixed(&ratio(numerator, denominator), places).to_string(),
            text
        );
    }
}

#[test]
fn only_terminating_fractions_are_exact() {
    let exact = Decimal::exactly(&ratio(-3, 80)).unwrap();
    assert_eq!(exact.abs().written(), ("0.0375".to_owned(), None));
    assert_eq!(exact.to_rational(), ratio(-3, 80));
    assert_eq!(Decimal::exactly(&ratio(1, 30)), None);
}

#[test]
fn trimming_keeps_the_value() {
    for (value, text) in [
        (ratio(3, 2), "1.5"),
        (ratio(200, 1), "200"),
        (ratio(0, 1), "0"),
    ] {
        assert_eq!(Decimal::fixed(&value, 4).trimmed().to_string(), text);
    }
}

#[test]
fn an_enclosure_gives_only_the_digits_its_ends_share() {
    assert_eq!(digits(&span(1231, 1234), 3), "1230");
    assert_eq!(span(1231, 1234).significant(4), None);
    assert_eq!(span(1234, 1236).fixed(-1), None);
    let noise = Enclosure::around(0.0, 1e-30, 64).unwrap();
    assert_eq!(noise.significant(1), None);
    assert_eq!(noise.fixed(3).unwrap().to_string(), "0.000");
}

#[test]
fn astronomical_numbers_are_written_without_expanding_them() {
    let huge = whole(10, 128).powi(300_000_000);
    assert_eq!(digits(&huge, 3), "1.00e300000000");
    let tiny = (&huge * &whole(-3, 128)).recip().unwrap();
    assert_eq!(digits(&tiny, 3), "-3.33e-300000001");
    assert_eq!(tiny.fixed(2).unwrap().to_string(), "0.00");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn rounding_agrees_with_the_standard_library(value in -1e3..1e3f64, tens in -40..40, count in 1u32..15) {
        let value = value / 10f64.powi(tens) / 3.0;
        let ours = Decimal::significant(&BigRational::from_float(value).unwrap(), count);
        let theirs = format!("{value:.*e}", count as usize - 1);
        prop_assert_eq!(ours.to_string().parse::<f64>(), theirs.parse::<f64>());
        prop_assert_eq!(ours.abs().digits.to_string().len(), count as usize);
    }
}
