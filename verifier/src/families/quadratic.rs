//! The generalized Ramanujan–Nagell equation: a quadratic equal to a product of given primes.

use super::Solutions;
use super::form::{complete_square, orbit_cases, small_ordinates};
use super::values::Allowed;
use crate::arith::primes::{divisors, free_part, split_square};
use crate::arith::roots::quadratic_roots;
use crate::context::Context;
use crate::failure::Checked;
use crate::format::{OrbitCase, Quadratic};
use crate::rules::chain::Small;
use rug::{Complete, Integer};

/// Primes that divide some value of the quadratic. Each doubles the number of Pell equations.
const PRIMES: usize = 14;

/// The equation is X² − Δ = m·w·∏p^z. Write m·w = d·s² with d squarefree. By the parity of the
/// exponents the right side is D·y², where D is the part of d free of the primes times some of the
/// primes, and y is small. (Pethő–de Weger, §5.)
pub fn solve(cx: &mut Context, problem: &Quadratic, proof: &[OrbitCase]) -> Checked<Solutions> {
    let (m, delta) = complete_square(&problem.coefficients);
    let [a, b, c] = &problem.coefficients;
    let allowed = Allowed::new(cx, &problem.values)?;
    // A prime that divides no value has exponent 0. Modulo an odd one, Δ is then no square.
    let divides_a_value = |p: &Integer| match p.is_odd() {
        true => delta.legendre(p) != -1,
        false => c.is_even() || a.is_odd() != b.is_odd(),
    };
    let primes: Vec<_> = allowed.primes.iter().filter(|p| divides_a_value(p)).cloned().collect();
    limit!(primes.len() <= PRIMES, "{} of the primes divide values of the quadratic, and {PRIMES} may", primes.len());
    let radical: Integer = primes.iter().product();
    let (mut cases, mut solutions) = (orbit_cases(proof), Solutions::new());
    for w in &allowed.factors {
        let (d, s) = split_square(cx, &(&m * w).complete())?;
        let fixed = &d / d.gcd_ref(&radical).complete();
        let small = Small { primes: primes.clone(), cofactor: free_part(&s, &radical) };
        for chosen in divisors(cx, primes.iter().map(|p| (p.clone(), 1)))? {
            let d = chosen * &fixed;
            for y in small_ordinates(cx, &d, &delta, &small, &mut cases)? {
                let value = y.square() * &d / &m;
                for x in quadratic_roots(a, b, (&c.0 - &value).complete()) {
                    allowed.record(cx, &value, &[&x], &mut solutions)?;
                }
            }
        }
    }
    cases.finish()?;
    Ok(solutions)
}
