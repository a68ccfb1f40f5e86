//! The struct of one problem, and its methods.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::block::Block;
use super::helpers::Helper;
use super::names::{self, Namespace};
use super::{docs, literal};
use crate::algebra::program::Id;
use crate::algebra::value::Variable;
use crate::emit::code::routine::{Body, CompiledProblem, Routine};
use crate::emit::outline;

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
        let symbols = problem
            .derivation
            .parameters
            .iter()
            .map(|one| one.symbol.clone());
        let mut members = Namespace::default();
        let results = problem.routines.iter().map(|one| one.finding.name.as_str());
        let methods = members.claim_all(&results.collect::<Vec<_>>());
        let check = members.claim("check");

        let conditions = problem
            .conditions
            .iter()
            .flat_map(|one| [one.lesser, one.greater]);
        let roots = problem.routines.iter().flat_map(|one| one.body.roots());
        let mut helpers = BTreeMap::new();
        for id in problem.program.needed_by(roots.chain(conditions)) {
            if let Some(helper) = Helper::called_by(&problem.program[id]) {
                helpers
                    .entry(helper)
                    .or_insert_with(|| members.claim(helper.name()));
            }
        }
        Self {
            problem,
            name: types.claim_type(&problem.derivation.name),
            fields: named(symbols.collect(), &mut Namespace::default()),
            methods,
            check,
            helpers,
        }
    }

    pub fn definition(&self) -> TokenStream {
        let name = &self.name;
        let doc = docs::of_struct(self);
        let allowance = allowing(case_lint(self.fields.iter().map(|(_, field)| field)), []);
        let parameters = self.problem.derivation.parameters.iter();
        let fields = parameters
            .zip(&self.fields)
            .map(|(parameter, (symbol, field))| {
                let (doc, kind) = (
                    docs::of_field(parameter, self.problem.derivation),
                    type_of(symbol),
                );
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
            .map(|(helper, name)| helper.definition(name));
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
        let mut locals = Namespace::of_locals();
        let arguments = named(routine.arguments.clone(), &mut locals);
        let block = Block::new(self, &arguments, locals);
        let (kind, body) = match &routine.body {
            Body::Number(result) => (
                quote!(f64),
                block.ending_in(&[*result], TokenStream::from_iter),
            ),
            Body::Array(array) => (
                array_type(&array.shape),
                block.ending_in(&routine.body.roots(), |cells| nested(&cells, &array.shape)),
            ),
        };
        let doc = docs::of_routine(routine, self);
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
        let conditions = &self.problem.conditions;
        let sides: Vec<Id> = conditions
            .iter()
            .flat_map(|one| [one.lesser, one.greater])
            .collect();
        let mut locals = Namespace::of_locals();
        let list = locals.claim("assumptions");
        let body = Block::new(self, &[], locals).ending_in(&sides, |sides| {
            let reals = self
                .fields
                .iter()
                .filter(|(symbol, _)| !matches!(symbol, Variable::Whole(_)));
            let finite = reals.map(|(symbol, field)| {
                let text = format!("{} is finite", outline::symbol(symbol));
                quote!((self.#field.is_finite(), #text))
            });
            let orders = conditions
                .iter()
                .zip(sides.chunks(2))
                .map(|(condition, pair)| {
                    let (lesser, greater, text) = (&pair[0], &pair[1], &condition.text);
                    let sign = if condition.may_be_equal {
                        quote!(<=)
                    } else {
                        quote!(<)
                    };
                    quote!((#lesser #sign #greater, #text))
                });
            let routines = self.problem.routines.iter().zip(&self.methods);
            let values = routines.filter_map(|(routine, method)| {
                let start = match &routine.arguments[..] {
                    _ if !routine.may_lack_a_value => return None,
                    [] => None,
                    [Variable::Coordinate] => Some(quote!(0.0)),
                    _ => return None,
                };
                let text = format!("{} has a value", routine.finding.name);
                Some(quote!((self.#method(#start).is_finite(), #text)))
            });
            let all: Vec<TokenStream> = finite.chain(orders).chain(values).collect();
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
        let (doc, name) = (docs::of_check(), &self.check);
        quote!(#doc pub fn #name(&self) -> core::result::Result<(), &'static str> { #body })
    }
}

pub fn takes_array(routine: &Routine) -> bool {
    let is_whole = |symbol: &Variable| matches!(symbol, Variable::Whole(_));
    routine.arguments.len() > MOST_ARGUMENTS && !routine.arguments.iter().any(is_whole)
}

fn named(symbols: Vec<Variable>, namespace: &mut Namespace) -> Vec<(Variable, Ident)> {
    let names: Vec<String> = symbols
        .iter()
        .map(|symbol| outline::symbol(symbol).to_string())
        .collect();
    let idents = namespace.claim_all(&names.iter().map(String::as_str).collect::<Vec<_>>());
    symbols.into_iter().zip(idents).collect()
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
