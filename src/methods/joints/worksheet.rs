//! The symbols of the working of a joint model, made as they are needed, and its equations.

use super::subject::Source;
use crate::methods::goals::Quantity;
use crate::methods::statics::free_body::{Force, multiple};
use crate::methods::statics::of_frame::loads_of;
use crate::methods::working::{Line, Written};
use crate::model::units::Kind;
use crate::model::{Field, Vector};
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

/// A number with more digits is shown rounded. In a table, a bare number soon is.
const MOST_DIGITS: usize = 12;
const MOST_DIGITS_IN_A_CELL: usize = 2;
const MOST_TERMS_WITH_SURDS: usize = 6;
const DIGITS_ROUNDED: u32 = 4;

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
    /// Whether a displacement's unknown is that displacement times the rigidity.
    is_multiplied: bool,
}

impl<'a> Worksheet<'a> {
    pub fn new(
        working: &'a mut Working,
        subject: &'a Subject<'a>,
        own: impl IntoIterator<Item = Unknown>,
    ) -> Self {
        Self::with(working, subject, own, false)
    }

    /// One whose equations are multiplied through by the rigidity.
    pub fn multiplied(
        working: &'a mut Working,
        subject: &'a Subject<'a>,
        own: impl IntoIterator<Item = Unknown>,
    ) -> Self {
        Self::with(working, subject, own, true)
    }

