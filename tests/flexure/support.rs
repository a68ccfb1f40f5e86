//! What the integration tests share: running the command, scratch folders, and the repository's files.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use flexure::{Format, Options, Report, Source};
use proptest::prelude::{ProptestConfig, Strategy, TestCaseError};
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};
use tempfile::TempDir;

/// What one run of the command gave.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    /// Asserts the exit status, and shows all the output if it is another.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that the messages hold `words`.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.stderr.contains(words),
            "no `{words}` in:\n{}",
            self.stderr
        );
        self
    }
}

/// A scratch folder in which the command runs. It is removed when dropped.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of all that the folder holds, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The command, ready to run in this folder.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flexure"));
        command.args(arguments).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }
}

/// Runs the command with `input` on its standard input.
pub fn run_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    let mut child = folder
        .command(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may refuse its arguments, or too large an input, before it has read all.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap().into()
}

/// Asserts that the text report on `text` holds each of `lines`, and returns it.
#[track_caller]
pub fn assert_shows(options: Options, text: &str, lines: &[&str]) -> String {
    let report = options.derive(&[Source::new("beam", text).unwrap()]);
    let shown = report.unwrap().render(Format::Text).unwrap();
    for line in lines {
        assert!(shown.contains(line), "no `{line}` in:\n{shown}");
    }
    shown
}

/// The messages of the warnings of `text`, which must be derived, and whose expectations must hold.
#[track_caller]
pub fn warnings_of(text: &str) -> Vec<String> {
    let report = flexure::derive(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    report
        .warnings()
        .map(|own| own.message().to_owned())
        .collect()
}

/// Asserts that `text` is derived, holds its `expect` lines, and has no warning.
#[track_caller]
pub fn assert_clean(text: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let report = Source::new("clean", &text)
        .and_then(|source| Options::new().derive(&[source]))
        .and_then(|report| report.check().map(|()| report));
    let report = report.unwrap_or_else(|error| panic!("{shown}\n{error}"));
    let warnings: Vec<_> = report.warnings().collect();
    assert!(warnings.is_empty(), "{shown}\n{warnings:?}");
}

/// The refusal of `text`, or else its warnings.
pub fn messages(text: &str) -> String {
    let source = Source::new("doubtful", text).unwrap();
    match Options::new().steps(false).derive(&[source]) {
        Ok(report) => report.warnings().map(|own| own.to_string()).collect(),
        Err(error) => error.to_string(),
    }
}

/// A continuous beam with a symbol for each span, `l_1` and so on, under one uniform load `q`.
pub fn distinct_spans(count: usize) -> String {
    let spans: Vec<String> = (1..=count).map(|span| format!("l_{span}")).collect();
    format!("spans {}; uniform q", spans.join(", "))
}

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with this extension at any depth in a folder of the repository, sorted.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut folders = vec![repository(folder)];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own == extension) {
                files.push(path);
            }
        }
    }
    assert!(!files.is_empty(), "no .{extension} files in {folder}");
    files.sort();
    files
}

/// Each problem under `derivations/`, derived once for all the tests that need no working.
pub static DERIVED: LazyLock<Vec<Report>> = LazyLock::new(|| {
    let files = files_in("derivations", "beam").into_iter();
    let problems = files.flat_map(|path| Source::read(&path).unwrap().excerpts().unwrap());
    let sources = problems.map(|problem| Source::new(&problem.name, problem.text).unwrap());
    let reports = Options::new()
        .steps(false)
        .derive_each(&sources.collect::<Vec<_>>());
    reports.into_iter().map(Result::unwrap).collect()
});

/// Holds what `render` makes of each file's name and bytes against an insta snapshot named for it.
pub fn assert_file_snapshots(
    folder: &str,
    files: Vec<PathBuf>,
    render: impl Fn(&str, &[u8]) -> String,
) {
    let root = repository(folder);
    let subject = root.file_name().unwrap().to_str().unwrap();
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(repository("tests/snapshots").join(subject));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for file in files {
        let name = file
            .strip_prefix(&root)
            .unwrap()
            .to_str()
            .unwrap()
            .replace('\\', "/");
        let text = render(&name, &fs::read(&file).unwrap());
        settings.bind(|| {
            insta::assert_snapshot!(name.trim_end_matches(".beam").replace('/', "-"), text)
        });
    }
}

/// Holds `law` on that many cases, which are the same on every run.
pub fn for_random<S: Strategy>(
    cases: u32,
    strategy: S,
    law: impl Fn(S::Value) -> Result<(), TestCaseError>,
) {
    let config = ProptestConfig {
        cases,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner
        .run(&strategy, law)
        .unwrap_or_else(|failure| panic!("{failure}"));
}
