//! The primitive solutions of x² + D·y⁴ = w·∏p^z.
//!
//! With −D = d·s² and d squarefree, ξ = x + s·y²·√d is a rational made of the primes times
//! γ·∏ π_i^(n_i). Here π_i generates the h_i-th power of an ideal over the i-th split prime times
//! ideals over earlier ones. Reducing the exponents from the last prime to the first leaves
//! finitely many γ. Elements are held as (X, Y) for (X + Y·√d)/2, and s·Y must be a square up to
//! its sign, 2 and the primes.

use super::mixed::{ORDER, splits};
use super::values::Allowed;
use super::{Solutions, choices};
use crate::arith::polynomial::Polynomial;
use crate::arith::primes::{divisors, factor, free_part, prime_divisors, split_square, valuation};
use crate::arith::real::Real;
use crate::arith::ring::{Element, Ring};
use crate::arith::roots::{quotient, square_roots};
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::{LatticeProof, QuarticNorm};
use crate::rules::exclude::{Question, exclude};
use crate::rules::orbits::definite;
use crate::rules::theorems::hajdu_herendi;
use rug::ops::Pow;
use rug::{Complete, Integer};
use std::collections::BTreeSet;

struct Quartic<'a> {
    problem: &'a QuarticNorm,
    allowed: Allowed<'a>,
    d: Integer,
    s: Integer,
    split: Vec<Integer>,
}

pub fn solve(cx: &mut Context, problem: &QuarticNorm, proof: &LatticeProof) -> Checked<Solutions> {
    let (allowed, (d, s)) = (Allowed::new(cx, &problem.values)?, split_square(cx, &problem.d.as_neg())?);
    let split: Vec<Integer> = allowed.primes.iter().filter(|p| splits(&d, p)).cloned().collect();
    require!(split.len() == proof.norms.len(), "ideals: {} primes split, and each needs a generator", split.len());
    let quartic = Quartic { problem, allowed, d, s, split };
    quartic.bound(cx, &proof.bound)?;
    let (orders, generators) = quartic.generators(cx, &proof.norms)?;
    let starts = quartic.starts(cx, &orders, &generators)?;
    let twists =
        Vec::from_iter(BTreeSet::from_iter(quartic.allowed.primes.iter().cloned().chain([(-1).into(), 2.into()])));
    let value = Polynomial::new([((0, 1), quartic.s.clone())]);
    let question = Question { d: &quartic.d, starts: &starts, generators: &generators, value: &value, twists: &twists };
    let support = BTreeSet::from_iter(
        [prime_divisors(cx, &quartic.allowed.factors[0])?, quartic.allowed.primes.clone()].concat(),
    );
    let (ring, mut solutions) = (Ring::root(&quartic.d), Solutions::new());
    for (start, classes) in exclude(cx, &question, &proof.steps)? {
        let members = classes.iter().map(|class| class.members(cx, &proof.bound.as_neg(), &proof.bound));
        let members = members.collect::<Checked<Vec<_>>>()?;
        for exponents in choices(&members) {
            let mut element = starts[start].clone();
            for (generator, n) in generators.iter().zip(exponents) {
                element = ring.mul(&element, &ring.pow(cx, generator, n)?);
            }
            quartic.record(cx, element, &support, &mut solutions)?;
        }
    }
    Ok(solutions)
}

