//! Derivations as Typst, which needs no package.
//!
//! Lines are broken here, as for LaTeX, whose fonts have the same widths. `layout.typ` places them.

mod figure;
mod math;
mod problem;
mod prose;
mod table;

use super::outline;
use super::typesetting::metrics::EM;
use crate::diagnostic::Result;
use crate::document::derivation::Derivation;

const PAGE: &str = include_str!("page.typ");
const LAYOUT: &str = include_str!("layout.typ");

/// The line of our own page, which is A4 with side margins of 22 mm at 10 pt.
const PAGE_WIDTH: usize = 47 * EM;
/// A fragment's page is unknown. Few have a shorter line than this.
const FRAGMENT_WIDTH: usize = 32 * EM;

const NUMBERED: &str =
    "#set heading(numbering: (..places) => numbering(\"1.1\", ..places) + h(0.6em))\n";
const CONTENTS: &str = "#outline()\n#pagebreak()\n";

/// A body to `#include`, with a heading for each problem.
pub fn fragment(derivations: &[Derivation]) -> String {
    let body = sections(derivations, FRAGMENT_WIDTH, 1);
    format!("// Written by Flexure, to be read with #include.\n\n{LAYOUT}{body}")
}

pub fn write(derivations: &[Derivation], title: Option<&str>) -> String {
    if let ([only], None) = (derivations, title) {
        return document(outline::heading(only), &problem::write(only, PAGE_WIDTH, 1));
    }
    let contents = if derivations.len() > 1 { CONTENTS } else { "" };
    let body = format!(
        "{NUMBERED}{contents}{}",
        sections(derivations, PAGE_WIDTH, 1)
    );
    document(title.unwrap_or(outline::TITLE), &body)
}

/// One document with a chapter for each group of problems.
pub fn write_book(chapters: &[(String, Vec<Derivation>)], title: &str) -> Result<String> {
    let chapters = chapters.iter().map(|(heading, derivations)| {
        let (heading, sections) = (prose::text(heading), sections(derivations, PAGE_WIDTH, 2));
        format!("\n#pagebreak(weak: true)\n= {heading}\n{sections}")
    });
    let style = "#show heading.where(level: 1): set text(20pt)\n\
                 #show heading.where(level: 2): set text(14pt)\n\
                 #show outline.entry.where(level: 1): set block(above: 1.2em)\n\
                 #show outline.entry.where(level: 1): strong\n";
    Ok(document(
        title,
        &format!("{NUMBERED}{style}{CONTENTS}{}", String::from_iter(chapters)),
    ))
}

fn sections(derivations: &[Derivation], width: usize, depth: usize) -> String {
    let sections = derivations.iter().map(|derivation| {
        let (marks, heading) = ("=".repeat(depth), prose::text(outline::heading(derivation)));
        format!(
            "\n{marks} {heading}\n{}",
            problem::write(derivation, width, depth + 1)
        )
    });
    sections.collect()
}

/// It has no date, so the same input gives the same PDF.
fn document(title: &str, body: &str) -> String {
    let title = prose::string(title);
    format!(
        "// Written by Flexure.\n\n#set document(title: {title}, date: none)\n{PAGE}\n{LAYOUT}\n\
         #block(below: 1.3em, par(justify: false, text(17pt, weight: \"bold\", {title})))\n{body}"
    )
}
