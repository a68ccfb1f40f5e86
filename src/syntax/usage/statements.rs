//! Statements that are legal, but more likely mean something else.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;

use super::census::{Census, Slot};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::grammar::is_space;
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Argument, BeamStatement, Expr, ExprKind, FrameStatement, Intensity, Number, Operation, Place,
    Problem, Spanned, Structure, descendants,
};

pub fn doubts(problem: &Problem, census: &Census) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    match &problem.structure {
        Structure::Beam(lines) => {
            let positions = census
                .mentions
                .iter()
                .filter(|own| own.slot == Slot::Position);
            let positions = positions.map(|own| own.name).collect();
            for Spanned { value, span } in lines {
                match value {
                    BeamStatement::Spans(groups) => {
                        let single = groups.iter().filter(|group| group.count.is_none());
                        doubts.extend(single.filter_map(|group| {
                            several_spans(&group.length, groups.len() == 1, &positions, census)
                        }));
                    }
                    BeamStatement::Distributed { intensity, .. } => {
                        doubts.extend(one_intensity(intensity, *span, census))
                    }
                    _ => {}
                }
            }
        }
        Structure::Frame(lines) => {
            for Spanned { value, span } in lines {
                if let FrameStatement::Distributed { intensity, .. } = value {
                    doubts.extend(one_intensity(intensity, *span, census));
                }
            }
            doubts.extend(numbered_ends(lines, census));
        }
    }
    doubts
}

fn number(expr: &Expr) -> Option<&Number> {
    match &expr.kind {
        ExprKind::Number(number) | ExprKind::Quantity(number, _) => Some(number),
        _ => None,
    }
}

/// `spans 3 × 6 m` and `spans 4 + 5 + 4` are one span each.
fn several_spans(
    length: &Expr,
    is_only_item: bool,
    positions: &BTreeSet<&str>,
    census: &Census,
) -> Option<Diagnostic> {
    let text = |expr: &Expr| excerpt(census.text(expr.span));
    let listed = |parts: Vec<&Expr>| {
        let are_numbers = parts
            .iter()
            .all(|part| number(part).is_some() && part.span != length.span);
        are_numbers.then(|| excerpt(&parts.into_iter().map(text).collect::<Vec<_>>().join(", ")))
    };
    let is_count = |expr: &Expr| text(expr).parse().is_ok_and(|count: u32| count > 1);
    let meant = match &length.kind {
        ExprKind::Product(factors) => match &factors[..] {
            [one, other] if other.operation == Operation::Multiply => {
                let sign = census.between(&one.value, &other.value);
                let (count, each) = match (is_count(&one.value), is_count(&other.value)) {
                    (false, true) => (&other.value, &one.value),
                    _ => (&one.value, &other.value),
                };
                let is_several = match &each.kind {
                    // A power of ten, as in `6*10^3 mm`, has no digit in the place of the units.
                    ExprKind::Number(size) | ExprKind::Quantity(size, _) => {
                        is_count(count) && size.last_digit <= 0
                    }
                    ExprKind::Power { .. } => false,
                    _ if sign.contains('×') => is_count(count) || text(count) == "n",
                    // With a load at `a`, `2*a` is the length of one span.
                    ExprKind::Name(name) => {
                        is_only_item
                            && is_count(count)
                            && sign.contains('*')
                            && !positions.contains(name.as_str())
                    }
                    _ => false,
                };
                is_several.then(|| format!("{} of {}", text(count), text(each)))?
            }
            [_, rest @ ..]
                if rest.len() > 1 && rest.iter().all(|own| own.operation == Operation::Divide) =>
            {
                listed(factors.iter().map(|own| &own.value).collect())?
            }
            _ => return None,
        },
        // Unlike units, as in `12 ft + 6 in`, make one length.
        ExprKind::Sum(terms) => {
            let mut units = terms.iter().filter_map(|term| match &term.value.kind {
                ExprKind::Quantity(_, unit) => Some(&unit.scale),
                _ => None,
            });
            let first = units.next();
            listed(terms.iter().map(|own| &own.value).collect())
                .filter(|_| units.all(|own| Some(own) == first))?
        }
        _ => return None,
    };
    let written = text(length);
    Some(
        Diagnostic::warning(
            length.span,
            format!("`{written}` is read as the length of one span"),
        )
        .hint(format!("for several spans, write `{meant}`"))
        .hint(format!("for one span, write `1 of {written}`")),
    )
}

