//! The word that starts a statement: its spellings, its grammar rule and its form.

use crate::syntax::grammar::{Rule, is_dash, is_space};
use crate::syntax::spelling::nearest;
use crate::syntax::tree::{Property, ReleaseKind, Rigidity, SpringKind, SupportKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Beam,
    Frame,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Header(Kind),
    Structure(Part),
    Question(Question),
    Case,
    Combination,
}

/// What a statement adds to the structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Length,
    Spans,
    Node,
    Member,
    Bar,
    Stiffness(Rigidity),
    Expansion,
    Temperature,
    Curvature,
    Misfit,
    Kink,
    Offset,
    Property(Property),
    Support(SupportKind),
    Spring(SpringKind),
    Release(ReleaseKind),
    Point,
    Couple,
    Uniform,
    Linear,
    Distributed,
    Train,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Assume,
    Positive,
    Method,
    Theory,
    Let,
    Find,
    Relate,
    Table,
    Given,
    Units,
    Expect,
    Check,
    Note,
    Digits,
}

/// Starts a frame whose members are all bars.
pub const TRUSS: &str = "truss";

/// Each keyword with its spellings, the usual one first.
#[rustfmt::skip]
pub const KEYWORDS: &[(Keyword, &[&str])] = {
    use Keyword::{Header, Question as Asks, Structure};
    &[
        (Header(Kind::Beam), &["beam"]),
        (Header(Kind::Frame), &["frame", TRUSS]),
        (Structure(Part::Length), &["length"]),
        (Structure(Part::Spans), &["spans"]),
        (Structure(Part::Node), &["node", "joint"]),
        (Structure(Part::Member), &["member", "element"]),
        (Structure(Part::Bar), &["bar"]),
        (Structure(Part::Stiffness(Rigidity::Flexural)), &["stiffness", "rigidity"]),
        (Structure(Part::Stiffness(Rigidity::Axial)), &["axial stiffness", "axial rigidity"]),
        (Structure(Part::Stiffness(Rigidity::Shear)), &["shear stiffness", "shear rigidity"]),
        (Structure(Part::Expansion), &["expansion"]),
        (Structure(Part::Temperature), &["temperature"]),
        (Structure(Part::Curvature), &["curvature"]),
        (Structure(Part::Misfit), &["misfit"]),
        (Structure(Part::Kink), &["kink"]),
        (Structure(Part::Offset), &["offset"]),
        (Structure(Part::Property(Property::Foundation)), &["foundation"]),
        (Structure(Part::Property(Property::Compression)), &["compression"]),
        (Structure(Part::Property(Property::Tension)), &["tension"]),
        (Structure(Part::Property(Property::Mass)), &["mass"]),
        (Structure(Part::Support(SupportKind::Pin)), &["pin", "pinned"]),
        (Structure(Part::Support(SupportKind::Roller)), &["roller"]),
        (Structure(Part::Support(SupportKind::Fixed)), &["fixed", "clamped", "clamp", "built in", "encastre", "encastré"]),
        (Structure(Part::Support(SupportKind::Guided)), &["guided", "guide"]),
        (Structure(Part::Spring(SpringKind::Translational)), &["spring"]),
        (Structure(Part::Spring(SpringKind::Rotational)), &["rotational spring"]),
        (Structure(Part::Release(ReleaseKind::Hinge)), &["hinge", "internal hinge"]),
        (Structure(Part::Release(ReleaseKind::Slider)), &["slider"]),
        (Structure(Part::Point), &["point", "force", "concentrated", "point load"]),
        (Structure(Part::Couple), &["couple", "moment"]),
        (Structure(Part::Uniform), &["uniform", "udl", "uniformly distributed"]),
        (Structure(Part::Linear), &["linear", "triangular", "trapezoidal", "uvl"]),
        (Structure(Part::Distributed), &["distributed"]),
        (Structure(Part::Train), &["train"]),
        (Asks(Question::Assume), &["assume"]),
        (Asks(Question::Positive), &["positive"]),
        (Asks(Question::Method), &["method"]),
        (Asks(Question::Theory), &["theory"]),
        (Asks(Question::Let), &["let"]),
        (Asks(Question::Find), &["find"]),
        (Asks(Question::Relate), &["relate"]),
        (Asks(Question::Table), &["table"]),
        (Asks(Question::Given), &["given"]),
        (Asks(Question::Units), &["units", "unit"]),
        (Asks(Question::Expect), &["expect"]),
        (Asks(Question::Check), &["check"]),
        (Keyword::Case, &["case", "load case", "loadcase"]),
        (Keyword::Combination, &["combination", "load combination", "combo"]),
        (Asks(Question::Note), &["note"]),
        (Asks(Question::Digits), &["digits"]),
    ]
};

/// How a statement goes on after its keyword: the rule, and the same as users are shown it.
#[derive(Clone, Copy)]
pub struct Form {
    pub rule: Rule,
    pub keyword: &'static str,
    pattern: &'static str,
}

