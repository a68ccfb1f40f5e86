//! Continuous beams, with the moments over the supports as the unknowns.
//!
//! The series solver gives how a simple span turns at its ends under its loads and under end
//! moments. That two spans turn alike over their common support is the theorem of three moments.

mod closed_form;
mod equal_spans;
mod simple_span;
mod spans;

pub use self::closed_form::{ClosedForm, SupportMoments};
pub use self::equal_spans::{EqualSpans, Obstacle};
pub use self::simple_span::{Flexibility, SimpleSpan};
pub use self::spans::{Span, Spans, first_obstacle};
