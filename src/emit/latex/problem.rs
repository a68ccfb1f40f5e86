//! The report on one problem, below its heading.

use super::display::Displays;
use super::{figure, prose, table};
use crate::document::derivation::Derivation;
use crate::document::text::{Block, Prose, Step, prose};
use crate::emit::outline::{self, Illustration, Outcome, Page};
use crate::emit::typesetting::metrics::EM;

pub fn write(derivation: &Derivation, width: usize) -> String {
    let mut body = Body {
        out: String::new(),
        width,
        displays: Displays::new(width),
        is_in_paragraph: false,
    };
    // An em is at least 10 pt in the standard classes.
    outline::write(derivation, Some((10 * width / EM) as f64), &mut body);
    body.out
}

struct Body {
    out: String,
    width: usize,
    displays: Displays,
    /// Whether words stand just before, to which a display can attach.
    is_in_paragraph: bool,
}

impl Page for Body {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(text) => self.paragraph(text),
                Block::List(items) if items.is_empty() => {}
                Block::List(items) => self.list(items),
                Block::Equations(equations) => {
                    let source = self.displays.equations(equations);
                    self.display(&source);
                }
                Block::Table(table) => {
                    if self.is_in_paragraph {
                        self.out.push_str("\\par\\nopagebreak");
                    }
                    self.start(&table::write(table, self.width), false);
                }
            }
        }
    }

    fn warnings(&mut self, warnings: &[Prose]) {
        for warning in warnings {
            let text = prose::write(warning);
            let source = format!(
                "\\noindent\\fbox{{\\parbox{{\\dimexpr\\linewidth-2\\fboxsep-2\\fboxrule}}\
                 {{\\raggedright {text}}}}}\\par\n"
            );
            self.start(&source, false);
        }
    }

    fn step(&mut self, number: usize, step: &Step) {
        self.heading(&prose![format!("Step {number}. "), step.title.clone()]);
        self.blocks(&step.blocks);
    }

    fn section(&mut self, title: &str) {
        self.heading(&title.into());
        self.displays.restart();
    }

    fn results(&mut self, results: &[Outcome]) {
        results.iter().for_each(|own| self.result(own));
    }

    /// Figures side by side. They do not float, so that they stay with their problem, and they
    /// shrink to a narrower line.
    fn figures(&mut self, row: &[Illustration]) {
        let each = row.iter().map(|own| {
            let (width, picture) = (own.drawing.width, figure::write(&own.drawing));
            let (share, caption) = (if row.len() > 1 { "0.49" } else { "" }, prose::write(&own.caption));
            format!(
                "\\begin{{minipage}}[t]{{{share}\\linewidth}}\\centering\\vspace{{0.3em}}\n\
                 \\resizebox{{\\ifdim\\linewidth<{width}pt \\linewidth\\else{width}pt\\fi}}{{!}}{{{picture}}}\n\
                 \\par\\smallskip\\small {caption}\\par\\medskip\n\\end{{minipage}}"
            )
        });
        let row_source = each.collect::<Vec<_>>().join("\\hfill\n");
        self.start(&format!("\\noindent{row_source}\\par\n"), false);
        row.iter().for_each(|own| self.blocks(&own.key));
    }
}

impl Body {
    fn start(&mut self, source: &str, is_paragraph: bool) {
        self.out.extend(["\n", source]);
        self.is_in_paragraph = is_paragraph;
    }

    fn heading(&mut self, text: &Prose) {
        let text = prose::write(text);
        let bold = if text.contains('$') {
            "\\boldmath "
        } else {
            ""
        };
        self.start(&format!("\\subsection*{{{bold}{text}}}\n"), false);
    }

    fn paragraph(&mut self, text: &Prose) {
        self.start(&(prose::write(text) + "\n"), true);
    }

    /// A display that opened an indented paragraph would have an empty line above it.
    fn display(&mut self, source: &str) {
        if !self.is_in_paragraph {
            self.out.push_str("\n\\vspace{-\\parskip}\\noindent\n");
        }
        self.out.push_str(source);
        self.is_in_paragraph = false;
    }

    fn list(&mut self, items: &[Prose]) {
        let items = items
            .iter()
            .map(|item| format!("\\item[$\\bullet$] {}\n", prose::write(item)));
        let items: String = items.collect();
        let tight = r"\setlength{\topsep}{-0.6\parskip}\setlength{\partopsep}{0pt}\setlength{\parsep}{0pt}\setlength{\itemsep}{1pt}";
        self.start(
            &format!("\\begin{{list}}{{}}{{{tight}}}\n{items}\\end{{list}}\n"),
            false,
        );
    }

    fn result(&mut self, result: &Outcome) {
        self.blocks(&result.preface);
        self.start("\\smallskip\n", false);
        let single = result.single();
        match single.and_then(|(caption, formula)| self.displays.result_beside(caption, formula)) {
            Some(source) => self.start(&source, false),
            None => self.statements(result),
        }
        self.blocks(&result.details);
        result.remarks.iter().for_each(|remark| self.remark(remark));
        self.warnings(&result.warnings);
    }

    fn statements(&mut self, result: &Outcome) {
        if let Some(caption) = &result.caption {
            self.paragraph(caption);
        }
        if result.is_list {
            let source = self.displays.list(&result.statements);
            self.start(&source, false);
        }
        for statement in result.statements.iter().filter(|_| !result.is_list) {
            if let Some(case) = &statement.case {
                self.remark(case);
            }
            let source = self.displays.result(&statement.formula);
            self.display(&source);
        }
    }

    /// A line that stays close under what it follows.
    fn remark(&mut self, text: &Prose) {
        // Words straight after a display continue its paragraph, with no space added.
        match self.out.ends_with("\\end{flalign*}\n") {
            true => self.out.push_str(&(prose::write(text) + "\n")),
            false if self.is_in_paragraph => {
                self.out.extend(["\\newline\n", &prose::write(text), "\n"]);
            }
            false => self.paragraph(text),
        }
        self.is_in_paragraph = true;
    }
}
