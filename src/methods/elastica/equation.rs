//! The governing equation of the beam at hand, from statics on its deformed shape
//! (Fertis 2006, sections 1.6 and 1.7).

use super::{bending, introduce, of_slope, times};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::elastica::{Quantity, SmoothInterval, Solution, Supports};
use crate::methods::naming::{field_at, primed};
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::Field;
use crate::notation::formula::{Elementary, Formula};

const MOST_STRETCHES_SHOWN: usize = 5;

pub fn show(working: &mut Working, solution: &Solution, abscissa: &Value) -> Result<()> {
    working.step("The governing equation");
    let name = working.formula(abscissa).symbols().swap_remove(0);
    show_geometry(working, &name);
    let stretches = &solution.stretches()?.all;
    let statics = Statics {
        solution,
        stretches,
        reactions: reactions(working, solution)?,
        abscissa: name,
        along: working.symbol(&["s", "u"]),
    };
    working.say(prose![
        "The loads stay vertical, so their lever arms are differences of ",
        working.formula(abscissa),
        " and depend on the shape. Differentiating the moment takes them out of the equation."
    ]);
    for (index, stretch) in stretches.iter().enumerate().take(MOST_STRETCHES_SHOWN) {
        introduce(working, stretches, stretch);
        statics.show_stretch(working, index)?;
    }
    if stretches.len() > MOST_STRETCHES_SHOWN {
        working.say(format!(
            "It goes on so through all {} intervals.",
            stretches.len()
        ));
    }
    if solution.beam.is_tapered() {
        working.say(prose![
            "The stiffness goes with the length along the beam. So at a given ",
            working.formula(abscissa),
            " it too depends on the shape."
        ]);
    }
    show_conditions(working, solution, stretches.len() > 1)
}

fn show_geometry(working: &mut Working, abscissa: &Name) {
    let rate = |of: Formula, by: &Name, order| Formula::Derivative {
        of: Box::new(of),
        by: by.clone(),
        order,
    };
    let (x, y) = (Name::new("x"), primed(Field::Deflection, 0));
    working.say(prose![
        "The beam does not interval. The point at the length ",
        Formula::symbol("x"),
        " along it comes to lie the horizontal distance ",
        Formula::Symbol(abscissa.clone()),
        " from its left end, where the tangent has turned by ",
        primed(Field::Slope, 0),
        "."
    ]);
    working.show(
        rate(Formula::Symbol(abscissa.clone()), &x, 1)
            .equals(of_slope(Elementary::Cos))
            .into(),
    );
    working.show(
        rate(y.clone(), &x, 1)
            .equals(of_slope(Elementary::Sin))
            .into(),
    );
    let steepness = Formula::sum([Formula::integer(1), rate(y.clone(), abscissa, 1).pow(2)]);
    let exponent = Formula::integer(3).over(Formula::integer(2));
    let curvature =
        rate(y, abscissa, 2).over(Formula::Power(Box::new(steepness), Box::new(exponent)));
    let sign = (working.signs).convert(
        Field::Slope,
        working.signs.convert(Field::Moment, -Value::one()),
    );
    let law = times(
        working,
        &sign,
        primed(Field::Moment, 0).over(Formula::symbol("EI")),
    );
    let law = Equation::from(primed(Field::Slope, 1).equals(curvature).equals(law));
    working.show(law.remarked("the exact curvature"));
}

/// The upward force at each support of a span. The first is an unknown, unless symmetry gives it.
fn reactions(working: &mut Working, solution: &Solution) -> Result<Vec<Action>> {
    let Supports::Simple { left, right, .. } = solution.supports else {
        return Ok(Vec::new());
    };
    let mut first = solution.reaction(left)?;
    if solution.level_point().is_none() {
        let name = format!("R_{}", solution.beam.subscript(left));
        first = working.unknown(&[&name], first).into();
    }
    let upward = |node: usize, size: Value| Action::Force {
        size: -size,
        at: solution.beam.nodes[node].position.clone(),
    };
    Ok(vec![
        upward(left, first.clone()),
        upward(right, &solution.total_force - first),
    ])
}

struct Statics<'a> {
    solution: &'a Solution,
    stretches: &'a [SmoothInterval],
    reactions: Vec<Action>,
    abscissa: Name,
    /// The variable of integration.
    along: Variable,
}

/// What the loads on one side of a section do to it.
#[derive(Default)]
struct FreeBody {
    /// The terms of its moment, in the report's sign.
    moment: Vec<Formula>,
    /// Those of its downward load.
    load: Vec<Value>,
}

