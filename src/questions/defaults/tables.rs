//! How the default results stand on a page: numbers of one kind in one table, and no padding.

use std::ops::Range;

use super::Defaults;
use crate::algebra::extremes::Extremum;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::derivation::{Answer, Quantity, Reading, Summary};
use crate::document::text::{Block, Prose, Topic, prose};
use crate::mechanics::Solved;
use crate::mechanics::frame::{Along, Solution};
use crate::model::units::Kind;
use crate::model::{Component, Field};
use crate::notation::formula::Formula;
use crate::questions::results::summary::Columns;

pub const LARGER_SHEAR: &str = "shear of greatest size";

/// Each shear and tension costs a solve of its member, so a larger frame lists only its moments.
const MOST_MEMBERS_IN_FULL: usize = 60;

/// A reaction, and its place among the findings.
pub struct AtSupport {
    pub node: usize,
    pub component: Component,
    pub finding: usize,
}

impl Defaults<'_, '_> {
    pub fn quantity(&self, finding: usize) -> Option<&Quantity> {
        match &self.results.findings[finding].answer {
            Answer::Quantity(quantity) => Some(quantity),
            _ => None,
        }
    }

    pub fn value_of(&self, finding: usize) -> Option<&Value> {
        Some(&self.quantity(finding)?.expression.value)
    }

    pub fn names(&self, findings: impl IntoIterator<Item = usize>) -> Vec<Name> {
        let findings = findings.into_iter();
        findings
            .map(|own| self.results.findings[own].name.clone())
            .collect()
    }

    /// Whether there are `findings`, and each has nothing to show but its decimals.
    pub fn are_numbers(&self, findings: &[usize]) -> bool {
        let is_number = |own: &Quantity| own.reading.stands_alone && own.reading.value.is_some();
        !findings.is_empty()
            && findings
                .iter()
                .all(|own| self.quantity(*own).is_some_and(is_number))
    }

    /// Neither the results nor the working show it. Programs still get it.
    pub fn leave_off_the_page(&mut self, finding: usize) {
        let names = self.names([finding]);
        (self.evaluator.goals.all).retain(|goal| !names.contains(&goal.name));
        self.results.summarise(finding, Vec::new(), names);
    }

    /// Has a page state `findings` after the first `position` of all.
    pub fn bring(&mut self, position: usize, findings: impl IntoIterator<Item = usize>) {
        let brings = self.names(findings);
        self.results.summaries.push(Summary {
            position,
            brings,
            ..Summary::default()
        });
    }

    pub fn rename(&mut self, finding: usize, meaning: &str) {
        if let Answer::Quantity(quantity) = &mut self.results.findings[finding].answer {
            quantity.reading.meaning = Some(meaning.into());
        }
    }

    /// Calls the `extremes` of `field` along a beam what an engineer does. Of the shears, the larger
    /// is enough, and the least of moments that all sag is of no use.
    pub fn name_extremes(&mut self, field: Field, extremes: &[(Extremum, usize)]) {
        if field == Field::Shear {
            return self.name_shears(extremes);
        }
        for &(sense, finding) in extremes {
            let value = self.value_of(finding);
            match value.and_then(|own| self.evaluator.name_of_extreme(field, sense, own)) {
                Some(Some(words)) => self.rename(finding, words),
                Some(None) => self.leave_off_the_page(finding),
                None => {}
            }
        }
    }

    fn name_shears(&mut self, extremes: &[(Extremum, usize)]) {
        let [(_, greatest), (_, least)] = *extremes else {
            return;
        };
        let sum = self
            .value_of(greatest)
            .zip(self.value_of(least))
            .map(|(one, other)| one + other);
        if let Some(sign) = sum.and_then(|own| self.evaluator.sign_as_loaded(&own)) {
            let [larger, other] = if sign.is_ge() {
                [greatest, least]
            } else {
                [least, greatest]
            };
            self.rename(larger, LARGER_SHEAR);
            let covers = self.names([other]);
            self.results.summarise(other, Vec::new(), covers);
        }
    }

    /// The table of `reactions`, with the `moments` over a beam's supports, if they are all numbers.
    /// Tells whether they are. The balance of a frame follows in any case.
    pub fn tabulate_supports(
        &mut self,
        solved: Solved<'_>,
        reactions: &[AtSupport],
        moments: &[(usize, usize)],
    ) -> bool {
        let all = reactions.iter().map(|own| own.finding);
        let all: Vec<usize> = all.chain(moments.iter().map(|(_, own)| *own)).collect();
        let table = (self.are_numbers(&all))
            .then(|| self.table_of_supports(solved, reactions, moments))
            .flatten();
        let balance = match solved {
            Solved::Frame(solution) => self.balance(solution, reactions).unwrap_or_default(),
            Solved::Beam(_) => Vec::new(),
        };
        let (Some(first), Some(last)) = (reactions.first(), reactions.last()) else {
            return false;
        };
        let Some(table) = table else {
            self.results
                .summarise(last.finding + 1, balance, Vec::new());
            return false;
        };
        let covers = self.names(all);
        (self.results).summarise(first.finding, [vec![table], balance].concat(), covers);
        true
    }

