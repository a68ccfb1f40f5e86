//! The redundants, from the displacements that they must make good.

use super::tensions::Table;
use super::work::{BY_JOINTS, Forces, Released};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::methods::statics::{FreeBody, redundants_in_words};
use crate::methods::working::{Working, Written};
use crate::model::Component;
use crate::notation::formula::Formula;

/// Returns the structure under its loads, with all its forces found.
pub fn show(working: &mut Working, structure: &mut Released<'_>) -> Result<FreeBody> {
    let (redundants, known) = (structure.redundants.clone(), working.assumptions.clone());
    working.step("The released structure");
    let all = structure.forces(working, &structure.own())?;
    let released: Vec<(Variable, Value)> = redundants
        .iter()
        .map(|own| (own.clone(), Value::zero()))
        .collect();
    let mut states: Vec<Forces> =
        vec![all.mapped(|own| Ok(own.substitute_all(&released, &known)?))?];
    for redundant in &redundants {
        states.push(all.mapped(|own| Ok(own.partial_derivative(redundant)))?);
    }
    let heads = (0..states.len())
        .map(|index| Formula::symbol(&format!("{}_{index}", if index == 0 { "M" } else { "m" })));
    let columns: Vec<(Formula, &Forces)> = heads.zip(&states).collect();
    let them = if redundants.len() == 1 { "it" } else { "them" };
    let mut words = prose![
        redundants_in_words(working, &redundants),
        format!(" Without {them}, the structure is determinate.")
    ];
    let heads = (0..states.len())
        .map(|index| Formula::symbol(&format!("{}_{index}", if index == 0 { "N" } else { "n" })));
    let tensions: Vec<(Formula, &Forces)> = heads.zip(&states).collect();
    let has_bars = !structure.body.bars.is_empty();
    for (index, (head, state)) in columns.iter().enumerate().filter(|_| !has_bars) {
        let cause = match index.checked_sub(1) {
            None => Prose::from(" The loads alone give"),
            Some(own) => prose![
                " ",
                working
                    .symbol_of(&redundants[own])
                    .formula
                    .equals(Formula::integer(1)),
                " alone gives"
            ],
        };
        words.push(prose![
            cause,
            " ",
            structure.reactions_in_words(working, state),
            ", with the moment ",
            head.clone(),
            "."
        ]);
    }
    working.introduce(if has_bars {
        prose![words, " ", BY_JOINTS]
    } else {
        words
    });
    // Bars are many, so each is found once, in terms of the redundants.
    let (mut body, mut premises) = (None, Vec::new());
    if has_bars {
        let own = body.insert(structure.loaded(working)?);
        own.show(working, &redundants)?;
        let named = (1..).zip(&redundants).map(|(index, own)| {
            prose![
                index.to_string(),
                " for ",
                working.symbol_of(own).formula.equals(Formula::integer(1))
            ]
        });
        let words = prose![
            "Below, the subscript is 0 for the loads alone, and ",
            Prose::list(named),
            " alone."
        ];
        let found = own
            .symbols()
            .into_iter()
            .filter_map(|own| Some(working.found(&own)?.1));
        premises.push(working.sentence(words, found.collect()));
    }
    let each: Vec<&Forces> = states.iter().collect();
    let parts = structure.parts(working, &each, &each[1..])?;
    let rows = structure.show_moments(working, &parts, &columns, &premises)?;
    let table = Table::show(working, structure, &tensions, (true, &premises))?;

    working.step("The displacements at the releases");
    let (symbol, rigidity) = (Formula::symbol, working.rigidity(working.reference()));
    let has_spring =
        (structure.body.supports.iter()).any(|own| structure.restraint(own).spring().is_some());
    let number = (rigidity.value.is_constant() && !rigidity.value.is_one())
        .then(|| prose![" Here ", working.reference_in_words(), "."]);
    working.introduce(prose![
        "By virtual work, the loads move release ",
        symbol("i"),
        " by ",
        symbol("delta_i0"),
        ", and a unit of redundant ",
        symbol("j"),
        " moves it by ",
        symbol("delta_ij").equals(symbol("delta_ji")),
        match (parts.is_empty(), table.rows().is_empty()) {
            (true, false) => ". Each is a sum over the table.",
            (_, true) => ". Each is the integral of the product of two moments over the rigidity.",
            (false, false) => ". Each is the integral of the product of two moments over the rigidity, and a sum over the table of tensions.",
        },
        structure.effects_in_words(),
        if has_spring {
            " A spring adds the product of its two forces over its stiffness."
        } else {
            ""
        },
        number.unwrap_or_default()
    ]);
    let mut displacements = vec![vec![Written::integer(0); states.len()]; states.len()];
    for one in 1..states.len() {
        for other in [0].into_iter().chain(one..states.len()) {
            let settled = |own: &Variable| !redundants.contains(own);
            let settled = (other == 0).then_some(&settled as &dyn Fn(&Variable) -> bool);
            let (pair, axial) = ([&states[other], &states[one]], table.sums([one, other]));
            let [integrals, values] = structure.work(working, &parts, pair, settled, axial)?;
            let total = working.written(&values.value);
            let name = Written::new(
                symbol(&format!("delta_{one}{other}")),
                total.value.over(&rigidity.value)?,
            );
            let line = working.derive(
                &[
                    rigidity.times(&name).from(rows.clone()),
                    integrals,
                    values,
                    total.clone(),
                ],
                None,
            )?;
            displacements[one][other] = total.from([line]);
            displacements[other][one] = displacements[one][other].clone();
        }
    }

    working.step("Compatibility");
    working.introduce("Under the loads and the redundants together, no gap is left at a release:");
    let mut equations = Vec::new();
    for (one, redundant) in (1..).zip(&redundants) {
        let terms = (1..).zip(&redundants).map(|(other, own)| {
            let coefficient: &Written = &displacements[one][other];
            working
                .multiple(&coefficient.value, &working.symbol_of(own))
                .from(coefficient.parents.clone())
        });
        let left = Written::sum([displacements[one][0].clone()].into_iter().chain(terms));
        let imposed = structure
            .body
            .supports
            .iter()
            .filter(|own| own.symbol == *redundant)
            .filter_map(|own| {
                let imposed = structure.restraint(own).held()?;
                Some(if own.component == Component::Vertical {
                    -imposed
                } else {
                    imposed.clone()
                })
            });
        let right = working.linear(&(imposed.sum::<Value>() * &rigidity.value));
        let remark =
            (redundants.len() > 1).then(|| prose!["for ", working.symbol_of(redundant).formula]);
        equations.push(working.state([left, right], remark)?);
    }
    working.eliminate(&equations, &redundants)?;

    let Some(body) = body else {
        working.step("The other reactions");
        let body = structure.loaded(working)?;
        return body.show(working, &redundants).map(|()| body);
    };
    working.step("The other forces");
    for symbol in body
        .symbols()
        .iter()
        .filter(|own| !redundants.contains(own))
    {
        let found = working
            .found(symbol)
            .filter(|(own, _)| !working.unknowns_in(own).is_empty());
        if let Some((value, line)) = found {
            let links = [
                working.linear(value).from([line]),
                working.substituted(value),
            ];
            working.find(symbol, &links, None)?;
        }
    }
    Ok(body)
}
