//! Derived problems, and what can be asked of them.

use std::fmt;

use super::message::Message;
use super::settings::Extended;
use super::{Check, Error, Finding, Format, Output, Source, Symbol, Warning};
use crate::diagnostic::Diagnostic;
use crate::document::derivation::{Answer, Derivation};
use crate::jobs;
use crate::snapshot::{self, Origin};

/// Derived problems, in the order of their sources. `Display` gives them as text.
#[derive(Clone, Default)]
pub struct Report {
    derivations: Vec<Derivation>,
    /// The source of each derivation.
    sources: Vec<Source>,
    /// The `expect` lines that do not hold.
    failures: Vec<Message>,
    warnings: Vec<Warning>,
}

/// One problem of a [`Report`].
#[derive(Clone, Copy)]
pub struct Problem<'a>(&'a Derivation, &'a Source);

impl Report {
    /// Writes the report in a [`Format`], or as an [`Output`] says.
    ///
    /// # Errors
    ///
    /// If the format cannot hold a result, as Rust cannot hold one that has no closed form.
    pub fn render(&self, output: impl Into<Output>) -> Result<String, Error> {
        let output = output.into();
        let write = |derivations| jobs::guarded(|| output.clone().write(derivations));
        write(&self.derivations).map_err(|refusal| {
            // A diagnostic does not name its file, so find the problem that gives it alone.
            let culprit = self
                .derivations
                .chunks(1)
                .position(|alone| write(alone).as_ref() == Err(&refusal));
            self.error(refusal, culprit)
        })
    }

    /// Whether every `expect` and `check` line holds.
    ///
    /// # Errors
    ///
    /// With a message for each that does not.
    pub fn check(&self) -> Result<(), Error> {
        Error::unless_empty(self.failures.iter().cloned())
    }

    /// What was read, or derived, in a way that the author may not have meant. A clean file has none.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &Warning> {
        self.warnings.iter()
    }

    /// The results alone, in a few readable lines: what `flexure check --update` records.
    pub fn snapshot(&self) -> String {
        snapshot::write(&self.derivations)
    }

    /// Compares the results with an earlier [`snapshot`](Self::snapshot), by their mathematics and
    /// not their form. Gives a note for each that is the same in a new form. Messages cite `name`.
    ///
    /// # Errors
    ///
    /// [`Failed`](crate::ErrorKind::Failed) if a result differs, is new or is lost.
    /// [`Refused`](crate::ErrorKind::Refused) if the snapshot is damaged, or from a newer Flexure.
    pub fn compare(&self, name: &str, snapshot: &str) -> Result<Vec<String>, Error> {
        let recorded = Source::verbatim(name, snapshot);
        let comparison = jobs::guarded(|| snapshot::compare(snapshot, &self.derivations))
            .map_err(|refusal| Error::of(Message::new(refusal, &recorded)))?;
        let differences = comparison.differences.into_iter();
        Error::unless_empty(differences.map(|(origin, difference)| match origin {
            Origin::Snapshot => Message::new(difference, &recorded),
            Origin::Derivation(index) => Message::new(difference, &self.sources[index]),
        }))?;
        Ok(comparison.notes)
    }

    /// The problems, in order.
    pub fn problems(&self) -> impl ExactSizeIterator<Item = Problem<'_>> {
        let problems = self.derivations.iter().zip(&self.sources);
        problems.map(|(derivation, source)| Problem(derivation, source))
    }

    /// [`Problem::result`], of the first problem that has it.
    pub fn result(&self, name: &str) -> Option<Finding<'_>> {
        self.problems().find_map(|problem| problem.result(name))
    }

    /// [`Problem::formula`], of the first problem that has it.
    pub fn formula(&self, result: &str) -> Option<String> {
        self.problems().find_map(|problem| problem.formula(result))
    }

    /// [`Problem::value`], of the first problem that has it.
    pub fn value(&self, result: &str) -> Option<f64> {
        self.problems().find_map(|problem| problem.value(result))
    }

    pub(super) fn derivations(&self) -> &[Derivation] {
        &self.derivations
    }

    pub(super) fn into_derivations(self) -> Vec<Derivation> {
        self.derivations
    }

    pub(super) fn failures(&self) -> &[Message] {
        &self.failures
    }

    pub(super) fn push(&mut self, derivation: Derivation, file: &Extended) {
        let checks = derivation.checks.iter().map(|check| &check.verdict);
        let mut verdicts: Vec<_> = derivation.verdicts.iter().chain(checks).collect();
        verdicts.sort_by_cached_key(|verdict| verdict.line);
        let verdicts = verdicts.into_iter();
        let failures = verdicts.filter_map(|verdict| verdict.failure.clone());
        self.failures
            .extend(failures.map(|failure| file.message(failure)));
        let warnings = derivation.warnings.iter().map(|own| own.diagnostic.clone());
        self.warnings
            .extend(warnings.map(|own| Warning(file.message(own))));
        self.derivations.push(derivation);
        self.sources.push(file.source.clone());
    }

    pub(super) fn append(&mut self, other: Self) {
        self.derivations.extend(other.derivations);
        self.sources.extend(other.sources);
        self.failures.extend(other.failures);
        self.warnings.extend(other.warnings);
    }

    /// An error that points into the source of the problem at `index`.
    fn error(&self, diagnostic: Diagnostic, index: Option<usize>) -> Error {
        match index {
            Some(index) => Error::of(Message::new(diagnostic, &self.sources[index])),
            None => Error::unplaced(diagnostic),
        }
    }
}

