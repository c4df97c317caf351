//! LLL reduction, for the lattice that approximates one linear form.

use crate::arith::log;
use rug::{Complete, Integer};

/// Bits of the form that one pass in floating point takes in.
const BITE: u32 = 22;

pub struct Reduced {
    /// The coefficients n, then the form's value t.
    pub rows: Vec<Vec<Integer>>,
    /// The logarithm of the shortest Gram–Schmidt vector.
    pub log_shortest: f64,
    /// Those of all of them.
    pub log_lengths: Vec<f64>,
}

/// Reduces the lattice of the (n, t/2^shift) with t ≡ Σ n_i·weights[i] (mod `modulus`).
///
/// Floating point does nearly all the work, on ever more bits of t. An exact pass ends it.
pub fn reduce(weights: &[Integer], modulus: &Integer, shift: u32) -> Reduced {
    let count = weights.len();
    let row = |(i, t): (usize, &Integer)| (0..count).map(|j| u32::from(i == j).into()).chain([t.clone()]).collect();
    let mut rows: Vec<Vec<Integer>> = weights.iter().chain([modulus]).enumerate().map(row).collect();
    let mut hidden = modulus.significant_bits();
    while hidden > shift && count > 0 {
        hidden = hidden.saturating_sub(BITE).max(shift);
        rows = combined(&float_pass(approximate(&rows, hidden)), &rows);
    }
    rows.iter_mut().flat_map(|row| &mut row[..count]).for_each(|n| *n <<= shift);
    let volumes = exact_pass(&mut rows);
    rows.iter_mut().flat_map(|row| &mut row[..count]).for_each(|n| *n >>= shift);
    let unit = f64::from(shift) * std::f64::consts::LN_2;
    let log_lengths = volumes.windows(2).map(|pair| log_shortest(pair) - unit).collect();
    Reduced { rows, log_shortest: log_shortest(&volumes) - unit, log_lengths }
}

/// The rows after the steps of a [`float_pass`].
pub fn combined(steps: &[Vec<f64>], rows: &[Vec<Integer>]) -> Vec<Vec<Integer>> {
    let entry = |steps: &[f64], j: usize| {
        steps.iter().zip(rows).fold(Integer::new(), |sum, (&step, row)| sum + &row[j] * step as i64)
    };
    steps.iter().map(|steps| (0..rows[0].len()).map(|j| entry(steps, j)).collect()).collect()
}

/// Reduces a basis again, with each column times its weight. Returns the logarithm of the shortest Gram–Schmidt vector.
pub fn reweigh(rows: &mut [Vec<Integer>], weights: &[Integer]) -> f64 {
    rows.iter_mut().flat_map(|row| row.iter_mut().zip(weights)).for_each(|(n, weight)| *n *= weight);
    let volumes = exact_pass(rows);
    rows.iter_mut().flat_map(|row| row.iter_mut().zip(weights)).for_each(|(n, weight)| n.div_exact_mut(weight));
    log_shortest(&volumes)
}

fn log_shortest(volumes: &[Integer]) -> f64 {
    volumes.windows(2).map(|pair| (log(&pair[1]) - log(&pair[0])) / 2.0).fold(f64::INFINITY, f64::min)
}

