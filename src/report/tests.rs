//! Work that passes its limit, at any point of any problem, ends soon and leaves nothing false behind.

use std::fs;
use std::path::Path;

use super::*;
use crate::algebra::polynomial::search::DivisorSearch;
use crate::budget::Account;
use crate::syntax;

/// A few hundredths of a second.
const MOST_STEPS_PAST_A_LIMIT: u64 = 1_000_000;

fn texts_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let texts = |path: &Path| match path.extension() {
        None if path.is_dir() => texts_in(path),
        Some(end) if end == "beam" => vec![fs::read_to_string(path).unwrap()],
        _ => Vec::new(),
    };
    paths.iter().flat_map(|path| texts(path)).collect()
}

/// The outcome of `work` under a limit, and the steps that it really took.
fn limited<T>(limit: u64, work: impl FnOnce() -> T) -> (Option<T>, u64) {
    let (start, mut end) = (Account::current().spent(), 0);
    let outcome = budget::within(limit, || {
        let outcome = work();
        end = Account::current().spent();
        outcome
    });
    let steps = end - start;
    assert!(
        steps.saturating_sub(limit) <= MOST_STEPS_PAST_A_LIMIT,
        "{steps} steps were taken under a limit of {limit}"
    );
    (outcome, steps)
}

/// One seeded limit in each of `count` equal parts of `steps`, ascending.
fn limits(steps: u64, count: u64) -> impl Iterator<Item = u64> {
    let mut random = DivisorSearch::new();
    (0..count).map(move |part| (part * steps + random.word() % steps.max(1)) / count)
}

fn sweep(tree: &tree::Problem, text: &Lines, count: u64) {
    let request = &Request {
        description: true,
        steps: true,
        figures: true,
        settings: Vec::new(),
    };
    let found = |own: Result<Derivation>| format!("{:?}", own.map(|own| own.findings));
    let (right, steps) = limited(u64::MAX, || derive(tree, text, request));
    let right = found(right.unwrap());
    for limit in limits(steps, count) {
        let (outcome, _) = limited(limit, || derive(tree, text, request));
        let is_sound = outcome.is_none_or(|own| found(own) == right);
        assert!(is_sound, "a limit of {limit} changes the results");
    }

    // Interrupted tries share the memos of one solution with the try that follows them.
    let page = |limits: &mut dyn Iterator<Item = u64>| {
        let prepared = mechanics::Prepared::new(tree, &[]).ok()?;
        let (problem, (solution, wholes)) = (&prepared.stated, &prepared.solve().ok()?);
        let context = &Context {
            problem,
            solution,
            wholes,
            tree,
            lines: text,
            layout: problem.layout(),
            standing: problem.assumptions_along_x(),
        };
        let write = || {
            let mut evaluator = Evaluator::new(context);
            evaluator.read_given(&[]).ok()?;
            let answers = &questions::answer(evaluator).ok()?;
            let mut page = results(answers, request);
            complete(&mut page, [answers; 2], None, request);
            Some((page.findings, page.steps, page.figures))
        };
        limits.for_each(|limit| drop(limited(limit, write)));
        let (page, steps) = limited(u64::MAX, write);
        Some((format!("{page:?}"), steps))
    };
    if !fixed_numbers::would_be_long(tree, &[])
        && let Some((right, steps)) = page(&mut std::iter::empty())
    {
        let (later, _) = page(&mut limits(steps, count)).unwrap();
        assert!(later == right, "an interrupted try has left a trace");
    }
}

#[test]
fn any_limit_gives_the_right_results_or_none() {
    const PROBLEMS: usize = 24;
    const LIMITS_FOR_EACH: u64 = 4;
    let texts = texts_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("derivations"));
    let problems = texts.iter().flat_map(|text| {
        let problems = syntax::parse(text, "handbook").unwrap().problems;
        problems.into_iter().map(move |tree| (tree, text))
    });
    let problems: Vec<_> = problems.collect();
    for (tree, text) in problems.iter().step_by(problems.len() / PROBLEMS) {
        println!("{}", tree.name);
        sweep(tree, &Lines::new(text), LIMITS_FOR_EACH);
    }
}

#[test]
fn a_vast_product_past_the_limit_is_not_multiplied_out() {
    let sum = |stem: &str| -> Value {
        let symbols = (0..12).map(|index| Value::symbol(&format!("{stem}_{index}")));
        symbols.sum::<Value>().pow(5)
    };
    let (one, other) = (sum("a"), sum("b"));
    let mut terms = 0;
    let outcome = budget::within(1_000, || terms = (&one * &other).term_count());
    assert_eq!((outcome, terms), (None, 2));
}
