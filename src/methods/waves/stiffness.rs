//! The slope-deflection equations of members with a foundation, a thrust or inertia, and the
//! equilibrium of their joints. Under a thrust their coefficients are the stability functions.

use super::initial::medium_of;
use super::page::{Page, Role};
use super::series::{Medium, Naming, Series, unit};
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::algebra::waves;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::beam::share_out;
use crate::mechanics::frame::{Freedoms, axial_shares};
use crate::mechanics::member::{Cause, Segment, State};
use crate::mechanics::spectrum::{Mesh, cut_at_masses, determinant};
use crate::mechanics::{Solved, X};
use crate::methods::naming::subscript;
use crate::model::Field::{self, Deflection, Moment, Rotation, Shear};
use crate::model::Structure;
use crate::model::frame::pair;
use crate::notation::formula::Formula;

/// With more, the equations are not written out.
const MOST_SEGMENTS: usize = 12;
const MOST_UNKNOWNS: usize = 9;
const MOST_IN_A_DETERMINANT: usize = 4;

/// The stiffness and the carry-over factor; the moment at the near and the far end for a
/// displacement; and the force there.
const LETTERS: [&str; 6] = ["s", "c", "f", "g", "p", "r"];
type Coefficients = [Value; 6];

/// A segment that bends.
struct Part {
    member: usize,
    /// Where its ends are along that member, and what they are called.
    places: [Value; 2],
    names: [String; 2],
    medium: Medium,
    segment: Segment,
    /// The deflection and the rotation at each end.
    ends: [Vec<Form>; 2],
}

/// What equal segments share.
struct Kind {
    parts: Vec<usize>,
    /// Stand-ins, or plain numbers.
    coefficients: Coefficients,
}

struct Skeleton {
    parts: Vec<Part>,
    kinds: Vec<Kind>,
    /// What the springs, the masses and the loads at the joints leave out of balance in each unknown.
    rows: Vec<Form>,
    unknowns: Vec<(Value, Prose)>,
}

impl Part {
    fn name(&self, end: usize) -> String {
        pair(&self.names[end], &self.names[1 - end])
    }

    /// The segment in a sentence or a table.
    fn label(&self) -> Prose {
        match self
            .names
            .iter()
            .all(|own| own.len() == 1 && own.starts_with(char::is_alphabetic))
        {
            true => Formula::symbol(&self.name(0)).into(),
            false => self.names.join("–").into(),
        }
    }

    /// Its rate times its length, or zero unless it has one rate.
    fn angle(&self, page: &Page<'_>) -> Value {
        let roots = self
            .medium
            .law()
            .ok()
            .and_then(|own| own.roots(page.known).ok());
        match roots.map(|own| own.rates()).as_deref() {
            Some([rate]) => rate * &self.segment.length,
            _ => Value::zero(),
        }
    }

    /// What the series that `causes` start at `from` has reached at the far end.
    fn reached(&self, page: &Page<'_>, causes: &[Cause], from: &Value) -> Result<[Value; 4]> {
        let medium = self.medium.at_the_root(page);
        let mut state: State = medium.law()?.summed(page.known)?.series(causes, from)?;
        state[Shear] = &state[Shear] - &medium.section.thrust * &state[Field::Slope];
        let mut there = unit(Shear);
        for field in Field::STATE {
            let own = state[field].substitute(X, &self.segment.length, page.known)?;
            there[field as usize] = page.short(waves::harmonic(&own)?);
        }
        Ok(there)
    }

    fn transfer(&self, page: &Page<'_>) -> Result<Vec<[Value; 4]>> {
        let column =
            |field| self.reached(page, &[Cause::Jump(field, Value::one())], &Value::zero());
        Field::STATE.into_iter().map(column).collect()
    }

