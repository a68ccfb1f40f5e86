//! The symbols of a working: their names, their true values, and the lines that have found them.

use super::{Line, Working, Written};
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::Prose;
use crate::methods::goals::{Goal, Quantity};
use crate::model::units::Kind;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

pub(super) struct Unknown {
    pub symbol: Variable,
    /// Its name. A displacement is multiplied by the rigidity, which then stands before this.
    pub name: Name,
    pub is_multiplied: bool,
    /// What the solution gives for it.
    pub truth: Value,
    pub kind: Option<Kind>,
    /// What a line has found for it, perhaps in other unknowns.
    pub found: Option<(Value, Line)>,
}

impl Unknown {
    pub fn is_displacement(&self) -> bool {
        self.is_multiplied || matches!(self.kind, Some(Kind::LENGTH | Kind::Angle))
    }
}

/// A quantity in terms of the unknowns, in the report's signs.
#[derive(Clone)]
pub struct Definition {
    pub quantity: Quantity,
    pub value: Written,
    pub remark: Option<Prose>,
}

/// The rigidity by which equations are multiplied through: the symbols of the first uniform
/// section, or else the least number. If they `must_agree`, sections in other symbols leave none.
pub(super) fn reference_rigidity<'a>(
    sections: impl Iterator<Item = &'a Section>,
    must_agree: bool,
) -> Value {
    let uniform: Vec<&Value> = sections
        .filter(|own| !own.varies())
        .map(|own| &own.flexural)
        .collect();
    match uniform.iter().find(|own| !own.is_constant()) {
        Some(symbolic)
            if symbolic.is_monomial()
                && (!must_agree
                    || uniform
                        .iter()
                        .all(|own| own.primitive() == symbolic.primitive())) =>
        {
            symbolic.primitive()
        }
        Some(_) => Value::one(),
        None => {
            let size = |own: &Value| own.to_f64().unwrap_or(f64::INFINITY);
            let least = uniform
                .into_iter()
                .min_by(|one, other| size(one).total_cmp(&size(other)));
            least.cloned().unwrap_or_else(Value::one)
        }
    }
}

impl Working {
    /// A symbol of the working's own: the first of `names` that is not in use, or else the first
    /// with a number after it.
    pub fn symbol(&mut self, names: &[&str]) -> Variable {
        Variable::Auxiliary(self.free_name(names, None))
    }

    /// A result's name is free for what has the value of that result.
    fn free_name(&mut self, names: &[&str], truth: Option<&Value>) -> Name {
        let first = names.first().unwrap_or(&"u");
        let joint = if first.contains('_') { "" } else { "_" };
        let mut candidates = (names.iter().map(|name| Name::new(name)))
            .chain((1..).map(|number| Name::new(&format!("{first}{joint}{number}"))));
        let means_other = |name: &Name, goal: &Goal| {
            goal.name == *name && goal.value().is_some_and(|own| Some(own) != truth)
        };
        let name = candidates.find(|name| {
            !self.taken_names.contains(name)
                && !self.goals.iter().any(|goal| means_other(name, goal))
        });
        let name = name.unwrap_or_else(|| Name::new(first));
        self.taken_names.insert(name.clone());
        name
    }

    /// Whether `name` is none of the problem's.
    pub fn is_foreign(&self, name: &Name) -> bool {
        let mut symbols = self.symbols.iter();
        !symbols.any(|(own, _)| own.name().as_ref() == Some(name))
            && self.goals.iter().all(|goal| goal.name != *name)
    }

    /// Whether `name` stands for a formula, as a `let` makes it.
    pub fn is_abbreviation(&self, name: &Name) -> bool {
        let mut symbols = self.symbols.iter();
        !symbols.any(|(own, _)| own.name().as_ref() == Some(name))
    }

    /// A new unknown, named as by [`Self::symbol`], which the solution gives as `truth`.
    pub fn unknown(&mut self, names: &[&str], truth: Value) -> Variable {
        let name = self.free_name(names, Some(&truth));
        self.declare(name, false, truth, None)
    }

    fn declare(
        &mut self,
        name: Name,
        is_multiplied: bool,
        truth: Value,
        kind: Option<Kind>,
    ) -> Variable {
        let symbol = match is_multiplied {
            true => Variable::auxiliary(&format!("rigidity times {name}")),
            false => Variable::Auxiliary(name.clone()),
        };
        self.unknowns.push(Unknown {
            symbol: symbol.clone(),
            name,
            is_multiplied,
            truth,
            kind,
            found: None,
        });
        let all: Vec<Variable> = self.unknowns.iter().map(|own| own.symbol.clone()).collect();
        self.layout = self.layout.with_unknowns(&all);
        symbol
    }

