//! Cuts a file into statements and gathers them into problems.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::grammar::{Node, Rule, is_space};
use super::limits::{self, MAX_ERRORS};
use super::spelling::{excerpt, unquote};
use super::statement::clauses::Clauses;
use super::statement::keyword::{Form, Keyword, Kind, Part, Question, TRUSS};
use super::statement::{beam, cases, data, find, frame, question};
use super::tree::{CaseLine, File, Loadings, Problem, Spanned, Structure};
use super::{explain, usage};
use crate::diagnostic::{Diagnostic, Fault, Result, Span};

/// Reads a whole file, or gives all its syntax errors in order.
///
/// A problem with no name of its own takes `default_name`.
pub fn parse(text: &str, default_name: &str) -> Result<File, Vec<Diagnostic>> {
    read(text, default_name, |_, _| true)
}

/// Reads only what starts each problem, which is far quicker.
pub fn parse_headers(text: &str, default_name: &str) -> Result<File, Vec<Diagnostic>> {
    read(text, default_name, |index, statement| {
        let opens = |kind| statement.starts_with(Keyword::Header(kind).spelling());
        index == 0 || opens(Kind::Beam) || opens(Kind::Frame) || statement.starts_with(TRUSS)
    })
}

fn read(
    text: &str,
    default_name: &str,
    is_wanted: fn(usize, &Node) -> bool,
) -> Result<File, Vec<Diagnostic>> {
    // Decoding can make three bytes of one.
    limits::check_file_size(text.chars().count()).map_err(|error| vec![error])?;
    let file = Node::parse(Rule::file, text, Span::new(0, text.len()))
        .map_err(|failure| vec![explain::explain(&failure, None)])?;
    let read_among = |symbols: &[Vec<String>]| {
        let mut reader = Reader {
            default_name: problem_name(default_name),
            symbols,
            problems: Vec::new(),
            headers: BTreeMap::new(),
            kind_is_stated: false,
            is_truss: false,
            errors: Vec::new(),
        };
        let statements = (file.children())
            .filter(|statement| !statement.text().is_empty())
            .enumerate();
        for (_, statement) in statements.filter(|(index, statement)| is_wanted(*index, statement)) {
            if let Err(error) = reader.statement(&statement, None) {
                reader.errors.push(explain::in_context(error, &statement));
            }
            if reader.errors.len() > MAX_ERRORS {
                break;
            }
        }
        (reader.problems, reader.errors)
    };
    // After a number, `normal` is a direction and `m2` a unit, unless the problem has such a symbol.
    // Only a first reading can tell, and the few files that have one are read again.
    let (mut problems, mut errors) = read_among(&[]);
    let symbols = problems
        .iter()
        .map(|own| usage::contested_symbols(own, text));
    let symbols: Vec<Vec<String>> = symbols.collect();
    if symbols.iter().any(|own| !own.is_empty()) {
        (problems, errors) = read_among(&symbols);
    }
    finish(problems, errors, &file)
}

/// Looks at each problem as a whole.
fn finish(
    mut problems: Vec<Problem>,
    mut errors: Vec<Diagnostic>,
    file: &Node,
) -> Result<File, Vec<Diagnostic>> {
    let source = file.source();
    let in_context = |refusal: Diagnostic| {
        let start = refusal.span().map(|span| span.start);
        let holds = |own: &Node| start.is_some_and(|start| own.span().range().contains(&start));
        match file.children().find(holds) {
            Some(statement) => explain::in_context(refusal, &statement),
            None => refusal,
        }
    };
    for problem in &mut problems {
        let calls = usage::general_loads::refusals(problem, source);
        if !calls.is_empty() {
            errors.extend(calls.into_iter().take(MAX_ERRORS + 1).map(in_context));
            continue;
        }
        if let Some(refusal) = cases::sum_as_a_number(problem, source) {
            errors.push(refusal);
            continue;
        }
        find::name_the_unnamed(problem);
        data::multiply_stiffness(problem);
        problem
            .warnings
            .extend(cases::loads_after_a_case(problem, source));
        match usage::check(problem, source) {
            Ok(warnings) => problem.warnings.extend(warnings),
            Err(refusals) => errors.extend(refusals),
        }
        problem.warnings.truncate(MAX_ERRORS);
    }
    if errors.is_empty() && problems.is_empty() {
        let hint = "describe a beam, as in `length L; fixed at 0; point P at L`";
        errors.push(Diagnostic::unplaced("the file is empty: it has no statements").hint(hint));
    }
    if errors.is_empty() {
        return Ok(File { problems });
    }
    errors.sort_by_cached_key(|error| error.labels.first().map(|label| label.span));
    if errors.len() > MAX_ERRORS {
        errors.truncate(MAX_ERRORS);
        let note = format!("only the first {MAX_ERRORS} errors are shown");
        let last = errors.pop().map(|error| error.note(note));
        errors.extend(last);
    }
    Err(errors)
}

