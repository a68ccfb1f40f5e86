//! The flexural rigidity of each segment, which must be positive inside the beam.

use std::cmp::Ordering;

use super::extent::Extent;
use super::positivity::{self, Course};
use super::{Node, nodes};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Placed, Scope, evaluate};
use crate::model::reader::Reader;
use crate::model::{Section, stated_twice};
use crate::syntax::tree::{BeamStatement, Spanned};

const X: &Variable = &Variable::Coordinate;

/// Reads the rigidities, and adds a node wherever one changes.
pub fn read(
    statements: &[Spanned<BeamStatement>],
    extent: &Extent,
    nodes: &mut Vec<Node>,
    reader: &mut Reader<'_>,
) -> Result<Vec<Section>> {
    let mut whole: Option<Spanned<Value>> = None;
    let mut ranges = Vec::new();
    for statement in statements {
        let BeamStatement::Stiffness { value, range } = &statement.value else {
            continue;
        };
        for interval in extent.intervals(range.as_ref(), reader)? {
            let rigidity = Spanned {
                value: interval.function(value, reader)?,
                span: value.span,
            };
            for step in rigidity
                .value
                .steps()
                .iter()
                .filter(|step| step.depends_on(X))
            {
                if let Some(switch) = extent.place_switch(step, value.span, reader)? {
                    nodes::insert(nodes, &switch.at, value.span, reader.assumptions())?;
                }
            }
            if let Some(range) = range {
                for end in [&interval.from, &interval.to] {
                    nodes::insert(nodes, end, range.span, reader.assumptions())?;
                }
                ranges.push((interval, rigidity, range.span));
            } else if let Some(first) = whole.replace(rigidity) {
                return Err(stated_twice("the stiffness", first.span, value.span)
                    .hint("or give each a range, as in `from 0 to a`"));
            }
        }
    }

    let mut stated: Vec<Option<(&Spanned<Value>, Span)>> = vec![None; nodes.len() - 1];
    for (interval, rigidity, span) in &ranges {
        let first = nodes::insert(nodes, &interval.from, *span, reader.assumptions())?;
        let after = nodes::insert(nodes, &interval.to, *span, reader.assumptions())?;
        for segment in &mut stated[first..after] {
            if let Some((_, other)) = segment.replace((rigidity, *span)) {
                return Err(Diagnostic::at(*span, "two ranges of stiffness overlap")
                    .label(other, "this is the other")
                    .hint("let each range end where the next begins"));
            }
        }
    }
    let mut sections = Vec::new();
    for (segment, stated) in stated.iter().enumerate() {
        let stated = match stated.map(|(rigidity, _)| rigidity).or(whole.as_ref()) {
            Some(rigidity) => rigidity.clone(),
            None => Spanned {
                value: evaluate(&reader.default_rigidity(), reader)?,
                span: reader.header(),
            },
        };
        let rigidity = on_segment(&stated, nodes, segment, reader).at(stated.span)?;
        let section = Section::new(rigidity);
        if section.varies() {
            check_ends(&section, nodes, segment, stated.span, reader.assumptions())?;
        }
        sections.push(section);
    }
    Ok(sections)
}

fn on_segment(
    stated: &Spanned<Value>,
    nodes: &[Node],
    segment: usize,
    reader: &mut Reader<'_>,
) -> Result<Value> {
    let mut rigidity = stated.value.clone();
    let ends = [&nodes[segment], &nodes[segment + 1]];
    if rigidity.depends_on(X) {
        rigidity = rigidity.settled(&inside(ends, reader.assumptions()))?;
    }
    if !rigidity.depends_on(X) || !rigidity.steps().is_empty() {
        reader.require_positive(&rigidity, stated.span, "a stiffness")?;
        return Ok(rigidity);
    }

    let mut sign = Value::from(rigidity.coefficient().clone());
    for (factor, exponent) in rigidity.factored().factors {
        let factor = match factor.depends_on(X) {
            true => (sign_along(&factor, ends, stated.span, reader)? as i64).into(),
            false => factor,
        };
        sign = sign * factor.pow(exponent.unsigned_abs() % 2);
    }
    if reader.assumptions().sign(&sign) == Some(Ordering::Less) {
        return Err(not_positive(stated.span, ends));
    }
    reader.require_positive(&sign, stated.span, "a stiffness")?;
    Ok(rigidity)
}

/// Refuses a rigidity that is zero at a node, unless that is an end which is free to turn.
fn check_ends(
    section: &Section,
    nodes: &mut [Node],
    segment: usize,
    span: Span,
    known: &Assumptions,
) -> Result<()> {
    let last = nodes.len() - 1;
    for index in [segment, segment + 1] {
        let node = &mut nodes[index];
        // Where the formula has no value, the beam is rigid, and its curvature is simply zero.
        if !section.vanishes_at(&node.position, known) {
            continue;
        }
        if (0 < index && index < last) || !node.support.rotation.is_free() {
            let message = format!(
                "a stiffness must be positive, and this is zero at {}",
                node.label()
            );
            return Err(Diagnostic::at(span, message)
                .note("it may fall to zero only at an end that is free to turn"));
        }
        if !node.is_support() {
            node.span = span;
        }
    }
    Ok(())
}

/// What is known for `x` strictly between two nodes.
fn inside(ends: [&Node; 2], assumptions: &Assumptions) -> Assumptions {
    let range = ends.map(|node| &node.position);
    assumptions.with_between(&Value::coordinate(), range)
}

/// The one sign that an irreducible `factor` has between two nodes. If its symbols leave that
/// open, its extremes are required to have the sign that it has at one end.
fn sign_along(
    factor: &Value,
    ends: [&Node; 2],
    span: Span,
    reader: &mut Reader<'_>,
) -> Result<Ordering> {
    let positions = ends.map(|node| &node.position);
    match positivity::course(factor, positions, reader.assumptions())? {
        Course::Vanishes => Err(not_positive(span, ends)),
        Course::Keeps(sign, extremes) => {
            for extreme in extremes {
                let size = extreme * Value::from(sign as i64);
                reader.require_positive(&size, span, "a stiffness")?;
            }
            Ok(sign)
        }
        Course::Unknown => {
            let [from, to] = ends.map(Node::label);
            let message = format!(
                "a stiffness must be positive, and this is not known to be so from {from} to {to}"
            );
            Err(Diagnostic::at(span, message)
                .note(format!("its factor `{factor}` may pass through zero there"))
                .hint("bound its symbols with `assume`, or write numbers for them"))
        }
    }
}

fn not_positive(span: Span, ends: [&Node; 2]) -> Diagnostic {
    let [from, to] = ends.map(Node::label);
    Diagnostic::at(span, "a stiffness must be positive").label(
        span,
        format!("this is zero or negative somewhere between {from} and {to}"),
    )
}
