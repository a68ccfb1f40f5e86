//! Where cases change the axial forces, their effects do not add up. Each loading is then solved as
//! a whole.

use super::{Solution, prepared, solve};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Loading, Problem};
use crate::syntax::tree;

/// A problem as it is stated, and as it is solved.
pub struct Prepared {
    pub stated: Problem,
    /// If loadings are solved one by one: with every load once, and then under each that is asked for.
    wholes: Vec<(Option<Loading>, Problem)>,
}

impl Prepared {
    pub fn new(tree: &tree::Problem, settings: &[tree::Setting]) -> Result<Self> {
        let mut stated = Problem::new(tree, settings)?;
        let cases = &stated.cases;
        let mut sections = stated
            .structure
            .members()
            .into_iter()
            .flat_map(|own| &own.sections);
        let is_factored = sections.any(|own| {
            cases
                .cases
                .iter()
                .any(|case| own.thrust.depends_on(&case.factor))
        });
        if cases.is_empty() || stated.second_order.is_none() && !is_factored {
            return Ok(Self {
                stated: prepared(stated)?,
                wholes: Vec::new(),
            });
        }
        let named = tree
            .loadings
            .under
            .values()
            .flatten()
            .filter_map(|own| cases.named(&own.value));
        let asked: std::collections::BTreeSet<Loading> =
            named.chain(cases.every_combination()).collect();
        let mut wholes = Vec::new();
        for loading in [None].into_iter().chain(asked.into_iter().map(Some)) {
            let own = stated.under(tree, loading).and_then(prepared);
            wholes.push((
                loading,
                own.map_err(|refusal| under(&stated, loading, refusal))?,
            ));
        }
        stated.abbreviations.clone_from(&wholes[0].1.abbreviations);
        stated.names.clone_from(&wholes[0].1.names);
        let mut warnings = wholes[0].1.warnings.clone();
        warnings.retain(|own| {
            stated
                .warnings
                .iter()
                .all(|other| other.message != own.message)
        });
        stated.warnings.extend(warnings);
        Ok(Self { stated, wholes })
    }

    /// The solution, and that under each loading if they are solved one by one.
    pub fn solve(&self) -> Result<(Solution<'_>, Vec<(Loading, Solution<'_>)>)> {
        let first = solve(self.wholes.first().map_or(&self.stated, |own| &own.1))?;
        let mut others = Vec::new();
        for (loading, problem) in self.wholes.iter().skip(1) {
            let solution =
                solve(problem).map_err(|refusal| under(&self.stated, *loading, refusal))?;
            others.extend(loading.map(|own| (own, solution)));
        }
        Ok((first, others))
    }
}

fn under(problem: &Problem, loading: Option<Loading>, refusal: Diagnostic) -> Diagnostic {
    match loading {
        Some(own) => refusal.note(format!("this is under {}", problem.cases.name(own))),
        None => refusal,
    }
}