    /// The problem's own name for one of `quantities`, whose value is `truth`.
    pub fn name_of(&self, quantities: &[Quantity], truth: &Value) -> Option<Name> {
        let is_it = |goal: &&Goal| {
            goal.label.is_none()
                && goal.named_query().is_some_and(|query| {
                    query.value == *truth
                        && quantities.iter().any(|own| own.matches(&query.quantity))
                })
        };
        Some(self.goals.iter().find(is_it)?.name.clone())
    }

    /// A new unknown for what all of `quantities` are, under the problem's own name or else one of
    /// `names`. Returns the quantity in terms of it: a displacement is an unknown over the rigidity.
    pub fn quantity(
        &mut self,
        quantities: &[Quantity],
        names: &[&str],
        truth: Value,
        kind: Kind,
    ) -> Result<Value> {
        let unknown = self.unknown_for(quantities, names, truth, kind);
        Ok(self.bare_symbol_of(&unknown).value)
    }

    /// The unknown itself of [`Self::quantity`].
    pub fn unknown_for(
        &mut self,
        quantities: &[Quantity],
        names: &[&str],
        truth: Value,
        kind: Kind,
    ) -> Variable {
        let own = self.name_of(quantities, &truth);
        let names: Vec<&str> = own
            .iter()
            .map(Name::as_str)
            .chain(names.iter().copied())
            .collect();
        let name = self.free_name(&names, Some(&truth));
        let unknown = match [Kind::LENGTH, Kind::Angle].contains(&kind) && !self.rigidity.is_one() {
            true => self.declare(name, true, truth * &self.rigidity, None),
            false => self.declare(name, false, truth, Some(kind)),
        };
        for quantity in quantities {
            self.define(quantity.clone(), self.bare_symbol_of(&unknown), None);
        }
        unknown
    }

    /// The same for a `field` of a beam, given and returned in the solver's signs.
    pub fn field(
        &mut self,
        field: Field,
        quantities: &[Quantity],
        subscript: &str,
        truth: Value,
    ) -> Result<Value> {
        let names = ["", "o"].map(|mark| format!("{}_{subscript}{mark}", field.letter()));
        let truth = self.signs.convert(field, truth);
        let value = self.quantity(quantities, &[&names[0], &names[1]], truth, field.into())?;
        Ok(self.signs.convert(field, value))
    }

    /// Says how `quantity` follows from the unknowns, in case it is asked.
    pub fn define(&mut self, quantity: Quantity, value: Written, remark: Option<Prose>) {
        self.definitions.push(Definition {
            quantity,
            value,
            remark,
        });
    }

    /// How `quantity`, whose value is `truth`, follows from the unknowns.
    pub fn definition(&self, quantity: &Quantity, truth: &Value) -> Option<Definition> {
        let mut all = self
            .definitions
            .iter()
            .filter(|own| own.quantity.matches(quantity));
        all.find(|own| self.check(&own.value.value, truth).is_ok())
            .cloned()
    }

    pub(super) fn entry(&self, symbol: &Variable) -> Option<&Unknown> {
        self.unknowns.iter().find(|own| own.symbol == *symbol)
    }

    /// The unknowns in `value`, in the order in which they were made.
    pub fn unknowns_in(&self, value: &Value) -> Vec<Variable> {
        let (all, symbols) = (self.unknowns.iter().map(|own| &own.symbol), value.symbols());
        all.filter(|own| symbols.contains(own)).cloned().collect()
    }

    /// Whether a result is just `unknown`.
    pub fn is_asked(&self, unknown: &Variable) -> bool {
        let mut queries = self
            .goals
            .iter()
            .filter(|goal| goal.is_result())
            .flat_map(|goal| &goal.queries);
        queries.any(|query| {
            let mut all = self
                .definitions
                .iter()
                .filter(|own| own.quantity.matches(&query.quantity));
            all.any(|own| self.unknowns_in(&own.value.value) == std::slice::from_ref(unknown))
        })
    }

