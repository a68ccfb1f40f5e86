//! The working for a symbolic number of equal spans: the theorem of three moments as a recurrence.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Equation, Inline, Prose, prose};
use crate::mechanics::member::Flexibility;
use crate::mechanics::repeated::{self, ClosedForm, Disturbance, SupportMoments};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::beam::End;
use crate::notation::formula::{Comparison, Formula};

pub fn show(working: &mut Working, solution: &ClosedForm<'_>) -> Result<()> {
    Worksheet::show(working, solution)?;
    show_check(working);
    Ok(())
}

pub fn show_check(working: &mut Working) {
    working.step("Check");
    working.say("Put back, these moments give one slope on both sides of every support and meet the conditions at both ends, for any number of spans.");
}

/// A new symbol that counts.
pub fn index(working: &mut Working, names: &[&str]) -> Value {
    let name = working.symbol(names).name();
    Variable::Whole(name.unwrap_or_else(|| Name::new(names[0]))).into()
}

pub fn subscripted(working: &Working, letter: &str, index: &Value) -> Formula {
    Formula::Subscripted(Name::new(letter), Box::new(working.formula(index)))
}

/// `factor` times `formula`, with a minus sign in front rather than inside.
fn times(working: &Working, factor: &Value, formula: Formula) -> Formula {
    match working.formula(factor) {
        Formula::Negative(size) => Formula::product([*size, formula]).negated(),
        size => Formula::product([size, formula]),
    }
}

/// The left side of the theorem of three moments for equal spans, at support `index`.
pub fn three_moments(
    working: &Working,
    flexibility: &Flexibility,
    index: &Value,
) -> Result<Formula> {
    let middle = repeated::near_factors(flexibility)?.iter().sum();
    let terms = (-1..).zip([Value::one(), middle, Value::one()]);
    Ok(Formula::sum(terms.map(|(offset, factor)| {
        times(
            working,
            &factor,
            subscripted(working, "M", &(index + Value::from(offset))),
        )
    })))
}

/// Quotes the theorem for equal spans under any loads, and returns the way to cite it.
pub fn show_theorem(
    working: &mut Working,
    flexibility: &Flexibility,
    is_prismatic: bool,
    index: &Value,
) -> Result<Inline> {
    let [alpha, beta] = ["alpha", "beta"].map(Formula::symbol);
    working.say(prose![
        "As a simple span under its loads, a span has the slope ",
        alpha,
        " at its left end and ",
        beta,
        " at its right. ",
        varying_stiffness(working, flexibility, is_prismatic),
        "At each inner support ",
        working.formula(index),
        ", the theorem of three moments reads",
    ]);
    let signs = working.signs;
    let factor = signs.convert(
        Field::Moment,
        signs.convert(Field::Rotation, -flexibility.0[0][1].recip()?),
    );
    let slopes = Formula::sum([
        subscripted(working, "alpha", &(index + Value::one())),
        subscripted(working, "beta", index).negated(),
    ]);
    let theorem =
        three_moments(working, flexibility, index)?.equals(times(working, &factor, slopes));
    Ok(working.show_numbered(theorem.into()))
}

/// Where the theorem's factors come from, if they are not those of a prismatic span.
pub fn varying_stiffness(
    working: &Working,
    flexibility: &Flexibility,
    is_prismatic: bool,
) -> Prose {
    if is_prismatic {
        return Prose::default();
    }
    let [[left, far], [_, right]] = &flexibility.0;
    prose![
        "On such a span, a unit end moment turns its own end by ",
        working.formula(left),
        " on the left or ",
        working.formula(&-right),
        " on the right, and the far end by ",
        working.formula(far),
        ". ",
    ]
}

pub struct Worksheet<'a> {
    solution: &'a ClosedForm<'a>,
    moments: &'a SupportMoments,
    known: Assumptions,
    index: Value,
    /// The symbol of the smaller root.
    root: Value,
}

