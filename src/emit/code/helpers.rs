//! The private functions of generated code: what a standard library does not have.

use std::collections::BTreeSet;

use super::routine::CompiledProblem;
use crate::algebra::program::{Function, Instruction, Series};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Helper {
    Tail(Series),
    Elliptic,
}

impl Helper {
    pub fn called_by(problem: &CompiledProblem) -> BTreeSet<Self> {
        let results = problem.routines.iter().flat_map(|one| one.body.roots());
        let needed = problem.program.needed_by(results.chain(problem.sides()));
        let called = needed
            .into_iter()
            .filter_map(|id| match &problem.program[id] {
                Instruction::Tail(series, ..) => Some(Self::Tail(*series)),
                Instruction::Special(..) => Some(Self::Elliptic),
                _ => None,
            });
        called.collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Tail(Series::Logarithm) => "ln_tail",
            Self::Tail(Series::Arctangent) => "atan_tail",
            Self::Tail(Series::Root) => "sqrt_tail",
            Self::Tail(Series::Exponential) => "exp_tail",
            Self::Tail(Series::Sine) => "sin_tail",
            Self::Tail(Series::Cosine) => "cos_tail",
            Self::Tail(Series::Binomial) => "power_tail",
            Self::Elliptic => "elliptic",
        }
    }

    pub fn summary(self) -> String {
        let series = match self {
            Self::Elliptic => {
                return "The elliptic integrals F and E, of an amplitude and the parameter `m`."
                    .to_owned();
            }
            Self::Tail(Series::Binomial) => "the series of (1 + u)^a".to_owned(),
            Self::Tail(_) => format!("a series of {}(u)", self.name().trim_end_matches("_tail")),
        };
        format!("What is left of {series} after `terms` terms, over the first term left.")
    }
}

/// How many terms of a tail reach the last digit, where it is summed.
pub fn terms_summed(series: Series) -> usize {
    match series {
        Series::Logarithm | Series::Arctangent | Series::Root => 18,
        Series::Exponential => 28,
        Series::Sine | Series::Cosine => 14,
        Series::Binomial => 40,
    }
}

/// The tail of a series in `u`, in the arithmetic that Python and C write alike.
pub struct Recipe {
    pub arguments: &'static [&'static str],
    /// Names and their values.
    pub setup: &'static [(&'static str, &'static str)],
    /// Of the term after the `n`-th to that term.
    pub ratio: &'static str,
    /// A test for where the terms are summed, and the tail after no terms, from which they are taken
    /// away elsewhere. `None` if it is called only where they can be summed.
    pub otherwise: Option<(String, String)>,
}

impl Recipe {
    /// `library` stands before the name of a function, and `name_of` gives that name.
    pub fn of(series: Series, library: &str, name_of: fn(Function) -> &'static str) -> Self {
        const OF_RATIO: &[(&str, &str)] = &[("z", "(u - 1.0) / (u + 1.0)"), ("y", "z * z")];
        let of_u = |function| format!("{library}{}(u)", name_of(function));
        let by_y = |whole| Some(("y < 0.125".to_owned(), whole));
        let by_u = |whole| Some((format!("{library}fabs(u) < 3.0"), whole));
        let (setup, ratio, otherwise) = match series {
            Series::Logarithm => (
                OF_RATIO,
                "y * (2 * n + 1) / (2 * n + 3)",
                by_y(format!("{} / (2.0 * z)", of_u(Function::Ln))),
            ),
            Series::Arctangent => (
                &[("y", "u * u / (1.0 + u * u)")][..],
                "y * (2 * n + 2) / (2 * n + 3)",
                by_y(format!("{} * u / y", of_u(Function::Atan))),
            ),
            Series::Root => (
                OF_RATIO,
                "y * (2 * n + 1) / (2 * n + 4)",
                by_y(format!(
                    "2.0 / (1.0 + 2.0 * {} / (u + 1.0))",
                    of_u(Function::Sqrt)
                )),
            ),
            Series::Exponential => (
                &[][..],
                "u / (n + 2)",
                by_u(format!("{library}expm1(u) / u")),
            ),
            Series::Sine => (
                &[][..],
                "-u * u / ((2 * n + 2) * (2 * n + 3))",
                by_u(format!("{} / u", of_u(Function::Sin))),
            ),
            Series::Cosine => (
                &[][..],
                "-u * u / ((2 * n + 3) * (2 * n + 4))",
                by_u(format!("2.0 * (1.0 - {}) / (u * u)", of_u(Function::Cos))),
            ),
            Series::Binomial => (&[][..], "u * (a - (n + 1)) / (n + 2)", None),
        };
        Self {
            arguments: if otherwise.is_some() {
                &["u"]
            } else {
                &["u", "a"]
            },
            setup,
            ratio,
            otherwise,
        }
    }
}
