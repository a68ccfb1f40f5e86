//! The names that the books give to the rates of a member's waves.

use super::member::Law;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::algebra::waves::is_radical;
use crate::model::{Problem, Structure};

/// With more, the names would be harder to keep in mind than the roots.
const MOST_NAMES: usize = 4;

/// Adds β for a foundation, u for a thrust, and α and γ for both, unless the file names a root itself.
pub fn name_rates(problem: &mut Problem) {
    let is_at_rest = matches!(&problem.structure, Structure::Beam(own) if own.is_at_rest());
    let mut stated = problem.abbreviations.iter();
    if is_at_rest
        || problem.asks_only_of_modes
        || stated.any(|(_, own)| own.variables().any(is_radical))
    {
        return;
    }
    let mut rates: Vec<(&str, Value)> = Vec::new();
    for beam in problem.structure.members() {
        for (segment, section) in beam
            .sections
            .iter()
            .enumerate()
            .filter(|own| own.1.is_coupled())
        {
            let own =
                Law::of(section).and_then(|law| Ok(law.roots(problem.assumptions())?.rates()));
            let length = match beam.supports().count() {
                ..=2 => beam.length().clone(),
                _ => beam.segment_length(segment),
            };
            rates.extend(match &own.unwrap_or_default()[..] {
                [rate] if section.foundation.is_zero() => vec![("u", rate * length)],
                [rate] => vec![("beta", rate.clone())],
                [decay, turn] => vec![("alpha", decay.clone()), ("gamma", turn.clone())],
                _ => Vec::new(),
            });
        }
    }
    let radicals = |own: &Value| Vec::from_iter(own.variables().filter(|v| is_radical(v)).cloned());
    let mut named: Vec<(Name, Value)> = Vec::new();
    for (stem, rate) in rates {
        let is_new = !radicals(&rate).is_empty()
            && named.iter().all(|own| radicals(&own.1) != radicals(&rate));
        if is_new && named.len() < MOST_NAMES && !rate.is_approximate() && !rate.has_parts() {
            let name = problem.free_name(stem);
            problem.names.insert(name.clone());
            named.push((name, rate));
        }
    }
    problem.abbreviations.extend(named);
}
