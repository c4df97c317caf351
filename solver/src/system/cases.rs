//! The cases into which a rule turns a branch, in the verifier's order. The rule is taken to apply.

use super::branch::{Branch, Fact};
use super::classes::roots_modulo;
use super::conic::Surveyor;
use super::plane::points;
use super::poly::{Atom, Poly};
use super::ray::{Point, value};
use super::roots::roots;
use crate::arith::factor::{divisors, factor, prime_factors};
use crate::arith::{order_at, strip};
use crate::cubic::classes::{classes, hessian};
use crate::job::Job;
use pellucid_verifier::format::{Int, Name};
use pellucid_verifier::system::{Expression, Range, Rule};
use rug::Integer;
use rug::ops::Pow;
use std::collections::BTreeSet;

/// Cases of one rule.
pub const CASES: usize = 100_000;

/// What one case says, as equations between two sides.
pub struct Case {
    pub equations: Vec<(Poly, Poly)>,
    /// The unknowns that are new in it.
    pub new: Vec<(Name, Range)>,
    /// Whether the left side of each equation is an unknown that the right side replaces.
    pub assigns: bool,
    /// Equations that it states before it assigns.
    pub besides: Vec<(Poly, Poly)>,
}

impl Case {
    pub fn stating(equations: impl IntoIterator<Item = (Poly, Poly)>, new: &[(Name, Range)]) -> Case {
        Case { equations: equations.into_iter().collect(), new: new.to_vec(), assigns: false, besides: vec![] }
    }

    fn assigning(unknown: &Name, value: Poly, new: &[(Name, Range)]) -> Case {
        Case { assigns: true, ..Case::stating([(Poly::unknown(unknown), value)], new) }
    }

    pub fn assigning_both(unknowns: &[Name; 2], values: [Poly; 2], new: &[(Name, Range)]) -> Case {
        Case { assigns: true, ..Case::stating(unknowns.iter().map(Poly::unknown).zip(values), new) }
    }

    fn vanishing(value: Poly) -> Case {
        Case::stating([(value, Poly::default())], &[])
    }

    /// The answer, if this is a point in two unknowns that give it.
    fn answer(&self, parent: &Branch) -> Option<Vec<Poly>> {
        let ([(u, at_u), (v, at_v)], true) = (&self.equations[..], self.assigns) else { return None };
        let (names, point) =
            ([u.as_unknown()?.clone(), v.as_unknown()?.clone()], [at_u.as_constant()?, at_v.as_constant()?]);
        parent.answer.iter().map(|own| value(own, &names, &point).map(Poly::constant)).collect()
    }

    /// The branch of this case. `None` if it is too large.
    pub fn of<'a>(&self, parent: &Branch<'a>) -> Option<Branch<'a>> {
        if let Some(answer) = self.answer(parent) {
            return Some(Branch { answer, ..Branch::bare(parent.system, Default::default()) });
        }
        let mut widened = std::borrow::Cow::Borrowed(parent);
        self.besides.iter().for_each(|(left, right)| widened.to_mut().facts.push(Fact::zero(left - right)));
        self.new.iter().for_each(|(name, range)| drop(widened.to_mut().declare(name, *range)));
        match &self.equations[..] {
            [(unknown, value), rest @ ..] if self.assigns => {
                let first = widened.assign(unknown.as_unknown()?, value)?;
                rest.iter().try_fold(first, |branch, (unknown, value)| branch.assign(unknown.as_unknown()?, value))
            }
            equations => {
                let descents = parent.descents + u32::from(!self.new.is_empty());
                Some(Branch { descents, ..widened.with(equations.iter().map(|(left, right)| left - right)) })
            }
        }
    }
}

