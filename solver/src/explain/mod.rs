//! The proof as a person would read it.
//!
//! Each kind of proof has a module that tells it as an [`Explanation`], and `render` sets that in either medium.

mod chain;
mod conic;
mod descent;
mod digits;
mod elliptic;
mod notation;
mod quartic;
mod render;
mod selmer;
mod sequences;
mod sieve;
mod structure;
mod system;

pub use render::latex;
pub use structure::Explanation;

use crate::job::{Job, Options, Progress};
use elliptic::Beside;
use notation::Letters;
use pellucid_verifier::Document;
use pellucid_verifier::format::{Certificate, Prime, Problem, Proof};
use std::sync::Mutex;

/// Explains a certificate that the verifier has accepted.
pub fn explanation(document: &Document) -> Explanation {
    match document {
        Document::Family(certificate) => whole_family(certificate),
        Document::System(certificate) => with_job(&certificate.primes, |job| system::explain(job, certificate)),
        _ => unreachable!("the solver is as new as the verifier"),
    }
}

/// The [`explanation`] for the terminal.
pub fn explain_document(document: &Document) -> String {
    explanation(document).text()
}

/// [`explain_document`] for format 1.
pub fn explain(certificate: &Certificate) -> String {
    whole_family(certificate).text()
}

fn whole_family(certificate: &Certificate) -> Explanation {
    with_job(&certificate.primes, |job| family(job, &certificate.problem, &certificate.proof, Beside::default(), &[]))
}

/// Runs with a job that knows the certificate's primes, so that nothing is hard to factor.
fn with_job<T>(primes: &[Prime], work: impl FnOnce(&Job) -> T) -> T {
    let table = primes.iter().map(|(Prime::Small(p) | Prime::Pocklington(p, _))| p.0.clone());
    let (options, progress) = (Options::default(), Progress::default());
    work(&Job { primes: Mutex::new(table.collect()), ..Job::new(&options, &progress) })
}

/// Explains a proof of format 1. The letters that it brings in are neither the problem's nor among those `taken`.
fn family(job: &Job, problem: &Problem, proof: &Proof, beside: Beside, taken: &[&str]) -> Explanation {
    let letters = &Letters::besides(taken).and(&problem.unknowns());
    let told = match (problem, proof) {
        (Problem::Recurrence(problem), Proof::Sequences(cases)) => Ok(sequences::recurrence(letters, problem, cases)),
        (Problem::Quadratic(problem), Proof::Orbits(cases)) => sequences::quadratic(job, letters, problem, cases),
        (Problem::Form(problem), Proof::Orbits(cases)) => sequences::form(job, letters, problem, cases),
        (Problem::Mixed(problem), Proof::Ideals(proof)) => sequences::mixed(job, letters, problem, proof),
        (Problem::Curve(problem), Proof::Descent(proof)) => descent::explain(job, letters, problem, proof),
        (Problem::QuarticNorm(problem), Proof::Lattice(proof)) => quartic::explain(job, letters, problem, proof),
        (problem, Proof::Conic(proof)) => conic::explain(job, letters, problem, proof),
        (problem, Proof::Logarithms(proof)) => elliptic::explain(job, letters, problem, proof, beside),
        _ => Err(stop!(Invalid, "the proof does not fit the problem")),
    };
    told.unwrap_or_else(|stop| Explanation::new().say(format!("No outline: {}.", stop.reason)))
}
