//! Integral points on an elliptic curve with a rational point of order 2. (Kedlaya, §5.)
//!
//! Completing the square leaves a cubic F(x) that must be a square. At a point with F(x) ≠ 0, a
//! prime that divides one factor of F to an odd power divides another, and so their resultant. The
//! squarefree parts of the factors thus lie in a finite set, and each choice is a constrained conic.

use super::cases::Cases;
use super::conic::{System, candidates};
use super::form::complete_square;
use super::systems::{Linear, common_values};
use super::{Solutions, add};
use crate::arith::hilbert::{Local, Places};
use crate::arith::polynomial::Polynomial;
use crate::arith::primes::{divisors, prime_divisors, split_square};
use crate::arith::roots::{quadratic_roots, square_roots};
use crate::context::{Context, bits};
use crate::failure::{Checked, Within};
use crate::format::{Closure, ConicProof, Curve, DescentCase, DescentProof, Int};
use rug::{Complete, Integer, Rational};
use std::collections::BTreeSet;

/// p·x + q as [p, q], with gcd(p, q) = 1 and p > 0.
type Line = [Integer; 2];

struct Descent<'a> {
    cases: Cases<'a, Vec<Int>, DescentCase>,
    /// Candidates for x.
    found: BTreeSet<Integer>,
}

pub fn solve(cx: &mut Context, problem: &Curve, proof: &DescentProof) -> Checked<Solutions> {
    require!(problem.denominators.is_empty(), "descent: it finds integral points only");
    let ([k, a1, a3], cubic) = (problem.left.clone().map(|n| n.0), problem.cubic.clone().map(|n| n.0));
    let added = [Integer::new(), a1.clone().square(), a1.clone() * &a3 * 2u32, a3.clone().square()];
    let f = [0, 1, 2, 3].map(|i| cubic[i].clone() * &k * 4u32 + &added[i]);
    let square = split_square(cx, &f.iter().fold(Integer::new(), |gcd, c| gcd.gcd(c)))?.1.square();
    let [f3, f2, f1, f0] = f.map(|c| c / &square);

    let [p, q] = line(&proof.root);
    cx.spend_products(100, bits(&p) + bits(&q))?;
    let at_root = [&f3, &f2, &f1, &f0].into_iter().fold(Rational::new(), |sum, c| sum * &proof.root.0 + c);
    require!(at_root == 0, "descent: {} is no root of the cubic", proof.root);
    let a = f3 / &p;
    let b = (f2 - &a * &q) / &p;
    let c = (f1 - &b * &q) / &p;
    let discriminant = b.clone().square() - a.clone() * &c * 4u32;
    let resultant = (a.clone() * &q - &b * &p) * &q + p.clone().square() * &c;
    require!(discriminant != 0 && resultant != 0, "descent: the cubic is singular");

    let mut descent = Descent { cases: Cases::new(&proof.cases, |case| case.parts.clone()), found: BTreeSet::new() };
    let others =
        square_roots(discriminant, Integer::ONE).into_iter().map(|root| Rational::from((root - &b, a.clone() * 2u32)));
    let roots: BTreeSet<Rational> = others.chain([proof.root.0.clone()]).collect();
    descent.found.extend(roots.iter().map(|root| root.numer().clone()));
    match <[Line; 3]>::try_from(roots.iter().map(line).collect::<Vec<_>>()) {
        Ok(lines) => descent.three_roots(cx, a * p / lines.iter().map(|[p, _]| p).product::<Integer>(), &lines)?,
        Err(_) => descent.one_root(cx, [p, q], [a, b, c], &resultant)?,
    }
    descent.cases.finish()?;

    let mut solutions = Solutions::new();
    for x in descent.found {
        cx.spend_products(20, 3 * bits(&x))?;
        let right = cubic.iter().fold(Integer::new(), |sum, c| sum * &x + c);
        for y in quadratic_roots(&k, &(a1.clone() * &x + &a3), -right) {
            add(cx, &mut solutions, [&x, &y])?;
        }
    }
    Ok(solutions)
}

fn line(root: &Rational) -> Line {
    [root.denom().clone(), -root.numer().clone()]
}

/// The squarefree integers of either sign made of the primes, each up to local squares.
fn parts(cx: &mut Context, places: &Places, primes: &[Integer]) -> Checked<Vec<(Integer, Local)>> {
    let positive = divisors(cx, primes.iter().map(|p| (p.clone(), 1)))?;
    cx.spend(positive.len() as u64, 20_000)?;
    Ok(positive
        .into_iter()
        .flat_map(|part| [-part.clone(), part])
        .map(|part| (part.clone(), places.local(&part)))
        .collect())
}

/// The rule `congruence`: modulo m, no x makes each factor its part times a square.
fn congruence(cx: &mut Context, m: u16, factors: &[(&[Integer], &Integer)]) -> Checked<()> {
    require!(m > 0, "congruence: the modulus is 0");
    cx.spend(u64::from(m) + 100, 100)?;
    let (m, mut open) = (u32::from(m), vec![true; m.into()]);
    for (coefficients, part) in factors {
        let (part, mut allowed) = (part.mod_u(m), vec![false; open.len()]);
        (0..m).for_each(|r| allowed[(r * r % m * part % m) as usize] = true);
        let reduced: Vec<u32> = coefficients.iter().map(|c| c.mod_u(m)).collect();
        (0..m).for_each(|x| open[x as usize] &= allowed[reduced.iter().fold(0, |sum, c| (sum * x + c) % m) as usize]);
    }
    match open.iter().position(|&open| open) {
        Some(x) => fail!(Rejected, "congruence: x = {x} is possible modulo {m}"),
        None => Ok(()),
    }
}

