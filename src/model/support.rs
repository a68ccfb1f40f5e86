//! What holds a node of a beam or a frame, and what a member does not pass on at one.

use super::Vector;
use std::ops::Index;

use super::reader::Reader;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::tree::{Direction, Expr, Function, Spanned, SupportKind};

/// How each displacement of a node is restrained. By default, none is.
#[derive(Clone, Debug, Default)]
pub struct Support {
    /// The rigid support that the file puts here, if any.
    pub rigid: Option<Spanned<SupportKind>>,
    /// Rightward.
    pub horizontal: Restraint,
    /// Downward.
    pub vertical: Restraint,
    /// Clockwise.
    pub rotation: Restraint,
    /// What a roller rolls on, unless that is level.
    pub surface: Option<Surface>,
}

#[derive(Clone, Debug)]
pub enum Surface {
    /// The roller holds the node horizontally.
    Vertical,
    /// It holds neither axis, but the direction `into` the surface.
    Inclined {
        /// Counterclockwise from X.
        angle: Value,
        into: Vector,
        restraint: Restraint,
        /// How far the surface goes down.
        settlement: Value,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Restraint {
    #[default]
    Free,
    /// Held at this displacement.
    Held(Value),
    /// A spring of this stiffness.
    Spring(Value),
}

/// One of the displacements of a node, and the reaction that goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    Vertical,
    Horizontal,
    Rotation,
}

/// The statements that free a section of a member from what is beside it.
#[derive(Clone, Debug, Default)]
pub struct Release {
    /// It passes on no moment.
    pub hinge: Option<Span>,
    /// It passes on no shear.
    pub slider: Option<Span>,
    /// It passes on the moment through a rotational spring of this stiffness.
    pub spring: Option<Spanned<Value>>,
}

impl Support {
    /// A support that does not give. A roller moves horizontally, and a guide vertically.
    pub fn rigid(kind: SupportKind, span: Span) -> Self {
        let held_unless = |free: &[SupportKind]| match free.contains(&kind) {
            true => Restraint::Free,
            false => Restraint::Held(Value::zero()),
        };
        Self {
            rigid: Some(Spanned { value: kind, span }),
            horizontal: held_unless(&[SupportKind::Roller]),
            vertical: held_unless(&[SupportKind::Guided]),
            rotation: held_unless(&[SupportKind::Pin, SupportKind::Roller]),
            surface: None,
        }
    }

    /// The same with the displacements that its statement imposes.
    pub(super) fn read(
        kind: SupportKind,
        [settles, rotates]: [&Option<Expr>; 2],
        span: Span,
        reader: &mut Reader<'_>,
    ) -> Result<Self> {
        let mut support = Self::rigid(kind, span);
        let imposed = [
            (
                settles,
                &mut support.vertical,
                ["a settlement", "deflection", "settle"],
            ),
            (
                rotates,
                &mut support.rotation,
                ["a rotation", "rotation", "rotate"],
            ),
        ];
        for (expr, restraint, [noun, displacement, verb]) in imposed {
            let Some(expr) = expr else { continue };
            if restraint.is_free() {
                let message =
                    format!("this support does not hold the {displacement}, so it cannot {verb}");
                return Err(Diagnostic::at(expr.span, message)
                    .hint(format!("write `fixed`, or leave out `{verb}s`")));
            }
            *restraint = Restraint::Held(reader.constant(expr, noun)? * reader.factor_at(span));
        }
        Ok(support)
    }

    /// Adds the movements of `other`, and says whether it has: a case may state a support again, to
    /// move it.
    pub(super) fn takes_movements_of(&mut self, other: &Self, reader: &Reader<'_>) -> bool {
        let mut spans = self.span().into_iter().chain(other.span());
        if self.kind() != other.kind() || spans.all(|own| reader.cases.of_statement(own).is_none())
        {
            return false;
        }
        match (&mut self.surface, &other.surface) {
            (None, None) | (Some(Surface::Vertical), Some(Surface::Vertical)) => {}
            (
                Some(Surface::Inclined {
                    into,
                    restraint,
                    settlement,
                    ..
                }),
                Some(Surface::Inclined { into: same, .. }),
            ) if into == same => {
                *settlement = other.settlement().into_iter().chain([&*settlement]).sum();
                *restraint = Restraint::Held(-&into.up * &*settlement);
            }
            _ => return false,
        }
        let pairs = [
            (&mut self.vertical, &other.vertical),
            (&mut self.rotation, &other.rotation),
        ];
        for pair in pairs {
            if let (Restraint::Held(own), Restraint::Held(more)) = pair {
                *own = &*own + more;
            }
        }
        true
    }

