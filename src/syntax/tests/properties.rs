use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::bracketed;
use crate::syntax::tree::File;
use crate::syntax::{decode, parse, parse_expression};

const OPENINGS: &str = "beam|frame|length|spans|stiffness|pin|spring|hinge|point|couple|uniform|linear|\
    assume|positive|method|theory|let a =|find|find y =|relate r:|table t = x for|given a =|units|expect|\
    frame f;node|frame f;member|frame f;point|frame f;hinge|frame f;uniform|Point load|";

const PIECES: &str = " | | |\u{A0}|\u{200B}|\u{B}|\n|;|#|a|L|q|qL|x|t|m|kN|kn|ft|in|θ|π|πx|é|₁|0|2|10|2.5|1e3|,|,|.|\
    +|-|−|*|·|/|/|^|**|²|⁻|ⁿ|√|(|(|)|)|<|>|⟨|⟩|=|!=|~|->|:|%|°|½|\"|“|'|@| at | from | to | on | of | for | and |\
     step | up | left | span | each | as | within |sin|max|moment|load|🙂| normal | node |m2|.000|×|O|e|\
     x10^|kip-ft|1/2|1/0|″|\u{301}";

fn statement() -> impl Strategy<Value = String> {
    let one_of = |choices: &'static str| select(choices.split('|').collect::<Vec<_>>());
    (one_of(OPENINGS), vec(one_of(PIECES), 0..9))
        .prop_map(|(opening, pieces)| format!("{opening} {}", pieces.concat()))
}

/// In the form that `bracketed` prints.
fn expression() -> impl Strategy<Value = String> {
    let leaf = select(vec!["a", "L", "theta_A", "EI", "m", "2", "17", "π"]).prop_map(str::to_owned);
    leaf.prop_recursive(5, 24, 3, |inner| {
        let pair = (
            inner.clone(),
            select(vec!["+", "-", "*", "/"]),
            inner.clone(),
        );
        prop_oneof![
            pair.prop_map(|(left, operator, right)| format!("({left}{operator}{right})")),
            inner.clone().prop_map(|value| format!("(-{value})")),
            inner.clone().prop_map(|value| format!("(a^{value})")),
            inner.clone().prop_map(|value| format!("<{value}>")),
            inner.prop_map(|value| format!("sqrt({value})")),
        ]
    })
}

/// A refusal or a warning must be one that can be shown: inside the text, and free of the grammar's names.
fn check_refusals(text: &str) {
    let warnings = |file: File| {
        file.problems
            .into_iter()
            .flat_map(|own| own.warnings)
            .collect()
    };
    for error in parse(text, "random").map_or_else(|errors| errors, warnings) {
        assert!(
            error
                .labels
                .iter()
                .all(|label| text.get(label.span.range()).is_some()),
            "{error:?}"
        );
        assert!(
            !error.message.contains("EOI") && !error.message.contains("something else"),
            "{error:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_are_read_or_refused(bytes in vec(any::<u8>(), 0..24)) {
        if let Ok(text) = decode(&bytes) {
            check_refusals(&text);
        }
    }

    #[test]
    fn any_characters_are_read_or_refused(opening in statement(), rest in vec(any::<char>(), 0..6)) {
        check_refusals(&format!("{opening}{}", String::from_iter(rest)));
    }

    #[test]
    fn any_jumble_of_the_language_is_read_or_refused(lines in vec(statement(), 1..5)) {
        check_refusals(&lines.join("\n"));
    }

    #[test]
    fn a_printed_expression_reads_back_the_same(text in expression()) {
        prop_assert_eq!(bracketed(&parse_expression(&text).unwrap()), text);
    }
}
