//! The figures of a problem with load cases: one sketch of all its loads, and then the diagrams of
//! each loading that is asked about, or their envelope where there are many.

use super::{Scene, beam, envelope, frame};
use crate::diagnostic::Span;
use crate::document::figure::{Figure, Figures, Load};
use crate::document::text::{Prose, prose};
use crate::mechanics::{self, Solution};
use crate::model::{self, LoadCase, Loading, Structure};
use crate::notation::formula::Formula;
use crate::questions::context::Context;
use crate::questions::results::Results;
use crate::questions::{Answers, Asked};

/// More sets of diagrams would bury the results.
const MOST_LOADINGS: usize = 3;

pub fn figures(answers: &Answers<'_>) -> Figures {
    let mut structure = under(answers, None, Asked::default()).and_then(|own| own.structure);
    if let Some(figure) = &mut structure {
        figure
            .caption
            .push(" Each load is marked with its case, and has no factor.");
    }
    // Forces come before deflections, as strength does before service.
    let mut loadings = Vec::from_iter(&answers.asked);
    loadings.sort_by_cached_key(|(_, asked)| !asked.forces);
    let diagrams = match answers.asked.len() {
        ..=MOST_LOADINGS => (loadings.into_iter())
            .flat_map(|(loading, asked)| diagrams(answers, *loading, *asked))
            .collect(),
        _ => Vec::from_iter(envelope_of_all(answers)),
    };
    Figures {
        structure,
        diagrams,
    }
}

fn diagrams(answers: &Answers<'_>, loading: Option<Loading>, asked: Asked) -> Vec<Figure> {
    let mut diagrams = under(answers, loading, asked).unwrap_or_default().diagrams;
    for figure in &mut diagrams {
        let heading = answers.context.problem.cases.heading(loading) + ". ";
        figure.caption = prose![heading, std::mem::take(&mut figure.caption)];
    }
    diagrams
}

/// The figures of the problem that has just the loads of `loading`.
fn under(answers: &Answers<'_>, loading: Option<Loading>, asked: Asked) -> Option<Figures> {
    let whole = answers.context;
    let problem = &mechanics::prepared(whole.problem.under(whole.tree, loading).ok()?).ok()?;
    let context = &Context {
        problem,
        solution: &mechanics::solve(problem).ok()?,
        layout: whole.layout.clone(),
        standing: whole.standing.clone(),
        ..*whole
    };
    Some(super::figures(&Answers {
        context,
        names: answers.names.clone(),
        given: answers.given.clone(),
        results: Results::new(context),
        goals: Vec::new(),
        modes: Vec::new(),
        verdicts: Vec::new(),
        warnings: Vec::new(),
        asked: [(loading, asked)].into(),
    }))
}

/// Over the combinations under which a force is asked for, or else over all that is asked about.
fn envelope_of_all(answers: &Answers<'_>) -> Option<Figure> {
    // It would add up the effects of the cases.
    answers.context.wholes.is_empty().then_some(())?;
    let forces = answers.asked.iter().filter(|(_, asked)| asked.forces);
    let mut loadings: Vec<Option<Loading>> = forces.map(|(own, _)| *own).collect();
    let is_combination = |own: &Option<Loading>| matches!(own, Some(Loading::Combination(_)));
    if loadings.iter().any(is_combination) {
        loadings.retain(is_combination);
    }
    loadings.first()?;
    match answers.context.solution {
        Solution::Beam(solution) if !answers.context.problem.trains.is_empty() => {
            super::trains::figures(answers, solution, &loadings)?
                .diagrams
                .pop()
        }
        Solution::Beam(solution) => {
            // No one set of loads goes with the envelope.
            let mut view = beam::View::new(answers, solution.beam)?;
            view.sketch.loads.clear();
            envelope::figure(&view, solution, &loadings)
        }
        Solution::Frame(solution) => frame::envelope(answers, solution, &loadings),
        Solution::Elastica(_) | Solution::RepeatedSpans(_) => None,
    }
}

impl Scene<'_> {
    /// Which diagrams are wanted. Of a problem without cases, all are.
    pub(super) fn asked(&self) -> Asked {
        let problem = self.answers.context.problem;
        let is_at_rest =
            matches!(&problem.structure, model::Structure::Beam(own) if own.is_at_rest());
        if problem.asks_only_of_modes || is_at_rest && !self.answers.modes.is_empty() {
            return Asked::default();
        }
        let asked = self.answers.asked.values().next();
        let has_cases = !self.answers.context.tree.loadings.cases.is_empty();
        asked.copied().filter(|_| has_cases).unwrap_or(Asked::ALL)
    }

    /// `drawn`, which is `load`, with the name of its case before each label, and patterned if that is.
    pub(super) fn marked(&self, drawn: Load, load: &model::Load) -> Load {
        let named = self.with_its_case(drawn, load.span);
        match load.case {
            Some(LoadCase::Pattern(..)) => Load::Patterned(Box::new(named)),
            _ => named,
        }
    }

    pub(super) fn with_its_case(&self, mut load: Load, span: Span) -> Load {
        let case = self.answers.context.tree.loadings.cases.get(&span);
        let Some(case) = case.filter(|own| !own.restates_combination) else {
            return load;
        };
        let word = Formula::Word(format!("{}:", case.name.value));
        let mark =
            |label: &mut Formula| *label = Formula::Product(vec![word.clone(), label.clone()]);
        match &mut load {
            Load::Distributed(own) => own.labels.iter_mut().for_each(|(_, label)| mark(label)),
            Load::Force { label, .. }
            | Load::Couple { label, .. }
            | Load::Settlement { label, .. }
            | Load::AxialForce { label, .. }
            | Load::Rotation { label, .. } => mark(label),
            Load::Patterned(_) | Load::Foundation { .. } | Load::Mass { .. } => {}
            Load::Imposed { labels, .. } => labels.iter_mut().flatten().for_each(mark),
        }
        load
    }

    /// "over ULS1 and ULS2, and all patterns of load".
    pub(super) fn range_of_envelope(&self, loadings: &[Option<Loading>]) -> Prose {
        let problem = self.answers.context.problem;
        let named: Vec<Loading> = loadings.iter().flatten().copied().collect();
        let names = problem.cases.in_words(&named).into_iter();
        let once = (loadings.contains(&None) && !problem.cases.is_empty())
            .then(|| "every load once".to_owned());
        let patterns =
            (!problem.load_factors.is_empty()).then(|| "all patterns of load".to_owned());
        let is_crossed = |beam| problem.trains.iter().any(|own| own.crosses(beam));
        let trains = matches!(&problem.structure, Structure::Beam(beam) if is_crossed(beam));
        let trains = trains.then(|| "all positions of the train".to_owned());
        prose![
            "over ",
            Prose::list(names.chain(once).chain(patterns).chain(trains))
        ]
    }
}
