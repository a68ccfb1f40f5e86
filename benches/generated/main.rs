//! Times generated Rust beside the printed formula typed plainly: `cargo bench --bench generated`.
//!
//! The generated code is first compiled alone with `no_std`, which shows that it cannot allocate.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

use flexure::{Format, Options, Report, Source};

struct Case {
    /// The name of the problem, and of its struct.
    name: &'static str,
    structure: String,
    fields: Vec<String>,
    /// Each result's name and question.
    results: Vec<(String, String)>,
}

fn cases() -> Vec<Case> {
    let case = |name, structure: &str, fields: &str, question: &str| Case {
        name,
        structure: structure.to_owned(),
        fields: fields.split(' ').map(str::to_owned).collect(),
        results: vec![("result".to_owned(), question.to_owned())],
    };
    let propped = "length L; fixed at 0; roller at L";
    let numbered = |stem: &'static str| (1..=6).map(move |span| format!("{stem}_{span}"));
    let loads = (1..=6).map(|span| format!("; uniform w_{span} on span {span}"));
    let spans = numbered("l").collect::<Vec<_>>().join(", ");
    vec![
        case(
            "Midspan",
            &format!("{propped}; uniform q"),
            "L q EI",
            "deflection(L/2)",
        ),
        case(
            "Curve",
            &format!("{propped}; uniform q"),
            "L q EI",
            "deflection(x)",
        ),
        case(
            "Eccentric",
            &format!("{propped}; point P at a"),
            "a L P EI",
            "deflection(x)",
        ),
        Case {
            name: "Distinct6",
            structure: format!("spans {spans}{}", loads.collect::<String>()),
            fields: numbered("l")
                .chain(numbered("w"))
                .chain(["EI".to_owned()])
                .collect(),
            results: (0..=6)
                .map(|i| (format!("R_{i}"), format!("reaction(S{i})")))
                .collect(),
        },
    ]
}

impl Case {
    fn derive(&self) -> Result<Report, flexure::Error> {
        let questions = self
            .results
            .iter()
            .map(|(name, question)| format!("\nfind {name} = {question}"));
        let text = format!(
            "beam {}\n{}{}",
            self.name,
            self.structure,
            questions.collect::<String>()
        );
        Options::new()
            .steps(false)
            .derive(&[Source::new(self.name, text)?])
    }

    /// The printed formulas, as further methods of the generated struct.
    fn plain_methods(&self, report: &Report) -> Result<String, Box<dyn Error>> {
        let mut code = String::new();
        for (name, _) in &self.results {
            let formula = report.formula(name).ok_or("a result is missing")?;
            code += &format!(
                "impl {} {{ pub fn plain_{name}(&self, x: f64) -> f64 {{ {} }} }}\n",
                self.name,
                typed_plainly(&formula)
            );
        }
        Ok(code)
    }

    /// A call of `compare` in `timing.rs`, on the sum of all the results.
    fn comparison(&self) -> String {
        let fields = self
            .fields
            .iter()
            .zip(2..)
            .map(|(field, index)| format!("{field}: {index}.0 * scale,"));
        let sum = |call: &dyn Fn(&str, &str) -> String| {
            let calls = self
                .results
                .iter()
                .map(|(name, question)| call(name, question));
            calls.collect::<Vec<_>>().join(" + ")
        };
        format!(
            "compare({name:?}, |scale| {name} {{ {} }}, |beam, x| {}, |beam, x| {});\n",
            fields.collect::<String>(),
            sum(&|name, question| format!(
                "beam.{name}({})",
                if question.contains("(x)") { "x" } else { "" }
            )),
            sum(&|name, _| format!("beam.plain_{name}(x)")),
            name = self.name,
        )
    }
}

/// The formula as a programmer would copy it, with `powi` for powers and `max` for brackets.
fn typed_plainly(formula: &str) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut code = String::new();
    let mut rest = formula;
    while let Some(first) = rest.chars().next() {
        let length = rest[1..]
            .find(|next| !is_word(next))
            .map_or(rest.len(), |end| end + 1);
        let (token, after) = rest.split_at(if is_word(first) || first == '^' {
            length
        } else {
            1
        });
        code += &match first {
            '^' => format!(".powi({})", &token[1..]),
            '<' => "(".to_owned(),
            '>' => ").max(0.0)".to_owned(),
            '0'..='9' => format!("{token}_f64"),
            _ if is_word(first) && token != "x" => format!("self.{token}"),
            _ => token.to_owned(),
        };
        rest = after;
    }
    code
}

fn run(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let status = Command::new(program.as_ref())
        .args(arguments)
        .current_dir(folder)
        .status()?;
    status
        .success()
        .then_some(())
        .ok_or("a step of the benchmark failed".into())
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut generated, mut plain, mut comparisons) = (String::new(), String::new(), String::new());
    for case in cases() {
        let report = case.derive()?;
        generated += &report.render(Format::Rust)?;
        plain += &case.plain_methods(&report)?;
        comparisons += &case.comparison();
    }
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    fs::write(folder.join("alone.rs"), format!("#![no_std]\n{generated}"))?;
    run(
        folder,
        "rustc",
        &["--edition=2024", "--crate-type=lib", "alone.rs"],
    )?;

    let timing = include_str!("timing.rs");
    let program = format!("{timing}{generated}{plain}fn main() {{\n{comparisons}}}");
    fs::write(folder.join("timing.rs"), program)?;
    run(
        folder,
        "rustc",
        &[
            "--edition=2024",
            "-Copt-level=3",
            "-Ccodegen-units=1",
            "-Awarnings",
            "timing.rs",
        ],
    )?;
    run(folder, folder.join("timing"), &[])
}
