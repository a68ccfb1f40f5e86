//! A warning reaches the terminal, every format and the library.

use flexure::{Format, Options, Source};
use serde_json::{Value, json};

use crate::support::{run_with_input, warnings_of};

const DOUBTFUL: &str = "length L; pin at 0; roller at L; uniform q\nfind s = series(abs(q), q, 2)";

#[test]
fn a_warning_fails_a_run_only_when_it_is_strict() {
    for command in ["derive", "check"] {
        let place = "stdin:2:10";
        run_with_input(&[command, "-"], DOUBTFUL)
            .exits(0)
            .says(place);
        run_with_input(&[command, "-", "--strict"], DOUBTFUL)
            .exits(1)
            .says(place);
        run_with_input(
            &[command, "-", "--strict"],
            "length L; fixed at 0; uniform q",
        )
        .exits(0);
    }
}

#[test]
fn every_format_carries_it() {
    let report = Options::new()
        .derive(&[Source::new("a", DOUBTFUL).unwrap()])
        .unwrap();
    for format in [Format::Text, Format::Latex, Format::Html, Format::Csv] {
        assert!(
            report
                .render(format)
                .unwrap()
                .contains("series holds only for"),
            "{format:?}"
        );
    }
    let document: Value = serde_json::from_str(&report.render(Format::Json).unwrap()).unwrap();
    let warning = &document["problems"][0]["warnings"][0];
    assert_eq!(
        json!([
            warning["line"],
            warning["column"],
            warning["result"],
            warning["message"]
        ]),
        json!([2, 10, "s", "this series holds only for q > 0"])
    );
}

#[test]
fn a_series_that_holds_on_both_sides_has_none() {
    for question in [
        "assume q > 0; expect series(abs(q), q, 2) = q",
        "expect series(q^2*abs(q) + q, q, 2) = q",
    ] {
        assert_eq!(
            warnings_of(&format!("length L; fixed at 0; uniform q; {question}")),
            [""; 0]
        );
    }
}
