//! What to say of a name that means nothing.

use super::Names;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::Reaction;
use crate::model::{DEFAULT_RIGIDITY, Structure, rigidity_hint};
use crate::syntax::nearest;
use crate::syntax::tree::Function;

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
        match self.context.problem.structure {
            Structure::RepeatedSpans(_) => refusal.hint(format!(
                "if it counts supports, make it an index with a line such as `let M_{name} = support_moment({name})`"
            )),
            _ => refusal,
        }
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
