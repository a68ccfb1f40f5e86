//! PDF, through a program that is installed.

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::{fmt, fs, io};

use super::{Error, Format};
use crate::diagnostic::Diagnostic;

/// The most lines of a program's own complaint that are passed on.
const MOST_LINES: usize = 6;

type Compile = dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync;

/// What makes a PDF of a document, with the feature `pdf`.
///
/// ```no_run
/// let report = flexure::derive("length L; fixed at 0; uniform q")?;
/// let typesetter = flexure::Typesetter::find()?;
/// let pdf: Vec<u8> = typesetter.compile(&report.render(typesetter.format())?)?;
/// # Ok::<(), flexure::Error>(())
/// ```
#[derive(Clone)]
pub struct Typesetter {
    format: Format,
    compile: Arc<Compile>,
}

impl Typesetter {
    /// The program `typst` if it is on the `PATH`, and otherwise `pdflatex`.
    ///
    /// # Errors
    ///
    /// If neither is, with what to install.
    pub fn find() -> Result<Self, Error> {
        let runs = |program| {
            let outcome = Command::new(program).arg("--version").output();
            outcome.is_ok_and(|own| own.status.success())
        };
        if runs("typst") {
            return Ok(Self::new(Format::Typst, typst));
        }
        if runs("pdflatex") {
            return Ok(Self::new(Format::Latex, pdflatex));
        }
        let refusal =
            Diagnostic::unplaced("a PDF needs `typst` or `pdflatex`, and neither is on the PATH")
                .hint("install Typst, as with `cargo install --locked typst-cli`, or TeX Live")
                .hint("with Flexure's Python package, `pip install typst` is enough")
                .hint("or write HTML, and print that from a browser");
        Err(Error::unplaced(refusal))
    }

    /// One of your own, which takes a document in `format`.
    pub fn new(
        format: Format,
        compile: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self {
            format,
            compile: Arc::new(compile),
        }
    }

    /// The format of the documents that it takes.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The PDF of a whole `document`.
    ///
    /// # Errors
    ///
    /// With the program's own message, if it fails.
    pub fn compile(&self, document: &str) -> Result<Vec<u8>, Error> {
        (self.compile)(document).map_err(|cause| {
            let cause = cause.to_string();
            let lines = cause.lines().map(str::trim).filter(|line| !line.is_empty());
            let refusal = Diagnostic::unplaced("the PDF could not be made");
            let refusal = lines.take(MOST_LINES).fold(refusal, Diagnostic::note);
            Error::unplaced(refusal.hint(match self.format {
                Format::Latex => "it needs the packages amsmath, booktabs, geometry, hyperref, longtable and tikz; or install Typst",
                _ => "it needs Typst 0.15 or later; a .typ file shows what Typst was given",
            }))
        })
    }
}

fn typst(document: &str) -> io::Result<Vec<u8>> {
    in_scratch_folder("report.typ", document, |folder| {
        run(
            folder,
            &[
                "typst",
                "compile",
                "--diagnostic-format=short",
                "report.typ",
            ],
        )
    })
}

fn pdflatex(document: &str) -> io::Result<Vec<u8>> {
    let command = [
        "pdflatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "report.tex",
    ];
    in_scratch_folder("report.tex", document, |folder| {
        run(folder, &command)?;
        // The first run only gathers the contents.
        match folder.join("report.toc").exists() {
            true => run(folder, &command),
            false => Ok(()),
        }
    })
}

fn in_scratch_folder(
    name: &str,
    document: &str,
    work: impl FnOnce(&Path) -> io::Result<()>,
) -> io::Result<Vec<u8>> {
    let folder = tempfile::Builder::new().prefix("flexure-").tempdir()?;
    let source = folder.path().join(name);
    fs::write(&source, document)?;
    work(folder.path())?;
    fs::read(source.with_extension("pdf"))
}

fn run(folder: &Path, command: &[&str]) -> io::Result<()> {
    let mut process = Command::new(command[0]);
    // With one date for all, the same input gives the same PDF.
    process.args(&command[1..]).env("SOURCE_DATE_EPOCH", "0");
    let output = process.current_dir(folder).stdin(Stdio::null()).output()?;
    if output.status.success() {
        return Ok(());
    }
    let [log, errors] = [&output.stdout, &output.stderr].map(|own| String::from_utf8_lossy(own));
    // TeX's complaint is in its log, from the first line that starts with `!`.
    let complaint = log.find("\n!").map_or(&*errors, |start| &log[start..]);
    Err(io::Error::other(format!(
        "`{}` failed:\n{complaint}",
        command[0]
    )))
}

impl fmt::Debug for Typesetter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Typesetter").field(&self.format).finish()
    }
}
