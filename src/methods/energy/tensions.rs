//! The virtual work of the tensions: the table of the members that stretch, and its sums.

use super::effects::imposed;
use super::work::{Forces, Released};
use crate::algebra::calculus;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::{Solved, X};
use crate::methods::working::{Line, Working, Written};
use crate::model::frame::Member;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// With more columns of products, the table would not fit on a page.
const MOST_PRODUCTS: usize = 3;

/// The tensions of one state, and what the table calls them.
pub type State<'a> = (Formula, &'a Forces);

/// A column of the table: one state's tension times the stretch from another's, or from heat and misfit.
struct Product {
    states: [usize; 2],
    head: Formula,
    /// For each member.
    values: Vec<Value>,
}

pub struct Table {
    products: Vec<Product>,
    /// What the sums are multiplied by, to be times the reference rigidity.
    factor: Written,
    rows: Vec<Line>,
}

impl Table {
    /// The first of `states` is the real one, which has the imposed strains too. The rest are virtual,
    /// and are multiplied by each other if they are `paired`.
    pub fn show(
        working: &mut Working,
        structure: &Released<'_>,
        states: &[State<'_>],
        (paired, premises): (bool, &[Line]),
    ) -> Result<Self> {
        let members: Vec<(usize, &Member)> = match structure.solved {
            Solved::Beam(_) => Vec::new(),
            Solved::Frame(own) => own.frame.members.iter().enumerate().collect(),
        };
        let is_strained = |own: &Member| own.beam.deformations().any(|own| own.is_axial());
        let counts = |(index, own): &(usize, &Member)| {
            let is_pulled = states[1..]
                .iter()
                .any(|(_, state)| !state.tensions[*index].is_zero());
            (!own.keeps_its_length() || is_strained(own)) && is_pulled
        };
        let is_truss = members.iter().all(|(_, own)| own.is_bar);
        let (count, members): (_, Vec<_>) = (
            members
                .iter()
                .filter(|(_, own)| !own.keeps_its_length())
                .count(),
            members.into_iter().filter(counts).collect(),
        );
        let rigidity = working.rigidity(working.reference());
        // Where all bars have one stiffness, it is taken out of the sums.
        let is_common = is_truss && !rigidity.value.is_one();
        let (scale, factor) = match is_common {
            true => (rigidity.value.clone(), Written::integer(1)),
            false => (Value::one(), rigidity.clone()),
        };

        let (symbol, mut products) = (Formula::symbol, Vec::new());
        let stretches = members.iter().any(|(_, own)| !own.keeps_its_length());
        let is_heated = members.iter().any(|(_, own)| is_strained(own));
        for one in 1..states.len() {
            let others = [0]
                .into_iter()
                .chain((one..states.len()).filter(|_| paired));
            for other in others.filter(|_| stretches) {
                let [first, second] = [other, one].map(|own| states[own].0.clone());
                let pair = if one == other {
                    first.pow(2)
                } else {
                    Formula::product([first, second])
                };
                let head = Formula::product([pair, symbol("L")]);
                let each = members.iter().map(|(index, own)| {
                    let product =
                        &states[one].1.tensions[*index] * &states[other].1.tensions[*index];
                    Ok(elastic_work(working, own, &product)? * &scale)
                });
                products.push(Product {
                    states: [one, other],
                    head: if is_common {
                        head
                    } else {
                        head.over(symbol("EA"))
                    },
                    values: each.collect::<Result<_>>()?,
                });
            }
            if is_heated {
                let each = members.iter().map(|(index, own)| {
                    let rate = &states[one].1.tensions[*index]
                        * imposed(&own.beam, true, &working.assumptions)?;
                    Ok(integral(working, &rate, [&Value::zero(), own.length()])? * &scale)
                });
                let factors = is_common.then(|| rigidity.formula.clone()).into_iter();
                products.push(Product {
                    states: [one, 0],
                    head: Formula::product(factors.chain([states[one].0.clone(), symbol("e")])),
                    values: each.collect::<Result<_>>()?,
                });
            }
        }
        products.retain(|own| own.values.iter().any(|value| !value.is_zero()));

        let mut rows = Vec::new();
        if members.is_empty() {
            return Ok(Self {
                products,
                factor,
                rows,
            });
        }
        let noun = if is_truss { "Bar" } else { "Member" };
        let elongation = prose![
            " Heat and misfit alone would lengthen each by ",
            symbol("e"),
            "."
        ];
        working.say(prose![
            match is_truss {
                true => "By the balance of the joints, the bars have these tensions.",
                false => "By statics, the members have these tensions.",
            },
            if is_heated {
                elongation
            } else {
                Prose::default()
            },
            if members.len() < count {
                " Those that do no work are left out."
            } else {
                ""
            }
        ]);
        let shown = if products.len() <= MOST_PRODUCTS {
            &products[..]
        } else {
            &[]
        };
        let mut header = vec![noun.into(), working.column(symbol("L"), Kind::LENGTH)];
        let has_stiffness = stretches && !is_common;
        header.extend(has_stiffness.then(|| working.column(symbol("EA"), Kind::FORCE)));
        header.extend(is_heated.then(|| working.column(symbol("e"), Kind::LENGTH)));
        header.push(working.column(states[0].0.clone(), Kind::FORCE));
        header.extend(states[1..].iter().map(|(head, _)| head.clone().into()));
        header.extend(shown.iter().map(|own| own.head.clone().into()));
        working.table(header);
        for (place, (index, member)) in members.iter().enumerate() {
            let cell = |value: &Value| vec![working.curve(value).from(premises.to_vec())];
            let mut cells = vec![cell(member.length())];
            let stiffness = member.beam.sections[0]
                .axial
                .as_ref()
                .filter(|_| member.beam.sections.len() == 1);
            cells.extend(has_stiffness.then(|| stiffness.map(cell).unwrap_or_default()));
            cells.extend(is_heated.then(|| cell(&member.free_elongation)));
            cells.extend(
                states
                    .iter()
                    .map(|(_, state)| cell(&state.tensions[*index])),
            );
            cells.extend(shown.iter().map(|own| cell(&own.values[place])));
            rows.push(working.row(Formula::Symbol(member.name.clone()).into(), &cells)?);
        }
        Ok(Self {
            products,
            factor,
            rows,
        })
    }

    /// The work of the virtual state `one` on the stretches of `other`, times the reference rigidity.
    pub fn sums(&self, [one, other]: [usize; 2]) -> Vec<Written> {
        let own = self
            .products
            .iter()
            .filter(|own| own.states == [one, other]);
        let sums = own.map(|own| {
            let formula = Formula::Product(vec![Formula::symbol("Sigma"), own.head.clone()]);
            let sum = Written::new(formula, own.values.iter().sum());
            self.factor.times(&sum.from(self.rows.clone()))
        });
        sums.collect()
    }

    pub fn rows(&self) -> &[Line] {
        &self.rows
    }
}

/// The integral of `product` over the axial rigidity of `member`.
fn elastic_work(working: &Working, member: &Member, product: &Value) -> Result<Value> {
    let segments = member
        .beam
        .sections
        .iter()
        .zip(member.beam.nodes.array_windows());
    let each = segments.filter_map(|(section, [from, to])| {
        let rate = product.over(section.axial.as_ref()?);
        Some(
            rate.map_err(Into::into)
                .and_then(|own| integral(working, &own, [&from.position, &to.position])),
        )
    });
    each.sum()
}

fn integral(working: &Working, rate: &Value, [from, to]: [&Value; 2]) -> Result<Value> {
    let known = working.assumptions.without(std::slice::from_ref(X));
    Ok(calculus::integral(rate, X, from, to, &known)?)
}
