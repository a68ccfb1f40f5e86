//! A member's equation, its Maclaurin series, and what that sums to.
//!
//! Where the plain series has xⁿ/n!, this one has Yₙ(x), which starts in the same way and does not
//! end. On a foundation these are Krylov's functions (Hetényi 1946).

use std::cmp::Ordering;

use super::page::{Page, Role};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::algebra::waves::{self, Matrix, Roots};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::member::Law;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

/// A number for each of y, φ, M and the force across the undeflected axis.
pub type Components = [Value; 4];

pub fn unit(field: Field) -> Components {
    Field::STATE.map(|own| i64::from(own == field).into())
}

/// What the law of a segment is made of.
#[derive(Clone, PartialEq)]
pub struct Medium {
    pub section: Section,
    /// Per length.
    pub mass: Value,
    /// The square of the frequency.
    pub vibration: Value,
}

impl Medium {
    pub fn law(&self) -> Result<Law> {
        Ok(Law::of(&self.section)?.with_inertia(&(&self.mass * &self.vibration)))
    }

    pub fn has_inertia(&self) -> bool {
        !self.mass.is_zero() && !self.vibration.is_zero()
    }

    pub fn is_plain(&self) -> bool {
        !self.section.is_coupled() && !self.has_inertia()
    }

    /// Whether a rigid movement across it takes a force.
    pub fn is_bedded(&self) -> bool {
        !self.section.foundation.is_zero() || self.has_inertia()
    }

    /// The same at the root of the mode that `page` is of.
    pub fn at_the_root(&self, page: &Page<'_>) -> Self {
        let mut own = self.clone();
        (own.section.thrust, own.vibration) = (
            page.at_the_root(&own.section.thrust),
            page.at_the_root(&own.vibration),
        );
        own
    }
}

/// How a page calls the data of a medium.
#[derive(Clone, Copy)]
pub enum Naming<'a> {
    /// By the usual letters, as those of any member.
    General,
    /// By the problem's own symbols, and by the usual letters where they are numbers.
    Own,
    /// The same for the first or the second part of a stepped beam, beside the other.
    Step(usize, &'a Medium),
}

pub struct Series {
    /// Of its functions.
    letter: &'static str,
    /// The medium in the page's symbols.
    pub named: Medium,
    law: Law,
    weights: [Matrix; 4],
    invariants: [Value; 2],
    /// In symbols for the rates.
    roots: Roots,
    /// The power of the one rate, and what that is in the symbols of the medium.
    definition: Option<(u32, Value)>,
    /// Each Yₙ that has been used: its order, its argument and its stand-in.
    used: Vec<(usize, Value, Value)>,
    /// Further orders to show, for a series that is said to be like this one.
    pub also: Vec<usize>,
    /// Where it starts. A power that starts later needs a bracket.
    pub origin: Value,
}

