//! The rule `reciprocity`: Kedlaya's way to close the class of a known solution.

use crate::arith::polynomial::Polynomial;
use crate::arith::primes::{divisors, factor};
use crate::arith::ring::{Element, Ring};
use crate::arith::roots::square_roots;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Reciprocity;
use rug::ops::Pow;
use rug::{Complete, Integer};

/// Doublings of the index before they must repeat.
const DOUBLINGS: u64 = 1_000_000;

/// Returns a period such that P(point·εⁿ) is no square for any nonzero multiple n of it.
/// (Kedlaya, §3 and §4.)
///
/// Write ε^k = u(k) + v(k)·√d and γ = 2^q·j, with j odd and q ≥ 1. Let g | j, k ≥ q and u = u(2^k·g).
/// Modulo u, an odd power of ε^(2^k·g) is ±v·√d and squares to −1. So P(point·εⁿ) is congruent to
/// α = P(−point) if n is an odd multiple of 2^(k+1)·j. If P = Q(x², y²), it is congruent to
/// α = Q(−d·y², −x²/d) if n is an odd multiple of 2^k·j. It remains to find a g with (α/u) = −1
/// for every k.
pub fn reciprocity(
    cx: &mut Context,
    d: &Integer,
    unit: &Element,
    p: &Polynomial,
    point: &Element,
    hint: &Reciprocity,
) -> Checked<u64> {
    let gamma = hint.gamma;
    require!(gamma > 0 && gamma.is_multiple_of(2), "reciprocity: gamma = {gamma} is not positive and even");
    let even = p.only(|i, j| i % 2 == 0 && j % 2 == 0);
    let alpha = if even {
        // Q is multiplied by d to the even degree of P, and d is a unit modulo u.
        let terms = p.0.iter().map(|(&(i, j), c)| ((i / 2, j / 2), d.clone().pow(p.degree() + i / 2 - j / 2) * c));
        Polynomial::new(terms).at(cx, &Element { x: -point.y.clone().square(), y: -point.x.clone().square() })?
    } else {
        p.at(cx, &Element::new(-&point.x, -&point.y))?
    };
    let agrees = alpha != 0 && !square_roots(alpha.clone(), &hint.alpha).is_empty();
    require!(agrees, "reciprocity: alpha is {alpha}, which is not {} times a nonzero square", hint.alpha);
    non_residue_always(cx, d, unit, &alpha, hint)?;
    Ok(u64::from(gamma) * if even { 1 } else { 2 })
}

/// The symbol (α/u) depends on the odd u modulo 4|α|, and u(2k) = 2·u(k)² − 1. An odd prime that
/// divides u(2^k·g) is at least 2^(k+2) − 1, so after as many doublings as α has bits its square
/// factors no longer matter. From there on, one cycle modulo 4 times the hint's α covers every k.
fn non_residue_always(
    cx: &mut Context,
    d: &Integer,
    unit: &Element,
    alpha: &Integer,
    hint: &Reciprocity,
) -> Checked<()> {
    let twos = hint.gamma.trailing_zeros();
    let (modulus, cycle_modulus) = (alpha.clone().abs() * 4u32, hint.alpha.0.clone().abs() * 4u32);
    let odd_part = factor(cx, &(hint.gamma >> twos).into())?;
    // The first is that of g = 1. The others are polynomials in it.
    let mut us = Vec::new();
    for g in divisors(cx, odd_part)? {
        us.push(Ring::root(d).pow_mod(cx, unit, &(g << twos), &modulus)?.x);
    }
    let mut mark = None;
    for step in 0..DOUBLINGS {
        if step >= bits(alpha) {
            let state = (&us[0] % &cycle_modulus).complete();
            if mark.as_ref() == Some(&state) {
                return Ok(());
            }
            mark.get_or_insert(state);
        }
        cx.spend_products(20 * us.len() as u64, bits(&modulus))?;
        let k = step + u64::from(twos);
        require!(us.iter().any(|u| alpha.jacobi(u) == -1), "reciprocity: no g has (alpha/u(2^{k} g)) = -1");
        us = us.into_iter().map(|u| (u.square() * 2u32 - 1u32).modulo(&modulus)).collect();
    }
    fail!(Undecided, "limit: the symbols of reciprocity do not repeat within {DOUBLINGS} steps")
}
