//! The figures of a beam that a train crosses: the train on it, and the envelopes.

use super::beam::View;
use super::bounds::Bounds;
use super::diagrams::{Diagrams, Piece};
use super::ordinates::Ordinates;
use super::spots::{Place, Spot, spots};
use super::{Scene, X};
use crate::algebra::extremes::{Extremum, Found, Goal, Objective, SignOracle};
use crate::algebra::program::Compiled;
use crate::algebra::value::{Side, Value};
use crate::budget;
use crate::document::figure::{Curve, Figures, Mark, Plot, Point, Role, extent, largest, shares};
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::model::beam::{Beam, Train};
use crate::model::{Field, Loading};
use crate::notation::formula::Formula;
use crate::questions::Answers;

/// An influence line is taken as straight over this many parts of each segment.
const PARTS_OF_A_SEGMENT: usize = 24;
/// The train is tried at this many even steps, beside those that put a force at a corner.
const STEPS: usize = 300;
/// The share of the length that keeps a force to one side of a jump.
const NUDGE: f64 = 1e-7;

/// A label that takes more steps of algebra, or more terms in its proofs, is left out.
const STEPS_FOR_A_LABEL: u64 = 3_000_000;
const TERMS_FOR_A_LABEL: usize = 1_500;
const MOST_MARKS: usize = 14;

/// The envelopes are over `loadings` too.
pub fn figures(
    answers: &Answers<'_>,
    solution: &Solution<'_>,
    loadings: &[Option<Loading>],
) -> Option<Figures> {
    let (problem, whole) = (answers.context.problem, solution.beam);
    let trains: Vec<&Train> = problem
        .trains
        .iter()
        .filter(|own| own.crosses(whole))
        .collect();
    let resting = whole.without(&problem.trains);
    let with = |train: &Train, places: &[(usize, Value)]| {
        let mut beam = resting.clone();
        beam.loads.extend(train.standing(whole, places));
        beam
    };
    // The proportions are chosen with the train on the beam, and the curves are cut without it.
    let (first, middle) = (*trains.first()?, whole.length() * Value::fraction(1, 2));
    let from = |lead: Value| {
        Vec::from_iter(
            first
                .sweep
                .offsets
                .iter()
                .map(|own| &lead - own)
                .enumerate(),
        )
    };
    let mut places = from(first.sweep.offsets.last()? * Value::fraction(1, 2) + &middle);
    let centred = with(first, &places);
    let mut view = View::new(answers, &centred)?;
    let markers = problem.trains.iter().flat_map(|own| &own.sweep.markers);
    let numbers = markers.fold(view.scene.numbers.clone(), |all, own| {
        all.with(own, Value::zero())
    });
    view.scene = Scene::new(answers, numbers);
    view.draw(&resting)?;
    if view.scene.numbers.of(&places[places.len() - 1].1)? < 0.0 {
        places = from(whole.length() * Value::fraction(9, 10));
        places.retain(|(_, at)| view.scene.numbers.of(at).is_some_and(|own| own >= 0.0));
    }

    view.sketch = view.scene.beam_sketch(&with(first, &places), view.last)?;
    let mut structure = view.structure();
    let axles = view.scene.stations(places.iter().map(|(_, at)| at))?;
    if let Some(sketch) = structure
        .sketch
        .as_mut()
        .filter(|own| axles.len() > 1 && !own.is_cut_short)
    {
        sketch.dimensions[0].retain(|own| !own.is_overall);
        let spacings = axles
            .array_windows()
            .map(|[one, next]| view.scene.dimension(one, next, true));
        sketch.dimensions[0].extend(spacings);
    }
    structure.caption.push(
        match (trains.len(), places.len() == first.sweep.weights.len()) {
            (1, true) if places.len() == 1 => " The moving force is drawn at one of its positions.",
            (1, true) => " The train is drawn at one of its positions, heading right.",
            (1, false) => " The front of the train is drawn, heading right.",
            _ => " Only the first train is drawn, heading right.",
        },
    );

    let envelopes = (loadings.len() > 1 || view.scene.asked().forces)
        .then(|| envelopes(&view, solution, loadings))
        .flatten();
    let diagram = envelopes.and_then(
        |Envelopes {
             plots,
             mut subject,
             ordinates,
             worst,
         }| {
            let standing = match worst {
                Some((train, places)) => {
                    subject.push(" The train stands where it gives the moment of greatest size.");
                    with(train, &places)
                }
                None => resting.clone(),
            };
            let mut figure = view.chart(plots, X, &view.stations, ordinates.finish(subject));
            figure.sketch = Some(view.scene.beam_sketch(&standing, view.last)?.unlabelled());
            Some(figure)
        },
    );
    Some(Figures {
        structure: Some(structure),
        diagrams: Vec::from_iter(diagram),
    })
}

