//! Data flows one way through the folders of `src`, as docs/architecture.md says.

use std::fs;
use std::path::Path;

use crate::support::{files_in, repository};

/// A folder may import only those before it.
const FOLDERS: [&str; 13] = [
    "algebra",
    "notation",
    "document",
    "syntax",
    "model",
    "mechanics",
    "methods",
    "questions",
    "report",
    "snapshot",
    "emit",
    "api",
    "cli",
];

/// These serve every folder, so they may import none.
const SHARED: [&str; 3] = ["budget", "diagnostic", "jobs"];

/// A name at the root of the library, and the file that imports it.
struct Import {
    file: String,
    from: String,
    to: String,
}

/// The imports of the library, without those of its tests.
fn imports() -> Vec<Import> {
    let mut imports = Vec::new();
    for path in files_in("src", "rs") {
        let file = path.strip_prefix(repository("src")).unwrap();
        let module = module_of(file);
        let is_test = |part: &String| part == "tests" || part == "testing";
        if module[0] == "lib" || module.iter().any(is_test) {
            continue;
        }
        for to in root_names(&fs::read_to_string(&path).unwrap(), module.len()) {
            imports.push(Import {
                file: file.display().to_string(),
                from: module[0].clone(),
                to,
            });
        }
    }
    imports
}

fn module_of(file: &Path) -> Vec<String> {
    let path = file.with_extension("");
    let parts = path.iter().map(|part| part.to_str().unwrap().to_owned());
    parts.filter(|part| part != "mod").collect()
}

/// The names at the root of the crate that `source` uses, where its module is `depth` below that root.
fn root_names(source: &str, depth: usize) -> Vec<String> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = (source.lines())
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let word = |path: &str| {
        let is_inside = |own: &char| own.is_alphanumeric() || *own == '_';
        path.trim_start().chars().take_while(is_inside).collect()
    };
    let mut names = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for path in code.split(&root).skip(1) {
            match path.strip_prefix('{') {
                Some(group) => names.extend(group.split(';').next().unwrap().split(',').map(word)),
                None => names.push(word(path)),
            }
        }
    }
    names.retain(|name: &String| !name.is_empty());
    names
}

fn is_exported(name: &str) -> bool {
    name.starts_with(char::is_uppercase) || ["build", "derive", "handbook", "table"].contains(&name)
}

/// The shared files come first. What `lib.rs` exports is `api`.
fn rank(name: &str) -> Option<usize> {
    let folder = if is_exported(name) { "api" } else { name };
    let rank = FOLDERS.iter().position(|own| *own == folder);
    assert!(
        rank.is_some() || SHARED.contains(&name),
        "`{name}` has no place in the order of the folders"
    );
    rank
}

#[track_caller]
fn assert_none(is_forbidden: impl Fn(&Import) -> bool) {
    let found: Vec<_> = (imports().into_iter().filter(is_forbidden))
        .map(|import| format!("{} imports {}", import.file, import.to))
        .collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_folder_imports_only_those_before_it() {
    assert_none(|import| rank(&import.to) > rank(&import.from));
}

#[test]
fn the_formats_see_only_the_finished_document() {
    let hidden = rank("syntax")..=rank("report");
    assert_none(|import| import.from == "emit" && hidden.contains(&rank(&import.to)));
}

#[test]
fn the_command_uses_only_the_public_face() {
    assert_none(|import| import.from == "cli" && !is_exported(&import.to));
}

#[test]
fn an_import_is_found_however_it_is_written() {
    let source = "use crate::model::Load;\nuse crate::{budget, jobs};\nuse super::super::report;\n\
                  use super::sibling;\n// crate::cli\nfn f() { crate::emit::g() }\n\
                  #[cfg(test)]\nmod tests {\nuse crate::api;\n}";
    assert_eq!(
        root_names(source, 2),
        ["model", "budget", "jobs", "emit", "report"]
    );
}
