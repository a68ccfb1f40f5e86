//! The energy method: each coefficient from virtual work (Ruffner, chapters III, VI, VII and IX).

use super::modes::Modes;
use super::partial_sums;
use crate::algebra::calculus;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::methods::approximation;
use crate::methods::naming::{derivative_at, field_at, place};
use crate::methods::series::Condition;
use crate::methods::simple_span::{self, Chord};
use crate::methods::statics::Statics;
use crate::methods::working::{Cited, Working};
use crate::model::Action;
use crate::model::Field;
use crate::notation::formula::Formula;

/// A coefficient with more terms is not written out again inside each series.
const MOST_TERMS_REPEATED: usize = 2;

pub fn show(working: &mut Working, solution: &Solution<'_>, statics: &Statics<'_>) -> Result<()> {
    let modes = Modes::new(working, solution.beam)?;
    let chord = match modes.root {
        Some(_) => Chord::level(),
        None => Chord::new(working, solution)?,
    };
    let method = Energy {
        solution,
        statics,
        modes,
        chord,
    };
    method.show_form(working);
    let stiffness = method.show_strain_energy(working)?;
    let coefficient = method.show_virtual_work(working, &stiffness)?;
    let found = method.show_superposition(working)?;

    let solved = |value: &Value| value.substitute_all(&found, &working.assumptions);
    let (coefficient, line) = (solved(&coefficient)?, solved(&method.chord.line)?);
    if !statics.redundants.is_empty() {
        working.say("With the redundants put in,");
        method.show_coefficient(working, &coefficient)?;
    }
    method.show_series(working, &coefficient, &line)?;
    partial_sums::show(working, solution, &method.modes, &coefficient, &line)
}

struct Energy<'a> {
    solution: &'a Solution<'a>,
    statics: &'a Statics<'a>,
    modes: Modes<'a>,
    chord: Chord,
}