    /// The downward force and the clockwise moment on each end, with both ends held.
    fn fixed_end_forces(&self, page: &Page<'_>) -> Result<[[Value; 2]; 2]> {
        let Segment { loads, onsets, .. } = &self.segment;
        let mut loaded = [(); 4].map(|()| Value::zero());
        if loads.is_empty() && onsets.is_empty() {
            return Ok([(); 2].map(|()| [Value::zero(), Value::zero()]));
        }
        let (zero, one) = (Value::zero(), Value::one());
        let terms = onsets
            .iter()
            .map(|own| (std::slice::from_ref(&own.cause), &own.at, &own.presence));
        for (causes, from, presence) in terms.chain([(&loads[..], &zero, &one)]) {
            for (sum, own) in loaded.iter_mut().zip(self.reached(page, causes, from)?) {
                *sum = own * presence + &*sum;
            }
        }
        let columns = self.transfer(page)?;
        let [moment, shear] = held(&columns, &loaded)?;
        let far =
            |row: usize| &loaded[row] + &columns[2][row] * &moment + &columns[3][row] * &shear;
        let forces = [[-&shear, moment.clone()], [far(3), -far(2)]];
        Ok(forces.map(|own| own.map(|own| tidy(page, own))))
    }
}

fn tidy(page: &Page<'_>, value: Value) -> Value {
    match value.is_constant() {
        true => page.short(value),
        false => waves::lowest_terms(&value).unwrap_or(value),
    }
}

/// The moment and the force at the near end that undo the displacements in `reached` at the far
/// end. `columns` are what a unit of each field at the near end reaches there.
fn held(columns: &[[Value; 4]], reached: &[Value; 4]) -> Result<[Value; 2]> {
    let cross = |one: &[Value; 4], other: &[Value; 4]| &one[0] * &other[1] - &one[1] * &other[0];
    let inverse = waves::harmonic(&cross(&columns[2], &columns[3]))?.recip()?;
    Ok([
        cross(&columns[3], reached) * &inverse,
        cross(reached, &columns[2]) * inverse,
    ])
}

/// Those of a member of this `length` and `rigidity`.
fn coefficients(columns: &[[Value; 4]], length: &Value, rigidity: &Value) -> Result<Coefficients> {
    let far = |field| held(columns, &unit(field).map(|own| -own));
    let ([moved, pushed], [turned, _]) = (held(columns, &columns[0])?, held(columns, &columns[1])?);
    let ([carried, passed], [over, _]) = (far(Deflection)?, far(Rotation)?);
    let scaled = |own: Value, power: u32| (own * length.pow(power)).over(rigidity);
    Ok([
        scaled(turned.clone(), 1)?,
        over.over(&turned)?,
        scaled(moved, 2)?,
        scaled(-carried, 2)?,
        scaled(-pushed, 3)?,
        scaled(passed, 3)?,
    ])
}

/// The force and the moment on the near end, where the ends have `moved`, each by a deflection and
/// a rotation. `sign` is −1 if that is the right end.
fn end_forces(
    [s, c, f, g, p, r]: &Coefficients,
    moved: [&Vec<Form>; 2],
    sign: i64,
    (length, rigidity): (&Value, &Value),
) -> Result<[Form; 2]> {
    let (per, [near, far]) = (length.over(&Value::from(sign))?.recip()?, moved);
    let row = |shares: [Value; 4], scale: Value| {
        let forms = [&near[1], &far[1], &near[0], &far[0]];
        Form::combination(shares.iter().zip(forms)).scaled(&scale)
    };
    let scale = rigidity.over(length)?;
    Ok([
        row([f.clone(), g.clone(), p * &per, -r * &per], &scale * &per),
        row([s.clone(), s * c, f * &per, -g * &per], scale),
    ])
}

/// Without a foundation or inertia, statics gives the others from s and c.
fn by_statics(s: Value, c: Value, thrust: Value) -> Coefficients {
    let sway = &s * (&c + Value::one());
    let shear = &sway * Value::from(2) - thrust;
    [s, c, sway.clone(), sway, shear.clone(), shear]
}