    /// This roller on a surface that runs `along` a unit vector at that `angle`.
    pub(super) fn on_surface(mut self, angle: Value, along: &Vector) -> Self {
        if along.up.is_zero() {
            return self;
        }
        let settlement = self.vertical.held().cloned().unwrap_or_else(Value::zero);
        self.vertical = Restraint::Free;
        self.surface = Some(match along.right.is_zero() {
            true => {
                self.horizontal = Restraint::Held(Value::zero());
                Surface::Vertical
            }
            false => Surface::Inclined {
                angle,
                into: along.turned(),
                restraint: Restraint::Held(&settlement * &along.right),
                settlement,
            },
        });
        self
    }

    /// The direction in which an inclined roller holds, and how.
    pub fn incline(&self) -> Option<(Vector, &Restraint)> {
        match &self.surface {
            Some(Surface::Inclined {
                into, restraint, ..
            }) => Some((into.clone(), restraint)),
            _ => None,
        }
    }

    /// Each direction in which it resists a translation, and how.
    pub fn translations(&self) -> impl Iterator<Item = (Vector, &Restraint)> {
        let axes = [
            (Direction::Right, &self.horizontal),
            (Direction::Down, &self.vertical),
        ];
        let axes = axes
            .into_iter()
            .filter(|(_, restraint)| !restraint.is_free());
        axes.map(|(way, restraint)| (Vector::unit(way), restraint))
            .chain(self.incline())
    }

    /// How far it goes down, unless that is zero.
    pub fn settlement(&self) -> Option<&Value> {
        match &self.surface {
            Some(Surface::Inclined { settlement, .. }) => {
                Some(settlement).filter(|own| !own.is_zero())
            }
            _ => self.vertical.imposed(),
        }
    }

    pub fn kind(&self) -> Option<SupportKind> {
        self.rigid.as_ref().map(|stated| stated.value)
    }

    pub fn span(&self) -> Option<Span> {
        self.rigid.as_ref().map(|stated| stated.span)
    }

    /// The components in which it has a reaction.
    pub fn components(&self) -> impl Iterator<Item = Component> {
        let is_inclined = matches!(self.surface, Some(Surface::Inclined { .. }));
        (Component::ALL.into_iter())
            .filter(move |&own| !self[own].is_free() || is_inclined && own != Component::Rotation)
    }

    pub fn is_free(&self) -> bool {
        self.components().next().is_none()
    }
}

impl Index<Component> for Support {
    type Output = Restraint;

    fn index(&self, component: Component) -> &Restraint {
        [&self.vertical, &self.horizontal, &self.rotation][component as usize]
    }
}

impl Restraint {
    /// The displacement at which it holds rigidly.
    pub fn held(&self) -> Option<&Value> {
        match self {
            Self::Held(imposed) => Some(imposed),
            _ => None,
        }
    }

    /// The same, unless that is zero.
    pub fn imposed(&self) -> Option<&Value> {
        self.held().filter(|imposed| !imposed.is_zero())
    }

    pub fn spring(&self) -> Option<&Value> {
        match self {
            Self::Spring(stiffness) => Some(stiffness),
            _ => None,
        }
    }

    /// Adds a spring, unless the displacement is held already.
    pub(super) fn add_spring(&mut self, stiffness: Value) -> Option<()> {
        *self = Self::Spring(match self {
            Self::Free => stiffness,
            Self::Spring(other) => stiffness + &*other,
            Self::Held(_) => return None,
        });
        Some(())
    }

    pub fn is_free(&self) -> bool {
        *self == Self::Free
    }
}

impl Component {
    pub const ALL: [Self; 3] = [Self::Vertical, Self::Horizontal, Self::Rotation];

    /// The letter of its reaction.
    pub fn letter(self) -> &'static str {
        ["R", "H", "M"][self as usize]
    }

    /// The function that asks for its reaction.
    pub fn function(self) -> Function {
        [
            Function::Reaction,
            Function::ReactionHorizontal,
            Function::ReactionMoment,
        ][self as usize]
    }
}

impl Release {
    pub fn has_hinge(&self) -> bool {
        self.hinge.is_some()
    }

    pub fn has_slider(&self) -> bool {
        self.slider.is_some()
    }

    pub fn is_any(&self) -> bool {
        self.has_hinge() || self.has_slider()
    }

    /// The rotation that a unit moment gives its spring. Without one, that is zero.
    pub fn flexibility(&self) -> Result<Value> {
        Ok(match &self.spring {
            Some(stiffness) => stiffness.value.recip()?,
            None => Value::zero(),
        })
    }
}
