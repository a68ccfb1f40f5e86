//! The struct of one problem, and its methods.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{self, ident};
use super::printer::Printer;
use super::{helpers, literal};
use crate::algebra::value::Variable;
use crate::emit::code::docs::{Doc, Docs, Markup};
use crate::emit::code::helpers::Helper;
use crate::emit::code::names::{Namespace, name_of};
use crate::emit::code::routine::{Body, CompiledProblem, Routine, Test};

/// Clippy allows seven, and `self` is one. More are taken as one array.
const MOST_ARGUMENTS: usize = 6;

/// A compiled problem, with a name for everything in it.
pub struct Item<'a> {
    pub problem: &'a CompiledProblem<'a>,
    pub name: Ident,
    pub fields: Vec<(Variable, Ident)>,
    /// One for each routine.
    pub methods: Vec<Ident>,
    pub check: Ident,
    pub helpers: BTreeMap<Helper, Ident>,
}

impl<'a> Item<'a> {
    pub fn new(problem: &'a CompiledProblem<'a>, types: &mut Namespace) -> Self {
        let mut members = names::of_members();
        let methods = members.claim_all(problem.result_names());
        let check = ident(&members.claim("check"));
        let helpers = Helper::called_by(problem).into_iter();
        let helpers = helpers.map(|helper| (helper, ident(&members.claim(helper.name()))));
        Self {
            problem,
            name: ident(&types.claim_type(&problem.derivation.name)),
            fields: named(problem.fields(), &mut names::of_members()),
            methods: methods.iter().map(|name| ident(name)).collect(),
            check,
            helpers: helpers.collect(),
        }
    }

