//! The outline for x² + D·y⁴.

use super::conic::sieve;
use crate::families::quartic::Lattice;
use crate::job::{Attempt, Job};
use crate::text::{algebraic_integer, list, magnitude};
use pellucid_verifier::format::{LatticeProof, QuarticNorm, sum};

pub fn explain(job: &Job, problem: &QuarticNorm, proof: &LatticeProof) -> Attempt<String> {
    let lattice = Lattice::new(job, problem, Some(&proof.norms))?;
    let ([x, y], question) = (&problem.variables, &lattice.question);
    let element = |pair| algebraic_integer(pair, &question.d);
    let powers: String = lattice.split.iter().map(|p| format!(" pi_{p}^n_{p}")).collect();
    let ordinate = sum([(&lattice.s, format!("{y}^2"))]);
    let mut text = format!("Up to a rational factor, {x} + {ordinate} sqrt({}) is gamma{powers}, where\n", question.d);
    text += &format!(
        "  gamma is one of {} elements: {}\n",
        question.starts.len(),
        list(question.starts.iter().take(8).map(element))
    );
    for ((p, exponents), pi) in lattice.split.iter().zip(&lattice.norms).zip(&question.generators) {
        let powers = lattice.split.iter().zip(exponents).filter(|(_, e)| **e > 0).map(|(p, e)| format!(" {p}^{e}"));
        text += &format!("  pi_{p} = {} has norm{}\n", element(pi), powers.collect::<String>());
    }
    if lattice.split.is_empty() {
        return Ok(text + "No prime splits, so these are all the candidates, and each is tested.\n");
    }
    text += &format!("Hajdu and Herendi's theorem (1998) bounds the exponents by {}.\n", magnitude(&proof.bound));
    text += &format!("The imaginary part must be a square, up to the factors {}.\n", list(&question.twists));
    let axes: Vec<String> = lattice.split.iter().map(|p| format!("n_{p}")).collect();
    Ok(text
        + &sieve(&proof.steps, &axes)
        + "The classes that are left have only small members within the bound, which are tested.\n")
}
