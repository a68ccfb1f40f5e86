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

/// The chapters in the order of the book, each with its files and folders in theirs.
///
/// A file that is not named goes with its folder. Any other folder follows, under its own name.
#[rustfmt::skip]
const CHAPTERS: &[(&str, &[&str])] = &[
    ("Cantilevers", &["cantilevers"]),
    ("Simple beams", &["simple"]),
    ("Overhanging beams", &["overhanging"]),
    ("Propped cantilevers", &["propped"]),
    ("Fixed beams", &["fixed"]),
    ("Beams with a guided end", &["cantilevers/guided-end", "cantilevers/pinned-guided"]),
    ("Fixed-end moments", &["fixed-end-moments"]),
    ("General theorems", &["three-moment", "three-moments-general", ""]),
    ("Continuous beams", &["continuous/equal-spans-two", "continuous/equal-spans-three-to-six",
        "continuous/any-number-of-spans", "continuous/unequal-spans", "continuous"]),
    ("Hinged beams", &["hinged/gerber-beams", "hinged"]),
    ("Springs and settlement", &["springs-and-settlement"]),
    ("Temperature and imposed deformations", &["imposed/beams", "imposed/spans", "imposed"]),
    ("Tapered and haunched members", &["tapered/cantilevers", "tapered/spans", "tapered"]),
    ("Shear deformation", &["shear"]),
    ("Portal frames", &["frames/portals-pinned", "frames/portals-fixed", "frames/portals"]),
    ("Gable frames", &["frames/gables-pinned", "frames/gables-fixed", "frames/gables"]),
    ("Shed frames", &["frames/sheds"]),
    ("Tied frames", &["frames/tied"]),
    ("Frames of several bays or storeys", &["frames/two-bays", "frames/two-storeys"]),
    ("Closed frames", &["frames/boxes"]),
    ("Other frames", &["frames"]),
    ("Trusses and axial forces", &["trusses"]),
    ("Influence lines", &["influence/lines", "influence"]),
    ("Design values", &["design/extremes", "design/patterns", "design"]),
    ("Beams on a foundation", &["foundations"]),
    ("Beam-columns", &["beam-columns"]),
    ("Buckling", &["buckling"]),
    ("Vibration", &["vibration"]),
    ("Large deflections", &["elastica"]),
    ("Worked examples", &["worked"]),
    ("From the papers", &["papers/iyengar", "papers/iyengar-frames", "papers/fariba", "papers/aginam",
        "papers/ruffner-tables", "papers/ruffner-examples", "papers/ruffner-three-moments",
        "papers/ruffner-harmonic-analysis", "papers"]),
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

/// Every problem, by chapter, then by file, then in the order of its file.
fn entries() -> Result<Vec<Entry>, Error> {
    let mut files = files_in(&DERIVATIONS);
    files.sort_by_cached_key(|file| (subject(file.path()), file.path()));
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

/// The place of a file in the book, and the heading of its chapter.
fn subject(file: &Path) -> (usize, &str) {
    let folder = file.parent().and_then(|folder| folder.iter().next());
    let folder = folder.and_then(|name| name.to_str()).unwrap_or_default();
    let listed = |path: &Path| {
        let parts = (CHAPTERS.iter())
            .flat_map(|(heading, parts)| parts.iter().map(move |part| (*heading, part)));
        let (place, (heading, _)) = parts
            .enumerate()
            .find(|(_, (_, part))| Path::new(part) == path)?;
        Some((place, heading))
    };
    (listed(&file.with_extension("")).or_else(|| listed(Path::new(folder))))
        .unwrap_or((usize::MAX, folder))
}
