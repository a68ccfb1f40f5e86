//! What a question asks for, in words: "deflection at x = L/2".

use super::context::Context;
use crate::algebra::name::Name;
use crate::document::text::{Inline, Prose, prose};
use crate::model::Structure;
use crate::notation::formula::Formula;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Operation, Side, Sign};

const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];

impl Context<'_> {
    /// The question in words if it is a plain one, and otherwise as it was typed.
    pub fn caption(&self, question: &Expr) -> Prose {
        let typed = || Inline::Code(self.typed(question.span).to_owned()).into();
        self.in_words(question).unwrap_or_else(typed)
    }

    fn in_words(&self, question: &Expr) -> Option<Prose> {
        use Argument::Value;
        let (function, arguments) = as_call(question)?;
        let Some(noun) = noun(function) else {
            return self.search_in_words(function, arguments);
        };
        Some(match (arguments, &self.problem.structure) {
            ([Value(at)], _) if is_x(at) => noun.into(),
            ([Value(at)], _) => prose![noun, " at ", self.place(at)?],
            ([Value(at), Argument::Side(side)], _) => {
                let side = match side.value {
                    Side::Left => " just left of ",
                    Side::Right => " just right of ",
                };
                prose![noun, side, self.place(at)?]
            }
            ([Value(member), Value(at)], Structure::Frame(_)) => match is_x(at) {
                true => prose![noun, " on ", as_typed(member)?],
                false => prose![noun, " on ", as_typed(member)?, " at ", as_typed(at)?],
            },
            _ => return None,
        })
    }

    fn search_in_words(&self, function: Function, arguments: &[Argument]) -> Option<Prose> {
        use Argument::Value;
        let [Value(searched), rest @ ..] = arguments else {
            return None;
        };
        let (field, [Value(at)]) = as_call(searched)? else {
            return None;
        };
        let noun = noun(field).filter(|_| is_x(at))?;
        let extreme = match (function, rest) {
            (Function::Max, _) => "greatest ",
            (Function::Min, _) => "least ",
            (Function::Argmax, _) => "position of the greatest ",
            (Function::Argmin, _) => "position of the least ",
            (Function::Zero, [Value(count)]) => {
                let count = as_typed(count)?;
                let (_, ordinal) = (1..).zip(ORDINALS).find(|(k, _)| count.is_integer(*k))?;
                return Some(match field {
                    Function::Moment => prose![ordinal, " point of contraflexure"],
                    _ => prose![ordinal, " change of sign of the ", noun],
                });
            }
            _ => return None,
        };
        match rest {
            [] => Some(prose![extreme, noun]),
            [Value(from), Value(to)] => {
                let (from, to) = (self.place(from)?, self.place(to)?);
                Some(prose![extreme, noun, " from ", from, " to ", to])
            }
            _ => None,
        }
    }

    /// The name of a support, release or node, or else x = `position`.
    fn place(&self, position: &Expr) -> Option<Formula> {
        let is_place = |name: &Name| match &self.problem.structure {
            Structure::Beam(beam) => (beam.nodes.iter()).any(|n| n.name.as_ref() == Some(name)),
            Structure::RepeatedSpans(_) | Structure::Frame(_) => true,
        };
        match as_typed(position)? {
            Formula::Symbol(name) if is_place(&name) => Some(Formula::Symbol(name)),
            position => Some(Formula::symbol("x").equals(position)),
        }
    }
}

fn noun(function: Function) -> Option<&'static str> {
    Some(match function {
        Function::Deflection => "deflection",
        Function::Slope => "slope",
        Function::Moment => "moment",
        Function::Shear => "shear",
        Function::Reaction => "reaction",
        Function::ReactionMoment => "reaction moment",
        Function::ReactionHorizontal => "horizontal reaction",
        Function::Shortening => "shortening",
        Function::EndMoment => "end moment",
        Function::Rotation => "rotation",
        Function::Sway => "sway",
        _ => return None,
    })
}

fn as_call(expr: &Expr) -> Option<(Function, &[Argument])> {
    match &expr.kind {
        ExprKind::Call {
            function,
            arguments,
        } => Some((function.value, arguments)),
        _ => None,
    }
}

fn is_x(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Name(name) if name.as_str() == "x")
}

/// Arithmetic on whole numbers and names other than `x`, in the order in which it was typed.
fn as_typed(expr: &Expr) -> Option<Formula> {
    match &expr.kind {
        ExprKind::Number(number) if number.value.is_integer() => {
            Some(Formula::integer(number.value.to_integer()))
        }
        ExprKind::Name(name) if !is_x(expr) => Some(Formula::Symbol(name.clone())),
        ExprKind::Sum(terms) => {
            let terms = terms.iter().map(|term| match term.sign {
                Sign::Plus => as_typed(&term.value),
                Sign::Minus => as_typed(&term.value).map(Formula::negated),
            });
            terms.collect::<Option<Vec<_>>>().map(Formula::sum)
        }
        ExprKind::Product(factors) => {
            factors.iter().try_fold(Formula::integer(1), |done, next| {
                let factor = as_typed(&next.value)?;
                let is_set_apart = matches!(factor, Formula::Symbol(_) | Formula::Sum(_));
                match next.operation {
                    // Side by side, 2 and 3 would read as 23.
                    Operation::Multiply if !done.is_integer(1) && !is_set_apart => None,
                    Operation::Multiply => Some(Formula::product([done, factor])),
                    Operation::Divide => Some(done.over(factor)),
                }
            })
        }
        _ => None,
    }
}