/// `triangular 2,5 kN/m` has two intensities, where one number was likely meant.
fn one_intensity(intensity: &Intensity, statement: Span, census: &Census) -> Option<Diagnostic> {
    let Intensity::Linear(start, end) = intensity else {
        return None;
    };
    let is_zero = |own: &Expr| number(own).is_some_and(|number| number.value.is_zero());
    if is_zero(start) || is_zero(end) {
        return None;
    }
    let keyword = census.text(statement).split(is_space).next()?;
    let is_triangle = keyword.eq_ignore_ascii_case("triangular");
    let [first, second] = [start, end].map(|own| excerpt(census.text(own.span)));
    let digits = second.bytes().take_while(u8::is_ascii_digit).count();
    let is_tight = census.between(start, end) == ","
        && matches!(start.unsigned().kind, ExprKind::Number(_))
        && digits > 0;
    let may_be_one =
        is_tight && (is_triangle || digits == 3 || matches!(end.kind, ExprKind::Quantity(..)));
    let message = format!("this is read as a load that runs from {first} to {second}");
    let doubt = Diagnostic::warning(start.span.to(end.span), message);
    let doubt = match (may_be_one, is_triangle) {
        (true, _) if digits == 3 => doubt.hint(format!(
            "for a triangle that rises to one number, write `0, {first}{second}`"
        )),
        (true, _) => doubt.hint(format!(
            "for a triangle that rises to one number, write `0, {first}.{second}`"
        )),
        (false, true) => doubt.hint(format!(
            "a triangle is zero at one end, as in `0, {second}`"
        )),
        (false, false) => return None,
    };
    Some(doubt.hint(format!(
        "for the trapezoid, write `linear {first}, {second}`"
    )))
}

/// On a member a number is a distance, even where it is the name of one of the member's ends.
fn numbered_ends(lines: &[Spanned<FrameStatement>], census: &Census) -> Vec<Diagnostic> {
    let mut ends = BTreeMap::new();
    let mut places: Vec<(Name, &Expr)> = Vec::new();
    for line in lines {
        match &line.value {
            FrameStatement::Member { name, from, to, .. } => {
                ends.insert(&name.value, [&from.value, &to.value]);
            }
            FrameStatement::Point {
                place: Place::Member { member, at },
                ..
            }
            | FrameStatement::Couple {
                place: Place::Member { member, at },
                ..
            } => places.push((member.value.clone(), at)),
            FrameStatement::Distributed {
                member,
                range: Some((from, to)),
                ..
            } => {
                places.extend([from, to].map(|at| (member.value.clone(), at)));
            }
            FrameStatement::Imposed {
                member: Some(member),
                places: own,
                ..
            }
            | FrameStatement::Property {
                member: Some(member),
                places: own,
                ..
            } => {
                places.extend(own.iter().map(|at| (member.value.clone(), at)));
            }
            _ => {}
        }
    }
    for (expression, _) in &census.expressions {
        descendants(expression).for_each(|part| {
            if let ExprKind::Call {
                function,
                arguments,
            } = &part.kind
                && let [Argument::Value(member), Argument::Value(at), ..] = &arguments[..]
                && function.value.takes_parts()
            {
                places.extend(member.part_name().map(|member| (member, at)));
            }
        });
    }
    let doubts = places.into_iter().filter_map(|(member, at)| {
        let node = at.part_name().filter(|_| number(at).is_some())?;
        let side = ends.get(&member)?.iter().position(|end| **end == node)?;
        let message =
            format!("`{node}` is read as a distance along member `{member}`, and not as its end");
        (side == 1 || node.as_str() != "0").then(|| {
            Diagnostic::warning(at.span, message)
                .hint(format!("for the end, write `node {node}`"))
                .hint(format!("for the distance, write `{node}.0`"))
        })
    });
    doubts.collect()
}
