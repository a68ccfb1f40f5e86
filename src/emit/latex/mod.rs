//! Derivations as LaTeX, for pdflatex and the packages of a basic installation.

mod citations;
mod display;
mod escape;
mod figure;
mod math;
mod problem;
mod prose;
mod table;

pub use self::math::formula;
use super::outline;
use super::typesetting::metrics::EM;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::Derivation;

const PACKAGES: &str = "\\usepackage{amsmath,booktabs,longtable,tikz}";

/// The line of our own page, which is A4 with 22 mm at each side, at 10 pt.
const PAGE_WIDTH: usize = 47 * EM;
/// The shortest line of the standard one-column classes, since a fragment's page is unknown.
const FRAGMENT_WIDTH: usize = 32 * EM;

/// A calculation has many short steps, so their headings take little room.
const HEADINGS: &str = r"\makeatletter
\renewcommand{\subsection}{\@startsection{subsection}{2}{0pt}{-1.4ex plus -0.6ex}{0.1ex}{\normalfont\large\bfseries}}
\makeatother
";

/// Holds for the body only, so that a fragment leaves the user's document as it was.
const SETTINGS: &str = r"\allowdisplaybreaks\clubpenalty=10000 \widowpenalty=10000
\setlength{\parindent}{0pt}\setlength{\parskip}{0.4\baselineskip plus 2pt}
\setlength{\emergencystretch}{0.5\linewidth}\setlength{\fboxsep}{0.45em}\setlength{\jot}{0.35em}
\setlength{\abovedisplayskip}{0.6em plus 2pt}\setlength{\belowdisplayskip}{0.5em plus 2pt}
\renewcommand{\arraystretch}{1.1}\renewcommand{\minalignsep}{0pt}
";

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether to write only a body, to `\input`.
    pub fragment: bool,
    pub title: Option<String>,
}

pub fn write(derivations: &[Derivation], options: &Options) -> Result<String> {
    let title = options.title.as_deref();
    Ok(match derivations {
        _ if options.fragment => fragment(derivations),
        [only] if title.is_none() => {
            let body = problem::write(only, PAGE_WIDTH);
            document("article", outline::heading(only), Contents::None, &body)
        }
        _ => {
            let contents = if derivations.len() > 1 {
                Contents::Listed
            } else {
                Contents::None
            };
            let body = sections(derivations, PAGE_WIDTH);
            document("article", title.unwrap_or(outline::TITLE), contents, &body)
        }
    })
}

/// One document with a chapter for each group of problems.
pub fn write_book(chapters: &[(String, Vec<Derivation>)], title: &str) -> Result<String> {
    let chapters = chapters.iter().map(|(heading, derivations)| {
        let sections = sections(derivations, PAGE_WIDTH);
        format!("\n\\chapter{{{}}}\n{sections}", escape::text(heading))
    });
    Ok(document(
        "report",
        title,
        Contents::Listed,
        &chapters.collect::<String>(),
    ))
}

/// What the user should know of a document from [`write`]: the characters that pdflatex cannot set.
pub fn warning(document: &str) -> Option<Diagnostic> {
    const LISTED: usize = 8;
    let lacking = escape::lacking_characters(document);
    let listed = lacking
        .iter()
        .take(LISTED)
        .map(|character| format!("`{character}`"));
    let mut list = listed.collect::<Vec<_>>().join(", ");
    if lacking.len() > LISTED {
        list += &format!(" and {} more", lacking.len() - LISTED);
    }
    let first = u32::from(*lacking.first()?);
    let warning = Diagnostic::unplaced(format!("pdflatex cannot set {list}"))
        .note(format!(
            "it will print each one's number instead, such as [U+{first:04X}]"
        ))
        .hint(
            "compile with lualatex or xelatex, after adding `\\usepackage{fontspec}` and \
             `\\setmainfont{...}` with a font that has them; or write HTML",
        );
    Some(warning)
}

#[derive(Clone, Copy)]
enum Contents {
    None,
    Listed,
}

fn sections(derivations: &[Derivation], width: usize) -> String {
    let sections = derivations.iter().map(|derivation| {
        let heading = escape::text(outline::heading(derivation));
        format!(
            "\n\\section{{{heading}}}\n{}",
            problem::write(derivation, width)
        )
    });
    sections.collect()
}

/// The definition of the stand-in for a character, if any of `sources` uses it.
fn character_fallback(sources: &[&str]) -> &'static str {
    if sources
        .iter()
        .any(|source| source.contains(escape::FALLBACK))
    {
        include_str!("character.tex")
    } else {
        ""
    }
}

fn document(class: &str, title: &str, contents: Contents, body: &str) -> String {
    let title = escape::text(title);
    let fallback = character_fallback(&[&title, body]);
    let (links, front, contents) = match contents {
        Contents::None => ("", "", ""),
        // The contents have pages of their own, so that filling them in moves no page number.
        Contents::Listed => (
            include_str!("contents.tex"),
            "\\pagenumbering{roman}\n",
            "\\tableofcontents\n\\clearpage\\pagenumbering{arabic}\n",
        ),
    };
    let title = match class {
        "report" => format!("\\title{{{title}}}\\author{{}}\\date{{}}\\maketitle"),
        _ => format!("{{\\LARGE\\bfseries\\raggedright {title}\\par}}\\smallskip"),
    };
    format!(
        "\\documentclass[10pt,a4paper]{{{class}}}\n\\usepackage[hmargin=22mm,vmargin=17mm,footskip=8mm]{{geometry}}\n\
         {PACKAGES}\n{HEADINGS}{links}{fallback}\\begin{{document}}\n{front}{title}\n{contents}{SETTINGS}{body}\n\
         \\end{{document}}\n"
    )
}

fn fragment(derivations: &[Derivation]) -> String {
    let body = sections(derivations, FRAGMENT_WIDTH);
    let definitions: String = derivations.iter().map(citations::write).collect();
    let fallback = character_fallback(&[&definitions, &body]);
    let macros = include_str!("citations.tex");
    // LaTeX makes \@nodocument harmless at \begin{document}, which tells the body from the preamble.
    format!(
        "% Written by Flexure, to be read with \\input. The preamble needs:\n%   {PACKAGES}\n\
         {fallback}{macros}{definitions}\
         \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\else\\expandafter\\endinput\\fi\n\
         \\par\\begingroup\n{SETTINGS}{body}\\par\\endgroup\n"
    )
}
