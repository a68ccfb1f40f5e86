//! Whatever form is chosen, it reads back as the value.

use proptest::prelude::*;
use proptest::sample::select;

use super::{Layout, Value, Variable, assert_reads_as, layout, read};
use crate::algebra::name::Name;
use crate::algebra::testing::seeded;

const RATIONAL: &[&str] = &[
    "2",
    "3",
    "(1/6)",
    "(-1)",
    "(-5/4)",
    "L",
    "a",
    "x",
    "x^2",
    "(1/L)",
    "(1/EI)",
    "(1/k_1)",
    "EI",
    "(L - a)",
    "(L + a)",
    "(a - b)",
    "(L - 2*x)",
    "(1/(a + b))",
    "(1/(b - 2*a))",
    "(1/(3*EI + k_1*L^3))",
];
const ATOMS: &[&str] = &[
    "pi",
    "sqrt(2)",
    "sqrt(3)",
    "(1/sqrt(6))",
    "sqrt(L - a)",
    "(1/sqrt(L^2 + a^2))",
    "sqrt(L)",
    "ln(2)",
    "ln(3/2)",
    "ln((L + x)/L)",
    "exp(x/L)",
    "exp(-a/L)",
    "r^n",
    "(1/r^i)",
    "(1/(1 + r^n))",
    "(-1)^n",
    "sin(pi*x/L)",
    "(1/(a + sqrt(L^2 + a^2)))",
];
const BRACKETS: &[&str] = &[
    "<x - a>^2",
    "<L/2 - x>^1",
    "<x - b>^0",
    "<a - b>^3",
    "<L - 2*a>^1",
    "abs(a - b)",
    "abs(x - a)",
    "abs(P)",
];
const LOADS: &[&str] = &["1", "P", "P", "q", "P^2", "EI*theta_A", "EI*d", "R_A"];

/// Sums of products of a load, rational factors and up to two of `extras`.
fn texts(extras: Vec<&'static str>) -> impl Strategy<Value = String> {
    let factors = |pool, most| prop::collection::vec(select(pool), 0..=most);
    let term = (
        select(LOADS),
        factors(RATIONAL.to_vec(), 3),
        factors(extras, 2),
    )
        .prop_map(|(load, rational, extra)| [vec![load], rational, extra].concat().join("*"));
    prop::collection::vec(term, 1..=3).prop_map(|terms| terms.join(" + "))
}

fn check(text: &str, layout: &Layout) {
    let value = read(text, layout);
    assert_reads_as(&layout.formula(&value).to_string(), &value, layout);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn rational_functions_read_back(text in texts(RATIONAL.to_vec())) {
        check(&text, &layout().with_unknowns(&[Variable::symbol("R_A")]));
    }

    #[test]
    fn roots_and_functions_read_back(text in texts(ATOMS.to_vec())) {
        check(&text, &layout());
    }

    #[test]
    fn brackets_read_back(text in texts(BRACKETS.to_vec())) {
        check(&text, &layout());
    }

    #[test]
    fn names_read_back(text in texts(ATOMS.to_vec())) {
        let names = [("e", "L - a"), ("s", "sqrt(L^2 + a^2)/2"), ("kappa", "k_1*L^3/EI"), ("xi", "x/L")];
        let names = names.map(|(name, meaning)| (Name::new(name), read(meaning, &layout())));
        check(&text, &layout().with_names(names.to_vec()));
    }

    #[test]
    fn names_built_on_names_read_back(text in texts(ATOMS.to_vec())) {
        let names = [("alpha", "a/L"), ("beta", "1 - alpha"), ("N", "2*alpha + 3"), ("W", "q*L/2"), ("g", "P + Q"), ("mu", "a/(a + b)"), ("u", "L^2 - a^2")];
        let layout = names.iter().fold(layout(), |own, (name, meaning)| own.with_names(vec![(Name::new(name), read(meaning, &own))]));
        check(&text, &layout);
    }

    #[test]
    fn series_read_back(text in texts(BRACKETS.to_vec()), origin in select(&["0", "L", "a + b"][..])) {
        let layout = layout();
        let value = read(&text, &layout);
        assert_reads_as(&layout.series(&value, &read(origin, &layout)).to_string(), &value, &layout);
    }
}

#[test]
fn a_long_value_is_one_fraction_collected_by_load() {
    let layout = layout();
    let text =
        "(P*(L + a + b + c + 1)^5 - q*(L - a + b - h + 2)^6)/(4*(1 + (L + l + h + f + a)^4))";
    let value: Value = read(text, &layout);
    let printed = layout.formula(&value).to_string();
    assert_reads_as(&printed, &value, &layout);
    assert_eq!(
        ['P', 'q', '/'].map(|mark| printed.matches(mark).count()),
        [1, 1, 1]
    );
}
