//! Points of the shear, moment and deflection curves, filled in between exact end values.
//!
//! Integrating in floats costs the same however large the exact formulas are, and needs none of them.

use super::{Scene, Station, X, is_same_place};
use crate::algebra::float::Compiled;
use crate::algebra::value::Value;
use crate::derivation::figure::{Point, largest};
use crate::model::Field;
use crate::model::beam::{Action, Beam};

const STEPS: usize = 48;

/// A smaller share of the largest value is rounding error.
const NOISE: f64 = 1e-9;

/// The part of a beam between two stations, on which all is smooth.
pub struct Stretch {
    pub ends: [Station; 2],
    pub samples: Vec<Sample>,
}

/// In the solvers' signs.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub x: f64,
    pub shear: f64,
    pub moment: f64,
    pub rigidity: f64,
    pub deflection: f64,
}

/// A beam in floats.
pub struct Profile {
    /// Where each starts, and its function.
    rigidities: Vec<(f64, Compiled)>,
    /// Each position, and what the shear and the moment gain there.
    jumps: Vec<(f64, [f64; 2])>,
    intensities: Vec<([f64; 2], Compiled)>,
}

/// The positions of the nodes of `beam` up to `last`, and of all its loads.
pub fn positions(beam: &Beam, last: usize) -> impl Iterator<Item = &Value> {
    let of_loads = beam.loads.iter().flat_map(|load| places(&load.action));
    let of_nodes = beam.nodes[..=last].iter().map(|node| &node.position);
    of_nodes.chain(of_loads)
}

/// Where `action` acts, or where it starts and stops.
pub fn places(action: &Action) -> Vec<&Value> {
    match action {
        Action::Force { at, .. } | Action::Couple { at, .. } => vec![at],
        Action::Distributed { from, to, .. } => vec![from, to],
    }
}

