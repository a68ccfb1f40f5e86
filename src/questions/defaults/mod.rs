//! The results of a problem that asks for none.

mod balance;
mod bars;
mod beam;
mod curves;
mod design_values;
mod elastica;
mod frame;
mod repeated;
mod spans;
mod spectrum;
mod tables;
mod varying;
mod worst;

use self::design_values::Effect;
use self::tables::AtSupport;
use super::Asked;
use super::context::Context;
use super::evaluator::Evaluator;
use super::measure::Scale;
use super::results::Results;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Fault, Result};
use crate::document::text::{Block, Inline, Prose, prose};
use crate::mechanics::Solution;
use crate::mechanics::Solved;
use crate::methods::goals::{Quantity, Target};
use crate::model::units::Kind;
use crate::model::{Component, Field, Loading, SupportPlace};
use crate::notation::formula::Formula;
use crate::syntax::tree::Function;

struct Defaults<'e, 'a> {
    context: &'a Context<'a>,
    evaluator: &'e mut Evaluator<'a>,
    results: &'e mut Results<'a>,
    has_left_out_extremes: bool,
    /// The places among the findings of the points of contraflexure.
    contraflexures: Vec<usize>,
}

pub fn add<'a>(evaluator: &mut Evaluator<'a>, results: &mut Results<'a>) -> Result<()> {
    let combinations = evaluator
        .context
        .problem
        .cases
        .every_combination()
        .collect();
    let is_at_rest = Defaults::new(evaluator, results).has_only_modes();
    let asked = if is_at_rest {
        Asked::default()
    } else {
        Asked::ALL
    };
    under_each((combinations, asked), evaluator, results, |own| {
        match own.evaluator.solution() {
            _ if is_at_rest => Ok(()),
            Solution::Elastica(solution) => own.add_elastica_results(solution),
            Solution::Frame(solution) if own.evaluator.is_patterned() => {
                own.add_varying_frame_results(solution)
            }
            Solution::Beam(solution) if own.evaluator.is_patterned() => {
                own.add_varying_beam_results(solution)
            }
            Solution::Frame(solution) => own.add_frame_results(solution),
            Solution::Beam(solution) => own.add_beam_results(solution),
            Solution::RepeatedSpans(solution) => own.add_results_for_any_number(solution),
        }?;
        own.add_modes()
    })
}

/// Those of the default results that are reactions.
pub fn add_reactions<'a>(evaluator: &mut Evaluator<'a>, results: &mut Results<'a>) -> Result<()> {
    let loadings = evaluator.under.loadings.clone();
    under_each(
        (loadings, Asked::by(Function::Reaction)),
        evaluator,
        results,
        |own| match own.evaluator.solution() {
            Solution::Elastica(solution) => own.add_elastica_reactions(solution),
            Solution::Frame(solution) => own.add_table_of_reactions(Solved::Frame(solution)),
            Solution::Beam(solution) => own.add_table_of_reactions(Solved::Beam(solution)),
            Solution::RepeatedSpans(solution) => own.add_reactions_for_any_number(solution),
        },
    )
}

/// Has `add` give its results under each of `loadings`, or else with every load acting once.
fn under_each<'a>(
    (loadings, asked): (Vec<Loading>, Asked),
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
    add: impl Fn(&mut Defaults<'_, 'a>) -> Result<()>,
) -> Result<()> {
    let mut own = Defaults::new(evaluator, results);
    // Each note once, with the loadings that it is of.
    let mut notes: Vec<(Prose, Vec<String>)> = Vec::new();
    let each = loadings.iter().map(|loading| vec![*loading]);
    for loading in each.chain(loadings.is_empty().then(Vec::new)) {
        own.evaluator.start_statement();
        own.evaluator.under.start(loading);
        own.evaluator.begin_reading(asked)?;
        let (cases, loading) = (&own.context.problem.cases, own.evaluator.under.loading());
        if !cases.is_empty() {
            let heading = Block::Paragraph(format!("{}:", cases.heading(loading)).into());
            own.results
                .summarise(own.results.findings.len(), vec![heading], Vec::new());
        }
        let earlier = own.results.notes.len();
        add(&mut own)?;
        for note in own.results.notes.split_off(earlier) {
            let names = loading.map(|own| cases.name(own).to_string());
            match notes.iter_mut().find(|(other, _)| *other == note) {
                Some((_, all)) => all.extend(names),
                None => notes.push((note, Vec::from_iter(names))),
            }
        }
    }
    let notes = notes
        .into_iter()
        .map(|(note, names)| match names.len() < loadings.len() {
            true => prose!["Under ", Prose::list(names), ". ", note],
            false => note,
        });
    own.results.notes.extend(notes);
    Ok(())
}

impl<'e, 'a> Defaults<'e, 'a> {
    fn new(evaluator: &'e mut Evaluator<'a>, results: &'e mut Results<'a>) -> Self {
        Self {
            context: evaluator.context,
            evaluator,
            results,
            has_left_out_extremes: false,
            contraflexures: Vec::new(),
        }
    }

    fn add_table_of_reactions(&mut self, solved: Solved<'_>) -> Result<()> {
        let reactions = self.add_reactions(solved)?;
        self.tabulate_supports(solved, &reactions, &[]);
        Ok(())
    }

