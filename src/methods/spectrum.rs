//! The working of a critical load or a frequency: the member, the characteristic equation, the root.

use std::sync::Arc;

use super::waves::{Page, member};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::estimate;
use crate::algebra::functions::{self, Wave};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::document::text::Step;
use crate::document::text::{Prose, prose};
use crate::mechanics::spectrum::{Spectrum, Varying};
use crate::model::Structure;
use crate::model::frame::listed;
use crate::notation::formula::{Comparison, Elementary, Formula};
use crate::notation::layout::Layout;
use crate::notation::rounding;

/// Of a root, and of an effective length.
const DIGITS: u32 = 6;

/// A longer equation tells a reader nothing.
const LARGEST_EQUATION: usize = 400;

/// A mode that a question has asked about.
#[derive(Clone)]
pub struct Asked {
    pub spectrum: Arc<Spectrum>,
    /// With the axial forces that act.
    pub structure: Arc<Structure>,
    pub index: usize,
    /// The unknown of the characteristic equation, and this root of it.
    pub letter: Name,
    pub name: Name,
}

type Given<'a> = &'a dyn Fn(&Value) -> Option<Value>;

impl Asked {
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.spectrum, &other.spectrum) && self.index == other.index
    }

    /// What the parameter of `spectrum` multiplies: a load, a factor or a frequency.
    fn amount(spectrum: &Spectrum) -> Value {
        match &spectrum.varying {
            Varying::Load(symbol) => symbol.into(),
            Varying::Factor => Value::one(),
            Varying::Frequency => Value::symbol("omega").pow(2),
        }
    }

    /// The u of `spectrum`, in the symbols of the problem.
    pub fn definition_of(spectrum: &Spectrum) -> Option<Value> {
        let (reference, share) = (
            &spectrum.reference,
            Value::fraction(1, spectrum.reference.power.into()),
        );
        functions::power(
            &Self::amount(spectrum).over(&reference.scale).ok()?,
            &share,
            &Assumptions::default(),
        )
        .ok()
    }

    /// u² = P L²/EI, or the like.
    fn definition(&self, layout: &Layout) -> Option<Formula> {
        let reference = &self.spectrum.reference;
        let power = Formula::Symbol(self.letter.clone()).pow(reference.power);
        let ratio = Self::amount(&self.spectrum).over(&reference.scale).ok()?;
        let ratio = match self.spectrum.varying {
            Varying::Factor if reference.size.as_variable().is_none() => {
                ratio * Value::symbol("alpha_cr")
            }
            _ => ratio,
        };
        Some(power.equals(shown(&ratio, &layout.without_names())?))
    }

    /// The characteristic equation, with a tangent on the left where it has one.
    fn equation(&self, layout: &Layout) -> Option<Formula> {
        let symbol = Variable::Symbol(self.letter.clone());
        let zero = self.spectrum.equation(&symbol, self.index)?;
        let layout = layout.without_names().with_waves(true);
        let groups = zero.collect_by(|own| Wave::of(own).is_some());
        let wave = |index: usize| Wave::of(groups.get(index)?.0.as_variable()?);
        let equation = match (wave(0), wave(1), groups.len()) {
            (Some((first, angle)), Some((_, other)), 2) if angle == other => {
                let sine = usize::from(first != Wave::Sin);
                let tangent = Formula::Elementary(Elementary::Tan, Box::new(layout.formula(angle)));
                tangent.equals(layout.formula(&-groups[1 - sine].1.over(&groups[sine].1).ok()?))
            }
            _ => {
                // Each hyperbolic function takes up a factor of 2.
                let forms = [1, 2, 4].map(|own| {
                    layout
                        .formula(&(&zero * Value::fraction(1, own)))
                        .unsigned()
                        .clone()
                });
                forms
                    .into_iter()
                    .min_by_key(Formula::size)?
                    .equals(Formula::integer(0))
            }
        };
        (equation.size() <= LARGEST_EQUATION && !zero.has_parts() && !zero.is_approximate())
            .then_some(equation)
    }

    /// u₁ = its value, if it has one.
    fn root(&self, layout: &Layout, given: Given<'_>) -> Option<Formula> {
        let value =
            given(&self.spectrum.base(self.index, &self.name).ok()?).filter(Value::is_constant)?;
        let comparison = if value.is_approximate() {
            Comparison::About
        } else {
            Comparison::Equal
        };
        Some(
            Formula::Symbol(self.name.clone())
                .compared(comparison, shown(&value, &layout.without_names())?),
        )
    }

    /// Which root a result is, of which equation, and the effective lengths that it gives. The
    /// equation of the `earlier` result is not repeated.
    pub fn remark(&self, earlier: &[Self], layout: &Layout, given: Given<'_>) -> Option<Prose> {
        let closed = self.spectrum.in_closed_form(self.index).ok()?;
        let mut words = Prose::default();
        let last = earlier
            .last()
            .filter(|own| Arc::ptr_eq(&own.spectrum, &self.spectrum));
        let is_told = |own: &&Self| {
            own.spectrum
                .in_closed_form(own.index)
                .is_ok_and(|own| own.is_none())
                && own.equation(layout) == self.equation(layout)
        };
        if closed.is_none()
            && last.filter(is_told).is_some()
            && let Some(root) = self.root(layout, given)
        {
            words.push(prose!["Here ", root, "."]);
        } else if closed.is_none() {
            let equation = self.equation(layout).map_or(
                "the determinant of the stiffness matrix".into(),
                Prose::from,
            );
            let root = match (self.root(layout, given), self.index) {
                (Some(root), _) => prose![root, " is a root of "],
                (None, 0) => prose![
                    Formula::Symbol(self.name.clone()),
                    " is the least positive root of "
                ],
                (None, index) => prose![
                    Formula::Symbol(self.name.clone()),
                    format!(" is positive root number {} of ", index + 1)
                ],
            };
            words.push(prose![
                "With ",
                self.definition(layout)?,
                ", ",
                root,
                equation,
                "."
            ]);
        }
        if let Some(lengths) = self.effective_lengths(layout, given) {
            words.push(prose![if closed.is_none() { " " } else { "" }, lengths]);
        }
        if matches!(&*self.structure, Structure::Frame(own) if own.members.iter().any(|own| own.is_bar))
        {
            words.push(" Bars are taken to stay straight.");
        }
        (!words.0.is_empty()).then_some(words)
    }

    /// π √(EI/N) for each member that has one section and is in compression.
    fn effective_lengths(&self, layout: &Layout, given: Given<'_>) -> Option<Prose> {
        const MOST_TOLD: usize = 4;
        (self.index == 0).then_some(())?;
        let (amount, known) = (
            self.spectrum.value(0, &self.name).ok()?,
            Assumptions::default(),
        );
        let mut lengths: Vec<(Formula, Vec<&Name>)> = Vec::new();
        for (index, beam) in self.structure.members().into_iter().enumerate() {
            let member = match &*self.structure {
                Structure::Frame(frame) => Some(&frame.members[index]),
                _ => None,
            };
            let Some(section) = crate::model::Section::uniform(&beam.sections) else {
                continue;
            };
            let thrust = match &self.spectrum.varying {
                Varying::Load(symbol) => section.thrust.substitute(symbol, &amount, &known).ok()?,
                Varying::Factor => &section.thrust * &amount,
                Varying::Frequency => return None,
            };
            let length = || {
                let square = given(
                    &section
                        .flexural
                        .over(&(thrust * beam.length().pow(2)))
                        .ok()?,
                )?;
                (square.is_constant()
                    && known.is_positive(&square)
                    && member.is_none_or(|own| !own.is_bar))
                .then_some(())?;
                let share = functions::sqrt(&square, &known).ok()? * Value::from(Variable::Pi);
                let unit = self.spectrum.reference.length.clone();
                let value = share * beam.length();
                match unit.is_constant() {
                    true => Some(prose_factor(&value.over(&unit).ok()?, layout)?),
                    false => shown(&value, &layout.without_names()),
                }
            };
            if let Some(length) = length() {
                let place = lengths
                    .iter()
                    .position(|own| own.0 == length)
                    .unwrap_or(lengths.len());
                lengths.extend((place == lengths.len()).then(|| (length, Vec::new())));
                lengths[place].1.extend(member.map(|own| &own.name));
            }
        }
        (1..=MOST_TOLD).contains(&lengths.len()).then_some(())?;
        let each = lengths
            .into_iter()
            .map(|(length, names)| match names.is_empty() {
                true => prose![length],
                false => prose![length, format!(" for {}", listed(names.into_iter()))],
            });
        let unit = &self.spectrum.reference.length;
        let scale = unit.is_constant().then(|| {
            prose![
                ", where ",
                Formula::symbol("l").equals(layout.formula(unit))
            ]
        });
        Some(prose![
            "The effective length is ",
            Prose::list(each),
            scale.unwrap_or_default(),
            "."
        ])
    }
}

