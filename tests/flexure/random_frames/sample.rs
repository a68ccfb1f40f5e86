//! Frames and beams drawn at random, and how a file states them. All numbers are whole.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

#[derive(Clone, Debug)]
pub struct Sample {
    pub nodes: Vec<Node>,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub at: [i32; 2],
    pub support: Support,
    pub settlement: i32,
    /// Horizontal, vertical and rotational.
    pub springs: [Option<i32>; 3],
    pub force: Load,
}

/// A size, and an angle in degrees.
pub type Load = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Support {
    Free,
    Pin,
    Fixed,
    Guided,
    /// With the angle of its surface.
    Roller(i32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Joint {
    Rigid,
    Hinged,
    SemiRigid(i32),
}

#[derive(Clone, Debug)]
pub struct Member {
    pub nodes: [usize; 2],
    pub is_bar: bool,
    pub flexural: i32,
    pub axial: Option<i32>,
    pub shear: Option<i32>,
    pub joints: [Joint; 2],
    /// On each half.
    pub uniform: [Load; 2],
    /// These two, the kink and the offset are at its middle.
    pub force: Load,
    pub couple: i32,
    /// The rises at the top and the bottom, ten times the curvature, the misfit, the kink and the offset.
    pub imposed: [i32; 6],
}

/// Zero half of the time.
fn size() -> impl Strategy<Value = i32> {
    prop_oneof![Just(0), -9..=9]
}

fn load() -> impl Strategy<Value = Load> {
    (
        size(),
        select(&[-90, -90, -90, 0, 0, 90, 180, -60, 150][..]),
    )
}

fn nodes(count: usize) -> impl Strategy<Value = Vec<Node>> {
    use Support::*;
    let supports = &[
        Free,
        Free,
        Free,
        Free,
        Pin,
        Pin,
        Fixed,
        Fixed,
        Guided,
        Roller(0),
        Roller(90),
        Roller(30),
        Roller(-60),
    ];
    let springs = prop::array::uniform3(prop::option::weighted(0.2, 1..9));
    let node = (select(&supports[..]), size(), springs, load()).prop_map(
        |(support, settlement, mut springs, force)| {
            let held = [
                matches!(support, Pin | Fixed | Guided | Roller(90)),
                matches!(support, Pin | Fixed | Roller(0)),
                matches!(support, Fixed | Guided),
            ];
            springs
                .iter_mut()
                .zip(held)
                .filter(|(_, held)| *held)
                .for_each(|(own, _)| *own = None);
            let settlement = if matches!(support, Free | Guided | Roller(90)) {
                0
            } else {
                settlement
            };
            Node {
                at: [0, 0],
                support,
                settlement,
                springs,
                force,
            }
        },
    );
    prop::collection::vec(node, count)
}

fn members(count: usize) -> impl Strategy<Value = Vec<Member>> {
    let joint = prop_oneof![5 => Just(Joint::Rigid), 1 => Just(Joint::Hinged), 2 => (1..9).prop_map(Joint::SemiRigid)];
    let section = (
        1..9,
        prop::option::weighted(0.7, 5..40),
        prop::option::of(2..20),
    );
    let loads = (
        prop::array::uniform2(load()),
        load(),
        size(),
        prop::array::uniform6(size()),
    );
    let member = (section, prop::array::uniform2(joint), loads).prop_map(
        |((flexural, axial, shear), joints, (uniform, force, couple, imposed))| Member {
            nodes: [0, 0],
            is_bar: false,
            flexural,
            axial,
            shear,
            joints,
            uniform,
            force,
            couple,
            imposed,
        },
    );
    prop::collection::vec(member, count)
}

/// Four nodes of a grid, joined by a chain and up to two more members, each in either direction. A
/// `share` of the members are bars.
pub fn frames(share: f64) -> impl Strategy<Value = Sample> {
    let grid = vec![
        [0, 0],
        [3, 0],
        [6, 0],
        [0, 4],
        [3, 4],
        [6, 4],
        [9, 4],
        [6, 8],
    ];
    let places = subsequence(grid, 4).prop_shuffle();
    let pairs = subsequence(vec![[0, 2], [1, 3], [0, 3]], 0..=2);
    let ways = prop::collection::vec((any::<bool>(), prop::bool::weighted(share)), 5);
    (places, nodes(4), members(5), pairs, ways).prop_map(
        |(places, mut nodes, members, pairs, ways)| {
            nodes
                .iter_mut()
                .zip(places)
                .for_each(|(node, at)| node.at = at);
            let pairs = [[0, 1], [1, 2], [2, 3]].into_iter().chain(pairs);
            let members = members.into_iter().zip(pairs).zip(ways).map(
                |((mut member, pair), (is_reversed, is_bar))| {
                    member.nodes = if is_reversed {
                        [pair[1], pair[0]]
                    } else {
                        pair
                    };
                    if is_bar {
                        (member.is_bar, member.joints, member.shear) =
                            (true, [Joint::Hinged; 2], None);
                        (member.uniform, member.force, member.couple) = ([(0, 0); 2], (0, 0), 0);
                        member.axial.get_or_insert(7);
                    }
                    member
                },
            );
            Sample {
                nodes,
                members: members.collect(),
            }
        },
    )
}

/// Three members in a row, with only what a beam can have.
pub fn beams() -> impl Strategy<Value = Sample> {
    (nodes(4), members(3)).prop_map(|(mut nodes, mut members)| {
        for (node, x) in nodes.iter_mut().zip([0, 4, 10, 12]) {
            (node.at, node.springs[0]) = ([x, 0], None);
            if matches!(node.support, Support::Roller(_)) {
                (node.support, node.springs[1]) = (Support::Roller(0), None);
            }
        }
        for (index, member) in members.iter_mut().enumerate() {
            (member.nodes, member.joints[1]) = ([index, index + 1], Joint::Rigid);
            let node = &nodes[index];
            let is_clamped = matches!(node.support, Support::Fixed | Support::Guided);
            let may_give = match index {
                0 => is_clamped && member.joints[0] != Joint::Hinged,
                _ => !is_clamped && node.springs[2].is_none(),
            };
            if !may_give {
                member.joints[0] = Joint::Rigid;
            }
        }
        Sample { nodes, members }
    })
}

impl Node {
    pub fn is_supported(&self) -> bool {
        self.support != Support::Free || self.springs != [None; 3]
    }

    /// `place` names it.
    fn text(&self, place: &str, load_place: &str) -> String {
        let mut text = match self.support {
            Support::Free => String::new(),
            Support::Pin => format!("pin {place}"),
            Support::Fixed => format!("fixed {place}"),
            Support::Guided => format!("guided {place}"),
            Support::Roller(0) => format!("roller {place}"),
            Support::Roller(90) => format!("roller {place} vertical"),
            Support::Roller(angle) => format!("roller {place} angle {angle} deg"),
        };
        if self.settlement != 0 {
            write!(text, " settles {}", self.settlement).unwrap();
        }
        for (spring, words) in
            self.springs
                .iter()
                .zip(["spring @ horizontal", "spring @", "rotational spring @"])
        {
            text.extend(
                spring.map(|own| format!("\n{} stiffness {own}", words.replace('@', place))),
            );
        }
        text + "\n" + &load_text("point", self.force, load_place)
    }
}

fn load_text(word: &str, (size, angle): Load, place: &str) -> String {
    match (size, angle) {
        (0, _) => String::new(),
        (_, -90) => format!("{word} {size} {place}\n"),
        (_, 0) => format!("{word} {size} right {place}\n"),
        _ => format!("{word} {size} angle {angle} deg {place}\n"),
    }
}

impl Member {
    /// All but its ends and its flexural rigidity. `on` names it, and `places` are its start, middle and end.
    fn text(&self, on: &str, [start, middle, end]: &[String; 3]) -> String {
        let (at, whole) = (
            format!("{on} at {middle}"),
            if on.is_empty() {
                format!("from {start} to {end}")
            } else {
                on.to_owned()
            },
        );
        let mut text = load_text("point", self.force, &at);
        text += &load_text(
            "uniform",
            self.uniform[0],
            &format!("{on} from {start} to {middle}"),
        );
        text += &load_text(
            "uniform",
            self.uniform[1],
            &format!("{on} from {middle} to {end}"),
        );
        text.extend(
            self.axial
                .map(|own| format!("axial stiffness {own} {whole}\n")),
        );
        text.extend(
            self.shear
                .map(|own| format!("shear stiffness {own} {whole}\n")),
        );
        let [top, bottom, curvature, misfit, kink, offset] = self.imposed;
        let lines = [
            (
                top != bottom,
                format!("temperature {top}, {bottom} depth 2 {whole}"),
            ),
            (top == bottom, format!("temperature {top} {whole}")),
            (curvature != 0, format!("curvature {curvature}/10 {whole}")),
            (misfit != 0, format!("misfit {misfit} {whole}")),
            (kink != 0, format!("kink {kink} {at}")),
            (offset != 0, format!("offset {offset} {at}")),
            (self.couple != 0, format!("couple {} {at}", self.couple)),
        ];
        text.extend(
            lines
                .into_iter()
                .filter(|line| line.0)
                .map(|line| line.1 + "\n"),
        );
        text
    }
}

fn hinge_text(joint: Joint, place: &str) -> String {
    match joint {
        Joint::Rigid => String::new(),
        Joint::Hinged => format!("hinge {place}\n"),
        Joint::SemiRigid(stiffness) => format!("hinge {place} stiffness {stiffness}\n"),
    }
}

impl Sample {
    /// Whether some member turns with the node.
    pub fn has_rotation(&self, node: usize) -> bool {
        let mut ends = self
            .members
            .iter()
            .flat_map(|own| own.nodes.into_iter().zip(own.joints));
        ends.any(|(own, joint)| own == node && joint != Joint::Hinged)
    }

    /// With no loads and nothing imposed.
    pub fn unloaded(mut self) -> Self {
        self.nodes
            .iter_mut()
            .for_each(|node| (node.force, node.settlement) = ((0, 0), 0));
        for member in &mut self.members {
            (member.uniform, member.force, member.couple, member.imposed) =
                ([(0, 0); 2], (0, 0), 0, [0; 6]);
        }
        self
    }

    pub fn length(&self, member: usize) -> String {
        let [from, to] = self.members[member].nodes.map(|node| self.nodes[node].at);
        format!(
            "sqrt({})",
            (to[0] - from[0]).pow(2) + (to[1] - from[1]).pow(2)
        )
    }

    /// Its nodes are `J0`, `J1`, …, and its members `B0`, `B1`, ….
    pub fn as_frame(&self) -> String {
        let mut text = "frame sample\nexpansion 1/10\n".to_owned();
        for (index, node) in self.nodes.iter().enumerate() {
            writeln!(text, "node J{index} at ({}, {})", node.at[0], node.at[1]).unwrap();
            text += &node.text(&format!("J{index}"), &format!("at J{index}"));
        }
        for (index, member) in self.members.iter().enumerate() {
            let ([from, to], length) = (member.nodes, self.length(index));
            if member.is_bar {
                writeln!(text, "bar B{index} from J{from} to J{to}").unwrap();
            } else {
                writeln!(
                    text,
                    "member B{index} from J{from} to J{to} stiffness {}",
                    member.flexural
                )
                .unwrap();
                for (node, joint) in member.nodes.into_iter().zip(member.joints) {
                    text += &hinge_text(joint, &format!("on B{index} at J{node}"));
                }
            }
            text += &member.text(
                &format!("on B{index}"),
                &["0".to_owned(), format!("{length}/2"), length],
            );
        }
        text
    }

    pub fn as_beam(&self) -> String {
        let mut text = "length 12\nexpansion 1/10\n".to_owned();
        for node in &self.nodes {
            let place = format!("at {}", node.at[0]);
            text += &node.text(&place, &place);
        }
        for member in &self.members {
            let [from, to] = member.nodes.map(|node| self.nodes[node].at[0]);
            writeln!(text, "stiffness {} from {from} to {to}", member.flexural).unwrap();
            text += &hinge_text(member.joints[0], &format!("at {from}"));
            text += &member.text("", &[from, (from + to) / 2, to].map(|own| own.to_string()));
        }
        text
    }
}
