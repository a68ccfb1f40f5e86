//! From a formula to a row: brackets, signs of multiplication, and fractions that fit.

use num_traits::Signed;

use super::parts::Parts;
use super::spelt::{Speller, Spelling};
use super::{Face, Fence, Glyph, Item, Row, Separator, names};
use crate::algebra::name::Name;
use crate::algebra::value::Side;
use crate::notation::formula::{Comparison, Elementary, Expansion, Formula, Glossary, Unit};
use crate::notation::special;

/// How fractions are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fractions {
    Stacked,
    Slashed,
}

/// How tightly a row holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    /// Also whatever starts with a minus sign.
    Sum,
    /// A number with its unit, or anything else that would swallow a factor after it.
    Quotient,
    Product,
    Power,
    Closed,
}

struct Operand {
    row: Row,
    binding: Binding,
}

impl Binding {
    fn of(self, row: Row) -> Operand {
        Operand { row, binding: self }
    }
}

/// Turns formulas into rows.
pub struct Composer<'a> {
    fractions: Fractions,
    parts: Option<&'a mut Parts>,
    speller: Option<Speller>,
}

impl<'a> Composer<'a> {
    pub fn new(fractions: Fractions) -> Self {
        Self {
            fractions,
            parts: None,
            speller: None,
        }
    }

    /// Stacks fractions, and gives to `parts` what could not be broken to fit a line.
    pub fn naming(parts: &'a mut Parts) -> Self {
        Self {
            fractions: Fractions::Stacked,
            parts: Some(parts),
            speller: None,
        }
    }

    /// Slashes fractions, and spells the terms of sums at once. The rows suit only that format.
    pub fn spelling(spelling: Spelling) -> Self {
        Self {
            speller: Some(Speller::new(spelling)),
            ..Self::new(Fractions::Slashed)
        }
    }

    pub fn row(&mut self, formula: &Formula) -> Row {
        self.operand(formula).row
    }

    pub(super) fn factor(&mut self, formula: &Formula) -> Row {
        self.bound(formula, Binding::Product)
    }

    fn operand(&mut self, formula: &Formula) -> Operand {
        let closed = |item| Binding::Closed.of(vec![item]);
        match formula {
            Formula::Integer(number) => closed(Item::text(Face::Digits, number.to_string())),
            Formula::Decimal(number) => match names::decimal(number) {
                row if row.len() == 1 => Binding::Closed.of(row),
                row => Binding::Product.of(row),
            },
            Formula::Symbol(name) => closed(names::name(name)),
            Formula::Pi => closed(Item::text(Face::Italic, 'π')),
            Formula::Infinity => closed(Item::Glyph(Glyph::Infinity)),
            Formula::Ellipsis => closed(Item::Glyph(Glyph::Ellipsis)),
            Formula::Word(word) => closed(Item::text(Face::Upright, word)),
            Formula::Negative(_) => self.sum(std::slice::from_ref(formula)),
            Formula::Sum(terms) => self.sum(terms),
            Formula::Expansion(sum) => self.expansion(sum),
            Formula::Product(factors) => self.product(factors),
            Formula::Fraction(above, below) => self.fraction(above, below),
            Formula::Power(base, exponent) => {
                let exponent = self.script(exponent);
                self.raised(base, exponent)
            }
            Formula::SquareRoot(radicand) => self.root(radicand),
            Formula::Bracket(argument, power) => {
                let bracket = Item::Fenced(Fence::Angle, self.row(argument));
                Binding::Power.of(vec![
                    bracket.scripted(Row::new(), names::whole_number(*power)),
                ])
            }
            Formula::Elementary(Elementary::Abs, argument) => {
                closed(Item::Fenced(Fence::Bars, self.row(argument)))
            }
            Formula::Elementary(function, argument) => self.call(
                Item::text(Face::Upright, function.name()),
                std::slice::from_ref(argument),
            ),
            _ if let Some(primed) = special::with_primes(formula) => self.operand(&primed),
            Formula::Function {
                name,
                primes: 0,
                arguments,
            } if arguments.is_empty() => closed(names::name(name)),
            Formula::Function {
                name,
                primes,
                arguments,
            } => self.call(primed(name, *primes), arguments),
            Formula::Abbreviated {
                symbol, arguments, ..
            } => self.call(names::name(symbol), arguments),
            Formula::Subscripted(name, subscript) => {
                closed(names::name(name).scripted(self.script(subscript), Row::new()))
            }
            Formula::Sided(point, side) => {
                let sign = match side {
                    Side::Left => Glyph::Minus,
                    Side::Right => Glyph::Plus,
                };
                self.raised(point, vec![Item::Glyph(sign)])
            }
            Formula::Measure(number, unit) => self.measure(number, unit),
            Formula::Derivative { of, by, order } => self.derivative(of, by, *order),
            Formula::Integral {
                integrand,
                by,
                from,
                to,
            } => {
                let from = self.script(from);
                let mut row = self.big_operator(Glyph::Integral, from, to, integrand);
                row.extend([Item::Glyph(Glyph::Tie), differential(1), names::name(by)]);
                Binding::Product.of(row)
            }
            Formula::Summation {
                term,
                index,
                from,
                to,
            } => {
                let mut start = vec![
                    names::name(index),
                    Item::Separator(Separator::Relation(Comparison::Equal)),
                ];
                start.extend(self.script(from));
                Binding::Quotient.of(self.big_operator(Glyph::Summation, start, to, term))
            }
            Formula::Relation(first, rest) => {
                let mut row = self.row(first);
                for (comparison, next) in rest {
                    row.push(Item::Separator(Separator::Relation(*comparison)));
                    row.extend(self.row(next));
                }
                Binding::Sum.of(row)
            }
        }
    }

