//! What a question asks for, in words: "deflection at x = L/2".

use super::context::Context;
use crate::algebra::name::Name;
use crate::document::text::{Inline, Prose, prose};
use crate::model::evaluate::{bare_name, elementary, is_coordinate, is_elementary};
use crate::model::frame::{End, Frame};
use crate::model::typed::as_typed;
use crate::model::{Component, Field, Structure};
use crate::notation::formula::Formula;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Side, Statement, descendants};

const ORDINALS: [&str; 4] = ["first", "second", "third", "fourth"];

impl Context<'_> {
    /// The question in words if it is a plain one, else in the usual letters, else as it was
    /// typed, after its topic if it has one.
    pub fn meaning(&self, question: &Expr) -> Prose {
        let named = self
            .tree
            .statements
            .iter()
            .find_map(|line| match &line.value {
                Statement::Let { name, value } if bare_name(question) == Some(&name.value) => {
                    Some(value)
                }
                _ => None,
            });
        let question = named.filter(|own| !is_elementary(own)).unwrap_or(question);
        let has_letter = |part: &Expr| {
            as_call(part).is_none_or(|(function, _)| {
                function == Function::Integrate
                    || elementary(function).is_some()
                    || letter(function).is_some()
            })
        };
        self.in_words(question)
            .unwrap_or_else(|| match descendants(question).all(has_letter) {
                true => self.label(question).into(),
                false => {
                    let typed = Inline::Code(self.typed(question.span).to_owned());
                    match descendants(question)
                        .filter_map(as_call)
                        .find_map(|(own, _)| topic(own))
                    {
                        Some(topic) => prose![topic, ", ", typed],
                        None => typed.into(),
                    }
                }
            })
    }

    /// What stands for a result that has no name: y(L/2), R_A or M_max.
    pub fn label(&self, question: &Expr) -> Formula {
        let mut label = self.as_typed(question);
        label.rewrite(&mut |part| self.in_letters(part));
        label
    }

    fn in_letters(&self, call: &Formula) -> Option<Formula> {
        let Formula::Function {
            name, arguments, ..
        } = call
        else {
            return None;
        };
        let x = Formula::symbol("x");
        let function = Function::named(name.as_str())?;
        if let (Function::Max | Function::Min, [searched]) = (function, &arguments[..])
            && let Some(Formula::Function {
                name: letter,
                arguments,
                ..
            }) = self.in_letters(searched)
            && arguments == [x]
        {
            return Some(Formula::symbol(&format!("{letter}_{name}")));
        }
        let subscripted = |letter: &str, subscript: String| {
            Some(Formula::symbol(&format!("{letter}_{subscript}")))
        };
        match (function, &arguments[..]) {
            (Function::Critical, [Formula::Symbol(load)]) => {
                return subscripted(load.as_str(), "cr".into());
            }
            (Function::Critical, [Formula::Symbol(load), Formula::Integer(mode)]) => {
                return subscripted(load.as_str(), format!("cr_{mode}"));
            }
            (Function::Frequency, [Formula::Integer(mode)]) => {
                return subscripted("omega", mode.to_string());
            }
            (Function::ReactionMoment, [Formula::Symbol(place)]) if self.is_place(place) => {
                return subscripted(Component::Rotation.letter(), place.to_string());
            }
            (Function::EndMoment, [Formula::Symbol(member), Formula::Symbol(node)]) => {
                let (frame, member) = self.member(member)?;
                let mut ends = frame.members[member].nodes.iter();
                let side = ends.position(|own| frame.nodes[*own].name == *node)?;
                return subscripted("M", frame.subscript(End { member, side }));
            }
            _ => {}
        }
        let letter = letter(function)?;
        Some(match &arguments[..] {
            [Formula::Symbol(member), at @ ..]
                if !at.is_empty() && self.member(member).is_some() =>
            {
                Formula::function(&format!("{letter}_{member}"), at.to_vec())
            }
            [Formula::Symbol(place)] if self.is_place(place) && function != Function::Moment => {
                Formula::symbol(&format!("{letter}_{place}"))
            }
            [index] if function == Function::SupportMoment => {
                Formula::Subscripted(Name::new(letter), Box::new(index.clone()))
            }
            _ => Formula::function(letter, arguments.clone()),
        })
    }

    pub fn in_words(&self, question: &Expr) -> Option<Prose> {
        use Argument::Value;
        if let ExprKind::Negate(inner) = &question.kind {
            return Some(prose![self.in_words(inner)?, ", with its sign reversed"]);
        }
        let (function, arguments) = as_call(question)?;
        let of = |words: &str, inner| Some(prose![words, self.in_words(inner)?]);
        match (function, arguments) {
            (Function::Abs, [Value(inner)]) => return of("magnitude of the ", inner),
            (Function::EnvelopeMax, [Value(inner)]) => return of("upper envelope of the ", inner),
            (Function::EnvelopeMin, [Value(inner)]) => return of("lower envelope of the ", inner),
            (Function::Critical, [Value(load)]) => {
                return Some(prose!["critical value of ", self.plain(load)?]);
            }
            (Function::Critical, [Value(load), Value(number)]) => {
                return Some(prose![
                    "critical value of ",
                    self.plain(load)?,
                    " in mode ",
                    self.plain(number)?
                ]);
            }
            (Function::Frequency, [Value(number)]) => {
                return Some(prose!["natural frequency of mode ", self.plain(number)?]);
            }
            (Function::Mode, [Value(number), Value(at)])
            | (Function::Buckled, [_, Value(number), Value(at)]) => {
                let kind = if function == Function::Mode {
                    "vibration"
                } else {
                    "buckling"
                };
                let shape = prose![format!("shape of {kind} mode "), self.plain(number)?];
                return Some(if is_x(at) {
                    shape
                } else {
                    prose![shape, " at ", self.place(at)?]
                });
            }
            (Function::SupportMoment, [Value(index)]) => {
                return Some(prose!["moment over support ", self.plain(index)?]);
            }
            (Function::Subs, [Value(inner), Value(symbol), Value(value)]) => {
                let setting = self.as_typed(symbol).equals(self.plain(value)?);
                return Some(prose![self.in_words(inner)?, ", for ", setting]);
            }
            _ => {}
        }
        let Some(noun) = noun(function) else {
            return self.search_in_words(function, arguments);
        };
        Some(match (arguments, &self.problem.structure) {
            ([Value(at)], _) if is_x(at) => noun.into(),
            ([Value(member)], Structure::Frame(_)) if function == Function::Axial => {
                prose![noun, " in ", self.member_in_words(member)?]
            }
            ([Value(at)], _) => prose![noun, " at ", self.place(at)?],
            ([Value(at), Argument::Side(side)], _) => {
                prose![noun, beside(side.value), self.place(at)?]
            }
            ([Value(member), Value(at)], Structure::Frame(_)) => {
                let words = prose![noun, " on ", self.member_in_words(member)?];
                match self.plain(at) {
                    _ if is_x(at) => words,
                    Some(node @ Formula::Symbol(_)) => prose![words, " at ", node],
                    distance => prose![words, " at ", Formula::symbol("x").equals(distance?)],
                }
            }
            _ => return None,
        })
    }

    fn search_in_words(&self, function: Function, arguments: &[Argument]) -> Option<Prose> {
        use Argument::Value;
        let [Value(searched), rest @ ..] = arguments else {
            return None;
        };
        let noun = self.in_words(searched)?;
        let extreme = match (function, rest) {
            (Function::Max, _) => "greatest ",
            (Function::Min, _) => "least ",
            (Function::Argmax, _) => "position of the greatest ",
            (Function::Argmin, _) => "position of the least ",
            (Function::Zero, [Value(count)]) => {
                let count = self.plain(count)?;
                let (_, ordinal) = (1..).zip(ORDINALS).find(|(k, _)| count.is_integer(*k))?;
                return Some(match as_call(searched)? {
                    (Function::Moment, [_]) => prose![ordinal, " point of contraflexure"],
                    _ => prose![ordinal, " change of sign of the ", noun],
                });
            }
            _ => return None,
        };
        // "The greatest moment, with its sign reversed" would be another quantity.
        as_call(searched).filter(|(inner, _)| *inner != Function::Subs)?;
        match rest {
            [] => Some(prose![extreme, noun]),
            [Value(from), Value(to)] => {
                let (from, to) = (self.place(from)?, self.place(to)?);
                Some(prose![extreme, noun, " from ", from, " to ", to])
            }
            _ => None,
        }
    }

    /// "AB", or "member 2".
    fn member_in_words(&self, member: &Expr) -> Option<Prose> {
        Some(match self.plain(member)? {
            number @ Formula::Integer(_) => prose!["member ", number],
            name => name.into(),
        })
    }

    /// The name of a support, release or node, or else x = `position`.
    fn place(&self, position: &Expr) -> Option<Formula> {
        match self.plain(position)? {
            Formula::Symbol(name) if self.is_place(&name) => Some(Formula::Symbol(name)),
            position if matches!(self.problem.structure, Structure::Frame(_)) => Some(position),
            position => Some(Formula::symbol("x").equals(position)),
        }
    }

    fn member(&self, name: &Name) -> Option<(&Frame, usize)> {
        let Structure::Frame(frame) = &self.problem.structure else {
            return None;
        };
        Some((
            frame,
            frame.members.iter().position(|own| own.name == *name)?,
        ))
    }

    fn is_place(&self, name: &Name) -> bool {
        match &self.problem.structure {
            Structure::Beam(beam) => (beam.nodes.iter()).any(|n| n.name.as_ref() == Some(name)),
            Structure::RepeatedSpans(_) | Structure::Frame(_) => !is_coordinate(name),
        }
    }

    /// `expr` as it was typed, if it is arithmetic on numbers and on names other than `x`.
    fn plain(&self, expr: &Expr) -> Option<Formula> {
        let is_plain = is_elementary(expr) && !descendants(expr).any(is_x);
        is_plain.then(|| self.as_typed(expr))
    }

    fn as_typed(&self, expr: &Expr) -> Formula {
        as_typed(expr, &self.problem.units)
    }
}

