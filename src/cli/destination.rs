//! Where results go. A file is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use same_file::Handle;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use super::failure::Failure;
use super::{inputs, terminal};

/// More links than any system follows.
const MOST_LINKS: usize = 64;

pub enum Destination<'a> {
    StandardOutput,
    File(&'a Path),
}

impl<'a> Destination<'a> {
    /// Refuses a path that is one of the `inputs` under any name.
    pub fn new(path: Option<&'a Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| !inputs::is_standard_stream(path)) else {
            return Ok(Self::StandardOutput);
        };
        let Some(target) = ordinary_file(path) else {
            return Ok(Self::File(path));
        };
        let mut inputs = inputs.iter().filter_map(|input| {
            if inputs::is_standard_stream(input) {
                Handle::stdin().ok()
            } else {
                ordinary_file(input)
            }
        });
        if inputs.any(|input| input == target) {
            return Err(Failure::refusal(
                format!("cannot write `{}`: it is an input file", path.display()),
                "give `-o` another path",
            ));
        }
        // `/dev/stdout` may lead to a file that the shell holds open, which must not be replaced.
        if Handle::stdout().is_ok_and(|output| output == target) {
            return Ok(Self::StandardOutput);
        }
        Ok(Self::File(path))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        match self {
            Self::StandardOutput => terminal::print(text),
            Self::File(_) => self.write_bytes(text.as_bytes()),
        }
    }

    pub fn write_bytes(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self {
            Self::StandardOutput => terminal::send(io::stdout().lock(), bytes),
            Self::File(path) => write_file(path, bytes)
                .map_err(|error| Failure::cannot(&format!("write `{}`", path.display()), &error)),
        }
    }
}

/// Opening anything else, such as a named pipe, could block.
fn ordinary_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match fs::metadata(path) {
        // A device or a pipe cannot be replaced, only written to.
        Ok(existing) if !existing.is_file() => match fs::write(path, bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        },
        Ok(existing) if existing.permissions().readonly() => {
            Err(io::Error::other("the file is read-only"))
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        existing => {
            let permissions = existing.ok().map(|existing| existing.permissions());
            uninterrupted(|| replace(&behind_links(path), bytes, permissions))
        }
    }
}

/// Writes beside `path`, then renames, which is atomic.
fn replace(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    if !folder.as_os_str().is_empty() && !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist"));
    }
    // Made as any other file is, so that it gets the usual permissions and not private ones.
    let mut draft = tempfile::Builder::new()
        .prefix(".flexure-")
        .make_in(folder, |draft| File::create_new(draft))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.persist(path)?;
    Ok(())
}

/// The path at which a chain of symbolic links ends, whether or not a file is there yet.
fn behind_links(path: &Path) -> PathBuf {
    let chain = std::iter::successors(Some(path.to_owned()), |link| {
        Some(link.parent()?.join(fs::read_link(link).ok()?))
    });
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

/// Holds back Ctrl-C until `work` is done, so that no draft is left behind.
fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static SIGNALS: LazyLock<(Arc<AtomicBool>, Arc<AtomicUsize>)> = LazyLock::new(|| {
        let (is_idle, pending) = (Arc::new(AtomicBool::new(true)), Arc::default());
        for signal in [SIGINT, SIGTERM] {
            // Without the handlers, the file is still replaced atomically.
            let _ = flag::register_conditional_default(signal, Arc::clone(&is_idle))
                .and_then(|_| flag::register_usize(signal, Arc::clone(&pending), signal as usize));
        }
        (is_idle, pending)
    });
    let (is_idle, pending) = &*SIGNALS;
    is_idle.store(false, Ordering::SeqCst);
    let outcome = work();
    is_idle.store(true, Ordering::SeqCst);
    if let signal @ 1.. = pending.load(Ordering::SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    outcome
}