impl<'a> Worksheet<'a> {
    pub fn show(working: &mut Working, solution: &'a ClosedForm<'a>) -> Result<Self> {
        let sheet = Self {
            solution,
            moments: &solution.moments,
            known: working.assumptions.clone(),
            index: index(working, &["i", "j", "k"]),
            root: (working
                .layout()
                .symbol_for(&solution.moments.general.roots[0]))
            .unwrap_or_else(|| working.symbol(&["r", "rho"]))
            .into(),
        };
        let theorem = sheet.show_recurrence(working)?;
        let mut parts = Vec::new();
        for (disturbance, alone) in solution.moments.disturbances.iter().zip(&solution.loaded) {
            parts.push(sheet.show_disturbance(
                working,
                disturbance,
                &alone.free_rotations,
                &theorem,
            )?);
        }
        sheet.show_ends(working, parts)?;
        sheet.show_moments(working)?;
        Ok(sheet)
    }

    /// `value`, which is in the root.
    fn formula(&self, working: &Working, value: &Value) -> Result<Formula> {
        Ok(working.formula(&value.substitute(&repeated::root(), &self.root, &self.known)?))
    }

    /// A sagging moment in the report's sign.
    fn moment(&self, working: &Working, sagging: &Value) -> Result<Formula> {
        self.formula(
            working,
            &working.signs.convert(Field::Moment, sagging.clone()),
        )
    }

    /// An unknown for each of two sagging moments, and those moments in terms of the unknowns.
    fn unknowns(
        &self,
        working: &mut Working,
        names: [&[&str]; 2],
        moments: &[Value],
    ) -> Result<Vec<Value>> {
        let signs = working.signs;
        let unknown = |(names, moment): (&[&str], &Value)| {
            let truth = signs.convert(Field::Moment, self.moments.with_root(moment, &self.known)?);
            Ok(signs.convert(Field::Moment, working.unknown(names, truth).into()))
        };
        names.into_iter().zip(moments).map(unknown).collect()
    }

    /// That `form` is zero, with its constant on the right. It is checked.
    fn equation(&self, working: &Working, form: &Form, unknowns: &[Value]) -> Result<Equation> {
        let zero = form.at(unknowns);
        working.check(&self.moments.with_root(&zero, &self.known)?, &Value::zero())?;
        let left = self.moment(working, &(zero - form.constant()))?;
        Ok(left.equals(self.moment(working, &-form.constant())?).into())
    }

    fn show_solution(
        &self,
        working: &mut Working,
        unknowns: &[Value],
        values: &[Value],
    ) -> Result<()> {
        working.say("Together these give");
        let mut lines: Vec<Formula> = Vec::new();
        for (unknown, value) in unknowns.iter().zip(values) {
            let name = self.moment(working, unknown)?;
            lines.push(name.equals(self.moment(working, value)?));
        }
        if values[0] == values[1] {
            let names = self
                .moment(working, &unknowns[0])?
                .equals(self.moment(working, &unknowns[1])?);
            lines = vec![names.equals(self.moment(working, &values[0])?)];
        }
        lines.into_iter().for_each(|line| working.show(line.into()));
        Ok(())
    }

    fn slopes(working: &Working, rotations: &[Value; 2]) -> Prose {
        Prose::list(
            ["alpha", "beta"]
                .into_iter()
                .zip(rotations)
                .map(|(name, slope)| {
                    let slope = working.signs.convert(Field::Rotation, slope.clone());
                    Formula::symbol(name).equals(working.formula(&slope))
                }),
        )
    }