    pub fn symbol_of(&self, unknown: &Variable) -> Written {
        let formula = match self.entry(unknown) {
            Some(own) if own.is_multiplied => Formula::product([
                self.rigidity(&self.rigidity).formula,
                Formula::Symbol(own.name.clone()),
            ]),
            _ => unknown.name().map_or(Formula::Pi, Formula::Symbol),
        };
        Written::new(formula, unknown.into())
    }

    /// `formula` with each unknown that is a multiple of a displacement written out as that.
    pub fn with_rigidities(&self, formula: Formula) -> Formula {
        let multiplied = || self.unknowns.iter().filter(|own| own.is_multiplied);
        if multiplied().next().is_none() {
            return formula;
        }
        formula.replaced(&|name| {
            let own = multiplied().find(|own| own.symbol.name().as_ref() == Some(name))?;
            Some(self.symbol_of(&own.symbol).formula)
        })
    }

    /// The name of the quantity that `unknown` is a multiple of, and that quantity.
    pub fn bare_symbol_of(&self, unknown: &Variable) -> Written {
        match self
            .entry(unknown)
            .filter(|own| own.is_multiplied)
            .zip(self.rigidity.recip().ok())
        {
            Some((own, share)) => Written::new(
                Formula::Symbol(own.name.clone()),
                share * Value::from(unknown),
            ),
            None => self.symbol_of(unknown),
        }
    }

    /// The rigidity by which equations are multiplied through. It is 1 if there is none.
    pub fn reference(&self) -> &Value {
        &self.rigidity
    }

    /// A flexural rigidity. A number is written as a multiple of EI, which stands for the least of them.
    pub fn rigidity(&self, flexural: &Value) -> Written {
        let is_named =
            flexural.is_constant() && self.rigidity.is_constant() && !self.rigidity.is_one();
        match flexural.over(&self.rigidity).ok().filter(|_| is_named) {
            Some(ratio) => self.written(&ratio).times_above(&Written::new(
                Formula::Symbol(self.rigidity_is.name()),
                self.rigidity.clone(),
            )),
            None => (self.as_typed_multiple(flexural)).unwrap_or_else(|| self.written(flexural)),
        }
    }

    /// 1.5 E I, if the author has typed that decimal.
    fn as_typed_multiple(&self, flexural: &Value) -> Option<Written> {
        let symbols = flexural.primitive();
        let factor = flexural.over(&symbols).ok()?;
        let number = factor.as_rational().filter(|own| !own.is_integer())?;
        (self.has_decimals && self.digits.typed.contains(number)).then_some(())?;
        Some(self.decimal(&factor)?.times(&self.written(&symbols)))
    }

    /// "EI", and its number if it has one.
    pub fn reference_in_words(&self) -> Formula {
        let name = self.rigidity(&self.rigidity).formula;
        match self.rigidity.is_constant() {
            true => name.equals(
                self.measured(&self.rigidity, self.rigidity_is.kind())
                    .formula,
            ),
            false => name,
        }
    }

    pub fn found(&self, unknown: &Variable) -> Option<(&Value, Line)> {
        let (value, line) = self.entry(unknown)?.found.as_ref()?;
        Some((value, *line))
    }

    pub fn set_found(&mut self, unknown: &Variable, value: Value, line: Line) {
        if let Some(own) = self.unknowns.iter_mut().find(|own| own.symbol == *unknown) {
            own.found = Some((value, line));
        }
    }

    /// `value` with what has been found put in, and the lines that found it.
    pub fn with_found(&self, value: &Value) -> Result<(Value, Vec<Line>)> {
        let (mut value, mut lines) = (value.clone(), Vec::new());
        loop {
            let found = self.unknowns_in(&value).into_iter().filter_map(|unknown| {
                let (own, line) = self.found(&unknown)?;
                lines.push(line);
                Some((unknown.clone(), own.clone()))
            });
            let found: Vec<_> = found.collect();
            if found.is_empty() {
                return Ok((value, lines));
            }
            value = value.substitute_all(&found, &self.assumptions)?;
        }
    }

    /// `value` with each unknown replaced by what the solution gives.
    pub fn solved(&self, value: &Value) -> Result<Value> {
        let symbols = value.symbols();
        let used = self
            .unknowns
            .iter()
            .filter(|own| symbols.contains(&own.symbol));
        let used: Vec<_> = used
            .map(|own| (own.symbol.clone(), own.truth.clone()))
            .collect();
        Ok(value.substitute_all(&used, &self.assumptions)?)
    }
}
