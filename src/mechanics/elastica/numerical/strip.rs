//! A beam in floating point, cut into panels and scaled to unit length and stiffness.

use std::sync::Arc;

use super::Breakdown;
use crate::algebra::error::AlgebraError;
use crate::algebra::program::Compiled;
use crate::algebra::value::{Value, Variable};
use crate::budget;
use crate::diagnostic::Result;
use crate::mechanics::elastica::Supports;
use crate::model::Action;
use crate::model::Section;
use crate::model::beam::Beam;

/// Positions nearer than this share of the length are one.
const SAME_PLACE: f64 = 1e-14;

/// Even under a light load, since the steps of the load watch the turn only where a panel starts.
const FEWEST_PANELS: f64 = 6.0;
/// Each panel is integrated again in every iteration of every step of the load.
const MOST_PANELS: usize = 2_000;

/// Under this P L²/EI a cantilever hangs within 1% of its length. The work grows with the load.
const MODERATE_LOAD: f64 = 5e3;

/// A disturbance may grow by about e to this power across a panel.
const GROWTH_PER_PANEL: f64 = 2.0;

/// In floats, this many terms take about as long as one step of algebra.
const TERMS_IN_A_STEP: usize = 4;

/// A compiled value that pays for each evaluation.
#[derive(Debug)]
struct Metered {
    compiled: Compiled,
    steps: usize,
}

impl Metered {
    fn new(value: &Value, inputs: &[Variable]) -> Result<Self, AlgebraError> {
        let variables = value.all_variables();
        let atoms = variables.iter().filter_map(Variable::as_atom);
        let arguments = atoms.flat_map(|atom| atom.arguments().to_vec());
        Ok(Self {
            compiled: Compiled::new(value, inputs)?,
            steps: (value.size() + arguments.map(|inner| inner.size()).sum::<usize>())
                / TERMS_IN_A_STEP,
        })
    }

    fn at(&self, inputs: &[f64]) -> f64 {
        budget::spend(self.steps);
        self.compiled.at(inputs)
    }
}

/// A beam's quantities, compiled as functions of `x` and then of its symbols.
#[derive(Debug)]
pub struct Template {
    nodes: Vec<Metered>,
    /// Each as powers of its factors, which keeps its digits where it falls to zero.
    rigidities: Vec<Vec<(Metered, i32)>>,
    forces: Vec<[Metered; 2]>,
    couples: Vec<[Metered; 2]>,
    /// The intensity, and the ends of its range.
    distributed: Vec<[Metered; 3]>,
    supports: Supports,
}

impl Template {
    pub fn new(
        beam: &Beam,
        supports: Supports,
        symbols: &[Variable],
    ) -> Result<Self, AlgebraError> {
        let inputs = [&[Variable::Coordinate], symbols].concat();
        let compile = |value: &Value| Metered::new(value, &inputs);
        let in_factors = |section: &Section| {
            let factored = section.flexural.factored();
            let factors = (factored.factors.into_iter()).chain([(factored.coefficient.into(), 1)]);
            factors
                .map(|(factor, exponent)| Ok((compile(&factor)?, exponent)))
                .collect()
        };
        let nodes = beam.nodes.iter().map(|node| compile(&node.position));
        let mut template = Self {
            nodes: nodes.collect::<Result<_, AlgebraError>>()?,
            rigidities: beam
                .sections
                .iter()
                .map(in_factors)
                .collect::<Result<_, AlgebraError>>()?,
            forces: Vec::new(),
            couples: Vec::new(),
            distributed: Vec::new(),
            supports,
        };
        for load in &beam.loads {
            match &load.action {
                Action::Force { size, at } => template.forces.push([compile(size)?, compile(at)?]),
                Action::Couple { size, at } => {
                    template.couples.push([compile(size)?, compile(at)?]);
                }
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } => {
                    let compiled = [compile(intensity)?, compile(from)?, compile(to)?];
                    template.distributed.push(compiled);
                }
            }
        }
        Ok(template)
    }

    pub fn is_moderate(self: &Arc<Self>, numbers: &[f64]) -> bool {
        Strip::new(self, numbers).is_ok_and(|strip| strip.load <= MODERATE_LOAD)
    }
}

