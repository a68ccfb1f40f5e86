//! `flexure check`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::{Options, Report};
use anstyle::Style;

use super::arguments::Check;
use super::failure::{self, Failure, Status};
use super::terminal::{self, ERROR, SUCCESS};
use super::{inputs, progress, snapshot};

pub fn run(arguments: &Check) -> Result<Status, Failure> {
    let mut paths = Vec::new();
    let mut worst = Status::Success;
    for path in &arguments.paths {
        let found = inputs::expand(path).map(|files| paths.extend(files));
        worst = worst.max(Failure::status_of(found));
    }
    if paths.is_empty() {
        return Ok(worst);
    }
    let mut seen = BTreeSet::new();
    paths.retain(|path| seen.insert(path.clone()));

    let mut statuses = Vec::new();
    let mut total = Tally::default();
    for (path, report) in paths.iter().zip(derive_each(&paths)) {
        let mut details = Vec::new();
        let status = report.and_then(|report| {
            let tally = Tally::of(&report);
            total.add(tally);
            details.push(tally.to_string());
            let status = failure::warn(&report, arguments.strict);
            report.check()?;
            let update = arguments.update && status == Status::Success;
            details.extend(attend_to_snapshot(path, &report, update)?);
            Ok(status)
        });
        let status = status.unwrap_or_else(|failure| failure.report());
        print_line(status, path, &details)?;
        statuses.push(status);
    }
    terminal::print(&format!("\n{}; {total}\n", summary(&statuses)))?;
    Ok(statuses.into_iter().fold(worst, Status::max))
}

/// Says what became of the snapshot, if there is one.
fn attend_to_snapshot(
    path: &Path,
    report: &Report,
    update: bool,
) -> Result<Option<String>, Failure> {
    let outcome = if update {
        snapshot::update(path, report)?
    } else if let Some(recorded) = snapshot::Recorded::beside(path)? {
        recorded.compare(report)?;
        "agrees"
    } else {
        return Ok(None);
    };
    Ok(Some(format!("snapshot {outcome}")))
}

fn derive_each(paths: &[PathBuf]) -> Vec<Result<Report, Failure>> {
    let inputs: Vec<_> = paths.iter().map(|path| inputs::read(path)).collect();
    let sources: Vec<_> = inputs.iter().flatten().cloned().collect();
    let activity = format!("checking {}", count(paths.len(), "file"));
    let options = Options::new().steps(false);
    let mut reports = progress::during(&activity, || options.derive_each(&sources)).into_iter();
    let outcomes = inputs.into_iter().filter_map(|input| match input {
        Ok(_) => Some(reports.next()?.map_err(Failure::from)),
        Err(failure) => Some(Err(failure)),
    });
    outcomes.collect()
}

fn print_line(status: Status, path: &Path, details: &[String]) -> Result<(), Failure> {
    let (word, style) = match status {
        Status::Success => ("ok", SUCCESS),
        Status::Failed => ("FAILED", ERROR),
        Status::Refused => ("REFUSED", ERROR),
        Status::Internal => ("BUG", ERROR),
    };
    let has_colour = terminal::results_have_colour();
    let style = if has_colour { style } else { Style::new() };
    let colon = if details.is_empty() { "" } else { ": " };
    terminal::print(&format!(
        "{style}{word:<7}{style:#} {}{colon}{}\n",
        terminal::printable(&path.to_string_lossy()),
        details.join(", ")
    ))
}

/// "5 files: 3 passed, 2 failed".
fn summary(statuses: &[Status]) -> String {
    let outcomes = [
        (Status::Success, "passed"),
        (Status::Failed, "failed"),
        (Status::Refused, "refused"),
        (Status::Internal, "met a bug"),
    ];
    let counts = outcomes.into_iter().filter_map(|(outcome, word)| {
        let files = statuses.iter().filter(|status| **status == outcome).count();
        (files > 0).then(|| format!("{files} {word}"))
    });
    let counts: Vec<String> = counts.collect();
    format!("{}: {}", count(statuses.len(), "file"), counts.join(", "))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[derive(Clone, Copy, Default)]
struct Tally {
    problems: usize,
    expectations: usize,
    failures: usize,
    checks: usize,
    failed_checks: usize,
    warnings: usize,
}

impl Tally {
    fn of(report: &Report) -> Self {
        let verdicts = || report.problems().flat_map(|problem| problem.expectations());
        let checks = || report.problems().flat_map(|problem| problem.checks());
        Self {
            checks: checks().count(),
            failed_checks: checks().filter(|check| !check.holds).count(),
            problems: report.problems().len(),
            expectations: verdicts().count(),
            failures: verdicts().filter(|holds| !holds).count(),
            warnings: report.warnings().len(),
        }
    }

    fn add(&mut self, other: Self) {
        self.problems += other.problems;
        self.expectations += other.expectations;
        self.failures += other.failures;
        self.checks += other.checks;
        self.failed_checks += other.failed_checks;
        self.warnings += other.warnings;
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let problems = count(self.problems, "problem");
        let expectations = count(self.expectations, "expectation");
        match self.failures {
            0 => write!(f, "{problems}, {expectations}"),
            failures => write!(f, "{problems}, {failures} of {expectations} failed"),
        }?;
        match (self.checks, self.failed_checks) {
            (0, _) => Ok(()),
            (all, 0) => write!(f, ", {}", count(all, "check")),
            (all, failed) => write!(f, ", {failed} of {} failed", count(all, "check")),
        }?;
        match self.warnings {
            0 => Ok(()),
            warnings => write!(f, ", {}", count(warnings, "warning")),
        }
    }
}
