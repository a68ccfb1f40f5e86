//! The theorem of three moments in general symbols, derived from the series of one simple span.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Block, Prose, prose};
use crate::mechanics::member::{Element, Segment};
use crate::methods::working::{Line, Working, Written};
use crate::model::beam::Beam;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

/// Quotes the theorem: for one rigidity if the spans `are_alike`, and with the chords if a support
/// `settles`. It has a term for each effect in `beam`. Returns its line, and the number by which it
/// has multiplied the slopes.
pub fn quote(
    working: &mut Working,
    beam: &Beam,
    are_alike: bool,
    settles: bool,
) -> Result<(Line, Value)> {
    working.step("The theorem of three moments");
    let named = |name: &str| Written::new(Formula::symbol(name), Value::symbol(name));
    let ([near, _], multiplier) = (unit_flexibilities()?, multiplier()?);
    let number = |value: &Value| Written::new(working.formula(value), value.clone());
    let over_rigidity = |term: Written, side: &str| match are_alike {
        true => Ok(term),
        false => term.over(&named(&format!("EI_{side}"))),
    };
    let [left, right] = [
        over_rigidity(named("l_L"), "L")?,
        over_rigidity(named("l_R"), "R")?,
    ];
    let moments = Written::sum([
        named("M_L").times(&left),
        number(&(near * &multiplier))
            .times(&named("M"))
            .times(&left.clone().plus(right.clone())),
        named("M_R").times(&right),
    ]);
    let moments = match beam.deforms_in_shear() {
        true => with_shear(working, [("L", &left), ("R", &right)])?,
        false => moments.formula,
    };
    let mut loads = vec![
        over_rigidity(named("T_L"), "L")?,
        over_rigidity(named("T_R"), "R")?,
    ];
    let factor = if are_alike {
        number(&multiplier).times(&named("EI"))
    } else {
        number(&multiplier)
    };
    loads.extend(settles.then(|| factor.times(&named("psi_R").plus(-named("psi_L")))));
    let loads = if working.signs.of(Field::Moment).is_one() {
        -Written::sum(loads)
    } else {
        Written::sum(loads)
    };
    let symbol = Formula::symbol;
    let area = Formula::product([number(&multiplier).formula, symbol("A"), symbol("xbar")])
        .over(symbol("l"));
    let chords = prose![
        " A chord turns clockwise by ",
        symbol("psi"),
        " as its supports settle."
    ];
    working.introduce(prose![
        "A support has the moment ",
        symbol("M"),
        ", and the spans to its left and right have ",
        symbol("M_L"),
        " and ",
        symbol("M_R"),
        " at their far ends. The load term of a span is ",
        symbol("T").equals(area),
        ", where ",
        symbol("A"),
        " is the area of its moment diagram as a simple span, and ",
        symbol("xbar"),
        " the distance of its centroid from the far end.",
        if beam.deformations().any(|own| !own.is_axial()) {
            prose![
                " An imposed curvature ",
                symbol("kappa"),
                " adds ",
                Formula::product([symbol("EI"), symbol("kappa")]),
                " to that diagram."
            ]
        } else {
            Prose::default()
        },
        if beam.deforms_in_shear() {
            let [above, below] = [
                vec![number(&multiplier).formula, symbol("EI")],
                vec![symbol("GA"), symbol("l").pow(2)],
            ]
            .map(Formula::product);
            prose![
                " Shear enters by ",
                symbol("s").equals(above.over(below)),
                " for each span."
            ]
        } else {
            Prose::default()
        },
        if settles { chords } else { Prose::default() }
    ]);
    Ok((
        working.add(Block::Equations(vec![moments.equals(loads.formula).into()])),
        multiplier,
    ))
}

/// The left side of the theorem, where the span on each side, of that length, deforms in shear.
fn with_shear(working: &Working, spans: [(&str, &Written); 2]) -> Result<Formula> {
    let (mut far, mut near) = (Vec::new(), Vec::new());
    for (side, length) in spans {
        let share = Value::symbol(&format!("s_{side}"));
        let section = Section {
            shear: Some(multiplier()?.over(&share)?),
            ..Section::new(Value::one())
        };
        let [own, other] = flexibilities(section)?
            .map(|own| Ok::<_, Diagnostic>(working.formula(&(own * multiplier()?))));
        near.push(Formula::product([length.formula.clone(), own?]));
        far.push(Formula::product([
            Formula::symbol(&format!("M_{side}")),
            length.formula.clone(),
            other?,
        ]));
    }
    far.insert(
        1,
        Formula::product([Formula::symbol("M"), Formula::sum(near)]),
    );
    Ok(Formula::sum(far))
}

/// The left side of the theorem for `spans`, each with its far moment, its near moment and its
/// length over its share of the rigidity. `None` if a couple parts the two near moments.
pub fn with_spans(working: &Working, spans: &[[Written; 3]]) -> Result<Option<Written>> {
    let near = &spans[0][1];
    if spans.iter().any(|[_, own, _]| own.value != near.value) {
        return Ok(None);
    }
    let twice = working.written(&(&unit_flexibilities()?[0] * multiplier()?));
    let lengths = Written::sum(spans.iter().map(|[.., length]| length.clone()));
    let mut terms: Vec<Written> = spans
        .iter()
        .map(|[far, _, length]| far.times(length))
        .collect();
    terms.insert(spans.len() - 1, twice.times(near).times(&lengths));
    Ok(Some(Written::sum(terms)))
}

/// How far a unit moment turns its own end of a span of unit length and rigidity, and the far end.
fn unit_flexibilities() -> Result<[Value; 2]> {
    flexibilities(Section::new(Value::one()))
}

fn flexibilities(section: Section) -> Result<[Value; 2]> {
    let segment = Segment::unloaded(Value::one(), section)?;
    Ok(Element::new(segment, &Assumptions::default())?
        .flexibility()
        .0[0]
        .clone())
}

/// The number that clears the theorem of fractions.
pub fn multiplier() -> Result<Value> {
    Ok(unit_flexibilities()?[1].recip()?)
}
