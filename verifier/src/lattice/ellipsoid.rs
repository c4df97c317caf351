//! Every integer vector at which a positive definite form is at most a bound.

use super::fixed::{Between, Fixed, TOO_MANY};
use super::gram::Gram;
use crate::arith::real::Real;
use crate::context::Context;
use crate::failure::Checked;

/// Each |n_i| of a visited vector is below this.
pub const COEFFICIENT: i64 = 1 << 20;

/// The n with Q(n) ≤ H, where Q(n) = Σ_i d_i·(n_i − c_i)² and c_i = −Σ_{j>i} m_ji·n_j.
pub struct Ellipsoid {
    /// Lower bounds on the d_i, all positive.
    d: Vec<Fixed>,
    m: Vec<Vec<Between<Fixed>>>,
    /// An upper bound on H.
    bound: Fixed,
    /// The units of work that one step of the walk costs.
    price: u64,
}

/// At most |n_i − c_i|, wherever c_i lies between its bounds.
fn distance(entry: i64, c: Between<Fixed>) -> Fixed {
    (c.low - Fixed::ONE * entry).max(Fixed::ONE * entry - c.high).max(Fixed::ZERO)
}

impl Ellipsoid {
    /// The form has at least one variable. Each step of the walk pays `price` units in advance for its
    /// visitor, who pays for any further work itself.
    pub fn new(form: &Gram, bound: &Real, price: u64) -> Checked<Ellipsoid> {
        let d: Vec<Fixed> = form.diagonal.iter().map(|d| Ok(Fixed::around(d)?.low)).collect::<Checked<_>>()?;
        let m = form.shear.iter().map(|row| row.iter().map(Fixed::around).collect()).collect::<Checked<_>>()?;
        let bound = Fixed::around(bound)?.high.max(Fixed::ZERO);
        limit!(d.iter().all(|&d| d > Fixed::ZERO), "{TOO_MANY}");
        Ok(Ellipsoid { d, m, bound, price: 30 + price })
    }

    /// Visits each n of the ellipsoid whose last entry is at least 0, and so one of n and −n at least.
    /// The visitor also gets a lower bound on Q(n). Some n just outside may be visited too.
    pub fn walk<V>(&self, cx: &mut Context, visit: &mut V) -> Checked<()>
    where
        V: FnMut(&mut Context, &[i64], Fixed) -> Checked<()>,
    {
        // The n with each d_i·(n_i − c_i)² ≤ H/r lie inside. They are paid for at once, so that a
        // hopeless walk does not start.
        let r = self.d.len();
        let sides = self.d.iter().map(|&d| (self.bound * 4).quotient(d * r as i64).isqrt() as u64);
        cx.spend(sides.fold(1, u64::saturating_mul), 20)?;
        self.choose(cx, &mut vec![0; r], r - 1, Fixed::ZERO, visit)
    }

    /// A lower bound on Q(n), for entries below [`COEFFICIENT`].
    pub fn least(&self, n: &[i64]) -> Fixed {
        let within_range = |i: usize| distance(n[i], self.centre(n, i)).min(Fixed::ONE * COEFFICIENT);
        self.d.iter().enumerate().fold(Fixed::ZERO, |sum, (i, d)| sum + d.times_square_down(within_range(i)))
    }

    /// c_i, which depends on the later entries alone.
    fn centre(&self, n: &[i64], i: usize) -> Between<Fixed> {
        let mut c = Between { low: Fixed::ZERO, high: Fixed::ZERO };
        for (m, &n) in self.m.iter().zip(n).skip(i + 1) {
            let (one_end, other_end) = (m[i].low * n, m[i].high * n);
            c = Between { low: c.low - one_end.max(other_end), high: c.high - one_end.min(other_end) };
        }
        c
    }

    /// Lemma. Let the later entries be chosen, and let their squares add up to `used` at least. If
    /// Q(n) ≤ H, then |n_i − c_i| ≤ √((H − `used`)/d_i).
    ///
    /// Proof. The earlier squares are not negative, so `used` + d_i·(n_i − c_i)² ≤ Q(n).
    fn choose<V>(&self, cx: &mut Context, n: &mut [i64], i: usize, used: Fixed, visit: &mut V) -> Checked<()>
    where
        V: FnMut(&mut Context, &[i64], Fixed) -> Checked<()>,
    {
        let (c, d) = (self.centre(n, i), self.d[i]);
        let reach = (self.bound - used).root_of_ratio_up(d);
        let first = if i + 1 == n.len() { 0 } else { (c.low - reach).floor() };
        let last = (c.high + reach).floor();
        limit!(first.abs().max(last.abs()) < i128::from(COEFFICIENT), "{TOO_MANY}");
        cx.spend((last - first + 2) as u64, self.price)?;

        for entry in first as i64..=last as i64 {
            n[i] = entry;
            let used = used + d.times_square_down(distance(entry, c));
            if used <= self.bound {
                if i > 0 { self.choose(cx, n, i - 1, used, visit)? } else { visit(cx, n, used)? }
            }
        }
        Ok(())
    }
}
