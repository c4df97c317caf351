//! The curve modulo a small odd prime of good reduction.

use super::curve::{Curve, Point, size};
use crate::arith::primes::is_small_prime;
use crate::context::Context;
use crate::failure::Checked;
use rug::Rational;

/// The points modulo q are counted one by one, so q stays below this.
const MODULUS: u32 = 1 << 22;

/// (x, η) modulo q. `None` is the point at infinity.
pub type Residue = Option<(u64, u64)>;

pub struct Finite {
    q: u64,
    cubic: [u64; 3],
    /// A square root of each residue that has one.
    roots: Vec<Option<u32>>,
}

impl Finite {
    pub fn new(cx: &mut Context, curve: &Curve, q: u32) -> Checked<Finite> {
        limit!(q < MODULUS, "a curve is reduced modulo {q}, which is not below {MODULUS}");
        cx.spend(u64::from(q) + curve.cubic.iter().map(size).sum::<u64>() + 50, 60)?;
        let good = q > 2 && is_small_prime(q) && !curve.discriminant.is_divisible_u(q);
        require!(good, "model: {q} is no odd prime of good reduction");
        let mut field = Finite { q: q.into(), cubic: [0; 3], roots: vec![None; q as usize] };
        for root in 0..=q / 2 {
            field.roots[(u64::from(root).pow(2) % field.q) as usize] = Some(root);
        }
        field.cubic = curve.cubic.each_ref().map(|coefficient| field.residue(coefficient));
        Ok(field)
    }

    /// a/b for a unit b, by Fermat's little theorem.
    fn divide(&self, a: u64, b: u64) -> u64 {
        let exponent = self.q - 2;
        let step =
            |power: u64, bit: u32| power * power % self.q * if exponent >> bit & 1 == 1 { b } else { 1 } % self.q;
        (0..=exponent.ilog2()).rev().fold(1, step) * (a % self.q) % self.q
    }

    fn residue(&self, x: &Rational) -> u64 {
        self.divide(x.numer().mod_u(self.q as u32).into(), x.denom().mod_u(self.q as u32).into())
    }

    pub fn reduce(&self, point: &Point) -> Residue {
        let (x, y) = point.as_ref().filter(|(x, _)| !x.denom().is_divisible_u(self.q as u32))?;
        Some((self.residue(x), self.residue(y)))
    }

    /// One of each pair ±P of finite points.
    pub fn points(&self) -> impl Iterator<Item = (u64, u64)> {
        let [c2, c1, c0] = self.cubic;
        let value = move |x: u64| (((x + c2) * x + c1) % self.q * x + c0) % self.q;
        (0..self.q).filter_map(move |x| Some((x, self.roots[value(x) as usize]?.into())))
    }

    pub fn order(&self) -> u64 {
        self.points().map(|(_, y)| if y == 0 { 1 } else { 2 }).sum::<u64>() + 1
    }

    pub fn add(&self, p: Residue, r: Residue) -> Residue {
        let (Some((x1, y1)), Some((x2, y2))) = (p, r) else { return p.or(r) };
        let (q, [c2, c1, _]) = (self.q, self.cubic);
        let slope = match x1 == x2 {
            false => self.divide(q + y2 - y1, q + x2 - x1),
            true if y1 == y2 && y1 != 0 => self.divide((3 * x1 + 2 * c2) * x1 + c1, 2 * y1),
            true => return None,
        };
        let x = (slope * slope + 3 * q - c2 - x1 - x2) % q;
        Some((x, (slope * (q + x1 - x) + q - y1) % q))
    }

    pub fn multiply(&self, n: u64, p: Residue) -> Residue {
        let step = |sum, bit: u32| self.add(self.add(sum, sum), p.filter(|_| n >> bit & 1 == 1));
        (0..u64::BITS - n.leading_zeros()).rev().fold(None, step)
    }
}

/// The rank of a matrix modulo a prime l, for entries below l < 2^32.
pub fn rank(mut rows: Vec<Vec<u64>>, l: u64) -> usize {
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { continue };
        for row in &mut rows {
            let factor = l - row[column];
            row.iter_mut().zip(&pivot).for_each(|(a, b)| *a = (*a * pivot[column] % l + factor * b) % l);
        }
        rank += 1;
    }
    rank
}
