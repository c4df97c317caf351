//! The rule `orbits`: all solutions of x² − d·y² = n for a squarefree d. It takes no hint.
//!
//! Let gcd(x, y) = f and m = |n|/f². Then x/f ≡ r·y/f (mod m) for a square root r of d, and
//! (x + y√d)/f generates the lattice [m, r + √d] over Z[√d]. So it suffices to find one generator
//! for each f and r, where there is one. Conjugation turns r into −r.

use crate::arith::primes::{divisors, factor, valuation};
use crate::arith::ring::{Element, Ring};
use crate::arith::roots::roots_modulo;
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::ops::DivRounding;
use rug::{Complete, Integer};
use std::collections::BTreeSet;

/// The limit on d and |n| when d > 1.
const SIZE: i128 = 10_i128.pow(36);
/// Steps of one continued fraction.
const STEPS: usize = 5_000_000;

/// Solutions (x, y) with x, y ≥ 0.
pub type Points = BTreeSet<Element>;

/// The solutions up to the signs of x and y: base·unit^k for k in Z, or the bases alone.
pub struct Orbits {
    /// The least solution of each orbit.
    pub bases: Points,
    /// The least unit above 1 with norm 1, if there are infinitely many solutions.
    pub unit: Option<Element>,
}

pub fn orbits(cx: &mut Context, d: &Integer, n: &Integer) -> Checked<Orbits> {
    require!(*n != 0 || *d != 1, "orbits: x^2 - {d}y^2 = {n} is degenerate");
    let bases = if *n == 0 {
        Points::from([Element::new(0, 0)])
    } else if *d < 0 {
        definite(cx, d, n, n)?
    } else if *d == 1 {
        split(cx, n)?
    } else {
        return indefinite(cx, d, n);
    };
    Ok(Orbits { bases, unit: None })
}

/// For d = 1, x + y is a positive divisor of n, and x − y is its cofactor.
fn split(cx: &mut Context, n: &Integer) -> Checked<Points> {
    let factors = factor(cx, n)?;
    let doubled = divisors(cx, factors)?
        .into_iter()
        .map(|sum| Element { x: (n / &sum).complete() + &sum, y: (n / &sum).complete() - sum });
    Ok(doubled
        .filter(|twice| twice.x.is_even())
        .map(|twice| Element { x: twice.x / 2u32, y: twice.y / 2u32 }.abs())
        .collect())
}

/// The triples (f, m, r) with f dividing `content` and 0 ≤ r ≤ m/2.
fn lattices(cx: &mut Context, d: &Integer, n: &Integer, content: &Integer) -> Checked<Vec<[Integer; 3]>> {
    let factors = factor(cx, n)?;
    let mut all = Vec::new();
    for f in divisors(cx, factors.iter().map(|(p, e)| (p.clone(), valuation(content, p).min(e / 2))))? {
        let m = n.clone().abs() / f.square_ref().complete();
        let rest: Vec<_> = factors.iter().map(|(p, e)| (p.clone(), e - 2 * valuation(&f, p))).collect();
        for r in roots_modulo(cx, d, &rest)?.into_iter().filter(|r| (r * 2u32).complete() <= m) {
            cx.spend(1, 10_000 + 100 * bits(&m))?;
            all.push([f.clone(), m.clone(), r]);
        }
    }
    Ok(all)
}

/// For d < 0, the solutions whose gcd divides `content`.
///
/// The norms in the lattice are multiples of m, so a generator is a shortest vector. Up to sign
/// those are among u, v and u ± v for a reduced basis, and the last needs an odd discriminant.
pub fn definite(cx: &mut Context, d: &Integer, n: &Integer, content: &Integer) -> Checked<Points> {
    let dot = |u: &Element, v: &Element| (&u.x * &v.x).complete() - (&u.y * &v.y).complete() * d;
    let mut points = Points::new();
    for [f, m, r] in lattices(cx, d, n, content)? {
        cx.spend_products(3 * bits(&m), 2 * bits(&m) + bits(d))?;
        let (mut u, mut v) = (Element::new(&m, 0), Element::new(r, 1));
        loop {
            let multiple = dot(&u, &v).div_rem_round(dot(&u, &u)).0;
            v = Element { x: v.x - &multiple * &u.x, y: v.y - &multiple * &u.y };
            if dot(&v, &v) >= dot(&u, &u) {
                break;
            }
            (u, v) = (v, u);
        }
        let scaled = [u, v].map(|w| Element { x: w.x * &f, y: w.y * &f }.abs());
        points.extend(scaled.into_iter().filter(|w| dot(w, w) == *n));
    }
    Ok(points)
}

