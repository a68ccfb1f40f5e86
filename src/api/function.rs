//! A result as a function of numbers.

use std::collections::BTreeSet;
use std::fmt;

use super::{Error, Symbol, settings};
use crate::algebra::program::{Batch, Id, Operator, Program};
use crate::algebra::value::Variable;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{Answer, Derivation, Finding};
use crate::emit::code::routine::{CompiledProblem, Condition};
use crate::emit::outline;
use crate::jobs;

/// How far a side of a condition may pass the other, as a share of its size. The end of a beam, worked
/// out in another order, differs by rounding.
const SLACK: f64 = 1e-12;

/// A result, compiled into the instructions that generated code is printed from.
///
/// It takes each symbol in the problem's working units, and a symbol that is left out has its `given`
/// number. Its values are in the result's own [unit](crate::Finding::unit).
///
/// ```
/// let text = "length L; fixed at 0; roller at L; uniform q; given q = 12; find M = moment(x)";
/// let moment = flexure::derive(text)?.result("M").unwrap().function()?;
/// assert_eq!(moment.at(&[("x", 0.0), ("L", 6.0)])?, -54.0);
/// assert_eq!(moment.over(&[("x", &[0.0, 3.0, 6.0]), ("L", &[6.0])])?, [-54.0, 27.0, 0.0]);
/// assert!(moment.at(&[("x", 7.0), ("L", 6.0)]).is_err());
/// # Ok::<(), flexure::Error>(())
/// ```
pub struct Function {
    name: String,
    program: Program,
    result: Id,
    /// All that may be given a number: its own arguments, and then the symbols of the problem.
    symbols: Vec<(Variable, Symbol)>,
    /// Each symbol whose given number is worked out from another, and that other.
    sources: Vec<(String, String)>,
    /// Those that the result reads.
    needed: BTreeSet<Variable>,
    /// Each with the symbols that it reads.
    conditions: Vec<(Condition, BTreeSet<Variable>)>,
}

/// The numbers of one call.
type Inputs<'a> = Vec<(&'a Variable, &'a [f64])>;

impl Function {
    pub(super) fn new(finding: &Finding, derivation: &Derivation) -> Result<Self> {
        let factor = match &finding.answer {
            Answer::Quantity(quantity) => quantity.unit_factor.to_f64()?,
            Answer::Equation(_) => 1.0,
            Answer::Table(_) => {
                let cause = format!("`{}` is a table, whose points are fixed", finding.name);
                return Err(Diagnostic::at(finding.span, cause)
                    .hint("read its entries, or ask for the quantity with `find`"));
            }
        };
        let CompiledProblem {
            mut program,
            routines,
            conditions,
            ..
        } = CompiledProblem::alone(derivation, finding)?;
        let mut result = routines[0].body.roots()[0];
        if factor != 1.0 {
            let factor = program.constant(factor);
            result = program.binary(Operator::Multiply, factor, result);
        }
        let arguments = routines[0].arguments.iter().map(|own| {
            let length = derivation
                .units
                .as_ref()
                .map(|[_, length]| length.to_string());
            let symbol = Symbol {
                name: outline::symbol(own).to_string(),
                unit: length.filter(|_| *own == Variable::Coordinate),
                given: None,
            };
            (own.clone(), symbol)
        });
        let parameters = derivation.parameters.iter();
        let symbols = arguments.chain(
            parameters
                .clone()
                .map(|own| (own.symbol.clone(), Symbol::of(own))),
        );
        let sources = parameters.flat_map(|own| {
            let name = outline::symbol(&own.symbol).to_string();
            own.rests_on
                .iter()
                .map(move |source| (name.clone(), source.to_string()))
        });
        let conditions = conditions.into_iter().map(|own| {
            let inputs = program.inputs_of([own.lesser, own.greater]);
            (own, inputs)
        });
        Ok(Self {
            name: finding.name.to_string(),
            symbols: symbols.collect(),
            sources: sources.collect(),
            needed: program.inputs_of([result]),
            conditions: conditions.collect(),
            program,
            result,
        })
    }

