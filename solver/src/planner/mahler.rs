//! Cubic Thue–Mahler equations in coprime unknowns.

use super::lemma::{Cited, Lemma, coefficients};
use super::{Move, Planner};
use crate::arith::factor::prime_factors;
use crate::cubic::form::Form;
use crate::system::branch::Branch;
use crate::system::mahler::classes;
use crate::system::poly::Poly;
use pellucid_verifier::format::{Curve, Int, Name, Problem};
use pellucid_verifier::system::{Mahler, MordellPoints, Rule};
use rug::Integer;

/// The greatest modulus whose residues are tried, and the most curves.
const MODULUS: u32 = 20_000;
const CURVES: usize = 250;

/// The greatest order of p in a value at coprime arguments, if that is small. Only a repeated root, or none, allows one.
fn greatest_order(form: &Form, p: &Integer) -> Option<u32> {
    let p = p.to_u32()?;
    let moduli = std::iter::successors(Some(p), |power| power.checked_mul(p)).take_while(|power| *power <= MODULUS);
    let has_zero =
        |m: u32| (0..m).any(|t| [[t, 1], [1, t]].iter().any(|&[x, y]| form.at(&x.into(), &y.into()).is_divisible_u(m)));
    moduli
        .take(if form.discriminant().is_divisible_u(p) { 6 } else { 1 })
        .position(|m| !has_zero(m))
        .map(|most| most as u32)
}

fn by_curves(planner: &Planner, branch: &Branch, equation: &Poly) -> Option<Move> {
    let left: Poly = equation.0.clone().into_iter().filter(|(monomial, _)| !monomial.atoms.is_empty()).collect();
    let (product, [x, y]) =
        (&left - equation, <[_; 2]>::try_from(Vec::from_iter(left.unknowns())).ok()?.map(Poly::unknown));
    let [(powers, factor)] = Vec::from_iter(&product.0)[..] else { return None };
    (powers.is_power() && powers.bases.values().all(|base| *base > 0) && *branch.gcd(&x, &y)? == 1).then_some(())?;
    let (job, mut hints) = (planner.job.scratch(), Mahler::default());
    hints.form = coefficients(&left, [&x, &y], [(3, 0), (2, 1), (1, 2), (0, 3)])?;
    let form = Some(Form(hints.form.clone().map(|c| c.0))).filter(|form| form.discriminant() != 0)?;
    let primes = prime_factors(&job, &(powers.bases.values().product::<Integer>() * factor.numer())).ok()?;
    hints.primes = primes.into_iter().map(|p| (Int(p.clone()), greatest_order(&form, &p))).collect();
    hints.values = [&x, &y, &product].map(Poly::expression).into();
    let (classes, free) =
        (hints.primes.len() <= 8).then(|| classes(&hints, &product)).filter(|(all, _)| all.len() <= CURVES)?;
    let mut primes = job.into_primes();
    for m in planner.job.progress.each("Mordell curves", classes) {
        let variables = ["X", "Y"].map(|name| Name::try_from(name.to_string()).expect("it is a name"));
        let cubic = [1.into(), 0.into(), 0.into(), form.discriminant() * m.square() * -432].map(Int);
        let curve = Curve { variables, left: [1, 0, 0].map(|c| Int(c.into())), cubic, denominators: free.clone() };
        let Cited { rule, descent, plan } =
            planner.lemmas.cite(planner, &Lemma { problem: Problem::Curve(curve), values: vec![] })?;
        let Rule::Lemma { solutions, proof, shells, .. } = rule else { return None };
        let descent = descent.and_then(|rule| if let Rule::Selmer(descent) = rule { Some(*descent) } else { None });
        hints.curves.push(MordellPoints::new(descent, solutions, proof, shells));
        primes.extend(plan.primes);
    }
    Some(Move::with_primes(Rule::Mahler(hints.into()), primes).spending([equation]))
}

pub fn curves(planner: &Planner, branch: &Branch) -> Vec<Move> {
    Vec::from_iter(branch.open_equations().iter().find_map(|equation| by_curves(planner, branch, equation)))
}