    /// Each reaction, or its extremes if it differs from one pattern of loads to another.
    fn add_reactions(&mut self, solved: Solved<'_>) -> Result<Vec<AtSupport>> {
        let (mut added, mut is_undetermined) = (Vec::new(), false);
        for reaction in self.context.problem.structure.reactions() {
            let (noun, kind) = match (reaction.component, solved) {
                (Component::Vertical, Solved::Beam(_)) => ("reaction", Kind::FORCE),
                (Component::Vertical, Solved::Frame(_)) => ("vertical reaction", Kind::FORCE),
                (Component::Horizontal, _) => ("horizontal reaction", Kind::FORCE),
                (Component::Rotation, _) => ("reaction moment", Kind::MOMENT),
            };
            let place = match &reaction.place {
                SupportPlace::Named(name) => Formula::Symbol(name.clone()),
                SupportPlace::At(position) => {
                    Formula::symbol("x").equals(self.context.layout.formula(position))
                }
            };
            let words = prose![noun, " at ", place];
            let value = solved.reaction(reaction.node, reaction.component);
            match value.and_then(|own| self.evaluator.loaded(own)) {
                Ok(value) if self.context.refuse_if_patterned(&value).is_err() => {
                    self.add_default_extremes(&Effect {
                        value,
                        call: reaction.call(),
                        stem: reaction.name,
                        words,
                        kind,
                        length: solved.length(0).clone(),
                    })?;
                }
                // The note on a beam's axial force tells of these too.
                Err(refusal)
                    if refusal.fault != Fault::Internal
                        && reaction.component == Component::Horizontal
                        && matches!(solved, Solved::Beam(_)) => {}
                value => {
                    is_undetermined |= value.is_err() && matches!(solved, Solved::Frame(_));
                    let quantity = Quantity::Reaction(reaction.node, reaction.component);
                    let value = value.map(|own| self.evaluator.read(quantity, own));
                    let finding = self.results.findings.len();
                    self.add_default(&reaction.name, words, kind, value)?;
                    added.extend(
                        (finding < self.results.findings.len()).then_some(AtSupport {
                            node: reaction.node,
                            component: reaction.component,
                            finding,
                        }),
                    );
                }
            }
        }
        if is_undetermined {
            self.offer_axial_stiffness("For what rigid members leave undetermined");
        }
        if let Solved::Beam(own) = solved
            && let Some(Err(refusal)) = (own
                .beam
                .supports()
                .map(|node| own.horizontal_reaction(node)))
            .find(Result::is_err)
        {
            if refusal.fault == Fault::Internal {
                return Err(refusal);
            }
            self.offer_axial_stiffness("This beam is rigid, and is held along its axis in more than one place. For its axial force and the horizontal reactions that this leaves out");
        }
        Ok(added)
    }

    fn offer_axial_stiffness(&mut self, purpose: &str) {
        let note = prose![
            purpose,
            ", add the line ",
            Inline::Code("axial stiffness EA".to_owned()),
            "."
        ];
        if !self.results.notes.contains(&note) {
            self.results.notes.push(note);
        }
    }

    /// Adds a default result. One that cannot be given is left out with a note.
    fn add_default(
        &mut self,
        name: &str,
        meaning: Prose,
        kind: Kind,
        value: Result<Value>,
    ) -> Result<()> {
        self.add_labelled(name, None, meaning, kind, value)
    }

    /// Adds `field` as a function of `x`.
    fn add_curve(&mut self, field: Field, curve: Result<Value>) -> Result<()> {
        let label = self.context.curve_label(field, vec![Formula::symbol("x")]);
        let name = field.name();
        self.add_labelled(name, Some(label), name.into(), field.into(), curve)
    }

    fn add_contraflexure(&mut self, name: &str, position: Value) -> Result<()> {
        let (scale, first) = (
            self.context.scale(Some(Kind::LENGTH), None),
            self.results.findings.len(),
        );
        self.add_scaled(
            name,
            None,
            "point of contraflexure".into(),
            scale,
            Ok(position),
        )?;
        self.contraflexures
            .extend(first..self.results.findings.len());
        Ok(())
    }

    /// A `label` stands for the name on the page. A length is a displacement.
    fn add_labelled(
        &mut self,
        name: &str,
        label: Option<Formula>,
        meaning: Prose,
        kind: Kind,
        value: Result<Value>,
    ) -> Result<()> {
        let scale = self.context.scale(Some(kind), None).of_displacement();
        self.add_scaled(name, label, meaning, scale, value)
    }

    fn add_scaled(
        &mut self,
        name: &str,
        label: Option<Formula>,
        meaning: Prose,
        scale: Scale,
        value: Result<Value>,
    ) -> Result<()> {
        let value = value.and_then(|own| self.evaluator.loaded(own));
        let mut name = match self.evaluator.under.loading() {
            Some(loading) => format!("{name}_{}", self.context.problem.cases.name(loading)),
            None => name.to_owned(),
        };
        // `M_A` may be the user's couple, and then the reaction moment is `M_Ar`.
        while !self.results.is_free(&Name::new(&name), self.evaluator) {
            name.push('r');
        }
        let span = self.context.problem.header;
        let target = value.as_ref().ok().cloned().map(Target::Result);
        match value.and_then(|value| {
            self.results.presenter(self.evaluator).finding(
                Name::new(&name),
                (value, scale),
                meaning.clone(),
                span,
            )
        }) {
            Ok(mut finding) => {
                target
                    .into_iter()
                    .for_each(|target| self.evaluator.add_goal(&finding.name, target));
                finding.is_default = true;
                self.evaluator.tell_loading(&mut finding);
                finding.label = label.unwrap_or(finding.label);
                self.results.findings.push(finding);
            }
            Err(error) if error.fault == Fault::Internal => return Err(error),
            Err(refusal) => self.results.notes.push(prose![
                "The ",
                meaning,
                " is left out: ",
                refusal.message.as_str(),
                "."
            ]),
        }
        self.evaluator.goals.start_statement();
        Ok(())
    }
}
