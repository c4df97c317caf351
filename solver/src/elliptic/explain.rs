//! The proof as a person would read it.

use super::curve::Curve;
use super::equation::Equation;
use super::heights::height;
use crate::job::{Attempt, Job};
use crate::text::{indented, list, magnitude, short, table};
use pellucid_verifier::format::elliptic::{Heights, LogarithmProof, Rank};
use pellucid_verifier::format::{Problem, Rat, sum};
use rug::Integer;

/// The equation of a model.
pub fn model(curve: &Curve, [x, y]: [&str; 2]) -> String {
    let ([a1, a2, a3, a4, a6], one) = (&curve.a, Integer::ONE);
    let left = sum([(one, format!("{y}^2")), (a1, format!("{x}*{y}")), (a3, y.into())]);
    let right = sum([(one, format!("{x}^3")), (a2, format!("{x}^2")), (a4, x.into()), (a6, String::new())]);
    format!("{left} = {right}")
}

fn point((x, y): &(Rat, Rat)) -> String {
    let number = |n: &Rat| match n.is_integer() {
        true => short(n.numer()),
        false => format!("{}/{}", short(n.numer()), short(n.denom())),
    };
    format!("({}, {})", number(x), number(y))
}

/// Explains a certificate that has been checked.
pub fn explain(job: &Job, problem: &Problem, proof: &LogarithmProof) -> Attempt<String> {
    let equation = match problem {
        Problem::Curve(problem) => Equation::cubic(job, problem)?,
        Problem::QuarticCurve(problem) => Equation::quartic(job, problem)?,
        _ => return Err(stop!(Invalid, "the proof does not fit the problem")),
    };
    let mut lines = Vec::new();
    if let Problem::QuarticCurve(quartic) = problem {
        let ([x, y], a) = (&quartic.variables, &quartic.coefficients[0].0);
        let [first, second] = [format!("{x}^2"), format!("{x}*{y}")].map(|monomial| sum([(a, monomial)]));
        lines.push(format!("(X, Y) = ({first}, {second}) maps the quartic to {}.", model(&equation.given, ["X", "Y"])));
    }
    lines.push(format!("The minimal model is {}.", model(&equation.curve, ["X", "Y"])));
    lines.push(match proof.torsion.len() {
        0 => "It has no torsion.".into(),
        n => format!("Its torsion has order {}: infinity, {}.", n + 1, list(proof.torsion.iter().map(point))),
    });
    let rank = proof.generators.len();
    lines.push(match &proof.rank {
        Rank::Assumed(_) => format!("Its rank is assumed to be at most {rank}."),
        Rank::Isogeny { root, .. } => {
            format!("Its rank is at most {rank}, by descent with the 2-isogeny at X = {root}.")
        }
    });
    let Some(heights) = &proof.heights else {
        return Ok(indented(&(lines.join("\n") + "\nSo every solution comes from a torsion point.")));
    };
    lines.push("\nIndependent generators, with their canonical heights:".into());
    for (number, generator @ (x, y)) in (1..).zip(&proof.generators) {
        let height = height(&equation.curve, &Some((x.0.clone(), y.0.clone())));
        lines.push(format!("  P{number} = {}  {height:.4}", point(generator)));
    }
    let greatest = heights.saturation.primes.last().map_or(1, |(l, _)| *l);
    lines.push(format!("They are saturated: by a lower bound on heights at the primes above {greatest}, and by"));
    lines.push("reductions of the curve at the others.\n".into());
    Ok(indented(&(lines.join("\n") + "\n" + &chain(heights))))
}

/// The table of rounds, from the first bound down.
fn chain(heights: &Heights) -> String {
    let places = heights.places.iter().map(|place| format!("at {}", place.p));
    let mut rows =
        vec![["round", "|n| <", "real depth"].map(String::from).into_iter().chain(places).collect::<Vec<_>>()];
    rows[0].push("height <".into());
    for (number, round) in (1..).zip(&heights.rounds) {
        let depths = round.lattices.iter().map(|lattice| lattice.depth.to_string());
        let start = [format!("{number}"), magnitude(&round.radius)];
        rows.push(start.into_iter().chain(depths).chain([magnitude(&round.bound)]).collect());
    }
    let last = heights.rounds.last().map_or(&heights.bound, |round| &round.bound);
    format!(
        "By Hajdu–Herendi, a solution n1 P1 + ... + T has a canonical height below {}.\n\
         In each round the height bounds the coefficients n, and a reduced lattice at each place bounds\n\
         the depth: the digits to which the linear form in elliptic logarithms vanishes there.\n\n{}\n\
         Every point of height below {} is then sieved by its depths, or tested.\n",
        magnitude(&heights.bound),
        table(&rows),
        magnitude(last)
    )
}