/// Where two panels meet, or one ends.
#[derive(Clone, Debug, Default)]
pub struct Junction {
    pub at: f64,
    pub force: f64,
    pub couple: f64,
    pub holds_deflection: bool,
    pub holds_slope: bool,
}

/// What lies between two joints.
#[derive(Clone, Debug)]
struct Panel {
    segment: usize,
    /// The distributed loads on it.
    loads: Vec<usize>,
}

#[derive(Debug)]
pub struct Strip {
    template: Arc<Template>,
    /// A slot for `x`, then the numbers of the symbols.
    inputs: smallvec::SmallVec<[f64; 16]>,
    pub length: f64,
    /// The stiffness that counts as 1.
    rigidity: f64,
    pub joints: Vec<Junction>,
    panels: Vec<Panel>,
    /// The ranges under distributed load, in each of which all is smooth.
    pub loaded_ranges: Vec<[f64; 2]>,
    /// The sum of the sizes of the loads: about the largest slope of the linear theory.
    pub load: f64,
}

impl Strip {
    pub fn new(template: &Arc<Template>, numbers: &[f64]) -> Result<Self, Breakdown> {
        let mut strip = Self {
            template: template.clone(),
            inputs: [0.0].iter().chain(numbers).copied().collect(),
            length: 1.0,
            rigidity: 1.0,
            joints: Vec::new(),
            panels: Vec::new(),
            loaded_ranges: Vec::new(),
            load: 0.0,
        };
        let nodes: Vec<f64> = template.nodes.iter().map(|at| strip.number(at)).collect();
        strip.length = nodes[nodes.len() - 1];
        let nodes: Vec<f64> = nodes.iter().map(|at| at / strip.length).collect();
        let middles = nodes.windows(2).map(|ends| ends[0].midpoint(ends[1]));
        let rigidities = (middles.enumerate()).map(|(segment, at)| strip.on_segment(segment, at));
        strip.rigidity = rigidities.fold(f64::INFINITY, f64::min);
        if !(strip.length > 0.0 && strip.rigidity > 0.0 && strip.unit_force().is_normal()) {
            return Err(Breakdown::OutOfRange);
        }
        strip.place_joints(&nodes);
        strip.panels = (strip.joints.windows(2))
            .map(|ends| strip.panel_at(ends[0].at.midpoint(ends[1].at), &nodes))
            .collect();
        let ranges = strip.joints.windows(2).zip(&strip.panels);
        let loaded = ranges.filter(|(_, panel)| !panel.loads.is_empty());
        strip.loaded_ranges = loaded.map(|(ends, _)| [ends[0].at, ends[1].at]).collect();
        strip.subdivide()?;
        Ok(strip)
    }

    pub fn panel_count(&self) -> usize {
        self.panels.len()
    }

    pub fn unit_moment(&self) -> f64 {
        self.rigidity / self.length
    }

    pub fn unit_force(&self) -> f64 {
        self.unit_moment() / self.length
    }

    /// The panel that holds `at`: at a joint, the one to its right.
    pub fn panel_holding(&self, at: f64) -> usize {
        let inner = &self.joints[1..self.panels.len()];
        inner.partition_point(|joint| joint.at <= at)
    }

    /// The position of one of the beam's nodes.
    pub fn node(&self, node: usize) -> f64 {
        self.place(&self.template.nodes[node])
    }

    pub fn supports(&self) -> Supports {
        self.template.supports
    }

    pub fn stiffness(&self, panel: usize, at: f64) -> f64 {
        self.on_segment(self.panels[panel].segment, at)
    }

    pub fn intensity(&self, panel: usize, at: f64) -> f64 {
        let loads = self.panels[panel].loads.iter();
        let each = loads.map(|&load| self.along(&self.template.distributed[load][0], at));
        each.sum::<f64>() * self.length / self.unit_force()
    }

    fn on_segment(&self, segment: usize, at: f64) -> f64 {
        let power = |(factor, exponent): &(Metered, i32)| {
            num_traits::float::FloatCore::powi(self.along(factor, at), *exponent)
        };
        let factors = self.template.rigidities[segment].iter();
        factors.map(power).product::<f64>() / self.rigidity
    }

