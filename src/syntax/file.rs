//! Cuts a file into statements and gathers them into problems.

use std::collections::BTreeMap;

use super::clauses::Clauses;
use super::grammar::{Node, Rule, is_space};
use super::keyword::{Keyword, Kind};
use super::limits::{self, MAX_ERRORS};
use super::spelling::excerpt;
use super::tree::{File, Problem, Spanned, Structure};
use super::{beam, explain, frame, question};
use crate::diagnostic::{Diagnostic, Result, Span};

/// Reads a whole file, or gives all its syntax errors in order.
///
/// A problem with no name of its own takes `default_name`.
pub fn parse(text: &str, default_name: &str) -> Result<File, Vec<Diagnostic>> {
    // Decoding can make three bytes of one.
    limits::check_file_size(text.chars().count()).map_err(|error| vec![error])?;
    let file = Node::parse(Rule::file, text, Span::new(0, text.len()))
        .map_err(|failure| vec![explain::explain(&failure, None)])?;
    let mut reader = Reader {
        default_name: problem_name(default_name),
        problems: Vec::new(),
        headers: BTreeMap::new(),
        errors: Vec::new(),
    };
    for statement in file
        .children()
        .filter(|statement| !statement.text().is_empty())
    {
        if let Err(error) = reader.statement(&statement) {
            reader.errors.push(error);
        }
        if reader.errors.len() >= MAX_ERRORS {
            let last = reader.errors.pop();
            let note = format!("reading stopped here, after {MAX_ERRORS} errors");
            reader.errors.extend(last.map(|error| error.note(note)));
            break;
        }
    }
    reader.finish()
}

fn problem_name(stem: &str) -> String {
    let is_foreign =
        |character: char| !character.is_alphanumeric() && !matches!(character, '_' | '-');
    let stem = stem.trim_matches(|character: char| !character.is_alphanumeric());
    if stem.is_empty() {
        "beam".to_owned()
    } else {
        stem.replace(is_foreign, "_")
    }
}

struct Reader {
    default_name: String,
    problems: Vec<Problem>,
    /// The header of each name that is taken.
    headers: BTreeMap<String, Span>,
    errors: Vec<Diagnostic>,
}

impl Reader {
    fn statement(&mut self, statement: &Node) -> Result<()> {
        let (source, span) = (statement.source(), statement.span());
        let Ok(opening) = Node::parse(Rule::opening, source, span) else {
            return Err(explain::unknown_statement(statement, None));
        };
        let word = opening.children().expect_next();
        let Some(keyword) = Keyword::named(word.text()) else {
            // What follows a misspelt header is still read as the kind that was meant.
            if let Some(Keyword::Header(kind)) = Keyword::nearest(word.text()) {
                self.start(kind, span);
            }
            return Err(explain::unknown_statement(statement, Some(&word)));
        };
        if let Keyword::Header(kind) = keyword {
            self.start(kind, span);
        }
        let kind = self.kind();
        let form = keyword
            .form(kind)
            .ok_or_else(|| explain::wrong_kind(&word, kind))?;
        let rest = source[opening.span().end..span.end].trim_start_matches(is_space);
        let rest = Span::new(span.end - rest.len(), span.end);
        if form.rule != Rule::header {
            limits::check_statement(source, rest)?;
        }
        let node = Node::parse(form.rule, source, rest).map_err(|failure| {
            let error = explain::explain(&failure, Some(form));
            if self.problems.len() <= 1 {
                explain::suspect_title(error, statement)
            } else {
                error
            }
        })?;
        match keyword {
            Keyword::Header(_) => self.header(&node, span)?,
            Keyword::Question(question) => {
                let value = question::read(question, &node)?;
                self.current(span).statements.push(Spanned { value, span });
            }
            Keyword::Structure(part) => {
                let clauses = Clauses {
                    node,
                    statement: span,
                    form,
                };
                match &mut self.current(span).structure {
                    Structure::Beam(all) => {
                        all.push(statement.spanned(beam::read(part, &clauses)?))
                    }
                    Structure::Frame(all) => {
                        all.push(statement.spanned(frame::read(part, &clauses)?))
                    }
                }
            }
        }
        Ok(())
    }

    fn kind(&self) -> Kind {
        match self.problems.last().map(|problem| &problem.structure) {
            Some(Structure::Frame(_)) => Kind::Frame,
            _ => Kind::Beam,
        }
    }

    /// The problem being read. A file with no header is one beam, which starts at `statement`.
    fn current(&mut self, statement: Span) -> &mut Problem {
        if self.problems.is_empty() {
            self.start(Kind::Beam, statement);
        }
        self.problems
            .last_mut()
            .expect("a problem has been started")
    }

    fn start(&mut self, kind: Kind, header: Span) {
        self.problems.push(Problem {
            name: self.default_name.clone(),
            title: None,
            header,
            structure: match kind {
                Kind::Beam => Structure::Beam(Vec::new()),
                Kind::Frame => Structure::Frame(Vec::new()),
            },
            statements: Vec::new(),
        });
    }

    fn header(&mut self, node: &Node, header: Span) -> Result<()> {
        if let [first, _] = self.problems.as_slice()
            && starts_without_header(first)
        {
            let error = Diagnostic::at(first.header, "this statement belongs to no problem")
                .label(header, "the first problem starts here");
            self.errors
                .push(error.hint("move it below a `beam` or `frame` line"));
        }
        let problem = self.current(header);
        if let Some(name) = node.first(Rule::problem_name) {
            problem.name = name.text().to_owned();
        }
        problem.title = node
            .first(Rule::title)
            .map(|title| unquote(title.text()))
            .filter(|title| !title.is_empty());
        let name = problem.name.clone();
        let message = format!("two problems are named `{}`", excerpt(&name));
        match self.headers.insert(name, header) {
            Some(first) => Err(Diagnostic::at(header, message)
                .label(first, "the other is here")
                .hint("give each problem a name of its own")),
            None => Ok(()),
        }
    }

    fn finish(mut self) -> Result<File, Vec<Diagnostic>> {
        if self.errors.is_empty() && self.problems.is_empty() {
            let hint = "describe a beam, as in `length L; fixed at 0; point P at L`";
            self.errors
                .push(Diagnostic::unplaced("the file is empty: it has no statements").hint(hint));
        }
        if self.errors.is_empty() {
            return Ok(File {
                problems: self.problems,
            });
        }
        self.errors
            .sort_by_key(|error| error.labels.first().map(|label| label.span));
        Err(self.errors)
    }
}

fn starts_without_header(problem: &Problem) -> bool {
    let first_part = match &problem.structure {
        Structure::Beam(statements) => statements.first().map(|statement| statement.span),
        Structure::Frame(_) => None,
    };
    let first_question = problem.statements.first().map(|statement| statement.span);
    [first_part, first_question].contains(&Some(problem.header))
}

/// Also makes every kind of space a plain one, so that a title reads the same however it was typed.
fn unquote(title: &str) -> String {
    let mut characters = title.chars();
    characters.next();
    characters.next_back();
    characters.as_str().replace(is_space, " ").trim().to_owned()
}
