use proptest::prelude::*;

use super::*;
use crate::algebra::testing::{seeded, value};
use crate::algebra::value::Variable;

fn roots_of(value: &Value) -> Vec<Root> {
    let function = RealFunction::new(value, &Variable::Coordinate).unwrap();
    let found = signs(&function, &Value::zero(), Some(&3.into()));
    found.unwrap().roots
}

proptest! {
    #![proptest_config(seeded(8))]

    /// Multiplied out, a product of factors eˣ − n has a root at each ln n and nowhere else.
    #[test]
    fn planted_roots_are_found_with_their_multiplicities(
        planted in prop::collection::btree_map(2..12_u32, 1..=3_u32, 1..3),
    ) {
        let factors = planted.iter().map(|(n, times)| value(&format!("(exp(x) - {n})^{times}")));
        let roots = roots_of(&factors.product());
        prop_assert_eq!(roots.len(), planted.len());
        for (root, (n, times)) in roots.iter().zip(planted) {
            prop_assert!((root.at.to_f64().unwrap() - libm::log(n.into())).abs() < 1e-9);
            prop_assert_eq!(root.kind == RootKind::Tangent, times == 2);
        }
    }
}

#[test]
fn a_root_gains_digits_with_the_precision() {
    let roots = roots_of(&value("exp(x) - 2"));
    let found = roots[0].at.enclose(1024).unwrap().unwrap();
    assert!(found.sure_bits() > 1000);
    assert!(found.contains(&Enclosure::integer(2, 2048).ln().unwrap()));
}
