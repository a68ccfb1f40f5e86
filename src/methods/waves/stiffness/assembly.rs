//! The members put together: the unknowns of the joints, and their equations of equilibrium.

use super::member::{by_statics, coefficients, end_forces, show_member};
use super::{Assembly, Kind, LETTERS, MOST_SEGMENTS, Part};
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::beam::share_out;
use crate::mechanics::frame::{Freedoms, axial_shares};
use crate::mechanics::spectrum::{Mesh, cut_at_masses};
use crate::methods::naming::subscript;
use crate::methods::waves::initial::medium_of;
use crate::methods::waves::page::{Page, Role};
use crate::model::Field::{Deflection, Rotation, Shear};
use crate::model::Structure;
use crate::notation::formula::Formula;

impl Assembly {
    /// `None` if it is too large, or has a part that these equations do not cover.
    pub(super) fn of(
        page: &mut Page<'_>,
        structure: &Structure,
        vibration: &Value,
        solved: Option<Solved<'_>>,
    ) -> Result<Option<Self>> {
        let (known, members) = (page.known, structure.members());
        if members.iter().any(|own| own.is_tapered()) {
            return Ok(None);
        }
        let mesh = Mesh::as_stated(structure, vibration, known)?;
        if mesh.pieces.len() > MOST_SEGMENTS || mesh.pieces.iter().any(|own| own.place.is_none()) {
            return Ok(None);
        }
        let mut own = Self {
            parts: Vec::new(),
            kinds: Vec::new(),
            rows: vec![Form::zero(); mesh.size],
            unknowns: Vec::new(),
        };
        for (stiffness, movement) in &mesh.lumps {
            own.resist(movement, &movement.scaled(stiffness));
        }
        let frame = if let Structure::Frame(frame) = structure {
            Some(frame)
        } else {
            None
        };
        let mut pieces = mesh.pieces.iter();
        for (member, beam) in members.into_iter().enumerate() {
            let whole = frame.map(|frame| (frame, &frame.members[member]));
            if let Some((_, whole)) = whole.filter(|_| solved.is_some()) {
                for (along, share) in mesh.lines[member]
                    .along
                    .iter()
                    .zip(axial_shares(whole, known)?)
                {
                    own.resist(along, &(-share).into());
                }
            }
            if whole.is_some_and(|own| own.1.is_bar) {
                continue;
            }
            let beam = cut_at_masses(beam, vibration, known)?;
            let (at_nodes, segments) = share_out(&beam, (&beam.loads, Shear), known)?;
            let name = |node: usize| match (
                whole,
                [0, beam.last_node()].iter().position(|own| *own == node),
            ) {
                (Some((frame, whole)), Some(end)) => frame.nodes[whole.nodes[end]].name.to_string(),
                (Some(_), None) => (own
                    .parts
                    .iter()
                    .filter(|own| own.member < member && !own.places[0].is_zero())
                    .count()
                    + node)
                    .to_string(),
                _ if beam.nodes.iter().any(|own| own.name.is_some()) => {
                    subscript(&beam, node, None)
                }
                _ => node.to_string(),
            };
            let names = Vec::from_iter((0..beam.nodes.len()).map(name));
            for (index, (segment, piece)) in segments.into_iter().zip(&mut pieces).enumerate() {
                let is_last = index + 1 == beam.last_node();
                for end in (0..1 + usize::from(is_last)).filter(|_| solved.is_some()) {
                    let (loads, moved) = (&at_nodes[index + end], &piece.ends[end]);
                    own.resist(&moved[0], &(-&loads.force).into());
                    own.resist(&moved[1], &(-&loads.couple).into());
                }
                own.parts.push(Part {
                    member,
                    places: [index, index + 1].map(|node| beam.nodes[node].position.clone()),
                    names: [names[index].clone(), names[index + 1].clone()],
                    medium: medium_of(&beam, index, vibration, page),
                    segment,
                    ends: piece.ends.clone(),
                });
            }
        }
        own.name_unknowns(page, structure, solved)?;
        own.sort_into_kinds(page)?;
        Ok(Some(own))
    }

    fn resist(&mut self, movement: &Form, force: &Form) {
        for (index, share) in movement.terms() {
            self.rows[*index] = self.rows[*index].plus_multiple(share, force);
        }
    }

