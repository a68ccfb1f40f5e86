//! The warnings of all phases, each with its place and the result that it concerns.

use crate::diagnostic::{Diagnostic, Span};
use crate::document::derivation::Warning;
use crate::questions::Answers;
use crate::syntax::setting_doubts;
use crate::syntax::tree::Setting;

/// In the order of the file, and each once.
pub fn gather(answers: &Answers<'_>, settings: &[Setting]) -> Vec<Warning> {
    let text = answers.context.lines.text;
    // A symbol that a setting names is meant, and has its number.
    let is_set = |doubt: &&Diagnostic| {
        let typed = doubt.span().map(|span| &text[span.range()]);
        let mut names = settings.iter().map(|own| &own.name);
        names.any(|own| {
            [own.value.as_str(), &text[own.span.range()]]
                .map(Some)
                .contains(&typed)
        })
    };
    let of_settings = settings.iter().flat_map(|own| setting_doubts(own, text));
    let of_settings: Vec<Diagnostic> = of_settings.collect();
    let of_syntax = answers
        .context
        .tree
        .warnings
        .iter()
        .filter(|own| !is_set(own));
    let phases = [
        &of_settings,
        &answers.context.problem.warnings,
        &answers.warnings,
    ];
    let mut all: Vec<_> = of_syntax.chain(phases.into_iter().flatten()).collect();
    all.sort_by_cached_key(|&own| (own.span(), &own.message));
    all.dedup();
    let placed = all.into_iter().map(|diagnostic| {
        // A setting stands on no line of the file.
        let is_in_file = |span: &Span| settings.iter().all(|own| !own.value.span.contains(*span));
        let span = diagnostic.span().filter(is_in_file);
        let span = span.unwrap_or(answers.context.tree.header);
        let mut asked = answers
            .results
            .findings
            .iter()
            .filter(|own| !own.is_default);
        Warning {
            diagnostic: diagnostic.clone(),
            line: answers.context.lines.line(span),
            column: answers.context.lines.column(span),
            result: (asked.find(|own| own.span.contains(span))).map(|own| own.name.clone()),
        }
    });
    placed.collect()
}
