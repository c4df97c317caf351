//! Hilbert symbols at the real place and at some odd primes, all at once.

use rug::Integer;
use std::ops::Mul;

/// A nonzero rational up to local squares. Bit 0 is the real place, and bit i the i-th prime.
#[derive(Clone, Copy, Default)]
pub struct Local {
    /// Where the order is odd, or the number is negative.
    odd: u64,
    /// Where the unit part is no square.
    non_residue: u64,
}

impl Mul for Local {
    type Output = Local;
    fn mul(self, other: Local) -> Local {
        Local { odd: self.odd ^ other.odd, non_residue: self.non_residue ^ other.non_residue }
    }
}

pub struct Places {
    primes: Vec<Integer>,
    /// Where −1 is no square.
    minus_one: u64,
}

impl Places {
    /// The real place, and the first 63 odd ones among the primes.
    pub fn new(primes: impl IntoIterator<Item = Integer>) -> Places {
        let primes: Vec<Integer> = primes.into_iter().filter(Integer::is_odd).take(63).collect();
        let minus_one = primes.iter().zip(1..).fold(1, |bits, (p, i)| bits | u64::from(p.mod_u(4) == 3) << i);
        Places { primes, minus_one }
    }

    pub fn local(&self, n: &Integer) -> Local {
        self.primes.iter().zip(1..).fold(Local { odd: u64::from(*n < 0), non_residue: 0 }, |local, (p, i)| {
            let (unit, order) = n.clone().remove_factor(p);
            local * Local { odd: u64::from(order % 2) << i, non_residue: u64::from(unit.legendre(p) < 0) << i }
        })
    }

    /// Whether a·x² + b·y² = c has a solution at each place, that is, whether (ac, bc) = 1 there.
    /// At an odd p, (p^i·u, p^j·v) = (−1/p)^(ij)·(u/p)^j·(v/p)^i.
    pub fn soluble(&self, a: Local, b: Local, c: Local) -> bool {
        let (u, v) = (a * c, b * c);
        (u.odd & v.odd & self.minus_one) ^ (u.non_residue & v.odd) ^ (v.non_residue & u.odd) == 0
    }
}
