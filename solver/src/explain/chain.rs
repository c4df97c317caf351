//! One reduction chain, in the notation of Pethő and de Weger.

use crate::arith::log;
use crate::arith::padic::theta;
use crate::arith::quadratic::pair;
use crate::methods::sequence::Sequence;
use crate::methods::turn::Angles;
use crate::text::{list, magnitude, short, table};
use pellucid_verifier::format::{Chain, Int};
use rug::Integer;
use std::collections::BTreeSet;
use std::f64::consts::LN_2;

/// θ is shown to about 50 decimal digits' worth, and φ's convergents as far.
const BITS: u32 = 165;

/// Digits in groups of five, with eight groups to a line.
fn grouped(digits: &[String], separator: &str, indent: usize) -> String {
    let groups: Vec<String> = digits.chunks(5).map(|group| group.join(separator)).collect();
    let lines: Vec<String> = groups.chunks(8).map(|line| line.join(" ")).collect();
    lines.join(&format!("\n{}", " ".repeat(indent)))
}

/// θ = Σ u_i·p^i as 0.u_0 u_1 …, with A for 10. Above 36 the digits are numbers with colons between.
fn theta_line(g: &Sequence, p: &Integer) -> String {
    let head = format!("theta for p = {p}: ");
    let count = ((f64::from(BITS) * LN_2 / log(p)).round() as u32).max(1).next_multiple_of(5);
    let Some(mut rest) = theta(&g.order, &g.lambda(), &pair(0, 1), p, count) else {
        return format!("{head}not a p-adic integer\n");
    };
    let mut digit = |_| {
        let (higher, digit) = rest.clone().div_rem(p.clone());
        rest = higher;
        if *p < 37 { digit.to_string_radix(36).to_uppercase() } else { digit.to_string() }
    };
    let digits: Vec<String> = (0..count).map(&mut digit).collect();
    format!("{head}0.{}...\n", grouped(&digits, if *p < 37 { "" } else { ":" }, head.len() + 2))
}

fn angle_lines(g: &Sequence) -> String {
    let angles = Angles::new(g, BITS);
    let quotients: Vec<String> =
        angles.convergents().chunks(20).map(|line| list(line.iter().map(|c| &c.quotient))).collect();
    let scaled = angles.psi.fract() * Integer::from(Integer::u_pow_u(10, 40));
    let decimals = format!("{:040}", scaled.floor().to_integer().unwrap_or_default());
    let decimals: Vec<String> = decimals.chars().map(String::from).collect();
    format!("phi = [{}, ...]\npsi = 0.{}...\n", quotients.join(",\n       "), grouped(&decimals, "", 0))
}

fn rounds_table(chain: &Chain, primes: &BTreeSet<&Int>, index: &str) -> String {
    let turns = chain.rounds.iter().any(|round| round.turn.is_some());
    let line = |first: String, exponents: Vec<String>, q: String, bound: String| {
        [first].into_iter().chain(exponents).chain(turns.then_some(q)).chain([bound]).collect::<Vec<_>>()
    };
    let mut rows = vec![
        line("round".into(), primes.iter().map(|p| format!("ord_{p} <=")).collect(), "q".into(), format!("{index} <=")),
        line("0".into(), vec![String::new(); primes.len()], String::new(), magnitude(&chain.bound)),
    ];
    for (number, round) in chain.rounds.iter().enumerate() {
        let exponent =
            |p: &&Int| round.lifts.iter().find(|lift| lift.p == **p).map(|lift| (lift.exponent - 1).to_string());
        let exponents = primes.iter().map(|p| exponent(p).unwrap_or_default()).collect();
        let q = round.turn.as_ref().map(|turn| short(&turn.q)).unwrap_or_default();
        rows.push(line((number + 1).to_string(), exponents, q, magnitude(&round.bound)));
    }
    table(&rows)
}

pub fn explain(g: &Sequence, chain: &Chain) -> String {
    let [a, b, g0, g1] = [&g.order.trace, &g.order.norm, &g.start[0], &g.start[1]].map(short);
    let (complex, index) = (g.order.discriminant() < 0, if g.two_sided { "|n|" } else { "n" });
    let mut text = format!(
        "A = {a}, B = {b}, G(0) = {g0}, G(1) = {g1}; the roots are {}.\n",
        if complex { "complex" } else { "real" }
    );
    if !chain.misses.is_empty() {
        text += &format!("No term is divisible by {}.\n", list(chain.misses.iter().map(|(p, _)| p)));
    }
    for cap in &chain.caps {
        text += &format!("No term is divisible by {}^{}.\n", cap.p, cap.exponent + 1);
    }
    let lifted: BTreeSet<&Int> = chain.rounds.iter().flat_map(|round| &round.lifts).map(|lift| &lift.p).collect();
    let source = match (lifted.is_empty(), complex) {
        (true, false) => "The growth of the terms gives",
        (true, true) => "Matveev's theorem (2000) gives",
        (false, false) => "Yu's theorem (2007) gives",
        (false, true) => "The theorems of Yu (2007) and Matveev (2000) give",
    };
    text += &format!("{source} {index} <= {}.\n", magnitude(&chain.bound));
    if complex {
        text += &angle_lines(g);
    }
    let bounded = chain.misses.iter().map(|(p, _)| p).chain(chain.caps.iter().map(|cap| &cap.p));
    let hinted: BTreeSet<&Int> = lifted.iter().copied().chain(bounded).collect();
    let invariant = g.invariant();
    text.extend(hinted.into_iter().filter(|p| !invariant.is_divisible(p)).map(|p| theta_line(g, p)));
    if !chain.rounds.is_empty() {
        text += &rounds_table(chain, &lifted, index);
    }
    text + "The terms in the last range are tested, with the few indices that a step leaves out.\n"
}
