//! The slope-deflection method (Iyengar 1953, section 5), with virtual work for the sways.

use super::answers::Span;
use super::joints::{GeneralMember, MemberEquation, Subject, Unknown, Worksheet, common_factor};
use super::working::{Cited, Line, Working, Written};
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::model::frame::End;
use crate::notation::formula::Formula;

pub fn show(working: &mut Working, subject: &Subject<'_>) -> Result<Vec<Span>> {
    let model = &subject.model;
    let mut worksheet = Worksheet::multiplied(
        working,
        subject,
        (0..model.turning.len()).map(Unknown::Rotation),
    );
    let fixed = worksheet.show_fixed_end_moments()?;
    let moments = model.end_moments();
    let members = show_member_equations(&mut worksheet, &moments, &fixed)?;
    show_equilibrium(&mut worksheet, &model.equilibrium(&moments), &members)?;
    worksheet.show_closing("These go back into the member equations.", &members)
}

fn show_member_equations(
    worksheet: &mut Worksheet<'_>,
    moments: &[[Form; 2]],
    fixed: &[(End, Line)],
) -> Result<Vec<MemberEquation>> {
    let model = worksheet.model;
    let mut ends = worksheet.shown_ends();
    ends.retain(|&end| model.known(end).is_none());
    worksheet.working.step("The member equations");
    let sways = worksheet.sways_in_words()?;
    let (subject, mut general) = (worksheet.subject, Prose::default());
    if !ends.is_empty() {
        let member = match ends.iter().any(|end| subject.deforms_in_shear(end.member)) {
            true => GeneralMember::in_shear()?,
            false => GeneralMember::new()?,
        };
        general = member.in_words(ends.iter().map(|end| model.known(end.far()).is_some()))?;
    }
    if ends.iter().any(|end| subject.is_semi_rigid(end.member)) {
        general.push(" Where a joint gives, the end turns by its moment over the joint's stiffness less than the joint, and the two equations are solved again for the moments.");
    }
    let number =
        Some(worksheet.working.reference()).filter(|own| own.is_constant() && !own.is_one());
    let number = number.map(|_| prose![" Here ", worksheet.working.reference_in_words(), "."]);
    worksheet
        .working
        .introduce(prose![general, " ", sways, number.unwrap_or_default()]);
    let mut equations = Vec::new();
    for end in ends {
        let (own, relation) = (
            &model.members[end.member],
            &model.relations[end.member].moments[end.side],
        );
        let held = model.fixed_end_moment(end);
        let moved = worksheet.written(&moments[end.member][end.side]) - held;
        // In numbers only the rigidity comes out. In symbols, so does the factor of the quoted equation.
        let least = relation.coefficient(if model.known(end.far()).is_some() {
            end.side
        } else {
            1 - end.side
        });
        let is_plain = !subject.deforms_in_shear(end.member) && !subject.is_semi_rigid(end.member);
        let least = match is_plain || model.known(end.far()).is_some() {
            true => least,
            false => common_factor(relation)?,
        };
        let working = &*worksheet.working;
        let is_numeric = least.over(working.reference())?.is_constant() || !own.is_uniform;
        let factor = if is_numeric {
            working.rigidity(working.reference())
        } else {
            let share = working.written(&least.over(working.reference())?);
            let forms = [
                working.written(&least),
                working.multiple(&share.value, &working.rigidity(working.reference())),
            ];
            let has_name = share
                .formula
                .symbols()
                .iter()
                .any(|name| working.is_abbreviation(name));
            forms[usize::from(has_name)].clone()
        };
        let bracket = worksheet
            .working
            .in_displacements(&moved.over(&factor.value)?);
        let turned = match bracket.formula {
            Formula::Sum(_) => factor.times(&bracket),
            _ => working.linear(&moved),
        };
        let right = Written::sum([turned, working.written(held)])
            .from(fixed.iter().filter(|own| own.0 == end).map(|own| own.1));
        let left = worksheet.moment(end);
        let remark = (!own.is_uniform).then(|| "by integration".into());
        let line = worksheet
            .working
            .derive(&[worksheet.working.linear(&left), right.clone()], remark)?;
        equations.push((end, right, Some(line)));
    }
    Ok(equations)
}

fn show_equilibrium(
    worksheet: &mut Worksheet<'_>,
    equations: &[Form],
    members: &[MemberEquation],
) -> Result<()> {
    worksheet.working.step("Equilibrium");
    let count = worksheet.model.sways.len();
    let order = [
        worksheet.shown(count..equations.len()),
        worksheet.shown(0..count),
    ]
    .concat();
    let balances = worksheet.show_balances(&order)?;
    worksheet
        .working
        .say(match worksheet.model.links.is_empty() {
            true => "With the member equations put in:",
            false => "In terms of the displacements:",
        });
    let mut cited: Vec<Cited> = Vec::new();
    for (&index, (balance, line)) in order.iter().zip(balances) {
        let used = members
            .iter()
            .filter(|(end, ..)| balance.depends_on(&worksheet.symbol(Unknown::Moment(*end))));
        let mut parents: Vec<Line> = used.filter_map(|own| own.2).chain([line]).collect();
        let moments = worksheet.working.unknowns_in(&balance).into_iter();
        parents.extend(moments.filter_map(|own| Some(worksheet.working.found(&own)?.1)));
        let (form, remark) = (&equations[index], worksheet.balance_remark(index));
        let left = worksheet.written(form) - form.constant();
        let working = &*worksheet.working;
        let rigidity = working.rigidity(working.reference());
        let is_numeric = form
            .terms()
            .iter()
            .all(|(_, own)| own.over(&rigidity.value).is_ok_and(|own| own.is_constant()));
        let left = match is_numeric && form.terms().len() > 1 {
            true => rigidity.times(
                &worksheet
                    .working
                    .in_displacements(&left.over(&rigidity.value)?),
            ),
            false => {
                // Beside another rigidity, that which the unknowns carry would only cancel.
                let [multiplied, bare] = [working.linear(&left), working.in_displacements(&left)];
                let symbols = multiplied.formula.symbols();
                let is_plainer = bare.formula.size() < multiplied.formula.size()
                    && bare
                        .formula
                        .symbols()
                        .iter()
                        .all(|own| symbols.contains(own));
                if is_plainer { bare } else { multiplied }
            }
        };
        let right = working.linear(&-form.constant());
        cited.push(
            worksheet
                .working
                .state([left.from(parents), right], Some(remark))?,
        );
    }
    let unknowns: Vec<Variable> = worksheet.unknowns_shown();
    match cited.len() == equations.len() {
        true => worksheet
            .working
            .eliminate(&cited, &unknowns)
            .map(|_: Vec<Value>| ()),
        false => worksheet.working.solve_banded(&cited, &unknowns),
    }
}
