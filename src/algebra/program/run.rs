//! Runs a program here, for searches, figures and numerical methods.
//!
//! Nothing bounds the rounding error, so digits that are shown come from an enclosure instead. The
//! functions are `libm`'s, which give the same bits on every machine.

use smallvec::SmallVec;

use super::{Compiler, Function, Id, Instruction, Operator, Segment, Series};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Value, Variable};

/// A value as a function of chosen variables.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Each fills the next slot, after the inputs.
    instructions: Vec<Instruction>,
    result: Id,
}

impl Compiled {
    /// Compiles `value` as it stands. All its symbols must be among `inputs`.
    pub fn new(value: &Value, inputs: &[Variable]) -> Result<Self> {
        Self::by(inputs, &Assumptions::default(), |own| {
            own.as_it_stands(value)
        })
    }

    /// Compiles a function of one variable so that it keeps its digits on `segment`, where
    /// `assumptions` hold.
    pub fn on(segment: Segment, value: &Value, assumptions: &Assumptions) -> Result<Self> {
        Self::by(
            std::slice::from_ref(&segment.variable),
            assumptions,
            |own| own.piecewise(&[(segment.clone(), value)], |_, _, branch| branch),
        )
    }

    fn by(
        inputs: &[Variable],
        assumptions: &Assumptions,
        compile: impl FnOnce(&mut Compiler) -> Result<Id>,
    ) -> Result<Self> {
        let mut compiler = Compiler::new(assumptions, None).hasty();
        for input in inputs {
            compiler.symbol(input)?;
        }
        let result = compile(&mut compiler)?;
        let instructions = compiler.program.instructions.split_off(inputs.len());
        for instruction in &instructions {
            if let Instruction::Input(symbol) = instruction {
                return Err(AlgebraError::without_number(&Value::from(symbol)));
            }
        }
        Ok(Self {
            instructions,
            result,
        })
    }

    /// The value at `point`, which has a number for each input. A step is 1 at its jump.
    pub fn at(&self, point: &[f64]) -> f64 {
        let mut slots: SmallVec<[f64; 64]> = point.into();
        for instruction in &self.instructions {
            let next = run(instruction, |id| slots[id.0]);
            slots.push(next);
        }
        slots[self.result.0]
    }
}

/// A branch of a choice that is not taken may hold anything.
pub(super) fn run(instruction: &Instruction, of: impl Fn(&Id) -> f64) -> f64 {
    match instruction {
        Instruction::Constant(bits) => f64::from_bits(*bits),
        Instruction::Input(_) => unreachable!("the inputs fill the first slots"),
        Instruction::Negate(only) => -of(only),
        Instruction::Binary(operator, left, right) => match operator {
            Operator::Add => of(left) + of(right),
            Operator::Subtract => of(left) - of(right),
            Operator::Multiply => of(left) * of(right),
            Operator::Divide => of(left) / of(right),
            Operator::Minimum => of(left).min(of(right)),
            Operator::Maximum => of(left).max(of(right)),
        },
        Instruction::Call(function, only) => match function {
            Function::Sqrt => of(only).sqrt(),
            Function::Ln => libm::log(of(only)),
            Function::Exp => libm::exp(of(only)),
            Function::Sin => libm::sin(of(only)),
            Function::Cos => libm::cos(of(only)),
            Function::Atan => libm::atan(of(only)),
        },
        Instruction::Power(base, exponent) => libm::pow(of(base), of(exponent)),
        Instruction::Gate(condition, open) if of(condition) >= 0.0 => of(open),
        Instruction::Gate(..) => 0.0,
        Instruction::Choice(tests, branches) => {
            let taken = tests
                .iter()
                .position(|[lesser, greater]| of(lesser) < of(greater));
            of(&branches[taken.unwrap_or(tests.len())])
        }
        Instruction::Tail(series, terms, arguments) => tail(
            *series,
            *terms,
            of(&arguments[0]),
            arguments.get(1).map_or(0.0, &of),
        ),
        Instruction::Special(function, arguments) => {
            let arguments: Vec<f64> = arguments.iter().map(of).collect();
            function.0.estimate(&arguments).unwrap_or(f64::NAN)
        }
    }
}

/// Sums the series where it converges fast, and elsewhere takes its first terms from the function.
fn tail(series: Series, terms: u8, u: f64, exponent: f64) -> f64 {
    /// Where they are summed, these reach the last digit.
    const SUMMED: u8 = 40;
    let z = (u - 1.0) / (u + 1.0);
    let y = match series {
        Series::Logarithm | Series::Root => z * z,
        Series::Arctangent => u * u / (1.0 + u * u),
        Series::Exponential | Series::Binomial => u,
        Series::Sine | Series::Cosine => -u * u,
    };
    let ratio = |n: u8| {
        let (above, below) = series.ratio(n.into());
        y * (above as f64 + exponent) / below as f64
    };
    let whole = match series {
        Series::Logarithm if 3.0 * y > 1.0 => libm::log(u) / (2.0 * z),
        Series::Arctangent if 3.0 * y > 1.0 => libm::atan(u) * u / y,
        Series::Root if 3.0 * y > 1.0 => 2.0 / (1.0 + 2.0 * u.sqrt() / (u + 1.0)),
        Series::Exponential if u.abs() >= 3.0 => libm::expm1(u) / u,
        Series::Sine if u.abs() >= 3.0 => libm::sin(u) / u,
        Series::Cosine if u.abs() >= 3.0 => 2.0 * (1.0 - libm::cos(u)) / (u * u),
        _ => {
            return (terms..terms + SUMMED)
                .rev()
                .fold(1.0, |tail, n| 1.0 + ratio(n) * tail);
        }
    };
    (0..terms).fold(whole, |tail, n| (tail - 1.0) / ratio(n))
}
