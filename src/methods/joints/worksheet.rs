//! The symbols of a skeleton's working, made as they are needed, and its equations.

use std::collections::BTreeMap;

use super::Subject;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Equation, Prose, Table, prose};
use crate::mechanics::joint_model::{JointModel, Unknowns};
use crate::methods::approximation::is_decimal;
use crate::methods::working::{Cited, System, Working, excerpt};
use crate::model::frame::End;
use crate::notation::formula::{Comparison, Formula};
use crate::notation::rounding;

/// The working of up to this many members is shown in full.
const MOST_MEMBERS: usize = 16;

/// Substitution is written out for up to this many unknowns.
const MOST_UNKNOWNS_BY_PENCIL: usize = 3;

/// A number with more digits is shown rounded. In a table, a bare number soon is.
const MOST_DIGITS: usize = 12;
const MOST_DIGITS_IN_A_CELL: usize = 2;
const MOST_TERMS_WITH_SURDS: usize = 6;
const DIGITS_ROUNDED: u32 = 5;

/// Values, each row after its heading. `None` is a blank.
type Rows = Vec<(Prose, Vec<Option<Value>>)>;

/// A rounded value with more terms is not shown either.
const MOST_ROUNDED_TERMS: usize = 12;

#[derive(Clone, Copy)]
pub enum Unknown {
    Sway(usize),
    /// The rotation of the joint at this place among those that turn.
    Rotation(usize),
    /// The sum of all that such a joint is out of balance in the cycles of a distribution.
    Total(usize),
    Moment(End),
}

pub struct Worksheet<'a> {
    pub working: &'a mut Working,
    pub subject: &'a Subject<'a>,
    pub model: &'a JointModel,
    /// What forms are forms in: the sways, the method's own unknowns, and then every end moment.
    unknowns: Vec<Unknown>,
    /// How many of those the method solves for.
    count: usize,
    /// By letter and by the number of the part.
    symbols: BTreeMap<(&'static str, usize), Variable>,
}

impl<'a> Worksheet<'a> {
    pub fn new(
        working: &'a mut Working,
        subject: &'a Subject<'a>,
        own: impl IntoIterator<Item = Unknown>,
    ) -> Self {
        let model: &JointModel = &subject.model;
        let sways = (0..model.sways.len()).map(Unknown::Sway);
        let mut unknowns: Vec<Unknown> = sways.chain(own).collect();
        let count = unknowns.len();
        unknowns.extend(
            (0..model.members.len())
                .flat_map(End::both)
                .map(Unknown::Moment),
        );
        let mut worksheet = Self {
            working,
            subject,
            model,
            unknowns,
            count,
            symbols: BTreeMap::new(),
        };
        // Terms are printed in the order in which their symbols are made: the sways go last.
        if worksheet.is_shown_in_full() {
            let (sways, others) = worksheet.unknowns.split_at(model.sways.len());
            for unknown in [others, sways].concat() {
                if !matches!(unknown, Unknown::Total(_)) {
                    worksheet.symbol(unknown);
                }
            }
        }
        worksheet
    }

    pub fn is_shown_in_full(&self) -> bool {
        self.model.members.len() <= MOST_MEMBERS
    }

    /// All of `items`, or for a large structure the first few and the last.
    pub fn shown<T: Copy>(&self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let items: Vec<T> = items.into_iter().collect();
        match self.is_shown_in_full() {
            true => items,
            false => excerpt(items.len())
                .into_iter()
                .map(|index| items[index])
                .collect(),
        }
    }

    /// The ends of the members that are shown, but for those that plainly have no moment.
    pub fn shown_ends(&self) -> Vec<End> {
        let ends = self
            .shown(0..self.model.members.len())
            .into_iter()
            .flat_map(End::both);
        ends.filter(|&end| !self.model.known(end).is_some_and(Value::is_zero))
            .collect()
    }