impl Quartic<'_> {
    /// The rule `bound`. Scale a solution with y ≠ 0 down until no prime has p² | x and p | y. A prime
    /// that does not split then divides k = x² + D·y⁴ at most 2·ord_p(2s) + 3 times. So k = k'·z⁴
    /// with z made of split primes, coprime to y, and k' ≤ |w|·4s²·∏p³. The curve V² = U³ − D·k'·U has
    /// a point with U = −D·y²/z², so 2·log z ≤ h(U) + log D. Each |n_i| is at most
    /// log k/log 2 + 1 plus the later ones.
    fn bound(&self, cx: &mut Context, bound: &Integer) -> Checked<()> {
        let mut needed = Real::of(0);
        if !self.split.is_empty() {
            cx.spend(self.split.len() as u64, 1_000_000)?;
            let rest =
                Real::of(&self.allowed.radical).pow(3) * &*self.allowed.factors[0].as_abs() * &self.s * &self.s * 4;
            let a = &rest * &self.problem.d.0;
            let height = hajdu_herendi(cx, &a, &(a.pow(3) * 4), &self.split);
            needed = ((height + Real::log(&self.problem.d)) * 2 + rest.ln()) / Real::of(2).ln() + 1;
            needed = needed * Real::of(2).pow(self.split.len() as u32 - 1);
        }
        require!(needed.below(&(Real::of(bound) + 1)), "bound: the theorem needs {needed}, not {bound}");
        Ok(())
    }

    /// The h_i, and elements π_i of the stated norms that their own prime does not divide.
    fn generators(&self, cx: &mut Context, norms: &[Vec<u32>]) -> Checked<(Vec<u32>, Vec<Element>)> {
        let (mut orders, mut generators) = (Vec::new(), Vec::new());
        for (p, exponents) in self.split.iter().zip(norms) {
            let triangular = exponents.len() == orders.len() + 1 && exponents.iter().zip(&orders).all(|(e, h)| e < h);
            require!(triangular, "ideals: {exponents:?} is not one exponent below each earlier order, and an order");
            let h = exponents[orders.len()];
            limit!(h <= ORDER, "the order {h} exceeds {ORDER}");
            let norm: Integer = self.split.iter().zip(exponents).map(|(p, e)| p.pow(e).complete()).product();
            let generator =
                definite(cx, &self.d, &(norm * 4u32), &2.into())?.into_iter().find(|pi| h > 0 && !pi.y.is_divisible(p));
            let Some(generator) = generator else {
                fail!(Rejected, "ideals: no generator over {p} has the norm {exponents:?}")
            };
            orders.push(h);
            generators.push(generator);
        }
        Ok((orders, generators))
    }

    /// The γ, up to sign. Their norm is the part of w free of the primes, times some of the ramified
    /// primes, times split primes to powers below h_i, and those come from the ideals of the π_i.
    fn starts(&self, cx: &mut Context, orders: &[u32], generators: &[Element]) -> Checked<Vec<Element>> {
        let fixed = free_part(&self.allowed.factors[0], &self.allowed.radical);
        let ramified = |p: &&Integer| self.d.is_divisible(p) || (**p == 2 && self.d.mod_u(4) == 3);
        let powers = self.split.iter().cloned().zip(orders.iter().map(|h| h - 1));
        let mut starts = Vec::new();
        for norm in divisors(cx, self.allowed.primes.iter().filter(ramified).map(|p| (p.clone(), 1)).chain(powers))? {
            for gamma in definite(cx, &self.d, &((&norm * &fixed).complete() * 4u32), &(fixed.clone() * 2u32))? {
                let conjugate = (gamma.x != 0 && gamma.y != 0).then(|| Element::new(&gamma.x, -&gamma.y));
                let aligned = |gamma: &Element| {
                    let product = |pi: &Element| ((&gamma.x * &pi.y).complete() + &gamma.y * &pi.x) / 2u32;
                    self.split
                        .iter()
                        .zip(generators)
                        .all(|(p, pi)| !norm.is_divisible(p) || !product(pi).is_divisible(p))
                };
                starts.extend([gamma].into_iter().chain(conjugate).filter(aligned));
            }
        }
        Ok(starts)
    }

    /// Adds the primitive solutions whose ξ is a rational multiple of the element. With x : y² = a : b
    /// in lowest terms, (x, y²) is δ·(a, b) times a square, and δ² divides the right side, whose primes
    /// are the `support`.
    fn record(
        &self,
        cx: &mut Context,
        element: Element,
        support: &BTreeSet<Integer>,
        solutions: &mut Solutions,
    ) -> Checked<()> {
        cx.spend_products(200, element.bits())?;
        let Element { x: a, y: b } = Element { x: element.x * &self.s, y: element.y }.abs();
        let common = a.gcd_ref(&b).complete();
        let (a, b) = (a / &common, b / common);
        let parts = match b == 0 {
            true => divisors(cx, support.iter().map(|p| (p.clone(), 1)))?,
            false => vec![support.iter().filter(|p| valuation(&b, p) % 2 == 1).product()],
        };
        for part in parts {
            let Some(y) = square_roots(b.clone() * &part, Integer::ONE).pop() else { continue };
            let x = part * &a;
            let value = y.clone().pow(4) * &self.problem.d.0 + x.square_ref();
            let Some(t) = self.least_scale(cx, &value)? else { continue };
            let (x, y, value) = (x * t.clone().square(), y * &t, value * t.pow(4));
            for (x, y) in [(&x, &y), (&x.as_neg(), &y), (&x, &y.as_neg()), (&x.as_neg(), &y.as_neg())] {
                self.allowed.record(cx, &value, &[x, y], solutions)?;
            }
        }
        Ok(())
    }

    /// The least t for which t⁴·k may be allowed. The bases are coprime, so each exponent is made
    /// least by itself, and whether one suits depends only on its class modulo 4 once it is large.
    fn least_scale(&self, cx: &mut Context, k: &Integer) -> Checked<Option<Integer>> {
        let bases = match self.problem.values.product() {
            Some(product) => product.powers.iter().map(|(base, _)| base.0.clone()).collect(),
            None => self.allowed.primes.clone(),
        };
        let mut target = self.allowed.factors[0].clone();
        for base in bases {
            cx.spend_products(100, bits(k))?;
            let surplus = |p: &Integer| i64::from(valuation(&target, p)) - i64::from(valuation(k, p));
            let gaps: Vec<(i64, i64)> = factor(cx, &base)?.iter().map(|(p, e)| (surplus(p), i64::from(*e))).collect();
            let suits =
                |z: &u32| gaps.iter().map(|(gap, e)| gap + e * i64::from(*z)).all(|gap| gap >= 0 && gap % 4 == 0);
            let Some(z) = (0..k.significant_bits() + 4).find(suits) else { return Ok(None) };
            cx.spend_products(4, u64::from(z) * bits(&base))?;
            target *= base.pow(z);
        }
        let fourth_root = |n: Integer| square_roots(square_roots(n, Integer::ONE).pop()?, Integer::ONE).pop();
        Ok(quotient(target, k).and_then(fourth_root))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{Int, Name, Product, Values};

    /// The class number is 3. Of the elements of norm 3·2 and 3·4, one conjugate each goes with π.
    #[test]
    fn the_starts_hold_each_coset_once() {
        let (cx, [x, y, n]) =
            (&mut Context::default(), ["x", "y", "n"].map(|name| Name::try_from(name.to_string()).unwrap()));
        let values = Values::Equal(Product { factor: Int(3.into()), powers: vec![(Int(2.into()), n)] });
        let problem = &QuarticNorm { variables: [x, y], d: Int(23.into()), values };
        let allowed = Allowed::new(cx, &problem.values).unwrap();
        let quartic = Quartic { problem, allowed, d: (-23).into(), s: 1.into(), split: vec![2.into()] };
        let (orders, generators) = quartic.generators(cx, &[vec![3]]).unwrap();
        assert_eq!((&generators, generators[0].bits()), (&vec![Element::new(3, 1)], 2));
        assert_eq!(quartic.starts(cx, &orders, &generators).unwrap(), [Element::new(1, -1), Element::new(5, -1)]);
    }
}