    /// Returns the way to cite the theorem.
    fn show_recurrence(&self, working: &mut Working) -> Result<Inline> {
        let (
            span,
            SupportMoments {
                recurrence,
                general,
                ..
            },
        ) = (&self.solution.span, self.moments);
        working.step("The recurrence");
        let is_prismatic =
            self.solution.spans.span.is_uniform() && !self.solution.spans.span.deforms_in_shear();
        let theorem = show_theorem(working, &span.flexibility, is_prismatic, &self.index)?;
        let mut words = Prose::default();
        if !self.solution.spans.span.loads.is_empty() {
            let slopes = Self::slopes(working, &span.free_rotations);
            working.say(prose![
                "The loads that every span has give ",
                slopes,
                ", so"
            ]);
            let left = three_moments(working, &span.flexibility, &self.index)?;
            working.show(
                left.equals(self.moment(working, &recurrence.constant)?)
                    .into(),
            );
            let particular = self.moment(working, &general.particular)?;
            words = prose![
                "The same moment ",
                particular,
                " at every support satisfies this. "
            ];
        }
        let root = working.formula(&self.root);
        let power = Formula::Power(
            Box::new(root.clone()),
            Box::new(working.formula(&self.index)),
        );
        working.say(prose![
            words,
            "A multiple of ",
            power,
            " adds nothing to the left side if"
        ]);
        let factors = recurrence.coefficients.iter().enumerate().rev();
        let terms =
            factors.map(|(degree, factor)| times(working, factor, root.clone().pow(degree as u32)));
        working.show(Formula::sum(terms).equals(Formula::integer(0)).into());
        working.check(&(&general.roots[0] * &general.roots[1]), &Value::one())?;
        let smaller = root.equals(working.layout().without_names().formula(&general.roots[0]));
        working.say(prose![
            "One root is ",
            smaller,
            ", and the other is its reciprocal."
        ]);
        Ok(theorem)
    }

    /// How a sum of the root and the middle factor is simplified.
    fn identity(&self, working: &Working) -> Result<Formula> {
        let middle = working.formula(&self.moments.recurrence.coefficients[1]);
        let sum = Formula::sum([working.formula(&self.root), middle]);
        Ok(sum.equals(working.formula(&-self.root.recip()?)))
    }

    /// Returns the symbol of the disturbance at a support.
    fn show_disturbance(
        &self,
        working: &mut Working,
        disturbance: &Disturbance,
        rotations: &[Value; 2],
        theorem: &Inline,
    ) -> Result<Formula> {
        let Disturbance {
            number,
            load_terms,
            moments,
        } = disturbance;
        let supports = [number - Value::one(), number.clone()].map(|at| working.formula(&at));
        working.step(prose!["The loads of span ", supports[1].clone()]);
        let letter = working.symbol(&["m", "u", "v", "z"]).name();
        let index = working.formula(&self.index);
        let part = Formula::Subscripted(
            letter.unwrap_or_else(|| Name::new("m")),
            Box::new(index.clone()),
        );
        let unknowns = self.unknowns(working, [&["A", "D", "F"], &["B", "E", "G"]], moments)?;
        working.say("On an endless beam, their moments would die away to both sides:");
        let ranges = [
            index
                .clone()
                .compared(Comparison::AtMost, supports[0].clone()),
            supports[1].clone().compared(Comparison::AtMost, index),
        ];
        for (end, range) in ranges.into_iter().enumerate() {
            let moment = &unknowns[end] * disturbance.decay(end, &self.index, &self.known)?;
            let equation = Equation::from(part.clone().equals(self.moment(working, &moment)?));
            working.show(equation.remarked(prose!["for ", range]));
        }
        working.say(prose![
            "These loads give ",
            Self::slopes(working, rotations),
            ". With ",
            self.identity(working)?,
            ", ",
            theorem.clone(),
            " at the two ends of the span is",
        ]);
        for (form, support) in Disturbance::equations(load_terms)?.iter().zip(supports) {
            let equation = self.equation(working, form, &unknowns)?;
            working.show(equation.remarked(prose!["at support ", support]));
        }
        self.show_solution(working, &unknowns, moments)?;
        Ok(part)
    }

