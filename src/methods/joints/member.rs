//! The relations of a uniform member in general symbols (Iyengar 1953, sections 5 and 7).

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::member::{Element, Segment};
use crate::methods::three_moment::theorem::multiplier;
use crate::methods::working::Working;
use crate::model::Section;
use crate::notation::formula::Formula;
use crate::notation::layout::{Layout, Role};

/// An unloaded uniform member from `a` to `b`.
pub struct GeneralMember {
    element: Element,
    layout: Layout,
    /// The definition of Φ, if the member deforms in shear.
    shear: Option<Formula>,
}

fn symbol(name: &str) -> Value {
    Variable::auxiliary(name).into()
}

/// What stands before the bracket of an end `moment` whose two rotations share no plainer factor.
pub fn common_factor(moment: &Form) -> Result<Value> {
    Ok((moment.coefficient(0) + moment.coefficient(1)).over(&multiplier()?)?)
}

impl GeneralMember {
    pub fn new() -> Result<Self> {
        Self::of(Section::new(Value::symbol("EI")))
    }

    /// One that deforms in shear. Φ is its stiffness against sway in bending over that in shear.
    pub fn in_shear() -> Result<Self> {
        let (plain, [length, ratio, shear]) = (Self::new()?, ["l", "Phi", "GA"].map(Value::symbol));
        let [first, last, _] = plain.moments()?;
        let turned = [Value::one(), Value::one()];
        let bending = (first.at(&turned) + last.at(&turned)).over(&length)?;
        let definition = plain.layout.formula(&bending.over(&shear)?);
        Ok(Self {
            shear: Some(Formula::symbol("Phi").equals(definition)),
            ..Self::of(Section {
                shear: Some(bending.over(&ratio)?),
                ..Section::new(Value::symbol("EI"))
            })?
        })
    }

    fn of(section: Section) -> Result<Self> {
        let segment = Segment::unloaded(Value::symbol("l"), section)?;
        let roles = [("l", Role::Geometry), ("EI", Role::Rigidity)];
        let roles = roles.map(|(name, role)| (Variable::symbol(name), role));
        let unknowns = ["theta_a", "theta_b", "psi", "M_ab", "V_ab"].map(Variable::auxiliary);
        Ok(Self {
            element: Element::new(segment, &Assumptions::default())?,
            layout: Layout::new(roles.into(), Assumptions::default()).with_unknowns(&unknowns),
            shear: None,
        })
    }

    /// The moments at `a` and `b`, and that at `a` if `b` is pinned.
    fn moments(&self) -> Result<[Form; 3]> {
        let (flexibility, free) = (self.element.flexibility(), [Value::zero(), Value::zero()]);
        let [first, last] = flexibility.inverted(&free, &[None, None])?.moments;
        let [propped, _] = flexibility
            .inverted(&free, &[None, Some(Value::zero())])?
            .moments;
        Ok([first, last, propped])
    }

    /// The slope-deflection equation, quoted. Each of `ends` says whether its far end is pinned.
    pub fn in_words(&self, ends: impl Iterator<Item = bool> + Clone) -> Result<Prose> {
        let name = Formula::symbol;
        let turned = ["theta_a", "theta_b"].map(|rotation| symbol(rotation) - symbol("psi"));
        let [first, last, propped] = self.moments()?;
        let equation = |moment: &Form, factor: Value| -> Result<Formula> {
            let parts = [factor.clone(), moment.at(&turned).over(&factor)?]
                .map(|part| self.layout.formula(&part));
            Ok(name("M_ab").equals(Formula::sum([Formula::product(parts), name("F_ab")])))
        };
        let mut words = prose![
            "A member from ",
            name("a"),
            " to ",
            name("b"),
            ", whose chord turns by ",
            name("psi"),
            ", has "
        ];
        let [is_fixed, is_pinned] = [false, true].map(|own| ends.clone().any(|end| end == own));
        if is_fixed {
            let factor = match self.shear {
                Some(_) => common_factor(&first)?,
                None => last.coefficient(0),
            };
            words.push(prose![
                equation(&first, factor)?,
                if is_pinned { ", or " } else { "." }
            ]);
        }
        if is_pinned {
            words.push(prose![
                equation(&propped, propped.coefficient(0))?,
                " if it is pinned at ",
                name("b"),
                "."
            ]);
        }
        if let Some(definition) = &self.shear {
            words.push(prose![" Shear enters by ", definition.clone(), "."]);
        }
        Ok(words)
    }

    /// What the turning of a chord adds to the moments with the joints locked.
    pub fn chord_in_words(&self) -> Result<Prose> {
        let [both, _, propped] = self.moments()?.map(|own| {
            self.layout
                .formula(&own.at(&[-symbol("psi"), -symbol("psi")]))
        });
        Ok(prose![
            " With the joints locked, a chord that turns by ",
            Formula::symbol("psi"),
            " puts ",
            both,
            " on both ends, or ",
            propped,
            " on one if the other is pinned."
        ])
    }

    /// Shows the stiffness and the carry-over factor that those equations hold.
    pub fn show_factors(&self, working: &mut Working) -> Result<()> {
        let [near, far, pinned] = self.moments()?.map(|moment| moment.coefficient(0));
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
