//! The unknowns at the nodes, the conditions that tie them, and their solution.

use super::Keeping;
use std::collections::HashMap;
use std::sync::Arc;

use super::loading::{self, NodeLoads};
use super::{PlacedElement, Solution, is_heavy};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::AlgebraError;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::jobs;
use crate::mechanics::X;
use crate::mechanics::member::{Element, Segment};
use crate::model::Field;
use crate::model::beam::Beam;
use crate::model::{Action, Restraint};

/// A deflection or a moment at a node.
#[derive(Clone, Copy, Debug)]
pub struct Unknown {
    pub node: usize,
    pub field: Field,
    /// The side of the node, if the field has two values there.
    pub side: Option<Side>,
}

/// `left = right`, because of what a node demands.
#[derive(Clone, Debug)]
pub struct NodeEquation {
    pub node: usize,
    pub kind: ConditionKind,
    pub left: Form,
    pub right: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConditionKind {
    /// The forces on the node balance, a spring's among them.
    Forces,
    /// The couples on the node balance, a rotational spring's among them.
    Couples,
    /// The rotation is the same on both sides, but for a kink or a joint that gives.
    Continuity,
    /// The slope on this side is the support's.
    PrescribedRotation(Side),
    /// A slider takes no shear from this side.
    NoShear(Side),
}

/// The solution of `beam`, not yet checked.
pub fn assemble<'a>(beam: &'a Beam, assumptions: &Assumptions) -> Result<Solution<'a>> {
    let (node_loads, mut segments) =
        loading::share_out(beam, (&beam.loads, Field::Shear), assumptions)?;
    let moments = moments_by_statics(beam, &node_loads, &segments, assumptions)
        .map_err(|error| load_without_total(beam, assumptions).unwrap_or(error))?;

    let mut unknowns = Vec::new();
    let sides: Vec<NodeValues> = (0..beam.nodes.len())
        .map(|node| NodeValues::new(beam, node, &moments[node], &node_loads[node], &mut unknowns))
        .collect();

    for (segment, ends) in segments.iter_mut().zip(sides.windows(2)) {
        let moments = [&ends[0].moment[1], &ends[1].moment[0]];
        segment.known_moments = moments.map(|form| form.as_constant().cloned());
    }
    let elements = elements(beam, &segments, assumptions)?.into_iter();
    let elements = elements.zip(sides.windows(2)).map(|(element, ends)| {
        let (left, right) = (&ends[0], &ends[1]);
        let end_values = [
            &left.deflection[1],
            &right.deflection[0],
            &left.moment[1],
            &right.moment[0],
        ];
        PlacedElement::new(element, end_values.map(Form::clone).into())
    });

    let mut solution = Solution {
        beam,
        elements: elements.collect(),
        node_loads,
        unknowns,
        conditions: Vec::new(),
        values: Vec::new(),
        keeping: Keeping::Plain,
        known: assumptions.clone(),
    };
    if beam.is_coupled() {
        let kinds = segments.iter().map(|own| (&own.law, &own.length));
        let held = beam
            .nodes
            .iter()
            .filter_map(|own| own.support.vertical.imposed());
        let mut data = beam.loads.iter().map(|own| own.action.size()).chain(held);
        solution.keeping = match data.any(|own| own.is_approximate() || own.has_parts()) {
            true => Keeping::Condensed,
            false => Keeping::of(kinds, solution.unknowns.len(), assumptions)?,
        };
    }
    let at_nodes = (0..beam.nodes.len()).map(|node| conditions(&solution, node));
    solution.conditions = at_nodes
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
        .collect();
    let equations = solution.conditions.iter().map(|c| c.left.minus(&c.right));
    let values = solution
        .keeping
        .solve(equations.collect(), solution.unknowns.len())?;
    solution.values = values.ok_or_else(|| match beam.is_coupled() {
        true => at_a_critical_load(),
        false => Diagnostic::internal("the conditions of a stable beam leave it free"),
    })?;
    Ok(solution)
}

/// `beam` as if nothing acted across it, which needs none of its curves.
pub fn at_rest<'a>(beam: &'a Beam, known: &Assumptions) -> Result<Solution<'a>> {
    let (node_loads, segments) = loading::share_out(beam, (&[], Field::Shear), known)?;
    let placed = |own| PlacedElement::new(Element::at_rest(own).into(), vec![Form::zero(); 4]);
    Ok(Solution {
        beam,
        elements: segments.into_iter().map(placed).collect(),
        node_loads,
        unknowns: Vec::new(),
        conditions: Vec::new(),
        values: Vec::new(),
        keeping: Keeping::Plain,
        known: known.clone(),
    })
}

