//! Displayed equations and results, flush left and broken to the width of the page.

use super::{math, prose};
use crate::algebra::formula::Formula;
use crate::emit::notation::metrics::{self, EM};
use crate::emit::notation::{Alignment, Composer, Item, Joint, Line, Parts, Row};
use crate::mechanics::working::{Equation, Prose};

/// `\qquad`, before a display and before a line that continues.
const INDENT: usize = 2 * EM;
const TAG: usize = 3 * EM;
/// What a line needs beside its widest fraction: indents, a sign, brackets and a tag.
const BESIDE_FRACTION: usize = 12 * EM;
/// amsmath holds a whole display in memory, so a long one is set as several.
const LINES_IN_DISPLAY: usize = 200;
/// A box cannot run over a page, so a longer result has none.
const LINES_IN_BOX: usize = 12;

/// Sets the displays of one problem, which share the names of their long parts.
pub struct Displays {
    width: usize,
    parts: Parts,
}

impl Displays {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            parts: Parts::new(width - BESIDE_FRACTION),
        }
    }

    /// Makes what follows readable without what came before.
    pub fn restart(&mut self) {
        self.parts.forget();
    }

    pub fn equations(&mut self, equations: &[Equation]) -> String {
        let mut composer = Composer::naming(&mut self.parts);
        let rows: Vec<Row> = (equations.iter())
            .map(|equation| composer.row(&equation.formula))
            .collect();
        let is_numbered = equations.iter().any(|equation| equation.number.is_some());
        let width = self.width - INDENT - if is_numbered { TAG } else { 0 };
        let alignment = Alignment::new(&rows, metrics::room(width), INDENT);
        let mut sources = Vec::new();
        for (equation, lines) in equations.iter().zip(&alignment.equations) {
            let mut own: Vec<String> = lines.iter().map(indented).collect();
            let used = lines
                .last()
                .map_or(0, |line| line.indent(INDENT) + metrics::width(&line.right));
            let spare = width.saturating_sub(alignment.column + used + INDENT);
            let remark = equation.remark.as_ref();
            let (beside, below) = match remark {
                Some(text) if prose::width(text) <= spare => (remark, None),
                _ => (None, remark),
            };
            if let Some(last) = own.last_mut() {
                last.extend(beside.map(|text| aside(text, width)));
                last.extend(equation.number.map(|number| format!(" \\tag{{{number}}}")));
            }
            own.extend(below.map(|text| format!("&&& {}", aside(text, width))));
            sources.append(&mut own);
        }
        display(&sources) + &self.definitions()
    }

    pub fn result(&mut self, statement: &Formula) -> String {
        let row = Composer::naming(&mut self.parts).row(statement);
        let lines = self.lines(&[row], self.width - INDENT - EM);
        let boxed = |content: &str| vec![format!("\\qquad & \\boxed{{{content}}} &&")];
        let sources = match &lines[..] {
            [line] => boxed(&math::spell(&[&line.left[..], &line.right].concat())),
            _ if lines.len() <= LINES_IN_BOX => {
                let rows: Vec<String> = lines.iter().map(source).collect();
                boxed(&format!(
                    "\\begin{{aligned}}\n{}\n\\end{{aligned}}",
                    rows.join(" \\\\\n")
                ))
            }
            _ => lines.iter().map(indented).collect(),
        };
        display(&sources) + &self.definitions()
    }

    fn lines(&self, rows: &[Row], width: usize) -> Vec<Line> {
        let alignment = Alignment::new(rows, metrics::room(width), INDENT);
        alignment.equations.into_iter().flatten().collect()
    }

    fn definitions(&mut self) -> String {
        let rows = self.parts.take_definitions();
        if rows.is_empty() {
            return String::new();
        }
        let lines = self.lines(&rows, self.width - INDENT);
        format!(
            "where\n{}",
            display(&lines.iter().map(indented).collect::<Vec<_>>())
        )
    }
}

fn source(line: &Line) -> String {
    let indent = if line.continues { "\\qquad" } else { "" };
    // After a space, a sign needs something to its left to be spaced as one between two terms.
    let operand = match line.right.first() {
        Some(Item::Joint(Joint::Plus | Joint::Minus | Joint::Times)) if line.continues => "{}",
        Some(Item::Joint(_)) => "",
        _ => " ",
    };
    // amsmath would read a leading `[` as an option, and space a leading minus as a subtraction.
    let guard = |row: &[Item]| match math::spell(row) {
        text if text.starts_with(['[', '-']) => format!("\\mathopen{{}}{text}"),
        text => text,
    };
    format!(
        "{} &{indent}{operand}{}",
        guard(&line.left),
        guard(&line.right)
    )
}

fn indented(line: &Line) -> String {
    format!("\\qquad {} &&", source(line))
}

/// A remark against the right margin, which takes no room from the equations.
fn aside(text: &Prose, width: usize) -> String {
    let source = prose::write(text);
    if prose::width(text) <= width {
        format!("\\llap{{\\small {source}}}")
    } else {
        format!("\\llap{{\\parbox[t]{{0.8\\linewidth}}{{\\small\\raggedleft {source}}}}}")
    }
}

fn display(lines: &[String]) -> String {
    let displays = lines.chunks(LINES_IN_DISPLAY).map(|lines| {
        format!(
            "\\begin{{flalign*}}\n{}\n\\end{{flalign*}}\n",
            lines.join(" \\\\\n")
        )
    });
    displays.collect::<Vec<_>>().join("\\par\\noindent\n")
}
