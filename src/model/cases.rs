//! Load cases and their combinations.
//!
//! Each load of a case is multiplied by a symbol, the case's factor. The structure is linear, so its
//! one solution holds every combination, which is read from it by putting numbers for the factors.

use std::collections::BTreeMap;

use super::evaluate::{Call, Scope, evaluate, names};
use super::frame::listed;
use super::reader::Reader;
use super::typed::as_typed;
use super::units::Units;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::notation::formula::Formula;
use crate::syntax::nearest;
use crate::syntax::tree::{self, Spanned, Statement};

/// After `under`, this stands for every combination.
const EVERY: &str = "all";

#[derive(Clone, Debug, Default)]
pub struct Cases {
    /// In the order of the file.
    pub cases: Vec<Case>,
    pub combinations: Vec<Combination>,
    /// The case of each statement that is in one.
    of_statements: BTreeMap<Span, usize>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub name: Name,
    pub title: Option<String>,
    pub factor: Variable,
    pub restates_combination: bool,
    /// Where it is first named.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Combination {
    pub name: Name,
    pub title: Option<String>,
    /// One for each case.
    pub factors: Vec<Value>,
    /// The sum as it is typed.
    pub formula: Formula,
    pub span: Span,
}

/// What a question is asked under. Where there is none, every load acts once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loading {
    Case(usize),
    Combination(usize),
}

impl Case {
    /// Its name on a page. One that restates a combination has that name, and a space to tell them apart.
    pub fn label(&self) -> &str {
        self.name.as_str().trim_end()
    }
}

impl Cases {
    /// The cases of `problem`, with factors whose names start with `stem`, and no combinations yet.
    pub(super) fn read(problem: &tree::Problem, stem: &str) -> Result<Self> {
        let mut read = Self::default();
        for (statement, line) in &problem.loadings.cases {
            let name = &line.name.value;
            let found = read.cases.iter().position(|own| own.name == *name);
            let index = found.unwrap_or(read.cases.len());
            read.cases.extend(found.is_none().then(|| Case {
                name: name.clone(),
                title: None,
                factor: Variable::auxiliary(&format!("{stem}_{index}")),
                restates_combination: line.restates_combination,
                span: line.name.span,
            }));
            let case = &mut read.cases[index];
            match (&case.title, &line.title) {
                (Some(first), Some(second)) if first != second => {
                    let message = format!("case `{name}` has two titles");
                    return Err(Diagnostic::at(line.name.span, message)
                        .note(format!("the first is \"{first}\""))
                        .hint(
                            "give the title once; for a remark on one load, write `#` after it",
                        ));
                }
                (None, title) => case.title = title.clone(),
                _ => {}
            }
            read.of_statements.insert(*statement, index);
        }
        Ok(read)
    }

    pub fn is_empty(&self) -> bool {
        self.cases.is_empty()
    }

    /// The case of the statement at `span`.
    pub fn of_statement(&self, span: Span) -> Option<usize> {
        self.of_statements.get(&span).copied()
    }

    pub fn name(&self, loading: Loading) -> &Name {
        match loading {
            Loading::Case(index) => &self.cases[index].name,
            Loading::Combination(index) => &self.combinations[index].name,
        }
    }

    /// "Combination ULS (Ultimate)".
    pub fn heading(&self, loading: Option<Loading>) -> String {
        let (noun, name, title) = match loading {
            None => return "Every load once, with no factor".to_owned(),
            Some(Loading::Case(own)) => ("Case", &self.cases[own].name, &self.cases[own].title),
            Some(Loading::Combination(own)) => {
                let own = &self.combinations[own];
                ("Combination", &own.name, &own.title)
            }
        };
        let title = title.as_ref().map(|own| format!(" ({own})"));
        format!("{noun} {name}{}", title.unwrap_or_default())
    }

    /// The names of `loadings`, or one phrase for many.
    pub fn in_words(&self, loadings: &[Loading]) -> Vec<String> {
        // More names would not fit on a line.
        const MOST_LISTED: usize = 8;
        let is_every = self.every_combination().eq(loadings.iter().copied());
        match is_every && loadings.len() > MOST_LISTED {
            true => vec![format!("the {} combinations", loadings.len())],
            false => (loadings.iter().map(|own| self.name(*own).to_string())).collect(),
        }
    }

    /// How many times `case` acts.
    pub fn factor(&self, case: usize, loading: Option<Loading>) -> Value {
        match loading {
            None => i64::from(!self.cases[case].restates_combination).into(),
            Some(Loading::Case(own)) => i64::from(own == case).into(),
            Some(Loading::Combination(own)) => self.combinations[own].factors[case].clone(),
        }
    }

    /// The value of each case's symbol.
    pub fn factors(&self, loading: Option<Loading>) -> Vec<(Variable, Value)> {
        let cases = self.cases.iter().enumerate();
        (cases.map(|(index, own)| (own.factor.clone(), self.factor(index, loading)))).collect()
    }

    pub fn every_combination(&self) -> impl Iterator<Item = Loading> + Clone + use<> {
        (0..self.combinations.len()).map(Loading::Combination)
    }

    fn loadings(&self) -> impl Iterator<Item = Loading> + Clone + use<> {
        ((0..self.cases.len()).map(Loading::Case)).chain(self.every_combination())
    }

    pub fn named(&self, name: &Name) -> Option<Loading> {
        self.loadings().find(|own| self.name(*own) == name)
    }