pub fn at_a_critical_load() -> Diagnostic {
    Diagnostic::unplaced("the axial force is exactly one at which the structure buckles, or a member of a frame would between pins")
        .hint("write a symbol for the force; `critical` gives its critical value, and `subs` a result at any other")
}

/// The element of each segment. Equal segments share one.
fn elements(beam: &Beam, segments: &[Segment], known: &Assumptions) -> Result<Vec<Arc<Element>>> {
    let (mut places, mut firsts) = (HashMap::new(), Vec::new());
    let mut place_of = |(index, segment)| {
        *places.entry(segment).or_insert_with(|| {
            firsts.push(index);
            firsts.len() - 1
        })
    };
    let places: Vec<usize> = segments.iter().enumerate().map(&mut place_of).collect();
    let elements = jobs::map_if(is_heavy(beam), &firsts, |&index| {
        let segment = &segments[index];
        (Element::new(segment.clone(), known).map(Arc::new))
            .map_err(|error| explained(error, beam, index, segment, known))
    });
    let elements: Vec<_> = elements.into_iter().collect::<Result<_>>()?;
    Ok(places
        .iter()
        .map(|&place| elements[place].clone())
        .collect())
}

/// Why a segment has no deflection curve, in the beam's words if the cause is a load or a pointed end.
fn explained(
    error: AlgebraError,
    beam: &Beam,
    index: usize,
    segment: &Segment,
    assumptions: &Assumptions,
) -> Diagnostic {
    if let Some(refusal) = load_without_total(beam, assumptions) {
        return refusal;
    }
    if error == AlgebraError::DivisionByZero && segment.law.is_coupled() {
        return at_a_critical_load();
    }
    let pointed = (0..2).filter(|&end| segment.is_pointed(end, assumptions));
    let pointed: Vec<_> = pointed.map(|end| &beam.nodes[index + end]).collect();
    let (AlgebraError::DivisionByZero | AlgebraError::Undefined(_), Some(first)) =
        (&error, pointed.first())
    else {
        return error.into();
    };
    let mut loads = beam.loads.iter();
    if let Some(load) = loads.find_map(|load| load.action.size().arbitrary_function()) {
        let load = Value::from(load);
        let message =
            format!("`{load}(x)` may be any function, so the deflection need not be finite");
        return Diagnostic::at(first.span, message)
            .note(format!("the stiffness falls to zero at {}", first.label()))
            .hint(format!(
                "give the end some stiffness, or write out the load's formula, as in `{load}_0*x/L`"
            ));
    }
    let places: Vec<String> = pointed.iter().map(|node| node.label()).collect();
    let message = format!(
        "the deflection is infinite, because the integral of M/EI diverges at {}",
        places.join(" or ")
    );
    Diagnostic::at(first.span, message)
        .note("the stiffness falls to zero there much faster than the moment does")
        .hint("give the end some stiffness, or keep the loads away from it")
}

/// The refusal of the first load that cannot be added up.
fn load_without_total(beam: &Beam, assumptions: &Assumptions) -> Option<Diagnostic> {
    beam.loads.iter().find_map(|load| {
        let Action::Distributed {
            intensity,
            from,
            to,
        } = &load.action
        else {
            return None;
        };
        let error =
            Diagnostic::from(calculus::integral(intensity, X, from, to, assumptions).err()?);
        if let Some(function) = intensity.arbitrary_function().map(Value::from) {
            return Some(Diagnostic::at(load.span, &error.message).hint(format!(
                "write `{function}(x)` as a factor, or give the whole load a name of its own"
            )));
        }
        Some(error.or_at(load.span).note("it is the total of this load"))
    })
}

/// The moment on each side of each node, where an end, a hinge or an overhang gives it.
fn moments_by_statics(
    beam: &Beam,
    loads: &[NodeLoads],
    segments: &[Segment],
    assumptions: &Assumptions,
) -> Result<Vec<[Option<Value>; 2]>> {
    let last = beam.last_node();
    let mut known = vec![[None, None]; last + 1];
    for (node, sides) in known.iter_mut().enumerate() {
        if node == 0 || beam.nodes[node].release.has_hinge() {
            sides[0] = Some(Value::zero());
        }
        if node == last {
            sides[1] = Some(Value::zero());
        }
    }
    if !beam.nodes[0].is_support() && !segments[0].law.is_coupled() {
        let [_, moment] = segments[0].load_effects(assumptions)?;
        known[1][0] = Some(moment + &loads[0].couple - &loads[0].force * &segments[0].length);
    }
    if !beam.nodes[last].is_support() && !segments[last - 1].law.is_coupled() {
        let overhang = &segments[last - 1];
        let [shear, moment] = overhang.load_effects(assumptions)?;
        let root_shear = &loads[last].force - shear;
        known[last - 1][1] = Some(-(moment + &loads[last].couple + root_shear * &overhang.length));
    }
    Ok(known)
}

