//! `-o report.pdf`. Each test gives the command a `PATH` of its own, with the programs that it may find.

#![cfg(unix)]

use std::env;
use std::os::unix::fs::symlink;

use crate::support::{Folder, Run};

const TWO: &str =
    "beam one\nlength L; fixed at 0; uniform q\nbeam two\nlength L; fixed at 0; point P at L";

/// Derives `a.beam` into `a.pdf`, with only the folder `bin` on the `PATH`.
fn derive(folder: &Folder) -> Run {
    let mut command = folder.command(&["derive", "a.beam", "-o", "a.pdf"]);
    command
        .env("PATH", folder.path("bin"))
        .output()
        .unwrap()
        .into()
}

/// Puts the installed `program` in `bin`.
fn offer(folder: &Folder, program: &str) {
    let path = env::var_os("PATH").unwrap();
    let mut places = env::split_paths(&path);
    let place = places
        .find(|place| place.join(program).exists())
        .expect("it is installed");
    std::fs::create_dir_all(folder.path("bin")).unwrap();
    symlink(place.join(program), folder.path("bin").join(program)).unwrap();
}

#[test]
fn with_no_typesetter_the_message_says_what_to_install() {
    let folder = Folder::with("a.beam", TWO);
    derive(&folder)
        .exits(2)
        .says("install Typst")
        .says("pdflatex");
    assert_eq!(folder.names(), ["a.beam"]);
}

#[test]
fn a_typesetter_that_fails_leaves_the_file_as_it_was() {
    let folder = Folder::with("a.beam", TWO);
    folder.write("a.pdf", "earlier");
    // It tells its version, and refuses all else.
    let script = "#!/bin/sh\n[ \"$1\" = --version ] || { echo 'out of fonts' >&2; exit 1; }\n";
    let shell = std::process::Command::new("sh")
        .args([
            "-c",
            "mkdir bin && printf %s \"$0\" > bin/typst && chmod +x bin/typst",
            script,
        ])
        .current_dir(folder.path(""))
        .status();
    assert!(shell.unwrap().success());
    derive(&folder)
        .exits(2)
        .says("`typst` failed")
        .says("out of fonts");
    assert_eq!(folder.read("a.pdf"), "earlier");
}

#[test]
#[ignore = "needs typst, pdflatex and pdftotext"]
fn either_typesetter_gives_the_same_pdf_each_time_with_its_contents() {
    let folder = Folder::with("a.beam", TWO);
    for (program, maker) in [("pdflatex", "pdfTeX"), ("typst", "Typst")] {
        offer(&folder, program);
        let [first, second] = [(); 2].map(|()| {
            derive(&folder).exits(0);
            std::fs::read(folder.path("a.pdf")).unwrap()
        });
        assert!(
            first == second && String::from_utf8_lossy(&first).contains(maker),
            "{program}"
        );
        let mut reader = std::process::Command::new("pdftotext");
        let pages = reader
            .args(["-l", "1", "a.pdf", "-"])
            .current_dir(folder.path(""))
            .output();
        assert!(
            Run::from(pages.unwrap()).stdout.contains("two"),
            "{program}"
        );
    }
    assert_eq!(folder.names(), ["a.beam", "a.pdf", "bin"]);
}
