//! Each method at a usual size and at ten times that.

use crate::measure::{Sample, single};
use crate::scale::s_integral;
use crate::{REPEATS, many_primes};
use rug::Integer;
use rug::ops::Pow;

/// A method, what its size is, the usual size, and the problem of a size.
type Row = (&'static str, &'static str, u32, fn(u32) -> String);

fn ten(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}

/// Where a congruence could settle a problem, its constants are chosen so that it has a solution.
const ROWS: [Row; 17] = [
    ("recurrences", "primes:", 20, |n| many_primes(n as usize).1),
    ("x² + c = 2ⁿ", "bits of c:", 10, |n| format!("x^2 + {} = 2^n", (1u128 << n) - 9)),
    ("x² + 7 smooth", "primes up to", 5, |n| format!("x^2 + 7 --smooth {n}")),
    ("the tuple k − 1, k + 1, 4k", "digits of k:", 1, |n| {
        format!("--tuple {},{},{} --t 1", ten(n) - 2, ten(n), (ten(n) - 1) * 4)
    }),
    ("y² = x(x² − n²) by descent", "digits of n:", 1, |n| {
        format!("y^2 = x(x^2 - {}^2)", if n == 1 { 6 } else { 6_469_693_230u64 })
    }),
    ("x² + Dy⁴ = 2ⁿ", "D + 1 =", 8, |n| format!("x^2 + {}y^4 = 2^n", n - 1)),
    ("x² − dy² = 1", "d about", 1_000_000, |n| format!("x^2 - {}y^2 = 1", n + 3)),
    ("x² + y² = m", "solutions:", 400, |n| format!("x^2 + y^2 = 5^9 * 13^9 * 17^{}", n / 400 - 1)),
    ("x·y = m", "solutions:", 200, |n| format!("x*y = 2^9 * 3^9 * 5^{}", n / 200 - 1)),
    ("Runge's method, y² = x⁴ + ax³ + x + 49", "a =", 10_001, |n| format!("y^2 = x^4 + {n}x^3 + x + 49")),
    ("2ˣ − 3ʸ = c", "bits of c:", 10, |n| format!("2^x = 3^y + {}", (1u128 << n) - 243)),
    ("Fₙ + Fₘ = 2ᵃ + c", "digits of c:", 1, |n| format!("F_n + F_m = 2^a + {}", ten(n) - 1)),
    ("the S-unit equation with 4 and 6 primes", "solutions about", 60, |n| {
        format!("a + b = c, 0 < a <= b, gcd(a, b) = 1, a*b*c --smooth {}", if n == 60 { 7 } else { 13 })
    }),
    ("x³ − dy³ = 1", "d about", 1000, |n| format!("x^3 - {}y^3 = 1", n + 3)),
    ("y² = x³ + k by cubic forms", "k about", 1_000_000, |n| format!("y^2 = x^3 + {}", n + 17)),
    ("y² + y = x³ − ax with a 2-descent", "a =", 100, |n| format!("[0,0,1,-{n},0]")),
    ("S-integral points of `[0,0,1,-1,0]`", "primes:", 30, |n| s_integral("[0,0,1,-1,0]", n as usize)),
];

/// Returns the problems without a proof.
pub fn bench() -> Vec<String> {
    let mut wrong = Vec::new();
    for (method, unit, usual, problem) in ROWS {
        let first = Sample::take(&format!("{method}, {unit} {usual}"), &problem(usual), REPEATS);
        single(&first);
        let mut second = Sample::take(method, &problem(10 * usual), REPEATS);
        let ratio = second.solve.milliseconds / first.solve.milliseconds;
        second.name = format!("the same, {unit} {}, which takes {ratio:.1} times as long", 10 * usual);
        single(&second);
        wrong.extend((!first.has_proof() || !second.has_proof()).then_some(first.name));
    }
    wrong
}
