//! Decides which family a set of relations belongs to.

mod recurrence;
mod single;
mod system;

use super::Pointed;
use super::expand::Relation;
use super::parse::Mark;
use super::polynomial::{Monomial, Polynomial, Symbol};
use pellucid_verifier::format::{Int, Name, Problem, Product, Values};
use rug::Integer;
use std::collections::BTreeSet;

/// The expanded input, with the options that are part of the problem.
pub struct Source<'a> {
    pub relations: Vec<Relation>,
    pub names: Vec<String>,
    pub sequence: Option<&'a str>,
    pub smooth: Option<u32>,
    pub negative_indices: bool,
    pub denominators: Vec<Int>,
}

type Recognized<T> = Result<T, Pointed>;

impl Source<'_> {
    pub fn problem(mut self) -> Recognized<Problem> {
        self.drop_side_conditions()?;
        self.family()
    }

    /// Drops `a, b >= 0` for exponents and for the index, which is their range anyway.
    fn drop_side_conditions(&mut self) -> Recognized<()> {
        let mut natural = BTreeSet::new();
        for monomial in self.relations.iter().flat_map(|relation| relation.whole().0.into_keys()) {
            let indices = monomial
                .degrees
                .keys()
                .filter_map(|symbol| if let Symbol::Term(n, _) = symbol { Some(*n) } else { None });
            natural.extend(indices.filter(|_| !self.negative_indices).chain(monomial.bases.into_keys()));
        }
        let mut in_list = false;
        for position in (1..self.relations.len()).rev() {
            let relation = &self.relations[position];
            let is_natural = natural.iter().any(|&n| {
                relation.left == (Mark::Plain, Polynomial::term(1, Monomial::of(&[(Symbol::Variable(n), 1)])))
            });
            in_list = is_natural
                && relation.right.as_ref().map_or(in_list, |(sign, (_, zero))| sign == ">=" && zero.0.is_empty());
            let restricts = relation.right.as_ref().is_some_and(|(sign, _)| sign != "=");
            if in_list {
                self.relations.remove(position);
            } else if restricts && relation.whole().symbols().iter().all(|symbol| matches!(symbol, Symbol::Variable(_)))
            {
                return Err(Pointed::new(
                    relation.offset,
                    "a side condition is not supported: leave it out, and pick from the complete list",
                ));
            }
        }
        Ok(())
    }

    fn family(&self) -> Recognized<Problem> {
        match (self.sequence, &self.relations[..]) {
            (Some(name), _) => recurrence::recognize(self, name),
            (None, [relation]) => single::recognize(self, relation),
            (None, [first, second]) => system::recognize_pair(self, first, second),
            (None, _) => system::recognize_squares(self),
        }
    }

    fn name(&self, symbol: Symbol) -> Recognized<Name> {
        let (Symbol::Variable(number) | Symbol::Term(number, _)) = symbol else {
            unreachable!("an initial term has no unknown")
        };
        Name::try_from(self.names[number].clone()).map_err(|reason| Pointed::new(0, reason))
    }

    fn names<const N: usize>(&self, symbols: [Symbol; N]) -> Recognized<[Name; N]> {
        let names: Vec<Name> = symbols.into_iter().map(|symbol| self.name(symbol)).collect::<Result<_, _>>()?;
        Ok(names.try_into().expect("there is a name for each symbol"))
    }

    /// The polynomial as one integer times powers with unknown exponents.
    fn product(&self, polynomial: &Polynomial) -> Option<Product> {
        let [(monomial, factor)] = Vec::from_iter(&polynomial.0)[..] else { return None };
        let power =
            |(&number, base): (&usize, &Integer)| Some((Int(base.clone()), self.name(Symbol::Variable(number)).ok()?));
        let powers = monomial.bases.iter().map(power).collect::<Option<_>>()?;
        (monomial.degrees.is_empty() && factor.is_integer())
            .then(|| Product { factor: Int(factor.numer().clone()), powers })
    }

    /// Reads a relation as "expression among values". The expression holds the monomial `lead`.
    fn among(&self, relation: &Relation, lead: &Monomial) -> Option<(Polynomial, Values)> {
        let Some((sign, right)) = &relation.right else {
            return (relation.left.0 == Mark::Plain).then_some((relation.left.1.clone(), Values::Smooth(self.smooth?)));
        };
        let swapped = !relation.left.1.0.contains_key(lead);
        let ((mark, expression), (other_mark, other)) =
            if swapped { (right, &relation.left) } else { (&relation.left, right) };
        let sign = if swapped {
            sign.chars()
                .map(|c| {
                    if c == '>' {
                        '<'
                    } else if c == '<' {
                        '>'
                    } else {
                        c
                    }
                })
                .collect()
        } else {
            sign.clone()
        };
        let values = match (mark, sign.as_str(), other_mark) {
            (Mark::Absolute, "<=", Mark::Plain) => Values::AtMost(Int(other.as_integer()?)),
            (Mark::Absolute, "<", Mark::Plain) => Values::AtMost(Int(other.as_integer()? - 1u32)),
            (Mark::Absolute | Mark::Plain, "=", Mark::Plain) if other.0.is_empty() && self.sequence.is_some() => {
                Values::AtMost(Int::default())
            }
            (Mark::Absolute, "=", Mark::Plain) => Values::Absolute(self.product(other)?),
            (Mark::Plain, "=", Mark::EitherSign) => {
                let Product { factor, powers } = self.product(other)?;
                Values::Absolute(Product { factor: Int(factor.0.abs()), powers })
            }
            (Mark::Plain, "=", Mark::Plain) => return self.equal(expression, other),
            _ => return None,
        };
        Some((expression.clone(), values))
    }

    /// Moves the term with unknown exponents to the right, or without one keeps a constant there.
    fn equal(&self, left: &Polynomial, right: &Polynomial) -> Option<(Polynomial, Values)> {
        let (powers, rest) =
            left.clone().plus(right, true).cleared().0.into_iter().partition(|(m, _)| !m.bases.is_empty());
        let (powers, rest) = (Polynomial::default().plus(&Polynomial(powers), true), Polynomial(rest));
        match self.product(&powers) {
            Some(product) => Some((rest, Values::Equal(product))),
            None if powers.0.is_empty() => Some((left.clone(), Values::Equal(self.product(right)?))),
            None => None,
        }
    }

    /// Reads a relation as "this symbol among values", with the terms on either side.
    fn symbol_among(&self, relation: &Relation, symbol: Symbol) -> Option<Values> {
        let lead = Monomial::of(&[(symbol, 1)]);
        let (expression, values) = match relation.equation(&lead) {
            Some(equation) if equation.0.keys().all(|monomial| monomial.bases.is_empty()) => {
                let [slope, constant] = equation.coefficients([symbol, symbol], [(1, 0), (0, 0)])?;
                let factor = crate::arith::exact_quotient(-constant, &slope)?;
                let zero = factor == 0 && self.sequence.is_some();
                return Some(if zero {
                    Values::AtMost(Int(factor))
                } else {
                    Values::Equal(Product { factor: Int(factor), powers: vec![] })
                });
            }
            _ => self.among(relation, &lead)?,
        };
        let [slope] = expression.coefficients([symbol, symbol], [(1, 0)])?;
        match values {
            _ if slope == 1 => Some(values),
            Values::Equal(Product { factor, powers }) => {
                Some(Values::Equal(Product { factor: Int(crate::arith::exact_quotient(factor.0, &slope)?), powers }))
            }
            _ => None,
        }
    }
}

impl Relation {
    /// Both sides as one polynomial, for the symbols that occur.
    fn whole(&self) -> Polynomial {
        self.right.as_ref().map_or(self.left.1.clone(), |(_, (_, right))| self.left.1.clone().plus(right, true))
    }

    /// A plain equation as "polynomial = 0" over Z, in which `lead` keeps the sign it was written with.
    fn equation(&self, lead: &Monomial) -> Option<Polynomial> {
        let (sign, (mark, _)) = self.right.as_ref()?;
        let plain = sign == "=" && *mark == Mark::Plain && self.left.0 == Mark::Plain;
        plain.then(|| Polynomial::default().plus(&self.whole(), !self.left.1.0.contains_key(lead)).cleared())
    }

    fn has_powers(&self) -> bool {
        self.whole().0.keys().any(|monomial| !monomial.bases.is_empty())
    }

    /// The error for a relation outside the families, with the nearest form inside them.
    fn unsupported(&self, reason: &str, nearest: &str) -> Pointed {
        Pointed::new(self.offset, format!("{reason}; the nearest supported form is {nearest}"))
    }
}

fn square(symbol: Symbol) -> Monomial {
    Monomial::of(&[(symbol, 2)])
}
