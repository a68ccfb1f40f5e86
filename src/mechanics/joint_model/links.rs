//! Members that stretch and springs, which resist the sways with a force of their own.
//!
//! A sway that bends nothing is balanced by such forces alone. Those equations are solved first, by
//! statics, and only the redundant forces join the unknowns. So a truss is solved by the force
//! method and a frame by displacements, and a determinate truss never meets a stiffness before its
//! forces are known (Przemieniecki, "Theory of Matrix Structural Analysis", chapter 8).

use super::{JointModel, Unknowns};
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form, StandIns};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::frame::Axis;

#[derive(Clone, Debug)]
pub struct Link {
    pub part: Linked,
    /// Its elastic stretch, as a form in the sways.
    pub stretch: Form,
    /// The stretch for a unit of its force, and the reciprocal.
    pub flexibility: Value,
    pub stiffness: Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linked {
    /// Its stretch is times its length, and its force is its mean tension over its length. Then
    /// neither needs a square root.
    Member(usize),
    /// The spring at a node, which stretches as that moves to the right or downward.
    Spring(usize, Axis),
}

impl Link {
    pub fn new(part: Linked, stretch: Form, flexibility: Value) -> Result<Self> {
        Ok(Self {
            part,
            stretch,
            stiffness: flexibility.recip()?,
            flexibility,
        })
    }

    pub fn force(&self) -> Form {
        self.stretch.scaled(&self.stiffness)
    }
}

/// `balances` less the virtual work of these `forces` in the `links`.
pub fn resisted(mut balances: Vec<Form>, links: &[Link], forces: &[Form]) -> Vec<Form> {
    let mut resisting = vec![Vec::new(); balances.len()];
    for (link, force) in links.iter().zip(forces) {
        for (sway, share) in link.stretch.terms() {
            resisting[*sway].push((share, force));
        }
    }
    for (balance, terms) in balances
        .iter_mut()
        .zip(resisting)
        .filter(|(_, terms)| !terms.is_empty())
    {
        *balance = balance.minus(&Form::combination(terms));
    }
    balances
}

/// The links of a model, once statics has given all that it can.
pub struct Condensed<'a> {
    links: &'a [Link],
    /// For each of the model's unknowns, whether it is a sway that only links resist.
    is_axial: Vec<bool>,
    /// The links that such sways stretch, but for the redundant ones.
    primary: Vec<usize>,
    redundants: usize,
    /// That of each link, in the model's other unknowns and then the redundants.
    forces: Vec<Form>,
}

impl<'a> Condensed<'a> {
    pub fn new(model: &'a JointModel) -> Result<Self> {
        let (links, count) = (&model.links[..], model.sways.len() + model.turning.len());
        let mut is_axial: Vec<bool> = model
            .sways
            .iter()
            .map(|sway| sway.spring.is_zero() && !links.is_empty())
            .collect();
        is_axial.resize(count, false);
        // The work of the loads in each sway, with that of the moments that statics gives.
        let mut work: Vec<Vec<Value>> = model
            .sways
            .iter()
            .map(|sway| vec![sway.work.clone()])
            .collect();
        for member in &model.members {
            for (sway, turn) in member.chord.terms() {
                match &member.known {
                    [Some(first), Some(last)] => work[*sway].push((first + last) * turn),
                    _ => is_axial[*sway] = false,
                }
            }
        }

        let stretches = |link: &Link| link.stretch.terms().iter().any(|(sway, _)| is_axial[*sway]);
        let mut primary: Vec<usize> = (0..links.len())
            .filter(|&link| stretches(&links[link]))
            .collect();
        let mut forces = vec![Form::zero(); links.len()];
        for (place, &link) in primary.iter().enumerate() {
            forces[link] = Form::unknown(place);
        }
        let loads = work
            .into_iter()
            .map(|terms| terms.into_iter().sum::<Value>().into());
        let balances = resisted(loads.collect(), links, &forces)
            .into_iter()
            .zip(&is_axial);
        let balances = balances.filter_map(|(form, is)| is.then_some(form));
        let statics = Echelon::banded(balances.collect(), primary.len())?;
        let free = statics.free_unknowns();
        let general = statics.general_solution(&free);
        for (force, link) in forces.iter_mut().zip(links) {
            *force = match force.as_unknown() {
                Some(place) => general[place].renumbered(|redundant| Some(count + redundant)),
                None => link.force(),
            };
        }
        for &place in free.iter().rev() {
            primary.remove(place);
        }
        Ok(Self {
            links,
            is_axial,
            primary,
            redundants: free.len(),
            forces,
        })
    }

