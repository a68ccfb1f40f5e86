//! The greatest and the least of a curve, over loadings and over patterns of load.
//!
//! The structure is linear, so each case and each patterned bay is drawn once. At each point the worst
//! pattern loads just the bays that add to the effect, and a combination is a sum of those ordinates.

use super::diagrams::Piece;
use super::{Scene, X};
use crate::algebra::value::{Value, Variable};
use crate::model::{LoadCase, Loading};

/// Each bay costs a pass over the structure.
const MOST_BAYS: usize = 24;

type Settings = Vec<(Variable, Value)>;

pub struct Bounds<'a> {
    /// With no numbers for the factors and the switches.
    pub open: Scene<'a>,
    factors: Vec<&'a Variable>,
    /// Each with its case.
    switches: Vec<(&'a Variable, Option<usize>)>,
    /// The factors of each loading, and their numbers.
    loadings: Vec<(Settings, Vec<f64>)>,
}

/// One side of an envelope.
pub struct Bound {
    pub pieces: Vec<Piece>,
    /// The factors and the switches that give each point of each piece.
    pub settings: Vec<Vec<Settings>>,
}

impl<'a> Bounds<'a> {
    pub fn new(scene: &Scene<'a>, loadings: &[Option<Loading>]) -> Option<Self> {
        let problem = scene.answers.context.problem;
        (problem.load_factors.len() <= MOST_BAYS).then_some(())?;
        let factors: Vec<&Variable> = problem.cases.cases.iter().map(|own| &own.factor).collect();
        let symbols: Vec<&Variable> = problem
            .load_factors
            .values()
            .chain(factors.clone())
            .collect();
        let loadings = loadings.iter().map(|loading| {
            let settings = problem.cases.factors(*loading);
            let numbers = settings.iter().map(|(_, own)| scene.numbers.of(own));
            Some((settings.clone(), numbers.collect::<Option<_>>()?))
        });
        Some(Self {
            open: Scene::new(scene.answers, scene.numbers.clone().without(&symbols)),
            switches: (problem
                .load_factors
                .iter()
                .map(|(LoadCase::Pattern(_, case), own)| {
                    (own, case.filter(|_| !factors.is_empty()))
                }))
            .collect(),
            loadings: loadings.collect::<Option<_>>()?,
            factors,
        })
    }

    /// The upper and the lower bound of `loaded`, whose points have every load acting once.
    pub fn of(&self, loaded: &[Piece]) -> Option<[Bound; 2]> {
        let gains: Vec<Vec<Vec<f64>>> = loaded
            .iter()
            .map(|own| self.gains(own))
            .collect::<Option<_>>()?;
        Some([1.0, -1.0].map(|sense| {
            let mut pieces = loaded.to_vec();
            let settings = pieces.iter_mut().zip(&gains).map(|(piece, gains)| {
                let points = piece.points.iter_mut().enumerate().map(|(index, point)| {
                    let gains: Vec<f64> = gains.iter().map(|own| own[index]).collect();
                    let (gain, settings) = self.worst(&gains, sense);
                    point.y += gain - gains.iter().sum::<f64>();
                    settings
                });
                points.collect()
            });
            Bound {
                settings: settings.collect(),
                pieces,
            }
        }))
    }

    /// What the unpatterned loads of each case add to the points of `piece`, and then each switch.
    fn gains(&self, piece: &Piece) -> Option<Vec<Vec<f64>>> {
        let formula = self.open.numbers.put_into(&piece.formula)?;
        let with = |on: &[&Variable]| {
            let all = self
                .factors
                .iter()
                .chain(self.switches.iter().map(|(own, _)| own));
            let settings: Settings = all
                .map(|own| ((*own).clone(), i64::from(on.contains(own)).into()))
                .collect();
            formula.substitute_all(&settings, &self.open.known).ok()
        };
        let of_cases = self
            .factors
            .iter()
            .map(|factor| Some(with(&[factor])? - with(&[])?));
        let of_switches = self.switches.iter().map(|(switch, case)| {
            let factor = Vec::from_iter(case.map(|own| self.factors[own]));
            Some(with(&[&factor[..], &[switch]].concat())? - with(&factor)?)
        });
        let ordinates = |gain: Option<Value>| {
            let points = self.open.points(&gain?, X, &piece.ends)?;
            Some(points.iter().map(|point| point.y).collect())
        };
        of_cases.chain(of_switches).map(ordinates).collect()
    }

    /// The most that `gains` add in that `sense`, and how.
    fn worst(&self, gains: &[f64], sense: f64) -> (f64, Settings) {
        let (of_cases, of_switches) = gains.split_at(self.factors.len());
        let patterned = |factors: &[f64]| -> Vec<f64> {
            let each = self.switches.iter().zip(of_switches);
            each.map(|((_, case), gain)| case.map_or(1.0, |own| factors[own]) * gain)
                .collect()
        };
        let totals = self.loadings.iter().map(|loading @ (_, factors)| {
            let steady = factors
                .iter()
                .zip(of_cases)
                .map(|(factor, gain)| factor * gain);
            let adding = patterned(factors)
                .into_iter()
                .filter(|gain| sense * gain > 0.0);
            (steady.chain(adding).sum::<f64>(), loading)
        });
        let worst = totals.max_by(|(one, _), (other, _)| (sense * one).total_cmp(&(sense * other)));
        let Some((total, (settings, factors))) = worst else {
            return (0.0, Settings::new());
        };
        let switches = self.switches.iter().zip(patterned(factors));
        let switches =
            switches.map(|((own, _), gain)| ((*own).clone(), i64::from(sense * gain > 0.0).into()));
        (total, settings.iter().cloned().chain(switches).collect())
    }
}

impl Bound {
    /// Its pieces with no ordinate against that `sense`, since only the outer edge of an envelope is labelled.
    pub fn outer_edge(&self, sense: f64) -> Vec<Piece> {
        let mut pieces = self.pieces.clone();
        for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
            point.y = sense * (sense * point.y).max(0.0);
        }
        pieces
    }
}
