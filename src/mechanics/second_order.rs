//! The axial forces of the first-order solution, put into the sections so that they act through the
//! deflection.

use super::X;
use super::beam::Axial;
use super::frame::{self, Along};
use super::member::Law;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::piecewise::{self, Branch};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Field;
use crate::model::Structure;
use crate::model::beam::Beam;

/// What the axial forces are for, which decides in how many steps one that varies is taken.
#[derive(Clone, Copy)]
pub enum Purpose {
    Solution,
    Spectrum,
}

/// `structure` with the compression that its loads cause added to the stated thrust of each
/// section, and a warning if some of that had to be taken in steps.
pub fn with_axial_forces(
    structure: &Structure,
    purpose: Purpose,
    known: &Assumptions,
) -> Result<(Structure, Option<Diagnostic>)> {
    let mut plain = structure.clone();
    for section in plain
        .members_mut()
        .into_iter()
        .flat_map(|own| &mut own.sections)
    {
        section.thrust = section.stated_thrust.clone();
    }
    let (mut loaded, mut stepped) = (plain.clone(), Vec::new());
    let (x, count) = (Value::coordinate(), plain.members().len());
    let inside = |beam: &Beam| known.with_between(&x, [&Value::zero(), beam.length()]);
    let mut load = |beam: &mut Beam, tension: &Value, name: &str, span: Span| {
        if compress(beam, tension, (name, span), (purpose, count), known)? {
            stepped.push((name.to_owned(), span));
        }
        Result::<_>::Ok(())
    };
    match (&plain, &mut loaded) {
        (Structure::Beam(beam), Structure::Beam(own)) if beam.has_axial_actions() => {
            let tension = Axial::new(beam, known)?.of_loads(Field::Axial, &x, &inside(beam))?;
            let span = beam
                .inclined
                .first()
                .map_or(beam.nodes[0].span, |own| own.span);
            load(own, &tension.right, "the beam", span)?;
        }
        (Structure::Frame(frame), Structure::Frame(own)) => {
            let solution = frame::solve(frame, known)?;
            for (index, member) in own.members.iter_mut().enumerate() {
                let along = Along::Field(Field::Axial);
                let tension = solution.at(index, &along, &x, &inside(&member.beam))?;
                load(
                    &mut member.beam,
                    &tension.right,
                    member.name.as_str(),
                    member.span,
                )?;
            }
        }
        (Structure::RepeatedSpans(spans), _) if spans.span.has_axial_actions() => {
            return Err(Diagnostic::unplaced("axial forces cannot act through the deflection while the number of spans is a symbol")
                .hint("write a number for it"));
        }
        _ => {}
    }
    let warning = stepped.split_first().map(|((name, span), others)| {
        let others = match others {
            [] => String::new(),
            [(other, _)] => format!(" and {other}"),
            _ => format!(" and {} other members", others.len()),
        };
        let message = format!("the axial force varies along {name}{others}, and is taken in steps, so the results are approximate");
        Diagnostic::warning(*span, message)
            .note("with a force that varies, the equation has no solution in elementary functions")
            .note("the steps keep its mean and its first moment, and their error falls as the fourth power of their length")
    });
    Ok((loaded, warning))
}

/// Returns whether `tension` varies between loads.
fn compress(
    beam: &mut Beam,
    tension: &Value,
    (name, span): (&str, Span),
    (purpose, members): (Purpose, usize),
    known: &Assumptions,
) -> Result<bool> {
    let unordered = |_| {
        let message = format!("the order of the loads along {name} is not known");
        Diagnostic::at(span, message).hint("settle it with `assume`")
    };
    let (length, mut varies) = (beam.length().clone(), false);
    for Branch { from, to, value } in
        piecewise::branches(tension, X, &Value::zero(), Some(&length), known).map_err(unordered)?
    {
        let ends = [from, to.unwrap_or_else(|| length.clone())];
        let steps = match (value.depends_on(X), purpose) {
            (false, _) => vec![(ends, value)],
            (true, Purpose::Spectrum) => {
                in_steps(&value, &ends, (MOST_PAIRS / members).max(4), known)?
            }
            (true, Purpose::Solution) => {
                let pairs = pairs_needed(beam, &value, &ends, known).ok_or_else(|| {
                    Diagnostic::at(span, format!("the axial force varies along {name}, so there is no solution in symbols"))
                        .note("with numbers, the force is taken in steps")
                        .hint("give the symbols numbers, or put the loads that act along it at points")
                })?;
                in_steps(&value, &ends, pairs, known)?
            }
        };
        varies |= steps.len() > 1;
        for ([from, to], value) in steps {
            // Beside a foundation, an axial force may be a zero in disguise.
            if value.is_zero() || value.is_approximate() && value.seems_zero() {
                continue;
            }
            let first = beam.cut_at(&from, span, known)?;
            let last = beam.cut_at(&to, span, known)?;
            for section in &mut beam.sections[first..last] {
                section.thrust = &section.thrust - &value;
            }
        }
    }
    beam.refuse_what_has_no_waves()
        .map_err(|refusal| refusal.or_at(span))?;
    Ok(varies)
}