struct Envelopes<'a> {
    plots: Vec<Plot>,
    subject: Prose,
    ordinates: Ordinates<'a>,
    /// The train and its forces' places for the largest moment that has a label.
    worst: Option<(&'a Train, Vec<(usize, Value)>)>,
}

fn envelopes<'a>(
    view: &'a View<'a>,
    solution: &Solution<'_>,
    loadings: &[Option<Loading>],
) -> Option<Envelopes<'a>> {
    let (scene, problem) = (&view.scene, view.scene.answers.context.problem);
    let bounds = loadings.iter().map(|own| Bounds::new(scene, &[*own]));
    let bounds: Vec<Bounds<'_>> = bounds.collect::<Option<_>>()?;
    let open = problem
        .multipliers()
        .chain(problem.trains.iter().flat_map(|own| &own.sweep.markers));
    let open = Scene::new(
        scene.answers,
        scene.numbers.clone().without(&Vec::from_iter(open)),
    );
    let solved = Diagrams::of_beam(&open, solution, view.last)?;
    let (mut plots, mut ordinates, mut worst) = (Vec::new(), Ordinates::new(scene), None);
    for field in [Field::Shear, Field::Moment] {
        let loaded = scene.pieces(X, &view.intervals, |inside| {
            solved.formula(0, field, inside)
        })?;
        let each = loadings.iter().zip(&bounds).map(|(loading, own)| {
            let mut sides = own.of(&loaded)?.map(|own| own.pieces);
            add_trains(scene, solution.beam, *loading, &mut sides)?;
            Some(sides)
        });
        let each: Vec<[Vec<Piece>; 2]> = each.collect::<Option<_>>()?;
        let size = largest(
            each.iter()
                .flatten()
                .flatten()
                .flat_map(|own| &own.points)
                .map(|own| own.y),
        );
        let (mut curves, mut marks, mut largest_so_far) = (Vec::new(), Vec::new(), 0.0);
        for (side, sense) in [1.0, -1.0].into_iter().enumerate() {
            let governing = |piece: usize, point: usize| {
                let height = |own: &&[Vec<Piece>; 2]| sense * own[side][piece].points[point].y;
                let best = each
                    .iter()
                    .max_by(|one, other| height(one).total_cmp(&height(other)));
                &best.unwrap_or(&each[0])[side][piece]
            };
            let mut pieces = each[0][side].clone();
            for (number, piece) in pieces.iter_mut().enumerate() {
                for (index, point) in piece.points.iter_mut().enumerate() {
                    *point = governing(number, index).points[index];
                }
            }
            curves.push(Curve::new(Role::Diagram, Piece::joined(&pieces)));
            // Only the outer edge of the two curves is labelled.
            for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
                point.y = sense * (sense * point.y).max(0.0);
            }
            let mut spots = spots(&pieces, size * 1e-5);
            spots.sort_by(|one, other| other.at.y.abs().total_cmp(&one.at.y.abs()));
            for spot in spots.iter().take(MOST_MARKS) {
                let Some((train, found)) = exactly(scene, governing(spot.piece, spot.index), spot)
                else {
                    continue;
                };
                let peak = found.peak.as_ref()?;
                let x = peak
                    .at
                    .as_ref()
                    .map_or(Some(spot.at.x), |own| scene.numbers.of(own))?;
                let at = Point::new(x, scene.numbers.of(&found.value)?);
                let scale = scene.answers.context.scale(Some(field.into()), None);
                let labels = ordinates.short_labels(&found.value, &scale);
                let is_new = marks.iter().all(|own: &Mark| own.at != at);
                let toward = Point::new(spot.place.lean(), sense);
                marks.extend(
                    labels
                        .filter(|_| is_new)
                        .map(|labels| Mark { at, toward, labels }),
                );
                if field == Field::Moment && at.y.abs() > largest_so_far {
                    largest_so_far = at.y.abs();
                    worst = train.zip(peak.placement.as_ref()).map(|(train, own)| {
                        (
                            train,
                            own.stands
                                .iter()
                                .map(|own| (own.index, own.at.clone()))
                                .collect(),
                        )
                    });
                }
            }
        }
        plots.push(Plot::new(Formula::symbol(field.letter()), curves, marks));
    }
    let subject = prose![
        "Envelopes of the shear and the bending moment of the ",
        view.noun.clone(),
        ", ",
        scene.range_of_envelope(loadings),
        "."
    ];
    Some(Envelopes {
        plots,
        subject,
        ordinates,
        worst,
    })
}

