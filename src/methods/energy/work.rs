//! The determinate structure, its states under loads, and the work of one state on another.

use std::collections::BTreeSet;

use super::effects::imposed;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::{Solved, X};
use crate::methods::answers::Interval;
use crate::methods::load_terms::integral;
use crate::methods::statics::{
    self, FreeBody, Reaction, Support as Reacting, moment_from, moment_of,
};
use crate::methods::working::{Line, Working, Written};
use crate::model::beam::Beam;
use crate::model::frame::{End, Frame};
use crate::model::{Component, Field, Load, Restraint, Section};
use crate::notation::formula::Formula;

pub const BY_JOINTS: &str = "Each bar is cut, and pulls on its two joints with its tension. The whole and each joint are in balance.";

/// The structure without its redundant restraints.
pub struct Released<'a> {
    pub solved: Solved<'a>,
    /// With no loads.
    pub body: FreeBody,
    pub redundants: Vec<Variable>,
}

/// The structure under loads other than its own.
pub enum Loaded {
    Beam(Beam),
    Frame(Frame),
}

/// The forces in the structure, in equilibrium with some loads.
#[derive(Clone)]
pub struct Forces {
    /// In the order of the supports.
    pub reactions: Vec<Value>,
    /// Sagging, for each member, as a function of `x`.
    pub moments: Vec<Value>,
    /// The same of the tensions, in a frame.
    pub tensions: Vec<Value>,
}

/// A part of a member on which each moment and the rigidity have one formula.
pub struct Part {
    member: usize,
    interval: Interval,
    section: Section,
    /// That which is imposed on it.
    curvature: Value,
}

impl Forces {
    pub fn mapped(&self, change: impl Fn(&Value) -> Result<Value>) -> Result<Self> {
        let each = |all: &[Value]| all.iter().map(&change).collect::<Result<_>>();
        Ok(Self {
            reactions: each(&self.reactions)?,
            moments: each(&self.moments)?,
            tensions: each(&self.tensions)?,
        })
    }
}

impl<'a> Released<'a> {
    pub fn new(working: &mut Working, solved: Solved<'a>) -> Result<Self> {
        let (body, redundants) = match solved {
            Solved::Beam(own) => {
                let body = FreeBody::of_beam(working, own)?;
                let redundants = body.redundants(working, |support| {
                    statics::Primary::Cantilever.rank(own.beam, support)
                })?;
                (body, redundants)
            }
            Solved::Frame(own) => {
                let body = FreeBody::of_frame(working, own)?;
                let root = own
                    .frame
                    .supports()
                    .find(|&node| own.frame.nodes[node].held_rotation().is_some());
                // A book cuts a tie, or a bar that is one too many, before it frees a support that holds
                // just one bar. Any other support of a truss goes first.
                let mut supports = body.supports.clone();
                supports.sort_by_cached_key(|support| {
                    (Some(support.node) != root, support.component as usize)
                });
                let is_kept = |support: &Reacting| {
                    !own.frame.is_truss() || own.frame.nodes[support.node].ends.len() == 1
                };
                let (kept, freed): (Vec<_>, Vec<_>) = supports.into_iter().partition(is_kept);
                let [kept, freed] = [kept, freed].map(|all| all.into_iter().map(|own| own.symbol));
                let bars = body.bars.iter().map(|own| own.symbol.clone());
                let redundants =
                    body.left_over(working, kept.chain(bars).chain(freed).collect())?;
                (body, redundants)
            }
        };
        Ok(Self {
            solved,
            body,
            redundants,
        })
    }

    pub fn determinacy_in_words(&self, working: &Working) -> Prose {
        match self.solved {
            Solved::Beam(own) => prose![
                "The beam is statically determinate.",
                self.body.unnamed_in_words(working, own.beam)
            ],
            Solved::Frame(own) if own.frame.is_truss() => {
                prose!["The truss is statically determinate. ", BY_JOINTS]
            }
            Solved::Frame(_) if !self.body.bars.is_empty() => {
                prose!["The frame is statically determinate. ", BY_JOINTS]
            }
            Solved::Frame(_) => "The frame is statically determinate.".into(),
        }
    }

    /// The structure with its own loads.
    pub fn own(&self) -> Loaded {
        match self.solved {
            Solved::Beam(own) => Loaded::Beam(own.beam.clone()),
            Solved::Frame(own) => Loaded::Frame(own.frame.clone()),
        }
    }

    pub fn loaded(&self, working: &mut Working) -> Result<FreeBody> {
        self.under(working, &self.own())
    }

    fn under(&self, working: &mut Working, loaded: &Loaded) -> Result<FreeBody> {
        let mut body = self.body.clone();
        match loaded {
            Loaded::Beam(beam) => body.load_beam(working, beam, &beam.loads)?,
            Loaded::Frame(frame) => body.load_frame(working, frame)?,
        }
        Ok(body)
    }

