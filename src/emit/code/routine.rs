//! What each result of a problem becomes: a routine with its inputs, or a refusal.

use std::collections::{BTreeMap, BTreeSet};

use super::printed::{compiled, or_as_printed};
use crate::algebra::arbitrary;
use crate::algebra::error::AlgebraError;
use crate::algebra::extremes;
use crate::algebra::functions::Elliptic;
use crate::algebra::name::Name;
use crate::algebra::program::{self, Compiler, Id, Instruction, Operator, Program, Segment, Tie};
use crate::algebra::value::{Atom, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{
    Answer, Cell, Derivation, Entry, Expression, Finding, Piece, Quantity, Requirement, Tabulation,
};
use crate::emit::outline;
use crate::notation::formula::{Comparison, Formula};
use crate::notation::layout::Layout;

/// One problem, compiled.
pub struct CompiledProblem<'a> {
    pub derivation: &'a Derivation,
    pub program: Program,
    pub parts: BTreeMap<Name, Id>,
    pub routines: Vec<Routine<'a>>,
    /// Default results that have no closed form.
    pub omitted: Vec<&'a Name>,
    /// What must hold of the symbols.
    pub conditions: Vec<Condition>,
}

pub struct Routine<'a> {
    pub finding: &'a Finding,
    /// The symbols that it reads and that are not fields, in the order in which it takes them.
    pub arguments: Vec<Variable>,
    pub body: Body<'a>,
    /// Whether fields that meet the conditions may yet leave it with no value, at any `x`.
    pub may_lack_a_value: bool,
}

pub enum Body<'a> {
    Number(Id),
    Array(Array<'a>),
}

/// The cells of a table in row-major order.
pub struct Array<'a> {
    /// Rows, then columns if it has any, then the two sides if any entry jumps.
    pub shape: Vec<usize>,
    pub cells: Vec<(&'a Cell, Id)>,
}

/// `lesser < greater`, or `≤`.
pub struct Condition {
    pub lesser: Id,
    pub greater: Id,
    pub may_be_equal: bool,
    pub text: String,
}

/// One thing that the generated `check` tests.
pub enum Test<'a> {
    Finite(&'a Variable),
    /// The condition at this index, which allows equality or not.
    Order(usize, bool),
    /// The routine at this index has a value, at `x = 0` if it takes `x`.
    HasValue(usize),
}

impl Array<'_> {
    /// The place of a cell along each axis.
    pub fn indices(&self, mut cell: usize) -> Vec<usize> {
        let mut indices = Vec::new();
        for length in self.shape.iter().rev() {
            indices.insert(0, cell % length);
            cell /= length;
        }
        indices
    }
}

impl Body<'_> {
    pub fn roots(&self) -> Vec<Id> {
        match self {
            Self::Number(result) => vec![*result],
            Self::Array(array) => array.cells.iter().map(|(_, id)| *id).collect(),
        }
    }
}

impl<'a> CompiledProblem<'a> {
    /// A refusal names the `language`.
    pub fn new(derivation: &'a Derivation, language: &str) -> Result<Self> {
        let purpose = format!("written in {language}");
        let mut problem = Self::of(derivation, &derivation.findings, &purpose)?;
        // The generated `check` sees no arguments.
        problem.conditions.retain(|own| {
            let inputs = problem.program.inputs_of([own.lesser, own.greater]);
            inputs.iter().all(|input| is_field(input, derivation))
        });
        Ok(problem)
    }

    /// Just one result, to be run here. The ranges of its arguments are among the conditions.
    pub fn alone(derivation: &'a Derivation, finding: &'a Finding) -> Result<Self> {
        Self::of(
            derivation,
            std::slice::from_ref(finding),
            "evaluated at numbers",
        )
    }

