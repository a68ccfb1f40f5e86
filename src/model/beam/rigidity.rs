//! The rigidities of each segment, which must be positive inside the beam.

use crate::model::implied::Implied;
use std::cmp::Ordering;

use super::extent::{Extent, PlacedRange};
use super::positivity::{self, Course};
use super::{Node, nodes};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Placed, Scope, evaluate};
use crate::model::reader::Reader;
use crate::model::{Section, stated_twice};
use crate::syntax::tree::{BeamStatement, Rigidity, Spanned};

const X: &Variable = &Variable::Coordinate;

/// The statements of one kind of rigidity.
#[derive(Default)]
struct Stated {
    whole: Option<Spanned<Value>>,
    ranges: Vec<(PlacedRange, Spanned<Value>, Span)>,
}

/// Reads the rigidities, and adds a node wherever one changes.
pub fn read(
    statements: &[Spanned<BeamStatement>],
    extent: &Extent,
    nodes: &mut Vec<Node>,
    reader: &mut Reader<'_>,
) -> Result<Vec<Section>> {
    let mut stated: [Stated; 3] = Default::default();
    for statement in statements {
        let BeamStatement::Stiffness { kind, value, range } = &statement.value else {
            continue;
        };
        let Stated { whole, ranges } = &mut stated[*kind as usize];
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

    let mut of = |kind: Rigidity| stated[kind as usize].by_segment(nodes, reader.assumptions());
    let (flexural, axial, shear) = (
        of(Rigidity::Flexural)?,
        of(Rigidity::Axial)?,
        of(Rigidity::Shear)?,
    );
    let mut sections = Vec::new();
    for segment in 0..nodes.len() - 1 {
        let stated = match flexural[segment] {
            Some(rigidity) => rigidity.clone(),
            None => Spanned {
                value: evaluate(&reader.implied(Implied::Flexural), reader)?,
                span: reader.header(),
            },
        };
        let ends = [&nodes[segment], &nodes[segment + 1]];
        let mut positive = |own: &Spanned<Value>| {
            positive_between(&own.value, ends, (own.span, "a stiffness"), reader).at(own.span)
        };
        let section = Section {
            flexural: positive(&stated)?,
            axial: axial[segment].map(&mut positive).transpose()?,
            shear: shear[segment].map(&mut positive).transpose()?,
            ..Section::new(Value::one())
        };
        if section.varies() {
            let known = reader.assumptions();
            let others = [
                (&section.axial, axial[segment]),
                (&section.shear, shear[segment]),
            ];
            for (rigidity, own) in others
                .into_iter()
                .filter_map(|(one, own)| one.as_ref().zip(own))
            {
                // At a tip, the shear rigidity may run out with the flexural one, and the axial one alone.
                let is_tip = |end: &Node| {
                    [&nodes[0], &nodes[nodes.len() - 1]]
                        .iter()
                        .any(|own| own.position == end.position)
                        && end.support.horizontal.is_free()
                        && end.support.rotation.is_free()
                };
                let may_vanish = |end: &Node| match Some(own) == shear[segment] {
                    true => section.vanishes_at(&end.position, known),
                    false => is_tip(end),
                };
                let is_zero =
                    |end: &Node| Section::new(rigidity.clone()).vanishes_at(&end.position, known);
                if let Some(end) = ends
                    .into_iter()
                    .find(|end| is_zero(end) && !may_vanish(end))
                {
                    return Err(zero_at(end, own.span));
                }
            }
            check_ends(&section, nodes, segment, stated.span, known)?;
        }
        sections.push(section);
    }
    Ok(sections)
}

impl Stated {
    /// What holds on each segment. `nodes` have the ends of all ranges among them.
    fn by_segment(
        &self,
        nodes: &mut Vec<Node>,
        known: &Assumptions,
    ) -> Result<Vec<Option<&Spanned<Value>>>> {
        let mut stated: Vec<Option<(&Spanned<Value>, Span)>> = vec![None; nodes.len() - 1];
        for (interval, rigidity, span) in &self.ranges {
            let first = nodes::insert(nodes, &interval.from, *span, known)?;
            let after = nodes::insert(nodes, &interval.to, *span, known)?;
            for segment in &mut stated[first..after] {
                if let Some((_, other)) = segment.replace((rigidity, *span)) {
                    return Err(Diagnostic::at(*span, "two ranges of stiffness overlap")
                        .label(other, "this is the other")
                        .hint("let each range end where the next begins"));
                }
            }
        }
        let each = stated
            .into_iter()
            .map(|own| own.map(|(rigidity, _)| rigidity));
        Ok(each.map(|own| own.or(self.whole.as_ref())).collect())
    }
}

/// The formula of `value` between two nodes, where it must be positive. `what` it is stands at `span`.
pub fn positive_between(
    value: &Value,
    ends: [&Node; 2],
    (span, what): (Span, &str),
    reader: &mut Reader<'_>,
) -> Result<Value> {
    let mut rigidity = value.clone();
    if rigidity.depends_on(X) {
        rigidity = rigidity.settled(&inside(ends, reader.assumptions()))?;
    }
    if !rigidity.depends_on(X) || !rigidity.steps().is_empty() {
        reader.require_positive(&rigidity, span, what)?;
        return Ok(rigidity);
    }

    let mut sign = Value::from(rigidity.coefficient().clone());
    for (factor, exponent) in rigidity.factored().factors {
        let factor = match factor.depends_on(X) {
            true => (sign_along(&factor, ends, (span, what), reader)? as i64).into(),
            false => factor,
        };
        sign = sign * factor.pow(exponent.unsigned_abs() % 2);
    }
    if reader.assumptions().sign(&sign) == Some(Ordering::Less) {
        return Err(not_positive(span, ends, what));
    }
    reader.require_positive(&sign, span, what)?;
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
            return Err(
                zero_at(node, span).note("it may fall to zero only at an end that is free to turn")
            );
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
    (span, what): (Span, &str),
    reader: &mut Reader<'_>,
) -> Result<Ordering> {
    let positions = ends.map(|node| &node.position);
    match positivity::course(factor, positions, reader.assumptions())? {
        Course::Vanishes => Err(not_positive(span, ends, what)),
        Course::Keeps(sign, extremes) => {
            for extreme in extremes {
                let size = extreme * Value::from(sign as i64);
                reader.require_positive(&size, span, what)?;
            }
            Ok(sign)
        }
        Course::Unknown => {
            let [from, to] = ends.map(Node::label);
            let message = format!(
                "{what} must be positive, and this is not known to be so from {from} to {to}"
            );
            Err(Diagnostic::at(span, message)
                .note(format!("its factor `{factor}` may pass through zero there"))
                .hint("bound its symbols with `assume`, or write numbers for them"))
        }
    }
}

fn zero_at(node: &Node, span: Span) -> Diagnostic {
    Diagnostic::at(
        span,
        format!(
            "a stiffness must be positive, and this is zero at {}",
            node.label()
        ),
    )
}

fn not_positive(span: Span, ends: [&Node; 2], what: &str) -> Diagnostic {
    let [from, to] = ends.map(Node::label);
    Diagnostic::at(span, format!("{what} must be positive")).label(
        span,
        format!("this is zero or negative somewhere between {from} and {to}"),
    )
}
