//! The redundants, from the displacements that they must make good.

use super::work::{Forces, Released};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::methods::statics::redundants_in_words;
use crate::methods::working::{Working, Written};
use crate::model::Component;
use crate::notation::formula::Formula;

pub fn show(working: &mut Working, structure: &mut Released<'_>) -> Result<()> {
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
    for (index, (head, state)) in columns.iter().enumerate() {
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
    working.introduce(words);
    let each: Vec<&Forces> = states.iter().collect();
    let parts = structure.parts(working, &each, &each[1..])?;
    let rows = structure.show_moments(working, &parts, &columns, &[])?;

    working.step("The displacements at the releases");
    let (symbol, rigidity) = (Formula::symbol, working.rigidity(working.reference()));
    let has_spring = (structure.body.supports.iter()).any(|own| {
        structure.support(own.node)[own.component]
            .spring()
            .is_some()
    });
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
        ". Each is the integral of the product of two moments over the rigidity.",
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
            let settled = |own: &Variable| other == 0 && !redundants.contains(own);
            let [integrals, values] =
                structure.work(working, &parts, [&states[other], &states[one]], &settled)?;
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
                let imposed = structure.support(own.node)[own.component].held()?;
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
    working.eliminate(&equations, &redundants).map(drop)
}
