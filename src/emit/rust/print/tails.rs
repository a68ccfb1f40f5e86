//! The private functions that give the tail of a [`Series`].

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::rust::program::Series;

pub fn name(series: Series) -> &'static str {
    match series {
        Series::Logarithm => "ln_tail",
        Series::Arctangent => "atan_tail",
    }
}

/// Below y = 1/8, eighteen terms reach the last digit. Above it, little is lost by taking the first
/// terms away from the function itself.
pub fn definition(series: Series, name: &Ident) -> TokenStream {
    let (summary, setup, whole) = match series {
        Series::Logarithm => (
            " What is left of the series of ln(u) after `terms` terms, over the first term left.",
            quote! {
                let z = (u - 1.0) / (u + 1.0);
                let y = z * z;
                let ratio = |n: u8| y * f64::from(2 * n + 1) / f64::from(2 * n + 3);
            },
            quote!(u.ln() / (2.0 * z)),
        ),
        Series::Arctangent => (
            " What is left of Euler's series of atan(u) after `terms` terms, over the first term left.",
            quote! {
                let y = u * u / (1.0 + u * u);
                let ratio = |n: u8| y * f64::from(2 * n + 2) / f64::from(2 * n + 3);
            },
            quote!(u.atan() * u / y),
        ),
    };
    quote! {
        #[doc = #summary]
        #[doc = " The terms before it were cancelled exactly, so a slight taper loses no digits."]
        fn #name(u: f64, terms: u8) -> f64 {
            #setup
            if y < 0.125 {
                (terms..terms + 18).rev().fold(1.0, |tail, n| 1.0 + ratio(n) * tail)
            } else {
                (0..terms).fold(#whole, |tail, n| (tail - 1.0) / ratio(n))
            }
        }
    }
}
