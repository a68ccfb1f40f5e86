//! The working for a small beam of varying stiffness: the moment by statics, the curvature, two
//! integrations, and the conditions at the supports.

mod line;
mod stretch;

use self::line::{MOVEMENTS, Piece, Start};
pub use self::stretch::Interval;
use super::approximation::{self, Arithmetic};
use super::movements;
use super::naming::{at_position, derivative_at, field_at, primed};
use super::series::show_conditions;
use super::statics::{self, Statics};
use super::working::Working;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Law;
use crate::model::{Field, Section};
use crate::notation::formula::{Comparison, Formula};

/// A beam with more stretches or redundants reads better span by span.
const MOST_STRETCHES: usize = 4;
const MOST_REDUNDANTS: usize = 2;

/// Whether this working is the one to show for `solution`.
pub fn suits(solution: &Solution<'_>, known: &Assumptions) -> Result<bool> {
    let beam = solution.beam;
    if !beam.bends_plainly()
        || beam.sections.len() > MOST_STRETCHES
        || statics::redundancy(beam) > MOST_REDUNDANTS
    {
        return Ok(false);
    }
    let stretches = Interval::all(beam, &solution.along(Field::Moment, known)?, known)?;
    let is_plain = |stretch: &Interval| stretch.moment.steps().is_empty();
    Ok(stretches.len() <= MOST_STRETCHES && stretches.iter().all(is_plain))
}

pub fn show(working: &mut Working, solution: &Solution<'_>, statics: &Statics<'_>) -> Result<()> {
    let stretches = Interval::all(solution.beam, &statics.moment, &working.assumptions)?;
    working.step("The curvature");
    let unit = -Law::of(&Section::new(Value::one()))?.curvature(&Value::one());
    let sign = unit * working.signs.of(Field::Moment) * working.signs.of(Field::Deflection);
    let law_with = |moment: Formula, rigidity| match sign.is_one() {
        true => moment.over(rigidity),
        false => moment.over(rigidity).negated(),
    };
    let law =
        primed(Field::Deflection, 2).equals(law_with(Formula::symbol("M"), Formula::symbol("EI")));
    working.say(prose![
        "The moment follows from what acts to the left of a section, and the curvature from ",
        law,
        ", with the stiffness there."
    ]);
    for stretch in &stretches {
        if stretches.len() > 1 {
            working.say(stretch.heading(working));
        }
        let truth = solution.along(Field::Moment, &stretch.known)?;
        let curvatures = [-stretch.curvature(), -stretch.law.curvature(&truth)];
        let lines = [
            (
                field_at(working, Field::Moment, &Value::coordinate(), None),
                Field::Moment,
                [stretch.moment.clone(), truth],
            ),
            (
                derivative_at(2, Formula::symbol("x")),
                Field::Deflection,
                curvatures,
            ),
        ];
        for (label, field, values) in lines {
            let [value, truth] = values.map(|value| working.signs.convert(field, value));
            let label = match field == Field::Deflection && !stretch.section.varies() {
                true => label.equals(law_with(
                    field_at(working, Field::Moment, &Value::coordinate(), None),
                    working.rigidity(&stretch.section.flexural).formula,
                )),
                false => label,
            };
            working.show(stretch.statement(working, label, &value, &truth)?);
        }
    }
    show_elastic_line(working, solution, statics, &stretches)
}

/// Integrates the curvature of `stretches`, and finds the constants and the redundants.
pub fn show_elastic_line(
    working: &mut Working,
    solution: &Solution<'_>,
    statics: &Statics<'_>,
    stretches: &[Interval],
) -> Result<()> {
    if solution.is_approximate() {
        return show_quadrature(working, statics);
    }
    let known = working.assumptions.clone();
    working.step("Integrating twice");
    let start = Start::new(working, solution, stretches)?;
    show_start(working, solution, &start, stretches.len());
    let pieces = start.pieces(solution.beam, stretches, &known)?;
    for piece in &pieces {
        if pieces.len() > 1 {
            working.say(piece.stretch.heading(working));
        }
        show_piece(working, solution, piece, *piece.origin != start.position)?;
    }

    let unknowns: Vec<Variable> = statics
        .redundants
        .iter()
        .chain(&start.unknowns)
        .cloned()
        .collect();
    if unknowns.is_empty() {
        return Ok(());
    }
    let conditions = statics.conditions(|field, position| {
        let is_beside =
            |piece: &&Piece<'_>| [&piece.stretch.from, &piece.stretch.to].contains(&position);
        let piece = pieces.iter().find(is_beside);
        piece
            .ok_or_else(|| Diagnostic::internal("a support stands inside an interval"))?
            .at(field, position, &known)
    })?;
    working.step("The conditions");
    let equations = show_conditions(working, solution.beam, &conditions, &Value::one())?;
    working.eliminate(&equations, &unknowns).map(drop)
}

