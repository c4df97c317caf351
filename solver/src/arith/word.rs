//! Z[√d] modulo an odd word.

use super::quadratic::Pair;
use num_modular::{Montgomery, Reducer};
use rug::Integer;
use rug::ops::RemRounding;

/// x + y·√d, in Montgomery's form.
pub type Point = [u64; 2];

pub fn remainder(n: &Integer, m: u64) -> u64 {
    match n.to_u64() {
        Some(small) => small % m,
        None if m < 1 << 32 => n.mod_u(m as u32).into(),
        None => Integer::from(n.rem_euc(m)).to_u64_wrapping(),
    }
}

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The Jacobi symbol (top/bottom), for an odd bottom.
pub fn symbol(mut top: u64, mut bottom: u64) -> i8 {
    let mut negative = false;
    while top > 0 {
        let shift = top.trailing_zeros();
        top >>= shift;
        negative ^= (shift % 2 == 1) & (bottom.wrapping_add(2) & 4 != 0);
        negative ^= (top < bottom) & (top & bottom & 2 != 0);
        (top, bottom) = (top.max(bottom) - top.min(bottom), top.min(bottom));
    }
    if bottom != 1 { 0 } else { 1 - 2 * i8::from(negative) }
}

pub struct WordRing {
    pub m: u64,
    reducer: Montgomery<u64>,
    d: u64,
    pub one: u64,
}

impl WordRing {
    /// `d` is already reduced.
    pub fn new(m: u64, d: u64) -> WordRing {
        let reducer = Montgomery::<u64>::new(m);
        WordRing { m, d: reducer.transform(d), one: reducer.transform(1), reducer }
    }

    pub fn number(&self, n: &Integer) -> u64 {
        self.reducer.transform(remainder(n, self.m))
    }

    pub fn point(&self, pair: &Pair) -> Point {
        pair.each_ref().map(|n| self.number(n))
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.reducer.add(&a, &b)
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reducer.mul(&a, &b)
    }

    #[inline]
    pub fn times(&self, u: Point, v: Point) -> Point {
        let rational = self.add(self.mul(u[0], v[0]), self.mul(self.mul(u[1], v[1]), self.d));
        [rational, self.add(self.mul(u[0], v[1]), self.mul(u[1], v[0]))]
    }

    #[inline]
    pub fn square(&self, [x, y]: Point) -> Point {
        let xy = self.mul(x, y);
        [self.add(self.mul(x, x), self.mul(self.mul(y, y), self.d)), self.add(xy, xy)]
    }

    pub fn power(&self, u: Point, exponent: u64) -> Point {
        let Some(top) = exponent.checked_ilog2() else { return [self.one, 0] };
        (0..top).rev().fold(u, |power, bit| match exponent >> bit & 1 {
            0 => self.square(power),
            _ => self.times(self.square(power), u),
        })
    }

    /// Fermat's test to the base 2, in which a product by the base is a sum.
    pub fn may_be_prime(&self) -> bool {
        let power = (0..self.m.ilog2() + 1).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            self.add(square, if (self.m - 1) >> bit & 1 == 1 { square } else { 0 })
        });
        power == self.one
    }
}
