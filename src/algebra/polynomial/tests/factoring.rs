use std::collections::BTreeMap;

use super::*;

/// Factors the product of polynomials that are known to be irreducible, and expects them back.
fn assert_recovers(planted: impl IntoIterator<Item = (Poly, u32)>) {
    let mut expected = BTreeMap::new();
    for (factor, times) in planted {
        let is_negative = *factor.leading_coefficient() < Integer::ZERO;
        *expected
            .entry(if is_negative { -&factor } else { factor })
            .or_insert(0) += times;
    }
    let whole = product(expected.iter().map(|(factor, &times)| factor.pow(times)));
    let found = whole.scaled(&(-6).into()).factor();
    assert!(found.is_complete);
    assert_eq!(found.content, Integer::from(-6));
    assert_eq!(found.factors, Vec::from_iter(expected));
}

fn assert_recovers_written(planted: &[(&str, u32)]) {
    assert_recovers(planted.iter().map(|&(text, times)| (poly(text), times)));
}

/// Irreducible by Eisenstein's criterion at 2, as a polynomial in `x` with no content.
fn eisenstein(variables: usize) -> impl Strategy<Value = Poly> {
    let others = || polynomial(variables, 2, 2);
    (1..4_u32, others(), others()).prop_map(|(degree, middle, low)| {
        let (x, two) = (poly("x"), poly("2"));
        let constant = &(&low * &poly("4")) + &two;
        &(&x.pow(degree + 1) + &product([two, middle, x])) + &constant
    })
}

fn some_factors() -> impl Strategy<Value = Vec<(Poly, u32)>> {
    (1..6_usize).prop_flat_map(|n| prop::collection::vec((nonzero(n, 2, 4), 1..3_u32), 1..4))
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn planted_irreducibles_come_back(
        planted in prop::collection::vec((eisenstein(3), 1..3_u32), 1..4),
    ) {
        assert_recovers(planted);
    }

    #[test]
    fn the_factors_of_a_product_are_those_of_its_parts(parts in some_factors()) {
        let mut all = Vec::new();
        for (part, times) in parts {
            let found = part.factor();
            let powers = found.factors.iter().map(|(factor, n)| factor.pow(*n));
            prop_assert_eq!(product(powers).scaled(&found.content), part);
            all.extend(found.factors.into_iter().map(|(factor, n)| (factor, n * times)));
        }
        assert_recovers(all);
    }
}

#[test]
fn constants_have_no_factors() {
    for constant in [0, 1, -12] {
        let found = Poly::constant(constant.into()).factor();
        assert_eq!(
            (found.content, found.factors),
            (constant.into(), Vec::new())
        );
    }
}

#[test]
fn textbook_forms_come_back() {
    assert_recovers_written(&[("L - a", 2), ("L + 2 a", 1)]);
    assert_recovers_written(&[("x", 1), ("L - x", 1), ("L^2 + L x - x^2", 1), ("q", 1)]);
    assert_recovers_written(&[("L - a - b", 3), ("L + a + b", 1), ("a - b", 1)]);
    assert_recovers_written(&[("k L^3 + 3 E I", 2), ("k L^3 + 12 E I", 1)]);
    assert_recovers_written(&[("a^2 + b^2 + c^2 - a b - b c - a c", 1), ("a + b + c", 1)]);
}

#[test]
fn leading_coefficients_may_be_sums() {
    assert_recovers_written(&[
        ("a^2 b^2 + a^2 c + b c^2 + b^2 c^2 + a^2 c^2 + 7", 1),
        ("a b + b c + a c + 1", 2),
        ("a b c + a b + 3 b c - a c + a", 1),
    ]);
}

#[test]
fn a_factor_of_the_lead_comes_out_only_as_often_as_it_divides_the_whole() {
    // The lead in x is (a + b)³ (b + c) c.
    assert_recovers_written(&[
        ("a + b", 2),
        ("a b c x + a c^2 x + b^2 c x + b c^2 x + a^3 + b^3 + c^3", 1),
    ]);
    // The lead in x is (a + b)² (c + 1)², and only c + 1 divides the rest.
    assert_recovers_written(&[("a^2 x + 2 a b x + b^2 x + a^3 + b^2", 1), ("c + 1", 2)]);
    // The lead in x is (a + b)² (c + 1), and a + b divides the whole only once.
    assert_recovers_written(&[
        ("a + b", 1),
        ("a c x + b c x + a x + b x + a^2 + b^2 + c^2", 1),
    ]);
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    assert_recovers_written(&[("x^4 + 1", 1), ("x^4 - 10 x^2 + 1", 1)]);
    assert_recovers_written(&[("x^8 - 40 x^6 + 352 x^4 - 960 x^2 + 576", 1)]);
}

#[test]
fn a_difference_of_powers_has_a_factor_for_each_divisor_of_the_exponent() {
    let found = poly("a^60 - b^60").factor();
    let mut degrees: Vec<_> = found
        .factors
        .iter()
        .map(|(f, _)| f.total_degree())
        .collect();
    degrees.sort_unstable();
    // Euler's totients of the divisors of 60.
    assert_eq!(degrees, [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
}

#[test]
fn coefficients_may_have_hundreds_of_digits() {
    assert_recovers_written(&[
        ("3^300 x^3 + 2 7^170 x + 2", 1),
        ("5^200 x - 11^140", 2),
        ("x^4 + 2 13^130", 1),
    ]);
    assert_recovers_written(&[
        ("3^200 x y + 7^100 x + y + 1", 1),
        ("x y - 5^150 y + x + 2", 1),
    ]);
}

#[test]
fn determinants_in_many_variables_are_told_apart() {
    let determinant = |spans| tridiagonal(spans).into_sum();
    assert_recovers([(determinant(0..12), 1)]);
    assert_recovers([(determinant(0..6), 1), (determinant(3..9), 1)]);
    assert_recovers([(determinant(0..5), 2), (poly("A + B + C + D + E"), 2)]);
}

#[test]
fn a_sum_over_loads_gives_up_the_factors_that_all_loads_share() {
    let share = |span| {
        product([
            Poly::variable(letter(span + 32)),
            tridiagonal(0..span + 1),
            tridiagonal(span..7),
        ])
    };
    let sum = (0..7)
        .map(share)
        .fold(Poly::zero(), |sum, share| &sum + &share);
    assert_recovers([(sum.into_sum(), 1), (poly("A + B"), 2), (poly("a - c"), 1)]);
}

#[test]
fn past_the_budget_a_part_stays_whole_and_says_so() {
    for text in [
        "a^5000 - b^5000",
        "x^9999 + x + 1",
        "a^9999 + b^9999 + c^9998 + 1",
    ] {
        let found = (&poly(text) * &poly("y + z")).factor();
        assert!(!found.is_complete);
        assert!(found.factors.contains(&(poly(text), 1)));
        assert!(found.factors.contains(&(poly("y + z"), 1)));
    }
}