/// Adds the most and the least that a train does under `loading` to the upper and the lower of
/// `sides`, and puts that loading into their formulas.
fn add_trains(
    scene: &Scene<'_>,
    beam: &Beam,
    loading: Option<Loading>,
    sides: &mut [Vec<Piece>; 2],
) -> Option<()> {
    let (problem, numbers) = (scene.answers.context.problem, &scene.numbers);
    let nodes: Vec<f64> = beam
        .nodes
        .iter()
        .map(|own| numbers.of(&own.position))
        .collect::<Option<_>>()?;
    let nudge = NUDGE * nodes.last()?;
    let [upper, lower] = sides;
    for (upper, lower) in upper.iter_mut().zip(lower) {
        let formula = upper
            .formula
            .substitute_all(&problem.cases.factors(loading), &scene.known)
            .ok()?;
        let mut trains = problem.trains.iter().filter(|own| own.bears_on(&formula));
        if let Some(Train { sweep, .. }) = trains.next() {
            trains.next().is_none().then_some(())?;
            let influence = numbers.put_into(&formula.partial_derivative(&sweep.markers[0]))?;
            let influence = Compiled::new(&influence, &[X.clone(), sweep.position.clone()]).ok()?;
            let forces = sweep.weights.iter().zip(&sweep.offsets);
            let forces =
                forces.map(|(weight, offset)| Some([numbers.of(weight)?, numbers.of(offset)?]));
            let forces: Vec<[f64; 2]> = forces.collect::<Option<_>>()?;
            let [from, to] = upper.ends.each_ref().map(|own| own.at);
            for (above, below) in upper.points.iter_mut().zip(&mut lower.points) {
                let x = above.x.max(from + 3.0 * nudge).min(to - 3.0 * nudge);
                let line = InfluenceLine::new(&nodes, x, nudge, |at| influence.at(&[x, at]));
                let [least, most] = line.extremes(&forces);
                (above.y, below.y) = (above.y + most, below.y + least);
            }
        }
        (upper.formula, lower.formula) = (formula.clone(), formula);
    }
    Some(())
}

/// Straight between its points, and zero beyond them.
struct InfluenceLine {
    points: Vec<Point>,
    /// The places at which it may jump or turn sharply, each from both sides.
    corners: [f64; 4],
}

