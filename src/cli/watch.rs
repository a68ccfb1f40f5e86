//! `flexure derive --watch`.
//!
//! It compares the files' contents at intervals. That needs nothing of the file system, and it sees an
//! editor that saves by renaming as well as one that writes in place.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use super::arguments::Derive;
use super::failure::{Failure, Status};
use super::writer::Writer;
use super::{derive, inputs, terminal};
use crate::Source;

const INTERVAL: Duration = Duration::from_millis(100);

/// What each file holds, or why it cannot be read.
type Contents = Vec<Result<String, String>>;

/// It ends only if it cannot start.
pub fn run(arguments: &Derive) -> Result<Status, Failure> {
    let files = &arguments.files;
    for path in files {
        if inputs::is_standard_stream(path) || path.exists() && !path.is_file() {
            return Err(Failure::refusal(
                format!("cannot watch `{}`: it is not a file", path.display()),
                "name a .beam file, or leave out `--watch`",
            ));
        }
        if !path.exists() {
            inputs::read(path)?;
        }
    }
    let mut writer = Writer::for_report(&arguments.report, files)?;
    let mut seen = contents(files);
    loop {
        let is_outdated = Arc::new(AtomicBool::new(false));
        writer.options = writer.options.stop_when(Arc::clone(&is_outdated));
        seen = thread::scope(|scope| {
            let next = scope.spawn(|| {
                let next = next_save(files, &seen);
                is_outdated.store(true, Ordering::Relaxed);
                next
            });
            let outcome = derive::through(&writer, arguments);
            if !is_outdated.load(Ordering::Relaxed) {
                announce(outcome, arguments);
            }
            next.join().map_err(|_| Failure::Panic)
        })?;
    }
}

fn announce(outcome: Result<Status, Failure>, arguments: &Derive) {
    let status = outcome.unwrap_or_else(|failure| failure.report());
    let news = match (&arguments.report.document.output, status) {
        (Some(path), Status::Success | Status::Failed) => format!("Wrote `{}`. ", path.display()),
        (Some(path), _) => format!("Left `{}` as it was. ", path.display()),
        (None, _) => String::new(),
    };
    let news = terminal::printable(&news);
    terminal::tell(&format!("{news}Watching for changes; Ctrl-C stops."));
}

/// Waits until the contents differ from those `seen`, and hold still, as they do not in the middle of a save.
fn next_save(files: &[PathBuf], seen: &Contents) -> Contents {
    let mut last = seen.clone();
    loop {
        thread::sleep(INTERVAL);
        let now = contents(files);
        if now == last && now != *seen {
            return now;
        }
        last = now;
    }
}

fn contents(files: &[PathBuf]) -> Contents {
    let each = files.iter().map(|path| match Source::read(path) {
        Ok(source) => Ok(source.text().to_owned()),
        Err(error) => Err(error.to_string()),
    });
    each.collect()
}
