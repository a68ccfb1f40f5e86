//! The tests that generated code carries on request.

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::item::{self, Item};
use super::literal;
use super::names::Namespace;
use crate::algebra::value::Variable;
use crate::emit::code::routine::{Body, Routine};
use crate::emit::code::samples::{self, Point, Sample};

/// The error allowed, as a share of the largest exact value in a test.
const TOLERANCE: f64 = 1e-11;

/// A module with a test for each method. `None` if no numbers are found that meet the assumptions.
pub fn module(item: &Item, types: &mut Namespace) -> Option<TokenStream> {
    let problem = item.problem;
    let fields = samples::fields(problem.derivation)?;
    let (name, check, sample) = (&item.name, &item.check, instance(item, &fields));
    let module = types.claim(&format!("{}_tests", name.to_string().to_snake_case()));
    let mut names = Namespace::default();
    let routines = problem.routines.iter().zip(&item.methods);
    let tests = routines
        .filter(|(routine, _)| !problem.is_constant(routine))
        .filter_map(|(routine, method)| {
            let samples = samples::of(routine, &fields, problem.derivation);
            let largest = samples
                .iter()
                .map(|sample| sample.exact.abs())
                .reduce(f64::max)?;
            let tolerance =
                literal::float(format!("{:.0e}", TOLERANCE * largest / 1.5).parse().ok()?);
            let cases = samples.iter().map(|sample| {
                let (call, exact) = (
                    call(item, routine, method, sample, &fields),
                    literal::float(sample.exact),
                );
                quote!(assert_near(#call, #exact, #tolerance);)
            });
            let stem = method.to_string().trim_start_matches("r#").to_snake_case();
            let test = names.first_free((1..).map(|number| match number {
                1 => format!("{stem}_is_right"),
                _ => format!("{stem}_{number}_is_right"),
            }));
            Some(quote!(#[test] fn #test() { #(#cases)* }))
        });
    let tests: Vec<TokenStream> = tests.collect();
    let comparison = (!tests.is_empty()).then(|| {
        quote! {
            #[track_caller]
            fn assert_near(found: f64, exact: f64, tolerance: f64) {
                assert!((found - exact).abs() <= tolerance, "{:e} is not {:e}", found, exact);
            }
        }
    });
    Some(quote! {
        #[doc = " The expected values come from exact arithmetic."]
        #[cfg(test)]
        mod #module {
            fn sample() -> super::#name {
                #sample
            }
            #comparison
            #[test]
            fn the_sample_meets_the_assumptions() {
                assert_eq!(sample().#check(), Ok(()));
            }
            #(#tests)*
        }
    })
}

fn call(
    item: &Item,
    routine: &Routine,
    method: &Ident,
    sample: &Sample,
    fields: &Point,
) -> TokenStream {
    let point = &sample.point;
    let receiver = if fields
        .iter()
        .all(|(symbol, number)| point[symbol] == *number)
    {
        quote!(sample())
    } else {
        instance(item, point)
    };
    let numbers = routine.arguments.iter().map(|symbol| number(symbol, point));
    let mut arguments = quote!(#(#numbers),*);
    if item::takes_array(routine) {
        arguments = quote!([#arguments]);
    }
    let mut indices = Vec::new();
    if let (Body::Array(array), Some(mut cell)) = (&routine.body, sample.cell) {
        for length in array.shape.iter().rev() {
            indices.insert(0, literal::whole(cell % length));
            cell /= length;
        }
    }
    quote!(#receiver.#method(#arguments) #([#indices])*)
}

fn instance(item: &Item, point: &Point) -> TokenStream {
    let name = &item.name;
    if item.fields.is_empty() {
        return quote!(super::#name);
    }
    let fields = item.fields.iter().map(|(symbol, field)| {
        let number = number(symbol, point);
        quote!(#field: #number)
    });
    quote!(super::#name { #(#fields),* })
}

fn number(symbol: &Variable, point: &Point) -> TokenStream {
    let float = point[symbol].to_f64().unwrap_or_default();
    match symbol {
        Variable::Whole(_) => {
            let whole = literal::whole(float as usize);
            quote!(#whole)
        }
        _ => literal::float(float),
    }
}
