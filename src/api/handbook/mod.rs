//! The standard cases that are built in, with the feature `handbook`.
//!
//! ```
//! let entry = flexure::handbook::find("propped uniform")?;
//! let report = flexure::derive(&entry.problem.text)?;
//! assert_eq!(report.formula("M_A").unwrap(), "-q*L^2/8");
//! # Ok::<(), flexure::Error>(())
//! ```

mod search;

use std::path::Path;

use include_dir::{Dir, File, include_dir};

pub use self::search::{find, search};
use super::{Error, Excerpt, Source};

static DERIVATIONS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/derivations");

/// Folders and their headings, in the order of the book. Any other follows, under its own name.
const SUBJECTS: [(&str, &str); 24] = [
    ("cantilevers", "Cantilevers"),
    ("simple", "Simple beams"),
    ("overhanging", "Overhanging beams"),
    ("propped", "Propped cantilevers"),
    ("fixed", "Fixed beams"),
    ("fixed-end-moments", "Fixed-end moments"),
    ("", "General theorems"),
    ("continuous", "Continuous beams"),
    ("hinged", "Hinged beams"),
    ("springs-and-settlement", "Springs and settlement"),
    ("influence", "Influence lines"),
    ("design", "Design values"),
    ("tapered", "Tapered and haunched members"),
    ("shear", "Shear deformation"),
    ("imposed", "Temperature and imposed deformations"),
    ("frames", "Frames"),
    ("trusses", "Trusses and axial forces"),
    ("foundations", "Beams on a foundation"),
    ("beam-columns", "Beam-columns"),
    ("buckling", "Buckling"),
    ("vibration", "Vibration"),
    ("elastica", "Large deflections"),
    ("worked", "Worked examples"),
    ("papers", "From the papers"),
];

/// One problem of the handbook.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The heading of its chapter.
    pub subject: &'static str,
    /// Its name and its text.
    pub problem: Excerpt,
}

impl Entry {
    /// Its title, or else its name.
    pub fn title(&self) -> &str {
        self.problem.title.as_ref().unwrap_or(&self.problem.name)
    }

    /// Its text, as a file named after it.
    ///
    /// # Errors
    ///
    /// As for [`Source::new`].
    pub fn source(&self) -> Result<Source, Error> {
        let Excerpt { name, text, .. } = &self.problem;
        Source::new(&format!("{name}.beam"), text)
    }
}

/// Every problem, by subject, then by file, then in the order of its file.
fn entries() -> Result<Vec<Entry>, Error> {
    let mut files = files_in(&DERIVATIONS);
    files.sort_by_key(|file| (subject(file.path()), file.path()));
    let mut entries = Vec::new();
    for file in files {
        let (_, subject) = subject(file.path());
        let source = Source::new(&file.path().to_string_lossy(), file.contents())?;
        let problems = source.excerpts()?.into_iter();
        entries.extend(problems.map(|problem| Entry { subject, problem }));
    }
    Ok(entries)
}

fn files_in(folder: &'static Dir<'_>) -> Vec<&'static File<'static>> {
    let is_problems = |file: &&File<'_>| file.path().extension() == Some("beam".as_ref());
    let deeper = folder.dirs().flat_map(files_in);
    folder.files().filter(is_problems).chain(deeper).collect()
}

/// The place in the book and the heading of the subject that a file belongs to.
fn subject(file: &Path) -> (usize, &str) {
    let folder = file.parent().and_then(|folder| folder.iter().next());
    let folder = folder.and_then(|name| name.to_str()).unwrap_or_default();
    match SUBJECTS.iter().position(|(name, _)| *name == folder) {
        Some(place) => (place, SUBJECTS[place].1),
        None => (SUBJECTS.len(), folder),
    }
}
