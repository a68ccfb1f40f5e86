//! How results under large deflections are shown: in elliptic integrals, as a number, or not at all.

use super::Results;
use super::number::number;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{Answer, Cell, Entry, Finding, Quantity};
use crate::document::text::{Prose, prose};
use crate::mechanics::elastica::{self, Arm, Parameters, Response, Solution};
use crate::model::evaluate::Placed;
use crate::notation::formula::Formula;
use crate::notation::layout::{Layout, Role};
use crate::questions::evaluator::Evaluator;

/// A numerical result with fewer sure digits than this says how many it has.
const PROMISED_DIGITS: usize = 8;

/// An arm, and the names in which its closed forms are written.
pub struct Notation {
    arm: Arm,
    named: Parameters,
    meanings: Vec<(Name, Value)>,
}

impl Results<'_> {
    /// Puts the findings that hold a response of the elastica into the form in which they are shown.
    pub fn present_large_deflections(
        &mut self,
        evaluator: &Evaluator<'_>,
        solution: &Solution,
    ) -> Result<()> {
        let notation = self.notation(evaluator, solution);
        let mut findings = std::mem::take(&mut self.findings);
        let mut is_notation_used = false;
        for Finding {
            answer,
            remarks,
            span,
            ..
        } in &mut findings
        {
            match answer {
                Answer::Quantity(quantity) if Response::is_in(&quantity.expression.value) => {
                    let value = &quantity.expression.value;
                    let closed = notation
                        .as_ref()
                        .and_then(|n| n.closed_form(solution, value, &self.context.layout));
                    is_notation_used |= closed.is_some();
                    remarks.extend(self.present(evaluator, quantity, closed).at(*span)?);
                }
                Answer::Quantity(_) => {}
                Answer::Equation(relation) => {
                    for side in [&relation.left, &relation.right] {
                        self.require_a_number(&side.value).at(*span)?;
                    }
                }
                Answer::Table(table) => {
                    let cells = table.entries.iter().flatten().flat_map(cells);
                    for cell in cells.filter(|cell| cell.number.is_none()) {
                        self.require_a_number(&cell.expression.value).at(*span)?;
                    }
                }
            }
        }
        self.findings = findings;
        if let Some(notation) = notation.filter(|_| is_notation_used) {
            self.notes.push(self.explanation(&notation)?);
            self.letters.extend(notation.meanings);
        }
        Ok(())
    }

    /// Shows `quantity` by its `closed` form or by its number, and returns a remark on its digits.
    fn present(
        &self,
        evaluator: &Evaluator<'_>,
        quantity: &mut Quantity,
        closed: Option<Formula>,
    ) -> Result<Option<Prose>> {
        quantity.expression.formula = match closed {
            Some(closed) => closed,
            None => {
                // Unlike the quantity's own number, this is in the units of the formulas.
                let at_numbers = evaluator.given.put_into(&quantity.expression.value)?;
                match number(&at_numbers)? {
                    Some(number) => Formula::decimal(&number.decimal),
                    None => return self.require_a_number(&at_numbers).map(|()| None),
                }
            }
        };
        (quantity.substitution, quantity.specialised) = (None, None);
        quantity.pieces.clear();
        let digits = quantity
            .number
            .as_ref()
            .filter(|number| !number.is_exact)
            .map(|number| &number.decimal.digits);
        Ok(
            digits.and_then(|digits| match digits.magnitude().to_string().as_str() {
                "0" => Some("This cannot be told from zero.".into()),
                sure if sure.len() < PROMISED_DIGITS => Some(
                    format!(
                        "The numerical solution is sure of {} digits here.",
                        sure.len()
                    )
                    .into(),
                ),
                _ => None,
            }),
        )
    }

    /// Refuses a `value` that only a numerical solution could give, and that has symbols left.
    fn require_a_number(&self, value: &Value) -> Result<()> {
        if !Response::is_in(value) || value.is_constant() {
            return Ok(());
        }
        Response::refuse_derivatives(value)?;
        let mut symbols = value.symbols();
        let is_a_curve = symbols.remove(&Variable::Coordinate);
        let settings: Vec<String> = symbols
            .iter()
            .map(|s| format!("{} = 1", Value::from(s)))
            .collect();
        let mut refusal = Diagnostic::unplaced(
            "under large deflections this has no closed form, only a numerical value",
        );
        if !settings.is_empty() {
            refusal = refusal.hint(format!(
                "give the symbols numbers, as in `given {}`",
                settings.join(", ")
            ));
        }
        if is_a_curve {
            refusal = refusal.hint("ask at one position, or list it with `table … for x from …`");
        }
        let mut loads = self
            .context
            .problem
            .symbols
            .iter()
            .filter(|(_, role)| *role == Role::Load);
        Err(match loads.next() {
            Some((load, _)) => refusal.hint(format!(
                "or ask for its exact series in the load, as in `series(…, {}, 3)`",
                Value::from(load)
            )),
            None => refusal,
        })
    }

    pub fn notation(&self, evaluator: &Evaluator<'_>, solution: &Solution) -> Option<Notation> {
        let arm = Arm::of(solution)?;
        let sense = arm.sense(solution, &evaluator.given.numbers())?;
        let slope = solution
            .quantity(elastica::Quantity::Slope, &arm.end())
            .ok()?;
        let mut meanings = Vec::new();
        let mut name = |letter: &str, meaning: &Value| {
            let is_free = |name: &Name| self.is_free(name, evaluator);
            let numbered = (1..).map(|number| Name::new(&format!("{letter}_{number}")));
            let name = [Name::new(letter)]
                .into_iter()
                .chain(numbered)
                .find(is_free)?;
            meanings.push((name.clone(), meaning.clone()));
            Some(Value::from(Variable::Symbol(name)))
        };
        let angle = name("psi", &(slope * arm.turn(&sense)))?;
        let own = arm.parameters(solution, sense, angle).ok()?;
        let named = Parameters {
            rate: name("k", &own.rate)?,
            parameter: name("m", &own.parameter)?,
            amplitude: name("phi", &own.amplitude)?,
            ..own
        };
        Some(Notation {
            arm,
            named,
            meanings,
        })
    }

    fn explanation(
        &self,
        Notation {
            arm,
            named,
            meanings,
        }: &Notation,
    ) -> Result<Prose> {
        let shown = |value: &Value| self.context.layout.formula(value);
        let definitions = (meanings[1..].iter())
            .map(|(name, value)| Formula::Symbol(name.clone()).equals(shown(value)));
        let equation = shown(&named.length_integral()?).equals(shown(&(&named.rate * &arm.length)));
        Ok(prose![
            "The largest slope ",
            shown(&named.angle),
            " is the root of ",
            equation,
            ", with ",
            Prose::list(definitions),
            ". The elliptic integrals take the parameter, the square of the modulus."
        ])
    }
}

impl Notation {
    /// With a term for each power of k, as the books have it.
    pub fn closed_form(
        &self,
        solution: &Solution,
        value: &Value,
        layout: &Layout,
    ) -> Option<Formula> {
        let closed = self.arm.closed_form(solution, value, &self.named)?;
        let rate = self.named.rate.as_variable()?;
        let Some(mut terms) = (&closed * &self.named.rate)
            .coefficients_in(rate)
            .filter(|terms| terms.len() == 2)
        else {
            return Some(layout.formula(&closed));
        };
        terms[0] = terms[0].over(&self.named.rate).ok()?;
        Some(Formula::sum(
            terms.iter().rev().map(|term| layout.formula(term)),
        ))
    }
}

fn cells(entry: &Entry) -> &[Cell] {
    match entry {
        Entry::Single(cell) => std::slice::from_ref(cell),
        Entry::Jump(both) => both.as_slice(),
    }
}
