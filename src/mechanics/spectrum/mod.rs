//! Critical loads and natural frequencies: the values of a parameter in the member law at which the
//! structure can deflect with no load.
//!
//! They are counted first, so that none is missed and a repeated one comes as often as it occurs.
//! The count sums the law's series in numbers. The characteristic equation, the proof of a closed
//! form and the shapes come from its sum in closed form.

mod characteristic;
mod count;
mod deferred;
mod equations;
mod exact;
mod mesh;
mod reference;
mod root;
mod shape;

pub use self::characteristic::Characteristic;
pub use self::equations::determinant;
pub use self::mesh::{Mesh, cut_at_masses};
pub use self::reference::Reference;
pub use self::shape::Displaced;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use self::count::Counter;
use self::deferred::{Deferred, Sought};
use self::mesh::parameter;
use self::root::{Lack, Root, USUAL_BITS};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{self, AlgebraError};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{estimate, functions};
use crate::budget::{self, Memo};
use crate::diagnostic::Result;
use crate::model::Structure;

/// What the parameter stands for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Varying {
    /// A symbol that the axial forces are linear in.
    Load(Variable),
    /// A factor on all of them.
    Factor,
    Frequency,
}

#[derive(Debug)]
pub struct Spectrum {
    pub varying: Varying,
    pub reference: Reference,
    /// How many ways it has of moving as a rigid body. Their frequency is zero, and they are not counted.
    pub rigid_modes: usize,
    mesh: Mesh,
    /// Those that are left in the mesh, in ratios that the eigenvalues depend on.
    symbols: Vec<Variable>,
    known: Assumptions,
    /// What has been found, by the numbers of those symbols and by index.
    found: Mutex<Modes>,
    equations: characteristic::Cache,
}

type Modes = BTreeMap<(Vec<Value>, usize), Arc<Mode>>;

/// One eigenvalue of a mesh in numbers.
#[derive(Debug)]
struct Mode {
    mesh: Mesh,
    root: Arc<Root>,
    /// The parameter there, and its u.
    eigenvalue: Value,
    base: Value,
    shape: Memo<error::Result<Vec<Displaced>>>,
}

impl Spectrum {
    /// The sections of `structure` have the thrusts that act.
    pub fn new(structure: &Structure, varying: Varying, known: &Assumptions) -> Result<Arc<Self>> {
        let reference = Reference::of(structure, &varying, known)?;
        let mesh = reference.mesh(structure, &varying, known)?;
        Ok(Arc::new(Self {
            rigid_modes: match structure {
                Structure::Beam(beam) => beam.rigid_modes(),
                _ => 0,
            },
            equations: Default::default(),
            varying,
            reference,
            symbols: mesh.symbols(),
            mesh,
            known: known.clone(),
            found: Mutex::default(),
        }))
    }

    /// Whether its roots depend on a ratio of symbols.
    pub fn has_symbols(&self) -> bool {
        !self.symbols.is_empty()
    }

    /// The load or the frequency that has `index` before it. While its u has no number, that goes
    /// by `name`.
    pub fn value(self: &Arc<Self>, index: usize, name: &Name) -> Result<Value> {
        let Reference { scale, power, .. } = &self.reference;
        let is_frequency = self.varying == Varying::Frequency;
        let Some(eigenvalue) = self.in_closed_form(index)? else {
            let base = self.base(index, name)?;
            return Ok(estimate::collapsed(&match is_frequency {
                true => functions::sqrt(scale, &self.known)? * base.pow(power / 2),
                false => scale * base.pow(*power),
            })?);
        };
        Ok(match is_frequency {
            true => functions::sqrt(&(scale * eigenvalue), &self.known)?,
            false => scale * eigenvalue,
        })
    }

    /// The parameter at that root, if it has a formula.
    pub fn in_closed_form(&self, index: usize) -> Result<Option<Value>> {
        if !self.has_symbols() {
            let eigenvalue = &self.mode(Vec::new(), index)?.eigenvalue;
            return Ok((!eigenvalue.is_approximate()).then(|| eigenvalue.clone()));
        }
        // Under a thrust a root may be negative, and then its formula would say nothing of that.
        let is_plain = self.varying == Varying::Frequency && self.mesh.is_free_of_thrust();
        let Some(polynomial) = is_plain
            .then(|| exact::polynomial(&self.mesh, &self.known))
            .flatten()
        else {
            let equation = self.mesh.pieces.len() == 1;
            let equation = equation.then(|| self.equation(index)).flatten();
            return Ok(equation.and_then(|own| own.root(index, &self.known)));
        };
        let mut coefficients = polynomial.coefficients_in(&parameter()).unwrap_or_default();
        coefficients.drain(..coefficients.iter().take_while(|own| own.is_zero()).count());
        match coefficients.len().checked_sub(1) {
            Some(count) if count <= index => Err(self.refusal(Lack::Only(count)).into()),
            _ => Ok(exact::in_symbols(&coefficients, index, &self.known)),
        }
    }

    /// The u of that root.
    pub fn base(self: &Arc<Self>, index: usize, name: &Name) -> Result<Value> {
        Ok(Deferred::value(
            self,
            index,
            Sought::Base(name.clone()),
            None,
        )?)
    }

