//! The lemmas that take no hint, against exact values.

use super::growth::Growth;
use super::orbits::{Points, orbits};
use super::sequence::Sequence;
use crate::arith::real::Real;
use crate::arith::ring::{Element, Ring};
use crate::context::Context;
use rug::Integer;

#[test]
fn orbits_hold_every_small_solution() {
    const REACH: i64 = 400;
    for d in [-23, -7, -3, -2, -1, 1, 2, 3, 5, 6, 10, 13, 17, 34, 79, 4_729_494_i64] {
        for n in (-72..=72).chain([1369 - d, 1369 - 4 * d]).filter(|&n| n != 0) {
            let root =
                |y: i64| (n + d * y * y).checked_isqrt().filter(|x| x * x == n + d * y * y).map(|x| Element::new(x, y));
            let (all, ring) = (orbits(&mut Context::default(), &d.into(), &n.into()).unwrap(), Ring::root(&d.into()));
            let mut found = all.bases.clone();
            for step in all.unit.iter().flat_map(|unit| [unit.clone(), ring.conjugate(unit)]) {
                let orbit = |base: &Element| {
                    std::iter::successors(Some(base.clone()), |point| Some(ring.mul(point, &step))).take(8)
                };
                found.extend(all.bases.iter().flat_map(orbit).map(Element::abs));
            }
            assert!(found.iter().all(|point| ring.norm_of(point) == n), "d = {d}, n = {n}");
            found.retain(|point| point.y <= REACH);
            assert_eq!(found, (0..=REACH).filter_map(root).collect::<Points>(), "d = {d}, n = {n}");
        }
    }
}

#[test]
fn real_sequences_grow_as_stated_outside_the_dip() {
    let cx = &mut Context::default();
    for (a, b) in [(1, -1), (-3, 1), (5, 6), (1, -100), (-1, -10_000), (21, 110), (201, 10_100)] {
        for (g0, g1) in [(0, 1), (1, 0), (-55, 34), (1, -9), (1, 99), (3, 31), (7, 701), (-13, -1310)] {
            let g = Sequence::new(a.into(), Integer::from(b), [g0.into(), g1.into()], i32::abs(b) == 1);
            let Growth { slope, offset, dip, .. } = Growth::of(&g);
            let (first, last) = dip.unwrap().integers().unwrap();
            assert!(last <= first.clone() + 1);
            for n in (if g.two_sided { -30 } else { 0 }..400_i64).filter(|n| *n < first || *n > last) {
                let term = g.element(cx, &n.into()).unwrap().y;
                assert!(!Real::log(&term).below(&(&slope * n.abs() + &offset)), "{a}, {b}, {g0}, {g1} at {n}");
            }
        }
    }
}
