//! The working of the series: the stages, their differences, and the weighted loads.

mod weighted_loads;

use super::EqualSpans;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, Table, prose};
use crate::mechanics::repeated::load_terms;
use crate::methods::three_moment::recurrence::{self, subscripted};
use crate::methods::working::{System, Working};
use crate::model::Field;
use crate::model::beam::End;
use crate::notation::formula::Formula;

/// The series are written out in full for up to this many spans, as far as the paper goes.
const MOST_SPANS_IN_FULL: usize = 18;

/// The tables, and the series of a longer beam, go this far.
const SPANS_TABULATED: usize = 7;

pub struct Series<'a> {
    spans: &'a EqualSpans,
    /// The solution's moment over each support, unless the number of spans is a symbol.
    truth: Option<&'a [Value]>,
    /// The series are written for this many spans.
    count: usize,
    loading: Loading,
    /// The spans under the loads of the table of stages.
    model: EqualSpans,
    /// What is taken out of the model's moments.
    unit: Value,
}

enum Loading {
    /// Loads that act as uniform ones, so that w l² is taken out.
    Uniform {
        load: Formula,
        length: Formula,
        /// The load of each span, if they differ.
        sizes: Option<Vec<Value>>,
    },
    Other,
}

impl<'a> Series<'a> {
    pub fn new(
        working: &mut Working,
        spans: &'a EqualSpans,
        truth: Option<&'a [Value]>,
    ) -> Result<Self> {
        let count = match truth.map(|moments| moments.len() - 1) {
            Some(count @ ..=MOST_SPANS_IN_FULL) => count,
            None if spans.reach() <= MOST_SPANS_IN_FULL => spans.reach().max(SPANS_TABULATED),
            _ => SPANS_TABULATED,
        };
        let repeats = spans.repeating_load().is_some();
        // A fixed right end is new at each stage, so its first term has weights of its own.
        let takes_uniform = match repeats {
            true => spans.has_uniform_loads,
            false => spans.ends[1] == End::Pinned,
        };
        let sizes: Option<Vec<Value>> = (0..count).map(|span| spans.intensity(span)).collect();
        let (loading, model, unit) = match sizes.filter(|_| takes_uniform) {
            Some(sizes) => {
                let mut symbol = |own: Option<&Value>, names: &[&str]| {
                    let own = own
                        .and_then(Value::as_variable)
                        .filter(|v| v.name().is_some());
                    let symbol = own.cloned().unwrap_or_else(|| working.symbol(names));
                    working.formula(&symbol.into())
                };
                let loading = Loading::Uniform {
                    load: symbol(repeats.then_some(&sizes[0]), &["w", "q", "p"]),
                    length: symbol(Some(&spans.length), &["l", "L", "s"]),
                    sizes: (!repeats).then_some(sizes),
                };
                (loading, spans.under_unit_load(), spans.length.pow(2))
            }
            None => (Loading::Other, spans.clone(), common_factor(spans, count)?),
        };
        Ok(Self {
            spans,
            truth,
            count,
            loading,
            model,
            unit,
        })
    }

    pub fn show(&self, working: &mut Working) -> Result<()> {
        working.step("The beam, span by span");
        // The closed form has quoted the theorem already.
        if self.truth.is_some() {
            self.show_theorem(working)?;
        }
        if !self.show_stages(working)? {
            return Ok(());
        }

        working.step("The series");
        let terms =
            (0..self.count).map(|stage| self.coefficients(working, self.model.terms(stage)?));
        let terms: Vec<Vec<Value>> = terms.collect::<Result<_>>()?;
        let plain = |working: &Working, _, term: &Value| fraction(working, term);
        let gains = "each stage adds a term, the difference between two columns of the table:";
        let Loading::Uniform {
            load,
            length,
            sizes: Some(sizes),
        } = &self.loading
        else {
            working.say(format!("To the moment over a support, {gains}"));
            let factor = match self.loading {
                Loading::Uniform { .. } => {
                    self.spans.intensity(0).unwrap_or_else(Value::zero) * &self.unit
                }
                Loading::Other => self.unit.clone(),
            };
            let sizes = vec![factor; self.count];
            return self.show_sums(working, &terms, &self.factor(working), plain, Some(&sizes));
        };
        working.say(prose![
            "Under one load ",
            load.clone(),
            format!(" on every span, {gains}")
        ]);
        self.show_sums(working, &terms, &self.factor(working), plain, None)?;

        let means = self.show_weighted_loads(working, sizes)?;
        working.step("The support moments");
        working.say(prose![
            "Each term takes its weighted load in place of ",
            load.clone(),
            ":"
        ]);
        let weighted = |working: &Working, stage: usize, term: &Value| {
            working.formula(&(term * &means[stage].0))
        };
        let sizes = Vec::from_iter(means.iter().map(|(_, size)| size * &self.unit));
        self.show_sums(
            working,
            &terms,
            &length.clone().pow(2),
            weighted,
            Some(&sizes),
        )
    }

