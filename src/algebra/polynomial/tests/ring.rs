use super::*;
use crate::algebra::number::Rational;

/// The value at a point that gives each letter its own fraction, term by term.
fn value(p: &Poly) -> Rational {
    let of_term = |term: super::super::Term<'_, char>| {
        let powers = term.powers().map(|(&v, n)| at(v).pow(n as i32));
        powers.product::<Rational>() * term.coefficient()
    };
    p.terms().map(of_term).sum()
}

fn at(variable: char) -> Rational {
    Rational::new(
        (variable as i32 - 70).into(),
        (variable as i32 % 3 + 1).into(),
    )
}

/// Few variables, so that terms meet; many, for several words; high powers, for wider fields.
fn any_shape() -> impl Strategy<Value = Poly> {
    prop_oneof![
        polynomial(3, 3, 12),
        polynomial(40, 2, 12),
        polynomial(6, 130, 4)
    ]
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_ring_laws_hold(a in any_shape(), b in any_shape(), c in any_shape()) {
        prop_assert_eq!(&a + &b, &b + &a);
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!(&(&a + &b) + &c, &a + &(&b + &c));
        prop_assert_eq!(&(&a * &b) * &c, &a * &(&b * &c));
        prop_assert_eq!(&a * &(&b + &c), &(&a * &b) + &(&a * &c));
        prop_assert_eq!(&(&a + &b) - &b, a.clone());
        prop_assert_eq!(&a + &-&a, Poly::zero());
        prop_assert_eq!(a.pow(3), &a * &(&a * &a));
    }

    #[test]
    fn values_multiply_as_polynomials_do(a in polynomial(12, 3, 10), b in polynomial(12, 3, 10)) {
        let product = &a * &b;
        let point: Vec<_> = product.variables().iter().map(|&v| at(v)).collect();
        prop_assert_eq!(product.evaluate(&point), value(&a) * value(&b));
    }

    #[test]
    fn derivatives_obey_the_product_rule(a in any_shape(), b in any_shape()) {
        let expected = &(&a.derivative(&'B') * &b) + &(&a * &b.derivative(&'B'));
        prop_assert_eq!((&a * &b).derivative(&'B'), expected);
    }

    #[test]
    fn collected_terms_add_up_again(a in any_shape()) {
        let groups = a.collect_by(|&v| (v as u8).is_multiple_of(2));
        let parts: Vec<_> = groups.iter().map(|(m, c)| (1.into(), m.clone(), c)).collect();
        prop_assert_eq!(Poly::combination(&parts), a);
    }

    #[test]
    fn renaming_keeps_products(a in any_shape(), b in any_shape()) {
        let merged = |p: &Poly| p.rename(|&v| 9 - v as u8 % 4);
        prop_assert_eq!(merged(&(&a * &b)), &merged(&a) * &merged(&b));
    }
}

#[test]
fn content_takes_the_sign_and_the_shared_powers() {
    let (content, monomial, rest) = poly("- 6 a^3 b + 4 a^2 b^2 c").split_content();
    assert_eq!(content, Integer::from(-2));
    assert_eq!(monomial.as_slice(), [('a', 2), ('b', 1)]);
    assert_eq!(rest, poly("3 a - 2 b c"));
}