    fn table_of_supports(
        &self,
        solved: Solved<'_>,
        reactions: &[AtSupport],
        moments: &[(usize, usize)],
    ) -> Option<Block> {
        let mut nodes: Vec<usize> = reactions.iter().map(|own| own.node).collect();
        nodes.dedup();
        let (mut table, context) = (Columns::default(), self.context);
        let scale = |kind| context.scale(Some(kind), None);
        let name = |node: &usize| match solved {
            Solved::Frame(own) => Formula::Symbol(own.frame.nodes[*node].name.clone()).into(),
            Solved::Beam(own) => match &own.beam.nodes[*node].name {
                Some(name) => Formula::Symbol(name.clone()).into(),
                None => Prose::from(own.beam.subscript(*node)),
            },
        };
        table.words("Support", nodes.iter().map(name));
        let mut words = ["Horizontal ", "Vertical ", "Moment "];
        if let Solved::Beam(own) = solved {
            let positions = nodes
                .iter()
                .map(|node| Some(own.beam.nodes[*node].position.clone()));
            let positions: Vec<_> = positions.collect();
            table.numbers(
                Formula::symbol("x"),
                &positions,
                &scale(Kind::LENGTH),
                self.evaluator,
            )?;
            words = ["Horizontal ", "Reaction ", "Reaction moment "];
        }
        let components = [
            (Component::Horizontal, Kind::FORCE),
            (Component::Vertical, Kind::FORCE),
            (Component::Rotation, Kind::MOMENT),
        ];
        for ((component, kind), words) in components.into_iter().zip(words) {
            let values = nodes.iter().map(|node| {
                let mut all = reactions.iter();
                let own = all.find(|own| own.node == *node && own.component == component)?;
                self.value_of(own.finding).cloned()
            });
            let head = prose![words, Formula::symbol(component.letter())];
            table.numbers(head, &Vec::from_iter(values), &scale(kind), self.evaluator)?;
        }
        let values = nodes.iter().map(|node| {
            let (_, finding) = moments.iter().find(|(own, _)| own == node)?;
            self.value_of(*finding).cloned()
        });
        let values = Vec::from_iter(values);
        table.numbers(
            "Bending moment",
            &values,
            &scale(Kind::MOMENT),
            self.evaluator,
        )?;
        Some(table.table(None))
    }

    /// Shows those of `findings` that are on the page after the first `position` of all, in a table
    /// if they are numbers.
    pub fn tabulate_design_values(&mut self, position: usize, findings: Range<usize>) {
        let is_covered = |finding: &usize| {
            let name = &self.results.findings[*finding].name;
            self.results
                .summaries
                .iter()
                .any(|own| own.covers.contains(name))
        };
        let shown: Vec<usize> = findings.filter(|own| !is_covered(own)).collect();
        if !self.are_numbers(&shown) {
            return self.bring(position, shown);
        }
        let (mut columns, mut zeros): ([Vec<Prose>; 3], Vec<Formula>) = Default::default();
        for &index in &shown {
            let finding = &self.results.findings[index];
            let Some(Reading {
                value: Some(value),
                meaning,
                place,
                ..
            }) = self.quantity(index).map(|own| &own.reading)
            else {
                continue;
            };
            if self.contraflexures.contains(&index) {
                zeros.push(value.measured());
                continue;
            }
            let meaning = meaning.as_ref().or(finding.meaning.as_ref());
            let label = finding.label.clone();
            columns[0].push(meaning.cloned().unwrap_or_default().capitalised());
            columns[1].push(label.compared(value.sign, value.measured()).into());
            columns[2].push(place.clone().unwrap_or_default());
        }
        if let Some(first) = zeros.first_mut() {
            *first = Formula::symbol("x").equals(first.clone());
            columns[0].push("Contraflexure".into());
            columns[1].push(Formula::symbol("M").equals(Formula::integer(0)).into());
            columns[2].push(prose!["at ", Prose::list(zeros)]);
        }
        let mut table = Columns::default();
        for (head, cells) in ["Design value", "Value", "Where"].into_iter().zip(columns) {
            table.words(head, cells);
        }
        let covers = self.names(shown);
        self.results
            .summarise(position, vec![table.table(None)], covers);
    }

