//! Brute force, which shares no method with the product.

use crate::square_roots;
use std::collections::BTreeSet;

pub type Found = BTreeSet<Vec<i128>>;

/// Every list of exponents with factor·∏ base^exponent = value.
pub fn exponents(value: i128, factor: i128, bases: &[i128]) -> Vec<Vec<i128>> {
    let Some((base, later)) = bases.split_first() else { return if value == factor { vec![vec![]] } else { vec![] } };
    let powers = std::iter::successors(Some(factor), |power| power.checked_mul(*base))
        .take_while(|power| value != 0 && value % power == 0);
    powers
        .zip(0..)
        .flat_map(|(power, e)| exponents(value, power, later).into_iter().map(move |rest| [vec![e], rest].concat()))
        .collect()
}

/// Every factor·∏ base^exponent up to `reach` in size, with its exponents.
pub fn products(factor: i128, bases: &[i128], reach: i128) -> Vec<(i128, Vec<i128>)> {
    bases.iter().fold(vec![(factor, vec![])], |known, base| {
        let extend = |(value, exponents): (i128, Vec<i128>)| {
            let powers = std::iter::successors(Some(value), move |power| Some(power * base))
                .take_while(move |power| power.abs() <= reach);
            powers.zip(0..).map(move |(power, e)| (power, [&exponents[..], &[e]].concat()))
        };
        known.into_iter().flat_map(extend).collect()
    })
}

/// The integer roots of a·x² + b·x + c, where a or b is not 0.
pub fn roots(a: i128, b: i128, c: i128) -> Vec<i128> {
    let candidates = if a == 0 {
        vec![-c / b]
    } else {
        square_roots(b * b - 4 * a * c).iter().map(|root| (root - b) / (2 * a)).collect()
    };
    candidates.into_iter().filter(|x| (a * x + b) * x + c == 0).collect()
}

/// The points of k·y² + a1·x·y + a3·y = cubic with |x| ≤ reach.
pub fn curve_points([k, a1, a3]: [i128; 3], cubic: [i128; 4], reach: i128) -> Found {
    let over = |x: i128| {
        roots(k, a1 * x + a3, -cubic.iter().fold(0, |sum, c| sum * x + c)).into_iter().map(move |y| vec![x, y])
    };
    (-reach..=reach).flat_map(over).collect()
}
