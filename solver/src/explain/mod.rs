//! The proof as a person would read it.

mod chain;
mod sequences;

use crate::elliptic;
use crate::job::{Job, Options, Progress};
use pellucid_verifier::format::{Certificate, Problem, Proof};
use rug::Integer;

/// Explains a certificate that the verifier has accepted.
pub fn explain(certificate: &Certificate) -> String {
    let table = certificate.primes.iter().map(|entry| {
        let (pellucid_verifier::format::Prime::Small(p) | pellucid_verifier::format::Prime::Pocklington(p, _)) = entry;
        p.0.clone()
    });
    let job = &Job {
        options: &Options::default(),
        progress: &Progress::default(),
        primes: std::sync::Mutex::new(table.collect()),
    };
    let text = match (&certificate.problem, &certificate.proof) {
        (Problem::Recurrence(problem), Proof::Sequences(cases)) => Ok(sequences::recurrence(problem, cases)),
        (Problem::Quadratic(problem), Proof::Orbits(cases)) => sequences::quadratic(job, problem, cases),
        (Problem::Form(problem), Proof::Orbits(cases)) => sequences::form(job, problem, cases),
        (Problem::Mixed(problem), Proof::Ideals(proof)) => sequences::mixed(job, problem, proof),
        (problem, Proof::Logarithms(proof)) => elliptic::explain(job, problem, proof),
        _ => Err(stop!(Invalid, "the proof does not fit the problem")),
    };
    text.unwrap_or_else(|stop| format!("No outline: {}.\n", stop.reason))
}

/// A number in full, or by its ends if it is long.
pub fn short(n: &Integer) -> String {
    let digits = n.to_string();
    match digits.trim_start_matches('-').len() {
        count @ 41.. => format!("{}...{} ({count} digits)", &digits[..8], &digits[digits.len() - 8..]),
        _ => digits,
    }
}

/// A bound in full, or as 4.7e26, rounded up.
pub fn magnitude(n: &Integer) -> String {
    let count = n.to_string().len() as u32;
    if count < 8 {
        return n.to_string();
    }
    let lead = rug::ops::DivRounding::div_ceil(n.clone(), Integer::from(Integer::u_pow_u(10, count - 2))).to_f64();
    format!("{:.1}e{}", lead / 10.0, count - 1)
}

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Rows with their columns aligned on the right.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}")).collect::<String>()
    };
    rows.iter().map(|row| line(row).trim_end().to_string() + "\n").collect()
}

/// The text, moved two places to the right.
pub fn indented(text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("  {line}\n") }).collect()
}
