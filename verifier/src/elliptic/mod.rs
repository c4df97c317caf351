//! Integral and S-integral points by elliptic logarithms. No other family trusts this module.

use crate::context::Context;
use crate::failure::Checked;
use crate::families::Solutions;
use crate::format::elliptic::LogarithmProof;
use crate::format::{Curve, QuarticCurve};

pub fn solve_cubic(_: &mut Context, _: &Curve, _: &LogarithmProof) -> Checked<Solutions> {
    fail!(Undecided, "this verifier has no rules for elliptic logarithms")
}

pub fn solve_quartic(_: &mut Context, _: &QuarticCurve, _: &LogarithmProof) -> Checked<Solutions> {
    fail!(Undecided, "this verifier has no rules for elliptic logarithms")
}
