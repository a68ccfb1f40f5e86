//! Each file under `tests/errors/` is refused or fails, with the message in its snapshot.

use flexure::{ErrorKind, Options, Source};

use crate::support::{assert_file_snapshots, files_in};

#[test]
fn each_message_is_as_recorded() {
    assert_file_snapshots(
        "tests/errors",
        files_in("tests/errors", "beam"),
        |name, bytes| {
            let outcome = Source::new(name, bytes)
                .and_then(|source| Options::new().derive(&[source]))
                .and_then(|report| report.check());
            let error = outcome
                .err()
                .unwrap_or_else(|| panic!("{name} is accepted"));
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
            format!("{:?}\n{}", error.kind(), error.render(false))
        },
    );
}
