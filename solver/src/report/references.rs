//! The literature behind a proof.

use pellucid_verifier::Document;
use pellucid_verifier::format::Proof;
use pellucid_verifier::system::Rule;

const PETHO_DE_WEGER: &str = "A. Pethő and B. M. M. de Weger, Products of prime powers in binary recurrence sequences I, \
    Math. Comp. 47 (1986), 713–727.";
const DE_WEGER: &str = "B. M. M. de Weger, Products of prime powers in binary recurrence sequences II, \
    Math. Comp. 47 (1986), 729–739.";
const DE_WEGER_SUMS: &str = "B. M. M. de Weger, Solving exponential Diophantine equations using lattice basis \
    reduction algorithms, J. Number Theory 26 (1987), 325–367.";
const TZANAKIS_DE_WEGER: &str = "N. Tzanakis and B. M. M. de Weger, On the practical solution of the Thue equation, \
    J. Number Theory 31 (1989), 99–132.";
const KEDLAYA: &str = "K. S. Kedlaya, Solving constrained Pell equations, Math. Comp. 67 (1998), 833–842.";
const DRAZIOTIS_POULAKIS: &str = "K. Draziotis and D. Poulakis, Solving the Diophantine equation y^2 = x(x^2 - n^2), \
    J. Number Theory 129 (2009), 102–121.";
const HERRMANN_LUCA_WALSH: &str = "E. Herrmann, F. Luca and P. G. Walsh, A note on the Ramanujan–Nagell equation, \
    2004.";

/// By how the verifier's name of the theorem starts.
const THEOREMS: [(&str, &str); 5] = [
    (
        "Hajdu",
        "L. Hajdu and T. Herendi, Explicit bounds for the solutions of elliptic equations with rational \
         coefficients, 1998.",
    ),
    (
        "Matveev",
        "E. M. Matveev, An explicit lower bound for a homogeneous rational linear form in the logarithms of \
         algebraic numbers II, Izv. Math. 64 (2000), 1217–1269.",
    ),
    (
        "Silverman",
        "J. H. Silverman, The difference between the Weil height and the canonical height on elliptic curves, \
         Math. Comp. 55 (1990), 723–743.",
    ),
    (
        "Sorenson",
        "J. Sorenson and J. Webster, Strong pseudoprimes to twelve prime bases, Math. Comp. 86 (2017), 985–1003.",
    ),
    ("Yu", "K. Yu, p-adic logarithmic forms and group varieties III, Forum Math. 19 (2007), 187–280."),
];

fn method(proof: &Proof) -> &'static [&'static str] {
    match proof {
        Proof::Orbits(_) => &[PETHO_DE_WEGER],
        Proof::Sequences(_) | Proof::Ideals(_) => &[PETHO_DE_WEGER, DE_WEGER],
        Proof::Conic(_) => &[KEDLAYA],
        Proof::Descent(_) => &[KEDLAYA, DRAZIOTIS_POULAKIS],
        Proof::Lattice(_) => &[HERRMANN_LUCA_WALSH, KEDLAYA],
        Proof::Logarithms(_) => &[HERRMANN_LUCA_WALSH],
    }
}

/// The sources of the methods, then those of the theorems, each once.
pub fn of(document: &Document, theorems: &[String]) -> Vec<&'static str> {
    let of_rule = |rule: &Rule| match rule {
        Rule::Lemma { proof, .. } => method(proof),
        Rule::TwoSides(_) | Rule::ThreeTerms(_) => &[DE_WEGER_SUMS],
        Rule::Thue(_) => &[TZANAKIS_DE_WEGER],
        Rule::Mahler(_) => &[HERRMANN_LUCA_WALSH],
        _ => &[],
    };
    let methods: Vec<&[&str]> = match document {
        Document::Family(certificate) => vec![method(&certificate.proof)],
        Document::System(certificate) => certificate.proof.iter().map(|step| of_rule(&step.rule)).collect(),
        _ => vec![],
    };
    let used = THEOREMS.iter().filter(|(author, _)| theorems.iter().any(|name| name.starts_with(author)));
    let mut references = Vec::new();
    for reference in methods.into_iter().flatten().chain(used.map(|(_, reference)| reference)) {
        if !references.contains(reference) {
            references.push(*reference);
        }
    }
    references
}
