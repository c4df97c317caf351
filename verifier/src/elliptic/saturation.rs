//! The rules `floor`, `smooth`, `index` and `saturation`: the generators span the group modulo torsion.

use super::Group;
use super::curve::{Curve, size};
use super::finite::{Finite, Residue, rank};
use super::gram::Gram;
use super::real::Shape;
use crate::arith::primes::{is_small_prime, valuation};
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::{Checked, Within};
use crate::format::elliptic::{Saturation, Triangle};
use rug::Integer;
use std::collections::BTreeMap;

/// The bound on the primes that may divide the index, and the order of a Sylow subgroup.
const INDEX: u32 = 1 << 16;
/// The primes of `floor` stay below this.
const DENOMINATOR: u32 = 1000;

/// The index is finite by the bound on the rank, so it is 1 if no prime divides it.
pub fn saturation(cx: &mut Context, group: &Group, pairing: &Gram, shape: &Shape, hints: &Saturation) -> Checked<()> {
    let floor = floor(cx, &group.curve, shape, hints)?;
    smooth(cx, group, shape, hints)?;
    let bound = index(group, pairing, &floor, &hints.smooth)?;
    let moduli: BTreeMap<_, _> = hints.primes.iter().map(|(l, moduli)| (l, moduli)).collect();
    for l in (2..=bound).filter(|&l| is_small_prime(l)) {
        let Some(moduli) = moduli.get(&l) else {
            fail!(Rejected, "saturation: the primes up to {bound} may divide the index, and {l} has no hint")
        };
        saturated(cx, group, l.into(), moduli).within(|| format!("prime {l}"))?;
    }
    Ok(())
}

/// A positive lower bound on ĥ(P), for a smooth point P of infinite order: one that lies on the
/// identity component at every place.
///
/// If the number N of nonsingular points modulo p divides n, then p^(2 + 2·ord_p(n/N)) divides the
/// denominator of x(nP). And n²·ĥ(P) is at least the logarithm of that denominator plus
/// [`Shape::least_height`].
pub fn floor(cx: &mut Context, curve: &Curve, shape: &Shape, hints: &Saturation) -> Checked<Real> {
    let n = hints.multiple;
    require!(n > 0 && hints.denominators.is_sorted_by(|p, q| p < q), "floor: the multiple is 0 or a prime repeats");
    let mut height = shape.least_height();
    for &p in &hints.denominators {
        limit!(p < DENOMINATOR, "a prime of a denominator is not below {DENOMINATOR}");
        require!(is_small_prime(p), "floor: {p} is not prime");
        cx.spend(u64::from(p * p), 10)?;
        let [a1, a2, a3, a4, a6] = curve.a.each_ref().map(|a| a.mod_u(p));
        let solves = |x, y| (y + a1 * x + a3) * y % p == (((x + a2) * x + a4) % p * x + a6) % p;
        let affine = (0..p * p).filter(|i| solves(i / p, i % p)).count() as u32;
        let order = affine + u32::from(!curve.discriminant.is_divisible_u(p));
        require!(n.is_multiple_of(order), "floor: the {order} points modulo {p} do not divide {n}");
        height = height + Real::of(p).ln() * i64::from(2 + 2 * valuation(&(n / order).into(), &p.into()));
    }
    require!(Real::of(0).below(&height), "floor: the lower bound {height} is not positive");
    Ok(height / Real::of(n).pow(2))
}

/// The points on the identity component at one place form a group. So a lattice consists of smooth
/// points if it lies in several others, and no place sees all of those leave that component.
fn smooth(cx: &mut Context, group: &Group, shape: &Shape, hints: &Saturation) -> Checked<()> {
    let Group { curve, basis, .. } = group;
    for rows in hints.local.iter().chain([&hints.smooth]) {
        let triangular = rows.iter().map(Vec::len).eq(1..=basis.len()) && diagonal(rows).all(|entry| entry > 0);
        require!(triangular, "smooth: {rows:?} is no triangle of side {} with a positive diagonal", basis.len());
    }
    let (mut always_singular, mut ever_real) = (Integer::new(), false);
    for rows in &hints.local {
        cx.spend_products(basis.len().pow(3) as u64, 1024)?;
        require!(hints.smooth.iter().all(|row| spans(rows, row)), "smooth: {rows:?} does not hold the smooth lattice");
        let (mut singular, mut real) = (Integer::from(1), true);
        for row in rows {
            let mut point = None;
            for (&n, generator) in row.iter().zip(basis) {
                let term = curve.multiply(cx, n.into(), generator)?;
                point = curve.add(cx, &point, &term)?;
            }
            let (x, eta) = point.expect("the generators are independent");
            curve.spend(cx, 3 * size(&x))?;
            (singular, real) = (singular * curve.singular_primes(&x, &eta), real && shape.is_right_of_root(&x));
        }
        (always_singular, ever_real) = (always_singular.gcd(&singular), ever_real || real);
    }
    require!(ever_real, "smooth: no lattice lies on the real identity component");
    require!(always_singular == 1, "smooth: every lattice is singular modulo the primes of {always_singular}");
    Ok(())
}

fn diagonal(rows: &Triangle) -> impl Iterator<Item = i32> {
    rows.iter().enumerate().map(|(i, row)| row[i])
}

