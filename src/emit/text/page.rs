//! Blocks as lines that keep within the width.

use crate::emit::outline::{Outcome, Page};
use crate::emit::statement::Statement;
use crate::jobs;
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Options, math, prose};
use crate::document::text::{Block, Equation, Prose, Step, Table};
use crate::emit::columns::{self, Align, Fitted};
use crate::emit::typesetting::{Alignment, Line, Room, Row};
use crate::notation::formula::Formula;

const PLAIN: Style = Style::new();
const HEADING: Style = Style::new().bold();
const ASIDE: Style = Style::new().dimmed();
const RESULT: Style = AnsiColor::Cyan.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default();

/// Below this width, nothing would be left beside the margins.
const NARROWEST: usize = 30;
const MARGIN: usize = 2;
/// Equations and tables are set in this far.
const DISPLAY_MARGIN: usize = 4;
const CONTINUATION: usize = 2;
const GAP: usize = 3;
const RESULT_BAR: &str = "┃ ";

/// A few results are written in less time than a thread takes to start.
const MOST_RESULTS_ON_ONE_CORE: usize = 6;

pub struct Terminal {
    out: String,
    width: usize,
    colour: bool,
    /// Whether the problem at hand has any.
    has_steps: bool,
}

impl Page for Terminal {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.skip();
            match block {
                Block::Paragraph(text) => self.paragraph(text),
                Block::List(items) => {
                    for item in items {
                        self.hung(MARGIN, "• ", PLAIN, item);
                    }
                }
                Block::Equations(equations) => self.equations(equations),
                Block::Table(table) => self.table(table),
            }
        }
    }

    fn warnings(&mut self, warnings: &[Prose]) {
        for warning in warnings {
            self.skip();
            self.hung(MARGIN, "! ", WARNING, warning);
        }
    }

    fn step(&mut self, number: usize, step: &Step) {
        self.has_steps = true;
        self.skip();
        self.hung(0, &format!("Step {number}. "), HEADING, &step.title);
        self.blocks(&step.blocks);
    }

    fn section(&mut self, title: &str) {
        if self.has_steps {
            self.heading(title, "─");
        }
    }

    fn results(&mut self, results: &[Outcome]) {
        let is_heavy = results.len() > MOST_RESULTS_ON_ONE_CORE;
        let blank = || Self {
            out: String::new(),
            ..*self
        };
        for part in jobs::map_if(is_heavy, results, |result| written(blank(), result)) {
            self.skip();
            self.out += &part.out;
        }
    }
}

impl Terminal {
    pub fn new(options: &Options) -> Self {
        Self {
            out: String::new(),
            width: options
                .width
                .map_or(usize::MAX / 2, |width| width.max(NARROWEST)),
            colour: options.colour,
            has_steps: false,
        }
    }

    pub fn start_problem(&mut self, heading: &str) {
        self.has_steps = false;
        self.heading(heading, "═");
    }

    pub fn finish(self) -> String {
        self.out
    }

    fn styled(&self, style: Style, text: &str) -> String {
        if self.colour {
            format!("{style}{text}{style:#}")
        } else {
            text.into()
        }
    }

    fn line(&mut self, margin: usize, style: Style, text: &str) {
        self.out.extend(std::iter::repeat_n(' ', margin));
        match self.colour {
            true => self.out += &self.styled(style, text.trim_end()),
            false => self.out += text.trim_end(),
        }
        self.out.push('\n');
    }

