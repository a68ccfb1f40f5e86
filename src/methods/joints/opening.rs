//! The steps that come before any unknown is solved for: sways, statics, and fixed-end moments.

use super::subject::Source;
use super::{Unknown, Worksheet};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::methods::end_forces::of_overhang;
use crate::methods::load_terms::{self, Effect};
use crate::methods::spans::loaded;
use crate::methods::statics::free_body::moment_about;
use crate::methods::statics::of_frame::{carried_by, loads_of};
use crate::methods::working::Working;
use crate::methods::working::{Line, Written};
use crate::model::Action;
use crate::model::Load;
use crate::model::frame::End;
use crate::model::frame::Member;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

impl Worksheet<'_> {
    /// What the sways are, and how they and the settlements turn the chords, as sentences.
    pub fn sways_in_words(&mut self) -> Result<Prose> {
        let (model, count) = (self.model, self.model.sways.len());
        let mut words = Prose::default();
        if !self.is_shown_in_full() {
            let members = model.members.len();
            words.push(format!(
                "Of the {members} members, only the first few and the last are shown. "
            ));
        }
        words.push(self.name_lengths());
        let sways = self.shown(0..count).into_iter().map(|sway| {
            let symbol = self.symbol(Unknown::Sway(sway));
            prose![
                self.working.bare_symbol_of(&symbol).formula,
                ", ",
                self.subject.sways[sway].1.clone()
            ]
        });
        let sways: Vec<Prose> = sways.collect();
        let is_strained = matches!(self.subject.source, Source::Frame(own) if own.frame.members.iter().any(|member| !member.free_elongation.is_zero()));
        match count {
            0 if self.subject.is_frame() && is_strained => words
                .push("The joints move only as heat or misfit changes the lengths of the members."),
            0 if self.subject.is_frame() && !model.links.is_empty() => {}
            0 if self.subject.is_frame() => {
                words.push("The members keep their length, so the joints cannot sway.")
            }
            0 => {}
            1 => words.push(prose!["There is one sway: ", sways[0].clone(), "."]),
            _ => {
                words.push(format!("There are {count} sways: "));
                let last = sways.len() - 1;
                (sways.into_iter().enumerate()).for_each(|(index, own)| {
                    words.push(prose![own, if index < last { "; " } else { "." }])
                });
            }
        }
        let chord = |member: usize| &model.members[member].chord;
        let turns = |member: &usize| {
            !chord(*member).as_constant().is_some_and(Value::is_zero)
                && !model.members[*member].is_overhang
        };
        let mut chords = Vec::new();
        for member in self.shown((0..model.members.len()).filter(turns)) {
            let rotation = self.written(chord(member));
            let name = Formula::symbol(&format!(
                "psi_{}",
                self.subject.subscript(End { member, side: 0 })
            ));
            chords.push(name.equals(self.working.in_displacements(&rotation).formula));
        }
        if !chords.is_empty() {
            words.push(prose![
                if count == 0 && !self.subject.is_frame() {
                    ""
                } else {
                    " "
                },
                "The chords turn clockwise by ",
                Prose::list(chords),
                "."
            ]);
        }
        Ok(words)
    }

    /// Gives a letter to each length that is a square root of symbols, unless the problem has one for it.
    fn name_lengths(&mut self) -> Prose {
        let mut lengths: Vec<&Value> = Vec::new();
        for length in self.model.members.iter().map(|member| &member.length) {
            let has_root = length
                .variables()
                .any(|v| v.as_root().is_some() && !v.is_constant());
            let is_new = lengths
                .iter()
                .all(|other| other.primitive() != length.primitive());
            if has_root && is_new && self.working.layout().symbol_for(length).is_none() {
                lengths.push(length);
            }
        }
        let names: Vec<Formula> = lengths
            .into_iter()
            .map(|length| self.working.abbreviate("s", length))
            .collect();
        match names.is_empty() {
            true => Prose::default(),
            false => prose!["For the inclined members, write ", Prose::list(names), ". "],
        }
    }

    /// The end moments other than zero that statics gives.
    pub fn show_known_moments(&mut self) -> Result<()> {
        let model = self.model;
        let ends = (0..model.members.len()).flat_map(End::both);
        let mut known =
            self.shown(ends.filter(|&end| model.known(end).is_some_and(|own| !own.is_zero())));
        known.sort_by_cached_key(|end| !model.members[end.member].is_overhang);
        for end in known {
            let (symbol, joint) = (self.symbol(Unknown::Moment(end)), model.joint_at(end));
            let (link, remark) = match model.members[end.member].is_overhang {
                true => (
                    self.of_overhang(end).ok(),
                    prose!["on the overhang at ", self.subject.place(joint)],
                ),
                false => {
                    let others = model.joints[joint].ends.iter().filter(|own| {
                        **own != end && model.known(**own).is_some_and(|own| !own.is_zero())
                    });
                    let others: Value = others.map(|own| self.moment(*own)).sum();
                    (
                        Some(self.working.linear(&(&model.joints[joint].couple - others))),
                        prose!["joint ", self.subject.place(joint)],
                    )
                }
            };
            let link = link.filter(|own| self.working.check(&own.value, &(&symbol).into()).is_ok());
            let link = link.filter(|own| {
                self.working
                    .with_found(&own.value)
                    .is_ok_and(|(own, _)| self.working.unknowns_in(&own).is_empty())
            });
            self.working
                .find(&symbol, &Vec::from_iter(link), Some(remark))?;
        }
        Ok(())
    }

    /// The moment on `end` of an overhang, from the loads beyond it.
    fn of_overhang(&mut self, end: End) -> Result<Written> {
        Ok(match &self.subject.source {
            Source::Beam(solution, _, spans) => {
                let [moment, _] = of_overhang(self.working, solution, &spans[end.member])?;
                if end.side == 0 { moment } else { -moment }
            }
            Source::Frame(solution) => {
                let (frame, forces) = (solution.frame, loads_of(self.working, solution.frame)?);
                let parts = carried_by(frame, end);
                let pivot = &frame.nodes[self.model.joint_at(end)].position;
                -moment_about(
                    self.working,
                    forces.iter().filter(|own| parts.contains(&own.part)),
                    pivot,
                )
            }
        })
    }

    /// The loads across `member`, with positions from its start, if it is known which they are.
    fn loads_on(&self, member: usize) -> Option<Vec<Load>> {
        match &self.subject.source {
            Source::Beam(solution, _, spans) => Some(
                loaded(self.working, solution.beam, &spans[member])
                    .ok()?
                    .loads,
            ),
            Source::Frame(solution) => Some(solution.frame.members[member].beam.loads.clone()),
        }
    }

    /// Returns the line of each that is not zero.
    pub fn show_fixed_end_moments(&mut self) -> Result<Vec<(End, Line)>> {
        let model = self.model;
        self.working.step("The fixed-end moments");
        let shown =
            self.shown((0..model.members.len()).filter(|&own| !model.members[own].is_overhang));
        let loads: Vec<Load> = shown
            .into_iter()
            .filter_map(|member| self.loads_on(member))
            .flatten()
            .collect();
        let letters = load_terms::letters_in_words(self.working, &loads);
        self.working.introduce(prose![
            "Rotations, and moments on the ends of members, are positive clockwise.",
            letters
        ]);
        self.show_known_moments()?;
        let ends = (0..model.members.len()).flat_map(End::both);
        let loaded =
            self.shown(ends.filter(|&end| {
                model.known(end).is_none() && !model.fixed_end_moment(end).is_zero()
            }));
        let (mut lines, mut across) = (Vec::new(), (None, Vec::new()));
        for end in loaded {
            let (own, truth, far) = (
                &model.members[end.member],
                model.fixed_end_moment(end),
                model.known(end.far()),
            );
            let effect = if far.is_some() {
                Effect::ProppedMoment
            } else {
                Effect::FixedEndMoment
            };
            let loads = self.loads_on(end.member).filter(|_| own.is_uniform);
            let links = loads.map(|loads| {
                load_terms::links(self.working, &loads, &own.length, (effect, end.side))
            });
            let mut links = links.transpose()?.unwrap_or_default();
            let subject = self.subject;
            let is_plain =
                !subject.deforms_in_shear(end.member) && !subject.is_semi_rigid(end.member);
            let mut aside = None;
            if !is_plain && links.first().is_some_and(|own| own.value != *truth)
                || subject.is_deformed(end.member) && far.is_some_and(|own| !own.is_zero())
            {
                (links, aside) = (
                    Vec::new(),
                    Some("from the end rotations as a simple span".into()),
                );
            } else if subject.is_deformed(end.member) {
                aside = load_terms::add_rest(self.working, &mut links, truth, true);
            }
            // A moment at a pinned end is carried over to the fixed one.
            if let Some((known, loads)) = far.filter(|own| !own.is_zero()).zip(links.last()) {
                let carried = (truth - &loads.value).over(known)? * self.moment(end.far());
                let last = links.len() - 1;
                links = vec![
                    links[0].clone().plus(self.working.linear(&carried)),
                    links[last].clone().plus(self.working.substituted(&carried)),
                ];
            }
            if let (Some(last), Source::Frame(solution)) = (links.last_mut(), &self.subject.source)
            {
                if across.0 != Some(end.member) {
                    across = (
                        Some(end.member),
                        show_loads_across(self.working, &solution.frame.members[end.member])?,
                    );
                }
                last.parents.extend(&across.1);
            }
            let remark = match (own.is_uniform, far) {
                (false, _) => Some("by integration".into()),
                (_, Some(moment)) => Some(prose![
                    "pinned at ",
                    self.subject.place(model.joint_at(end.far())),
                    if moment.is_zero() {
                        ""
                    } else {
                        ", with its carry-over"
                    }
                ]),
                _ => None,
            };
            let symbol = self.force_at_end("F", end, &[], truth.clone());
            lines.push((end, self.working.find(&symbol, &links, aside.or(remark))?));
        }
        Ok(lines)
    }
}

