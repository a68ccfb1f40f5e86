//! Hensel lifting in two variables over a field.

use super::{Dense, PrimeField, Residue, trimmed};

/// For each power of y, the coefficients of the powers of x. All rows are equally long.
pub type Bivariate = Vec<Vec<Residue>>;

/// The factor of `multiple` that is proportional to `start` where y is `anchor`, scaled so that its
/// leading coefficient in x is `lead`, a polynomial in y.
///
/// Gives nothing if `start` is not coprime to its cofactor, or belongs to no such factor.
pub fn lift_factor(
    field: PrimeField,
    multiple: Bivariate,
    lead: Bivariate,
    start: Dense,
    anchor: Residue,
) -> Option<Bivariate> {
    let width = start.len();
    let start = (*start.last()? != 0).then(|| field.monic(start))?;
    let series = monic_series(field, translated(field, multiple, anchor), start)?;
    let mut factor = vec![vec![0; width]; series.len()];
    for (order, coefficient) in translated(field, lead, anchor).iter().enumerate() {
        for (target, source) in factor.iter_mut().skip(order).zip(&series) {
            field.add_multiple(target, coefficient[0], source);
        }
    }
    let ends = trimmed(factor.pop()?).is_empty();
    ends.then(|| translated(field, factor, field.neg(anchor)))
}

/// The monic factor that is `start` at y = 0, as a series in y, to one order past the multiple.
fn monic_series(field: PrimeField, multiple: Bivariate, start: Dense) -> Option<Vec<Dense>> {
    let mut rows = multiple.into_iter();
    let (cofactor, remainder) = field.div_rem(rows.next()?, &start);
    if !remainder.is_empty() {
        return None;
    }
    let inverse = field.recip_modulo(&cofactor, &start)?;
    let (mut factor, mut cofactor) = (vec![start], vec![cofactor]);
    for row in rows.chain([Dense::new()]) {
        let known = factor[1..].iter().zip(cofactor[1..].iter().rev());
        let error = known.fold(row, |error, (a, b)| field.minus_product(error, a, b));
        let correction = field.product_modulo(&error, &inverse, &factor[0]);
        let rest = field.minus_product(error, &correction, &cofactor[0]);
        cofactor.push(field.div_rem(rest, &factor[0]).0);
        factor.push(correction);
    }
    Some(factor)
}

/// Puts y + `offset` for y.
fn translated(field: PrimeField, mut rows: Bivariate, offset: Residue) -> Bivariate {
    for settled in 1..rows.len() {
        for index in (settled..rows.len()).rev() {
            let (lower, upper) = rows.split_at_mut(index);
            field.add_multiple(&mut lower[index - 1], offset, &upper[0]);
        }
    }
    rows
}
