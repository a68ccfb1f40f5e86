//! Where floats would lose their digits: many spans, slight tapers and high powers.

use flexure::{Options, Source};

use super::{generate, run_tests};

/// A question, and the numbers at which its generated code must give the exact value.
struct Case {
    structure: String,
    /// `@` stands for the argument.
    question: &'static str,
    argument: &'static str,
    /// Each list of fields makes one beam. Its numbers are exact as floats.
    beams: Vec<Vec<(&'static str, f64)>>,
    points: Vec<&'static str>,
}

impl Case {
    fn exact_values(&self, fields: &[(&str, f64)]) -> Vec<f64> {
        let questions = self.points.iter().enumerate().map(|(index, point)| {
            format!("\nfind v_{index} = {}", self.question.replace('@', point))
        });
        let text = format!("{}{}", self.structure, questions.collect::<String>());
        let options = fields
            .iter()
            .fold(Options::new().steps(false), |options, (name, number)| {
                options.set(
                    name,
                    format!("{number:.60}")
                        .trim_end_matches('0')
                        .trim_end_matches('.'),
                )
            });
        let report = options
            .derive(&[Source::new("exact", text).unwrap()])
            .unwrap();
        let names = (0..self.points.len()).map(|index| format!("v_{index}"));
        names.map(|name| report.value(&name).unwrap()).collect()
    }

    /// A module with the generated code and a test for each beam.
    fn module(&self, number: usize) -> String {
        let question = self.question.replace('@', self.argument);
        let mut code = generate(format!("{}\nfind f = {question}", self.structure), false);
        for (index, fields) in self.beams.iter().enumerate() {
            let exact = self.exact_values(fields);
            let tolerance = 1e-11 * exact.iter().fold(0.0, |most, value| value.abs().max(most));
            let fields = fields
                .iter()
                .map(|(name, number)| format!("{name}: {number:?}_f64 as _,"));
            code += &format!(
                "#[test] fn beam_{index}() {{
                    let beam = Beam {{ {} }};
                    assert_eq!(beam.check(), Ok(()));
                    for (point, exact) in [{}].into_iter().zip({exact:?}) {{
                        let found = beam.f(point);
                        assert!((found - exact).abs() <= {tolerance:e}, \"{{beam:?}} at {{point}}: {{found}}, not {{exact}}\");
                    }}
                }}",
                fields.collect::<String>(),
                self.points.join(", "),
            );
        }
        format!("mod case_{number} {{\n{code}}}\n")
    }
}

fn assert_accurate(cases: &[Case]) {
    let modules = cases
        .iter()
        .enumerate()
        .map(|(number, case)| case.module(number));
    let code = format!("//! Formulas.\n{}", modules.collect::<String>());
    let beams: usize = cases.iter().map(|case| case.beams.len()).sum();
    assert_eq!(run_tests(&code), beams);
}

