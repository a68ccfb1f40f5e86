//! Limits on work and memory. Work is counted in steps and never in time, so that the outcome is the
//! same everywhere.
//!
//! Arithmetic on polynomials cannot fail, so work that passes its limit is left by unwinding.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The free memory and the [`Stop`] are checked once in this many steps, which is a few hundredths of
/// a second.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 20;

/// More than the work between two checks takes, on all threads together.
const SPARE_BYTES: usize = 192 << 20;

/// The steps that this thread has taken, and the most that it may take.
#[derive(Clone, Copy)]
pub struct Account {
    spent: u64,
    limit: u64,
}

struct OutOfSteps;

/// What unwinds the work, past every limit on steps, when the memory is nearly used up.
pub struct OutOfMemory;

/// What unwinds the work, past every limit on steps, when its [`Stop`] is set.
pub struct Stopped;

/// A flag by which another thread ends the work.
#[derive(Clone, Debug, Default)]
pub struct Stop(pub Option<Arc<AtomicBool>>);

thread_local! {
    static STOP: RefCell<Stop> = const { RefCell::new(Stop(None)) };
    static ACCOUNT: Cell<Account> = const { Cell::new(Account { spent: 0, limit: u64::MAX }) };
}

/// Pays for `steps`, each of which is about one operation on a term.
pub fn spend(steps: usize) {
    let mut account = ACCOUNT.get();
    let before = account.spent;
    account.spent = before.saturating_add(steps as u64);
    ACCOUNT.set(account);
    if account.spent > account.limit {
        give_up(OutOfSteps);
    } else if account.spent / STEPS_BETWEEN_CHECKS > before / STEPS_BETWEEN_CHECKS {
        reserve(0);
        STOP.with_borrow(Stop::heed);
    }
}

impl Stop {
    pub fn current() -> Self {
        STOP.with_borrow(Self::clone)
    }

    /// Runs `work` on this thread, until it ends or the flag is set.
    pub fn over<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Stop);
        impl Drop for Restore {
            fn drop(&mut self) {
                STOP.set(std::mem::take(&mut self.0));
            }
        }
        let _outer = Restore(STOP.replace(self.clone()));
        self.heed();
        work()
    }

    fn heed(&self) {
        if (self.0.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            give_up(Stopped);
        }
    }
}

/// Gives up unless `bytes` more could be had. A failed allocation would abort the whole program.
pub fn reserve(bytes: usize) {
    let mut trial = Vec::<u8>::new();
    if trial
        .try_reserve_exact(bytes.saturating_add(SPARE_BYTES))
        .is_err()
    {
        give_up(OutOfMemory);
    }
    black_box(trial);
}

fn give_up(cause: impl Send + 'static) {
    // A program that aborts on a panic had better wait.
    if cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(cause));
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

/// Many like pieces of work, given up early where the first few show that all would pass the limit.
pub struct Forecast {
    start: Account,
    pieces: u64,
    done: u64,
}

impl Forecast {
    /// The first pieces may fill caches, so they are judged only once they have used this part of the limit.
    const SAMPLE: u64 = 50;
    /// Later pieces may be cheaper, by this factor.
    const BENEFIT_OF_THE_DOUBT: u64 = 2;

    pub fn of(pieces: usize) -> Self {
        Self {
            start: ACCOUNT.get(),
            pieces: pieces as u64,
            done: 0,
        }
    }

    /// Counts one piece as done. What the very first one took is not held against the rest.
    pub fn advance(&mut self) {
        self.done += 1;
        if self.done == 1 {
            self.start = ACCOUNT.get();
            return;
        }
        let spent = ACCOUNT.get().spent - self.start.spent;
        let allowed = self.start.limit.saturating_sub(self.start.spent);
        let whole = (spent / (self.done - 1)).saturating_mul(self.pieces);
        if spent > allowed / Self::SAMPLE && whole / Self::BENEFIT_OF_THE_DOUBT > allowed {
            spend(whole as usize);
        }
    }
}

/// Gives up at once if like `pieces` of `work` would pass the limit, to judge by a sample from all
/// over them. The median counts, since a few pieces may fill caches or be far harder than the rest.
pub fn foresee(pieces: usize, mut work: impl FnMut(usize)) {
    const SAMPLES: usize = 15;
    /// Among fewer pieces, the sample would be more than a hundredth of the work.
    const FEWEST_PIECES: usize = 100 * SAMPLES;
    if pieces < FEWEST_PIECES {
        return;
    }
    let mut costs: [u64; SAMPLES] = std::array::from_fn(|sample| {
        let before = ACCOUNT.get().spent;
        work((2 * sample + 1) * pieces / (2 * SAMPLES));
        ACCOUNT.get().spent - before
    });
    costs.sort_unstable();
    let (whole, account) = (
        costs[SAMPLES / 2].saturating_mul(pieces as u64),
        ACCOUNT.get(),
    );
    if account.spent.saturating_add(whole) > account.limit {
        spend(whole as usize);
    }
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
            Err(cause) if cause.is::<OutOfSteps>() => {
                (None, (self.limit - self.spent) as usize + 1)
            }
            Err(other) => panic::resume_unwind(other),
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
    fn a_forecast_stops_hopeless_work_early_and_no_other() {
        let pieces_done = |pieces| {
            let mut done = 0;
            let outcome = within(10_000, || {
                let mut forecast = Forecast::of(pieces);
                for _ in 0..pieces {
                    spend(10);
                    done += 1;
                    forecast.advance();
                }
            });
            (outcome.is_some(), done)
        };
        assert_eq!(pieces_done(1_000), (true, 1_000));
        assert_eq!(pieces_done(100_000), (false, 21));
    }

    #[test]
    fn a_sample_sees_past_a_cheap_start_and_one_dear_piece() {
        let is_allowed = |cost: fn(usize) -> usize| {
            within(1_000_000, || foresee(3_000, |piece| spend(cost(piece)))).is_some()
        };
        assert!(!is_allowed(|piece| piece));
        assert!(is_allowed(|piece| if piece == 1_500 {
            500_000
        } else {
            10
        }));
    }

    #[test]
    fn an_inner_limit_cannot_lift_an_outer_one() {
        assert_eq!(within(10, || within(100, || spend(50))), None);
    }
}