impl Series {
    pub fn new(page: &mut Page<'_>, medium: &Medium, naming: Naming<'_>) -> Result<Self> {
        let (known, actual) = (page.known, medium.at_the_root(page));
        // The law holds only while the thrust is below the shear stiffness.
        let within = known.with_positive(&actual.section.shear_margin()?);
        let roots = actual.law()?.roots(within.as_ref().unwrap_or(known)).ok();
        let (section, number) = match naming {
            Naming::Step(number, _) => (&medium.section, format!("_{number}")),
            _ => (&medium.section, String::new()),
        };
        let numbered =
            |letters: &[&str]| Vec::from_iter(letters.iter().map(|own| format!("{own}{number}")));
        let mut name = |letters: &[&str], of: &dyn Fn(&Medium) -> Value| {
            let (own, numbered) = (of(medium), numbered(letters));
            match naming {
                Naming::General if !own.is_zero() => {
                    page.stand_in(Role::Datum, Formula::symbol(letters[0]), Some(own))
                }
                Naming::Step(_, other) if of(other) != own && !of(other).is_zero() => {
                    page.named(&[&numbered[0]], &own)
                }
                _ => page.named(letters, &own),
            }
        };
        let is_pulled = known.is_positive(&-&section.thrust);
        let sense = Value::from(if is_pulled { -1 } else { 1 });
        let letters = if is_pulled { ["N", "T"] } else { ["P", "N"] };
        let frequency = functions::sqrt(&medium.vibration, known)?;
        let named = Medium {
            section: Section {
                flexural: name(&["EI"], &|own| own.section.flexural.clone()),
                shear: (section.shear.as_ref())
                    .map(|_| name(&["GA"], &|own| own.section.shear.iter().sum())),
                foundation: name(&["k"], &|own| own.section.foundation.clone()),
                thrust: name(&letters, &|own| &own.section.thrust * &sense) * &sense,
                ..Section::new(Value::one())
            },
            mass: name(&["m"], &|own| own.mass.clone()),
            vibration: name(&["omega"], &|_| frequency.clone()).pow(2),
        };
        let [a, b] = named.law()?.of_bending().invariants();
        // Where a sign is open, the form with real rates holds all the same, if they may be complex.
        let (is_formal, [one, two]) = (roots.is_none(), [1, 2].map(Value::from));
        let roots = roots.unwrap_or(Roots::Distinct(match (a.is_zero(), b.is_zero()) {
            (true, _) => [(Ordering::Greater, one.clone()), (Ordering::Less, one)],
            (_, true) => [(Ordering::Less, one), (Ordering::Equal, Value::zero())],
            _ => [(Ordering::Less, one), (Ordering::Less, two)],
        }));
        let rates = roots.rates();
        let letters: &[&[&str]] = match (&roots, rates.len()) {
            (Roots::Complex(_), 1) => &[&["beta", "lambda"]],
            (_, 1) => &[&["lambda", "mu"]],
            _ => &[&["alpha", "mu"], &["gamma", "nu"]],
        };
        let symbols = rates.iter().zip(letters).map(|(rate, letters)| {
            match page.layout.symbol_for(rate).and_then(|own| own.name()) {
                _ if is_formal => {
                    page.stand_in(Role::Datum, Formula::symbol(&numbered(letters)[0]), None)
                }
                Some(name) => page.datum(&[name.as_str()], rate),
                None => page.datum(
                    &Vec::from_iter(numbered(letters).iter().map(String::as_str)),
                    rate,
                ),
            }
        });
        let symbols = Vec::from_iter(symbols);
        let roots = roots.with_rates(&symbols);
        let mut definition = None;
        if let ([rate], [first, second]) = (&symbols[..], roots.invariants()) {
            let (power, own, short) = if a.is_zero() {
                (4, &b, &second)
            } else {
                (2, &a, &first)
            };
            definition = Some((power, (own * rate.pow(power)).over(short)?));
        }
        let law = named.law()?;
        let matrix = law.of_bending();
        Ok(Self {
            letter: if matches!(naming, Naming::Step(2, _)) {
                "Z"
            } else {
                "Y"
            },
            weights: matrix.weights(),
            invariants: [a, b],
            named,
            law,
            roots,
            definition,
            used: Vec::new(),
            also: Vec::new(),
            origin: Value::zero(),
        })
    }

    pub fn label(&self, order: impl std::fmt::Display, argument: Formula) -> Formula {
        Formula::function(&format!("{}_{order}", self.letter), [argument])
    }

    /// Whether its functions have the closed forms of `other`'s.
    pub fn is_like(&self, other: &Self) -> bool {
        let form = |own: &Self| own.roots.with_rates(&[1.into(), 2.into()]);
        form(self) == form(other) && !self.roots.rates().is_empty()
    }

    pub fn rigidity(&self) -> &Value {
        &self.named.section.flexural
    }

    /// The symbol of its rate, if it has just one.
    pub fn rate(&self) -> Option<Value> {
        <[Value; 1]>::try_from(self.roots.rates())
            .ok()
            .map(|[own]| own)
    }

