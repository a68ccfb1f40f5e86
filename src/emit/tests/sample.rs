//! Formulas and reports to print.

use num_traits::ToPrimitive;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Span;
use crate::document::derivation::*;
use crate::document::text::{Block, Equation, Inline, Step, prose};
use crate::notation::formula::{Comparison, Elementary, Formula, Unit};
use crate::syntax::parse_expression;
use crate::syntax::tree::{self, Argument, Expr, ExprKind, Operation, Sign};

/// The formula just as `text` writes it, with nothing simplified.
pub fn formula(text: &str) -> Formula {
    let sides = text
        .split(" = ")
        .map(|side| written(&parse_expression(side).unwrap()));
    sides.reduce(Formula::equals).unwrap()
}

fn written(expr: &Expr) -> Formula {
    let boxed = |expr| Box::new(written(expr));
    match &expr.kind {
        ExprKind::Number(number) => literal(number),
        ExprKind::Quantity(number, unit) => {
            let factors = unit
                .factors
                .iter()
                .map(|factor| (factor.spelling.into(), factor.power));
            Formula::Measure(Box::new(literal(number)), Unit(factors.collect()))
        }
        ExprKind::Name(name) => Formula::Symbol(name.clone()),
        ExprKind::Pi => Formula::Pi,
        ExprKind::Negate(inner) => Formula::Negative(boxed(inner)),
        ExprKind::Sum(terms) => {
            let term = |term: &tree::Term| match term.sign {
                Sign::Plus => written(&term.value),
                Sign::Minus => Formula::Negative(Box::new(written(&term.value))),
            };
            Formula::Sum(terms.iter().map(term).collect())
        }
        ExprKind::Product(factors) => {
            (factors[1..].iter()).fold(written(&factors[0].value), |front, factor| {
                match factor.operation {
                    Operation::Multiply => Formula::product([front, written(&factor.value)]),
                    Operation::Divide => front.over(written(&factor.value)),
                }
            })
        }
        ExprKind::Power { base, exponent } => Formula::Power(boxed(base), boxed(exponent)),
        ExprKind::Macaulay { argument, power } => {
            let power = power
                .as_ref()
                .map_or(1, |power| written(power).to_string().parse().unwrap());
            Formula::Bracket(boxed(argument), power)
        }
        ExprKind::Call {
            function,
            arguments,
        } => match (function.value.name(), &arguments[..]) {
            ("sqrt", [Argument::Value(radicand)]) => Formula::SquareRoot(boxed(radicand)),
            ("sin", [Argument::Value(angle)]) => Formula::Elementary(Elementary::Sin, boxed(angle)),
            other => panic!("no sample needs {other:?}"),
        },
    }
}

fn literal(number: &tree::Number) -> Formula {
    match number.last_digit {
        0 => Formula::Integer(number.value.to_integer()),
        last => Formula::Decimal(Decimal::fixed(&number.value, -last)),
    }
}

/// Emitters read a value only to learn whether it is symbolic or approximate.
pub fn expression(text: &str) -> Expression {
    let formula = formula(text);
    let value = formula
        .symbols()
        .pop()
        .map_or(Value::one(), |name| Value::symbol(name.as_str()));
    Expression { value, formula }
}

pub fn number(numerator: i64, denominator: i64) -> Number {
    let value = num_rational::BigRational::new(numerator.into(), denominator.into());
    let exact = Decimal::exactly(&value);
    Number {
        is_exact: exact.is_some(),
        decimal: exact.unwrap_or_else(|| Decimal::significant(&value, 4)),
        float: value.to_f64().unwrap(),
    }
}

pub fn quantity(text: &str) -> Quantity {
    Quantity {
        expression: expression(text),
        pieces: Vec::new(),
        form: None,
        substitution: None,
        specialised: None,
        is_rounded: false,
        decimal_form: None,
        number: None,
        unit: None,
        working_unit: None,
        unit_factor: Value::one(),
        needs_working_units: false,
        is_too_long_to_read: false,
        reads_by_cases: false,
        conditions: Vec::new(),
        tie: None,
        asked_sides: Vec::new(),
        reading: Reading::default(),
    }
}

pub fn finding(name: &str, answer: Answer) -> Finding {
    Finding {
        name: Name::new(name),
        label: Formula::symbol(name),
        meaning: None,
        caption: None,
        under: None,
        remarks: Vec::new(),
        span: Span::new(0, 0),
        is_default: false,
        answer,
    }
}

/// A report with nothing but these results.
pub fn results(findings: Vec<Finding>) -> Derivation {
    Derivation {
        name: "sample".into(),
        title: None,
        data: Vec::new(),
        restated: None,
        defined_by_data: Default::default(),
        description: Vec::new(),
        signs: "Loads and deflections are positive downward.".into(),
        units: None,
        parameters: Vec::new(),
        fixed_names: Vec::new(),
        requirements: Vec::new(),
        assumptions: Assumptions::default(),
        steps: Vec::new(),
        findings,
        abbreviations: Vec::new(),
        paragraphs: Vec::new(),
        summaries: Vec::new(),
        digits: None,
        named_parts: Vec::new(),
        notes: Vec::new(),
        warnings: Vec::new(),
        verdicts: Vec::new(),
        checks: Vec::new(),
        figures: Default::default(),
    }
}

