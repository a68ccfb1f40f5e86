//! The report on one problem, below its heading.

use super::{figure, math, prose, table};
use crate::document::derivation::Derivation;
use crate::document::text::{Block, Equation, Prose, Step, prose};
use crate::emit::outcomes::Outcome;
use crate::emit::outline::{self, Illustration, Page};
use crate::emit::statement::Statement;
use crate::emit::typesetting::metrics::{self, EM, length};
use crate::emit::typesetting::{Alignment, Composer, Fractions, Line, Parts, Row, run_in};

/// Before a display, and before a line that continues.
const INDENT: usize = 2 * EM;
const TAG: usize = 3 * EM;
/// What a line needs beside its widest fraction: indents, a sign, brackets and a tag.
const BESIDE_FRACTION: usize = 12 * EM;
/// A box cannot run over a page, so a longer result has none.
const LINES_IN_BOX: usize = 12;

/// `depth` is that of the headings of its steps.
pub fn write(derivation: &Derivation, width: usize, depth: usize) -> String {
    let mut body = Body {
        out: String::new(),
        width,
        depth,
        parts: Parts::new(width - BESIDE_FRACTION),
        words: None,
    };
    outline::write(derivation, Some((10 * width / EM) as f64), &mut body);
    body.end_paragraph();
    body.out
}

struct Body {
    out: String,
    width: usize,
    depth: usize,
    parts: Parts,
    /// The last paragraph, which waits to see whether it leads to a display.
    words: Option<String>,
}

impl Page for Body {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(text) => self.paragraph(text),
                Block::List(items) => {
                    let items = items
                        .iter()
                        .map(|item| format!("- {}\n", prose::write(item)));
                    self.display(&String::from_iter(items));
                }
                Block::Equations(equations) if equations.is_empty() => {}
                Block::Equations(equations) => self.equations(equations),
                Block::Table(table) => self.display(&table::write(table, self.width)),
            }
        }
    }

    fn warnings(&mut self, warnings: &[Prose]) {
        for warning in warnings {
            self.start(&format!("#warning[{}]\n", prose::write(warning)));
        }
    }

    fn step(&mut self, number: usize, step: &Step) {
        self.heading(&prose![format!("Step {number}. "), step.title.clone()]);
        self.blocks(&step.blocks);
    }

    fn section(&mut self, title: &str) {
        self.heading(&title.into());
        self.parts.forget();
    }

    fn results(&mut self, results: &[Outcome]) {
        results.iter().for_each(|own| self.result(own));
    }

    fn figures(&mut self, row: &[Illustration]) {
        let drawings = Vec::from_iter(row.iter().map(figure::write));
        self.start(&format!("#figures({})\n", drawings.join(", ")));
        row.iter().for_each(|own| self.blocks(&own.key));
    }
}

impl Body {
    fn end_paragraph(&mut self) {
        if let Some(words) = self.words.take() {
            self.out.extend(["\n", &words, "\n"]);
        }
    }

    fn start(&mut self, source: &str) {
        self.end_paragraph();
        self.out.extend(["\n", source]);
    }

    /// It stays on the page of the words before it.
    fn display(&mut self, source: &str) {
        let lead = self.words.take().map(|words| format!("#lead[{words}]\n"));
        self.start(&(lead.unwrap_or_default() + source));
        let definitions = self.parts.take_definitions();
        if !definitions.is_empty() {
            let rows = rows(&definitions, self.width - INDENT).concat();
            self.out += &format!("#lead[where]\n#equations(\n{rows})\n");
        }
    }

    fn heading(&mut self, text: &Prose) {
        let (depth, text) = (self.depth, prose::write(text));
        self.start(&format!(
            "#heading(depth: {depth}, numbering: none, outlined: false)[{text}]\n"
        ));
    }

    fn paragraph(&mut self, text: &Prose) {
        self.end_paragraph();
        self.words = Some(prose::write(text));
    }

