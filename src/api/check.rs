//! The outcome of a `check` line.

use crate::document::derivation;
use crate::emit::json;

/// A value beside its limit.
///
/// ```
/// let text = "length 2; fixed at 0; point 3 at 2; check \"Wall\": -moment(0) <= 8";
/// let report = flexure::derive(text)?;
/// let check = report.problems().next().unwrap().checks().next().unwrap();
/// assert_eq!((check.holds, check.value, check.ratio), (true, 6.0, Some(0.75)));
/// # Ok::<(), flexure::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The line as it was written.
    pub text: String,
    /// Its number, counted from 1.
    pub line: usize,
    /// The caption from the file.
    pub caption: Option<String>,
    /// The case or combination that it is under: of several, the one that governs.
    pub under: Option<String>,
    /// Whether the value is within the limit.
    pub holds: bool,
    /// The left side.
    pub value: f64,
    /// The right side.
    pub limit: f64,
    /// The unit of both.
    pub unit: Option<String>,
    /// How much of the limit is used, so that more than 1 fails. A limit of zero has no such share.
    pub ratio: Option<f64>,
}

impl Check {
    pub(super) fn of(check: &derivation::Check) -> Self {
        Self {
            text: check.verdict.text.clone(),
            line: check.verdict.line,
            caption: check.caption.clone(),
            under: check.under.as_ref().map(ToString::to_string),
            holds: check.verdict.failure.is_none(),
            value: check.floats[0],
            limit: check.floats[1],
            unit: json::unit(check.unit.as_ref()),
            ratio: check.ratio.as_ref().map(|ratio| ratio.float),
        }
    }
}
