//! The working of a critical load or a frequency: the member, the conditions, their determinant,
//! and its root.

use std::sync::Arc;

use super::page::{Page, Role};
use super::{characteristic, initial, stiffness};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{estimate, functions};
use crate::budget;
use crate::diagnostic::Result;
use crate::document::text::{Prose, Step, prose};
use crate::mechanics::spectrum::{Characteristic, Spectrum, Varying};
use crate::model::frame::listed;
use crate::model::units::printed;
use crate::model::{Problem, Section, Structure};
use crate::notation::formula::{Comparison, Formula};
use crate::notation::layout::Layout;
use crate::notation::rounding;

/// Of a root and of an effective length, on a page that has no count of its own.
const DIGITS: u32 = 6;

/// The `Formula::size` of the longest equation that a step shows, and that a result with a number repeats.
const LARGEST_EQUATION: usize = 200;
const LARGEST_REPEATED: usize = 20;

/// That of the longest determinant that is shown when its equation is too.
const LARGEST_BESIDE_ONE: usize = 32;

/// What the conditions of a mode may cost. The root does not rest on them.
const MOST_STEPS: u64 = 20_000_000;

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

/// The load or the square of the frequency, in the letters of the page.
struct Measure {
    /// u² = P l²/EI, or the like, and the numbers of those letters.
    definition: Formula,
    numbers: Prose,
    /// What the law calls it, the name of its root, and what it is where u is 1.
    letter: Formula,
    name: Formula,
    scale: Value,
}

