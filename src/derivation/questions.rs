//! The scope in which questions are answered, one statement after the other.

use std::collections::BTreeMap;

use super::bounds::Bound;
use super::extremes::Outcome;
use super::functions;
use super::given::Given;
use super::names::Meaning;
use super::report::{Finding, Verdict};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::layout::Layout;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Lines, Result, Span};
use crate::mechanics::Solution;
use crate::methods::working::{Prose, Step};
use crate::model::Problem;
use crate::model::evaluate::{Call, Scope, evaluate, is_elementary};
use crate::model::units::Units;
use crate::syntax::tree::{self, Expr, Spanned, Statement};

pub struct Questions<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution<'a>,
    pub tree: &'a tree::Problem,
    pub text: &'a str,
    pub layout: Layout,
    pub given: Given,
    pub names: BTreeMap<Name, Meaning>,
    /// The `let` names that a result may be written in.
    pub abbreviations: Vec<(Name, Value)>,
    /// What is known in every statement: the problem's assumptions, with `x` on the beam.
    pub standing: Assumptions,
    /// What is known in the statement at hand.
    pub assumptions: Assumptions,
    /// What the statement at hand needs beyond the problem's own requirements.
    pub bounds: Vec<Bound>,
    /// Bounds that the given numbers meet with equality, at a jump of which one side was asked.
    pub ties: Vec<Bound>,
    /// The extremes and zeros that the statement at hand has sought.
    pub searches: Vec<Outcome>,
    /// The loads that some search has taken as positive.
    pub positive_loads: Vec<Value>,
    /// The conditions of the cases that the given numbers have chosen. `None` if they may choose none.
    pub chosen_cases: Option<Vec<Bound>>,
    /// The working, to which a question may add; `None` if none is wanted.
    pub steps: Option<Vec<Step>>,
    pub findings: Vec<Finding>,
    pub notes: Vec<Prose>,
    pub verdicts: Vec<Verdict>,
    pub warnings: Vec<Diagnostic>,
    pub lines: &'a Lines<'a>,
}

impl<'a> Questions<'a> {
    pub fn new(
        problem: &'a Problem,
        solution: &'a Solution<'a>,
        tree: &'a tree::Problem,
        lines: &'a Lines<'a>,
    ) -> Self {
        let standing = problem.assumptions_along_x();
        let mut questions = Self {
            problem,
            solution,
            tree,
            text: lines.text,
            layout: problem.layout(),
            given: Given::default(),
            names: BTreeMap::new(),
            abbreviations: Vec::new(),
            assumptions: standing.clone(),
            standing,
            bounds: Vec::new(),
            ties: Vec::new(),
            searches: Vec::new(),
            positive_loads: Vec::new(),
            chosen_cases: Some(Vec::new()),
            steps: None,
            findings: Vec::new(),
            notes: Vec::new(),
            verdicts: Vec::new(),
            warnings: Vec::new(),
            lines,
        };
        questions.declare_names();
        questions
    }

    pub fn answer(&mut self, statement: &Spanned<Statement>) -> Result<()> {
        self.start_statement();
        let span = statement.span;
        match &statement.value {
            Statement::Let { name, value: expr } => {
                let value = self.define(name, expr)?;
                if is_elementary(expr) {
                    self.offer_abbreviation(&name.value, value);
                }
            }
            Statement::Find {
                name,
                value: expr,
                unit,
            } => {
                let value = self.define(name, expr)?;
                let asked = self.caption(expr);
                let scale = self.scale_of(expr.span, unit.as_ref());
                let finding = self.finding(name.value.clone(), (value, scale), asked, span)?;
                self.findings.push(finding);
            }
            Statement::Relate {
                name,
                left,
                right,
                quantities,
            } => {
                self.relate(name, [left, right], quantities, span)?;
            }
            Statement::Expect(expectation) => self.expect(expectation, span)?,
            Statement::Table(table) => self.table(table, span)?,
            Statement::Given(_)
            | Statement::Units(_)
            | Statement::Assume(_)
            | Statement::PositiveDeflection(_)
            | Statement::PositiveMoment(_)
            | Statement::Method(_)
            | Statement::Theory(_) => {}
        }
        Ok(())
    }

    /// Forgets what the last statement took for granted, and the variables that it bound.
    pub fn start_statement(&mut self) {
        self.assumptions = self.standing.clone();
        self.bounds.clear();
        self.searches.clear();
        self.names
            .retain(|_, meaning| !matches!(meaning, Meaning::Bound(_)));
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        evaluate(expr, self)
    }
}

impl Scope for Questions<'_> {
    fn assumptions(&self) -> &Assumptions {
        &self.assumptions
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Value> {
        self.look_up(name, span)
    }

    fn units(&self) -> &Units {
        &self.problem.units
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        functions::call(self, call)
    }
}
