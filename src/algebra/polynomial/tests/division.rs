use super::*;

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn a_product_divides_by_its_factor(a in polynomial(12, 70, 20), b in nonzero(12, 70, 8)) {
        prop_assert_eq!((&a * &b).divide_exactly(&b), Some(a));
    }

    #[test]
    fn a_sum_never_divides_a_multiple_plus_one_term(
        a in polynomial(4, 3, 40),
        b in nonzero(4, 3, 5),
        term in nonzero(4, 5, 1),
    ) {
        prop_assume!(b.term_count() > 1);
        prop_assert_eq!((&(&a * &b) + &term).divide_exactly(&b), None);
    }
}

#[test]
fn the_quotient_must_have_integer_coefficients() {
    assert_eq!(poly("a + b").divide_exactly(&poly("2 a + 2 b")), None);
    assert_eq!(poly("a + b").divide_exactly(&Poly::zero()), None);
}

#[test]
fn a_quotient_that_would_run_on_is_refused() {
    let dividend = poly("a^3000 + b^3000 + c^3000 - 3 d^3000");
    assert_eq!(dividend.divide_exactly(&poly("a + b + c - 3 d")), None);
}

#[test]
fn a_long_dividend_must_be_a_multiple_in_every_slice() {
    let (quotient, divisor) = (tridiagonal(0..9), poly("B - C"));
    let multiple = &quotient * &divisor;
    assert_eq!(multiple.divide_exactly(&divisor), Some(quotient));
    let spoiled = &multiple + &poly("B^2 D E - C D E");
    assert_eq!(spoiled.divide_exactly(&divisor), None);
}

#[test]
fn a_quotient_may_be_longer_than_its_dividend() {
    let quotient = poly("a^500 - b^500").divide_exactly(&poly("a - b"));
    assert_eq!(quotient.map(|q| q.term_count()), Some(500));
}
