//! The member by which a spectrum is measured, and the mesh in its units.

use super::Varying;
use super::mesh::{Mesh, Mesher, parameter};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::required_sign;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::beam::Beam;
use crate::model::{Action, Structure};

/// The parameter is u² = `size` × load × ℓ²/EI, or u⁴ = `size` × ω² ℓ⁴/EI for a mass per length, or
/// u² = `size` × ω² ℓ³/EI for a mass at a point.
#[derive(Clone, Debug)]
pub struct Reference {
    /// ℓ.
    pub length: Value,
    pub rigidity: Value,
    /// Its place among the members.
    pub member: usize,
    pub size: Value,
    /// The load, or the square of the frequency, at which the parameter is 1.
    pub scale: Value,
    /// The power of u that the parameter is.
    pub power: u32,
}

/// A segment that a load compresses, or that has mass.
struct Candidate<'a> {
    beam: &'a Beam,
    segment: usize,
    is_bar: bool,
    size: Value,
}

impl Reference {
    pub fn of(structure: &Structure, varying: &Varying, known: &Assumptions) -> Result<Self> {
        let members: Vec<(&Beam, bool)> = match structure {
            Structure::Beam(beam) => vec![(beam, false)],
            Structure::Frame(frame) => frame
                .members
                .iter()
                .map(|own| (&own.beam, own.is_bar))
                .collect(),
            Structure::RepeatedSpans(_) => {
                return Err(Diagnostic::unplaced(
                    "critical loads and frequencies need a number of spans, and this is a symbol",
                )
                .hint("write a number for it"));
            }
        };
        let candidates = |size: &dyn Fn(&Beam, usize) -> Value| {
            let segments = members
                .iter()
                .flat_map(|own| (0..own.0.last_node()).map(move |segment| (own, segment)));
            let all = segments.map(|(&(beam, is_bar), segment)| Candidate {
                beam,
                segment,
                is_bar,
                size: size(beam, segment),
            });
            Vec::from_iter(all.filter(|own| !own.size.is_zero()))
        };
        let (chosen, length_power, power) = match varying {
            Varying::Frequency => {
                let stated = |is_spread: bool| {
                    candidates(&|beam, _| {
                        let mut masses =
                            beam.masses().filter(|own| own.is_at_a_point() != is_spread);
                        masses
                            .next()
                            .map_or_else(Value::zero, |own| own.size.clone())
                    })
                };
                let at_nodes = match structure {
                    Structure::Frame(frame) => frame
                        .masses
                        .first()
                        .map(|own| candidates(&|_, _| own.1.clone())),
                    _ => None,
                };
                let at_points = stated(false)
                    .into_iter()
                    .chain(at_nodes.into_iter().flatten())
                    .next();
                match (stated(true).into_iter().next(), at_points) {
                    (Some(own), _) => (own, 4, 4),
                    (_, Some(own)) => (own, 3, 2),
                    _ => {
                        return Err(Diagnostic::unplaced(format!(
                            "this {} has no mass, so it has no natural frequency",
                            structure.noun()
                        ))
                        .note("a load is not a mass")
                        .hint("add `mass m` for a mass per length, or `mass M at POSITION`"));
                    }
                }
            }
            Varying::Load(symbol) => {
                let all = candidates(&|beam, segment| {
                    beam.sections[segment].thrust.partial_derivative(symbol)
                });
                let name = Value::from(symbol);
                if all.iter().any(|own| own.size.depends_on(symbol)) {
                    return Err(Diagnostic::unplaced(format!(
                        "the axial forces are not linear in `{name}`"
                    ))
                    .hint("ask for the critical value of a load"));
                }
                let nothing = Diagnostic::unplaced(format!(
                    "`{name}` compresses nothing, so it has no critical value"
                ));
                let hint = match structure {
                    Structure::Frame(_) => {
                        "name a load that puts a member in compression".to_owned()
                    }
                    _ => format!("for an axial force in the beam, write `compression {name}`"),
                };
                let mut chosen = most_compressed(all, known)?.ok_or(nothing.hint(hint))?;
                // The force in one step of a distributed load is no measure for a reader.
                if chosen
                    .beam
                    .inclined
                    .iter()
                    .any(|own| matches!(own.action, Action::Distributed { .. }))
                {
                    chosen.size = chosen.size.primitive();
                }
                (chosen, 2, 2)
            }
            Varying::Factor => {
                let all = candidates(&|beam, segment| beam.sections[segment].thrust.clone());
                let nothing = Diagnostic::unplaced("nothing is in compression");
                (most_compressed(all, known)?.ok_or(nothing)?, 2, 2)
            }
        };
        let (length, section) = (chosen.span(), &chosen.beam.sections[chosen.segment]);
        let rigidity = match (&section.axial, chosen.is_bar) {
            (Some(axial), true) => axial * length.pow(2),
            // Of EI and 2 EI, a reader measures by EI.
            _ if !chosen.beam.is_uniform() && !section.flexural.is_constant() => {
                section.flexural.primitive()
            }
            _ => section.flexural.clone(),
        };
        Ok(Self {
            scale: rigidity.over(&(&chosen.size * length.pow(length_power)))?,
            size: chosen.size,
            member: (members
                .iter()
                .position(|own| std::ptr::eq(own.0, chosen.beam)))
            .unwrap_or(0),
            length,
            rigidity,
            power,
        })
    }

