//! What to say when a search has no answer.

use super::Search;
use crate::algebra::extremes::{Goal, Undecided, first_deferred};
use crate::algebra::isolation::MOST_ROOTS_WITHOUT_END;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;

impl Evaluator<'_> {
    /// Refuses a value that has many values, or in which a search still waits for numbers.
    pub fn refuse_if_open(&self, value: &Value) -> Result<()> {
        self.context.refuse_if_patterned(value)?;
        let Some((question, undecided, symbols)) = first_deferred(value) else {
            return Ok(());
        };
        let mut outcomes = self.searches.outcomes.iter();
        let search = outcomes.find(|outcome| outcome.search.question == question);
        let refusal = self.lacks_formula(&undecided, &question, &symbols);
        Err(search
            .into_iter()
            .fold(refusal, |refusal, own| refusal.or_at(own.search.span)))
    }

    fn lacks_formula(
        &self,
        undecided: &Undecided,
        question: &str,
        symbols: &[Variable],
    ) -> Diagnostic {
        let refusal = match undecided {
            Undecided::Sign(open) if open.is_constant() => Diagnostic::unplaced(format!(
                "`{question}` rests on two values that are too near to tell apart"
            )),
            Undecided::Sign(open) => match self.orders_of(open) {
                Some([lesser, greater]) => Diagnostic::unplaced(format!(
                    "`{question}` depends on whether {lesser} < {greater}"
                ))
                .hint(format!(
                    "add `assume {lesser} < {greater}` or `assume {greater} < {lesser}`"
                )),
                None => Diagnostic::unplaced(format!(
                    "`{question}` depends on the ratios of its symbols in a way that no short condition settles"
                )),
            },

            Undecided::TooLong => Diagnostic::unplaced(format!(
                "`{question}` has too many cases to be worked out in symbols"
            )),
            _ => Diagnostic::unplaced(format!("Flexure finds no closed form for `{question}`")),
        };
        if symbols.contains(&Variable::Coordinate) && !self.context.problem.trains.is_empty() {
            return Diagnostic::unplaced(format!(
                "`{question}` has no short formula under this train"
            ))
            .hint(format!(
                "for its values, write `table NAME = {question} for x from … to … step …`"
            ));
        }
        let missing = symbols.iter().filter(|s| self.given.written(s).is_none());
        let settings: Vec<String> = missing
            .take(8)
            .map(|s| format!("{} = …", Value::from(s)))
            .collect();
        match settings.is_empty() {
            true if symbols.is_empty() => refusal,
            true => refusal.hint("it has a value at the given numbers: compare it with a number"),
            false => refusal.hint(format!(
                "for its value, add `given {}`",
                settings.join(", ")
            )),
        }
    }

    /// The two sides of the inequality that would give `open` a sign, if it is fit to be typed.
    pub fn orders_of(&self, open: &Value) -> Option<[String; 2]> {
        // Nobody would type a longer assumption.
        const MOST_TERMS: usize = 16;
        let Bound { lesser, greater } = Bound::positive(open);
        let sides = [lesser, greater].map(|side| self.context.plain_formula(&side).to_string());
        let is_typable = open.size() <= MOST_TERMS
            && !open.is_approximate()
            && !open.is_constant()
            && open
                .symbols()
                .iter()
                .all(|s| self.context.problem.has_symbol(s))
            && sides.iter().all(|side| !side.contains("root("));
        is_typable.then_some(sides)
    }

    fn several_roots(&self, roots: &[Value]) -> Diagnostic {
        let count = match roots.len() {
            count @ ..=MOST_ROOTS_WITHOUT_END => count.to_string(),
            _ => format!("more than {MOST_ROOTS_WITHOUT_END}"),
        };
        let refusal = Diagnostic::unplaced(format!(
            "this equation has {count} roots that the assumptions allow"
        ));
        let listed = roots.iter().take(MOST_ROOTS_WITHOUT_END);
        listed
            .fold(refusal, |refusal, root| {
                refusal.note(format!("one is {}", self.context.quoted(root)))
            })
            .hint("keep one of them with `assume`, or with a range: `solve(a = b, s, FROM, TO)`")
    }

    pub fn refusal(&self, undecided: &Undecided, search: &Search) -> Diagnostic {
        let name = Value::from(&search.variable);
        let is_moving = self.context.trains_in(search).next().is_some();
        let refusal = match undecided {
            Undecided::Refused(error) => error.clone().into(),
            Undecided::NotLinear if is_moving => Diagnostic::unplaced("this is not a sum of the effects of the train's forces")
                .hint("take the extreme of a result that is proportional to the loads, or of its `abs`, and work on that"),
            Undecided::NotLinear => Diagnostic::unplaced("this is not a sum of the effects of the patterned loads")
                .hint("take the extreme of a result that is proportional to the loads, or of its `abs`, and work on that"),
            Undecided::Unbounded => Diagnostic::unplaced(format!("the range of `{name}` has no end"))
                .hint("give its two ends as the last two arguments"),
            Undecided::TooFewCrossings(count) => too_few_crossings(*count, search.goal),
            Undecided::Roots(roots) if roots.is_empty() => {
                let refusal = Diagnostic::unplaced(format!("no `{name}` solves this equation"));
                let stated = search
                    .ends
                    .iter()
                    .map(|[a, b]| format!("{a} < {name} < {b}"));
                let implied = search.bounds.iter().filter(|_| search.ends.is_none());
                let implied = implied.map(|bound| format!("{} < {}", bound.lesser, bound.greater));
                match stated.chain(implied).collect::<Vec<_>>().join(" and ") {
                    range if range.is_empty() => refusal,
                    range => refusal.note(format!("it is sought where {range}")),
                }
            }
            Undecided::Roots(roots) => self.several_roots(roots),
            Undecided::ZeroThroughout(from, to) => {
                let from = from.iter().map(|from| format!(" from {from}"));
                let range: String = from
                    .chain(to.iter().map(|to| format!(" up to {to}")))
                    .collect();
                Diagnostic::unplaced(format!("every `{name}`{range} solves this equation"))
            }
            _ => {
                let mut symbols = self.context.symbols_in(search);
                symbols.retain(|symbol| {
                    self.context.problem.has_symbol(symbol) && *symbol != search.variable
                });
                let refusal = self.lacks_formula(undecided, &search.question, &Vec::from_iter(symbols));
                match is_moving && search.value.depends_on(&search.variable) {
                    true => refusal.hint("under a train, ask for the extreme at one section, or for a `table` of them"),
                    false => refusal,
                }
            }
        };
        refusal.or_at(search.span)
    }
}

fn too_few_crossings(count: usize, goal: Goal) -> Diagnostic {
    let asked = match goal {
        Goal::Crossing(before) => before.saturating_add(1),
        _ => 1,
    };
    let times = match count {
        0 => "never changes sign".to_owned(),
        1 => "changes sign only once".to_owned(),
        _ => format!("changes sign only {count} times"),
    };
    Diagnostic::unplaced(format!("there is no zero {asked}: this {times}"))
        .note("a zero at an end of the range, or one that is only touched, does not count")
}

pub fn curved_bound(bound: &Bound, search: &Search) -> Diagnostic {
    let name = Value::from(&search.variable);
    Diagnostic::at(
        search.span,
        format!("it is not known where the range of `{name}` ends"),
    )
    .note(format!(
        "it is bounded by {} < {}",
        bound.lesser, bound.greater
    ))
    .hint("give its two ends as the last two arguments")
}
