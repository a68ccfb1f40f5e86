//! The class of one problem, and its test.

use std::cell::Cell;

use heck::ToSnakeCase;

use crate::algebra::program::{Id, Instruction, Operator};
use crate::algebra::value::Variable;
use crate::emit::code::block::{Binding, Block, Expression};
use crate::emit::code::docs::{Doc, Docs, Markup};
use crate::emit::code::infix::{Dialect, Listing, join, quoted};
use crate::emit::code::names::{Named, Namespace, name_of};
use crate::emit::code::routine::{self, CompiledProblem, Routine, Test};
use crate::emit::code::samples::{self, Point};
use crate::emit::outline;

/// Arrays are worked out whole, also where a branch or a bracket then leaves them out.
const QUIET: &str = "@np.errstate(all=\"ignore\")";

/// A compiled problem, with a name for everything in it.
pub struct Class<'a> {
    problem: &'a CompiledProblem<'a>,
    name: String,
    fields: Named,
    /// A method has the fields as locals, under their own names.
    locals: Namespace,
    /// One for each routine.
    methods: Vec<String>,
    check: String,
}

impl<'a> Class<'a> {
    pub fn new(problem: &'a CompiledProblem<'a>, globals: &mut Namespace) -> Self {
        let mut members = super::namespace();
        Self {
            problem,
            name: globals.claim_type(&problem.derivation.name),
            fields: members.claim_symbols(problem.fields()),
            locals: members.clone(),
            methods: members.claim_all(problem.result_names()),
            check: members.claim("check"),
        }
    }

