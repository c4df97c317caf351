//! The rule `enumeration`: every point up to the last bound on the height.

use super::Group;
use super::curve::Point;
use super::gram::{Gram, sum};
use super::place::{COEFFICIENT, enclose};
use super::reduction::Places;
use crate::arith::real::Real;
use crate::context::Context;
use crate::failure::Checked;
use rug::Rational;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

/// The sieve counts in multiples of 1/UNIT.
const UNIT: i64 = 1 << 12;
/// The sieve knows the sizes up to this depth.
const DEPTH: u32 = 32;

/// Integers between which UNIT·x lies.
fn fixed(x: &Real) -> Checked<(i128, i128)> {
    let (low, high) = enclose(&(x * UNIT))?;
    match low.to_i32().zip(high.to_i32()) {
        Some((low, high)) => Ok((low.into(), high.into())),
        None => fail!(Undecided, "limit: the last bound leaves too many points to go through"),
    }
}

struct Walk<'a> {
    group: &'a Group,
    pairing: &'a Gram,
    places: &'a Places,
    bound: &'a Real,
    wanted: &'a dyn Fn(&Rational) -> bool,
    /// Upper bounds in fixed point: the slack, and the size at each place and depth.
    slack: i128,
    sizes: Vec<Vec<i128>>,
    /// The multiple n of generator i, by (i, n).
    multiples: BTreeMap<(usize, i64), Point>,
    found: BTreeSet<Rational>,
}

/// The `wanted` abscissas among the points Σ n_i·P_i + T with ĥ at most `bound` that could be
/// solutions. As −P has the abscissa of P, the last coefficient is taken to be at least 0.
pub fn enumeration(
    cx: &mut Context,
    group: &Group,
    pairing: &Gram,
    places: &Places,
    bound: &Real,
    wanted: &dyn Fn(&Rational) -> bool,
) -> Checked<BTreeSet<Rational>> {
    let mut sizes = Vec::new();
    for place in &places.all {
        sizes.push((0..DEPTH).map(|depth| Ok(fixed(&place.size(depth))?.1)).collect::<Checked<_>>()?);
    }
    let (slack, multiples, found) = (fixed(&places.slack)?.1, BTreeMap::new(), BTreeSet::new());
    let mut walk = Walk { group, pairing, places, bound, wanted, slack, sizes, multiples, found };
    let rank = group.basis.len();
    walk.choose(cx, &mut vec![0; rank], rank - 1, &Real::of(0))?;
    Ok(walk.found)
}

impl Walk<'_> {
    /// Goes through n[i], where the later coefficients are chosen and their squares add up to `used`.
    fn choose(&mut self, cx: &mut Context, n: &mut [i64], i: usize, used: &Real) -> Checked<()> {
        cx.spend(n.len() as u64 + 6, 700)?;
        let length = &self.pairing.diagonal[i];
        let centre = -sum((i + 1..n.len()).map(|j| &self.pairing.shear[j][i] * n[j]));
        let half = ((self.bound - used).max(&Real::of(0)) / length).sqrt();
        let ends = (&centre - &half).hull(&(&centre + half)).integers();
        let small = |end: rug::Integer| end.to_i64().filter(|end| end.unsigned_abs() < COEFFICIENT as u64);
        let Some((first, last)) = ends.and_then(|(first, last)| small(first).zip(small(last))) else {
            fail!(Undecided, "limit: the last bound leaves too many points to go through")
        };
        let range = if i + 1 == n.len() { 0 } else { first }..=last;
        if i == 0 {
            return self.sieve(cx, n, range, [used, length, &centre]);
        }
        for value in range {
            n[i] = value;
            self.choose(cx, n, i - 1, &((&centre - value).abs().pow(2) * length + used))?;
        }
        Ok(())
    }

    /// Along one line ĥ = used + length·(n[0] − centre)². A point is no solution if that exceeds
    /// what its own depths allow. The others are computed exactly.
    fn sieve(
        &mut self,
        cx: &mut Context,
        n: &mut [i64],
        range: std::ops::RangeInclusive<i64>,
        [used, length, centre]: [&Real; 3],
    ) -> Checked<()> {
        cx.spend(range.size_hint().0 as u64, self.sizes.len() as u64 * (15 + n.len() as u64))?;
        let (used, length, (left, right)) = (fixed(used)?.0, fixed(length)?.0.max(0), fixed(centre)?);
        for value in range {
            n[0] = value;
            let distance = (left - i128::from(value * UNIT)).max(i128::from(value * UNIT) - right).max(0);
            let height = used + length * distance * distance / i128::from(UNIT * UNIT);
            let sizes = self.places.all.iter().zip(&self.sizes);
            let size = sizes.map(|(place, sizes)| sizes.get(place.depth(n)? as usize)).sum::<Option<i128>>();
            if size.is_none_or(|size| height <= size + self.slack) {
                self.test(cx, n)?;
            }
        }
        Ok(())
    }

    fn test(&mut self, cx: &mut Context, n: &[i64]) -> Checked<()> {
        let Group { curve, basis, torsion, .. } = self.group;
        let mut point = None;
        for (i, generator) in basis.iter().enumerate() {
            let multiple = match self.multiples.entry((i, n[i])) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(curve.multiply(cx, n[i], generator)?),
            };
            point = curve.add(cx, &point, multiple)?;
        }
        for shift in torsion {
            self.found.extend(curve.add(cx, &point, shift)?.map(|(x, _)| x).filter(self.wanted));
        }
        Ok(())
    }
}
