//! Each member's length, stiffness and loads.

use super::properties::Properties;
use super::topology::{Line, Topology};
use super::{Member, loads};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::{integral, required_sign};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Deformation;
use crate::model::Restraint;
use crate::model::Vector;
use crate::model::beam::{self, Beam, Extent};
use crate::model::evaluate::{Placed, Scope};
use crate::model::reader::Reader;
use crate::syntax::tree::{Expr, FrameStatement, Rigidity, Spanned};

pub fn read(
    statements: &[Spanned<FrameStatement>],
    topology: &Topology<'_>,
    reader: &mut Reader<'_>,
) -> Result<Vec<Member>> {
    let stated_loads = loads::by_member(statements, topology)?;
    let lengths = lengths(topology, &stated_loads, reader)?;
    let properties = Properties::by_member(statements, topology)?;
    let each = topology
        .lines
        .iter()
        .zip(lengths)
        .zip(stated_loads)
        .zip(properties);
    each.map(|(((line, length), stated), properties)| {
        let extent = Extent::of_member(length, line.span);
        let mut member = Member {
            name: line.name.clone(),
            nodes: line.nodes,
            run: run(topology, line),
            is_bar: line.is_bar,
            releases: line.releases.clone(),
            free_elongation: Value::zero(),
            loads: Vec::new(),
            beam: unloaded(
                topology,
                line,
                &extent,
                properties.stiffnesses(line, reader),
                reader,
            )?,
            span: line.span,
        };
        loads::put_on(
            &mut member,
            &stated,
            (topology, &extent),
            properties.expansion,
            reader,
        )?;
        member.free_elongation =
            free_elongation(&member.beam, reader.assumptions()).at(line.span)?;
        Ok(member)
    })
    .collect()
}

fn free_elongation(beam: &Beam, known: &Assumptions) -> Result<Value> {
    let each = beam.deformations().map(|own| match own {
        Deformation::Strain { size, from, to } => {
            Ok(integral(size, &Variable::Coordinate, from, to, known)?)
        }
        _ => Ok(Value::zero()),
    });
    each.sum()
}

fn run(topology: &Topology<'_>, line: &Line<'_>) -> Vector {
    let [from, to] = line.nodes.map(|node| &topology.nodes[node].position);
    to - from
}

/// A length such as |l − a| needs a sign, which a load that lies on another member may settle. So
/// the members are tried again for as long as that brings progress.
fn lengths(
    topology: &Topology<'_>,
    stated_loads: &[Vec<&Spanned<FrameStatement>>],
    reader: &mut Reader<'_>,
) -> Result<Vec<Value>> {
    let mut lengths = vec![Value::zero(); topology.lines.len()];
    let mut waiting: Vec<usize> = (0..lengths.len()).collect();
    loop {
        let mut refused = Vec::new();
        for &member in &waiting {
            let line = &topology.lines[member];
            match length(topology, line, reader.assumptions()).at(line.span) {
                Ok(length) => {
                    loads::place(
                        &stated_loads[member],
                        (topology, line.nodes),
                        &length,
                        reader,
                    )?;
                    lengths[member] = length;
                }
                Err(refusal) => refused.push((member, refusal)),
            }
        }
        match refused.len() {
            0 => return Ok(lengths),
            count if count == waiting.len() => return Err(refused.swap_remove(0).1),
            _ => waiting = refused.into_iter().map(|(member, _)| member).collect(),
        }
    }
}

fn length(topology: &Topology<'_>, line: &Line<'_>, known: &Assumptions) -> Result<Value> {
    let run = run(topology, line);
    let square = run.dot(&run);
    // Coordinates such as s cos α and s sin α leave no trace of the angle.
    let square = std::cmp::min_by_key(square.clone(), functions::linearised(&square)?, Value::size);
    if square.is_zero() {
        let [from, to] = line.nodes.map(|node| &topology.nodes[node]);
        let refusal = Diagnostic::at(line.span, format!("member `{}` has no length", line.name));
        return Err(match from.name == to.name {
            true => refusal.hint("let it run between two different nodes"),
            false => refusal
                .label(from.span, "")
                .label(to.span, "these two nodes are at one place")
                .hint("move one of them, or use one node for both"),
        });
    }
    let length = functions::sqrt(&square, known)?;
    for step in length.steps() {
        let depends = format!("the length of member `{}`", line.name);
        required_sign(step.as_step().unwrap_or(&length), &depends, known)?;
    }
    Ok(length)
}

/// The member as a beam with no supports and no loads.
fn unloaded(
    topology: &Topology<'_>,
    line: &Line<'_>,
    extent: &Extent,
    stiffnesses: Vec<(Rigidity, Expr)>,
    reader: &mut Reader<'_>,
) -> Result<Beam> {
    let end = |side: usize, position: &Value| {
        let node = &topology.nodes[line.nodes[side]];
        let mut end = beam::Node::free(position.clone(), node.span);
        end.name = Some(node.name.clone());
        // A stiffness may fall to zero only at an end that is free to turn.
        if line.releases[side].hinge.is_none()
            && (node.ends.len() > 1 || !node.support.rotation.is_free())
        {
            end.support.rotation = Restraint::Held(Value::zero());
        }
        end
    };
    let ends = [end(0, &Value::zero()), end(1, &extent.length)];
    beam::read_member(extent, ends, stiffnesses, reader)
}