    /// What each component adds to `field`.
    pub fn row(&self, field: Field) -> Components {
        let rate_of = |field| {
            Field::STATE.map(|column| {
                let entries = self.law.row(field).filter(|own| own.0 == column);
                entries.map(|own| own.1).sum()
            })
        };
        match field {
            Field::Shear => rate_of(Field::Moment),
            Field::Slope => rate_of(Field::Deflection),
            _ => unit(field),
        }
    }

    /// What multiplies Y₀, Y₁, Y₂ and Y₃ in `row` of the series that has this `start`.
    pub fn shares(&self, row: &Components, start: &Components) -> Components {
        let pairs = || (0..4).flat_map(|i| (0..4).map(move |j| (i, j)));
        [3, 2, 1, 0].map(|order| {
            let term = |(i, j): (usize, usize)| &row[i] * &self.weights[order].0[i][j] * &start[j];
            pairs().map(term).sum()
        })
    }

    /// That series at `distance` from where it starts, after that many `integrations`.
    pub fn at(
        &mut self,
        page: &mut Page<'_>,
        mut shares: Components,
        integrations: usize,
        distance: &Value,
    ) -> Result<Value> {
        let ([a, b], mut sum) = (self.invariants.clone(), Value::zero());
        let has_onset = distance.depends_on(X) && *distance != Value::coordinate() - &self.origin;
        for order in 0..4 {
            let (share, power) = (shares[order].clone(), order + integrations);
            // With no foundation, Yₙ + a Yₙ₊₂ = xⁿ/n!.
            let ends =
                b.is_zero() && (a.is_zero() || order < 2 && shares[order + 2] == &a * &share);
            if share.is_zero() {
                continue;
            }
            if ends && !a.is_zero() {
                shares[order + 2] = Value::zero();
            }
            let function = match ends || distance.is_zero() {
                true if has_onset => {
                    let bracket = Formula::Bracket(page.formula(distance).into(), power as u32);
                    page.stand_in(Role::Function, bracket, None)
                        .over(&factorial(power))?
                }
                true => distance.pow(power as u32).over(&factorial(power))?,
                false => self.function(page, power, distance)?,
            };
            sum = share * function + sum;
        }
        Ok(sum)
    }

    /// Yₙ in closed form, in the symbols of the rates.
    fn closed(&self, order: usize) -> Result<Value> {
        let known = &Assumptions::default();
        let mut function = self.roots.impulse(known)?;
        for _ in order..3 {
            function = calculus::derivative(&function, X)?;
        }
        for _ in 3..order {
            function =
                calculus::integral(&function, X, &Value::zero(), &Value::coordinate(), known)?;
        }
        Ok(waves::harmonic(&function)?)
    }

    /// Yₙ at `argument`, with the true rates.
    pub fn truth(&self, page: &Page<'_>, order: usize, argument: &Value) -> Result<Option<Value>> {
        let image = |own: &Value| Some((own.as_variable()?.clone(), page.truth(own)?.clone()));
        let Some(mut images) = self
            .roots
            .rates()
            .iter()
            .map(image)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        images.push((X.clone(), page.truth(argument).unwrap_or(argument).clone()));
        Ok(Some(
            self.closed(order)?.substitute_all(&images, page.known)?,
        ))
    }

    fn function(&mut self, page: &mut Page<'_>, order: usize, argument: &Value) -> Result<Value> {
        if let Some(own) = self
            .used
            .iter()
            .find(|own| own.0 == order && own.1 == *argument)
        {
            return Ok(own.2.clone());
        }
        let truth = match argument.depends_on(X) {
            true => None,
            false => self.truth(page, order, argument)?,
        };
        let label = self.label(order, page.formula(argument));
        let own = page.stand_in(Role::Function, label, truth);
        self.used.push((order, argument.clone(), own.clone()));
        Ok(own)
    }