impl Skeleton {
    /// `None` if it is too large, or has a part that these equations do not cover.
    fn of(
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
    fn show_members(&self, page: &mut Page<'_>, is_loaded: bool) -> Result<()> {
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

    fn tell_of_numbered_nodes(&self, page: &mut Page<'_>, structure: &Structure) {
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
    fn tabulate(&self, page: &mut Page<'_>, is_loaded: bool) -> Result<()> {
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

    fn value(&self, form: &Form) -> Value {
        form.at(&Vec::from_iter(
            self.unknowns.iter().map(|own| own.0.clone()),
        ))
    }

    /// Adds the forces on the ends of each segment to the rows, and returns the moments.
    fn add_members(&mut self, fixed: &[[[Value; 2]; 2]]) -> Result<Vec<[Value; 2]>> {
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
    fn balances(&self) -> Vec<(Value, Prose)> {
        let mut order = Vec::from_iter(self.unknowns.iter().zip(&self.rows));
        order.sort_by_key(|own| own.0.0.as_variable());
        order
            .into_iter()
            .map(|(own, row)| (self.value(row), own.1.clone()))
            .collect()
    }
}

/// Derives the slope-deflection equation of a member like `part`: in full, if it `is_first`.
fn show_member(
    page: &mut Page<'_>,
    (part, kind): (&Part, &Kind),
    angle: Formula,
    (is_first, is_loaded): (bool, bool),
) -> Result<()> {
    let mut series = Series::new(page, &part.medium, Naming::General)?;
    let length = page.stand_in(
        Role::Datum,
        Formula::symbol("l"),
        Some(part.segment.length.clone()),
    );
    let (rigidity, is_bedded) = (series.rigidity().clone(), part.medium.is_bedded());
    let mut columns = Vec::new();
    // The shear at the near end is dM/dx, unless the force across the axis is needed too.
    let shear = if is_bedded {
        unit(Shear)
    } else {
        series.row(Shear)
    };
    for field in Field::STATE {
        let mut start = unit(field);
        start[Shear as usize] = match field {
            Shear => shear[Shear as usize].recip()?,
            _ => -shear[field as usize].over(&shear[Shear as usize])?,
        };
        let mut column = unit(field);
        for row in [Deflection, Rotation] {
            column[row as usize] =
                series.at(page, series.shares(&unit(row), &start), 0, &length)?;
        }
        columns.push(column);
    }
    let mut unknown = |name: &str| page.stand_in(Role::Unknown, Formula::symbol(name), None);
    let force = if is_bedded && !part.medium.section.thrust.is_zero() {
        "T_ab"
    } else {
        "V_ab"
    };
    let near = ["y_a", "theta_a", "M_ab", force].map(&mut unknown);
    let far = ["y_b", "theta_b"].map(&mut unknown);
    let lines = [0, 1].map(|row| {
        columns
            .iter()
            .zip(&near)
            .map(|(own, start)| &own[row] * start)
            .sum::<Value>()
            * &rigidity
    });
    let shown = if is_bedded { LETTERS.len() } else { 2 };
    let in_functions = coefficients(&columns, &length, &rigidity)?;
    for (own, symbol) in in_functions.iter().zip(&kind.coefficients).take(shown) {
        if page.vanishes(&(own - symbol)) == Some(false) {
            return Err(Diagnostic::internal(
                "a coefficient of a member fails its check",
            ));
        }
    }
    let rate = series.rate();
    if page.has_told_the_law {
        let rate = rate.filter(|_| !is_loaded).map(|own| {
            prose![
                ", with ",
                angle.equals(Formula::product([
                    page.formula(&own),
                    page.formula(&length)
                ]))
            ]
        });
        page.say(prose![
            "The member equations are as above",
            rate.unwrap_or_default(),
            "."
        ]);
        return Ok(());
    }
    if !is_first {
        page.say(prose!["Member ", part.label(), " has another law."]);
    }
    series.show(
        page,
        if is_first || rate.is_none() {
            &lines
        } else {
            &[]
        },
        false,
    )?;
    if is_first {
        page.say(prose![
            "With the origin at one end ",
            Formula::symbol("a"),
            " of a member, the other end ",
            Formula::symbol("b"),
            " has"
        ]);
        for (own, line) in far.iter().zip(&lines) {
            page.show(page.written(&(own * &rigidity)).equals(page.written(line)));
        }
    }
    let letters = LETTERS.map(|own| page.stand_in(Role::Datum, Formula::symbol(own), None));
    let general = if is_bedded {
        letters.clone()
    } else {
        by_statics(letters[0].clone(), letters[1].clone(), Value::zero())
    };
    let moved =
        [&near[..2], &far[..]].map(|own| Vec::from_iter(own.iter().cloned().map(Form::from)));
    let [force, moment] = end_forces(&general, [&moved[0], &moved[1]], 1, (&length, &rigidity))?;
    let scale = rigidity.over(&length)?;
    let loaded = |line: Formula, name: &str| {
        Formula::sum(
            [line]
                .into_iter()
                .chain(is_loaded.then(|| Formula::symbol(name))),
        )
    };
    let bracket = match is_bedded {
        true => page.written(&moment.constant().over(&scale)?),
        false => {
            let turn = page.stand_in(Role::Unknown, Formula::symbol("psi"), None);
            page.written(
                &(&general[0] * &near[1] + &general[0] * &general[1] * &far[1]
                    - &general[2] * turn),
            )
        }
    };
    let mut meanings = Vec::from_iter(rate.iter().map(|own| {
        angle
            .clone()
            .equals(Formula::product([page.formula(own), page.formula(&length)]))
    }));
    if !is_bedded && is_first {
        let gain = Formula::sum([page.formula(&far[0]), page.formula(&near[0]).negated()]);
        meanings.push(Formula::symbol("psi").equals(gain.over(page.formula(&length))));
    }
    let joint = if meanings.is_empty() { "" } else { ", with " };
    let opening = if is_bedded {
        "Solve for the clockwise moment and the force across the end"
    } else {
        "Eliminate the shear"
    };
    page.say(prose![
        if is_first {
            opening
        } else {
            "The same steps give"
        },
        joint,
        Prose::list(meanings),
        ":"
    ]);
    if is_first || is_bedded {
        page.show(Formula::symbol("M_ab").equals(loaded(page.term(&scale, bracket), "F_ab")));
    }
    if is_bedded {
        let scale = scale.over(&length)?;
        let line = page.term(&scale, page.written(&force.constant().over(&scale)?));
        page.show(Formula::symbol("Q_ab").equals(loaded(line, "G_ab")));
    }
    let symbol = page.stand_in(Role::Datum, angle, None);
    for (own, letter) in in_functions.iter().zip(&letters).take(shown) {
        let closed = series
            .written_out(page, own)?
            .zip(rate.as_ref().and_then(Value::as_variable));
        let closed =
            closed.map(|(own, rate)| own.substitute(rate, &symbol.over(&length)?, page.known));
        let formula = match closed.transpose()? {
            Some(closed) => page.exact(&closed).with_rising_divisor(),
            None => page.exact(own),
        };
        page.show(page.formula(letter).equals(formula));
    }
    Ok(())
}

pub fn solve(page: &mut Page<'_>, solved: Solved<'_>) -> Result<()> {
    let structure = &page.problem.structure;
    page.step(if page.has_told_the_law {
        "The joints"
    } else {
        "The member equations"
    });
    let Some(mut own) = Skeleton::of(page, structure, &Value::zero(), Some(solved))? else {
        page.say("The series of each segment is fitted to its ends, and the moments and the forces balance at each joint. Those equations are not written out for this structure.");
        return Ok(());
    };
    own.show_members(page, true)?;
    let mut fixed = own
        .parts
        .iter()
        .map(|part| part.fixed_end_forces(page))
        .collect::<Result<Vec<_>>>()?;
    if !page.has_told_the_law {
        page.step("The joints");
    }
    own.tell_of_numbered_nodes(page, structure);
    if page.problem.second_order.is_some() {
        page.say(prose![
            Formula::symbol("P"),
            " is the compression that the first-order solution gives."
        ]);
    }
    own.tabulate(page, true)?;
    let mut held = Vec::new();
    for (part, forces) in own.parts.iter().zip(&mut fixed) {
        for (end, [_, moment]) in forces
            .iter_mut()
            .enumerate()
            .filter(|own| !own.1[1].is_zero())
        {
            let name = Formula::symbol(&format!("F_{}", part.name(end)));
            *moment = page.stand_in(Role::Datum, name, Some(moment.clone()));
            held.push(moment.clone());
        }
    }
    page.conclude(
        "With both ends held, the series gives the fixed-end moments",
        &held,
    );
    let moments = own.add_members(&fixed)?;
    let balances = own.balances();
    let holds = balances
        .iter()
        .all(|own| page.vanishes(&own.0) == Some(true));
    if !holds || balances.len() > MOST_UNKNOWNS {
        page.say("The moments and the forces balance at each joint. Solved together, those equations give the displacements, and so the end moments.");
        return Ok(());
    }
    let shown =
        |page: &Page<'_>, line: &Value| page.in_numbers(line).unwrap_or_else(|| line.clone());
    page.say("The end moments, clockwise on the member, are then");
    let mut results = Vec::new();
    for (index, end) in (0..own.parts.len()).flat_map(|own| [(own, 0), (own, 1)]) {
        let (part, line) = (&own.parts[index], &moments[index][end]);
        let label = Formula::symbol(&format!("M_{}", part.name(end)));
        let formula = match page.in_numbers(line) {
            Some(numbers) if part.segment.length.is_constant() => page.written(&numbers),
            _ => {
                let (scale, held) = (
                    part.medium.section.flexural.over(&part.segment.length)?,
                    &fixed[index][end][1],
                );
                Formula::sum([
                    page.term(&scale, page.written(&(line - held).over(&scale)?)),
                    page.formula(held),
                ])
            }
        };
        page.show(label.clone().equals(formula));
        let value = match solved {
            Solved::Frame(own)
                if part.places[end] == [Value::zero(), solved.length(part.member).clone()][end] =>
            {
                own.end_moments[part.member][end].clone()
            }
            Solved::Frame(_) => continue,
            Solved::Beam(_) => {
                let reading = solved.at(0, Moment, &part.places[end], page.known)?;
                if end == 0 {
                    reading.right
                } else {
                    -reading.left
                }
            }
        };
        page.check(&(line - &value))?;
        let is_zero = value.is_zero() || value.is_approximate() && value.seems_zero();
        results.extend((!is_zero).then_some((label, value)));
    }
    if !balances.is_empty() {
        page.say("The joints are in equilibrium where");
    }
    for (line, reason) in &balances {
        page.show(Equation::from(page.equation(&shown(page, line))).remarked(reason.clone()));
    }
    let mut unknowns = Vec::from_iter(own.unknowns.iter().map(|own| own.0.clone()));
    unknowns.sort_by(|one, other| one.as_variable().cmp(&other.as_variable()));
    page.conclude("Together these give", &unknowns);
    page.state("So", results);
    Ok(())
}

/// The equations of the joints with no load, and their determinant if it is short.
pub fn without_load(
    page: &mut Page<'_>,
    structure: &Structure,
    vibration: &Value,
) -> Result<Option<Value>> {
    let Some(mut own) = Skeleton::of(page, structure, vibration, None)? else {
        page.say("The series of each segment is fitted to its ends, and the balance of the joints gives linear equations.");
        return Ok(None);
    };
    own.show_members(page, false)?;
    if !own.parts.is_empty() {
        if !page.has_told_the_law {
            own.tell_of_numbered_nodes(page, structure);
        }
        own.tabulate(page, false)?;
    }
    own.add_members(&[])?;
    if !(1..=MOST_UNKNOWNS).contains(&own.rows.len()) {
        return Ok(None);
    }
    let first = own
        .parts
        .first()
        .map(|own| own.segment.length.over(&own.medium.section.flexural));
    let scale = first.transpose()?.unwrap_or_else(Value::one);
    own.rows = own
        .rows
        .iter()
        .map(|row| row.scaled(&scale).with_constant(Value::zero()))
        .collect();
    page.say("The joints are in equilibrium where");
    for (line, reason) in own.balances() {
        page.show(Equation::from(page.equation(&line)).remarked(reason));
    }
    let is_small = own.rows.len() <= MOST_IN_A_DETERMINANT;
    let mut found = is_small.then(|| determinant(&own.rows).ok()).flatten();
    // Where s is zero, c is infinite, so s is no factor of a determinant that holds c.
    for [s, c, ..] in own.kinds.iter().map(|own| &own.coefficients) {
        if let (Some(whole), Some(s), Some(c)) = (&mut found, s.as_variable(), c.as_variable())
            && whole.depends_on(c)
        {
            *whole = whole.over(&Value::from(s).checked_pow(whole.exponent_of(s).into())?)?;
        }
    }
    Ok(found)
}
