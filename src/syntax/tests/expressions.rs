use super::{assert_read, assert_refused, file};
use crate::syntax::spelling::RESERVED;
use crate::syntax::tree::{ExprKind, Function};
use crate::syntax::{parse_expression, parse_setting};

#[test]
fn operators_bind_as_in_mathematics() {
    assert_read(&[
        ("a + b*c - d", "(a+(b*c)-d)"),
        ("a/b/c*d", "(a/b/c*d)"),
        ("(a + b)*c", "((a+b)*c)"),
        ("a^b^c", "(a^(b^c))"),
        ("-a^2", "(-(a^2))"),
        ("-2^2", "(-(2^2))"),
        ("a^-2*b", "((a^(-2))*b)"),
        ("a*-b", "(a*(-b))"),
        ("a - -b", "(a-(-b))"),
        ("+a", "a"),
    ]);
}

#[test]
fn decimals_are_exact() {
    assert_read(&[
        ("0.1", "[1/10]"),
        (".5", "[1/2]"),
        ("5.", "5"),
        ("2e-3", "[1/500]"),
        ("2E-3", "[1/500]"),
        ("2.1e+5", "210000"),
        (
            "1.00000000000000000001",
            "[100000000000000000001/100000000000000000000]",
        ),
    ]);
}

#[test]
fn a_number_remembers_its_last_digit() {
    for (text, place) in [("12", 0), ("0.650", -3), ("2.1e5", 4), ("3e-2", -2)] {
        let ExprKind::Number(number) = parse_expression(text).unwrap().kind else {
            panic!("`{text}` is a number");
        };
        assert_eq!(number.last_digit, place, "`{text}`");
    }
}

#[test]
fn the_star_may_be_left_out_after_a_number() {
    assert_read(&[
        ("2L", "(2*L)"),
        ("2 L", "(2*L)"),
        ("2(L - a)", "(2*(L-a))"),
        ("2L^2/3", "(2*(L^2)/3)"),
        ("-2P", "((-2)*P)"),
        ("2EI", "(2*EI)"),
        ("2E*I", "(2*E*I)"),
        ("2pi", "(2*π)"),
        ("3sqrt(2)", "(3*sqrt(2))"),
        ("2<x - a>^2", "(2*<(x-a)>^2)"),
        ("2 h", "(2*h)"),
        ("2 l", "(2*l)"),
    ]);
}

#[test]
fn the_star_is_needed_anywhere_else() {
    assert_refused(&[
        ("length q L", "`q*L`"),
        ("length P(L - a)", "`P*(L - a)`"),
        ("length (a + b)(c + d)", "`(a + b)*(c + d)`"),
        ("length 2^3L", "`2^3*L`"),
    ]);
}

#[test]
fn a_macaulay_bracket_keeps_its_own_power() {
    assert_read(&[
        ("<x - a>^3", "<(x-a)>^3"),
        ("<x - a>", "<(x-a)>"),
        ("<x-a>^0*P", "(<(x-a)>^0*P)"),
        ("(<x - a>^0)^2", "(<(x-a)>^0^2)"),
    ]);
}

#[test]
fn arguments_are_values_sides_or_equations() {
    assert_read(&[
        ("max(e, s, a, b)", "max(e, s, a, b)"),
        ("zero(moment(x),1,s)", "zero(moment(x), 1, s)"),
        ("moment(BC, a, left)", "moment(BC, a, Left)"),
        ("shear(L/2, RIGHT)", "shear((L/2), Right)"),
        ("solve(a = 2b, b)", "solve(a = (2*b), b)"),
        ("arctan(1)", "atan(1)"),
    ]);
}

#[test]
fn every_function_is_called_by_its_name() {
    for function in Function::ALL {
        let call = format!("{}(a)", function.name());
        let shouted = format!("{}(a)", function.name().to_uppercase());
        assert_read(&[(&call, &call), (&shouted, &call)]);
    }
}

#[test]
fn a_word_that_is_not_reserved_is_a_symbol() {
    let words = "theta gamma lambda N m E I e length span spans beam frame spring as each every load support \
                 point pin find let large decimals sagging attic total upper format";
    let functions = Function::ALL.iter().map(|function| function.name());
    for word in words.split_whitespace().chain(functions) {
        assert_read(&[(word, word)]);
        file(&format!(
            "length {word}; pin {word} at {word}; point {word} at {word}/2; let {word} = 2*{word}"
        ));
        file(&format!(
            "uniform {word} on span {word}; table y = {word} for {word} from 0 to {word} as fractions"
        ));
        if !matches!(word, "N" | "m") {
            file(&format!("point 2 {word} at 3{word}; length {word}"));
        }
    }
}

#[test]
fn a_reserved_word_is_never_a_name() {
    for word in RESERVED {
        assert_refused(&[(&format!("let {word} = 1"), "is a reserved word")]);
    }
}

#[test]
fn a_span_covers_the_text_of_its_value() {
    let text = "  q*(L − a)^2  ";
    let ExprKind::Product(factors) = parse_expression(text).unwrap().kind else {
        panic!("it is a product");
    };
    assert_eq!(&text[factors[1].value.span.range()], "(L − a)^2");
}

#[test]
fn a_setting_is_read_alone() {
    let setting = parse_setting("θ=30 deg").unwrap();
    assert_eq!(setting.name.value.as_str(), "theta");
    assert_eq!(super::bracketed(&setting.value), "[30 deg]");
    assert!(parse_setting("L").is_err());
    assert_eq!(
        parse_setting("P=5 kn").unwrap_err().hints[0],
        "did you mean `kN`?"
    );
}
