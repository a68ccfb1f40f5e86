//! The manual's examples run, and its links lead somewhere.

use std::fs;
use std::path::PathBuf;

use crate::support::{assert_clean, files_in, repository};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_in("docs", "md")
        .into_iter()
        .chain([repository("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

#[test]
fn every_beam_example_is_derived_and_holds_with_no_warning() {
    let mut count = 0;
    for (_, text) in pages() {
        for block in text.split("```beam\n").skip(1) {
            let example = block.split("```").next().unwrap();
            assert_clean(example);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} examples were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, text) in pages() {
        for link in text.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let is_there =
                target.starts_with("https://") || path.parent().unwrap().join(target).exists();
            assert!(is_there, "{} links to {target}", path.display());
        }
    }
}
