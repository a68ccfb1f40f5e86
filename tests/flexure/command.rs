//! The command: arguments, files, messages and exit status.

use crate::support::{Folder, run_with_input};

#[test]
fn files_that_cannot_be_read_get_plain_messages() {
    let folder = Folder::with("empty.beam", "");
    folder.write("binary.beam", [0x7F, b'E', b'L', b'F', 2, 1, 1, 0, 0, 0, 0]);
    folder.write("notes/readme.txt", "");
    for command in ["derive", "check"] {
        let run = |path| folder.run(&[command, path]).exits(2).says(path);
        run("empty.beam").says("is empty");
        run("binary.beam").says("binary, not text");
        run("missing.beam").says("there is no such file");
    }
    let run = |command| folder.run(&[command, "notes"]).exits(2);
    run("derive").says("it is a folder");
    run("check").says("there are no .beam files in `notes`");
}

#[test]
fn every_syntax_error_is_reported_with_its_place() {
    let run = run_with_input(&["derive", "-"], "length L\nfixd at 0\nunifrom q\n").exits(2);
    assert_eq!(run.stdout, "");
    run.says("stdin:2:1").says("stdin:3:1");
}

#[test]
fn completions_know_the_options() {
    let run = Folder::new().run(&["completions", "bash"]).exits(0);
    assert!(run.stdout.contains("--no-steps"));
}
