//! Limits on work and memory. Work is counted in steps and never in time, so that the outcome is the
//! same everywhere.
//!
//! A limit that is passed interrupts nothing, since a panic would end a program in WebAssembly. The
//! account is then *exhausted* until the end of its scope, and [`within`] throws the outcome away.
//! Meanwhile the work has only to end soon. Substitution, derivatives, checked products, factoring,
//! enclosures, and decisions of sign and equality all give their usual error or `None`, and a little
//! later a product of sums is no longer multiplied out. So code above them keeps three rules:
//!
//! - A loop calls `budget::heed()?` in each round if its end rests on the arithmetic or on a decision,
//!   or if it may be long and passes on no error from the above.
//! - Nothing panics when one of the above fails or is wrong: no `expect`, and no `sort_by` on a sign.
//! - What outlives the scope is kept only if [`heed`] passes *after* it was worked out, as in [`Memo`].

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use crate::diagnostic::Diagnostic;

/// The free memory and the [`Stop`] are checked once in this many steps, which is a few hundredths of
/// a second.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 20;

/// More than the work between two checks takes, on all threads together.
const SPARE_BYTES: usize = 192 << 20;

/// Arithmetic stays true for this many steps past a limit, in which most work has ended. The unit
/// tests have none, so that they try the rest.
const GRACE: u64 = if cfg!(test) { 0 } else { 100_000 };

/// The steps that this thread has taken, and the most that it may take.
#[derive(Clone, Copy)]
pub struct Account {
    spent: u64,
    limit: u64,
    /// Whether there is a [`watched`] to report a halt.
    is_watched: bool,
    halt: Option<Halt>,
}

/// The work has passed its limit or is halted, and its outcome will not be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

/// What ends the work past every limit on steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    OutOfMemory,
    Stopped,
}

/// A flag by which another thread ends the work.
#[derive(Clone, Debug, Default)]
pub struct Stop(pub Option<Arc<AtomicBool>>);

thread_local! {
    static STOP: RefCell<Stop> = const { RefCell::new(Stop(None)) };
    static ACCOUNT: Cell<Account> = const {
        Cell::new(Account { spent: 0, limit: u64::MAX, is_watched: false, halt: None })
    };
}

/// Pays for `steps`, each of which is about one operation on a term.
pub fn spend(steps: usize) {
    pay(steps as u64);
}

/// The same for a count that may not fit in the `usize` of every machine.
pub fn pay(steps: u64) {
    let mut account = ACCOUNT.get();
    let before = account.spent;
    account.spent = before.saturating_add(steps);
    ACCOUNT.set(account);
    if account.spent / STEPS_BETWEEN_CHECKS > before / STEPS_BETWEEN_CHECKS
        && !account.is_exhausted()
        && reserve(0).is_ok()
    {
        STOP.with_borrow(Stop::poll);
    }
}

/// Fails once the work is to end, and from then on.
pub fn heed() -> Result<(), Exhausted> {
    match ACCOUNT.get().is_exhausted() {
        true => Err(Exhausted),
        false => Ok(()),
    }
}

/// Whether the work is so far past its limit that even arithmetic is to be cut short.
pub fn is_overdrawn() -> bool {
    let account = ACCOUNT.get();
    account.halt.is_some() || account.spent > account.limit.saturating_add(GRACE)
}

/// Halts the work unless `bytes` more could be had. A failed allocation would abort the whole program.
pub fn reserve(bytes: usize) -> Result<(), Exhausted> {
    let mut trial = Vec::<u8>::new();
    if trial
        .try_reserve_exact(bytes.saturating_add(SPARE_BYTES))
        .is_err()
    {
        halt(Some(Halt::OutOfMemory));
    }
    black_box(trial);
    heed()
}

fn halt(cause: Option<Halt>) {
    let mut account = ACCOUNT.get();
    account.halt = account.halt.or(cause).filter(|_| account.is_watched);
    ACCOUNT.set(account);
}

/// The outcome of `work`, unless it takes more than `steps`. They count toward any outer limit too.
pub fn within<T>(steps: u64, work: impl FnOnce() -> T) -> Option<T> {
    heed().ok()?;
    let outer = ACCOUNT.get();
    let limit = outer.limit.min(outer.spent.saturating_add(steps));
    let (outcome, bill) = Account { limit, ..outer }.run(work);
    bill.settle();
    (!bill.is_exhausted).then_some(outcome)
}

/// The outcome of `work`, unless it passes the limit. Its steps are not counted afterwards.
pub fn aside<T>(work: impl FnOnce() -> T) -> Option<T> {
    heed().ok()?;
    let (outcome, bill) = ACCOUNT.get().run(work);
    halt(bill.halt);
    (!bill.is_exhausted).then_some(outcome)
}

/// The outcome of `work`, unless it is halted. Elsewhere nothing is.
pub fn watched<T>(work: impl FnOnce() -> T) -> Result<T, Halt> {
    let is_watched = true;
    let (outcome, bill) = Account {
        is_watched,
        ..ACCOUNT.get()
    }
    .run(work);
    pay(bill.steps);
    bill.halt.map_or(Ok(outcome), Err)
}

impl Account {
    pub fn current() -> Self {
        ACCOUNT.get()
    }

