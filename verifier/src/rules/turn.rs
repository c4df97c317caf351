//! The rule `turn`: how close ψ + n·φ comes to an integer.

use super::class::Class;
use super::sequence::{Sequence, alpha};
use crate::arith::real::{PRECISION, Real, half_turns};
use crate::arith::ring::Element;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Turn;
use rug::{Complete, Integer};

/// Let λ/μ = e^(2πiψ), α/β = e^(2πiφ) and Λ = ψ + n·φ + j, with 0 ≤ n ≤ N and j in Z. If
/// gcd(p, q) = 1 and |k − q·ψ| + N·|p − q·φ| < 3/4, then |Λ| ≥ 1/(4q) outside the class
/// k + n·p ≡ 0 (mod q), because the integer k + n·p + j·q is within 3/4 of q·Λ.
/// (de Weger, Lemma 7.4.)
pub fn turn(cx: &mut Context, g: &Sequence, hint: &Turn, range: &Integer) -> Checked<Class> {
    let Turn { p, q, k } = hint;
    require!(**q > 0, "turn: q = {q} is not positive");
    let Ok(inverse) = p.0.clone().invert(q) else { fail!(Rejected, "turn: {p} and {q} have a common factor") };
    let precision = PRECISION + q.significant_bits() + range.significant_bits();
    cx.spend_products(2000, bits(q) + bits(range))?;
    let angle = |e: &Element| {
        let twice_real = (&e.x * 2u32).complete() + &e.y * &g.ring.trace;
        half_turns(&twice_real, &e.y, &g.ring.discriminant(), precision)
    };
    let error = (angle(&g.lambda) * &q.0 - &k.0).abs() + (angle(&alpha()) * &q.0 - &p.0).abs() * range;
    require!(error.below(&(Real::of(3) / 4)), "turn: |k - q psi| + N |p - q phi| is {error}, not below 3/4");
    Ok(Class { residue: -inverse * &k.0, modulus: q.0.clone() })
}
