//! A sign of life during long work.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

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
    let mut line = String::new();
    for mark in ['|', '/', '-', '\\'].into_iter().cycle() {
        line = format!("{mark} {activity} ({} s)", start.elapsed().as_secs());
        show(&line);
        if !goes_on_after(TICK) {
            break;
        }
    }
    show(&" ".repeat(line.len()));
}

/// Writes over the last line, and leaves the cursor at its start.
fn show(line: &str) {
    // A terminal that has gone away needs no spinner.
    let _ = write!(io::stderr(), "{line}\r");
}
