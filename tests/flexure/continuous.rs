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
        prop_assert!(
            by_three_moments
                .render(Format::Text)
                .unwrap()
                .contains("Each span as a simple span")
        );
        prop_assert_eq!(by_three_moments.formula("M"), derived(&beam).formula("M"));
        Ok(())
    });
}

#[rustfmt::skip]
const REPEATING: &[&str] = &[
    "uniform w", "point P at a on each span", "couple C at l/3 on each span", "linear w, 0 on each span",
    "distributed w*x^2/l^2 on each span", "distributed w*sin(pi*x/l) on each span",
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
