//! C: one header, with a struct for each problem and a function for each result.

mod helpers;
mod names;
mod record;

use std::collections::BTreeSet;

use self::record::Record;
use super::NOTICE;
use super::helpers::Helper;
use super::infix::Listing;
use super::routine::CompiledProblem;
use crate::diagnostic::Result;
use crate::document::derivation::Derivation;

/// C99, in which every function is `static inline`.
pub fn write(derivations: &[Derivation], with_tests: bool) -> Result<String> {
    let (mut globals, mut called) = (names::namespace(), BTreeSet::new());
    let mut listing = Listing::default();
    for derivation in derivations {
        let problem = CompiledProblem::new(derivation, "C")?;
        let record = Record::new(&problem, &mut globals);
        record.define(&mut listing);
        called.extend(Helper::called_by(&problem));
        if with_tests {
            record.test(&mut globals, &mut listing);
        }
    }
    let code = String::from_iter(called.into_iter().map(helpers::definition)) + &listing.text;
    // Two headers for problems of one name then clash, where a guard of that name would hide the second.
    let guard = format!("FLEXURE_{:016X}_H", fingerprint(&code));
    Ok(format!(
        "/* {NOTICE} */\n\n#ifndef {guard}\n#define {guard}\n\n\
         #include <math.h>\n#include <stddef.h>\n{code}\n#endif\n"
    ))
}

/// The 64-bit FNV-1a hash, which is the same with every compiler.
fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
