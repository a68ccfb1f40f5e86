//! The problem as its page has it: all in symbols or all in numbers, with one name for each load.
//!
//! Programs get the results of the problem as it is stated. A page gets those of this one, once the
//! two are found to agree.

mod agreement;
mod combinations;
mod naming;
mod positions;
mod shapes;

use crate::document::text::Prose;
use crate::model::implied::Implied;
use crate::notation::layout::Role;
use std::collections::BTreeSet;

pub use self::agreement::agrees;
use self::naming::Namer;
pub use self::positions::keep_question;
use super::definitions::{Definitions, with_lets};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::mechanics::Solution;
use crate::model::Structure;
use crate::model::evaluate::bare_name;
use crate::model::units::Kind;
use crate::questions::Answers;
use crate::syntax::tree::{
    self, Argument, Expr, ExprKind, Function, Setting, Statement, descendants,
};

pub struct Restatement {
    pub tree: tree::Problem,
    /// What the page has names for, and the file has not. Each may use those before it.
    pub named: Vec<Named>,
    /// Whether the structure is worked in numbers.
    pub is_numeric: bool,
}

pub struct Named {
    pub name: Name,
    pub expr: Expr,
    pub kind: Kind,
    /// The combination whose load it is, and where that acts if it has several.
    pub remark: Option<Prose>,
}

/// `None` if the problem reads well as it is stated.
pub fn of(stated: &Answers<'_>, overrides: &[Setting]) -> Option<Restatement> {
    let (context, tree) = (stated.context, stated.context.tree);
    let relates = |line: &tree::Spanned<_>| matches!(line.value, Statement::Relate { .. });
    let is_linear = matches!(context.solution, Solution::Beam(_) | Solution::Frame(_));
    (is_linear && !tree.statements.iter().any(relates)).then_some(())?;

    let (definitions, varied) = (Definitions::of(tree, overrides), varied(tree));
    let is_numeric = has_numeric_geometry(&context.problem.structure) || is_tabulated(stated);
    let mut namer = Namer::new(stated, &definitions, &varied);
    if !is_numeric {
        namer.keep_lets_as_symbols();
        namer.add_up_like_loads();
        namer.name_sizes(|_| true);
        namer.name_positions();
    }
    namer.add_combined_loads();
    let mut restated = namer.finish(is_numeric);
    if is_numeric {
        restated.tree = with_numbers(&restated.tree, overrides, &varied);
    }
    (restated.tree != *tree).then_some(restated)
}

/// `problem` with the number of each symbol of its structure in from the start.
fn with_numbers(
    problem: &tree::Problem,
    overrides: &[Setting],
    varied: &BTreeSet<&Name>,
) -> tree::Problem {
    let definitions = Definitions::of(problem, overrides);
    let implied = Implied::by(&problem.structure).map(|own| Expr {
        kind: ExprKind::Name(own.name()),
        span: problem.header,
    });
    let implied: Vec<Expr> = implied.collect();
    let expressions = problem.structure.expressions().into_iter();
    let expressions = expressions.chain(problem.loadings.symbols());
    let used = definitions.names_behind(expressions.chain(&implied));
    let mut fixed = definitions.in_order(&used);
    fixed.retain(|own| !(own.is_given && varied.contains(&own.name.value)));
    match fixed.iter().any(|own| own.is_given) {
        true => with_lets(problem, &fixed),
        false => problem.clone(),
    }
}

/// Whether the page is the tables of design values under loads that move, which have only numbers.
fn is_tabulated(stated: &Answers<'_>) -> bool {
    let problem = stated.context.problem;
    let mut geometry = problem
        .symbols
        .iter()
        .filter(|(_, role)| *role == Role::Geometry);
    !(problem.load_factors.is_empty() && problem.trains.is_empty())
        && stated.results.findings.iter().all(|own| own.is_default)
        && geometry.all(|(symbol, _)| stated.given.written(symbol).is_some())
}

/// Whether any length or position has a plain number among its terms.
fn has_numeric_geometry(structure: &Structure) -> bool {
    let mut positions: Vec<&Value> = match structure {
        Structure::Beam(beam) => beam.nodes.iter().map(|node| &node.position).collect(),
        Structure::Frame(frame) => (frame.members.iter())
            .flat_map(|member| [&member.run.right, &member.run.up])
            .collect(),
        Structure::RepeatedSpans(_) => Vec::new(),
    };
    for (_, load) in structure.loads() {
        positions.extend(load.action.places());
    }
    positions.into_iter().any(|position| {
        // In a long sum of symbols, only the last term could be a plain number.
        if !position.variables().any(|own| own.is_constant()) && position.powers().is_empty() {
            let last = position
                .numerator_sum()
                .and_then(|sum| sum.terms().next_back());
            return !position.is_zero() && last.is_none_or(|term| term.total_degree() == 0);
        }
        let terms = position.collect_by(|own| !own.is_constant());
        (terms.iter()).any(|(symbols, number)| symbols.is_constant() && !number.is_zero())
    })
}

/// The symbols that a question varies, solves for or replaces. These stay as they are.
fn varied(problem: &tree::Problem) -> BTreeSet<&Name> {
    use Function::*;
    let mut varied = BTreeSet::new();
    for line in &problem.statements {
        match &line.value {
            Statement::Expect(_) => continue,
            Statement::Table(table) => varied.extend(table.axes.iter().map(|a| &a.variable.value)),
            _ => {}
        }
        for part in line.value.expressions().into_iter().flat_map(descendants) {
            let ExprKind::Call {
                function,
                arguments,
            } = &part.kind
            else {
                continue;
            };
            // A search takes its variable before its range, and either may be left out.
            let place = match (function.value, arguments.len()) {
                (Diff | Integrate | Subs | Series | Limit | Solve, _) => 1,
                (Max | Min | Argmax | Argmin | EnvelopeMax | EnvelopeMin, 2 | 4) => 1,
                (Zero, 3 | 5) => 2,

                _ => continue,
            };
            if let Some(Argument::Value(variable)) = arguments.get(place) {
                varied.extend(bare_name(variable));
            }
        }
    }
    varied
}
