//! The Maclaurin method for a frame (Iyengar 1953, section 6): a series for each member, with the
//! end moments as unknowns and equal slopes at each rigid joint. Each sway adds an equation of work.

use super::answers::Span;
use super::joints::{Subject, Unknown, Worksheet};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::derivative;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::beam::simple_reactions;
use crate::mechanics::frame::Solution;
use crate::mechanics::joint_model::{JointModel, Unknowns, stand_in_for_roots};
use crate::mechanics::span::{SpanCache, simply_supported};
use crate::mechanics::{X, beam, one_sided};
use crate::methods::working::{Cited, Working};
use crate::model::Field;
use crate::model::Restraint;
use crate::model::beam::Beam;
use crate::model::frame::End;
use crate::notation::formula::Formula;

/// The end moments that the balance of the joints leaves open. They follow the sways as unknowns.
struct Redundants {
    /// The end of each, and the end that it turns with. If there is none, a support holds it.
    ends: Vec<(End, Option<End>)>,
    /// Every end moment in terms of them.
    moments: Vec<[Form; 2]>,
}

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<Vec<Span>> {
    let (subject, model) = (Subject::of_frame(solution), &solution.model);
    let redundants = Redundants::new(model);
    let slopes = redundants.slopes(solution, &working.assumptions)?;
    let equations = redundants.equations(model, &slopes);
    let unknowns = redundants.ends.iter().map(|(end, _)| Unknown::Moment(*end));
    let mut worksheet = Worksheet::new(working, &subject, unknowns);
    let (stand_ins, plain) = stand_in_for_roots(&slopes, &equations)?;
    worksheet.check_solution(&Unknowns::solve(
        &redundants.equations(model, &plain),
        stand_ins,
    )?)?;

    let first = worksheet.working.mark();
    show_moments_at_joints(&mut worksheet, &redundants)?;
    show_members(&mut worksheet, solution, &redundants, &slopes)?;
    if !equations.is_empty() {
        let cited = show_conditions(&mut worksheet, solution, &redundants, &equations)?;
        worksheet.show_solving(&cited)?;
    }
    worksheet.working.keep_since(first);
    worksheet.show_closing("The balance of the joints gives all the end moments.", &[])
}

impl Redundants {
    fn new(model: &JointModel) -> Self {
        let known = |end| {
            model
                .known(end)
                .cloned()
                .map_or_else(Form::zero, Form::from)
        };
        let moments = (0..model.members.len()).map(|member| End::both(member).map(known));
        let (mut ends, mut moments) = (Vec::new(), moments.collect::<Vec<_>>());
        for joint in &model.joints {
            let mut open = joint.ends.clone();
            open.retain(|&end| model.known(end).is_none());
            let last = open.pop_if(|_| joint.restraint.is_free());
            for end in open {
                moments[end.member][end.side] = Form::unknown(model.sways.len() + ends.len());
                ends.push((end, last));
            }
            if let Some(last) = last {
                let others = joint.ends.iter().map(|end| &moments[end.member][end.side]);
                moments[last.member][last.side] = others
                    .fold(joint.couple.clone().into(), |rest: Form, other| {
                        rest.minus(other)
                    });
            }
        }
        Self { ends, moments }
    }

    /// The rotation of each end, in terms of them.
    fn slopes(&self, solution: &Solution<'_>, known: &Assumptions) -> Result<Vec<[Form; 2]>> {
        let (mut cache, mut all) = (SpanCache::new(known), Vec::new());
        for (index, member) in solution.model.members.iter().enumerate() {
            let span = cache.member(&solution.frame.members[index].beam, &member.known)?;
            let from_chord = span
                .flexibility
                .rotations(&self.moments[index], &span.free_rotations);
            all.push(from_chord.map(|own| own.plus(&member.chord)));
        }
        Ok(all)
    }

    /// One for each sway, and then one for each redundant.
    fn equations(&self, model: &JointModel, slopes: &[[Form; 2]]) -> Vec<Form> {
        let mut equations = model.equilibrium(&self.moments);
        equations.truncate(model.sways.len());
        let slope = |end: End| &slopes[end.member][end.side];
        equations.extend(self.ends.iter().map(|&(end, other)| {
            match (other, &model.joints[model.joint_at(end)].restraint) {
                (Some(other), _) => slope(end).minus(slope(other)),
                (None, Restraint::Held(rotation)) => slope(end).clone().plus_constant(&-rotation),
                (None, _) => slope(end).clone(),
            }
        }));
        equations
    }
}

fn show_moments_at_joints(worksheet: &mut Worksheet<'_>, redundants: &Redundants) -> Result<()> {
    worksheet.working.step("The moments at the joints");
    let sways = worksheet.sways_in_words()?;
    worksheet.working.say(prose!["Cut the frame into its members. The moments on their ends, and all rotations, are positive clockwise. ", sways]);
    worksheet.show_known_moments()?;
    let mut dependent: Vec<End> = redundants
        .ends
        .iter()
        .filter_map(|(_, last)| *last)
        .collect();
    dependent.dedup();
    if !dependent.is_empty() {
        worksheet
            .working
            .say("The balance of each rigid joint gives one moment in terms of the others:");
    }
    for end in worksheet.shown(dependent) {
        let right = worksheet.written(&redundants.moments[end.member][end.side]);
        let left = worksheet.moment(end);
        let remark = prose![
            "joint ",
            worksheet.subject.place(worksheet.model.joint_at(end))
        ];
        worksheet
            .working
            .show(worksheet.working.equation(&left, &right)?.remarked(remark));
    }
    Ok(())
}

