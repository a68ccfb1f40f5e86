//! A frame in words: its members, what holds it, and what loads it.

use super::amounts::Amounts;
use super::parts;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::text::{Block, Prose, Table, prose};
use crate::model::Action;
use crate::model::Load;
use crate::model::Signs;
use crate::model::frame::{Frame, Member, Node};
use crate::notation::formula::Formula;
use crate::syntax::tree::{Bearing, Bending, Vertical};

pub fn describe(frame: &Frame, amounts: &Amounts<'_>) -> Vec<Block> {
    let words = Words { frame, amounts };
    let at = |node: &Node| prose![" at ", symbol(&node.name)];
    let mut items = Vec::new();
    for node in &frame.nodes {
        let things = parts::support(&node.support, amounts).into_iter();
        items.extend(things.map(|(thing, detail)| prose![thing, at(node), detail]));
    }
    items.extend(frame.nodes.iter().flat_map(|node| words.hinges(node)));
    let mut loads = amounts.loads();
    for node in &frame.nodes {
        loads.add(&node.loads, |load| {
            prose![parts::load(load, amounts), at(node)]
        });
        loads.add_movements(&node.support, &at(node), amounts);
    }
    for member in &frame.members {
        loads.add(&member.loads, |load| words.load(member, load));
    }
    items.extend(loads.steady());
    let header = ["Member", "From", "To", "Length", "Flexural rigidity"];
    let structure = vec![
        Block::Paragraph(
            "A plane frame is made of these members, which bend but keep their length:".into(),
        ),
        Block::Table(Table {
            caption: None,
            header: header.map(Prose::from).into(),
            sections: vec![
                frame
                    .members
                    .iter()
                    .map(|member| words.row(member))
                    .collect(),
            ],
        }),
        Block::Paragraph("It has:".into()),
        Block::List(items),
    ];
    [structure, loads.by_case()].concat()
}

pub fn signs(signs: Signs) -> Prose {
    let deflection = match signs.deflection {
        Vertical::Down => "deflections downward",
        Vertical::Up => "deflections upward",
    };
    let (side, rate) = match signs.moment {
        Bending::Sagging => ("right", Formula::symbol("dM")),
        Bending::Hogging => ("left", Formula::symbol("dM").negated()),
    };
    prose![
        format!(
            "Sways are positive to the right and {deflection}; reactions to the right and upward. "
        ),
        "Rotations, couples, reaction moments and the moments on the ends of members are positive clockwise. Along a member, ",
        Formula::symbol("x"),
        format!(
            " runs from its first node, a positive moment stretches the {side}-hand side of that walk, shear is "
        ),
        rate.over(Formula::symbol("dx")),
        ", and tension is positive.",
    ]
}

fn symbol(name: &Name) -> Formula {
    Formula::Symbol(name.clone())
}

struct Words<'a> {
    frame: &'a Frame,
    amounts: &'a Amounts<'a>,
}

impl Words<'_> {
    fn row(&self, member: &Member) -> Vec<Prose> {
        let [from, to] = member.nodes.map(|node| {
            let node = &self.frame.nodes[node];
            let [right, up] = node
                .position
                .components()
                .map(|part| self.amounts.length(part));
            prose![symbol(&node.name), " (", right, ", ", up, ")"]
        });
        let mut rigidity = Prose::default();
        for (segment, section) in member.beam.sections.iter().enumerate() {
            let value = &section.flexural;
            if segment > 0 {
                let from = self.amounts.length(&member.beam.nodes[segment].position);
                rigidity.push(prose!["; from ", Formula::symbol("x").equals(from), ", "]);
            }
            rigidity.push(self.amounts.rigidity(value));
        }
        let length = self.amounts.length(member.length());
        vec![
            symbol(&member.name).into(),
            from,
            to,
            length.into(),
            rigidity,
        ]
    }

    fn hinges(&self, node: &Node) -> Option<Prose> {
        let members = node
            .ends
            .iter()
            .map(|end| (&self.frame.members[end.member], end.side));
        let hinged = members.filter(|(member, side)| member.releases[*side].has_hinge());
        let hinged: Vec<Formula> = hinged.map(|(member, _)| symbol(&member.name)).collect();
        let hinge = prose!["a hinge at ", symbol(&node.name)];
        match hinged.len() {
            0 => None,
            count if count == node.ends.len() => Some(hinge),
            _ => Some(prose![hinge, " on the end of ", Prose::list(hinged)]),
        }
    }

    fn load(&self, member: &Member, load: &Load) -> Prose {
        let [first, second] = member
            .nodes
            .map(|node| symbol(&self.frame.nodes[node].name));
        let way = match load.bearing {
            Bearing::Global(_) => Prose::default(),
            Bearing::Normal => prose![
                " (normal is to the right, walking from ",
                first,
                " to ",
                second,
                ")"
            ],
            Bearing::Along => prose![" (axial is from ", first, " to ", second, ")"],
        };
        let mut words = prose![
            parts::load(load, self.amounts),
            " on ",
            symbol(&member.name),
            way
        ];
        let x_is = |at: &Value| Formula::symbol("x").equals(self.amounts.length(at));
        match &load.action {
            Action::Force { at, .. } | Action::Couple { at, .. } => {
                words.push(prose![" at ", x_is(at)])
            }
            Action::Distributed { from, to, .. } if from.is_zero() && to == member.length() => {}
            Action::Distributed { from, to, .. } => words.push(prose![
                " from ",
                x_is(from),
                " to ",
                self.amounts.length(to)
            ]),
        }
        if load.projection.is_some() {
            words.push(", per length of its projection");
        }
        words
    }
}
