//! Whether an old record and a new one say the same, whatever their form.

use std::collections::BTreeSet;

use super::format;
use super::record::{Item, Record, StoredProblem};
use super::samples::{self, Estimate};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{Answer, Derivation};
use crate::model::stored::read_value;

/// With more named parts than this, a formula may be far too large to multiply out.
const MOST_PARTS_EXPANDED: usize = 24;

/// The number of exact points at which such a formula is compared instead.
const WITNESSES: usize = 3;

/// The share by which two floats of one exact value may differ.
const ROUNDING: f64 = 1e-14;

const WITHIN_ERROR: &str = "and agrees within its stated error";

pub enum Likeness {
    Unchanged,
    /// In what sense.
    Equal(String),
    /// By how much, if that can be said.
    Different(Option<String>),
}

/// Compares the records of one problem.
pub struct Equality<'a> {
    old: &'a StoredProblem,
    new: &'a StoredProblem,
    derivation: &'a Derivation,
    /// What the names in a formula stand for, apart from named parts.
    symbols: Vec<Variable>,
    /// The quantities of all `relate` results.
    quantities: Vec<Variable>,
    /// The numbers that the problem implies, and that the release which made the snapshot left as symbols.
    pub newly_given: Vec<(Variable, Value)>,
}

impl<'a> Equality<'a> {
    pub fn new(old: &'a StoredProblem, new: &'a StoredProblem, derivation: &'a Derivation) -> Self {
        let parameters = derivation.parameters.iter().map(|one| one.symbol.clone());
        let mut symbols: BTreeSet<Variable> = parameters.chain([Variable::Coordinate]).collect();
        let mut quantities = Vec::new();
        for finding in &derivation.findings {
            match &finding.answer {
                Answer::Quantity(quantity) => symbols.extend(quantity.expression.value.symbols()),
                Answer::Equation(relation) => quantities.extend_from_slice(&relation.quantities),
                Answer::Table(_) => {}
            }
        }
        symbols.extend(quantities.iter().cloned());
        symbols.retain(|symbol| {
            !new.parts
                .iter()
                .any(|(name, _)| symbol.name().as_ref() == Some(name))
        });
        Self {
            old,
            new,
            derivation,
            symbols: symbols.into_iter().collect(),
            quantities,
            newly_given: newly_given(old, derivation),
        }
    }

    /// The gravest verdict on any of their items.
    pub fn records(&self, old: &Record, new: &Record) -> Likeness {
        if matches!(old.items.last(), Some(Item::Sample(..))) {
            return match old.items == new.items {
                true => Likeness::Unchanged,
                false => self.at_samples(old),
            };
        }
        if old.items.len() != new.items.len() {
            return Likeness::Different(None);
        }
        let mut gravest = Likeness::Unchanged;
        for (old, new) in old.items.iter().zip(&new.items) {
            match self.items(old, new).unwrap_or_else(undecided) {
                Likeness::Unchanged => {}
                Likeness::Equal(how) => gravest = Likeness::Equal(how),
                different => return different,
            }
        }
        gravest
    }

    /// Takes the new result at each point that `old` records.
    fn at_samples(&self, old: &Record) -> Likeness {
        let mut findings = self.derivation.findings.iter();
        let finding = findings.find(|finding| finding.name.as_str() == old.name);
        let Some(Answer::Quantity(quantity)) = finding.map(|finding| &finding.answer) else {
            return Likeness::Different(None);
        };
        for item in &old.items {
            let Item::Sample(point, old) = item else {
                continue;
            };
            let how = match samples::at(quantity, point).map(|new| numbers(*old, new)) {
                Some(Likeness::Different(how)) => how.unwrap_or_default(),
                Some(_) => continue,
                None => "the new result has no value".to_owned(),
            };
            return Likeness::Different(Some(format!("{how} at {}", format::listed(point))));
        }
        Likeness::Equal(WITHIN_ERROR.to_owned())
    }

    fn items(&self, old: &Item, new: &Item) -> Result<Likeness> {
        if old == new && self.keeps_its_parts(old) {
            return Ok(Likeness::Unchanged);
        }
        let number = |formula, section: &StoredProblem| {
            let value = self.read(formula, section)?.to_f64()?;
            Ok::<_, Diagnostic>(Estimate { value, error: 0.0 })
        };
        Ok(match (old, new) {
            (Item::Formula(old), Item::Formula(new)) => self.formulas(old, new)?,
            (Item::Equation(old_left, old_right), Item::Equation(left, right)) => self.equations(
                &format!("{old_left} - ({old_right})"),
                &format!("{left} - ({right})"),
            )?,
            (Item::Number(old, old_unit), Item::Number(new, unit)) if old_unit == unit => {
                numbers(*old, *new)
            }
            (Item::Number(old, _), Item::Formula(new)) => numbers(*old, number(new, self.new)?),
            (Item::Formula(old), Item::Number(new, _)) => numbers(number(old, self.old)?, *new),
            _ => Likeness::Different(None),
        })
    }

    /// Whether each named part that `item` uses, at any depth, is written as it was.
    fn keeps_its_parts(&self, item: &Item) -> bool {
        if self.old.parts == self.new.parts {
            return true;
        }
        let text = item.to_string();
        used_parts(&text, self.old) == used_parts(&text, self.new)
    }

