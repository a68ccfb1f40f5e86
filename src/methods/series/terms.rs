//! The series of a member, term by term: what each cause adds to each field, from where it sets in.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::member::{Cause, Law, State};
use crate::mechanics::{X, one_sided};
use crate::methods::naming::place;
use crate::methods::working::{Working, Written};
use crate::model::beam::Beam;
use crate::model::{Action, Deformation, Field, Section, Signs};
use crate::notation::formula::Formula;

#[derive(Clone)]
pub struct Series {
    pub origin: Value,
    pub length: Value,
    /// Displacements are written times this.
    pub rigidity: Value,
    pub signs: Signs,
    /// The letter that is written for `x`.
    pub coordinate: Formula,
    /// Whether a distributed load stops before the end.
    pub has_short_load: bool,
    /// The intensities that vary along the member.
    pub varying: Vec<Value>,
    /// GA, if the member deforms in shear.
    pub shear: Option<Value>,
    /// The curvatures that are imposed on it, and whether a kink or an offset is.
    pub curvatures: Vec<Value>,
    pub has_jump: bool,
    law: Law,
    /// What each cause adds, in the solver's signs.
    parts: Vec<(Onset, State)>,
}

/// Where a term counts.
#[derive(Clone, PartialEq)]
struct Onset {
    at: Value,
    /// The side of that point. `None` for both.
    side: Option<Side>,
}

/// `coefficient` times a power of the distance from the onset, or else just a function of `x`.
struct Term {
    onset: Onset,
    coefficient: Value,
    power: Option<u32>,
}

impl Series {
    /// `section` is uniform. Where none is, only the forces are of use, and any section serves.
    pub fn new(
        section: Option<&Section>,
        [origin, length]: [&Value; 2],
        signs: Signs,
    ) -> Result<Self> {
        let section = section
            .cloned()
            .unwrap_or_else(|| Section::new(Value::one()));
        Ok(Self {
            origin: origin.clone(),
            length: length.clone(),
            law: Law::of(&section)?,
            rigidity: section.flexural,
            shear: section.shear,
            curvatures: Vec::new(),
            has_jump: false,
            signs,
            coordinate: Formula::symbol("x"),
            has_short_load: false,
            varying: Vec::new(),
            parts: Vec::new(),
        })
    }

    /// Gives `field` its value at the origin.
    pub fn start(&mut self, field: Field, value: &Value, known: &Assumptions) -> Result<()> {
        let onset = Onset {
            at: self.origin.clone(),
            side: None,
        };
        self.insert(onset, Cause::Jump(field, value.clone()), known)
    }

    pub fn add_action(&mut self, action: &Action, known: &Assumptions) -> Result<()> {
        self.has_short_load |=
            matches!(action, Action::Distributed { to, .. } if *to != self.length);
        if let Action::Distributed { intensity, .. } = action
            && intensity.depends_on(X)
        {
            self.varying.push(intensity.clone());
        }
        (Cause::of(action).into_iter()).try_for_each(|(at, cause)| self.add(at, cause, known))
    }

    /// Adds what is imposed on `member` and bends it.
    pub fn impose(&mut self, member: &Beam, known: &Assumptions) -> Result<()> {
        for deformation in member.deformations().filter(|own| !own.is_axial()) {
            match deformation {
                Deformation::Curvature { size, .. } if self.curvatures.contains(size) => {}
                Deformation::Curvature { size, .. } => self.curvatures.push(size.clone()),
                _ => self.has_jump = true,
            }
            for (at, cause) in Cause::of_imposed(deformation) {
                self.add(at, cause, known)?;
            }
        }
        Ok(())
    }

    /// Adds the turn of each joint of `beam` that gives, once all the forces are in. Says what they are.
    pub fn add_joints(&mut self, working: &Working, beam: &Beam) -> Result<Prose> {
        let mut words = Prose::default();
        for (index, node) in beam.nodes.iter().enumerate() {
            let Some(stiffness) = &node.release.spring else {
                continue;
            };
            if node.position == self.length {
                return Err(Diagnostic::unplaced(
                    "a joint gives at the end of its series",
                ));
            }
            let moment = self.value_at(working, Field::Moment, (&node.position, Side::Right))?;
            let turn = -self
                .signs
                .convert(Field::Moment, moment)
                .over(&stiffness.value)?;
            self.add(
                &node.position,
                Cause::Jump(Field::Rotation, turn),
                &working.assumptions,
            )?;
            let share = Formula::symbol("M").over(working.written(&stiffness.value).formula);
            words.push(prose![
                " The joint at ",
                place(working, beam, index),
                " turns by ",
                share,
                "."
            ]);
        }
        Ok(words)
    }

