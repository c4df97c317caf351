//! Integral and S-integral points by elliptic logarithms.

use crate::job::{Attempt, Job, Solved};
use pellucid_verifier::format::elliptic::LogarithmProof;
use pellucid_verifier::format::{Curve, Problem, QuarticCurve};

pub fn solve_cubic(_: &Job, _: &Curve) -> Attempt<Solved> {
    Err(stop!(Undecided, "this solver has no method of elliptic logarithms"))
}

pub fn solve_quartic(_: &Job, _: &QuarticCurve) -> Attempt<Solved> {
    Err(stop!(Undecided, "this solver has no method of elliptic logarithms"))
}

/// The proof as a person would read it. The certificate has been checked.
pub fn explain(_: &Job, _: &Problem, _: &LogarithmProof) -> Attempt<String> {
    Err(stop!(Undecided, "this solver has no method of elliptic logarithms"))
}