    fn formulas(&self, old: &str, new: &str) -> Result<Likeness> {
        if used_parts(old, self.old)
            .len()
            .max(used_parts(new, self.new).len())
            > MOST_PARTS_EXPANDED
        {
            return self.at_points(old, new);
        }
        let (old, new) = (self.read(old, self.old)?, self.read(new, self.new)?);
        if self.derivation.assumptions.are_identical(&old, &new)? {
            return Ok(Likeness::Equal("with the same value".to_owned()));
        }
        let difference = &new - &old;
        let ratio = new.over(&old).ok();
        let ratio = ratio.filter(|ratio| !ratio.is_zero() && ratio.size() <= difference.size());
        Ok(Likeness::Different(Some(match ratio {
            Some(ratio) => format!("ratio: new/old = {ratio}"),
            None => format!("difference: new - old = {difference}"),
        })))
    }

    /// An equation may be multiplied through by anything that is free of its quantities.
    fn equations(&self, old: &str, new: &str) -> Result<Likeness> {
        let (old, new) = (self.read(old, self.old)?, self.read(new, self.new)?);
        let is_factor = |ratio: &Value| {
            !ratio.is_zero() && !self.quantities.iter().any(|one| ratio.depends_on(one))
        };
        if new.over(&old).is_ok_and(|ratio| is_factor(&ratio))
            || self.derivation.assumptions.are_identical(&old, &new)?
        {
            return Ok(Likeness::Equal("and is the same equation".to_owned()));
        }
        Ok(Likeness::Different(Some(format!(
            "difference, with all terms on the left: new - old = {}",
            new - old
        ))))
    }

    /// One point at which they differ is a proof. That they agree is evidence, and is told as such.
    fn at_points(&self, old: &str, new: &str) -> Result<Likeness> {
        let assumptions = &self.derivation.assumptions;
        let symbols = self.symbols.iter().cloned().collect();
        let mut count = 0;
        for point in assumptions.samples(&symbols).take(WITNESSES) {
            let (old, new) = (
                self.read_at(old, self.old, &point)?,
                self.read_at(new, self.new, &point)?,
            );
            if !assumptions.are_identical(&old, &new)? {
                let ratio = new.over(&old).and_then(|ratio| ratio.to_f64()).ok();
                return Ok(Likeness::Different(
                    ratio.map(|ratio| format!("ratio at one point: new/old = {ratio}")),
                ));
            }
            count += 1;
        }
        Ok(match count {
            WITNESSES => Likeness::Equal(format!(
                "too large to multiply out, with exactly the same value at {count} points"
            )),
            _ => Likeness::Different(None),
        })
    }

    fn read(&self, formula: &str, section: &StoredProblem) -> Result<Value> {
        let parts: Vec<_> = used_parts(formula, section)
            .into_iter()
            .rev()
            .cloned()
            .collect();
        let known = &self.derivation.assumptions;
        let value = read_value(formula, &self.symbols, &parts, known)?;
        match self.newly_given.is_empty() {
            true => Ok(value),
            false => Ok(value.substitute_all(&self.newly_given, known)?),
        }
    }

    /// Works out each named part in turn, so that nothing grows.
    fn read_at(
        &self,
        formula: &str,
        section: &StoredProblem,
        point: &[(Variable, Value)],
    ) -> Result<Value> {
        let mut numbers = point.to_vec();
        let evaluate = |formula: &str, numbers: &[(Variable, Value)]| {
            let value = read_value(formula, &self.symbols, &[], &self.derivation.assumptions)?;
            let symbols = &value.symbols() - &value.arbitrary_functions();
            let known = symbols.into_iter().filter_map(|symbol| {
                let (_, number) = numbers
                    .iter()
                    .find(|(other, _)| other.name() == symbol.name())?;
                Some((symbol, number.clone()))
            });
            Ok::<_, Diagnostic>(
                value.substitute_all(&known.collect::<Vec<_>>(), &self.derivation.assumptions)?,
            )
        };
        for (name, part) in used_parts(formula, section).into_iter().rev() {
            numbers.push((Variable::Symbol(name.clone()), evaluate(part, &numbers)?));
        }
        evaluate(formula, &numbers)
    }
}

/// A symbol had no number in `old` if it is still there in the last line of some result.
fn newly_given(old: &StoredProblem, derivation: &Derivation) -> Vec<(Variable, Value)> {
    let is_left = |name: &Name| {
        let results = old.records.chunk_by(|one, next| one.name == next.name);
        let lines = results.flat_map(|own| {
            own.iter()
                .filter(|line| own.len() == 1 || line.aspect.is_some())
        });
        lines.flat_map(|line| &line.items).any(|item| {
            matches!(item, Item::Formula(text) if words(text).any(|word| word == name.as_str()))
        })
    };
    let implied = derivation.parameters.iter().filter(|own| own.is_implied);
    let open = implied.filter(|own| own.symbol.name().as_ref().is_some_and(is_left));
    open.filter_map(|own| Some((own.symbol.clone(), own.given.as_ref()?.value.clone())))
        .collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
}

/// The named parts that `formula` uses at any depth, last first.
fn used_parts<'a>(formula: &str, section: &'a StoredProblem) -> Vec<&'a (Name, String)> {
    let mut names: BTreeSet<&str> = words(formula).collect();
    let mut used = Vec::new();
    for part in section.parts.iter().rev() {
        if names.contains(part.0.as_str()) {
            names.extend(words(&part.1));
            used.push(part);
        }
    }
    used
}

fn numbers(old: Estimate, new: Estimate) -> Likeness {
    let difference = new.value - old.value;
    if difference.abs() <= old.error + new.error + ROUNDING * new.value.abs() {
        Likeness::Equal(WITHIN_ERROR.to_owned())
    } else {
        Likeness::Different(Some(format!("difference: new - old = {difference:.3e}")))
    }
}

fn undecided(cause: Diagnostic) -> Likeness {
    Likeness::Different(Some(format!(
        "they cannot be shown to be equal: {}",
        cause.message
    )))
}
