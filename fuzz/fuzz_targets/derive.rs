//! Any file is derived and written in every format, or refused. No check of a solution fails.

#![no_main]

use flexure::{Error, ErrorKind, Format, Options, Source};

const FORMATS: [Format; 6] = [
    Format::Text,
    Format::Latex,
    Format::Html,
    Format::Json,
    Format::Csv,
    Format::Rust,
];

fn derive(bytes: &[u8]) -> Result<(), Error> {
    let report = Options::new().derive(&[Source::new("fuzz.beam", bytes)?])?;
    report.render(FORMATS[bytes.len() % FORMATS.len()])?;
    report.check()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = derive(bytes) {
        assert!(error.kind() != ErrorKind::Internal, "{error}");
    }
});
