//! Warnings about names that only the solved problem shows to be doubtful.

use super::questions::Questions;
use crate::algebra::name::Name;
use crate::diagnostic::Diagnostic;
use crate::model::evaluate::names;

impl Questions<'_> {
    /// `at S4` on three spans, whose last support is `S3`, is a position of its own.
    pub(super) fn warn_of_missing_supports(&mut self) {
        let places = &self.problem.places;
        let is_support = |name: &Name| {
            (name.as_str().strip_prefix('S')).is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        let Some(last) = places.keys().rfind(|name| is_support(name)) else {
            return;
        };
        for (name, span) in self
            .tree
            .structure
            .expressions()
            .into_iter()
            .flat_map(names)
        {
            if is_support(name) && !places.contains_key(name) && self.definition_of(name).is_none()
            {
                let message = format!("`{name}` is read as a symbol, and not as a support");
                let hint = format!("supports are counted from `S0`, so the last is `{last}`");
                self.warnings
                    .push(Diagnostic::warning(span, message).hint(hint));
            }
        }
    }
}