    fn docs(&self) -> Docs<'a> {
        Docs {
            problem: self.problem,
            markup: Markup::Plain,
            container: "class",
            check: format!("`{}`", self.check),
        }
    }

    pub fn define(&self, listing: &mut Listing) {
        listing.line("\n\n@dataclass(frozen=True, kw_only=True)");
        listing.line(format!("class {}:", self.name));
        listing.indented(|listing| {
            docstring(self.docs().of_problem(), listing);
            if !self.fields.is_empty() {
                listing.line("");
            }
            let parameters = self.problem.derivation.parameters.iter();
            for (parameter, (_, field)) in parameters.zip(&self.fields) {
                listing.line(format!("{field}: ArrayLike"));
                docstring(self.docs().of_field(parameter), listing);
            }
            for (routine, name) in self.problem.routines.iter().zip(&self.methods) {
                listing.line("");
                self.method(routine, name, listing);
            }
            listing.line("");
            self.check(listing);
        });
    }

    fn method(&self, routine: &Routine, name: &str, listing: &mut Listing) {
        let (program, results) = (&self.problem.program, routine.body.roots());
        let mut locals = self.locals.clone();
        let arguments = locals.claim_symbols(routine.arguments.clone());
        let inputs = program.inputs_of(results.clone());
        let fields = self.fields.iter().filter(|(own, _)| inputs.contains(own));
        let is_call = |id| match program[id] {
            Instruction::Binary(operator, ..) => {
                matches!(operator, Operator::Minimum | Operator::Maximum)
            }
            ref other => matches!(other, Instruction::Call(..) | Instruction::Power(..)),
        };
        let body = Body {
            calls_numpy: program.needed_by(results.clone()).into_iter().any(is_call),
            ..Body::new(fields.cloned().collect(), arguments)
        };
        let parameters = (body.arguments.iter()).map(|(_, name)| format!("{name}: ArrayLike"));
        let parameters: Vec<_> = ["self".to_owned()].into_iter().chain(parameters).collect();
        let end = match routine.body {
            routine::Body::Number(_) => ") -> Real:",
            routine::Body::Array(_) => ") -> Floats:",
        };
        if self.discards_values(&results) {
            listing.line(QUIET);
        }
        listing.list(&format!("def {name}("), &parameters, end);
        listing.indented(|listing| {
            docstring(self.docs().of_routine(routine), listing);
            body.convert(listing);
            let block = Block::of(self.problem, &results, locals);
            match &routine.body {
                routine::Body::Number(_) => body.returning(&block, listing),
                routine::Body::Array(array) => {
                    body.statements(&block, listing);
                    let cells = block.results.iter().map(|cell| body.whole(cell));
                    let shape = format!("{:?}", array.shape);
                    let all: Vec<_> = [shape].into_iter().chain(cells).collect();
                    listing.list("return _table(", &all, ")");
                }
            }
        });
    }

    fn discards_values(&self, results: &[Id]) -> bool {
        use Instruction::{Binary, Call, Constant, Input, Negate, Power};
        let program = &self.problem.program;
        let mut needed = program.needed_by(results.iter().copied()).into_iter();
        needed.any(|id| match program[id] {
            Binary(operator, ..) => matches!(operator, Operator::Minimum | Operator::Maximum),
            Constant(_) | Input(_) | Negate(_) | Call(..) | Power(..) => false,
            _ => true,
        })
    }

    fn check(&self, listing: &mut Listing) {
        let outcome = "Raises `ValueError` with the first that does not hold.";
        let body = Body::new(self.fields.clone(), Named::new());
        let block = Block::of(self.problem, &self.problem.sides(), self.locals.clone());
        listing.line(QUIET);
        listing.line(format!("def {}(self) -> None:", self.check));
        listing.indented(|listing| {
            docstring(self.docs().of_check(&[outcome]), listing);
            body.convert(listing);
            body.statements(&block, listing);
            let wholes = (self.fields.iter()).filter(|(own, _)| matches!(own, Variable::Whole(_)));
            let wholes = wholes.map(|(symbol, field)| {
                let text = format!("{} is a whole number", outline::symbol(symbol));
                (format!("{field} % 1.0 == 0.0"), text)
            });
            let tests = self.problem.tests().into_iter().map(|(test, text)| {
                let holds = match test {
                    Test::Finite(symbol) => format!("np.isfinite({})", body.input(symbol)),
                    Test::Order(index, may_be_equal) => {
                        body.comparison(&block.results[2 * index..], may_be_equal)
                    }
                    Test::HasValue(index) => {
                        let start =
                            join(self.problem.routines[index].arguments.iter().map(|_| "0.0"));
                        format!("np.isfinite(self.{}({start}))", self.methods[index])
                    }
                };
                (holds, text)
            });
            for (holds, text) in wholes.chain(tests) {
                listing.list("_require(", &[holds, quoted(&text)], ")");
            }
        });
    }

    /// A function that pytest finds. There is none if no numbers are found that meet the assumptions.
    pub fn test(&self, globals: &mut Namespace, listing: &mut Listing) {
        let derivation = self.problem.derivation;
        let Some(fields) = samples::fields(derivation) else {
            return;
        };
        let name = globals.claim(&format!("test_{}", self.name.to_snake_case()));
        listing.line(format!("\n\ndef {name}() -> None:"));
        listing.indented(|listing| {
            listing.line(r#""""The expected values come from exact arithmetic.""""#);
            listing.list(
                &format!("sample = {}(", self.name),
                &self.keywords(&fields),
                ")",
            );
            listing.line(format!("sample.{}()", self.check));
            for (routine, method) in self.problem.routines.iter().zip(&self.methods) {
                let samples = samples::of(routine, &fields, derivation);
                let tolerance = Body::number(samples::tolerance(&samples).unwrap_or_default());
                for sample in samples {
                    let receiver = match sample.departs_from(&fields) {
                        true => format!("{}({})", self.name, join(self.keywords(&sample.point))),
                        false => "sample".to_owned(),
                    };
                    let arguments = routine
                        .arguments
                        .iter()
                        .map(|own| Body::number_at(own, &sample.point));
                    let mut call = format!("{receiver}.{method}({})", join(arguments));
                    if sample.cell.is_some() {
                        call += &format!("{:?}", sample.indices(routine));
                    }
                    let all = [call, Body::number(sample.exact), tolerance.clone()];
                    listing.list("_assert_near(", &all, ")");
                }
            }
        });
    }

    fn keywords(&self, point: &Point) -> Vec<String> {
        let fields = self.fields.iter();
        fields
            .map(|(symbol, field)| format!("{field}={}", Body::number_at(symbol, point)))
            .collect()
    }
}