impl Energy<'_> {
    /// `line` plus the series, for `field`. The `coefficient` is in the report's signs.
    fn series(
        &self,
        working: &Working,
        field: Field,
        line: &Value,
        coefficient: &Value,
    ) -> Formula {
        let line = working.formula(&working.signs.convert(field, line.clone()));
        let term = working.formula(&self.modes.term(field, coefficient, working.signs));
        Formula::sum([line, self.modes.sum(term)])
    }

    fn show_form(&self, working: &mut Working) {
        working.step("The sine series");
        let beam = self.solution.beam;
        let is_plain = beam.supports().eq([0, beam.last_node()])
            && self
                .statics
                .reactions
                .iter()
                .all(|r| r.holds == Field::Deflection);
        let mut words = Prose::from(match (self.modes.root, is_plain) {
            (Some(_), _) => {
                "The cantilever and its mirror image make a simple span of twice the length, which stays level in the middle. Only the odd sines of that span are symmetrical. Measured from the fixed end, they give the deflection curve."
            }
            (None, true) => {
                "Each term of a sine series is zero at both ends, as the bending of a simple span is."
            }
            (None, false) => {
                "Take the beam as one simple span from end to end, and its other reactions as loads on that span. Its bending is a sine series, which is zero at both ends."
            }
        });
        words.push(self.chord.meaning.clone());
        working.say(words);
        let series = self.series(
            working,
            Field::Deflection,
            &self.chord.line,
            &self.modes.amplitude,
        );
        working.show(derivative_at(0, Formula::symbol("x")).equals(series).into());
    }

    /// Returns the second derivative of the strain energy by one coefficient.
    fn show_strain_energy(&self, working: &mut Working) -> Result<Value> {
        let modes = &self.modes;
        let stiffness = modes.mutual_energy(modes.field(Field::Moment), &working.assumptions)?;
        working.step("The strain energy");
        working.say("The product of the curvatures of two different terms integrates to zero, so each term stores its own energy:");
        let half = Value::fraction(1, 2);
        let integral = Formula::Integral {
            integrand: Box::new(derivative_at(2, Formula::symbol("x")).pow(2)),
            by: Name::new("x"),
            from: Box::new(Formula::integer(0)),
            to: Box::new(working.formula(self.solution.beam.length())),
        };
        let each = working.formula(&(&stiffness * &half * modes.amplitude.pow(2)));
        let energy = Formula::product([working.formula(&(modes.law.moment(&half)?)), integral]);
        working.show(
            Formula::symbol("U")
                .equals(energy)
                .equals(modes.sum(each))
                .into(),
        );
        Ok(stiffness)
    }

    /// Returns the general coefficient in the solver's signs, in terms of the redundants.
    fn show_virtual_work(&self, working: &mut Working, stiffness: &Value) -> Result<Value> {
        let (modes, known, signs) = (&self.modes, working.assumptions.clone(), working.signs);
        working.step("The coefficients, by virtual work");
        let (mut rows, mut total) = (Vec::new(), Value::zero());
        for (cause, action) in self.statics.actions(working) {
            let work = modes.work(&action, &known)?;
            if !work.is_zero() {
                rows.push(vec![
                    cause,
                    working
                        .formula(&signs.convert(Field::Deflection, work.clone()))
                        .into(),
                ]);
                total = total + work;
            }
        }
        let amplitude = working.formula(&modes.amplitude);
        working.say(prose![
            "Let one coefficient ",
            amplitude.clone(),
            " grow a little. For each unit that it grows, the strain energy grows by ",
            working.formula(&(stiffness * &modes.amplitude)),
            if rows.is_empty() {
                ", and no load does work."
            } else {
                ", and the loads do this work:"
            },
        ]);
        if !rows.is_empty() {
            working.add(approximation::table(
                vec!["Cause".into(), "Work".into()],
                rows,
            ));
        }
        working.say(prose![
            "In equilibrium the two are equal, so for every whole ",
            working.formula(&(&modes.index).into())
        ]);
        let coefficient = total.over(stiffness)?;
        let moment = self.solution.along(Field::Moment, &known)?;
        self.check(
            working,
            &coefficient,
            &modes.mutual_energy(&moment, &known)?.over(stiffness)?,
        )?;
        self.show_coefficient(working, &coefficient)?;
        Ok(coefficient)
    }

    /// Checks `coefficient` against the `truth`, which the solution's own moment gives.
    fn check(&self, working: &Working, coefficient: &Value, truth: &Value) -> Result<()> {
        let (modes, known) = (&self.modes, &working.assumptions);
        let (general, mut special) = modes.cases(coefficient, known)?;
        let (true_general, more) = modes.cases(truth, known)?;
        special.extend(more);
        for number in special {
            working.check(
                &modes.at(coefficient, number, known)?,
                &modes.at(truth, number, known)?,
            )?;
        }
        working.check(&general, &true_general)
    }

    fn show_coefficient(&self, working: &mut Working, coefficient: &Value) -> Result<()> {
        let (modes, known) = (&self.modes, working.assumptions.clone());
        let coefficient = working
            .signs
            .convert(Field::Deflection, coefficient.clone());
        let (general, special) = modes.cases(&coefficient, &known)?;
        let (label, index) = (
            working.formula(&modes.amplitude),
            working.formula(&(&modes.index).into()),
        );
        for &number in &special {
            let value = working.formula(&modes.at(&coefficient, number, &known)?);
            let remark = prose!["for ", index.clone().equals(Formula::integer(number))];
            working.show(Equation::from(label.clone().equals(value)).remarked(remark));
        }
        let mut equation = Equation::from(label.equals(working.formula(&general)));
        equation.remark = (!special.is_empty()).then(|| prose!["for every other ", index]);
        working.show(equation);
        Ok(())
    }

    /// Finds the redundants and the movements of the ends from what the supports demand.
    fn show_superposition(&self, working: &mut Working) -> Result<approximation::Replacements> {
        let unknowns = self.chord.unknowns_with(self.statics);
        if unknowns.is_empty() {
            return Ok(Vec::new());
        }
        let known = working.assumptions.clone();
        working.step("The supports, by superposition");
        working
            .say("With these coefficients, the series for the moment sums to what statics gives:");
        working.show(self.statics.moment_equation(working).into());
        working.say("So integrating that twice, with no bending at the ends, sums the series for the slope and the deflection. The supports demand:");
        let (law, length) = (&self.modes.law, self.solution.beam.length());
        let line = simple_span::sag(law, &self.statics.moment, length, &known)? + &self.chord.line;
        working.check(&line, &self.solution.along(Field::Deflection, &known)?)?;
        let conditions = simple_span::conditions(self.statics, &line, &known)?;
        let show = |condition| self.show_condition(working, condition);
        let equations: Vec<Cited> = conditions.iter().map(show).collect::<Result<_>>()?;
        working.step("Solving for the unknowns");
        let values = working.eliminate(&equations, &unknowns)?;
        Ok(unknowns.into_iter().zip(values).collect())
    }

    fn show_condition(&self, working: &mut Working, condition: &Condition) -> Result<Cited> {
        let (beam, field, known) = (self.solution.beam, condition.field, &working.assumptions);
        let position = &beam.nodes[condition.node].position;
        let reported = |value: &Value| working.signs.convert(field, value.clone());
        let (value, demanded) = (reported(&condition.value), reported(&condition.demanded));
        working.check(&value, &demanded)?;
        let mut chain = field_at(working, field, position, None);
        let term = self
            .modes
            .term(field, &self.modes.amplitude, working.signs)
            .substitute(X, position, known)?;
        if !term.is_zero() {
            let line = reported(&simple_span::movement(
                &self.chord.line,
                field,
                position,
                known,
            )?);
            chain = chain.equals(Formula::sum([
                working.formula(&line),
                self.modes.sum(working.formula(&term)),
            ]));
        }
        let chain = chain
            .equals(working.formula(&value))
            .equals(working.formula(&demanded));
        let remark = prose![condition.reason, place(working, beam, condition.node)];
        let citation = working.show_numbered(Equation::from(chain).remarked(remark));
        Ok(Cited {
            zero: value - demanded,
            citation,
        })
    }

    fn show_series(&self, working: &mut Working, coefficient: &Value, line: &Value) -> Result<()> {
        working.step("Deflection, slope, moment and shear");
        working.say("Differentiating term by term gives the other series:");
        let coefficient = match coefficient.term_count() {
            1..=MOST_TERMS_REPEATED if coefficient.steps().is_empty() => working
                .signs
                .convert(Field::Deflection, coefficient.clone()),
            _ => self.modes.amplitude.clone(),
        };
        let lines = [
            line.clone(),
            calculus::derivative(line, X)?,
            Value::zero(),
            Value::zero(),
        ];
        let has_shear = !self.moment_jumps(working)?;
        for (field, line) in Field::STATE.into_iter().zip(lines) {
            if has_shear || field != Field::Shear {
                let label = field_at(working, field, &Value::coordinate(), None);
                working.show(
                    label
                        .equals(self.series(working, field, &line, &coefficient))
                        .into(),
                );
            }
        }
        if !has_shear {
            working.say("A couple makes the moment jump, so the series for the shear does not converge. Statics gives the shear.");
        }
        Ok(())
    }

    /// Whether a couple acts anywhere that the modes turn.
    fn moment_jumps(&self, working: &Working) -> Result<bool> {
        for (_, action) in self.statics.actions(working) {
            if let Action::Couple { size, at } = action {
                let turn = self.modes.field(Field::Rotation).approach(
                    X,
                    &at,
                    Side::Left,
                    &working.assumptions,
                )?;
                if !(working.solved(&size)? * turn).is_zero() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
