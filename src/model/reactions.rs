//! The reactions that a structure has, and their names.

use super::{Component, Structure};
use crate::algebra::name::Name;
use crate::algebra::value::Value;

pub struct Reaction {
    pub node: usize,
    pub component: Component,
    /// As in `R_A`.
    pub name: String,
    pub place: SupportPlace,
}

/// Where a support is.
pub enum SupportPlace {
    Named(Name),
    At(Value),
}

impl Structure {
    /// In the order of the nodes. A beam has horizontal ones only if something acts along it.
    pub fn reactions(&self) -> Vec<Reaction> {
        let mut reactions = Vec::new();
        let mut add = |node, component: Component, subscript: &str, place| {
            let name = format!("{}_{subscript}", component.letter());
            reactions.push(Reaction {
                node,
                component,
                name,
                place,
            });
        };
        match self {
            Self::Beam(beam) => {
                let is_axial = beam.has_axial_actions();
                for (number, index) in beam.supports().enumerate() {
                    let node = &beam.nodes[index];
                    for component in node
                        .support
                        .components()
                        .filter(|own| *own != Component::Horizontal || is_axial)
                    {
                        match node.name.clone() {
                            Some(name) => add(
                                index,
                                component,
                                name.as_str(),
                                SupportPlace::Named(name.clone()),
                            ),
                            None => add(
                                index,
                                component,
                                &number.to_string(),
                                SupportPlace::At(node.position.clone()),
                            ),
                        }
                    }
                }
            }
            Self::Frame(frame) => {
                for (index, node) in frame.nodes.iter().enumerate() {
                    for component in node.support.components() {
                        add(
                            index,
                            component,
                            node.name.as_str(),
                            SupportPlace::Named(node.name.clone()),
                        );
                    }
                }
            }
            Self::RepeatedSpans(_) => {}
        }
        reactions
    }
}

impl Reaction {
    /// The question that asks for it.
    pub fn call(&self) -> String {
        let place = match &self.place {
            SupportPlace::Named(name) => name.to_string(),
            SupportPlace::At(position) => position.to_string(),
        };
        format!("{}({place})", self.component.function().name())
    }
}
