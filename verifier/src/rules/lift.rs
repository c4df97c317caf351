//! The rules `lift`, `cap` and `miss`: how often a prime divides the terms of a sequence.
//! Throughout, gcd(G(0), G(1)) = 1 and the prime p does not divide B.

use super::class::Class;
use super::sequence::Sequence;
use crate::arith::primes::prime_divisors;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Lift;
use rug::ops::Pow;
use rug::{Complete, Integer};

/// If p^M divides G(θ), it divides G(n) exactly when n ≡ θ modulo the rank of p^M, because
/// G(θ+k) ≡ G(θ+1)·U(k) and G(θ+1) is a unit. (Pethő–de Weger, Lemma 4.2.)
///
/// The k with p^M | U(k) are the multiples of the rank, so r is the rank if it is among them and
/// no r/q is, for q a prime.
pub fn lift(cx: &mut Context, g: &Sequence, hint: &Lift) -> Checked<Class> {
    let Lift { p, exponent, theta, period } = hint;
    require!(*exponent > 0, "lift: the exponent of {p} is 0");
    require!(**theta >= 0 && theta < period, "lift: theta = {theta} is not a residue modulo {period}");
    cx.spend_products(1, bits(p) * u64::from(*exponent))?;
    let m = (&p.0).pow(exponent).complete();
    require!(g.divides_term(cx, &m, theta)?, "lift: {p}^{exponent} does not divide G({theta})");
    require!(g.divides_lucas(cx, &m, period)?, "lift: {p}^{exponent} does not divide U({period})");
    let (cofactor, power) = period.0.clone().remove_factor(p);
    for q in prime_divisors(cx, &cofactor)?.into_iter().chain((power > 0).then(|| p.0.clone())) {
        let shorter = &period.0 / q;
        require!(
            !g.divides_lucas(cx, &m, &shorter)?,
            "lift: the rank of {p}^{exponent} divides {shorter}, below {period}"
        );
    }
    Ok(Class { residue: theta.0.clone(), modulus: period.0.clone() })
}

/// If p^e ‖ G(θ) and p^(e+1) divides U(r) for the rank r of p^e, then p^(e+1) divides no term:
/// only those at θ + k·r could qualify, and modulo p^(e+1) each is a unit times G(θ).
pub fn cap(cx: &mut Context, g: &Sequence, hint: &Lift) -> Checked<()> {
    lift(cx, g, hint)?;
    let Lift { p, exponent, theta, period } = hint;
    let m = (&p.0).pow(exponent).complete() * &p.0;
    require!(!g.divides_term(cx, &m, theta)?, "cap: {m} divides G({theta})");
    require!(g.divides_lucas(cx, &m, period)?, "cap: {m} does not divide U({period})");
    Ok(())
}

/// If p divides U(r) and λ^r is not rational modulo p, then p divides no term. Otherwise λ·αⁿ would
/// be rational modulo p, and so would its r-th power, in which α^r is a rational unit.
pub fn miss(cx: &mut Context, g: &Sequence, p: &Integer, r: &Integer) -> Checked<()> {
    require!(*r > 0 && g.divides_lucas(cx, p, r)?, "miss: {r} is no positive index at which {p} divides U");
    require!(g.ring.pow_mod(cx, &g.lambda, r, p)?.y != 0, "miss: lambda^{r} is rational modulo {p}");
    Ok(())
}
