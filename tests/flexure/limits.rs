//! What is too large is refused before the work is done, and what fits is answered.

use crate::support::{Folder, run_with_input};

const SPAN: &str = "length L; pin at 0; roller at L; uniform q";

fn tables(count: usize) -> String {
    let table = |n| format!("\ntable t_{n} = deflection(x) for x from 0 to L step L/99999");
    (0..count)
        .map(table)
        .fold(SPAN.to_owned(), |text, line| text + &line)
}

#[test]
fn names_that_double_a_formula_are_refused_where_it_grows_too_long() {
    let line = |n: u32| format!("\nlet a_{} = sin(a_{n}) + cos(a_{n} + 1)", n + 1);
    let text = format!(
        "{SPAN}; let a_0 = L{}",
        (0..60).map(line).collect::<String>()
    );
    run_with_input(&["derive", "-"], text)
        .exits(2)
        .says("written out");
}

#[test]
fn a_long_power_is_not_refused_for_terms_that_it_lacks() {
    // Five terms to the power 30 give C(34, 4) = 46,376.
    let text = format!(
        "{SPAN}; let z = (L + q + EI + x + 1)^30; expect subs(subs(z, q, -L - EI), x, 0) = 1"
    );
    run_with_input(&["check", "-"], text).exits(0);
}

#[test]
fn the_tables_of_a_problem_are_counted_together() {
    run_with_input(&["derive", "-"], tables(11))
        .exits(2)
        .says("entries in all");
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_a_refusal_that_leaves_the_old_report() {
    let folder = Folder::with("a.beam", tables(4));
    folder.write("a.csv", "old");
    let script = "ulimit -v 800000 && exec \"$0\" derive a.beam -o a.csv";
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_flexure")]);
    let run: crate::support::Run = command
        .current_dir(folder.path(""))
        .output()
        .unwrap()
        .into();
    run.exits(2).says("more memory than is free");
    assert_eq!(folder.read("a.csv"), "old");
}
