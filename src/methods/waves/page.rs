//! The page that is being written. Its lines are values in symbols that stand in for functions,
//! data and unknowns, so each line can be shown in names, put into numbers, and checked.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{estimate, waves};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Block, Equation, Prose, Step, Table};
use crate::model::Problem;
use crate::notation::digits::USUAL;
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::notation::rounding;

/// A longer value is left out of the working.
const MOST_TERMS: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A positive factor, like any other symbol.
    Datum,
    /// The same of either sign.
    Coefficient,
    /// It follows its coefficient, and the unknown if there is one.
    Function,
    Unknown,
}

struct StandIn {
    symbol: Variable,
    role: Role,
    label: Formula,
    truth: Option<Value>,
}

pub struct Page<'a> {
    pub problem: &'a Problem,
    pub known: &'a Assumptions,
    pub layout: Layout,
    pub steps: Vec<Step>,
    /// Whether an earlier working on the page has derived the series.
    pub has_told_the_law: bool,
    /// In a mode: what the load or the frequency is at the root, and the number of u if it has one.
    pub root: Vec<(Variable, Value)>,
    stand_ins: Vec<StandIn>,
}

impl<'a> Page<'a> {
    pub fn new(problem: &'a Problem, layout: &Layout) -> Self {
        Self {
            problem,
            known: problem.assumptions(),
            layout: layout.clone().with_waves(true),
            steps: Vec::new(),
            has_told_the_law: false,
            root: Vec::new(),
            stand_ins: Vec::new(),
        }
    }

    pub fn step(&mut self, title: &str) {
        self.steps.push(Step::new(title, Vec::new()));
    }

    fn add(&mut self, block: Block) {
        if let Some(step) = self.steps.last_mut() {
            match (step.blocks.last_mut(), block) {
                (Some(Block::Equations(all)), Block::Equations(more)) => all.extend(more),
                (_, block) => step.blocks.push(block),
            }
        }
    }

    pub fn say(&mut self, words: impl Into<Prose>) {
        self.add(Block::Paragraph(words.into()));
    }

    pub fn show(&mut self, equation: impl Into<Equation>) {
        self.add(Block::Equations(vec![equation.into()]));
    }

    /// A table without the columns that are empty.
    pub fn tabulate(&mut self, header: Vec<Prose>, rows: Vec<Vec<Prose>>) {
        let is_used = |column: &usize| rows.iter().any(|row| !row[*column].0.is_empty());
        let used = Vec::from_iter((0..header.len()).filter(is_used));
        let cut = |row: &Vec<Prose>| Vec::from_iter(used.iter().map(|own| row[*own].clone()));
        self.add(Block::Table(Table {
            caption: None,
            header: cut(&header),
            sections: vec![rows.iter().map(cut).collect()],
        }));
    }

    /// A new symbol that is printed as `label`.
    pub fn stand_in(&mut self, role: Role, label: Formula, truth: Option<Value>) -> Value {
        let symbol = Variable::symbol(&format!("#{:04}", self.stand_ins.len()));
        let truth = truth.map(|own| self.short(self.at_the_root(&own)));
        let is_same =
            |own: &&StandIn| own.role == Role::Datum && own.label == label && own.truth == truth;
        if let Some(own) = self
            .stand_ins
            .iter()
            .find(is_same)
            .filter(|_| truth.is_some())
        {
            return (&own.symbol).into();
        }
        self.stand_ins.push(StandIn {
            symbol: symbol.clone(),
            role,
            label,
            truth,
        });
        symbol.into()
    }

    /// A datum that goes by the first of `letters` that the problem does not use for something else.
    pub fn datum(&mut self, letters: &[&str], truth: &Value) -> Value {
        let is_free = |name: &Name| {
            let meaning = self.problem.abbreviations.iter().find(|own| own.0 == *name);
            let symbol = Variable::Symbol(name.clone());
            match meaning {
                Some((_, meaning)) => meaning == truth,
                None => !self.problem.has_symbol(&symbol) || truth.as_variable() == Some(&symbol),
            }
        };
        let name = letters.iter().map(|own| Name::new(own)).find(is_free);
        let name = name.unwrap_or_else(|| self.problem.free_name(letters[0]));
        self.stand_in(Role::Datum, Formula::Symbol(name), Some(truth.clone()))
    }

