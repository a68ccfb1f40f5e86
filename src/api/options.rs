//! From sources to reports: parses, chooses the problems, and derives them side by side.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::message::Message;
use super::settings::{self, Extended};
use super::{Error, Report, Source};
use crate::diagnostic::{Diagnostic, Lines};
use crate::report::{self, Request};
use crate::syntax::{self, tree};
use crate::{budget, jobs};

/// The steps of algebra and of numerical work that one problem may take.
const MOST_STEPS: u64 = 400_000_000;

/// What to derive, beyond what the files say.
///
/// ```
/// use flexure::{Options, Source};
///
/// let source = Source::new("tip.beam", "length L; fixed at 0; point P at L; find M = moment(0)")?;
/// let report = Options::new().steps(false).set("P", "3").set("L", "2").derive(&[source])?;
/// assert_eq!(report.value("M"), Some(-6.0));
/// # Ok::<(), flexure::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    omits_steps: bool,
    description: bool,
    figures: bool,
    only: Vec<String>,
    /// Each is `NAME=VALUE`.
    settings: Vec<String>,
    stop: budget::Stop,
}

struct Parsed {
    file: Extended,
    problems: Vec<tree::Problem>,
}

/// What came of one file: the problems that were derived, and why the others were not.
#[derive(Default)]
struct Outcome {
    report: Report,
    refusals: Vec<Message>,
}

impl Options {
    /// Every problem, with its working, at the numbers that the file gives.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to write the working. The results are checked either way.
    pub fn steps(mut self, steps: bool) -> Self {
        self.omits_steps = !steps;
        self
    }

    /// Whether to state the problem in words even with no working and no figures. The default is not to.
    pub fn description(mut self, description: bool) -> Self {
        self.description = description;
        self
    }

    /// Whether to work out figures, which LaTeX, Typst and HTML then show. The default is not to.
    pub fn figures(mut self, figures: bool) -> Self {
        self.figures = figures;
        self
    }

    /// Derives only the problem of this name, and those named in further calls.
    pub fn only(mut self, problem: &str) -> Self {
        self.only.push(problem.to_owned());
        self
    }

    /// Gives a symbol a number, such as `6` or `12 kN/m`, in place of any from `given`.
    pub fn set(mut self, symbol: &str, value: &str) -> Self {
        self.settings.push(format!("{symbol}={value}"));
        self
    }

    /// Gives up, with a refusal, soon after another thread sets `flag`.
    pub fn stop_when(mut self, flag: Arc<AtomicBool>) -> Self {
        self.stop = budget::Stop(Some(flag));
        self
    }

    /// Derives the problems of all the sources, in parallel, into one report.
    ///
    /// An `expect` line that does not hold is part of the report: see [`Report::check`].
    ///
    /// # Errors
    ///
    /// With the messages of all problems, if any is refused. Also if [`only`](Self::only) names no
    /// problem, or [`set`](Self::set) no symbol.
    pub fn derive(&self, sources: &[Source]) -> Result<Report, Error> {
        let files = jobs::map(sources, |source| self.parse(source));
        if files.iter().all(Result::is_ok) {
            self.require_chosen(files.iter().flatten())?;
        }
        let mut all = Outcome::default();
        for outcome in self.solve(&files) {
            all.report.append(outcome.report);
            all.refusals.extend(outcome.refusals);
        }
        let report = all.finish()?;
        if let Some(Ok(parsed)) = files.first() {
            parsed.file.require_use(report.derivations())?;
        }
        Ok(report)
    }

    /// Derives each source into a report of its own, all in parallel, going on after a refusal.
    ///
    /// Here [`only`](Self::only) and [`set`](Self::set) may name what a source does not have.
    pub fn derive_each(&self, sources: &[Source]) -> Vec<Result<Report, Error>> {
        let files = jobs::map(sources, |source| self.parse(source));
        let outcomes = self.solve(&files);
        outcomes.into_iter().map(Outcome::finish).collect()
    }

    fn parse(&self, source: &Source) -> Result<Parsed, Vec<Message>> {
        Ok(Parsed {
            problems: source.parse(syntax::parse)?,
            file: Extended::new(source, &self.settings)?,
        })
    }

    fn require_chosen<'a>(&self, files: impl Iterator<Item = &'a Parsed>) -> Result<(), Error> {
        let problems = files.flat_map(|parsed| &parsed.problems);
        let names: Vec<&str> = problems.map(|problem| problem.name.as_str()).collect();
        let missing = self.only.iter().filter(|name| !names.contains(&&***name));
        Error::unless_empty(missing.map(|name| {
            let refusal = Diagnostic::unplaced(format!("no problem is named `{name}`"));
            let known = names.iter().copied();
            Message::unplaced(settings::offer(refusal, name, known, "problems"))
        }))
    }

    /// The problems of all files share one queue, so that a long file does not leave a core idle.
    fn solve(&self, files: &[Result<Parsed, Vec<Message>>]) -> Vec<Outcome> {
        let mut outcomes = Vec::new();
        let mut queue = Vec::new();
        for (index, file) in files.iter().enumerate() {
            let mut outcome = Outcome::default();
            match file {
                Ok(Parsed { file, problems }) => {
                    let chosen = problems.iter().filter(|problem| self.chooses(problem));
                    let lines = Arc::new(Lines::new(&file.text));
                    queue.extend(chosen.map(|problem| (index, file, lines.clone(), problem)));
                }
                Err(errors) => outcome.refusals.clone_from(errors),
            }
            outcomes.push(outcome);
        }
        let derivations = jobs::map(&queue, |(_, file, lines, problem)| {
            let request = Request {
                description: self.description || self.figures || !self.omits_steps,
                steps: !self.omits_steps,
                figures: self.figures,
                settings: file.settings.clone(),
            };
            let derive = || self.stop.over(|| report::derive(problem, lines, &request));
            jobs::guarded(|| {
                budget::within(MOST_STEPS, derive).unwrap_or_else(|| Err(too_much_work()))
            })
        });
        for ((index, file, _, problem), derivation) in queue.into_iter().zip(derivations) {
            let outcome = &mut outcomes[index];
            match derivation {
                Ok(derivation) => outcome.report.push(derivation, file),
                Err(error) => {
                    // A doubtful reading is often why the problem is refused.
                    let doubts = problem.warnings.iter().cloned();
                    let all = [error.or_at(problem.header)].into_iter().chain(doubts);
                    outcome.refusals.extend(all.map(|own| file.message(own)));
                }
            }
        }
        outcomes
    }

    fn chooses(&self, problem: &tree::Problem) -> bool {
        self.only.is_empty() || self.only.contains(&problem.name)
    }
}

impl Outcome {
    fn finish(mut self) -> Result<Report, Error> {
        if !self.refusals.is_empty() {
            self.refusals.extend_from_slice(self.report.failures());
        }
        Error::unless_empty(self.refusals).map(|()| self.report)
    }
}

fn too_much_work() -> Diagnostic {
    Diagnostic::unplaced(format!(
        "this problem passes the limit of {MOST_STEPS} steps of work"
    ))
    .hint("write numbers in place of some symbols, or ask for fewer results or shorter tables")
}
