//! Whether a formula holds in any units, or has numbers in it that stand for measured quantities.

use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::notation::formula::{Elementary, Formula};
use crate::syntax::tree::Dimension;

/// Of force and of length. A root makes them fractions.
type Powers = [Rational; 2];

const LENGTH: Dimension = Dimension::new(0, 1);

/// Whether all terms of `formula` are of the dimension `wanted`, with every number taken as pure.
pub fn is_homogeneous(
    formula: &Formula,
    wanted: Dimension,
    of_symbol: &impl Fn(&Name) -> Option<Dimension>,
) -> bool {
    formula.is_integer(0)
        || formula.is_in_words()
        || powers(formula, of_symbol) == Some(whole(wanted))
}

fn whole(Dimension { force, length, .. }: Dimension) -> Powers {
    [force, length].map(|power| Rational::from_integer(power.into()))
}

fn powers(formula: &Formula, of_symbol: &dyn Fn(&Name) -> Option<Dimension>) -> Option<Powers> {
    let of = |part: &Formula| powers(part, of_symbol);
    let raised = |base, exponent: Rational| Some(of(base)?.map(|power| power * &exponent));
    let times = |[f, l]: Powers, [force, length]: Powers| [f + force, l + length];
    let common = |terms: &mut dyn Iterator<Item = Option<Powers>>| {
        terms.reduce(|one, next| one.filter(|one| Some(one) == next.as_ref()))?
    };
    let pure = whole(Dimension::default());
    match formula {
        Formula::Symbol(name) => of_symbol(name).map(whole),
        Formula::Negative(part) | Formula::Elementary(Elementary::Abs, part) => of(part),
        Formula::Sum(terms) => common(&mut terms.iter().map(of)),
        Formula::Expansion(sum) => {
            common(&mut (sum.terms()).map(|(number, powers)| of(&sum.magnitude(number, &powers))))
        }
        Formula::Product(factors) => {
            (factors.iter()).try_fold(pure, |product, factor| Some(times(product, of(factor)?)))
        }
        Formula::Fraction(above, below) => Some(times(of(above)?, of(below)?.map(|power| -power))),
        Formula::SquareRoot(radicand) => raised(radicand, Rational::new(1.into(), 2.into())),
        Formula::Bracket(argument, power) => {
            raised(argument, Rational::from_integer((*power).into()))
        }
        Formula::Power(base, exponent) if let Formula::Integer(exponent) = &**exponent => {
            raised(base, exponent.clone().into())
        }
        // A load that is any function has the dimension of its name.
        Formula::Function {
            name,
            arguments,
            primes: 0,
        } if let ([point], Some(own)) = (&arguments[..], of_symbol(name)) => {
            (point.is_integer(0) || of(point)? == whole(LENGTH)).then(|| whole(own))
        }
        Formula::Integral {
            integrand,
            by,
            from,
            to,
        } => {
            let is_length = |end: &Formula| end.is_integer(0) || of(end) == Some(whole(LENGTH));
            let inside = |name: &Name| {
                if name == by {
                    Some(LENGTH)
                } else {
                    of_symbol(name)
                }
            };
            let integrand = powers(integrand, &inside).filter(|_| is_length(from) && is_length(to));
            Some(times(integrand?, whole(LENGTH)))
        }
        other => {
            let mut is_pure = true;
            other.for_each_part(|part| is_pure &= of(part).as_ref() == Some(&pure));
            is_pure.then_some(pure)
        }
    }
}