    /// `truth` itself if it is in symbols, and else a datum for it.
    pub fn named(&mut self, letters: &[&str], truth: &Value) -> Value {
        match truth.is_constant() && !truth.is_zero() {
            true => self.datum(letters, truth),
            false => truth.clone(),
        }
    }

    pub fn at_the_root(&self, value: &Value) -> Value {
        (value.substitute_all(&self.root, self.known)).unwrap_or_else(|_| value.clone())
    }

    /// `value` as one variable, if it is a number with a long formula.
    pub fn short(&self, value: Value) -> Value {
        let is_long = value.is_constant() && value.has_atoms() && value.size() > 1;
        (is_long.then(|| estimate::kept(&value).ok()).flatten()).unwrap_or(value)
    }

    fn find(&self, variable: &Variable) -> Option<&StandIn> {
        self.stand_ins.iter().find(|own| own.symbol == *variable)
    }

    fn has_role(&self, variable: &Variable, role: Role) -> bool {
        self.find(variable).is_some_and(|own| own.role == role)
    }

    pub fn truth(&self, stand_in: &Value) -> Option<&Value> {
        self.find(stand_in.as_variable()?)?.truth.as_ref()
    }

    /// `value` with the number of each datum and function, if they all have one.
    pub fn in_numbers(&self, value: &Value) -> Option<Value> {
        let used = value
            .symbols()
            .into_iter()
            .filter_map(|own| self.find(&own));
        let images = used.filter(|own| own.role != Role::Unknown).map(|own| {
            Some((
                own.symbol.clone(),
                own.truth.clone().filter(Value::is_constant)?,
            ))
        });
        value
            .substitute_all(&images.collect::<Option<Vec<_>>>()?, self.known)
            .ok()
    }

    /// Whether `value` is zero where each stand-in is what it stands for, as far as interval
    /// arithmetic at a generic point can tell. `None` if one stands for nothing.
    pub fn vanishes(&self, value: &Value) -> Option<bool> {
        let value = self.at_the_root(value).numerator();
        let used = value
            .symbols()
            .into_iter()
            .filter_map(|own| self.find(&own));
        let images = used.map(|own| Some((own.symbol.clone(), own.truth.clone()?)));
        let images: Vec<(Variable, Value)> = images.collect::<Option<_>>()?;
        let term = |(product, coefficient): (Value, Value)| {
            let mut factors = images.iter().filter(|own| product.exponent_of(&own.0) > 0);
            factors.try_fold(coefficient.probe()?, |all, (symbol, truth)| {
                Some(
                    &all * &truth
                        .probe()?
                        .powi(product.exponent_of(symbol).unsigned_abs()),
                )
            })
        };
        let mut terms = value.collect_by(|own| self.find(own).is_some()).into_iter();
        match terms.try_fold(Enclosure::integer(0, 1), |sum, own| {
            Some(&sum + &term(own)?)
        }) {
            Some(sum) => Some(sum.strict_sign().is_none()),
            None => self
                .known
                .confirms_zero(&value.substitute_all(&images, self.known).ok()?)
                .ok(),
        }
    }

    /// Whether `factor` holds a function or a coefficient, or is a sum whose sign is open.
    pub fn may_vanish(&self, factor: &Value) -> bool {
        let is_open = |own: &Variable| self.find(own).is_some_and(|own| own.role != Role::Datum);
        factor.variables().any(is_open) || self.known.sign(factor).is_none()
    }

    pub fn check(&self, value: &Value) -> Result<()> {
        match self.vanishes(value) {
            Some(true) => Ok(()),
            _ => Err(Diagnostic::internal("one of its equations fails its check")),
        }
    }

    /// `value` in the page's digits if its numbers are no short ones, or dots if it is too long.
    pub fn formula(&self, value: &Value) -> Formula {
        self.labelled(&self.unlabelled(value))
    }

