//! Virtual work: displacements by a unit load, and redundants by the force method (Maxwell 1864; Mohr 1874).
//!
//! Both cut a structure down to a determinate one, which statics solves under the loads and under unit forces.

pub mod effects;
mod force;
mod tensions;
mod unit_load;
mod work;

use self::work::Released;
use super::answers::Span;
use super::does_not_apply;
use super::statics::{self, FreeBody, MOST_REDUNDANTS, Reaction, of_frame};
use super::working::Working;
use crate::diagnostic::Result;
use crate::mechanics::Solved;
use crate::model::Method;

pub fn applies(solved: Solved<'_>, method: &Method) -> Result<()> {
    let frame = match solved {
        Solved::Beam(own) => return statics::applies(own.beam, method),
        Solved::Frame(own) => own.frame,
    };
    let because = match of_frame::redundancy(frame) {
        _ if !of_frame::is_open(frame) => {
            "members that bend close a ring, so the reactions do not give the forces in them"
                .to_owned()
        }
        count if count > MOST_REDUNDANTS => format!(
            "the frame has {count} redundants, and the method takes {MOST_REDUNDANTS} at most"
        ),
        _ => return Ok(()),
    };
    Err(does_not_apply(method, &because, &Method::SlopeDeflection))
}

/// The redundants, if there are any, and then all else by statics. The displacements of a frame come
/// from unit loads, and so do those of a beam if that is wanted.
pub fn show(working: &mut Working, solved: Solved<'_>, by_unit_loads: bool) -> Result<Vec<Span>> {
    let mut structure = Released::new(working, solved)?;
    let is_determinate = structure.redundants.is_empty();
    let has_bars = !structure.body.bars.is_empty();
    let body: FreeBody = if is_determinate {
        working.step(if has_bars {
            "The reactions and the bar forces"
        } else {
            "The reactions"
        });
        working.introduce(structure.determinacy_in_words(working));
        let body = structure.loaded(working)?;
        body.show(working, &[])?;
        body
    } else {
        force::show(working, &mut structure)?
    };
    let spans = match solved {
        Solved::Beam(own) => vec![Span::of_beam(
            working,
            own,
            &Reaction::all(&body),
            Vec::new(),
        )?],
        Solved::Frame(own) => statics::show_end_forces(working, own, &body)?,
    };
    if by_unit_loads || matches!(solved, Solved::Frame(_)) {
        unit_load::show(working, &structure, &body)?;
    }
    Ok(spans)
}
