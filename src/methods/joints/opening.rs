//! The steps that come before any unknown is solved for: sways, statics, and fixed-end moments.

use super::{Unknown, Worksheet};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, prose};
use crate::model::frame::End;

impl Worksheet<'_> {
    /// The independent sways, and how they and the settlements turn the chords.
    pub fn show_sways(&mut self) -> Result<()> {
        let (model, count) = (self.model, self.model.sways.len());
        self.working.step("The movements of the joints");
        if !self.is_shown_in_full() {
            self.working.say(format!(
                "There are {} members, so from here on only the first few and the last of each long list are shown.",
                model.members.len()
            ));
        }
        self.name_lengths();
        let but = match model.members.iter().any(|member| member.is_overhang) {
            true => ", apart from those of overhangs, which statics solves",
            false => "",
        };
        let leaves = match count {
            0 => format!("no sway{but}."),
            1 => format!("one sway{but}:"),
            _ => format!("{count} independent sways{but}:"),
        };
        self.working.say(match self.subject.is_frame() {
            true => format!(
                "Members keep their length. With the supports, that leaves the joints {leaves}"
            ),
            false => format!(
                "A joint that is free to deflect is said to sway. The supports leave {leaves}"
            ),
        });
        let sways = self.shown(0..count).into_iter().map(|sway| {
            let symbol = self.symbol(Unknown::Sway(sway)).into();
            prose![
                self.working.formula(&symbol),
                ", ",
                self.subject.sways[sway].1.clone()
            ]
        });
        let sways: Vec<Prose> = sways.collect();
        if !sways.is_empty() {
            self.working.add(Block::List(sways));
        }

        let chord = |member: usize| &model.members[member].chord;
        let turns = |member: &usize| !chord(*member).as_constant().is_some_and(Value::is_zero);
        let mut chords = Vec::new();
        for member in self.shown((0..model.members.len()).filter(turns)) {
            let (rotation, values) = (self.written(chord(member)), &self.subject.values);
            let symbol = self.at_end("psi", End { member, side: 0 }, || chord(member).at(values));
            chords.push((symbol.into(), rotation));
        }
        if !chords.is_empty() {
            self.working.say("These chords turn, clockwise:");
        }
        self.show_values(&chords)
    }

    /// Gives a letter to each length that is a square root of symbols.
    fn name_lengths(&mut self) {
        let mut lengths: Vec<&Value> = Vec::new();
        for length in self.model.members.iter().map(|member| &member.length) {
            let has_root = length
                .variables()
                .any(|v| v.as_root().is_some() && !v.is_constant());
            if has_root
                && lengths
                    .iter()
                    .all(|other| other.primitive() != length.primitive())
            {
                lengths.push(length);
            }
        }
        lengths.retain(|length| self.working.layout().symbol_for(length).is_none());
        if !lengths.is_empty() {
            self.working
                .say("For the lengths of the inclined members, write");
        }
        for length in lengths {
            self.working.abbreviate("s", length);
        }
    }

    /// The end moments that statics gives, if it gives any.
    pub fn show_known_moments(&mut self) -> Result<()> {
        let model = self.model;
        let ends = (0..model.members.len()).flat_map(End::both);
        let known = self.shown(ends.filter_map(|end| Some((end, model.known(end)?))));
        if !known.is_empty() {
            self.working.say("Statics gives these end moments:");
        }
        for (end, value) in known {
            let remark = match model.members[end.member].is_overhang {
                true => "overhang".into(),
                false => prose!["free to turn at ", self.subject.place(model.joint_at(end))],
            };
            let symbol = self.moment(end);
            self.working
                .show(self.working.equation(&symbol, value)?.remarked(remark));
        }
        Ok(())
    }

    pub fn show_fixed_end_moments(&mut self) -> Result<()> {
        self.working.step("The fixed-end moments");
        self.show_known_moments()?;
        let held = |end: End| self.model.fixed_end_moment(end);
        let ends = (0..self.model.members.len()).flat_map(End::both);
        let loaded = ends.filter(|&end| self.model.known(end).is_none() && !held(end).is_zero());
        let loaded = self.shown(loaded.map(|end| (end, held(end))));
        if loaded.is_empty() {
            self.working
                .say("With the joints locked, the loads leave every other end without a moment.");
            return Ok(());
        }
        self.working.say("With the joints locked, the series of each member under its loads gives these moments, and zero at any other end:");
        for (end, value) in loaded {
            let symbol = self.at_end("F", end, || value.clone()).into();
            let mut equation = self.working.equation(&symbol, value)?;
            if self.model.known(end.far()).is_some() {
                equation = equation.remarked("far end free to turn");
            }
            self.working.show(equation);
        }
        Ok(())
    }
}
