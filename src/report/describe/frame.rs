//! A frame in words: its members, what holds it, and what loads it.

use super::amounts::Amounts;
use super::beam::support_name;
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::text::{Block, Prose, Table, prose};
use crate::model::Signs;
use crate::model::beam::Action;
use crate::model::frame::{Frame, Member, MemberLoad, Node, Support};
use crate::model::units::Kind;
use crate::syntax::tree::{Bearing, Bending, Direction, Vertical};

pub fn describe(frame: &Frame, amounts: &Amounts<'_>) -> Vec<Block> {
    let words = Words { frame, amounts };
    let supports = frame
        .supports()
        .map(|(node, support)| words.support(node, support));
    let mut items: Vec<Prose> = supports.collect();
    items.extend(frame.nodes.iter().flat_map(|node| words.hinges(node)));
    for node in &frame.nodes {
        let at = || prose![" at ", symbol(&node.name)];
        let forces = node
            .forces
            .iter()
            .map(|(size, way)| words.force(size, Bearing::Global(*way)));
        let couples = node.couples.iter().map(|size| words.couple(size));
        items.extend(forces.chain(couples).map(|load| prose![load, at()]));
    }
    for member in &frame.members {
        items.extend(member.loads.iter().map(|load| words.load(member, load)));
    }
    let header = ["Member", "From", "To", "Length", "Flexural rigidity"];
    vec![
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
    ]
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

/// The words for a positive and for a negative load in that direction.
fn senses(bearing: Bearing) -> [&'static str; 2] {
    let direction = match bearing {
        Bearing::Global(direction) => direction,
        Bearing::Normal => return ["a normal", "a reversed normal"],
        Bearing::Along => return ["an axial", "a reversed axial"],
    };
    match direction {
        Direction::Down => ["a downward", "an upward"],
        Direction::Up => ["an upward", "a downward"],
        Direction::Left => ["a leftward", "a rightward"],
        Direction::Right => ["a rightward", "a leftward"],
    }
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

    fn support(&self, node: usize, support: &Support) -> Prose {
        let moves = [
            (&support.settlement, "settles by ", Kind::LENGTH),
            (&support.rotation, "rotates by ", Kind::Angle),
        ];
        let moves = moves.into_iter().filter(|(amount, ..)| !amount.is_zero());
        let moves: Vec<Prose> = moves
            .map(|(amount, verb, kind)| prose![verb, self.amounts.of(amount, kind)])
            .collect();
        let which = if moves.is_empty() { "" } else { ", which " };
        let name = symbol(&self.frame.nodes[node].name);
        prose![
            support_name(support.kind),
            " at ",
            name,
            which,
            Prose::list(moves)
        ]
    }

    fn hinges(&self, node: &Node) -> Option<Prose> {
        let members = node
            .ends
            .iter()
            .map(|end| (&self.frame.members[end.member], end.side));
        let hinged = members.filter(|(member, side)| member.hinges[*side].is_some());
        let hinged: Vec<Formula> = hinged.map(|(member, _)| symbol(&member.name)).collect();
        let hinge = prose!["a hinge at ", symbol(&node.name)];
        match hinged.len() {
            0 => None,
            count if count == node.ends.len() => Some(hinge),
            _ => Some(prose![hinge, " on the end of ", Prose::list(hinged)]),
        }
    }

    fn force(&self, size: &Value, bearing: Bearing) -> Prose {
        (self.amounts).sized(size, senses(bearing), ("force", Kind::FORCE))
    }

    fn couple(&self, size: &Value) -> Prose {
        self.amounts.sized(
            size,
            ["a clockwise", "a counterclockwise"],
            ("couple", Kind::MOMENT),
        )
    }

    fn load(&self, member: &Member, load: &MemberLoad) -> Prose {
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
        let on = prose![" on ", symbol(&member.name), way];
        let x_is = |at: &Value| Formula::symbol("x").equals(self.amounts.length(at));
        match &load.action {
            Action::Force { size, at } => {
                prose![self.force(size, load.bearing), on, " at ", x_is(at)]
            }
            Action::Couple { size, at } => prose![self.couple(size), on, " at ", x_is(at)],
            Action::Distributed {
                intensity,
                from,
                to,
            } => {
                let senses = senses(load.bearing);
                let mut words = prose![self.amounts.distributed(intensity, [from, to], senses), on];
                if !(from.is_zero() && to == member.length()) {
                    words.push(prose![
                        " from ",
                        x_is(from),
                        " to ",
                        self.amounts.length(to)
                    ]);
                }
                if load.projection.is_some() {
                    words.push(", per length of its projection");
                }
                words
            }
        }
    }
}
