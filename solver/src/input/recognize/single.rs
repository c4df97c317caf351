//! Recognizes a problem that is one equation, or one expression with `--smooth`.

use super::{Recognized, Source, square};
use crate::input::expand::Relation;
use crate::input::polynomial::Symbol;
use pellucid_verifier::format::{Curve, Int, Problem, Product, Quadratic, QuarticCurve, QuarticNorm, Values};

const QUADRATIC: &str = "\"x^2 + 7 = 2^a 11^b\", or \"x^2 + 7\" with --smooth 20";
const NORM: &str = "\"x^2 + 7y^4 = 2^a 11^b\", or \"x^2 - x*y + 2y^2 = 11 * 2^n, y = 3^a 7^b\"";
const CONIC: &str = "\"x^2 - 2y^2 = -7, y = 2^a 11^b\", or \"x^2 - 3y^2 = -2, z^2 = 8y^2 - 7\"";
const CURVE: &str = "\"y^2 + x*y + y = x^3 - 118x + 584\", or \"y^2 = -7x^4 + 11\"";

pub fn recognize(source: &Source, relation: &Relation) -> Recognized<Problem> {
    let whole = relation.whole();
    if relation.right.is_none() && source.smooth.is_none() {
        return Err(relation.unsupported("this is no equation: add `=` and a right side, or --smooth", QUADRATIC));
    }
    match whole.symbols()[..] {
        [] => Err(relation.unsupported("there is no unknown but the exponents", QUADRATIC)),
        [x] => quadratic(source, relation, x),
        [x, y] if relation.has_powers() || relation.right.is_none() => quartic_norm(source, relation, x, y),
        [x, y] if whole.degree(x).min(whole.degree(y)) == 1 => Err(relation.unsupported(
            "the equation is linear in an unknown (is a `^` or a bracket missing, as in 2^(2n)?)",
            QUADRATIC,
        )),
        [x, y] if whole.degree(x).max(whole.degree(y)) <= 2 => {
            Err(relation.unsupported("a conic needs a second condition on its unknowns", CONIC))
        }
        [x, y] if source.denominators.is_empty() && quartic_norm(source, relation, x, y).is_ok() => {
            quartic_norm(source, relation, x, y)
        }
        [x, y] if whole.degree(x) < whole.degree(y) => curve(source, relation, y, x),
        [x, y] => curve(source, relation, x, y),
        _ => Err(relation.unsupported("one equation may have at most two unknowns besides its exponents", CONIC)),
    }
}

fn quadratic(source: &Source, relation: &Relation, x: Symbol) -> Recognized<Problem> {
    if relation.whole().degree(x) != 2 {
        return Err(relation.unsupported("the polynomial must have degree 2", QUADRATIC));
    }
    let read = source.among(relation, &square(x));
    let read = read.and_then(|(left, values)| Some((left.coefficients([x, x], [(2, 0), (1, 0), (0, 0)])?, values)));
    let reason = "an integer quadratic must equal one nonzero integer times powers";
    let (coefficients, values) = read.ok_or_else(|| relation.unsupported(reason, QUADRATIC))?;
    Ok(Problem::Quadratic(Quadratic { variable: source.name(x)?, coefficients: coefficients.map(Int), values }))
}

fn quartic_norm(source: &Source, relation: &Relation, x: Symbol, y: Symbol) -> Recognized<Problem> {
    let [x, y] = if relation.whole().degree(x) > relation.whole().degree(y) { [y, x] } else { [x, y] };
    let read = source.among(relation, &square(x)).and_then(|(left, values)| {
        match (left.coefficients([x, y], [(2, 0), (0, 4)])?, values) {
            ([one, d], values) if one == 1 && d > 0 => Some((d, values)),
            ([one, d], Values::Equal(Product { factor, powers })) if one == -1 && d < 0 => {
                Some((-d, Values::Equal(Product { factor: Int(-factor.0), powers })))
            }
            _ => None,
        }
    });
    let reason =
        "with two unknowns beside powers, the polynomial must be x^2 + D*y^4 with D > 0, or y needs a condition";
    let (d, values) = read.ok_or_else(|| relation.unsupported(reason, NORM))?;
    Ok(Problem::QuarticNorm(QuarticNorm { variables: source.names([x, y])?, d: Int(d), values }))
}

fn curve(source: &Source, relation: &Relation, x: Symbol, y: Symbol) -> Recognized<Problem> {
    let unsupported =
        || relation.unsupported("the curve must be a Weierstrass cubic, or y^2 = a*x^4 + b*x^2 + c", CURVE);
    let equation = relation.equation(&square(y)).filter(|equation| equation.degree(y) == 2).ok_or_else(unsupported)?;
    let (variables, denominators) = (source.names([x, y])?, source.denominators.clone());
    if let Some([k, a1, a3, cubic @ ..]) =
        equation.coefficients([x, y], [(0, 2), (1, 1), (0, 1), (3, 0), (2, 0), (1, 0), (0, 0)])
    {
        let (left, cubic) = ([k, a1, a3].map(Int), cubic.map(|c| Int(-c)));
        return Ok(Problem::Curve(Curve { variables, left, cubic, denominators }));
    }
    let quartic = equation.coefficients([x, y], [(0, 2), (4, 0), (2, 0), (0, 0)]).filter(|[k, ..]| *k.as_abs() == 1);
    let [k, right @ ..] = quartic.ok_or_else(unsupported)?;
    Ok(Problem::QuarticCurve(QuarticCurve { variables, coefficients: right.map(|c| Int(-c * &k)), denominators }))
}
