//! The reactions and the moment by statics, in terms of the redundants that statics leaves open.

use super::does_not_apply;
use super::notation::{at_position, place};
use super::series::Condition;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::formula::Formula;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::mechanics::beam::{Solution, resultant};
use crate::mechanics::working::{Cited, Prose, Working, prose};
use crate::model::beam::{Action, Beam, Restraint};
use crate::model::{Field, Method};

const X: &Variable = &Variable::Coordinate;

/// The conditions on the redundants are dense, so a method that uses them takes no more than this.
const MOST_REDUNDANTS: usize = 6;

/// The determinate beam that is left when the redundants are taken as loads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primary {
    /// Held by the forces at its outermost supports.
    Simple,
    /// Held by its first fixed support, if it has one.
    Cantilever,
}

pub struct Reaction {
    pub node: usize,
    /// The deflection, for an upward force, or the slope, for a clockwise couple.
    pub holds: Field,
    /// In terms of the redundants.
    pub value: Value,
}

pub struct Statics<'a> {
    pub beam: &'a Beam,
    pub reactions: Vec<Reaction>,
    pub redundants: Vec<Variable>,
    /// Sagging, in Macaulay form, in terms of the redundants.
    pub moment: Value,
}

/// Each restraint's node, and the field that it holds.
fn restraints(beam: &Beam) -> impl Iterator<Item = (usize, Field)> {
    let each = beam
        .supports()
        .flat_map(|node| [(node, Field::Deflection), (node, Field::Slope)]);
    each.filter(|&(node, field)| !restraint(beam, node, field).is_free())
}

pub fn restraint(beam: &Beam, node: usize, field: Field) -> &Restraint {
    match field {
        Field::Slope => &beam.nodes[node].slope,
        _ => &beam.nodes[node].deflection,
    }
}

pub fn redundancy(beam: &Beam) -> usize {
    (restraints(beam).count()).saturating_sub(2 + beam.releases().count())
}

/// Refuses `method`, which works with redundants, for a beam that has too many.
pub fn applies(beam: &Beam, method: &Method) -> Result<()> {
    let count = redundancy(beam);
    if count <= MOST_REDUNDANTS {
        return Ok(());
    }
    let because = format!("the beam has {count} redundant reactions");
    Err(
        does_not_apply(method, &because, &Method::Maclaurin).note(format!(
            "each redundant enters every condition, so the method takes {MOST_REDUNDANTS} at most"
        )),
    )
}

impl<'a> Statics<'a> {
    /// Shows the equations of equilibrium and solves them.
    pub fn show(working: &mut Working, solution: &Solution<'a>, primary: Primary) -> Result<Self> {
        let beam = solution.beam;
        working.step("The reactions, by statics");
        let (mut symbols, mut reactions, mut introduced) = (Vec::new(), Vec::new(), Vec::new());
        for (node, holds) in restraints(beam) {
            let (letter, truth, what) = match holds {
                Field::Slope => ("M", solution.reaction_moment(node), "the couple "),
                _ => ("R", solution.reaction(node), "the force "),
            };
            let name = format!("{letter}_{}", beam.subscript(node));
            let symbol = working.unknown(&[&name, &format!("{name}r")], truth);
            let value = Value::from(&symbol);
            introduced.push(prose![
                what,
                working.formula(&value),
                " at ",
                place(working, beam, node)
            ]);
            reactions.push(Reaction { node, holds, value });
            symbols.push(symbol);
        }
        working.say(prose![
            "The supports supply ",
            Prose::list(introduced),
            ". Equilibrium demands:"
        ]);
        let moment = moment_of(beam, &reactions, &working.assumptions)?;
        let mut statics = Self {
            beam,
            reactions,
            redundants: Vec::new(),
            moment,
        };
        let equations = statics.show_equilibrium(working)?;

        statics.redundants = statics.left_open(&equations, &symbols, primary)?;
        if !statics.redundants.is_empty() {
            let names = statics
                .redundants
                .iter()
                .map(|r| working.formula(&r.into()));
            let role = if statics.redundants.len() == 1 {
                "the redundant"
            } else {
                "the redundants"
            };
            working.say(prose![
                "Statics cannot give them all. With ",
                Prose::list(names),
                " as ",
                role,
                ", it gives the others:"
            ]);
        }
        symbols.retain(|symbol| !statics.redundants.contains(symbol));
        let outright = symbols.iter().map(|symbol| {
            let zero = &equations
                .iter()
                .find(|equation| equation.zero.depends_on(symbol))?
                .zero;
            let value = zero
                .zero_in(symbol)
                .filter(|value| !symbols.iter().any(|s| value.depends_on(s)))?;
            (Value::from(symbol) - &value == *zero && statics.redundants.is_empty())
                .then_some(value)
        });
        // The equations of a cantilever are their own solution.
        let values = match outright.collect() {
            Some(values) => values,
            None => working.eliminate(&equations, &symbols)?,
        };
        let found: Vec<_> = symbols.into_iter().zip(values).collect();
        let values = statics
            .reactions
            .iter_mut()
            .map(|reaction| &mut reaction.value);
        for value in values.chain([&mut statics.moment]) {
            *value = value.substitute_all(&found, &working.assumptions)?;
        }
        statics.moment = functions::without_implied_steps(&statics.moment, &working.assumptions)?;
        working.check(
            &statics.moment,
            &solution.along(Field::Moment, &working.assumptions)?,
        )?;
        Ok(statics)
    }

