//! A beam or a frame as uniform pieces between coordinates, in numbers without dimensions.
//!
//! Lengths are in a unit ℓ and rigidities in a unit EI. The parameter stands for the load that
//! buckles it, or for the square of its frequency, and enters only through the member law.

use std::collections::BTreeSet;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error;
use crate::algebra::linear::{Form, cuthill_mckee};
use crate::algebra::value::{Value, Variable};
use crate::algebra::waves::Matrix;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::frame::Freedoms;
use crate::mechanics::member::Law;
use crate::model::beam::Beam;
use crate::model::frame::Frame;
use crate::model::{Field, Restraint, Section, Structure};

/// No file can write this name.
pub fn parameter() -> Variable {
    Variable::auxiliary("the parameter")
}

#[derive(Clone, Debug, Default)]
pub struct Mesh {
    /// How many coordinates there are. Every form is in them.
    pub size: usize,
    pub pieces: Vec<Piece>,
    /// Each stiffness with the movement that it resists. That of a mass is −M ω².
    pub lumps: Vec<(Value, Form)>,
    /// One for a beam, or one for each member of a frame.
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub struct Piece {
    /// For its displacements, and then the forces that do work on them at its far end.
    pub law: Matrix,
    pub length: Value,
    /// The displacements at its start and at its end.
    pub ends: [Vec<Form>; 2],
    /// 1 − P/GA. The law holds only while this is positive.
    pub margin: Value,
    /// If it bends, its line and how far along that it starts.
    pub place: Option<(usize, Value)>,
}

/// The displacements of the two ends of a member.
#[derive(Clone, Debug)]
pub struct Line {
    pub length: Value,
    pub across: [Form; 2],
    pub along: [Form; 2],
}

impl Piece {
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.law, &self.length, &self.margin) == (&other.law, &other.length, &other.margin)
    }
}

impl Mesh {
    /// That of `structure` in its own units and with its imposed displacements, where `vibration`
    /// is the square of its frequency. The coordinates of a frame start with its [`Freedoms`].
    pub fn as_stated(
        structure: &Structure,
        vibration: &Value,
        known: &Assumptions,
    ) -> Result<Self> {
        let mesher = Mesher {
            length: Value::one(),
            rigidity: Value::one(),
            vibration: vibration.clone(),
            thrust: &|own| Ok(own.clone()),
            known,
            mesh: Self::default(),
        };
        mesher.of(structure)
    }

    /// The same with `images` for some symbols.
    pub fn at(&self, images: &[(Variable, Value)], known: &Assumptions) -> error::Result<Self> {
        let mut mesh = self.clone();
        let (values, forms) = mesh.contents();
        let change = |own: &Value| own.substitute_all(images, known);
        for value in values {
            *value = change(value)?;
        }
        for form in forms {
            *form = form.mapped(change)?;
        }
        Ok(mesh)
    }

    /// Those that it holds besides the parameter.
    pub fn symbols(&self) -> Vec<Variable> {
        let mut mesh = self.clone();
        let (values, forms) = mesh.contents();
        let coefficients = forms.iter().flat_map(|own| own.terms()).map(|own| &own.1);
        let all = values.iter().map(|own| &**own).chain(coefficients);
        let mut symbols: BTreeSet<Variable> = all.flat_map(Value::symbols).collect();
        symbols.remove(&parameter());
        symbols.into_iter().collect()
    }

    /// Whether the parameter is in none of its pieces.
    pub fn is_lumped(&self) -> bool {
        let mut entries = self
            .pieces
            .iter()
            .flat_map(|own| own.law.0.iter().flatten());
        entries.all(|own| !own.depends_on(&parameter()))
    }

    /// Whether the series of some piece does not end.
    pub fn has_waves(&self) -> bool {
        let mut invariants = self.pieces.iter().flat_map(|own| own.law.invariants());
        invariants.any(|own| !own.is_zero())
    }

    /// Whether no axial force acts in a piece that bends.
    pub fn is_free_of_thrust(&self) -> bool {
        let mut bending = self.pieces.iter().filter(|own| own.place.is_some());
        let is_inertia = |own: &Value| own.depends_on(&parameter());
        bending.all(|own| own.law.0[3][1].is_zero())
            && (self.lumps.iter())
                .all(|(own, _)| is_inertia(own) || Assumptions::default().is_positive(own))
    }

