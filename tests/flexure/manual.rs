//! The manual's examples run and print what it shows, and its links lead somewhere.
//!
//! A `beam` block must be derived with no warning, unless it is marked `doubtful`, `failing` or
//! `refused`. A `text`, `json`, `csv` or `snapshot` block shows the output of the example before it,
//! or its messages if it is marked. It may leave out lines, and `…` stands for the rest of one.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, files_in, repository};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_in("docs", "md")
        .into_iter()
        .chain([repository("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// The fenced blocks of a page: the words after the fence, and the lines inside.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.map(|block| block.split_once('\n').unwrap())
}

fn prose(page: &str) -> impl Iterator<Item = &str> {
    page.split("```").step_by(2)
}

/// An example, saved as `mine.beam`.
struct Example {
    folder: Folder,
    /// The report, or the messages of an example that is meant to have some.
    text: String,
}

impl Example {
    fn run(mark: &str, source: &str) -> Self {
        let status = match mark {
            "" | "doubtful" => 0,
            "failing" => 1,
            "refused" => 2,
            _ => panic!("`{mark}` is no mark of an example"),
        };
        let folder = Folder::with("mine.beam", source);
        let run = folder.run(&["derive", "mine.beam"]).exits(status);
        assert_eq!(run.stderr.is_empty(), mark.is_empty(), "{source}{run:?}");
        let text = match mark {
            "" => run.stdout,
            _ => run.stderr,
        };
        Self { folder, text }
    }

    fn output(&self, kind: &str) -> Option<String> {
        Some(match kind {
            "text" => self.text.clone(),
            "json" | "csv" => {
                let run = self.folder.run(&["derive", "mine.beam", "--format", kind]);
                run.exits(0).stdout
            }
            "snapshot" => {
                let run = self.folder.run(&["check", "mine.beam", "--update"]);
                run.exits(0);
                self.folder.read("mine.beam.snapshot")
            }
            _ => return None,
        })
    }
}

/// The first line of `shown` that does not follow the earlier ones in `output`. Whole words are
/// compared, so that neither the width of a column nor the place of a line break matters.
fn first_missing<'a>(shown: &'a str, output: &str) -> Option<&'a str> {
    let spaced = |text: &str| {
        let words = text.split_whitespace().filter(|word| !word.contains('─'));
        words.fold(" ".to_owned(), |all, word| all + word + " ")
    };
    let output = spaced(output);
    let mut rest = output.as_str();
    shown.lines().find(|line| {
        let wanted = spaced(line);
        let wanted = wanted.split('…').next().unwrap();
        let found = rest.find(wanted);
        if let Some(start) = found {
            rest = &rest[start + wanted.trim_end().len()..];
        }
        found.is_none()
    })
}

#[test]
fn shown_output_may_skip_lines_but_not_change_or_reorder_them() {
    let output = "A   8.667\n─────\nB   25.33 kN\nC 1";
    assert_eq!(first_missing("A 8.667\n──\n\nC 1", output), None);
    assert_eq!(first_missing("B 25.…\nC 1", output), None);
    assert_eq!(first_missing("A 8.66", output), Some("A 8.66"));
    assert_eq!(first_missing("C 1\nA 8.667", output), Some("A 8.667"));
}

#[test]
fn every_example_is_derived_and_prints_what_the_manual_shows() {
    let (mut count, mut faults) = (0, Vec::new());
    for (path, page) in pages() {
        let mut example = None;
        for (kind, block) in blocks(&page) {
            if let Some(mark) = kind.strip_prefix("beam") {
                example = Some(Example::run(mark.trim(), block));
            } else if let Some(output) = example.as_ref().and_then(|own| own.output(kind)) {
                count += 1;
                if let Some(line) = first_missing(block, &output) {
                    faults.push(format!("{}: no `{line}` in\n{output}", path.display()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(count >= 30, "only {count} outputs were found");
}

/// The anchors that GitHub gives the headings of a page.
fn anchors(path: &Path) -> Vec<String> {
    let page = fs::read_to_string(path).unwrap();
    let lines = prose(&page).flat_map(str::lines);
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().replace(' ', "-");
        let is_kept = |mark: &char| mark.is_alphanumeric() || matches!(mark, '-' | '_');
        words.to_lowercase().chars().filter(is_kept).collect()
    };
    let headings = lines.filter(|line| line.starts_with('#'));
    headings.map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for (path, page) in pages() {
        for link in prose(&page).flat_map(|text| text.split("](").skip(1)) {
            let link = link.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            let has_anchor = || anchor.is_empty() || anchors(&target).contains(&anchor.to_owned());
            if !(link.starts_with("https://") || target.exists() && has_anchor()) {
                broken.push(format!("{} links to {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    for page in files_in("docs", "md") {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(readme.contains(&format!("](docs/{name}) |")), "{name}");
    }
}