    fn equations(&mut self, equations: &[Equation]) {
        let mut composer = Composer::naming(&mut self.parts);
        let rows = Vec::from_iter(equations.iter().map(|own| composer.row(&own.formula)));
        let is_numbered = equations.iter().any(|own| own.number.is_some());
        let width = self.width - INDENT - if is_numbered { TAG } else { 0 };
        let (rows, runs): (Vec<_>, Vec<_>) =
            run_in(equations, rows, width, INDENT).into_iter().unzip();
        let alignment = Alignment::new(&rows, metrics::room(width), INDENT);
        let mut source = String::new();
        for (run, lines) in runs.iter().zip(&alignment.equations) {
            let equation = run.equation;
            let followers = run
                .followers
                .iter()
                .map(|own| format!(", ${}$", math::spell(own)));
            let remark =
                (equation.remark.iter()).map(|own| format!(", remark: [{}]", prose::write(own)));
            let number = equation.number.map(|own| format!(", number: {own}"));
            let notes: String = followers.chain(remark).chain(number).collect();
            for (index, line) in lines.iter().enumerate() {
                source += &row(line, if index + 1 == lines.len() { &notes } else { "" });
            }
        }
        self.display(&format!("#equations(\n{source})\n"));
    }

    fn result(&mut self, result: &Outcome) {
        self.blocks(&result.preface);
        if let Some(source) = self.beside_caption(result) {
            self.start(&source);
        } else {
            result.caption.iter().for_each(|own| self.paragraph(own));
            match result.is_list {
                true => self.list(&result.statements),
                false => result.statements.iter().for_each(|own| self.boxed(own)),
            }
        }
        self.blocks(&result.details);
        result.remarks.iter().for_each(|own| self.paragraph(own));
        self.warnings(&result.warnings);
    }

    /// The one equation of `result` in its box beside the caption, if both are short enough.
    fn beside_caption(&self, result: &Outcome) -> Option<String> {
        let (caption, formula) = result.single()?;
        let equation = Composer::new(Fractions::Stacked).row(formula);
        let column = length(metrics::caption_column(caption, &equation, self.width)?);
        let (caption, rows) = (
            prose::write(caption),
            rows(&[equation], self.width).concat(),
        );
        Some(format!("#beside({column}, [{caption}],\n{rows})\n"))
    }

    fn boxed(&mut self, statement: &Statement) {
        statement.case.iter().for_each(|own| self.paragraph(own));
        let rows = self.rows_of(statement, self.width - INDENT - EM);
        let function = if rows.len() <= LINES_IN_BOX {
            "result"
        } else {
            "equations"
        };
        self.display(&format!("#{function}(\n{})\n", rows.concat()));
    }

    /// Each statement beside its caption.
    fn list(&mut self, statements: &[Statement]) {
        let captions = statements.iter().flat_map(|own| &own.case);
        let widths = captions.map(|own| metrics::prose_width(own) + EM / 2);
        let column = widths
            .filter(|own| *own <= self.width * 4 / 10)
            .max()
            .unwrap_or(EM);
        for statement in statements {
            let rows = self
                .rows_of(statement, self.width - column - 2 * EM)
                .concat();
            let caption = statement
                .case
                .as_ref()
                .map(prose::write)
                .unwrap_or_default();
            let aside = statement
                .aside
                .as_ref()
                .map(|own| format!(" aside: [{}],", prose::write(own)));
            let (column, aside) = (length(column), aside.unwrap_or_default());
            self.display(&format!("#listed({column}, [{caption}],{aside}\n{rows})\n"));
        }
    }

    fn rows_of(&mut self, statement: &Statement, width: usize) -> Vec<String> {
        rows(
            &[Composer::naming(&mut self.parts).row(&statement.formula)],
            width,
        )
    }
}

fn rows(equations: &[Row], width: usize) -> Vec<String> {
    let alignment = Alignment::new(equations, metrics::room(width), INDENT);
    alignment
        .equations
        .iter()
        .flatten()
        .map(|line| row(line, ""))
        .collect()
}

/// `notes` are further arguments, each after a comma.
fn row(line: &Line, notes: &str) -> String {
    let (left, right) = (math::spell(&line.left), math::spell(&line.right));
    let continues = if line.continues {
        ", continues: true"
    } else {
        ""
    };
    format!("  row(${left}$, ${right}${continues}{notes}),\n")
}