impl Statics<'_> {
    fn show_stretch(&self, working: &mut Working, index: usize) -> Result<()> {
        let (stretch, signs) = (&self.stretches[index], working.signs);
        let side = match self.solution.supports.nodes().len() == stretch.supports {
            true => Side::Right,
            false => Side::Left,
        };
        let body = self.free_body(working, index, side)?;
        let remark = match side {
            Side::Left => "from the part to the left",
            Side::Right => "from the part to the right",
        };
        let moment = Formula::function(Field::Moment.letter(), [Formula::symbol("x")]);
        working.show(Equation::from(moment.equals(Formula::sum(body.moment))).remarked(remark));

        let load: Value = body.load.into_iter().sum();
        let factor = if side == Side::Left { load } else { -load };
        self.check(working, stretch, &factor)?;
        let driving = times(
            working,
            &signs.convert(Field::Slope, factor),
            of_slope(Elementary::Cos),
        );
        let left = bending(working, stretch, &Name::new(Field::Slope.letter()));
        working.show(left.equals(driving).into());
        Ok(())
    }

    /// That (EI θ′)′ = `factor` cos θ holds for the solution.
    fn check(&self, working: &Working, stretch: &SmoothInterval, factor: &Value) -> Result<()> {
        let known: &Assumptions = &stretch.inside;
        let slope = self
            .solution
            .quantity(Quantity::Slope, &Value::coordinate())?
            .settled(known)?;
        let curvature = calculus::derivative(&slope, X)?.settled(known)?;
        let left =
            calculus::derivative(&(curvature * &stretch.section.flexural), X)?.settled(known)?;
        working.check_where(known, &left, &(factor * functions::cos(&slope, known)?))
    }

    fn free_body(&self, working: &Working, index: usize, side: Side) -> Result<FreeBody> {
        let (stretch, x) = (&self.stretches[index], Value::coordinate());
        let is_left = |at: &Value| self.stretches[..=index].iter().any(|own| own.from == *at);
        let is_in = |at: &Value| is_left(at) == (side == Side::Left);
        let hogging = |size: &Value| working.signs.convert(Field::Moment, -size);
        let mut body = FreeBody::default();
        let loads = self.solution.beam.loads.iter().map(|load| &load.action);
        for action in self.reactions.iter().chain(loads) {
            match action {
                Action::Force { size, at } if is_in(at) => {
                    body.moment.push(times(
                        working,
                        &hogging(size),
                        self.lever(working, at, side),
                    ));
                    body.load.push(size.clone());
                }
                Action::Couple { size, at } if is_in(at) => {
                    let size = if side == Side::Left {
                        -size
                    } else {
                        size.clone()
                    };
                    body.moment.push(working.formula(&hogging(&size)));
                }
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } if is_in(from) || is_in(to) => {
                    let [from, to] = [from, to].map(|end| if is_in(end) { end } else { &x });
                    let s = Value::from(&self.along);
                    let there = intensity.substitute(X, &s, &working.assumptions)?;
                    let integral = Formula::Integral {
                        integrand: Box::new(times(working, &there, self.lever(working, &s, side))),
                        by: working.formula(&s).symbols().swap_remove(0),
                        from: Box::new(working.formula(from)),
                        to: Box::new(working.formula(to)),
                    };
                    body.moment
                        .push(times(working, &hogging(&Value::one()), integral));
                    body.load
                        .push(calculus::integral(intensity, X, from, to, &stretch.inside)?);
                }
                _ => {}
            }
        }
        Ok(body)
    }

    /// The horizontal distance between the section and the point `at`, which is on that `side` of it.
    fn lever(&self, working: &Working, at: &Value, side: Side) -> Formula {
        let abscissa =
            |at: &Value| Formula::function(self.abscissa.as_str(), [working.formula(at)]);
        let section = abscissa(&Value::coordinate());
        match side {
            Side::Left if at.is_zero() => section,
            Side::Left => Formula::sum([section, abscissa(at).negated()]),
            Side::Right => Formula::sum([abscissa(at), section.negated()]),
        }
    }
}

fn show_conditions(working: &mut Working, solution: &Solution, is_broken: bool) -> Result<()> {
    let beam = &solution.beam;
    let held = solution.supports.nodes();
    let mut demanded = Vec::from_iter(held.iter().map(|&node| (Field::Deflection, node)));
    let clamp = matches!(solution.supports, Supports::Clamp(_)).then_some(held[0]);
    demanded.extend(clamp.map(|node| (Field::Slope, node)));
    let loose = [0, beam.last_node()]
        .into_iter()
        .filter(|end| Some(*end) != clamp);
    demanded.extend(loose.map(|end| (Field::Moment, end)));
    let mut conditions = Vec::new();
    for (field, node) in demanded {
        let position = &beam.nodes[node].position;
        let couples = beam.loads.iter().filter_map(|load| match &load.action {
            Action::Couple { size, at } if field == Field::Moment && at == position => {
                Some(if node == 0 { size.clone() } else { -size })
            }
            _ => None,
        });
        let value: Value = couples.sum();
        working.check(
            &value,
            &solution.at(field, position, &working.assumptions)?.right,
        )?;
        let value = working.formula(&working.signs.convert(field, value));
        conditions.push(field_at(working, field, position, None).equals(value));
    }
    let mut said = prose!["The conditions are ", Prose::list(conditions), "."];
    if is_broken {
        said.push(" From one interval to the next, the deflection and the slope are continuous.");
    }
    working.say(said);
    Ok(())
}