impl Descent<'_> {
    /// Closes the case in which each factor is its part times a square.
    fn close(
        &mut self,
        cx: &mut Context,
        factors: &[(&[Integer], &Integer)],
        conic: impl FnOnce(&mut Context, &ConicProof) -> Checked<Vec<Integer>>,
    ) -> Checked<()> {
        let parts: Vec<Int> =
            factors.iter().filter(|(factor, _)| factor.len() == 2).map(|(_, part)| Int((*part).clone())).collect();
        let found = self.cases.take(&parts).and_then(|case| match &case.by {
            Closure::Congruence(m) => congruence(cx, *m, factors).map(|()| vec![]),
            Closure::Conic(proof) => conic(cx, proof),
        });
        self.found.extend(found.within(|| format!("the case {parts:?}"))?);
        Ok(())
    }

    /// F = (p·x + q)·Q(x) with Q irreducible. Then p·x + q = δ·r² and Q(x) = δ·s², and completing the
    /// square in Q gives a conic with a linear constraint. A conic without local points needs no proof.
    fn one_root(&mut self, cx: &mut Context, line: Line, quadratic: [Integer; 3], resultant: &Integer) -> Checked<()> {
        let ([p, q], [a, b, _]) = (&line, &quadratic);
        let (m, delta) = complete_square(&quadratic.clone().map(Int));
        let (slope, shift) = if m == *a { (a.clone(), b.clone() / 2u32) } else { (a.clone() * 2u32, b.clone()) };
        let primes = prime_divisors(cx, resultant)?;
        let places = Places::new(BTreeSet::from_iter([primes.clone(), prime_divisors(cx, &delta)?].concat()));
        let (yy, constant) = (places.local(&m.as_neg()), places.local(&delta));
        for (part, local) in parts(cx, &places, &primes)? {
            if places.soluble(Local::default(), yy * local, constant) {
                // X = slope·x + shift has X² − m·δ·s² = Δ.
                let value = Polynomial::new([((1, 0), p.clone()), ((0, 0), slope.clone() * q - p * &shift)]);
                let system =
                    System { conic: [1.into(), -m.clone() * &part, delta.clone()], k: slope.clone() * &part, p: value };
                self.close(cx, &[(&line, &part), (&quadratic, &part)], |cx, proof| {
                    require!(proof.arrangement.is_none(), "arrangement: this case has none");
                    let signed =
                        candidates(cx, &system, proof)?.into_iter().flat_map(|point| [-point.x.clone(), point.x]);
                    Ok(signed.map(|x| (x - &shift) / &slope).collect())
                })?;
            }
        }
        Ok(())
    }

    /// F = c·L0·L1·L2, so the three parts multiply to c times a square. Any two of the conditions
    /// L = δ·r² give a conic, and a case needs a proof only if all three have local points.
    fn three_roots(&mut self, cx: &mut Context, c: Integer, lines: &[Line; 3]) -> Checked<()> {
        let resultant = |i: usize, j: usize| lines[j][0].clone() * &lines[i][1] - &lines[i][0] * &lines[j][1];
        let support = [(0, 1, 2), (1, 0, 2), (2, 0, 1)].map(|(i, j, l)| resultant(i, j) * resultant(i, l) * &c);
        let primes = [prime_divisors(cx, &support[0])?, prime_divisors(cx, &support[1])?];
        let places = Places::new(BTreeSet::from_iter(primes.concat()));
        let conics = [(0, 1), (0, 2), (1, 2)]
            .map(|(i, j)| (i, j, [&lines[j][0], &-lines[i][0].clone(), &resultant(i, j)].map(|n| places.local(n))));
        let (firsts, seconds, scalar) =
            (parts(cx, &places, &primes[0])?, parts(cx, &places, &primes[1])?, places.local(&c));
        cx.spend(firsts.len() as u64 * seconds.len() as u64, 20)?;
        let product = |a: &Integer, b: &Integer| (a * b).complete() / a.gcd_ref(b).complete().square();
        for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
            let local = [first.1, second.1, first.1 * second.1 * scalar];
            if !conics.iter().all(|&(i, j, [a, b, c])| places.soluble(a * local[i], b * local[j], c)) {
                continue;
            }
            cx.spend_products(20, bits(&support[0]) + bits(&support[1]))?;
            let parts = [first.0.clone(), second.0.clone(), product(&product(&first.0, &second.0), &c)];
            if support[2].is_divisible(&parts[2]) {
                let conditions: [Linear; 3] =
                    [0, 1, 2].map(|i| [&lines[i][0], &lines[i][1], &parts[i]].map(Integer::clone));
                let factors = [0, 1, 2].map(|i| (&lines[i][..], &parts[i]));
                self.close(cx, &factors, |cx, proof| common_values(cx, &conditions, proof))?;
            }
        }
        Ok(())
    }
}