    /// What a sentence calls `field`.
    pub fn noun(&self, field: Field) -> &'static str {
        match field {
            Field::Rotation if self.shear.is_some() => "rotation",
            _ => field.name(),
        }
    }

    /// The field that is dy/dx.
    pub fn slope(&self) -> Field {
        if self.shear.is_some() {
            Field::Slope
        } else {
            Field::Rotation
        }
    }

    /// Adds a `cause` that holds right of `at`. Seen from an origin beyond that point, it is its
    /// opposite to the left of the point.
    pub fn add(&mut self, at: &Value, cause: Cause, known: &Assumptions) -> Result<()> {
        let onset = |at: &Value, side| Onset {
            at: at.clone(),
            side,
        };
        let is_passed = match known.compare(at, &self.origin) {
            _ if *at == self.length => return Ok(()),
            _ if self.origin.is_zero() => at.is_zero(),
            _ if self.origin == self.length => true,
            Some(order) => order.is_le(),
            None => {
                return Err(Diagnostic::unplaced(
                    "it is not known on which side of its origin a load lies",
                ));
            }
        };
        if !is_passed {
            return self.insert(onset(at, Some(Side::Right)), cause, known);
        }
        let opposite = match &cause {
            Cause::Jump(field, size) => Cause::Jump(*field, -size),
            Cause::Rate(field, size) => Cause::Rate(*field, -size),
        };
        if matches!(cause, Cause::Rate(..)) || self.origin.is_zero() {
            self.insert(onset(&self.origin, None), cause, known)?;
        }
        match at.is_zero() {
            true => Ok(()),
            false => self.insert(onset(at, Some(Side::Left)), opposite, known),
        }
    }

    fn insert(&mut self, onset: Onset, cause: Cause, known: &Assumptions) -> Result<()> {
        let (x, mut inside) = (
            Value::coordinate(),
            known.with_between(&Value::coordinate(), [&Value::zero(), &self.length]),
        );
        if onset.side == Some(Side::Right) {
            inside = inside.with_between(&x, [&onset.at, &self.length]);
        }
        let state = self.law.series(&[cause], &|_, rate| {
            calculus::integral(rate, X, &onset.at, &x, &inside)
        })?;
        self.parts.push((onset, state));
        Ok(())
    }

    /// In the report's signs, and for a displacement times the rigidity.
    fn terms(&self, field: Field, known: &Assumptions) -> Result<Vec<Term>> {
        let mut terms: Vec<Term> = Vec::new();
        for (onset, state) in self
            .parts
            .iter()
            .filter(|(_, state)| !state[field].is_zero())
        {
            let factor = if Law::FORCES.contains(&field) {
                Value::one()
            } else {
                self.rigidity.clone()
            };
            let value = self.signs.convert(field, factor * &state[field]);
            let distance = Value::coordinate()
                * Value::from(if onset.side == Some(Side::Left) {
                    -1
                } else {
                    1
                });
            let is_plain = !value.variables().any(|own| own != X && own.depends_on(X));
            let shifted = is_plain
                .then(|| value.substitute(X, &(distance + &onset.at), known))
                .transpose()?;
            let own: Vec<(Value, Option<u32>)> =
                match shifted.and_then(|own| own.coefficients_in(X)) {
                    Some(coefficients) => coefficients.into_iter().zip((0..).map(Some)).collect(),
                    None => vec![(value, None)],
                };
            for (coefficient, power) in own {
                // Where one load stops and the next starts, their terms partly cancel.
                let like = terms.iter_mut().find(|term| {
                    term.onset == *onset
                        && term.power == power
                        && term.coefficient.symbols() == coefficient.symbols()
                });
                match like {
                    Some(like) => like.coefficient = &like.coefficient + coefficient,
                    None => terms.push(Term {
                        onset: onset.clone(),
                        coefficient,
                        power,
                    }),
                }
            }
        }
        terms.retain(|term| !term.coefficient.is_zero());
        terms.sort_by_cached_key(|term| {
            term.onset
                .side
                .map_or(term.power.unwrap_or(u32::MAX), |_| u32::MAX)
        });
        Ok(terms)
    }

    /// What `field` is multiplied by.
    pub fn factor(&self, working: &Working, field: Field) -> Written {
        match Law::FORCES.contains(&field) {
            true => Written::integer(1),
            false => working.rigidity(&self.rigidity),
        }
    }

    /// Whether a term sets in along the member.
    pub fn has_brackets(&self) -> bool {
        self.parts.iter().any(|(onset, _)| onset.side.is_some())
    }

    /// `field` as a function of `x`. A bracket that the working's assumptions decide is opened.
    /// `write` gives each coefficient.
    pub fn along(
        &self,
        working: &Working,
        field: Field,
        write: &dyn Fn(&Value) -> Result<Written>,
    ) -> Result<Written> {
        let mut written =
            Written::sum(self.written(working, field, (&Value::coordinate(), None), write)?);
        written.formula = self.renamed(&written.formula);
        Ok(written)
    }

    /// The same with `position` in the place of `x`, on one `side` of it.
    pub fn at(
        &self,
        working: &Working,
        field: Field,
        (position, side): (&Value, Side),
        write: &dyn Fn(&Value) -> Result<Written>,
    ) -> Result<Written> {
        Ok(Written::sum(self.written(
            working,
            field,
            (position, Some(side)),
            write,
        )?))
    }

    /// The value of [`Self::at`].
    pub fn value_at(
        &self,
        working: &Working,
        field: Field,
        place: (&Value, Side),
    ) -> Result<Value> {
        let unwritten = |own: &Value| Ok(Written::new(Formula::Ellipsis, own.clone()));
        Ok(self.at(working, field, place, &unwritten)?.value)
    }

    /// `formula` with this series' letter for `x`.
    pub fn renamed(&self, formula: &Formula) -> Formula {
        formula.replaced(&|name| (name.as_str() == "x").then(|| self.coordinate.clone()))
    }

    fn written(
        &self,
        working: &Working,
        field: Field,
        (position, side): (&Value, Option<Side>),
        write: &dyn Fn(&Value) -> Result<Written>,
    ) -> Result<Vec<Written>> {
        let (known, mut all) = (&working.assumptions, Vec::new());
        for Term {
            onset,
            coefficient,
            power,
        } in self.terms(field, known)?
        {
            let distance = match onset.side {
                Some(Side::Left) => &onset.at - position,
                _ => position - &onset.at,
            };
            let switch = match onset.side {
                None => Value::one(),
                own if distance.is_zero() => i64::from(own == side).into(),
                Some(_) => functions::step(&distance, known)?,
            };
            let Some(power) = power.filter(|_| !switch.is_zero()) else {
                if !switch.is_zero() {
                    let there = side
                        .map(|side| one_sided(&coefficient, position, side, known))
                        .transpose()?;
                    all.push(write(&(there.unwrap_or(coefficient) * switch))?);
                }
                continue;
            };
            let mut base = working.written(&distance);
            if side.is_none() && !onset.at.is_zero() {
                let [x, at] = [position, &onset.at].map(|own| working.written(own));
                base = if onset.side == Some(Side::Left) {
                    at.plus(-x)
                } else {
                    x.plus(-at)
                };
            }
            let mut shape = base.pow(power);
            if !switch.is_one() {
                (shape.formula, shape.value) = (
                    Formula::Bracket(Box::new(base.formula), power),
                    shape.value * switch,
                );
            }
            let coefficient = write(&coefficient)?;
            // A value in the place of x stays apart from the coefficient, as a substitution.
            all.push(match side.is_some() && !coefficient.value.is_constant() {
                true => coefficient.times(&shape),
                false => coefficient.times_above(&shape),
            });
        }
        Ok(all)
    }
}
