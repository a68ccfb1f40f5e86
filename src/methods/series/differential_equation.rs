//! The member law as a report prints it, in the report's signs.

use super::Series;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::member::{Law, State};
use crate::methods::naming::primed;
use crate::methods::working::{Working, Written};
use crate::model::units::Kind;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

/// `field` as a multiple of a derivative of the deflection, read from the rows of the law: M = −EI y″.
pub fn from_deflection(
    working: &Working,
    series: &Series,
    field: Field,
) -> Result<Option<Formula>> {
    if let Some([turning, sloping]) = rates(working, series) {
        let shear = working.written(&series.signs.of(Field::Moment));
        let shear = shear.times(&Written::new(primed(Field::Moment, 1), Value::one()));
        let shear = Formula::symbol("V").equals(shear.formula);
        return Ok([None, Some(sloping), Some(turning), Some(shear)][field as usize].clone());
    }
    let (law, mut state) = (
        Law::of(&Section::new(series.rigidity.clone()))?,
        State::zero(),
    );
    Field::STATE
        .into_iter()
        .for_each(|own| state[own] = Value::one());
    let order = field as usize;
    let rate = (Field::STATE[..order].iter()).fold(Value::one(), |product, &own| {
        product * law.rate(own, &state)
    });
    let signs = series.signs.of(field) * series.signs.of(Field::Deflection);
    let rigidity = series.factor(working, Field::Deflection);
    let multiple = match Law::FORCES.contains(&field) {
        true => working
            .written(&signs.over(&(rate * &rigidity.value))?)
            .times(&rigidity),
        false => working.written(&signs.over(&rate)?),
    };
    let derivative = multiple.times(&Written::new(
        primed(Field::Deflection, order as u8),
        Value::zero(),
    ));
    Ok((order > 0).then(|| Formula::symbol(field.letter()).equals(derivative.formula)))
}

/// The rows of the law for θ′ and y′, where shear or an imposed curvature keeps them from being
/// one equation in y.
pub fn rates(working: &Working, series: &Series) -> Option<[Formula; 2]> {
    (series.shear.is_some() || !series.curvatures.is_empty()).then_some(())?;
    let (law, signs) = (Law::of(&Section::new(Value::one())).ok()?, series.signs);
    let term = |sign: Value, formula: Formula| match sign.is_one() {
        true => formula,
        false => formula.negated(),
    };
    let named = |field: Field| Formula::symbol(field.letter());
    let sag = -law.curvature(&Value::one()) * signs.of(Field::Rotation);
    let bending = named(Field::Moment).over(series.factor(working, Field::Rotation).formula);
    let mut turning = vec![term(&sag * signs.of(Field::Moment), bending)];
    turning.extend((!series.curvatures.is_empty()).then(|| term(sag, Formula::symbol("kappa"))));
    let sliding = series.shear.iter().map(|rigidity| {
        let rigidity = match rigidity.is_constant() {
            true => Formula::symbol("GA"),
            false => working.written(rigidity).formula,
        };
        term(
            signs.of(Field::Deflection),
            named(Field::Shear).over(rigidity),
        )
    });
    let sloping = Formula::sum([named(Field::Rotation)].into_iter().chain(sliding));
    Some([
        primed(Field::Rotation, 1).equals(Formula::sum(turning)),
        primed(Field::Deflection, 1).equals(sloping),
    ])
}

/// What shear and imposed deformations put into the series.
pub fn on_effects(working: &Working, series: &Series) -> Prose {
    let (mut words, kappa) = (Prose::default(), Formula::symbol("kappa"));
    if let Some(rigidity) = &series.shear {
        let number = Formula::symbol("GA").equals(working.measured(rigidity, Kind::FORCE).formula);
        words.push(prose![
            " The section turns by ",
            Formula::symbol("theta"),
            ", and shear adds to the slope"
        ]);
        words.push(if rigidity.is_constant() {
            prose![", with ", number, "."]
        } else {
            ".".into()
        });
    }
    let sizes = series
        .curvatures
        .iter()
        .map(|own| series.renamed(&working.written(own).formula));
    let sizes: Vec<Formula> = sizes.collect();
    match &sizes[..] {
        [] => {}
        [only] if *only == kappa => words.push(prose![" The curvature ", kappa, " is imposed."]),
        _ => words.push(prose![
            " The imposed curvature ",
            kappa,
            " is ",
            Prose::list(sizes),
            ", where it acts."
        ]),
    }
    if series.has_jump {
        words.push(" A kink is a jump of the rotation, and an offset one of the deflection.");
    }
    words
}

/// The sentences that lead to the series of the deflection.
pub fn in_words(working: &Working, series: &Series) -> Result<Prose> {
    let load = series.signs.of(Field::Deflection);
    let fourth = series
        .factor(working, Field::Deflection)
        .times(&Written::new(primed(Field::Deflection, 4), load.clone()));
    let way = if load.is_one() { "" } else { "upward " };
    let source = match rates(working, series) {
        Some(_) => {
            " Each series is the integral of those below it, and the last that of the load.".into()
        }
        None => prose![
            " Since ",
            fourth.formula,
            format!(" is the {way}load per length, the series of the deflection is as follows.")
        ],
    };
    Ok(prose![
        source,
        on_effects(working, series),
        on_loads(working, series),
        on_brackets(series),
        on_rigidity(working, series)
    ])
}

/// Where the terms of a varying load come from, if the series has one.
pub fn on_loads(working: &Working, series: &Series) -> Prose {
    let each = series
        .varying
        .iter()
        .map(|own| series.renamed(&working.in_powers(own)));
    let ending = match series.varying.iter().any(Value::holds_arbitrary_function) {
        true => ", which is written as one integral.",
        false => ", term by term.",
    };
    match series.varying.len() {
        0 => Prose::default(),
        _ => prose![
            " A load of ",
            Prose::list(each),
            " per length enters the moment by its double integral",
            ending
        ],
    }
}

/// What a bracket means, if the series has one.
pub fn on_brackets(series: &Series) -> Prose {
    let bracket = Formula::Bracket(Box::new(Formula::symbol("u")), 3);
    match series.has_brackets() {
        true => prose![
            " A Macaulay bracket such as ",
            bracket,
            " counts only where ",
            Formula::symbol("u"),
            " is positive.",
            if series.has_short_load {
                " A load that stops short is carried on, and cancelled from there by its opposite."
            } else {
                ""
            }
        ],
        false => Prose::default(),
    }
}

/// What EI stands for, if that is a number.
pub fn on_rigidity(working: &Working, series: &Series) -> Prose {
    match series.rigidity.is_constant() && !working.reference().is_one() {
        true => prose![" Here ", working.reference_in_words(), "."],
        false => Prose::default(),
    }
}