impl Form {
    pub fn hint(self) -> String {
        format!("the form is `{} {}`", self.keyword, self.pattern)
    }

    /// Each of the alternatives that the hint offers.
    pub fn each(self) -> Vec<String> {
        let whole = format!("{} {}", self.keyword, self.pattern);
        whole.split('`').step_by(2).map(str::to_owned).collect()
    }
}

/// In lower case, with one space wherever words are joined by hyphens, underscores or spaces.
pub fn plain_words(text: &str) -> String {
    let joins = |character| is_space(character) || is_dash(character) || character == '_';
    let words: Vec<&str> = text.split(joins).filter(|word| !word.is_empty()).collect();
    words.join(" ").to_lowercase()
}

impl Kind {
    pub fn other(self) -> Self {
        match self {
            Self::Beam => Self::Frame,
            Self::Frame => Self::Beam,
        }
    }

    pub fn name(self) -> &'static str {
        Keyword::Header(self).spelling()
    }
}

impl Keyword {
    pub fn named(word: &str) -> Option<Self> {
        let word = plain_words(word);
        let entry = KEYWORDS
            .iter()
            .find(|(_, spellings)| spellings.contains(&word.as_str()));
        entry.map(|&(keyword, _)| keyword)
    }

    /// The keyword that `word` most likely misspells.
    pub fn nearest(word: &str) -> Option<Self> {
        let spellings = KEYWORDS
            .iter()
            .flat_map(|(_, spellings)| spellings.iter().copied());
        Self::named(nearest(&plain_words(word), spellings)?)
    }

    pub fn spelling(self) -> &'static str {
        let entry = KEYWORDS.iter().find(|(keyword, _)| *keyword == self);
        entry.expect("every keyword is in the table").1[0]
    }

    /// `None` if a structure of that kind has no such statement.
    pub fn form(self, kind: Kind) -> Option<Form> {
        let (rule, pattern) = match (self, kind) {
            (Self::Header(_), _) => (Rule::header, "NAME [\"Title\"]"),
            (Self::Structure(part), Kind::Beam) => part.in_beam()?,
            (Self::Structure(part), Kind::Frame) => part.in_frame()?,
            (Self::Question(question), _) => question.form(),
            (Self::Case, _) => (Rule::case_opening, "NAME [\"Title\"]: LOAD"),
            (Self::Combination, _) => (Rule::combination, "NAME [\"Title\"] = 1.35 G + 1.5 Q"),
        };
        Some(Form {
            rule,
            keyword: self.spelling(),
            pattern,
        })
    }
}

#[rustfmt::skip]
impl Part {
    fn in_beam(self) -> Option<(Rule, &'static str)> {
        Some(match self {
            Self::Length => (Rule::lone_value, "L"),
            Self::Spans => (Rule::spans, "[COUNT of] LENGTH, …"),
            Self::Stiffness(Rigidity::Flexural) => (Rule::beam_section, "EI [from a to b] [on span N]"),
            Self::Stiffness(Rigidity::Axial) => (Rule::beam_section, "EA [from a to b] [on span N]"),
            Self::Stiffness(Rigidity::Shear) => (Rule::beam_section, "GA [from a to b] [on span N]"),
            Self::Expansion => (Rule::lone_value, "alpha"),
            Self::Temperature => (Rule::beam_heat, "T [from a to b] [on span N]` or `temperature T_top, T_bottom depth h"),
            Self::Curvature => (Rule::beam_section, "kappa [from a to b] [on span N]"),
            Self::Misfit => (Rule::beam_section, "d [from a to b] [on span N]"),
            Self::Kink => (Rule::beam_jump, "theta at POSITION"),
            Self::Offset => (Rule::beam_jump, "d at POSITION"),
            Self::Property(Property::Foundation) => (Rule::beam_section, "k [from a to b] [on span N]"),
            Self::Property(Property::Mass) => (Rule::beam_mass, "m [from a to b] [on span N]` or `mass M at POSITION"),
            Self::Property(_) => (Rule::beam_section, "P [from a to b] [on span N]"),
            Self::Support(_) => (Rule::beam_support, "[NAME] at POSITION [settles d] [rotates theta]"),
            Self::Spring(_) => (Rule::beam_spring, "[NAME] at POSITION stiffness k"),
            Self::Release(ReleaseKind::Hinge) => (Rule::beam_release, "[NAME] at POSITION [stiffness k]"),
            Self::Release(_) => (Rule::beam_release, "[NAME] at POSITION"),
            Self::Point => (Rule::beam_point, "P [down|up|left|right|angle A] at POSITION"),
            Self::Couple => (Rule::beam_couple, "M [clockwise|counterclockwise] at POSITION"),
            Self::Uniform => (Rule::beam_spread, "q [up] [from a to b] [on span N] [patterned]"),
            Self::Linear => (Rule::beam_linear, "q_1, q_2 [up] [from a to b] [on span N]"),
            Self::Distributed => (Rule::beam_spread, "INTENSITY [up] [from a to b] [on span N]"),
            Self::Train => (Rule::beam_train, "P_1, P_2, P_3 spaced d_1, d_2"),
            Self::Node | Self::Member | Self::Bar => return None,
        })
    }

