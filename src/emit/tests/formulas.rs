//! One formula at a time: how it is spelt, and that spelling and breaking keep its meaning.

use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::sample::formula;
use crate::emit::typesetting::{Composer, Fractions, Parts, metrics};
use crate::emit::{latex, text};
use crate::notation::formula::{Formula, Unit};

#[track_caller]
fn assert_spelt(formula: &Formula, unicode: &str, source: &str) {
    assert_eq!(text::formula(formula), unicode);
    assert_eq!(latex::formula(formula), source);
}

#[test]
fn formulas_read_as_in_a_textbook() {
    for (written, unicode, source) in [
        ("-(q*L^2/8)", "−q L²/8", r"-\frac{q L^{2}}{8}"),
        (
            "P*a^2/(3*EI*L)",
            "P a² / (3 EI L)",
            r"\frac{P a^{2}}{3\,\mathit{EI}\,L}",
        ),
        ("2*k/l*(a + b)", "2 k/l · (a + b)", r"\frac{2 k}{l} (a + b)"),
        ("<x - a>^3", "⟨x − a⟩³", r"\langle x - a\rangle^{3}"),
        (
            "2*theta_A + l_12^2",
            "2 θ_A + l₁₂²",
            r"2 \theta_{A} + l_{12}^{2}",
        ),
        (
            "M_max + P1 + R_S1",
            "M_max + P₁ + R_S1",
            r"M_{\mathrm{max}} + P_{1} + R_{S1}",
        ),
        (
            "tip_deflection",
            "tip_deflection",
            r"\textit{tip\_deflection}",
        ),
        (
            "sin(n*pi*x/l)",
            "sin(n π x/l)",
            r"\sin\left(\frac{n \pi x}{l}\right)",
        ),
        ("r^(n - 1)*sqrt(3)", "rⁿ⁻¹ √3", r"r^{n - 1} \sqrt{3}"),
        ("r^(a/2)", "r^(a/2)", r"r^{a/2}"),
        ("1.5e-6", "1.5 × 10⁻⁶", r"1.5 \times 10^{-6}"),
    ] {
        assert_spelt(&formula(written), unicode, source);
    }
}

#[test]
fn what_is_substituted_keeps_its_brackets() {
    for (written, unicode, source) in [
        ("(-3)^2", "(−3)²", "(-3)^{2}"),
        ("a - (-3)", "a − (−3)", "a - (-3)"),
        ("a - (b + c)", "a − (b + c)", "a - (b + c)"),
        ("2*(-3)*4", "2 (−3) × 4", r"2 (-3) \times 4"),
        ("2*(1/2)", "2 × 1/2", r"2 \times \frac{1}{2}"),
        ("(a/b)^2", "(a/b)²", r"\left(\frac{a}{b}\right)^{2}"),
        ("(1.5e-6)^2", "(1.5 × 10⁻⁶)²", r"(1.5 \times 10^{-6})^{2}"),
        ("(6 m)^2", "(6 m)²", r"(6\,\mathrm{m})^{2}"),
    ] {
        assert_spelt(&formula(written), unicode, source);
    }
}

#[test]
fn a_unit_applies_to_the_whole_of_a_sum() {
    let unit = Unit(vec![("kN".into(), 1), ("m".into(), 1)]);
    let measure = Formula::Measure(Box::new(formula("45*x - 54")), unit);
    assert_spelt(
        &measure,
        "(45 x − 54) kN·m",
        r"(45 x - 54)\,\mathrm{kN}{\cdot}\mathrm{m}",
    );
}

fn formulas() -> impl Strategy<Value = Formula> {
    let leaf = prop_oneof![
        (2..30).prop_map(Formula::integer),
        prop::sample::select(vec!["a", "EI", "l_1"]).prop_map(Formula::symbol),
    ];
    leaf.prop_recursive(5, 80, 5, |inner| {
        let several = || prop::collection::vec(inner.clone(), 2..6);
        prop_oneof![
            several().prop_map(Formula::Sum),
            several().prop_map(Formula::Product),
            inner
                .clone()
                .prop_map(|inner| Formula::Negative(Box::new(inner))),
            (inner.clone(), inner.clone()).prop_map(|(above, below)| above.over(below)),
            inner.clone().prop_map(|base| base.pow(2)),
        ]
    })
}

/// With each symbol at a number of its own. `None` after a division by zero.
fn value(formula: &Formula) -> Option<BigRational> {
    Some(match formula {
        Formula::Integer(number) => number.clone().into(),
        Formula::Symbol(name) => BigRational::new(name.as_str().len().into(), 101.into()),
        Formula::Negative(inner) => -value(inner)?,
        Formula::Sum(terms) => terms.iter().map(value).sum::<Option<_>>()?,
        Formula::Product(factors) => factors.iter().map(value).product::<Option<_>>()?,
        Formula::Fraction(above, below) => {
            value(above)? / value(below).filter(|below| !below.is_zero())?
        }
        Formula::Power(base, exponent) if exponent.is_integer(2) => value(base)?.pow(2),
        other => panic!("no formula of these tests holds {other}"),
    })
}

/// Unicode text with its signs of multiplication written, as the language wants them.
fn with_stars(unicode: &str) -> String {
    let signs = ["+", "−", "/", "×", "·"].iter();
    let tight = signs.fold(unicode.to_owned(), |text, sign| {
        text.replace(&format!(" {sign} "), sign)
    });
    tight.replace(' ', "*")
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn ascii_reads_back_to_the_same_value(original in formulas()) {
        prop_assert_eq!(value(&formula(&original.to_string())), value(&original));
    }

    #[test]
    fn unicode_reads_back_to_the_same_value(original in formulas()) {
        let read = formula(&with_stars(&text::formula(&original)));
        prop_assert_eq!(value(&read), value(&original));
    }

    #[test]
    fn wrapped_text_keeps_within_the_width_and_keeps_its_value(original in formulas(), width in 30..90_usize) {
        let options = text::Options { width: Some(width), colour: false };
        let page = text::write(&[super::sample::result(&original.to_string())], &options);
        prop_assert!(page.lines().all(|line| line.chars().count() <= width), "{page}");
        let lines: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("  ┃ ")).map(str::trim).collect();
        let joined = lines.join(" ").replace("( ", "(").replace(" )", ")").replace(" /", "/").replace("/ ", "/");
        let read = formula(&with_stars(joined.strip_prefix("R = ").unwrap()));
        prop_assert_eq!(value(&read), value(&original), "{}", page);
    }

    #[test]
    fn typeset_lines_keep_within_the_width(original in formulas()) {
        let room = metrics::room(24 * metrics::EM);
        let mut parts = Parts::new(16 * metrics::EM);
        let row = Composer::naming(&mut parts).row(&original);
        for row in [row, Composer::new(Fractions::Slashed).row(&original)].into_iter().chain(parts.take_definitions()) {
            prop_assert!(room.lines(&row).iter().all(|line| room.holds(line)), "{original}");
        }
    }
}