    /// Names each coordinate for what moves by just that much, and adds the loads on a frame's joints.
    fn name_unknowns(
        &mut self,
        page: &mut Page<'_>,
        structure: &Structure,
        solved: Option<Solved<'_>>,
    ) -> Result<()> {
        let mut found: Vec<Option<(String, Option<Value>, Prose)>> = vec![None; self.rows.len()];
        let sum = |what: &str, node: &str| prose![format!("{what} at "), Formula::symbol(node)];
        if let Structure::Frame(frame) = structure {
            let freedoms = Freedoms::new(frame)?;
            let solution = if let Some(Solved::Frame(own)) = solved {
                Some(own)
            } else {
                None
            };
            for (index, node) in frame.nodes.iter().enumerate() {
                let (moved, turned) = (
                    &freedoms.translations[index],
                    freedoms.rotations[index].clone(),
                );
                let (truth, force) = (solution.map(|own| &own.translations[index]), node.force());
                let end = node.rigid_ends(&frame.members).next();
                let rotation = solution
                    .zip(end)
                    .map(|(own, end)| own.end_rotations[end.member][end.side].clone());
                for (form, letter, truth, load, what) in [
                    (
                        moved.right.clone(),
                        "Delta",
                        truth.map(|own| own.right.clone()),
                        force.right,
                        "sway to the right",
                    ),
                    (
                        moved.up.clone(),
                        "v",
                        truth.map(|own| own.up.clone()),
                        force.up,
                        "sway upward",
                    ),
                    (
                        turned.unwrap_or_else(Form::zero),
                        "theta",
                        rotation,
                        node.couple(),
                        "moments",
                    ),
                ] {
                    if solved.is_some() {
                        self.resist(&form, &(-load).into());
                    }
                    if let Some(own) = form.as_unknown() {
                        found[own].get_or_insert((
                            format!("{letter}_{}", node.name),
                            truth,
                            sum(what, node.name.as_str()),
                        ));
                    }
                }
            }
        }
        for (part, end) in self.parts.iter().flat_map(|own| [(own, 0), (own, 1)]) {
            for (form, (field, what)) in part.ends[end]
                .iter()
                .zip([(Deflection, "forces"), (Rotation, "moments")])
            {
                let Some(index) = form.as_unknown().filter(|own| found[*own].is_none()) else {
                    continue;
                };
                let ends = self
                    .parts
                    .iter()
                    .flat_map(|own| own.names.iter().zip(&own.ends));
                let mut others = ends.filter(|own| *own.0 == part.names[end]);
                let is_shared = others.all(|own| own.1[field as usize] == *form)
                    && (field == Deflection || !matches!(structure, Structure::Frame(_)));
                let place = if is_shared {
                    part.names[end].clone()
                } else {
                    part.name(end)
                };
                let truth = match solved {
                    Some(Solved::Beam(own)) => {
                        let node = own
                            .beam
                            .nodes
                            .iter()
                            .position(|own| own.position == part.places[end]);
                        node.map(|node| {
                            own.value_at(node, Some([Side::Right, Side::Left][end]), field)
                        })
                    }
                    Some(own) => {
                        let reading = own.at(part.member, field, &part.places[end], page.known)?;
                        Some(if end == 0 {
                            reading.right
                        } else {
                            reading.left
                        })
                    }
                    None => None,
                };
                found[index] = Some((
                    format!("{}_{place}", field.letter()),
                    truth,
                    sum(what, &part.names[end]),
                ));
            }
        }
        let mut order = Vec::from_iter(found.into_iter().enumerate());
        order.sort_by_key(|own| {
            !own.1
                .as_ref()
                .is_some_and(|own| own.0.starts_with(Rotation.letter()))
        });
        self.unknowns = vec![(Value::zero(), Prose::default()); order.len()];
        for (index, own) in order {
            let (name, truth, reason) =
                own.unwrap_or((format!("z_{index}"), None, "forces".into()));
            self.unknowns[index] = (
                page.stand_in(Role::Unknown, Formula::symbol(&name), truth),
                reason,
            );
        }
        Ok(())
    }

