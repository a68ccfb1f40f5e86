//! The methods. Each derives the solution in its own way, and shows that working.

mod notation;
mod series;
mod verification;

use super::Solution;
use super::working::{Step, Working};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::model::{Method, Problem, not_supported};

/// The working of the problem's method. Without `wanted` there is none, but a method that does not
/// apply is refused all the same.
pub fn steps(problem: &Problem, solution: &Solution<'_>, wanted: bool) -> Result<Vec<Step>> {
    let method = problem.method.as_ref();
    let span = method.map_or(problem.header, |method| method.span);
    let mut working = wanted.then(|| Working::new(problem));
    let mut show =
        |write: &dyn Fn(&mut Working) -> Result<()>| working.as_mut().map_or(Ok(()), write);
    match (solution, method.map(|method| &method.value)) {
        (Solution::Beam(beam), None | Some(Method::Maclaurin)) => {
            show(&|working| series::show(working, beam, &Value::zero()))
        }
        (Solution::Beam(beam), Some(Method::Taylor { at })) => {
            show(&|working| series::show(working, beam, at))
        }
        (_, Some(method)) => Err(not_supported(span, &format!("`method {}`", method.name()))),
    }
    .map_err(|refusal| refusal.or_at(span))?;
    Ok(working.map(Working::finish).unwrap_or_default())
}
