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

/// Dividing by this is exact, and no constant is near another's multiple by it.
const DIVISOR: f64 = 32.0;

/// The shortest digits that give this number back, or else a quotient that does.
pub fn float(number: f64) -> TokenStream {
    if number.is_nan() {
        return quote!(f64::NAN);
    }
    let size = number.abs();
    let sign = (number < 0.0).then(|| quote!(-));
    if let Some(name) = name_of(size) {
        let name = format_ident!("{name}");
        return quote!(#sign core::f64::consts::#name);
    }
    if is_quotient(number) {
        let (above, below) = (float(size * DIVISOR), float(DIVISOR));
        return quote!(#sign #above / #below);
    }
    let literal: Literal = format!("{size:?}")
        .parse()
        .expect("Rust reads the floats that it prints");
    quote!(#sign #literal)
}

/// Whether clippy would take the digits for those of a constant, as it does 3.14 however it is spelt.
pub fn is_quotient(number: f64) -> bool {
    let size = number.abs();
    let digits = size.to_string();
    let places = digits.split_once('.').map_or(0, |(_, places)| places.len());
    let constants = CONSTANTS.iter().map(|(_, constant)| constant);
    let is_near = |constant: &f64| (size - constant).abs() < 0.1_f64.powi(places as i32);
    let figures = places + usize::from(size > 1.0);
    figures >= 3 && name_of(size).is_none() && constants.chain(&NEWER_CONSTANTS).any(is_near)
}

fn name_of(size: f64) -> Option<&'static str> {
    let found = CONSTANTS.iter().find(|(_, constant)| *constant == size);
    found.map(|(name, _)| *name)
}

pub fn whole(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}
