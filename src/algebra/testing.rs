//! What the algebra's tests share. The language's own parser lies above the algebra, out of reach.

use proptest::prelude::ProptestConfig;
use proptest::test_runner::RngSeed;

use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::functions;
use super::name::Name;
use super::number::Integer;
use super::value::{Value, Variable};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The value of `text`, with every symbol positive. `i` and `n` are whole.
#[track_caller]
pub fn value(text: &str) -> Value {
    read(text, &Assumptions::default()).unwrap()
}

#[track_caller]
pub fn symbol(name: &str) -> Variable {
    value(name).as_variable().unwrap().clone()
}

/// The assumptions of chains such as `a < b < L, 1 < r`. `P` and `k` take either sign.
#[track_caller]
pub fn assuming(chains: &str) -> Assumptions {
    let mut known = Assumptions::with_either_sign([symbol("P"), symbol("k")]);
    for chain in chains.split_terminator(',') {
        let members: Vec<Value> = chain.split('<').map(value).collect();
        for pair in members.windows(2) {
            known = known.with_order(&pair[0], &pair[1]).unwrap();
        }
    }
    known
}

/// What a refusal says: its cause, then its remedy.
#[track_caller]
pub fn refusal(result: Result<Value>) -> String {
    match result.unwrap_err() {
        AlgebraError::Undefined(own) => own.cause,
        AlgebraError::Unsupported(own) => format!("{}; {}", own.cause, own.remedy.unwrap()),
        other => format!("{other:?}"),
    }
}

/// The value of `text`, written as Flexure prints it.
pub fn read(text: &str, known: &Assumptions) -> Result<Value> {
    let packed = text.replace(' ', "");
    let mut reader = Reader {
        rest: &packed,
        known,
    };
    let value = reader.sum()?;
    assert_eq!(reader.rest, "", "in {text}");
    Ok(value)
}

struct Reader<'a> {
    rest: &'a str,
    known: &'a Assumptions,
}

impl Reader<'_> {
    fn takes(&mut self, mark: char) -> bool {
        let rest = self.rest.strip_prefix(mark);
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Result<Value> {
        let mut terms = Vec::new();
        loop {
            if self.takes('-') {
                terms.push(-self.product()?);
            } else if terms.is_empty() || self.takes('+') {
                terms.push(self.product()?);
            } else {
                return Ok(terms.into_iter().sum());
            }
        }
    }

    fn product(&mut self) -> Result<Value> {
        let mut product = self.power()?;
        loop {
            if self.takes('*') {
                product = product * self.power()?;
            } else if self.takes('/') {
                product = product.over(&self.power()?)?;
            } else {
                return Ok(product);
            }
        }
    }

    fn power(&mut self) -> Result<Value> {
        if self.takes('<') {
            let argument = self.sum()?;
            assert!(self.takes('>') && self.takes('^'));
            let power = self.primary()?.as_integer().unwrap().try_into().unwrap();
            return functions::bracket(&argument, power, self.known);
        }
        let base = self.primary()?;
        if self.takes('^') {
            functions::power(&base, &self.primary()?, self.known)
        } else {
            Ok(base)
        }
    }

    fn primary(&mut self) -> Result<Value> {
        if self.takes('(') {
            let inner = self.sum()?;
            assert!(self.takes(')'));
            return Ok(inner);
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
            "tan" => functions::tan,
            "sinh" => functions::sinh,
            "cosh" => functions::cosh,
            "tanh" => functions::tanh,
            "atan" => functions::atan,
            "abs" => functions::abs,
            _ => return Ok(leaf(word)),
        };
        function(&self.primary()?, self.known)
    }
}

fn leaf(word: &str) -> Value {
    match word {
        "x" => Value::coordinate(),
        "pi" => Variable::Pi.into(),
        "i" | "n" => Variable::Whole(Name::new(word)).into(),
        _ => word
            .parse::<Integer>()
            .map_or_else(|_| Value::symbol(word), Value::from),
    }
}
