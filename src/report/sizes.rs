//! The sizes in the statements of a structure: its loads, stiffnesses and imposed movements.

use crate::diagnostic::Span;
use crate::model::units::Kind;
use crate::notation::layout::Role;
use crate::syntax::tree::{
    BeamStatement, Expr, FrameStatement, Imposition, Intensity, Property, Rigidity, Spanned,
    SpringKind, Structure,
};

pub struct Size<E> {
    pub expr: E,
    pub sort: Sort,
    /// Of its statement.
    pub line: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    pub role: Role,
    pub kind: Kind,
    /// The letter that a book has for it.
    pub letter: &'static str,
}

impl Sort {
    const FORCE: Self = Self::new(Role::Load, Kind::FORCE, "P");
    const COUPLE: Self = Self::new(Role::Load, Kind::MOMENT, "C");
    const INTENSITY: Self = Self::new(Role::Load, Kind::INTENSITY, "w");
    const SETTLEMENT: Self = Self::new(Role::Movement, Kind::LENGTH, "Delta");
    const ROTATION: Self = Self::new(Role::Movement, Kind::Angle, "phi");
    const EXPANSION: Self = Self::new(Role::Movement, Kind::EXPANSION, "alpha");
    const SPRING: Self = Self::new(Role::Spring, Kind::INTENSITY, "k");
    const ROTATIONAL_SPRING: Self = Self::new(Role::Spring, Kind::MOMENT, "K");

    const fn new(role: Role, kind: Kind, letter: &'static str) -> Self {
        Self { role, kind, letter }
    }
}

/// In the order of the file.
pub fn of(structure: &Structure) -> Vec<Size<Expr>> {
    let mut copy = structure.clone();
    let all = of_mut(&mut copy).into_iter();
    let all = all.map(|Size { expr, sort, line }| Size {
        expr: expr.clone(),
        sort,
        line,
    });
    all.collect()
}

pub fn of_mut(structure: &mut Structure) -> Vec<Size<&mut Expr>> {
    fn gather<T>(
        lines: &mut [Spanned<T>],
        of_line: fn(&mut T) -> Vec<(&mut Expr, Sort)>,
    ) -> Vec<Size<&mut Expr>> {
        let all = lines.iter_mut().flat_map(|Spanned { value, span }| {
            let (own, line) = (of_line(value).into_iter(), *span);
            own.map(move |(expr, sort)| Size { expr, sort, line })
        });
        all.collect()
    }
    match structure {
        Structure::Beam(lines) => gather(lines, of_beam),
        Structure::Frame(lines) => gather(lines, of_frame),
    }
}

fn of_beam(statement: &mut BeamStatement) -> Vec<(&mut Expr, Sort)> {
    match statement {
        BeamStatement::Stiffness { kind, value, .. } => vec![(value, rigidity(*kind))],
        BeamStatement::Property { kind, value, .. } => property(*kind, value),
        BeamStatement::Expansion(value) => vec![(value, Sort::EXPANSION)],
        BeamStatement::Imposed { what, .. } => imposed(what),
        BeamStatement::Support {
            settles, rotates, ..
        } => movements(settles, rotates),
        BeamStatement::Spring {
            kind, stiffness, ..
        } => vec![(stiffness, spring(*kind))],
        BeamStatement::Release {
            stiffness: Some(own),
            ..
        } => vec![(own, Sort::ROTATIONAL_SPRING)],
        BeamStatement::Point { force, .. } => vec![(force, Sort::FORCE)],
        BeamStatement::Couple { moment, .. } => vec![(moment, Sort::COUPLE)],
        BeamStatement::Distributed { intensity, .. } => intensities(intensity),
        _ => Vec::new(),
    }
}

fn of_frame(statement: &mut FrameStatement) -> Vec<(&mut Expr, Sort)> {
    match statement {
        FrameStatement::Member { stiffnesses, .. } => (stiffnesses.iter_mut())
            .map(|(kind, value)| (value, rigidity(*kind)))
            .collect(),
        FrameStatement::Stiffness { kind, value, .. } => vec![(value, rigidity(*kind))],
        FrameStatement::Property { kind, value, .. } => property(*kind, value),
        FrameStatement::Expansion { value, .. } => vec![(value, Sort::EXPANSION)],
        FrameStatement::Imposed { what, .. } => imposed(what),
        FrameStatement::Support {
            settles, rotates, ..
        } => movements(settles, rotates),
        FrameStatement::Spring {
            kind, stiffness, ..
        } => vec![(stiffness, spring(*kind))],
        FrameStatement::Hinge {
            stiffness: Some(own),
            ..
        } => vec![(own, Sort::ROTATIONAL_SPRING)],
        FrameStatement::Point { force, .. } => vec![(force, Sort::FORCE)],
        FrameStatement::Couple { moment, .. } => vec![(moment, Sort::COUPLE)],
        FrameStatement::Distributed { intensity, .. } => intensities(intensity),
        _ => Vec::new(),
    }
}

fn rigidity(kind: Rigidity) -> Sort {
    let letter = match kind {
        Rigidity::Flexural => "EI",
        Rigidity::Axial => "EA",
        Rigidity::Shear => "GA",
    };
    Sort::new(Role::Rigidity, kind.into(), letter)
}

/// A thrust counts as a stiffness, since its effects do not add up as those of loads do.
fn property(kind: Property, value: &mut Expr) -> Vec<(&mut Expr, Sort)> {
    match kind {
        Property::Foundation => vec![(value, Sort::new(Role::Spring, Kind::PRESSURE, "k"))],
        Property::Compression | Property::Tension => {
            vec![(value, Sort::new(Role::Spring, Kind::FORCE, "N"))]
        }
        Property::Mass => Vec::new(),
    }
}

fn imposed(what: &mut Imposition) -> Vec<(&mut Expr, Sort)> {
    let kind = Kind::from(&*what);
    let sort = |letter| Sort::new(Role::Movement, kind, letter);
    match what {
        Imposition::Temperature(rise) => vec![(rise, sort("T"))],
        Imposition::Gradient { top, bottom, depth } => {
            let section = Sort::new(Role::Rigidity, Kind::LENGTH, "h");
            vec![(top, sort("T")), (bottom, sort("T")), (depth, section)]
        }
        Imposition::Curvature(size) => vec![(size, sort("kappa"))],
        Imposition::Misfit(size) | Imposition::Offset(size) => vec![(size, Sort::SETTLEMENT)],
        Imposition::Kink(size) => vec![(size, Sort::ROTATION)],
    }
}

fn spring(kind: SpringKind) -> Sort {
    match kind {
        SpringKind::Translational => Sort::SPRING,
        SpringKind::Rotational => Sort::ROTATIONAL_SPRING,
    }
}

fn movements<'a>(
    settles: &'a mut Option<Expr>,
    rotates: &'a mut Option<Expr>,
) -> Vec<(&'a mut Expr, Sort)> {
    let both = [(settles, Sort::SETTLEMENT), (rotates, Sort::ROTATION)].into_iter();
    (both.filter_map(|(own, sort)| Some((own.as_mut()?, sort)))).collect()
}

fn intensities(intensity: &mut Intensity) -> Vec<(&mut Expr, Sort)> {
    match intensity {
        Intensity::Uniform(own) | Intensity::Varying(own) => vec![(own, Sort::INTENSITY)],
        Intensity::Linear(first, last) => vec![(first, Sort::INTENSITY), (last, Sort::INTENSITY)],
    }
}
