//! Long work, done so that other threads run meanwhile and Ctrl-C ends it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::{bug, raised};

/// How long a Ctrl-C may wait to be seen.
const PATIENCE: Duration = Duration::from_millis(50);

/// Python handles signals only on its own thread, so `work` gets another, and a flag that tells it to stop.
pub fn interruptible<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> Result<T, flexure::Error> + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let (flag, (sender, mut receiver)) = (Arc::clone(&stop), mpsc::channel());
    // After a Ctrl-C, nobody waits for the outcome.
    thread::Builder::new().spawn(move || drop(sender.send(work(flag))))?;
    loop {
        let waiting = &mut receiver;
        match python.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(outcome) => return outcome.map_err(raised),
            Err(RecvTimeoutError::Disconnected) => return Err(bug()),
            Err(RecvTimeoutError::Timeout) => {
                (python.check_signals()).inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
            }
        }
    }
}
