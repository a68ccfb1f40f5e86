//! Floats as Rust writes them.

use std::f64::consts;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

macro_rules! named {
    ($($name:ident),*) => { [$((stringify!($name), consts::$name)),*] };
}

/// Clippy refuses a literal that looks like one of these.
#[rustfmt::skip]
const CONSTANTS: [(&str, f64); 19] = named![
    E, FRAC_1_PI, FRAC_1_SQRT_2, FRAC_2_PI, FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4,
    FRAC_PI_6, FRAC_PI_8, LN_2, LN_10, LOG2_10, LOG2_E, LOG10_2, LOG10_E, PI, SQRT_2, TAU
];

/// Clippy knows these too, but only recent compilers name them.
const NEWER_CONSTANTS: [f64; 2] = [consts::EULER_GAMMA, consts::GOLDEN_RATIO];

/// The shortest digits that give this finite number back.
pub fn float(number: f64) -> TokenStream {
    let size = number.abs();
    let sign = (number < 0.0).then(|| quote!(-));
    if let Some((name, _)) = CONSTANTS.iter().find(|(_, constant)| *constant == size) {
        let name = format_ident!("{name}");
        return quote!(#sign ::core::f64::consts::#name);
    }
    let mut constants = CONSTANTS
        .iter()
        .map(|(_, value)| value)
        .chain(&NEWER_CONSTANTS);
    let digits = if constants.any(|constant| (size / constant - 1.0).abs() < 0.005) {
        format!("{size:e}")
    } else {
        format!("{size:?}")
    };
    let literal: Literal = digits
        .parse()
        .expect("Rust reads the floats that it prints");
    quote!(#sign #literal)
}

pub fn whole(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}
