//! Displayed equations and results, flush left and broken to the width of the page.

use super::{math, prose};
use crate::document::text::{Equation, Prose};
use crate::emit::statement::Statement;
use crate::emit::typesetting::metrics::{self, EM, length};
use crate::emit::typesetting::{
    Alignment, Composer, Fractions, Item, Line, Parts, Row, Run, Separator, run_in,
};
use crate::notation::formula::Formula;

/// `\qquad`, before a display and before a line that continues.
const INDENT: usize = 2 * EM;
const TAG: usize = 3 * EM;
/// What a line needs beside its widest fraction: indents, a sign, brackets and a tag.
const BESIDE_FRACTION: usize = 12 * EM;
/// amsmath holds a whole display in memory, so a long one is set as several.
const LINES_IN_DISPLAY: usize = 200;
const LINES_KEPT_TOGETHER: usize = 4;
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
        let (rows, runs): (Vec<Row>, Vec<Run>) =
            run_in(equations, rows, width, INDENT).into_iter().unzip();
        let alignment = Alignment::new(&rows, metrics::room(width), INDENT);
        display(&annotated(&runs, &alignment, width)) + &self.definitions()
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

    /// `statement` in its box beside `caption`, if both are short enough.
    pub fn result_beside(&self, caption: &Prose, statement: &Formula) -> Option<String> {
        let row = Composer::new(Fractions::Stacked).row(statement);
        let column = length(metrics::caption_column(caption, &row, self.width)?);
        let (caption, math) = (prose::write(caption), math::spell(&row));
        Some(format!(
            "\\noindent\\parbox{{{column}}}{{\\raggedright {caption}}}\\quad\n$\\boxed{{{math}}}$\\par\n"
        ))
    }

    /// Each of `statements` beside its caption, which wraps in a column of its own.
    pub fn list(&mut self, statements: &[Statement]) -> String {
        let captions = statements.iter().flat_map(|own| &own.case);
        let column = (captions.map(metrics::prose_width).max())
            .map_or(EM, |widest| (widest + EM / 2).min(self.width * 27 / 100));
        let room = self.width - column - 2 * EM;
        let mut out = String::new();
        for statement in statements {
            let row = Composer::naming(&mut self.parts).row(&statement.formula);
            let lines = self.lines(std::slice::from_ref(&row), room);
            let used = match &lines[..] {
                [first, .., last] => {
                    metrics::width(&first.left) + last.indent(INDENT) + metrics::width(&last.right)
                }
                _ => metrics::width(&row),
            };
            let (mut beside, mut below) = (String::new(), String::new());
            match &statement.aside {
                Some(aside) if used + EM / 2 + metrics::prose_width(aside) <= room => {
                    beside = format!("\\text{{, {}}}", prose::write(aside));
                }
                Some(aside) => below = format!("\\par {}", prose::write(aside)),
                None => {}
            }
            let math = match &lines[..] {
                [_] => math::spell(&row) + &beside,
                _ => {
                    let rows = lines.iter().map(source).collect::<Vec<_>>().join(" \\\\\n");
                    format!("\\begin{{aligned}}[t]\n{rows}{beside}\n\\end{{aligned}}")
                }
            };
            let caption = statement
                .case
                .as_ref()
                .map(prose::write)
                .unwrap_or_default();
            let column = length(column);
            out += &format!(
                "\\noindent\\parbox[t]{{{column}}}{{\\raggedright\\strut {caption}}}\\hfill\n\
                 \\parbox[t]{{\\dimexpr\\linewidth-{column}-1em}}{{\\raggedright\\strut\
                 \\mbox{{$\\displaystyle {math}$}}{below}}}\\par\n{}",
                self.definitions()
            );
        }
        format!(
            "{{\\setlength{{\\parskip}}{{1pt}}\\setlength{{\\lineskip}}{{4pt}}\\setlength{{\\lineskiplimit}}{{4pt}}\n{out}}}\\smallskip\n"
        )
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
        Some(Item::Separator(
            Separator::Plus | Separator::Minus | Separator::Times | Separator::Dot,
        )) if line.continues => "{}",
        Some(Item::Separator(_)) => "",
        _ => " ",
    };
    // amsmath would space a leading minus as a subtraction.
    let (left, right) = (math::spell(&line.left), math::spell(&line.right));
    let guard = if right.starts_with('-') {
        r"\mathopen{}"
    } else {
        ""
    };
    format!("{left} &{indent}{operand}{guard}{right}")
}

fn indented(line: &Line) -> String {
    format!("\\qquad {} &&", source(line))
}

/// The lines with their remarks and numbers. The remarks make a column if there is room for one.
/// If not, each stands against the margin, beside its equation's last line or below it.
fn annotated(runs: &[Run], alignment: &Alignment, width: usize) -> Vec<String> {
    let spare = |run: &Run, line: &Line| {
        let used = alignment.column + line.indent(INDENT) + metrics::width(&line.right);
        width.saturating_sub(used + run.width_of_followers + INDENT)
    };
    let each = runs.iter().zip(&alignment.equations);
    let spares = each
        .clone()
        .flat_map(|(run, lines)| lines.iter().map(|line| spare(run, line)));
    let least_spare = spares.min();
    let mut remarks = runs.iter().filter_map(|run| run.equation.remark.as_ref());
    let has_column = remarks.all(|remark| Some(metrics::prose_width(remark)) <= least_spare);
    let mut sources = Vec::new();
    for (run @ Run { equation, .. }, lines) in each {
        let Some((last, others)) = lines.split_last() else {
            continue;
        };
        sources.extend(others.iter().map(indented));
        let followers = run
            .followers
            .iter()
            .map(|own| format!(",\\qquad {}", math::spell(own)));
        let front = format!(
            "\\qquad {}{} &&",
            source(last),
            String::from_iter(followers)
        );
        let tag = equation
            .number
            .map(|number| format!(" \\makebox[3em][r]{{({number})}}"));
        let tag = tag.unwrap_or_default();
        let Some(remark) = &equation.remark else {
            sources.push(format!("{front} &&{tag}"));
            continue;
        };
        let (text, needed) = (prose::write(remark), metrics::prose_width(remark));
        if has_column {
            sources.push(format!("{front} \\text{{\\small {text}}} &&{tag}"));
        } else if needed <= spare(run, last) {
            sources.push(format!("{front} && \\llap{{\\small {text}}}{tag}"));
        } else {
            sources.push(format!("{front} &&{tag}"));
            sources.push(format!(
                "&&&&& \\llap{{\\parbox[t]{{0.8\\linewidth}}{{\\small\\raggedleft {text}}}}}"
            ));
        }
    }
    sources
}

fn display(lines: &[String]) -> String {
    let line_end = if lines.len() <= LINES_KEPT_TOGETHER {
        " \\\\*\n"
    } else {
        " \\\\\n"
    };
    let displays = lines.chunks(LINES_IN_DISPLAY).map(|lines| {
        format!(
            "\\begin{{flalign*}}\n{}\n\\end{{flalign*}}\n",
            lines.join(line_end)
        )
    });
    displays.collect::<Vec<_>>().join("\\par\\noindent\n")
}