    /// What is taken out of the series.
    fn factor(&self, working: &Working) -> Formula {
        match &self.loading {
            Loading::Uniform { load, length, .. } => {
                Formula::product([load.clone(), length.clone().pow(2)])
            }
            Loading::Other => working.formula(&self.unit),
        }
    }

    /// Sagging moments of the model, as multiples of the factor and in the report's sign.
    fn coefficients(&self, working: &Working, moments: Vec<Value>) -> Result<Vec<Value>> {
        let reported = moments
            .into_iter()
            .map(|moment| working.signs.convert(Field::Moment, moment));
        reported
            .map(|moment| Ok(moment.over(&self.unit)?))
            .collect()
    }

    /// Whether the beam has more spans than the series show.
    fn goes_on(&self) -> bool {
        self.truth
            .is_none_or(|moments| moments.len() - 1 > self.count)
    }

    fn show_theorem(&self, working: &mut Working) -> Result<()> {
        let (spans, index) = (self.spans, recurrence::index(working, &["i", "j", "k"]));
        let Loading::Uniform {
            load,
            length,
            sizes,
        } = &self.loading
        else {
            recurrence::show_theorem(working, &spans.flexibility, spans.is_prismatic, &index)?;
            let row = |label: String, span| {
                let slopes = spans.load(span).iter();
                let slopes =
                    slopes.map(|slope| working.signs.convert(Field::Rotation, slope.clone()));
                let slopes = slopes.map(|slope| Prose::from(working.formula(&slope)));
                [label.into()].into_iter().chain(slopes).collect()
            };
            let rows = match spans.repeating_load() {
                Some(_) => vec![row("Each".into(), 0)],
                None => (0..self.count)
                    .map(|span| row((span + 1).to_string(), span))
                    .collect(),
            };
            let header = ["alpha", "beta"].map(|name| Formula::symbol(name).into());
            working.add(table("Span", header, rows));
            return Ok(());
        };
        let [first, last] = load_terms(&spans.flexibility, &spans.unit_load)?;
        let shares = self.coefficients(working, vec![last, first])?;
        let square = length.clone().pow(2);
        let term = |share: &Value, load: Formula| {
            product(
                Formula::product([load, square.clone()]),
                fraction(working, share),
            )
        };
        let letter = load.symbols().swap_remove(0);
        let own = [0, 1]
            .map(|after| subscripted(working, letter.as_str(), &(&index + Value::from(after))));
        let right = match sizes {
            None => term(&shares.iter().sum(), load.clone()),
            Some(_) if shares[0] == shares[1] => term(&shares[0], Formula::sum(own.clone())),
            Some(_) => Formula::sum([0, 1].map(|side| term(&shares[side], own[side].clone()))),
        };
        let mut words =
            recurrence::varying_stiffness(working, &spans.flexibility, spans.is_prismatic);
        if sizes.is_some() {
            words.push(prose![
                "Let ",
                own[0].clone(),
                " be the uniform load on span ",
                working.formula(&index),
                ". "
            ]);
        }
        working.say(prose![
            words,
            "At each inner support ",
            working.formula(&index),
            ", the theorem of three moments reads"
        ]);
        let left = recurrence::three_moments(working, &spans.flexibility, &index)?;
        working.show(left.equals(right).into());
        Ok(())
    }

    /// Returns whether any support has a moment.
    fn show_stages(&self, working: &mut Working) -> Result<bool> {
        let mut stages = Vec::new();
        for stage in 1..=self.count.min(SPANS_TABULATED) {
            let moments = self.coefficients(working, self.model.moments(stage)?)?;
            stages.extend(
                moments
                    .iter()
                    .any(|m| !m.is_zero())
                    .then_some((stage, moments)),
            );
        }
        if stages.is_empty() && self.count <= SPANS_TABULATED && !self.goes_on() {
            working.say("No support has a moment.");
            return Ok(false);
        }
        let mut words = prose![
            "Build the beam from the left, and solve these equations for each number of spans"
        ];
        if self.spans.ends.contains(&End::Fixed) {
            words.push(", with no slope at a fixed end");
        }
        words.push(". ");
        let factor = self.factor(working);
        if let Loading::Uniform {
            load,
            length,
            sizes,
        } = &self.loading
        {
            let size = self.spans.intensity(0).filter(|_| sizes.is_none());
            let values = [(load, size.as_ref()), (length, Some(&self.spans.length))];
            let values =
                values.map(|(name, value)| (name, value.map(|value| working.formula(value))));
            let values = Vec::from_iter(values.into_iter().filter_map(|(name, value)| {
                Some(name.clone().equals(value.filter(|value| value != name)?))
            }));
            if !values.is_empty() {
                words.push(prose!["Here ", Prose::list(values), ". "]);
            }
            words.push(prose![
                "Under one load ",
                load.clone(),
                " on every span, the moments are ",
                factor,
                " times:"
            ]);
        } else if factor.is_integer(1) {
            words.push("The moments are:");
        } else {
            words.push(prose!["The moments are ", factor, " times:"]);
        }
        working.say(words);
        let rows = (0..=SPANS_TABULATED).filter_map(|support| {
            let moments = stages
                .iter()
                .map(|(_, stage)| stage.get(support).filter(|m| !m.is_zero()));
            moments.clone().flatten().next()?;
            Some(row(
                working,
                moment_symbol(working, support).into(),
                moments,
            ))
        });
        let header = stages.iter().map(|(stage, _)| stage.to_string().into());
        working.add(table("Spans", header, rows.collect()));
        if self.count > SPANS_TABULATED {
            working.say("The later stages follow in the same way.");
        }
        Ok(true)
    }

