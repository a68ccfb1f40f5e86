//! The definitions behind `\flexureformula{PROBLEM}{RESULT}` and `\flexurevalue{PROBLEM}{RESULT}`.

use super::math;
use crate::document::derivation::{Answer, Derivation};
use crate::emit::typesetting::{Composer, Fractions, metrics};
use crate::emit::{outline, statement};
use crate::notation::formula::Formula;

/// TeX keeps every macro in memory, so a formula that is wider than this is not made one.
const WIDEST: usize = 400 * metrics::EM;

pub fn write(derivation: &Derivation) -> String {
    let problem = key(&derivation.name);
    let mut out = String::new();
    let mut define = |kind: &str, name: &str, formula: &Formula| {
        let row = Composer::new(Fractions::Stacked).row(formula);
        if metrics::width(&row) <= WIDEST {
            let (name, source) = (key(name), math::spell(&row));
            out += &format!("\\flexuredefine{{{kind}}}{{{problem}}}{{{name}}}{{{source}}}%\n");
        }
    };
    for finding in &derivation.findings {
        let name = finding.name.as_str();
        match &finding.answer {
            Answer::Quantity(quantity) => {
                define("formula", name, &statement::cited_formula(quantity));
                if let Some(value) = statement::value(quantity) {
                    define("value", name, &value);
                }
            }
            Answer::Equation(relation) => define("formula", name, &outline::related(relation)),
            Answer::Table(_) => {}
        }
    }
    for part in &derivation.named_parts {
        let name = part.name.as_str();
        match outline::root(part) {
            Some((decimal, equation)) => {
                define("formula", name, &equation);
                define("value", name, &decimal);
            }
            None => define("formula", name, &part.expression.formula),
        }
    }
    out
}

/// A problem may be named after a file, whose name can hold anything.
fn key(name: &str) -> String {
    name.replace(
        |c: char| !c.is_alphanumeric() && !matches!(c, '_' | '.'),
        "-",
    )
}
