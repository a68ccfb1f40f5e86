//! Frames and beams with every effect at once, drawn at random: against a solver in floats, and
//! against the laws that all of them obey.

mod peer;
mod sample;

use flexure::{Options, Report, Source};
use proptest::prelude::*;

use self::sample::{Joint, Sample, Support, beams, frames};
use crate::support::for_random;

const CASES: u32 = 12;

fn derived(text: &str) -> Result<Report, TestCaseError> {
    let report = Options::new()
        .steps(false)
        .derive(&[Source::new("sample", text).unwrap()]);
    let report = report.and_then(|report| report.check().map(|()| report));
    report.map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))
}

fn solved(sample: &Sample) -> Result<peer::Solved, TestCaseError> {
    peer::solve(sample).ok_or_else(|| TestCaseError::reject("it has no one solution"))
}

/// Asks each of the `questions` of the structure in `text`, and holds the answer against its number.
fn compare(text: String, questions: &[(String, f64)]) -> Result<(), TestCaseError> {
    let finds = questions
        .iter()
        .enumerate()
        .map(|(index, (call, _))| format!("find r_{index} = {call}\n"));
    let text = text + &finds.collect::<String>();
    let report = derived(&text)?;
    let scale = questions
        .iter()
        .map(|(_, own)| own.abs())
        .fold(1.0, f64::max);
    for (index, (call, wanted)) in questions.iter().enumerate() {
        let found = report.value(&format!("r_{index}")).unwrap();
        prop_assert!(
            (found - wanted).abs() < 1e-8 * scale,
            "{call} is {found}, not {wanted}\n{text}"
        );
    }
    Ok(())
}

/// The movements and the reactions of the nodes, each of which is at its `place`.
fn of_nodes(
    sample: &Sample,
    solved: &peer::Solved,
    place: impl Fn(usize) -> String,
) -> Vec<(String, f64)> {
    let mut questions = Vec::new();
    for (index, node) in sample.nodes.iter().enumerate() {
        let reactions = ["reaction_horizontal", "reaction", "reaction_moment"]
            .into_iter()
            .zip(solved.reactions[index]);
        let asked = ["sway", "deflection"]
            .into_iter()
            .zip(solved.nodes[index])
            .chain(reactions.filter(|_| node.is_supported()));
        questions.extend(
            asked.map(|(function, value)| (format!("{function}({})", place(index)), value)),
        );
    }
    questions
}

fn frame_agrees(sample: Sample) -> Result<(), TestCaseError> {
    let solved = solved(&sample)?;
    let mut questions = of_nodes(&sample, &solved, |node| format!("J{node}"));
    let turning = (0..sample.nodes.len()).filter(|&node| sample.has_rotation(node));
    questions.extend(turning.map(|node| (format!("rotation(J{node})"), solved.nodes[node][2])));
    for (index, (member, own)) in sample.members.iter().zip(&solved.members).enumerate() {
        let length = sample.length(index);
        let ends = member.nodes.iter().zip(own.end_moments);
        questions
            .extend(ends.map(|(node, moment)| (format!("end_moment(B{index}, J{node})"), moment)));
        questions.push((format!("axial(B{index}, {length}/4)"), own.tension));
        let middle = ["sway", "deflection", "rotation"]
            .into_iter()
            .zip(own.middle);
        questions.extend(
            middle.map(|(function, value)| {
                (format!("{function}(B{index}, {length}/2, left)"), value)
            }),
        );
    }
    compare(sample.as_frame(), &questions)
}

#[test]
fn frames_agree_with_a_stiffness_solver() {
    for_random(CASES, frames(0.25), frame_agrees);
}

#[test]
fn trusses_agree_with_a_stiffness_solver() {
    for_random(CASES, frames(1.0), frame_agrees);
}

#[test]
fn beams_agree_with_a_stiffness_solver() {
    for_random(CASES, beams(), |sample| {
        let solved = solved(&sample)?;
        let x = |node: usize| sample.nodes[node].at[0];
        let mut questions = of_nodes(&sample, &solved, |node| x(node).to_string());
        for (index, own) in solved.members.iter().enumerate() {
            let (from, to) = (x(index), x(index + 1));
            questions.push((format!("moment({from}, right)"), own.end_moments[0]));
            questions.push((format!("moment({to}, left)"), -own.end_moments[1]));
            questions.push((format!("rotation({to}, left)"), solved.nodes[index + 1][2]));
            questions.push((format!("axial({}/4)", 3 * from + to), own.tension));
            let middle = ["sway", "deflection", "rotation"]
                .into_iter()
                .zip(own.middle);
            questions.extend(middle.map(|(function, value)| {
                (format!("{function}({}, left)", (from + to) / 2), value)
            }));
        }
        compare(sample.as_beam(), &questions)
    });
}

/// Maxwell and Betti: a force at a node and a force inside a member do equal work on each other's movements.
#[test]
fn movements_are_reciprocal() {
    for_random(CASES, (frames(0.25), 0..4), |(sample, node)| {
        let sample = sample.unloaded();
        prop_assume!(!sample.members[0].is_bar);
        solved(&sample)?;
        let at = format!("{}/3", sample.length(0));
        let loads = format!("point P right at J{node}\npoint Q on B0 at {at}\n");
        let law =
            format!("find r = 0\nexpect diff(sway(J{node}), Q) = diff(deflection(B0, {at}), P)");
        derived(&(sample.as_frame() + &loads + &law)).map(drop)
    });
}

#[test]
fn an_infinite_stiffness_gives_the_rigid_result() {
    for_random(CASES, frames(0.25), |mut sample| {
        prop_assume!(!sample.members[0].is_bar);
        let first = &mut sample.members[0];
        (first.axial, first.shear, first.joints[0]) = (None, None, Joint::Rigid);
        let node = first.nodes[0];
        solved(&sample)?;
        let asked =
            format!("sway(J1) + 2*deflection(J2) + 3*end_moment(B0, J{node}) + 5*axial(B0, 0)");
        let rigid = derived(&format!("{}find r = {asked}", sample.as_frame()))?
            .formula("r")
            .unwrap();
        let giving = format!(
            "axial stiffness k on B0\nshear stiffness 2*k on B0\nhinge on B0 at J{node} stiffness 3*k\n"
        );
        let law = format!("find r = 0\nexpect limit({asked}, k) = {rigid}");
        derived(&(sample.as_frame() + &giving + &law)).map(drop)
    });
}

/// A chain of members from one fixed support is determinate, whatever gives in it.
#[test]
fn a_determinate_frame_takes_imposed_deformations_without_force() {
    for_random(CASES, frames(0.0), |stated| {
        let mut sample = stated.clone().unloaded();
        sample.members.truncate(3);
        sample
            .nodes
            .iter_mut()
            .for_each(|node| (node.support, node.springs) = (Support::Free, [None; 3]));
        (sample.nodes[0].support, sample.nodes[0].settlement) = (Support::Fixed, 1);
        let mut law = "find r = 0\n".to_owned();
        for (index, (member, stated)) in sample.members.iter_mut().zip(stated.members).enumerate() {
            member.imposed = stated.imposed;
            member.joints = member.joints.map(|own| {
                if own == Joint::Hinged {
                    Joint::Rigid
                } else {
                    own
                }
            });
            law += &format!("expect moment(B{index}, x) = 0\nexpect axial(B{index}) = 0\n");
        }
        derived(&(sample.as_frame() + &law)).map(drop)
    });
}
