//! The method of initial parameters: one series for the whole of a uniform beam, with a term for
//! each load and each support, begun where that acts (Hetényi 1946). At a step it starts again.

use std::cmp::Ordering;

use super::page::{Page, Role};
use super::series::{Components, Medium, Naming, Series, unit};
use crate::algebra::calculus;
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::mechanics::member::{Cause, State};
use crate::mechanics::spectrum::{cut_at_masses, determinant};
use crate::methods::goals::{Goal, Quantity};
use crate::model::Field::{self, Deflection, Moment, Rotation, Shear};
use crate::model::beam::{Beam, Location};
use crate::model::{Component, Method, Restraint};
use crate::notation::formula::Formula;

/// With more unknowns between its ends, a beam is worked by slope-deflection, unless the file asks
/// for the series.
const MOST_INNER_UNKNOWNS: usize = 2;
const MOST_IF_ASKED: usize = 6;

/// A load of a higher degree is written as an integral.
const HIGHEST_DEGREE: usize = 3;

/// No more results are worked out.
const MOST_ANSWERS: usize = 6;

/// Each displacement with the force that does work on it, and the sign of what a spring adds to that.
const PAIRS: [(Field, Field, i64); 2] = [(Deflection, Shear, 1), (Rotation, Moment, -1)];

/// Whether `beam` is worked in this way, where `vibration` is the square of its frequency.
pub fn takes(beam: &Beam, vibration: &Value, page: &Page<'_>) -> bool {
    let Ok(beam) = cut_at_masses(beam, vibration, page.known) else {
        return false;
    };
    let medium = |segment| medium_of(&beam, segment, vibration, page);
    let inner = (1..beam.last_node()).map(|index| {
        let node = &beam.nodes[index];
        let is_pushed =
            !node.support.vertical.is_free() || !(beam.mass_at(index) * vibration).is_zero();
        usize::from(is_pushed)
            + usize::from(!node.support.rotation.is_free() || node.release.has_hinge())
    });
    let most = match page.problem.method.as_ref().map(|own| &own.value) {
        Some(Method::SlopeDeflection) => return false,
        Some(_) => MOST_IF_ASKED,
        None if beam.supports().count() > 2 && !medium(0).is_bedded() => return false,
        None => MOST_INNER_UNKNOWNS,
    };
    inner.sum::<usize>() <= most
        && match steps(&beam, vibration, page)[..] {
            [] => true,
            [only] => {
                let node = &beam.nodes[only];
                !node.is_support()
                    && !node.release.is_any()
                    && (beam.mass_at(only) * vibration).is_zero()
            }
            _ => false,
        }
        && (beam.nodes.iter()).all(|own| own.release.spring.is_none() && !own.release.has_slider())
}

/// The nodes at which the law changes.
fn steps(beam: &Beam, vibration: &Value, page: &Page<'_>) -> Vec<usize> {
    let medium = |segment| medium_of(beam, segment, vibration, page);
    Vec::from_iter((1..beam.last_node()).filter(|own| medium(*own) != medium(own - 1)))
}

pub fn medium_of(beam: &Beam, segment: usize, vibration: &Value, page: &Page<'_>) -> Medium {
    Medium {
        section: beam.sections[segment].clone(),
        mass: match vibration.is_zero() {
            true => Value::zero(),
            false => beam.mass_on(segment, page.known),
        },
        vibration: vibration.clone(),
    }
}

/// What starts a series.
struct Source {
    at: Value,
    start: Components,
    size: Size,
}

enum Size {
    /// A jump of this size, integrated that many times.
    Power(Value, usize),
    /// A rate that is this function of `x`.
    Any(Value),
}

