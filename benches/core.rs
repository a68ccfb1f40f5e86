//! The operations that a derivation spends its time in: `cargo bench --bench core`.

// The algebra is private to the crate, so it is compiled here again, and most of it goes unused.
#[allow(dead_code, unused_imports, unused_macros, clippy::all)]
#[path = "../src/algebra/mod.rs"]
mod algebra;
#[allow(dead_code, unused_imports)]
#[path = "../src/budget.rs"]
mod budget;
#[allow(dead_code, clippy::all)]
#[path = "../src/diagnostic.rs"]
mod diagnostic;
#[allow(dead_code, unused_imports, unused_macros, clippy::all)]
#[path = "../src/notation/mod.rs"]
mod notation;

use divan::Bencher;
use flexure::{Format, Options, Report, Source};

use self::algebra::polynomial::search::DivisorSearch;
use self::algebra::value::{Poly, Variable};

fn main() {
    divan::main();
}

/// The determinant of the three-moment equations of `spans` spans named after `letter`.
fn determinant(letter: &str, spans: usize) -> Poly {
    let span = |index| Poly::variable(Variable::symbol(&format!("{letter}_{index}")));
    let (mut before, mut last) = (Poly::zero(), Poly::one());
    for index in 1..spans {
        let (left, right) = (span(index), span(index + 1));
        let diagonal = &(&left + &right) * &Poly::constant(2.into());
        let next = &(&diagonal * &last) - &(&left.pow(2) * &before);
        (before, last) = (last, next);
    }
    last
}

#[divan::bench(args = [4, 8])]
fn multiplication(bencher: Bencher, spans: usize) {
    let (first, second) = (determinant("l", spans), determinant("l", spans + 1));
    bencher.bench(|| &first * &second);
}

#[divan::bench(args = [4, 6])]
fn gcd(bencher: Bencher, spans: usize) {
    let common = determinant("l", spans);
    let [first, second] = [1, 2].map(|more| &common * &determinant("l", spans + more));
    bencher.bench(|| first.gcd(&second, &mut DivisorSearch::new()).is_ok());
}

#[divan::bench(args = [4, 6])]
fn factoring(bencher: Bencher, spans: usize) {
    let product = &determinant("l", spans) * &determinant("l", spans + 1);
    bencher.bench(|| product.factor());
}

/// The support moments of a beam with a symbol for the length and the load of each span.
fn distinct_spans(spans: usize) -> Report {
    let lengths: Vec<String> = (1..=spans).map(|i| format!("l_{i}")).collect();
    let loads = (1..=spans).map(|i| format!("uniform w_{i} on span {i}\n"));
    let moments = (1..spans).map(|i| format!("find M_{i} = support_moment({i})\n"));
    let lines: String = loads.chain(moments).collect();
    let text = format!("spans {}\n{lines}", lengths.join(", "));
    let source = Source::new("spans.beam", text).unwrap();
    Options::new().steps(false).derive(&[source]).unwrap()
}

#[divan::bench(args = [3, 6, 12, 40], sample_count = 10)]
fn solve(spans: usize) -> Report {
    distinct_spans(spans)
}

/// Problems that are too large, each of which should be refused within ten seconds.
#[divan::bench(args = ["names", "spans", "tables", "elastica"], sample_count = 1)]
fn refusal(kind: &str) {
    let repeated = |count, line: fn(u32) -> String| {
        let lines: String = (0..count).map(line).collect();
        format!("length L; pin at 0; roller at L; uniform q; let a_0 = L{lines}")
    };
    let text = match kind {
        "names" => repeated(60, |n| {
            format!("; let a_{} = sin(a_{n}) + cos(a_{n} + 1)", n + 1)
        }),
        "spans" => "spans 10000 of l; uniform q; find y = deflection(x)".to_owned(),
        "tables" => repeated(50, |n| {
            format!("; table t_{n} = moment(x) for x from 0 to L step L/99999")
        }),
        _ => "theory large; length 1; stiffness 1; fixed at 0; uniform w
            table t = deflection(1) for w from 0.001 to 100 step 0.001"
            .to_owned(),
    };
    assert!(flexure::derive(&text).is_err());
}

#[divan::bench(args = [Format::Text, Format::Latex, Format::Json], sample_count = 10)]
fn printing(bencher: Bencher, format: Format) {
    let report = distinct_spans(8);
    bencher.bench(|| report.render(format).unwrap());
}
