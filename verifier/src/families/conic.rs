//! A conic a·x² + b·y² = c with a constraint k·z² = P(x, y): the core of the constrained systems.

use crate::arith::polynomial::Polynomial;
use crate::arith::primes::split_square;
use crate::arith::real::Real;
use crate::arith::ring::{Element, Ring};
use crate::context::{Context, bits};
use crate::failure::{Checked, Within};
use crate::format::{ConicProof, Int};
use crate::rules::bound::Shape;
use crate::rules::class::Class;
use crate::rules::exclude::{Question, exclude};
use crate::rules::orbits::{Points, orbits};
use crate::rules::reciprocity::reciprocity;
use rug::ops::Pow;
use rug::{Complete, Integer};
use std::collections::{BTreeMap, BTreeSet};

/// The coefficients a, b and k are not 0.
pub struct System {
    pub conic: [Integer; 3],
    pub k: Integer,
    pub p: Polynomial,
}

/// The same system as X² − d·Y² = n with d squarefree, on which `value` must be a square.
struct Normal<'a> {
    system: &'a System,
    /// X/x and Y/y.
    scale: Element,
    d: Integer,
    n: Integer,
    unit: Element,
    value: Polynomial,
    /// The bases with every sign that the value can tell apart.
    starts: Vec<Element>,
}

/// A finite set that holds (|x|, |y|) for every solution.
///
/// For coprime a = a'·s² and b with a' squarefree, (a'·s·x)² + a'·b·y² = a'·c.
pub fn candidates(cx: &mut Context, system: &System, proof: &ConicProof) -> Checked<Points> {
    let [a, b, c] = &system.conic;
    let common = a.gcd_ref(b).complete();
    let (kernel, s) = split_square(cx, &(a / &common).complete())?;
    let (d, t) = split_square(cx, &(-(b / &common).complete() * &kernel))?;
    let (n, scale) = ((c / &common).complete() * &kernel, Element { x: kernel.abs() * s, y: t });
    let (bases, unit) = match c.is_divisible(&common) {
        true => orbits(cx, &d, &n).map(|all| (all.bases, all.unit))?,
        false => (Points::new(), None),
    };
    let labels: Vec<_> = bases.iter().map(label).collect();
    require!(labels == proof.bases, "orbits: x^2 - {d}y^2 = {n} has the bases {labels:?}, not {:?}", proof.bases);
    let mut points = bases.clone();
    let has_hints = !proof.steps.is_empty() || !proof.reciprocity.is_empty() || proof.bound.is_some();
    if let Some(unit) = unit {
        let value = value(cx, system, &scale, &d, &n)?;
        let normal = Normal { system, scale: scale.clone(), starts: signed(&bases, &value), d, n, unit, value };
        match Shape::of(&normal.d, &normal.n, &normal.value) {
            Some(shape) if shape.is_singular(&normal.d, &normal.n) && !has_hints => normal.parity(cx)?,
            shape => points = normal.sieve(cx, shape, proof)?,
        }
    } else {
        require!(!has_hints, "orbits: the conic has finitely many points, and takes no further hints");
    }
    Ok(points.into_iter().map(|point| Element { x: point.x / &scale.x, y: point.y / &scale.y }.abs()).collect())
}

fn label(point: &Element) -> [Int; 2] {
    [&point.x, &point.y].map(Int::label)
}

fn signed(bases: &Points, value: &Polynomial) -> Vec<Element> {
    let signs = |even: bool| if even { &[1][..] } else { &[1, -1] };
    let (xs, ys) = (signs(value.only(|i, _| i % 2 == 0)), signs(value.only(|_, j| j % 2 == 0)));
    let all = bases
        .iter()
        .flat_map(|base| xs.iter().flat_map(move |x| ys.iter().map(move |y| Element::new(&base.x * x, &base.y * y))));
    all.collect::<BTreeSet<_>>().into_iter().collect()
}

/// k·P in X and Y, times the rational square that makes it integral and least. Where P is even and
/// quadratic, the conic eliminates X².
fn value(cx: &mut Context, system: &System, scale: &Element, d: &Integer, n: &Integer) -> Checked<Polynomial> {
    let top = system.p.degree().next_multiple_of(2);
    cx.spend_products(8 * system.p.0.len() as u64, 2 * u64::from(top) * scale.bits() + bits(&system.k))?;
    let scaled = |(&(i, j), c): (&(u32, u32), &Integer)| {
        ((i, j), scale.x.clone().pow(top - i) * scale.y.clone().pow(top - j) * c * &system.k)
    };
    let mut value = Polynomial::new(system.p.0.iter().map(scaled));
    if is_even_quadratic(&value) {
        let [xx, yy, constant] = [(2, 0), (0, 2), (0, 0)].map(|degrees| value.coefficient(degrees));
        value = Polynomial::new([((0, 2), yy + &xx * d), ((0, 0), constant + xx * n)]);
    }
    let Some(content) = value.0.values().cloned().reduce(|gcd, c| gcd.gcd(&c)) else { return Ok(value) };
    let square = split_square(cx, &content)?.1.square();
    Ok(Polynomial::new(value.0.into_iter().map(|(degrees, c)| (degrees, c / &square))))
}