    /// The forces under those loads, in terms of the redundants.
    pub fn forces(&self, working: &mut Working, loaded: &Loaded) -> Result<Forces> {
        let (body, known) = (self.under(working, loaded)?, working.assumptions.clone());
        let (mut moments, mut tensions) = (Vec::new(), Vec::new());
        match loaded {
            Loaded::Beam(beam) => moments.push(moment_of(beam, &Reaction::all(&body), &known)?),
            Loaded::Frame(frame) => {
                for (member, own) in frame.members.iter().enumerate() {
                    let along =
                        known.with_between(&Value::coordinate(), [&Value::zero(), own.length()]);
                    let passed = |loads: &[Load]| {
                        (loads.iter().map(|load| moment_from(&load.action, &along)))
                            .sum::<Result<Value>>()
                    };
                    let [moment, shear, tension] =
                        match body.bars.iter().find(|own| own.member == member) {
                            Some(bar) => [Value::zero(), Value::zero(), (&bar.symbol).into()],
                            None => {
                                let start = End { member, side: 0 };
                                body.end_forces(working, frame, &body.forces, start)?
                                    .0
                                    .map(|own| own.value)
                            }
                        };
                    moments.push(moment + shear * Value::coordinate() + passed(&own.beam.loads)?);
                    let axis = own.run.scaled(&own.length().recip()?);
                    let pulls = own
                        .loads
                        .iter()
                        .filter(|own| !own.is_couple())
                        .filter_map(|own| own.along(&axis));
                    tensions
                        .push(tension + calculus::derivative(&passed(&Vec::from_iter(pulls))?, X)?);
                }
            }
        }
        let reactions = body.reactions(working, &self.redundants)?;
        let symbols = Forces {
            reactions: body
                .supports
                .iter()
                .map(|own| (&own.symbol).into())
                .collect(),
            moments,
            tensions,
        };
        symbols.mapped(|own| {
            Ok(functions::without_implied_steps(
                &own.substitute_all(&reactions, &known)?,
                &known,
            )?)
        })
    }

    pub fn member(&self, member: usize) -> &Beam {
        self.solved.member(member)
    }

