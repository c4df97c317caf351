//! A proof by elliptic logarithms.

use super::Explanation;
use super::notation::{Letters, all_of, math};
use crate::elliptic::{Equation, height};
use crate::job::{Attempt, Job};
use crate::text::{magnitude, short, weierstrass};
use pellucid_verifier::format::elliptic::{Heights, LogarithmProof, Rank};
use pellucid_verifier::format::{Problem, Rat, sum};
use pellucid_verifier::system::{Shells, TwoDescent};
use rug::Integer;

/// What format 2 holds beside a proof of format 1.
#[derive(Clone, Copy, Default)]
pub struct Beside<'a> {
    pub descent: Option<&'a TwoDescent>,
    pub shells: Option<&'a Shells>,
}

/// The greatest number of primes whose depths get a column each.
const COLUMNS: usize = 6;

fn point((x, y): &(Rat, Rat)) -> String {
    let number = |n: &Rat| match n.is_integer() {
        true => short(n.numer()),
        false => format!("{}/{}", short(n.numer()), short(n.denom())),
    };
    format!("({}, {})", number(x), number(y))
}

/// The equation, the way to its minimal model, and the letter for that model's abscissa.
fn model(job: &Job, letters: &Letters, problem: &Problem) -> Attempt<(Equation, Explanation, String)> {
    let ([x, y, u, v], told) = (["X", "Y", "U", "V"].map(|letter| letters.fresh(letter)), Explanation::new());
    let (equation, told) = match problem {
        Problem::Curve(curve) => {
            let equation = Equation::cubic(job, curve)?;
            if *curve.left[0] == 1 && *curve.cubic[0] == 1 && equation.given.a == equation.curve.a {
                return Ok((equation, told.say("The equation is a minimal model."), curve.variables[0].to_string()));
            }
            (equation, told.say("The curve has the minimal model"))
        }
        Problem::QuarticCurve(quartic) => {
            let (equation, [s, t]) = (Equation::quartic(job, quartic)?, &quartic.variables);
            let [first, second] =
                [format!("{s}^2"), format!("{s}*{t}")].map(|m| sum([(&quartic.coefficients[0].0, m)]));
            let sentence = match equation.given.a == equation.curve.a {
                true => format!("Put ${x} = {first}$ and ${y} = {second}$. This maps the quartic to the minimal model"),
                false => format!(
                    "Put ${u} = {first}$ and ${v} = {second}$. This maps the quartic to ${}$, which has the minimal model",
                    weierstrass(&equation.given.a, [&u, &v])
                ),
            };
            (equation, told.say(sentence))
        }
        _ => return Err(stop!(Invalid, "the proof does not fit the problem")),
    };
    let told = told.display(weierstrass(&equation.curve.a, [&x, &y]) + ".");
    Ok((equation, told, x))
}

pub fn explain(
    job: &Job,
    letters: &Letters,
    problem: &Problem,
    proof: &LogarithmProof,
    beside: Beside,
) -> Attempt<Explanation> {
    let told = points(job, letters, problem, proof, beside)?;
    Ok(beside.descent.into_iter().fold(told, |told, descent| {
        told.part("The rank", super::selmer::explain(letters, descent, proof.generators.len()))
    }))
}

fn points(
    job: &Job,
    letters: &Letters,
    problem: &Problem,
    proof: &LogarithmProof,
    Beside { descent, shells }: Beside,
) -> Attempt<Explanation> {
    let ((equation, told, x), rank) = (model(job, letters, problem)?, proof.generators.len());
    let told = told
        .say(match proof.torsion.len() {
            0 => "It has no torsion.".into(),
            n => format!(
                "Its torsion has order {}, and holds {} besides the point at infinity.",
                n + 1,
                all_of(proof.torsion.iter().map(point))
            ),
        })
        .say(match &proof.rank {
            Rank::Assumed(_) if descent.is_some() => format!("Its rank is at most {rank}, by the 2-descent below."),
            Rank::Assumed(_) => format!("Its rank is assumed to be at most {rank}."),
            Rank::Isogeny { root, .. } => {
                format!("Its rank is at most {rank}, by descent with the 2-isogeny at ${x} = {root}$.")
            }
        });
    let (saturation, bound) = match (&proof.heights, shells) {
        (Some(heights), _) => (&heights.saturation, reduction(letters, rank, heights)),
        (_, Some(shells)) => (&shells.saturation, by_shells(letters, rank, shells)),
        _ => return Ok(told.say("So every solution comes from a torsion point.")),
    };
    let p = letters.fresh("P");
    let rows: Vec<[String; 2]> = (1..)
        .zip(&proof.generators)
        .map(|(number, generator @ (x, y))| {
            let height = height(&equation.curve, &Some((x.0.clone(), y.0.clone())));
            [format!("${p}_{number} = {}$", point(generator)), format!("${height:.4}$")]
        })
        .collect();
    let told = match &rows[..] {
        [[point, height]] => told.say(format!("The point {point} has canonical height {height}. It generates")),
        _ => told
            .say("The following points are independent.")
            .table(["point", "canonical height"], rows)
            .say("They generate"),
    };
    let index = match saturation.primes.last() {
        None => "no prime divides the index".into(),
        Some((l, _)) => format!("no prime above {l} divides the index, and reductions of the curve exclude the others"),
    };
    Ok(told.say(format!("the group modulo torsion: a lower bound on heights shows that {index}.")).then(bound))
}