/// The series of the beam, or of the part of it between a step and an end.
struct Run<'b> {
    beam: &'b Beam,
    /// Its first and its last node.
    nodes: [usize; 2],
    series: Series,
    sources: Vec<Source>,
    unknowns: Vec<Value>,
    /// What the loads make each field jump by at the two ends of the beam.
    jumps: [State; 2],
    /// The unknown that each inner support adds to a field.
    reactions: Vec<((usize, Field), Value)>,
    /// Each unknown at its start, less what the run before it has reached there.
    links: Vec<Value>,
    /// Each is zero, for the reason beside it.
    conditions: Vec<(Value, Prose)>,
}

struct Runs<'b>(Vec<Run<'b>>);

impl<'b> Runs<'b> {
    fn new(
        page: &mut Page<'_>,
        beam: &'b Beam,
        vibration: &Value,
        solution: Option<&Solution<'_>>,
    ) -> Result<Self> {
        let cuts = [
            vec![0],
            steps(beam, vibration, page),
            vec![beam.last_node()],
        ]
        .concat();
        let media = Vec::from_iter(
            cuts.windows(2)
                .map(|own| medium_of(beam, own[0], vibration, page)),
        );
        let mut runs: Vec<Run<'b>> = Vec::new();
        for (index, ends) in cuts.windows(2).enumerate() {
            let naming = match &media[..] {
                [_, _] => Naming::Step(index + 1, &media[1 - index]),
                _ => Naming::Own,
            };
            let mut run = Run {
                beam,
                nodes: [ends[0], ends[1]],
                series: Series::new(page, &media[index], naming)?,
                sources: Vec::new(),
                unknowns: Vec::new(),
                jumps: [State::zero(), State::zero()],
                reactions: Vec::new(),
                links: Vec::new(),
                conditions: Vec::new(),
            };
            run.series.origin = run.origin().clone();
            if solution.is_some() {
                run.add_loads(page)?;
            }
            match runs.last_mut() {
                Some(before) => run.follow(page, before, solution)?,
                None => run.add_left_end(page, solution)?,
            }
            for node in ends[0] + 1..ends[1] {
                run.add_reactions(page, node, solution)?;
            }
            for node in ends[0] + 1..=ends[1] {
                run.add_conditions(page, node, solution.is_some())?;
            }
            runs.push(run);
        }
        Ok(Self(runs))
    }

    fn unknowns(&self) -> Vec<Value> {
        self.0.iter().flat_map(|own| own.unknowns.clone()).collect()
    }

    /// All that must be zero.
    fn lines(&self) -> Vec<Value> {
        let each = self.0.iter().map(|own| {
            own.links
                .iter()
                .chain(own.conditions.iter().map(|own| &own.0))
        });
        each.flatten().cloned().collect()
    }

    /// The series, and the curves of the deflection and the moment. `lines` are what follows.
    fn show_series(&mut self, page: &mut Page<'_>, lines: &[Value], is_loaded: bool) -> Result<()> {
        let curves = self
            .0
            .iter_mut()
            .map(|own| own.curves(page))
            .collect::<Result<Vec<_>>>()?;
        let lines = [lines, curves.as_flattened()].concat();
        let is_alike = matches!(&self.0[..], [first, last] if first.series.is_like(&last.series));
        let also = self
            .0
            .get(1)
            .filter(|_| is_alike)
            .map(|own| own.series.orders(&lines));
        self.0[0].series.also = also.unwrap_or_default();
        for (index, curves) in curves.iter().enumerate() {
            let own = &self.0[index];
            let place = Formula::symbol("x").equals(page.formula(own.origin()));
            if index == 0 {
                own.series.show(page, &lines, is_loaded)?;
                self.0[0].show_left_end(page)?;
            } else {
                let mut words = prose![
                    "At ",
                    place,
                    " the law changes, and the series starts again from the values there, which have the subscript 1."
                ];
                if own.is_pressed() {
                    words.push(prose![
                        " ",
                        Formula::symbol("T"),
                        " is the force across the undeflected axis."
                    ]);
                }
                if is_alike {
                    let [first, last] =
                        [0, 1].map(|own| self.0[own].series.label("n", Formula::symbol("x")));
                    words.push(prose![
                        " ",
                        last,
                        " is ",
                        first,
                        " with ",
                        own.series.rates(page, is_loaded)?,
                        ":"
                    ]);
                }
                page.say(words);
                if !is_alike {
                    own.series.show(page, &lines, is_loaded)?;
                }
            }
            let labels = [
                page.term(self.0[index].series.rigidity(), Formula::symbol("y")),
                Formula::symbol("M"),
            ];
            for (label, curve) in labels.into_iter().zip(curves) {
                page.show(label.equals(page.written(curve)));
            }
        }
        Ok(())
    }

