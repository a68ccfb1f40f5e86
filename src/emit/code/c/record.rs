//! The struct of one problem, its functions and its test.

use super::names::{self, portable};
use crate::algebra::value::Variable;
use crate::emit::code::block::{Binding, Block, Expression};
use crate::emit::code::docs::{Doc, Docs, Markup};
use crate::emit::code::infix::{self, Dialect, Listing, join};
use crate::emit::code::names::{Named, Namespace, name_of};
use crate::emit::code::routine::{self, CompiledProblem, Routine, Test};
use crate::emit::code::samples::{self, Point};

/// A compiled problem, with a name for everything in it.
pub struct Record<'a> {
    problem: &'a CompiledProblem<'a>,
    /// As it was claimed, which the names of its functions start with.
    stem: String,
    name: String,
    fields: Named,
    /// One for each routine.
    functions: Vec<String>,
    check: String,
}

impl<'a> Record<'a> {
    pub fn new(problem: &'a CompiledProblem<'a>, globals: &mut Namespace) -> Self {
        let stem = globals.claim_type(&problem.derivation.name);
        let functions =
            globals.claim_all(problem.result_names().map(|own| format!("{stem}_{own}")));
        Self {
            problem,
            name: portable(&stem),
            fields: names::namespace().claim_symbols(problem.fields()),
            functions: functions.iter().map(|own| portable(own)).collect(),
            check: portable(&globals.claim(&format!("{stem}_check"))),
            stem,
        }
    }

    fn docs(&self) -> Docs<'a> {
        Docs {
            problem: self.problem,
            markup: Markup::Plain,
            container: "struct",
            check: format!("`{}`", self.check),
        }
    }

    pub fn define(&self, listing: &mut Listing) {
        listing.line("");
        comment(self.docs().of_problem(), listing);
        listing.line("typedef struct {");
        listing.indented(|listing| {
            let parameters = self.problem.derivation.parameters.iter();
            for (parameter, field) in parameters.zip(&self.fields) {
                comment(self.docs().of_field(parameter), listing);
                listing.line(declared(field) + ";");
            }
            if self.fields.is_empty() {
                listing.line("/** The problem has no symbols, but C has no empty struct. */");
                listing.line("char unused;");
            }
        });
        listing.line(format!("}} {};", self.name));
        for (routine, name) in self.problem.routines.iter().zip(&self.functions) {
            listing.line("");
            self.function(routine, name, listing);
        }
        listing.line("");
        self.check(listing);
    }

    fn function(&self, routine: &Routine, name: &str, listing: &mut Listing) {
        let mut locals = names::namespace();
        let arguments = locals.claim_symbols(routine.arguments.clone());
        let mut parameters = vec![format!("const {} *self", self.name)];
        parameters.extend(arguments.iter().map(declared));
        let mut doc = self.docs().of_routine(routine);
        let kind = match &routine.body {
            routine::Body::Number(_) => "double",
            routine::Body::Array(array) => {
                doc.paragraph("It fills `table`.");
                parameters.push(format!("double table{}", subscripts(&array.shape)));
                "void"
            }
        };
        comment(doc, listing);
        listing.list(&format!("static inline {kind} {name}("), &parameters, ") {");
        listing.indented(|listing| {
            let results = routine.body.roots();
            if self.problem.program.inputs_of(results.clone()).len() == arguments.len() {
                listing.line("(void)self;");
            }
            let body = Body {
                fields: &self.fields,
                arguments: &arguments,
            };
            let block = Block::of(self.problem, &results, locals);
            body.statements(&block, listing);
            for (cell, result) in block.results.iter().enumerate() {
                let start = match &routine.body {
                    routine::Body::Number(_) => "return ".to_owned(),
                    routine::Body::Array(array) => {
                        format!("table{} = ", subscripts(&array.indices(cell)))
                    }
                };
                body.statement(&start, result, listing);
            }
        });
        listing.line("}");
    }

    fn check(&self, listing: &mut Listing) {
        let outcome = "Gives the first that does not hold, or `NULL` if all do.";
        comment(self.docs().of_check(&[outcome]), listing);
        let (name, check) = (&self.name, &self.check);
        listing.line(format!(
            "static inline const char *{check}(const {name} *self) {{"
        ));
        listing.indented(|listing| {
            let body = Body {
                fields: &self.fields,
                arguments: &[],
            };
            let block = Block::of(self.problem, &self.problem.sides(), names::namespace());
            let tests = self.problem.tests();
            if tests.is_empty() {
                listing.line("(void)self;");
            }
            body.statements(&block, listing);
            for (test, text) in tests {
                let holds = match test {
                    Test::Finite(symbol) => format!("isfinite({})", body.input(symbol)),
                    Test::Order(index, may_be_equal) => {
                        format!(
                            "({})",
                            body.comparison(&block.results[2 * index..], may_be_equal)
                        )
                    }
                    Test::HasValue(index) => {
                        let start = ", 0.0".repeat(self.problem.routines[index].arguments.len());
                        format!("isfinite({}(self{start}))", self.functions[index])
                    }
                };
                listing.line(format!("if (!{holds}) return {};", quoted(&text)));
            }
            listing.line("return NULL;");
        });
        listing.line("}");
    }

    /// There is none if no numbers are found that meet the assumptions.
    pub fn test(&self, globals: &mut Namespace, listing: &mut Listing) {
        let derivation = self.problem.derivation;
        let Some(fields) = samples::fields(derivation) else {
            return;
        };
        let name = portable(&globals.claim(&format!("{}_test", self.stem)));
        listing.line("\n/** Gives the first function that misses a value from exact arithmetic, or `NULL`. */");
        listing.line(format!("static inline const char *{name}(void) {{"));
        listing.indented(|listing| {
            listing.list(
                &format!("const {} sample = {{", self.name),
                &self.numbers(&fields),
                "};",
            );
            listing.line(format!("if ({0}(&sample)) return \"{0}\";", self.check));
            for (routine, function) in self.problem.routines.iter().zip(&self.functions) {
                let samples = samples::of(routine, &fields, derivation);
                let tolerance = Body::number(samples::tolerance(&samples).unwrap_or_default());
                for sample in samples {
                    let receiver = match sample.departs_from(&fields) {
                        true => {
                            format!("&({}){{{}}}", self.name, join(self.numbers(&sample.point)))
                        }
                        false => "&sample".to_owned(),
                    };
                    let arguments = routine
                        .arguments
                        .iter()
                        .map(|own| Body::number_at(own, &sample.point));
                    let arguments = join([receiver].into_iter().chain(arguments));
                    let exact = Body::number(sample.exact);
                    let test = |found: String| {
                        format!(
                            "if (!(fabs({found} - {exact}) <= {tolerance})) return \"{function}\";"
                        )
                    };
                    let routine::Body::Array(array) = &routine.body else {
                        listing.line(test(format!("{function}({arguments})")));
                        continue;
                    };
                    listing.line("{");
                    listing.indented(|listing| {
                        listing.line(format!("double table{};", subscripts(&array.shape)));
                        listing.line(format!("{function}({arguments}, table);"));
                        listing.line(test(format!(
                            "table{}",
                            subscripts(&sample.indices(routine))
                        )));
                    });
                    listing.line("}");
                }
            }
            listing.line("return NULL;");
        });
        listing.line("}");
    }

    /// What fills the struct at `point`.
    fn numbers(&self, point: &Point) -> Vec<String> {
        match self.fields.is_empty() {
            true => vec!["0".to_owned()],
            false => self
                .fields
                .iter()
                .map(|(own, _)| Body::number_at(own, point))
                .collect(),
        }
    }
}