    /// Each support's series, with `factor` taken out and each term `written` for its stage. With
    /// what each stage's term is a multiple of, its sum follows, and is checked.
    fn show_sums(
        &self,
        working: &mut Working,
        terms: &[Vec<Value>],
        factor: &Formula,
        written: impl Fn(&Working, usize, &Value) -> Formula,
        sizes: Option<&[Value]>,
    ) -> Result<()> {
        for support in 0..=self.count {
            let gains = terms.iter().enumerate().filter_map(|(stage, terms)| {
                Some((stage, terms.get(support).filter(|term| !term.is_zero())?))
            });
            let mut total = None;
            if let Some(sizes) = sizes {
                let sum = gains
                    .clone()
                    .map(|(stage, term)| term * &sizes[stage])
                    .sum();
                let reported =
                    |moment: &Value| working.signs.convert(Field::Moment, moment.clone());
                working.check(&sum, &reported(&self.spans.moments(self.count)?[support]))?;
                total = self.truth.map(|moments| reported(&moments[support]));
                if let Some(total) = total.as_ref().filter(|_| !self.goes_on()) {
                    working.check(&sum, total)?;
                }
            }
            let mut series =
                Vec::from_iter(gains.map(|(stage, term)| written(working, stage, term)));
            if series.is_empty() {
                continue;
            }
            series.extend(self.goes_on().then_some(Formula::Ellipsis));
            // A term that is a sum keeps its brackets.
            let series = if series.len() > 1 {
                Formula::Sum(series)
            } else {
                Formula::sum(series)
            };
            let series = product(factor.clone(), series);
            let total = total
                .filter(System::is_printable)
                .map(|total| working.layout().without_names().formula(&total));
            let line = moment_symbol(working, support).equals(series.clone());
            working.show(
                total
                    .into_iter()
                    .filter(|total| *total != series)
                    .fold(line, Formula::equals)
                    .into(),
            );
        }
        Ok(())
    }
}

/// What the moments of `count` spans and of the stages before are all numbers times, or else 1.
fn common_factor(spans: &EqualSpans, count: usize) -> Result<Value> {
    let mut moments = Vec::new();
    for stage in 1..=count {
        moments.extend(spans.moments(stage)?.into_iter().filter(|m| !m.is_zero()));
    }
    let bare = |moment: &Value| moment.scaled(&moment.coefficient().recip());
    let factor = moments.first().map(bare);
    let factor = factor.filter(|factor| moments.iter().all(|moment| bare(moment) == *factor));
    Ok(factor.unwrap_or_else(Value::one))
}

/// `factor` times `series`. A lone fraction takes it above its line.
fn product(factor: Formula, series: Formula) -> Formula {
    match series {
        _ if factor.is_integer(1) => series,
        Formula::Negative(size) => product(factor, *size).negated(),
        Formula::Fraction(above, below) => product(factor, *above).over(*below),
        Formula::Integer(_) => Formula::product([series, factor]),
        Formula::Product(mut factors) if matches!(factors[0], Formula::Integer(_)) => {
            factors.insert(1, factor);
            Formula::product(factors)
        }
        _ => Formula::product([factor, series]),
    }
}

/// A coefficient is a fraction, also where the problem's numbers are decimals.
fn fraction(working: &Working, value: &Value) -> Formula {
    working.layout().clone().with_decimals(false).formula(value)
}

fn moment_symbol(working: &Working, support: usize) -> Formula {
    subscripted(working, "M", &Value::from(support as i64))
}

fn row<'v>(
    working: &Working,
    label: Prose,
    values: impl Iterator<Item = Option<&'v Value>>,
) -> Vec<Prose> {
    let cells = values.map(|value| {
        value
            .map(|value| fraction(working, value).into())
            .unwrap_or_default()
    });
    [label].into_iter().chain(cells).collect()
}

fn table(first: &str, header: impl IntoIterator<Item = Prose>, rows: Vec<Vec<Prose>>) -> Block {
    Block::Table(Table {
        caption: None,
        header: [first.into()].into_iter().chain(header).collect(),
        sections: vec![rows],
    })
}
