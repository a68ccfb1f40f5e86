//! The working with one series for the whole of a uniform beam.

use super::conditions::{Condition, demand, show_conditions};
use super::terms::Series;
use super::{differential_equation, show_series};
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Cause;
use crate::methods::answers::Span;
use crate::methods::goals::Quantity;
use crate::methods::naming::{at_position, place, reaction_unknown, subscript};
use crate::methods::working::{Line, Working};
use crate::model::{Action, Component, Field, Restraint, Section};
use crate::notation::formula::Formula;

/// Each displacement, the force that goes with it, and the reaction that holds it.
const PAIRS: [(Field, Field, Component); 2] = [
    (Field::Deflection, Field::Shear, Component::Vertical),
    (Field::Rotation, Field::Moment, Component::Rotation),
];

struct Builder<'a> {
    working: &'a mut Working,
    solution: &'a Solution<'a>,
    series: Series,
    unknowns: Vec<Variable>,
    /// The reactions between the ends, by node.
    reactions: Vec<(usize, Component, Value)>,
    /// What is given at the origin, and what the unknowns are.
    given: Vec<Formula>,
    meanings: Vec<Prose>,
    /// What the joints that give add.
    joints: Prose,
}

pub fn show(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<Span> {
    let beam = solution.beam;
    let series = Series::new(
        Section::uniform(&beam.sections),
        [origin, beam.length()],
        working.signs,
    )?;
    let mut builder = Builder {
        working,
        solution,
        series,
        unknowns: Vec::new(),
        reactions: Vec::new(),
        given: Vec::new(),
        meanings: Vec::new(),
        joints: Prose::default(),
    };
    builder.start()?;
    builder.add_loads()?;
    let curves = builder.show_series()?;
    builder.solve(&curves)?;
    builder.define_end_reactions(&curves)?;
    Ok(Span::of_series(beam, builder.series, curves))
}

impl Builder<'_> {
    fn origin_node(&self) -> Option<usize> {
        (self.solution.beam.nodes.iter()).position(|node| node.position == self.series.origin)
    }

    /// The side of `position` that is on the beam, or else `preferred`.
    fn inside(&self, position: &Value, preferred: Side) -> Side {
        match position {
            end if end.is_zero() => Side::Right,
            end if *end == self.series.length => Side::Left,
            _ => preferred,
        }
    }

    /// Just inside an end at which nothing holds it, the force that the loads there make it.
    fn at_free_end(&self, node: usize, force: Field) -> Value {
        let loads = &self.solution.node_loads[node];
        let applied = if force == Field::Shear {
            -&loads.force
        } else {
            loads.couple.clone()
        };
        if node == 0 { applied } else { -applied }
    }

    /// The four values at the origin: those that its support gives, and an unknown for each other.
    fn start(&mut self) -> Result<()> {
        let (beam, origin, known) = (
            self.solution.beam,
            self.series.origin.clone(),
            self.working.assumptions.clone(),
        );
        let (node, side) = (self.origin_node(), self.inside(&origin, Side::Right));
        let end = node.filter(|&node| node == 0 || node == beam.last_node());
        let name = match node.filter(|&node| beam.nodes[node].name.is_some()) {
            Some(node) => subscript(beam, node, None),
            None => "0".to_owned(),
        };
        for field in Field::STATE {
            let (displacement, _, component) =
                PAIRS[usize::from(matches!(field, Field::Rotation | Field::Moment))];
            let given = match (node.map(|node| &beam.nodes[node].support[component]), end) {
                (Some(Restraint::Held(imposed)), _) if field == displacement => {
                    Some(imposed.clone())
                }
                (Some(Restraint::Free), Some(end)) if field != displacement => {
                    Some(self.at_free_end(end, field))
                }
                _ => None,
            };
            let value = match given {
                Some(given) => {
                    let shown = self
                        .working
                        .written(&self.working.signs.convert(field, given.clone()));
                    self.given
                        .push(Formula::symbol(field.letter()).equals(shown.formula.clone()));
                    self.working
                        .define(Quantity::field(0, field, &origin), shown, None);
                    given
                }
                None => self.start_unknown(field, &name, side)?,
            };
            self.series.start(field, &value, &known)?;
        }
        Ok(())
    }

    fn start_unknown(&mut self, field: Field, subscript: &str, side: Side) -> Result<Value> {
        let (origin, working) = (&self.series.origin, &mut *self.working);
        let truth = self
            .solution
            .at(field, origin, &working.assumptions)?
            .on(side);
        let mut quantities = vec![Quantity::field(0, field, origin)];
        // At the left end, the forces inside are the reactions, unless a load acts there too.
        let reported = working.signs.convert(field, truth.clone());
        let is_own = working.name_of(&quantities, &reported).is_some();
        let is_reaction = |&(_, force, component): &(Field, Field, Component)| {
            let reaction = [self.solution.reaction(0), self.solution.reaction_moment(0)];
            (force == field
                && origin.is_zero()
                && reported == reaction[usize::from(force == Field::Moment)])
            .then_some(component)
        };
        quantities.extend(
            PAIRS
                .iter()
                .find_map(is_reaction)
                .map(|component| Quantity::Reaction(0, component)),
        );
        let (value, noun) = match field == Field::Shear && quantities.len() > 1 && !is_own {
            true => (
                working.quantity(
                    &quantities,
                    &[&format!("R_{subscript}")],
                    truth,
                    field.into(),
                )?,
                "reaction",
            ),
            false => (
                working.field(field, &quantities, subscript, truth)?,
                self.series.noun(field),
            ),
        };
        self.note_unknown(&value, |symbol| prose!["the ", noun, " ", symbol]);
        Ok(value)
    }

    fn note_unknown(&mut self, value: &Value, words: impl Fn(Formula) -> Prose) {
        let unknowns = self.working.unknowns_in(value);
        self.meanings.extend(
            unknowns
                .iter()
                .map(|own| words(self.working.bare_symbol_of(own).formula)),
        );
        self.unknowns.extend(unknowns);
    }

    /// A force or a couple on an end enters through the conditions there.
    fn add_loads(&mut self) -> Result<()> {
        let (beam, known) = (self.solution.beam, self.working.assumptions.clone());
        for load in &beam.loads {
            if !matches!(&load.action, Action::Force { at, .. } | Action::Couple { at, .. } if at.is_zero())
            {
                self.series.add_action(&load.action, &known)?;
            }
        }
        for (index, node) in beam.nodes.iter().enumerate().take(beam.last_node()).skip(1) {
            let at = place(self.working, beam, index);
            for (displacement, force, component) in PAIRS {
                if !node.support[component].is_free() {
                    let reaction = reaction_unknown(self.working, self.solution, index, component)?;
                    let noun = if force == Field::Shear {
                        "the reaction "
                    } else {
                        "the reaction moment "
                    };
                    self.note_unknown(&reaction, |symbol| prose![noun, symbol, " at ", at.clone()]);
                    self.series.add(
                        &node.position,
                        Cause::Jump(force, reaction.clone()),
                        &known,
                    )?;
                    self.reactions.push((index, component, reaction));
                }
                if beam.releases().any(|own| own == (index, displacement)) {
                    let jump =
                        super::jump_unknown(self.working, self.solution, index, displacement)?;
                    self.note_unknown(&jump, |symbol| {
                        prose![
                            "the change of ",
                            displacement.name(),
                            " ",
                            symbol,
                            " at ",
                            at.clone()
                        ]
                    });
                    self.series
                        .add(&node.position, Cause::Jump(displacement, jump), &known)?;
                }
            }
        }
        self.series.impose(beam, &known)?;
        self.joints = self.series.add_joints(self.working, beam)?;
        Ok(())
    }

    /// The line of each field, in the order of [`Field::STATE`].
    fn show_series(&mut self) -> Result<[Line; 4]> {
        let (origin, node) = (&self.series.origin, self.origin_node());
        let at = match node {
            Some(node) => place(self.working, self.solution.beam, node),
            None => at_position(self.working, origin),
        };
        let (title, name) = match origin.is_zero() {
            true => (
                prose!["The Maclaurin series"],
                prose!["Take the origin at ", at],
            ),
            false => (prose!["The Taylor series"], prose!["Expand about ", at]),
        };
        self.working.step(title);
        let mut words = match self.given.is_empty() {
            true => prose![name, "."],
            false => prose![name, ", where ", Prose::list(self.given.clone()), "."],
        };
        if !self.meanings.is_empty() {
            words.push(prose![
                " The unknowns are ",
                Prose::list(self.meanings.clone()),
                "."
            ]);
        }
        words.push(differential_equation::in_words(self.working, &self.series)?);
        self.working.introduce(prose![words, self.joints.clone()]);
        let truth = |field, known: &_| self.solution.along(field, known);
        show_series(self.working, &self.series, &truth)
    }

    fn solve(&mut self, curves: &[Line; 4]) -> Result<()> {
        let beam = self.solution.beam;
        let (mut conditions, mut springs) = (Vec::new(), Vec::new());
        for (index, node) in beam.nodes.iter().enumerate() {
            let side = self.inside(&node.position, Side::Left);
            let here = |field| -> Result<Value> {
                let value = self
                    .series
                    .value_at(self.working, field, (&node.position, side))?;
                Ok(self.working.signs.convert(
                    field,
                    value.over(&self.series.factor(self.working, field).value)?,
                ))
            };
            let is_end = index == 0 || index == beam.last_node();
            for (displacement, force, component) in PAIRS {
                let restraint = &node.support[component];
                let condition = if restraint.is_free() && is_end {
                    let reason = match (node.is_support(), force) {
                        (false, _) => "free end at ",
                        (true, Field::Shear) => "no shear at ",
                        (true, _) => "no moment at ",
                    };
                    Some((force, self.at_free_end(index, force), reason))
                } else if restraint.is_free() {
                    let reason = if force == Field::Shear {
                        "slider at "
                    } else {
                        "hinge at "
                    };
                    beam.releases()
                        .any(|own| own == (index, displacement))
                        .then(|| (force, Value::zero(), reason))
                } else {
                    let inner = self
                        .reactions
                        .iter()
                        .find(|own| (own.0, own.1) == (index, component));
                    let reaction = match inner {
                        Some((.., reaction)) => reaction.clone(),
                        None => self.end_reaction(index, force, here(force)?),
                    };
                    if let Some(stiffness) = restraint.spring() {
                        let [taken, stiffness] = [
                            self.working.linear(&reaction),
                            self.working.written(stiffness),
                        ]
                        .map(|own| own.formula);
                        springs.push(prose![
                            "The spring at ",
                            place(self.working, beam, index),
                            " takes ",
                            taken,
                            ", and gives way by that over ",
                            stiffness,
                            "."
                        ]);
                    }
                    demand(restraint, displacement, &reaction)?
                        .map(|(demanded, reason)| (displacement, demanded, reason))
                };
                if let Some((field, demanded, reason)) = condition {
                    let value = here(field)?;
                    conditions.extend((value != demanded).then_some(Condition {
                        node: index,
                        field,
                        value,
                        demanded,
                        reason,
                    }));
                }
            }
        }
        self.working.step("The conditions");
        springs
            .into_iter()
            .for_each(|words| self.working.introduce(words));
        let mut equations = Vec::new();
        for condition in &conditions {
            let first = self
                .working
                .resting_on(&[curves[condition.field as usize]], |working| {
                    show_conditions(
                        working,
                        beam,
                        std::slice::from_ref(condition),
                        &self.series.rigidity,
                    )
                });
            equations.extend(first?);
        }
        // The moment is kept to the last, as a textbook keeps it.
        let mut unknowns = self.unknowns.clone();
        unknowns.reverse();
        self.working.eliminate(&equations, &unknowns).map(drop)
    }

    /// The reaction at an end, just inside which the `force` has this value.
    fn end_reaction(&self, node: usize, force: Field, inside: Value) -> Value {
        let net = inside - self.at_free_end(node, force);
        if node == 0 { net } else { -net }
    }

    fn define_end_reactions(&mut self, curves: &[Line; 4]) -> Result<()> {
        let beam = self.solution.beam;
        for (node, side) in [(0, Side::Right), (beam.last_node(), Side::Left)] {
            for (_, force, component) in PAIRS
                .into_iter()
                .filter(|own| !beam.nodes[node].support[own.2].is_free())
            {
                let inside = self.series.value_at(
                    self.working,
                    force,
                    (&beam.nodes[node].position, side),
                )?;
                let reaction =
                    self.end_reaction(node, force, self.working.signs.convert(force, inside));
                let remark = prose![
                    if force == Field::Shear { "shear " } else { "" },
                    curves[force as usize],
                    " at ",
                    place(self.working, beam, node)
                ];
                self.working.define(
                    Quantity::Reaction(node, component),
                    self.working.linear(&reaction),
                    Some(remark),
                );
            }
        }
        Ok(())
    }
}
