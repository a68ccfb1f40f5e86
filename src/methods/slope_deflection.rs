//! The slope-deflection method (Iyengar 1953, section 5), with virtual work for the sways.

use super::joints::{Board, GeneralMember, Subject, Unknown};
use crate::algebra::linear::Form;
use crate::diagnostic::Result;
use crate::document::text::{Inline, prose};
use crate::methods::working::{Cited, Working};

pub fn show(working: &mut Working, subject: &Subject<'_>) -> Result<()> {
    let model = &subject.model;
    let mut board = Board::new(
        working,
        subject,
        (0..model.turning.len()).map(Unknown::Rotation),
    );
    let general = GeneralMember::new()?.show_equations(board.working)?;
    board.show_sways()?;
    board.show_fixed_end_moments()?;
    let moments = model.end_moments();
    show_member_equations(&mut board, &moments, general)?;

    let equations = model.equilibrium(&moments);
    // These are the equations that a frame was solved by. A beam was solved by the series.
    if !subject.is_frame() {
        board.check_solution(&model.solve()?.0)?;
    }
    if equations.is_empty() {
        return board
            .show_closing("No joint is free to turn or to sway, so nothing is left to solve.");
    }
    let cited = show_equilibrium(&mut board, &equations)?;
    board.show_solving(&cited)?;
    board.show_closing("The unknowns go back into the slope-deflection equations.")
}

fn show_member_equations(
    board: &mut Board<'_>,
    moments: &[[Form; 2]],
    general: Inline,
) -> Result<()> {
    let mut ends = board.shown_ends();
    ends.retain(|&end| board.model.known(end).is_none());
    if ends.is_empty() {
        return Ok(());
    }
    board.working.step("The slope-deflection equations");
    board.working.say(prose![
        "Write the equations of step ",
        general,
        " for each member:"
    ]);
    for end in ends {
        let right = board.written(&moments[end.member][end.side]);
        let left = board.moment(end);
        let mut equation = board.working.equation(&left, &right)?;
        if !board.model.members[end.member].is_uniform {
            equation = equation.remarked("not uniform: from its own series");
        }
        board.working.show(equation);
    }
    Ok(())
}

fn show_equilibrium(board: &mut Board<'_>, equations: &[Form]) -> Result<Vec<Cited>> {
    board.working.step("Equilibrium");
    let count = board.model.sways.len();
    let (sways, joints) = (board.shown(0..count), board.shown(count..equations.len()));
    if !joints.is_empty() {
        board
            .working
            .say("The moments at each joint that turns are in balance:");
        board.show_balances(&joints)?;
    }
    if !sways.is_empty() {
        board.show_sway_balances()?;
    }
    board.working.say("With the end moments put in:");
    let each = joints.into_iter().chain(sways);
    let forms = each
        .map(|index| (&equations[index], board.balance_remark(index)))
        .collect();
    board.show_numbered(forms)
}
