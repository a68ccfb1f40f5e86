//! Words for what Flexure does not model. To leave such a line out would change the structure.

use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::grammar::{Node, is_space};
use crate::syntax::statement::direction::is_bearing;

/// Each subject, its words, and what can be done in its place.
#[rustfmt::skip]
const SUBJECTS: &[(&str, &[&str], &str)] = &[
    ("torsion", &["torsion", "torsional", "torque", "twist", "twisting", "warping"],
        "a `couple` bends the structure in its plane; a twist about a member's axis needs another program"),
    ("plasticity", &["plastic", "plasticity", "elastoplastic", "inelastic", "yield", "yielding", "collapse"],
        "members stay elastic; for a hinge that is known to have formed, put a `hinge` there and its moment beside it as couples"),
    ("an arch or a curved member", &["arch", "arc", "curved", "ring", "parabola", "radius"],
        "members are straight; follow the curve with a `frame` of several"),
    ("a cable", &["cable", "rope", "wire", "catenary", "guy", "stay"],
        "a cable that stays taut can stand as a `spring` under a beam, or as a `bar` in a frame"),
    ("a plate or a shell", &["plate", "slab", "shell", "membrane"],
        "a strip that spans one way can stand as a beam"),
    ("a structure in three dimensions", &["grid", "grillage", "space", "spatial", "biaxial"],
        "take each plane as a problem of its own"),
    ("a support that acts one way only", &["contact", "gap", "friction", "liftoff", "tensionless", "unilateral"],
        "solve with the support and without it, and see which reaction or deflection has the right sign"),
    ("a material that changes with time or load", &["creep", "shrinkage", "cracking", "cracked", "fatigue", "viscoelastic", "nonlinear"],
        "members are linearly elastic; give the `stiffness` that holds for the state in question"),
    ("prestress", &["prestress", "prestressed", "prestressing", "tendon"],
        "apply its equivalent loads"),
    ("forced or damped motion", &["dynamic", "damping", "damper", "dashpot", "impact", "seismic", "earthquake"],
        "loads are static, so apply an equivalent static load; for free vibration, state a `mass` and ask for `frequency(1)`"),
];

/// Refuses `word`, if it names something that is not modelled.
pub fn unmodelled(word: &str, span: Span) -> Option<Diagnostic> {
    let names_it = |words: &[&str]| words.iter().any(|own| own.eq_ignore_ascii_case(word));
    let (subject, _, remedy) = SUBJECTS.iter().find(|(_, words, _)| names_it(words))?;
    Some(Diagnostic::at(span, format!("Flexure does not model {subject}")).hint(*remedy))
}

/// The same for a word that `refusal` points at. Of a refused first word, the second counts too.
pub fn behind(refusal: &Diagnostic, statement: &Node) -> Option<Diagnostic> {
    let (text, place) = (statement.text(), refusal.span()?);
    let mut start = statement.span().start;
    let is_opening = place.start == start
        && !text[..place.end.min(start + text.len()) - start].contains(is_space);
    let words = text.split_inclusive(|own: char| !own.is_alphanumeric() && own != '_');
    words.enumerate().find_map(|(index, piece)| {
        let word = piece.trim_end_matches(|own: char| !own.is_alphanumeric());
        let span = Span::new(start, start + word.len());
        start += piece.len();
        // In `mass = 5` and `point gap/2`, the word is a symbol.
        let is_symbol = statement.source()[span.end..]
            .trim_start_matches(' ')
            .starts_with(['=', '*', '/']);
        let is_at_fault = if is_opening {
            index < 2
        } else {
            place.contains(span) && !is_bearing(word)
        };
        unmodelled(word, span).filter(|_| is_at_fault && !is_symbol)
    })
}
