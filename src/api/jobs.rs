//! Runs pieces of work side by side, and keeps a bug in one from taking down the rest.

use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::diagnostic::{Diagnostic, Result};

/// Enough for the deepest input that the limits allow. Only the pages that are touched cost memory.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a large stack, whatever thread this is, and makes an internal error of a panic.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outcome = stacker::grow(STACK_BYTES, || panic::catch_unwind(AssertUnwindSafe(work)));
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

/// The outcome of `work` for each item, in the order of the items. One item starts no thread.
pub fn map<I: Sync, T: Send>(items: &[I], work: impl Fn(&I) -> T + Sync) -> Vec<T> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect::<Vec<_>>()
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let mut outcomes = thread::scope(|scope| {
        // If no thread can be started, this one does all the work.
        let others: Vec<_> = (1..cores.min(items.len()))
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, take_turns).ok())
            .collect();
        let mut outcomes = take_turns();
        for other in others {
            outcomes.extend(other.join().unwrap_or_else(|bug| panic::resume_unwind(bug)));
        }
        outcomes
    });
    outcomes.sort_by_key(|(index, _)| *index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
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
    fn a_panic_becomes_an_internal_error() {
        let error = guarded::<()>(|| panic!("span {} is missing", 3)).unwrap_err();
        assert_eq!(error.fault, Fault::Internal);
        assert!(error.message.ends_with("span 3 is missing"));
    }
}
