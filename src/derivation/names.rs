//! What the names in questions mean, and what to say of one that means nothing.

use super::bounds::Bound;
use super::questions::Questions;
use super::report::Relation;
use crate::algebra::algebraic;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{bare_name, descendants, is_coordinate, names};
use crate::model::{DEFAULT_RIGIDITY, Structure, rigidity_hint};
use crate::syntax::nearest;
use crate::syntax::tree::{Argument, Expr, ExprKind, Function, Spanned, Statement};

#[derive(Clone, Debug)]
pub enum Meaning {
    /// A symbol of the structure, `x`, an index, or a name from `given` or `relate`.
    Symbol(Variable),
    /// A variable of the statement at hand.
    Bound(Variable),
    Place(Value),
    /// From `let` or `find`, with what its statement needed.
    Value {
        value: Value,
        bounds: Vec<Bound>,
        span: Span,
    },
    Equation(Box<Relation>, Span),
    Table(Span),
}

impl Questions<'_> {
    /// Declares what every question may use: symbols, places and indices.
    pub(super) fn declare_names(&mut self) {
        let symbols = self.problem.symbols.iter().map(|(symbol, _)| symbol);
        for symbol in symbols.chain([&Variable::Coordinate]) {
            self.names.extend(
                symbol
                    .name()
                    .map(|name| (name, Meaning::Symbol(symbol.clone()))),
            );
        }
        for (name, position) in &self.problem.places {
            self.names
                .insert(name.clone(), Meaning::Place(position.clone()));
        }
        let expressions = self
            .tree
            .statements
            .iter()
            .flat_map(|s| s.value.expressions());
        let structure = &self.problem.structure;
        for (name, _) in expressions
            .flat_map(descendants)
            .flat_map(|expr| indices(expr, structure))
            .flat_map(names)
        {
            if !self.names.contains_key(name) && self.definition_of(name).is_none() {
                self.names
                    .insert(name.clone(), Meaning::Symbol(Variable::Whole(name.clone())));
            }
        }
    }

    /// Whether `index` counts supports, and nothing keeps it from the first of them.
    pub(super) fn may_be_support_zero(&self, index: &Variable) -> bool {
        let expressions = self
            .tree
            .statements
            .iter()
            .flat_map(|s| s.value.expressions());
        let is_at_support = |expr: &&Expr| matches!(&expr.kind, ExprKind::Call { function, .. } if function.value == Function::SupportMoment);
        let mut counting = expressions
            .flat_map(descendants)
            .filter(is_at_support)
            .flat_map(names);
        counting.any(|(name, _)| index.name().as_ref() == Some(name))
            && !self
                .assumptions
                .is_positive(&(Value::from(index) - Value::one()))
    }

    pub(super) fn look_up(&mut self, name: &Name, span: Span) -> Result<Value> {
        match self.names.get(name).cloned() {
            Some(Meaning::Symbol(symbol) | Meaning::Bound(symbol)) => Ok(symbol.into()),
            Some(Meaning::Place(position)) => Ok(position),
            Some(Meaning::Value { value, bounds, .. }) => {
                bounds
                    .into_iter()
                    .try_for_each(|bound| self.need(bound, span))?;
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
            None => Err(self.unknown_name(name, span)),
        }
    }

    /// Gives `name` the value of `expr` for later lines.
    pub(super) fn define(&mut self, name: &Spanned<Name>, expr: &Expr) -> Result<Value> {
        self.refuse_if_taken(name)?;
        let value = algebraic::simplest(&self.evaluate(expr)?)?.settled(&self.assumptions)?;
        let meaning = Meaning::Value {
            value: value.clone(),
            bounds: self.bounds.clone(),
            span: name.span,
        };
        self.names.insert(name.value.clone(), meaning);
        Ok(value)
    }

    pub(super) fn refuse_if_taken(&self, name: &Spanned<Name>) -> Result<()> {
        let Some(meaning) = self.names.get(&name.value) else {
            return Ok(());
        };
        let refusal = |what: &str| {
            Diagnostic::at(name.span, format!("`{}` is already {what}", name.value))
                .hint("choose another name")
        };
        Err(match meaning {
            _ if is_coordinate(&name.value) => refusal("the coordinate along the beam"),
            Meaning::Symbol(_) | Meaning::Bound(_) => refusal("a symbol of this problem"),
            Meaning::Place(_) => refusal("the name of a place"),
            Meaning::Value { span, .. } | Meaning::Equation(_, span) | Meaning::Table(span) => {
                refusal("defined").label(*span, "first defined here")
            }
        })
    }

    /// The variable that `expr` names, for a function of `body` to work in. A name that means nothing
    /// yet is bound for the rest of the statement, if `body` uses it.
    pub fn variable(&mut self, expr: &Expr, body: &[&Expr]) -> Result<Variable> {
        let Some(name) = bare_name(expr) else {
            return Err(Diagnostic::at(
                expr.span,
                "this must be a single symbol, such as `x`",
            ));
        };
        let is_used = body
            .iter()
            .flat_map(|part| names(part))
            .any(|(used, _)| used == name);
        let what = match self.names.get(name) {
            Some(Meaning::Symbol(symbol) | Meaning::Bound(symbol)) => return Ok(symbol.clone()),
            None if is_used && self.definition_of(name).is_none() => {
                let bound = Variable::Auxiliary(name.clone());
                self.names
                    .insert(name.clone(), Meaning::Bound(bound.clone()));
                return Ok(bound);
            }
            None => return Err(self.unknown_name(name, expr.span)),
            Some(Meaning::Place(_)) => "the position of a place",
            Some(Meaning::Value { .. }) => "a value",
            Some(Meaning::Equation(..)) => "an equation",
            Some(Meaning::Table(_)) => "a table",
        };
        Err(Diagnostic::at(
            expr.span,
            format!("`{name}` stands for {what}, and a symbol is needed here"),
        )
        .hint("name one of the symbols in it"))
    }

    /// Where some statement defines `name`, if one does.
    pub(super) fn definition_of(&self, name: &Name) -> Option<Span> {
        self.tree.statements.iter().find_map(|statement| {
            let defined = match &statement.value {
                Statement::Let { name, .. }
                | Statement::Find { name, .. }
                | Statement::Relate { name, .. } => name,
                Statement::Table(table) => &table.name,
                _ => return None,
            };
            (defined.value == *name).then_some(defined.span)
        })
    }

    fn unknown_name(&self, name: &Name, span: Span) -> Diagnostic {
        if let Some(defined) = self.definition_of(name) {
            return Diagnostic::at(span, format!("`{name}` has no value here"))
                .label(defined, "it is defined here")
                .hint("a name from `let` or `find` serves the lines after its own");
        }
        let structure = self.problem.structure.noun();
        let refusal = Diagnostic::at(
            span,
            format!("`{name}` is not a symbol of this {structure}"),
        );
        let known = || self.names.keys().map(Name::as_str);
        if let Some(call) = self.reaction_named(name) {
            return refusal.hint(format!(
                "for the reaction that a report calls `{name}`, write `{call}`"
            ));
        }
        if let Some(hint) =
            rigidity_hint(name).filter(|_| known().any(|own| own == DEFAULT_RIGIDITY))
        {
            return refusal.hint(hint);
        }
        if let Some(factors) = self.run_together(name.as_str()) {
            return refusal.hint(format!("for a product, write `{}`", factors.join("*")));
        }
        if Function::named(name.as_str()).is_some() {
            return refusal.hint(format!("`{name}` is a function: write `{name}(…)`"));
        }
        if let Some(near) = nearest(name.as_str(), known()) {
            return refusal.hint(format!("did you mean `{near}`?"));
        }
        let symbols = self
            .problem
            .symbols
            .iter()
            .filter_map(|(symbol, _)| symbol.name());
        let symbols: Vec<String> = symbols
            .take(12)
            .map(|symbol| format!("`{symbol}`"))
            .collect();
        let refusal = match symbols.is_empty() {
            true => refusal,
            false => refusal.note(format!("its symbols include {}", symbols.join(", "))),
        };
        let refusal = refusal.hint(format!(
            "to bring in a new one, write `let {name} = …` or `given {name} = …`"
        ));
        match self.problem.structure {
            Structure::RepeatedSpans(_) => refusal.hint(format!(
                "if it counts supports, make it an index with a line such as `let M_{name} = support_moment({name})`"
            )),
            _ => refusal,
        }
    }

    /// The question whose answer the default results call `name`, if that is a reaction.
    fn reaction_named(&self, name: &Name) -> Option<String> {
        let (stem, subscript) = name.stem_and_subscript();
        let (subscript, structure) = (subscript?, &self.problem.structure);
        let function = match (stem, structure) {
            ("R", _) => Function::Reaction,
            ("M", _) => Function::ReactionMoment,
            ("H", Structure::Frame(_)) => Function::ReactionHorizontal,
            _ => return None,
        };
        let is_moment = function == Function::ReactionMoment;
        let place = match structure {
            Structure::Beam(beam) => {
                let node =
                    &beam.nodes[beam.supports().find(|&n| beam.subscript(n) == subscript)?];
                let restraint = if is_moment {
                    &node.slope
                } else {
                    &node.deflection
                };
                let place = node
                    .name
                    .as_ref()
                    .map_or_else(|| node.position.to_string(), Name::to_string);
                (!restraint.is_free()).then_some(place)?
            }
            Structure::Frame(frame) => {
                let mut supports = frame.supports().map(|(node, _)| &frame.nodes[node]);
                let node = supports.find(|node| node.name.as_str() == subscript)?;
                (!is_moment || node.held_rotation().is_some()).then(|| subscript.to_owned())?
            }
            Structure::RepeatedSpans(_) => return None,
        };
        Some(format!("{}({place})", function.name()))
    }

    /// The known names of which `word` is made, as `qL` is of `q` and `L`. Longer names are tried first.
    fn run_together<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        const LONGEST_WORD: usize = 16;
        if word.is_empty() {
            return Some(Vec::new());
        }
        let cuts = (1..=word.len())
            .rev()
            .filter(|&cut| word.len() <= LONGEST_WORD && word.is_char_boundary(cut));
        cuts.map(|cut| word.split_at(cut))
            .find_map(|(first, rest)| {
                let is_known = first == "pi" || self.names.contains_key(&Name::new(first));
                let rest = is_known.then(|| self.run_together(rest))??;
                Some([first].into_iter().chain(rest).collect())
            })
    }
}

/// The parts of `expr` that count something, if it is a call that has any.
fn indices<'e>(expr: &'e Expr, structure: &Structure) -> Vec<&'e Expr> {
    let ExprKind::Call {
        function,
        arguments,
    } = &expr.kind
    else {
        return Vec::new();
    };
    let values = arguments.iter().filter_map(|argument| match argument {
        Argument::Value(value) => Some(value),
        _ => None,
    });
    match (function.value, structure) {
        (
            Function::SupportMoment
            | Function::FiniteTerm
            | Function::FiniteWeight
            | Function::Harmonic,
            _,
        ) => values.collect(),
        (Function::Fourier, _) => values.skip(1).collect(),
        // A reaction is at a support, so what multiplies the span there is whole.
        (Function::Reaction | Function::ReactionMoment, Structure::RepeatedSpans(spans)) => {
            let length = spans.span.length().symbols();
            let is_multiple = |part: &&Expr| {
                let has = |symbol: &Variable| {
                    names(part).any(|(own, _)| symbol.name().as_ref() == Some(own))
                };
                matches!(part.kind, ExprKind::Product(_)) && length.iter().all(has)
            };
            values.flat_map(descendants).filter(is_multiple).collect()
        }
        _ => Vec::new(),
    }
}
