//! What the rules know of a symbol, and of its problem.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;

use crate::algebra::name::{Name, greek_letter};
use crate::diagnostic::Span;
use crate::syntax::tree::{
    BeamStatement, Expr, ExprKind, Problem, Property, Spanned, Statement, Structure, descendants,
};
use crate::syntax::usage::census::{Census, Mention, Slot};

pub struct Suspicion {
    pub span: Span,
    /// What follows "is read as a symbol".
    pub reading: String,
    pub hint: String,
}

/// What the rules know of the whole problem.
pub struct Context<'a> {
    pub census: &'a Census<'a>,
    pub mentions: BTreeMap<&'a str, Vec<&'a Mention<'a>>>,
    /// The symbols of the structure that nothing shows to be meant.
    pub unknown: BTreeSet<&'a str>,
    /// How many of them stand elsewhere than in a stiffness, which often stays a symbol.
    pub without_numbers: usize,
    /// How many loads and imposed movements hold none of them.
    pub known_sizes: usize,
    /// The names that look alike, by how they look.
    pub twins: BTreeMap<String, BTreeSet<&'a str>>,
    pub length: Option<&'a Expr>,
    /// Whether a position other than 0 is a plain number.
    pub has_numeric_position: bool,
    /// Whether a load is 1, as for an influence line.
    pub has_unit_load: bool,
    /// The compressions of a beam with no `find`, whose critical value is then a default result.
    pub buckling_loads: Vec<Span>,
}

impl<'a> Context<'a> {
    pub fn of(problem: &'a Problem, census: &'a Census<'a>) -> Self {
        let mut mentions: BTreeMap<&str, Vec<&Mention>> = BTreeMap::new();
        for mention in &census.mentions {
            mentions.entry(mention.name).or_default().push(mention);
        }
        let lines = match &problem.structure {
            Structure::Beam(lines) => lines.as_slice(),
            Structure::Frame(_) => &[],
        };
        let has_spans = lines
            .iter()
            .any(|line| matches!(line.value, BeamStatement::Spans(_)));
        let is_support = |name: &str| {
            has_spans
                && name
                    .strip_prefix('S')
                    .is_some_and(|rest| rest.parse::<u32>().is_ok())
        };
        let is_known = |name: &str| {
            let is_part = census.parts.contains(name) || name.starts_with(char::is_numeric);
            census.declares(name)
                || is_part
                || is_support(name)
                || matches!(name, "x" | "EI" | "EA" | "GA")
        };
        let unknown = mentions.iter().filter(|(name, all)| {
            let is_assumed = all.iter().any(|own| own.slot == Slot::Assumption);
            !is_known(name) && !is_assumed && all.iter().any(|own| own.slot.is_input())
        });
        let unknown: BTreeSet<&str> = unknown.map(|(name, _)| *name).collect();
        let is_free = |name: &&&str| {
            mentions[**name]
                .iter()
                .any(|own| own.slot.is_input() && own.slot != Slot::Stiffness)
        };
        let mut twins: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
        for name in mentions
            .keys()
            .chain(&census.given)
            .chain(&census.labels)
            .chain(&["EI"])
        {
            twins.entry(look(name)).or_default().insert(name);
        }
        let has = |wanted, fits: fn(&str) -> bool| {
            let mut all = census
                .expressions
                .iter()
                .filter(|(_, slot)| *slot == wanted);
            all.any(|(own, _)| match &own.kind {
                ExprKind::Number(number) | ExprKind::Quantity(number, _) => {
                    fits(&number.value.to_string())
                }
                _ => false,
            })
        };
        let open: BTreeSet<Span> = (unknown.iter().flat_map(|name| &mentions[name]))
            .map(|own| own.within.span)
            .collect();
        let known_sizes = census.expressions.iter().filter(|(own, slot)| {
            let is_zero = own.constant().is_some_and(|size| size.is_zero());
            matches!(slot, Slot::Size | Slot::Curve) && !is_zero && !open.contains(&own.span)
        });
        let finds = |line: &Spanned<Statement>| matches!(line.value, Statement::Find(_));
        let has_find = problem.statements.iter().any(finds);
        let buckling_loads = lines.iter().filter_map(|line| match &line.value {
            BeamStatement::Property {
                kind: Property::Compression,
                value,
                ..
            } if !has_find => Some(value.span),
            _ => None,
        });
        Self {
            census,
            buckling_loads: buckling_loads.collect(),
            known_sizes: known_sizes.count(),
            without_numbers: unknown.iter().filter(is_free).count(),
            unknown,
            mentions,
            twins,
            length: lines.iter().find_map(|line| match &line.value {
                BeamStatement::Length(length) => Some(length),
                _ => None,
            }),
            has_numeric_position: has(Slot::Position, |number| number != "0"),
            has_unit_load: has(Slot::Size, |number| number == "1"),
        }
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.mentions.contains_key(name) || self.census.declares(name)
    }

    pub fn has_units(&self) -> bool {
        !self.census.units.is_empty()
    }

    /// Whether `name` is `x`, or stands in a length or a position.
    pub fn is_distance(&self, name: &str) -> bool {
        let mut all = self.mentions.get(name).into_iter().flatten();
        name == "x" || all.any(|own| matches!(own.slot, Slot::Length | Slot::Position))
    }
}

/// One spelling for names that are hard to tell apart, such as `q_0`, `q0` and `qO`.
pub fn look(name: &str) -> String {
    let letters = name.chars().filter(|own| *own != '_');
    let alike = letters.enumerate().map(|(index, letter)| match letter {
        'O' | 'o' if index > 0 => '0',
        'l' if index > 0 => 'I',
        'L' if name.len() == 1 => 'l',
        _ => letter,
    });
    alike.collect()
}

/// A symbol, and where the structure first uses it.
pub struct Suspect<'a> {
    pub context: &'a Context<'a>,
    pub first: &'a Mention<'a>,
    pub all: &'a [&'a Mention<'a>],
}

impl<'a> Suspect<'a> {
    pub fn doubt(&self, not_as: &str, hint: impl Into<String>) -> Suspicion {
        Suspicion {
            span: self.first.span,
            reading: format!(", and not as {not_as}"),
            hint: hint.into(),
        }
    }

    pub fn is_lone(&self) -> bool {
        self.all.len() == 1
    }

    pub fn only_follows_numbers(&self) -> bool {
        self.all.iter().all(|own| own.in_place_of_unit)
    }

    pub fn before(&self, mention: &Mention) -> &'a str {
        &self.context.census.source[..mention.span.start]
    }

    pub fn after(&self, mention: &Mention) -> &'a str {
        &self.context.census.source[mention.span.end..]
    }

    /// Whether its expression holds a name that passes `test`.
    pub fn stands_with(&self, test: impl Fn(&str) -> bool) -> bool {
        descendants(self.first.within)
            .any(|part| matches!(&part.kind, ExprKind::Name(name) if test(name.as_str())))
    }

    /// Whether it is spelt as symbols are: a letter or a few capitals, and perhaps a subscript.
    pub fn is_conventional(&self) -> bool {
        let name = Name::new(self.first.name);
        let stem = name
            .stem_and_subscript()
            .0
            .trim_end_matches(char::is_numeric);
        stem.len() == 1
            || greek_letter(stem).is_some()
            || stem.len() <= 3 && !stem.contains(char::is_lowercase)
    }
}
