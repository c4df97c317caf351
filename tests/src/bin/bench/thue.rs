//! Thue equations, beside PARI's certified `thue` as a whole process.

use crate::measure::{Sample, group, median};
use pellucid_tests::pari::{Thue, solutions};
use std::time::Instant;

/// Returns the equations with no proof or another number of solutions.
pub fn bench() -> Vec<String> {
    let mut wrong = Vec::new();
    for (degree, name, count) in [(3, "cubic", 100), (5, "quintic", 20)] {
        let (mut samples, mut times) = (Vec::new(), Vec::new());
        for equation in Thue::random(&[degree]).take(count) {
            let (sample, start) =
                (Sample::take(&format!("{:?}", equation.form), &equation.equation(), 1), Instant::now());
            let expected = solutions(&[equation], true);
            times.push(start.elapsed().as_secs_f64() * 1e3);
            let agrees = sample.report["solutions"].as_array().map(Vec::len) == expected.first().map(|all| all.len());
            wrong.extend((!sample.has_proof() || !agrees).then(|| sample.name.clone()));
            samples.push(sample);
        }
        group(&format!("{name} Thue equations"), &Vec::from_iter(&samples));
        println!("| the same by gp: median | {:.1} | | | |", median(times));
    }
    wrong
}
