//! The rule `pairing`: canonical heights, and the independence of the generators.

use super::Group;
use super::curve::{Curve, Point};
use super::gram::Gram;
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

/// Doublings of one point, and bits in the abscissa that one of them starts from.
const DOUBLINGS: u32 = 20;
const LENGTH: u64 = 1 << 22;

/// Silverman 1990, Theorem 1.1: an interval that holds ĥ(P) − h(x(P)) for every rational point.
pub fn silverman(cx: &mut Context, curve: &Curve) -> Real {
    cx.theorems.insert("Silverman 1990");
    let j = Rational::from((curve.c4.clone().pow(3u32), &curve.discriminant));
    let log_plus = |x: Real| x.abs().max(&Real::of(1)).ln();
    let w = Real::of(if curve.b[0] == 0 { 1 } else { 2 });
    let twice_mu =
        (Real::log(&curve.discriminant) + log_plus(Real::of(&j))) / 6 + log_plus(Real::of(&curve.b[0]) / 12) + w.ln();
    let lower = naive(j.numer(), j.denom()) / 12 + &twice_mu + Real::of(1946) / 1000;
    (-lower).hull(&(twice_mu + Real::of(214) / 100))
}

/// h(x/z), for coprime x and z.
fn naive(x: &Integer, z: &Integer) -> Real {
    Real::of(x).abs().max(&Real::of(z).abs()).ln()
}

/// ĥ(P) = ĥ(2^k·P)/4^k. The two forms of the doubling formula have the resultant Δ², so that is
/// all that can cancel. The point at infinity is 1/0.
fn canonical(cx: &mut Context, curve: &Curve, point: &Point, doublings: u32, gap: &Real) -> Checked<Real> {
    let Some((x, _)) = point else { return Ok(Real::of(0)) };
    let ((mut x, mut z), [b2, b4, b6, b8]) = (x.clone().into_numer_denom(), &curve.b);
    let resultant = curve.discriminant.square_ref().complete();
    for _ in 0..doublings {
        let length = bits(&x).max(bits(&z));
        limit!(length <= LENGTH, "a point of over {LENGTH} bits is doubled");
        cx.spend_products(20, 2 * length + bits(&resultant) + bits(b8))?;
        let [xx, xz, zz] = [&x * &x, &x * &z, &z * &z].map(Integer::from);
        x = xx.square_ref().complete() - (xx.clone() * b4 + xz.clone() * b6 * 2u32 + &zz * b8) * &zz;
        z = (xx * 4u32 + &xz * b2 + zz.clone() * b4 * 2u32) * xz + zz.square() * b6;
        let common = resultant.clone().gcd(&x).gcd(&z);
        (x, z) = (x.div_exact(&common), z.div_exact(&common));
    }
    Ok((naive(&x, &z) + gap) / (1 << (2 * doublings)))
}

/// The interval of `silverman`, and ĥ as a form in the coefficients of the generators. These are
/// independent if the form is positive definite.
pub fn pairing(cx: &mut Context, group: &Group, doublings: u32) -> Checked<(Real, Gram)> {
    limit!(doublings <= DOUBLINGS, "a point is doubled over {DOUBLINGS} times");
    let Group { curve, basis, .. } = group;
    let gap = silverman(cx, curve);
    let mut matrix: Vec<Vec<Real>> = Vec::new();
    for point in basis {
        let (own, mut row) = (canonical(cx, curve, point, doublings, &gap)?, Vec::new());
        for (j, earlier) in matrix.iter().enumerate() {
            let sum = curve.add(cx, point, &basis[j])?;
            row.push((canonical(cx, curve, &sum, doublings, &gap)? - &own - &earlier[j]) / 2);
        }
        matrix.push([row, vec![own]].concat());
    }
    let Some(form) = Gram::new(cx, matrix)? else {
        fail!(Rejected, "pairing: the generators are not proved independent by {doublings} doublings")
    };
    Ok((gap, form))
}
