//! The inequalities that a problem states or implies, each with the line that it comes from.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};

/// `lesser < greater`, and why.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub lesser: Value,
    pub greater: Value,
    pub reason: Reason,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// An `assume` line with `<`.
    Assumed,
    /// An `assume` line with `<=`. It decides an order as `<` does, but numbers may be equal.
    AssumedOrEqual,
    /// What is placed lies on its beam or member.
    Placed,
    /// A range runs forward.
    Range,
    /// A length or a stiffness is positive.
    Positive,
}

/// What is known of the symbols.
#[derive(Clone, Debug)]
pub struct Order {
    /// What holds before any requirement: which symbols are positive.
    start: Assumptions,
    assumptions: Assumptions,
    /// Only those that do not follow from the ones before.
    requirements: Vec<Requirement>,
}

impl Requirement {
    pub fn new(lesser: &Value, greater: &Value, reason: Reason, span: Span) -> Self {
        Self {
            lesser: lesser.clone(),
            greater: greater.clone(),
            reason,
            span,
        }
    }

    /// What to say under its place in the file.
    pub fn explanation(&self) -> String {
        let inequality = format!("{} < {}", self.lesser, self.greater);
        match self.reason {
            Reason::Assumed | Reason::AssumedOrEqual => format!("this assumes that {inequality}"),
            Reason::Placed => format!("this lies between the ends, so {inequality}"),
            Reason::Range => format!("this range implies that {inequality}"),
            Reason::Positive => format!("this must be positive, so {inequality}"),
        }
    }
}

impl Order {
    pub fn new(start: Assumptions) -> Self {
        Self {
            assumptions: start.clone(),
            start,
            requirements: Vec::new(),
        }
    }

    pub fn assumptions(&self) -> &Assumptions {
        &self.assumptions
    }

    pub fn requirements(&self) -> &[Requirement] {
        &self.requirements
    }

    /// The requirements without those that follow from the rest. With very many, all are kept.
    pub fn essential_requirements(&self) -> Vec<&Requirement> {
        // Each is tested against all the others, which costs their square.
        const MOST_SIFTED: usize = 8;
        let mut needed: Vec<&Requirement> = self.requirements.iter().collect();
        if needed.len() > MOST_SIFTED {
            return needed;
        }
        // The last does not follow from those before it, and what the user assumes is repeated.
        for index in (0..needed.len().saturating_sub(1)).rev() {
            let dropped = needed.remove(index);
            let gap = &dropped.greater - &dropped.lesser;
            let is_implied = dropped.reason == Reason::Placed
                && self
                    .knowing(&needed)
                    .is_some_and(|known| known.is_positive(&gap));
            if !is_implied {
                needed.insert(index, dropped);
            }
        }
        needed
    }

    fn knowing(&self, requirements: &[&Requirement]) -> Option<Assumptions> {
        requirements
            .iter()
            .try_fold(self.start.clone(), |known, kept| {
                known.with_order(&kept.lesser, &kept.greater)
            })
    }

    /// Adds `requirement`. If it is known to be false, the error is `refusal`, with a label on
    /// each earlier requirement that makes it so.
    pub fn require(
        &mut self,
        requirement: Requirement,
        refusal: impl FnOnce() -> Diagnostic,
    ) -> Result<()> {
        let gap = &requirement.greater - &requirement.lesser;
        if self.assumptions.is_positive(&gap) {
            return Ok(());
        }
        let Some(extended) = self.assumptions.with_positive(&gap) else {
            let against = self.contradicting(&gap);
            return Err(against.into_iter().fold(refusal(), |refusal, earlier| {
                refusal.label(earlier.span, earlier.explanation())
            }));
        };
        self.assumptions = extended;
        self.requirements.push(requirement);
        Ok(())
    }

    /// Whether `symbol` is positive even with no requirement at all.
    pub fn is_positive_from_the_start(&self, symbol: &Variable) -> bool {
        self.start.is_positive_symbol(symbol)
    }

    /// Whether `value` cannot be positive even with no requirement at all.
    pub fn is_never_positive(&self, value: &Value) -> bool {
        self.start.with_positive(value).is_none()
    }

    /// A smallest set of requirements under which `gap` cannot be positive, found by dropping each
    /// in turn (Chinneck's deletion filter). With very many, none is named.
    fn contradicting(&self, gap: &Value) -> Vec<&Requirement> {
        // Each is tested against all the others, which costs their square.
        const MOST_SEARCHED: usize = 40;
        if self.requirements.len() > MOST_SEARCHED {
            return Vec::new();
        }
        let mut needed: Vec<&Requirement> = self.requirements.iter().collect();
        for index in (0..needed.len()).rev() {
            let dropped = needed.remove(index);
            let known = self.knowing(&needed);
            if known.and_then(|known| known.with_positive(gap)).is_some() {
                needed.insert(index, dropped);
            }
        }
        needed
    }
}

/// Offers the two `assume` lines that would settle the order of `one` and `other`.
pub fn offer_orders(diagnostic: Diagnostic, one: &Value, other: &Value) -> Diagnostic {
    diagnostic.hint(format!(
        "add `assume {one} < {other}` or `assume {other} < {one}`"
    ))
}