impl<'a> Problem<'a> {
    /// The name after `beam` or `frame`.
    pub fn name(self) -> &'a str {
        &self.0.name
    }

    /// The title in quotes after the name.
    pub fn title(self) -> Option<&'a str> {
        self.0.title.as_deref()
    }

    /// Its symbols, in the order in which the file first names them.
    pub fn symbols(self) -> impl ExactSizeIterator<Item = Symbol> + 'a {
        self.0.parameters.iter().map(Symbol::of)
    }

    /// Its results, in order.
    pub fn results(self) -> impl ExactSizeIterator<Item = Finding<'a>> {
        let Self(derivation, source) = self;
        let findings = derivation.findings.iter();
        findings.map(move |own| Finding {
            own,
            derivation,
            source,
        })
    }

    /// The result of this name.
    pub fn result(self, name: &str) -> Option<Finding<'a>> {
        self.results().find(|result| result.name() == name)
    }

    /// The formula of a result, or the equation from a `relate`, in the language's own ASCII.
    pub fn formula(self, result: &str) -> Option<String> {
        match &self.result(result)?.own.answer {
            Answer::Quantity(quantity) => Some(quantity.text().to_string()),
            Answer::Equation(relation) => Some(relation.formula().to_string()),
            Answer::Table(_) => None,
        }
    }

    /// The number of a result in its unit, if all its symbols have numbers.
    pub fn value(self, result: &str) -> Option<f64> {
        self.result(result)?.value()
    }

    /// Whether each `expect` line holds, in the order of the file.
    pub fn expectations(self) -> impl ExactSizeIterator<Item = bool> + 'a {
        let verdicts = self.0.verdicts.iter();
        verdicts.map(|verdict| verdict.failure.is_none())
    }

    /// The outcome of each `check` line, in the order of the file.
    pub fn checks(self) -> impl ExactSizeIterator<Item = Check> + 'a {
        self.0.checks.iter().map(Check::of)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.render(Format::Text) {
            Ok(text) => f.write_str(&text),
            Err(bug) => write!(f, "{bug}"),
        }
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.problems()).finish()
    }
}

impl fmt::Debug for Problem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Problem").field(&self.name()).finish()
    }
}