/// The shape of a solution, and the first bound on its height.
fn first_bound(letters: &Letters, rank: usize, bound: &Integer) -> Explanation {
    let ([p, t], n) = (["P", "T"].map(|letter| letters.fresh(letter)), letters.index());
    let term = |i: usize| format!("{n}_{i}*{p}_{i}");
    let terms = if rank > 3 { vec![term(1), "...".into(), term(rank)] } else { (1..=rank).map(term).collect() };
    Explanation::new()
        .paragraph(format!(
            "So a solution comes from a point ${} + {t}$ with ${t}$ of finite order.",
            terms.join(" + ")
        ))
        .say(format!("By Hajdu and Herendi's theorem (1998), its canonical height is below ${}$.", magnitude(bound)))
}

/// The rounds of format 2. The table has a column for the first few primes.
fn by_shells(letters: &Letters, rank: usize, shells: &Shells) -> Explanation {
    let (first, shown) = (Integer::from(1) << shells.exponent, if rank == 1 { 0 } else { COLUMNS });
    let places = shells.places.iter().take(shown).map(|place| format!("at ${}$", place.p));
    let head = ["round".into(), "real depth".into()].into_iter().chain(places).chain(["height $<$".into()]);
    let rows = (1..).zip(&shells.rounds).map(|(number, round): (u32, _)| {
        let depths = round.layers.iter().take(shown + 1).map(|layer| math(layer.depth));
        [math(number)].into_iter().chain(depths).chain([math(magnitude(&round.bound.into()))])
    });
    let last = shells.rounds.last().map_or(first.clone(), |round| round.bound.into());
    let mut told = first_bound(letters, rank, &first).say(
        "The depth of a point at a place is the number of digits to which its linear form in elliptic logarithms \
         vanishes there. In each round a reduced lattice lists the points below the bound that are deeper than the \
         table says, and those are tested. For any other solution, the depths bound the height anew.",
    );
    match shells.places.len() {
        1.. if rank == 1 => {
            told = told.say("The primes need no lattice, as the depth there is the order of the coefficient.")
        }
        count if count > shown => told = told.say(format!("The table shows {shown} of the {count} primes.")),
        _ => {}
    }
    told.table(head, rows)
        .say(format!("Every point of height below ${}$ is then sieved by its depths, or tested.", magnitude(&last)))
}

/// The rounds of format 1.
fn reduction(letters: &Letters, rank: usize, heights: &Heights) -> Explanation {
    let n = letters.index();
    let places = heights.places.iter().map(|place| format!("at ${}$", place.p));
    let head = ["round".into(), format!("$|{n}| <$"), "real depth".into()].into_iter().chain(places);
    let rows = (1..).zip(&heights.rounds).map(|(number, round): (u32, _)| {
        let depths = round.lattices.iter().map(|lattice| math(lattice.depth));
        [math(number), math(magnitude(&round.radius))].into_iter().chain(depths).chain([math(magnitude(&round.bound))])
    });
    let last = heights.rounds.last().map_or(&heights.bound, |round| &round.bound);
    first_bound(letters, rank, &heights.bound)
        .say(format!(
            "In each round the height bounds the length $|{n}|$ of the vector of coefficients. A reduced lattice at each \
             place then bounds the depth, which is the number of digits to which the linear form in elliptic logarithms \
             vanishes there, and the depths bound the height anew."
        ))
        .table(head.chain(["height $<$".into()]), rows)
        .say(format!("Every point of height below ${}$ is then sieved by its depths, or tested.", magnitude(last)))
}
