//! The rule `enumeration`: every point up to the last bound on the height.

use super::Group;
use super::curve::Point;
use super::gram::Gram;
use super::place::{COEFFICIENT, Place, enclose};
use super::reduction::Places;
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::Rational;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

/// The walk counts in multiples of 1/UNIT, and takes numbers below 2^24.
const UNIT: i128 = 1 << 20;
/// The sieve knows the sizes up to this depth.
const DEPTH: u32 = 32;
const TOO_MANY: &str = "the last bound leaves too many points to go through";

/// Integers between which UNIT·x lies.
fn fixed(x: &Real) -> Checked<(i128, i128)> {
    let (low, high) = enclose(&(x * UNIT as i64))?;
    limit!(bits(&low).max(bits(&high)) <= 44, "{TOO_MANY}");
    Ok((low.to_i128_wrapping(), high.to_i128_wrapping()))
}

struct Walk<'a> {
    group: &'a Group,
    places: &'a Places,
    wanted: &'a dyn Fn(&Rational) -> bool,
    /// The form ĥ in fixed point: its diagonal from below, and its shear from both sides.
    diagonal: Vec<i128>,
    shear: Vec<Vec<(i128, i128)>>,
    /// From above: the bound on ĥ, the slack, and the size at each place and depth.
    bound: i128,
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
    let sizes = |place: &dyn Place| (0..DEPTH).map(|depth| Ok(fixed(&place.size(depth))?.1)).collect();
    let mut walk = Walk {
        group,
        places,
        wanted,
        diagonal: pairing.diagonal.iter().map(|length| Ok(fixed(length)?.0)).collect::<Checked<_>>()?,
        shear: pairing.shear.iter().map(|row| row.iter().map(fixed).collect()).collect::<Checked<_>>()?,
        bound: fixed(bound)?.1,
        slack: fixed(&places.slack)?.1,
        sizes: places.all.iter().map(|place| sizes(&**place)).collect::<Checked<_>>()?,
        multiples: BTreeMap::new(),
        found: BTreeSet::new(),
    };
    let rank = group.basis.len();
    limit!(walk.diagonal.iter().all(|&length| length > 0), "{TOO_MANY}");
    // A box inside the ellipsoid is paid for at once, so that a hopeless walk does not start.
    let sides = walk.diagonal.iter().map(|length| (4 * walk.bound / rank as i128 / length).isqrt() as u64);
    cx.spend(sides.fold(1, u64::saturating_mul), 20)?;
    walk.choose(cx, &mut vec![0; rank], rank - 1, 0)?;
    Ok(walk.found)
}

impl Walk<'_> {
    /// Goes through n[i], where the later coefficients are chosen and their squares add up to `used`
    /// at least. The next square is length·(n[i] − centre)², with the centre in [left, right].
    fn choose(&mut self, cx: &mut Context, n: &mut [i64], i: usize, used: i128) -> Checked<()> {
        let (length, mut left, mut right) = (self.diagonal[i], 0, 0);
        for (row, &later) in self.shear.iter().zip(&*n).skip(i + 1) {
            let ends = (row[i].0 * i128::from(later), row[i].1 * i128::from(later));
            (left, right) = (left - ends.0.max(ends.1), right - ends.0.min(ends.1));
        }
        let half = ((self.bound - used).max(0) * UNIT * UNIT / length).isqrt() + 1;
        let first = if i + 1 == n.len() { 0 } else { (left - half).div_euclid(UNIT) };
        let last = (right + half).div_euclid(UNIT);
        limit!(first.abs().max(last.abs()) < i128::from(COEFFICIENT), "{TOO_MANY}");
        cx.spend((last - first + 2) as u64, 30 + (self.sizes.len() * (10 + n.len())) as u64)?;
        for value in first..=last {
            n[i] = value as i64;
            let distance = (left - value * UNIT).max(value * UNIT - right).max(0);
            match used + length * distance * distance / (UNIT * UNIT) {
                height if height > self.bound => {}
                height if i > 0 => self.choose(cx, n, i - 1, height)?,
                height if self.allowed(n).is_none_or(|allowed| height <= allowed) => self.test(cx, n)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The sieve: the height that the depths of n allow a solution to have, if words can tell.
    fn allowed(&self, n: &[i64]) -> Option<i128> {
        let sizes = self.places.all.iter().zip(&self.sizes);
        Some(self.slack + sizes.map(|(place, sizes)| sizes.get(place.depth(n)? as usize)).sum::<Option<i128>>()?)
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