fn show_start(working: &mut Working, solution: &Solution<'_>, start: &Start, count: usize) {
    let constants = MOVEMENTS
        .into_iter()
        .zip(&start.movements)
        .map(|(field, value)| {
            let value = working.signs.convert(field, value.clone());
            prose!["the ", field.name(), " is ", working.formula(&value)]
        });
    let mut words = prose![
        "The integrals start from ",
        at_position(working, &start.position),
        ", where ",
        Prose::list(constants),
        "."
    ];
    if count > 1 {
        words.push(" Each interval takes its constants from the one before, so that the line is continuous.");
    }
    words.push(movements::releases_in_words(
        working,
        solution.beam,
        &start.jumps,
    ));
    working.say(words);
}

/// The slope and the deflection of `piece`. Constants that it has `carried` over are named first.
fn show_piece(
    working: &mut Working,
    solution: &Solution<'_>,
    piece: &Piece<'_>,
    carried: bool,
) -> Result<()> {
    let (stretch, x, signs) = (piece.stretch, Value::coordinate(), working.signs);
    let mut constants = Vec::new();
    for (field, value) in MOVEMENTS.into_iter().zip(&piece.inherited) {
        let value = working.formula(&signs.convert(field, value.clone()));
        let label = field_at(working, field, piece.origin, None);
        if carried && !value.is_integer(0) {
            working.show(label.clone().equals(value).into());
            constants.push(label);
        } else {
            constants.push(value);
        }
    }
    let [deflection, slope] = [&constants[0], &constants[1]].map(Formula::clone);
    let distance = Formula::sum([Formula::symbol("x"), working.formula(&-piece.origin)]);
    let turned = (!slope.is_integer(0)).then(|| match slope.clone() {
        Formula::Negative(size) => Formula::product([*size, distance]).negated(),
        slope => Formula::product([slope, distance]),
    });
    let tangents = [
        (Field::Rotation, slope),
        (
            Field::Deflection,
            Formula::sum([deflection].into_iter().chain(turned)),
        ),
    ];
    for (field, tangent) in tangents {
        working.check_where(
            &stretch.known,
            &piece.along(field),
            &solution.along(field, &stretch.known)?,
        )?;
        let bent = stretch.formula(working, &signs.convert(field, piece.bent[field].clone()));
        let (constant, rate) = match field {
            Field::Rotation => (&constants[1], primed(Field::Deflection, 2)),
            _ => (&constants[0], Formula::symbol(Field::Rotation.letter())),
        };
        let [from, to] = [piece.origin, &x].map(|end| Box::new(working.formula(end)));
        let integral = Formula::Integral {
            integrand: Box::new(rate),
            by: Name::new("x"),
            from,
            to,
        };
        let line =
            field_at(working, field, &x, None).equals(Formula::sum([constant.clone(), integral]));
        working.show(line.equals(Formula::sum([tangent, bent])).into());
    }
    Ok(())
}

/// What stands in for the integration where it has no closed form.
fn show_quadrature(working: &mut Working, statics: &Statics<'_>) -> Result<()> {
    working.step("Integrating numerically");
    working.say("Flexure finds no closed form for the integrals of this curvature. They are worked out by adaptive Gauss–Legendre quadrature, to about 12 digits, so what depends on them is approximate.");
    if statics.redundants.is_empty() {
        return Ok(());
    }
    let symbols: Vec<Value> = statics.redundants.iter().map(Value::from).collect();
    let values: Vec<Value> = symbols
        .iter()
        .map(|symbol| working.solved(symbol))
        .collect::<Result<_>>()?;
    let arithmetic = Arithmetic::new(working, &values);
    if !arithmetic.are_decimal(&values)? {
        approximation::ask_for_numbers(working, "That takes");
        return Ok(());
    }
    working.say("The conditions at the supports then give");
    for (symbol, value) in symbols.iter().zip(&values) {
        working.show(
            working
                .formula(symbol)
                .compared(Comparison::About, arithmetic.formula(value)?)
                .into(),
        );
    }
    Ok(())
}