    /// A blank line, unless one is there already or the page is empty.
    fn skip(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    /// Wrapped prose, with `mark` hung before its first line. Gives the width of the widest line.
    fn hung(&mut self, margin: usize, mark: &str, style: Style, text: &Prose) -> usize {
        let hang = mark.width();
        let lines = prose::lines(text, self.width - margin - hang);
        for (index, line) in lines.iter().enumerate() {
            match index {
                0 => self.line(margin, style, &format!("{mark}{line}")),
                _ => self.line(margin + hang, style, line),
            }
        }
        lines
            .iter()
            .map(|line| hang + line.width())
            .max()
            .unwrap_or(0)
    }

    fn heading(&mut self, text: &str, underline: &str) {
        self.skip();
        let width = self.hung(0, "", HEADING, &text.into());
        self.line(0, ASIDE, &underline.repeat(width));
    }

    fn paragraph(&mut self, text: &Prose) {
        self.hung(MARGIN, "", PLAIN, text);
    }

    fn result(&mut self, statement: &Formula) {
        let width = self.width - MARGIN - RESULT_BAR.width();
        for line in aligned(&[math::compose_within(statement, term_width(width))], width).concat() {
            self.line(MARGIN, RESULT, &format!("{RESULT_BAR}{line}"));
        }
    }

    /// Each of `statements` beside its caption, or under it where the page is narrow.
    fn list(&mut self, statements: &[Statement]) {
        /// What an equation needs beside the captions.
        const LEAST_ROOM: usize = 50;
        const WIDEST_CAPTION: usize = 36;
        let room = self
            .width
            .saturating_sub(MARGIN + GAP + LEAST_ROOM)
            .min(WIDEST_CAPTION);
        let captions = statements
            .iter()
            .flat_map(|own| &own.case)
            .map(prose::width);
        let column = (captions.filter(|width| *width <= room).max()).map_or(0, |own| own + GAP);
        let width = self.width - MARGIN - column - RESULT_BAR.width();
        for statement in statements {
            let mut caption = statement.case.as_ref().map(prose::line).unwrap_or_default();
            if caption.width() + GAP > column {
                statement.case.iter().for_each(|own| self.paragraph(own));
                caption.clear();
            }
            let row = math::compose_within(&statement.formula, term_width(width));
            let mut lines = aligned(&[row], width).concat();
            if let (Some(aside), Some(last)) = (&statement.aside, lines.last_mut()) {
                match last.width() + 2 + prose::width(aside) <= width {
                    true => *last += &format!(", {}", prose::line(aside)),
                    false => lines.extend(prose::lines(aside, width)),
                }
            }
            for line in lines {
                let line = self.styled(RESULT, &format!("{RESULT_BAR}{line}"));
                let caption = padded(&std::mem::take(&mut caption), column);
                self.line(MARGIN, PLAIN, &(caption + &line));
            }
        }
    }

    fn equations(&mut self, equations: &[Equation]) {
        let tag = |equation: &Equation| equation.number.map(|number| format!("  ({number})"));
        let tag_width = equations.iter().filter_map(tag).map(|tag| tag.len()).max();
        let width = self.width - DISPLAY_MARGIN - tag_width.unwrap_or(0);
        let rows: Vec<Row> = (equations.iter())
            .map(|equation| math::compose_within(&equation.formula, term_width(width)))
            .collect();
        let remarks = equations
            .iter()
            .filter_map(|equation| equation.remark.as_ref());
        let remark_width = remarks
            .map(|remark| GAP + prose::width(remark))
            .max()
            .unwrap_or(0);
        // Short remarks get a column, even if the equations must wrap for it.
        let is_short = remark_width <= width / 3 && width - remark_width >= NARROWEST;
        let set = aligned(
            &rows,
            if is_short {
                width - remark_width
            } else {
                width
            },
        );
        let widest = set
            .iter()
            .flatten()
            .map(|line| line.width())
            .max()
            .unwrap_or(0);
        let is_beside = widest + remark_width <= width;
        for (equation, mut lines) in equations.iter().zip(set) {
            let last = lines.pop().unwrap_or_default();
            for line in &lines {
                self.line(DISPLAY_MARGIN, PLAIN, line);
            }
            let mut aside = spaces(widest - last.width());
            if is_beside {
                let remark = equation
                    .remark
                    .as_ref()
                    .map(|remark| spaces(GAP) + &prose::line(remark));
                aside += &padded(&remark.unwrap_or_default(), remark_width);
            }
            aside += &tag(equation).unwrap_or_default();
            let aside = self.styled(ASIDE, aside.trim_end());
            self.line(DISPLAY_MARGIN, PLAIN, &(last + &aside));
            if let Some(remark) = equation.remark.as_ref().filter(|_| !is_beside) {
                self.hung(2 * DISPLAY_MARGIN, "", ASIDE, remark);
            }
        }
    }

    fn table(&mut self, table: &Table) {
        if let Some(caption) = &table.caption {
            self.paragraph(caption);
        }
        for panel in columns::panels(table, self.width - DISPLAY_MARGIN, GAP, prose::width) {
            self.skip();
            let rule = "─".repeat(columns::span(&panel, GAP));
            self.table_row(&panel, &table.header, HEADING);
            for section in &table.sections {
                self.line(DISPLAY_MARGIN, ASIDE, &rule);
                for row in section {
                    self.table_row(&panel, row, PLAIN);
                }
            }
        }
    }

    fn table_row(&mut self, panel: &[Fitted], row: &[Prose], style: Style) {
        let cells: Vec<Vec<String>> = panel.iter().map(|fitted| cell(fitted, row)).collect();
        for index in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let parts = panel.iter().zip(&cells).map(|(fitted, lines)| {
                padded(
                    lines.get(index).map_or("", String::as_str),
                    fitted.width + GAP,
                )
            });
            self.line(DISPLAY_MARGIN, style, &parts.collect::<String>());
        }
    }
}

fn written(mut page: Terminal, result: &Outcome) -> Terminal {
    page.blocks(&result.preface);
    page.skip();
    if let Some(caption) = &result.caption {
        page.paragraph(caption);
    }
    match result.is_list {
        true => page.list(&result.statements),
        false => {
            for statement in &result.statements {
                statement.case.iter().for_each(|case| page.paragraph(case));
                page.result(&statement.formula);
            }
        }
    }
    page.blocks(&result.details);
    if !result.details.is_empty() && !result.remarks.is_empty() {
        page.skip();
    }
    result
        .remarks
        .iter()
        .for_each(|remark| page.paragraph(remark));
    page.warnings(&result.warnings);
    page
}

fn cell(fitted: &Fitted, row: &[Prose]) -> Vec<String> {
    let text = fitted.column.cell(row);
    if fitted.wraps {
        return prose::lines(text, fitted.width);
    }
    let line = prose::line(text);
    let slack = match fitted.column.align {
        Align::Left => 0,
        _ => fitted.width - line.width() - fitted.column.padding(text).len(),
    };
    vec![spaces(slack) + &line]
}

/// The widest term that surely fits a line of `width`, beside a left side, a sign and brackets.
fn term_width(width: usize) -> usize {
    (width * 2 / 3).saturating_sub(CONTINUATION + GAP)
}

/// The lines of each equation.
fn aligned(rows: &[Row], width: usize) -> Vec<Vec<String>> {
    let measure = math::width;
    let Alignment { column, equations } =
        Alignment::new(rows, Room { width, measure }, CONTINUATION);
    let spell = |line: &Line| {
        let left = math::spell(&line.left);
        let margin = spaces(column - left.width() + line.indent(CONTINUATION));
        margin + &left + &math::spell(&line.right)
    };
    equations
        .iter()
        .map(|lines| lines.iter().map(spell).collect())
        .collect()
}

fn spaces(count: usize) -> String {
    " ".repeat(count)
}

fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &spaces(width.saturating_sub(text.width()))
}
