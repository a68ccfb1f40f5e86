//! A frame in words: its members, what holds it, and what loads it.

use super::amounts::Amounts;
use super::cases::Loads;
use super::parts;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::text::{Block, Prose, Table, prose};
use crate::model::Action;
use crate::model::Load;
use crate::model::frame::{Frame, Member, Node};
use crate::model::units::Kind;
use crate::model::{Imposed, Section, Signs};
use crate::notation::formula::Formula;
use crate::syntax::tree::{Bearing, Bending, Vertical};

/// One rigidity of a section of a member, if it has that.
type Rigidity = for<'a> fn(&Member, &'a Section) -> Option<&'a Value>;

const RIGIDITIES: [(&str, Kind, Rigidity); 3] = [
    ("Flexural rigidity", Kind::RIGIDITY, |member, own| {
        (!member.is_bar).then_some(&own.flexural)
    }),
    ("Axial rigidity", Kind::FORCE, |_, own| own.axial.as_ref()),
    ("Shear rigidity", Kind::FORCE, |_, own| own.shear.as_ref()),
];

pub fn describe(frame: &Frame, amounts: &Amounts<'_>) -> Vec<Block> {
    let words = Words { frame, amounts };
    let at = |node: &Node| prose![" at ", symbol(&node.name)];
    let mut items = Vec::new();
    for node in &frame.nodes {
        let things = parts::support(&node.support, amounts).into_iter();
        items.extend(things.map(|(thing, detail)| prose![thing, at(node), detail]));
    }
    items.extend(frame.nodes.iter().flat_map(|node| words.hinges(node)));
    for (node, mass) in &frame.masses {
        items.push(prose![
            "a mass ",
            amounts.of(mass, Kind::MASS),
            at(&frame.nodes[*node])
        ]);
    }
    for member in &frame.members {
        items.extend(member.beam.properties.iter().map(|own| {
            let [from, to] = [&own.from, &own.to].map(|own| amounts.length(own));
            let start = symbol(&frame.nodes[member.nodes[0]].name);
            let range = match own.from.is_zero() && own.to == *member.length() {
                true => Prose::default(),
                false if own.is_at_a_point() => prose![", at ", from, " from ", start],
                false => prose![", between ", from, " and ", to, " from ", start],
            };
            prose![
                parts::property(own, amounts),
                " on ",
                symbol(&member.name),
                range
            ]
        }));
    }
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
    words.add_imposed(&mut loads);
    items.extend(loads.steady());
    let has = |of: Rigidity| {
        frame
            .members
            .iter()
            .any(|own| of(own, &own.beam.sections[0]).is_some())
    };
    let columns: Vec<_> = RIGIDITIES.into_iter().filter(|(.., of)| has(*of)).collect();
    let header = ["Member", "From", "To", "Length"]
        .into_iter()
        .chain(columns.iter().map(|own| own.0));
    let structure = vec![
        Block::Paragraph(opening(frame).into()),
        Block::Table(Table {
            caption: None,
            header: header.map(Prose::from).collect(),
            sections: vec![
                frame
                    .members
                    .iter()
                    .map(|member| words.row(member, &columns))
                    .collect(),
            ],
        }),
        Block::Paragraph("It has:".into()),
        Block::List(items),
    ];
    [structure, loads.by_case()].concat()
}

fn opening(frame: &Frame) -> &'static str {
    let (bars, others): (Vec<&Member>, Vec<_>) = frame.members.iter().partition(|own| own.is_bar);
    let rigid = others.iter().filter(|own| own.keeps_its_length()).count();
    match (bars.len(), others.len()) {
        (_, 0) => "A plane truss is made of these bars, which are pinned at their ends:",
        (0, all) if rigid == all => {
            "A plane frame is made of these members, which bend but keep their length:"
        }
        (0, _) if rigid == 0 => "A plane frame is made of these members, which bend and stretch:",
        (0, _) => {
            "A plane frame is made of these members. Those with no axial rigidity keep their length:"
        }
        _ if rigid == 0 => {
            "A plane frame is made of these members. Those with no flexural rigidity are bars, pinned at their ends:"
        }
        _ => {
            "A plane frame is made of these members. Those with no flexural rigidity are bars, pinned at their ends, and those with no axial rigidity keep their length:"
        }
    }
}