    /// The conditions with their reasons, or else in numbers.
    fn show_conditions(&self, page: &mut Page<'_>, are_in_numbers: bool) {
        let shown = |page: &Page<'_>, line: &Value| {
            page.in_numbers(line)
                .filter(|_| are_in_numbers)
                .unwrap_or_else(|| line.clone())
        };
        for run in &self.0 {
            for (link, unknown) in run.links.iter().zip(&run.unknowns) {
                page.show(
                    page.formula(unknown)
                        .equals(page.written(&shown(page, &(unknown - link)))),
                );
            }
            for (residual, reason) in &run.conditions {
                let equation = Equation::from(page.equation(&shown(page, residual)));
                page.show(if are_in_numbers {
                    equation
                } else {
                    equation.remarked(reason.clone())
                });
            }
        }
    }

    /// The run that `quantity` is read from.
    fn holding(&mut self, quantity: &Quantity, page: &Page<'_>) -> &mut Run<'b> {
        let last = self.0.len() - 1;
        let is_past = match quantity {
            Quantity::Reaction(node, _) => *node > self.0[last].nodes[0],
            Quantity::Field { position, .. } => {
                page.known.is_positive(&(position - self.0[last].origin()))
            }
            _ => false,
        };
        &mut self.0[if is_past { last } else { 0 }]
    }
}