/// `None` if a number cannot be factored, or there are too many cases.
pub fn cases(job: &Job, branch: &Branch, rule: &Rule) -> Option<Vec<Case>> {
    let read = |expression: &Expression| branch.read(expression);
    Some(match rule {
        Rule::SplitRange { unknown, from, count, new } => {
            let (from, t, new) = (read(from)?, Poly::unknown(new), [(new.clone(), Range::Natural)]);
            let tail = |value| Case::assigning(unknown, value, &new);
            let values = (0..*count).map(|j| Case::assigning(unknown, &from + Poly::constant(j), &[]));
            let (below, above) = (tail(&from - Poly::constant(1) - &t), tail(&from + Poly::constant(*count) + &t));
            [below].into_iter().chain(values).chain([above]).collect()
        }
        Rule::SplitResidues { unknown, modulus, new } => {
            let (multiple, new) = (Poly::unknown(new).scaled(*modulus), [(new.clone(), *branch.ranges.get(unknown)?)]);
            (0..*modulus).map(|j| Case::assigning(unknown, &multiple + Poly::constant(j), &new)).collect()
        }
        Rule::SplitClasses { value, modulus, new } => {
            let value = read(value)?;
            let x = value.sole_unknown()?;
            let roots = roots_modulo(&value.scaled(value.denominator()).integers(&Atom::plain(x))?, modulus)?;
            let (multiple, new) = (Poly::unknown(new).scaled(&modulus.0), [(new.clone(), branch.ranges[x])]);
            roots.into_iter().map(|r| Case::assigning(x, &multiple + Poly::constant(r), &new)).collect()
        }
        Rule::Change { unknowns, values, new } => {
            let new = new.clone().map(|name| (name, Range::Integer));
            let mut wider = branch.clone();
            wider.ranges.extend(new.clone());
            vec![Case::assigning_both(unknowns, [wider.read(&values[0])?, wider.read(&values[1])?], &new)]
        }
        Rule::Conic(conic) => {
            let points = Surveyor::new(job, branch, conic).ok()?.survey(conic.stride.as_ref())?.points;
            let case =
                |point: Point| Case::assigning_both(&conic.unknowns, [0, 1].map(|i| Poly::constant(&point[i])), &[]);
            (points.len() <= CASES).then(|| points.into_iter().map(case).collect())?
        }
        Rule::Imply { equation, .. } | Rule::Identity { equation } => vec![Case::vanishing(read(equation)?)],
        Rule::Eliminate { unknown, value } => vec![Case::assigning(unknown, read(value)?, &[])],
        Rule::Roots { equation } => {
            let equation = read(equation)?;
            let (unknown, roots) = roots(branch, &equation)?;
            roots.into_iter().map(|root| Case::assigning(unknown, Poly::constant(root), &[])).collect()
        }
        Rule::FactorZero { factors } => {
            factors.iter().map(|(factor, _)| read(factor).map(Case::vanishing)).collect::<Option<_>>()?
        }
        Rule::FactorDivisors { left, right, product, new } => {
            by_divisors(job, [read(left)?, read(right)?], &read(product)?, new)?
        }
        Rule::FactorPowers { left, right, k, degree, multipliers, new, .. } => {
            let (a, b) = (read(left)?, read(right)?);
            let r = match multipliers {
                Some([u, v]) => (read(u)? * &a + read(v)? * &b).as_integer()?,
                None => branch.gcd(&a, &b)?.clone(),
            };
            by_powers(job, [a, b], [k, &r], *degree, new)?
        }
        Rule::Congruence { .. } | Rule::Member { .. } => vec![],
        Rule::Mordell { x, k, new, .. } => by_forms(job, &read(x)?, k, new)?,
        Rule::Corner { curve, bound, functions, .. } => points(job.progress, branch, curve, *bound, functions)?
            .into_iter()
            .map(|point| Case::stating(point, &[]))
            .collect(),
        Rule::Definite { curve, weights, radius, product, .. } => {
            let bound = radius.checked_pow(weights[0])?.checked_sub(1)?;
            let functions = Vec::from_iter(product.iter().map(|product| product.function.clone()));
            points(job.progress, branch, curve, bound, &functions)?
                .into_iter()
                .map(|point| Case::stating(point, &[]))
                .collect()
        }
        Rule::TwoSides(hints) => super::sums::two_sides(job.progress, branch, hints)?,
        Rule::ThreeTerms(hints) => super::sums::three_terms(job.progress, branch, hints)?,
        Rule::Thue(hints) => {
            let values: Vec<Poly> = hints.values.iter().map(read).collect::<Option<_>>()?;
            let at = |point: &[Int; 2]| point.clone().map(|n| Poly::constant(n.0));
            hints.solutions.iter().map(|point| Case::stating(values.iter().cloned().zip(at(point)), &[])).collect()
        }
        Rule::NormPower(hints) => super::norms::cases(job, branch, hints)?,
        Rule::Mahler(hints) => super::mahler::cases(branch, hints)?,
        Rule::Selmer(_) => vec![Case::stating([], &[])],
        Rule::Lemma { values, solutions, .. } => {
            let values: Vec<Poly> = values.iter().map(read).collect::<Option<_>>()?;
            let numbers = |row: &Vec<pellucid_verifier::format::Rat>| {
                row.iter().map(|number| Poly::constant(&number.0)).collect::<Vec<_>>()
            };
            BTreeSet::from_iter(solutions)
                .into_iter()
                .map(|row| Case::stating(values.iter().cloned().zip(numbers(row)), &[]))
                .collect()
        }
        _ => return None,
    })
}