    /// What the `names` after an `under` stand for, each once.
    pub fn under(&self, names: &[Spanned<Name>]) -> Result<Vec<Loading>> {
        let mut loadings = Vec::new();
        for Spanned { value, span } in names {
            let meant: Vec<Loading> = match self.named(value) {
                Some(loading) => vec![loading],
                None if value.as_str() == EVERY && !self.combinations.is_empty() => {
                    self.every_combination().collect()
                }
                None => return Err(self.unknown(value, *span, "case or combination")),
            };
            for loading in meant {
                if !loadings.contains(&loading) {
                    loadings.push(loading);
                }
            }
        }
        Ok(loadings)
    }

    fn unknown(&self, name: &Name, span: Span, noun: &str) -> Diagnostic {
        let refusal = Diagnostic::at(span, format!("there is no {noun} `{name}`"));
        if self.is_empty() {
            return refusal
                .note("no load of this problem is in a case")
                .hint("put one in a case with a line such as `case G: uniform g`");
        }
        let known = self.loadings().map(|own| self.name(own));
        let mut refusal = refusal.note(format!(
            "the cases are {}",
            listed(self.cases.iter().map(|own| &own.name))
        ));
        if !self.combinations.is_empty() {
            let names = self.combinations.iter().map(|own| &own.name);
            refusal = refusal.note(format!("the combinations are {}", listed(names)));
        }
        match nearest(name.as_str(), known.map(Name::as_str)) {
            Some(meant) => refusal.hint(format!("did you mean `{meant}`?")),
            None => refusal,
        }
    }

    fn span(&self, loading: Loading) -> Span {
        match loading {
            Loading::Case(index) => self.cases[index].span,
            Loading::Combination(index) => self.combinations[index].span,
        }
    }
}

/// Adds the combinations of `problem` to the reader's cases. Each may use those before it.
pub(super) fn read_combinations(problem: &tree::Problem, reader: &mut Reader<'_>) -> Result<()> {
    let stated = &problem.loadings.combinations;
    for tree::Combination { name, title, value } in stated {
        if let Some(other) = reader.cases.named(&name.value) {
            return Err(
                Diagnostic::at(name.span, format!("the name `{}` is taken", name.value))
                    .label(reader.cases.span(other), "it names this")
                    .hint("give each case and combination a name of its own"),
            );
        }
        for (used, span) in names(value).filter(|(own, _)| reader.cases.named(own).is_none()) {
            if problem.loadings.has(used) {
                return Err(
                    Diagnostic::at(span, format!("`{used}` is not combined yet"))
                        .hint("a combination may use only those that stand above it"),
                );
            }
            if !is_factor(problem, used) {
                return Err(reader.cases.unknown(used, span, "case"));
            }
        }
        let sum = evaluate(value, &mut Blend(reader))?;
        let (factors, formula) = (
            factors_in(&sum, &reader.cases, value.span)?,
            as_typed(value, reader.units()),
        );
        reader.cases.combinations.push(Combination {
            name: name.value.clone(),
            title: title.clone(),
            factors,
            formula,
            span: name.span,
        });
    }
    let Cases {
        cases,
        combinations,
        ..
    } = &reader.cases;
    let asked = || problem.loadings.under.values().flatten();
    for (index, case) in cases.iter().enumerate().filter(|_| !stated.is_empty()) {
        let is_combined = combinations.iter().any(|own| !own.factors[index].is_zero());
        if !is_combined && asked().all(|own| own.value != case.name) {
            let message = format!("case `{}` is in no combination", case.name);
            let doubt = Diagnostic::warning(case.span, message);
            reader
                .warnings
                .push(doubt.hint("add it to one, or check its name"));
        }
    }
    Ok(())
}

/// Whether `name` has a value, and is no load of the structure: `1.35 g` is a slip for `1.35 G`.
fn is_factor(problem: &tree::Problem, name: &Name) -> bool {
    let is_defined = |line: &Spanned<Statement>| matches!(&line.value, Statement::Let { name: own, .. } if own.value == *name);
    let mut in_structure = problem.structure.expressions().into_iter().flat_map(names);
    (problem.given().any(|own| own.name.value == *name)
        || problem.statements.iter().any(is_defined))
        && in_structure.all(|(own, _)| own != name)
}

/// The coefficient of each case in `sum`, which must hold nothing else.
fn factors_in(sum: &Value, cases: &Cases, span: Span) -> Result<Vec<Value>> {
    const EXAMPLE: &str = "write a sum of cases, each times its factor, as in `1.35 G + 1.5 Q`";
    let symbols = || cases.cases.iter().map(|own| &own.factor);
    let holds_case = |value: &Value| symbols().any(|own| value.depends_on(own));
    let factors: Vec<Value> = symbols().map(|own| sum.partial_derivative(own)).collect();
    let terms = symbols()
        .zip(&factors)
        .map(|(own, factor)| Value::from(own) * factor);
    let message = if !holds_case(sum) {
        "this combination has no case in it"
    } else if factors.iter().any(holds_case) {
        "cases can be added, but not multiplied or divided by each other"
    } else if terms.sum::<Value>() != *sum {
        "a term of this combination has no case"
    } else if factors
        .iter()
        .any(|own| own.depends_on(&Variable::Coordinate))
    {
        "a factor cannot vary with `x`"
    } else {
        return Ok(factors);
    };
    Err(Diagnostic::at(span, message).hint(EXAMPLE))
}

/// The scope of a combination, in which cases come before symbols.
struct Blend<'r, 'a>(&'r mut Reader<'a>);

impl Scope for Blend<'_, '_> {
    fn assumptions(&self) -> &Assumptions {
        self.0.assumptions()
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Value> {
        let Some(loading) = self.0.cases.named(name) else {
            return self.0.name(name, span);
        };
        let terms = self.0.cases.factors(Some(loading)).into_iter();
        Ok(terms.map(|(case, factor)| Value::from(case) * factor).sum())
    }

    fn units(&self) -> &Units {
        self.0.units()
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        self.0.call(call)
    }
}
