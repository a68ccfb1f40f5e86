//! The functions of the language. A new one takes one line of the table.

macro_rules! functions {
    ($($function:ident => $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Function {
            $($function,)*
            /// A load that is any function, such as `q(x)`. Its name is the first argument.
            GeneralLoad,
        }

        impl Function {
            pub const ALL: &[Self] = &[$(Self::$function,)*];

            /// The name that a file calls it by.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$function => $name,)*
                    Self::GeneralLoad => "q",
                }
            }
        }
    };
}

functions! {
    Sqrt => "sqrt",
    Ln => "ln",
    Exp => "exp",
    Sin => "sin",
    Cos => "cos",
    Tan => "tan",
    Sinh => "sinh",
    Cosh => "cosh",
    Tanh => "tanh",
    Atan => "atan",
    Abs => "abs",
    EllipticK => "elliptic_k",
    EllipticE => "elliptic_e",
    EllipticF => "elliptic_f",
    Root => "root",
    Deflection => "deflection",
    Slope => "slope",
    Moment => "moment",
    Shear => "shear",
    Reaction => "reaction",
    ReactionMoment => "reaction_moment",
    SupportMoment => "support_moment",
    Diff => "diff",
    Integrate => "integrate",
    Subs => "subs",
    Series => "series",
    Limit => "limit",
    Solve => "solve",
    Max => "max",
    Min => "min",
    Argmax => "argmax",
    Argmin => "argmin",
    Zero => "zero",
    EnvelopeMax => "envelope_max",
    EnvelopeMin => "envelope_min",
    FiniteTerm => "finite_term",
    FiniteWeight => "finite_weight",
    Fourier => "fourier",
    FourierSum => "fourier_sum",
    Harmonic => "harmonic",
    EquivalentMoment => "equivalent_moment",
    EquivalentShear => "equivalent_shear",
    EquivalentLoad => "equivalent_load",
    EquivalentForce => "equivalent_force",
    EquivalentCouple => "equivalent_couple",
    Shortening => "shortening",
    PseudolinearMoment => "pseudolinear_moment",
    EndMoment => "end_moment",
    Axial => "axial",
    Rotation => "rotation",
    Sway => "sway",
    ReactionHorizontal => "reaction_horizontal",
    Critical => "critical",
    Buckled => "buckled",
    Frequency => "frequency",
    Mode => "mode",
}

impl Function {
    /// The function of that name, in any case.
    pub fn named(word: &str) -> Option<Self> {
        let is_named = |function: &Self| function.name().eq_ignore_ascii_case(word);
        match word {
            "arctan" => Some(Self::Atan),
            _ => Self::ALL.iter().copied().find(is_named),
        }
    }

    /// Whether it asks for a critical load, a frequency or the shape of one.
    pub fn is_of_a_mode(self) -> bool {
        use Function::*;
        matches!(self, Critical | Buckled | Frequency | Mode)
    }

    /// Whether it works on values alone, and asks nothing of the structure.
    pub fn is_mathematical(self) -> bool {
        use Function::*;
        matches!(
            self,
            Sqrt | Ln
                | Exp
                | Sin
                | Cos
                | Tan
                | Sinh
                | Cosh
                | Tanh
                | Atan
                | Abs
                | EllipticK
                | EllipticE
                | EllipticF
                | Root
        ) || matches!(
            self,
            Diff | Integrate | Subs | Series | Limit | Solve | Max | Min | Argmax | Argmin | Zero
        )
    }

    /// Whether, in a frame, it takes a member and a place on it, or a node.
    pub(in crate::syntax) fn takes_parts(self) -> bool {
        use Function::*;
        matches!(
            self,
            Deflection | Slope | Moment | Shear | EndMoment | Axial | Rotation | Sway
        ) || matches!(self, Reaction | ReactionMoment | ReactionHorizontal)
    }

    /// Whether `2,5` can be two of its arguments, and so need not be a decimal comma.
    pub(in crate::syntax) fn takes_adjacent_numbers(self) -> bool {
        use Function::*;
        !matches!(
            self,
            Sqrt | Ln
                | Exp
                | Sin
                | Cos
                | Tan
                | Sinh
                | Cosh
                | Tanh
                | Atan
                | Abs
                | Deflection
                | Slope
                | Moment
                | Shear
                | Reaction
                | ReactionMoment
                | Shortening
        )
    }
}
