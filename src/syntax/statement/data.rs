//! Numbers as people first type them: `E = 210 GPa` with no `given`, and `E` and `I` for `EI`.

use super::keyword::Keyword;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::grammar::{Node, is_space};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Expr, ExprKind, Factor, Function, Operation, Problem, Setting, Spanned, Statement,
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
        value.visit(&mut |part| {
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

/// Gives the stiffness `EI` the product of `E` and `I` as its number, if they have numbers and it has none.
pub fn multiply_stiffness(problem: &mut Problem) {
    let [rigidity, modulus, moment] = ["EI", "E", "I"].map(Name::new);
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
    let mut is_used = !problem.structure.states_stiffness();
    for expr in problem.structure.expressions() {
        expr.visit(&mut |part| is_used |= part.kind == ExprKind::Name(rigidity.clone()));
    }
    let mut defined = problem
        .statements
        .iter()
        .filter_map(|line| line.value.defined_name());
    let is_open = number(&rigidity).is_none() && defined.all(|own| own.value != rigidity);
    let (Some(modulus), Some(moment), true) =
        (number(&modulus), number(&moment), is_used && is_open)
    else {
        return;
    };
    let span = modulus.span.to(moment.span);
    let factors = [modulus, moment].map(|name| Factor {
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
    let mut is_plain = true;
    expr.visit(&mut |part| is_plain &= !matches!(part.kind, ExprKind::Name(_)));
    is_plain
}
