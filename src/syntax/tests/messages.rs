use std::fmt::Write;

use super::errors;

/// Each line of `mistakes`, with the place underlined and all that is said about it.
fn report(mistakes: &[&str]) -> String {
    let mut report = String::new();
    for text in mistakes {
        writeln!(report, "{text}").unwrap();
        for error in errors(text) {
            let span = error.labels[0].span;
            let indent = " ".repeat(text[..span.start].chars().count());
            let underline = "^".repeat(text[span.range()].chars().count());
            writeln!(report, "{indent}{underline} {}", error.message).unwrap();
            for line in error.notes.iter().chain(&error.hints) {
                writeln!(report, "    = {line}").unwrap();
            }
        }
        report.push('\n');
    }
    report
}

#[test]
fn a_misspelt_word_is_offered_the_nearest() {
    insta::assert_snapshot!(report(&[
        "rollar at L",
        "uniform q pattrned",
        "uniform 5 form 0 to L",
        "uniform q on spn 2",
        "point P ta L",
        "pin at 0 setles d",
        "couple M clockwize at L",
        "positive deflecton up",
        "method macluarin",
        "find y = deflecton(x)",
        "point 5 kn at 2",
        "point 5 t at 2 m",
    ]));
}

#[test]
fn what_is_missing_or_doubled_is_named() {
    insta::assert_snapshot!(report(&[
        "length",
        "length L +",
        "length (L",
        "length L)",
        "length <x - a",
        "point P",
        "point P L",
        "point at L",
        "point P at a at b",
        "spring at L",
        "uniform q from 0",
        "linear p q",
        "find y deflection(x)",
        "expect a",
        "expect a ~ b",
        "method taylor",
        "table y = x",
        "beam a \"Title",
        "frame f; uniform q",
        "frame f; point P at 2.5",
    ]));
}

#[test]
fn habits_from_paper_are_shown_the_form() {
    insta::assert_snapshot!(report(&[
        "L 6",
        "support at 0",
        "point P = 5 at L",
        "frame f; point P on AB at x = L",
        "pin at 0, roller at L",
        "assume 0 < a and a < L",
        "assume a = b",
        "find y = M(x)",
        "find y = log(x)",
        "find y = a in mm",
        "length sin x",
        "length sin^2(x)",
        "length 6 ft 15 in",
        "length [a]",
        "length L // span",
        "length L\u{AD}",
        "length é",
        "let pi = 3",
        "frame f; length L",
    ]));
}

#[test]
fn what_is_ambiguous_is_offered_each_reading() {
    insta::assert_snapshot!(report(&[
        "length 2,5",
        "length 1,000",
        "length 1/2L",
        "length a/3/2 m",
        "length L; uniform q; point qL at 0",
        "Point load at midspan",
        "length 6 m; couple m at 0",
    ]));
}

#[test]
fn what_is_put_in_words_is_offered_the_statement() {
    insta::assert_snapshot!(report(&[
        "find max deflection in mm",
        "find y = maximum bending moment",
        "find deflection at L/2",
        "find deflection(L/2) in mm",
        "find shear",
        "find all the forces",
        "fixed at left",
        "roller B at the right end",
        "simply supported",
        "cantilever",
        "EI 2e4",
        "triangular q",
        "triangular load 5 kN/m from 0 to a",
        "uniform q over 0 to L/2",
        "uniform 5 between 0 and 2",
        "uniform q on span 1 on span 2",
    ]));
}
