//! Instructions as statements: a `let` for what is shared or long, and the rest in line.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::FRAC_PI_2;

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::helpers::Helper;
use super::item::Item;
use super::literal;
use super::names::Namespace;
use crate::algebra::functions::Elliptic;
use crate::algebra::program::{Function, Id, Instruction, Operator};
use crate::algebra::value::Variable;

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
        let end = finish(self.evaluate(results));
        let statements = self.statements;
        quote!(#statements #end)
    }

    /// How often this block uses each instruction that it evaluates. What a branch uses counts as
    /// more than once, since it needs a name.
    fn uses(&self, results: &[Id]) -> BTreeMap<Id, usize> {
        let program = &self.item.problem.program;
        let (mut uses, mut in_branches) = (BTreeMap::new(), Vec::new());
        let mut pending: Vec<(Id, usize)> = results.iter().map(|id| (*id, 1)).collect();
        while let Some((id, times)) = pending.pop() {
            let is_new = !uses.contains_key(&id) && !self.named.contains_key(&id);
            *uses.entry(id).or_default() += times;
            match &program[id] {
                _ if !is_new => {}
                Instruction::Choice(tests, branches) => {
                    pending.extend(tests.iter().flatten().map(|id| (*id, 1)));
                    pending.extend(self.shared_by(branches).map(|id| (id, 0)));
                    in_branches.extend(branches);
                }
                other => pending.extend(other.operands().into_iter().map(|id| (id, 1))),
            }
        }
        let is_known = |id| uses.contains_key(&id) || self.named.contains_key(&id);
        let later = program.needed_beyond(in_branches.iter().copied(), is_known);
        for id in later
            .iter()
            .flat_map(|id| program[*id].operands())
            .chain(in_branches)
        {
            uses.entry(id).and_modify(|count| *count += 2);
        }
        uses
    }

    /// What to work out before choosing: what every branch needs, and named parts that several need.
    fn shared_by(&self, branches: &[Id]) -> impl Iterator<Item = Id> {
        let problem = self.item.problem;
        let (mut users, all) = (BTreeMap::<Id, usize>::new(), branches.len());
        for branch in branches {
            for id in (problem.program).needed_beyond([*branch], |id| self.named.contains_key(&id))
            {
                *users.entry(id).or_default() += 1;
            }
        }
        let is_shared = move |(id, count): &(Id, usize)| {
            *count == all || *count > 1 && self.part_name(*id).is_some()
        };
        users.into_iter().filter(is_shared).map(|(id, _)| id)
    }

    /// Adds the statements that `results` need.
    fn evaluate(&mut self, results: &[Id]) -> Vec<TokenStream> {
        let ends: BTreeSet<&Id> = results.iter().collect();
        let mut done: BTreeMap<Id, Expression> = BTreeMap::new();
        for (id, count) in self.uses(results) {
            let mut expression = self.expression(id, &done);
            let is_end = count == 1 && ends.contains(&id);
            let stands_out = expression.operations > MOST_OPERATIONS
                || expression.binding == Binding::Choice
                || self.part_name(id).is_some();
            if expression.operations > 0 && (count > 1 || stands_out && !is_end) {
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
            Instruction::Binary(operator @ (Operator::Minimum | Operator::Maximum), one, other) => {
                let name = match operator {
                    Operator::Minimum => quote!(min),
                    _ => quote!(max),
                };
                let (one, other) = (&done[one].tokens, &done[other].tokens);
                (quote!(f64::#name(#one, #other)), Binding::Closed)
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
                    _ => (quote!(/), Binding::Product, Binding::Prefix),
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
            Instruction::Choice(tests, branches) => {
                let tests = tests.iter().map(|sides| {
                    let [lesser, greater] = sides.map(|id| operand(&id, Binding::Sum));
                    quote!(#lesser < #greater)
                });
                let inner = Self {
                    statements: TokenStream::new(),
                    locals: self.locals.clone(),
                    named: self.named.clone(),
                    ..*self
                };
                let block = |id: &Id| inner.clone().ending_in(&[*id], TokenStream::from_iter);
                let mut branches: Vec<_> = branches.iter().map(block).collect();
                let last = branches.pop();
                (
                    quote!(#(if #tests { #branches } else)* { #last }),
                    Binding::Choice,
                )
            }
            Instruction::Special(function, arguments) => {
                let name = &self.item.helpers[&Helper::Elliptic];
                let complete = (arguments.len() == 1).then(|| literal::float(FRAC_PI_2));
                let arguments =
                    (complete.iter()).chain(arguments.iter().map(|id| &done[id].tokens));
                let is_second = matches!(
                    Elliptic::of(function),
                    Some(Elliptic::CompleteSecond | Elliptic::Second)
                );
                let kind = literal::whole(is_second.into());
                (quote!(Self::#name(#(#arguments),*)[#kind]), Binding::Closed)
            }
            Instruction::Tail(series, terms, arguments) => {
                let name = &self.item.helpers[&Helper::Tail(*series)];
                let arguments = arguments.iter().map(|id| &done[id].tokens);
                let terms = literal::whole((*terms).into());
                (quote!(Self::#name(#(#arguments,)* #terms)), Binding::Closed)
            }
        };
        let operands = program[id].operands();
        let inner = operands.iter().filter_map(|id| done.get(id));
        let inner: usize = inner.map(|operand| operand.operations).sum();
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
