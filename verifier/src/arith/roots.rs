//! Square roots: exact, and modulo a factored number.

use super::ring::{Element, Ring};
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::ops::Pow;
use rug::{Complete, Integer};

/// Square roots that one modulus may have.
const ROOTS: u64 = 1 << 18;

/// n/d, if that is an integer.
pub fn quotient(n: Integer, d: &Integer) -> Option<Integer> {
    (*d != 0 && n.is_divisible(d)).then(|| n / d)
}

/// Every integer z with k·z² = n, for k ≠ 0.
pub fn square_roots(n: Integer, k: &Integer) -> Vec<Integer> {
    match quotient(n, k).filter(Integer::is_perfect_square).map(Integer::sqrt) {
        None => vec![],
        Some(root) if root == 0 => vec![root],
        Some(root) => vec![-root.clone(), root],
    }
}

/// Every integer root of a·x² + b·x + c, where a or b is not 0.
pub fn quadratic_roots(a: &Integer, b: &Integer, c: Integer) -> Vec<Integer> {
    if *a == 0 {
        return quotient(-c, b).into_iter().collect();
    }
    let roots = square_roots(b.square_ref().complete() - c * a * 4, Integer::ONE);
    roots.into_iter().filter_map(|root| quotient(root - b, &(a * 2u32).complete())).collect()
}

/// Every r in [0, m) with r² ≡ d, where d is squarefree and m is the product of the prime powers.
pub fn roots_modulo(cx: &mut Context, d: &Integer, factors: &[(Integer, u32)]) -> Checked<Vec<Integer>> {
    let (mut roots, mut m) = (vec![Integer::new()], Integer::from(1));
    for (p, exponent) in factors {
        let (local, power) = (roots_modulo_power(cx, d, p, *exponent)?, p.pow(*exponent).complete());
        let (count, size) = (roots.len() as u64 * local.len() as u64, bits(&m) + bits(&power));
        limit!(count * (1 + size / 1024) <= ROOTS, "a number has more than {ROOTS} modular square roots");
        cx.spend_products(4 * count + 20, size)?;
        let step = m.clone().invert(&power).expect("the primes are distinct") * &m;
        m *= power;
        let pairs = roots.iter().flat_map(|r| local.iter().map(move |s| (r, s)));
        roots = pairs.map(|(r, s)| ((s - r).complete() * &step + r).modulo(&m)).collect();
    }
    Ok(roots)
}

/// If p ‖ d, there is no root modulo p². Otherwise there are two roots or none for odd p, and each
/// root modulo 2^e lies above one modulo 2^(e−1).
fn roots_modulo_power(cx: &mut Context, d: &Integer, p: &Integer, e: u32) -> Checked<Vec<Integer>> {
    let m = p.pow(e).complete();
    if e == 0 || d.is_divisible(p) {
        return Ok(if e < 2 { vec![Integer::new()] } else { vec![] });
    }
    if *p == 2 {
        cx.spend_products(16 * u64::from(e), bits(&m))?;
        return Ok((1..e).fold(vec![Integer::from(1)], |roots, level| {
            let lifts = roots.into_iter().flat_map(|r| [(Integer::from(1) << level) + &r, r]);
            lifts.filter(|r| (r.square_ref().complete() - d).is_divisible_2pow(level + 1)).collect()
        }));
    }
    if d.legendre(p) != 1 {
        return Ok(vec![]);
    }
    // Cipolla: if t² − d is no square, then (t + √(t² − d))^(p+1) = d modulo p.
    let gap = |t: u64| Integer::from(t * t) - d;
    let Some(t) = (0..1 << 16).find(|&t| gap(t).legendre(p) == -1) else {
        fail!(Undecided, "no non-residue modulo {p}")
    };
    let mut root = Ring::root(&gap(t)).pow_mod(cx, &Element::new(t, 1), &((p + 1u32).complete() / 2u32), p)?.x;
    for _ in 0..e.next_power_of_two().ilog2() {
        cx.spend_products(50, bits(&m))?;
        let slope = (&root * 2u32).complete().invert(&m).expect("p is odd and does not divide d");
        root = ((root.square_ref().complete() + d) * slope).modulo(&m);
    }
    Ok(vec![m - &root, root])
}