    /// The formula, in brackets if it binds less tightly than `least`.
    fn bound(&mut self, formula: &Formula, least: Binding) -> Row {
        let operand = self.operand(formula);
        self.tightened(operand, least)
    }

    fn tightened(&self, operand: Operand, least: Binding) -> Row {
        if operand.binding >= least {
            return operand.row;
        }
        // Plain text keeps round brackets, which can be pasted back into a file.
        let is_round = |item: &Item| matches!(item.base(), Item::Fenced(Fence::Round, _));
        let nests = self.fractions == Fractions::Stacked && operand.row.iter().any(is_round);
        let fence = if nests { Fence::Square } else { Fence::Round };
        vec![Item::Fenced(fence, operand.row)]
    }

    fn sum(&mut self, terms: &[Formula]) -> Operand {
        let mut row = Row::new();
        for term in terms {
            let (sign, term) = match (term, row.is_empty()) {
                (Formula::Negative(inner), true) => (Item::Glyph(Glyph::Minus), &**inner),
                (Formula::Negative(inner), false) => (Item::Separator(Separator::Minus), &**inner),
                (_, false) => (Item::Separator(Separator::Plus), term),
                (_, true) => {
                    row = self.bound(term, Binding::Quotient);
                    continue;
                }
            };
            // A first term stays in items, so that a line need not end in an opening bracket.
            let speller = self.speller.as_mut().filter(|_| !row.is_empty());
            row.push(sign);
            match speller.and_then(|speller| speller.monomial(term)) {
                Some(term) => row.push(term),
                None => row.extend(self.bound(term, Binding::Quotient)),
            }
        }
        Binding::Sum.of(row)
    }

    fn expansion(&mut self, sum: &Expansion) -> Operand {
        let mut glossary = Glossary::of(sum);
        let mut row = Row::new();
        for (coefficient, powers) in sum.terms() {
            row.extend(match (row.is_empty(), coefficient.is_negative()) {
                (true, false) => None,
                (true, true) => Some(Item::Glyph(Glyph::Minus)),
                (false, false) => Some(Item::Separator(Separator::Plus)),
                (false, true) => Some(Item::Separator(Separator::Minus)),
            });
            match (self.speller.as_mut())
                .and_then(|speller| speller.term_of(sum, (coefficient, &powers), &mut glossary))
            {
                Some(term) => row.push(term),
                None => {
                    row.extend(self.bound(&sum.magnitude(coefficient, &powers), Binding::Quotient))
                }
            }
        }
        Binding::Sum.of(row)
    }