    pub fn put_in(&mut self, stand_ins: &StandIns) -> Result<()> {
        for force in &mut self.forces {
            *force = stand_ins.put_into_coefficients(force)?;
        }
        Ok(())
    }

    /// The stretch of `link`, but for what the axial sways add.
    fn other_stretch(&self, link: usize) -> Form {
        self.links[link]
            .stretch
            .renumbered(|sway| (!self.is_axial[sway]).then_some(sway))
    }

    /// The model's `balances` with the links in them, and then the compatibility of each redundant.
    /// An axial sway is in none of them, and is held at zero for now.
    pub fn equations(&self, balances: Vec<Form>) -> Vec<Form> {
        let (count, mut equations) = (balances.len(), balances);
        let mut gaps = vec![Vec::new(); self.redundants];
        let mut resisting = vec![Vec::new(); count];
        for (index, (link, force)) in self.links.iter().zip(&self.forces).enumerate() {
            let stretch = self.other_stretch(index);
            for (sway, share) in stretch.terms() {
                resisting[*sway].push(force.scaled(share));
            }
            // The forces of a redundant are in balance, so they do no work in the axial sways.
            for (unknown, share) in force
                .terms()
                .iter()
                .filter(|(unknown, _)| *unknown >= count)
            {
                gaps[unknown - count].push(
                    stretch
                        .plus_multiple(&-&link.flexibility, force)
                        .scaled(share),
                );
            }
        }
        let one = Value::one();
        let total = |forms: &[Form]| Form::combination(forms.iter().map(|form| (&one, form)));
        for (index, equation) in equations.iter_mut().enumerate() {
            if self.is_axial[index] {
                *equation = Form::unknown(index);
            } else if !resisting[index].is_empty() {
                *equation = equation.minus(&total(&resisting[index]));
            }
        }
        equations.extend(gaps.iter().map(|terms| total(terms)));
        equations
    }

    /// Finds the axial sways from the stretches of the primary links. Returns the force in each link.
    pub fn complete(&self, unknowns: &mut Unknowns) -> Result<Vec<Value>> {
        let forces: Vec<Value> = self
            .forces
            .iter()
            .map(|force| force.at(&unknowns.values))
            .collect();
        unknowns.values.truncate(self.is_axial.len());
        let sways: Vec<usize> = (0..self.is_axial.len())
            .filter(|&sway| self.is_axial[sway])
            .collect();
        let mut fits = Vec::new();
        for &index in &self.primary {
            let (link, force) = (
                &self.links[index],
                unknowns.stand_ins.take_out(&forces[index])?,
            );
            let gap = unknowns.value(&self.other_stretch(index))? - force * &link.flexibility;
            fits.push(
                link.stretch
                    .renumbered(|sway| sways.binary_search(&sway).ok())
                    .with_constant(gap),
            );
        }
        let values = Echelon::banded(fits, sways.len())?
            .unique_solution()?
            .ok_or_else(|| {
                Diagnostic::internal("the bars of a stable structure leave a joint free")
            })?;
        for (sway, value) in sways.into_iter().zip(values) {
            unknowns.values[sway] = functions::cancelled(&value);
        }
        Ok(forces)
    }
}
