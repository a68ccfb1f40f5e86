//! The slope-deflection equations of members with a foundation or a thrust, whose coefficients are
//! the stability functions.

use super::Page;
use super::member::show_laws;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::Step;
use crate::document::text::prose;
use crate::mechanics::frame::{Response, Solution};
use crate::model::frame::End;
use crate::notation::formula::Formula;

/// With more members, their equations are not written out.
const MOST_MEMBERS: usize = 10;

pub fn steps(mut page: Page, solution: &Solution<'_>, known: &Assumptions) -> Result<Vec<Step>> {
    let (frame, mut steps) = (solution.frame, Vec::new());
    let is_small = frame.members.len() <= MOST_MEMBERS;
    let pressed = frame
        .members
        .iter()
        .filter(|own| own.beam.sections.iter().any(|own| !own.thrust.is_zero()));
    for (index, member) in pressed.enumerate().filter(|_| is_small) {
        if index == 0 {
            page.say("The first-order solution gives the compression in each member, which then acts through its deflection:");
        }
        let mut thrusts: Vec<&Value> = member.beam.sections.iter().map(|own| &own.thrust).collect();
        thrusts.dedup();
        for thrust in thrusts {
            page.show(Formula::symbol(&format!("P_{}", member.name)).equals(page.formula(thrust)));
        }
    }
    let bending = || frame.members.iter().enumerate().filter(|own| !own.1.is_bar);
    let sections = bending().flat_map(|(_, own)| {
        own.beam
            .sections
            .iter()
            .map(|section| (section, prose![Formula::Symbol(own.name.clone())]))
    });
    show_laws(&mut page, sections.collect(), known)?;
    steps.push(page.step("The series"));
    if is_small && bending().next().is_some() {
        page.say(prose!["Fitted to the ends of a member, the series gives its clockwise end moments. Each end turns by ", Formula::symbol("theta"), " and moves by ", Formula::symbol("v"), " toward the right-hand side of the member."]);
    }
    for (index, member) in bending().filter(|_| is_small) {
        let Response {
            rotations, keeping, ..
        } = Response::of(&member.beam, known)?;
        let ends = End::both(index).map(|own| frame.subscript(own));
        let label = |letter: &str, end: usize| Formula::symbol(&format!("{letter}_{}", ends[end]));
        let labels = [
            label("theta", 0),
            label("theta", 1),
            label("v", 0),
            label("v", 1),
        ];
        let [[a, b], [c, d]] = rotations
            .each_ref()
            .map(|own| [0, 1].map(|end| own.coefficient(end)));
        let inverse = keeping.tidy(&a * &d - &b * &c).recip()?;
        let bent = [0, 1].map(|end| {
            Form::unknown(end).minus(&rotations[end].renumbered(|own| (own >= 2).then_some(own)))
        });
        for (end, shares) in [[d, -b], [-c, a]].iter().enumerate() {
            let moment = Form::combination(shares.iter().zip(&bent))
                .mapped(|own| Result::<_>::Ok(keeping.tidy(own * &inverse)))?;
            let terms = moment
                .terms()
                .iter()
                .map(|(own, share)| (share.clone(), labels[*own].clone()));
            page.show(label("M", end).equals(page.linear(terms, moment.constant())));
        }
    }
    page.say("The ends fit the supports and one another, and the couples and the forces balance at each joint. Solved together, these give the end moments.");
    for end in bending()
        .filter(|_| is_small)
        .flat_map(|own| End::both(own.0))
    {
        let value = &solution.end_moments[end.member][end.side];
        page.show(
            Formula::symbol(&format!("M_{}", frame.subscript(end))).equals(page.formula(value)),
        );
    }
    page.say(
        "Check: put back, each member obeys its law, and each joint fits and is in equilibrium.",
    );
    steps.push(page.step("The joints"));
    Ok(steps)
}
