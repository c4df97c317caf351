//! Numbers a + b·t in the order Z[t], where t² = trace·t − norm.

use rug::{Complete, Integer};

/// a + b·t as [a, b].
pub type Pair = [Integer; 2];

pub fn pair(a: impl Into<Integer>, b: impl Into<Integer>) -> Pair {
    [a.into(), b.into()]
}

#[derive(Clone, Debug)]
pub struct Order {
    pub trace: Integer,
    pub norm: Integer,
}

impl Order {
    /// Z[√d].
    pub fn sqrt(d: &Integer) -> Order {
        Order { trace: Integer::new(), norm: -d.clone() }
    }

    pub fn discriminant(&self) -> Integer {
        self.trace.clone().square() - self.norm.clone() * 4u32
    }

    /// The same order with its constants reduced, for work modulo m.
    pub fn reduced(&self, m: &Integer) -> Order {
        Order { trace: (&self.trace % m).complete(), norm: (&self.norm % m).complete() }
    }

    pub fn times(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        let bd = (b * d).complete();
        [(a * c).complete() - &self.norm * &bd, (a * d).complete() + b * c + &self.trace * &bd]
    }

    pub fn times_mod(&self, u: &Pair, v: &Pair, m: &Integer) -> Pair {
        self.times(u, v).map(|entry| entry.modulo(m))
    }

    pub fn conjugate(&self, [a, b]: &Pair) -> Pair {
        [(a + b * &self.trace).complete(), -b.clone()]
    }

    pub fn norm_of(&self, [a, b]: &Pair) -> Integer {
        (a + b * &self.trace).complete() * a + b.clone().square() * &self.norm
    }

    /// u^n, or for n < 0 the conjugate of u^|n|.
    pub fn power(&self, u: &Pair, n: i64) -> Pair {
        let base = if n < 0 { self.conjugate(u) } else { u.clone() };
        power_by(base, &n.unsigned_abs().into(), |u, v| self.times(u, v))
    }

    /// u^n modulo m, for n ≥ 0.
    pub fn power_mod(&self, u: &Pair, n: &Integer, m: &Integer) -> Pair {
        let order = self.reduced(m);
        power_by(u.clone().map(|entry| entry % m), n, |u, v| order.times_mod(u, v, m))
    }
}

fn power_by(mut square: Pair, n: &Integer, times: impl Fn(&Pair, &Pair) -> Pair) -> Pair {
    let mut result = pair(1, 0);
    for bit in 0..n.significant_bits() {
        if bit > 0 {
            square = times(&square, &square);
        }
        if n.get_bit(bit) {
            result = times(&result, &square);
        }
    }
    result
}