    fn show_equilibrium(&self, working: &mut Working) -> Result<Vec<Cited>> {
        let (beam, known) = (self.beam, working.assumptions.clone());
        let fixed = beam
            .supports()
            .find(|&node| !beam.nodes[node].slope.is_free());
        let pivot = fixed.unwrap_or(self.reactions[0].node);
        let pivot_at = &beam.nodes[pivot].position;
        let [force, moment] = resultant(beam, &known)?;
        let (mut upward, mut counterclockwise) = (Value::zero(), Value::zero());
        for Reaction { node, holds, value } in &self.reactions {
            if *holds == Field::Slope {
                counterclockwise = counterclockwise - value;
            } else {
                upward = upward + value;
                counterclockwise =
                    counterclockwise + value * (&beam.nodes[*node].position - pivot_at);
            }
        }
        let moment = moment - &force * pivot_at;
        let mut demands = vec![
            (upward, force, prose!["vertical forces"]),
            (
                counterclockwise,
                moment,
                prose!["moments about ", place(working, beam, pivot)],
            ),
        ];
        for (node, released) in beam.releases() {
            let (action, words) = match released {
                Field::Slope => (self.moment.clone(), "no moment at "),
                _ => (calculus::derivative(&self.moment, X)?, "no shear at "),
            };
            let there = action.approach(X, &beam.nodes[node].position, Side::Left, &known)?;
            demands.push((
                there,
                Value::zero(),
                prose![words, place(working, beam, node)],
            ));
        }
        let show = |(mut left, mut right, remark): (Value, Value, Prose)| {
            if left.terms().iter().all(Value::leads_with_minus) {
                (left, right) = (-left, -right);
            }
            let citation = working.show_numbered(working.equation(&left, &right)?.remarked(remark));
            Ok(Cited {
                zero: left - right,
                citation,
            })
        };
        demands.into_iter().map(show).collect()
    }

    /// The `symbols` of the reactions that `equations` leave free, once they have given those that
    /// hold the primary beam.
    fn left_open(
        &self,
        equations: &[Cited],
        symbols: &[Variable],
        primary: Primary,
    ) -> Result<Vec<Variable>> {
        let nodes = &self.beam.nodes;
        let is_fixed =
            |node: &usize| !nodes[*node].slope.is_free() && !nodes[*node].deflection.is_free();
        let root = self
            .beam
            .supports()
            .find(is_fixed)
            .filter(|_| primary == Primary::Cantilever);
        let outermost = [self.beam.supports().next(), self.beam.supports().last()];
        let mut ranked: Vec<(&Reaction, &Variable)> = self.reactions.iter().zip(symbols).collect();
        ranked.sort_by_key(|(reaction, _)| {
            let node = Some(reaction.node);
            (
                node != root,
                reaction.holds == Field::Slope,
                !outermost.contains(&node),
            )
        });
        let order: Vec<Variable> = ranked
            .into_iter()
            .map(|(_, symbol)| symbol.clone())
            .collect();
        let forms = equations
            .iter()
            .filter_map(|equation| Form::of(&equation.zero, &order));
        let free = Echelon::new(forms, order.len())?.free_unknowns();
        let is_free = |symbol: &&Variable| free.iter().any(|&index| order[index] == **symbol);
        Ok(symbols.iter().filter(is_free).cloned().collect())
    }

    /// Every load and reaction, with a few words for it.
    pub fn actions(&self, working: &Working) -> Vec<(Prose, Action)> {
        let loads = self.beam.loads.iter().map(|load| {
            let words = match &load.action {
                Action::Force { at, .. } => prose!["force at ", at_position(working, at)],
                Action::Couple { at, .. } => prose!["couple at ", at_position(working, at)],
                Action::Distributed { from, to, .. } => {
                    prose![
                        "load from ",
                        working.formula(from),
                        " to ",
                        working.formula(to)
                    ]
                }
            };
            (words, load.action.clone())
        });
        let reactions = self.reactions.iter().map(|reaction| {
            let words = if reaction.holds == Field::Slope {
                "reaction moment at "
            } else {
                "reaction at "
            };
            (
                prose![words, place(working, self.beam, reaction.node)],
                reaction.action(self.beam),
            )
        });
        loads.chain(reactions).collect()
    }

