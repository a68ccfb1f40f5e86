//! Runs pieces of work side by side, and keeps a bug in one from taking down the rest.

use std::cell::Cell;
use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::budget::{self, Account, Stop};
use crate::diagnostic::{Diagnostic, Result};

/// Enough for the deepest input that the limits allow. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

/// Each thread reserves address space for its stack and its heap, which a cap on memory counts.
const MOST_THREADS: usize = 8;

static THREADS: LazyLock<usize> =
    LazyLock::new(|| MOST_THREADS.min(thread::available_parallelism().map_or(1, NonZero::get)));

thread_local! {
    static IS_ONE_OF_SEVERAL: Cell<bool> = const { Cell::new(false) };
}

/// The same as [`caught`], on a large stack, whatever thread this is.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, || caught(work))
}

/// Runs `work`, and makes an internal error of a panic, and a refusal of a lack of memory or a stop.
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outcome = budget::watched(|| panic::catch_unwind(AssertUnwindSafe(work)))?;
    outcome.unwrap_or_else(|payload| {
        let cause = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or_else(|| payload.downcast_ref::<&str>().copied())
            .unwrap_or("no cause was given");
        Err(Diagnostic::internal(format!(
            "Flexure stopped unexpectedly: {cause}"
        )))
    })
}

/// The outcome of `work` for each item, in the order of the items. One item starts no thread, and
/// nor does work that is itself one of several items.
pub fn map<I: Sync, T: Send>(items: &[I], work: impl Fn(&I) -> T + Sync) -> Vec<T> {
    if items.len() < 2 || IS_ONE_OF_SEVERAL.get() {
        return items.iter().map(work).collect();
    }
    let (next, account, stop) = (AtomicUsize::new(0), Account::current(), Stop::current());
    let work = |item| account.run(|| stop.over(|| work(item)));
    let take_turns = || {
        let _marker = OneOfSeveral::mark();
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect::<Vec<_>>()
    };
    let mut outcomes = thread::scope(|scope| {
        // If no thread can be started, this one does all the work.
        let start = || thread::Builder::new().stack_size(STACK_BYTES);
        let others: Vec<_> = (1..THREADS.min(items.len()))
            .map_while(|_| start().spawn_scoped(scope, take_turns).ok())
            .collect();
        let mut outcomes = take_turns();
        for other in others {
            outcomes.extend(other.join().unwrap_or_else(|bug| panic::resume_unwind(bug)));
        }
        outcomes
    });
    outcomes.sort_by_key(|(index, _)| *index);
    let settled = outcomes.into_iter().map(|(_, (outcome, bill))| {
        bill.settle();
        outcome
    });
    settled.collect()
}

/// Like [`map`], if the work `is_heavy` enough to pay for starting a thread.
pub fn map_if<I: Sync, T: Send>(
    is_heavy: bool,
    items: &[I],
    work: impl Fn(&I) -> T + Sync,
) -> Vec<T> {
    match is_heavy {
        true => map(items, work),
        false => items.iter().map(work).collect(),
    }
}

/// Marks this thread until it is dropped.
struct OneOfSeveral;

impl OneOfSeveral {
    fn mark() -> Self {
        IS_ONE_OF_SEVERAL.set(true);
        Self
    }
}

impl Drop for OneOfSeveral {
    fn drop(&mut self) {
        IS_ONE_OF_SEVERAL.set(false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Fault;

    #[test]
    fn outcomes_keep_the_order_of_their_items() {
        let items: Vec<u32> = (0..500).collect();
        let doubled = map(&items, |item| {
            thread::yield_now();
            2 * item
        });
        assert_eq!(doubled, (0..1000).step_by(2).collect::<Vec<_>>());
    }

    #[test]
    fn work_on_several_cores_counts_as_a_whole() {
        let work = || map(&[10; 8], |steps| budget::spend(*steps)).len();
        assert_eq!(
            [budget::within(80, work), budget::within(79, work)],
            [Some(8), None]
        );
    }

    #[test]
    fn a_lack_of_memory_is_a_refusal_and_passes_every_limit_on_steps() {
        let work = || Ok(budget::within(10, || budget::reserve(usize::MAX).ok()));
        assert_eq!(guarded(work).unwrap_err().fault, Fault::Input);
    }

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let error = guarded::<()>(|| panic!("span {} is missing", 3)).unwrap_err();
        assert_eq!(error.fault, Fault::Internal);
        assert!(error.message.ends_with("span 3 is missing"));
    }
}
