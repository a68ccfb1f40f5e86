//! The files that a command line names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Source;

use super::failure::Failure;

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path) -> Result<Source, Failure> {
    if is_standard_stream(path) {
        Ok(Source::from_reader("stdin", io::stdin().lock())?)
    } else {
        Ok(Source::read(path)?)
    }
}

/// The .beam files at any depth in a folder, in order of their paths; or else just `path`.
pub fn expand(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if is_standard_stream(path) || !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    let mut folders = vec![path.to_owned()];
    while let Some(folder) = folders.pop() {
        search(&folder, &mut files, &mut folders)
            .map_err(|error| Failure::cannot(&format!("read `{}`", folder.display()), &error))?;
    }
    if files.is_empty() {
        return Err(Failure::refusal(
            format!("there are no .beam files in `{}`", path.display()),
            "name a file, or a folder that holds files ending in .beam",
        ));
    }
    files.sort();
    Ok(files)
}

/// Passes over what is hidden, build folders, and links to folders, which could form a loop.
fn search(folder: &Path, files: &mut Vec<PathBuf>, folders: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if entry.file_type()?.is_dir() {
            if !path.join("CACHEDIR.TAG").exists() {
                folders.push(path);
            }
        } else if path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("beam"))
        {
            files.push(path);
        }
    }
    Ok(())
}
