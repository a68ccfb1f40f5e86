//! Limits on work, counted in steps and never in time, so that the outcome is the same everywhere.
//!
//! Arithmetic on polynomials cannot fail, so work that passes its limit is left by unwinding.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

/// The steps that this thread has taken, and the most that it may take.
#[derive(Clone, Copy)]
pub struct Account {
    spent: u64,
    limit: u64,
}

struct Exhausted;

thread_local! {
    static ACCOUNT: Cell<Account> = const { Cell::new(Account { spent: 0, limit: u64::MAX }) };
}

/// Pays for `steps`, each of which is about one operation on a term.
pub fn spend(steps: usize) {
    let mut account = ACCOUNT.get();
    account.spent = account.spent.saturating_add(steps as u64);
    ACCOUNT.set(account);
    // A program that aborts on a panic had better wait.
    if account.spent > account.limit && cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(Exhausted));
    }
}

/// The outcome of `work`, unless it takes more than `steps`. They count toward any outer limit too.
pub fn within<T>(steps: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = ACCOUNT.get();
    let limit = outer.limit.min(outer.spent.saturating_add(steps));
    let (outcome, spent) = Account { limit, ..outer }.run(work);
    spend(spent);
    outcome
}

impl Account {
    pub fn current() -> Self {
        ACCOUNT.get()
    }

    /// Runs `work` on a copy of this account, on any thread. Gives the steps that it took, and its
    /// outcome unless they passed the limit.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> (Option<T>, usize) {
        let own = ACCOUNT.replace(self);
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        let spent = ACCOUNT.replace(own).spent - self.spent;
        match outcome {
            Ok(outcome) => (Some(outcome), spent as usize),
            // How far past the limit it went may depend on how the work was shared out.
            Err(cause) if cause.is::<Exhausted>() => (None, (self.limit - self.spent) as usize + 1),
            Err(bug) => panic::resume_unwind(bug),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_stops_at_its_limit_and_the_rest_goes_on() {
        let outcome = within(100, || {
            let stopped = within(30, || (0..u64::MAX).for_each(|_| spend(7)));
            (stopped, within(60, || spend(60)))
        });
        assert_eq!(outcome, Some((None, Some(()))));
    }

    #[test]
    fn an_inner_limit_cannot_lift_an_outer_one() {
        assert_eq!(within(10, || within(100, || spend(50))), None);
    }
}
