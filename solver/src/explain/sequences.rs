//! The outlines of the families that come down to binary recurrences.

use super::chain;
use crate::arith::factor::squarefree;
use crate::families::values::Allowed;
use crate::families::{form, mixed, quadratic, recurrence};
use crate::job::{Attempt, Job};
use crate::methods::orbits::orbits;
use crate::methods::sequence::Sequence;
use crate::text::{algebraic_integer, conic, indented, list, short};
use pellucid_verifier::format::{Form, IdealProof, Int, Mixed, OrbitCase, Quadratic, Recurrence, SequenceCase, sum};
use rug::Integer;

fn parts(g: &Sequence, cases: &[SequenceCase]) -> String {
    let mut text = String::new();
    for part in recurrence::parts(g) {
        if part.step == 2 {
            let parity = if part.first == 0 { "even" } else { "odd" };
            text += &format!("The terms of {parity} index, without their common factors:\n");
        }
        let label = part.g.label();
        text.extend(cases.iter().find(|case| case.sequence == label).map(|case| chain::explain(&part.g, &case.chain)));
    }
    text
}

pub fn recurrence(problem: &Recurrence, cases: &[SequenceCase]) -> String {
    format!("Write the recurrence as G(n+1) = A G(n) - B G(n-1).\n{}", parts(&recurrence::sequence(problem), cases))
}

fn pell_equation(job: &Job, d: &Integer, n: &Integer, cases: &[OrbitCase]) -> Attempt<String> {
    let (all, equation) = (orbits(job, d, n)?, conic(d, n));
    let point = |[x, y]: &[Integer; 2]| format!("({}, {})", short(x), short(y));
    let Some(unit) = &all.unit else {
        return Ok(match all.bases.is_empty() {
            true => format!("{equation} has no solution.\n"),
            false => {
                format!("{equation} has, up to signs, only the solutions {}.\n", list(all.bases.iter().map(point)))
            }
        });
    };
    let mut text = format!("{equation} has the fundamental solution {}.\n", point(unit));
    for base in &all.bases {
        let (label, (g, content)) = (base.each_ref().map(Int::label), form::ordinates(base, unit).primitive());
        let multiple = if content == 1 { String::new() } else { format!("{content} ") };
        text += &format!("  On the orbit of {}, Y = {multiple}G(n) with\n", point(base));
        let case = cases.iter().find(|case| *case.d == *d && case.base == label);
        text.extend(case.map(|case| indented(&indented(&chain::explain(&g, &case.chain)))));
    }
    Ok(text)
}

pub fn quadratic(job: &Job, problem: &Quadratic, cases: &[OrbitCase]) -> Attempt<String> {
    let all = quadratic::equations(job, problem, &Allowed::new(job, &problem.values)?)?;
    let mut text = format!(
        "The primes that can divide a value are: {}.\n\
         Completing the square and fixing the parity of each exponent leaves {} equations X^2 - D Y^2 = {},\n\
         in which Y is {} times a product of those primes.\n",
        if all.target.primes.is_empty() { "none".into() } else { list(&all.target.primes) },
        all.coefficients.len(),
        all.delta,
        all.target.cofactor
    );
    for (number, d) in all.coefficients.iter().enumerate() {
        text += &format!("\nCase {}. {}", number + 1, pell_equation(job, d, &all.delta, cases)?);
    }
    Ok(text)
}

pub fn form(job: &Job, problem: &Form, cases: &[OrbitCase]) -> Attempt<String> {
    let ((m, delta), y) = (form::completed_square(&problem.coefficients), &problem.variables[1]);
    if m == 0 {
        return Ok(format!("{y} divides {}, and each divisor is tested.\n", problem.constant));
    }
    let (d, s) = squarefree(job, &delta)?;
    let equation = pell_equation(job, &d, &(m * &problem.constant.0), cases)?;
    Ok(format!("Complete the square, with Y = {}.\n{equation}", sum([(&s, y.to_string())])))
}

pub fn mixed(job: &Job, problem: &Mixed, proof: &IdealProof) -> Attempt<String> {
    let cover = mixed::cover(job, problem, &Allowed::new(job, &problem.values)?, Some(proof.order))?;
    let ((q, n), d) = (&problem.power, &cover.d);
    let mut text = format!(
        "A solution gives an algebraic integer (X + Y sqrt({d}))/2 of norm {} * {q}^{n}, with Y = {}.\n",
        problem.coefficients[0].0.clone() * &problem.factor.0,
        sum([(&cover.s, problem.variables[1].to_string())])
    );
    if cover.order == 0 {
        return Ok(text
            + &format!("Its factorisation into ideals forces {n} < {}, and those norms are tested.\n", cover.levels));
    }
    let element = |pair| algebraic_integer(pair, d);
    text += &format!("Up to sign and conjugation it is gamma pi^k, with pi of norm {q}^{}.\n", cover.order);
    for (number, branch) in cover.branches.iter().enumerate() {
        let exponent = sum([(&cover.order.into(), "k".into()), (&branch.level.into(), String::new())]);
        let (gamma, pi) = (element(&branch.gamma), element(&branch.pi));
        text += &format!(
            "\nCase {}. gamma = {gamma}, pi = {pi}, {n} = {exponent}. Y is a multiple of G(k) with\n",
            number + 1
        );
        text += &indented(&parts(&branch.g, &proof.sequences));
    }
    Ok(text)
}
