//! Multiplies expressions out.

use super::Pointed;
use super::parse::{Clause, Expression, Kind, Mark};
use super::polynomial::{BITS, Monomial, Polynomial, Symbol};
use pellucid_verifier::format::reads_as_product;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::collections::BTreeSet;

/// Products of two terms in one input.
const WORK: usize = 300_000;

/// Two sides and the relation between them. An expression on its own has no right side.
pub struct Relation {
    pub offset: usize,
    pub left: (Mark, Polynomial),
    pub right: Option<(String, (Mark, Polynomial))>,
}

struct Expander {
    /// The one-letter names, of which a word such as `xy` is a product.
    letters: BTreeSet<String>,
    names: Vec<String>,
    work: usize,
}

/// The relations, and the names by their numbers. `a = b = c` stands for `a = c, b = c`.
pub fn expand(clauses: &[Clause]) -> Result<(Vec<Relation>, Vec<String>), Pointed> {
    let mut expander = Expander { letters: BTreeSet::new(), names: vec![], work: 0 };
    let later = clauses.iter().flat_map(|clause| &clause.rest).map(|(_, side)| side);
    clauses.iter().map(|clause| &clause.first).chain(later).for_each(|(_, side)| expander.note_letters(side));
    let mut relations = Vec::new();
    for clause in clauses {
        let mut lefts = vec![(clause.first.1.offset, (clause.first.0, expander.expand(&clause.first.1)?))];
        for (relation, (mark, side)) in &clause.rest {
            if clause.rest.len() > 1 && relation != "=" {
                return Err(Pointed::new(side.offset, "only equalities can be chained"));
            }
            lefts.push((side.offset, (*mark, expander.expand(side)?)));
        }
        let right = clause.rest.last().and_then(|(relation, _)| Some((relation.clone(), lefts.pop()?.1)));
        relations.extend(lefts.into_iter().map(|(offset, left)| Relation { offset, left, right: right.clone() }));
    }
    Ok((relations, expander.names))
}

fn too_large(offset: usize) -> Pointed {
    Pointed::new(offset, "this expression is too large when multiplied out")
}

impl Expander {
    fn note_letters(&mut self, expression: &Expression) {
        match &expression.kind {
            Kind::Name(name) if name.len() == 1 => self.letters.extend([name.clone()]),
            Kind::Number(_) | Kind::Name(_) => {}
            Kind::Term(index) => self.note_letters(index),
            Kind::Sum(parts) | Kind::Product(parts) => parts.iter().for_each(|(_, part)| self.note_letters(part)),
            Kind::Power(base, exponent) => [base, exponent].into_iter().for_each(|part| self.note_letters(part)),
        }
    }

