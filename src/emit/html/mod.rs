//! Derivations as one HTML file with MathML, which needs no network and no script.

mod figure;
mod math;
mod problem;

use std::collections::HashSet;

use self::problem::Place;
use super::outline::{self, RESULTS};
use crate::diagnostic::Result;
use crate::document::derivation::Derivation;

/// Every rule is under `.flexure`, so that a fragment leaves the user's page as it was.
const STYLE: &str = include_str!("report.css");
const PAGE_STYLE: &str = include_str!("page.css");

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether to write only an element and its style, to put in another page.
    pub fragment: bool,
    pub title: Option<String>,
}

pub fn write(derivations: &[Derivation], options: &Options) -> Result<String> {
    let title = options.title.as_deref();
    let mut body = Body::default();
    Ok(match derivations {
        _ if options.fragment => {
            body.problems(derivations, 2);
            format!(
                "<style>\n{STYLE}</style>\n<div class=\"flexure\">\n{}</div>\n",
                body.text
            )
        }
        [only] if title.is_none() => {
            body.lone_problem(only);
            body.into_page(outline::heading(only))
        }
        _ => {
            body.problems(derivations, 2);
            body.into_page(title.unwrap_or(outline::TITLE))
        }
    })
}

/// One page with a chapter for each group of problems.
pub fn write_book(chapters: &[(String, Vec<Derivation>)], title: &str) -> Result<String> {
    let mut body = Body::default();
    for (heading, derivations) in chapters {
        let (id, heading) = (body.unique_id(heading), escape(heading));
        body.contents += &format!("<li><a href=\"#{id}\">{heading}</a><ol>\n");
        body.text += &format!("<h2 class=\"chapter\" id=\"{id}\">{heading}</h2>\n");
        body.problems(derivations, 3);
        body.contents += "</ol></li>\n";
    }
    Ok(body.into_page(title))
}

#[derive(Default)]
struct Body {
    /// The items of the table of contents.
    contents: String,
    text: String,
    ids: HashSet<String>,
}

impl Body {
    /// Holds no hyphen, which so marks off the ids of a problem's steps and equations.
    fn unique_id(&mut self, name: &str) -> String {
        let stem = name.replace(|c: char| !c.is_alphanumeric(), "_");
        let (mut id, mut count) = (stem.clone(), 1);
        while !self.ids.insert(id.clone()) {
            count += 1;
            id = format!("{stem}.{count}");
        }
        id
    }

    /// With several problems the steps start folded, so that the results can be scanned.
    fn problems(&mut self, derivations: &[Derivation], level: usize) {
        for derivation in derivations {
            let id = &self.unique_id(&derivation.name);
            let heading = escape(outline::heading(derivation));
            let place = Place {
                id,
                level: level + 1,
                is_folded: derivations.len() > 1 || level > 2,
            };
            let report = problem::write(derivation, &place);
            self.contents += &format!("<li><a href=\"#{id}\">{heading}</a></li>\n");
            self.text += &format!(
                "<section id=\"{id}\">\n<h{level} class=\"problem\">{heading}</h{level}>\n{report}</section>\n"
            );
        }
    }

    /// The problem takes the page's title, and the contents list its steps.
    fn lone_problem(&mut self, derivation: &Derivation) {
        let id = &self.unique_id(&derivation.name);
        for (number, step) in (1..).zip(&derivation.page().steps) {
            let title = problem::prose(&step.title, id);
            self.contents += &format!("<li><a href=\"#{id}-step-{number}\">{title}</a></li>\n");
        }
        self.contents +=
            &format!("<li class=\"results\"><a href=\"#{id}-results\">{RESULTS}</a></li>\n");
        let place = Place {
            id,
            level: 2,
            is_folded: false,
        };
        self.text = problem::write(derivation, &place);
    }

    fn into_page(self, title: &str) -> String {
        let (title, Self { contents, text, .. }) = (escape(title), self);
        let contents = match contents.lines().count() {
            0 | 1 => String::new(),
            _ => format!("<nav aria-label=\"Contents\">\n<ol>\n{contents}</ol>\n</nav>\n"),
        };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{PAGE_STYLE}{STYLE}</style>\n</head>\n<body>\n\
             <main class=\"flexure\">\n<h1>{title}</h1>\n{contents}{text}</main>\n</body>\n</html>\n"
        )
    }
}

fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ if character.is_control() => out.push(' '),
            _ => out.push(character),
        }
    }
    out
}
