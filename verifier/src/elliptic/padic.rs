//! The rule `padic`: elliptic logarithms at a prime of S.
//!
//! On the short model y² = x³ + A·x + B, a point whose x has the order −2k < 0 at p has the level
//! k, which is the order of z = x/y. Multiplying it by p raises the level. The formal group law is
//! z1 + z2 up to terms of degree 5, so on the points of level at least k, z is additive modulo p^5k.

use super::Group;
use super::curve::size;
use super::place::{Place, admit, no_short_vector};
use crate::arith::primes::valuation;
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Int;
use crate::format::elliptic::{Lattice, PrimePlace};
use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

/// A projective point (x : y : z) over the p-adic integers, known modulo a power of p.
#[derive(Clone)]
struct Approximate {
    coordinates: [Integer; 3],
    modulus: Integer,
}

/// The short model over the p-adic integers.
struct Local<'a> {
    a: Integer,
    b: Integer,
    p: &'a Integer,
}

impl Local<'_> {
    /// The addition law of Bosma and Lenstra. It gives the sum, unless the difference has order 2,
    /// which two multiples of a generator never have. A common factor p costs one digit.
    fn add(&self, first: &Approximate, second: &Approximate) -> Approximate {
        let mut modulus = (&first.modulus).min(&second.modulus).clone();
        let (u, v, a, b3) = (&first.coordinates, &second.coordinates, &self.a, (&self.b * 3u32).complete());
        let [xx, yy, zz] = [0, 1, 2].map(|i| (&u[i] * &v[i]).complete() % &modulus);
        let [xy, xz, yz] =
            [(0, 1), (0, 2), (1, 2)].map(|(i, j)| ((&u[i] * &v[j]).complete() + &u[j] * &v[i]) % &modulus);
        let middle = (a * &xz).complete() + &b3 * &zz;
        let (minus, plus) = ((&yy - &middle).complete(), yy + middle);
        let tangent = (a * &zz).complete() + &xx * 3u32;
        let twist = (xx - a * &zz) * a + &b3 * &xz;
        let x = (&xy * &minus).complete() - &yz * &twist;
        let mut coordinates = [x, twist * &tangent + &plus * &minus, yz * plus + xy * tangent].map(|c| c % &modulus);
        while modulus > 1 && coordinates.iter().all(|c| c.is_divisible(self.p)) {
            coordinates.iter_mut().chain([&mut modulus]).for_each(|c| c.div_exact_mut(self.p));
        }
        Approximate { coordinates, modulus }
    }

    /// n·P for n > 0.
    fn multiply(&self, n: &Integer, point: &Approximate) -> Approximate {
        (0..n.significant_bits() - 1).rev().fold(point.clone(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if n.get_bit(bit) { self.add(&double, point) } else { double }
        })
    }
}

/// Let M kill the torsion and take each generator to the level k > 0 at least, and one to k
/// exactly. Then z(MP)/p^k ≡ Σ n_i·z(MP_i)/p^k modulo p^4k. The depth of n is the order of that sum.
pub struct PadicPlace {
    p: Integer,
    logarithms: Vec<Integer>,
    /// The logarithms are right modulo p to this power.
    digits: u32,
    /// k − ord_p M.
    excess: i64,
    /// 2·log p.
    step: Real,
    /// A power of p below 2^32, and the logarithms modulo that.
    word: u32,
    words: Vec<i64>,
}