fn slope_at(worksheet: &mut Worksheet<'_>, solution: &Solution<'_>, end: End) -> Value {
    let truth = || solution.end_rotations[end.member][end.side].clone();
    worksheet.at_end("theta", end, truth).into()
}

fn show_members(
    worksheet: &mut Worksheet<'_>,
    solution: &Solution<'_>,
    redundants: &Redundants,
    slopes: &[[Form; 2]],
) -> Result<()> {
    let model = worksheet.model;
    let is_open = |end: &End| model.known(*end).is_none();
    let members = (0..model.members.len()).filter(|&member| End::both(member).iter().any(is_open));
    let members = worksheet.shown(members);
    if members.is_empty() {
        return Ok(());
    }
    worksheet.working.step("A series for each member");
    let name = Formula::symbol;
    worksheet.working.say(prose![
        "In each member, ", name("x"), " runs from its first node, and ", name("y"),
        " is the deflection relative to that node, toward the right-hand side. The series starts from the slope, the moment and the shear there. ",
        "The moment at the far end gives that shear, and the deflection there, which the chord fixes, gives the slopes.",
    ]);
    for member in members {
        worksheet
            .working
            .say(prose!["Member ", worksheet.subject.member(member), ":"]);
        let rotations = End::both(member).map(|end| slope_at(worksheet, solution, end));
        let beam = &solution.frame.members[member].beam;
        if !beam.is_tapered() {
            show_series(
                worksheet,
                member,
                beam,
                &rotations,
                &redundants.moments[member],
            )?;
        }
        for end in End::both(member).into_iter().filter(is_open) {
            let slope = worksheet.written(&slopes[member][end.side]);
            worksheet
                .working
                .show(worksheet.working.equation(&rotations[end.side], &slope)?);
        }
    }
    Ok(())
}

/// The series of one member, checked at its far end, and the shear that it starts from.
fn show_series(
    worksheet: &mut Worksheet<'_>,
    member: usize,
    beam: &Beam,
    slopes: &[Value; 2],
    moments: &[Form; 2],
) -> Result<()> {
    let (length, known) = (beam.length(), worksheet.working.assumptions.clone());
    let [first, last] = moments.each_ref().map(|moment| worksheet.written(moment));
    let [simple, _] = simple_reactions(beam, &known)?;
    let shear = simple - (&first + last).over(length)?;
    let truth = worksheet.working.solved(&shear)?;
    let symbol = Value::from(worksheet.at_end("V", End { member, side: 0 }, || truth));

    let along = known.with_between(&Value::coordinate(), [&Value::zero(), length]);
    let series = series_from_first_end(beam, [slopes[0].clone(), first, symbol.clone()], &along)?;
    let at_far_end = |curve: &Value| one_sided(curve, length, Side::Left, &known);
    let chord = worksheet.written(&worksheet.model.members[member].chord);
    let working = &mut *worksheet.working;
    working.check(&at_far_end(&series)?, &(chord * length))?;
    working.check(&at_far_end(&derivative(&series, X)?)?, &slopes[1])?;
    let written = working
        .layout()
        .with_assumptions(along)
        .series(&series, &Value::zero());
    working.show(
        Formula::function("y", [Formula::symbol("x")])
            .equals(written)
            .into(),
    );
    working.show(working.equation(&symbol, &shear)?);
    Ok(())
}

fn show_conditions(
    worksheet: &mut Worksheet<'_>,
    solution: &Solution<'_>,
    redundants: &Redundants,
    equations: &[Form],
) -> Result<Vec<Cited>> {
    worksheet.working.step("The conditions");
    let (count, mut cited) = (worksheet.model.sways.len(), Vec::new());
    if !redundants.ends.is_empty() {
        worksheet
            .working
            .say("The ends at a rigid joint have one slope, and a fixed support gives its own:");
        let forms = worksheet
            .shown(0..redundants.ends.len())
            .into_iter()
            .map(|index| {
                let (end, other) = redundants.ends[index];
                let mut slope = |end: End| {
                    let symbol = slope_at(worksheet, solution, end);
                    worksheet.working.formula(&symbol)
                };
                let remark = match other {
                    Some(other) => slope(end).equals(slope(other)).into(),
                    None => prose![
                        "fixed at ",
                        worksheet.subject.place(worksheet.model.joint_at(end))
                    ],
                };
                (&equations[count + index], remark)
            });
        let forms = forms.collect();
        cited = worksheet.show_numbered(forms)?;
    }
    if count > 0 {
        worksheet.say_how_sways_balance();
        let sways = worksheet.shown(0..count).into_iter();
        let forms = sways
            .map(|sway| (&equations[sway], worksheet.balance_remark(sway)))
            .collect();
        cited.extend(worksheet.show_numbered(forms)?);
    }
    Ok(cited)
}

/// The deflection of `member` relative to its first end, where it has this rotation, and takes this
/// moment and shear from the joint. `known` puts `x` on the member.
fn series_from_first_end(
    member: &Beam,
    [rotation, moment, shear]: [Value; 3],
    known: &Assumptions,
) -> Result<Value> {
    let apart = known.without(&[Variable::Coordinate]);
    let [simple, _] = simple_reactions(member, &apart)?;
    let far_moment = (shear - simple) * member.length() + &moment;
    let span = simply_supported(member, &[moment, far_moment]);
    let solution = beam::solve(&span, &apart)?;
    let chord = rotation - solution.value_at(0, None, Field::Rotation);
    Ok(solution.along(Field::Deflection, known)? + chord * Value::coordinate())
}
