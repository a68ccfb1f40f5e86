//! Numbers as people first type them: `E = 210 GPa` with no `given`, and `E` and `I` for `EI`.

use super::keyword::Keyword;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::grammar::{Node, is_space};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Expr, ExprKind, Factor, Function, Operation, Problem, Rigidity, Setting, Spanned, Statement,
    descendants,
};

/// Whether `statement`, whose first `word` is no keyword, sets that word. One that looks like a
/// keyword and is used nowhere else is a slip.
pub fn is_setting(statement: &Node, word: &Node) -> bool {
    let (rest, name) = (&statement.text()[word.text().len()..], word.text());
    let words = statement
        .source()
        .split(|own: char| !own.is_alphanumeric() && own != '_');
    rest.trim_start_matches(is_space).starts_with('=')
        && (Keyword::nearest(name).is_none() || words.filter(|own| *own == name).nth(1).is_some())
}

/// Refuses such a line if it asks something of the structure.
pub fn refuse_questions(line: &Spanned<Statement>, source: &str) -> Result<()> {
    use Function::{Abs, Atan, Cos, Exp, Ln, Sin, Sqrt, Tan};
    let mut asks = false;
    for value in line.value.expressions() {
        descendants(value).for_each(|part| {
            asks |= matches!(&part.kind, ExprKind::Call { function, .. }
                if !matches!(function.value, Abs | Atan | Cos | Exp | Ln | Sin | Sqrt | Tan));
        });
    }
    let text = excerpt(&source[line.span.range()]);
    match asks {
        true => Err(Diagnostic::at(
            line.span,
            "a line with no keyword gives a number, and this is a question",
        )
        .hint(format!(
            "write `find {text}` for a result, or `let {text}` for a name"
        ))),
        false => Ok(()),
    }
}

/// Gives the stiffness `EI` the product of `E` and `I` as its number, and `EA` that of `E` and `A`.
pub fn multiply_stiffness(problem: &mut Problem) {
    let structure = &problem.structure;
    let holds = |expr: &Expr, name: &str| {
        descendants(expr).any(|part| part.kind == ExprKind::Name(Name::new(name)))
    };
    let bends = !structure.states_stiffness() && !structure.is_truss()
        || structure
            .expressions()
            .into_iter()
            .any(|own| holds(own, "EI"));
    let stretches = structure.has_bar_without_stiffness()
        || (structure.rigidities().into_iter())
            .any(|(kind, own)| kind == Rigidity::Axial && holds(own, "EA"));
    for (names, is_used) in [(["EI", "E", "I"], bends), (["EA", "E", "A"], stretches)] {
        if is_used {
            multiply(problem, names.map(Name::new));
        }
    }
}

/// Does nothing unless both factors have numbers and the `rigidity` has none.
fn multiply(problem: &mut Problem, [rigidity, modulus, property]: [Name; 3]) {
    let number = |name: &Name| {
        let lets = problem
            .statements
            .iter()
            .filter_map(|line| match &line.value {
                Statement::Let { name, value } if has_no_names(value) => Some(name),
                _ => None,
            });
        (problem.given().map(|own| &own.name).chain(lets)).find(|own| own.value == *name)
    };
    let mut defined = problem
        .statements
        .iter()
        .filter_map(|line| line.value.defined_name());
    let is_open = number(&rigidity).is_none() && defined.all(|own| own.value != rigidity);
    let (Some(modulus), Some(property), true) = (number(&modulus), number(&property), is_open)
    else {
        return;
    };
    let span = modulus.span.to(property.span);
    let factors = [modulus, property].map(|name| Factor {
        operation: Operation::Multiply,
        value: Expr {
            kind: ExprKind::Name(name.value.clone()),
            span: name.span,
        },
    });
    let setting = Setting {
        name: Spanned {
            value: rigidity,
            span: modulus.span,
        },
        value: Expr {
            kind: ExprKind::Product(factors.into()),
            span,
        },
    };
    let value = Statement::Given(vec![setting]);
    problem.statements.push(Spanned { value, span });
}

fn has_no_names(expr: &Expr) -> bool {
    descendants(expr).all(|part| !matches!(part.kind, ExprKind::Name(_)))
}