    /// Shows the end `moments` of a frame with its shears and tensions, if they are numbers.
    pub fn tabulate_end_forces(&mut self, solution: &Solution<'_>, moments: Range<usize>) {
        let findings: Vec<usize> = moments.clone().collect();
        let is_numeric = findings.is_empty() || self.are_numbers(&findings);
        if is_numeric && let Some(table) = self.table_of_end_forces(solution) {
            let covers = self.names(findings);
            self.results
                .tabulate(moments.start, Some(Topic::EndForces), vec![table], covers);
        }
    }

    fn table_of_end_forces(&self, solution: &Solution<'_>) -> Option<Block> {
        self.context.problem.reads_in_decimals().then_some(())?;
        let (members, known) = (&solution.frame.members, self.context.problem.assumptions());
        let mut table = Columns::default();
        table.words(
            "Member",
            members
                .iter()
                .map(|own| Formula::Symbol(own.name.clone()).into()),
        );
        let read = |member: usize, along: Option<Along>, end: usize| {
            (members.len() <= MOST_MEMBERS_IN_FULL).then_some(())?;
            let position = members[member].length() * Value::from(end as i64);
            let reading = solution.at(member, &along?, &position, known).ok()?;
            Some(if end == 0 {
                reading.right
            } else {
                reading.left
            })
        };
        let moment = |member: usize, end: usize| Some(solution.end_moments[member][end].clone());
        let shear = |member, end| read(member, Some(Along::Field(Field::Shear)), end);
        let tension =
            |member, end| read(member, solution.density(member).ok().map(Along::Axial), end);
        type Force<'a> = &'a dyn Fn(usize, usize) -> Option<Value>;
        let forces: [(&str, Force<'_>); 3] = [("M", &moment), ("V", &shear), ("N", &tension)];
        let mut units = Vec::new();
        for ((letter, force), kind) in
            forces
                .into_iter()
                .zip([Kind::MOMENT, Kind::FORCE, Kind::FORCE])
        {
            let [start, end] =
                [0, 1].map(|end| Vec::from_iter((0..members.len()).map(|m| force(m, end))));
            // The units go into the caption, so that the table fits across a page.
            let mut scale = self.context.scale(Some(kind), None);
            units.extend(scale.unit.take().map(|own| own.in_words()));
            let head = |words: &str| prose![Formula::symbol(letter), words];
            if letter == "N" && start == end {
                table.numbers(head(""), &start, &scale, self.evaluator)?;
                continue;
            }
            table.numbers(head(" at start"), &start, &scale, self.evaluator)?;
            table.numbers(head(" at end"), &end, &scale, self.evaluator)?;
        }
        let units = match &units[..] {
            [moment, force, _] => format!(", in {moment} and {force}"),
            _ => String::new(),
        };
        let caption = format!("End forces{units}. Moments are clockwise on the member.");
        Some(table.table(Some(caption.into())))
    }

    /// Shows how each node moves in place of `findings`, if those are numbers.
    pub fn tabulate_displacements(
        &mut self,
        solution: &Solution<'_>,
        position: usize,
        findings: Vec<usize>,
    ) {
        let table = || {
            let nodes = solution.frame.nodes.iter().zip(&solution.translations);
            let moved: Vec<_> = nodes
                .filter(|(_, own)| !own.right.is_zero() || !own.up.is_zero())
                .collect();
            (!moved.is_empty()).then_some(())?;
            let mut table = Columns::default();
            table.words(
                "Node",
                moved
                    .iter()
                    .map(|(own, _)| Formula::Symbol(own.name.clone()).into()),
            );
            let sways = moved.iter().map(|(_, own)| own.right.clone());
            let drops = moved
                .iter()
                .map(|(_, own)| self.context.signed(Field::Deflection, -&own.up));
            let scale = self.context.scale_of_field(Field::Deflection);
            for (words, letter, values) in [
                ("Sway ", "Delta", Vec::from_iter(sways.map(Some))),
                ("Deflection ", "y", Vec::from_iter(drops.map(Some))),
            ] {
                if values.iter().flatten().all(Value::is_zero) {
                    continue;
                }
                table.numbers(
                    prose![words, Formula::symbol(letter)],
                    &values,
                    &scale,
                    self.evaluator,
                )?;
            }
            Some(table.table(None))
        };
        if let Some(table) = self.are_numbers(&findings).then(table).flatten() {
            let covers = self.names(findings);
            self.results.summarise(position, vec![table], covers);
        }
    }
}