/// That multiple of a length that is a number.
fn prose_factor(share: &Value, layout: &Layout) -> Option<Formula> {
    shown(&(share * Value::symbol("l")), &layout.without_names())
}

fn shown(value: &Value, layout: &Layout) -> Option<Formula> {
    const MOST_EXACT_DIGITS: usize = 3;
    match value.is_approximate() || value.has_atoms() && value.digits() >= MOST_EXACT_DIGITS {
        true => rounding::formula(&estimate::collapsed(value).ok()?, DIGITS, layout).ok(),
        false => Some(layout.formula(value)),
    }
}

/// A step for each spectrum that the page shows modes of.
pub fn steps(asked: &[Asked], layout: &Layout, numbers: &[(Variable, Value)]) -> Vec<Step> {
    let given = |own: &Value| own.substitute_all(numbers, &Assumptions::default()).ok();
    let mut steps = Vec::new();
    for (place, first) in asked.iter().enumerate() {
        let is_alike = |own: &&Asked| Arc::ptr_eq(&own.spectrum, &first.spectrum);
        if asked[..place].iter().any(|own| is_alike(&own)) {
            continue;
        }
        let all: Vec<&Asked> = asked.iter().filter(is_alike).collect();
        steps.extend(step(&all, layout, &given));
    }
    steps
}