/// The rows with their last entry over 2^hidden, scaled so that the greatest is about 1.
fn approximate(rows: &[Vec<Integer>], hidden: u32) -> Vec<Vec<f64>> {
    let split = |(j, n): (usize, &Integer)| {
        let (mantissa, exponent) = n.to_f64_exp();
        (mantissa, exponent as i32 - if j + 1 == rows.len() { hidden as i32 } else { 0 })
    };
    let parts: Vec<Vec<_>> = rows.iter().map(|row| row.iter().enumerate().map(split).collect()).collect();
    let top = parts.iter().flatten().map(|(_, exponent)| *exponent).max().unwrap_or(0);
    parts.iter().map(|row| row.iter().map(|(mantissa, e)| mantissa * 2f64.powi(e - top)).collect()).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Takes `factor` times row j from row k > j.
fn subtract(rows: &mut [Vec<f64>], k: usize, j: usize, factor: f64) {
    let (earlier, later) = rows.split_at_mut(k);
    later[0].iter_mut().zip(&earlier[j]).for_each(|(a, b)| *a -= factor * b);
}

/// A unimodular matrix that reduces the rows, as far as the precision goes.
pub fn float_pass(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let size = rows.len();
    let mut steps: Vec<Vec<f64>> = (0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect();
    let (mut stars, mut squares, mut k) = (rows.clone(), vec![0.0; size], 0);
    for _ in 0..200 * size * size {
        let mut last = 0.0;
        for j in (0..k).rev() {
            let shear = dot(&rows[k], &stars[j]) / squares[j];
            let factor = shear.round();
            let exact = steps[j].iter().zip(&steps[k]).all(|(a, b)| (factor * a).abs() + b.abs() < 1e15);
            if !exact {
                return steps;
            }
            subtract(&mut rows, k, j, factor);
            subtract(&mut steps, k, j, factor);
            last = if j + 1 == k { shear - factor } else { last };
        }
        stars[k].clone_from(&rows[k]);
        for (j, square) in squares[..k].iter().enumerate() {
            let shear = dot(&stars[k], &stars[j]) / square;
            subtract(&mut stars, k, j, shear);
        }
        squares[k] = dot(&stars[k], &stars[k]);
        if k > 0 && squares[k] < (0.99 - last * last) * squares[k - 1] {
            rows.swap(k, k - 1);
            steps.swap(k, k - 1);
            k -= 1;
        } else if k + 1 == size {
            break;
        } else {
            k += 1;
        }
    }
    steps
}

/// LLL in integers. Returns the Gram determinants of the first 0, 1, 2, … rows.
fn exact_pass(rows: &mut [Vec<Integer>]) -> Vec<Integer> {
    let size = rows.len();
    // shears[k][j] is the Gram–Schmidt coefficient times volumes[j + 1].
    let (mut volumes, mut shears) = (vec![Integer::from(1); size + 1], vec![vec![Integer::new(); size]; size]);
    let mut k = 0;
    while k < size {
        for j in 0..=k {
            let dot: Integer = rows[k].iter().zip(&rows[j]).map(|(a, b)| a * b).sum();
            let step =
                |sum: Integer, i: usize| (sum * &volumes[i + 1] - &shears[k][i] * &shears[j][i]).div_exact(&volumes[i]);
            shears[k][j] = (0..j).fold(dot, step);
        }
        volumes[k + 1] = shears[k][k].clone();
        for j in (0..k).rev() {
            let factor = shears[k][j].clone().div_rem_round(volumes[j + 1].clone()).0;
            for (table, width) in [(&mut *rows, size), (&mut shears[..], j + 1)] {
                let (earlier, later) = table.split_at_mut(k);
                later[0].iter_mut().zip(&earlier[j][..width]).for_each(|(a, b)| *a -= &factor * b);
            }
        }
        let swapped = || (&volumes[k + 1] * &volumes[k - 1]).complete() + shears[k][k - 1].square_ref();
        if k > 0 && swapped() * 100u32 < volumes[k].clone().square() * 98u32 {
            rows.swap(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    volumes
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::ops::Pow;

    fn assert_reduced(weights: &[Integer], modulus: &Integer) -> f64 {
        let Reduced { mut rows, log_shortest, .. } = reduce(weights, modulus, 0);
        for row in &rows {
            let form: Integer = row.iter().zip(weights).map(|(n, weight)| n * weight).sum();
            assert!((form - &row[weights.len()]).is_divisible(modulus));
        }
        assert_eq!(exact_pass(&mut rows).pop(), Some(modulus.clone().square()));
        log_shortest
    }

    #[test]
    fn a_generic_lattice_gets_an_even_basis() {
        let modulus = Integer::from(7).pow(600);
        let weights = [3, 5, 11].map(|base| Integer::from(base).pow(2000) % &modulus);
        assert!((assert_reduced(&weights, &modulus) - log(&modulus) / 4.0).abs() < 2.0);
    }

    #[test]
    fn a_skew_lattice_is_finished_exactly() {
        let modulus = Integer::from(7).pow(900);
        let weight = Integer::from(3).pow(2000) % &modulus;
        let shortest = assert_reduced(&[weight.clone(), weight * 2 + 2], &modulus);
        assert!((shortest - 3f64.ln()).abs() < 1e-9, "(-2, 1, 2) is the shortest vector");
    }
}
