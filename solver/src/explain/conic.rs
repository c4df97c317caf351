//! The outline of a constrained Pell equation, after Kedlaya's appendix.

use crate::arith::quadratic::Pair;
use crate::families::conic::{Conic, Finiteness, Orbital, System};
use crate::families::systems::{Linear, arranged, pell_conditions, pell_system, squares_conditions, tuple_conditions};
use crate::job::{Attempt, Job};
use crate::text::{conic, list, magnitude, short};
use pellucid_verifier::format::{ConicProof, Int, Problem, Step, sum};
use rug::Integer;

/// Steps of a sieve that are shown one by one.
const SHOWN: usize = 14;

fn point([x, y]: &Pair) -> String {
    format!("({}, {})", short(x), short(y))
}

pub fn explain(job: &Job, problem: &Problem, proof: &ConicProof) -> Attempt<String> {
    let names = problem.variables();
    match problem {
        Problem::Squares(squares) => rearranged(job, &squares_conditions(squares), &names[1..], proof),
        Problem::Tuple(tuple) => {
            let roots = tuple
                .elements
                .iter()
                .map(|e| format!("sqrt({})", sum([(&e.0, "d".into()), (&tuple.t.0, String::new())])));
            rearranged(job, &tuple_conditions(tuple), &roots.collect::<Vec<_>>(), proof)
        }
        Problem::Pell(pell) => match pell_conditions(&pell_system(pell)).filter(|_| proof.arrangement.is_some()) {
            Some(conditions) => rearranged(job, &conditions, &[names[1], names[0], names[2]], proof),
            None => outline(job, pell_system(pell), [names[0], names[1]], proof),
        },
        _ => Err(stop!(Invalid, "the proof does not fit the problem")),
    }
}

/// The outline for conditions whose roots have the given names.
pub fn rearranged(job: &Job, conditions: &[Linear], roots: &[impl AsRef<str>], proof: &ConicProof) -> Attempt<String> {
    let arrangement @ [y, x, _] = proof.arrangement.ok_or_else(|| stop!(Invalid, "the proof names no arrangement"))?;
    outline(job, arranged(conditions, arrangement), [roots[x].as_ref(), roots[y].as_ref()], proof)
}

pub fn outline(job: &Job, system: System, names: [&str; 2], proof: &ConicProof) -> Attempt<String> {
    let normal = Conic::new(job, system)?;
    let [x, y] = [0, 1]
        .map(|i| if normal.scale[i] == 1 { names[i].into() } else { format!("{} {}", normal.scale[i], names[i]) });
    let Some(n) = &normal.n else {
        return Ok("A common factor of the conic's coefficients does not divide its constant.\n".into());
    };
    let (all, mut text) = (normal.orbits(job)?, format!("With X = {x} and Y = {y}: {}", conic(&normal.d, n)));
    let Some(unit) = all.unit else {
        return Ok(match all.bases.is_empty() {
            true => text + ", which has no solution.\n",
            false => text + &format!(", whose only solutions up to signs are {}.\n", list(all.bases.iter().map(point))),
        });
    };
    let orbital = normal.orbital(job, &all.bases, unit)?;
    let power = |name: &str, degree: u32| {
        [String::new(), name.into()].get(degree as usize).cloned().unwrap_or(format!("{name}^{degree}"))
    };
    let value = sum(orbital.question.value.0.iter().map(|(c, i, j)| (c, power("X", *i) + &power("Y", *j))));
    text += &format!(", and {value} is a square.\nFundamental solution: {}\n", point(&orbital.unit));
    if proof.steps.is_empty() && matches!(orbital.finiteness(), Finiteness::Singular) {
        let bases = list(all.bases.iter().map(point));
        return Ok(text
            + &format!(
                "The value keeps its square class along every second point, so only the bases {bases} are left.\n"
            ));
    }
    text.extend((0..orbital.question.starts.len()).map(|start| family(&orbital, start, proof)));
    if let Some(bound) = &proof.bound {
        let theorem = if orbital.question.value.degree() == 2 {
            "Matveev's theorem (2000)"
        } else {
            "Hajdu and Herendi's theorem (1998)"
        };
        text += &format!("{theorem} bounds the index by {}.\n", magnitude(bound));
    }
    Ok(text
        + &sieve(&proof.steps, &["the index"])
        + match (&proof.bound, proof.reciprocity.is_empty()) {
            (Some(_), _) => "The classes that are left have only small members within the bound, which are tested.\n",
            (None, false) => "Only the classes of the solutions are left, and reciprocity closes them.\n",
            (None, true) => "No class is left.\n",
        })
}

fn family(orbital: &Orbital, start: usize, proof: &ConicProof) -> String {
    let base = &orbital.question.starts[start];
    let hints = proof.reciprocity.iter().filter(|hint| hint.base == base.each_ref().map(Int::label));
    let lines = hints.map(|hint| {
        let solution = point(&orbital.point(start, hint.index.into()));
        format!("  Solution {solution} at index {}: gamma_m {}, alpha {}\n", hint.index, hint.gamma, hint.alpha)
    });
    format!("Base solution: {}\n{}", point(base), lines.collect::<String>())
}

/// The first steps of a sieve, and a summary of the rest.
pub fn sieve(steps: &[Step], axes: &[impl AsRef<str>]) -> String {
    let (mut moduli, mut text) = (vec![Integer::from(1); axes.len()], String::new());
    for (number, step) in steps.iter().enumerate() {
        moduli[step.axis] *= step.times;
        if number < SHOWN && !step.moduli.is_empty() {
            let (axis, more) = (axes[step.axis].as_ref(), if step.moduli.len() > 12 { ", ..." } else { "" });
            text += &format!(
                "Classes of {axis} modulo {} are excluded by the symbols modulo {}{more}\n",
                moduli[step.axis],
                list(step.moduli.iter().take(12))
            );
        }
    }
    if let Some(rest @ [_, ..]) = steps.get(SHOWN..) {
        let count: usize = rest.iter().map(|step| step.moduli.len()).sum();
        let reached = moduli.iter().min().map(magnitude).unwrap_or_default();
        text += &format!("{} more steps, with {count} moduli, take the modulus to about {reached}.\n", rest.len());
    }
    text
}