pub fn result(text: &str) -> Derivation {
    results(vec![finding(
        "R",
        Answer::Quantity(Box::new(quantity(text))),
    )])
}

/// A report with one of everything.
pub fn propped() -> Derivation {
    let parameter = |name, given| Parameter {
        is_implied: false,
        rests_on: Vec::new(),
        symbol: Variable::symbol(name),
        given: Some(expression(given)),
        unit: None,
    };
    Derivation {
        name: "propped".into(),
        title: Some("Propped cantilever".into()),
        data: Vec::new(),
        restated: None,
        defined_by_data: Default::default(),
        description: vec![
            Block::Paragraph(prose![
                "A beam of length ",
                formula("L"),
                " and stiffness ",
                formula("EI"),
                " has:"
            ]),
            Block::List(vec![
                prose![
                    "a fixed end at ",
                    formula("x = 0"),
                    " and a roller at ",
                    formula("x = L")
                ],
                prose!["a uniform load ", formula("q"), " over its whole length"],
            ]),
        ],
        parameters: vec![parameter("L", "6 m"), parameter("q", "12 kN/m")],
        steps: vec![conditions()],
        verdicts: vec![Verdict {
            line: 7,
            text: "expect M_A = -q*L^2/8".into(),
            failure: None,
        }],
        ..results(vec![end_moment(), deflection(), shear_table()])
    }
}

fn conditions() -> Step {
    let equation = |text, remark: &str, number| Equation {
        formula: formula(text),
        remark: Some(remark.into()),
        number: Some(number),
    };
    Step {
        gives: None,
        title: prose!["Apply the conditions at ", formula("x = L")],
        blocks: vec![
            Block::Equations(vec![
                equation("M_A*L^2/2 + R_A*L^3/6 - q*L^4/24 = 0", "no deflection", 1),
                equation("M_A + R_A*L = q*L^2/2", "no moment", 2),
            ]),
            Block::Paragraph(prose![
                "Equations ",
                Inline::EquationNumber(1),
                " and ",
                Inline::EquationNumber(2),
                " of step ",
                Inline::StepNumber(0),
                " settle both unknowns."
            ]),
        ],
    }
}

fn end_moment() -> Finding {
    let moment = Quantity {
        substitution: Some(formula("-((12 kN/m)*(6 m)^2/8)")),
        number: Some(number(-54, 1)),
        unit: Some(Unit(vec![("kN".into(), 1), ("m".into(), 1)])),
        ..quantity("-(q*L^2/8)")
    };
    Finding {
        meaning: Some("moment at A".into()),
        ..finding("M_A", Answer::Quantity(Box::new(moment)))
    }
}

fn deflection() -> Finding {
    let piece = |from: &str, to: &str, text| Piece {
        condition: (formula(from).compared(Comparison::Less, formula("x")))
            .compared(Comparison::Less, formula(to)),
        variable: Variable::Coordinate,
        from: expression(from).value,
        to: Some(expression(to).value),
        expression: expression(text),
    };
    let deflection = Quantity {
        pieces: vec![
            piece("0", "a", "P*x^2*(3*a - x)/(6*EI)"),
            piece("a", "L", "P*a^2*(3*x - a)/(6*EI)"),
        ],
        ..quantity("P/(6*EI)*(x^2*(3*a - x) + <x - a>^3)")
    };
    Finding {
        label: Formula::function("y", [formula("x")]),
        ..finding("y", Answer::Quantity(Box::new(deflection)))
    }
}

pub fn cell(text: &str, numerator: i64, denominator: i64) -> Cell {
    Cell {
        expression: expression(text),
        number: Some(number(numerator, denominator)),
    }
}

pub fn shear_table() -> Finding {
    let single = |cell| vec![Entry::Single(Box::new(cell))];
    let table = Tabulation {
        rows: Axis {
            symbol: Variable::Coordinate,
            points: vec![cell("0", 0, 1), cell("1/12", 1, 12), cell("1/2", 1, 2)],
            unit: None,
        },
        columns: None,
        reading: None,
        entries: vec![
            single(cell("10", 10, 1)),
            vec![Entry::Jump(Box::new([
                cell("0.25", 1, 4),
                cell("-0.5", -1, 2),
            ]))],
            single(cell("-12.125", -97, 8)),
        ],
        unit: Some(Unit(vec![("kN".into(), 1)])),
    };
    finding("V", Answer::Table(Box::new(table)))
}

/// `count` terms that all differ, such as `3*l_3^2*w_3`.
pub fn long_sum(count: usize) -> String {
    let terms: Vec<String> = (2..count + 2)
        .map(|n| format!("{n}*l_{n}^2*w_{n}"))
        .collect();
    terms.join(" + ")
}
