//! Any bytes are decoded and parsed, or refused with a message.

#![no_main]

use flexure::{Options, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // No problem can have this name, so none is solved.
    let options = Options::new().only(" ");
    let outcome = Source::new("fuzz.beam", bytes).and_then(|source| options.derive(&[source]));
    if let Err(error) = outcome {
        assert!(error.kind() != flexure::ErrorKind::Internal, "{error}");
        assert!(!error.to_string().is_empty());
    }
});
