//! The same problems in Rust, Python and C, each against values from exact arithmetic.

use std::process::Command;

use flexure::{Format, Options, Output, Source};

use super::{AWKWARD, KINDS, assert_exact, crate_of, random};
use crate::support::{DERIVED, Folder, Run, distinct_spans};

/// Names and a title that Python or C would take for something else.
const FOREIGN: &str = include_str!("foreign.beam");

fn code(text: &str, output: impl Into<Output>) -> String {
    let source = Source::new("beam", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]).unwrap();
    report.render(output).unwrap()
}

/// A file with tests for each problem of the handbook that has closed forms, and for awkward ones.
fn files(format: Format) -> Vec<String> {
    let output = Output::new(format).tests(true);
    let spans = distinct_spans(40) + "; find y = deflection(S39 + l_40/2)";
    let own = [AWKWARD, KINDS, FOREIGN, &spans]
        .map(String::from)
        .into_iter();
    let own = own
        .chain(random::beams(16))
        .map(|text| code(&text, output.clone()));
    let handbook = DERIVED
        .iter()
        .filter_map(|report| report.render(output.clone()).ok());
    own.chain(handbook).collect()
}

#[track_caller]
fn run(folder: &Folder, command: &str) -> String {
    let mut words = command.split(' ');
    let mut command = Command::new(words.next().unwrap());
    let output = command.args(words).current_dir(folder.path("")).output();
    Run::from(output.unwrap()).exits(0).stdout
}

/// Modules in a folder `formulas`.
fn python_folder(files: &[String]) -> Folder {
    let folder = Folder::new();
    for (index, file) in files.iter().enumerate() {
        folder.write(&format!("formulas/file_{index}.py"), file);
    }
    folder
}

/// Compiles each header in a unit of its own, and gives the number of tests that ran.
fn run_c_tests(files: &[String]) -> usize {
    let (folder, mut units, mut main) = (Folder::new(), String::new(), String::new());
    for (index, file) in files.iter().enumerate() {
        let tests = file.lines().filter_map(|line| {
            let name = line
                .strip_prefix("static inline const char *")?
                .strip_suffix("(void) {")?;
            Some(format!("puts({name}() ? {name}() : \"ok\");\n"))
        });
        let tests: String = tests.collect();
        folder.write(&format!("{index}.h"), file);
        folder.write(
            &format!("{index}.c"),
            format!(
                "#include <stdio.h>\n#include \"{index}.h\"\nvoid run_{index}(void) {{\n{tests}}}\n"
            ),
        );
        units += &format!(" {index}.c");
        main += &format!("void run_{index}(void); run_{index}();\n");
    }
    folder.write(
        "main.c",
        format!("int main(void) {{\n{main}return 0;\n}}\n"),
    );
    run(
        &folder,
        &format!("cc -std=c99 -pedantic -Wall -Wextra -Werror main.c{units} -lm -o main"),
    );
    let printed = run(&folder, folder.path("main").to_str().unwrap());
    assert_eq!(
        Vec::from_iter(printed.lines().filter(|line| *line != "ok")),
        [""; 0]
    );
    printed.lines().count()
}

#[test]
#[ignore = "needs a C compiler, and Python with NumPy and pytest"]
fn all_three_languages_give_the_exact_values() {
    let [rust, python, c] = [Format::Rust, Format::Python, Format::C].map(files);
    let rust = crate_of(rust);
    let problems = rust.matches("pub struct ").count();
    assert_exact(&rust);
    assert_eq!(run_c_tests(&c), problems);
    let pytest = "python3 -m pytest -q -W error -o python_files=file_*.py formulas";
    let printed = run(&python_folder(&python), pytest);
    assert!(
        printed.contains(&format!("\n{problems} passed")),
        "{printed}"
    );
}

#[test]
#[ignore = "needs ruff and mypy"]
fn generated_python_is_clean_under_ruff_and_mypy() {
    let folder = python_folder(&files(Format::Python));
    run(&folder, "ruff check --isolated formulas");
    run(&folder, "mypy --strict formulas");
}

#[test]
#[ignore = "needs Python with NumPy"]
fn python_takes_arrays_and_can_be_called_as_documented() {
    let folder = Folder::with("calls.py", include_str!("calls.py"));
    folder.write("kinds.py", code(KINDS, Format::Python));
    folder.write("foreign.py", code(FOREIGN, Format::Python));
    run(&folder, "python3 -W error calls.py");
}

#[test]
#[ignore = "needs compilers for C and C++"]
fn c_can_be_called_as_documented_also_from_cpp() {
    let folder = Folder::with("calls.c", include_str!("calls.c"));
    folder.write("kinds.h", code(KINDS, Format::C));
    folder.write("foreign.h", code(FOREIGN, Format::C));
    for compiler in ["cc", "c++ -x c++"] {
        run(
            &folder,
            &format!("{compiler} -O2 -Wall -Wextra -Werror calls.c -lm -o calls"),
        );
        run(&folder, folder.path("calls").to_str().unwrap());
    }
}

#[test]
fn a_propped_cantilever_reads_well_in_python_and_c() {
    let text = include_str!("../../../examples/floor-beam/propped.beam");
    insta::assert_snapshot!("python", code(text, Format::Python));
    insta::assert_snapshot!("c", code(text, Format::C));
}
