//! Weierstrass models over Z, and the exact group law.

use crate::arith::primes::prime_divisors;
use crate::arith::roots::quotient;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Rat;
use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

/// Bits in the abscissas of two points that are added.
const SUMMANDS: u64 = 1 << 20;

/// (x, η) with η = y + (a1·x + a3)/2, so that η² = F(x). `None` is the point at infinity.
pub type Point = Option<(Rational, Rational)>;

/// y² + a1·x·y + a3·y = x³ + a2·x² + a4·x + a6.
pub struct Curve {
    pub a: [Integer; 5],
    /// b2, b4, b6 and b8.
    pub b: [Integer; 4],
    pub c4: Integer,
    pub c6: Integer,
    pub discriminant: Integer,
    /// The coefficients of F = x³ + (b2/4)·x² + (b4/2)·x + b6/4, after the first.
    pub cubic: [Rational; 3],
}

/// The bits of the numerator and the denominator.
pub fn size(x: &Rational) -> u64 {
    bits(x.numer()) + bits(x.denom())
}

impl Curve {
    pub fn new(a: [Integer; 5]) -> Curve {
        let [a1, a2, a3, a4, a6] = &a;
        let (b2, b4, b6) = (a2.clone() * 4u32 + a1 * a1, a4.clone() * 2u32 + a1 * a3, a6.clone() * 4u32 + a3 * a3);
        let b8 = (b2.clone() * &b6 - &b4 * &b4) / 4u32;
        let c4 = b2.clone().square() - &b4 * 24u32;
        let c6 = (b4.clone() * 36u32 - &b2 * &b2) * &b2 - &b6 * 216u32;
        let discriminant = (c4.clone().pow(3u32) - &c6 * &c6) / 1728u32;
        let cubic = [(&b2, 4u32), (&b4, 2), (&b6, 4)].map(Rational::from);
        Curve { a, b: [b2, b4, b6, b8], c4, c6, discriminant, cubic }
    }

    /// The model with these invariants, a1 and a3 in {0, 1} and |a2| ≤ 1. If any integral model has
    /// the invariants, a change of variables over Z turns it into this one.
    fn reduced(c4: &Integer, c6: &Integer) -> Option<Curve> {
        (0..12).map(|i| (i % 2, i / 4 - 1, i / 2 % 2)).find_map(|(a1, a2, a3): (i32, i32, i32)| {
            let b2 = a1 + 4 * a2;
            let b4 = quotient(Integer::from(b2 * b2) - c4, &24.into())?;
            let b6 = quotient((b4.clone() * 36 - b2 * b2) * b2 - c6, &216.into())?;
            let (a4, a6) = (quotient(b4 - a1 * a3, &2.into())?, quotient(b6 - a3, &4.into())?);
            Some(Curve::new([a1.into(), a2.into(), a3.into(), a4, a6]))
        })
    }

    /// The rule `model`: the reduced minimal model, whose invariants are c4/u⁴ and c6/u⁶ for the
    /// greatest u that allows an integral model. Returns it with u.
    pub fn minimal(&self, cx: &mut Context) -> Checked<(Curve, Integer)> {
        let shrunk = |u: &Integer| {
            let divided = |c: &Integer, weight: u32| quotient(c.clone(), &u.pow(weight).complete());
            Curve::reduced(&divided(&self.c4, 4)?, &divided(&self.c6, 6)?)
        };
        let mut u = Integer::from(1);
        for p in prime_divisors(cx, &self.c4.gcd_ref(&self.c6).complete())? {
            while shrunk(&(&u * &p).complete()).is_some() {
                cx.spend_products(30, bits(&self.c4) + bits(&self.c6))?;
                u *= &p;
            }
        }
        Ok((shrunk(&u).expect("an integral model has these invariants"), u))
    }

    /// A and B of y² = x³ + A·x + B, on which the point (x, η) is (36x + 3·b2, 216η).
    pub fn short(&self) -> (Integer, Integer) {
        (self.c4.clone() * -27, self.c6.clone() * -54)
    }

    /// F(x).
    pub fn value(&self, x: &Rational) -> Rational {
        self.cubic.iter().fold(Rational::from(1), |sum, coefficient| sum * x + coefficient)
    }

    /// F′(x).
    pub fn slope(&self, x: &Rational) -> Rational {
        (x.clone() * 3u32 + &self.cubic[0] + &self.cubic[0]) * x + &self.cubic[1]
    }

    /// Pays for a few rational operations on coordinates of this size.
    pub fn spend(&self, cx: &mut Context, size: u64) -> Checked<()> {
        cx.spend_products(100, size + bits(&self.c4) + bits(&self.c6))
    }

    /// A point of the certificate.
    pub fn point(&self, cx: &mut Context, (x, y): &(Rat, Rat)) -> Checked<Point> {
        self.spend(cx, 3 * size(x) + 2 * size(y))?;
        let eta = (x.0.clone() * &self.a[0] + &self.a[2]) / 2u32 + &y.0;
        require!(eta.clone().square() == self.value(x), "model: ({x}, {y}) is not on the minimal model");
        Ok(Some((x.0.clone(), eta)))
    }

    pub fn add(&self, cx: &mut Context, p: &Point, q: &Point) -> Checked<Point> {
        let (Some((x1, y1)), Some((x2, y2))) = (p, q) else { return Ok(p.as_ref().or(q.as_ref()).cloned()) };
        limit!(size(x1) + size(x2) <= SUMMANDS, "two points of over {SUMMANDS} bits are added");
        self.spend(cx, 2 * (size(x1) + size(x2)))?;
        let slope = match x1 == x2 {
            false => (y2 - y1).complete() / (x2 - x1).complete(),
            true if y1 == y2 && *y1 != 0 => self.slope(x1) / y1 / 2u32,
            true => return Ok(None),
        };
        let x = slope.clone().square() - &self.cubic[0] - x1 - x2;
        let y = (x1 - &x).complete() * slope - y1;
        Ok(Some((x, y)))
    }

    pub fn multiply(&self, cx: &mut Context, n: i64, p: &Point) -> Checked<Point> {
        let mut sum = None;
        for bit in (0..u64::BITS - n.unsigned_abs().leading_zeros()).rev() {
            sum = self.add(cx, &sum, &sum)?;
            if n.unsigned_abs() >> bit & 1 == 1 {
                sum = self.add(cx, &sum, p)?;
            }
        }
        Ok(sum.map(|(x, y)| (x, y * n.signum())))
    }

    /// A number whose primes are those modulo which the point is singular: they divide both partial
    /// derivatives of the equation, which are 2η and F′(x) − a1·η up to sign.
    pub fn singular_primes(&self, x: &Rational, eta: &Rational) -> Integer {
        let (by_y, by_x) = (eta.clone() * 2u32, self.slope(x) - eta.clone() * &self.a[0]);
        by_y.numer().gcd_ref(by_x.numer()).complete()
    }
}
