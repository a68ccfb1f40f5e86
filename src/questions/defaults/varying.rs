//! The default results under patterned loads and trains: tables of design values.
//!
//! Programs get the extremes over the whole structure and the envelopes. A page gives the worst for
//! each support and span, or each member, in place of those.

use super::Defaults;
use super::worst::{Over, Worst, values_of};
use crate::algebra::algebraic::RealRoot;
use crate::algebra::extremes::Extremum;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, prose};
use crate::mechanics::frame::Along;
use crate::mechanics::{Solved, X, beam, frame};
use crate::methods::goals::{Quantity, Target};
use crate::model::beam::Beam;
use crate::model::frame::End;
use crate::model::units::Kind;
use crate::model::{Component, Field};
use crate::notation::formula::Formula;
use crate::questions::results::summary::Columns;

/// Each row costs several searches, and a longer table is no use on a page.
const MOST_ROWS: usize = 40;

/// A larger formula does not fit in a table.
const LARGEST_CELL: usize = 50;

/// Tables, and the values in them, each after the letter that the names of its kind start with.
type Tables = (Vec<Block>, Vec<(&'static str, Value)>);

impl Defaults<'_, '_> {
    pub fn add_varying_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let (first, goals) = (self.results.findings.len(), self.evaluator.goals.all.len());
        self.add_reactions(Solved::Beam(solution))?;
        self.add_patterned_results(solution)?;
        let tables = self.tables_of_beam(solution);
        self.show_in_place_of(first, tables);

        // With a train, the working is that of the greatest moments. With patterns, it is that of
        // the support moments, from which a reader gets the rest.
        let beam = solution.beam;
        let mut own = self.evaluator.goals.all.split_off(goals);
        let is_moment = |quantity: &Option<Quantity>| {
            matches!(
                quantity,
                Some(Quantity::Field {
                    field: Field::Moment,
                    ..
                })
            )
        };
        own.retain(|goal| goal.stops.iter().any(|stop| is_moment(&stop.quantity)));
        self.evaluator.goals.all.extend(own);
        for node in beam.supports() {
            let quantity = Quantity::field(0, Field::Moment, &beam.nodes[node].position);
            let [left, right] = [Side::Left, Side::Right]
                .map(|side| solution.value_at(node, Some(side), Field::Moment));
            if left == right {
                let name = format!("M_{}", beam.subscript(node));
                self.derive(&name, quantity, self.context.signed(Field::Moment, left));
            }
            if beam.supports().count() <= 2 && !beam.nodes[node].support.vertical.is_free() {
                let quantity = Quantity::Reaction(node, Component::Vertical);
                self.derive(
                    &format!("R_{}", beam.subscript(node)),
                    quantity,
                    solution.reaction(node),
                );
            }
        }
        Ok(())
    }

    /// Has the working derive `quantity`, unless it is zero or a train bears on it.
    fn derive(&mut self, name: &str, quantity: Quantity, value: Value) {
        self.evaluator.start_statement();
        let value = self.evaluator.read(quantity, value);
        let name = Name::new(name);
        if !value.is_zero()
            && self.context.refuse_if_moving(&value).is_ok()
            && !self.evaluator.names.contains(&name)
        {
            self.evaluator.add_goal(&name, Target::Result(value));
        }
    }

    /// Shows `tables` in place of those findings from the `first` on that they hold, and then the others.
    fn show_in_place_of(&mut self, first: usize, tables: Option<Tables>) {
        let all = first..self.results.findings.len();
        if let Some((blocks, values)) = tables {
            let is_held = |finding: &usize| {
                let name = self.results.findings[*finding].name.as_str();
                let value = self
                    .value_of(*finding)
                    .and_then(|own| self.evaluator.at_given_numbers(own).ok());
                values
                    .iter()
                    .any(|(letter, own)| name.starts_with(letter) && Some(own) == value.as_ref())
            };
            let covers = self.names(all.clone().filter(is_held));
            self.results.summarise(first, blocks, covers);
        }
        self.tabulate_design_values(first, all);
    }

    /// Those of the supports and the spans if every entry is a number, and else one of the moments.
    fn tables_of_beam(&mut self, solution: &beam::Solution<'_>) -> Option<Tables> {
        let (beam, context) = (solution.beam, self.context);
        (beam.supports().count() <= MOST_ROWS).then_some(())?;
        let (sagging, hogging) = match context.problem.signs.of(Field::Moment).is_one() {
            true => (Extremum::Greatest, Extremum::Least),
            false => (Extremum::Least, Extremum::Greatest),
        };
        let at_supports = beam.supports().map(|node| {
            let moments = [Side::Left, Side::Right]
                .map(|side| solution.value_at(node, Some(side), Field::Moment));
            let moments = moments.map(|own| context.signed(Field::Moment, own));
            self.worst(&moments, hogging, &Over::OneSection(None))
        });
        let at_supports: Vec<Option<Worst>> = at_supports.collect();
        let held = beam.carried_at();
        let in_spans = held.array_windows().map(|ends| {
            let inside = context.standing.with_between(&Value::coordinate(), *ends);
            let moment =
                context.signed(Field::Moment, solution.along(Field::Moment, &inside).ok()?);
            self.worst(&[moment], sagging, &Over::Sections(*ends))
        });
        let in_spans: Vec<Option<Worst>> = in_spans.collect();

        let moments = values(&at_supports).chain(values(&in_spans));
        let moments: Vec<Option<Value>> = moments.collect();
        let mut tables = (moments
            .iter()
            .all(|own| own.as_ref().is_some_and(Value::is_constant)))
        .then(|| self.tables_in_numbers(solution, &at_supports, &in_spans))
        .flatten()
        .or_else(|| self.table_in_symbols(solution, &at_supports, &in_spans))?;
        tables
            .1
            .extend(moments.into_iter().flatten().map(|own| ("M", own)));
        Some(tables)
    }

    fn tables_in_numbers(
        &mut self,
        solution: &beam::Solution<'_>,
        at_supports: &[Option<Worst>],
        in_spans: &[Option<Worst>],
    ) -> Option<Tables> {
        let (beam, mut table, mut held) = (solution.beam, Columns::default(), Vec::new());
        table.words("Support", beam.supports().map(|node| name_of(beam, node)));
        if values(at_supports).flatten().any(|own| !own.is_zero()) {
            let head = (prose!["Hogging ", Formula::symbol("M")], Kind::MOMENT);
            self.column_of_values(&mut table, head, values(at_supports))?;
            self.columns_of_loads(&mut table, at_supports)?;
        }
        // A force right over a support is on the far side of each cut beside it.
        for (words, side, far) in [
            (" left", Side::Left, Side::Right),
            (" right", Side::Right, Side::Left),
        ] {
            let mut shears = Vec::new();
            for node in beam.supports() {
                let Some(shear) = solution.beside(node, side, Field::Shear) else {
                    shears.push(None);
                    continue;
                };
                let shear = self.context.signed(Field::Shear, solution.value(&shear));
                let range = self.range(
                    &shear,
                    &Over::OneSection(Some((&beam.nodes[node].position, far))),
                )?;
                shears.push(Some(self.larger(range)?.value));
            }
            held.extend(shears.iter().flatten().map(|own| ("V", own.clone())));
            self.column_of_values(
                &mut table,
                (prose![Formula::symbol("V"), words], Kind::FORCE),
                shears,
            )?;
        }
        let mut reactions = Vec::new();
        for node in beam.supports() {
            reactions.push(match beam.nodes[node].support.vertical.is_free() {
                true => None,
                false => Some(values_of(
                    &self.range(&solution.reaction(node), &Over::OneSection(None))?,
                )),
            });
        }
        held.extend(
            reactions
                .iter()
                .flatten()
                .flatten()
                .map(|own| ("R", own.clone())),
        );
        self.column_of_ranges(&mut table, (Formula::symbol("R"), Kind::FORCE), reactions)?;

        let mut blocks = vec![table.table(Some("Design values at the supports.".into()))];
        if !in_spans.is_empty() {
            let names = (1..=in_spans.len()).map(|own| own.to_string().into());
            let table = self.table_of_peaks(("Span", names.collect()), "Sagging ", in_spans)?;
            blocks.push(table.table(Some("Design values in the spans.".into())));
        }
        Some((blocks, held))
    }

    /// A row for each moment of a continuous beam that has a short formula.
    fn table_in_symbols(
        &self,
        solution: &beam::Solution<'_>,
        at_supports: &[Option<Worst>],
        in_spans: &[Option<Worst>],
    ) -> Option<Tables> {
        let (beam, layout) = (solution.beam, &self.context.layout);
        let supports = beam
            .supports()
            .map(|node| prose!["Hogging at ", name_of(beam, node)]);
        let spans = (1..).map(|number| Prose::from(format!("Sagging in span {number}")));
        let rows = supports.zip(at_supports).chain(spans.zip(in_spans));
        let rows = rows.filter_map(|(name, own)| {
            Some((name, own.clone().filter(|own| !own.value.is_zero())?))
        });
        let (names, worst): (Vec<Prose>, Vec<Worst>) = rows.unzip();
        let formulas: Vec<Formula> = worst.iter().map(|own| layout.formula(&own.value)).collect();
        let is_short = |(formula, own): (&Formula, &Worst)| {
            formula.size() <= LARGEST_CELL
                && !own.value.holds_any(&|own| RealRoot::of(own).is_some())
        };
        let is_patterned = worst.iter().all(|own| own.loaded.is_some());
        (worst.len() > 1 && is_patterned && formulas.iter().zip(&worst).all(is_short))
            .then_some(())?;
        let mut table = Columns::default();
        table.words("Design moment", names);
        table.words(Formula::symbol("M"), formulas.into_iter().map(Prose::from));
        self.columns_of_loads(&mut table, &Vec::from_iter(worst.into_iter().map(Some)))?;
        Some((vec![table.table(None)], Vec::new()))
    }

    /// A row for each of the `peaks` of moment, with its section and its loads.
    fn table_of_peaks(
        &self,
        (noun, names): (&str, Vec<Prose>),
        words: &str,
        peaks: &[Option<Worst>],
    ) -> Option<Columns> {
        let mut table = Columns::default();
        table.words(noun, names);
        self.column_of_values(
            &mut table,
            (prose![words, Formula::symbol("M")], Kind::MOMENT),
            values(peaks),
        )?;
        let places = peaks.iter().map(|own| own.as_ref()?.at.clone());
        self.column_of_values(
            &mut table,
            (prose!["at ", Formula::symbol("x")], Kind::LENGTH),
            places,
        )?;
        self.columns_of_loads(&mut table, peaks)?;
        Some(table)
    }

    pub fn add_varying_frame_results(&mut self, solution: &frame::Solution<'_>) -> Result<()> {
        let (first, goals) = (self.results.findings.len(), self.evaluator.goals.all.len());
        self.add_reactions(Solved::Frame(solution))?;
        self.add_bar_forces(solution)?;
        if !solution.frame.is_truss() {
            self.add_displacements(solution, &solution.frame.kinematics.freedoms)?;
        }
        self.add_moments_in_members(solution)?;
        let mut tables = self.tables_of_frame(solution);
        match &mut tables {
            // The tables have the moments at the ends of the members and between them.
            Some((_, held)) => {
                held.extend((first..self.results.findings.len()).filter_map(|own| {
                    Some((
                        "M",
                        self.evaluator.at_given_numbers(self.value_of(own)?).ok()?,
                    ))
                }))
            }
            None => self.add_end_moments(solution)?,
        }
        self.show_in_place_of(first, tables);
        self.evaluator.goals.all.truncate(goals);
        for (member, moments) in solution.end_moments.iter().enumerate() {
            for (side, moment) in moments.iter().enumerate() {
                let end = End { member, side };
                let name = format!("M_{}", solution.frame.subscript(end));
                self.derive(&name, Quantity::EndMoment(end), moment.clone());
            }
        }
        Ok(())
    }

    /// The range of the force in each bar. Its ends join the values that tables have `held`.
    fn table_of_bars(
        &mut self,
        solution: &frame::Solution<'_>,
        held: &mut Vec<(&'static str, Value)>,
    ) -> Option<Block> {
        let (bars, mut ranges) = (&solution.frame.members, Vec::new());
        for (index, bar) in bars.iter().enumerate() {
            let ends = [&Value::zero(), bar.length()];
            let inside = self
                .context
                .standing
                .with_between(&Value::coordinate(), ends);
            let force = Solved::Frame(solution)
                .along(index, Field::Axial, &inside)
                .ok()?;
            let over = match force.depends_on(X) {
                true => Over::Sections(ends),
                false => Over::OneSection(None),
            };
            ranges.push(Some(values_of(&self.range(&force, &over)?)));
        }
        held.extend(
            ranges
                .iter()
                .flatten()
                .flatten()
                .map(|own| ("N", own.clone())),
        );
        let mut table = Columns::default();
        table.words(
            "Bar",
            bars.iter()
                .map(|bar| Formula::Symbol(bar.name.clone()).into()),
        );
        self.column_of_ranges(&mut table, (Formula::symbol("N"), Kind::FORCE), ranges)?;
        Some(table.table(Some("Bar forces, with tension positive.".into())))
    }

    fn tables_of_frame(&mut self, solution: &frame::Solution<'_>) -> Option<Tables> {
        let (frame, context, here) = (solution.frame, self.context, &Over::OneSection(None));
        (frame.members.len() <= MOST_ROWS).then_some(())?;
        let named = |name: &Name| Prose::from(Formula::Symbol(name.clone()));
        let (mut supports, mut held) = (Columns::default(), Vec::new());
        supports.words(
            "Support",
            frame.supports().map(|node| named(&frame.nodes[node].name)),
        );
        for (component, kind) in [
            (Component::Horizontal, Kind::FORCE),
            (Component::Vertical, Kind::FORCE),
            (Component::Rotation, Kind::MOMENT),
        ] {
            let mut ranges = Vec::new();
            for node in frame.supports() {
                // A note tells of a reaction that is undetermined.
                let is_held = frame.nodes[node]
                    .support
                    .components()
                    .any(|own| own == component);
                ranges.push(match Solved::Frame(solution).reaction(node, component) {
                    Ok(reaction) if is_held => Some(values_of(&self.range(&reaction, here)?)),
                    _ => None,
                });
            }
            held.extend(
                ranges
                    .iter()
                    .flatten()
                    .flatten()
                    .map(|own| (component.letter(), own.clone())),
            );
            self.column_of_ranges(
                &mut supports,
                (Formula::symbol(component.letter()), kind),
                ranges,
            )?;
        }

        if frame.is_truss() {
            let bars = self.table_of_bars(solution, &mut held)?;
            return Some((vec![supports.table(Some("Reactions.".into())), bars], held));
        }

        let (mut moments, mut shears, mut tensions) = (Vec::new(), Vec::new(), Vec::new());
        let (mut labels, mut loaded, mut peaks): ([Vec<Prose>; 2], _, _) =
            (Default::default(), Vec::new(), Vec::new());
        for (index, member) in frame.members.iter().enumerate() {
            let ends = [&Value::zero(), member.length()];
            for (side, position) in ends.into_iter().enumerate() {
                labels[0].push(if side == 0 {
                    named(&member.name)
                } else {
                    Prose::default()
                });
                labels[1].push(named(&frame.nodes[member.nodes[side]].name));
                moments.push(self.range(&solution.end_moments[index][side], here)?);
                let mut force = |along: Option<Along>| {
                    let reading = solution
                        .at(index, &along?, position, context.problem.assumptions())
                        .ok()?;
                    Some(values_of(
                        &self.range(&reading.on([Side::Right, Side::Left][side]), here)?,
                    ))
                };
                shears.push(force(Some(Along::Field(Field::Shear))));
                tensions.push(force(solution.density(index).ok().map(Along::Axial)));
            }
            if !member.beam.loads.is_empty() {
                let inside = context.standing.with_between(&Value::coordinate(), ends);
                let moment = Solved::Frame(solution)
                    .along(index, Field::Moment, &inside)
                    .ok()?;
                for peak in self.range(
                    &context.signed(Field::Moment, moment),
                    &Over::Sections(ends),
                )? {
                    let length = self.evaluator.given.put_into(member.length()).ok()?;
                    if peak
                        .at
                        .as_ref()
                        .is_some_and(|at| !at.is_zero() && *at != length)
                    {
                        loaded.push(named(&member.name));
                        peaks.push(Some(peak));
                    }
                }
            }
        }
        held.extend(
            tensions
                .iter()
                .flatten()
                .flatten()
                .map(|own| ("N", own.clone())),
        );
        let (mut ends, [members, nodes]) = (Columns::default(), labels);
        ends.words("Member", members);
        ends.words("At", nodes);
        let ranges = moments.iter().map(|own| Some(values_of(own)));
        self.column_of_ranges(&mut ends, (Formula::symbol("M"), Kind::MOMENT), ranges)?;
        let larger: Vec<Option<Worst>> = moments.into_iter().map(|own| self.larger(own)).collect();
        self.columns_of_loads(&mut ends, &larger)?;
        self.column_of_ranges(&mut ends, (Formula::symbol("V"), Kind::FORCE), shears)?;
        self.column_of_ranges(&mut ends, (Formula::symbol("N"), Kind::FORCE), tensions)?;
        let words = "End forces. Moments are clockwise on the member, and the loaded members give the larger.";
        let mut blocks = vec![
            supports.table(Some("Reactions.".into())),
            ends.table(Some(words.into())),
        ];
        if !peaks.is_empty() {
            let table = self.table_of_peaks(("Member", loaded), "Extreme ", &peaks)?;
            blocks.push(table.table(Some("Moments between the ends.".into())));
        }
        Some((blocks, held))
    }
}

fn values(all: &[Option<Worst>]) -> impl Iterator<Item = Option<Value>> {
    all.iter()
        .map(|own| own.as_ref().map(|own| own.value.clone()))
}

fn name_of(beam: &Beam, node: usize) -> Prose {
    match &beam.nodes[node].name {
        Some(name) => Formula::Symbol(name.clone()).into(),
        None => beam.subscript(node).into(),
    }
}
