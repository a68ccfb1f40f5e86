//! The command: arguments, files, messages and exit status.

use crate::support::{Folder, Run, run_with_input};

const PROPPED: &str = "beam propped \"Propped\"
length L
fixed at 0
roller B at L
uniform q
find R = reaction(B)
";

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

#[test]
fn the_exit_status_tells_success_from_failure_and_refusal() {
    for command in ["derive", "check"] {
        let run = |line: &str| run_with_input(&[command, "-"], format!("{PROPPED}{line}"));
        assert_eq!(run("expect R = 3*q*L/8").exits(0).stderr, "");
        run("expect R = 5*q*L/8").exits(1).says("stdin:7");
        run("expect R = 3*w*L/8").exits(2).says("`w`");
    }
}

#[test]
fn every_refused_problem_is_reported_and_nothing_is_printed() {
    let text = format!("beam one\nlength L; pin at 0\n{PROPPED}beam two\nlength L; pin at L\n");
    let run = run_with_input(&["derive", "-"], text).exits(2);
    assert_eq!(run.stdout, "");
    run.says("stdin:2:").says("stdin:10:");
}

#[test]
fn the_extension_of_the_output_picks_the_format() {
    let folder = Folder::with("a.beam", PROPPED);
    for (name, mark) in [
        ("a.txt", "Propped"),
        ("a.tex", "\\documentclass"),
        ("a.HTML", "<html"),
        ("a.json", "\"version\""),
        ("a.csv", "propped,R"),
        ("a.rs", "pub struct Propped"),
    ] {
        assert_eq!(
            folder
                .run(&["derive", "a.beam", "-o", name])
                .exits(0)
                .stdout,
            ""
        );
        assert!(folder.read(name).contains(mark), "{name}");
    }
    folder
        .run(&["derive", "a.beam", "-o", "a.docx"])
        .exits(2)
        .says("names no format");
    assert_eq!(folder.names().len(), 7);
}

#[test]
fn a_refused_run_leaves_the_output_as_it_was() {
    let folder = Folder::with("a.beam", "length L; pin at 0");
    folder.write("a.txt", "earlier");
    folder.run(&["derive", "a.beam", "-o", "a.txt"]).exits(2);
    assert_eq!(folder.read("a.txt"), "earlier");
    assert_eq!(folder.names(), ["a.beam", "a.txt"]);
}

#[test]
fn an_input_is_never_written_over() {
    let folder = Folder::with("a.txt", PROPPED);
    std::fs::hard_link(folder.path("a.txt"), folder.path("b.txt")).unwrap();
    for output in ["a.txt", "./a.txt", "b.txt"] {
        folder
            .run(&["derive", "a.txt", "-o", output])
            .exits(2)
            .says("it is an input file");
    }
    assert_eq!(folder.read("a.txt"), PROPPED);
}

#[test]
fn an_output_that_cannot_be_written_gets_a_plain_message() {
    let folder = Folder::with("in/a.beam", PROPPED);
    let run = |output| folder.run(&["derive", "in/a.beam", "-o", output]).exits(2);
    run("missing/a.txt").says("cannot write `missing/a.txt`: its folder does not exist");
    run("in").says("cannot write `in`");
}

#[cfg(unix)]
#[test]
fn output_goes_through_links_and_devices() {
    let folder = Folder::with("a.beam", PROPPED);
    let printed = folder.run(&["derive", "a.beam"]).exits(0).stdout;
    std::os::unix::fs::symlink("real.txt", folder.path("link.txt")).unwrap();
    folder.run(&["derive", "a.beam", "-o", "link.txt"]).exits(0);
    assert!(folder.path("link.txt").is_symlink());
    assert_eq!(folder.read("real.txt"), printed);
    let through_device = folder.run(&["derive", "a.beam", "-o", "/dev/stdout"]);
    assert_eq!(through_device.exits(0).stdout, printed);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::with("a.beam", PROPPED);
    let output = folder
        .command(&["derive", "a.beam"])
        .stdout(writer)
        .output();
    assert_eq!(Run::from(output.unwrap()).exits(0).stderr, "");
}

#[test]
fn only_chooses_a_problem_among_all_the_files() {
    let folder = Folder::with("a.beam", PROPPED);
    folder.write("tip.beam", "length L; fixed at 0; point P at L");
    let run = |name| {
        folder.run(&[
            "derive",
            "a.beam",
            "tip.beam",
            "--format=json",
            "--only",
            name,
        ])
    };
    let json = run("tip").exits(0).stdout;
    assert!(json.contains("\"tip\"") && !json.contains("propped"));
    run("proped").exits(2).says("did you mean `propped`?");
}

#[test]
fn set_overrides_given_and_must_name_a_symbol() {
    let text = format!("{PROPPED}given L = 4, q = 1");
    let run = |setting| run_with_input(&["derive", "-", "--format=json", "--set", setting], &text);
    let json: serde_json::Value = serde_json::from_str(&run("q=10").exits(0).stdout).unwrap();
    assert_eq!(json["problems"][0]["results"][0]["value"], 15.0);
    run("w=10")
        .exits(2)
        .says("no problem has a symbol named `w`");
    run("q=1 +").exits(2).says("q=1 +");
    run("q").exits(2).says("--set L=6");
}

#[test]
fn a_folder_is_checked_to_the_end_in_a_fixed_order() {
    let folder = Folder::with("beams/a.beam", format!("{PROPPED}expect R = q*L"));
    folder.write("beams/b.beam", "length");
    folder.write("beams/more/c.beam", format!("{PROPPED}expect R = 3*q*L/8"));
    folder.write("beams/.hidden/d.beam", "length");
    let run = folder.run(&["check", "beams"]).exits(2);
    insta::assert_snapshot!(run.stdout.replace('\\', "/"), @r"
    FAILED  beams/a.beam: 1 problem, 1 of 1 expectation failed
    REFUSED beams/b.beam
    ok      beams/more/c.beam: 1 problem, 1 expectation

    3 files: 1 passed, 1 failed, 1 refused; 2 problems, 1 of 2 expectations failed
    ");
}

#[test]
fn a_file_with_no_command_is_offered_derive() {
    let folder = Folder::with("mine.beam", PROPPED);
    folder
        .run(&["mine.beam"])
        .exits(2)
        .says("`flexure derive mine.beam`");
    folder.run(&["derve"]).exits(2).says("derive");
}

#[test]
fn a_number_for_a_factor_of_the_stiffness_is_offered_the_product() {
    run_with_input(&["derive", "-", "--set", "E=200"], PROPPED)
        .exits(2)
        .says("`stiffness E*I`");
}

#[test]
#[cfg(unix)]
fn names_and_excerpts_put_no_control_codes_on_the_terminal() {
    let name = "a\u{1b}[31m\u{9b}.beam";
    let text = "length L; fixed at 0; uniform q; expect moment(0) = 1 # \u{9b}2J";
    let folder = Folder::with(name, text);
    for arguments in [
        ["derive", name],
        ["check", name],
        ["check", "gone\u{9b}\u{1b}c.beam"],
    ] {
        let mut command = folder.command(&arguments);
        let output = command.env("CLICOLOR_FORCE", "1").output().unwrap();
        let shown = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(shown.contains("\u{fffd}"), "{shown}");
        for code in ["a\u{1b}[31m", "\u{9b}", "\u{1b}c"] {
            assert!(!shown.contains(code), "{shown:?}");
        }
    }
}
