//! `critical`, `buckled`, `frequency` and `mode`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::frame;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::Prose;
use crate::mechanics::second_order;
use crate::mechanics::spectrum::{Spectrum, Varying};
use crate::methods::waves::Asked;
use crate::model::evaluate::{Call, bare_name, whole_number};
use crate::model::{Loading, Problem, Structure};
use crate::questions::evaluator::Evaluator;
use crate::questions::names::Meaning;
use crate::syntax::tree::{Argument, Expr, Function, Statement};

/// A higher mode is far beyond the theory of beams.
const HIGHEST_MODE: usize = 1_000;

/// A spectrum, and the structure with the axial forces that it is of.
type Built = (Arc<Spectrum>, Arc<Structure>);

#[derive(Default)]
pub struct Spectra {
    built: BTreeMap<(Varying, Option<Loading>), Built>,
    /// What the statement at hand has asked for.
    pub current: Vec<Asked>,
    /// What the page shows.
    pub shown: Vec<Asked>,
    /// What it showed before the statement at hand.
    told: Vec<Asked>,
}

pub fn call(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let is_frame = matches!(evaluator.context.problem.structure, Structure::Frame(_));
    let place = if is_frame {
        "MEMBER, POSITION"
    } else {
        "POSITION"
    };
    let (usage, has_symbol, has_place) = match call.function {
        Function::Critical => ("LOAD[, NUMBER]".to_owned(), true, false),
        Function::Buckled => (format!("LOAD, NUMBER, {place}"), true, true),
        Function::Frequency => ("NUMBER".to_owned(), false, false),
        _ => (format!("NUMBER, {place}"), false, true),
    };
    let values = call.arguments.iter().map(|own| match own {
        Argument::Value(value) => Some(value),
        _ => None,
    });
    let values: Vec<&Expr> = values
        .collect::<Option<_>>()
        .ok_or_else(|| call.misused(&usage))?;
    let before_place = usize::from(has_symbol) + 1;
    let expected = before_place + usize::from(has_place) * (1 + usize::from(is_frame));
    if values.len() != expected && !(call.function == Function::Critical && values.len() == 1) {
        return Err(call.misused(&usage));
    }
    let varying = match has_symbol {
        true => Varying::Load(load(evaluator, values[0])?),
        false => Varying::Frequency,
    };
    let index = values
        .get(before_place - 1)
        .map_or(Ok(0), |own| index(evaluator, own))?;
    let asked = evaluator.ask_mode(varying, index)?;
    if !has_place {
        return asked.spectrum.value(index, &asked.name);
    }
    let (member, position) = match &evaluator.context.problem.structure {
        Structure::Frame(own) => frame::section(
            evaluator,
            own,
            Call {
                arguments: &call.arguments[before_place..],
                ..call
            },
        )?,
        other => (
            0,
            evaluator.position(values[before_place], other.members()[0].length())?,
        ),
    };
    asked.spectrum.deflection(index, member, &position)
}

fn load(evaluator: &mut Evaluator<'_>, expr: &Expr) -> Result<Variable> {
    let value = evaluator.evaluate(expr)?;
    let name = bare_name(expr).and_then(|own| Some((own, evaluator.names.get(own)?)));
    match name {
        Some((_, Meaning::Symbol(symbol))) => Ok(symbol.clone()),
        // A name for a number is a symbol again while its critical value is sought.
        Some((name, Meaning::Value { .. })) if value.is_constant() => {
            Ok(Variable::Symbol(name.clone()))
        }
        _ => Err(
            Diagnostic::at(expr.span, "a critical value is that of a symbol").hint(
                "write the load as a symbol, as in `compression P`, and ask for `critical(P)`",
            ),
        ),
    }
}

fn index(evaluator: &mut Evaluator<'_>, expr: &Expr) -> Result<usize> {
    match whole_number(expr, evaluator, "the number of a mode")? {
        0 => Err(Diagnostic::at(expr.span, "modes are counted from 1")),
        number if number > HIGHEST_MODE => Err(Diagnostic::at(
            expr.span,
            format!("this passes the limit of {HIGHEST_MODE} modes"),
        )),
        number => Ok(number - 1),
    }
}

