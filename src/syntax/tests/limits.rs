use super::{assert_refused, file};
use crate::syntax::limits::{MAX_DEPTH, MAX_DIGITS, MAX_OPERATORS};
use crate::syntax::{MAX_FILE_BYTES, decode};

const NESTINGS: [(&str, &str); 8] = [
    ("(", ")"),
    ("<", ">"),
    ("2<", ">"),
    ("sqrt(", ")"),
    ("√(", ")"),
    ("1+2*(", ")"),
    ("1^", ""),
    ("-", ""),
];

fn nested((open, close): (&str, &str), depth: usize) -> String {
    format!("length {}a{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_up_to_the_limit_is_read_copied_and_dropped_on_a_threads_usual_stack() {
    let read = || {
        for nesting in NESTINGS {
            let tree = file(&nested(nesting, MAX_DEPTH));
            assert_eq!(tree.clone(), tree);
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(read)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for nesting in NESTINGS {
        assert_refused(&[(&nested(nesting, MAX_DEPTH + 1), "limit of 64")]);
    }
}

#[test]
fn huge_nestings_and_chains_are_refused() {
    assert_refused(&[
        (&nested(("(", ")"), 100_000), "limit"),
        (&nested(("(", ""), 100_000), "limit"),
        (&nested(("10⁻ⁿ<", ">"), 10_000), "limit"),
        (&nested(("1^", ""), 200_000), "limit"),
        (&nested(("1^", ""), 5_000), "limit"),
        (&nested(("a+", ""), MAX_OPERATORS + 1), "more operators"),
    ]);
}

#[test]
fn a_long_sum_is_not_a_deep_one() {
    file(&nested(("a+", ""), 2_000));
}

#[test]
fn a_long_chain_of_inequalities_is_not_a_nesting() {
    let positions: Vec<String> = (1..200).map(|index| format!("a_{index}")).collect();
    file(&format!("assume 0 < {} < L", positions.join(" < ")));
}

#[test]
fn numbers_names_and_units_have_limits() {
    file(&format!("length {}e1000", "9".repeat(MAX_DIGITS)));
    assert_refused(&[
        (
            &format!("length {}", "9".repeat(MAX_DIGITS + 1)),
            "more digits",
        ),
        ("length 1e999999999", "exponent of ten"),
        ("length 1e-99999999999999999999", "exponent of ten"),
        ("length 10^999999999 m", "exponent of ten"),
        (&format!("length {}", "a".repeat(201)), "the name is longer"),
        ("length 1 m^999999999", "power of a unit"),
        (&format!("length 1 m{}", "*m".repeat(12)), "more parts"),
        ("table y = x for x from 0 to 1 as decimals 51", "at most 50"),
    ]);
}

#[test]
fn a_huge_file_is_refused() {
    let error = decode(&vec![b' '; MAX_FILE_BYTES + 1]).unwrap_err();
    assert!(error.message.contains("limit of 4 MB"));
}
