//! Reads the statements that describe a beam.

use super::clauses::Clauses;
use super::keyword::{Kind, Part};
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::explain::explain;
use crate::syntax::expression::{self, comma, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::tree::{BeamStatement, Range, ReleaseKind, SpanGroup, Spanned};

pub fn read(part: Part, clauses: &Clauses) -> Result<BeamStatement> {
    let name = || {
        clauses
            .node
            .first(Rule::name)
            .as_ref()
            .map(literal::name)
            .transpose()
    };
    let at = || clauses.required_value(Rule::position);
    Ok(match part {
        Part::Length => BeamStatement::Length(clauses.value()?),
        Part::Spans => {
            comma::check_open_list(&clauses.node)?;
            let groups = clauses
                .node
                .all(Rule::span_group)
                .map(|group| span_group(&group));
            BeamStatement::Spans(groups.collect::<Result<_>>()?)
        }
        Part::Expansion => BeamStatement::Expansion(clauses.value()?),
        Part::Temperature | Part::Curvature | Part::Misfit => BeamStatement::Imposed {
            what: clauses.imposition(part)?,
            at: None,
            range: range(clauses)?,
        },
        Part::Property(kind) => {
            let at = clauses.optional_value(Rule::position)?;
            if at.is_some() {
                clauses.refuse(&[Rule::between])?;
            }
            BeamStatement::Property {
                kind,
                value: clauses.value()?,
                range: if at.is_some() {
                    spans(clauses)?
                } else {
                    range(clauses)?
                },
                at,
            }
        }
        Part::Kink | Part::Offset => {
            clauses.refuse(&[Rule::between])?;
            BeamStatement::Imposed {
                what: clauses.imposition(part)?,
                at: Some(at()?),
                range: spans(clauses)?,
            }
        }
        Part::Stiffness(kind) => BeamStatement::Stiffness {
            kind,
            value: clauses.value()?,
            range: range(clauses)?,
        },
        Part::Support(kind) => BeamStatement::Support {
            kind,
            name: name()?,
            at: at()?,
            settles: clauses.optional_value(Rule::settlement)?,
            rotates: clauses.optional_value(Rule::rotation)?,
        },
        Part::Spring(kind) => BeamStatement::Spring {
            kind,
            name: name()?,
            at: at()?,
            stiffness: clauses.required_value(Rule::rigidity)?,
        },
        Part::Release(kind) => {
            if kind == ReleaseKind::Slider {
                clauses.refuse(&[Rule::rigidity])?;
            }
            BeamStatement::Release {
                kind,
                name: name()?,
                at: at()?,
                stiffness: clauses.optional_value(Rule::rigidity)?,
            }
        }
        Part::Point => BeamStatement::Point {
            force: clauses.value()?,
            direction: clauses.bearing(Kind::Beam)?,
            at: at()?,
            span: only_spans(clauses)?,
            patterned: clauses.has(Rule::patterned)?,
        },
        Part::Couple => BeamStatement::Couple {
            moment: clauses.value()?,
            sense: clauses.sense()?,
            at: at()?,
            span: only_spans(clauses)?,
        },
        Part::Uniform | Part::Linear | Part::Distributed => BeamStatement::Distributed {
            intensity: clauses.intensity(part)?,
            direction: clauses.bearing(Kind::Beam)?,
            range: range(clauses)?,
            patterned: clauses.has(Rule::patterned)?,
        },
        Part::Train => train(clauses)?,
        Part::Node | Part::Member | Part::Bar => unreachable!("{part:?} has no form in a beam"),
    })
}

fn train(clauses: &Clauses) -> Result<BeamStatement> {
    let list = |text: Node| {
        let list = text.parse_again(Rule::value_list, text.span());
        let list = list.map_err(|failure| explain(&failure, Some(clauses.form)))?;
        comma::check_open_list(&list)?;
        let values = list.all(Rule::sum).map(|own| expression::place(&own));
        values.collect::<Result<Vec<_>>>()
    };
    let [forces] = clauses.node.expect(Rule::train_forces).map(list);
    let (forces, spacings) = (forces?, clauses.node.first(Rule::train_spacings));
    let spacings = spacings.map(list).transpose()?.unwrap_or_default();
    let count = |count: usize, noun: &str| match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    };
    if spacings.len() + 1 != forces.len() {
        let message = format!(
            "a train of {} needs {}, and this has {}",
            count(forces.len(), "force"),
            count(forces.len() - 1, "spacing"),
            spacings.len(),
        );
        return Err(Diagnostic::at(clauses.statement, message)
            .note("each spacing is the distance from one force to the next")
            .hint(clauses.form.hint()));
    }
    Ok(BeamStatement::Train { forces, spacings })
}

/// A force or a couple may name its span, but has no range.
fn only_spans(clauses: &Clauses) -> Result<Option<Spanned<Range>>> {
    match clauses.optional(Rule::between)? {
        Some(between) => Err(Diagnostic::at(
            between.span(),
            "a force or a couple acts at one position, so it has no range",
        )
        .hint("for a load over a stretch, write `uniform q from a to b`")),
        None => spans(clauses),
    }
}

fn span_group(node: &Node) -> Result<SpanGroup> {
    Ok(if node.first(Rule::of).is_some() {
        let (count, length) = expression::pair_inside(node)?;
        SpanGroup {
            count: Some(count),
            length,
        }
    } else {
        SpanGroup {
            count: None,
            length: expression::inside(node)?,
        }
    })
}

fn range(clauses: &Clauses) -> Result<Option<Spanned<Range>>> {
    let spans = spans(clauses)?;
    let Some(between) = clauses.optional(Rule::between)? else {
        return Ok(spans);
    };
    let [from, to] = clauses.values(&between)?;
    Ok(Some(between.spanned(match spans.map(Box::new) {
        Some(spans) => Range::PartOfSpans { from, to, spans },
        None => Range::Between { from, to },
    })))
}

fn spans(clauses: &Clauses) -> Result<Option<Spanned<Range>>> {
    let Some(node) = clauses.optional(Rule::on_spans)? else {
        return Ok(None);
    };
    let mut places = (clauses.node.all(Rule::position)).chain(clauses.node.all(Rule::between));
    if let Some(place) = places.find(|own| own.text().contains('=')) {
        let message = "it is not clear whether `x` counts from the end of the beam or of the span";
        return Err(Diagnostic::at(place.span(), message)
            .hint("for a distance from the left end of the span, leave out `x =`")
            .hint(format!(
                "for one from the left end of the beam, leave out `{}`",
                node.text()
            )));
    }
    Ok(Some(node.spanned(match node.first(Rule::each) {
        Some(_) => Range::OnEachSpan,
        None => Range::OnSpan(clauses.value_in(&node)?),
    })))
}