fn docstring(doc: Doc, listing: &mut Listing) {
    let escaped = |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"");
    let lines: Vec<String> = doc.lines.iter().map(escaped).collect();
    match &lines[..] {
        [] => {}
        [only] => listing.line(format!("\"\"\"{only}\"\"\"")),
        [first, rest @ ..] => {
            listing.line(format!("\"\"\"{first}"));
            rest.iter().for_each(|line| listing.line(line));
            listing.line("\"\"\"");
        }
    }
}

/// Prints the statements of one method.
pub struct Body {
    /// Those that it reads.
    fields: Named,
    arguments: Named,
    /// The stubs of NumPy's functions may give `Any`, so what comes of them needs its type stated.
    calls_numpy: bool,
    /// How many functions it has defined for the branches of its choices.
    cases: Cell<usize>,
}

impl Body {
    fn new(fields: Named, arguments: Named) -> Self {
        Self {
            fields,
            arguments,
            calls_numpy: false,
            cases: Cell::new(0),
        }
    }

    /// Makes a local of each input.
    fn convert(&self, listing: &mut Listing) {
        const IN_A_LINE: usize = 5;
        let fields = self
            .fields
            .iter()
            .map(|(_, name)| (name, format!("self.{name}")));
        let arguments = self.arguments.iter().map(|(_, name)| (name, name.clone()));
        for line in Vec::from_iter(fields.chain(arguments)).chunks(IN_A_LINE) {
            let values = join(line.iter().map(|(_, value)| value));
            listing.line(match line {
                [(only, _)] => format!("({only},) = _floats({values})"),
                _ => format!(
                    "{} = _floats({values})",
                    join(line.iter().map(|(name, _)| *name))
                ),
            });
        }
    }

    fn statements(&self, block: &Block, listing: &mut Listing) {
        for (name, value) in &block.statements {
            self.statement(&format!("{name} = "), value, listing);
        }
    }

    fn returning(&self, block: &Block, listing: &mut Listing) {
        self.statements(block, listing);
        let result = &block.results[0];
        let is_plain = matches!(result, Expression::Choice(..)) || !self.calls_numpy;
        if is_plain {
            return self.statement("return ", result, listing);
        }
        self.statement("_result: Real = ", result, listing);
        listing.line("return _result");
    }

    fn statement(&self, start: &str, value: &Expression, listing: &mut Listing) {
        let Expression::Choice(tests, branches) = value else {
            return listing.line(format!("{start}{}", self.whole(value)));
        };
        let tests = join(tests.iter().map(|sides| self.comparison(sides, false)));
        let mut arguments = vec![format!("[{tests}]")];
        arguments.extend(branches.iter().map(|branch| self.case(branch, listing)));
        listing.list(&format!("{start}_choose("), &arguments, ")");
    }

    /// A function for the branch, which is defined first if it takes more than an expression.
    fn case(&self, branch: &Block, listing: &mut Listing) -> String {
        if branch.statements.is_empty() && !matches!(branch.results[0], Expression::Choice(..)) {
            return format!("lambda: {}", self.whole(&branch.results[0]));
        }
        self.cases.update(|count| count + 1);
        let name = format!("_case_{}", self.cases.get());
        if !listing.text.ends_with("\n\n") && !listing.text.ends_with(":\n") {
            listing.line("");
        }
        listing.line(format!("def {name}() -> Real:"));
        listing.indented(|listing| self.returning(branch, listing));
        listing.line("");
        name
    }
}

impl Dialect for Body {
    const LIBRARY: &str = "np.";
    const PRIVATE: &str = "_";
    const POWER: &str = "power";
    const ARCTANGENT: &str = "arctan";
    const INFINITY: &str = "np.inf";
    const NOT_A_NUMBER: &str = "np.nan";

    fn input(&self, symbol: &Variable) -> String {
        let name = name_of(symbol, &self.fields).or(name_of(symbol, &self.arguments));
        name.expect("an input is a field or an argument").clone()
    }

    fn gate(&self, condition: &Expression, open: &Expression) -> (String, Binding) {
        let text = format!("_gate({}, {})", self.whole(condition), self.whole(open));
        (text, Binding::Closed)
    }
}
