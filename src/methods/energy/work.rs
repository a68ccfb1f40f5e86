//! The determinate structure, its states under loads, and the work of one state on another.

use std::collections::BTreeSet;

use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::Solved;
use crate::methods::answers::Interval;
use crate::methods::load_terms::integral;
use crate::methods::statics::{self, FreeBody, Reaction, moment_from, moment_of};
use crate::methods::working::{Line, Working, Written};
use crate::model::beam::Beam;
use crate::model::frame::{End, Frame};
use crate::model::{Component, Field, Restraint, Section, Support};
use crate::notation::formula::Formula;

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
}

/// A part of a member on which each moment and the rigidity have one formula.
pub struct Part {
    member: usize,
    interval: Interval,
    section: Section,
}

impl Forces {
    pub fn mapped(&self, change: impl Fn(&Value) -> Result<Value>) -> Result<Self> {
        let each = |all: &[Value]| all.iter().map(&change).collect::<Result<_>>();
        Ok(Self {
            reactions: each(&self.reactions)?,
            moments: each(&self.moments)?,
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
                let redundants = body.redundants(working, |support| {
                    (Some(support.node) != root, support.component as usize)
                })?;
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
        let in_symbols = match loaded {
            Loaded::Beam(beam) => vec![moment_of(beam, &Reaction::all(&body), &known)?],
            Loaded::Frame(frame) => {
                let of_member = |member: usize| {
                    let own = &frame.members[member].beam;
                    let along =
                        known.with_between(&Value::coordinate(), [&Value::zero(), own.length()]);
                    let ([moment, shear, _], _) =
                        body.end_forces(working, frame, &body.forces, End { member, side: 0 })?;
                    let loads = own
                        .loads
                        .iter()
                        .map(|load| moment_from(&load.action, &along))
                        .sum::<Result<Value>>()?;
                    Ok(moment.value + shear.value * Value::coordinate() + loads)
                };
                (0..frame.members.len())
                    .map(of_member)
                    .collect::<Result<_>>()?
            }
        };
        let reactions = body.reactions(working, &self.redundants)?;
        let symbols = Forces {
            reactions: body.symbols().iter().map(Value::from).collect(),
            moments: in_symbols,
        };
        symbols.mapped(|own| {
            Ok(functions::without_implied_steps(
                &own.substitute_all(&reactions, &known)?,
                &known,
            )?)
        })
    }

    fn member(&self, member: usize) -> &Beam {
        match self.solved {
            Solved::Beam(own) => own.beam,
            Solved::Frame(own) => &own.frame.members[member].beam,
        }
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
            let steps = states.iter().flat_map(|own| own.moments[member].steps());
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

    pub fn support(&self, node: usize) -> &Support {
        match self.solved {
            Solved::Beam(own) => &own.beam.nodes[node].support,
            Solved::Frame(own) => &own.frame.nodes[node].support,
        }
    }

    /// The displacement that the `real` forces give, where the `unit` load acts, times the reference
    /// rigidity: as integrals, and as their values. With `settled`, the supports' movements count too.
    pub fn work(
        &self,
        working: &mut Working,
        parts: &[Part],
        [real, unit]: [&Forces; 2],
        settled: &dyn Fn(&Variable) -> bool,
    ) -> Result<[Written; 2]> {
        let (mut integrals, rigidity) = (Vec::new(), working.rigidity(working.reference()));
        for part in parts {
            let integrand =
                working.within(&part.interval.known, |working| {
                    let product = part
                        .moment(working, real)?
                        .times(&part.moment(working, unit)?);
                    Ok(product
                        .over(&working.written(&part.section.flexural.over(&rigidity.value)?))?)
                })?;
            if !integrand.value.is_zero() {
                integrals.push(integral(
                    working,
                    &integrand,
                    part.interval.ends.each_ref(),
                )?);
            }
        }
        for ((support, real), unit) in self
            .body
            .supports
            .iter()
            .zip(&real.reactions)
            .zip(&unit.reactions)
        {
            let displacement = match (
                &self.support(support.node)[support.component],
                support.component,
            ) {
                (Restraint::Spring(stiffness), _) => {
                    working.written(real).over(&working.written(stiffness))?
                }
                (Restraint::Held(imposed), _) if !settled(&support.symbol) || imposed.is_zero() => {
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
