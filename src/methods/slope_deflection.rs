//! The slope-deflection method (Iyengar 1953, section 5), with virtual work for the sways.

use super::joints::{GeneralMember, Subject, Unknown, Worksheet};
use crate::algebra::linear::Form;
use crate::diagnostic::Result;
use crate::document::text::{Inline, prose};
use crate::methods::working::{Cited, Working};

pub fn show(working: &mut Working, subject: &Subject<'_>) -> Result<()> {
    let model = &subject.model;
    let mut worksheet = Worksheet::new(
        working,
        subject,
        (0..model.turning.len()).map(Unknown::Rotation),
    );
    let general = GeneralMember::new()?.show_equations(worksheet.working)?;
    worksheet.show_sways()?;
    worksheet.show_fixed_end_moments()?;
    let moments = model.end_moments();
    show_member_equations(&mut worksheet, &moments, general)?;

    let equations = model.equilibrium(&moments);
    // These are the equations that a frame was solved by. A beam was solved by the series.
    if !subject.is_frame() {
        worksheet.check_solution(&model.solve()?.0)?;
    }
    if equations.is_empty() {
        return worksheet
            .show_closing("No joint is free to turn or to sway, so nothing is left to solve.");
    }
    let cited = show_equilibrium(&mut worksheet, &equations)?;
    worksheet.show_solving(&cited)?;
    worksheet.show_closing("The unknowns go back into the slope-deflection equations.")
}

fn show_member_equations(
    worksheet: &mut Worksheet<'_>,
    moments: &[[Form; 2]],
    general: Inline,
) -> Result<()> {
    let mut ends = worksheet.shown_ends();
    ends.retain(|&end| worksheet.model.known(end).is_none());
    if ends.is_empty() {
        return Ok(());
    }
    worksheet.working.step("The slope-deflection equations");
    worksheet.working.say(prose![
        "Write the equations of step ",
        general,
        " for each member:"
    ]);
    for end in ends {
        let right = worksheet.written(&moments[end.member][end.side]);
        let left = worksheet.moment(end);
        let mut equation = worksheet.working.equation(&left, &right)?;
        if !worksheet.model.members[end.member].is_uniform {
            equation = equation.remarked("not uniform: from its own series");
        }
        worksheet.working.show(equation);
    }
    Ok(())
}

fn show_equilibrium(worksheet: &mut Worksheet<'_>, equations: &[Form]) -> Result<Vec<Cited>> {
    worksheet.working.step("Equilibrium");
    let count = worksheet.model.sways.len();
    let (sways, joints) = (
        worksheet.shown(0..count),
        worksheet.shown(count..equations.len()),
    );
    if !joints.is_empty() {
        worksheet
            .working
            .say("The moments at each joint that turns are in balance:");
        worksheet.show_balances(&joints)?;
    }
    if !sways.is_empty() {
        worksheet.show_sway_balances()?;
    }
    worksheet.working.say("With the end moments put in:");
    let each = joints.into_iter().chain(sways);
    let forms = each
        .map(|index| (&equations[index], worksheet.balance_remark(index)))
        .collect();
    worksheet.show_numbered(forms)
}
