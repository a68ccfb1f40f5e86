//! Derivations as Unicode text, for a terminal.

mod math;
mod page;
mod prose;

pub use self::math::{formula, unit};
use self::page::Page;
use super::outline::{Outline, RESULTS};
use crate::derivation::report::Derivation;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The column at which lines wrap. With none, they never do.
    pub width: Option<usize>,
    pub colour: bool,
}

pub fn write(derivations: &[Derivation], options: &Options) -> String {
    let mut page = Page::new(options);
    for derivation in derivations {
        write_problem(&mut page, &Outline::of(derivation));
    }
    page.finish()
}

fn write_problem(page: &mut Page, outline: &Outline) {
    page.heading(outline.heading, "═");
    page.blocks(&outline.problem);
    for (index, step) in outline.steps.iter().enumerate() {
        page.step_heading(index + 1, &step.title);
        page.blocks(&step.blocks);
    }
    if !outline.steps.is_empty() {
        page.heading(RESULTS, "─");
    }

    for result in &outline.results {
        page.skip();
        if let Some(caption) = &result.caption {
            page.paragraph(caption);
        }
        if let Some(statement) = &result.statement {
            page.result(statement);
        }
        page.blocks(&result.details);
    }
    page.blocks(&outline.closing);
}
