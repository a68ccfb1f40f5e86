//! For `benches/main.ts`: makes the report that the page shows, with the native library.
//! The problem comes from standard input, and the argument is the number of runs.

use std::error::Error;
use std::hint::black_box;

use flexure::{Format, Options, Output, Source};

fn main() -> Result<(), Box<dyn Error>> {
    let runs = std::env::args().nth(1).ok_or("usage: native RUNS")?;
    let sources = [Source::from_reader("beam", std::io::stdin())?];
    for _ in 0..runs.parse::<u32>()? {
        let report = Options::new().figures(true).derive(&sources)?;
        black_box(report.render(Output::new(Format::Html).fragment(true))?);
    }
    Ok(())
}