fn declared((symbol, name): &(Variable, String)) -> String {
    match symbol {
        Variable::Whole(_) => format!("unsigned {}", portable(name)),
        _ => format!("double {}", portable(name)),
    }
}

fn subscripts(indices: &[usize]) -> String {
    indices.iter().map(|index| format!("[{index}]")).collect()
}

/// Two question marks may start a trigraph.
fn quoted(text: &str) -> String {
    infix::quoted(text).replace('?', "\\?")
}

fn comment(doc: Doc, listing: &mut Listing) {
    // A space parts each pair that would open a comment, end one, or start a trigraph.
    let safe = |line: &String| {
        let mut safe = String::new();
        for next in line.chars() {
            if matches!(
                (safe.chars().last(), next),
                (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')
            ) {
                safe.push(' ');
            }
            safe.push(next);
        }
        safe
    };
    if let [only] = &doc.lines[..] {
        return listing.line(format!("/** {} */", safe(only)));
    }
    listing.line("/**");
    for line in &doc.lines {
        listing.line(format!(" * {}", safe(line)).trim_end());
    }
    listing.line(" */");
}

/// Prints the statements of one function.
pub struct Body<'a> {
    fields: &'a [(Variable, String)],
    arguments: &'a [(Variable, String)],
}

impl Body<'_> {
    fn statements(&self, block: &Block, listing: &mut Listing) {
        for (name, value) in &block.statements {
            let name = Self::local(name);
            if matches!(value, Expression::Choice(..)) {
                listing.line(format!("double {name};"));
                self.statement(&format!("{name} = "), value, listing);
            } else {
                self.statement(&format!("const double {name} = "), value, listing);
            }
        }
    }

    /// `start` stands before the value, in each branch if it is a choice.
    fn statement(&self, start: &str, value: &Expression, listing: &mut Listing) {
        let Expression::Choice(tests, branches) = value else {
            return listing.line(format!("{start}{};", self.whole(value)));
        };
        for (index, branch) in branches.iter().enumerate() {
            let joint = if index == 0 { "" } else { "} else " };
            listing.line(match tests.get(index) {
                Some(sides) => format!("{joint}if ({}) {{", self.comparison(sides, false)),
                None => format!("{joint}{{"),
            });
            listing.indented(|listing| {
                self.statements(branch, listing);
                self.statement(start, &branch.results[0], listing);
            });
        }
        listing.line("}");
    }
}

impl Dialect for Body<'_> {
    const LIBRARY: &'static str = "";
    const PRIVATE: &'static str = "flexure_";
    const POWER: &'static str = "pow";
    const ARCTANGENT: &'static str = "atan";
    const INFINITY: &'static str = "INFINITY";
    const NOT_A_NUMBER: &'static str = "NAN";

    fn local(name: &str) -> String {
        portable(name)
    }

    fn input(&self, symbol: &Variable) -> String {
        let place = match (
            name_of(symbol, self.fields),
            name_of(symbol, self.arguments),
        ) {
            (Some(field), _) => format!("self->{}", portable(field)),
            (None, argument) => portable(argument.expect("an input is a field or an argument")),
        };
        match symbol {
            Variable::Whole(_) => format!("(double){place}"),
            _ => place,
        }
    }

    fn gate(&self, condition: &Expression, open: &Expression) -> (String, Binding) {
        let [condition, open] = [condition, open].map(|own| self.at_least(Binding::Sum, own));
        (
            format!("{condition} >= 0.0 ? {open} : 0.0"),
            Binding::Choice,
        )
    }
}
