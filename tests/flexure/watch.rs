//! `flexure derive --watch`. The tests wait for its messages, never for a time.

use std::fs;
use std::io::{BufRead, BufReader, Lines};
use std::process::{Child, ChildStderr, Stdio};

use crate::support::Folder;

const TIP: &str = "length L; fixed at 0; point P at L; find M = moment(0)";

struct Watcher(Child, Lines<BufReader<ChildStderr>>);

impl Watcher {
    fn start(folder: &Folder) -> Self {
        let mut command = folder.command(&["derive", "a.beam", "-o", "a.txt", "--watch"]);
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let messages = BufReader::new(child.stderr.take().unwrap()).lines();
        Self(child, messages)
    }

    /// All that it says until it waits again.
    fn round(&mut self) -> String {
        let mut said = String::new();
        while !said.contains("Watching") {
            said += &self.1.next().expect("it goes on").unwrap();
        }
        said
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// As an editor does that writes a copy and renames it.
fn save(folder: &Folder, text: &str) {
    folder.write("draft", text);
    fs::rename(folder.path("draft"), folder.path("a.beam")).unwrap();
}

#[test]
fn each_save_is_derived_and_an_error_keeps_the_last_report() {
    let folder = Folder::with("a.beam", TIP);
    let mut watcher = Watcher::start(&folder);
    assert!(watcher.round().starts_with("Wrote `a.txt`"));
    let first = folder.read("a.txt");
    assert!(first.contains("M = −P L"), "{first}");

    save(&folder, &TIP.replace("fixed", "fixd"));
    let said = watcher.round();
    assert!(
        said.contains("fixd") && said.contains("Left `a.txt` as it was"),
        "{said}"
    );
    fs::remove_file(folder.path("a.beam")).unwrap();
    assert!(watcher.round().contains("no such file"));
    assert_eq!(folder.read("a.txt"), first);

    save(&folder, &TIP.replace('P', "W"));
    assert!(watcher.round().starts_with("Wrote"));
    assert!(folder.read("a.txt").contains("M = −W L"));
}

#[test]
fn only_a_file_that_is_there_can_be_watched() {
    let folder = Folder::new();
    for (path, cause) in [
        ("-", "not a file"),
        (".", "not a file"),
        ("a.beam", "no such file"),
    ] {
        folder
            .run(&["derive", path, "--watch"])
            .exits(2)
            .says(cause);
    }
}