    /// The symbols that its value depends on, `x` first.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        let needed = (self.symbols.iter()).filter(|(own, _)| self.needed.contains(own));
        needed.map(|(_, symbol)| symbol)
    }

    /// Its value at these numbers. At a jump, that is the value just to the right.
    ///
    /// # Errors
    ///
    /// If a name is no symbol of the problem, a symbol has no number, or the numbers break an
    /// assumption, as an `x` beyond the beam does. They may reach its limit: `a = 0` passes `0 < a`.
    pub fn at(&self, numbers: &[(&str, f64)]) -> Result<f64, Error> {
        let lists = numbers
            .iter()
            .map(|(name, own)| (*name, std::slice::from_ref(own)));
        Ok(self.over(&Vec::from_iter(lists))?[0])
    }

    /// Its values at many points. Each symbol has a number for each point, or one for all.
    ///
    /// # Errors
    ///
    /// As for [`at`](Self::at), and if two lists differ in length.
    pub fn over(&self, numbers: &[(&str, &[f64])]) -> Result<Vec<f64>, Error> {
        jobs::caught(|| self.run(numbers)).map_err(Error::unplaced)
    }

    fn run(&self, numbers: &[(&str, &[f64])]) -> Result<Vec<f64>> {
        let mut lists = numbers.iter().filter(|(_, list)| list.len() != 1);
        let count = lists.next().map_or(1, |(_, list)| list.len());
        if let Some((name, list)) = lists.find(|(_, list)| list.len() != count) {
            let cause = format!(
                "`{name}` has {} numbers, where another has {count}",
                list.len()
            );
            return Err(Diagnostic::unplaced(cause));
        }
        let inputs = self.inputs(numbers)?;
        let has_number = |symbol| inputs.iter().any(|(own, _)| *own == symbol);
        let conditions = self.conditions.iter();
        let conditions = Vec::from_iter(conditions.filter(|(_, read)| read.iter().all(has_number)));
        let mut values = Vec::with_capacity(count);
        let mut batch = Batch::new(&self.program, &inputs, count);
        while let Some(points) = batch.advance() {
            for (condition, read) in &conditions {
                if let Some(point) =
                    batch.first_beyond([condition.lesser, condition.greater], SLACK)
                {
                    return Err(self.broken(condition, read, &inputs, points.start + point));
                }
            }
            match batch.values(self.result) {
                [same] => values.resize(points.end, *same),
                each => values.extend_from_slice(each),
            }
        }
        Ok(values)
    }

    fn inputs<'a>(&'a self, numbers: &[(&str, &'a [f64])]) -> Result<Inputs<'a>> {
        let names = || self.symbols.iter().map(|(_, symbol)| symbol.name.as_str());
        // A result that is the same all along the beam may still be asked at places on it.
        let is_known = |name: &str| name == "x" || names().any(|own| own == name);
        if let Some((name, _)) = numbers.iter().find(|(name, _)| !is_known(name)) {
            let cause = format!("`{}` has no symbol named `{name}`", self.name);
            return Err(settings::offer(
                Diagnostic::unplaced(cause),
                name,
                names(),
                "symbols",
            ));
        }
        let (mut inputs, mut missing) = (Inputs::new(), Vec::new());
        for (variable, Symbol { name, given, .. }) in &self.symbols {
            let passed = numbers.iter().rfind(|(own, _)| own == name);
            if passed.is_none() && self.needed.contains(variable) {
                self.refuse_outdated(name, numbers)?;
            }
            let is_whole = matches!(variable, Variable::Whole(_));
            match passed
                .map(|(_, list)| *list)
                .or(given.as_ref().map(std::slice::from_ref))
            {
                Some(list)
                    if is_whole && list.iter().any(|own| own.fract() != 0.0 || *own < 0.0) =>
                {
                    let cause =
                        format!("`{name}` counts spans or supports, so it must be a whole number");
                    return Err(Diagnostic::unplaced(cause));
                }
                Some(list) => inputs.push((variable, list)),
                None if self.needed.contains(variable) => missing.push(format!("`{name}`")),
                None => {}
            }
        }
        if !missing.is_empty() {
            let cause = format!("`{}` needs a number for {}", self.name, missing.join(", "));
            return Err(Diagnostic::unplaced(cause));
        }
        Ok(inputs)
    }

    /// After `given a = L/3`, another `L` leaves it open whether `a` is to follow.
    fn refuse_outdated(&self, symbol: &str, numbers: &[(&str, &[f64])]) -> Result<()> {
        let (mut pending, mut seen) = (vec![symbol], BTreeSet::new());
        while let Some(name) = pending.pop() {
            if numbers.iter().any(|(own, _)| *own == name) {
                let cause =
                    format!("the given number of `{symbol}` is worked out from that of `{name}`");
                return Err(
                    Diagnostic::unplaced(cause).hint(format!("give `{symbol}` a number too"))
                );
            }
            let sources = self.sources.iter().filter(|(own, _)| own == name);
            pending.extend(
                sources
                    .map(|(_, source)| source.as_str())
                    .filter(|own| seen.insert(*own)),
            );
        }
        Ok(())
    }

    fn broken(
        &self,
        condition: &Condition,
        read: &BTreeSet<Variable>,
        inputs: &Inputs,
        point: usize,
    ) -> Diagnostic {
        let read = inputs.iter().filter(|(own, _)| read.contains(own));
        let numbers = read.map(|(own, list)| {
            let name = own.name().map(|name| name.to_string()).unwrap_or_default();
            format!("{name} = {}", list[point.min(list.len() - 1)])
        });
        let (name, text) = (&self.name, &condition.text);
        let text = text.trim_end_matches(&format!(", for {name}"));
        Diagnostic::unplaced(format!("the formula for `{name}` holds only where {text}"))
            .note(format!("here {}", Vec::from_iter(numbers).join(", ")))
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Function").field(&self.name).finish()
    }
}
