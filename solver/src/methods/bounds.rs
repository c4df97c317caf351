//! Estimates of the published bounds. The verifier recomputes each with intervals.

use crate::arith::round_up_from_log;
use rug::Integer;
use std::f64::consts::E;

/// Matveev's constant for three logarithms of the given sizes, in a field of the given degree.
pub fn matveev(degree: f64, sizes: [f64; 3]) -> f64 {
    let constant = 0.5 * (1.5 * E).powi(2) * 30f64.powi(6) * 3f64.powf(3.5);
    constant * degree * degree * (1.0 + degree.ln()) * sizes.iter().map(|size| size.max(1.0)).product::<f64>()
}

/// Yu's constant for two units of a quadratic field, without the factor that depends on p.
pub fn yu(heights: [f64; 2]) -> f64 {
    let constant = (32.0 * E).powi(6) * 2f64.powf(2.5) * 8f64.ln() * 4f64.ln();
    constant * heights[0].max(0.0025) * heights[1].max(0.0025)
}

/// A round N ≥ 2 beyond which slope·n exceeds constant + rate·log n.
pub fn crossing(slope: f64, constant: f64, rate: f64) -> Integer {
    let start = (rate / slope).max(3.0);
    let n = (0..40).fold(start, |n, _| ((constant + rate * n.ln()) / slope).max(start));
    round_up_from_log((n * 1.001).ln())
}
