//! Curves with many primes in S, or of high rank.

use crate::REPEATS;
use crate::measure::{Sample, primes, single};

const RANK_12: &str = "[0,0,1,-6349808647,193146346911036]";
/// Its integral points, by von Känel and Matschke.
const POINTS: usize = 444;

/// A curve with the first so many primes in S.
pub fn s_integral(curve: &str, count: usize) -> String {
    format!("{curve} --s-integral {}", Vec::from_iter(primes(count).map(|p| p.to_string())).join(","))
}

/// Returns the curves with no proof or another number of points.
pub fn bench() -> Vec<String> {
    let rows = [("[0,0,1,-1,0]", 1, 30), ("[0,0,1,-1,0]", 1, 300), ("[0,1,1,-2,0]", 2, 20), ("[0,0,1,-7,6]", 3, 12)];
    let mut wrong = crate::each(rows.map(|(curve, rank, count)| {
        (format!("`{curve}`, of rank {rank}, with the first {count} primes in S"), s_integral(curve, count))
    }));
    let sample = Sample::take(&format!("`{RANK_12}`, of rank 12"), RANK_12, REPEATS);
    single(&sample);
    let count = sample.report["solutions"].as_array().map(Vec::len);
    wrong.extend((!sample.has_proof() || count != Some(POINTS)).then_some(sample.name));
    wrong
}
