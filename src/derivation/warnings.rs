//! The warnings of all phases, each with its place and the result that it concerns.

use super::questions::Questions;
use super::report::Warning;
use crate::diagnostic::Span;
use crate::syntax::tree::Setting;

/// In the order of the file, and each once.
pub fn gather(questions: &Questions<'_>, settings: &[Setting]) -> Vec<Warning> {
    let phases = [
        &questions.tree.warnings,
        &questions.problem.warnings,
        &questions.warnings,
    ];
    let mut all: Vec<_> = phases.into_iter().flatten().collect();
    all.sort_by_key(|&own| (own.span(), &own.message));
    all.dedup();
    let placed = all.into_iter().map(|diagnostic| {
        // A setting stands on no line of the file.
        let is_in_file = |span: &Span| settings.iter().all(|own| !own.value.span.contains(*span));
        let span = diagnostic.span().filter(is_in_file);
        let span = span.unwrap_or(questions.tree.header);
        let mut asked = questions.findings.iter().filter(|own| !own.is_default);
        Warning {
            diagnostic: diagnostic.clone(),
            line: questions.lines.line(span),
            column: questions.lines.column(span),
            result: (asked.find(|own| own.span.contains(span))).map(|own| own.name.clone()),
        }
    });
    placed.collect()
}
