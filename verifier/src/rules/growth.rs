//! The growth of a nondegenerate sequence with gcd(A, B) = 1.

use super::sequence::Sequence;
use crate::arith::real::{PRECISION, Real};
use rug::Complete;

/// log |G(n)| ≥ slope·|n| + offset, with the provisos of [`Growth::of`].
pub struct Growth {
    /// log max(|α|, |β|), which is the height of α/β because they are coprime.
    pub slope: Real,
    pub offset: Real,
    /// log max(|λ|, |μ|), which is at least the height of λ/μ.
    pub height: Real,
    /// For real roots, the indices that the inequality leaves out. `None` for complex roots.
    pub dip: Option<Real>,
}

impl Growth {
    /// For real roots |α| > |β|, put ρ = log |α/β| and t = log |λ/μ| + n·ρ. Then
    /// √Δ·|G(n)| ≥ max(|λ·αⁿ|, |μ·βⁿ|)·(1 − e^−|t|), and |t| ≥ ρ/2 outside the dip.
    ///
    /// For complex roots, √−Δ·|G(n)| = |λ·αⁿ|·|e^(2πiΛ) − 1| ≥ 4·|λ·αⁿ|·|Λ|, where Λ is that of the
    /// rule `turn` with |Λ| ≤ 1/2. The caller adds a lower bound for log |Λ| to the offset.
    pub fn of(g: &Sequence) -> Growth {
        let (a, b, delta) = (&g.ring.trace, &g.ring.norm, g.ring.discriminant());
        if delta < 0 {
            let height = Real::log(&g.norm) / 2;
            let offset = &height + Real::of(4).ln() - Real::log(&delta) / 2;
            return Growth { slope: Real::log(b) / 2, offset, height, dip: None };
        }
        // The larger of two conjugates is a sum of terms of one sign, so nothing cancels.
        let root = Real::precise(&delta, PRECISION + b.significant_bits()).sqrt();
        let slope = ((&root + &*a.as_abs()) / 2).ln();
        let trace = (&g.lambda.x * 2u32).complete() + &g.lambda.y * a;
        let height = ((&root * &*g.lambda.y.as_abs() + &*trace.as_abs()) / 2).ln();
        let log = |n| Real::precise(n, root.precision()).abs().ln();
        let lesser = log(&g.norm) - &height;
        let lambda_is_larger = trace.signum() * g.lambda.y.clone().signum() * a > 0;
        let (lambda, mu) = if lambda_is_larger { (&height, &lesser) } else { (&lesser, &height) };
        let rho = &slope * 2 - log(b);
        let loss = (-(-&rho / 2).exp() + 1).ln();
        let offset = if g.two_sided { &lesser } else { lambda } + loss - root.ln();
        let (middle, half) = ((mu - lambda) / rho, Real::of(1) / 2);
        let dip = (&middle - &half).hull(&(&middle + &half));
        Growth { slope, offset, height, dip: Some(dip) }
    }
}