    /// `value` with the closed form of each Yₙ, and with the medium in terms of its rate.
    pub fn written_out(&self, page: &Page<'_>, value: &Value) -> Result<Option<Value>> {
        let mut images = Vec::new();
        for (order, argument, symbol) in &self.used {
            let closed = self.closed(*order)?.substitute(X, argument, page.known)?;
            images.extend(symbol.as_variable().map(|own| (own.clone(), closed)));
        }
        let (Some(rate), Some((power, meaning))) = (self.rate(), &self.definition) else {
            return Ok(None);
        };
        let Medium { section, mass, .. } = &self.named;
        let causes = [&section.thrust, mass, &section.foundation].map(Value::primitive);
        let Some(cause) = causes.iter().find_map(Value::as_variable) else {
            return Ok(None);
        };
        let size = (meaning - rate.pow(*power)).numerator().zero_in(cause);
        images.extend(size.map(|own| (cause.clone(), own)));
        Ok(Some(value.substitute_all(&images, page.known)?))
    }

    /// The orders of the Yₙ in `lines`.
    pub fn orders(&self, lines: &[Value]) -> Vec<usize> {
        let is_used = |own: &Value| {
            own.as_variable()
                .is_some_and(|own| lines.iter().any(|line| line.depends_on(own)))
        };
        let mut orders = Vec::from_iter(
            self.used
                .iter()
                .filter(|own| is_used(&own.2))
                .map(|own| own.0),
        );
        orders.extend(&self.also);
        orders.sort_unstable();
        orders.dedup();
        orders
    }

    /// The equation and the functions that `lines` hold. With `has_numbers`, the rates get theirs.
    pub fn show(&self, page: &mut Page<'_>, lines: &[Value], has_numbers: bool) -> Result<()> {
        let derivative = |primes| Formula::Function {
            name: Name::new("y"),
            primes,
            arguments: Vec::new(),
        };
        let [a, b] = &self.invariants;
        if a.is_zero() && b.is_zero() {
            return Ok(());
        }
        let rates = self.rates(page, has_numbers)?;
        if page.has_told_the_law {
            page.say(prose!["The series is as above, with ", rates, "."]);
            return Ok(());
        }
        let scale = self.rigidity() * self.named.section.shear_margin()?;
        let terms = [(Value::one(), 4), (a.clone(), 2), (b.clone(), 0)];
        let terms = terms.map(|(own, primes)| page.term(&(own * &scale), derivative(primes)));
        let theory = match (
            &self.named.section.shear,
            self.named.section.thrust.is_zero(),
        ) {
            (Some(_), false) => {
                ", in which the shear strain is that of dM/dx, as Engesser takes it"
            }
            _ => "",
        };
        let opening = if page.root.is_empty() {
            "With no load, the"
        } else {
            "The"
        };
        page.say(format!("{opening} deflection obeys this law{theory}:"));
        page.show(Formula::sum(terms).equals(Formula::integer(0)));
        if lines.is_empty() {
            page.say(prose!["Put ", rates, "."]);
            return Ok(());
        }
        let (plain, general) = (
            Formula::Power(Formula::symbol("x").into(), Formula::symbol("n").into()),
            self.label("n", Formula::symbol("x")),
        );
        page.say(prose![
            "So each derivative past the third follows from those before it, and Maclaurin's series does not end. For each power ",
            plain,
            " it has a function ",
            general,
            ", the integral of the one before. With ",
            rates,
            ":"
        ]);
        let (orders, invariants) = match self.rate() {
            Some(_) => (self.orders(lines), self.roots.invariants()),
            _ => (vec![3], self.invariants.clone()),
        };
        for order in orders {
            let (step, share) = match &invariants {
                [a, b] if a.is_zero() => (4, -b),
                [a, _] => (2, -a),
            };
            let term = |power: usize, share: &Value| {
                let size = page.exact(
                    &(share * Value::coordinate().pow(power as u32)).over(&factorial(power))?,
                );
                Result::<_>::Ok(size)
            };
            let series = Formula::sum([
                term(order, &Value::one())?,
                term(order + step, &share)?,
                Formula::Ellipsis,
            ]);
            let label = self.label(order, Formula::symbol("x"));
            // Near the origin it is positive.
            let closed = page.exact(&self.closed(order)?).led_by(Ordering::Greater);
            page.show(label.equals(series).equals(closed));
        }
        if self
            .roots
            .rates()
            .iter()
            .any(|own| page.truth(own).is_none())
        {
            page.say("A rate may be complex here. The functions are real all the same.");
        }
        Ok(())
    }