fn problem_name(stem: &str) -> String {
    let is_foreign =
        |character: char| !character.is_alphanumeric() && !matches!(character, '_' | '-');
    let stem: String = stem.nfc().collect();
    let stem = stem.trim_matches(|character: char| !character.is_alphanumeric());
    if stem.is_empty() {
        "beam".to_owned()
    } else {
        stem.replace(is_foreign, "_")
    }
}

struct Reader<'a> {
    default_name: String,
    /// Those of each problem that could be keywords or units.
    symbols: &'a [Vec<String>],
    problems: Vec<Problem>,
    /// The header of each name that is taken.
    headers: BTreeMap<String, Span>,
    /// Whether a header has said if the current problem is a beam or a frame.
    kind_is_stated: bool,
    is_truss: bool,
    errors: Vec<Diagnostic>,
}

impl Reader<'_> {
    /// Reads `statement`, which follows the colon of a `case` if there is one.
    fn statement(&mut self, statement: &Node, case: Option<CaseLine>) -> Result<()> {
        let (source, span) = (statement.source(), statement.span());
        let unknown = |word| {
            let refusal = explain::unknown_statement(statement, word);
            case.iter().fold(refusal, |refusal, case| {
                cases::unknown_load(refusal, case, statement)
            })
        };
        let Ok(opening) = Node::parse(Rule::opening, source, span) else {
            return Err(unknown(None));
        };
        let word = opening.children().expect_next();
        let is_setting =
            Keyword::named(word.text()).is_none() && data::is_setting(statement, &word);
        let given = is_setting.then_some(Keyword::Question(Question::Given));
        let Some(keyword) = Keyword::named(word.text()).or(given) else {
            // What follows a misspelt header is still read as the kind that was meant.
            if let Some(Keyword::Header(kind)) = Keyword::nearest(word.text()) {
                self.start(kind, span);
            }
            return Err(unknown(Some(&word)));
        };
        if let Keyword::Header(kind) = keyword {
            self.start(kind, span);
            self.is_truss = word.starts_with(TRUSS);
        }
        let form = self.form(keyword, &word)?;
        let rest = source[opening.span().end..span.end].trim_start_matches(is_space);
        let rest = match is_setting {
            true => span,
            false => Span::new(span.end - rest.len(), span.end),
        };
        if !matches!(form.rule, Rule::header | Rule::note) {
            limits::check_statement(source, rest)?;
        }
        let symbols = self.symbols.get(self.problems.len().saturating_sub(1));
        let node = Node::parse(form.rule, source, rest)
            .map_err(|failure| explain::explain(&failure, Some(form)))?
            .among(symbols.map_or(&[], Vec::as_slice));
        if let Some(case) = case {
            cases::refuse_unless_load(keyword, &node, span)?;
            self.current(span).loadings.cases.insert(span, case);
        }
        if keyword == Keyword::Case {
            return self.case(&node, span);
        }
        let node = match keyword {
            Keyword::Structure(
                Part::Temperature
                | Part::Expansion
                | Part::Property(crate::syntax::tree::Property::Mass),
            ) => node.with_local_units(),
            Keyword::Question(_) if node.text().contains("Hz") => node.with_local_units(),
            _ => node,
        };
        self.add(keyword, Clauses::new(node, span, form))?;
        if let Some(line) = self.current(span).statements.last().filter(|_| is_setting) {
            data::refuse_questions(line, source)?;
        }
        match explain::pound_sign(statement, keyword) {
            Some(doubt) if doubt.fault == Fault::Doubt => self.current(span).warnings.push(doubt),
            Some(refusal) => return Err(refusal),
            None => {}
        }
        Ok(())
    }

    /// Reads what follows `opening` in the line at `span`.
    fn case(&mut self, opening: &Node, span: Span) -> Result<()> {
        let case = cases::case(opening)?;
        let load = opening.source()[opening.span().end..span.end].trim_start_matches(is_space);
        let load = Span::new(span.end - load.len(), span.end);
        let Ok(load) = opening.parse_again(Rule::statement, load) else {
            let name = &case.name.value;
            return Err(Diagnostic::at(span, format!("this line of case `{name}` has no load"))
                .hint(format!("start the line of each of its loads with `case {name}:`, as in `case {name}: uniform q`")));
        };
        self.statement(&load, Some(case))
    }

    fn form(&mut self, keyword: Keyword, word: &Node) -> Result<Form> {
        let kind = self.kind();
        if let Some(form) = keyword.form(kind) {
            return Ok(form);
        }
        // Reading on as the other kind makes a missing header one error, and not one a line.
        if !self.kind_is_stated {
            self.start(kind.other(), word.span());
            self.kind_is_stated = true;
            // Only a header that is already refused starts a frame without stating it.
            if kind == Kind::Frame {
                return self.form(keyword, word);
            }
        }
        Err(explain::wrong_kind(word, kind))
    }

    fn add(&mut self, keyword: Keyword, clauses: Clauses) -> Result<()> {
        let (span, is_truss) = (clauses.statement, self.is_truss);
        if self.kind() == Kind::Frame && clauses.has(Rule::patterned)? {
            self.current(span).loadings.patterned.insert(span);
        }
        match keyword {
            Keyword::Case => {}
            Keyword::Combination => {
                let combination = cases::combination(&clauses.node)?;
                self.current(span).loadings.combinations.push(combination);
            }
            Keyword::Header(_) => self.header(&clauses.node, span)?,
            Keyword::Question(question) => {
                let value = question::read(question, &clauses.node)?;
                let under = cases::under(&clauses.node)?;
                let problem = self.current(span);
                problem.statements.push(Spanned { value, span });
                problem.loadings.under.extend(under.map(|own| (span, own)));
            }
            Keyword::Structure(part) => match &mut self.current(span).structure {
                Structure::Beam(all) => all.push(Spanned {
                    value: beam::read(part, &clauses)?,
                    span,
                }),
                Structure::Frame(all) => {
                    let values = frame::read(part, &clauses, is_truss)?;
                    all.extend(values.into_iter().map(|value| Spanned { value, span }));
                }
            },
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
        (self.kind_is_stated, self.is_truss) = (false, false);
        self.problems.push(Problem {
            name: self.default_name.clone(),
            title: None,
            header,
            structure: match kind {
                Kind::Beam => Structure::Beam(Vec::new()),
                Kind::Frame => Structure::Frame(Vec::new()),
            },
            statements: Vec::new(),
            loadings: Loadings::default(),
            warnings: Vec::new(),
        });
    }

    fn header(&mut self, node: &Node, header: Span) -> Result<()> {
        self.kind_is_stated = true;
        if let [first, _] = self.problems.as_slice()
            && first.starts_without_header()
        {
            let error = Diagnostic::at(first.header, "this statement belongs to no problem")
                .label(header, "the first problem starts here");
            let error = error.hint("move it below a `beam` or `frame` line");
            self.errors.push(explain::suspect_title(
                error,
                &node.source()[first.header.range()],
            ));
        }
        let problem = self.current(header);
        if let Some(name) = node.first(Rule::problem_name) {
            problem.name = name.text().nfc().collect();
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
}