    fn show_ends(&self, working: &mut Working, parts: Vec<Formula>) -> Result<()> {
        working.step("The ends");
        let constants = self.unknowns(working, [&["C_1"], &["C_2"]], &self.moments.constants)?;
        working.say("One more term dies away from each end of the beam:");
        let general = self
            .moments
            .undisturbed(&self.index, &self.known)?
            .at(&constants);
        let general = Formula::sum([self.moment(working, &general)?].into_iter().chain(parts));
        let general = subscripted(working, "M", &self.index).equals(general);
        let general = working.show_numbered(general.into());
        let ends = self.solution.spans.ends;
        working.say(match ends.contains(&End::Fixed) {
            true => prose![
                "Put ",
                general,
                " into the condition at each end, with ",
                self.identity(working)?,
                ":"
            ],
            false => prose!["Put ", general, " into the condition at each end:"],
        });
        for ((form, end), side) in self
            .moments
            .conditions
            .iter()
            .zip(ends)
            .zip(["left", "right"])
        {
            let held = if end == End::Fixed { "slope" } else { "moment" };
            let equation = self.equation(working, form, &constants)?;
            working.show(equation.remarked(format!("no {held} at the {side} end")));
        }
        self.show_solution(working, &constants, &self.moments.constants)
    }

    /// The moment in each run of supports between loaded spans, if their order is known.
    fn show_moments(&self, working: &mut Working) -> Result<()> {
        let mut firsts = vec![Value::zero()];
        for Disturbance { number, .. } in &self.moments.disturbances {
            let is_before = |first: &Value| Some(self.known.compare(first, number)?.is_lt());
            let Some(order) = firsts.iter().map(is_before).collect::<Option<Vec<bool>>>() else {
                return Ok(());
            };
            firsts.insert(order.iter().filter(|is| **is).count(), number.clone());
        }
        working.say("and so");
        let lasts = firsts[1..].iter().map(|next| next - Value::one());
        for (first, last) in firsts
            .iter()
            .zip(lasts.chain([self.solution.spans.count.clone()]))
        {
            let is_single = *first == last;
            let support = if is_single { first } else { &self.index };
            let known = self.known.with_between(support, [first, &last]);
            let moment = self.moment(working, &self.moments.in_root(support, &known)?)?;
            let equation = Equation::from(subscripted(working, "M", support).equals(moment));
            let range = (working.formula(first))
                .compared(Comparison::AtMost, working.formula(support))
                .compared(Comparison::AtMost, working.formula(&last));
            working.show(match is_single || firsts.len() == 1 {
                true => equation,
                false => equation.remarked(prose!["for ", range]),
            });
        }
        Ok(())
    }

    /// What a support's moment gains with one more span, where all have the same load. It is checked
    /// against `first`, the gain of support 1 with the second span.
    pub fn show_general_term(&self, working: &mut Working, first: &Value) -> Result<()> {
        let (span, known) = (&self.solution.span, &self.known);
        let stage = index(working, &["j", "k", "s"]);
        let moment = |count: &Value| {
            let ends = self.solution.spans.ends;
            SupportMoments::new(
                &span.flexibility,
                &span.free_rotations,
                &[],
                ends,
                count,
                known,
            )?
            .in_root(&self.index, known)
        };
        let next = &stage + Value::one();
        let (before, after) = (moment(&stage)?, moment(&next)?);
        let gain = &after - &before;
        if gain.is_zero() {
            return Ok(());
        }
        let ones =
            [&self.index, &stage].map(|index| index.as_variable().cloned().zip(Some(Value::one())));
        let at_first = gain.substitute_all(&Vec::from_iter(ones.into_iter().flatten()), known)?;
        working.check(&self.moments.with_root(&at_first, known)?, first)?;

        working.step("The general term");
        working.say(prose![
            "From ",
            working.formula(&stage),
            " spans to ",
            working.formula(&next),
            ", the moment over support ",
            working.formula(&self.index),
            " gains the difference of two closed forms:",
        ]);
        let name = working.symbol(&["t", "T"]);
        let name = working.formula(&name.into());
        let difference = Formula::sum([
            self.moment(working, &after)?,
            self.moment(working, &before)?.negated(),
        ]);
        working.show(name.clone().equals(difference).into());
        working.say("Over one denominator, this factors:");
        working.show(name.equals(self.moment(working, &gain)?).into());
        Ok(())
    }
}