    fn of(derivation: &'a Derivation, findings: &'a [Finding], purpose: &str) -> Result<Self> {
        let mut compiler = Compiler::new(&derivation.assumptions, derivation.length());
        let mut parts = BTreeMap::new();
        for named in &derivation.named_parts {
            // A part with no closed form is refused with the result that holds it.
            if let Some(part) = &named.part
                && let Ok(id) = compiled(&named.expression, &mut compiler, derivation)
            {
                compiler
                    .parts
                    .insert(Atom::Part(part.clone().into()).into(), id);
                parts.insert(named.name.clone(), id);
            }
        }
        let refusal = |finding: &Finding, cause: AlgebraError| {
            let mut refusal = Diagnostic::from(cause).or_at(finding.span);
            let (name, cause) = (&finding.name, &refusal.message);
            refusal.message = format!("`{name}` cannot be {purpose}: {cause}");
            refusal
        };
        let mut routines = Vec::new();
        let mut refused = Vec::new();
        for finding in findings {
            let body = body(finding, &mut compiler, derivation);
            match body.and_then(|body| in_closed_form(body, &compiler.program)) {
                Ok(body) => routines.push(Routine {
                    finding,
                    arguments: arguments(finding, &body, &compiler.program, derivation),
                    body,
                    may_lack_a_value: matches!(&finding.answer, Answer::Quantity(own)
                        if program::may_lack_a_value(&own.expression.value, &derivation.assumptions)),
                }),
                Err(cause) if finding.is_default => refused.push((finding, cause)),
                Err(cause) => return Err(refusal(finding, cause)),
            }
        }
        if routines.is_empty()
            && let Some((finding, cause)) = refused.pop()
        {
            return Err(refusal(finding, cause));
        }
        Ok(Self {
            derivation,
            conditions: conditions(derivation, &routines, &mut compiler)?,
            program: compiler.program,
            parts,
            routines,
            omitted: refused.iter().map(|(finding, _)| &finding.name).collect(),
        })
    }

    pub fn fields(&self) -> Vec<Variable> {
        let parameters = self.derivation.parameters.iter();
        parameters.map(|one| one.symbol.clone()).collect()
    }

    pub fn result_names(&self) -> impl Iterator<Item = &str> {
        self.routines.iter().map(|one| one.finding.name.as_str())
    }

    /// The two sides of each condition in turn.
    pub fn sides(&self) -> Vec<Id> {
        let conditions = self.conditions.iter();
        conditions
            .flat_map(|one| [one.lesser, one.greater])
            .collect()
    }

    /// What `check` tests, in order, each with its words.
    pub fn tests(&self) -> Vec<(Test<'a>, String)> {
        let symbols = self.derivation.parameters.iter().map(|one| &one.symbol);
        let reals = symbols.filter(|symbol| !matches!(symbol, Variable::Whole(_)));
        let finite = reals.map(|own| {
            (
                Test::Finite(own),
                format!("{} is finite", outline::symbol(own)),
            )
        });
        let orders = (self.conditions.iter().enumerate())
            .map(|(index, own)| (Test::Order(index, own.may_be_equal), own.text.clone()));
        let doubtful = self.routines.iter().enumerate().filter(|(_, own)| {
            own.may_lack_a_value && matches!(own.arguments[..], [] | [Variable::Coordinate])
        });
        let values = doubtful.map(|(index, own)| {
            (
                Test::HasValue(index),
                format!("{} has a value", own.finding.name),
            )
        });
        finite.chain(orders).chain(values).collect()
    }

    /// Whether `routine` is a table of plain numbers.
    pub fn is_constant(&self, routine: &Routine) -> bool {
        matches!(routine.body, Body::Array(_))
            && self.program.inputs_of(routine.body.roots()).is_empty()
    }
}

fn body<'a>(
    finding: &'a Finding,
    compiler: &mut Compiler,
    derivation: &Derivation,
) -> Result<Body<'a>, AlgebraError> {
    refuse_general_loads(finding)?;
    Ok(match &finding.answer {
        Answer::Quantity(quantity) if is_searched(&quantity.expression.value) => {
            return Err(AlgebraError::unsupported(
                "only a numerical method gives its value, by a search",
                "ask for the curve itself, as in `find y = deflection(x)`, and search that",
            ));
        }
        Answer::Quantity(quantity) if is_numerical(&quantity.expression.value) => {
            return Err(no_closed_form());
        }
        Answer::Quantity(quantity) => {
            // The conditions of a search stay with whatever is made of its outcome.
            let is_of_a_search = quantity.tie.is_some() || !quantity.conditions.is_empty();
            let result = compiler.searched(quantity.tie, is_of_a_search, |compiler| {
                number(quantity, compiler, derivation)
            })?;
            Body::Number(match is_of_a_search {
                true => compiler.or_zero_at_origin(result, &quantity.expression.value)?,
                false => result,
            })
        }
        Answer::Equation(relation) => {
            let left = compiled(&relation.left, compiler, derivation)?;
            if relation.right.value.is_zero() {
                return Ok(Body::Number(left));
            }
            let right = compiled(&relation.right, compiler, derivation)?;
            Body::Number(compiler.program.binary(Operator::Subtract, left, right))
        }
        Answer::Table(table) => Body::Array(array(table, compiler)?),
    })
}

