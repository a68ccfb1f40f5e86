//! The series of one member from its first end, and the relations of a uniform member in general
//! symbols (Iyengar 1953, sections 5 and 7).

use crate::algebra::assumptions::Assumptions;
use crate::algebra::formula::Formula;
use crate::algebra::layout::{Layout, Role};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Result, Span};
use crate::document::text::{Equation, Inline, prose};
use crate::mechanics::beam;
use crate::mechanics::skeleton::{Ends, Hold};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::beam::{Action, Beam, Load, Node};
use crate::syntax::tree::SupportKind;

/// The deflection of `member` relative to its first end, where it has this slope, and takes this
/// moment and shear from the joint. `known` puts `x` on the member.
pub fn series_from_first_end(
    member: &Beam,
    [slope, moment, shear]: [Value; 3],
    known: &Assumptions,
) -> Result<Value> {
    let (mut free, last) = (member.clone(), member.last_node());
    for node in &mut free.nodes {
        *node = Node::free(node.position.clone(), node.span);
    }
    // Any support at the far end would do: what it adds is a straight line, and is taken out again.
    free.nodes[last].hold(SupportKind::Fixed, Value::zero(), Value::zero());
    let (at, span) = (Value::zero(), free.nodes[0].span);
    let actions = [
        Action::Couple {
            size: moment,
            at: at.clone(),
        },
        Action::Force { size: -shear, at },
    ];
    free.loads
        .extend(actions.map(|action| Load { action, span }));
    let solution = beam::solve(&free, &known.without(&[Variable::Coordinate]))?;
    let first = |field| solution.value(&solution.at_node(0, field));
    let line = (slope - first(Field::Slope)) * Value::coordinate() - first(Field::Deflection);
    Ok(solution.along(Field::Deflection, known)? + line)
}

/// An unloaded uniform member from `a` to `b`.
pub struct GeneralMember {
    beam: Beam,
    layout: Layout,
}

fn symbol(name: &str) -> Value {
    Variable::auxiliary(name).into()
}

impl GeneralMember {
    pub fn new(place: Span) -> Self {
        let nodes = [Value::zero(), Value::symbol("l")].map(|at| Node::free(at, place));
        let roles = [("l", Role::Geometry), ("EI", Role::Rigidity)];
        let roles = roles.map(|(name, role)| (Variable::symbol(name), role));
        let unknowns = ["theta_a", "theta_b", "psi", "M_ab", "V_ab"].map(Variable::auxiliary);
        Self {
            beam: Beam {
                nodes: nodes.into(),
                rigidities: vec![Value::symbol("EI")],
                loads: Vec::new(),
            },
            layout: Layout::new(roles.into(), Assumptions::default()).with_unknowns(&unknowns),
        }
    }

    fn moments(&self, holds: [Hold; 2]) -> Result<[Value; 2]> {
        Ok(Ends::of(&self.beam, &[], &holds, &Assumptions::default())?.moments)
    }

    /// The moments for a unit rotation at `a`, with `b` locked, and the one with `b` pinned.
    fn under_unit_rotation(&self) -> Result<[Value; 3]> {
        let turned = || Hold::Turned(Value::one());
        let [near, far] = self.moments([turned(), Hold::Turned(Value::zero())])?;
        let [pinned, _] = self.moments([turned(), Hold::Couple(Value::zero())])?;
        Ok([near, far, pinned])
    }

    /// Shows how the series gives the slope-deflection equations, and returns the way to cite the step.
    pub fn show_equations(&self, working: &mut Working) -> Result<Inline> {
        let step = working.step("The equations of a member");
        let name = Formula::symbol;
        working.say(prose![
            "In this working, rotations and the moments on the ends of members are positive clockwise. Take a uniform member from ",
            name("a"), " to ", name("b"), ", with the rotation ", name("theta_a"), ", the moment ", name("M_ab"),
            " and the shear ", name("V_ab"), " at ", name("a"), ". With no load on it, its Maclaurin series is",
        ]);
        let known = Assumptions::default()
            .with_between(&Value::coordinate(), [&Value::zero(), self.beam.length()]);
        let series =
            series_from_first_end(&self.beam, ["theta_a", "M_ab", "V_ab"].map(symbol), &known)?;
        let deflection = Formula::function("y", [name("x")]);
        working.show(
            deflection
                .equals(self.layout.series(&series, &Value::zero()))
                .into(),
        );
        working.say(prose![
            "At ", name("x").equals(name("l")), " the slope is ", name("theta_b"), " and the deflection is ",
            Formula::product([name("psi"), name("l")]), ", where ", name("psi"),
            " is the rotation of the chord. That gives the end moments. Loads add the fixed-end moments ",
            name("F"), ", which they cause when no joint moves:",
        ]);
        let turned = |rotation| Hold::Turned(symbol(rotation) - symbol("psi"));
        let [first, last] = self.moments([turned("theta_a"), turned("theta_b")])?;
        let [propped, _] = self.moments([turned("theta_a"), Hold::Couple(Value::zero())])?;
        let [_, far, pinned] = self.under_unit_rotation()?;
        let equation = |ends: &str, moment: &Value, factor: &Value| -> Result<Equation> {
            let parts =
                [factor.clone(), moment.over(factor)?].map(|part| self.layout.formula(&part));
            let sum = Formula::sum([Formula::product(parts), name(&format!("F_{ends}"))]);
            Ok(name(&format!("M_{ends}")).equals(sum).into())
        };
        working.show(equation("ab", &first, &far)?);
        working.show(equation("ba", &last, &far)?);
        working.say(prose![
            "If statics gives the moment at ",
            name("b"),
            ", as at a pinned end, that condition takes the place of ",
            name("theta_b"),
            ", and ",
            name("F_ab"),
            " is found with that end free to turn:",
        ]);
        working.show(equation("ab", &propped, &pinned)?);
        Ok(step)
    }

    /// Shows the stiffness and the carry-over factor that those equations hold.
    pub fn show_factors(&self, working: &mut Working) -> Result<()> {
        let [near, far, pinned] = self.under_unit_rotation()?;
        let is = |name, value: &Value| Formula::symbol(name).equals(self.layout.formula(value));
        working.say(prose![
            "The stiffness of an end is the moment that turns it by one unit, and the carry-over factor is the share of that moment which arises at the far end. With the far end locked they are ",
            is("k", &near),
            " and ",
            is("c", &far.over(&near)?),
            ". With it pinned, ",
            is("k", &pinned),
            " and nothing is carried over.",
        ]);
        Ok(())
    }
}
