//! Whatever a file holds, it is derived or refused: no panic, and no failed check of a solution.

use flexure::{Error, ErrorKind, Format, Options, Source};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Folder, for_random, run_with_input};

const CLEAN: &str = "beam b \"Träger\"\n  length L\n  fixed A at 0\n  roller B at L\n  uniform q\n  \
    point 2*P at L/2\n  expect moment(A) = -q*L^2/8 - 3*P*L/8\n  find y = deflection(x)\n";

#[test]
fn a_file_as_people_save_it_gives_the_same_report_from_a_path_and_from_a_pipe() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        let text = format!("\u{FEFF}{CLEAN}");
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let typed = "BEAM b “Träger”\r\tLength = L\r\tclamped A at\u{A0}0\r\tpinned B at L\r\tudl q\r\
        \tpoint 2P at L/2\r\texpect moment(A) = −q·L²/8 – 3×P×L**2/(8·L)\r\tfind y = deflection(x)";
    let saved = [
        format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n")).into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        CLEAN.chars().map(|letter| letter as u8).collect(),
        typed.into(),
    ];
    let clean = run_with_input(&["derive", "-", "--format=json"], CLEAN).exits(0);
    for bytes in saved {
        let piped = run_with_input(&["derive", "-", "--format=json"], &bytes);
        let read = Folder::with("b.beam", &bytes).run(&["derive", "b.beam", "--format=json"]);
        assert_eq!(piped.exits(0).stdout, clean.stdout);
        assert_eq!(read.exits(0).stdout, clean.stdout);
    }
}

#[test]
fn input_past_a_limit_is_refused_with_the_limit() {
    let sums: Vec<String> = (1..=60).map(|k| format!("(a_{k} + b_{k})")).collect();
    let lengths = [
        format!("{}L{}", "(".repeat(100_000), ")".repeat(100_000)),
        format!("{}1", "1^".repeat(200_000)),
        "9^9^9^9".to_owned(),
        "1e999999999".to_owned(),
        sums.join("*"),
    ];
    let beams = lengths.map(|length| format!("length {length}; fixed at 0; uniform q"));
    let spans = "spans 1000000000 of l; uniform q".to_owned();
    for text in beams.into_iter().chain([spans]) {
        run_with_input(&["derive", "-"], text)
            .exits(2)
            .says("limit");
    }
}

/// Statements with a gap for each position (`@`) and each size (`$`).
const STRUCTURE: &str = "pin at @|roller at @ settles $|fixed at @ rotates $|guided at @|hinge at @|\
    slider at @|spring at @ stiffness $|rotational spring at @ stiffness $|stiffness $ from @ to @|\
    point $ at @|point $ up at @|couple $ at @|uniform $|uniform $ from @ to @|uniform $ patterned|\
    linear $, $ from @ to @|distributed $*x/L|assume @ < @|given L = 6, a = 2, P = 3, EI = 5|\
    positive deflection up|positive moment hogging|method three-moment|method slope-deflection|\
    method moment-distribution|method fourier|method equivalent-system|method taylor at @";
const QUESTIONS: &str = "|find r = moment(@)|find r = shear(@, left)|find r = reaction(@)|\
    find r = max(moment(x), @, @)|find r = argmin(shear(x))|find r = zero(moment(x), 1)|\
    find r = subs(deflection(x), x, @)|find r = integrate(slope(x)/$, x, @, @)|\
    find r = series(deflection(@), L, 2)|find r = limit(moment(@), L)|find r = solve(moment(@) = $, P)|\
    find r = fourier(moment(x), n)|find r = support_moment(1)|expect deflection(@) ~ 1|\
    table t = shear(x) for x from @ to @ step L/3";
const SUPPORTS: &str =
    "fixed at 0|pin at 0; roller at L|fixed at 0; roller at L|pin at L/4; pin at L";
const POSITIONS: &str = "0|L|L/2|L/2|L/4|2*L/3|a|a|L - a|2*L";
const SIZES: &str = "P|P|P|1|0|-P|P/L|a|sqrt(2)|pi*P|P - 1";

fn one_of(choices: &'static str) -> impl Strategy<Value = &'static str> {
    select(choices.split('|').collect::<Vec<_>>())
}

fn filled(statements: &'static str) -> impl Strategy<Value = String> {
    let (positions, sizes) = (vec(one_of(POSITIONS), 2), vec(one_of(SIZES), 2));
    (one_of(statements), positions, sizes).prop_map(|(statement, positions, sizes)| {
        let gaps = positions.iter().zip(sizes);
        gaps.fold(statement.to_owned(), |text, (position, size)| {
            let text = text.replacen('@', position, 1);
            text.replacen('$', &format!("({size})"), 1)
        })
    })
}

fn derive(text: &str, format: Format) -> Result<(), Error> {
    let report = Options::new().derive(&[Source::new("jumble.beam", text)?])?;
    report.render(format)?;
    report.check()
}

#[test]
fn any_jumble_of_statements_is_derived_or_refused() {
    let formats = [Format::Text, Format::Latex, Format::Html, Format::Json];
    let structure = (one_of(SUPPORTS), vec(filled(STRUCTURE), 1..4));
    let jumbles = (structure, filled(QUESTIONS), select(formats.to_vec()));
    for_random(120, jumbles, |((supports, others), question, format)| {
        let others = others.join("\n");
        let text = format!("length L; point P at L/3; {supports}\n{others}\n{question}");
        if let Err(error) = derive(&text, format) {
            prop_assert_ne!(error.kind(), ErrorKind::Internal, "{}\n{}", text, error);
        }
        Ok(())
    });
}