pub fn truss_signs(signs: Signs) -> Prose {
    let way = if signs.deflection == Vertical::Down {
        "downward"
    } else {
        "upward"
    };
    format!("Tension is positive. Sways are positive to the right and deflections {way}; reactions to the right and upward.").into()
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
    fn row(&self, member: &Member, columns: &[(&str, Kind, Rigidity)]) -> Vec<Prose> {
        let [from, to] = member.nodes.map(|node| {
            let node = &self.frame.nodes[node];
            let [right, up] = node
                .position
                .components()
                .map(|part| self.amounts.length(part));
            prose![symbol(&node.name), " (", right, ", ", up, ")"]
        });
        let rigidities = columns.iter().map(|(_, kind, of)| {
            let (mut words, mut last) = (Prose::default(), None);
            for (node, section) in member.beam.nodes.iter().zip(&member.beam.sections) {
                let Some(value) = of(member, section).filter(|own| last != Some(*own)) else {
                    continue;
                };
                if last.replace(value).is_some() {
                    let from = self.amounts.length(&node.position);
                    words.push(prose!["; from ", Formula::symbol("x").equals(from), ", "]);
                }
                words.push(self.amounts.of(value, *kind));
            }
            words
        });
        let length = self.amounts.length(member.length());
        [symbol(&member.name).into(), from, to, length.into()]
            .into_iter()
            .chain(rigidities)
            .collect()
    }

    /// Those of the members that bend. That a bar is hinged goes without saying.
    fn hinges(&self, node: &Node) -> Vec<Prose> {
        let ends = node
            .ends
            .iter()
            .map(|end| (&self.frame.members[end.member], end.side));
        let ends: Vec<_> = ends.filter(|(member, _)| !member.is_bar).collect();
        let hinged = ends
            .iter()
            .filter(|(member, side)| member.releases[*side].has_hinge());
        let hinged: Vec<Formula> = hinged.map(|(member, _)| symbol(&member.name)).collect();
        let hinge = prose!["a hinge at ", symbol(&node.name)];
        let hinge = match hinged.len() {
            0 => None,
            count if count == ends.len() => Some(hinge),
            _ => Some(prose![hinge, " on the end of ", Prose::list(hinged)]),
        };
        let springs = ends.iter().filter_map(|(member, side)| {
            let stiffness = parts::semi_rigid(&member.releases[*side], self.amounts)?;
            Some(prose![
                "a joint at ",
                symbol(&node.name),
                " on the end of ",
                symbol(&member.name),
                stiffness
            ])
        });
        hinge.into_iter().chain(springs).collect()
    }

    /// What one statement imposes on every member alike is told once.
    fn add_imposed(&self, loads: &mut Loads<'_>) {
        let members = &self.frame.members;
        let mut all: Vec<(&Member, &Imposed)> = (members.iter())
            .flat_map(|member| member.beam.imposed.iter().map(move |own| (member, own)))
            .collect();
        all.sort_by_cached_key(|(_, own)| own.span);
        for run in all.chunk_by(|(_, one), (_, next)| {
            (one.span, &one.expansion) == (next.span, &next.expansion)
        }) {
            let (member, imposed) = run[0];
            let names = match run.len() {
                count if count == members.len() && count > 1 => "every member".into(),
                _ => Prose::list(run.iter().map(|(own, _)| symbol(&own.name))),
            };
            let place = prose![" on ", names, self.place(member, imposed.ends.each_ref())];
            loads.add_imposed(imposed, |own| {
                parts::imposed(
                    own,
                    place,
                    ["left-hand side", "right-hand side"],
                    self.amounts,
                )
            });
        }
    }

    /// A position or a range on `member`, unless that is the whole of it.
    fn place(&self, member: &Member, [from, to]: [&Value; 2]) -> Prose {
        let x_is = Formula::symbol("x").equals(self.amounts.length(from));
        match from == to {
            true => prose![" at ", x_is],
            false if from.is_zero() && to == member.length() => Prose::default(),
            false => prose![" from ", x_is, " to ", self.amounts.length(to)],
        }
    }

    fn load(&self, member: &Member, load: &Load) -> Prose {
        let [first, second] = member
            .nodes
            .map(|node| symbol(&self.frame.nodes[node].name));
        let way = match load.bearing {
            Bearing::Global(_) | Bearing::Angle(_) => Prose::default(),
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
        words.push(match &load.action {
            Action::Force { at, .. } | Action::Couple { at, .. } => self.place(member, [at, at]),
            Action::Distributed { from, to, .. } => self.place(member, [from, to]),
        });
        if load.projection.is_some() {
            words.push(", per length of its projection");
        }
        words
    }
}