    /// What the supports demand of an elastic line whose field at a position is `movement`.
    /// Demands that it meets whatever the unknowns are, are left out.
    pub fn conditions(
        &self,
        movement: impl Fn(Field, &Value) -> Result<Value>,
    ) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for Reaction { node, holds, value } in &self.reactions {
            let (demanded, reason) = match (restraint(self.beam, *node, *holds), holds) {
                (Restraint::Spring(k), Field::Slope) => (-value.over(k)?, "rotational spring at "),
                (Restraint::Spring(k), _) => (value.over(k)?, "spring at "),
                (Restraint::Held(imposed), Field::Slope) => (imposed.clone(), "slope held at "),
                (Restraint::Held(imposed), _) => (imposed.clone(), "support at "),
                (Restraint::Free, _) => continue,
            };
            let value = movement(*holds, &self.beam.nodes[*node].position)?;
            if value != demanded {
                conditions.push(Condition {
                    node: *node,
                    field: *holds,
                    value,
                    demanded,
                    reason,
                });
            }
        }
        Ok(conditions)
    }

    /// `M(x) = …`, in the report's signs.
    pub fn moment_equation(&self, working: &Working) -> Formula {
        let moment = working.signs.convert(Field::Moment, self.moment.clone());
        Formula::function("M", [Formula::symbol("x")]).equals(working.formula(&moment))
    }
}

impl Reaction {
    fn action(&self, beam: &Beam) -> Action {
        let at = beam.nodes[self.node].position.clone();
        match self.holds {
            Field::Slope => Action::Couple {
                size: self.value.clone(),
                at,
            },
            _ => Action::Force {
                size: -&self.value,
                at,
            },
        }
    }
}

/// The moment of all that acts to the left of `x`.
fn moment_of(beam: &Beam, reactions: &[Reaction], known: &Assumptions) -> Result<Value> {
    let loads = beam.loads.iter().map(|load| load.action.clone());
    let actions = loads.chain(reactions.iter().map(|reaction| reaction.action(beam)));
    actions.map(|action| moment_from(&action, known)).sum()
}

/// What `action` adds to the moment at `x`.
pub fn moment_from(action: &Action, known: &Assumptions) -> Result<Value> {
    let past = |at: &Value, power| functions::bracket(&(Value::coordinate() - at), power, known);
    Ok(match action {
        Action::Force { size, at } => -size * past(at, 1)?,
        Action::Couple { size, at } => size * past(at, 0)?,
        Action::Distributed {
            intensity,
            from,
            to,
        } => -integrated_twice(&(intensity * (past(from, 0)? - past(to, 0)?)), known)?,
    })
}

/// The function with that second derivative which starts level from zero at the left end.
pub fn integrated_twice(rate: &Value, known: &Assumptions) -> Result<Value> {
    let once =
        |rate: &Value| calculus::integral(rate, X, &Value::zero(), &Value::coordinate(), known);
    Ok(once(&once(rate)?)?)
}

/// An unknown for the field that jumps at each hinge and slider: its node, that field, and the
/// jump in the solver's signs. The symbols are added to `unknowns`.
pub fn release_unknowns(
    working: &mut Working,
    solution: &Solution<'_>,
    unknowns: &mut Vec<Variable>,
) -> Vec<(usize, Field, Value)> {
    let beam = solution.beam;
    let each = beam.releases().map(|(node, field)| {
        let letter = if field == Field::Slope {
            "phi"
        } else {
            "delta"
        };
        let name = format!("{letter}_{}", beam.subscript(node));
        let truth = solution.value(&solution.jump(node, field));
        (
            node,
            field,
            movement_unknown(working, &name, field, truth, unknowns),
        )
    });
    each.collect()
}

/// A new unknown deflection or slope, in the solver's signs. Its symbol has the report's.
pub fn movement_unknown(
    working: &mut Working,
    name: &str,
    field: Field,
    truth: Value,
    unknowns: &mut Vec<Variable>,
) -> Value {
    let symbol = working.unknown(&[name], working.signs.convert(field, truth));
    unknowns.push(symbol.clone());
    working.signs.convert(field, symbol.into())
}

/// A sentence that names the jump at each release, or nothing if there is none.
pub fn releases_in_words(working: &Working, beam: &Beam, jumps: &[(usize, Field, Value)]) -> Prose {
    let each = jumps.iter().map(|(node, field, jump)| {
        let symbol = working.formula(&jump.primitive());
        prose![
            "the ",
            field.name(),
            " gains ",
            symbol,
            " at ",
            place(working, beam, *node)
        ]
    });
    match jumps.is_empty() {
        true => Prose::default(),
        false => prose![" Going to the right, ", Prose::list(each), "."],
    }
}