    fn product(&mut self, factors: &[Formula]) -> Operand {
        // A word that ends in a colon heads what follows: "G: 8 kN".
        if let [Formula::Word(heading), rest] = factors
            && heading.ends_with(':')
        {
            let mut row = self.row(&factors[0]);
            row.push(Item::Separator(Separator::Apart));
            row.extend(self.row(rest));
            return Binding::Product.of(row);
        }
        if let [coefficient @ Formula::Fraction(..), rest @ ..] = factors
            && self.fractions == Fractions::Slashed
            && !rest.is_empty()
        {
            let mut row = self.row(coefficient);
            row.push(Item::Separator(Separator::Dot));
            row.extend(self.product(rest).row);
            return Binding::Quotient.of(row);
        }
        let mut product = Binding::Product.of(Row::new());
        for (index, factor) in factors.iter().enumerate() {
            // A slashed fraction needs no brackets at the end: EI d²y/dx².
            let is_quotient = matches!(factor, Formula::Fraction(..) | Formula::Derivative { .. });
            let is_last = index + 1 == factors.len();
            let factor = self.operand(factor);
            if is_quotient && is_last {
                product.binding = product.binding.min(factor.binding);
            }
            multiply(&mut product.row, self.tightened(factor, product.binding));
        }
        product
    }

    fn fraction(&mut self, above: &Formula, below: &Formula) -> Operand {
        // An integral stands after the fraction, not on top of it.
        let factors = match above {
            Formula::Product(factors) => factors.as_slice(),
            single => std::slice::from_ref(single),
        };
        if let [front @ .., integral @ Formula::Integral { .. }] = factors
            && !matches!(below, Formula::Integral { .. })
        {
            let coefficient = Formula::product(front.iter().cloned()).over(below.clone());
            return self.product(&[coefficient, integral.clone()]);
        }
        let (above, below) = (self.operand(above), self.operand(below));
        self.quotient(above, below)
    }

    fn quotient(&mut self, above: Operand, below: Operand) -> Operand {
        if self.fractions == Fractions::Slashed {
            let is_wide = above.binding < Binding::Product
                || below.binding < Binding::Power && above.row.len() > 1;
            let slash = if is_wide {
                Separator::WideSlash
            } else {
                Separator::Slash
            };
            let mut row = self.tightened(above, Binding::Product);
            row.push(Item::Separator(slash));
            row.extend(self.tightened(below, Binding::Power));
            return Binding::Quotient.of(row);
        }
        let stacked = |above, below| Binding::Power.of(vec![Item::Fraction(above, below)]);
        let Some(parts) = &mut self.parts else {
            return stacked(above.row, below.row);
        };
        if parts.fits(&above.row) || !parts.is_short(&below.row) || above.row.len() == 1 {
            return stacked(parts.fitted('N', above.row), parts.fitted('D', below.row));
        }
        // A long numerator comes down from over a short denominator: q/(24 EI) (…).
        let mut factors = self.tightened(above, Binding::Product);
        let front = self
            .parts
            .as_ref()
            .and_then(|parts| parts.take_short_factors(&mut factors));
        let front = front.unwrap_or_else(|| names::whole_number(1));
        let mut row = vec![Item::Fraction(front, below.row)];
        multiply(&mut row, factors);
        Binding::Product.of(row)
    }

    fn raised(&mut self, base: &Formula, exponent: Row) -> Operand {
        let mut row = self.bound(base, Binding::Closed);
        let raised = row.pop().map(|base| with_superscript(base, exponent));
        row.extend(raised);
        Binding::Power.of(row)
    }

    fn root(&mut self, radicand: &Formula) -> Operand {
        let radicand = self.row(radicand);
        let radicand = self.fitted('R', radicand);
        Binding::Power.of(vec![Item::Root(radicand)])
    }

    fn script(&mut self, formula: &Formula) -> Row {
        let row = Composer::new(Fractions::Slashed).row(formula);
        self.fitted('P', row)
    }

    fn fitted(&mut self, letter: char, row: Row) -> Row {
        match &mut self.parts {
            Some(parts) => parts.fitted(letter, row),
            None => row,
        }
    }