    #[cfg(test)]
    pub fn spent(self) -> u64 {
        self.spent
    }

    fn is_exhausted(self) -> bool {
        self.spent > self.limit || self.halt.is_some()
    }

    /// Runs `work` on a copy of this account, on any thread.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> (T, Bill) {
        let own = ACCOUNT.replace(self);
        let outcome = work();
        let end = ACCOUNT.replace(own);
        // How far past the limit it went may depend on how the work was shared out.
        let counted = end.spent.min(self.limit.saturating_add(1));
        let bill = Bill {
            steps: counted.saturating_sub(self.spent),
            halt: end.halt,
            is_exhausted: end.is_exhausted(),
        };
        (outcome, bill)
    }
}

/// What work on a copy of an account has come to.
#[derive(Clone, Copy)]
pub struct Bill {
    steps: u64,
    halt: Option<Halt>,
    is_exhausted: bool,
}

impl Bill {
    /// Charges it to this thread's account.
    pub fn settle(self) {
        halt(self.halt);
        pay(self.steps);
    }
}

impl Stop {
    pub fn current() -> Self {
        STOP.with_borrow(Self::clone)
    }

    /// Runs `work` on this thread, and halts it if the flag is set.
    pub fn over<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Stop);
        impl Drop for Restore {
            fn drop(&mut self) {
                STOP.set(std::mem::take(&mut self.0));
            }
        }
        let _outer = Restore(STOP.replace(self.clone()));
        self.poll();
        work()
    }

    fn poll(&self) {
        if (self.0.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            halt(Some(Halt::Stopped));
        }
    }
}

/// A value that is worked out once, by the first work that stays within its limit.
#[derive(Debug)]
pub struct Memo<T> {
    value: OnceLock<T>,
    /// Threads take turns, so that the steps are paid once.
    turn: Mutex<()>,
}

impl<T> Memo<T> {
    pub const fn new() -> Self {
        Self {
            value: OnceLock::new(),
            turn: Mutex::new(()),
        }
    }

    pub fn get(&self, work: impl FnOnce() -> T) -> Result<&T, Exhausted> {
        let _turn = self.value.get().is_none().then(|| self.turn.lock());
        if let Some(known) = self.value.get() {
            return Ok(known);
        }
        heed()?;
        let found = work();
        heed()?;
        Ok(self.value.get_or_init(|| found))
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for Memo<T> {
    fn clone(&self) -> Self {
        Self {
            value: self.value.clone(),
            turn: Mutex::new(()),
        }
    }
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
    pub fn advance(&mut self) -> Result<(), Exhausted> {
        self.done += 1;
        if self.done == 1 {
            self.start = ACCOUNT.get();
            return heed();
        }
        let spent = ACCOUNT.get().spent - self.start.spent;
        let allowed = self.start.limit.saturating_sub(self.start.spent);
        let whole = (spent / (self.done - 1)).saturating_mul(self.pieces);
        if spent > allowed / Self::SAMPLE && whole / Self::BENEFIT_OF_THE_DOUBT > allowed {
            pay(whole);
        }
        heed()
    }
}

/// Gives up at once if like `pieces` of `work` would pass the limit, to judge by a sample from all
/// over them. The median counts, since a few pieces may fill caches or be far harder than the rest.
pub fn foresee(pieces: usize, mut work: impl FnMut(usize)) -> Result<(), Exhausted> {
    const SAMPLES: usize = 15;
    /// Among fewer pieces, the sample would be more than a hundredth of the work.
    const FEWEST_PIECES: usize = 100 * SAMPLES;
    if pieces < FEWEST_PIECES {
        return Ok(());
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
        pay(whole);
    }
    heed()
}

impl From<Exhausted> for Diagnostic {
    fn from(_: Exhausted) -> Self {
        Self::unplaced("this passes the limit on work")
    }
}

impl From<Halt> for Diagnostic {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Stopped => Self::unplaced("the derivation was stopped"),
            Halt::OutOfMemory => Self::unplaced("this needs more memory than is free").hint(
                "ask for fewer results or shorter tables, or derive fewer problems in one run",
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_stops_at_its_limit_and_the_rest_goes_on() {
        let outcome = within(100, || {
            let stopped = within(30, || {
                while heed().is_ok() {
                    spend(7);
                }
            });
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
                    if forecast.advance().is_err() {
                        break;
                    }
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
    fn a_memo_keeps_nothing_that_was_found_past_the_limit() {
        let memo = Memo::new();
        let found = |number| {
            spend(10);
            number
        };
        within(5, || memo.get(|| found(1)));
        assert_eq!([2, 3].map(|own| memo.get(|| found(own))), [Ok(&2); 2]);
    }

    #[test]
    fn a_halt_passes_every_limit_and_ends_with_its_watch() {
        let stop = Stop(Some(Arc::new(true.into())));
        let outcome = watched(|| {
            aside(|| stop.over(|| ()));
            assert_eq!(within(10, || ()), None);
        });
        assert_eq!((outcome, heed()), (Err(Halt::Stopped), Ok(())));
    }

    #[test]
    fn an_inner_limit_cannot_lift_an_outer_one() {
        assert_eq!(within(10, || within(100, || spend(50))), None);
    }
}