impl PadicPlace {
    pub fn new(cx: &mut Context, group: &Group, hint: &PrimePlace) -> Checked<PadicPlace> {
        let PrimePlace { p: Int(p), multiple, shift, digits } = hint;
        require!(**multiple > 0, "padic: the multiple {multiple} is not positive");
        let ((a, b), length) = (group.curve.short(), bits(p) * u64::from(*digits));
        let additions = 2 * (bits(multiple) + 4 + bits(p) * u64::from(*shift));
        let points = group.basis.len() as u64;
        cx.spend_products(points * (40 * additions + u64::from(*digits)), length + bits(&a) + bits(&b))?;
        let factors = [multiple.0.clone() * group.exponent(), p.pow(shift).complete()];
        let (local, mut known) = (Local { a, b, p }, *digits);
        let mut parameters = Vec::new();
        for (x, eta) in group.basis.iter().flatten() {
            group.curve.spend(cx, 3 * size(x))?;
            let affine = [x.clone() * 36u32 + group.curve.b[0].clone() * 3u32, eta.clone() * 216u32, 1.into()];
            let (common, modulus) = (affine[0].denom().clone().lcm(affine[1].denom()), p.pow(digits).complete());
            let coordinates = affine.map(|c: Rational| (c * &common).into_numer_denom().0 % &modulus);
            let image = factors.iter().fold(Approximate { coordinates, modulus }, |point, n| local.multiply(n, &point));
            let Approximate { coordinates: [x, y, z], modulus } = image;
            let near = modulus > 1 && z.is_divisible(p) && !y.is_divisible(p);
            require!(near, "padic: the multiple of a generator is not proved to vanish modulo {p}");
            known = known.min(valuation(&modulus, p));
            parameters.push(y.invert(&modulus).expect("y is a unit") * x);
        }
        let level = valuation(&parameters.iter().fold(p.pow(known).complete(), |common, z| common.gcd(z)), p);
        require!(level < known, "padic: no digit of the logarithms at {p} is left");
        let digits = (known - level).min(4 * level);
        let logarithms: Vec<_> = parameters.into_iter().map(|z| z / p.pow(level).complete()).collect();
        let word = p.to_u32().map_or(1, |p| p.pow(u32::MAX.ilog(p).min(digits)));
        let words = logarithms.iter().map(|logarithm| logarithm.mod_u(word).into()).collect();
        let excess = i64::from(level) - i64::from(valuation(&factors[0], p) + shift);
        Ok(PadicPlace { p: p.clone(), logarithms, digits, excess, step: Real::log(p) * 2, word, words })
    }
}

impl Place for PadicPlace {
    fn name(&self) -> &Integer {
        &self.p
    }

    /// If P has a level, then MP has that plus ord_p M at least, and it has k + depth at most. The
    /// denominator of x on the minimal model exceeds that on the short one by 36 at most.
    fn size(&self, depth: u32) -> Real {
        &self.step * ((self.excess + i64::from(depth)).max(0) + i64::from(self.p <= 3))
    }

    /// One logarithm is a unit, so the deeper n form a lattice of volume p^(depth+1).
    fn lattice(&self, cx: &mut Context, hint: &Lattice, radius: &Integer) -> Checked<()> {
        require!(hint.depth < self.digits, "lattice: depth {} needs more than {} digits", hint.depth, self.digits);
        let rank = self.logarithms.len();
        admit(cx, &hint.basis, rank, rank, self.logarithms.iter().map(bits).fold(0, u64::max))?;
        let modulus = (&self.p).pow(hint.depth + 1).complete();
        for (number, row) in (1..).zip(&hint.basis) {
            let form: Integer = row.iter().zip(&self.logarithms).map(|(n, logarithm)| &n.0 * logarithm).sum();
            require!(form.is_divisible(&modulus), "lattice: row {number} is not deeper than {}", hint.depth);
        }
        let vectors: Vec<_> = hint.basis.iter().map(|row| row.iter().map(|n| Real::of(&n.0)).collect()).collect();
        no_short_vector(cx, &vectors, &Real::of(&modulus), &Real::of(radius).pow(2))
    }

    fn depth(&self, n: &[i64]) -> Option<u32> {
        let sum: i64 = n.iter().zip(&self.words).map(|(n, word)| n * word).sum();
        let (form, p) = (sum.rem_euclid(self.word.into()) as u32, self.p.to_u32()?);
        (form != 0).then(|| (1..).take_while(|&k| form.is_multiple_of(p.pow(k))).count() as u32)
    }
}