impl Evaluator<'_> {
    /// The mode after `index` others, under the loading in force.
    pub fn ask_mode(&mut self, varying: Varying, index: usize) -> Result<Asked> {
        let (problem, key) = (
            self.context.problem,
            (varying.clone(), self.under.loadings.first().copied()),
        );
        self.begin_reading(Default::default())?;
        if problem.large_deflections.is_some() {
            return Err(Diagnostic::unplaced(
                "critical loads and frequencies are of small deflections",
            )
            .hint("leave out `theory large`"));
        }
        if !self.spectra.built.contains_key(&key) {
            let mut tree = Cow::Borrowed(self.context.tree);
            if let Varying::Load(symbol) = &varying
                && !problem.has_symbol(symbol)
            {
                let defines = |own: &Statement| matches!(own, Statement::Let { name, .. } if symbol.name().as_ref() == Some(&name.value));
                tree.to_mut().statements.retain(|own| !defines(&own.value));
            }
            let is_other = !problem.cases.is_empty() || matches!(tree, Cow::Owned(_));
            let loaded: Option<Problem> =
                is_other.then(|| problem.under(&tree, key.1)).transpose()?;
            let own = loaded.as_ref().unwrap_or(problem);
            let acts = matches!(varying, Varying::Load(_)) || problem.second_order.is_some();
            let structure = match acts && !own.has_axial_forces {
                true => {
                    let purpose = second_order::Purpose::Spectrum;
                    let (structure, warning) = second_order::with_axial_forces(
                        &own.structure,
                        purpose,
                        own.assumptions(),
                    )?;
                    let mut earlier = problem.warnings.iter().chain(&self.warnings);
                    let warning =
                        warning.filter(|new| earlier.all(|own| own.message != new.message));
                    self.warnings.extend(warning);
                    structure
                }
                false => own.structure.clone(),
            };
            let spectrum = Spectrum::new(&structure, varying, own.assumptions())?;
            self.spectra
                .built
                .insert(key.clone(), (spectrum, structure.into()));
        }
        let (spectrum, structure) = self.spectra.built[&key].clone();
        let letters = ["u", "v", "w", "z"].map(Name::new);
        let definition = Asked::definition_of(&spectrum);
        let is_free = |own: &Name| {
            let is_same = problem
                .abbreviations
                .iter()
                .any(|(name, meaning)| name == own && Some(meaning) == definition.as_ref());
            let numbered = Name::new(&format!("{own}_{}", index + 1));
            (is_same || !problem.names.contains(own)) && !problem.names.contains(&numbered)
        };
        let letter = letters
            .into_iter()
            .find(is_free)
            .unwrap_or_else(|| problem.free_name("psi"));
        let name = Name::new(&format!("{letter}_{}", index + 1));
        let asked = Asked {
            spectrum,
            structure,
            index,
            letter,
            name,
        };
        if self.spectra.current.iter().all(|own| !own.is(&asked)) {
            self.spectra.current.push(asked.clone());
        }
        Ok(asked)
    }

    /// Puts what the statement at hand has asked for on the page.
    pub fn show_modes(&mut self) {
        self.spectra.told = self.spectra.shown.clone();
        for asked in &self.spectra.current {
            if self.spectra.shown.iter().all(|own| !own.is(asked)) {
                self.spectra.shown.push(asked.clone());
            }
        }
    }

    /// Which root a result is, and of what.
    pub fn remarks_on_modes(&self) -> Vec<Prose> {
        let (layout, given) = (&self.context.layout, |own: &Value| {
            self.given.put_into(own).ok()
        });
        let (told, current) = (&self.spectra.told, &self.spectra.current);
        let is_new = |own: &&Asked| told.iter().all(|other| !other.is(own));
        let mut earlier = self.spectra.shown.clone();
        earlier.retain(|own| current.iter().all(|other| !other.is(own)));
        current
            .iter()
            .filter(is_new)
            .filter_map(|own| own.remark(&earlier, (self.context.problem, layout), &given))
            .collect()
    }
}