    fn named(
        &mut self,
        key: (&'static str, usize),
        name: &str,
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let made = self.symbols.entry(key);
        made.or_insert_with(|| self.working.unknown(&[name], truth()))
            .clone()
    }

    /// The symbol with that letter for a quantity at a joint.
    pub fn at_joint(
        &mut self,
        letter: &'static str,
        joint: usize,
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let name = format!("{letter}_{}", self.subject.joints[joint].0);
        self.named((letter, joint), &name, truth)
    }

    /// The symbol with that letter for a quantity at the end of a member.
    pub fn at_end(
        &mut self,
        letter: &'static str,
        end: End,
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let name = format!("{letter}_{}", self.subject.subscript(end));
        let number = self.model.joints.len() + 2 * end.member + end.side;
        self.named((letter, number), &name, truth)
    }

    pub fn symbol(&mut self, unknown: Unknown) -> Variable {
        let (subject, turning) = (self.subject, &self.model.turning);
        let truth = || subject.truth(unknown);
        match unknown {
            Unknown::Sway(sway) => self.named(("", sway), &subject.sways[sway].0, truth),
            Unknown::Rotation(place) => self.at_joint("theta", turning[place], truth),
            Unknown::Total(place) => self.at_joint("T", turning[place], truth),
            Unknown::Moment(end) => self.at_end("M", end, truth),
        }
    }

    pub fn moment(&mut self, end: End) -> Value {
        self.symbol(Unknown::Moment(end)).into()
    }

    /// `form` in the working's symbols.
    pub fn written(&mut self, form: &Form) -> Value {
        let terms = form.terms().iter();
        let terms = terms.map(|(index, c)| Value::from(self.symbol(self.unknowns[*index])) * c);
        terms.sum::<Value>() + form.constant()
    }

    /// `value` exactly if that is readable, else in decimals if those are.
    fn brief(&self, value: &Value) -> Result<Option<(Comparison, Formula)>> {
        if is_tidy(value) {
            return Ok(Some((Comparison::Equal, self.exact(value))));
        }
        let has_few_terms = || value.collect_by(|v| !v.is_constant()).len() <= MOST_ROUNDED_TERMS;
        let rounded = (is_decimal(value) && has_few_terms()).then(|| self.rounded(value));
        Ok(rounded
            .transpose()?
            .map(|formula| (Comparison::About, formula)))
    }

    /// Terms with and without the length of an inclined member read best apart: 3 EI/h + 4 EI/s.
    fn exact(&self, value: &Value) -> Formula {
        let is_length = |v: &Variable| v.as_root().is_some() && !v.is_constant();
        let mut below = value
            .denominator_sums()
            .flat_map(|(sum, _)| sum.variables());
        if below.any(is_length) {
            return self.working.formula(value);
        }
        let parts = value.collect_by(is_length).into_iter();
        Formula::sum(parts.map(|(roots, rest)| self.working.formula(&(roots * rest))))
    }

    fn rounded(&self, value: &Value) -> Result<Formula> {
        Ok(rounding::formula(
            value,
            DIGITS_ROUNDED,
            self.working.layout(),
        )?)
    }

    /// `left = right`, checked. `None` if it is too long to show.
    pub fn equation(&self, left: &Value, right: &Value) -> Result<Option<Equation>> {
        self.working.check(left, right)?;
        let (Some((first, left)), Some((second, right))) = (self.brief(left)?, self.brief(right)?)
        else {
            return Ok(None);
        };
        let comparison = if first == second {
            first
        } else {
            Comparison::About
        };
        Ok(Some(left.compared(comparison, right).into()))
    }

    /// Shows that each symbol has its value, or says that the values are too long.
    pub fn show_values(&mut self, values: &[(Value, Value)]) -> Result<()> {
        let equations = values
            .iter()
            .map(|(symbol, value)| self.equation(symbol, value));
        match equations.collect::<Result<Option<Vec<Equation>>>>()? {
            Some(equations) if equations.is_empty() => {}
            Some(equations) => self.working.add(Block::Equations(equations)),
            None => self
                .working
                .say("The formulas are too long to repeat here."),
        }
        Ok(())
    }

    pub fn show_table(&mut self, header: Vec<Prose>, rows: Rows) -> Result<()> {
        let table = self.table(header, rows)?;
        self.show_tables(table);
        Ok(())
    }

    /// Of tables that stand together, only the first that is rounded says so.
    pub fn show_tables(&mut self, tables: impl IntoIterator<Item = Table>) {
        let mut is_said = false;
        for mut table in tables {
            table
                .caption
                .take_if(|_| std::mem::replace(&mut is_said, true));
            self.working.add(Block::Table(table));
        }
    }

    /// A table of `rows`, unless a value is too long.
    pub fn table(&self, header: Vec<Prose>, rows: Rows) -> Result<Option<Table>> {
        let (mut is_rounded, mut section) = (false, Vec::new());
        let mut values = rows.iter().flat_map(|(_, values)| values.iter().flatten());
        let is_long = |number: &Value| {
            number.as_integer().is_none() && number.digits() > MOST_DIGITS_IN_A_CELL
        };
        let in_decimals = values.any(|value| value.is_constant() && is_long(value));
        for (heading, values) in rows {
            let mut row = vec![heading];
            for value in values {
                let cell = match &value {
                    None => None,
                    Some(number) if in_decimals && number.is_constant() => {
                        is_rounded = true;
                        Some(self.rounded(number)?)
                    }
                    Some(value) => {
                        let Some((comparison, formula)) = self.brief(value)? else {
                            return Ok(None);
                        };
                        is_rounded |= comparison == Comparison::About;
                        Some(formula)
                    }
                };
                row.push(cell.map(Prose::from).unwrap_or_default());
            }
            section.push(row);
        }
        Ok(Some(Table {
            caption: is_rounded
                .then(|| format!("Decimals are given to {DIGITS_ROUNDED} digits.").into()),
            header,
            sections: vec![section],
        }))
    }

    /// The two sides of "`form` is zero", with the unknowns on the left.
    fn sides(&mut self, form: &Form) -> Result<(Value, Value)> {
        let zero = self.written(form);
        let terms = form.terms().iter();
        // Clearing a sum of roots from below the line makes nothing simpler.
        if terms.clone().all(|(_, c)| !c.has_atoms() && is_tidy(c)) {
            let symbols: Vec<Variable> = terms
                .map(|(index, _)| self.symbol(self.unknowns[*index]))
                .collect();
            return Ok(self.working.layout().rearranged(&zero, &symbols)?);
        }
        let (left, right) = (zero - form.constant(), -form.constant());
        let is_reversed = terms.last().is_some_and(|(_, c)| c.leads_with_minus());
        Ok(if is_reversed {
            (-left, -right)
        } else {
            (left, right)
        })
    }

    /// Shows that each form is zero, with a number and its remark. Returns those that are shown.
    pub fn show_numbered(&mut self, forms: Vec<(&Form, Prose)>) -> Result<Vec<Cited>> {
        let (count, mut cited) = (forms.len(), Vec::new());
        for (form, remark) in forms {
            let (left, right) = self.sides(form)?;
            if let Some(equation) = self.equation(&left, &right)? {
                let citation = self.working.show_numbered(equation.remarked(remark));
                cited.push(Cited {
                    zero: left - right,
                    citation,
                });
            }
        }
        if cited.len() < count {
            self.working
                .say("Equations that are too long to print are left out.");
        }
        Ok(cited)
    }

    /// What the equation of [`JointModel::equilibrium`] at `index` is about.
    pub fn balance_remark(&mut self, index: usize) -> Prose {
        match index.checked_sub(self.model.sways.len()) {
            Some(place) => prose!["joint ", self.subject.place(self.model.turning[place])],
            None => {
                let sway = self.symbol(Unknown::Sway(index));
                prose!["sway ", self.working.formula(&sway.into())]
            }
        }
    }

    /// Shows those equations of [`JointModel::equilibrium`] in terms of the end moments.
    pub fn show_balances(&mut self, indices: &[usize]) -> Result<()> {
        let moment = |end: End| match self.model.known(end) {
            Some(known) if known.is_zero() => Form::zero(),
            _ => Form::unknown(self.count + 2 * end.member + end.side),
        };
        let moments = (0..self.model.members.len()).map(|member| End::both(member).map(moment));
        let balances = self.model.equilibrium(&moments.collect::<Vec<_>>());
        for &index in indices {
            let balance = &balances[index];
            let has_spring = balance
                .terms()
                .iter()
                .any(|(unknown, _)| *unknown < self.count);
            let (left, right) = match has_spring {
                true => (self.written(balance), Value::zero()),
                false => self.sides(balance)?,
            };
            let remark = self.balance_remark(index);
            let equation = self.working.equation(&left, &right)?;
            self.working.show(equation.remarked(remark));
        }
        Ok(())
    }

    pub fn say_how_sways_balance(&mut self) {
        let has_spring = self.model.sways.iter().any(|sway| !sway.spring.is_zero());
        let forces = if has_spring {
            "the loads and the springs"
        } else {
            "the loads"
        };
        self.working.say(format!("Give the structure a unit of one sway alone, with every member staying straight. The end moments work on the rotations of the chords, {forces} work on their own movements, and the sum is zero:"));
    }

    /// Shows the equations of the sways in terms of the end moments.
    pub fn show_sway_balances(&mut self) -> Result<()> {
        self.say_how_sways_balance();
        self.show_balances(&self.shown(0..self.model.sways.len()))
    }

    /// Fails unless what the method has `found` is what the solver gives.
    pub fn check_solution(&self, found: &Unknowns) -> Result<()> {
        let unknowns = self.unknowns[..self.count].iter();
        let truths = Vec::from_iter(unknowns.map(|&unknown| self.subject.truth(unknown)));
        let pairs = found.compared_with(&truths)?;
        (pairs.iter()).try_for_each(|[left, right]| self.working.check(left, right))
    }

    /// Whether `equations` are just one, which gives the first unknown as it stands.
    pub fn are_solved(&mut self, equations: &[Cited], count: usize) -> bool {
        let ([only], 1) = (equations, count) else {
            return false;
        };
        let symbol = self.symbol(self.unknowns[0]);
        !(&only.zero - Value::from(&symbol)).depends_on(&symbol)
    }

    /// A step that solves `equations` for all the unknowns, unless they are solved already.
    pub fn show_solving(&mut self, equations: &[Cited]) -> Result<()> {
        if self.are_solved(equations, self.count) {
            return Ok(());
        }
        self.working.step("Solving for the unknowns");
        self.show_solution(equations, self.count)
    }

    /// Shows how `equations` give the first `count` unknowns, or else just what they give.
    pub fn show_solution(&mut self, equations: &[Cited], count: usize) -> Result<()> {
        let shown = self.shown(self.unknowns[..count].iter().copied());
        let symbols: Vec<Variable> = shown.iter().map(|&unknown| self.symbol(unknown)).collect();
        let truths = shown.iter().map(|&unknown| self.subject.truth(unknown));
        let values: Vec<(Value, Value)> = symbols.iter().map(Value::from).zip(truths).collect();
        if count <= MOST_UNKNOWNS_BY_PENCIL
            && equations.len() == count
            && values.iter().all(|(_, value)| is_tidy(value))
            && (count == 1 || equations.iter().all(|cited| !cited.zero.has_atoms()))
        {
            return self.working.eliminate(equations, &symbols).map(drop);
        }
        self.working
            .say("The equations are solved exactly, by elimination.");
        self.show_values(&values)
    }
}

impl Subject<'_> {
    fn truth(&self, unknown: Unknown) -> Value {
        let rotation = |place: usize| &self.values[self.sways.len() + place];
        match unknown {
            Unknown::Sway(sway) => self.values[sway].clone(),
            Unknown::Rotation(place) => rotation(place).clone(),
            Unknown::Total(place) => {
                -rotation(place) * self.model.stiffness_of(self.model.turning[place])
            }
            Unknown::Moment(end) => self.end_moments[end.member][end.side].clone(),
        }
    }
}

fn is_tidy(value: &Value) -> bool {
    let has_many_surds = value.has_atoms() && value.size() > MOST_TERMS_WITH_SURDS;
    let is_unwieldy = value.digits() > MOST_DIGITS || has_many_surds;
    System::is_printable(value) && !(is_unwieldy && is_decimal(value))
}
