//! The symbols of the working of a joint model, made as they are needed.

use std::collections::BTreeMap;

use super::Subject;
use super::subject::Source;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::mechanics::joint_model::JointModel;
use crate::methods::goals::Quantity;
use crate::methods::working::{Working, excerpt};
use crate::model::Field;
use crate::model::frame::End;
use crate::model::units::Kind;

/// The working of up to this many members is shown in full.
const MOST_MEMBERS: usize = 16;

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
    pub(super) unknowns: Vec<Unknown>,
    /// How many of those the method solves for.
    pub(super) count: usize,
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

    pub(super) fn truth(&self, unknown: Unknown) -> Value {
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
