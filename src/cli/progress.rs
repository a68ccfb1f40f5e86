//! A sign of life during long work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Does `work`. On a terminal, a spinner shows from the first second until the work is done.
pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        // Dropping the sender, at the end or in a panic, stops the spinner.
        let (_working, done) = mpsc::channel();
        scope.spawn(move || spin(activity, &done));
        work()
    })
}

fn spin(activity: &str, done: &Receiver<()>) {
    let start = Instant::now();
    let goes_on_after = |wait| done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !goes_on_after(PATIENCE) {
        return;
    }
    let spinner = ProgressBar::new_spinner();
    while goes_on_after(TICK) {
        spinner.set_message(format!("{activity} ({} s)", start.elapsed().as_secs()));
        spinner.tick();
    }
    spinner.finish_and_clear();
}
