//! A diagnostic as a message that shows the line and underlines the place.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Fault};

/// The most characters of a message, label, note or hint that are shown.
const LONGEST_TEXT: usize = 2000;
/// A longer line is cut to this many characters on each side of the place.
const LONGEST_LINE: usize = 400;
const CONTEXT: usize = 40;

/// The message for `diagnostic`, whose spans point into `text`. It ends with a newline.
pub fn write(diagnostic: &Diagnostic, file: &str, text: &str, colour: bool) -> String {
    let level = match diagnostic.fault {
        Fault::Doubt => Level::WARNING,
        Fault::Input => Level::ERROR,
        Fault::Expectation => Level::ERROR.with_name("failed"),
        Fault::Internal => Level::ERROR.with_name("internal error"),
    };
    let text = &*without_high_codes(text);
    let places: Vec<Range<usize>> = (diagnostic.labels.iter())
        .map(|label| {
            let start = text.floor_char_boundary(label.span.start);
            start..text.ceil_char_boundary(label.span.end).max(start)
        })
        .collect();
    let mut group = Group::with_title(level.primary_title(shortened(&diagnostic.message)));
    let annotation = |index: usize, place: Range<usize>| {
        let kind = if index == 0 {
            AnnotationKind::Primary
        } else {
            AnnotationKind::Context
        };
        let label = &diagnostic.labels[index].text;
        kind.span(place)
            .label((!label.is_empty()).then(|| shortened(label)))
    };
    if places.is_empty() {
        group = group.elements((!file.is_empty()).then(|| Origin::path(file)));
    } else if places.iter().any(|place| is_on_long_line(text, place)) {
        for (index, place) in places.iter().enumerate() {
            let excerpt = Excerpt::around(text, place);
            let origin = (index == 0).then(|| {
                Origin::path(file)
                    .line(excerpt.line)
                    .char_column(excerpt.column)
            });
            let snippet = Snippet::source(excerpt.text).line_start(excerpt.line);
            group = group
                .elements(origin)
                .element(snippet.annotation(annotation(index, excerpt.place)));
        }
    } else {
        let annotations = places
            .into_iter()
            .enumerate()
            .map(|(index, place)| annotation(index, place));
        group = group.element(Snippet::source(text).path(file).annotations(annotations));
    }
    let notes = diagnostic
        .notes
        .iter()
        .map(|note| Level::NOTE.message(shortened(note)));
    let hints = diagnostic
        .hints
        .iter()
        .map(|hint| Level::HELP.message(shortened(hint)));
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group.elements(notes).elements(hints)]) + "\n"
}

/// Cuts a text that quotes a huge formula, and keeps a user's control codes from the terminal.
fn shortened(text: &str) -> Cow<'_, str> {
    let is_code = |character: char| character.is_control() && character != '\n';
    match text.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => (text[..end].replace(is_code, " ") + " ...").into(),
        None if text.contains(is_code) => text.replace(is_code, " ").into(),
        None => text.into(),
    }
}

/// The renderer shows the control codes of ASCII as pictures, but not those past it. Each of these
/// has two bytes, as its stand-in has, so no place moves.
fn without_high_codes(text: &str) -> Cow<'_, str> {
    let is_code = |character: char| character.is_control() && !character.is_ascii();
    match text.contains(is_code) {
        true => text.replace(is_code, "¤").into(),
        false => text.into(),
    }
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |newline| newline + 1)
}

fn line_end(text: &str, offset: usize) -> usize {
    text[offset..]
        .find('\n')
        .map_or(text.len(), |length| offset + length)
}

fn is_on_long_line(text: &str, place: &Range<usize>) -> bool {
    let lines = &text[line_start(text, place.start)..line_end(text, place.end)];
    lines.lines().any(|line| line.len() > LONGEST_LINE)
}

/// The start of a place, and a little on each side of it.
struct Excerpt {
    text: String,
    place: Range<usize>,
    line: usize,
    column: usize,
}

impl Excerpt {
    fn around(text: &str, place: &Range<usize>) -> Self {
        let line = line_start(text, place.start)..line_end(text, place.start);
        let from = text
            .floor_char_boundary(place.start.saturating_sub(CONTEXT))
            .max(line.start);
        let end = text
            .floor_char_boundary(place.end.min(place.start + CONTEXT))
            .min(line.end);
        let to = text.floor_char_boundary(end + CONTEXT).min(line.end);
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let (before, after) = (dots(from > line.start), dots(to < line.end));
        Self {
            text: [before, &text[from..to], after].concat(),
            place: before.len() + place.start - from..before.len() + end - from,
            line: text[..line.start].matches('\n').count() + 1,
            column: text[line.start..place.start].chars().count() + 1,
        }
    }
}