    /// The parts on which one of `virtual_states` has a moment. `states` are all that will be shown.
    pub fn parts(
        &self,
        working: &Working,
        states: &[&Forces],
        virtual_states: &[&Forces],
    ) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        for member in 0..states[0].moments.len() {
            let beam = self.member(member);
            let curvature = imposed(beam, false, &working.assumptions)?;
            let steps = states.iter().flat_map(|own| own.moments[member].steps());
            let steps = steps.chain(curvature.steps());
            let switches: Value = BTreeSet::from_iter(steps)
                .into_iter()
                .map(Value::from)
                .sum();
            let mut first = 0;
            for run in beam.sections.chunk_by(|one, next| one == next) {
                let ends = [first, first + run.len()].map(|node| beam.nodes[node].position.clone());
                first += run.len();
                for interval in Interval::all(&switches, &ends, &working.assumptions) {
                    let is_idle = |own: &&Forces| {
                        own.moments[member]
                            .settled(&interval.known)
                            .is_ok_and(|own| own.is_zero())
                    };
                    if !virtual_states.iter().all(is_idle) {
                        parts.push(Part {
                            member,
                            curvature: curvature.settled(&interval.known)?,
                            interval,
                            section: run[0].clone(),
                        });
                    }
                }
            }
        }
        Ok(parts)
    }

    /// A table of the moment in each of `states`, which has that head. Returns its rows.
    pub fn show_moments(
        &self,
        working: &mut Working,
        parts: &[Part],
        states: &[(Formula, &Forces)],
        premises: &[Line],
    ) -> Result<Vec<Line>> {
        if parts.is_empty() {
            return Ok(Vec::new());
        }
        let first = if matches!(self.solved, Solved::Frame(_)) {
            "Member"
        } else {
            "Interval"
        };
        let is_stepped = parts
            .iter()
            .any(|own| own.section.flexural != *working.reference());
        let cut = match self.solved {
            Solved::Beam(_) => prose!["to the left of a cut"],
            Solved::Frame(_) => prose![
                "on one side of a cut at ",
                Formula::symbol("x"),
                " from a member's first node"
            ],
        };
        let whole: Value = (0..states[0].1.moments.len())
            .filter(|member| self.body.bars.iter().all(|own| own.member != *member))
            .map(|member| self.member(member).length())
            .sum();
        let shown: Value = parts
            .iter()
            .map(|own| &own.interval.ends[1] - &own.interval.ends[0])
            .sum();
        let rest = if shown == whole {
            ":"
        } else {
            ". Parts that the unit load does not bend are left out:"
        };
        working.say(prose!["Each moment is that of the forces ", cut, rest]);
        working.table(
            [Prose::from(first)]
                .into_iter()
                .chain(states.iter().map(|(head, _)| head.clone().into()))
                .chain(is_stepped.then(|| "Rigidity".into()))
                .collect(),
        );
        let row = |part: &Part| {
            working.within(&part.interval.known, |working| {
                let range = part.interval.range(working, &Formula::symbol("x"));
                let heading = match self.solved {
                    Solved::Beam(_) => range.into(),
                    Solved::Frame(own) => prose![
                        Formula::Symbol(own.frame.members[part.member].name.clone()),
                        ", ",
                        range
                    ],
                };
                let cells = states.iter().map(|(_, state)| {
                    Ok(vec![part.moment(working, state)?.from(premises.to_vec())])
                });
                let mut cells: Vec<Vec<Written>> = cells.collect::<Result<_>>()?;
                cells.extend(is_stepped.then(|| vec![working.rigidity(&part.section.flexural)]));
                working.row(heading, &cells)
            })
        };
        parts.iter().map(row).collect()
    }

    /// How `support` holds its node, in the direction of its reaction.
    pub fn restraint(&self, support: &Reacting) -> &Restraint {
        let own = match self.solved {
            Solved::Beam(own) => &own.beam.nodes[support.node].support,
            Solved::Frame(own) => &own.frame.nodes[support.node].support,
        };
        let incline = own
            .incline()
            .filter(|_| support.component == Component::Vertical);
        incline.map_or(&own[support.component], |(_, restraint)| restraint)
    }

    /// The displacement that the `real` forces give, where the `unit` load acts, times the reference
    /// rigidity: as integrals, and as their values. With `settled`, which says of each support whether its
    /// movement counts, so does all that is imposed on the members. `axial` is the work of the tensions.
    pub fn work(
        &self,
        working: &mut Working,
        parts: &[Part],
        [real, unit]: [&Forces; 2],
        settled: Option<&dyn Fn(&Variable) -> bool>,
        axial: Vec<Written>,
    ) -> Result<[Written; 2]> {
        let (mut integrals, rigidity) = (Vec::new(), working.rigidity(working.reference()));
        for part in parts {
            let integrands = working.within(&part.interval.known, |working| {
                let [moment, virtual_moment] =
                    [part.moment(working, real)?, part.moment(working, unit)?];
                let share = working.written(&part.section.flexural.over(&rigidity.value)?);
                let mut all = vec![(None, moment.times(&virtual_moment).over(&share)?)];
                if let Some(stiffness) = &part.section.shear {
                    let shear = |own: &Written| {
                        Ok::<_, Diagnostic>(working.curve(&calculus::derivative(&own.value, X)?))
                    };
                    let product = shear(&moment)?.times(&shear(&virtual_moment)?);
                    all.push((Some(&rigidity), product.over(&working.written(stiffness))?));
                }
                let curvature = working.signs.convert(Field::Moment, part.curvature.clone());
                all.extend(settled.map(|_| {
                    (
                        Some(&rigidity),
                        virtual_moment.times(&working.written(&curvature)),
                    )
                }));
                Ok(all)
            })?;
            for (factor, integrand) in integrands
                .into_iter()
                .filter(|(_, own)| !own.value.is_zero())
            {
                let own = integral(working, &integrand, part.interval.ends.each_ref())?;
                integrals.push(factor.map_or(own.clone(), |factor| factor.times(&own)));
            }
        }
        integrals.extend(axial);
        let at_points = self.work_at_points(working, [real, unit], settled.is_some())?;
        integrals.extend(at_points.iter().map(|own| rigidity.times(own)));
        for ((support, real), unit) in self
            .body
            .supports
            .iter()
            .zip(&real.reactions)
            .zip(&unit.reactions)
        {
            let displacement = match (self.restraint(support), support.component) {
                (Restraint::Spring(stiffness), _) => {
                    working.written(real).over(&working.written(stiffness))?
                }
                (Restraint::Held(imposed), _)
                    if !settled.is_some_and(|own| own(&support.symbol)) || imposed.is_zero() =>
                {
                    continue;
                }
                // A reaction is positive upward, and a settlement downward.
                (Restraint::Held(imposed), Component::Vertical) => working.written(imposed),
                (Restraint::Held(imposed), _) => -working.written(imposed),
                (Restraint::Free, _) => continue,
            };
            integrals.push(rigidity.times(&working.written(unit)).times(&displacement));
        }
        let values = integrals
            .iter()
            .map(|own| working.written(&own.value).from(own.parents.clone()));
        Ok([Written::sum(integrals.clone()), Written::sum(values)])
    }

    /// "R_A = 1/2 and R_B = 1/2".
    pub fn reactions_in_words(&self, working: &Working, state: &Forces) -> Prose {
        let each = self
            .body
            .supports
            .iter()
            .zip(&state.reactions)
            .filter(|(own, _)| !self.redundants.contains(&own.symbol));
        Prose::list(each.map(|(own, value)| {
            working
                .symbol_of(&own.symbol)
                .formula
                .equals(working.written(value).formula)
        }))
    }
}

impl Part {
    /// In the report's signs, of which a product of two moments is free.
    fn moment(&self, working: &Working, state: &Forces) -> Result<Written> {
        let moment = state.moments[self.member].settled(&self.interval.known)?;
        Ok(working.curve(&working.signs.convert(Field::Moment, moment)))
    }
}