    fn variable(&mut self, name: &str) -> Polynomial {
        let number = self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.into());
            self.names.len() - 1
        });
        Polynomial::term(1, Monomial::of(&[(Symbol::Variable(number), 1)]))
    }

    fn times(&mut self, a: &Polynomial, b: &Polynomial, offset: usize) -> Result<Polynomial, Pointed> {
        self.work += a.0.len() * b.0.len() + 1;
        (self.work <= WORK).then(|| a.times(b)).flatten().ok_or_else(|| too_large(offset))
    }

    /// A name or a word of letters, as all its letters but the last, and the last.
    fn word(&mut self, name: &str, offset: usize) -> Result<(Polynomial, Polynomial), Pointed> {
        let mut front = Polynomial::constant(1);
        if !reads_as_product(name, |letter| self.letters.contains(letter)) {
            return Ok((front, self.variable(name)));
        }
        for i in 0..name.len() - 1 {
            let letter = self.variable(&name[i..=i]);
            front = self.times(&front, &letter, offset)?;
        }
        Ok((front, self.variable(&name[name.len() - 1..])))
    }

    fn expand(&mut self, expression: &Expression) -> Result<Polynomial, Pointed> {
        let offset = expression.offset;
        match &expression.kind {
            Kind::Number(value) => Ok(Polynomial::constant(value)),
            Kind::Name(name) => self.word(name, offset).and_then(|(front, last)| self.times(&front, &last, offset)),
            Kind::Term(index) => {
                let symbol = term(&self.expand(index)?);
                let symbol =
                    symbol.ok_or_else(|| Pointed::new(index.offset, "an index is a number, or n plus a number"))?;
                Ok(Polynomial::term(1, Monomial::of(&[(symbol, 1)])))
            }
            Kind::Sum(terms) => terms
                .iter()
                .try_fold(Polynomial::default(), |sum, (minus, term)| Ok(sum.plus(&self.expand(term)?, *minus))),
            Kind::Product(factors) => factors.iter().try_fold(Polynomial::constant(1), |product, (divides, factor)| {
                let mut value = self.expand(factor)?;
                if *divides {
                    let divisor = value.as_constant().filter(|divisor| *divisor != 0);
                    let divisor =
                        divisor.ok_or_else(|| Pointed::new(factor.offset, "a divisor must be a nonzero number"))?;
                    value = Polynomial::constant(divisor.recip());
                }
                self.times(&product, &value, offset)
            }),
            Kind::Power(base, exponent) => {
                let (front, last) = match &base.kind {
                    Kind::Name(name) => self.word(name, offset)?,
                    _ => (Polynomial::constant(1), self.expand(base)?),
                };
                let exponent = self.expand(exponent)?;
                let power = self.power(&last, &exponent, offset)?;
                self.times(&front, &power, offset)
            }
        }
    }

    fn power(&mut self, base: &Polynomial, exponent: &Polynomial, offset: usize) -> Result<Polynomial, Pointed> {
        let error = |reason| Pointed::new(offset, reason);
        if let (None, Some(degree)) = (base.as_constant(), exponent.as_integer()) {
            if degree < 0 {
                return Err(error("an unknown cannot have a negative exponent"));
            }
            let degree = degree.to_u8().ok_or_else(|| too_large(offset))?;
            return (0..degree).try_fold(Polynomial::constant(1), |power, _| self.times(&power, base, offset));
        }
        let base = base.as_constant().ok_or_else(|| error("the exponent of an unknown must be an integer"))?;
        let raise = |exponent: &Rational| {
            let exponent = exponent
                .is_integer()
                .then(|| exponent.numer())
                .ok_or_else(|| error("an exponent must be an integer"))?;
            let size = base.numer().significant_bits().max(base.denom().significant_bits());
            let exponent = exponent.to_i32().filter(|e| e.unsigned_abs().saturating_mul(size) <= 2 * BITS);
            match exponent.ok_or_else(|| too_large(offset))? {
                exponent if exponent < 0 && base == 0 => Err(error("a divisor must be a nonzero number")),
                exponent => Ok(base.clone().pow(exponent)),
            }
        };
        let (mut coefficient, mut powers) = (Rational::from(1), Monomial::default());
        for (monomial, multiple) in &exponent.0 {
            match (Vec::from_iter(&monomial.degrees).as_slice(), monomial.bases.is_empty()) {
                ([], true) => coefficient = raise(multiple)?,
                ([(Symbol::Variable(name), 1)], true) if *multiple > 0 => {
                    if !base.is_integer() || base < 2 {
                        return Err(error("the base of an unknown exponent must be an integer of at least 2"));
                    }
                    powers.bases.insert(*name, raise(multiple)?.into_numer_denom().0);
                }
                _ => return Err(error("an unknown exponent must be one unknown, as in 2^n, 2^(2n) or 2^(n+1)")),
            }
        }
        Ok(Polynomial::term(coefficient, powers))
    }
}

/// The term of the sequence with this index.
fn term(index: &Polynomial) -> Option<Symbol> {
    let shift = |value: &Integer| value.to_i16().map(i32::from);
    match index.symbols()[..] {
        [] => shift(&index.as_integer()?).map(Symbol::Initial),
        [n @ Symbol::Variable(number)] => {
            let [slope, constant] = index.coefficients([n, n], [(1, 0), (0, 0)])?;
            (slope == 1).then(|| shift(&constant))?.map(|shift| Symbol::Term(number, shift))
        }
        _ => None,
    }
}