    pub fn mesh(
        &self,
        structure: &Structure,
        varying: &Varying,
        known: &Assumptions,
    ) -> Result<Mesh> {
        let amount = &self.scale * Value::from(parameter());
        let thrust = |own: &Value| {
            Ok(match varying {
                Varying::Load(symbol) => own.substitute(symbol, &amount, known)?,
                Varying::Factor => own * &amount,
                Varying::Frequency => own.clone(),
            })
        };
        let mesher = Mesher {
            length: self.length.clone(),
            rigidity: self.rigidity.clone(),
            vibration: if *varying == Varying::Frequency {
                amount.clone()
            } else {
                Value::zero()
            },
            thrust: &thrust,
            known,
            mesh: Mesh::default(),
        };
        let mesh = mesher.of(structure)?.finished();
        match varying {
            Varying::Load(symbol)
                if self.scale.depends_on(symbol) || mesh.symbols().contains(symbol) =>
            {
                Err(Diagnostic::unplaced(format!(
                    "`{}` changes the structure, and not only its axial forces",
                    Value::from(symbol)
                ))
                .hint("ask for the critical value of a load"))
            }
            _ => Ok(mesh),
        }
    }
}

impl Candidate<'_> {
    /// The span that it lies in, where a beam has several, and else the whole length.
    fn span(&self) -> Value {
        let supports: Vec<usize> = self.beam.supports().collect();
        if supports.len() <= 2 {
            return self.beam.length().clone();
        }
        let next = supports
            .partition_point(|own| *own <= self.segment)
            .clamp(1, supports.len() - 1);
        &self.beam.nodes[supports[next]].position - &self.beam.nodes[supports[next - 1]].position
    }
}

fn most_compressed<'a>(
    all: Vec<Candidate<'a>>,
    known: &Assumptions,
) -> Result<Option<Candidate<'a>>> {
    let (compressed, others): (Vec<_>, Vec<_>) = all
        .into_iter()
        .partition(|own| known.is_positive(&own.size));
    for own in others.iter().filter(|_| compressed.is_empty()) {
        required_sign(&own.size, "whether a member is in compression", known)?;
    }
    let is_greater =
        |next: &Candidate<'_>, best: &Candidate<'_>| known.is_positive(&(&next.size - &best.size));
    Ok(compressed
        .into_iter()
        .reduce(|best, next| if is_greater(&next, &best) { next } else { best }))
}
