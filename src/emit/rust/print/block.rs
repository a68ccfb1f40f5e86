//! Instructions as statements: a `let` for what is shared or long, and the rest in line.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::helpers::Helper;
use super::item::Item;
use super::literal;
use super::names::Namespace;
use crate::algebra::value::Variable;
use crate::emit::rust::compile::Cases;
use crate::emit::rust::program::{Function, Id, Instruction, Operator};

/// An expression with more operations than this gets a name, so that lines stay short.
const MOST_OPERATIONS: usize = 7;

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sum,
    Product,
    Prefix,
    Closed,
}

#[derive(Clone)]
struct Expression {
    tokens: TokenStream,
    binding: Binding,
    operations: usize,
}

impl Expression {
    fn at_least(&self, binding: Binding) -> TokenStream {
        let tokens = &self.tokens;
        if self.binding < binding {
            quote!((#tokens))
        } else {
            tokens.clone()
        }
    }
}

/// The statements of one pair of braces, and all that they can see.
#[derive(Clone)]
pub struct Block<'a> {
    item: &'a Item<'a>,
    arguments: &'a [(Variable, Ident)],
    locals: Namespace,
    temporaries: usize,
    named: BTreeMap<Id, Ident>,
    statements: TokenStream,
}

impl<'a> Block<'a> {
    pub fn new(item: &'a Item<'a>, arguments: &'a [(Variable, Ident)], locals: Namespace) -> Self {
        Self {
            item,
            arguments,
            locals,
            temporaries: 0,
            named: BTreeMap::new(),
            statements: TokenStream::new(),
        }
    }

