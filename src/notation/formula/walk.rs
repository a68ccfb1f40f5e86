//! Walking a formula: its symbols, its size, and a copy with other symbols.

use super::Formula;
use crate::algebra::name::Name;
use crate::algebra::number::Integer;

/// Calls `$visit` on each direct part of `$formula`, which is a reference of either kind.
macro_rules! visit_parts {
    ($formula:expr, $visit:ident, $iter:ident) => {
        match $formula {
            Formula::Integer(_)
            | Formula::Decimal(_)
            | Formula::Symbol(_)
            | Formula::Pi
            | Formula::Infinity
            | Formula::Ellipsis
            | Formula::Word(_) => {}
            Formula::Negative(part)
            | Formula::SquareRoot(part)
            | Formula::Bracket(part, _)
            | Formula::Elementary(_, part)
            | Formula::Subscripted(_, part)
            | Formula::Sided(part, _)
            | Formula::Measure(part, _)
            | Formula::Derivative { of: part, .. } => $visit(part),
            Formula::Sum(parts)
            | Formula::Product(parts)
            | Formula::Function {
                arguments: parts, ..
            }
            | Formula::Abbreviated {
                arguments: parts, ..
            } => parts.into_iter().for_each($visit),
            Formula::Expansion(sum) => sum.bases.$iter().for_each($visit),
            Formula::Fraction(first, second) | Formula::Power(first, second) => {
                $visit(first);
                $visit(second);
            }
            Formula::Integral {
                integrand: body,
                from,
                to,
                ..
            }
            | Formula::Summation {
                term: body,
                from,
                to,
                ..
            } => {
                $visit(body);
                $visit(from);
                $visit(to);
            }
            Formula::Relation(first, rest) => {
                $visit(first);
                for (_, next) in rest {
                    $visit(next);
                }
            }
        }
    };
}

impl Formula {
    /// Calls `visit` on each direct part, in the order of print.
    pub fn for_each_part<'a>(&'a self, mut visit: impl FnMut(&'a Formula)) {
        visit_parts!(self, visit, iter);
    }

    pub(super) fn for_each_part_mut(&mut self, mut visit: impl FnMut(&mut Formula)) {
        visit_parts!(self, visit, iter_mut);
    }

    /// The symbols, each once, in the order in which they are first printed.
    pub fn symbols(&self) -> Vec<Name> {
        let mut found = Vec::new();
        self.gather_symbols(&mut found);
        found
    }

    fn gather_symbols(&self, found: &mut Vec<Name>) {
        match self {
            Self::Symbol(name) if !found.contains(name) => found.push(name.clone()),
            _ => self.for_each_part(|part| part.gather_symbols(found)),
        }
    }

    /// The same formula with each symbol that has an `image` replaced, and nothing simplified.
    pub fn replaced(&self, image: &impl Fn(&Name) -> Option<Formula>) -> Formula {
        let mut copy = self.clone();
        copy.replace(image);
        copy
    }

    fn replace(&mut self, image: &dyn Fn(&Name) -> Option<Formula>) {
        match self {
            Self::Symbol(name) => *self = image(name).unwrap_or_else(|| self.clone()),
            Self::Integral {
                integrand,
                by,
                from,
                to,
            } => {
                integrand.replace(&|name| (name != by).then(|| image(name))?);
                from.replace(image);
                to.replace(image);
            }
            _ => self.for_each_part_mut(|part| part.replace(image)),
        }
    }

    /// Replaces each outermost part that has an `image`.
    pub fn rewrite(&mut self, image: &mut impl FnMut(&Formula) -> Option<Formula>) {
        match image(self) {
            Some(image) => *self = image,
            None => self.for_each_part_mut(|part| part.rewrite(image)),
        }
    }

    /// About how long it is in print: each digit counts as one, and so does each symbol.
    pub fn length(&self) -> usize {
        let digits = |number: &Integer| number.bits() as usize * 3 / 10 + 1;
        match self {
            Self::Integer(number) => digits(number),
            Self::Decimal(number) => digits(&number.digits),
            Self::Expansion(sum) => {
                sum.terms().map(|(own, _)| digits(own)).sum::<usize>() + sum.size()
            }
            _ => {
                let mut length = 0;
                self.for_each_part(|part| length += part.length());
                length.max(1)
            }
        }
    }

    /// How many numbers and symbols are written. An exponent counts as one.
    pub fn size(&self) -> usize {
        if let Self::Expansion(sum) = self {
            return sum.size();
        }
        let mut size = 0;
        self.for_each_part(|part| size += part.size());
        size.max(1)
    }
}