impl Asked {
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.spectrum, &other.spectrum) && self.index == other.index
    }

    /// The u of `spectrum`, in the symbols of the problem.
    pub fn definition_of(spectrum: &Spectrum) -> Option<Value> {
        let amount = match &spectrum.varying {
            Varying::Load(symbol) => symbol.into(),
            Varying::Factor => Value::one(),
            Varying::Frequency => Value::symbol("omega").pow(2),
        };
        let (reference, known) = (&spectrum.reference, Assumptions::default());
        let share = Value::fraction(1, reference.power.into());
        functions::power(&amount.over(&reference.scale).ok()?, &share, &known).ok()
    }

    fn symbol(&self) -> Value {
        Variable::Symbol(self.letter.clone()).into()
    }

    fn measure(&self, page: &mut Page<'_>) -> Option<Measure> {
        let reference = &self.spectrum.reference;
        // A stated compression is itself what varies.
        let is_stated =
            self.spectrum.varying == Varying::Factor && page.problem.second_order.is_none();
        let size = match &self.spectrum.varying {
            Varying::Load(_) => reference.size.clone(),
            Varying::Frequency => page.named(
                &[if reference.power == 4 { "m" } else { "M" }],
                &reference.size,
            ),
            Varying::Factor if is_stated && reference.size.as_variable().is_none() => {
                page.stand_in(Role::Datum, Formula::symbol("P_cr"), None)
            }
            Varying::Factor => page.named(&["P", "N"], &reference.size),
        };
        let (rigidity, length) = (
            page.named(&["EI"], &reference.rigidity),
            page.named(&["l"], &reference.length),
        );
        let mut letter = |name: &str| page.stand_in(Role::Datum, Formula::symbol(name), None);
        let (amount, name, power) = match &self.spectrum.varying {
            Varying::Load(symbol) => (symbol.into(), Formula::Symbol(symbol.name()?), 2),
            Varying::Frequency => (
                letter("omega").pow(2),
                Formula::symbol("omega"),
                if reference.power == 4 { 4 } else { 3 },
            ),
            Varying::Factor => (letter("alpha_cr"), Formula::symbol("alpha_cr"), 2),
        };
        let scale = rigidity.over(&(&size * length.pow(power))).ok()?;
        let ratio = if is_stated { Value::one() } else { amount }
            .over(&scale)
            .ok()?;
        let letters = [
            Some(&length),
            Some(&rigidity),
            Some(&size).filter(|_| !is_stated),
        ];
        let numbers = letters
            .into_iter()
            .flatten()
            .filter_map(|own| Some(page.formula(own).equals(page.formula(page.truth(own)?))));
        let numbers = Prose::list(numbers);
        let whose = match &*self.structure {
            Structure::Frame(frame) => prose![
                " for ",
                Formula::Symbol(frame.members[reference.member].name.clone())
            ],
            _ => Prose::default(),
        };
        Some(Measure {
            definition: page
                .formula(&self.symbol().pow(reference.power))
                .equals(page.exact(&ratio)),
            numbers: if numbers.0.is_empty() {
                numbers
            } else {
                prose![", with ", numbers, whose]
            },
            letter: if is_stated {
                page.formula(&size)
            } else {
                name.clone()
            },
            name: if is_stated {
                Formula::symbol("P_cr")
            } else {
                name
            },
            scale: if is_stated { scale * size } else { scale },
        })
    }

    /// The factors of the characteristic equation, and what their unknown is if that is not u.
    fn equations(&self, page: &mut Page<'_>) -> Option<(Vec<Formula>, Prose)> {
        let whole = self.spectrum.equation(self.index)?;
        let (mut letter, mut meaning) = (self.symbol(), Prose::default());
        let power = letter.pow(self.spectrum.reference.power);
        if whole.parameter
            != Value::from(Characteristic::unknown()).pow(self.spectrum.reference.power)
        {
            letter = Variable::Symbol(page.problem.free_name("xi")).into();
            let parameter = whole
                .parameter
                .substitute(&Characteristic::unknown(), &letter, page.known)
                .ok()?;
            meaning = prose![
                ", with ",
                page.formula(&power).equals(page.formula(&parameter))
            ];
        }
        let each = whole
            .factors
            .iter()
            .map(|own| characteristic::written(page, &whole, own, &letter));
        let mut each: Vec<Formula> = each.collect::<Option<_>>()?;
        each.dedup();
        (each.iter().map(Formula::size).sum::<usize>() <= LARGEST_EQUATION)
            .then_some((each, meaning))
    }

    /// The load or the frequency at every root, if those have formulas and depend on symbols.
    fn families(&self, page: &Page<'_>) -> Option<(Vec<Formula>, Prose)> {
        self.spectrum.has_symbols().then_some(())?;
        let (counter, mut counted) = (
            Value::from(Variable::Symbol(page.problem.free_name("n"))),
            Prose::default(),
        );
        let mut each = Vec::new();
        for own in self.spectrum.equation(self.index)?.families()? {
            if own.depends_on(&Characteristic::counter()) {
                counted = prose![", for ", page.formula(&counter), " = 1, 2, …"];
            }
            let own = own
                .substitute(&Characteristic::counter(), &counter, page.known)
                .ok()?;
            let formula = page.formula(&(own * &self.spectrum.reference.scale));
            each.push(match self.spectrum.varying {
                Varying::Frequency => Formula::SquareRoot(formula.into()),
                _ => formula,
            });
        }
        (self.spectrum.varying != Varying::Factor).then_some((each, counted))
    }

    fn base(&self, given: Given<'_>) -> Option<Value> {
        given(&self.spectrum.base(self.index, &self.name).ok()?).filter(Value::is_constant)
    }

    /// u₁ = its value, if it has one.
    fn root(&self, page: &Page<'_>, given: Given<'_>) -> Option<Formula> {
        Some(stated(
            Formula::Symbol(self.name.clone()),
            &self.base(given)?,
            page,
        ))
    }

    /// Which root a result is, of which equation, and the effective lengths that it gives. What
    /// was said of the `earlier` results is not repeated.
    pub fn remark(
        &self,
        earlier: &[Self],
        (problem, layout): (&Problem, &Layout),
        given: Given<'_>,
    ) -> Option<Prose> {
        let (mut page, mut sentences) = (Page::new(problem, &layout.without_names()), Vec::new());
        let earlier = Vec::from_iter(
            earlier
                .iter()
                .filter(|own| Arc::ptr_eq(&own.spectrum, &self.spectrum)),
        );
        if self.spectrum.in_closed_form(self.index).ok()?.is_none() {
            sentences.extend(self.tell_the_root(&mut page, earlier.last().copied(), given));
        }
        sentences.extend(self.effective_lengths(&page, given));
        if earlier.is_empty() {
            if matches!(&*self.structure, Structure::Frame(own) if own.members.iter().any(|own| own.is_bar))
            {
                sentences.push("Bars are taken to stay straight.".into());
            }
            sentences.extend(match self.spectrum.rigid_modes {
                0 => None,
                1 => Some("The beam can also move as a rigid body, at the frequency zero. That mode is not counted.".into()),
                count => Some(format!("The beam can also move as a rigid body, at the frequency zero. Those {count} modes are not counted.").into()),
            });
        }
        sentences
            .into_iter()
            .reduce(|all, own| prose![all, " ", own])
    }

    fn tell_the_root(
        &self,
        page: &mut Page<'_>,
        last: Option<&Self>,
        given: Given<'_>,
    ) -> Option<Prose> {
        let (equations, root) = (self.equations(page), self.root(page, given));
        let is_short = |own: &(Vec<Formula>, Prose)| {
            own.0.iter().map(Formula::size).sum::<usize>() <= LARGEST_REPEATED
        };
        // Such a result is a number, and does not hold the root.
        if !self.spectrum.has_symbols() && !equations.as_ref().is_some_and(is_short) {
            return None;
        }
        let is_told = |own: &Self| {
            matches!(own.spectrum.in_closed_form(own.index), Ok(None))
                && own.equations(page) == equations
        };
        if let Some(root) = root.clone().filter(|_| last.is_some_and(is_told)) {
            return Some(prose!["Here ", root, "."]);
        }
        let (name, measure) = (Formula::Symbol(self.name.clone()), self.measure(page)?);
        if let Some((each, counted)) = self
            .families(page)
            .filter(|_| self.index == 0 && root.is_none())
        {
            let stop = if counted.0.is_empty() { "." } else { "" };
            return Some(prose![
                "With ",
                measure.definition,
                ", ",
                name,
                " makes this the least of ",
                Prose::list(each),
                counted,
                stop
            ]);
        }
        let equation = match equations {
            Some((each, meaning)) => prose![
                each.into_iter()
                    .map(Prose::from)
                    .reduce(|all, own| prose![all, " or ", own])?,
                meaning
            ],
            None => "the determinant of the conditions".into(),
        };
        let root = match (root, self.index) {
            (Some(root), _) => prose![root, " is a root of "],
            (None, 0) => prose![name, " is the least positive root of "],
            (None, index) => prose![name, format!(" is positive root number {} of ", index + 1)],
        };
        Some(match measure.numbers.0.is_empty() {
            true => prose!["With ", measure.definition, ", ", root, equation, "."],
            false => prose![
                "Here ",
                root,
                equation,
                ", where ",
                measure.definition,
                measure.numbers,
                "."
            ],
        })
    }

    /// π √(EI/N) for each member that has one section, and is among those most in compression.
    fn effective_lengths(&self, page: &Page<'_>, given: Given<'_>) -> Option<Prose> {
        const MOST_TOLD: usize = 4;
        /// A member whose effective length is this many times the least one is hardly compressed.
        const LONGEST: f64 = 3.0;
        (self.index == 0 && self.spectrum.varying != Varying::Frequency).then_some(())?;
        let (reference, known) = (&self.spectrum.reference, page.known);
        let closed = self
            .spectrum
            .in_closed_form(0)
            .ok()?
            .and_then(|own| given(&own));
        let base = match closed.filter(Value::is_constant) {
            Some(own) => Some(functions::sqrt(&own, known).ok()?),
            None => self.base(given),
        };
        let is_named = base.is_none()
            && self.families(page).is_none()
            && self.spectrum.in_closed_form(0).ok()?.is_none();
        let base = base.or(is_named.then(|| Variable::Symbol(self.name.clone()).into()))?;
        let structure = self.loaded(&(&reference.scale * base.pow(2)), known)?;
        // Each as a multiple of the length of its member.
        let mut lengths: Vec<(Value, Value, Vec<&Name>)> = Vec::new();
        for (index, beam) in structure.members().into_iter().enumerate() {
            let member = if let Structure::Frame(frame) = &structure {
                Some(&frame.members[index])
            } else {
                None
            };
            let unit = if member.is_some() {
                beam.length()
            } else {
                &reference.length
            };
            let share = Section::uniform(&beam.sections)
                .filter(|_| member.is_none_or(|own| !own.is_bar))
                .and_then(|section| {
                    let square = given(
                        &section
                            .flexural
                            .over(&(&section.thrust * unit.pow(2)))
                            .ok()?,
                    )?;
                    (known.is_positive(&square) && (square.is_constant() || square.is_monomial()))
                        .then_some(())?;
                    estimate::collapsed(
                        &(functions::sqrt(&square, known).ok()? * Value::from(Variable::Pi)),
                    )
                    .ok()
                });
            if let Some(share) = share {
                let place = lengths
                    .iter()
                    .position(|own| (&own.0, &own.1) == (&share, unit))
                    .unwrap_or(lengths.len());
                lengths.extend((place == lengths.len()).then(|| (share, unit.clone(), Vec::new())));
                lengths[place].2.extend(member.map(|own| &own.name));
            }
        }
        let size = |own: &Value| {
            Some(own)
                .filter(|own| own.is_constant())
                .and_then(|own| own.to_f64().ok())
        };
        let least = lengths
            .iter()
            .filter_map(|own| size(&own.0))
            .fold(f64::INFINITY, f64::min);
        lengths.retain(|own| size(&own.0).is_none_or(|own| own < LONGEST * least));
        (1..=MOST_TOLD).contains(&lengths.len()).then_some(())?;
        let metres = page
            .problem
            .units
            .bases()
            .map(|[_, length]| printed(length));
        let each = lengths.into_iter().map(|(share, unit, names)| {
            let length = match unit.is_constant() && share.is_constant() {
                true if share.is_one() => page.formula(&unit).measured(metres.as_ref()),
                true => Formula::Product(vec![shown(&share, page), page.formula(&unit)]),
                false => shown(&(&share * &unit), page),
            };
            let number = given(&(&share * unit)).filter(|own| own.is_constant() && !share.is_one());
            let number = number.map(|own| page.formula(&own).measured(metres.as_ref()));
            let whose = if names.is_empty() {
                String::new()
            } else {
                format!(" for {}", listed(names.into_iter()))
            };
            prose![number.into_iter().fold(length, Formula::equals), whose]
        });
        Some(prose!["The effective length is ", Prose::list(each), "."])
    }

    /// The structure with the axial forces that it has where the load or the factor is `amount`.
    fn loaded(&self, amount: &Value, known: &Assumptions) -> Option<Structure> {
        let mut structure = Structure::clone(&self.structure);
        for section in structure
            .members_mut()
            .into_iter()
            .flat_map(|own| &mut own.sections)
        {
            section.thrust = match &self.spectrum.varying {
                Varying::Load(symbol) => section.thrust.substitute(symbol, amount, known).ok()?,
                Varying::Factor => &section.thrust * amount,
                Varying::Frequency => continue,
            };
            section.stated_thrust = Value::zero();
        }
        Some(structure)
    }

    /// Shows the conditions with no load, and returns the factors of their determinant that may be zero.
    fn show_conditions(&self, page: &mut Page<'_>, measure: &Measure) -> Result<Vec<Value>> {
        let (reference, is_frequency) = (
            &self.spectrum.reference,
            self.spectrum.varying == Varying::Frequency,
        );
        let amount = &reference.scale * self.symbol().pow(reference.power);
        let Some(structure) = self.loaded(&amount, page.known) else {
            return Ok(Vec::new());
        };
        let vibration = if is_frequency {
            amount.clone()
        } else {
            Value::zero()
        };
        let by_series =
            matches!(&structure, Structure::Beam(beam) if initial::takes(beam, &vibration, page));
        // One series is written in the load or the frequency, and a set of members in u.
        let letter = page.stand_in(Role::Datum, measure.letter.clone(), None);
        let (named, meaning) = match &self.spectrum.varying {
            Varying::Frequency => (
                letter.pow(2),
                functions::sqrt(&reference.scale, page.known)?
                    * self.symbol().pow(reference.power / 2),
            ),
            Varying::Factor if page.problem.second_order.is_none() => {
                (letter.over(&reference.size)?, amount * &reference.size)
            }
            _ => (letter.clone(), amount),
        };
        let image = letter
            .as_variable()
            .map(|own| (own.clone(), page.at_the_root(&meaning)));
        page.root.extend(image);
        let determinant = match self.loaded(&named, page.known) {
            Some(Structure::Beam(beam)) if by_series => {
                initial::without_load(page, &beam, &if is_frequency { named } else { vibration })?
            }
            _ => stiffness::without_load(page, &structure, &vibration)?,
        };
        let factors = determinant
            .into_iter()
            .flat_map(|own| own.numerator().factored().factors);
        Ok(factors
            .map(|own| own.0)
            .filter(|own| page.may_vanish(own))
            .collect())
    }
}

