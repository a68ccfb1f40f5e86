//! Each file under `derivations/` holds its `expect` lines, and gives the report in its snapshot.

use flexure::{Format, Options, Source};

use crate::support::{assert_file_snapshots, files_in};

/// The working is derived and checked for every file. It is recorded for these, which between them
/// use every method; for the others, the results are.
const RECORDED_WITH_WORKING: [&str; 5] = [
    "slope-deflection",
    "three-moment",
    "papers/",
    "frames/working",
    "continuous/joints",
];

#[test]
fn each_derivation_is_as_recorded() {
    assert_file_snapshots(
        "derivations",
        files_in("derivations", "beam"),
        |name, bytes| {
            let report = Options::new().derive(&[Source::new(name, bytes).unwrap()]);
            let report = report.unwrap_or_else(|error| panic!("{error}"));
            report.check().unwrap_or_else(|error| panic!("{error}"));
            for problem in report.problems() {
                assert!(
                    problem.expectations().len() > 0,
                    "{} expects nothing",
                    problem.name()
                );
            }
            let has_working = RECORDED_WITH_WORKING
                .iter()
                .any(|start| name.starts_with(start));
            if has_working {
                report.render(Format::Text).unwrap()
            } else {
                report.snapshot()
            }
        },
    );
}