    fn contents(&mut self) -> (Vec<&mut Value>, Vec<&mut Form>) {
        let (mut values, mut forms) = (Vec::new(), Vec::new());
        for piece in &mut self.pieces {
            values.extend(piece.law.0.iter_mut().flatten());
            values.extend([&mut piece.length, &mut piece.margin]);
            values.extend(piece.place.as_mut().map(|own| &mut own.1));
            forms.extend(piece.ends.iter_mut().flatten());
        }
        for (stiffness, movement) in &mut self.lumps {
            values.push(stiffness);
            forms.push(movement);
        }
        for line in &mut self.lines {
            values.push(&mut line.length);
            forms.extend(line.across.iter_mut().chain(&mut line.along));
        }
        (values, forms)
    }

    /// The same with no imposed displacements, and with its coordinates in an order that keeps
    /// the matrix banded.
    pub(super) fn finished(mut self) -> Self {
        let mut neighbours = vec![BTreeSet::new(); self.size];
        let pieces = self
            .pieces
            .iter()
            .map(|own| Vec::from_iter(own.ends.iter().flatten()));
        for group in pieces.chain(self.lumps.iter().map(|own| vec![&own.1])) {
            let all = || group.iter().flat_map(|own| own.terms()).map(|own| own.0);
            all().for_each(|own| neighbours[own].extend(all()));
        }
        let row = |all: BTreeSet<usize>| {
            all.into_iter()
                .fold(Form::zero(), |row, own| row.plus(&Form::unknown(own)))
        };
        let mut places = vec![0; self.size];
        for (place, own) in cuthill_mckee(&Vec::from_iter(neighbours.into_iter().map(row)))
            .into_iter()
            .enumerate()
        {
            places[own] = place;
        }
        for form in self.contents().1 {
            *form = form
                .renumbered(|own| Some(places[own]))
                .with_constant(Value::zero());
        }
        self
    }
}

/// `beam` with a node at each end of a mass, unless there is no `vibration`.
pub fn cut_at_masses(beam: &Beam, vibration: &Value, known: &Assumptions) -> Result<Beam> {
    let mut cut = beam.clone();
    for mass in beam.masses().filter(|_| !vibration.is_zero()) {
        cut.cut_at(&mass.from, mass.span, known)?;
        cut.cut_at(&mass.to, mass.span, known)?;
    }
    Ok(cut)
}

/// Makes a mesh.
pub struct Mesher<'a> {
    /// The units.
    pub length: Value,
    pub rigidity: Value,
    /// The square of the frequency.
    pub vibration: Value,
    /// The compression that acts, from that of a section.
    pub thrust: &'a dyn Fn(&Value) -> Result<Value>,
    pub known: &'a Assumptions,
    pub mesh: Mesh,
}

/// The deflection and the rotation at a section.
type Displacements = [Form; 2];

