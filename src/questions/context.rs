//! What every question may read and none may change: the problem, its solution and its source.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Lines, Result, Span};
use crate::mechanics::Solution;
use crate::model::beam::Node;
use crate::model::{Effect, Field, Problem};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::syntax::tree;

/// A larger formula is not written again with numbers in it, nor in full in a message.
pub const MOST_TERMS_REPEATED: usize = 60;

pub struct Context<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution<'a>,
    /// Where the effects of cases do not add up, the solution under each loading that is asked for.
    /// The one above is then that with every load once.
    pub wholes: &'a [(crate::model::Loading, Solution<'a>)],
    pub tree: &'a tree::Problem,
    pub lines: &'a Lines<'a>,
    pub layout: Layout,
    /// What is known in every statement: the problem's assumptions, with `x` on the beam.
    pub standing: Assumptions,
}

impl Context<'_> {
    /// The source at `span`.
    pub fn typed(&self, span: Span) -> &str {
        &self.lines.text[span.range()]
    }

    /// Takes a value of `field` from the solvers' signs to the report's, or back.
    pub fn signed(&self, field: Field, value: Value) -> Value {
        self.problem.signs.convert(field, value)
    }

    /// `value` in the problem's symbols, with no name from `let`.
    pub fn plain_formula(&self, value: &Value) -> Formula {
        self.layout.without_names().formula(value)
    }

    /// Where some statement defines `name`, if one does.
    pub fn definition_of(&self, name: &Name) -> Option<Span> {
        self.tree.statements.iter().find_map(|statement| {
            let defined = statement.value.defined_name()?;
            (defined.value == *name).then_some(defined.span)
        })
    }

    /// What a `let` makes `name` stand for.
    pub fn definition(&self, name: &Name) -> Option<&tree::Expr> {
        self.tree
            .statements
            .iter()
            .find_map(|line| match &line.value {
                tree::Statement::Let { name: own, value } if own.value == *name => Some(value),
                _ => None,
            })
    }

    /// The letter of `field` at `arguments`. Under shear θ is the rotation, and so the slope is y′.
    pub fn curve_label(&self, field: Field, arguments: Vec<Formula>) -> Formula {
        let is_derivative =
            field == Field::Slope && self.problem.structure.effects().contains(&Effect::Shear);
        let letter = if is_derivative {
            Field::Deflection
        } else {
            field
        }
        .letter();
        Formula::primed(letter, u8::from(is_derivative), arguments)
    }

    /// Its name, or else `x = a`.
    pub fn place_of(&self, node: &Node) -> Formula {
        match &node.name {
            Some(name) => Formula::Symbol(name.clone()),
            None => Formula::symbol("x").equals(self.layout.formula(&node.position)),
        }
    }

    /// Refuses a value that differs from one pattern of loads, or position of a train, to another.
    pub fn refuse_if_patterned(&self, value: &Value) -> Result<()> {
        self.refuse_if_moving(value)?;
        if !self
            .problem
            .load_factors
            .values()
            .any(|s| value.depends_on(s))
        {
            return Ok(());
        }
        Err(Diagnostic::unplaced("this has a value for each pattern of loads")
            .hint("for the worst of them, put it inside `max(…)` or `min(…)`")
            .hint("for the worst at each `x`, put it inside `envelope_max(…)` or `envelope_min(…)`"))
    }

    /// `value` for a message: in the language, with its decimal if it is a number and not a whole one.
    pub fn quoted(&self, value: &Value) -> String {
        if value.size() > MOST_TERMS_REPEATED {
            return format!("a formula of {} terms", value.size());
        }
        let formula = self.plain_formula(value).to_string();
        match value.is_constant() && value.as_integer().is_none() {
            true if value.is_approximate() => self.quoted_number(value),
            true => format!("{formula}, or {}", self.quoted_number(value)),
            false => formula,
        }
    }

    /// The decimal of `value`, which has no symbols, for a message.
    pub fn quoted_number(&self, value: &Value) -> String {
        const DIGITS_QUOTED: u32 = 10;
        match value.to_decimal(DIGITS_QUOTED) {
            Ok(Some(decimal)) if Value::from(decimal.to_rational()) == *value => {
                decimal.trimmed().to_string()
            }
            Ok(Some(decimal)) => format!("about {decimal}"),
            _ => "too near zero to tell".to_owned(),
        }
    }
}
