//! Seeded random beams, in symbols and numbers alike.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// The same beams on every run. A fixed end makes each of them stable.
pub fn beams(count: usize) -> Vec<String> {
    let mut runner = TestRunner::deterministic();
    let beams = (0..count).map(|_| beam().new_tree(&mut runner).unwrap().current());
    beams.collect()
}

fn beam() -> impl Strategy<Value = String> {
    let positions = select(vec![
        ("", ["L/5", "L/2", "3*L/4", "L"]),
        ("assume a < b < c < L", ["a", "b", "c", "L"]),
        ("", ["a", "a + b", "a + 2*b", "2*a + 2*b"]),
        ("", ["1.5", "4", "6.25", "9"]),
    ]);
    let inner = select(vec![
        "",
        "roller at @1",
        "roller at @1 settles d",
        "spring at @1 stiffness k",
        "hinge at @0; roller at @1",
        "stiffness 2*EI from 0 to @1",
    ]);
    let far_end = select(vec!["", "roller at @3", "fixed at @3", "guided at @3"]);
    let load = select(vec![
        "point P at @2",
        "point 7 up at @0",
        "couple C at @2",
        "uniform q",
        "uniform w from @0 to @2",
        "linear 0, p from @1 to @3",
        "distributed g*x^2",
    ]);
    let loads = proptest::collection::vec(load, 1..=3);
    (positions, inner, far_end, loads).prop_map(|((order, places), inner, far_end, loads)| {
        let text = format!(
            "length @3\n{order}\nfixed at 0\n{inner}\n{far_end}\n{}",
            loads.join("\n")
        );
        let places = places.iter().enumerate();
        places.fold(text, |text, (index, place)| {
            text.replace(&format!("@{index}"), place)
        })
    })
}
