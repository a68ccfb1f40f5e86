//! The helpers as private functions of a struct.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literal;
use crate::algebra::program::Series;
use crate::emit::code::helpers::{Helper, terms_summed};

pub fn definition(helper: Helper, name: &Ident) -> TokenStream {
    let summary = format!(" {}", helper.summary());
    let function = match helper {
        Helper::Tail(series) => tail(series, name),
        Helper::Elliptic => elliptic(name),
    };
    quote!(#[doc = #summary] #function)
}

/// Carlson's R_F and R_D by duplication (NIST Digital Library of Mathematical Functions, sections
/// 19.25 and 19.26). Each step quarters the spread of the arguments, and the error is its square.
fn elliptic(name: &Ident) -> TokenStream {
    quote! {
        fn #name(amplitude: f64, m: f64) -> [f64; 2] {
            let up_to = |sine: f64, cosine: f64| {
                let mut x = cosine * cosine;
                let (mut y, mut z) = (x + (1.0 - m) * sine * sine, 1.0_f64);
                let (mut sum, mut weight) = (0.0, 1.0);
                for _ in 0..20 {
                    let shift = x.sqrt() * (y.sqrt() + z.sqrt()) + y.sqrt() * z.sqrt();
                    sum += 3.0 * weight / (z.sqrt() * (z + shift));
                    [x, y, z] = [x, y, z].map(|own| (own + shift) / 4.0);
                    weight /= 4.0;
                }
                let mean = (x + y + z) / 3.0;
                let first = sine / mean.sqrt();
                sum += weight / (mean * mean.sqrt());
                [first, first - m * sine * sine * sine * sum / 3.0]
            };
            let turns = (amplitude / core::f64::consts::PI).round();
            let rest = amplitude - turns * core::f64::consts::PI;
            let part = up_to(rest.sin(), rest.cos());
            let quarter = if turns == 0.0 { [0.0; 2] } else { up_to(1.0, 0.0) };
            [0, 1].map(|kind| part[kind] + 2.0 * turns * quarter[kind])
        }
    }
}

/// For a small argument, the terms that are summed reach the last digit. For a larger one, little is
/// lost by taking the first terms away from the function itself.
fn tail(series: Series, name: &Ident) -> TokenStream {
    let of_ratio = quote! {
        let z = (u - 1.0) / (u + 1.0);
        let y = z * z;
    };
    let (setup, ratio, whole) = match series {
        Series::Logarithm => (
            of_ratio,
            quote!(y * f64::from(2 * n + 1) / f64::from(2 * n + 3)),
            quote!(u.ln() / (2.0 * z)),
        ),
        Series::Arctangent => (
            quote!(let y = u * u / (1.0 + u * u);),
            quote!(y * f64::from(2 * n + 2) / f64::from(2 * n + 3)),
            quote!(u.atan() * u / y),
        ),
        Series::Root => (
            of_ratio,
            quote!(y * f64::from(2 * n + 1) / f64::from(2 * n + 4)),
            quote!(2.0 / (1.0 + 2.0 * u.sqrt() / (u + 1.0))),
        ),
        Series::Binomial => return binomial_tail(name),
        Series::Exponential => (
            quote!(),
            quote!(u / f64::from(n + 2)),
            quote!(u.exp_m1() / u),
        ),
        Series::Sine => (
            quote!(),
            quote!(-u * u / (f64::from(2 * n + 2) * f64::from(2 * n + 3))),
            quote!(u.sin() / u),
        ),
        Series::Cosine => (
            quote!(),
            quote!(-u * u / (f64::from(2 * n + 3) * f64::from(2 * n + 4))),
            quote!(2.0 * (1.0 - u.cos()) / (u * u)),
        ),
    };
    let is_small = match series {
        Series::Logarithm | Series::Arctangent | Series::Root => quote!(y < 0.125),
        _ => quote!(u.abs() < 3.0),
    };
    let count = literal::whole(terms_summed(series));
    quote! {
        #[doc = " The terms before it were cancelled exactly, so no digits are lost to them."]
        fn #name(u: f64, terms: u8) -> f64 {
            #setup
            let ratio = |n: u8| #ratio;
            if #is_small {
                (terms..terms + #count).rev().fold(1.0, |tail, n| 1.0 + ratio(n) * tail)
            } else {
                (0..terms).fold(#whole, |tail, n| (tail - 1.0) / ratio(n))
            }
        }
    }
}

/// It is called only where each term is at most about a third of the one before.
fn binomial_tail(name: &Ident) -> TokenStream {
    let count = literal::whole(terms_summed(Series::Binomial));
    quote! {
        fn #name(u: f64, a: f64, terms: u8) -> f64 {
            let ratio = |n: u8| u * (a - f64::from(n + 1)) / f64::from(n + 2);
            (terms..terms + #count).rev().fold(1.0, |tail, n| 1.0 + ratio(n) * tail)
        }
    }
}
