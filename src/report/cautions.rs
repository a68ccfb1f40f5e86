//! Warnings about names that only the solved problem shows to be doubtful.

use crate::algebra::name::Name;
use crate::diagnostic::Diagnostic;
use crate::model::evaluate::names;
use crate::questions::context::Context;

/// `at S4` on three spans, whose last support is `S3`, is a position of its own.
pub fn missing_supports(context: &Context<'_>) -> Vec<Diagnostic> {
    let places = &context.problem.places;
    let is_support = |name: &Name| {
        (name.as_str().strip_prefix('S')).is_some_and(|rest| rest.parse::<u32>().is_ok())
    };
    let Some(last) = places.keys().rfind(|name| is_support(name)) else {
        return Vec::new();
    };
    let used = context
        .tree
        .structure
        .expressions()
        .into_iter()
        .flat_map(names);
    let missing = used.filter(|(name, _)| {
        is_support(name) && !places.contains_key(name) && context.definition_of(name).is_none()
    });
    let warnings = missing.map(|(name, span)| {
        Diagnostic::warning(
            span,
            format!("`{name}` is read as a symbol, and not as a support"),
        )
        .hint(format!(
            "supports are counted from `S0`, so the last is `{last}`"
        ))
    });
    warnings.collect()
}
