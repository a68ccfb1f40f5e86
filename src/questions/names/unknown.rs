//! What to say of a name that means nothing.

use super::Names;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Reaction;
use crate::model::{DEFAULT_RIGIDITY, Structure, rigidity_hint};
use crate::syntax::tree::Function;
use crate::syntax::{DIAGRAMS_HINT, nearest};

impl Names<'_> {
    pub fn unknown_name(&self, name: &Name, span: Span) -> Diagnostic {
        if let Some(defined) = self.context.definition_of(name) {
            return Diagnostic::at(span, format!("`{name}` has no value here"))
                .label(defined, "it is defined here")
                .hint("a name from `let` or `find` serves the lines after its own");
        }
        let structure = self.context.problem.structure.noun();
        let refusal = Diagnostic::at(
            span,
            format!("`{name}` is not a symbol of this {structure}"),
        );
        let known = || self.meanings.keys().map(Name::as_str);
        if let Some(call) = self.reaction_named(name) {
            return refusal.hint(format!(
                "for the reaction that a report calls `{name}`, write `{call}`"
            ));
        }
        if let Some(hint) = self.usual_result(name.as_str()) {
            return refusal.hint(hint);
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
            .context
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
        match &self.context.problem.structure {
            Structure::Beam(beam) if matches!(name.as_str().as_bytes(), [b'A'..=b'H']) => {
                let places = beam.nodes.iter().filter_map(|node| node.name.as_ref());
                let places: Vec<String> = places.take(12).map(|own| format!("`{own}`")).collect();
                match places.is_empty() {
                    true => refusal.hint(format!("for a support, name it, as in `pin {name} at 0`")),
                    false => refusal.hint(format!("the places that have names are {}", places.join(", "))),
                }
            }
            Structure::RepeatedSpans(_) => refusal.hint(format!(
                "if it counts supports, make it an index with a line such as `let M_{name} = support_moment({name})`"
            )),
            _ => refusal,
        }
    }

    /// How to ask for what a report or a textbook calls `word`, such as `M_max` or `BMD`.
    fn usual_result(&self, word: &str) -> Option<String> {
        if matches!(
            word.to_lowercase().as_str(),
            "sfd" | "bmd" | "diagram" | "diagrams"
        ) {
            return Some(DIAGRAMS_HINT.to_owned());
        }
        if matches!(
            word,
            "forces" | "moments" | "deflections" | "displacements" | "all" | "everything"
        ) {
            return Some("with no `find` line, the report gives all the usual results".to_owned());
        }
        let member = match self.context.problem.structure {
            Structure::Frame(_) => "MEMBER, ",
            _ => "",
        };
        let curve = |letter: &str| {
            let field = match letter {
                "V" | "shear" => "shear",
                "M" | "moment" => "moment",
                "theta" | "slope" => "slope",
                "y" | "delta" | "deflection" => "deflection",
                _ => return None,
            };
            Some(format!("{field}({member}x)"))
        };
        if Function::named(word).is_some() {
            return Some(format!(
                "`{word}` is a function: for the whole curve, write `{}`",
                curve(word)?
            ));
        }
        ["max", "min"].into_iter().find_map(|extreme| {
            let curve = curve(word.strip_suffix(extreme)?.trim_end_matches('_'))?;
            Some(format!("for that extreme, write `{extreme}({curve})`"))
        })
    }

    /// The question whose answer the default results call `name`, if that is a reaction.
    fn reaction_named(&self, name: &Name) -> Option<String> {
        let reactions = self.context.problem.structure.reactions();
        let own = reactions.iter().find(|own| Name::new(&own.name) == *name);
        own.map(Reaction::call)
    }

    /// The known names of which `word` is made, as `qL` is of `q` and `L`. Longer names are tried first.
    fn run_together<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        // The ways to cut a word double with each letter.
        const LONGEST_WORD: usize = 16;
        if word.is_empty() {
            return Some(Vec::new());
        }
        let cuts = (1..=word.len())
            .rev()
            .filter(|&cut| word.len() <= LONGEST_WORD && word.is_char_boundary(cut));
        cuts.map(|cut| word.split_at(cut))
            .find_map(|(first, rest)| {
                let is_known = first == "pi" || self.meanings.contains_key(&Name::new(first));
                let rest = is_known.then(|| self.run_together(rest))??;
                Some([first].into_iter().chain(rest).collect())
            })
    }
}
