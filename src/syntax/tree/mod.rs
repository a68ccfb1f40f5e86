//! What a file says, as it says it. Nothing here is resolved or checked beyond its form.

mod cases;
mod expr;
mod function;
mod imposition;
mod survey;
mod unit;
mod walk;

pub use cases::{CaseLine, Check, Combination, Compared, Loadings};
pub use expr::{
    Argument, Expr, ExprKind, Factor, Number, Operation, Side, Sign, Term, descendants,
};
pub use function::Function;
pub use imposition::Imposition;
pub use survey::holds_for;
pub use unit::{Dimension, Unit, UnitFactor};

use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Span};

/// A value and the place where it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

/// At least one problem, each with a name of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub problems: Vec<Problem>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    /// Letters, digits, underscores and hyphens. It may start with a digit.
    pub name: String,
    pub title: Option<String>,
    /// The `beam` or `frame` line; in a file without one, the first statement.
    pub header: Span,
    pub structure: Structure,
    /// The statements that beams and frames share, in the order of the file.
    pub statements: Vec<Spanned<Statement>>,
    pub loadings: Loadings,
    /// Readings that its author may not have meant.
    pub warnings: Vec<Diagnostic>,
}

/// The statements that describe the structure, in the order of the file.
#[derive(Clone, Debug, PartialEq)]
pub enum Structure {
    Beam(Vec<Spanned<BeamStatement>>),
    Frame(Vec<Spanned<FrameStatement>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum BeamStatement {
    Length(Expr),
    Spans(Vec<SpanGroup>),
    Stiffness {
        kind: Rigidity,
        value: Expr,
        range: Option<Spanned<Range>>,
    },
    Property {
        kind: Property,
        value: Expr,
        /// Where a point mass is. Its `range` can then only name spans, as for a force.
        at: Option<Expr>,
        range: Option<Spanned<Range>>,
    },
    /// The coefficient of thermal expansion.
    Expansion(Expr),
    Imposed {
        what: Imposition,
        /// Where a kink or an offset is. Its `range` can then only name spans, as for a force.
        at: Option<Expr>,
        range: Option<Spanned<Range>>,
    },
    Support {
        kind: SupportKind,
        name: Option<Spanned<Name>>,
        at: Expr,
        settles: Option<Expr>,
        rotates: Option<Expr>,
    },
    Spring {
        kind: SpringKind,
        name: Option<Spanned<Name>>,
        at: Expr,
        stiffness: Expr,
    },
    Release {
        kind: ReleaseKind,
        name: Option<Spanned<Name>>,
        at: Expr,
        /// That of a hinge which only gives.
        stiffness: Option<Expr>,
    },
    Point {
        force: Expr,
        direction: Bearing,
        at: Expr,
        /// `on span 2` or `on each span`; `at` is then measured from the span's left end.
        span: Option<Spanned<Range>>,
        patterned: bool,
    },
    Couple {
        moment: Expr,
        sense: Sense,
        at: Expr,
        /// `on span 2` or `on each span`; `at` is then measured from the span's left end.
        span: Option<Spanned<Range>>,
    },
    /// `uniform`, `linear` or `distributed`.
    Distributed {
        intensity: Intensity,
        direction: Bearing,
        range: Option<Spanned<Range>>,
        patterned: bool,
    },
    /// There is one spacing fewer than there are forces.
    Train {
        forces: Vec<Expr>,
        spacings: Vec<Expr>,
    },
}

/// One item of `spans`: `l`, or `4 of l`.
#[derive(Clone, Debug, PartialEq)]
pub struct SpanGroup {
    pub count: Option<Expr>,
    pub length: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Range {
    /// `from a to b`
    Between { from: Expr, to: Expr },
    /// `on span 2`
    OnSpan(Expr),
    /// `on each span`
    OnEachSpan,
    /// `from a to b` with one of the last two, measured from each span's left end.
    PartOfSpans {
        from: Expr,
        to: Expr,
        spans: Box<Spanned<Range>>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Intensity {
    Uniform(Expr),
    /// The intensities at the two ends of the range.
    Linear(Expr, Expr),
    /// A function of `x`.
    Varying(Expr),
}

/// What enters the law of a member besides its stiffness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Foundation,
    Compression,
    Tension,
    Mass,
}

impl Property {
    /// What a message calls its size.
    pub fn noun(self) -> &'static str {
        [
            "the modulus of a foundation",
            "a compression",
            "a tension",
            "a mass",
        ][self as usize]
    }
}

/// The deformation that a stiffness resists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rigidity {
    Flexural,
    Axial,
    Shear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SupportKind {
    Pin,
    Roller,
    Fixed,
    Guided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpringKind {
    Translational,
    Rotational,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReleaseKind {
    Hinge,
    Slider,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Vertical {
    #[default]
    Down,
    Up,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Down,
    Up,
    Left,
    Right,
}

/// Which way a load acts. On a beam it is `Global` or an `Angle`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bearing<T = Expr> {
    Global(Direction),
    /// Across the member, toward the right-hand side of the walk from its first node.
    Normal,
    /// From the member's first node to its second.
    Along,
    /// Counterclockwise from X.
    Angle(T),
}

/// What a roller of a frame rolls on.
#[derive(Clone, Debug, PartialEq)]
pub enum Surface {
    Level,
    Vertical,
    /// Counterclockwise from X.
    Angle(Expr),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    #[default]
    Clockwise,
    Counterclockwise,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FrameStatement {
    Node {
        name: Spanned<Name>,
        x: Expr,
        y: Expr,
    },
    Member {
        name: Spanned<Name>,
        from: Spanned<Name>,
        to: Spanned<Name>,
        is_bar: bool,
        stiffnesses: Vec<(Rigidity, Expr)>,
    },
    /// With no member, the default of all. So too for the next two.
    Stiffness {
        kind: Rigidity,
        value: Expr,
        member: Option<Spanned<Name>>,
    },
    Expansion {
        value: Expr,
        member: Option<Spanned<Name>>,
    },
    Property {
        kind: Property,
        value: Expr,
        member: Option<Spanned<Name>>,
        /// The position of a point mass on the member, the two ends of a range, or none.
        places: Vec<Expr>,
        /// Where a point mass is, if it is on no member.
        node: Option<Spanned<Name>>,
    },
    Imposed {
        what: Imposition,
        member: Option<Spanned<Name>>,
        /// The position of a kink or an offset, the two ends of a range, or none.
        places: Vec<Expr>,
    },
    Spring {
        kind: SpringKind,
        is_horizontal: bool,
        node: Spanned<Name>,
        stiffness: Expr,
    },
    Support {
        kind: SupportKind,
        surface: Surface,
        node: Spanned<Name>,
        settles: Option<Expr>,
        rotates: Option<Expr>,
    },
    /// `hinge K`, or with a member `hinge on BC at C`.
    Hinge {
        node: Spanned<Name>,
        member: Option<Spanned<Name>>,
        stiffness: Option<Expr>,
    },
    Point {
        force: Expr,
        direction: Bearing,
        place: Place,
    },
    Couple {
        moment: Expr,
        sense: Sense,
        place: Place,
    },
    Distributed {
        intensity: Intensity,
        direction: Bearing,
        member: Spanned<Name>,
        /// `from a to b`, measured from the member's first node.
        range: Option<(Expr, Expr)>,
        projected: bool,
    },
}

/// Where a force or a couple acts on a frame.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// `at B`
    Node(Spanned<Name>),
    /// `on BC at a`
    Member { member: Spanned<Name>, at: Expr },
}

/// A statement that beams and frames share.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// Chains are taken apart: `0 < a < b` is two inequalities.
    Assume(Vec<Inequality>),
    PositiveDeflection(Vertical),
    PositiveMoment(Bending),
    Method(Method),
    Theory(Theory),
    Let {
        name: Spanned<Name>,
        value: Expr,
    },
    Find(Find),
    /// `find reactions`
    FindReactions,
    Note(String),
    /// The significant digits that a page shows.
    Digits(u32),
    Relate {
        name: Spanned<Name>,
        caption: Option<String>,
        left: Expr,
        right: Expr,
        quantities: Vec<Spanned<Name>>,
        /// The two sides after `as`.
        form: Option<Box<(Expr, Expr)>>,
    },
    Table(Table),
    Given(Vec<Setting>),
    Units(Vec<Unit>),
    Expect(Expectation),
    Check(Check),
}

/// `lesser < greater` or `lesser <= greater`, whichever way round it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Inequality {
    pub lesser: Expr,
    pub greater: Expr,
    pub strict: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bending {
    Sagging,
    Hogging,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Statics,
    UnitLoad,
    Force,
    Maclaurin,
    Taylor { at: Expr },
    ThreeMoment,
    SlopeDeflection,
    MomentDistribution,
    FiniteSeries,
    Fourier,
    EquivalentSystem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theory {
    /// The axial forces act through the deflection.
    SecondOrder,
    Small,
    Large,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Find {
    pub name: Spanned<Name>,
    /// Whether the line states no name, so that `name` is `result_1` or the like.
    pub is_unnamed: bool,
    pub caption: Option<String>,
    pub value: Expr,
    /// What follows `as`.
    pub form: Option<Expr>,
    pub unit: Option<Unit>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub name: Spanned<Name>,
    pub caption: Option<String>,
    pub value: Expr,
    pub unit: Option<Unit>,
    /// One or two.
    pub axes: Vec<Axis>,
    pub style: Option<TableStyle>,
}

/// `x from 0 to l step l/12`
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub variable: Spanned<Name>,
    pub from: Expr,
    pub to: Expr,
    pub step: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableStyle {
    Fractions,
    Decimals { places: Option<u32> },
}

/// One item of `given`, or one `--set`.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub name: Spanned<Name>,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// `A = B`
    Equal { left: Expr, right: Expr },
    /// `A != B`
    Unequal { left: Expr, right: Expr },
    /// `A ~ 0.657 [within 1%]`
    Near {
        left: Expr,
        /// A number or a quantity, perhaps negated, unless `percent` is there.
        right: Expr,
        /// The 1 of `within 1%`.
        percent: Option<Spanned<Number>>,
    },
    /// `A < B`, or another inequality.
    Ordered(Compared),
    /// `NAME: A = B`
    Relation {
        name: Spanned<Name>,
        left: Expr,
        right: Expr,
    },
}
