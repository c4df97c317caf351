//! The rules `bound` and `round`: a bound on the canonical height of every solution.

use super::Group;
use super::curve::Curve;
use super::gram::Gram;
use super::padic::PadicPlace;
use super::place::Place;
use super::real::{RealPlace, Shape};
use crate::arith::real::Real;
use crate::context::Context;
use crate::failure::{Checked, Within};
use crate::format::elliptic::{Heights, PrimePlace, Reduction};
use crate::rules::theorems::hajdu_herendi;
use rug::Integer;

/// A solution is S-integral on the short form of the given model, where Hajdu and Herendi bound the
/// height of its abscissa X. On the minimal model x = (X − 3·b2·u²)/36u², with `square` = u².
pub fn bound(
    cx: &mut Context,
    given: &Curve,
    square: &Integer,
    minimal: &Curve,
    primes: &[Integer],
    gap: &Real,
    claimed: &Integer,
) -> Checked<()> {
    let (a, b) = given.short();
    let delta = (a.clone().square() * &a * 4u32 + b.square() * 27u32).abs();
    let change = ((Real::of(&minimal.b[0]).abs() * 3 + 36) * square).ln();
    let height = hajdu_herendi(cx, &Real::of(&a), &Real::of(&delta), primes) + change + gap;
    require!(height.below(&Real::of(claimed)), "bound: the theorem gives {height}, not {claimed}");
    Ok(())
}

/// The real place and each prime of S. The naive height is the sum over all places, so the
/// canonical height of a solution is at most `slack` plus its sizes at these.
pub struct Places {
    pub all: Vec<Box<dyn Place>>,
    pub slack: Real,
}

impl Places {
    /// Outside S, the denominator of a solution's x divides `outside`.
    pub fn new(
        cx: &mut Context,
        group: &Group,
        shape: &Shape,
        primes: &[Integer],
        hints: &[PrimePlace],
        gap: &Real,
        outside: &Integer,
    ) -> Checked<Places> {
        let named: Vec<_> = hints.iter().map(|hint| &hint.p.0).collect();
        require!(named.iter().copied().eq(primes), "padic: the hints are for {named:?}, and S is {primes:?}");
        let mut all: Vec<Box<dyn Place>> = vec![Box::new(RealPlace::new(cx, group, shape)?)];
        for hint in hints {
            all.push(Box::new(PadicPlace::new(cx, group, hint)?));
        }
        Ok(Places { all, slack: gap + Real::log(outside) })
    }

    /// The last bound of the chain. It holds for every solution of infinite order.
    pub fn reduce(&self, cx: &mut Context, pairing: &Gram, hints: &Heights) -> Checked<Real> {
        let mut bound = Real::of(&hints.bound.0);
        for (number, round) in (1..).zip(&hints.rounds) {
            bound = self.round(cx, pairing, &bound, round).within(|| format!("round {number}"))?;
        }
        Ok(bound)
    }

    /// The height bounds the coefficients, they bound the depth at each place, and so the height.
    fn round(&self, cx: &mut Context, pairing: &Gram, bound: &Real, hint: &Reduction) -> Checked<Real> {
        let Reduction { radius, lattices, bound: claimed } = hint;
        let reaches = **radius > 0 && pairing.exceeds(cx, &(bound / Real::of(&radius.0).pow(2)))?;
        require!(reaches, "round: the height {bound} does not keep the coefficients within the radius {radius}");
        let named: Vec<_> = lattices.iter().map(|lattice| &lattice.place.0).collect();
        let needed: Vec<_> = self.all.iter().map(|place| place.name()).collect();
        require!(named == needed, "round: the lattices are for the places {named:?}, not {needed:?}");
        let mut height = self.slack.clone();
        for (place, lattice) in self.all.iter().zip(lattices) {
            place.lattice(cx, lattice, radius).within(|| format!("place {}", place.name()))?;
            height = height + place.size(lattice.depth);
        }
        require!(height.below(&Real::of(&claimed.0)), "round: the depths give the height {height}, not {claimed}");
        Ok(Real::of(&claimed.0))
    }
}