impl Profile {
    /// For `beam` up to its node `last`.
    pub fn new(scene: &Scene<'_>, beam: &Beam, last: usize) -> Option<Self> {
        let numbers = &scene.numbers;
        let segments = beam.nodes[..last].iter().zip(&beam.rigidities);
        let rigidities = segments.map(|(node, rigidity)| {
            Some((numbers.of(&node.position)?, numbers.function(rigidity, X)?))
        });
        let (mut jumps, mut intensities) = (Vec::new(), Vec::new());
        for load in &beam.loads {
            match &load.action {
                Action::Force { size, at } => {
                    jumps.push((numbers.of(at)?, [-numbers.of(size)?, 0.0]))
                }
                Action::Couple { size, at } => {
                    jumps.push((numbers.of(at)?, [0.0, numbers.of(size)?]))
                }
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } => {
                    let range = [numbers.of(from)?, numbers.of(to)?];
                    intensities.push((range, numbers.function(intensity, X)?));
                }
            }
        }
        Some(Self {
            rigidities: rigidities.collect::<Option<_>>()?,
            jumps,
            intensities,
        })
    }

    /// The stretches between `stations`, among which nothing holds or releases the beam. The end
    /// values are the deflections at the first and the last, then the moments just inside them.
    pub fn between(&self, stations: &[Station], end_values: [f64; 4]) -> Option<Vec<Stretch>> {
        let [first_deflection, last_deflection, first_moment, last_moment] = end_values;
        let (start, end) = (stations.first()?.at, stations.last()?.at);
        let mut stretches = self.statics(stations)?;

        let shear = (last_moment - first_moment - last(&stretches)?.moment) / (end - start);
        for sample in samples(&mut stretches) {
            sample.shear += shear;
            sample.moment += first_moment + shear * (sample.x - start);
        }
        let noise = NOISE * largest(samples(&mut stretches).map(|s| s.moment)) / (end - start);
        for sample in samples(&mut stretches).filter(|sample| sample.shear.abs() < noise) {
            sample.shear = 0.0;
        }

        self.bend(&mut stretches)?;
        let rise = last_deflection - first_deflection - last(&stretches)?.deflection;
        for sample in samples(&mut stretches) {
            sample.deflection += first_deflection + rise * (sample.x - start) / (end - start);
        }
        let is_finite = |sample: &mut Sample| (sample.moment + sample.deflection).is_finite();
        let are_finite = samples(&mut stretches).all(is_finite);
        are_finite.then_some(stretches)
    }

    /// The shear and the moment of the loads, from nothing at the first station, by Simpson's rule.
    fn statics(&self, stations: &[Station]) -> Option<Vec<Stretch>> {
        let (mut stretches, mut sample) = (Vec::new(), Sample::default());
        for pair in stations.windows(2) {
            let (from, to) = (pair[0].at, pair[1].at);
            let (middle, step) = (from.midpoint(to), (to - from) / STEPS as f64);
            let jumps = self.jumps.iter().filter(|(at, _)| is_same_place(*at, from));
            for (_, [shear, moment]) in jumps.filter(|_| !stretches.is_empty()) {
                sample.shear += shear;
                sample.moment += moment;
            }
            let acting = (self.intensities.iter()).filter(|([a, b], _)| (*a..*b).contains(&middle));
            let acting: Vec<&Compiled> = acting.map(|(_, intensity)| intensity).collect();
            let load = |x: f64| acting.iter().map(|q| q.at(&[x])).sum::<f64>();
            let rigidity = self.rigidity_at(middle)?;

            (sample.x, sample.rigidity) = (from, rigidity.at(&[from]));
            let (mut samples, mut behind) = (vec![sample], load(from));
            for index in 1..=STEPS {
                let x = if index == STEPS { to } else { sample.x + step };
                let (halfway, ahead) = (load(x - step / 2.0), load(x));
                sample.moment += step * (sample.shear - step * (behind + 2.0 * halfway) / 6.0);
                sample.shear -= step * (behind + 4.0 * halfway + ahead) / 6.0;
                (sample.x, sample.rigidity, behind) = (x, rigidity.at(&[x]), ahead);
                samples.push(sample);
            }
            let ends = [pair[0].clone(), pair[1].clone()];
            stretches.push(Stretch { ends, samples });
        }
        Some(stretches)
    }

    /// Integrates the curvature twice by the midpoint rule, which keeps clear of a pointed end.
    fn bend(&self, stretches: &mut [Stretch]) -> Option<()> {
        let (mut slope, mut deflection) = (0.0, 0.0);
        for Stretch { ends, samples } in stretches {
            let rigidity = self.rigidity_at(ends[0].at.midpoint(ends[1].at))?;
            samples[0].deflection = deflection;
            for index in 1..samples.len() {
                let (behind, ahead) = (samples[index - 1], &mut samples[index]);
                let step = ahead.x - behind.x;
                let bulge = step * (behind.shear - ahead.shear) / 12.0;
                let moment = behind.moment.midpoint(ahead.moment) + bulge;
                let turn = -step * moment / rigidity.at(&[behind.x + step / 2.0]);
                deflection += step * (slope + turn / 2.0);
                slope += turn;
                ahead.deflection = deflection;
            }
        }
        Some(())
    }

    fn rigidity_at(&self, x: f64) -> Option<&Compiled> {
        let segment = self.rigidities.iter().rfind(|(start, _)| *start <= x);
        segment.map(|(_, rigidity)| rigidity)
    }
}

fn samples(stretches: &mut [Stretch]) -> impl Iterator<Item = &mut Sample> {
    stretches
        .iter_mut()
        .flat_map(|stretch| &mut stretch.samples)
}

fn last(stretches: &[Stretch]) -> Option<&Sample> {
    stretches.last()?.samples.last()
}

impl Stretch {
    /// The graph of `field` times `factor`. The slope is not kept, and gives the deflection.
    pub fn graph(&self, field: Field, factor: f64) -> Vec<Point> {
        let ordinate = |sample: &Sample| match field {
            Field::Shear => sample.shear,
            Field::Moment => sample.moment,
            Field::Deflection | Field::Slope => sample.deflection,
        };
        let samples = self.samples.iter();
        samples
            .map(|s| Point::new(s.x, factor * ordinate(s)))
            .collect()
    }
}