/// These give six digits of the load at which a column buckles under its own weight.
const MOST_PAIRS: usize = 16;

/// The error in the deflections is about ΔN l²/EI over 500 times the fourth power of the number
/// of pairs, and is kept below this.
const TOLERANCE: f64 = 1e-4;

/// `None` unless the change of `tension` between `ends` is a number.
fn pairs_needed(
    beam: &Beam,
    tension: &Value,
    [from, to]: &[Value; 2],
    known: &Assumptions,
) -> Option<usize> {
    let at = |place: &Value| tension.substitute(X, place, known).ok();
    let (middle, mut greatest) = (at(&((from + to) * Value::fraction(1, 2)))?, 0.0_f64);
    for (section, end) in beam
        .sections
        .iter()
        .flat_map(|own| [(own, from), (own, to)])
    {
        let change = (at(end)? - &middle) * (to - from).pow(2);
        let change = Some(change.over(&section.flexural).ok()?).filter(Value::is_constant)?;
        greatest = greatest.max(2.0 * change.to_f64().ok()?.abs());
    }
    let pairs = (greatest / (500.0 * TOLERANCE)).sqrt().sqrt().ceil() as usize;
    Some(pairs.clamp(1, MOST_PAIRS).next_power_of_two())
}

/// `force` as that many pairs of steps, each pair with its mean and its first moment. This is the
/// commutator-free Magnus method of the fourth order (Blanes and Moan 2006).
fn in_steps(
    force: &Value,
    [from, to]: &[Value; 2],
    pairs: usize,
    known: &Assumptions,
) -> Result<Vec<([Value; 2], Value)>> {
    let (half, mut steps) = (
        (to - from) * Value::fraction(1, 2 * pairs as i64),
        Vec::new(),
    );
    for pair in 0..pairs as i64 {
        let [first, middle, last] = [0, 1, 2].map(|own| &half * Value::from(2 * pair + own) + from);
        let mean = |weighted: &Value| {
            calculus::integral(weighted, X, &first, &last, known)?.over(&(&last - &first))
        };
        let lever = (Value::coordinate() - &middle).over(&half)? * Value::from(2);
        let (level, tilt) = (mean(force)?, mean(&(force * lever))?);
        steps.push(([first, middle.clone()], &level - &tilt));
        steps.push(([middle, last], level + tilt));
    }
    Ok(steps)
}

/// Cuts each segment that is a whole number of half-waves long. Between pins it would buckle, so
/// no curve could be fitted to the deflections and moments at its ends.
pub fn cut_half_waves(beam: &mut Beam, known: &Assumptions) -> Result<()> {
    let pi = Value::from(Variable::Pi);
    for index in (0..beam.last_node()).rev() {
        let (section, length) = (&beam.sections[index], beam.segment_length(index));
        if !section.thrust.holds_any(&|own| *own == Variable::Pi) {
            continue;
        }
        let roots = Law::of(section)?.roots(known);
        let rates = roots.map(|own| own.rates()).unwrap_or_default().into_iter();
        let mut counts = rates.filter_map(|rate| (rate * &length).over(&pi).ok());
        if let Some(count) = counts.find(|own| own.as_integer().is_some()) {
            let place = length.over(&(count * Value::from(2)))? + &beam.nodes[index].position;
            beam.cut_at(&place, beam.nodes[index].span, known)?;
        }
    }
    Ok(())
}
