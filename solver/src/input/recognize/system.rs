//! Recognizes a problem of two or more equations.

use super::{Recognized, Source, square};
use crate::input::expand::Relation;
use crate::input::parse::Mark;
use crate::input::polynomial::{Monomial, Symbol};
use pellucid_verifier::format::{Condition, Form, Int, Mixed, Pell, Problem, Squares, Values};

const FORM: &str = "\"x^2 - 2y^2 = -7, y = 2^a 11^b\"";
const MIXED: &str = "\"x^2 - x*y + 2y^2 = 11 * 2^n, y = 3^a 7^b\"";
const PELL: &str = "\"x^2 - 3y^2 = -2, z^2 = 8y^2 - 7\"";
const SQUARES: &str = "\"n + 1 = 2x^2, 2n + 1 = 3y^2, n = z^2\"";

pub fn recognize_pair(source: &Source, first: &Relation, second: &Relation) -> Recognized<Problem> {
    for (main, other) in [(first, second), (second, first)] {
        if let [y] = other.whole().symbols()[..]
            && other.whole().degree(y) == 1
        {
            let values = source.symbol_among(other, y);
            let values =
                values.ok_or_else(|| other.unsupported("the unknown must equal an integer times powers", FORM))?;
            return form(source, main, y, values);
        }
    }
    let pell = pell(source, first, second).or_else(|| pell(source, second, first));
    let reason =
        "two equations must be a*x^2 + b*y^2 = c and k*z^2 = P(x, y), or a quadratic form and a condition on y";
    pell.unwrap_or_else(|| Err(first.unsupported(reason, PELL)))
}

fn form(source: &Source, relation: &Relation, y: Symbol, values: Values) -> Recognized<Problem> {
    let unsupported =
        |nearest| relation.unsupported("this must be a quadratic form a*x^2 + b*x*y + c*y^2 in two unknowns", nearest);
    let others: Vec<Symbol> = relation.whole().symbols().into_iter().filter(|symbol| *symbol != y).collect();
    let [x] = others[..] else { return Err(unsupported(FORM)) };
    let lead = if relation.whole().degree(x) == 2 { square(x) } else { Monomial::of(&[(x, 1), (y, 1)]) };
    let variables = source.names([x, y])?;
    if relation.right.as_ref().is_some_and(|(_, (mark, _))| *mark != Mark::Plain) || relation.left.0 != Mark::Plain {
        return Err(relation.unsupported("the form must have one value, so solve for each sign by itself", FORM));
    }
    if !relation.has_powers() {
        let read = relation
            .equation(&lead)
            .and_then(|equation| equation.coefficients([x, y], [(2, 0), (1, 1), (0, 2), (0, 0)]));
        let [coefficients @ .., constant] = read.ok_or_else(|| unsupported(FORM))?;
        return Ok(Problem::Form(Form {
            variables,
            coefficients: coefficients.map(Int),
            constant: Int(-constant),
            values,
        }));
    }
    let Some((left, Values::Equal(right))) = source.among(relation, &lead) else { return Err(unsupported(MIXED)) };
    let [a, b, c] = left.coefficients([x, y], [(2, 0), (1, 1), (0, 2)]).ok_or_else(|| unsupported(MIXED))?;
    if b.clone().square() >= a.clone() * &c * 4u32 {
        return Err(
            relation.unsupported("the form is indefinite or degenerate, and the method needs b^2 - 4ac < 0", MIXED)
        );
    }
    let Ok([power]) = <[_; 1]>::try_from(right.powers) else {
        return Err(relation
            .unsupported("the form equals powers of two or more exponential bases, and the method allows one", MIXED));
    };
    Ok(Problem::Mixed(Mixed { variables, coefficients: [a, b, c].map(Int), factor: right.factor, power, values }))
}

fn pell(source: &Source, conic: &Relation, constraint: &Relation) -> Option<Recognized<Problem>> {
    let [x, y] = conic.whole().symbols()[..] else { return None };
    let [a, b, c] = conic.equation(&square(x))?.coefficients([x, y], [(2, 0), (0, 2), (0, 0)])?;
    let others: Vec<Symbol> =
        constraint.whole().symbols().into_iter().filter(|symbol| ![x, y].contains(symbol)).collect();
    let [z] = others[..] else { return None };
    let mut terms = constraint.equation(&square(z)).filter(|_| !constraint.has_powers())?;
    let k = Int(terms.0.remove(&square(z))?.into_numer_denom().0);
    let term =
        |(monomial, c): (&Monomial, &rug::Rational)| (Int(-c.numer().clone()), monomial.degree(x), monomial.degree(y));
    let mut polynomial: Vec<_> = terms.0.iter().map(term).collect();
    polynomial.sort_by_key(|&(_, i, j)| std::cmp::Reverse((i + j, i)));
    let problem = |variables| Problem::Pell(Pell { variables, conic: [a, b, -c].map(Int), k, polynomial });
    (terms.degree(z) == 0).then(|| source.names([x, y, z]).map(problem))
}

pub fn recognize_squares(source: &Source) -> Recognized<Problem> {
    let reason = "three or more equations must each read \"linear in n = coefficient times a square\"";
    let first = &source.relations[0];
    let linear = first.whole().symbols().into_iter().find(|symbol| first.whole().degree(*symbol) == 1);
    let n = linear.ok_or_else(|| first.unsupported(reason, SQUARES))?;
    let mut conditions = Vec::new();
    for relation in &source.relations {
        let root = relation.whole().symbols().into_iter().find(|symbol| *symbol != n);
        let equation = relation.equation(&Monomial::of(&[(n, 1)]));
        let read = root
            .zip(equation)
            .and_then(|(root, equation)| Some((root, equation.coefficients([n, root], [(1, 0), (0, 0), (0, 2)])?)));
        let (root, [slope, constant, k]) = read.ok_or_else(|| relation.unsupported(reason, SQUARES))?;
        conditions.push(Condition { slope: Int(slope), constant: Int(constant), k: Int(-k), root: source.name(root)? });
    }
    Ok(Problem::Squares(Squares { variable: source.name(n)?, conditions }))
}