    fn along(&self, function: &Metered, at: f64) -> f64 {
        let mut inputs = self.inputs.clone();
        inputs[0] = at * self.length;
        function.at(&inputs)
    }

    fn number(&self, constant: &Metered) -> f64 {
        constant.at(&self.inputs)
    }

    fn place(&self, position: &Metered) -> f64 {
        (self.number(position) / self.length).clamp(0.0, 1.0)
    }

    fn place_joints(&mut self, nodes: &[f64]) {
        let template = self.template.clone();
        for &at in nodes {
            self.joint(at);
        }
        for node in template.supports.nodes() {
            let joint = self.joint(nodes[node]);
            joint.holds_deflection = true;
            joint.holds_slope = matches!(template.supports, Supports::Clamp(_));
        }
        for [size, at] in &template.forces {
            let force = self.number(size) / self.unit_force();
            self.joint(self.place(at)).force += force;
        }
        for [size, at] in &template.couples {
            let couple = self.number(size) / self.unit_moment();
            self.joint(self.place(at)).couple += couple;
        }
        for end in template.distributed.iter().flat_map(|load| &load[1..]) {
            self.joint(self.place(end));
        }
    }

    /// The joint at `at`, which is made if there is none.
    fn joint(&mut self, at: f64) -> &mut Junction {
        let index = (self.joints).partition_point(|joint| joint.at < at - SAME_PLACE);
        if (self.joints.get(index)).is_none_or(|joint| joint.at > at + SAME_PLACE) {
            let joint = Junction {
                at,
                ..Junction::default()
            };
            self.joints.insert(index, joint);
        }
        &mut self.joints[index]
    }

    fn panel_at(&self, at: f64, nodes: &[f64]) -> Panel {
        let distributed = &self.template.distributed;
        let covers = |[_, from, to]: &[Metered; 3]| self.place(from) < at && at < self.place(to);
        Panel {
            segment: nodes[1..nodes.len() - 1].partition_point(|&node| node < at),
            loads: Vec::from_iter((0..distributed.len()).filter(|&k| covers(&distributed[k]))),
        }
    }

    /// Points spread over the inside of a panel.
    fn samples(&self, panel: usize) -> [f64; 7] {
        let [from, to] = [panel, panel + 1].map(|joint| self.joints[joint].at);
        std::array::from_fn(|k| from + (to - from) * (k as f64 + 0.5) / 7.0)
    }

    /// Cuts the panels until each is well conditioned. Under a force V a disturbance grows as
    /// exp(s √(V/EI)), which is what defeats a single shot at a beam that hangs.
    fn subdivide(&mut self) -> Result<(), Breakdown> {
        let width = |panel: usize| self.joints[panel + 1].at - self.joints[panel].at;
        let spread = (0..self.panels.len()).flat_map(|panel| {
            let share = width(panel) / 7.0;
            (self.samples(panel)).map(|at| self.intensity(panel, at).abs() * share)
        });
        let concentrated = self.joints.iter().map(|joint| joint.force.abs());
        let force: f64 = spread.chain(concentrated).sum();
        let load = force + self.joints.iter().map(|j| j.couple.abs()).sum::<f64>();

        let (mut joints, mut panels) = (vec![self.joints[0].clone()], Vec::new());
        for (index, panel) in self.panels.iter().enumerate() {
            let stiffnesses = self.samples(index).map(|at| self.stiffness(index, at));
            let rate = (load / stiffnesses.into_iter().fold(f64::INFINITY, f64::min)).sqrt();
            let count = (width(index) * FEWEST_PANELS.max(rate / GROWTH_PER_PANEL)).ceil();
            if !load.is_finite() || count > MOST_PANELS.saturating_sub(panels.len()) as f64 {
                return Err(Breakdown::OutOfRange);
            }
            joints.extend((1..count as usize).map(|cut| Junction {
                at: self.joints[index].at + width(index) * cut as f64 / count,
                ..Junction::default()
            }));
            joints.push(self.joints[index + 1].clone());
            panels.resize(joints.len() - 1, panel.clone());
        }
        (self.joints, self.panels, self.load) = (joints, panels, load);
        Ok(())
    }
}
