//! Reads printed formulas back. The language's own parser lies above the algebra, out of reach.

use super::Layout;
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::number::Integer;
use crate::algebra::value::{Value, Variable};

/// The value of `text`, with the names and assumptions of `layout`. `i` and `n` are whole.
pub fn read(text: &str, layout: &Layout) -> Value {
    let packed = text.replace(' ', "");
    let mut reader = Reader {
        rest: &packed,
        layout,
    };
    let value = reader.sum();
    assert_eq!(reader.rest, "", "in {text}");
    value
}

struct Reader<'a> {
    rest: &'a str,
    layout: &'a Layout,
}

impl Reader<'_> {
    fn takes(&mut self, mark: char) -> bool {
        self.rest
            .strip_prefix(mark)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn sum(&mut self) -> Value {
        let mut terms = vec![if self.takes('-') {
            -self.product()
        } else {
            self.product()
        }];
        loop {
            if self.takes('+') {
                terms.push(self.product());
            } else if self.takes('-') {
                terms.push(-self.product());
            } else {
                return terms.into_iter().sum();
            }
        }
    }

    fn product(&mut self) -> Value {
        let mut product = self.power();
        loop {
            if self.takes('*') {
                product = product * self.power();
            } else if self.takes('/') {
                product = product.over(&self.power()).unwrap();
            } else {
                return product;
            }
        }
    }

    fn power(&mut self) -> Value {
        let known = &self.layout.assumptions;
        if self.takes('<') {
            let argument = self.sum();
            assert!(self.takes('>') && self.takes('^'));
            let power = self.primary().as_integer().unwrap().try_into().unwrap();
            return functions::bracket(&argument, power, known).unwrap();
        }
        let base = self.primary();
        if self.takes('^') {
            functions::power(&base, &self.primary(), known).unwrap()
        } else {
            base
        }
    }

    fn primary(&mut self) -> Value {
        if self.takes('(') {
            let inner = self.sum();
            assert!(self.takes(')'));
            return inner;
        }
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        assert!(!word.is_empty(), "at {rest}");
        self.rest = rest;
        let function = match word {
            "sqrt" => functions::sqrt,
            "ln" => functions::ln,
            "exp" => functions::exp,
            "sin" => functions::sin,
            "cos" => functions::cos,
            "abs" => functions::abs,
            _ => return self.word(word),
        };
        function(&self.primary(), &self.layout.assumptions).unwrap()
    }

    fn word(&self, word: &str) -> Value {
        if let Some((_, meaning)) = self
            .layout
            .names
            .iter()
            .find(|(name, _)| name.as_str() == word)
        {
            return meaning.clone();
        }
        match word {
            "x" => Value::coordinate(),
            "pi" => Variable::Pi.into(),
            "i" | "n" => Variable::Whole(Name::new(word)).into(),
            _ => word
                .parse::<Integer>()
                .map_or_else(|_| Value::symbol(word), Value::from),
        }
    }
}
