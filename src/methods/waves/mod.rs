//! The working where a foundation, a thrust or inertia keeps the series from ending: the series,
//! what it sums to, and the conditions. A uniform beam is worked by initial parameters, and all else
//! by slope-deflection. With no load, the same lines give the critical loads and the frequencies.

mod characteristic;
mod initial;
mod page;
mod series;
mod spectrum;
mod stiffness;

use self::page::Page;
pub use self::spectrum::{Asked, add_modes};
use super::Request;
use super::choice::does_not_apply;
use crate::algebra::value::Value;
use crate::budget;
use crate::diagnostic::Result;
use crate::document::text::{Block, Step};
use crate::mechanics::{Solution, Solved};
use crate::model::{Field, Method, Problem, Structure};

/// Refuses a method that has no terms for a foundation or a thrust.
pub fn applies(method: &Method, structure: &Structure) -> Result<()> {
    if matches!(method, Method::Maclaurin | Method::SlopeDeflection) {
        return Ok(());
    }
    let members = structure.members();
    let mut sections = members.iter().flat_map(|own| &own.sections);
    let effect = match sections.any(|own| !own.foundation.is_zero()) {
        true => "a foundation",
        false => "an axial force that acts through its deflection",
    };
    let because = format!("this {} has {effect}", structure.noun());
    Err(does_not_apply(method, &because, &Method::SlopeDeflection))
}

/// The working of `solution`.
pub fn steps(problem: &Problem, solution: &Solution<'_>, request: &Request<'_>) -> Vec<Step> {
    let solved = match solution {
        Solution::Beam(own) if !own.beam.is_at_rest() => Solved::Beam(own),
        Solution::Frame(own) => Solved::Frame(own),
        _ => return Vec::new(),
    };
    // On a copy of the account, since the results are there whatever the working spends.
    let outcome = budget::aside(|| {
        let mut page = Page::new(problem, request.layout);
        page.has_told_the_law = request.follows_another;
        match solved {
            Solved::Beam(own) if initial::takes(own.beam, &Value::zero(), &page) => {
                initial::solve(&mut page, own, &request.goals)?
            }
            _ => stiffness::solve(&mut page, solved)?,
        }
        if Field::STATE
            .into_iter()
            .any(|own| !problem.signs.of(own).is_one())
        {
            page.say("The series has the deflection downward and the moment sagging. The results have the signs of the problem.");
        }
        if !request.follows_another {
            page.say(
                "Check: put back, the solution obeys the law, and meets every support and joint.",
            );
        }
        Result::<_>::Ok(page.steps)
    });
    let cause = match outcome {
        Some(Ok(steps)) => return steps,
        Some(Err(refusal)) => refusal.message.clone(),
        None => "it passes the limit on work".to_owned(),
    };
    let words = format!(
        "The working cannot be finished for this problem: {cause}. The results do not rest on it."
    );
    vec![Step::new(
        "The method",
        vec![Block::Paragraph(words.into())],
    )]
}
