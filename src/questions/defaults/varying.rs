//! The default results under patterned loads and trains: tables of design values.
//!
//! Programs get the extremes over the whole structure and the envelopes. A page gives the worst for
//! each support and span, or each member, in place of those.

use super::Defaults;
use super::worst::{Over, Range, Worst, values_of};
use crate::algebra::extremes::Extremum;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, prose};
use crate::mechanics::frame::Along;
use crate::mechanics::{Solved, beam, frame};
use crate::methods::goals::{Quantity, Target};
use crate::model::frame::End;
use crate::model::units::Kind;
use crate::model::{Component, Field};
use crate::notation::formula::Formula;
use crate::questions::results::summary::Columns;

/// Each row costs several searches, and a longer table is no use on a page.
const MOST_ROWS: usize = 40;

/// The worst at one support of a beam.
struct AtSupport {
    node: usize,
    hogging: Worst,
    /// Of the greatest size, on each side that is on the beam.
    shears: [Option<Worst>; 2],
    reaction: Option<Range>,
}

/// Tables, and the values in them, each after the letter that the names of its kind start with.
type Tables = (Vec<Block>, Vec<(&'static str, Value)>);

impl Defaults<'_, '_> {
    pub fn add_varying_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let (first, goals) = (self.results.findings.len(), self.evaluator.goals.all.len());
        self.add_reactions(Solved::Beam(solution))?;
        self.add_patterned_results(solution)?;
        let tables = self.tables_of_beam(solution);
        self.show_in_place_of(first, tables);

        // With a train, the working is that of the greatest moments. With patterns, it is that of
        // the support moments, from which a reader gets the rest.
        let beam = solution.beam;
        let mut own = self.evaluator.goals.all.split_off(goals);
        let is_moment = |quantity: &Option<Quantity>| {
            matches!(
                quantity,
                Some(Quantity::Field {
                    field: Field::Moment,
                    ..
                })
            )
        };
        own.retain(|goal| goal.stops.iter().any(|stop| is_moment(&stop.quantity)));
        self.evaluator.goals.all.extend(own);
        for node in beam.supports() {
            let quantity = Quantity::field(0, Field::Moment, &beam.nodes[node].position);
            let [left, right] = [Side::Left, Side::Right]
                .map(|side| solution.value_at(node, Some(side), Field::Moment));
            if left == right {
                let name = format!("M_{}", beam.subscript(node));
                self.derive(&name, quantity, self.context.signed(Field::Moment, left));
            }
            if beam.supports().count() <= 2 && !beam.nodes[node].support.vertical.is_free() {
                let quantity = Quantity::Reaction(node, Component::Vertical);
                self.derive(
                    &format!("R_{}", beam.subscript(node)),
                    quantity,
                    solution.reaction(node),
                );
            }
        }
        Ok(())
    }

    /// Has the working derive `quantity`, unless it is zero or a train bears on it.
    fn derive(&mut self, name: &str, quantity: Quantity, value: Value) {
        self.evaluator.start_statement();
        let value = self.evaluator.read(quantity, value);
        let name = Name::new(name);
        if !value.is_zero()
            && self.context.refuse_if_moving(&value).is_ok()
            && !self.evaluator.names.contains(&name)
        {
            self.evaluator.add_goal(&name, Target::Result(value));
        }
    }

    /// Shows `tables` in place of those findings from the `first` on that they hold, and then the others.
    fn show_in_place_of(&mut self, first: usize, tables: Option<Tables>) {
        let all = first..self.results.findings.len();
        if let Some((blocks, values)) = tables {
            let is_held = |finding: &usize| {
                let name = self.results.findings[*finding].name.as_str();
                let value = self
                    .value_of(*finding)
                    .and_then(|own| self.evaluator.at_given_numbers(own).ok());
                values
                    .iter()
                    .any(|(letter, own)| name.starts_with(letter) && Some(own) == value.as_ref())
            };
            let covers = self.names(all.clone().filter(is_held));
            self.results.summarise(first, blocks, covers);
        }
        self.tabulate_design_values(first, all);
    }

    /// `None` unless every entry is a number.
    fn tables_of_beam(&mut self, solution: &beam::Solution<'_>) -> Option<Tables> {
        let (beam, context) = (solution.beam, self.context);
        (beam.supports().count() <= MOST_ROWS).then_some(())?;
        let (sagging, hogging) = match context.problem.signs.of(Field::Moment).is_one() {
            true => (Extremum::Greatest, Extremum::Least),
            false => (Extremum::Least, Extremum::Greatest),
        };
        let mut supports = Vec::new();
        for node in beam.supports() {
            let beside = |side, field| {
                Some(context.signed(field, solution.value(&solution.beside(node, side, field)?)))
            };
            let moments = [Side::Left, Side::Right].map(|side| beside(side, Field::Moment));
            let moments: Vec<Value> = moments.into_iter().flatten().collect();
            let (place, mut shears) = (&beam.nodes[node].position, [None, None]);
            // A force right over the support is on the far side of each cut.
            for (shear, [side, far]) in shears
                .iter_mut()
                .zip([[Side::Left, Side::Right], [Side::Right, Side::Left]])
            {
                if let Some(value) = beside(side, Field::Shear) {
                    let range = self.range(&value, &Over::OneSection(Some((place, far))))?;
                    *shear = Some(self.larger(range).filter(|own| own.value.is_constant())?);
                }
            }
            supports.push(AtSupport {
                node,
                hogging: self.worst(&moments, hogging, &Over::OneSection(None))?,
                shears,
                reaction: match beam.nodes[node].support.vertical.is_free() {
                    true => None,
                    false => Some(self.range(&solution.reaction(node), &Over::OneSection(None))?),
                },
            });
        }
        let held = beam
            .nodes
            .iter()
            .filter(|node| !node.support.vertical.is_free());
        let held: Vec<&Value> = held.map(|node| &node.position).collect();
        let mut spans = Vec::new();
        for ends in held.array_windows() {
            let inside = context.standing.with_between(&Value::coordinate(), *ends);
            let moment =
                context.signed(Field::Moment, solution.along(Field::Moment, &inside).ok()?);
            spans.push(self.worst(&[moment], sagging, &Over::Sections(*ends))?);
        }

        let mut table = Columns::default();
        table.words(
            "Support",
            supports.iter().map(|own| match &beam.nodes[own.node].name {
                Some(name) => Formula::Symbol(name.clone()).into(),
                None => Prose::from(beam.subscript(own.node)),
            }),
        );
        let moments: Vec<Option<Worst>> = supports
            .iter()
            .map(|own| Some(own.hogging.clone()))
            .collect();
        if values(&moments).flatten().any(|own| !own.is_zero()) {
            let head = (prose!["Hogging ", Formula::symbol("M")], Kind::MOMENT);
            self.column_of_values(&mut table, head, values(&moments))?;
            self.columns_of_loads(&mut table, &moments)?;
        }
        let mut held: Vec<_> = values(&moments).flatten().map(|own| ("M", own)).collect();
        for (side, words) in [" left", " right"].into_iter().enumerate() {
            let shears: Vec<Option<Worst>> = supports
                .iter()
                .map(|own| own.shears[side].clone())
                .collect();
            self.column_of_values(
                &mut table,
                (prose![Formula::symbol("V"), words], Kind::FORCE),
                values(&shears),
            )?;
            held.extend(values(&shears).flatten().map(|own| ("V", own)));
        }
        let reactions = supports
            .iter()
            .map(|own| own.reaction.as_ref().map(values_of));
        self.column_of_ranges(
            &mut table,
            (Formula::symbol("R"), Kind::FORCE),
            reactions.clone(),
        )?;
        held.extend(reactions.flatten().flatten().map(|own| ("R", own)));

        let mut blocks = vec![table.table(self.caption("Design values at the supports"))];
        held.extend(spans.iter().map(|own| ("M", own.value.clone())));
        if !spans.is_empty() {
            let names = (1..=spans.len())
                .map(|own| own.to_string().into())
                .collect();
            let table = self.table_of_peaks(("Span", names), "Sagging ", spans)?;
            blocks.push(table.table(self.caption("Design values in the spans")));
        }
        Some((blocks, held))
    }

    /// A row for each of the `peaks` of moment, with its section and its loads.
    fn table_of_peaks(
        &self,
        (noun, names): (&str, Vec<Prose>),
        words: &str,
        peaks: Vec<Worst>,
    ) -> Option<Columns> {
        let (mut table, peaks) = (
            Columns::default(),
            Vec::from_iter(peaks.into_iter().map(Some)),
        );
        table.words(noun, names);
        self.column_of_values(
            &mut table,
            (prose![words, Formula::symbol("M")], Kind::MOMENT),
            values(&peaks),
        )?;
        let places = peaks.iter().map(|own| own.as_ref()?.at.clone());
        self.column_of_values(
            &mut table,
            (prose!["at ", Formula::symbol("x")], Kind::LENGTH),
            places,
        )?;
        self.columns_of_loads(&mut table, &peaks)?;
        Some(table)
    }

    fn caption(&self, words: &str) -> Option<Prose> {
        Some(format!("{words}.").into())
    }

    pub fn add_varying_frame_results(&mut self, solution: &frame::Solution<'_>) -> Result<()> {
        let (first, goals) = (self.results.findings.len(), self.evaluator.goals.all.len());
        self.add_reactions(Solved::Frame(solution))?;
        self.add_displacements(solution, &solution.frame.kinematics.freedoms)?;
        self.add_moments_in_members(solution)?;
        let mut tables = self.tables_of_frame(solution);
        match &mut tables {
            // The tables have the moments at the ends of the members and between them.
            Some((_, held)) => {
                held.extend((first..self.results.findings.len()).filter_map(|own| {
                    Some((
                        "M",
                        self.evaluator.at_given_numbers(self.value_of(own)?).ok()?,
                    ))
                }))
            }
            None => self.add_end_moments(solution)?,
        }
        self.show_in_place_of(first, tables);
        self.evaluator.goals.all.truncate(goals);
        for (member, moments) in solution.end_moments.iter().enumerate() {
            for (side, moment) in moments.iter().enumerate() {
                let end = End { member, side };
                let name = format!("M_{}", solution.frame.subscript(end));
                self.derive(&name, Quantity::EndMoment(end), moment.clone());
            }
        }
        Ok(())
    }

    fn tables_of_frame(&mut self, solution: &frame::Solution<'_>) -> Option<Tables> {
        let (frame, context, here) = (solution.frame, self.context, &Over::OneSection(None));
        (frame.members.len() <= MOST_ROWS).then_some(())?;
        let named = |name: &Name| Prose::from(Formula::Symbol(name.clone()));
        let (mut supports, mut held) = (Columns::default(), Vec::new());
        supports.words(
            "Support",
            frame.supports().map(|node| named(&frame.nodes[node].name)),
        );
        for (component, kind) in [
            (Component::Horizontal, Kind::FORCE),
            (Component::Vertical, Kind::FORCE),
            (Component::Rotation, Kind::MOMENT),
        ] {
            let mut ranges = Vec::new();
            for node in frame.supports() {
                ranges.push(
                    match frame.nodes[node]
                        .support
                        .components()
                        .any(|own| own == component)
                    {
                        true => Some(values_of(&self.range(
                            &Solved::Frame(solution).reaction(node, component).ok()?,
                            here,
                        )?)),
                        false => None,
                    },
                );
            }
            held.extend(
                ranges
                    .iter()
                    .flatten()
                    .flatten()
                    .map(|own| (component.letter(), own.clone())),
            );
            self.column_of_ranges(
                &mut supports,
                (Formula::symbol(component.letter()), kind),
                ranges,
            )?;
        }

        let (mut moments, mut shears, mut tensions) = (Vec::new(), Vec::new(), Vec::new());
        let (mut labels, mut loaded, mut peaks): ([Vec<Prose>; 2], _, _) =
            (Default::default(), Vec::new(), Vec::new());
        for (index, member) in frame.members.iter().enumerate() {
            let ends = [&Value::zero(), member.length()];
            for (side, position) in ends.into_iter().enumerate() {
                labels[0].push(if side == 0 {
                    named(&member.name)
                } else {
                    Prose::default()
                });
                labels[1].push(named(&frame.nodes[member.nodes[side]].name));
                moments.push(self.range(&solution.end_moments[index][side], here)?);
                let mut force = |along: Option<Along>| {
                    let reading = solution
                        .at(index, &along?, position, context.problem.assumptions())
                        .ok()?;
                    Some(values_of(
                        &self.range(&reading.on([Side::Right, Side::Left][side]), here)?,
                    ))
                };
                shears.push(force(Some(Along::Field(Field::Shear))));
                tensions.push(force(solution.density(index).ok().map(Along::Axial)));
            }
            if !member.beam.loads.is_empty() {
                let inside = context.standing.with_between(&Value::coordinate(), ends);
                let moment = Solved::Frame(solution)
                    .along(index, Field::Moment, &inside)
                    .ok()?;
                for peak in self.range(
                    &context.signed(Field::Moment, moment),
                    &Over::Sections(ends),
                )? {
                    let length = self.evaluator.given.put_into(member.length()).ok()?;
                    if peak
                        .at
                        .as_ref()
                        .is_some_and(|at| !at.is_zero() && *at != length)
                    {
                        loaded.push(named(&member.name));
                        peaks.push(peak);
                    }
                }
            }
        }
        let (mut ends, [members, nodes]) = (Columns::default(), labels);
        ends.words("Member", members);
        ends.words("At", nodes);
        let ranges = moments.iter().map(|own| Some(values_of(own)));
        self.column_of_ranges(&mut ends, (Formula::symbol("M"), Kind::MOMENT), ranges)?;
        let larger: Vec<Option<Worst>> = moments.into_iter().map(|own| self.larger(own)).collect();
        self.columns_of_loads(&mut ends, &larger)?;
        self.column_of_ranges(&mut ends, (Formula::symbol("V"), Kind::FORCE), shears)?;
        self.column_of_ranges(&mut ends, (Formula::symbol("N"), Kind::FORCE), tensions)?;
        let words = "End forces. Moments are clockwise on the member, and the loaded members give the larger";
        let mut blocks = vec![
            supports.table(self.caption("Reactions")),
            ends.table(self.caption(words)),
        ];
        if !peaks.is_empty() {
            let table = self.table_of_peaks(("Member", loaded), "Extreme ", peaks)?;
            blocks.push(table.table(self.caption("Moments between the ends")));
        }
        Some((blocks, held))
    }
}

fn values(all: &[Option<Worst>]) -> impl Iterator<Item = Option<Value>> {
    all.iter()
        .map(|own| own.as_ref().map(|own| own.value.clone()))
}