fn number(
    quantity: &Quantity,
    compiler: &mut Compiler,
    derivation: &Derivation,
) -> Result<Id, AlgebraError> {
    let (pieces, expression) = (&quantity.pieces, &quantity.expression);
    // A segment takes its start for its own, and a place that jumps there may belong to the other.
    if matches!(quantity.tie, Some(Tie::Least | Tie::Greatest)) {
        return compiled(expression, compiler, derivation);
    }
    if !quantity.asked_sides.is_empty() {
        return compiler.on_sides(&expression.value, &quantity.asked_sides);
    }
    let follows = |pair: &[Piece]| {
        pair[0].variable == pair[1].variable && pair[0].to.as_ref() == Some(&pair[1].from)
    };
    if !pieces.is_empty() && pieces.windows(2).all(follows) {
        let segments = pieces.iter().map(|piece| {
            let (variable, from, to) =
                (piece.variable.clone(), piece.from.clone(), piece.to.clone());
            (Segment { variable, from, to }, &piece.expression.value)
        });
        return compiler.piecewise(
            &Vec::from_iter(segments),
            |compiler, index, branch| match pieces[index].from.is_zero() {
                true => or_as_printed(branch, &pieces[index].expression, compiler, derivation),
                false => branch,
            },
        );
    }
    // A load's position is named after the lengths of the beam.
    let symbols = derivation
        .parameters
        .iter()
        .rev()
        .map(|one| one.symbol.clone());
    let positions: Vec<Variable> = [Variable::Coordinate].into_iter().chain(symbols).collect();
    (compiler.by_segments(&expression.value, &positions))
        .unwrap_or_else(|| compiled(expression, compiler, derivation))
}

fn refuse_general_loads(finding: &Finding) -> Result<(), AlgebraError> {
    let refuse = |shown: &Expression| arbitrary::refuse_number(&shown.value);
    match &finding.answer {
        Answer::Quantity(quantity) => refuse(&quantity.expression),
        Answer::Equation(relation) => refuse(&relation.left).and(refuse(&relation.right)),
        Answer::Table(table) => (table.entries.iter().flatten())
            .flat_map(|entry| [0, 1].map(|side| outline::cell(entry, side)))
            .try_for_each(|cell| refuse(&cell.expression)),
    }
}

fn is_searched(value: &Value) -> bool {
    extremes::is_estimated(value) || extremes::first_deferred(value).is_some()
}

/// Refuses a body that calls a function which generated code does not have. An elliptic integral is
/// evaluated numerically too, but it is a closed form.
fn in_closed_form<'a>(body: Body<'a>, program: &Program) -> Result<Body<'a>, AlgebraError> {
    let is_method =
        |id| matches!(&program[id], Instruction::Special(own, _) if Elliptic::of(own).is_none());
    match program.needed_by(body.roots()).into_iter().any(is_method) {
        true => Err(no_closed_form()),
        false => Ok(body),
    }
}

/// The same holds of a number, which would otherwise pass for an exact constant.
fn is_numerical(value: &Value) -> bool {
    let is_method = |variable: &Variable| match variable.as_atom() {
        Some(Atom::Special(own, _)) => {
            own.0.is_approximate()
                && Elliptic::of(own).is_none()
                && !crate::algebra::estimate::is_sure(variable)
        }
        _ => false,
    };
    value.is_approximate() && value.holds_any(&is_method)
}

fn no_closed_form() -> AlgebraError {
    AlgebraError::unsupported(
        "only a numerical method gives its value",
        "ask for its power series, as in `series(deflection(L), P, 7)`, or for a `table` of values",
    )
}

fn array<'a>(table: &'a Tabulation, compiler: &mut Compiler) -> Result<Array<'a>, AlgebraError> {
    let entries = || table.entries.iter().flatten();
    let jumps = entries().any(|entry| matches!(entry, Entry::Jump(_)));
    let sides = outline::sides(jumps).len();
    let mut shape = vec![table.entries.len()];
    shape.extend(table.columns.as_ref().map(|axis| axis.points.len()));
    shape.extend(jumps.then_some(sides));

    let cells = entries().flat_map(|entry| (0..sides).map(|side| outline::cell(entry, side)));
    let cells = cells.map(|cell| {
        let value = &cell.expression.value;
        let number = cell.number.as_ref().map(|number| number.float);
        let id = match number.filter(|number| number.is_finite() && value.is_constant()) {
            Some(number) => compiler.program.constant(number),
            None => compiler.value(value)?,
        };
        Ok((cell, id))
    });
    let cells = cells.collect::<Result<_, AlgebraError>>()?;
    Ok(Array { shape, cells })
}