fn step(all: &[&Asked], layout: &Layout, given: Given<'_>) -> Option<Step> {
    let (first, is_frequency) = (all[0], all[0].spectrum.varying == Varying::Frequency);
    let mut page = Page::new(layout.without_names(), false);
    let (symbol, noun) = (
        Variable::Symbol(first.letter.clone()),
        first.structure.noun(),
    );
    page.say(match is_frequency {
        true => prose![
            format!("The {noun} vibrates with no load at the circular frequency "),
            Formula::symbol("omega"),
            ". Put ",
            first.definition(layout)?,
            "."
        ],
        false => prose![
            format!("The {noun} buckles where it can deflect with no load across it. Put "),
            first.definition(layout)?,
            "."
        ],
    });
    if let Some((invariants, impulse)) = first.spectrum.impulse_response(&symbol) {
        let unit = page.formula(&first.spectrum.reference.length);
        page.say(prose![
            "With ",
            Formula::symbol("x"),
            " in units of ",
            unit,
            ", the deflection of a member obeys"
        ]);
        member::show_unloaded(&mut page, &invariants, &impulse);
    }
    let mut equations: Vec<Formula> = Vec::new();
    for equation in all.iter().filter_map(|own| own.equation(layout)) {
        if !equations.contains(&equation) {
            equations.push(equation);
        }
    }
    let conditions = "The supports and the joints give linear equations for the constants. They have a solution other than zero only where their determinant vanishes";
    page.say(match equations.len() {
        0 => format!("{conditions}. It is too long to write out."),
        1 => format!("{conditions}:"),
        _ => format!("{conditions}, which is where one of its factors does:"),
    });
    equations.into_iter().for_each(|own| page.show(own));
    let roots: Vec<Formula> = all
        .iter()
        .filter_map(|own| own.root(layout, given))
        .collect();
    if !roots.is_empty() {
        page.say("The roots are counted by the method of Wittrick and Williams, so none is passed over, and a repeated one counts each time.");
        roots.into_iter().for_each(|own| page.show(own));
    }
    Some(page.step(if is_frequency {
        "Free vibration"
    } else {
        "Buckling"
    }))
}
