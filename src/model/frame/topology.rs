//! The nodes of a frame and which of them each member joins, with every name resolved.

use crate::model::{Release, Support};
use std::collections::{BTreeMap, BTreeSet};

use super::{End, Node, unknown_part};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Vector;
use crate::model::evaluate::names;
use crate::model::reader::Reader;
use crate::model::stated_twice;
use crate::syntax::tree::{Expr, FrameStatement, Rigidity, Spanned};

#[derive(Default)]
pub struct Topology<'a> {
    pub nodes: Vec<Node>,
    pub lines: Vec<Line<'a>>,
    /// The names in the coordinates, which stay symbols even if a node is called the same.
    pub dimensions: BTreeSet<&'a Name>,
    node_indices: BTreeMap<&'a Name, usize>,
    member_indices: BTreeMap<&'a Name, usize>,
}

/// A member whose length, stiffness and loads are still to be read.
pub struct Line<'a> {
    pub name: &'a Name,
    pub nodes: [usize; 2],
    pub is_bar: bool,
    pub stiffnesses: &'a [(Rigidity, Expr)],
    pub releases: [Release; 2],
    pub span: Span,
}

impl<'a> Topology<'a> {
    pub fn read(
        statements: &'a [Spanned<FrameStatement>],
        reader: &mut Reader<'_>,
    ) -> Result<Self> {
        let mut topology = Self::default();
        for Spanned { value, span } in statements {
            if let FrameStatement::Node { name, x, y } = value {
                topology.add_node(name, [x, y], *span, reader)?;
            }
        }
        for Spanned { value, span } in statements {
            if let FrameStatement::Member {
                name,
                from,
                to,
                is_bar,
                stiffnesses,
            } = value
            {
                let line = Line {
                    name: &name.value,
                    nodes: [topology.node(from)?, topology.node(to)?],
                    is_bar: *is_bar,
                    stiffnesses,
                    releases: [(); 2].map(|()| Release {
                        hinge: is_bar.then_some(*span),
                        ..Release::default()
                    }),
                    span: *span,
                };
                topology.add_line(line)?;
            }
        }
        topology.refuse_if_incomplete(reader.header())?;
        Ok(topology)
    }

    pub fn node(&self, name: &Spanned<Name>) -> Result<usize> {
        let known = self.nodes.iter().map(|node| &node.name);
        let found = self.node_indices.get(&name.value).copied();
        found.ok_or_else(|| unknown_part("node", &name.value, name.span, known))
    }

    pub fn member(&self, name: &Spanned<Name>) -> Result<usize> {
        let known = self.lines.iter().map(|line| line.name);
        let found = self.member_indices.get(&name.value).copied();
        found.ok_or_else(|| unknown_part("member", &name.value, name.span, known))
    }

    fn add_node(
        &mut self,
        name: &'a Spanned<Name>,
        coordinates: [&'a Expr; 2],
        span: Span,
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        if let Some(first) = self.node_indices.insert(&name.value, self.nodes.len()) {
            let what = format!("node `{}`", name.value);
            return Err(stated_twice(&what, self.nodes[first].span, span));
        }
        let written = coordinates.into_iter().flat_map(names);
        self.dimensions.extend(written.map(|(name, _)| name));
        let [right, up] = coordinates.map(|expr| reader.decided(expr, "a node's coordinate"));
        self.nodes.push(Node {
            name: name.value.clone(),
            position: Vector::new(right?, up?),
            support: Support::default(),
            ends: Vec::new(),
            loads: Vec::new(),
            is_split: false,
            span,
        });
        Ok(())
    }

    fn add_line(&mut self, line: Line<'a>) -> Result<()> {
        let member = self.lines.len();
        if let Some(first) = self.member_indices.insert(line.name, member) {
            let what = format!("member `{}`", line.name);
            return Err(stated_twice(&what, self.lines[first].span, line.span));
        }
        for (side, node) in line.nodes.into_iter().enumerate() {
            self.nodes[node].ends.push(End { member, side });
        }
        self.lines.push(line);
        Ok(())
    }

    fn refuse_if_incomplete(&self, header: Span) -> Result<()> {
        if self.lines.is_empty() {
            return Err(Diagnostic::at(header, "this frame has no member")
                .hint("add nodes, as in `node A at (0, 0)`, and `member AB from A to B`"));
        }
        match self.nodes.iter().find(|node| node.ends.is_empty()) {
            Some(node) => {
                let message = format!("node `{}` is not connected to any member", node.name);
                Err(Diagnostic::at(node.span, message)
                    .note("a member joins only the two nodes at its ends, even if it passes through another")
                    .hint("let a member start or end here, or remove the node"))
            }
            None => Ok(()),
        }
    }
}

impl Line<'_> {
    /// The side at which it meets `node`, if it does.
    pub fn side_at(&self, node: usize) -> Option<usize> {
        self.nodes.iter().position(|own| *own == node)
    }
}