    /// What the rates are.
    pub fn rates(&self, page: &Page<'_>, has_numbers: bool) -> Result<Prose> {
        let rates = self.roots.rates();
        let number = |own: &Value| {
            page.truth(own)
                .filter(|own| has_numbers && own.is_constant())
        };
        if let ([rate], Some((power, meaning))) = (&rates[..], &self.definition) {
            let rooted = |own: Formula| match power {
                2 => Formula::SquareRoot(own.into()),
                _ => Formula::Power(
                    own.into(),
                    Formula::integer(1).over(Formula::integer(4)).into(),
                ),
            };
            let sides = page
                .worked(meaning)
                .into_iter()
                .take(1 + usize::from(has_numbers))
                .map(rooted);
            let sides = sides.chain(number(rate).map(|own| page.formula(own)));
            return Ok(sides.fold(page.formula(rate), Formula::equals).into());
        }
        let [a, b] = self.roots.invariants();
        let [first, second] = &self.invariants;
        let definitions = [(a, first), (b, second)].map(|(own, is)| {
            let sign = Value::from(if page.known.is_positive(&-is) { -1 } else { 1 });
            page.exact(&(own * &sign)).equals(page.exact(&(is * sign)))
        });
        let numbers = rates
            .iter()
            .filter_map(|own| Some(page.formula(own).equals(page.formula(number(own)?))));
        let numbers = Vec::from_iter(numbers);
        let joint = if numbers.is_empty() { "" } else { ", so that " };
        Ok(prose![
            Prose::list(definitions),
            joint,
            Prose::list(numbers)
        ])
    }

    /// A table of the Yₙ in `lines`, if they are numbers.
    pub fn tabulate(&self, page: &mut Page<'_>, lines: &[Value]) {
        let (orders, mut rows) = (self.orders(lines), Vec::<(&Value, Vec<Prose>)>::new());
        for (order, argument, symbol) in &self.used {
            let is_used = symbol
                .as_variable()
                .is_some_and(|own| lines.iter().any(|line| line.depends_on(own)));
            let Some(truth) = page
                .truth(symbol)
                .filter(|own| is_used && own.is_constant())
            else {
                continue;
            };
            let row = rows
                .iter()
                .position(|own| own.0 == argument)
                .unwrap_or(rows.len());
            if row == rows.len() {
                let cells = orders.iter().map(|_| Prose::default());
                rows.push((
                    argument,
                    [page.formula(argument).into()]
                        .into_iter()
                        .chain(cells)
                        .collect(),
                ));
            }
            rows[row].1[1 + orders.partition_point(|own| own < order)] = page.formula(truth).into();
        }
        let header = orders
            .iter()
            .map(|own| self.label(own, Formula::symbol("x")));
        let header = [Formula::symbol("x")]
            .into_iter()
            .chain(header)
            .map(Prose::from);
        let place = |own: &Value| own.to_f64().unwrap_or(0.0);
        rows.sort_by(|one, other| place(one.0).total_cmp(&place(other.0)));
        if !rows.is_empty() {
            page.tabulate(
                header.collect(),
                rows.into_iter().map(|own| own.1).collect(),
            );
        }
    }
}

fn factorial(number: usize) -> Value {
    (1..=number as i64).map(Value::from).product()
}
