//! Blocks as Rust.

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::item::Item;
use super::{literal, names};
use crate::algebra::program::{Function, Id, Operator};
use crate::algebra::value::Variable;
use crate::emit::code::block::{self, Binding, Block, Expression};
use crate::emit::code::helpers::Helper;
use crate::emit::code::names::{Namespace, name_of};

/// Prints the body of one method.
pub struct Printer<'a> {
    pub item: &'a Item<'a>,
    pub arguments: &'a [(Variable, Ident)],
}

impl Printer<'_> {
    /// The statements that `results` need, then what `finish` makes of their expressions.
    pub fn body(
        &self,
        results: &[Id],
        locals: Namespace,
        finish: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        self.block(&Block::of(self.item.problem, results, locals), finish)
    }

    fn block(
        &self,
        block: &Block,
        finish: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let names = block.statements.iter().map(|(name, _)| names::ident(name));
        let values = block.statements.iter().map(|(_, own)| self.whole(own));
        let end = finish(block.results.iter().map(|own| self.whole(own)).collect());
        quote!(#(let #names = #values;)* #end)
    }

    fn whole(&self, expression: &Expression) -> TokenStream {
        self.at_least(Binding::Choice, expression)
    }

    fn at_least(&self, least: Binding, expression: &Expression) -> TokenStream {
        match self.expression(expression) {
            (tokens, binding) if binding < least => quote!((#tokens)),
            (tokens, _) => tokens,
        }
    }

    fn call(&self, function: TokenStream, arguments: &[Expression]) -> TokenStream {
        let arguments = arguments.iter().map(|own| self.whole(own));
        quote!(#function(#(#arguments),*))
    }

    fn expression(&self, expression: &Expression) -> (TokenStream, Binding) {
        let closed = |tokens| (tokens, Binding::Closed);
        match expression {
            Expression::Number(number) => match literal::is_quotient(*number) {
                true => (literal::float(*number), Binding::Product),
                false => (literal::float(*number), Binding::Prefix),
            },
            Expression::Input(symbol) => closed(self.input(symbol)),
            Expression::Local(name) => {
                let name = names::ident(name);
                closed(quote!(#name))
            }
            Expression::Negate(only) => {
                let only = self.at_least(Binding::Product, only);
                (quote!(-#only), Binding::Product)
            }
            Expression::Binary(operator, sides) => match block::infix(*operator, &sides[1]) {
                Some((sign, own, on_right)) => {
                    let sign = Punct::new(sign, Spacing::Alone);
                    let left = self.at_least(own, &sides[0]);
                    let right = self.at_least(on_right, &sides[1]);
                    (quote!(#left #sign #right), own)
                }
                None if *operator == Operator::Minimum => {
                    closed(self.call(quote!(f64::min), &**sides))
                }
                None => closed(self.call(quote!(f64::max), &**sides)),
            },
            Expression::Call(function, only) => {
                let (method, only) = (method_name(*function), self.at_least(Binding::Closed, only));
                closed(quote!(#only.#method()))
            }
            Expression::Power(sides) => closed(self.call(quote!(f64::powf), &**sides)),
            Expression::Gate(sides) => {
                let condition = self.at_least(Binding::Sum, &sides[0]);
                let open = self.whole(&sides[1]);
                let tokens = quote!(if #condition >= 0.0 { #open } else { 0.0 });
                (tokens, Binding::Choice)
            }
            Expression::Choice(tests, branches) => {
                let tests = tests.iter().map(|sides| {
                    let [lesser, greater] =
                        sides.each_ref().map(|own| self.at_least(Binding::Sum, own));
                    quote!(#lesser < #greater)
                });
                let block = |own| self.block(own, TokenStream::from_iter);
                let mut branches: Vec<_> = branches.iter().map(block).collect();
                let last = branches.pop();
                let tokens = quote!(#(if #tests { #branches } else)* { #last });
                (tokens, Binding::Choice)
            }
            Expression::Elliptic(kind, arguments) => {
                let (name, kind) = (&self.item.helpers[&Helper::Elliptic], literal::whole(*kind));
                let both = self.call(quote!(Self::#name), &**arguments);
                closed(quote!(#both[#kind]))
            }
            Expression::Tail(series, terms, arguments) => {
                let name = &self.item.helpers[&Helper::Tail(*series)];
                let arguments = arguments.iter().map(|own| self.whole(own));
                let terms = literal::whole((*terms).into());
                closed(quote!(Self::#name(#(#arguments,)* #terms)))
            }
        }
    }

    fn input(&self, symbol: &Variable) -> TokenStream {
        let place = match (
            name_of(symbol, &self.item.fields),
            name_of(symbol, self.arguments),
        ) {
            (Some(field), _) => quote!(self.#field),
            (None, argument) => quote!(#argument),
        };
        match symbol {
            Variable::Whole(_) => quote!(f64::from(#place)),
            _ => place,
        }
    }
}

fn method_name(function: Function) -> Ident {
    let name = match function {
        Function::Sqrt => "sqrt",
        Function::Ln => "ln",
        Function::Exp => "exp",
        Function::Sin => "sin",
        Function::Cos => "cos",
        Function::Atan => "atan",
    };
    format_ident!("{name}")
}