    /// The deflection in that mode at `position` on `member`. Its largest is 1.
    pub fn deflection(
        self: &Arc<Self>,
        index: usize,
        member: usize,
        position: &Value,
    ) -> Result<Value> {
        let place = position.over(&self.reference.length)?;
        Ok(Deferred::value(
            self,
            index,
            Sought::Deflection(member),
            Some(place),
        )?)
    }

    /// How each member moves in that mode, where `number` gives each symbol that it depends on.
    pub fn shape(
        &self,
        index: usize,
        number: impl Fn(&Value) -> Option<Value>,
    ) -> Option<Vec<Displaced>> {
        let numbers = self
            .symbols
            .iter()
            .map(|own| number(&own.into()))
            .collect::<Option<_>>()?;
        self.shape_of(&*self.mode(numbers, index).ok()?, index).ok()
    }

    fn shape_of(&self, mode: &Mode, index: usize) -> error::Result<Vec<Displaced>> {
        let found = || {
            shape::of(
                &mode.mesh,
                (&mode.root, &mode.eigenvalue),
                index + self.rigid_modes,
                self.reference.power,
            )
        };
        mode.shape.get(found)?.clone()
    }

    /// The characteristic equation, in the form that holds at that root. Without symbols, only the
    /// factor that is zero there. `None` if it is too long.
    pub fn equation(&self, index: usize) -> Option<Characteristic> {
        // Waves of plain numbers make it long, and say nothing.
        (self.has_symbols() || !self.mesh.is_lumped() || !self.mesh.has_waves()).then_some(())?;
        let eigenvalue = match self.has_symbols() {
            true => None,
            false => Some(
                self.mode(Vec::new(), index)
                    .ok()?
                    .root
                    .narrowed(USUAL_BITS)
                    .ok()?
                    .0,
            ),
        };
        let subject = (&self.mesh, self.reference.power);
        Characteristic::of(subject, eigenvalue, &self.known, &self.equations)
    }

    fn mode(&self, numbers: Vec<Value>, index: usize) -> error::Result<Arc<Mode>> {
        let key = (numbers, index);
        let known = self
            .found
            .lock()
            .ok()
            .and_then(|all| all.get(&key).cloned());
        if let Some(mode) = known {
            return Ok(mode);
        }
        let images: Vec<_> = self
            .symbols
            .iter()
            .cloned()
            .zip(key.0.iter().cloned())
            .collect();
        let mesh = self.mesh.at(&images, &self.known.without(&self.symbols))?;
        let counter = Arc::new(Counter::new(mesh.clone()));
        let root = Root::new(counter, index + self.rigid_modes, self.rigid_modes)?;
        let root = Arc::new(root.map_err(|lack| self.refusal(lack))?);
        let (bracket, sharing) = root.narrowed(USUAL_BITS)?;
        let exact = exact::recognised(&mesh, &bracket, sharing.len());
        let eigenvalue = exact.unwrap_or_else(|| {
            estimate::sure(bracket, (format!("{mesh:?}"), sharing.start), root.clone())
        });
        let share = Value::fraction(1, self.reference.power.into());
        let base = estimate::collapsed(&functions::power(
            &eigenvalue,
            &share,
            &Assumptions::default(),
        )?)?;
        let mode = Arc::new(Mode {
            mesh,
            root,
            eigenvalue,
            base,
            shape: Memo::new(),
        });
        budget::heed()?;
        if let Ok(mut all) = self.found.lock() {
            all.insert(key, mode.clone());
        }
        Ok(mode)
    }

    fn refusal(&self, lack: Lack) -> AlgebraError {
        let (cause, remedy) = match (lack, &self.varying) {
            (Lack::Unstable, Varying::Frequency) => (
                "the structure buckles under its axial forces, so it has no natural frequency"
                    .to_owned(),
                "lower them; `critical` gives the load at which it buckles",
            ),
            (Lack::Unstable, _) => (
                "the other loads buckle the structure before this one acts".to_owned(),
                "lower them, or write them as multiples of this one",
            ),
            (Lack::Massless, _) => (
                "a part of the beam is free to move, and has no mass to resist that".to_owned(),
                "add a support, or a mass per length",
            ),
            (Lack::Only(0), Varying::Frequency) => (
                "no mass of the structure can move, so it has no natural frequency".to_owned(),
                "move a mass away from the supports",
            ),
            (Lack::Only(0), _) => (
                "no value of this load buckles the structure".to_owned(),
                "a bar has no flexural stiffness; for it to buckle, make it a `member` with hinges",
            ),
            (Lack::Only(count), varying) => (
                format!(
                    "the structure has only {count} mode{}",
                    if count == 1 { "" } else { "s" }
                ),
                match varying {
                    Varying::Frequency => {
                        "each way in which a point mass can move gives one; a mass per length gives them without end"
                    }
                    _ => {
                        "a bar has no flexural stiffness; for it to buckle, make it a `member` with hinges"
                    }
                },
            ),
        };
        AlgebraError::unsupported(cause, remedy)
    }
}
