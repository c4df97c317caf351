//! The real points, and the rule `real`: their elliptic logarithms.

use super::Group;
use super::curve::{Curve, size};
use super::gram::sum;
use super::place::{COEFFICIENT, Place, admit, enclose, no_short_vector};
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::elliptic::{Heights, Lattice};
use rug::{Integer, Rational};

/// Bits of the root, and the depth at the real place.
const PRECISION: u32 = 30_000;
/// How far a logarithm in one word may be from 2^64 times the true one.
const ROUNDING: i64 = 4;

/// The curve as η² = X(X² + a·X + t²), where X = x − root. The identity component is X ≥ 0, and
/// another component lies within −a ≤ X < 0.
pub struct Shape {
    root: Real,
    a: Real,
    t: Real,
}

impl Shape {
    /// F changes sign at the hint. That root is the greatest if t² > 0 and a + 2t > 0, since the
    /// quadratic factor is (X − t)² + (a + 2t)·X.
    pub fn new(cx: &mut Context, curve: &Curve, hints: &Heights) -> Checked<Shape> {
        let Heights { precision, root, .. } = hints;
        limit!((64..=PRECISION).contains(precision), "the precision is not between 64 and {PRECISION} bits");
        curve.spend(cx, 3 * (bits(root) + u64::from(*precision)))?;
        let [low, high] = [0, 1].map(|step| Rational::from(root.0.clone() + step) >> *precision);
        require!(curve.value(&low) <= 0 && curve.value(&high) > 0, "real: the cubic does not rise through the root");
        let exact = |x: &Rational| Real::precise(x, *precision);
        let (root, [c2, c1, _]) = (exact(&low).hull(&exact(&high)), curve.cubic.each_ref().map(exact));
        let a = &root * 3 + &c2;
        let t = ((&a + c2) * &root + c1).sqrt();
        let greatest = Real::of(0).below(&t) && Real::of(0).below(&(&t * 2 + &a));
        require!(greatest, "real: the root is not proved to be the greatest");
        Ok(Shape { root, a, t })
    }

    fn offset(&self, x: &Rational) -> Real {
        Real::precise(x, self.root.precision()) - &self.root
    }

    pub fn is_right_of_root(&self, x: &Rational) -> bool {
        Real::of(0).below(&self.offset(x))
    }

    /// A lower bound on ĥ(P) − log d, where d is the denominator of x(P), and P has infinite order
    /// and lies on the identity component at every place.
    ///
    /// Nothing cancels when P is doubled. So H = d·(X + t) turns into d⁴·((X + t)⁴ + 4t(a − 2t)·X²),
    /// which is at least κ·H⁴ for κ = min(1, (a + 2t)/4t). Hence ĥ(P) ≥ log H + (log κ)/3.
    pub fn least_height(&self) -> Real {
        let kappa = ((&self.a / &self.t + 2) / 4).min(&Real::of(1));
        (kappa * self.t.pow(3)).ln() / 3
    }

    /// The steps (α, β) of the arithmetic-geometric mean of 2√t and √(a + 2t), as their products,
    /// and an interval that holds the last pair.
    fn mean(&self, cx: &mut Context) -> Checked<(Vec<Real>, Real)> {
        let (mut alpha, mut beta) = (self.t.sqrt() * 2, (&self.t * 2 + &self.a).sqrt());
        let mut products = Vec::new();
        while alpha.below(&beta) || beta.below(&alpha) {
            cx.spend_products(20, alpha.precision().into())?;
            let product = &alpha * &beta;
            (alpha, beta) = ((alpha + beta) / 2, product.sqrt());
            products.push(product);
        }
        Ok((products, alpha.hull(&beta)))
    }

    /// The share θ of the integral of dx/2η over X > 0 that lies beyond x.
    ///
    /// With w = (X − t)/√X the integrand is dw/√((w² + α²)(w² + β²)), over all real w. Gauss's
    /// substitution w′ = (w − αβ/w)/2 makes one step of the mean, keeps the whole integral, and
    /// doubles θ modulo 1. At the end the integrand lies between two of the form 1/(w² + μ²).
    fn share(&self, x: &Rational, products: &[Real], mean: &Real) -> Checked<Real> {
        let (offset, zero) = (self.offset(x), Real::of(0));
        let (mut w, mut halves) = ((&offset - &self.t) / offset.sqrt(), Integer::new());
        for product in products {
            require!(w.below(&zero) || zero.below(&w), "real: the precision is too low for a logarithm");
            halves = halves * 2 + u32::from(w.below(&zero));
            w = (&w - product / &w) / 2;
        }
        let pi = Real::pi(mean.precision());
        let last = (&pi / 2 - (w / mean).atan()) / mean / (pi / mean);
        Ok((last + &halves) / &(Integer::from(1) << products.len()))
    }
}

