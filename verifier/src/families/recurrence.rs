//! Terms of a binary recurrence that are products of given primes, or bounded.

use super::Solutions;
use super::cases::Cases;
use super::values::Allowed;
use crate::context::Context;
use crate::failure::{Checked, Within};
use crate::format::{Int, Recurrence, SequenceCase};
use crate::rules::chain::{Small, chain};
use crate::rules::sequence::Sequence;
use rug::{Complete, Integer};

pub type SequenceCases<'a> = Cases<'a, [Int; 4], SequenceCase>;

pub fn solve(cx: &mut Context, problem: &Recurrence, proof: &[SequenceCase]) -> Checked<Solutions> {
    let initial = problem.initial.clone().map(|term| term.0);
    let g = Sequence::new(problem.a.0.clone(), problem.b.0.clone(), initial, problem.negative_indices);
    let allowed = Allowed::new(cx, &problem.values)?;
    let (mut cases, mut solutions) = (Cases::new(proof, |case| case.sequence.clone()), Solutions::new());
    for n in small_indices(cx, &g, &allowed.small(Integer::ONE), &mut cases)? {
        let term = g.element(cx, &n)?.y;
        allowed.record(cx, &term, &[&n], &mut solutions)?;
    }
    cases.finish()?;
    Ok(solutions)
}

/// A finite set that holds the index of every small term.
///
/// With c = gcd(A², B) > 1, the sequences H(k) = c·G(2k + j)/c^k for j = 0, 1 have the coprime
/// coefficients (A² − 2B)/c and B²/c². Dividing a small term by an integer leaves it small.
pub fn small_indices(
    cx: &mut Context,
    g: &Sequence,
    small: &Small,
    cases: &mut SequenceCases,
) -> Checked<Vec<Integer>> {
    g.require_nondegenerate()?;
    let (square, b) = (g.ring.trace.square_ref().complete(), &g.ring.norm);
    let c = square.gcd_ref(b).complete();
    if c == 1 {
        return coprime_indices(cx, g, small, cases);
    }
    let small = Small { primes: small.primes.clone(), cofactor: (&small.cofactor * &c).complete() };
    let (a2, b2) = ((square - b - b) / &c, (b / &c).complete().square());
    let mut indices = Vec::new();
    for j in 0..2 {
        let initial = [g.element(cx, &j.into())?.y * &c, g.element(cx, &(j + 2).into())?.y];
        let half = Sequence::new(a2.clone(), b2.clone(), initial, false);
        indices.extend(coprime_indices(cx, &half, &small, cases)?.into_iter().map(|k| k * 2 + j));
    }
    Ok(indices)
}

fn coprime_indices(cx: &mut Context, g: &Sequence, small: &Small, cases: &mut SequenceCases) -> Checked<Vec<Integer>> {
    let (_, g) = g.primitive();
    let label = g.label();
    let terms = cases.take(&label).and_then(|case| chain(cx, &g, small, &case.chain));
    let [a, b, g0, g1] = label;
    let terms = terms.within(|| format!("the sequence with A = {a}, B = {b}, G(0) = {g0}, G(1) = {g1}"))?;
    Ok(terms.into_iter().map(|(n, _)| n).collect())
}
