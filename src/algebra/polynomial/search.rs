//! What the searches for divisors share: a limit on work, and reproducible choices.

use crate::budget;

/// Steps that one gcd or factorization may take. A step is about one product of machine words.
const BUDGET: usize = 1_000_000_000;
/// Bad luck is so rare that only a contrived input can fail this often.
const MOST_ATTEMPTS: usize = 32;
/// The steps that one operation on a term with an `Integer` costs, besides its digits.
pub const TERM_STEPS: usize = 30;

/// The work would pass the budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

pub type Budgeted<T> = Result<T, OverBudget>;

/// The state of one gcd or factorization. Its choices affect the time taken, never the result.
pub struct DivisorSearch {
    steps_left: usize,
    seed: u64,
}

impl DivisorSearch {
    pub fn new() -> Self {
        Self {
            steps_left: BUDGET,
            seed: 0,
        }
    }

    /// Pays in advance for as many steps as the product of `counts`. A refusal costs nothing, so
    /// smaller tasks can still be done.
    pub fn spend(&mut self, counts: &[usize]) -> Budgeted<()> {
        let steps = counts.iter().copied().fold(1, usize::saturating_mul);
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(OverBudget)?;
        budget::spend(steps / TERM_STEPS);
        budget::heed().or(Err(OverBudget))
    }

    /// Repeats a task that gives nothing after an unlucky choice, telling it which attempt it is.
    pub fn retry<T>(
        &mut self,
        task: impl Fn(usize, &mut Self) -> Budgeted<Option<T>>,
    ) -> Budgeted<T> {
        let outcome = (0..MOST_ATTEMPTS).find_map(|attempt| task(attempt, self).transpose());
        budget::heed().or(Err(OverBudget))?;
        outcome.unwrap_or(Err(OverBudget))
    }

    /// SplitMix64: Steele, Lea and Flood, "Fast splittable pseudorandom number generators" (2014).
    pub fn word(&mut self) -> u64 {
        self.seed = self.seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}