/// The identity component is R/Z, by φ = ±θ/2 with the sign of η. An even g that kills the torsion
/// takes both components into it, so φ(gP) = Σ n_i·φ(gP_i). The depth of n is at most j if that is
/// at least 2^−j from every integer.
pub struct RealPlace {
    logarithms: Vec<Real>,
    words: Vec<i64>,
    /// The size at depth 0, and its growth with each level.
    base: Real,
    step: Real,
}

impl RealPlace {
    /// The integral beyond w > 0 is below 1/w, and the whole is π/μ. So a point at depth j on the
    /// identity component has w ≤ W = 2^j·g·μ/2π, and X ≤ W² + 2t. On the other one |X| ≤ |a|.
    pub fn new(cx: &mut Context, group: &Group, shape: &Shape) -> Checked<RealPlace> {
        let g = i64::from(group.exponent() << (group.exponent() % 2));
        let (products, mean) = shape.mean(cx)?;
        let (mut logarithms, mut words) = (Vec::new(), Vec::new());
        for generator in &group.basis {
            let (x, eta) = group.curve.multiply(cx, g, generator)?.expect("the generators are independent");
            cx.spend_products(1000 + 30 * products.len() as u64, u64::from(mean.precision()) + size(&x) / 16)?;
            let logarithm = shape.share(&x, &products, &mean)? / if eta > 0 { 2 } else { -2 };
            let (low, high) = enclose(&(&logarithm * &(Integer::from(1) << 64)))?;
            require!(high - &low <= ROUNDING, "real: the precision is too low for a logarithm");
            words.push(low.to_i64_wrapping());
            logarithms.push(logarithm);
        }
        let reach = mean * g / Real::pi(64) / 2;
        let base = shape.root.abs() + shape.a.abs() + &shape.t * 2 + reach.pow(2);
        Ok(RealPlace { logarithms, words, base: base.max(&Real::of(1)).ln(), step: Real::of(4).ln() })
    }
}

impl Place for RealPlace {
    fn name(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        &ZERO
    }

    fn size(&self, depth: u32) -> Real {
        &self.step * i64::from(depth) + &self.base
    }

    /// With C = radius·2^depth, the vectors (n, C·(Σ n_i·φ_i − m)) for integers m form a lattice of
    /// volume C. A deeper n would give one whose square is at most 2·radius².
    fn lattice(&self, cx: &mut Context, hint: &Lattice, radius: &Integer) -> Checked<()> {
        limit!(hint.depth <= PRECISION, "a real depth is over {PRECISION}");
        let (rank, scale) = (self.logarithms.len(), radius.clone() << hint.depth);
        admit(cx, &hint.basis, rank + 1, rank, bits(&scale).max(self.base.precision().into()))?;
        let mut vectors = Vec::new();
        for row in &hint.basis {
            let form = sum(self.logarithms.iter().zip(row).map(|(logarithm, n)| logarithm * &n.0));
            let (nearest, _) = enclose(&(&form + Real::of(1) / 2))?;
            vectors.push(row.iter().map(|n| Real::of(&n.0)).chain([(form - &nearest) * &scale]).collect());
        }
        no_short_vector(cx, &vectors, &Real::of(&scale), &(Real::of(radius).pow(2) * 2))
    }

    fn depth(&self, n: &[i64]) -> Option<u32> {
        let form = n.iter().zip(&self.words).fold(0, |sum: i64, (n, word)| sum.wrapping_add(n.wrapping_mul(*word)));
        let error = n.len() as u64 * (COEFFICIENT * ROUNDING) as u64;
        Some(64 - form.unsigned_abs().checked_sub(error)?.checked_ilog2()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Int;

    fn place(logarithms: Vec<Real>, words: Vec<i64>) -> RealPlace {
        RealPlace { logarithms, words, base: Real::of(0), step: Real::of(0) }
    }

    /// Each of two words may be 4 units off, and its coefficient up to 2^20.
    #[test]
    fn the_depth_allows_for_the_rounding_of_the_words() {
        let depth = |word: i64| place(vec![], vec![word, 0]).depth(&[1, 0]);
        assert_eq!([depth(1 << 23), depth((1 << 23) + 1), depth(1 << 24)], [None, Some(64), Some(41)]);
    }

    /// At radius 10 the row 12 gives the square 144, which is above radius² but not above twice that.
    #[test]
    fn a_short_vector_may_be_long_in_both_coordinates() {
        let check = |row: i32| {
            let basis = vec![vec![Int(row.into())], vec![Int(1.into())]];
            let hint = Lattice { place: Int::default(), depth: 10, basis };
            place(vec![Real::of(1) / i64::from(row)], vec![]).lattice(&mut Context::default(), &hint, &10.into())
        };
        assert!(check(12).is_err_and(|failure| failure.message.contains("Gram-Schmidt")));
        assert!(check(15).is_ok());
    }
}
