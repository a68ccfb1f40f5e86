//! The problems of a file as text, before any is derived.

use super::{Error, Source};
use crate::syntax;

/// One problem cut out of a [`Source`], as a file of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Excerpt {
    /// The name after `beam` or `frame`.
    pub name: String,
    /// The title in quotes after the name.
    pub title: Option<String>,
    /// The comment that opens the file, the comment just above the problem, and the problem.
    pub text: String,
}

impl Source {
    /// Cuts the source into its problems, without deriving them.
    ///
    /// ```
    /// let text = "beam one\n  length L\n\n# Longer.\nbeam two\n  length 2*L\n";
    /// let excerpts = flexure::Source::new("both.beam", text)?.excerpts()?;
    /// assert_eq!(excerpts[1].text, "# Longer.\nbeam two\n  length 2*L\n");
    /// # Ok::<(), flexure::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the source is empty, or a line that starts a problem is wrong. The other lines are not read.
    pub fn excerpts(&self) -> Result<Vec<Excerpt>, Error> {
        let text = self.text();
        let problems = self
            .parse(syntax::parse_headers)
            .or_else(|errors| Error::unless_empty(errors).map(|()| Vec::new()))?;
        let starts: Vec<usize> = problems
            .iter()
            .map(|problem| start_of_comment(&text[..problem.header.start]))
            .chain([text.len()])
            .collect();
        let opening = &text[..starts[0]];
        let excerpts = problems.into_iter().zip(starts.windows(2));
        let excerpts = excerpts.map(|(problem, bounds)| Excerpt {
            name: problem.name,
            title: problem.title,
            text: format!("{opening}{}\n", text[bounds[0]..bounds[1]].trim_end()),
        });
        Ok(excerpts.collect())
    }
}

/// Where the unbroken run of comment lines at the end of `text` starts.
fn start_of_comment(text: &str) -> usize {
    let text = text.trim_end_matches([' ', '\t']);
    let lines = text.split_inclusive('\n').rev();
    let comment = lines.take_while(|line| line.trim_start().starts_with('#'));
    text.len() - comment.map(str::len).sum::<usize>()
}