    fn sort_into_kinds(&mut self, page: &mut Page<'_>) -> Result<()> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let is_alike = |own: &Part| {
                (&own.medium, &own.segment.length) == (&part.medium, &part.segment.length)
            };
            match groups.iter_mut().find(|own| is_alike(&self.parts[own[0]])) {
                Some(group) => group.push(index),
                None => groups.push(vec![index]),
            }
        }
        let is_alone = groups
            .iter()
            .filter(|own| !self.parts[own[0]].medium.is_plain())
            .count()
            == 1;
        for parts in groups {
            let part = &self.parts[parts[0]];
            let (length, section) = (&part.segment.length, &part.medium.section);
            let truths = part
                .transfer(page)
                .and_then(|own| coefficients(&own, length, &section.flexural))
                .ok();
            let mut all = [0, 1, 2, 3, 4, 5].map(|index| {
                let truth = truths.as_ref().map(|own| own[index].clone());
                match truth {
                    Some(truth) if part.medium.is_plain() => truth,
                    _ if is_alone => {
                        page.stand_in(Role::Coefficient, Formula::symbol(LETTERS[index]), truth)
                    }
                    _ => page.stand_in(
                        Role::Coefficient,
                        Formula::symbol(&format!("{}_{}", LETTERS[index], part.name(0))),
                        truth,
                    ),
                }
            });
            if !part.medium.is_bedded() {
                let thrust = (&section.thrust * length.pow(2)).over(&section.flexural)?;
                all = by_statics(all[0].clone(), all[1].clone(), thrust);
            }
            self.kinds.push(Kind {
                parts,
                coefficients: all,
            });
        }
        Ok(())
    }

    /// The coefficients, derived once for each form that the law takes.
    pub(super) fn show_members(&self, page: &mut Page<'_>, is_loaded: bool) -> Result<()> {
        let mut told = Vec::new();
        for kind in &self.kinds {
            let part = &self.parts[kind.parts[0]];
            let (medium, section) = (&part.medium, &part.medium.section);
            let form = (
                page.known.sign(&section.thrust),
                section.foundation.is_zero(),
                medium.has_inertia(),
                section.shear.is_some(),
            );
            if !medium.is_plain()
                && !told.contains(&form)
                && (!page.has_told_the_law || told.is_empty())
            {
                let angle = Formula::symbol(self.angle_letter(page));
                show_member(page, (part, kind), angle, (told.is_empty(), is_loaded))?;
                told.push(form);
            }
        }
        Ok(())
    }

    pub(super) fn tell_of_numbered_nodes(&self, page: &mut Page<'_>, structure: &Structure) {
        let members = structure.members();
        match structure {
            Structure::Frame(_) if self.parts.iter().any(|own| !own.places[0].is_zero()) => {
                page.say("Where its law changes, a member is divided at a node with a number.")
            }
            Structure::Beam(_) if members[0].nodes.iter().all(|own| own.name.is_none()) => {
                page.say("The nodes are numbered from 0 at the left end.")
            }
            _ => {}
        }
    }

    /// The data of each kind of segment, and its coefficients where they are numbers.
    pub(super) fn tabulate(&self, page: &mut Page<'_>, is_loaded: bool) -> Result<()> {
        if matches!(&self.kinds[..], [only] if !self.parts[only.parts[0]].segment.length.is_constant())
            && self.angle_letter(page) == "u"
        {
            return Ok(());
        }
        let mut tables = [Vec::new(), Vec::new()];
        for kind in &self.kinds {
            let Part {
                medium, segment, ..
            } = &self.parts[kind.parts[0]];
            let names = Prose::list(kind.parts.iter().map(|own| self.parts[*own].label()));
            let (section, zero) = (&medium.section, Value::zero());
            let angle = self.parts[kind.parts[0]].angle(page);
            let thrust = if is_loaded || angle.is_zero() {
                &section.thrust
            } else {
                &zero
            };
            let data = [
                &segment.length,
                &section.flexural,
                thrust,
                &section.foundation,
                &medium.mass,
                &angle,
            ];
            let cell = |own: &Value| {
                if own.is_zero() {
                    Prose::default()
                } else {
                    page.formula(own).into()
                }
            };
            let shown = if medium.is_bedded() { LETTERS.len() } else { 2 };
            let numbers = kind.coefficients.iter().enumerate().map(|(index, own)| {
                let number = page.in_numbers(own).filter(|own| {
                    index < shown && own.is_constant() && (is_loaded || !medium.is_plain())
                });
                cell(&number.unwrap_or_else(Value::zero))
            });
            let row = |cells: Vec<Prose>| [vec![names.clone()], cells].concat();
            tables[0].push(row(data.into_iter().map(cell).collect()));
            tables[1].push(row(numbers.collect()));
        }
        let header = |letters: &[&str]| {
            Vec::from_iter(letters.iter().map(|own| Prose::from(Formula::symbol(own))))
        };
        let [mut data, numbers] = tables;
        let mut names = [
            vec!["Member".into()],
            header(&["l", "EI", "P", "k", "m", self.angle_letter(page)]),
        ]
        .concat();
        let is_wide = numbers.iter().any(|row| !row[LETTERS.len()].0.is_empty());
        if !is_wide {
            data.iter_mut()
                .zip(&numbers)
                .for_each(|(row, more)| row.extend_from_slice(&more[1..]));
            names.extend(header(&LETTERS));
        }
        if !is_loaded && numbers.iter().any(|row| !row[1].0.is_empty()) {
            page.say("The coefficients are given at the first root below.");
        }
        page.tabulate(names, data);
        if is_wide {
            let rows = numbers.into_iter().filter(|row| !row[1].0.is_empty());
            page.tabulate(
                [vec!["Member".into()], header(&LETTERS)].concat(),
                rows.collect(),
            );
        }
        Ok(())
    }

    /// The letter for the rate of a member times its length: u, unless the page has that for something else.
    fn angle_letter(&self, page: &Page<'_>) -> &'static str {
        let own = page
            .problem
            .abbreviations
            .iter()
            .find(|own| own.0.as_str() == "u");
        let meaning = match page.root.is_empty() {
            true if !page.problem.names.contains(&Name::new("u")) => return "u",
            true => own.map(|own| own.1.clone()),
            false => Some(Value::symbol("u")),
        };
        let mut coupled = self.parts.iter().filter(|own| !own.medium.is_plain());
        if coupled.all(|own| Some(own.angle(page)) == meaning) {
            "u"
        } else {
            "phi"
        }
    }

    pub(super) fn value(&self, form: &Form) -> Value {
        form.at(&Vec::from_iter(
            self.unknowns.iter().map(|own| own.0.clone()),
        ))
    }

    /// Adds the forces on the ends of each segment to the rows, and returns the moments.
    pub(super) fn add_members(&mut self, fixed: &[[[Value; 2]; 2]]) -> Result<Vec<[Value; 2]>> {
        let mut moments = vec![[Value::zero(), Value::zero()]; self.parts.len()];
        let kinds = self.kinds.iter().flat_map(|kind| {
            kind.parts
                .iter()
                .map(|own| (*own, kind.coefficients.clone()))
        });
        for (index, coefficients) in Vec::from_iter(kinds) {
            for (end, sign) in [(0, 1), (1, -1)] {
                let Part {
                    ends,
                    segment,
                    medium,
                    ..
                } = &self.parts[index];
                let sizes = (&segment.length, &medium.section.flexural);
                let mut forces =
                    end_forces(&coefficients, [&ends[end], &ends[1 - end]], sign, sizes)?;
                for (own, held) in forces
                    .iter_mut()
                    .zip(fixed.get(index).into_iter().flat_map(|own| &own[end]))
                {
                    *own = own.clone().plus_constant(held);
                }
                for (movement, force) in ends[end].clone().iter().zip(&forces) {
                    self.resist(movement, force);
                }
                moments[index][end] = self.value(&forces[1]);
            }
        }
        Ok(moments)
    }

    /// The rows as lines, each with its reason. Those of the moments come first.
    pub(super) fn balances(&self) -> Vec<(Value, Prose)> {
        let mut order = Vec::from_iter(self.unknowns.iter().zip(&self.rows));
        order.sort_by_key(|own| own.0.0.as_variable());
        order
            .into_iter()
            .map(|(own, row)| (self.value(row), own.1.clone()))
            .collect()
    }
}
