//! Derivations as Unicode text, for a terminal.

mod math;
mod page;
mod prose;

pub use self::math::{formula, unit};
use self::page::Page;
pub use self::prose::line;
use super::outline::{Outcome, Outline, RESULTS};
use crate::document::derivation::Derivation;
use crate::jobs;

/// A few results are written in less time than a thread takes to start.
const MOST_RESULTS_ON_ONE_CORE: usize = 6;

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
    page.warnings(&outline.warnings);
    for (index, step) in outline.steps.iter().enumerate() {
        page.step_heading(index + 1, &step.title);
        page.blocks(&step.blocks);
    }
    if !outline.steps.is_empty() {
        page.heading(RESULTS, "─");
    }

    let is_heavy = outline.results.len() > MOST_RESULTS_ON_ONE_CORE;
    for part in jobs::map_if(is_heavy, &outline.results, |result| {
        written(page.blank(), result)
    }) {
        page.skip();
        page.append(&part);
    }
    page.blocks(&outline.closing);
}

fn written(mut page: Page, result: &Outcome) -> Page {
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