impl InfluenceLine {
    /// That of the section `x` of a beam with these `nodes`.
    fn new(nodes: &[f64], x: f64, nudge: f64, ordinate: impl Fn(f64) -> f64) -> Self {
        let inside = nodes.array_windows().flat_map(|[from, to]| {
            shares(PARTS_OF_A_SEGMENT)
                .map(move |share| from + nudge + (to - from - 2.0 * nudge) * share)
        });
        let places = inside.chain([x - nudge / 2.0, x + nudge / 2.0]);
        let mut points: Vec<Point> = places.map(|at| Point::new(at, ordinate(at))).collect();
        points.retain(|own| own.y.is_finite());
        points.sort_by(|one, other| one.x.total_cmp(&other.x));
        let corners = [
            2.0 * nudge,
            x - nudge,
            x + nudge,
            nodes[nodes.len() - 1] - 2.0 * nudge,
        ];
        Self { points, corners }
    }

    fn at(&self, place: f64) -> f64 {
        let after = self.points.partition_point(|own| own.x <= place);
        match self.points.get(after.wrapping_sub(1)..=after) {
            Some([one, next]) => one.y + (next.y - one.y) * (place - one.x) / (next.x - one.x),
            _ => 0.0,
        }
    }

    /// The least and the most that `forces` add, each of which is a size and a distance behind the first.
    fn extremes(&self, forces: &[[f64; 2]]) -> [f64; 2] {
        let (length, train) = (self.corners[3], forces[forces.len() - 1][1]);
        let sums = [1.0, -1.0].into_iter().flat_map(|heading: f64| {
            let even = shares(STEPS)
                .map(move |share| share * (length + train) + (heading * train).min(0.0));
            let at_corners = (self.corners.iter()).flat_map(move |corner| {
                forces
                    .iter()
                    .map(move |[_, offset]| corner + heading * offset)
            });
            even.chain(at_corners).map(move |lead| {
                (forces
                    .iter()
                    .map(|[size, offset]| size * self.at(lead - heading * offset)))
                .sum::<f64>()
            })
        });
        extent(sums.chain([0.0]))
    }
}

/// The extreme that `spot` on `piece` stands for, and the train that has a part in it.
fn exactly<'a>(
    scene: &Scene<'a>,
    piece: &Piece,
    spot: &Spot,
) -> Option<(Option<&'a Train>, Found)> {
    let (problem, given) = (scene.answers.context.problem, &scene.answers.given);
    let put = |value: &Value| given.put_into(value).ok();
    let (mut value, ends) = (
        put(&piece.formula)?,
        [put(&piece.ends[0].position)?, put(&piece.ends[1].position)?],
    );
    let train = problem.trains.iter().find(|own| own.bears_on(&value));
    let mut sweep = match train {
        Some(own) => Some(
            own.sweep
                .mapped(|part| part.substitute_all(&given.numbers(), &scene.known))
                .ok()?,
        ),
        None => None,
    };
    let loads = value.symbols().into_iter().chain(
        sweep
            .iter()
            .flat_map(|own| own.values())
            .flat_map(Value::symbols),
    );
    let known = (loads.filter(|own| problem.has_symbol(own)))
        .fold(given.assumptions.clone(), |known, own| {
            known.with_positive(&own.into()).unwrap_or(known)
        });
    if let Place::End(side, _) = spot.place {
        let end = &ends[usize::from(side == Side::Right)];
        value = value.substitute(X, end, &known).ok()?;
        (sweep.iter_mut()).for_each(|own| own.ties.push((end.clone(), side)));
    }
    let [from, to] = ends;
    let objective = Objective {
        switches: problem.load_factors.values().cloned().collect(),
        value,
        others: Vec::new(),
        variable: X.clone(),
        lower: vec![from],
        upper: vec![to],
        sweep,
        inner: None,
    };
    let sense = if spot.at.y > 0.0 {
        Extremum::Greatest
    } else {
        Extremum::Least
    };
    let mut oracle = SignOracle::new(known, Vec::new(), TERMS_FOR_A_LABEL);
    let found = budget::within(STEPS_FOR_A_LABEL, || {
        objective.find(Goal::Extreme(sense), &mut oracle)
    });
    Some((train, found?.ok()?))
}