impl Mesher<'_> {
    pub fn of(self, structure: &Structure) -> Result<Mesh> {
        match structure {
            Structure::Beam(beam) => self.of_beam(beam),
            Structure::Frame(frame) => self.of_frame(frame),
            Structure::RepeatedSpans(_) => Ok(Mesh::default()),
        }
    }

    fn of_beam(mut self, beam: &Beam) -> Result<Mesh> {
        let beam = self.cut_at_masses(beam)?;
        let sides = (0..beam.nodes.len()).map(|node| self.sides(&beam, node));
        let sides = sides.collect::<Result<Vec<_>>>()?;
        self.bend(&beam, &sides)?;
        self.close(&beam, &sides, [Form::zero(), Form::zero()])?;
        Ok(self.mesh)
    }

    fn of_frame(mut self, frame: &Frame) -> Result<Mesh> {
        let freedoms = Freedoms::new(frame)?;
        self.mesh.size = freedoms.count;
        for (stiffness, movement) in &freedoms.springs {
            self.lump(stiffness, 3, movement)?;
        }
        for (stiffness, movement) in &freedoms.rotational_springs {
            self.lump(stiffness, 1, movement)?;
        }
        for (node, mass) in &frame.masses {
            let moved = &freedoms.translations[*node];
            self.carry(mass, &moved.right)?;
            self.carry(mass, &moved.up)?;
        }
        for (member, ends) in frame.members.iter().zip(&freedoms.ends) {
            let beam = self.cut_at_masses(&member.beam)?;
            let mut sides = Vec::new();
            for node in 0..beam.nodes.len() {
                let end = [0, beam.last_node()].iter().position(|own| *own == node);
                let own = match end.map(|end| &ends[end]) {
                    Some(end) => [end.across.clone(), end.rotation.clone()],
                    None if member.is_bar => {
                        let share = beam.nodes[node].position.over(beam.length())?;
                        let gain = ends[1].across.minus(&ends[0].across);
                        [ends[0].across.plus_multiple(&share, &gain), Form::zero()]
                    }
                    None => [self.fresh(), self.fresh()],
                };
                sides.push([own.clone(), own]);
            }
            match member.is_bar {
                true => self.keep_straight(&beam, &sides)?,
                false => self.bend(&beam, &sides)?,
            }
            let along = ends.each_ref().map(|own| own.along.clone());
            self.stretch(&beam, &along)?;
            self.close(&beam, &sides, along)?;
        }
        Ok(self.mesh)
    }

    fn fresh(&mut self) -> Form {
        self.mesh.size += 1;
        Form::unknown(self.mesh.size - 1)
    }

    /// `value` in the units, if it is a rigidity over that `power` of a length.
    fn scaled(&self, value: &Value, power: u32) -> Result<Value> {
        Ok((value * self.length.pow(power)).over(&self.rigidity)?)
    }

    fn lump(&mut self, stiffness: &Value, power: u32, movement: &Form) -> Result<()> {
        if !stiffness.is_zero() && !movement.terms().is_empty() {
            self.mesh
                .lumps
                .push((self.scaled(stiffness, power)?, movement.clone()));
        }
        Ok(())
    }

    fn carry(&mut self, mass: &Value, movement: &Form) -> Result<()> {
        self.lump(&-(mass * &self.vibration), 3, movement)
    }

    fn cut_at_masses(&self, beam: &Beam) -> Result<Beam> {
        if beam.is_tapered() {
            return Err(Diagnostic::unplaced("Flexure finds no critical load or frequency where a stiffness varies along a member")
                .note("the member's equation then has no solution in elementary functions")
                .hint("write the stiffness as several steps"));
        }
        cut_at_masses(beam, &self.vibration, self.known)
    }

    /// The displacements on the left and the right of a node of a beam.
    fn sides(&mut self, beam: &Beam, index: usize) -> Result<[Displacements; 2]> {
        let node = &beam.nodes[index];
        let mut held = |restraint: &Restraint, power| {
            let movement =
                (restraint.held()).map_or_else(|| self.fresh(), |own| own.clone().into());
            self.lump(
                restraint.spring().unwrap_or(&Value::zero()),
                power,
                &movement,
            )?;
            Result::<_>::Ok(movement)
        };
        let own = [
            held(&node.support.vertical, 3)?,
            held(&node.support.rotation, 1)?,
        ];
        let mut other = own.clone();
        if node.release.has_slider() {
            other[0] = self.fresh();
        }
        if node.release.has_hinge() || node.release.spring.is_some() {
            other[1] = self.fresh();
        }
        if let Some(stiffness) = &node.release.spring {
            self.lump(&stiffness.value, 1, &other[1].minus(&own[1]))?;
        }
        // At the right end, the support is on the right of the joint.
        Ok(if index == beam.last_node() {
            [other, own]
        } else {
            [own, other]
        })
    }

    fn law(&self, beam: &Beam, segment: usize) -> Result<(Law, Value)> {
        let own = &beam.sections[segment];
        let force = |rigidity: &Value| self.scaled(rigidity, 2);
        let section = Section {
            flexural: self.scaled(&own.flexural, 0)?,
            axial: own.axial.as_ref().map(force).transpose()?,
            shear: own.shear.as_ref().map(force).transpose()?,
            foundation: self.scaled(&own.foundation, 4)?,
            thrust: force(&(self.thrust)(&own.thrust)?)?,
            stated_thrust: Value::zero(),
        };
        let inertia = self.scaled(&(beam.mass_on(segment, self.known) * &self.vibration), 4)?;
        Ok((
            Law::of(&section)?.with_inertia(&inertia),
            section.shear_margin()?,
        ))
    }

    fn bend(&mut self, beam: &Beam, sides: &[[Displacements; 2]]) -> Result<()> {
        for (segment, ends) in sides.windows(2).enumerate() {
            let (law, margin) = self.law(beam, segment)?;
            // A sagging moment at the far end does negative work on a clockwise rotation.
            let order = [
                (Field::Deflection, 1),
                (Field::Rotation, 1),
                (Field::Shear, 1),
                (Field::Moment, -1),
            ];
            let start = beam.nodes[segment].position.over(&self.length)?;
            self.mesh.pieces.push(Piece {
                law: law.matrix(&order),
                length: beam.segment_length(segment).over(&self.length)?,
                ends: [ends[0][1].to_vec(), ends[1][0].to_vec()],
                margin,
                place: Some((self.mesh.lines.len(), start)),
            });
        }
        Ok(())
    }

    /// A bar is a rigid link across its axis, whose thrust and mass act as it turns.
    fn keep_straight(&mut self, beam: &Beam, sides: &[[Displacements; 2]]) -> Result<()> {
        for (segment, ends) in sides.windows(2).enumerate() {
            let (first, last, length) =
                (&ends[0][1][0], &ends[1][0][0], beam.segment_length(segment));
            let mass = beam.mass_on(segment, self.known) * &length;
            let thrust = (self.thrust)(&beam.sections[segment].thrust)?;
            self.lump(&-thrust.over(&length)?, 3, &last.minus(first))?;
            self.carry(&(&mass * Value::fraction(1, 4)), &last.plus(first))?;
            self.carry(&(mass * Value::fraction(1, 12)), &last.minus(first))?;
        }
        Ok(())
    }

    /// The member along its axis, between ends that move by `ends`.
    fn stretch(&mut self, beam: &Beam, ends: &[Form; 2]) -> Result<()> {
        let mut before = ends[0].clone();
        self.carry(&beam.mass_at(0), &before)?;
        for (segment, section) in beam.sections.iter().enumerate() {
            let (length, mass) = (
                beam.segment_length(segment),
                beam.mass_on(segment, self.known),
            );
            let after = match &section.axial {
                None => before.clone(),
                Some(_) if segment + 1 == beam.last_node() => ends[1].clone(),
                Some(_) => self.fresh(),
            };
            match &section.axial {
                None => self.carry(&(mass * length), &before)?,
                Some(rigidity) if (mass * &self.vibration).is_zero() => {
                    self.lump(&rigidity.over(&length)?, 3, &after.minus(&before))?
                }
                Some(_) => self.mesh.pieces.push(Piece {
                    law: self
                        .law(beam, segment)?
                        .0
                        .matrix(&[(Field::Sway, 1), (Field::Axial, 1)]),
                    length: length.over(&self.length)?,
                    ends: [vec![before], vec![after.clone()]],
                    margin: Value::one(),
                    place: None,
                }),
            }
            self.carry(&beam.mass_at(segment + 1), &after)?;
            before = after;
        }
        Ok(())
    }

    /// Adds the masses at the nodes of a line as they move across it, and the line itself.
    fn close(&mut self, beam: &Beam, sides: &[[Displacements; 2]], along: [Form; 2]) -> Result<()> {
        for (node, [left, right]) in sides.iter().enumerate() {
            let mass = beam.mass_at(node);
            if left[0] != right[0] && !(&mass * &self.vibration).is_zero() {
                return Err(Diagnostic::at(
                    beam.nodes[node].span,
                    "a mass stands at a slider, whose two sides move apart",
                )
                .hint("move it to one side"));
            }
            self.carry(&mass, &left[0])?;
        }
        self.mesh.lines.push(Line {
            length: beam.length().over(&self.length)?,
            across: [sides[0][1][0].clone(), sides[sides.len() - 1][0][0].clone()],
            along,
        });
        Ok(())
    }
}
