//! Dimensions that no place demands, but that custom gives: `E` in a stiffness is a modulus, and
//! what stands in a cosine is an angle.

use crate::model::implied::Implied;
use std::collections::{BTreeMap, BTreeSet};

use super::bare::{has_pi, is_bare};
use super::statements::demands;
use super::{Evidence, Inference, Measure};
use crate::algebra::name::Name;
use crate::model::evaluate::{is_coordinate, names};
use crate::model::reader::DEFAULT_RIGIDITY;
use crate::model::units::Kind;
use crate::syntax::tree::{
    self, Argument, Expr, ExprKind, Function, Operation, Rigidity, Setting, Statement, descendants,
};

/// What each name from `given`, `let` or a setting stands for.
pub struct Definitions<'a>(BTreeMap<&'a Name, &'a Expr>);

impl<'a> Definitions<'a> {
    pub fn of(problem: &'a tree::Problem, settings: &[&'a Setting]) -> Self {
        let lets = problem
            .statements
            .iter()
            .filter_map(|line| match &line.value {
                Statement::Let { name, value } => Some((&name.value, value)),
                _ => None,
            });
        let given = problem.given().chain(settings.iter().copied());
        Self(
            lets.chain(given.map(|own| (&own.name.value, &own.value)))
                .collect(),
        )
    }

    /// The expressions that make up the structure's quantities of the `wanted` kinds, through
    /// definitions at any depth.
    pub fn behind(
        &self,
        problem: &'a tree::Problem,
        wanted: impl Fn(Kind) -> bool,
    ) -> Vec<&'a Expr> {
        let default = (self.0.get(&Name::new(DEFAULT_RIGIDITY))).map(|own| (*own, Kind::RIGIDITY));
        let all = demands(&problem.structure).into_iter().chain(default);
        self.through(all.filter(|own| wanted(own.1)).map(|own| own.0).collect())
    }

    /// The same for the axial and the shear stiffnesses.
    fn behind_areas(&self, problem: &'a tree::Problem) -> Vec<&'a Expr> {
        let stated = problem.structure.rigidities().into_iter();
        let stated = stated
            .filter(|(kind, _)| *kind != Rigidity::Flexural)
            .map(|own| own.1);
        self.through(
            stated
                .chain(self.0.get(&Implied::Axial.name()).copied())
                .collect(),
        )
    }

    fn through(&self, mut pending: Vec<&'a Expr>) -> Vec<&'a Expr> {
        let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
        while let Some(expr) = pending.pop() {
            let unseen = names(expr).filter(|(name, _)| seen.insert(*name));
            pending.extend(unseen.filter_map(|(name, _)| self.0.get(name)));
            found.push(expr);
        }
        found
    }
}

impl Inference<'_> {
    /// Finds the angles that a listed unit of angle applies to, beyond those that a place demands.
    pub(super) fn presume_angles(&mut self, problem: &tree::Problem, definitions: &Definitions) {
        let Some(unit) = self.units.listed(Kind::Angle) else {
            return;
        };
        let demands = demands(&problem.structure);
        let rotations = demands.iter().filter(|(_, kind)| *kind == Kind::Angle);
        let mut pending: Vec<&Expr> = rotations.map(|(expr, _)| *expr).collect();
        // Nobody takes the cosine of milliradians.
        if unit.pi_power != 0 {
            let all = (demands.iter().map(|(expr, _)| *expr))
                .chain(problem.statement_expressions())
                .chain(definitions.0.values().copied());
            for argument in all.flat_map(descendants).filter_map(trigonometric_argument) {
                let measure = Measure {
                    angle: Some(Evidence::Presumed),
                    ..Kind::PURE.into()
                };
                let numbers = angles_in(argument).into_iter().filter(|own| is_bare(own));
                numbers.for_each(|number| self.note_bare(number, &measure));
                pending.push(argument);
            }
        }
        while let Some(expr) = pending.pop() {
            for angle in angles_in(expr) {
                if let ExprKind::Name(name) = &angle.kind
                    && self.angle_names.insert(name.clone())
                {
                    pending.extend(definitions.0.get(name));
                }
            }
        }
    }

    /// A stiffness fixes only the product of its factors. The customary letters tell them apart.
    pub(super) fn presume_sections(&mut self, problem: &tree::Problem, definitions: &Definitions) {
        let are_stated = self.units.are_stated() == [true; 2];
        let is_open = |own: &Self, measure: &Measure| own.kind(measure).is_none();
        let open: Vec<bool> = self
            .bare
            .iter()
            .map(|own| is_open(self, &own.measure))
            .collect();
        let stiffnesses = definitions.behind(problem, |kind| kind == Kind::RIGIDITY);
        let of_bending = stiffnesses
            .into_iter()
            .flat_map(names)
            .filter_map(|(name, _)| match name.as_str().as_bytes() {
                [b'E', b'I' | b'J', ..] => None,
                [b'E', ..] => Some((name, Kind::PRESSURE)),
                [b'I' | b'J', ..] => Some((name, Kind::SECOND_MOMENT)),
                _ => None,
            });
        let of_areas = definitions
            .behind_areas(problem)
            .into_iter()
            .flat_map(names);
        let moduli = of_areas.filter_map(|(name, _)| match name.as_str().as_bytes() {
            [b'E' | b'G', b'A' | b'I', ..] => None,
            [b'E' | b'G', ..] => Some((name, Kind::PRESSURE)),
            _ => None,
        });
        for (name, kind) in of_bending.chain(moduli).collect::<BTreeMap<_, _>>() {
            if let Some(own) = self.names.get(name).filter(|own| is_open(self, own))
                && (are_stated || self.units.listed(kind).is_some())
            {
                let _ = self
                    .system
                    .equate(&own.form.clone(), &kind.dimension().into());
            }
        }
        for (index, was_open) in open.into_iter().enumerate() {
            if was_open && !is_open(self, &self.bare[index].measure) {
                self.bare[index].evidence = Evidence::Presumed;
            }
        }
        // Whatever its dimension says, a load is seldom made of a modulus or a stress.
        let loads = definitions.behind(problem, |kind| kind != Kind::RIGIDITY);
        for index in 0..self.bare.len() {
            let span = self.bare[index].expr.span;
            if self.kind(&self.bare[index].measure) == Some(Kind::PRESSURE)
                && loads.iter().any(|load| load.span.contains(span))
            {
                self.bare[index].evidence = Evidence::Presumed;
            }
        }
    }
}

fn trigonometric_argument(expr: &Expr) -> Option<&Expr> {
    let ExprKind::Call {
        function,
        arguments,
    } = &expr.kind
    else {
        return None;
    };
    match (function.value, &arguments[..]) {
        (Function::Sin | Function::Cos | Function::Tan, [Argument::Value(only)]) => Some(only),
        _ => None,
    }
}

/// The names and bare numbers that are angles if `angle` is one: all three of `90 - t + 2*s`.
/// With `pi` or `x` in it, it is in radians as it stands.
fn angles_in(angle: &Expr) -> Vec<&Expr> {
    if has_pi(angle) || names(angle).any(|(name, _)| is_coordinate(name)) {
        return Vec::new();
    }
    match &angle.kind {
        ExprKind::Negate(inner) => angles_in(inner),
        ExprKind::Sum(terms) => terms.iter().flat_map(|own| angles_in(&own.value)).collect(),
        ExprKind::Product(factors) if !is_bare(angle) => {
            let others: Vec<_> = factors.iter().filter(|own| !is_bare(&own.value)).collect();
            match others[..] {
                [only] if only.operation == Operation::Multiply => angles_in(&only.value),
                _ => Vec::new(),
            }
        }
        _ => vec![angle],
    }
}
