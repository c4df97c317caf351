//! Recognizes a recurrence, its first two terms and a condition on its terms.

use super::{Recognized, Source};
use crate::arith::exact_quotient;
use crate::input::Pointed;
use crate::input::expand::Relation;
use crate::input::polynomial::{Monomial, Symbol};
use pellucid_verifier::format::{Int, Name, Problem, Recurrence, Values};
use rug::Integer;

const FORM: &str = "\"G(n+1) = 6G(n) - G(n-1), G(0) = 1, G(1) = 4, G(n) = 2^a 11^b\", or |G(n)| <= 1000 at its end";

pub fn recognize(source: &Source, sequence: &str) -> Recognized<Problem> {
    let (mut step, mut initial, mut condition) = (None, [None, None, None], None);
    for relation in &source.relations {
        let unsupported = |reason| relation.unsupported(reason, FORM);
        let repeated = match relation.whole().symbols()[..] {
            [symbol @ Symbol::Initial(index @ 0..=2)] => {
                let value = initial_value(relation, symbol)
                    .ok_or_else(|| unsupported("an initial term must equal an integer"))?;
                initial[index as usize].replace(Int(value)).is_some()
            }
            [Symbol::Initial(_)] => {
                return Err(unsupported("the initial terms must have the indices 0 and 1, or 1 and 2"));
            }
            [symbol @ Symbol::Term(_, 0)] => {
                let values = source.symbol_among(relation, symbol);
                let values =
                    values.ok_or_else(|| unsupported("a term must equal an integer times powers, or be bounded"))?;
                condition.replace((symbol, values)).is_some()
            }
            ref terms => {
                let coefficients = coefficients(relation, terms);
                let reason = "a recurrence must give a term as an integer combination of the two before it";
                step.replace(coefficients.ok_or_else(|| unsupported(reason))?).is_some()
            }
        };
        if repeated {
            return Err(unsupported("this part of the problem is given twice"));
        }
    }
    let missing =
        |what: &str| Pointed::new(usize::MAX, format!("{what} is missing; the nearest supported form is {FORM}"));
    let (last, a, b) = step.ok_or_else(|| missing("the recurrence"))?;
    let [g0, g1] = match initial {
        [Some(g0), Some(g1), None] => [g0, g1],
        [None, Some(g1), Some(g2)] => {
            let g0 = exact_quotient(a.clone() * &g1.0 - g2.0, &b);
            [Int(g0.ok_or_else(|| missing("an integer term of index 0 (shift the indices by one)"))?), g1]
        }
        [Some(_), Some(_), Some(_)] => return Err(Pointed::new(usize::MAX, "give two initial terms, not three")),
        _ => return Err(missing("an initial term")),
    };
    let condition = condition.or(source.smooth.map(|bound| (last, Values::Smooth(bound))));
    let (term, values) = condition.ok_or_else(|| missing("the condition on the terms"))?;
    Ok(Problem::Recurrence(Recurrence {
        sequence: Name::try_from(sequence.to_string()).map_err(|reason| Pointed::new(0, reason))?,
        index: source.name(term)?,
        a: Int(a),
        b: Int(b),
        initial: [g0, g1],
        negative_indices: source.negative_indices,
        values,
    }))
}

fn initial_value(relation: &Relation, symbol: Symbol) -> Option<Integer> {
    let [slope, constant] =
        relation.equation(&Monomial::default())?.coefficients([symbol, symbol], [(1, 0), (0, 0)])?;
    exact_quotient(-constant, &slope)
}

/// The last term of the recurrence, A and B.
fn coefficients(relation: &Relation, terms: &[Symbol]) -> Option<(Symbol, Integer, Integer)> {
    let last @ Symbol::Term(n, shift) = *terms.last()? else { return None };
    let mut equation = relation.equation(&Monomial::default())?.0;
    let mut take = |back| {
        equation.remove(&Monomial::of(&[(Symbol::Term(n, shift - back), 1)])).unwrap_or_default().into_numer_denom().0
    };
    let (lead, a, b) = (take(0), take(1), take(2));
    equation.is_empty().then_some((last, exact_quotient(-a, &lead)?, exact_quotient(b, &lead)?))
}
