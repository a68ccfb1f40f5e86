//! Expressions to values, one statement at a time.

use super::context::Context;
use super::domain::{Bound, Domain};
use super::functions::{self, AskedSides};
use super::given::Given;
use super::goals::Goals;
use super::names::{Meaning, Names};
use super::searches::Searches;
use super::under::Under;
use crate::algebra::algebraic;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::text::{Prose, prose};
use crate::model::evaluate::{Call, Scope, evaluate};
use crate::model::off_the_member;
use crate::model::units::Units;
use crate::notation::formula::Comparison;
use crate::syntax::tree::{Expr, Spanned, Statement};

pub struct Evaluator<'a> {
    pub context: &'a Context<'a>,
    pub names: Names<'a>,
    pub given: Given,
    pub domain: Domain<'a>,
    pub searches: Searches,
    pub goals: Goals,
    pub sides: AskedSides,
    pub spectra: functions::Spectra,
    pub readings: functions::Readings<'a>,
    pub under: Under<'a>,
    pub warnings: Vec<Diagnostic>,
    /// The variable of the integral whose integrand is being evaluated.
    pub integrated: Option<Variable>,
}

impl<'a> Evaluator<'a> {
    /// One that knows the problem's own names, and no numbers yet.
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            names: Names::new(context),
            given: Given::default(),
            domain: Domain::new(context),
            searches: Searches::default(),
            goals: Goals::default(),
            sides: AskedSides::default(),
            spectra: Default::default(),
            readings: Default::default(),
            under: Under::default(),
            warnings: Vec::new(),
            integrated: None,
        }
    }

    /// Forgets what the last statement took for granted, and the variables that it bound.
    pub fn start_statement(&mut self) {
        self.domain.widen();
        self.searches.outcomes.clear();
        self.goals.start_statement();
        self.sides.steps.clear();
        self.spectra.current.clear();
        self.names.unbind(|_| true);
    }

    /// Warns that the movement which `call` asks for is zero only because members cannot stretch.
    /// An `expect` says itself what it takes the movement to be.
    pub fn warn_of_rigidity(&mut self, call: Span) {
        let mut lines = self.context.tree.statements.iter();
        if !lines.any(|line| matches!(line.value, Statement::Expect(_)) && line.span.contains(call))
        {
            let doubt = Diagnostic::warning(
                call,
                "this movement is zero only because no member is taken to stretch",
            );
            self.warnings
                .push(doubt.hint("for its true size, add `axial stiffness EA`"));
        }
    }

    /// The solution to read under the loading in force.
    pub fn solution(&self) -> &'a crate::mechanics::Solution<'a> {
        let whole = self
            .context
            .wholes
            .iter()
            .find(|own| self.under.loadings.first() == Some(&own.0));
        whole.map_or(self.context.solution, |own| &own.1)
    }

    /// All that may be assumed in the statement at hand.
    pub fn known(&self) -> &Assumptions {
        &self.domain.assumptions
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        evaluate(expr, self)
    }

    /// The position that `expr` gives, which from now on lies on a beam or member of that length.
    pub fn position(&mut self, expr: &Expr, length: &Value) -> Result<Value> {
        let position = self.evaluate(expr)?;
        if !position.steps().is_empty() {
            return Err(Diagnostic::at(
                expr.span,
                "this position holds a bracket that is undecided",
            )
            .hint("settle its sign with `assume`"));
        }
        for bound in [
            Bound::new(&Value::zero(), &position),
            Bound::new(&position, length),
        ] {
            self.domain.need(bound, expr.span).map_err(|_| {
                off_the_member(&self.context.tree.structure, [&position, length], expr.span)
            })?;
        }
        Ok(position)
    }

    /// Evaluates `expr` and hands back the bounds that it needs, in place of taking them as true.
    pub fn apart(&mut self, expr: &Expr) -> Result<(Value, Vec<Bound>)> {
        self.isolated(|evaluator| evaluator.evaluate(expr))
    }

    /// Like [`Self::apart`], for any `work`.
    pub fn isolated(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<(Value, Vec<Bound>)> {
        let outer = (self.domain.assumptions.clone(), self.domain.bounds.clone());
        // A bound that the statement has already may be needed by `expr` too.
        self.domain.widen();
        let value = work(self);
        let inner = std::mem::replace(&mut self.domain.bounds, outer.1);
        self.domain.assumptions = outer.0;
        Ok((value?, inner))
    }

    pub fn look_up(&mut self, name: &Name, span: Span) -> Result<Value> {
        match self.names.get(name).cloned() {
            Some(Meaning::Symbol(symbol) | Meaning::Bound(symbol)) => Ok(symbol.into()),
            Some(Meaning::Place(position)) => Ok(position),
            Some(Meaning::Value { value, bounds, .. }) => {
                if let Some(value) = self.value_under(name, span)? {
                    return Ok(value);
                }
                if !self.is_of_other_loads(name) {
                    self.goals.inherit(name);
                }
                bounds
                    .into_iter()
                    .try_for_each(|bound| self.domain.need(bound, span))?;
                let sides = self.sides.of_names.get(name).cloned();
                self.sides.steps.extend(sides.into_iter().flatten());
                Ok(value)
            }
            Some(Meaning::Equation(_, defined)) => Err(Diagnostic::at(
                span,
                format!("`{name}` is an equation, and has no value"),
            )
            .label(defined, "defined here")
            .hint(format!("to check it, write `expect {name}: … = …`"))),
            Some(Meaning::Table(defined)) => Err(Diagnostic::at(
                span,
                format!("`{name}` is a table, and has no one value"),
            )
            .label(defined, "defined here")
            .hint("name its expression with `let`, and use that name in both lines")),
            None => Err(self.names.unknown_name(name, span)),
        }
    }

    /// Gives `name` the value of `expr` for later lines.
    pub fn define(&mut self, name: &Spanned<Name>, expr: &Expr) -> Result<Value> {
        self.names.refuse_if_taken(name)?;
        let value =
            algebraic::simplest(&self.evaluate(expr)?)?.settled(&self.domain.assumptions)?;
        let meaning = Meaning::Value {
            value: value.clone(),
            bounds: self.domain.bounds.clone(),
            span: name.span,
        };
        self.names.insert(name.value.clone(), meaning);
        let sides = self.sides.steps.clone();
        self.sides.of_names.insert(name.value.clone(), sides);
        Ok(value)
    }

    /// The two sides of an equation in which `symbols` stand for themselves, whatever value their
    /// names have elsewhere.
    pub fn sides_in(
        &mut self,
        symbols: &[Variable],
        [left, right]: [&Expr; 2],
    ) -> Result<[Value; 2]> {
        let outer = self.names.clone();
        symbols.iter().for_each(|symbol| self.names.declare(symbol));
        let sides = [self.evaluate(left), self.evaluate(right)];
        self.names = outer;
        let [left, right] = sides;
        Ok([left?, right?])
    }

    /// A report says once for all its results that loads are taken as positive.
    fn is_on_a_load(&self, bound: &Bound) -> bool {
        bound.lesser.is_zero() && self.searches.positive_loads.contains(&bound.greater)
    }

    pub fn remarks_on_bounds(&self) -> Vec<Prose> {
        let bounds: Vec<&Bound> = self
            .domain
            .bounds
            .iter()
            .filter(|b| !self.is_on_a_load(b))
            .collect();
        let inequalities = bounds.iter().map(|bound| {
            let [lesser, greater] =
                [&bound.lesser, &bound.greater].map(|side| self.context.layout.formula(side));
            lesser.compared(Comparison::AtMost, greater)
        });
        Vec::from_iter(
            (!bounds.is_empty()).then(|| prose!["This holds for ", Prose::list(inequalities), "."]),
        )
    }
}

impl Scope for Evaluator<'_> {
    fn assumptions(&self) -> &Assumptions {
        &self.domain.assumptions
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Value> {
        self.look_up(name, span)
    }

    fn units(&self) -> &Units {
        &self.context.problem.units
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        functions::call(self, call)
    }

    fn for_its_sign(&mut self, value: Value) -> Result<Value> {
        match &self.integrated {
            Some(variable) => functions::with_named_cases(value, variable),
            None => Ok(value),
        }
    }
}