fn deflection(
    structure: &str,
    beams: Vec<Vec<(&'static str, f64)>>,
    points: &[&'static str],
) -> Case {
    Case {
        structure: structure.to_owned(),
        question: "deflection(@)",
        argument: "x",
        beams,
        points: points.to_vec(),
    }
}

#[test]
fn the_last_of_forty_spans_keeps_its_digits() {
    let beam = || vec![vec![("l", 3.25), ("q", 7.0), ("EI", 900.0)]];
    let points = ["1.5", "63.7", "127.1", "128.4", "129.9"];
    assert_accurate(&[
        deflection("spans 40 of l; uniform q", beam(), &points),
        deflection("spans 40 of l; point q at 39.5*l", beam(), &points),
        deflection(
            "spans 40 of 3.25; stiffness 900; uniform 7",
            vec![vec![]],
            &points,
        ),
    ]);
}

#[test]
fn a_load_beside_a_wall_keeps_its_digits() {
    let near = |gap: f64| {
        vec![
            ("L", 3.0),
            ("a", 3.0 - 2.0 * gap),
            ("b", 3.0 - gap),
            ("q", 7.0),
            ("EI", 900.0),
        ]
    };
    let beams = || {
        [0.5, 2f64.powi(-7), 2f64.powi(-16)]
            .map(|gap| near(gap * (1.0 + 2f64.powi(-20))))
            .to_vec()
    };
    let points = ["0.7", "1.9", "2.9", "2.99999"];
    let walls = "length L; assume a < b; fixed at 0; fixed at L";
    assert_accurate(&[
        deflection(
            &format!("{walls}; point q at a; point q at b"),
            beams(),
            &points,
        ),
        deflection(
            &format!("{walls}; linear 0, q from a to b"),
            beams(),
            &points,
        ),
    ]);
}

#[test]
fn a_load_in_no_known_span_keeps_its_digits() {
    let at = |z| vec![("l", 3.25), ("P", 7.0), ("z", z), ("EI", 900.0)];
    let beams = vec![at(1.5), at(24.5)];
    let points = ["1.4", "1.7", "12.1", "24.3", "24.9"];
    assert_accurate(&[deflection("spans 8 of l; point P at z", beams, &points)]);
}

#[test]
fn a_slight_taper_keeps_its_digits_and_so_does_a_steep_one() {
    let tapers = [2f64.powi(-24), 2f64.powi(-8), 0.375, 1.5, 40.0];
    let beams = |base: f64| {
        tapers
            .map(|k| vec![("L", 3.0), ("k", base + k), ("q", 7.0), ("EI", 900.0)])
            .to_vec()
    };
    let points = ["0.2", "1.3", "2.1", "3.0"];
    let case = |stiffness: &str, rest: &str, beams| {
        deflection(
            &format!("length L; stiffness EI*{stiffness}; {rest}"),
            beams,
            &points,
        )
    };
    let propped = "roller at 0; fixed at L; uniform q";
    assert_accurate(&[
        case(
            "(1 + (k - 1)*x/L)^3",
            "assume 1 < k; fixed at L; point q at 0",
            beams(1.0),
        ),
        case("(1 + k*x/L)^3", propped, beams(0.0)),
        case(
            "(1 + k*x/L)",
            "pin at 0; roller at L; point q at L/2",
            beams(0.0),
        ),
        case("(1 + k*x^2/L^2)", "fixed at L; uniform q", beams(0.0)),
        case("(1 + k*(2*x/L - 1)^2)", propped, beams(0.0)),
        case(
            "(1 + x/(100000*L))^3",
            propped,
            vec![vec![("L", 3.0), ("q", 7.0), ("EI", 900.0)]],
        ),
    ]);
}

#[test]
fn a_slight_taper_with_roots_or_exponentials_keeps_its_digits() {
    let beams = |base: f64| {
        [2f64.powi(-24), 2f64.powi(-8), 0.375, 1.5, 4.0]
            .map(|k| vec![("L", 3.0), ("k", base + k), ("q", 7.0), ("EI", 900.0)])
            .to_vec()
    };
    let plain = || vec![vec![("L", 3.0), ("q", 7.0), ("EI", 900.0)]];
    let case = |stiffness: &str, rest: &str, beams| {
        let structure = format!("length L; stiffness EI*{stiffness}; uniform q; {rest}");
        deflection(&structure, beams, &["0.2", "1.3", "2.1", "3.0"])
    };
    let propped = "roller at 0; fixed at L";
    assert_accurate(&[
        case("(1 + k*x/L)^(3/2)", "fixed at 0", beams(0.0)),
        case("sqrt(1 + (k - 1)*x/L)", propped, beams(1.0)),
        case("exp(k*x/L)", "fixed at 0", beams(0.0)),
        case("exp(-k*x/L)", propped, beams(0.0)),
        case("(1 + x/(10000*L))^(3/2)", propped, plain()),
        case("exp(x/(10000*L))", "fixed at 0", plain()),
    ]);
}

#[test]
fn a_taper_to_any_power_keeps_its_digits() {
    let beam = |k, more: &[_]| [&[("L", 3.0), ("k", k), ("q", 7.0), ("EI", 900.0)], more].concat();
    let tapers = [2f64.powi(-24), 0.25, 0.5, 4.0];
    let case = |stiffness: &str, beams| {
        let structure = format!("length L; stiffness EI*{stiffness}; fixed at 0; point q at L");
        deflection(&structure, beams, &["0.2", "1.3", "3.0"])
    };
    let exponents = [1.0, 2.0 + 2f64.powi(-6), 2.5, 3.0];
    let both = (tapers.iter()).flat_map(|k| exponents.map(|n| beam(*k, &[("n", n)])));
    assert_accurate(&[
        case("(1 + k*x/L)^(4/3)", tapers.map(|k| beam(k, &[])).to_vec()),
        case("(1 + k*x/L)^n", both.collect()),
        case(
            "(1 + x/(10000*L))^(4/3)",
            vec![vec![("L", 3.0), ("q", 7.0), ("EI", 900.0)]],
        ),
    ]);
}

#[test]
fn two_equal_rates_and_a_long_wave_keep_their_digits() {
    let beams = |rates: &[&[(&'static str, f64)]]| {
        let each = rates
            .iter()
            .map(|rates| [&[("L", 3.0), ("q", 7.0), ("EI", 900.0)], *rates].concat());
        each.collect::<Vec<_>>()
    };
    let case = |rest: &str, beams| {
        deflection(
            &format!("length L; fixed at 0; {rest}"),
            beams,
            &["0.2", "1.3", "3.0"],
        )
    };
    let pairs = || {
        let near = 0.75 + 2f64.powi(-24);
        beams(&[
            &[("k", 0.75), ("m", 0.75)],
            &[("k", 0.75), ("m", near)],
            &[("k", 0.75), ("m", 5.0)],
        ])
    };
    assert_accurate(&[
        case(
            "stiffness EI*(1 + k*x/L)*(1 + m*x/L); point q at L",
            pairs(),
        ),
        case("stiffness EI*exp(k*x/L); distributed q*exp(m*x/L)", pairs()),
        case(
            "distributed q*sin(k*x)",
            beams(&[&[("k", 2f64.powi(-20))], &[("k", 0.5)], &[("k", 9.0)]]),
        ),
        case(
            "distributed q*cos(2*pi*x/w)",
            beams(&[&[("w", 1e6)], &[("w", 12.0)], &[("w", 0.5)]]),
        ),
        case("distributed q*sin(x/(1000*L))", beams(&[&[]])),
    ]);
}

#[test]
fn a_pointed_tip_has_its_limit() {
    let tip = "length L; stiffness EI*(x/L)^2; fixed at L; point q at 0";
    let beam = vec![("L", 3.0), ("q", 7.0), ("EI", 900.0)];
    assert_accurate(&[deflection(tip, vec![beam], &["0.0", "0.001", "2.0"])]);
}

#[test]
fn a_slight_arc_keeps_its_digits_and_so_does_a_whole_circle() {
    let beams =
        [2f64.powi(-24), 0.125, 2.0].map(|couple| vec![("L", 3.0), ("M", couple), ("EI", 1.0)]);
    let arc = "theory large; length L; fixed at 0; couple M at L";
    let case = |question| Case {
        question,
        ..deflection(arc, beams.to_vec(), &["0.2", "1.3", "3.0"])
    };
    assert_accurate(&[case("deflection(@)"), case("shortening(@)")]);
}

#[test]
fn the_check_knows_the_case_of_an_extreme() {
    let text = "length L; pin at 0; roller at L; uniform q; point P at a\n\
        given L = 6, q = 5, P = 10, a = 2; find M = max(moment(x))";
    let test = "#[test] fn a_heavy_force_moves_the_peak() {
        let beam = Beam { L: 6.0, q: 5.0, P: 10.0, a: 2.0, EI: 1.0 };
        assert_eq!(beam.check(), Ok(()));
        assert!((beam.M() - 605.0 / 18.0).abs() < 1e-12);
        assert!(Beam { P: 100.0, ..beam }.check().unwrap_err().ends_with(\"for M\"));
    }";
    let code = generate(text, false);
    assert_eq!(
        run_tests(&format!("//! Formulas.\nmod case {{\n{code}{test}}}")),
        1
    );
}

#[test]
fn waves_keep_their_digits_however_long_they_are() {
    let beams = |name, sizes: &[f64]| {
        let beam = |size: &f64| vec![("L", 4.0), ("q", 3.0), ("EI", 1.0), (name, *size)];
        sizes.iter().map(beam).collect()
    };
    let (span, points) = (
        "length L; pin at 0; roller at L; uniform q",
        ["0.0009765625", "1.5", "3.75"],
    );
    let tiny = 0.5_f64.powi(40);
    assert_accurate(&[
        deflection(
            &format!("{span}; foundation k"),
            beams("k", &[tiny, 4.0, 1e12]),
            &points,
        ),
        deflection(
            &format!("{span}; tension T"),
            beams("T", &[tiny, 1.0, 1e6]),
            &points,
        ),
        deflection(
            &format!("{span}; foundation k; compression sqrt(k*EI)"),
            beams("k", &[tiny, 0.01]),
            &points,
        ),
    ]);
}