/// A generator has norm ±m. A unit of norm −1, if there is one, mends the wrong sign.
fn indefinite(cx: &mut Context, d: &Integer, n: &Integer) -> Checked<Orbits> {
    limit!(*d < SIZE && *n.as_abs() < SIZE, "a Pell equation needs d and |n| below 10^36, not {d} and {n}");
    let mut generators = Vec::new();
    for [f, m, r] in lattices(cx, d, n, n)? {
        generators.extend(generator(cx, d, &m, &r)?.map(|g| Element { x: g.x * &f, y: g.y * &f }));
    }
    if generators.is_empty() {
        return Ok(Orbits { bases: Points::new(), unit: None });
    }
    let ring = Ring::root(d);
    let least = generator(cx, d, Integer::ONE, &Integer::ZERO)?.expect("the ring has a unit").abs();
    let unit = if ring.norm_of(&least) == 1 { least.clone() } else { ring.mul(&least, &least) };
    let (inverse, mut bases) = (ring.conjugate(&unit), Points::new());
    for generator in generators {
        cx.spend_products(24, unit.bits())?;
        let candidates = [ring.mul(&generator, &least), generator];
        let Some(mut base) = candidates.into_iter().rfind(|g| ring.norm_of(g) == *n).map(Element::abs) else {
            continue;
        };
        // Along an orbit |y| falls and then rises.
        while let Some(lower) = Some(ring.mul(&base, &inverse).abs()).filter(|next| next.y < base.y) {
            base = lower;
        }
        bases.insert(base);
    }
    Ok(Orbits { unit: (!bases.is_empty()).then_some(unit), bases })
}

/// A generator of [m, r + √d], if it has one.
///
/// The complete quotients (p + √d)/q of ξ = (r + √d)/m span lattices similar to [1, ξ], and by
/// Serret's theorem their cycle holds one with q = 1 if that is similar to Z[√d]. With the
/// convergent a/b before a quotient with |q| = 1, the generator is m·(a − b·ξ).
fn generator(cx: &mut Context, d: &Integer, m: &Integer, r: &Integer) -> Checked<Option<Element>> {
    let word = |n: &Integer| n.to_i128().expect("the size is limited");
    let root = word(&d.sqrt_ref().complete());
    let (mut p, mut q, mut last_q) = (word(r), word(m), word(&((d - r * r).complete() / m)));
    let (mut quotients, mut cycle_start) = (Vec::new(), None);
    loop {
        cx.spend(1, 40)?;
        limit!(quotients.len() < STEPS, "the continued fraction of the square root of {d} has over {STEPS} steps");
        let a = DivRounding::div_floor(p + root + i128::from(q < 0), q);
        let next_p = a * q - p;
        (p, q, last_q) = (next_p, last_q + a * (p - next_p), q);
        quotients.push(a);
        if q.abs() == 1 {
            break;
        }
        if cycle_start == Some((p, q)) {
            return Ok(None);
        }
        if cycle_start.is_none() && p <= root && root - p < q && q <= root + p {
            cycle_start = Some((p, q));
        }
    }
    cx.spend(quotients.len() as u64, 400)?;
    let [a, _, b, _] = convergents(&quotients);
    Ok(Some(Element { x: a * m - &b * r, y: -b }))
}

/// The product of the matrices [[a, 1], [1, 0]], by rows.
fn convergents(quotients: &[i128]) -> [Integer; 4] {
    if quotients.len() <= 64 {
        let identity = [1, 0, 0, 1].map(Integer::from);
        return quotients.iter().fold(identity, |[a, b, c, d], q| [b + &a * q, a, d + &c * q, c]);
    }
    let (left, right) = quotients.split_at(quotients.len() / 2);
    let (l, r) = (convergents(left), convergents(right));
    [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(i, j)| (&l[i] * &r[j]).complete() + &l[i + 1] * &r[j + 2])
}