fn shown(value: &Value, page: &Page<'_>) -> Formula {
    const MOST_EXACT_DIGITS: usize = 3;
    let is_long = value.has_atoms()
        && value.variables().any(Variable::is_constant)
        && (value.digits() >= MOST_EXACT_DIGITS || value.size() > 1);
    let rounded = (value.is_approximate() || is_long).then(|| {
        rounding::formula(
            &estimate::collapsed(value).ok()?,
            page.problem.digits.or(DIGITS),
            &page.layout,
        )
        .ok()
    });
    rounded.flatten().unwrap_or_else(|| page.exact(value))
}

fn stated(name: Formula, value: &Value, page: &Page<'_>) -> Formula {
    let comparison = if value.is_approximate() {
        Comparison::About
    } else {
        Comparison::Equal
    };
    name.compared(comparison, shown(value, page))
}

/// Adds to `steps` one for each spectrum that the page shows modes of.
pub fn add_modes(
    steps: &mut Vec<Step>,
    asked: &[Asked],
    (problem, layout): (&Problem, &Layout),
    numbers: &[(Variable, Value)],
) {
    let given = |own: &Value| own.substitute_all(numbers, &Assumptions::default()).ok();
    let mut kinds =
        Vec::from_iter((!steps.is_empty() && problem.structure.is_coupled()).then_some(false));
    for (place, first) in asked.iter().enumerate() {
        let is_alike = |own: &&Asked| Arc::ptr_eq(&own.spectrum, &first.spectrum);
        if !asked[..place].iter().any(|own| is_alike(&own)) {
            let mut page = Page::new(problem, &layout.without_names());
            let is_frequency = first.spectrum.varying == Varying::Frequency;
            page.has_told_the_law = kinds.contains(&is_frequency);
            kinds.push(is_frequency);
            show(
                &mut page,
                &Vec::from_iter(asked.iter().filter(is_alike)),
                &given,
            );
            steps.append(&mut page.steps);
        }
    }
}