    fn call(&mut self, function: Item, arguments: &[Formula]) -> Operand {
        // A position reads best on one line, y(L/2); the argument of a sine stands stacked.
        let is_named = !matches!(function, Item::Text(Face::Upright, _));
        let mut list = Row::new();
        for argument in arguments {
            if !list.is_empty() {
                list.push(Item::Separator(Separator::Comma));
            }
            list.extend(if is_named {
                Composer::new(Fractions::Slashed).row(argument)
            } else {
                self.row(argument)
            });
        }
        let list = (!list.is_empty()).then_some(Item::Fenced(Fence::Round, list));
        Binding::Power.of([function].into_iter().chain(list).collect())
    }

    fn measure(&mut self, number: &Formula, unit: &Unit) -> Operand {
        if let Formula::Negative(size) = number {
            let mut row = vec![Item::Glyph(Glyph::Minus)];
            row.extend(self.measure(size, unit).row);
            return Binding::Sum.of(row);
        }
        // After a slash, the unit would read as a part of the divisor.
        let mut row = self.bound(number, Binding::Product);
        row.push(Item::Glyph(Glyph::Tie));
        row.extend(names::unit(unit));
        Binding::Quotient.of(row)
    }

    fn derivative(&mut self, of: &Formula, by: &Name, order: u8) -> Operand {
        let mut by = names::name(by);
        if order > 1 {
            by = with_superscript(by, names::whole_number(order));
        }
        let below = Binding::Power.of(vec![differential(1), by]);
        let mut above = vec![differential(order)];
        let is_name = matches!(of, Formula::Symbol(_) | Formula::Function { .. });
        if is_name {
            above.extend(self.row(of));
            return self.quotient(Binding::Power.of(above), below);
        }
        let mut row = self.quotient(Binding::Power.of(above), below).row;
        multiply(&mut row, vec![Item::Fenced(Fence::Round, self.row(of))]);
        Binding::Quotient.of(row)
    }

    fn big_operator(&mut self, sign: Glyph, from: Row, to: &Formula, body: &Formula) -> Row {
        let sign = Item::Glyph(sign).scripted(from, self.script(to));
        let mut row = vec![sign, Item::Separator(Separator::Beside)];
        row.extend(self.bound(body, Binding::Quotient));
        row
    }
}

fn with_superscript(base: Item, superscript: Row) -> Item {
    match base {
        Item::Scripted { base, below, above } if above.is_empty() => {
            base.scripted(below, superscript)
        }
        other => other.scripted(Row::new(), superscript),
    }
}

/// y, y′, y″, y‴ and then y⁽⁴⁾.
fn primed(name: &Name, primes: u8) -> Item {
    let marks = match primes {
        0 => return names::name(name),
        1..=3 => vec![Item::Glyph(Glyph::Prime); primes.into()],
        _ => vec![Item::Fenced(Fence::Round, names::whole_number(primes))],
    };
    with_superscript(names::name(name), marks)
}

fn differential(order: u8) -> Item {
    let letter = Item::text(Face::Italic, 'd');
    match order {
        0 | 1 => letter,
        _ => letter.scripted(Row::new(), names::whole_number(order)),
    }
}

fn multiply(product: &mut Row, factor: Row) {
    if let Some(last) = product.last().filter(|_| !factor.is_empty()) {
        product.push(Item::Separator(joint_between(
            last.keeps_distance(),
            &factor,
        )));
    }
    product.extend(factor);
}

/// A sign or a space before `factor`, where it could be read as one number or name with the last.
pub(super) fn joint_between(last_keeps_distance: bool, factor: &[Item]) -> Separator {
    if starts_with_digit(factor) {
        Separator::Times
    } else if last_keeps_distance || factor.first().is_some_and(Item::is_long_name) {
        Separator::Apart
    } else {
        Separator::Beside
    }
}

fn starts_with_digit(row: &[Item]) -> bool {
    match row.first().map(Item::base) {
        Some(Item::Text(Face::Digits, _)) => true,
        Some(Item::Fraction(above, _)) => starts_with_digit(above),
        _ => false,
    }
}