    fn unlabelled(&self, value: &Value) -> Formula {
        /// A surd with more is shown as a decimal.
        const MOST_DIGITS: usize = 2;
        if value.has_parts() || value.size() > MOST_TERMS && !value.is_constant() {
            return Formula::Ellipsis;
        }
        let (digits, is_measured) = (&self.problem.digits, self.problem.reads_in_decimals());
        let holds =
            |test: fn(&Variable) -> bool| value.holds_any(&|own| own.is_constant() && test(own));
        let has_surds =
            holds(|own| own.as_atom().is_some()) && !value.holds_any(&waves::is_radical);
        let is_rounded = value.is_approximate()
            || holds(waves::is_wave)
            || has_surds && (is_measured || value.digits() > MOST_DIGITS)
            || is_measured
                && !value.has_atoms()
                && (value.is_constant()
                    || value
                        .terms()
                        .iter()
                        .any(|own| !own.coefficient().is_integer()));
        let rounded = is_rounded.then(|| match value.is_constant() {
            true => Some(digits.decimal(value)?.0),
            false => rounding::formula(value, digits.or(USUAL), &self.layout).ok(),
        });
        rounded
            .flatten()
            .unwrap_or_else(|| self.layout.formula(value))
    }

    /// A formula of the theory, whose fractions stay fractions.
    pub fn exact(&self, value: &Value) -> Formula {
        self.labelled(
            &self
                .layout
                .without_names()
                .with_decimals(false)
                .formula(value),
        )
    }

    fn labelled(&self, formula: &Formula) -> Formula {
        formula.replaced(&|name| Some(self.find(&Variable::Symbol(name.clone()))?.label.clone()))
    }

    /// `value`, and then the same with a number for each datum, if it holds any and they all have one.
    pub fn worked(&self, value: &Value) -> Vec<Formula> {
        let formula = self
            .layout
            .without_names()
            .with_decimals(false)
            .formula(value);
        let number = |name: &Name| {
            let truth = self.find(&Variable::Symbol(name.clone()))?.truth.as_ref();
            Some(self.formula(truth.filter(|own| own.is_constant())?))
        };
        let names = formula.symbols();
        let has_numbers = !names.is_empty() && names.iter().all(|own| number(own).is_some());
        let substituted = has_numbers.then(|| formula.replaced(&number));
        [self.labelled(&formula)]
            .into_iter()
            .chain(substituted)
            .collect()
    }

    /// `value` with a term for each unknown, and then those of the loads.
    pub fn written(&self, value: &Value) -> Formula {
        let mut groups = value.collect_by(|own| self.has_role(own, Role::Unknown));
        groups.sort_by_key(|own| (own.0.is_one(), own.0.as_variable().cloned()));
        let term = |(unknown, coefficient): (Value, Value)| {
            let (unknown, terms) = (self.product(&unknown), self.by_functions(&coefficient));
            match &terms[..] {
                [(size, function)] => {
                    self.term(size, Formula::product([unknown, function.clone()]))
                }
                _ if unknown.is_integer(1) => self.gathered(terms),
                _ => Formula::product([self.gathered(terms), unknown]),
            }
        };
        Formula::sum(groups.into_iter().map(term))
    }

    /// `value` = 0, with what holds no unknown on the right.
    pub fn equation(&self, value: &Value) -> Formula {
        let groups = value.collect_by(|own| self.has_role(own, Role::Unknown));
        let constant: Value = groups
            .into_iter()
            .filter(|own| own.0.is_one())
            .map(|own| own.1)
            .sum();
        let left = self.written(&(value - &constant));
        let first = if let Formula::Sum(terms) = &left {
            &terms[0]
        } else {
            &left
        };
        match first {
            Formula::Negative(_) => self
                .written(&(&constant - value))
                .equals(self.written(&constant)),
            _ => left.equals(self.written(&-constant)),
        }
    }

