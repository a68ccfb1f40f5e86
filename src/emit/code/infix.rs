//! Expressions as text, in the arithmetic that Python and C write alike.

use super::block::{self, Binding, Expression};
use super::helpers::Helper;
use super::samples::{self, Point};
use crate::algebra::program::{Function, Operator};
use crate::algebra::value::Variable;

/// Where the two languages differ.
pub trait Dialect {
    /// What stands before the name of a mathematical function.
    const LIBRARY: &str;
    /// What stands before the name of a [`Helper`].
    const PRIVATE: &str;
    const POWER: &str;
    const ARCTANGENT: &str;
    const INFINITY: &str;
    const NOT_A_NUMBER: &str;

    fn function(function: Function) -> &'static str {
        match function {
            Function::Sqrt => "sqrt",
            Function::Ln => "log",
            Function::Exp => "exp",
            Function::Sin => "sin",
            Function::Cos => "cos",
            Function::Atan => Self::ARCTANGENT,
        }
    }

    fn local(name: &str) -> String {
        name.to_owned()
    }

    /// It must bind as tightly as a sign in front does.
    fn input(&self, symbol: &Variable) -> String;

    fn gate(&self, condition: &Expression, open: &Expression) -> (String, Binding);

    /// The shortest digits that give this number back.
    fn number(number: f64) -> String {
        match number {
            _ if number.is_nan() => Self::NOT_A_NUMBER.to_owned(),
            f64::INFINITY => Self::INFINITY.to_owned(),
            f64::NEG_INFINITY => format!("-{}", Self::INFINITY),
            _ => format!("{number:?}"),
        }
    }

    /// That of `symbol` at `point`, which is whole for a symbol that is.
    fn number_at(symbol: &Variable, point: &Point) -> String {
        let number = samples::number(symbol, point);
        match symbol {
            Variable::Whole(_) => format!("{number}"),
            _ => Self::number(number),
        }
    }

    fn whole(&self, expression: &Expression) -> String {
        self.at_least(Binding::Choice, expression)
    }

    fn at_least(&self, least: Binding, expression: &Expression) -> String {
        match spelt(self, expression) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        }
    }

    /// `lesser < greater`, with a plain number on the right.
    fn comparison(&self, sides: &[Expression], may_be_equal: bool) -> String {
        let [lesser, greater] = [0, 1].map(|side| self.at_least(Binding::Sum, &sides[side]));
        let equal = if may_be_equal { "=" } else { "" };
        match sides[0] {
            Expression::Number(_) => format!("{greater} >{equal} {lesser}"),
            _ => format!("{lesser} <{equal} {greater}"),
        }
    }
}

fn spelt<D: Dialect + ?Sized>(dialect: &D, expression: &Expression) -> (String, Binding) {
    let listed = |arguments: &[Expression]| join(arguments.iter().map(|own| dialect.whole(own)));
    let call = |name: &str, arguments| {
        let text = format!("{}{name}({})", D::LIBRARY, listed(arguments));
        (text, Binding::Closed)
    };
    let helper = |helper: Helper, arguments, last: usize| {
        let text = format!(
            "{}{}({}, {last})",
            D::PRIVATE,
            helper.name(),
            listed(arguments)
        );
        (text, Binding::Closed)
    };
    match expression {
        Expression::Number(number) => (D::number(*number), Binding::Prefix),
        Expression::Input(symbol) => (dialect.input(symbol), Binding::Prefix),
        Expression::Local(name) => (D::local(name), Binding::Closed),
        Expression::Negate(only) => match dialect.at_least(Binding::Product, only) {
            // Two minus signs together are another operator.
            only if only.starts_with('-') => (format!("-({only})"), Binding::Product),
            only => (format!("-{only}"), Binding::Product),
        },
        Expression::Binary(operator, sides) => match block::infix(*operator, &sides[1]) {
            Some((sign, own, on_right)) => {
                let left = dialect.at_least(own, &sides[0]);
                let right = dialect.at_least(on_right, &sides[1]);
                (format!("{left} {sign} {right}"), own)
            }
            None if *operator == Operator::Minimum => call("fmin", &**sides),
            None => call("fmax", &**sides),
        },
        Expression::Call(function, only) => {
            call(D::function(*function), std::slice::from_ref(only))
        }
        Expression::Power(sides) => call(D::POWER, &**sides),
        Expression::Gate(sides) => dialect.gate(&sides[0], &sides[1]),
        Expression::Choice(..) => unreachable!("a choice is printed as a statement"),
        Expression::Tail(series, terms, arguments) => {
            helper(Helper::Tail(*series), arguments, (*terms).into())
        }
        Expression::Elliptic(kind, arguments) => helper(Helper::Elliptic, &**arguments, *kind),
    }
}

pub fn join(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    Vec::from_iter(items.into_iter().map(Into::<String>::into)).join(", ")
}

/// A string literal.
pub fn quoted(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Lines of code, at a depth of indent that changes.
#[derive(Default)]
pub struct Listing {
    pub text: String,
    depth: usize,
}

impl Listing {
    const INDENT: &str = "    ";
    const WIDTH: usize = 100;

    pub fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            self.text += &Self::INDENT.repeat(self.depth);
        }
        self.text.extend([line.as_ref(), "\n"]);
    }

    pub fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    /// `items` with commas, between `open` and `close`: on one line, or else on as many as they fill.
    pub fn list(&mut self, open: &str, items: &[String], close: &str) {
        let room = Self::WIDTH.saturating_sub(Self::INDENT.len() * self.depth);
        let line = format!("{open}{}{close}", items.join(", "));
        if line.len() <= room || items.is_empty() {
            return self.line(line);
        }
        self.line(open);
        self.indented(|listing| {
            let mut line = String::new();
            for item in items {
                if !line.is_empty() && Self::INDENT.len() + line.len() + item.len() >= room {
                    listing.line(std::mem::take(&mut line).trim_end());
                }
                line.extend([item, ", "]);
            }
            listing.line(line.trim_end_matches([',', ' ']));
        });
        self.line(close);
    }
}
