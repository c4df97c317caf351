//! The outline of a descent: its cases, and what became of each.

use super::conic::{outline, rearranged};
use crate::families::descent::cases::Descent;
use crate::families::descent::cubic::{cubic, rational_roots};
use crate::job::{Attempt, Job};
use crate::text::{indented, list};
use pellucid_verifier::format::{Closure, Curve, DescentProof, sum};
use rug::Integer;
use std::collections::BTreeMap;

/// Dismissed cases that are listed for each place.
const LISTED: usize = 64;

/// Draziotis and Poulakis's (w, u, v, e), from the parts of x + n, x and x − n.
fn quadruple(parts: &[Integer]) -> String {
    let v = parts[0].clone().gcd(&parts[1]) * parts[0].clone().signum();
    let (w, u) = (parts[0].clone() / &v, parts[1].clone() / &v);
    let (w, e) = w.remove_factor(&2.into());
    format!("({w}, {u}, {v}, {e})")
}

pub fn explain(job: &Job, curve: &Curve, proof: &DescentProof) -> Attempt<String> {
    let (roots, f, x) = (rational_roots(curve)?, cubic(job, curve)?, &curve.variables[0]);
    let descent = Descent::new(job, &f, &roots)?;
    let monomials = [format!("{x}^2"), x.to_string(), String::new()];
    let factors: Vec<String> =
        descent.factors.iter().map(|factor| sum(factor.iter().zip(monomials[3 - factor.len()..].to_vec()))).collect();
    let congruent = roots.len() == 3 && f[0] == 1 && f[1] == 0 && f[3] == 0;
    let name = |parts: &[Integer]| if congruent { quadruple(parts) } else { format!("({})", list(parts)) };
    let mut text = format!(
        "Apart from the points of order 2, a point has {}\n",
        match &factors[..] {
            [plus, _, minus] if congruent => {
                format!(
                    "{plus} = 2^e wv r^2, {x} = uv s^2 and {minus} = 2^e wu t^2\nfor one of finitely many quadruples (w, u, v, e)."
                )
            }
            [first, second, third] =>
                format!("{first} = a r^2, {second} = b s^2 and {third} = c t^2\nfor one of finitely many (a, b, c)."),
            _ => format!("{} = a r^2 and {} = a s^2\nfor one of finitely many (a).", factors[0], factors[1]),
        }
    );
    let mut dismissed = BTreeMap::<Integer, (usize, Vec<String>)>::new();
    descent.each_case(|sets, obstructed| {
        if let Some(place) = descent.generators(obstructed).next() {
            let (count, names) = dismissed.entry(place.clone()).or_default();
            *count += 1;
            names.extend((*count <= LISTED).then(|| name(&descent.parts(sets))));
        }
    });
    for (place, (count, names)) in dismissed {
        let reason = if place < 0 { "their signs".into() } else { format!("Legendre symbols at {place}") };
        text += &format!("\nDismissed by {reason} ({count}):\n");
        text.extend(names.chunks(5).map(|line| format!("  {}\n", line.join(" "))));
        text.extend((count > LISTED).then(|| format!("  and {} more\n", count - LISTED)));
    }
    for case in &proof.cases {
        let parts: Vec<Integer> = case.parts.iter().map(|part| part.0.clone()).collect();
        let fate = match (&case.by, &parts[..]) {
            (Closure::Congruence(m), _) => format!("No solution modulo {m}.\n"),
            (Closure::Conic(proof), [part]) => {
                let (system, [slope, shift]) = descent.system(part);
                outline(job, system, [&sum([(&slope, x.to_string()), (&shift, String::new())]), "s"], proof)?
            }
            (Closure::Conic(proof), _) => rearranged(job, &descent.conditions(&parts), &["r", "s", "t"], proof)?,
        };
        text += &format!("\nCase {}:\n{}", name(&parts), indented(&fate));
    }
    Ok(text)
}