/// The part of each oblique load that bends `member`.
fn show_loads_across(working: &mut Working, member: &Member) -> Result<Vec<Line>> {
    let cosine = |load: &Load| member.run.moment_of(&load.direction).over(member.length());
    let mut lines = Vec::new();
    for load in member.loads.iter().filter(|own| !own.is_couple()) {
        let shares = [Some(cosine(load)?), load.projection.clone()]
            .into_iter()
            .flatten();
        let shares: Vec<Written> = shares
            .filter(|own| !own.pow(2).is_one())
            .map(|own| working.signed(&own))
            .collect();
        let size = shares
            .iter()
            .fold(working.written(load.action.size()), |size, share| {
                size.times(share)
            });
        if !shares.is_empty() && !size.value.is_zero() {
            let (letter, kind) = if matches!(load.action, Action::Force { .. }) {
                ("P", Kind::FORCE)
            } else {
                ("w", Kind::INTENSITY)
            };
            let name = Written::new(
                Formula::symbol(&format!("{letter}_{}", member.name)),
                size.value.clone(),
            );
            let value = working.measured(&size.value, kind);
            let remark = prose!["the part across ", Formula::Symbol(member.name.clone())];
            lines.push(working.derive(&[name, size, value], Some(remark))?);
        }
    }
    Ok(lines)
}
