//! The tests that generated code carries on request.

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::item::{self, Item};
use super::{literal, names};
use crate::algebra::value::Variable;
use crate::emit::code::names::Namespace;
use crate::emit::code::routine::Routine;
use crate::emit::code::samples::{self, Point, Sample};

/// A module with a test for each method. `None` if no numbers are found that meet the assumptions.
pub fn module(item: &Item, types: &mut Namespace) -> Option<TokenStream> {
    let problem = item.problem;
    let fields = samples::fields(problem.derivation)?;
    let (name, check, sample) = (&item.name, &item.check, instance(item, &fields));
    let module = names::ident(&types.claim(&format!("{}_tests", name.to_string().to_snake_case())));
    let mut taken = names::of_members();
    let routines = problem.routines.iter().zip(&item.methods);
    let tests = routines
        .filter(|(routine, _)| !problem.is_constant(routine))
        .filter_map(|(routine, method)| {
            let samples = samples::of(routine, &fields, problem.derivation);
            let tolerance = literal::float(samples::tolerance(&samples)?);
            let cases = samples.iter().map(|sample| {
                let (call, exact) = (
                    call(item, routine, method, sample, &fields),
                    literal::float(sample.exact),
                );
                quote!(assert_near(#call, #exact, #tolerance);)
            });
            let stem = method.to_string().trim_start_matches("r#").to_snake_case();
            let test = taken.first_free((1..).map(|number| match number {
                1 => format!("{stem}_is_right"),
                _ => format!("{stem}_{number}_is_right"),
            }));
            let test = names::ident(&test);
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
    let receiver = match sample.departs_from(fields) {
        true => instance(item, point),
        false => quote!(sample()),
    };
    let numbers = routine.arguments.iter().map(|symbol| number(symbol, point));
    let mut arguments = quote!(#(#numbers),*);
    if item::takes_array(routine) {
        arguments = quote!([#arguments]);
    }
    let indices = sample.indices(routine).into_iter().map(literal::whole);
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
    let float = samples::number(symbol, point);
    match symbol {
        Variable::Whole(_) => {
            let whole = literal::whole(float as usize);
            quote!(#whole)
        }
        _ => literal::float(float),
    }
}
