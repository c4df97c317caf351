//! The rules `floor`, `index` and `saturation`: the generators and the torsion span every point.

use super::Group;
use super::curve::{Curve, size};
use super::finite::{Finite, Residue, rank};
use super::gram::Gram;
use super::real::Shape;
use crate::arith::primes::{is_small_prime, valuation};
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::{Checked, Within};
use crate::format::elliptic::Saturation;
use std::collections::BTreeMap;

/// The bound on the primes that may divide the index.
const INDEX: u32 = 1 << 20;
/// The primes of `floor` stay below this.
const DENOMINATOR: u32 = 1000;

/// The index is finite by the bound on the rank, so it is 1 if no prime divides it.
pub fn saturation(cx: &mut Context, group: &Group, pairing: &Gram, shape: &Shape, hints: &Saturation) -> Checked<()> {
    let floor = floor(cx, &group.curve, shape, hints)?;
    let bound = index(cx, group, pairing, shape, &floor, &hints.smooth)?;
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
fn floor(cx: &mut Context, curve: &Curve, shape: &Shape, hints: &Saturation) -> Checked<Real> {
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

/// A bound on the primes l that divide the index.
///
/// The rows span a lattice of smooth points, of index d in that of the generators. Let l be prime
/// to d, to the torsion and to the component groups, whose orders are at most 4 or ord_p Δ. Then
/// the smooth points have a lattice l times as dense, and by Hermite's inequality
/// floor^r ≤ (4/3)^(r(r−1)/2)·regulator·d²/l².
fn index(cx: &mut Context, group: &Group, form: &Gram, shape: &Shape, floor: &Real, rows: &[Vec<i32>]) -> Checked<u32> {
    let (Group { curve, basis, .. }, r) = (group, group.basis.len() as u32);
    require!(rows.iter().map(Vec::len).eq(1..=basis.len()), "index: the rows do not form a triangle of side {r}");
    let hermite = (Real::of(4) / 3).pow(r * (r - 1) / 2);
    let mut dense = (hermite * form.determinant() / floor.pow(r)).sqrt();
    let mut small = greatest_exponent(curve).max(group.exponent()).max(3);
    for row in rows {
        let mut point = None;
        for (&n, generator) in row.iter().zip(basis) {
            let term = curve.multiply(cx, n.into(), generator)?;
            point = curve.add(cx, &point, &term)?;
        }
        let diagonal = row[row.len() - 1];
        let Some((x, eta)) = point.filter(|_| diagonal > 0) else { fail!(Rejected, "index: {row:?} ends below 1") };
        curve.spend(cx, 3 * size(&x))?;
        require!(curve.is_nonsingular_everywhere(&x, &eta), "index: the point {row:?} is singular modulo a prime");
        require!(shape.is_right_of_root(&x), "index: the point {row:?} is not on the real identity component");
        (dense, small) = (dense * i64::from(diagonal), small.max(diagonal.unsigned_abs()));
    }
    let bound = dense.max(&Real::of(small)).integers().and_then(|(_, bound)| bound.to_u32()).unwrap_or(u32::MAX);
    limit!(bound <= INDEX, "primes above {INDEX} may divide the index of the generators");
    Ok(bound)
}

/// A bound on every ord_p Δ. What trial division leaves has only primes above 2^6.
fn greatest_exponent(curve: &Curve) -> u32 {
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
