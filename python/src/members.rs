//! The members of a family one after another. The verifier lists only those in a box, which may hold very few.

use pellucid_verifier::format::{Int, Name, Rat, Row};
use pellucid_verifier::system::{Expression, Family, Members, Operator, Sequence, Sign, System};
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::ops::Range;

/// The members at these places in the order of the parameters, each with every choice of signs. They may fail a
/// proviso. `None` if one is too large to work out.
pub fn members(system: &System, family: &Family, places: Range<u64>) -> Option<Vec<Row>> {
    let unknowns = system.unknowns();
    let points: Vec<Vec<Rational>> = match &family.members {
        Members::Polynomial { integers, naturals, values } => {
            let point = |place| {
                let ranks = ranks(place, integers.len() + naturals.len());
                let all = ranks[..integers.len()].iter().map(|rank| signed(*rank));
                let all = all.chain(ranks[integers.len()..].iter().map(|rank| *rank as i64));
                let at = At { system, parameters: integers.iter().chain(naturals).zip(all).collect() };
                values[..unknowns.len()].iter().map(|value| at.value(value)).collect()
            };
            places.map(point).collect::<Option<_>>()?
        }
        Members::Orbit { starts, trace, shift, both_ways } => {
            let point = |place| {
                let k = if *both_ways { signed(place) } else { place as i64 };
                (0..unknowns.len()).map(|i| orbit([&starts[0][i], &starts[1][i]], trace, &shift[i], k)).collect()
            };
            places.map(point).collect()
        }
        _ => unreachable!("the bindings are as new as the verifier"),
    };
    let mut rows = Vec::new();
    for point in &points {
        for choice in 0..1_u32 << family.signs.len() {
            let groups = || family.signs.iter().enumerate().filter(|(i, _)| choice >> i & 1 == 1);
            let is_negated = |name| groups().any(|(_, group)| group.contains(name));
            let cell =
                |(value, name): (&Rational, _)| Rat(if is_negated(name) { -value.clone() } else { value.clone() });
            rows.push(point.iter().zip(unknowns.iter().map(|(name, _)| *name)).map(cell).collect());
        }
    }
    Some(rows)
}

/// Deals the bits of a number out to so many, which gives each tuple once.
fn ranks(place: u64, count: usize) -> Vec<u64> {
    let mut ranks = vec![0; count];
    (0..64).for_each(|bit| ranks[bit % count] |= (place >> bit & 1) << (bit / count));
    ranks
}

/// 0, 1, −1, 2, −2, …
fn signed(rank: u64) -> i64 {
    if rank % 2 == 1 { rank.div_ceil(2) as i64 } else { -((rank / 2) as i64) }
}

/// One column of P_k. The recurrence is the same in both directions.
fn orbit([first, second]: [&Int; 2], trace: &Int, shift: &Int, k: i64) -> Rational {
    let (before, at, steps) = if k > 0 { (first, second, k - 1) } else { (second, first, -k) };
    let step = |(before, at): (Integer, Integer), _| {
        let next = Integer::from(&trace.0 * &at) - before + &shift.0;
        (at, next)
    };
    (0..steps).fold((before.0.clone(), at.0.clone()), step).1.into()
}

/// The values of the parameters.
struct At<'a> {
    system: &'a System,
    parameters: Vec<(&'a Name, i64)>,
}

impl At<'_> {
    fn value(&self, expression: &Expression) -> Option<Rational> {
        let whole = |part| self.value(part).filter(Rational::is_integer)?.numer().to_i32();
        match expression {
            Expression::Number(number) => Some(number.into()),
            Expression::Unknown(name) => self.parameters.iter().find(|(own, _)| *own == name).map(|(_, t)| (*t).into()),
            Expression::Term(name, index) => {
                term(self.system.sequences.iter().find(|sequence| sequence.name == *name)?, whole(index)?)
            }
            Expression::Sum(summands) => summands.iter().try_fold(Rational::new(), |sum, (sign, summand)| match sign {
                Sign::Plus => Some(sum + self.value(summand)?),
                Sign::Minus => Some(sum - self.value(summand)?),
                _ => None,
            }),
            Expression::Product(factors) => {
                factors.iter().try_fold(1.into(), |product: Rational, (operator, factor)| {
                    let factor = self.value(factor)?;
                    if *operator == Operator::Times {
                        Some(product * factor)
                    } else {
                        (factor != 0).then(|| product / factor)
                    }
                })
            }
            Expression::Power(base, exponent) => {
                let (base, exponent) = (self.value(base)?, whole(exponent)?);
                (base != 0 || exponent >= 0).then(|| base.pow(exponent))
            }
            // The verifier accepts nothing else in a family.
            _ => None,
        }
    }
}

fn term(Sequence { coefficients, initial, .. }: &Sequence, index: i32) -> Option<Rational> {
    // G(n), …, G(n + k − 1), with n running from 0 to the index.
    let mut window: Vec<Rational> = initial.iter().map(|term| Rational::from(&term.0)).collect();
    let combined =
        |terms: &[Rational]| -> Rational { terms.iter().rev().zip(coefficients).map(|(g, c)| g.clone() * &c.0).sum() };
    for _ in 0..index {
        window.push(combined(&window));
        window.remove(0);
    }
    for _ in index..0 {
        let last = coefficients.last().filter(|last| last.0 != 0)?;
        let latest = window.pop()?;
        window.insert(0, (latest - combined(&window)) / &last.0);
    }
    window.into_iter().next()
}