/// Whether the vector is an integer combination of the rows.
fn spans(rows: &Triangle, vector: &[i32]) -> bool {
    let mut rest: Vec<Integer> = vector.iter().map(|&n| n.into()).collect();
    for (i, row) in rows[..vector.len()].iter().enumerate().rev() {
        let times = rest[i].clone() / row[i];
        rest.iter_mut().zip(row).for_each(|(n, &entry)| *n -= &times * entry);
    }
    rest.iter().all(|n| *n == 0)
}

/// A bound on the primes l that divide the index.
///
/// The smooth combinations of the generators have an index of at most d, the determinant of `smooth`.
/// Let l be prime to the torsion and to the component groups, whose orders are at most 4 or ord_p Δ.
/// Then all smooth points form a lattice at least l times as dense, and by Hermite's inequality
/// floor^r ≤ (4/3)^(r(r−1)/2)·regulator·d²/l².
pub fn index(group: &Group, pairing: &Gram, floor: &Real, smooth: &Triangle) -> Checked<u32> {
    let r = group.basis.len() as u32;
    let hermite = (Real::of(4) / 3).pow(r * (r - 1) / 2);
    let d: Integer = diagonal(smooth).map(Integer::from).product();
    let dense = (hermite * pairing.determinant() / floor.pow(r)).sqrt() * &d;
    let small = greatest_exponent(&group.curve).max(group.exponent()).max(3);
    let bound = dense.max(&Real::of(small)).integers().and_then(|(_, bound)| bound.to_u32()).unwrap_or(u32::MAX);
    limit!(bound <= INDEX, "primes above {INDEX} may divide the index of the generators");
    Ok(bound)
}

/// A bound on every ord_p Δ. What trial division leaves has only primes above 2^6.
pub fn greatest_exponent(curve: &Curve) -> u32 {
    let mut rest = curve.discriminant.clone();
    let small = (2..64).map(|d| rest.remove_factor_mut(&d.into())).fold(0, u32::max);
    small.max(bits(&rest) as u32 / 6)
}

/// Let G be the span of the generators and the torsion. If G/lG injects into the product of the
/// E(F_q)/lE(F_q), then lQ ∈ G gives lQ ∈ lG, and so Q ∈ G. The dimension of G/lG is the rank
/// plus that of the points of order l.
fn saturated(cx: &mut Context, group: &Group, l: u64, moduli: &[u32]) -> Checked<()> {
    let killed = group.orders.iter().filter(|&&order| l.is_multiple_of(order.into())).count() as u64;
    let dimension = group.basis.len() + killed.ilog(l) as usize;
    let points: Vec<_> = group.basis.iter().chain(group.torsion.iter().filter(|_| killed > 1)).collect();
    let work = points.iter().copied().flatten().map(|(x, _)| 20_000 + size(x)).sum();
    let mut rows = Vec::new();
    for &q in moduli {
        cx.spend(1, work)?;
        let field = Finite::new(cx, &group.curve, q)?;
        let classes = classes(cx, &field, l, points.iter().map(|point| field.reduce(point)))?;
        rows.extend([1, l].map(|digit| classes.iter().map(|class| class / digit % l).collect()));
    }
    let rank = rank(rows, l);
    require!(rank == dimension, "saturation: modulo {moduli:?} the image has dimension {rank}, not {dimension}");
    Ok(())
}

/// The coordinates of the points in E(F_q)/lE(F_q), as the two digits of a number in base l.
///
/// The cofactor projects onto the Sylow subgroup S, and the quotient is S/lS. Each point that is
/// new to the span of lS and the earlier points multiplies its size by l, and so adds a digit.
fn classes(cx: &mut Context, field: &Finite, l: u64, points: impl Iterator<Item = Residue>) -> Checked<Vec<u64>> {
    let order = field.order();
    let size = l.pow(valuation(&order.into(), &l.into()));
    limit!(size <= u64::from(INDEX), "a Sylow subgroup has over {INDEX} points");
    cx.spend(size, 2000)?;
    let (mut sylow, mut span) = (Subgroup::from([(None, 0)]), Subgroup::from([(None, 0)]));
    for point in field.points() {
        if sylow.len() as u64 == size {
            break;
        }
        cx.spend(1, 20_000)?;
        let projected = field.multiply(order / size, Some(point));
        adjoin(field, &mut sylow, projected);
        adjoin(field, &mut span, field.multiply(l, projected));
    }
    let kernel = span.len() as u64;
    Ok(points.map(|point| adjoin(field, &mut span, field.multiply(order / size, point)) / kernel).collect())
}

/// The members of a subgroup, numbered from 0.
type Subgroup = BTreeMap<Residue, u64>;

/// Enlarges a subgroup H to hold P, and returns the number of P. For a member M of H, the number of
/// M + k·P is that of M plus k·|H|.
fn adjoin(field: &Finite, subgroup: &mut Subgroup, point: Residue) -> u64 {
    if !subgroup.contains_key(&point) {
        let (members, mut multiple) = (subgroup.clone(), point);
        while !members.contains_key(&multiple) {
            let offset = subgroup.len() as u64;
            subgroup.extend(members.iter().map(|(&member, number)| (field.add(member, multiple), number + offset)));
            multiple = field.add(multiple, point);
        }
    }
    subgroup[&point]
}
