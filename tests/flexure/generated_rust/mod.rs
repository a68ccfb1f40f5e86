//! Generated Rust, compiled with plain `rustc` and run. Each test compiles one crate.

mod accuracy;
mod build_script;
mod languages;
mod random;
mod searches;

use std::process::Command;

use flexure::{Format, Options, Output, Source};

use crate::support::{DERIVED, Folder, Run, distinct_spans};

/// Names and a title that Rust or Markdown would take for something else.
const AWKWARD: &str = include_str!("awkward.beam");

/// One result of each kind.
const KINDS: &str = include_str!("kinds.beam");

const NUMERICAL: &str = "only a numerical method gives its value";

fn generate(text: impl AsRef<[u8]>, tests: bool) -> String {
    let source = Source::new("beam", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]).unwrap();
    report
        .render(Output::new(Format::Rust).tests(tests))
        .unwrap()
}

/// A crate with a module for each piece of code.
fn crate_of(codes: impl IntoIterator<Item = String>) -> String {
    let modules = (codes.into_iter().enumerate())
        .map(|(index, code)| format!("/// A file.\npub mod file_{index} {{\n{code}}}\n"));
    format!("//! Formulas.\n{}", modules.collect::<String>())
}

fn with_tests(texts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> impl Iterator<Item = String> {
    texts.into_iter().map(|text| generate(text, true))
}

/// The code of every problem under `derivations/`, but for those with a numerical result or with any load.
fn handbook() -> impl Iterator<Item = String> {
    DERIVED.iter().filter_map(|report| {
        let code = report.render(Output::new(Format::Rust).tests(true));
        let is_expected =
            |text: String| text.contains(NUMERICAL) || text.contains("may be any function");
        code.inspect_err(|refusal| assert!(is_expected(refusal.to_string()), "{refusal}"))
            .ok()
    })
}

fn compile(compiler: &str, code: &str, arguments: &[&str]) -> Folder {
    let folder = Folder::with("formulas.rs", code);
    let output = Command::new(compiler)
        .args(["--edition=2024", "-Dwarnings", "-Dmissing_docs", "--test"])
        .args(arguments)
        .arg(folder.path("formulas.rs"))
        .arg("--out-dir")
        .arg(folder.path(""))
        .output();
    Run::from(output.unwrap()).exits(0);
    folder
}

/// Compiles and runs the tests in `code`, and gives the number that passed.
fn run_tests(code: &str) -> usize {
    let folder = compile("rustc", code, &[]);
    let output = Command::new(folder.path("formulas"))
        .arg("--color=never")
        .output();
    let run = Run::from(output.unwrap()).exits(0);
    run.stdout.matches("... ok").count()
}

/// Every method, the check included, must have its test.
#[track_caller]
fn assert_exact(code: &str) {
    assert_eq!(run_tests(code), code.matches("pub fn ").count());
}

#[test]
fn the_code_of_a_propped_cantilever_reads_well() {
    let text = include_str!("../../../examples/floor-beam/propped.beam");
    insta::assert_snapshot!(generate(text, false));
}

#[test]
fn every_derivation_gives_its_exact_values() {
    assert_exact(&crate_of(handbook()));
}

#[test]
fn random_beams_give_their_exact_values() {
    assert_exact(&crate_of(with_tests(random::beams(16))));
}

#[test]
fn forty_distinct_spans_give_their_exact_values_through_named_parts() {
    let questions = "find R = reaction(S39); find y = deflection(S39 + l_40/2)";
    let code = crate_of(with_tests([format!("{}; {questions}", distinct_spans(40))]));
    assert!(code.contains("named parts"), "{code}");
    assert_exact(&code);
}

#[test]
fn results_of_every_kind_and_name_can_be_called_as_documented() {
    let calls = include_str!("calls.rs");
    let code = crate_of(with_tests([AWKWARD, KINDS])) + calls;
    let expected = code.matches("pub fn ").count() + calls.matches("#[test]").count();
    assert_eq!(run_tests(&code), expected);
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_is_clean_under_clippy() {
    let own = [AWKWARD, KINDS]
        .map(String::from)
        .into_iter()
        .chain(random::beams(16));
    let code = crate_of(with_tests(own).chain(handbook()));
    compile("clippy-driver", &code, &["--emit=metadata"]);
}

#[test]
fn a_numerical_result_is_refused_by_name_with_the_alternative() {
    let bent =
        "theory large; length 1; stiffness 1; fixed at 0; uniform 2; find tip = deflection(1)";
    let refusal = flexure::derive(bent).unwrap().render(Format::Rust);
    let message = refusal.unwrap_err().to_string();
    for words in ["`tip` cannot be written in Rust", NUMERICAL, "series("] {
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn an_extreme_says_which_loads_it_takes_as_positive() {
    let beam = "length L; fixed at 0; roller at L; uniform q";
    let says = |question| {
        generate(format!("{beam}; find M = {question}"), false).contains("0 <= q, for M")
    };
    assert!(says("max(moment(x))") && !says("moment(L/2)"));
}

#[test]
fn lower_case_names_need_no_lint_allowed() {
    let code = generate(
        "length l; stiffness k; fixed at 0; uniform q; find y = deflection(x)",
        true,
    );
    assert!(!code.contains("allow"), "{code}");
}