impl<'b> Run<'b> {
    fn origin(&self) -> &'b Value {
        &self.beam.nodes[self.nodes[0]].position
    }

    /// Whether the force that the law carries is not dM/dx, in some part of the beam.
    fn is_pressed(&self) -> bool {
        self.beam.sections.iter().any(|own| !own.thrust.is_zero())
    }

    /// Starts from the values that the run `before` it ends with.
    fn follow(
        &mut self,
        page: &mut Page<'_>,
        before: &mut Self,
        solution: Option<&Solution<'_>>,
    ) -> Result<()> {
        for field in Field::STATE {
            let truth = solution.and_then(|own| match field {
                Shear => Some(own.value(&own.transverse(self.nodes[0], Side::Left)?)),
                _ => Some(own.value_at(self.nodes[0], Some(Side::Left), field)),
            });
            let letter = if field == Shear && self.is_pressed() {
                "T"
            } else {
                field.letter()
            };
            let unknown = self.add_unknown(
                page,
                &format!("{letter}_1"),
                truth,
                self.origin(),
                unit(field),
            );
            self.links
                .push(unknown - before.at(page, &unit(field), self.origin(), Side::Left)?);
        }
        Ok(())
    }

    fn add_loads(&mut self, page: &Page<'_>) -> Result<()> {
        let (beam, known) = (self.beam, page.known);
        let [from, to] = self.nodes.map(|own| &beam.nodes[own].position);
        let imposed = beam.deformations().filter(|own| !own.is_axial());
        let causes = beam.loads.iter().flat_map(|own| Cause::of(&own.action));
        for (at, cause) in causes.chain(imposed.flat_map(Cause::of_imposed)) {
            let end = [0, beam.last_node()]
                .iter()
                .position(|own| beam.locate(at, known) == Location::Node(*own));
            let is_before = known.is_positive(&(from - at));
            let is_beyond = known.compare(at, to).is_some_and(Ordering::is_ge);
            if end.is_none() && (is_beyond || is_before && matches!(cause, Cause::Jump(..))) {
                continue;
            }
            let at = if is_before { from } else { at };
            let mut add = |field, size| {
                let (at, start) = (at.clone(), unit(field));
                self.sources.push(Source { at, start, size });
            };
            match (cause, end) {
                (Cause::Jump(field, size), Some(end)) => {
                    self.jumps[end][field] = size + &self.jumps[end][field]
                }
                (Cause::Jump(field, size), None) => add(field, Size::Power(size, 0)),
                (Cause::Rate(..), Some(1)) => {}
                (Cause::Rate(field, mut rate), _) => {
                    let is_short = |all: Vec<Value>| {
                        all.len() <= HIGHEST_DEGREE + 1 && !all.iter().any(|own| own.depends_on(X))
                    };
                    if !rate.coefficients_in(X).is_some_and(is_short) {
                        add(field, Size::Any(rate));
                        continue;
                    }
                    for order in 1..=HIGHEST_DEGREE + 1 {
                        add(field, Size::Power(rate.substitute(X, at, known)?, order));
                        rate = calculus::derivative(&rate, X)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// What holds `movement` at `node`, and the stiffness of its spring less the inertia of its mass.
    fn restraint(&self, node: usize, movement: Field) -> (&'b Restraint, Value) {
        let (support, vibration) = (&self.beam.nodes[node].support, &self.series.named.vibration);
        let (restraint, mass) = match movement {
            Deflection if !vibration.is_zero() => (&support.vertical, self.beam.mass_at(node)),
            Deflection => (&support.vertical, Value::zero()),
            _ => (&support.rotation, Value::zero()),
        };
        (
            restraint,
            restraint.spring().into_iter().sum::<Value>() - mass * vibration,
        )
    }

    fn add_unknown(
        &mut self,
        page: &mut Page<'_>,
        name: &str,
        truth: Option<Value>,
        at: &Value,
        start: Components,
    ) -> Value {
        let mut name = name.to_owned();
        // M₀ may be the user's couple.
        while page.problem.has_symbol(&Variable::symbol(&name)) {
            name.push('0');
        }
        let unknown = page.stand_in(Role::Unknown, Formula::symbol(&name), truth);
        let (at, size) = (at.clone(), Size::Power(unknown.clone(), 0));
        self.sources.push(Source { at, start, size });
        self.unknowns.push(unknown.clone());
        unknown
    }

    /// Of each displacement and its force, the end gives one, and the other is unknown.
    fn add_left_end(&mut self, page: &mut Page<'_>, solution: Option<&Solution<'_>>) -> Result<()> {
        let (zero, shear) = (Value::zero(), self.series.row(Shear));
        let is_held = self.beam.nodes[0].support.vertical.held().is_some();
        // Where the shear is unknown, it is dM/dx that is sought, as in the plain series.
        let start = |field: Field| {
            let mut start = unit(field);
            match field {
                Shear if is_held => start[Shear as usize] = shear[Shear as usize].recip()?,
                Rotation if is_held => {
                    start[Shear as usize] =
                        -shear[Rotation as usize].over(&shear[Shear as usize])?
                }
                _ => {}
            }
            Result::<_>::Ok(start)
        };
        let mut open = Vec::new();
        for (movement, force, sign) in PAIRS {
            let (restraint, stiffness) = self.restraint(0, movement);
            let (given, size, sought) = match restraint.held() {
                Some(by) if solution.is_some() => (movement, by + &self.jumps[0][movement], force),
                Some(_) => (movement, Value::zero(), force),
                None => (force, self.jumps[0][force].clone(), movement),
            };
            let (at, size) = (zero.clone(), Size::Power(size, 0));
            self.sources.push(Source {
                at,
                start: start(given)?,
                size,
            });
            let mut own = start(sought)?;
            if sought == movement {
                own[force as usize] = stiffness * Value::from(sign) + &own[force as usize];
            }
            open.push((sought, own));
        }
        open.sort_by_key(|own| own.0 as usize);
        for (field, start) in open {
            let truth = solution.map(|own| own.value_at(0, None, field));
            self.add_unknown(page, &format!("{}_0", field.letter()), truth, &zero, start);
        }
        Ok(())
    }

    /// What a support, a mass or a hinge between the ends adds.
    fn add_reactions(
        &mut self,
        page: &mut Page<'_>,
        node: usize,
        solution: Option<&Solution<'_>>,
    ) -> Result<()> {
        let (own, subscript) = (&self.beam.nodes[node], self.beam.subscript(node));
        for ((movement, force, _), letter) in PAIRS.into_iter().zip(["R", "C"]) {
            let (restraint, stiffness) = self.restraint(node, movement);
            if restraint.held().is_some() || !stiffness.is_zero() {
                let truth = solution.map(|own| match force {
                    Shear => own.reaction(node),
                    _ => own.reaction_moment(node),
                });
                let unknown = self.add_unknown(
                    page,
                    &format!("{letter}_{subscript}"),
                    truth,
                    &own.position,
                    unit(force),
                );
                self.reactions.push(((node, force), unknown));
            }
        }
        if own.release.has_hinge() {
            let truth = solution
                .map(|own| own.value(&own.jump(node, Rotation)) - &own.node_loads[node].kink);
            self.add_unknown(
                page,
                &format!("phi_{subscript}"),
                truth,
                &own.position,
                unit(Rotation),
            );
        }
        Ok(())
    }

    fn add_conditions(&mut self, page: &mut Page<'_>, node: usize, is_loaded: bool) -> Result<()> {
        let (own, is_end) = (&self.beam.nodes[node], node == self.beam.last_node());
        let place = page.formula(&own.position);
        let stated = |field: Field, size: Formula| {
            Prose::from(Formula::function(field.letter(), [place.clone()]).equals(size))
        };
        for (movement, force, sign) in PAIRS {
            let (restraint, stiffness) = self.restraint(node, movement);
            let jump = |field| {
                if is_end {
                    self.jumps[1][field].clone()
                } else {
                    Value::zero()
                }
            };
            let (gain, load) = (jump(movement), jump(force));
            let reaction = self
                .reactions
                .iter()
                .find(|own| own.0 == (node, force))
                .map(|own| own.1.clone());
            let mut there = |field| self.at(page, &unit(field), &own.position, Side::Left);
            let condition = if let Some(by) = restraint.held() {
                let by = if is_loaded { by - gain } else { Value::zero() };
                let residual = there(movement)? - &by;
                (
                    residual * self.series.rigidity(),
                    stated(movement, page.formula(&by)),
                )
            } else if is_end || reaction.is_some() {
                let pushed = match stiffness.is_zero() {
                    true => Value::zero(),
                    false => there(movement)? * &stiffness * Value::from(sign),
                };
                let residual = match reaction {
                    Some(own) => own - pushed,
                    None => there(force)? + &load + pushed,
                };
                let what = if force == Shear {
                    "forces at "
                } else {
                    "couples at "
                };
                let reason = match stiffness.is_zero() && self.series.row(force) == unit(force) {
                    true => stated(force, page.formula(&-load)),
                    false => prose![what, Formula::symbol("x").equals(place.clone())],
                };
                (residual, reason)
            } else if movement == Rotation && own.release.has_hinge() {
                (there(Moment)?, stated(Moment, Formula::integer(0)))
            } else {
                continue;
            };
            self.conditions.push(condition);
        }
        Ok(())
    }

    /// `row` of the series on one `side` of `position`. At `x`, every term is there.
    fn at(
        &mut self,
        page: &mut Page<'_>,
        row: &Components,
        position: &Value,
        side: Side,
    ) -> Result<Value> {
        let (mut sum, origin) = (Value::zero(), self.origin());
        for Source { at, start, size } in &self.sources {
            let distance = position - at;
            let order = match position.depends_on(X) || at == origin {
                true => Ordering::Greater,
                false => (page.known.sign(&distance))
                    .ok_or_else(|| Diagnostic::unplaced("the order of the loads is not known"))?,
            };
            if order.is_lt() || order.is_eq() && side == Side::Left {
                continue;
            }
            let shares = self.series.shares(row, start);
            sum = &sum
                + match size {
                    Size::Power(size, _) if size.is_zero() => continue,
                    Size::Any(_) if distance.is_zero() => continue,
                    Size::Power(size, order) => {
                        self.series.at(page, shares, *order, &distance)? * size
                    }
                    Size::Any(rate) => {
                        convolution(page, &self.series, (shares, rate), [at, position])?
                    }
                };
        }
        Ok(sum)
    }

    /// EI y and M.
    fn curves(&mut self, page: &mut Page<'_>) -> Result<[Value; 2]> {
        let mut along = |field| self.at(page, &unit(field), &Value::coordinate(), Side::Right);
        let (deflection, moment) = (along(Deflection)?, along(Moment)?);
        Ok([deflection * self.series.rigidity(), moment])
    }

    fn show_left_end(&mut self, page: &mut Page<'_>) -> Result<()> {
        let mut given = Vec::new();
        for field in Field::STATE {
            let value = self.at(page, &self.series.row(field), &Value::zero(), Side::Right)?;
            if !self.unknowns.contains(&value) {
                let label = Formula::function(field.letter(), [Formula::integer(0)]);
                given.push(label.equals(page.written(&value)));
            }
        }
        let has_onsets = self.sources.iter().any(|own| !own.at.is_zero());
        let onsets = if has_onsets {
            " A term counts only where its argument is positive."
        } else {
            ""
        };
        page.say(prose![
            "The subscript 0 is for the left end, where ",
            Prose::list(given),
            ".",
            onsets
        ]);
        Ok(())
    }

    /// What the series gives for `quantity`, and its name.
    fn answer(
        &mut self,
        page: &mut Page<'_>,
        quantity: &Quantity,
        name: Formula,
    ) -> Result<Option<(Formula, Value)>> {
        Ok(match quantity {
            Quantity::Reaction(node, component @ (Component::Vertical | Component::Rotation)) => {
                let field = if *component == Component::Vertical {
                    Shear
                } else {
                    Moment
                };
                let Some(end) = [0, self.beam.last_node()]
                    .iter()
                    .position(|own| own == node)
                else {
                    return Ok(None);
                };
                let (side, sign) = [(Side::Right, 1), (Side::Left, -1)][end];
                let inside = self.at(page, &unit(field), &self.beam.nodes[*node].position, side)?;
                Some((name, inside * Value::from(sign) - &self.jumps[end][field]))
            }
            Quantity::Field {
                field,
                position,
                side,
                ..
            } if !position.depends_on(X) && !quantity.is_along_the_axis() => {
                let value = self.at(
                    page,
                    &self.series.row(*field),
                    position,
                    side.unwrap_or(Side::Left),
                )?;
                let label = Formula::function(field.letter(), [page.formula(position)]);
                Some((label, value * page.problem.signs.of(*field)))
            }
            _ => None,
        })
    }
}

/// What a rate that starts at `from` has added at `to`, where it is no polynomial.
fn convolution(
    page: &mut Page<'_>,
    series: &Series,
    (shares, rate): (Components, &Value),
    [from, to]: [&Value; 2],
) -> Result<Value> {
    let by: Name = page.problem.free_name("s");
    let (source, mut sum) = (Variable::Symbol(by.clone()), Value::zero());
    let (rate, distance) = (
        rate.substitute(X, &Value::from(&source), page.known)?,
        to - Value::from(&source),
    );
    for (order, share) in shares.iter().enumerate().filter(|own| !own.1.is_zero()) {
        let kernel = series.label(order, page.formula(&distance));
        let sign = Value::from(if rate.leads_with_minus() { -1 } else { 1 });
        let load = &rate * &sign;
        let label = Formula::Integral {
            integrand: Formula::product([page.formula(&load), kernel]).into(),
            by: by.clone(),
            from: page.formula(from).into(),
            to: page.formula(to).into(),
        };
        let kernel = series
            .truth(page, order, &distance)?
            .filter(|_| !to.depends_on(X));
        let truth =
            kernel.map(|own| calculus::integral(&(own * load), &source, from, to, page.known));
        sum = page.stand_in(Role::Function, label, truth.transpose()?) * share * sign + sum;
    }
    Ok(sum)
}

pub fn solve(page: &mut Page<'_>, solution: &Solution<'_>, goals: &[Goal]) -> Result<()> {
    let mut whole = Runs::new(page, solution.beam, &Value::zero(), Some(solution))?;
    let mut lines = whole.lines();
    lines.iter().try_for_each(|own| page.check(own))?;
    let mut answers: Vec<(Formula, Value, Value, Value)> = Vec::new();
    for goal in goals.iter().filter(|own| own.is_result()) {
        let read = goal
            .queries
            .iter()
            .map(|own| (own.quantity.clone(), &own.value));
        let peaks = goal
            .points
            .iter()
            .filter(|own| own.is_extreme() && own.numbers.is_empty());
        let peaks = peaks.filter_map(|own| match own.curve? {
            (_, field @ (Moment | Deflection)) if !own.at.is_zero() => {
                Some((Quantity::field(0, field, &own.at), &own.value))
            }
            _ => None,
        });
        for (quantity, value) in read.chain(peaks) {
            let name = if goal.named_query().is_some() {
                goal.symbol()
            } else {
                Formula::symbol("R")
            };
            let run = whole.holding(&quantity, page);
            if let Ok(Some((label, line))) = run.answer(page, &quantity, name)
                && line != *value
                && answers.len() < MOST_ANSWERS
                && answers.iter().all(|own| own.0 != label)
                && page.vanishes(&(&line - value)) == Some(true)
            {
                answers.push((label, line, value.clone(), run.series.rigidity().clone()));
            }
        }
    }
    let has_numbers = lines.iter().all(|own| page.in_numbers(own).is_some());
    lines.extend(answers.iter().map(|own| own.1.clone()));
    page.step("The series");
    whole.show_series(page, &lines, true)?;
    page.step("The conditions");
    whole.show_conditions(page, false);
    if has_numbers {
        whole
            .0
            .iter()
            .for_each(|own| own.series.tabulate(page, &lines));
        whole.show_conditions(page, true);
    }
    page.conclude("Together these give", &whole.unknowns());
    if !answers.is_empty() {
        page.say("Put back into the series:");
    }
    for (label, line, value, ref rigidity) in answers {
        let is_divided = rigidity.variables().any(|own| line.exponent_of(own) < 0);
        let line = match is_divided {
            true => page
                .written(&(line * rigidity))
                .over(page.formula(rigidity)),
            false => page.written(&line),
        };
        page.show(label.equals(line).equals(page.formula(&value)));
    }
    Ok(())
}

/// The conditions of `beam` with no load, and their determinant if it is short.
pub fn without_load(page: &mut Page<'_>, beam: &Beam, vibration: &Value) -> Result<Option<Value>> {
    let beam = cut_at_masses(beam, vibration, page.known)?;
    let mut whole = Runs::new(page, &beam, vibration, None)?;
    let lines = whole.lines();
    whole.show_series(page, &lines, false)?;
    page.say("The other conditions are:");
    whole.show_conditions(page, false);
    let symbols = Vec::from_iter(
        whole
            .unknowns()
            .iter()
            .filter_map(|own| own.as_variable().cloned()),
    );
    let rows: Option<Vec<Form>> = lines.iter().map(|own| Form::of(own, &symbols)).collect();
    Ok(rows.and_then(|own| determinant(&own).ok()))
}
