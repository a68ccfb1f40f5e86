use super::super::modular::PrimeField;
use super::super::search::DivisorSearch;
use super::*;

fn gcd(a: &Poly, b: &Poly) -> Poly {
    a.gcd(b, &mut DivisorSearch::new()).unwrap()
}

fn triple() -> impl Strategy<Value = [Poly; 3]> {
    (1..8_usize).prop_flat_map(|variables| prop::array::uniform3(nonzero(variables, 3, 5)))
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn a_planted_factor_is_found_and_the_cofactors_are_coprime([a, b, planted] in triple()) {
        let (a, b) = (&a * &planted, &b * &planted);
        let found = gcd(&a, &b);
        prop_assert!(*found.leading_coefficient() > Integer::ZERO);
        prop_assert!(found.divide_exactly(&planted).is_some());
        prop_assert!(gcd(&a.over_divisor(&found), &b.over_divisor(&found)).is_one());
        prop_assert_eq!(gcd(&b, &a), found);
    }

    #[test]
    fn neighbouring_multiples_share_only_their_factor([a, b, planted] in triple()) {
        let found = gcd(&(&a * &planted), &(&(&(&a * &b) + &Poly::one()) * &planted));
        prop_assert!(found == planted || found == -&planted);
    }
}

#[test]
fn zero_shares_everything() {
    assert_eq!(gcd(&Poly::zero(), &poly("- 2 a + b")), poly("2 a - b"));
    assert_eq!(gcd(&Poly::zero(), &Poly::zero()), Poly::zero());
}

#[test]
fn the_gcd_may_share_factors_with_both_cofactors() {
    let (a, b) = (poly("a x + b + 1"), poly("b x + a - 2"));
    assert_eq!(gcd(&(&a.pow(2) * &b), &(&a * &b.pow(2))), &a * &b);
}

#[test]
fn a_factor_of_nearly_all_the_terms_is_not_common() {
    let (common, nearly) = (poly("x + y"), poly("x - 2 y"));
    let long = &(&tridiagonal(0..8) * &nearly) + &poly("A C^9 y");
    assert_eq!(gcd(&(&long * &common), &(&nearly * &common)), common);
}

#[test]
fn an_unlucky_prime_changes_nothing() {
    let prime = PrimeField::large_for(0).prime();
    for common in [
        "x + 2".into(),
        format!("{prime} x + y"),
        format!("x y + {prime} y + y + 3"),
    ] {
        let common = poly(&common);
        let (a, b) = (poly("x + 1"), poly(&format!("x + 1 + {prime}")));
        assert_eq!(gcd(&(&a * &common), &(&b * &common)), common);
    }
}