fn by_forms(job: &Job, x: &Poly, k: &Integer, new: &[Name; 2]) -> Option<Vec<Case>> {
    let ([u, v], new) = (new.each_ref().map(Poly::unknown), new.clone().map(|name| (name, Range::Integer)));
    let at = |all: &[Integer]| all.iter().zip(0..).fold(Poly::default(), |sum, (c, i)| sum * &u + v.pow(i).scaled(c));
    let sides =
        classes(job.progress, k)?.into_iter().map(|f| [(at(&f.0), Poly::constant(1)), (x.clone(), at(&hessian(&f)))]);
    Some(sides.map(|equations| Case::stating(equations, &new)).collect())
}

/// The divisors of both signs, ascending.
fn signed_divisors(factors: &[(Integer, u32)]) -> Option<Vec<Integer>> {
    (factors.iter().fold(2usize, |count, (_, e)| count.saturating_mul(*e as usize + 1)) <= CASES).then_some(())?;
    let positive = divisors(factors).ok()?;
    Some(positive.iter().rev().map(|d| -d.clone()).chain(positive.iter().cloned()).collect())
}

fn by_divisors(job: &Job, [a, b]: [Poly; 2], product: &Poly, new: &[[Name; 2]]) -> Option<Vec<Case>> {
    let (monomial, c) = product.0.first_key_value()?;
    let radical: Integer = monomial.bases.values().product();
    let primes = prime_factors(job, &radical).ok()?;
    let part = |side: usize| primes.iter().zip(new).map(|(p, names)| Poly::power(p, &names[side])).product::<Poly>();
    let balance = |(p, [i, j]): (&Integer, &[Name; 2])| {
        let raised: Poly = monomial.bases.iter().map(|(n, base)| Poly::unknown(n).scaled(order_at(base, p))).sum();
        (Poly::unknown(i) + Poly::unknown(j), raised + Poly::constant(order_at(c.numer(), p)))
    };
    let (balances, parts): (Vec<_>, _) = (primes.iter().zip(new).map(balance).collect(), [part(0), part(1)]);
    let new: Vec<_> = new.iter().flatten().map(|name| (name.clone(), Range::Natural)).collect();
    let rest = strip(c.numer(), &radical) * c.numer().clone().signum();
    let case = |d: Integer| {
        let factors = [(a.clone(), parts[0].scaled(&d)), (b.clone(), parts[1].scaled((&rest, d)))];
        Case::stating(balances.iter().cloned().chain(factors), &new)
    };
    Some(signed_divisors(&factor(job, &rest).ok()?)?.into_iter().map(case).collect())
}

fn by_powers(job: &Job, [a, b]: [Poly; 2], [k, r]: [&Integer; 2], e: u32, new: &[Name; 2]) -> Option<Vec<Case>> {
    let primes = BTreeSet::from_iter([prime_factors(job, k).ok()?, prime_factors(job, r).ok()?].concat());
    let parts = signed_divisors(&primes.iter().map(|p| (p.clone(), e - 1)).collect::<Vec<_>>())?;
    let [u, v] = new.each_ref().map(|name| Poly::unknown(name).pow(e));
    let is_even = e.is_multiple_of(2);
    let new = new.clone().map(|name| (name, if is_even { Range::Natural } else { Range::Integer }));
    let case = |delta: Integer| {
        let whole = delta.clone().pow(e - 1) * k;
        let other: Integer = primes.iter().map(|p| p.clone().pow(order_at(&whole, p) % e)).product();
        let other = if is_even { other * whole.signum() } else { other };
        Case::stating([(a.clone(), u.scaled(delta)), (b.clone(), v.scaled(other))], &new)
    };
    let powers = parts.into_iter().filter(|delta| is_even || *delta > 0).map(case);
    Some([a.clone(), b.clone()].map(Case::vanishing).into_iter().chain(powers).collect())
}