    fn docs(&self) -> Docs<'a> {
        Docs {
            problem: self.problem,
            markup: Markup::Markdown,
            container: "struct",
            check: format!("[`Self::{}`]", self.check),
        }
    }

    pub fn definition(&self) -> TokenStream {
        let name = &self.name;
        let doc = attributes(self.docs().of_problem());
        let allowance = allowing(case_lint(self.fields.iter().map(|(_, field)| field)), []);
        let parameters = self.problem.derivation.parameters.iter();
        let fields = parameters
            .zip(&self.fields)
            .map(|(parameter, (symbol, field))| {
                let (doc, kind) = (attributes(self.docs().of_field(parameter)), type_of(symbol));
                quote!(#doc pub #field: #kind)
            });
        let fields = if self.fields.is_empty() {
            quote!(;)
        } else {
            quote!({ #(#fields),* })
        };

        let routines = self.problem.routines.iter().zip(&self.methods);
        let routines = routines.map(|(routine, name)| self.member(routine, name));
        let check = self.check();
        let helpers = self
            .helpers
            .iter()
            .map(|(helper, name)| helpers::definition(*helper, name));
        quote! {
            #doc
            #allowance
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct #name #fields

            impl #name {
                #(#routines)*
                #check
                #(#helpers)*
            }
        }
    }

    /// A method, or a constant for a table of plain numbers.
    fn member(&self, routine: &Routine, name: &Ident) -> TokenStream {
        let mut locals = names::of_locals();
        let arguments = named(routine.arguments.clone(), &mut locals);
        let printer = Printer {
            item: self,
            arguments: &arguments,
        };
        let (kind, body) = match &routine.body {
            Body::Number(result) => (
                quote!(f64),
                printer.body(&[*result], locals, TokenStream::from_iter),
            ),
            Body::Array(array) => (
                array_type(&array.shape),
                printer.body(&routine.body.roots(), locals, |cells| {
                    nested(&cells, &array.shape)
                }),
            ),
        };
        let doc = attributes(self.docs().of_routine(routine));
        if self.problem.is_constant(routine) {
            let has_lower_case = name.to_string().contains(char::is_lowercase);
            let allowance = allowing(has_lower_case.then_some("non_upper_case_globals"), []);
            return quote!(#doc #allowance pub const #name: #kind = #body;);
        }
        let names = arguments.iter().map(|(_, name)| name);
        let allowance = allowing(
            case_lint(names.clone().chain([name])),
            names::lints_of_method(name),
        );
        let parameters = if takes_array(routine) {
            let count = literal::whole(arguments.len());
            quote!([#(#names),*]: [f64; #count])
        } else {
            let kinds = arguments.iter().map(|(symbol, _)| type_of(symbol));
            quote!(#(#names: #kinds),*)
        };
        quote!(#doc #allowance pub fn #name(&self, #parameters) -> #kind { #body })
    }

    fn check(&self) -> TokenStream {
        let mut locals = names::of_locals();
        let list = ident(&locals.claim("assumptions"));
        let printer = Printer {
            item: self,
            arguments: &[],
        };
        let body = printer.body(&self.problem.sides(), locals, |sides| {
            let all = self
                .problem
                .tests()
                .into_iter()
                .map(|(test, text)| match test {
                    Test::Finite(symbol) => {
                        let field = name_of(symbol, &self.fields);
                        quote!((self.#field.is_finite(), #text))
                    }
                    Test::Order(index, may_be_equal) => {
                        let (lesser, greater) = (&sides[2 * index], &sides[2 * index + 1]);
                        let sign = if may_be_equal { quote!(<=) } else { quote!(<) };
                        quote!((#lesser #sign #greater, #text))
                    }
                    Test::HasValue(index) => {
                        let (routine, method) =
                            (&self.problem.routines[index], &self.methods[index]);
                        let start = routine.arguments.first().map(|_| quote!(0.0));
                        quote!((self.#method(#start).is_finite(), #text))
                    }
                });
            let all: Vec<TokenStream> = all.collect();
            if all.is_empty() {
                return quote!(Ok(()));
            }
            quote! {
                let #list = [#(#all),*];
                match #list.iter().find(|(holds, _)| !holds) {
                    Some((_, broken)) => Err(broken),
                    None => Ok(()),
                }
            }
        });
        let outcome = ["# Errors", "The first assumption that does not hold."];
        let (doc, name) = (attributes(self.docs().of_check(&outcome)), &self.check);
        quote!(#doc pub fn #name(&self) -> core::result::Result<(), &'static str> { #body })
    }
}

pub fn takes_array(routine: &Routine) -> bool {
    let is_whole = |symbol: &Variable| matches!(symbol, Variable::Whole(_));
    routine.arguments.len() > MOST_ARGUMENTS && !routine.arguments.iter().any(is_whole)
}

fn named(symbols: Vec<Variable>, namespace: &mut Namespace) -> Vec<(Variable, Ident)> {
    let named = namespace.claim_symbols(symbols).into_iter();
    named.map(|(symbol, name)| (symbol, ident(&name))).collect()
}

fn attributes(doc: Doc) -> TokenStream {
    let lines = doc.lines.iter();
    let lines = lines.map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

fn type_of(symbol: &Variable) -> TokenStream {
    match symbol {
        Variable::Whole(_) => quote!(u32),
        _ => quote!(f64),
    }
}

fn array_type(shape: &[usize]) -> TokenStream {
    let lengths = shape.iter().rev().map(|length| literal::whole(*length));
    lengths.fold(quote!(f64), |inner, length| quote!([#inner; #length]))
}

fn nested(cells: &[TokenStream], shape: &[usize]) -> TokenStream {
    let Some((_, inner)) = shape.split_first() else {
        return quote!(#(#cells)*);
    };
    let rows = cells
        .chunks(inner.iter().product())
        .map(|row| nested(row, inner));
    quote!([#(#rows),*])
}

fn case_lint<'a>(mut idents: impl Iterator<Item = &'a Ident>) -> Option<&'static str> {
    (!idents.all(names::is_snake_case)).then_some("non_snake_case")
}

/// The attribute that allows a lint of the compiler's and some of clippy's, if there are any.
fn allowing(
    own: Option<&str>,
    of_clippy: impl IntoIterator<Item = &'static str>,
) -> Option<TokenStream> {
    let own = own
        .map(|lint| format_ident!("{lint}"))
        .map(|lint| quote!(#lint));
    let of_clippy = of_clippy.into_iter().map(|lint| format_ident!("{lint}"));
    let lints: Vec<_> = own
        .into_iter()
        .chain(of_clippy.map(|lint| quote!(clippy::#lint)))
        .collect();
    (!lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]))
}