/// `x`, then an equation's quantities as they are listed, then the rest by name.
fn arguments(
    finding: &Finding,
    body: &Body,
    program: &Program,
    derivation: &Derivation,
) -> Vec<Variable> {
    let listed = match &finding.answer {
        Answer::Equation(relation) => &relation.quantities[..],
        Answer::Quantity(_) | Answer::Table(_) => &[],
    };
    let inputs = program.inputs_of(body.roots()).into_iter();
    let mut arguments: Vec<_> = inputs
        .filter(|input| !is_field(input, derivation))
        .collect();
    arguments.sort_by_cached_key(|argument| {
        let place = listed.iter().position(|quantity| quantity == argument);
        (
            *argument != Variable::Coordinate,
            place.unwrap_or(usize::MAX),
        )
    });
    arguments
}

pub fn is_field(symbol: &Variable, derivation: &Derivation) -> bool {
    derivation
        .parameters
        .iter()
        .any(|one| one.symbol == *symbol)
}

/// That `x` is on the beam.
fn range_of_x(derivation: &Derivation) -> impl Iterator<Item = Requirement> {
    let shown = |value: Value| Expression {
        formula: Layout::default().formula(&value),
        value,
    };
    let start = [Value::zero(), Value::coordinate()];
    let end = derivation.length().map(|end| [Value::coordinate(), end]);
    [start]
        .into_iter()
        .chain(end)
        .map(move |[lesser, greater]| Requirement {
            lesser: shown(lesser),
            greater: shown(greater),
            may_be_equal: true,
        })
}

/// That each symbol is positive which is taken to be, then the problem's own requirements and
/// the range of `x`, and then those of single results.
fn conditions(
    derivation: &Derivation,
    routines: &[Routine],
    compiler: &mut Compiler,
) -> Result<Vec<Condition>> {
    let symbols = derivation.parameters.iter().map(|one| &one.symbol);
    let positive = symbols.filter(|symbol| derivation.assumptions.is_positive_symbol(symbol));
    let positive = positive.map(|symbol| Requirement {
        lesser: Expression {
            value: Value::zero(),
            formula: Formula::integer(0),
        },
        greater: Expression {
            value: symbol.into(),
            formula: outline::symbol(symbol),
        },
        may_be_equal: false,
    });
    let stated = &derivation.requirements;
    let is_stated = |plain: &Requirement| {
        let mut stated = stated.iter();
        stated.any(|one| one.lesser.value.is_zero() && one.greater.value == plain.greater.value)
    };
    let takes_x = (routines.iter()).any(|own| own.arguments.contains(&Variable::Coordinate));
    let mut conditions = Vec::new();
    let mut seen = BTreeSet::new();
    let common = positive
        .filter(|plain| !is_stated(plain))
        .chain(stated.iter().cloned())
        .chain(range_of_x(derivation).filter(|_| takes_x));
    let own = routines.iter().flat_map(|Routine { finding, .. }| {
        let conditions = match &finding.answer {
            Answer::Quantity(quantity) => &quantity.conditions[..],
            Answer::Equation(_) | Answer::Table(_) => &[],
        };
        conditions
            .iter()
            .map(|one| (one.clone(), format!(", for {}", finding.name)))
    });
    for (requirement, purpose) in common.map(|one| (one, String::new())).chain(own) {
        let Requirement {
            lesser,
            greater,
            may_be_equal,
        } = requirement;
        let sides = [
            compiled(&lesser, compiler, derivation)?,
            compiled(&greater, compiler, derivation)?,
        ];
        let inputs = compiler.program.inputs_of(sides);
        if !inputs.is_empty() && seen.insert(sides) {
            let comparison = if may_be_equal {
                Comparison::AtMost
            } else {
                Comparison::Less
            };
            conditions.push(Condition {
                lesser: sides[0],
                greater: sides[1],
                may_be_equal,
                text: lesser
                    .formula
                    .compared(comparison, greater.formula)
                    .to_string()
                    + &purpose,
            });
        }
    }
    Ok(conditions)
}