    fn in_frame(self) -> Option<(Rule, &'static str)> {
        Some(match self {
            Self::Length | Self::Spans | Self::Release(ReleaseKind::Slider) => return None,
            Self::Train => return None,
            Self::Node => (Rule::node, "NAME at (X, Y)"),
            Self::Member => (Rule::member, "NAME from NODE to NODE [stiffness EI] [axial stiffness EA] [shear stiffness GA]"),
            Self::Bar => (Rule::member, "NAME from NODE to NODE [axial stiffness EA]"),
            Self::Stiffness(Rigidity::Flexural) => (Rule::frame_section, "EI [on MEMBER]"),
            Self::Stiffness(Rigidity::Axial) => (Rule::frame_section, "EA [on MEMBER]"),
            Self::Stiffness(Rigidity::Shear) => (Rule::frame_section, "GA [on MEMBER]"),
            Self::Expansion => (Rule::frame_section, "alpha [on MEMBER]"),
            Self::Temperature => (Rule::frame_heat, "T [on MEMBER]` or `temperature T_top, T_bottom depth h [on MEMBER]"),
            Self::Curvature => (Rule::frame_strain, "kappa [on MEMBER]"),
            Self::Misfit => (Rule::frame_strain, "d on MEMBER"),
            Self::Kink => (Rule::frame_jump, "theta on MEMBER at PLACE"),
            Self::Offset => (Rule::frame_jump, "d on MEMBER at PLACE"),
            Self::Property(Property::Foundation) => (Rule::frame_strain, "k [on MEMBER] [from a to b]"),
            Self::Property(Property::Mass) => (Rule::frame_mass, "m [on MEMBER]` or `mass M [on MEMBER] at PLACE"),
            Self::Property(_) => return None,
            Self::Support(SupportKind::Roller) => (Rule::frame_support, "NODE [vertical|angle A] [settles d]"),
            Self::Support(SupportKind::Guided) => (Rule::frame_support, "NODE [rotates theta]"),
            Self::Support(_) => (Rule::frame_support, "NODE [settles d]"),
            Self::Spring(SpringKind::Translational) => (Rule::frame_spring, "NODE [horizontal] stiffness k"),
            Self::Spring(SpringKind::Rotational) => (Rule::frame_spring, "NODE stiffness k"),
            Self::Release(_) => (Rule::frame_hinge, "[on MEMBER at] NODE [stiffness k]"),
            Self::Point => (Rule::frame_point, "P [down|up|left|right|normal|along|angle A] [on MEMBER] at PLACE"),
            Self::Couple => (Rule::frame_couple, "M [clockwise|counterclockwise] [on MEMBER] at PLACE"),
            Self::Uniform => (Rule::frame_spread, "q [down|up|left|right|normal|along|angle A] on MEMBER [from a to b] [projected] [patterned]"),
            Self::Linear => (Rule::frame_linear, "q_1, q_2 [down|up|left|right|normal|along|angle A] on MEMBER [from a to b]"),
            Self::Distributed => (Rule::frame_spread, "INTENSITY [down|up|left|right|normal|along|angle A] on MEMBER [from a to b]"),
        })
    }
}

#[rustfmt::skip]
impl Question {
    fn form(self) -> (Rule, &'static str) {
        match self {
            Self::Assume => (Rule::assume, "0 < a < b <= L"),
            Self::Positive => (Rule::positive, "deflection up|down` or `positive moment sagging|hogging"),
            Self::Method => (Rule::method, "NAME"),
            Self::Theory => (Rule::theory, "small|large|second-order"),
            Self::Let => (Rule::definition, "NAME = VALUE"),
            Self::Find => (Rule::find, "NAME [\"Caption\"] = VALUE [as FORM] [-> UNIT]"),
            Self::Note => (Rule::note, "\"Text\""),
            Self::Digits => (Rule::digits, "4"),
            Self::Relate => (Rule::relate, "NAME: A = B for QUANTITY, …"),
            Self::Table => (Rule::table, "NAME = VALUE [-> UNIT] for x from a to b [step s]"),
            Self::Given => (Rule::given, "NAME = NUMBER, …"),
            Self::Units => (Rule::units, "kN, m"),
            Self::Expect => (Rule::expect, "A = B`, `expect A != B`, `expect A < B` or `expect A ~ NUMBER [within 1%]"),
            Self::Check => (Rule::check, "[\"Caption\"]: VALUE <= LIMIT [under CASE]"),
        }
    }
}
