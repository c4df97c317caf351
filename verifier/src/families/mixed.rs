//! The mixed equation: a definite form equal to v·qⁿ, with y a product of given primes.
//!
//! With b² − 4ac = d·s² and d squarefree, a solution gives the algebraic integer ξ = (X + Y·√d)/2
//! with Y = s·y and norm a·v·qⁿ. A rational integer that divides ξ divides Y. (de Weger, §9.)

use super::Solutions;
use super::cases::Cases;
use super::form::abscissas;
use super::recurrence::{SequenceCases, small_indices};
use super::values::Allowed;
use crate::arith::primes::{factor, free_part, split_square, valuation};
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::{IdealProof, Mixed, discriminant};
use crate::rules::chain::Small;
use crate::rules::orbits::{Points, definite};
use crate::rules::sequence::Sequence;
use rug::ops::Pow;
use rug::{Complete, Integer};

/// The limit on the hint h.
pub const ORDER: u32 = 2000;

/// Whether the prime splits in Q(√d), for a squarefree d.
pub fn splits(d: &Integer, p: &Integer) -> bool {
    if p.is_odd() { d.legendre(p) == 1 } else { d.mod_u(8) == 1 }
}

/// The integers ξ of Q(√d) with norm `norm`·qⁿ and small Y.
struct Norms<'a> {
    d: Integer,
    norm: Integer,
    q: &'a Integer,
    small: Small,
}

pub fn solve(cx: &mut Context, problem: &Mixed, proof: &IdealProof) -> Checked<Solutions> {
    let (a, q) = (&problem.coefficients[0], &problem.power.0.0);
    let (d, s) = split_square(cx, &discriminant(&problem.coefficients))?;
    let allowed = Allowed::new(cx, &problem.values)?;
    let norms = Norms { d, norm: a.0.clone() * &problem.factor.0, q, small: allowed.small(&s) };
    let (mut cases, mut solutions) = (Cases::new(&proof.sequences, |case| case.sequence.clone()), Solutions::new());
    for (n, multiple) in norms.candidates(cx, proof.order, &mut cases)? {
        let (value, size) = (norms.power(cx, &n)? * &problem.factor.0, multiple / &s);
        for y in [-size.clone(), size] {
            for x in abscissas(&problem.coefficients, &y, &value) {
                allowed.record(cx, &y, &[&x, &y, &n], &mut solutions)?;
            }
        }
    }
    cases.finish()?;
    Ok(solutions)
}

impl Norms<'_> {
    fn power(&self, cx: &mut Context, n: &Integer) -> Checked<Integer> {
        let n = n.to_u32().unwrap_or(u32::MAX);
        cx.spend_products(8, u64::from(n) * bits(self.q))?;
        Ok(self.q.pow(n).complete())
    }

    /// The (X, Y) ≥ 0 of this norm, as far as they can divide a ξ with small Y.
    fn elements(&self, cx: &mut Context, norm: Integer) -> Checked<Points> {
        let unbounded = &norm / free_part(&norm, &self.small.primes.iter().product());
        definite(cx, &self.d, &(norm * 4u32), &(unbounded * &self.small.cofactor * 2u32))
    }

    /// A finite set that holds (n, ±Y) for every ξ.
    ///
    /// Let ℓ^e ‖ q, where ℓ is not one of the primes, and let ℓ^c ‖ Y. If ℓ does not split, then
    /// e·n ≤ 2c + 1. If it does, one of its two ideals divides ξ at most c times, so the other
    /// does so e·h times once e·(n − h) + ord_ℓ(norm) ≥ c. One generator π then divides ξ, and again,
    /// until ξ = γ·π^k with γ from a level below h + slack. The values of Y form a sequence in k.
    fn candidates(&self, cx: &mut Context, h: u32, cases: &mut SequenceCases) -> Checked<Vec<(Integer, Integer)>> {
        let (mut split, mut slack, mut last_level) = (Vec::new(), 0, None);
        for (l, e) in factor(cx, self.q)? {
            let c = valuation(&self.small.cofactor, &l);
            if splits(&self.d, &l) {
                slack = slack.max(c.saturating_sub(valuation(&self.norm, &l)).div_ceil(e));
                split.push(l);
            } else if !self.small.primes.contains(&l) {
                last_level = Some((2 * c + 1) / e);
            }
        }
        let finite = last_level.is_some() || self.norm < 0;
        require!(finite == (h == 0), "ideals: the order is 0 exactly when n is bounded outright");
        limit!(h <= ORDER, "the order {h} exceeds {ORDER}");
        let generators = if finite { Points::new() } else { self.generators(cx, h, &split)? };
        let mut found = Vec::new();
        for level in 0..last_level.map_or(h + slack, |last| last + 1) {
            let norm = self.power(cx, &level.into())? * &self.norm;
            for gamma in self.elements(cx, norm)? {
                found.push((level.into(), gamma.y.clone()));
                for (pi, sign) in generators.iter().flat_map(|pi| [(pi, 1), (pi, -1)]) {
                    if sign < 0 && (gamma.x == 0 || gamma.y == 0) {
                        continue;
                    }
                    let y: Integer = gamma.y.clone() * sign;
                    let initial = [y.clone(), (y * &pi.x + &gamma.x * &pi.y) / 2u32];
                    let g = Sequence::new(pi.x.clone(), self.power(cx, &h.into())?, initial, false);
                    for k in small_indices(cx, &g, &self.small, cases)? {
                        found.push((k.clone() * h + level, g.element(cx, &k)?.y));
                    }
                }
            }
        }
        Ok(found)
    }

    /// The π of norm q^h that no split prime divides, up to sign and conjugation. Each of the 2^t
    /// choices of ideals over the t split primes must have as many as there are units.
    fn generators(&self, cx: &mut Context, h: u32, split: &[Integer]) -> Checked<Points> {
        require!(!split.is_empty(), "ideals: no prime of q splits");
        require!(split.iter().all(|l| !self.small.primes.contains(l)), "ideals: a split prime of q may divide y");
        let norm = self.power(cx, &h.into())?;
        let mut generators = self.elements(cx, norm)?;
        generators.retain(|pi| split.iter().all(|l| !pi.y.is_divisible(l)));
        let units = if self.d == -1 {
            4
        } else if self.d == -3 {
            6
        } else {
            2
        };
        let (found, needed) = (4 * generators.len(), Integer::from(units) << split.len());
        require!(needed == found, "ideals: {found} elements have norm q^{h}, and {needed} are needed");
        Ok(generators)
    }
}