fn show(page: &mut Page<'_>, all: &[&Asked], given: Given<'_>) -> Option<()> {
    let (first, noun) = (all[0], all[0].structure.noun());
    let (spectrum, measure) = (&first.spectrum, first.measure(page)?);
    let is_frequency = spectrum.varying == Varying::Frequency;
    page.step(if is_frequency {
        "Free vibration"
    } else {
        "Buckling"
    });
    let opening = match is_frequency {
        true => prose![
            format!("The {noun} vibrates with no load at the circular frequency "),
            Formula::symbol("omega"),
            "."
        ],
        false => format!("The {noun} buckles where it can deflect with no load across it.").into(),
    };
    // A polynomial in the frequency itself needs no u.
    let is_direct = is_frequency
        && spectrum.reference.power == 2
        && all
            .iter()
            .all(|own| matches!(spectrum.in_closed_form(own.index), Ok(Some(_))))
        && matches!(&*first.structure, Structure::Beam(beam) if !beam.is_coupled() && initial::takes(beam, &Value::one(), page));
    page.say(match is_direct {
        true => opening,
        false => prose![
            opening,
            " Put ",
            measure.definition.clone(),
            measure.numbers.clone(),
            "."
        ],
    });
    if !spectrum.has_symbols() {
        page.root = vec![(Variable::Symbol(first.letter.clone()), first.base(given)?)];
    }
    let before = page.steps.clone();
    let factors =
        budget::within(MOST_STEPS, || first.show_conditions(page, &measure).ok()).flatten();
    let mut factors = factors.unwrap_or_else(|| {
        page.steps = before;
        page.say("The supports and the joints give linear conditions on the series.");
        Vec::new()
    });
    // Only the first root is put in, and a later one may be that of another factor.
    if !spectrum.has_symbols() {
        let is_zero = |own: &Value| page.vanishes(own) == Some(true);
        match factors.iter().any(is_zero) {
            true => factors.retain(|own| all.len() > 1 || is_zero(own)),
            false => factors.clear(),
        }
    }
    let (mut equations, mut meaning) = (Vec::new(), Prose::default());
    for (each, words) in all
        .iter()
        .filter(|_| !is_direct)
        .filter_map(|own| own.equations(page))
    {
        meaning = words;
        equations.extend(Vec::from_iter(
            each.into_iter().filter(|own| !equations.contains(own)),
        ));
    }
    let factors = factors.iter().map(|own| match page.written(own) {
        Formula::Sum(terms) if matches!(terms[0], Formula::Negative(_)) => page.written(&-own),
        written => written,
    });
    let factors = Vec::from_iter(factors.map(|own| own.equals(Formula::integer(0))));
    let most = match (equations.is_empty(), spectrum.has_symbols()) {
        (true, true) => LARGEST_EQUATION,
        (true, false) => 2 * LARGEST_BESIDE_ONE,
        (false, _) => LARGEST_BESIDE_ONE,
    };
    let has_factors = (1..=most).contains(&factors.iter().map(Formula::size).sum::<usize>());
    let conditions = "These have a solution other than zero only where their determinant vanishes";
    let either = |count: usize| {
        if count > 1 {
            ", so where one of these holds:"
        } else {
            ":"
        }
    };
    if has_factors {
        page.say(format!("{conditions}{}", either(factors.len())));
        factors.into_iter().for_each(|own| page.show(own));
    }
    match (has_factors, equations.len()) {
        (true, 0) => {}
        (true, count) => page.say(prose![
            "Written out and reduced",
            meaning,
            if count > 1 {
                ", that is one of"
            } else {
                ", that is"
            }
        ]),
        (false, 0) => page.say(format!("{conditions}.")),
        (false, count) => page.say(prose![conditions, meaning, either(count)]),
    }
    equations.into_iter().for_each(|own| page.show(own));
    if is_direct {
        let name = |own: &Asked| Formula::symbol(&format!("omega_{}", own.index + 1));
        let each = all
            .iter()
            .map(|own| Some((name(own), spectrum.value(own.index, &own.name).ok()?)));
        page.state("So", each.collect::<Option<_>>()?);
        return Some(());
    }
    if let Some((each, counted)) = first.families(page) {
        page.say(prose![
            "The roots are",
            counted,
            if each.len() > 1 { ":" } else { "" }
        ]);
        each.into_iter()
            .for_each(|own| page.show(measure.name.clone().equals(own)));
    }
    let roots = Vec::from_iter(all.iter().filter_map(|own| own.root(page, given)));
    if !roots.is_empty() {
        page.say(prose![
            "A count of the roots (Wittrick and Williams) passes over none, and gives ",
            Prose::list(roots),
            "."
        ]);
    }
    for own in all.iter().filter(|_| !spectrum.has_symbols()) {
        let base = page.stand_in(
            Role::Datum,
            Formula::Symbol(own.name.clone()),
            own.base(given),
        );
        let (line, name) = match is_frequency {
            true => (
                functions::sqrt(&measure.scale, page.known).ok()?
                    * base.pow(spectrum.reference.power / 2),
                Formula::symbol(&format!("omega_{}", own.index + 1)),
            ),
            false => (&measure.scale * base.pow(2), measure.name.clone()),
        };
        let sides = page.worked(&line).into_iter().fold(name, Formula::equals);
        let value = estimate::collapsed(&page.in_numbers(&line)?).ok()?;
        page.show(match value.is_constant() && page.problem.digits.is_set() {
            true => sides.equals(page.formula(&value)),
            false => stated(sides, &value, page),
        });
    }
    Some(())
}