/// The deflection and moment on the left and the right of one node.
struct NodeValues {
    deflection: [Form; 2],
    moment: [Form; 2],
}

impl NodeValues {
    fn new(
        beam: &Beam,
        index: usize,
        known_moments: &[Option<Value>; 2],
        loads: &NodeLoads,
        unknowns: &mut Vec<Unknown>,
    ) -> Self {
        let node = &beam.nodes[index];
        let is_end = index == 0 || index == beam.last_node();
        let mut unknown = |field, side: Option<Side>| {
            let side = side.filter(|_| !is_end);
            unknowns.push(Unknown {
                node: index,
                field,
                side,
            });
            Form::unknown(unknowns.len() - 1)
        };
        let both = |left: Form| [left.clone(), left.plus_constant(&loads.offset)];
        let sides = [Side::Left, Side::Right];
        let deflection = match &node.support.vertical {
            // An offset at an end lies between the beam and its support.
            Restraint::Held(settlement) if index > 0 => both((settlement - &loads.offset).into()),
            Restraint::Held(settlement) => both(settlement.clone().into()),
            _ if node.release.has_slider() => {
                sides.map(|side| unknown(Field::Deflection, Some(side)))
            }
            _ => both(unknown(Field::Deflection, None)),
        };
        let moment = if node.support.rotation.is_free() {
            let couple = &loads.couple;
            let left = match known_moments {
                [Some(left), _] => left.clone().into(),
                [_, Some(right)] => (right - couple).into(),
                _ => unknown(Field::Moment, (!couple.is_zero()).then_some(Side::Left)),
            };
            [left.clone(), left.plus_constant(couple)]
        } else {
            [0, 1].map(|side| match &known_moments[side] {
                Some(known) => known.clone().into(),
                None => unknown(Field::Moment, Some(sides[side])),
            })
        };
        Self { deflection, moment }
    }
}

/// What a node demands beyond what the choice of unknowns has met already.
fn conditions(solution: &Solution<'_>, index: usize) -> Result<Vec<NodeEquation>> {
    let node = &solution.beam.nodes[index];
    let sides = |field| {
        let each = [Side::Left, Side::Right].into_iter();
        each.filter_map(move |side| Some((side, solution.beside(index, side, field)?)))
    };
    let mut equations = Vec::new();
    match &node.support.rotation {
        Restraint::Held(rotation) => {
            let fold = solution.fold(index)?;
            equations.extend(sides(Field::Rotation).map(|(side, slope)| {
                let inward = Value::from(if side == Side::Right { 1 } else { -1 });
                (
                    ConditionKind::PrescribedRotation(side),
                    slope,
                    fold.scaled(&inward).plus_constant(rotation),
                )
            }))
        }
        _ if node.release.has_hinge() => {}
        _ => {
            let mut slopes = sides(Field::Rotation).map(|(_, slope)| slope);
            let both = slopes.next().zip(slopes.next());
            if let Some((left, right)) = both {
                let fold = solution.fold(index)?;
                let left = if fold == Form::zero() {
                    left
                } else {
                    left.plus(&fold)
                };
                equations.push((ConditionKind::Continuity, left, right));
            }
        }
    }
    if let Restraint::Spring(stiffness) = &node.support.rotation {
        let resistance = solution.at_node(index, Field::Rotation).scaled(&-stiffness);
        equations.push((
            ConditionKind::Couples,
            solution.couple_demanded(index),
            resistance,
        ));
    }
    match &node.support.vertical {
        Restraint::Held(_) => {}
        Restraint::Free if node.release.has_slider() => equations.extend(
            sides(Field::Shear)
                .map(|(side, shear)| (ConditionKind::NoShear(side), shear, Form::zero())),
        ),
        Restraint::Free => equations.push((
            ConditionKind::Forces,
            solution.force_demanded(index),
            Form::zero(),
        )),
        Restraint::Spring(stiffness) => {
            let resistance = solution.at_node(index, Field::Deflection).scaled(stiffness);
            equations.push((
                ConditionKind::Forces,
                solution.force_demanded(index),
                resistance,
            ));
        }
    }
    // At a free end the forces balance already, since statics gave the overhang's moment.
    equations.retain(|(_, left, right)| !(left.terms().is_empty() && right.terms().is_empty()));
    Ok(equations
        .into_iter()
        .map(|(kind, left, right)| NodeEquation {
            node: index,
            kind,
            left,
            right,
        })
        .collect())
}
