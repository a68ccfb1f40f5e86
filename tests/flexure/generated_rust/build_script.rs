//! `flexure::build`, which prints to cargo and may end its process. So a test runs this test
//! program again, in which the first test then plays the script.

use std::env;
use std::process::Command;

use crate::support::{Folder, Run};

/// Holds the calls to make: `PATH` or `PATH=NAME`, with spaces between them.
const CALLS: &str = "FLEXURE_TEST_CALLS";

const BEAM: &str = "length L; fixed at 0; uniform q; find M = moment(0)";

fn build(folder: &Folder, calls: &str) -> Run {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--nocapture", "files_of_one_name_do_not_overwrite"])
        .current_dir(folder.path(""))
        .env("OUT_DIR", folder.path(""))
        .env(CALLS, calls)
        .output();
    Run::from(output.unwrap())
}

#[test]
fn files_of_one_name_do_not_overwrite_each_other() {
    if let Ok(calls) = env::var(CALLS) {
        return calls
            .split(' ')
            .for_each(|call| match call.split_once('=') {
                Some((path, name)) => flexure::build::generate_as(path, name),
                None => flexure::build::generate(call),
            });
    }
    let folder = Folder::with("roof/main.beam", format!("beam roof; {BEAM}"));
    folder.write("floor/main.beam", format!("beam floor; {BEAM}"));
    (build(&folder, "roof/main.beam floor/main.beam").exits(1))
        .says("would both be written to `main.rs`")
        .says("generate_as");
    build(
        &folder,
        "roof/main.beam ./roof/main.beam floor/main.beam=floor",
    )
    .exits(0);
    assert!(folder.read("main.rs").contains("struct Roof"));
    assert!(folder.read("floor.rs").contains("struct Floor"));
}