    /// Each coefficient with its product of functions, in the order in which those were named.
    fn by_functions(&self, value: &Value) -> Vec<(Value, Formula)> {
        let is_function =
            |own: &Variable| *own == Variable::Coordinate || self.has_role(own, Role::Function);
        let mut groups = value.collect_by(is_function);
        groups.sort_by_key(|own| own.0.powers().to_vec());
        groups
            .into_iter()
            .map(|(own, size)| (size, self.product(&own)))
            .collect()
    }

    fn product(&self, monomial: &Value) -> Formula {
        let factors = monomial.powers().iter();
        let mut factors = Vec::from_iter(
            factors.map(|(own, times)| (self.formula(&own.into()), times.unsigned_abs())),
        );
        factors.sort_by_key(|own| match &own.0 {
            Formula::Function { name, .. } => Some(name.to_string()),
            _ => None,
        });
        Formula::product(factors.into_iter().map(|(own, times)| own.pow(times)))
    }

    /// The sum, with one bracket for terms whose coefficients are alike.
    fn gathered(&self, mut terms: Vec<(Value, Formula)>) -> Formula {
        let mut sum = Vec::new();
        while let Some((size, _)) = terms.first().cloned() {
            let is_alike = |own: &(Value, Formula)| own.0 == size || own.0 == -&size;
            let (alike, others): (Vec<_>, Vec<_>) = terms.into_iter().partition(is_alike);
            let signed = alike.into_iter().map(|own| {
                if own.0 == size {
                    own.1
                } else {
                    own.1.negated()
                }
            });
            sum.push(match size == Value::from(-1) {
                true => Formula::sum(signed.map(Formula::negated)),
                false => self.term(&size, Formula::sum(signed)),
            });
            terms = others;
        }
        Formula::sum(sum)
    }

    /// `size` times `rest`, with the sign in front.
    pub fn term(&self, size: &Value, rest: Formula) -> Formula {
        let own = match size.term_count() > 1 && size.terms().iter().all(Value::leads_with_minus) {
            true => self.formula(&-size).negated(),
            false => self.formula(size),
        };
        let term = match own.unsigned().clone() {
            own if own.is_integer(0) => return own,
            Formula::Fraction(above, below) if !matches!(rest, Formula::Sum(_)) => {
                Formula::product([*above, rest]).over(*below)
            }
            size => Formula::product([size, rest]),
        };
        if matches!(own, Formula::Negative(_)) {
            term.negated()
        } else {
            term
        }
    }

    /// States what each of `unknowns` is.
    pub fn conclude(&mut self, opening: &str, unknowns: &[Value]) {
        let each = unknowns
            .iter()
            .filter_map(|own| Some((self.formula(own), self.truth(own)?)));
        let each = Vec::from_iter(each.map(|(label, truth)| (label, truth.clone())));
        self.state(opening, each);
    }

    /// States these values: in a sentence if they are numbers, and else in lines.
    pub fn state(&mut self, opening: &str, values: Vec<(Formula, Value)>) {
        let are_numbers = values.iter().all(|own| own.1.is_constant());
        let mut chains: Vec<(Formula, Value)> = Vec::new();
        for (label, value) in values {
            let is_opposite = |own: &Value| self.formula(own) == self.formula(&-&value);
            let is_alike = |own: &&mut (Formula, Value)| {
                self.formula(&own.1) == self.formula(&value) || is_opposite(&own.1)
            };
            match chains.iter_mut().find(is_alike) {
                _ if self.formula(&value) == Formula::Ellipsis => {}
                Some((chain, own)) => {
                    let label = if is_opposite(own) && !own.is_zero() {
                        label.negated()
                    } else {
                        label
                    };
                    *chain = chain.clone().equals(label);
                }
                None => chains.push((label, value)),
            }
        }
        let lines = Vec::from_iter(
            chains
                .into_iter()
                .map(|(chain, value)| chain.equals(self.formula(&value))),
        );
        if lines.is_empty() {
            return;
        }
        if are_numbers {
            return self.say(crate::document::text::prose![
                opening,
                " ",
                Prose::list(lines),
                "."
            ]);
        }
        self.say(opening);
        lines.into_iter().for_each(|own| self.show(own));
    }
}
