//! The results of a problem, and the symbols that they are written in.

use std::fmt;

use super::table::Table;
use super::{Error, Function, Message, Source};
use crate::document::derivation::{self, Answer, Derivation, Parameter};
use crate::emit::{json, latex, outline, statement};
use crate::jobs;
use crate::notation::formula::Formula;

/// One result: from `find`, `relate` or `table`, or a default one.
///
/// ```
/// let text = "length L; fixed at 0; point P at L; given L = 2 m, P = 3 kN; find M = moment(0)";
/// let report = flexure::derive(text)?;
/// let moment = report.result("M").unwrap();
/// assert_eq!(moment.formula().text, "-P*L");
/// assert_eq!((moment.value(), moment.unit().as_deref()), (Some(-6.0), Some("kN*m")));
/// # Ok::<(), flexure::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Finding<'a> {
    pub(super) own: &'a derivation::Finding,
    pub(super) derivation: &'a Derivation,
    pub(super) source: &'a Source,
}

/// A formula, in two spellings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Math {
    /// In the language itself: ASCII, with every `*` written.
    pub text: String,
    /// For LaTeX's mathematics mode, with `amsmath`.
    pub latex: String,
}

/// A symbol of a problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Symbol {
    /// As formulas spell it, such as `theta_A`.
    pub name: String,
    /// The unit that formulas take it in, if the problem has units.
    pub unit: Option<String>,
    /// Its number from `given`, in that unit.
    pub given: Option<f64>,
}

impl<'a> Finding<'a> {
    /// The name after `find`, which no other result of its problem has.
    pub fn name(self) -> &'a str {
        self.own.name.as_str()
    }

    /// The caption from the file.
    pub fn caption(self) -> Option<&'a str> {
        self.own.caption.as_deref()
    }

    /// Its formula in the problem's symbols and [named parts](Self::parts), in the working units.
    /// For a `relate` it is the equation, and for a `table` just the name.
    pub fn formula(self) -> Math {
        Math::of(&self.whole())
    }

    /// The named parts that its formula holds, each with its definition. Each may use those before it.
    pub fn parts(self) -> Vec<(Math, Math)> {
        let mut used = Vec::from_iter(self.whole().symbols());
        let mut parts = Vec::new();
        for part in self.derivation.named_parts.iter().rev() {
            if used.contains(&part.name) {
                let definition = &part.expression.formula;
                used.extend(definition.symbols());
                parts.push((
                    Math::of(&Formula::Symbol(part.name.clone())),
                    Math::of(definition),
                ));
            }
        }
        parts.reverse();
        parts
    }

    /// The one equation that states it to a reader: its label, its formula, and its numbers.
    pub fn statement(self) -> Math {
        let Answer::Quantity(quantity) = &self.own.answer else {
            return self.formula();
        };
        let (mut statements, _) = statement::stated(&self.own.label, quantity);
        Math::of(&match statements.pop() {
            Some(only) if statements.is_empty() => only.formula,
            _ => self
                .own
                .label
                .clone()
                .equals(statement::cited_formula(quantity)),
        })
    }

    /// Its number in its [unit](Self::unit), if all its symbols have numbers.
    pub fn value(self) -> Option<f64> {
        match &self.own.answer {
            Answer::Quantity(quantity) => quantity.number.as_ref().map(|number| number.float),
            Answer::Equation(_) | Answer::Table(_) => None,
        }
    }

    /// The unit of its value, of its function's values, or of its table's entries.
    pub fn unit(self) -> Option<String> {
        match &self.own.answer {
            Answer::Quantity(quantity) => json::unit(quantity.unit.as_ref()),
            Answer::Equation(_) => None,
            Answer::Table(table) => json::unit(table.unit.as_ref()),
        }
    }

    /// Whether a numerical method gave it.
    pub fn is_approximate(self) -> bool {
        match &self.own.answer {
            Answer::Quantity(quantity) => quantity.expression.value.is_approximate(),
            Answer::Equation(_) => false,
            Answer::Table(table) => (table.entries.iter().flatten())
                .any(|entry| outline::cell(entry, 0).expression.value.is_approximate()),
        }
    }

    /// Its axes and entries, if it is from a `table`.
    pub fn table(self) -> Option<Table> {
        match &self.own.answer {
            Answer::Table(table) => Some(Table::of(table)),
            Answer::Quantity(_) | Answer::Equation(_) => None,
        }
    }

    /// Compiles it, to evaluate it at numbers. An equation gives its left side less its right.
    ///
    /// # Errors
    ///
    /// If it is a table, or has no closed form.
    pub fn function(self) -> Result<Function, Error> {
        jobs::guarded(|| Function::new(self.own, self.derivation))
            .map_err(|refusal| Error::of(Message::new(refusal, self.source)))
    }

    fn whole(self) -> Formula {
        match &self.own.answer {
            Answer::Quantity(quantity) => quantity.text().clone(),
            Answer::Equation(relation) => relation.formula(),
            Answer::Table(_) => self.own.label.clone(),
        }
    }
}

impl Math {
    pub(super) fn of(formula: &Formula) -> Self {
        Self {
            text: formula.to_string(),
            latex: latex::formula(formula),
        }
    }
}

impl Symbol {
    pub(super) fn of(parameter: &Parameter) -> Self {
        Self {
            name: outline::symbol(&parameter.symbol).to_string(),
            unit: json::unit(parameter.unit.as_ref()),
            given: (parameter.given.as_ref()).and_then(|given| given.value.to_f64().ok()),
        }
    }
}

impl fmt::Debug for Finding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Finding").field(&self.name()).finish()
    }
}