pub fn is_even_quadratic(p: &Polynomial) -> bool {
    p.only(|i, j| matches!((i, j), (2, 0) | (0, 2) | (0, 0)))
}

impl Normal<'_> {
    fn point(&self, cx: &mut Context, start: &Element, index: &Integer) -> Checked<Element> {
        let ring = Ring::root(&self.d);
        cx.spend_products(8, start.bits())?;
        Ok(ring.mul(start, &ring.pow(cx, &self.unit, index)?))
    }

    /// The rule `parity`: only bases can be solutions.
    ///
    /// A singular value vanishes identically or at bases only, and its product at the indices m and
    /// m + 2 is a square. So along even or odd indices either every value is a square or only a
    /// zero is. In the first case, no point over one period may have integral x, y and z.
    fn parity(&self, cx: &mut Context) -> Checked<()> {
        let (ring, modulus) = (Ring::root(&self.d), self.system.k.clone().abs() * &self.scale.x * &self.scale.y);
        let double = ring.mul(&self.unit, &self.unit).modulo(&modulus);
        for (start, parity) in self.starts.iter().flat_map(|start| [(start, 0), (start, 1)]) {
            let (first, later) = (self.point(cx, start, &parity.into())?, self.point(cx, start, &(parity + 2).into())?);
            if !(self.value.at(cx, &first)?.is_perfect_square() && self.value.at(cx, &later)?.is_perfect_square()) {
                continue;
            }
            let first = first.modulo(&modulus);
            let mut point = first.clone();
            loop {
                cx.spend_products(100, bits(&modulus))?;
                let original = Element::new(&point.x / &self.scale.x, &point.y / &self.scale.y);
                let integral = point.x.is_divisible(&self.scale.x) && point.y.is_divisible(&self.scale.y);
                let solves = integral && self.system.p.at(cx, &original)?.is_divisible(&self.system.k);
                require!(!solves, "parity: there are infinitely many solutions");
                point = ring.mul(&point, &double).modulo(&modulus);
                if point == first {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Excludes classes of indices. Each that survives is closed by reciprocity, but for one point,
    /// or has few members within the bound.
    fn sieve(&self, cx: &mut Context, shape: Option<Shape>, proof: &ConicProof) -> Checked<Points> {
        let (mut points, mut closed) = (Points::new(), BTreeMap::<usize, Vec<(i32, u64)>>::new());
        for hint in &proof.reciprocity {
            cx.spend(self.starts.len() as u64, 500 + self.unit.bits() / 16)?;
            let Some(start) = self.starts.iter().position(|start| label(start) == hint.base) else {
                fail!(Rejected, "reciprocity: {:?} is no base", hint.base)
            };
            let point = self.point(cx, &self.starts[start], &hint.index.into())?;
            let period = reciprocity(cx, &self.d, &self.unit, &self.value, &point, hint);
            closed.entry(start).or_default().push((hint.index, period.within(|| format!("index {}", hint.index))?));
            points.insert(point);
        }
        if let Some(bound) = &proof.bound {
            self.bound(cx, shape, bound)?;
        }
        let generators = std::slice::from_ref(&self.unit);
        let question = Question { d: &self.d, starts: &self.starts, generators, value: &self.value, twists: &[] };
        for (start, classes) in exclude(cx, &question, &proof.steps)? {
            let class @ Class { residue, modulus } = &classes[0];
            cx.spend(proof.reciprocity.len() as u64, 200 + bits(modulus) / 16)?;
            let covers = |&(index, period): &(i32, u64)| {
                modulus.is_divisible(&period.into()) && residue.is_congruent(&index.into(), &period.into())
            };
            if closed.get(&start).is_some_and(|closed| closed.iter().any(covers)) {
                continue;
            }
            let Some(bound) = &proof.bound else {
                fail!(
                    Rejected,
                    "exclude: the class {residue} modulo {modulus} of {:?} is left open",
                    label(&self.starts[start])
                )
            };
            for index in class.members(cx, &bound.as_neg(), bound)? {
                let point = self.point(cx, &self.starts[start], &index)?;
                if self.value.at(cx, &point)?.is_perfect_square() {
                    points.insert(point);
                }
            }
        }
        Ok(points)
    }

    /// The point γ·ε^m has log(|X| + |Y|·√d) ≥ |m|·log ε − log max(|γ|, |γ'|), and u < ε < 2u.
    fn bound(&self, cx: &mut Context, shape: Option<Shape>, bound: &Integer) -> Checked<()> {
        let Some(shape) = shape.filter(|shape| !shape.is_singular(&self.d, &self.n)) else {
            fail!(Rejected, "bound: no theorem covers this constraint")
        };
        cx.spend(1, 200_000)?;
        let largest = self.starts.iter().map(Element::bits).max().unwrap_or(0) + bits(&self.d);
        let size = (Real::of(bound) + 1) * Real::log(&self.unit.x) - Real::of(largest);
        shape.check(cx, &self.d, &self.n, Real::log(&self.unit.x) + 1, &size)
    }
}