    fn with(
        working: &'a mut Working,
        subject: &'a Subject<'a>,
        own: impl IntoIterator<Item = Unknown>,
        is_multiplied: bool,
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
            is_multiplied,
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

    /// Whether the rotations of the joints are its unknowns.
    pub fn has_rotations(&self) -> bool {
        self.is_multiplied
            && !self
                .unknowns
                .iter()
                .any(|own| matches!(own, Unknown::Total(_)))
    }

    fn named(
        &mut self,
        key: (&'static str, usize),
        name: &str,
        (quantities, kind): (&[Quantity], Kind),
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let made = self.symbols.entry(key);
        let make = || {
            // Among the symbols of all the other ends and joints, one without a subscript would be lost.
            let truth = truth();
            let own = self
                .working
                .name_of(quantities, &truth)
                .filter(|own| own.as_str().contains('_'));
            let names = Vec::from_iter(own.iter().map(|own| own.as_str()).chain([name]));
            let unknown = self.working.unknown_for(&[], &names, truth, kind);
            for quantity in quantities {
                self.working.define(
                    quantity.clone(),
                    self.working.bare_symbol_of(&unknown),
                    None,
                );
            }
            unknown
        };
        made.or_insert_with(make).clone()
    }

    /// The symbol with that letter for a number at a joint.
    pub fn at_joint(
        &mut self,
        letter: &'static str,
        joint: usize,
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let name = format!("{letter}_{}", self.subject.joints[joint].0);
        self.named((letter, joint), &name, (&[], Kind::PURE), truth)
    }

    /// The same at the end of a member.
    pub fn at_end(
        &mut self,
        letter: &'static str,
        end: End,
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        self.of_end(letter, end, (&[], Kind::PURE), truth)
    }

    /// The same for a force or a moment, which `quantities` are.
    pub fn force_at_end(
        &mut self,
        letter: &'static str,
        end: End,
        quantities: &[Quantity],
        truth: Value,
    ) -> Variable {
        let kind = if matches!(letter, "M" | "F") {
            Kind::MOMENT
        } else {
            Kind::FORCE
        };
        self.of_end(letter, end, (quantities, kind), || truth)
    }

    fn of_end(
        &mut self,
        letter: &'static str,
        end: End,
        what: (&[Quantity], Kind),
        truth: impl FnOnce() -> Value,
    ) -> Variable {
        let name = format!("{letter}_{}", self.subject.subscript(end));
        let number = self.model.joints.len() + 2 * end.member + end.side;
        self.named((letter, number), &name, what, truth)
    }

    pub fn symbol(&mut self, unknown: Unknown) -> Variable {
        let (subject, turning) = (self.subject, &self.model.turning);
        let (truth, quantities) = (
            || subject.truth(unknown),
            Vec::from_iter(subject.quantity(unknown)),
        );
        let displacement = |kind| {
            (
                &quantities[..],
                if self.is_multiplied { kind } else { Kind::PURE },
            )
        };
        match unknown {
            Unknown::Sway(sway) => self.named(
                ("", sway),
                &subject.sways[sway].0,
                displacement(Kind::LENGTH),
                truth,
            ),
            Unknown::Rotation(place) => {
                let name = format!("theta_{}", subject.joints[turning[place]].0);
                self.named(
                    ("theta", turning[place]),
                    &name,
                    displacement(Kind::Angle),
                    truth,
                )
            }
            Unknown::Total(place) => self.at_joint("T", turning[place], truth),
            Unknown::Moment(end) => self.force_at_end("M", end, &quantities, truth()),
        }
    }

    /// The method's own unknowns, or some of them if there are many.
    pub fn unknowns_shown(&mut self) -> Vec<Variable> {
        let shown = self.shown(self.unknowns[..self.count].iter().copied());
        if !self.is_shown_in_full() {
            shown
                .into_iter()
                .for_each(|unknown| drop(self.symbol(unknown)));
            let made = self
                .symbols
                .iter()
                .filter(|((letter, _), _)| ["", "theta"].contains(letter));
            return made.map(|(_, symbol)| symbol.clone()).collect();
        }
        shown
            .into_iter()
            .map(|unknown| self.symbol(unknown))
            .collect()
    }

    /// A beam's sways are downward and its rotations clockwise, whatever signs the report has.
    pub(super) fn define_in_reported_signs(&mut self) {
        for unknown in self.shown(self.unknowns[..self.count].iter().copied()) {
            if let Some(quantity @ Quantity::Field { field, .. }) = self.subject.quantity(unknown) {
                let symbol = self.symbol(unknown);
                let own = self.working.bare_symbol_of(&symbol);
                let is_reversed = !self.working.signs.of(field).is_one();
                self.working
                    .define(quantity, if is_reversed { -own } else { own }, None);
            }
        }
    }

    pub fn moment(&mut self, end: End) -> Value {
        self.symbol(Unknown::Moment(end)).into()
    }

    /// `form` in the working's symbols.
    pub fn written(&mut self, form: &Form) -> Value {
        let terms = form.terms().iter().map(|(index, coefficient)| {
            let symbol = self.symbol(self.unknowns[*index]);
            self.working.bare_symbol_of(&symbol).value * coefficient
        });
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
        let formula = rounding::formula(value, DIGITS_ROUNDED, self.working.layout())?;
        Ok(self.working.with_rigidities(formula))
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
            Some(equations) => equations.into_iter().for_each(|own| self.working.show(own)),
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
        let in_decimals = self.working.is_in_decimals
            || values.any(|value| value.is_constant() && is_long(value));
        for (heading, values) in rows {
            let mut row = vec![heading];
            for value in values {
                let cell = match &value {
                    None => None,
                    Some(number) if in_decimals && number.is_constant() => {
                        is_rounded |= rounding::rounded(number, DIGITS_ROUNDED)? != *number;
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
                prose!["sway ", self.working.bare_symbol_of(&sway).formula]
            }
        }
    }

    /// Shows those equations of [`JointModel::equilibrium`] in terms of the end moments. Returns
    /// the sum that each says is zero.
    pub fn show_balances(&mut self, indices: &[usize]) -> Result<Vec<(Value, Line)>> {
        let (model, mut shown, mut is_explained) = (self.model, Vec::new(), false);
        let mut loads = Vec::new();
        let has_moment = |end: &End| !model.known(*end).is_some_and(Value::is_zero);
        if indices.iter().any(|index| *index >= model.sways.len()) {
            self.working
                .say("The moments on the ends at each joint are in balance:");
        }
        for &index in indices {
            let (mut terms, applied) = (
                Vec::new(),
                match index.checked_sub(model.sways.len()) {
                    Some(place) => self
                        .working
                        .written(&model.joints[model.turning[place]].couple),
                    None => Written::integer(0),
                },
            );
            if let Some(place) = index.checked_sub(model.sways.len()) {
                let joint = &model.joints[model.turning[place]];
                let ends: Value = joint
                    .ends
                    .iter()
                    .filter(|end| has_moment(end))
                    .map(|end| self.moment(*end))
                    .sum();
                let spring = joint
                    .spring()
                    .zip(joint.rotation.as_ref())
                    .map(|(k, rotation)| k * self.written(rotation));
                terms.push(self.working.linear(&ends));
                terms.extend(spring.map(|own| self.working.in_displacements(&own)));
            } else {
                if !std::mem::replace(&mut is_explained, true) {
                    self.working.pause();
                    if let Source::Frame(solution) = &self.subject.source {
                        loads = loads_of(self.working, solution.frame)?;
                    }
                    self.say_how_sways_balance();
                }
                for member in 0..model.members.len() {
                    let turn = model.members[member].chord.coefficient(index);
                    let ends = End::both(member)
                        .into_iter()
                        .filter(|end| has_moment(end) && !turn.is_zero());
                    let ends: Value = ends.map(|end| self.moment(end)).sum();
                    let arm = (!ends.is_zero()).then(|| turn.recip()).transpose()?;
                    terms.extend(
                        arm.map(|arm| self.working.linear(&ends).over(&self.working.signed(&arm)))
                            .transpose()?,
                    );
                }
                let spring = self.written(&Form::unknown(index)) * -&model.sways[index].spring;
                terms.extend([
                    self.working.in_displacements(&spring),
                    self.work_of_loads(index, &loads),
                ]);
            }
            let (sum, remark) = (Written::sum(terms), self.balance_remark(index));
            shown.push((
                &sum.value - &applied.value,
                self.working.derive(&[sum, applied], Some(remark))?,
            ));
        }
        Ok(shown)
    }

    /// What the loads do on a unit of that sway: for a frame, each resultant times its displacement.
    fn work_of_loads(&self, sway: usize, loads: &[Force]) -> Written {
        let total = self.working.linear(&self.model.sways[sway].work);
        let Source::Frame(solution) = &self.subject.source else {
            return total;
        };
        let (frame, mut terms) = (solution.frame, Vec::new());
        let moved = |node: usize| {
            let own = &frame.kinematics.translations[node];
            Vector::new(own.right.coefficient(sway), own.up.coefficient(sway))
        };
        for force in loads {
            let (displacement, turn) = match frame.members.get(force.part) {
                Some(member) => {
                    let turn = frame.kinematics.chords[force.part].coefficient(sway);
                    let arm = &force.point - &frame.nodes[member.nodes[0]].position;
                    (&moved(member.nodes[0]) + &arm.turned().scaled(&turn), turn)
                }
                None => (moved(force.part - frame.members.len()), Value::zero()),
            };
            let factor = force
                .direction
                .as_ref()
                .map_or(turn, |direction| direction.dot(&displacement));
            terms.extend(multiple(self.working, force, &factor));
        }
        Some(Written::sum(terms))
            .filter(|own| own.value == total.value)
            .unwrap_or(total)
    }

    pub fn say_how_sways_balance(&mut self) {
        let has_spring = self.model.sways.iter().any(|sway| !sway.spring.is_zero());
        let forces = if has_spring {
            "the loads and springs"
        } else {
            "the loads"
        };
        self.working.say(format!("In a unit sway with the members kept straight, the end moments work on the turning of the chords, and {forces} on their own displacements. The sum is zero:"));
    }

    /// Shows the equations of the sways in terms of the end moments.
    pub fn show_sway_balances(&mut self) -> Result<()> {
        self.show_balances(&self.shown(0..self.model.sways.len()))
            .map(drop)
    }

    /// Fails unless what the method has `found` is what the solver gives.
    pub fn check_solution(&self, found: &Unknowns) -> Result<()> {
        let unknowns = self.unknowns[..self.count].iter();
        let truths = Vec::from_iter(unknowns.map(|&unknown| self.subject.truth(unknown)));
        let pairs = found.compared_with(&truths)?;
        (pairs.iter()).try_for_each(|[left, right]| self.working.check(left, right))
    }

    /// Whether `equations` are just one, which gives the first unknown as it stands.
    fn are_solved(&mut self, equations: &[Cited], count: usize) -> bool {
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
        let values = symbols
            .iter()
            .map(|own| Ok((own.into(), self.working.solved(&own.into())?)));
        let values: Vec<(Value, Value)> = values.collect::<Result<_>>()?;
        if equations.len() == count
            && (self.working.is_in_decimals || values.iter().all(|(_, value)| is_tidy(value)))
        {
            return self.working.eliminate(equations, &symbols).map(drop);
        }
        self.working
            .say("The equations are solved exactly, by elimination.");
        self.show_values(&values)?;
        let last = self.working.add(Block::Equations(Vec::new()));
        (symbols.iter().zip(values))
            .for_each(|(symbol, (_, value))| self.working.set_found(symbol, value, last));
        Ok(())
    }
}

impl Subject<'_> {
    /// What a question would call `unknown`.
    fn quantity(&self, unknown: Unknown) -> Option<Quantity> {
        let turning = |place: usize| self.model.turning[place];
        Some(match (&self.source, unknown) {
            (Source::Frame(own), Unknown::Sway(sway)) => {
                let freedom = own.frame.kinematics.freedoms[sway];
                Quantity::Translation(freedom.node, freedom.axis)
            }
            (Source::Frame(_), Unknown::Rotation(place)) => Quantity::Rotation(turning(place)),
            (Source::Frame(_), Unknown::Moment(end)) => Quantity::EndMoment(end),
            (Source::Beam(own, places, _), Unknown::Sway(sway)) => Quantity::field(
                0,
                Field::Deflection,
                &own.beam.nodes[places.joints[places.sways[sway].0]].position,
            ),
            (Source::Beam(own, places, _), Unknown::Rotation(place)) => Quantity::field(
                0,
                Field::Rotation,
                &own.beam.nodes[places.joints[turning(place)]].position,
            ),
            _ => return None,
        })
    }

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