fn letter(function: Function) -> Option<&'static str> {
    Some(match function {
        Function::Deflection => Field::Deflection.letter(),
        Function::Slope | Function::Rotation => Field::Slope.letter(),
        Function::Moment | Function::SupportMoment => Field::Moment.letter(),
        Function::Shear => Field::Shear.letter(),
        Function::Reaction => Component::Vertical.letter(),
        Function::ReactionHorizontal => Component::Horizontal.letter(),
        Function::Axial => "N",
        Function::Sway => "Delta",
        _ => return None,
    })
}

fn beside(side: Side) -> &'static str {
    match side {
        Side::Left => " just left of ",
        Side::Right => " just right of ",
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
        Function::Axial => "axial force",
        _ => return None,
    })
}

/// What a question is about that has no letter, and whose arguments words would not make clearer.
fn topic(function: Function) -> Option<&'static str> {
    Some(match function {
        Function::Series => "power series",
        Function::Limit => "limit",
        Function::Solve => "solution of an equation",
        Function::FiniteTerm => "term of the finite series",
        Function::FiniteWeight => "weight in the finite series",
        Function::Fourier => "Fourier coefficient",
        Function::FourierSum => "partial sum of the Fourier series",
        Function::Harmonic => "harmonic analysis",
        Function::EquivalentMoment => "moment of the equivalent system",
        Function::EquivalentShear => "shear of the equivalent system",
        Function::EquivalentLoad => "load of the equivalent system",
        Function::EquivalentForce => "force on the equivalent system",
        Function::EquivalentCouple => "couple on the equivalent system",
        Function::PseudolinearMoment => "moment of the pseudolinear system",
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