    /// The statements, then what `finish` makes of the expressions for `results`.
    pub fn ending_in(
        mut self,
        results: &[Id],
        finish: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let end = finish(self.evaluate(results, &BTreeSet::new()));
        let statements = self.statements;
        quote!(#statements #end)
    }

    /// An `if` for each branch, after what the branches share.
    pub fn choosing(mut self, cases: &Cases) -> TokenStream {
        let (variable, bounds, branches) = match cases {
            Cases::One(result) => return self.ending_in(&[*result], TokenStream::from_iter),
            Cases::Choice {
                variable,
                bounds,
                branches,
            } => (variable, bounds, branches),
        };
        let compared: Vec<Id> = bounds
            .iter()
            .flat_map(|bound| [*variable, *bound])
            .collect();
        let sides = self.evaluate(&compared, &self.shared_by(branches, &compared));
        let shared = std::mem::take(&mut self.statements);
        let tests = sides.chunks(2).map(|pair| quote!(#(#pair)<*));
        let mut branches: Vec<_> = branches
            .iter()
            .map(|branch| self.clone().choosing(branch))
            .collect();
        let last = branches.pop();
        quote!(#shared #(if #tests { #branches } else)* { #last })
    }

    /// What to work out before choosing, and the branches then use: what the choice itself needs,
    /// what every branch needs, and named parts that several need.
    fn shared_by(&self, branches: &[Cases], compared: &[Id]) -> BTreeSet<Id> {
        let problem = self.item.problem;
        let program = &problem.program;
        let needed_by =
            |roots: Vec<Id>| program.needed_beyond(roots, |id| self.named.contains_key(&id));
        let mut users: BTreeMap<Id, usize> = BTreeMap::new();
        for id in branches.iter().flat_map(|branch| needed_by(branch.roots())) {
            *users.entry(id).or_default() += 1;
        }
        let by_all = users.iter().filter(|(_, count)| **count == branches.len());
        let parts = problem.parts.values().filter(|id| users.get(id) > Some(&1));
        let early = needed_by(
            by_all
                .map(|(id, _)| id)
                .chain(parts)
                .chain(compared)
                .copied()
                .collect(),
        );
        let late = users.keys().filter(|id| !early.contains(id));
        let used = late
            .flat_map(|id| program[*id].operands())
            .chain(branches.iter().flat_map(Cases::roots));
        used.filter(|id| early.contains(id)).collect()
    }

    /// Adds the statements that `results` need, and a `let` for each of `wanted`.
    fn evaluate(&mut self, results: &[Id], wanted: &BTreeSet<Id>) -> Vec<TokenStream> {
        let problem = self.item.problem;
        let mut uses: BTreeMap<Id, usize> = BTreeMap::new();
        let mut pending: Vec<Id> = results.iter().chain(wanted).copied().collect();
        while let Some(id) = pending.pop() {
            let count = uses.entry(id).or_default();
            *count += 1;
            if *count == 1 && !self.named.contains_key(&id) {
                pending.extend(problem.program[id].operands());
            }
        }
        let ends: BTreeSet<&Id> = results.iter().collect();
        let mut done: BTreeMap<Id, Expression> = BTreeMap::new();
        for (id, count) in uses {
            let mut expression = self.expression(id, &done);
            let is_end = count == 1 && ends.contains(&id);
            let stands_out = expression.operations > MOST_OPERATIONS
                || expression.binding == Binding::Choice
                || self.part_name(id).is_some();
            if expression.operations > 0
                && (count > 1 || wanted.contains(&id) || stands_out && !is_end)
            {
                let (name, tokens) = (self.fresh_name(id), &expression.tokens);
                self.statements.extend(quote!(let #name = #tokens;));
                self.named.insert(id, name);
                expression = self.expression(id, &done);
            }
            done.insert(id, expression);
        }
        results.iter().map(|id| done[id].tokens.clone()).collect()
    }

    fn part_name(&self, id: Id) -> Option<&'a str> {
        let mut parts = self.item.problem.parts.iter();
        parts.find_map(|(name, part)| (*part == id).then(|| name.as_str()))
    }

    fn fresh_name(&mut self, id: Id) -> Ident {
        if let Some(name) = self.part_name(id) {
            return self.locals.claim(&name.to_snake_case());
        }
        self.temporaries += 1;
        self.locals
            .first_free((self.temporaries..).map(|number| format!("t{number}")))
    }

    fn expression(&self, id: Id, done: &BTreeMap<Id, Expression>) -> Expression {
        let program = &self.item.problem.program;
        if let Some(name) = self.named.get(&id) {
            return Expression {
                tokens: quote!(#name),
                binding: Binding::Closed,
                operations: 0,
            };
        }
        let operand = |id: &Id, binding| done[id].at_least(binding);
        let (tokens, binding) = match &program[id] {
            Instruction::Constant(bits) => {
                let number = f64::from_bits(*bits);
                let binding = match literal::is_quotient(number) {
                    true => Binding::Product,
                    false => Binding::Prefix,
                };
                (literal::float(number), binding)
            }
            Instruction::Input(symbol) => (self.input(symbol), Binding::Closed),
            Instruction::Negate(only) => {
                let only = operand(only, Binding::Product);
                (quote!(-#only), Binding::Product)
            }
            Instruction::Binary(operator, left, right) => {
                // Regrouping a product changes no more than its last digit.
                let is_product =
                    matches!(program[*right], Instruction::Binary(Operator::Multiply, ..));
                let (sign, own, on_right) = match operator {
                    Operator::Add => (quote!(+), Binding::Sum, Binding::Product),
                    Operator::Subtract => (quote!(-), Binding::Sum, Binding::Product),
                    Operator::Multiply if is_product => {
                        (quote!(*), Binding::Product, Binding::Product)
                    }
                    Operator::Multiply => (quote!(*), Binding::Product, Binding::Prefix),
                    Operator::Divide => (quote!(/), Binding::Product, Binding::Prefix),
                };
                let (left, right) = (operand(left, own), operand(right, on_right));
                (quote!(#left #sign #right), own)
            }
            Instruction::Call(function, only) => {
                let (function, only) = (method_name(*function), operand(only, Binding::Closed));
                (quote!(#only.#function()), Binding::Closed)
            }
            Instruction::Power(base, exponent) => {
                let (base, exponent) = (&done[base].tokens, &done[exponent].tokens);
                (quote!(f64::powf(#base, #exponent)), Binding::Closed)
            }
            Instruction::Gate(condition, open) => {
                let (condition, open) = (operand(condition, Binding::Sum), &done[open].tokens);
                (
                    quote!(if #condition >= 0.0 { #open } else { 0.0 }),
                    Binding::Choice,
                )
            }
            Instruction::Elliptic(kind, amplitude, parameter) => {
                let name = &self.item.helpers[&Helper::Elliptic];
                let (amplitude, parameter) = (&done[amplitude].tokens, &done[parameter].tokens);
                let kind = literal::whole(*kind as usize);
                (
                    quote!(Self::#name(#amplitude, #parameter)[#kind]),
                    Binding::Closed,
                )
            }
            Instruction::Tail(series, terms, only) => {
                let (name, only) = (
                    &self.item.helpers[&Helper::Tail(*series)],
                    &done[only].tokens,
                );
                let terms = literal::whole((*terms).into());
                (quote!(Self::#name(#only, #terms)), Binding::Closed)
            }
        };
        let operands = program[id].operands();
        let inner: usize = operands.iter().map(|id| done[id].operations).sum();
        Expression {
            tokens,
            binding,
            operations: inner + usize::from(!operands.is_empty()),
        }
    }

    fn input(&self, symbol: &Variable) -> TokenStream {
        let named = |list: &'a [(Variable, Ident)]| {
            list.iter()
                .find(|(own, _)| own == symbol)
                .map(|(_, name)| name)
        };
        let place = match (named(&self.item.fields), named(self.arguments)) {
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
