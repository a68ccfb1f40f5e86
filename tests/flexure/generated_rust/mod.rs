//! Generated Rust, compiled with plain `rustc` and run. Each test compiles one crate.

mod accuracy;
mod random;

use std::fs;
use std::process::Command;

use flexure::{Format, Options, Output, Source};

use crate::support::{Folder, Run, files_in};

/// Names and a title that Rust or Markdown would take for something else.
const AWKWARD: &str = include_str!("awkward.beam");

/// One result of each kind.
const KINDS: &str = include_str!("kinds.beam");

fn generate(text: impl AsRef<[u8]>, tests: bool) -> String {
    let source = Source::new("beam", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]).unwrap();
    report
        .render(Output::new(Format::Rust).tests(tests))
        .unwrap()
}

/// A crate with a module for each text, in which each method has its tests.
fn library(texts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let modules = texts.into_iter().enumerate().map(|(index, text)| {
        format!(
            "/// A file.\npub mod file_{index} {{\n{}}}\n",
            generate(text, true)
        )
    });
    format!("//! Formulas.\n{}", modules.collect::<String>())
}

fn handbook() -> impl Iterator<Item = Vec<u8>> {
    let paths = files_in("derivations", "beam").into_iter();
    paths.map(|path| fs::read(path).unwrap())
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
    assert_exact(&library(handbook()));
}

#[test]
fn random_beams_give_their_exact_values() {
    assert_exact(&library(random::beams(16)));
}

#[test]
fn results_of_every_kind_and_name_can_be_called_as_documented() {
    let calls = include_str!("calls.rs");
    let code = library([AWKWARD, KINDS]) + calls;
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
    let code = library(own.map(String::into_bytes).chain(handbook()));
    compile("clippy-driver", &code, &["--emit=metadata"]);
}

#[test]
fn lower_case_names_need_no_lint_allowed() {
    let code = generate(
        "length l; stiffness k; fixed at 0; uniform q; find y = deflection(x)",
        true,
    );
    assert!(!code.contains("allow"), "{code}");
}
