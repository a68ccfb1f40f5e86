//! Derivatives, integrals, series and limits.

mod derivative;
mod integral;
mod limit;
mod series;

pub use self::derivative::derivative;
pub use self::integral::{closed_integral, integral};
pub use self::limit::{limit_at, limit_at_infinity};
pub use self::series::series;
