//! The entry point: from a certificate to a report.

use crate::context::Context;
use crate::failure::{Checked, Status};
use crate::families::{self, Solutions};
use crate::format::{Certificate, FORMAT, Problem, Proof, Row};
use crate::report::Report;
use crate::{arith, elliptic};
use std::collections::BTreeSet;

/// Checks a certificate. The report lists solutions only if it is proved or conditional.
pub fn check(certificate: &Certificate) -> Report {
    if certificate.format != FORMAT {
        return Report::failed(None, Status::Invalid, &crate::format::unknown_format(certificate.format));
    }
    if let Err(reason) = certificate.problem.validate() {
        return Report::failed(None, Status::Invalid, &reason);
    }
    let problem = Some(certificate.problem.clone());
    let mut cx = Context::default();
    match prove(&mut cx, certificate) {
        Err(failure) => Report::failed(problem, failure.status, &failure.message),
        Ok(solutions) => Report {
            problem,
            status: if cx.assumptions.is_empty() { Status::Proved } else { Status::Conditional },
            solutions: solutions.into_iter().collect(),
            theorems: cx.theorems.into_iter().map(String::from).collect(),
            assumptions: cx.assumptions,
            message: None,
        },
    }
}

fn prove(cx: &mut Context, certificate: &Certificate) -> Checked<Solutions> {
    for prime in &certificate.primes {
        arith::primes::admit(cx, prime)?;
    }
    let found = match (&certificate.problem, &certificate.proof) {
        (Problem::Recurrence(problem), Proof::Sequences(proof)) => families::recurrence::solve(cx, problem, proof),
        (Problem::Quadratic(problem), Proof::Orbits(proof)) => families::quadratic::solve(cx, problem, proof),
        (Problem::Form(problem), Proof::Orbits(proof)) => families::form::solve(cx, problem, proof),
        (Problem::Mixed(problem), Proof::Ideals(proof)) => families::mixed::solve(cx, problem, proof),
        (Problem::Pell(problem), Proof::Conic(proof)) => families::systems::solve_pell(cx, problem, proof),
        (Problem::Squares(problem), Proof::Conic(proof)) => families::systems::solve_squares(cx, problem, proof),
        (Problem::Tuple(problem), Proof::Conic(proof)) => families::systems::solve_tuple(cx, problem, proof),
        (Problem::Curve(problem), Proof::Descent(proof)) => families::descent::solve(cx, problem, proof),
        (Problem::QuarticNorm(problem), Proof::Lattice(proof)) => families::quartic::solve(cx, problem, proof),
        (Problem::Curve(problem), Proof::Logarithms(proof)) => elliptic::solve_cubic(cx, problem, proof),
        (Problem::QuarticCurve(problem), Proof::Logarithms(proof)) => elliptic::solve_quartic(cx, problem, proof),
        _ => fail!(Rejected, "this kind of proof does not apply to this kind of problem"),
    }?;
    compare(&certificate.solutions, &found)?;
    Ok(found)
}

/// The solutions listed must be exactly those that the proof leaves, each once.
fn compare(listed: &[Row], found: &Solutions) -> Checked<()> {
    let show = |row: &Row| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    let mut missing: BTreeSet<&Row> = found.iter().collect();
    for row in listed {
        require!(found.contains(row), "solutions: ({}) is listed, but is no solution", show(row));
        require!(missing.remove(row), "solutions: ({}) is listed twice", show(row));
    }
    match missing.first() {
        Some(row) => fail!(Rejected, "solutions: ({}) is a solution, but is not listed", show(row)),
        None => Ok(()),
    }
}
