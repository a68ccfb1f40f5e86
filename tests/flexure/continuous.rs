//! The classical methods for continuous beams, against the series solver and against each other.

use flexure::{Format, Report};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

fn derived(text: &str) -> Report {
    flexure::derive(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "roller at @", "roller at @", "roller at @ settles d", "fixed at @", "fixed at @ rotates theta",
    "roller at @; couple C at @",
];

#[rustfmt::skip]
const LOADS: &[&str] = &[
    "uniform q", "uniform q from 3*a to 6*a", "linear q, 2*q from a to 7*a", "point P at 0", "point P at 5*a",
    "point P at z", "couple C at 7*a", "stiffness 2*EI from 3*a to 6*a",
];

/// The working checks its own moments and reactions against the solver's, and fails if one differs.
#[test]
fn the_three_moment_method_agrees_with_the_series() {
    let places = select(vec![
        vec![0, 4, 9],
        vec![2, 4, 8],
        vec![0, 2, 6, 8],
        vec![1, 9],
        vec![0, 1, 2, 4, 6, 8, 9],
    ]);
    let beams = (
        places,
        prop::collection::vec(select(SUPPORTS), 7),
        select(LOADS),
        select(LOADS),
    );
    for_random(24, beams, |(places, supports, first, second)| {
        let supports = places
            .iter()
            .zip(supports)
            .map(|(at, line)| line.replace('@', &format!("{at}*a")) + "\n");
        let second = if first == second { "" } else { second };
        let beam = format!(
            "length 9*a\n{}{first}\n{second}\nfind M = moment(9*a/2)\n",
            supports.collect::<String>()
        );
        let by_three_moments = derived(&format!("{beam}method three-moment"));
        let page = by_three_moments.render(Format::Text).unwrap();
        prop_assert!(!page.contains("cannot be finished"), "{page}");
        prop_assert_eq!(by_three_moments.formula("M"), derived(&beam).formula("M"));
        Ok(())
    });
}

#[rustfmt::skip]
const REPEATING: &[&str] = &[
    "uniform w", "point P at a on each span", "couple C at l/3 on each span", "linear w, 0 on each span",
    "distributed w*x^2/l^2 on each span", "distributed w*sin(pi*x/l) on each span",
    "uniform w from 0 to l/2 on each span", "uniform w; stiffness 2*EI from 0 to l/4 on each span",
];

#[test]
fn the_closed_form_in_n_agrees_with_beams_of_a_few_spans() {
    for_random(
        16,
        (select(REPEATING), any::<[bool; 2]>(), 2..6_u32),
        |(load, fixed, count)| {
            let beam = |count: &str| {
                let ends = ["fixed at 0\n".to_owned(), format!("fixed at {count}*l\n")];
                let ends = ends
                    .into_iter()
                    .zip(fixed)
                    .filter_map(|(line, is_fixed)| is_fixed.then_some(line));
                format!(
                    "method finite-series\nspans {count} of l\n{load}\n{}",
                    ends.collect::<String>()
                )
            };
            let questions = [
                "support_moment(0)",
                "support_moment(2)",
                "reaction(S0)",
                "reaction(S1)",
                "reaction_moment(S0)",
                "shear(S1, left)",
                "slope(S1)",
                "deflection(5*l/4)",
                "finite_term(1, 1)",
            ];
            let finds = questions
                .iter()
                .enumerate()
                .map(|(index, question)| format!("find r{index} = {question}\n"));
            let counted = derived(&(beam(&count.to_string()) + &finds.collect::<String>()));
            let expects = questions.iter().enumerate().map(|(index, question)| {
                format!(
                    "expect subs({question}, n, {count}) = {}\n",
                    counted.formula(&format!("r{index}")).unwrap()
                )
            });
            derived(&(beam("n") + &expects.collect::<String>()));
            Ok(())
        },
    );
}

#[rustfmt::skip]
const ON_ONE_SPAN: &[&str] = &[
    "uniform q on span @", "point P at a on span @", "couple C at l/3 on span @", "linear 0, q on span @",
    "distributed q*x/l on span @", "uniform q from l/4 to l/2 on span @",
];

/// A beam with a number of spans is solved by another solver.
#[test]
fn loads_on_single_spans_agree_with_beams_of_a_few_spans() {
    let span = || (select(ON_ONE_SPAN), select(&["1", "2", "n", "n - 1"][..]));
    let usual = select(&["", "uniform w", "linear w, 0 on each span"][..]);
    let cases = (span(), span(), usual, any::<[bool; 2]>(), 2..5_u32);
    for_random(10, cases, |(first, second, usual, fixed, count)| {
        let mut beam = format!("spans n of l; {usual}\n");
        for (load, number) in [first, second] {
            beam += &format!("{}\n", load.replace('@', &format!("({number})")));
        }
        for (line, is_fixed) in ["fixed at 0\n", "fixed at (n)*l\n"].into_iter().zip(fixed) {
            beam += if is_fixed { line } else { "" };
        }
        let questions = [
            "support_moment(0)",
            "support_moment(1)",
            "reaction(S0)",
            "reaction(S1)",
            "reaction((n)*l)",
            "shear(S1, right)",
            "deflection(5*l/4)",
        ];
        let finds =
            (questions.iter().enumerate()).map(|(k, asked)| format!("find r{k} = {asked}\n"));
        let counted = (beam.clone() + &finds.collect::<String>())
            .replace("spans n", &format!("spans {count}"))
            .replace("(n", &format!("({count}"));
        let counted = derived(&counted);
        for (k, asked) in questions.iter().enumerate() {
            let value = counted.formula(&format!("r{k}")).unwrap();
            beam += &format!("expect subs({asked}, n, {count}) = {value}\n");
        }
        derived(&beam);
        Ok(())
    });
}

#[test]
fn a_loaded_span_splits_the_supports_into_cases() {
    let report = derived("spans n of l; uniform w on span 3; find M = support_moment(i)");
    let text = report.render(Format::Text).unwrap();
    for words in [
        "It is assumed that 3 ≤ n.",
        "For 0 ≤ i ≤ 2:",
        "For 3 ≤ i ≤ n:",
    ] {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn the_general_term_is_reduced_in_the_working_and_as_a_result() {
    let report = derived(
        "method finite-series; positive moment hogging; spans n of l; uniform w
         let r = sqrt(3) - 2; find t = finite_term(i, j)",
    );
    let text = report.render(Format::Text).unwrap();
    let term = " = w l² (1 − r) (1 − r²ⁱ) rʲ⁻ⁱ / (12 (1 + rʲ) (1 + rʲ⁺¹))";
    assert_eq!(text.matches(term).count(), 2, "{text}");
}

#[test]
fn the_series_takes_the_weighted_loads() {
    let report = derived(
        "method finite-series; positive moment hogging; spans 4 of l
         uniform 10 on span 1; uniform 5 on span 2; uniform 15 on span 3; uniform 18 on span 4",
    );
    let text = report.render(Format::Text).unwrap();
    for line in [
        "M₁ = w l² (1/8 − 1/40 + 1/140)",
        "w_T2 = −w₁/6 + w₂/2 + 2 w₃/3 = 65/6",
        "M₁ = l² (w_T1/8 − w_T2/40 + w_T3/140) = 89 l²/112",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn a_term_of_the_series_may_have_symbolic_indices() {
    derived("spans n of l; uniform w; expect subs(subs(finite_term(i, j), i, 2), j, 3) = w*l^2/35");
}

#[test]
fn a_symbolic_index_picks_a_support_of_a_counted_beam() {
    derived(
        "spans 4 of l; uniform w; find M = support_moment(i)
         expect subs(M, i, 0) = 0; expect subs(M, i, 2) = -w*l^2/14; expect subs(M, i, 3) = -3*w*l^2/28",
    );
}

#[test]
fn a_range_on_a_span_counts_from_its_left_end() {
    let moment = |lines: &str| derived(&format!("spans l, 2*l; {lines}; find M = moment(l)"));
    for (on_spans, written_out) in [
        (
            "uniform q from 0 to l/2 on span 2",
            "uniform q from l to 3*l/2",
        ),
        (
            "linear 0, q on span 2 from l to 0",
            "linear q, 0 from l to 2*l",
        ),
        (
            "distributed q*x from 0 to l on span 2",
            "distributed q*x from l to 2*l",
        ),
        (
            "distributed q*x from l/2 to l on each span",
            "distributed q*x from l/2 to l; distributed q*(x - l) from 3*l/2 to 2*l",
        ),
        (
            "uniform q; stiffness 2*EI from 0 to l/4 on each span",
            "uniform q; stiffness 2*EI from 0 to l/4; stiffness 2*EI from l to 5*l/4",
        ),
    ] {
        assert_eq!(
            moment(on_spans).formula("M"),
            moment(written_out).formula("M")
        );
    }
}

/// Far from the ends no support turns under a symmetric load, so the moment is the fixed-end one.
#[test]
fn a_partial_load_repeats_over_any_number_of_spans() {
    derived(
        "spans n of l; uniform q from (l - c)/2 to (l + c)/2 on each span
         expect limit(limit(support_moment(i), n), i) = -q*c*(3*l^2 - c^2)/(24*l)",
    );
}

#[test]
fn a_reaction_brings_in_its_own_index() {
    let report = derived(
        "spans n of l; uniform w; find R = reaction(i*l); expect subs(subs(R, i, 1), n, 2) = 5*w*l/4",
    );
    let text = report.render(Format::Text).unwrap();
    assert!(text.contains("holds for 1 ≤ i and i + 1 ≤ n."), "{text}");
}

#[test]
fn the_cases_of_an_index_are_whole_numbers_from_zero() {
    let report = derived("spans 3 of l; uniform w; find M = support_moment(i)");
    let text = report.render(Format::Text).unwrap();
    for case in ["For i = 0", "For 1 ≤ i ≤ 2", "For i = 3"] {
        assert!(text.contains(case), "{text}");
    }
}
