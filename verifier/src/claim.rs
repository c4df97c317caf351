//! The claim that a problem of format 1 has exactly the solutions listed.

use crate::context::Context;
use crate::elliptic;
use crate::failure::Checked;
use crate::families::{self, Solutions};
use crate::format::{Problem, Proof, Row};
use crate::system::Shells;
use std::collections::BTreeSet;

/// The solutions of a valid problem, which must be those listed. An assumption calls a cubic `curve`.
pub fn prove(
    cx: &mut Context,
    problem: &Problem,
    listed: &[Row],
    proof: &Proof,
    shells: Option<&Shells>,
    curve: &str,
) -> Checked<Solutions> {
    require!(
        shells.is_none() || matches!(proof, Proof::Logarithms(_)),
        "shells: the proof is not by elliptic logarithms"
    );
    let found = match (problem, proof) {
        (Problem::Recurrence(problem), Proof::Sequences(proof)) => families::recurrence::solve(cx, problem, proof),
        (Problem::Quadratic(problem), Proof::Orbits(proof)) => families::quadratic::solve(cx, problem, proof),
        (Problem::Form(problem), Proof::Orbits(proof)) => families::form::solve(cx, problem, proof),
        (Problem::Mixed(problem), Proof::Ideals(proof)) => families::mixed::solve(cx, problem, proof),
        (Problem::Pell(problem), Proof::Conic(proof)) => families::systems::solve_pell(cx, problem, proof),
        (Problem::Squares(problem), Proof::Conic(proof)) => families::systems::solve_squares(cx, problem, proof),
        (Problem::Tuple(problem), Proof::Conic(proof)) => families::systems::solve_tuple(cx, problem, proof),
        (Problem::Curve(problem), Proof::Descent(proof)) => families::descent::solve(cx, problem, proof),
        (Problem::QuarticNorm(problem), Proof::Lattice(proof)) => families::quartic::solve(cx, problem, proof),
        (Problem::Curve(problem), Proof::Logarithms(proof)) => elliptic::solve_cubic(cx, problem, proof, shells, curve),
        (Problem::QuarticCurve(problem), Proof::Logarithms(proof)) => {
            elliptic::solve_quartic(cx, problem, proof, shells)
        }
        _ => fail!(Rejected, "this kind of proof does not apply to this kind of problem"),
    }?;
    compare(listed, &found)?;
    Ok(found)
}

/// The solutions listed must be exactly those that the proof leaves, each once.
pub fn compare(listed: &[Row], found: &Solutions) -> Checked<()> {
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
