//! One member: its end forces from the series, and the stability functions that a page shows.

use super::{Coefficients, Kind, LETTERS, Part};
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::algebra::waves;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::member::{Cause, Segment, State};
use crate::methods::waves::page::{Page, Role};
use crate::methods::waves::series::{Naming, Series, unit};
use crate::model::Field::{self, Deflection, Rotation, Shear};
use crate::model::frame::pair;
use crate::notation::formula::Formula;

impl Part {
    pub(super) fn name(&self, end: usize) -> String {
        pair(&self.names[end], &self.names[1 - end])
    }

    /// The segment in a sentence or a table.
    pub(super) fn label(&self) -> Prose {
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
    pub(super) fn angle(&self, page: &Page<'_>) -> Value {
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

    pub(super) fn transfer(&self, page: &Page<'_>) -> Result<Vec<[Value; 4]>> {
        let column =
            |field| self.reached(page, &[Cause::Jump(field, Value::one())], &Value::zero());
        Field::STATE.into_iter().map(column).collect()
    }

    /// The downward force and the clockwise moment on each end, with both ends held.
    pub(super) fn fixed_end_forces(&self, page: &Page<'_>) -> Result<[[Value; 2]; 2]> {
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
pub(super) fn held(columns: &[[Value; 4]], reached: &[Value; 4]) -> Result<[Value; 2]> {
    let cross = |one: &[Value; 4], other: &[Value; 4]| &one[0] * &other[1] - &one[1] * &other[0];
    let inverse = waves::harmonic(&cross(&columns[2], &columns[3]))?.recip()?;
    Ok([
        cross(&columns[3], reached) * &inverse,
        cross(reached, &columns[2]) * inverse,
    ])
}

/// Those of a member of this `length` and `rigidity`.
pub(super) fn coefficients(
    columns: &[[Value; 4]],
    length: &Value,
    rigidity: &Value,
) -> Result<Coefficients> {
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
pub(super) fn end_forces(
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
pub(super) fn by_statics(s: Value, c: Value, thrust: Value) -> Coefficients {
    let sway = &s * (&c + Value::one());
    let shear = &sway * Value::from(2) - thrust;
    [s, c, sway.clone(), sway, shear.clone(), shear]
}

/// Derives the slope-deflection equation of a member like `part`: in full, if it `is_first`.
pub(super) fn show_member(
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
