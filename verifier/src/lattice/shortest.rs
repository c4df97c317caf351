//! The rule `lattice`: a hinted basis bounds the shortest vector of a lattice from below.

use super::gram::Gram;
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::Integer;
use std::ops::Deref;

/// Checks the shape of a hinted basis, and pays for sums over it at this precision.
pub fn admit<N: Deref<Target = Integer>>(
    cx: &mut Context,
    basis: &[Vec<N>],
    rows: usize,
    columns: usize,
    precision: u64,
) -> Checked<()> {
    let shaped = basis.len() == rows && basis.iter().all(|row| row.len() == columns);
    require!(shaped, "lattice: the basis is not {rows} by {columns}");
    let longest = basis.iter().flatten().map(|n| bits(n)).fold(precision, u64::max);
    cx.spend_products(30 * (rows as u64).pow(3), longest)
}

/// Lemma. Let v_1, …, v_r lie in a lattice of rank r and of this `volume`, and let d_i be their
/// Gram–Schmidt squares. If each d_i is positive and exceeds `square`, and √∏d_i < 2·`volume`, then
/// |v|² > `square` for every nonzero v of the lattice.
///
/// Proof. The v_i span a sublattice of the index √∏d_i/`volume`. That is an integer below 2, so they are
/// a basis, and v = Σ n_i·v_i. For the last i with n_i ≠ 0, the i-th square of |v|² is d_i·n_i² ≥ d_i.
///
/// The caller shows that the `vectors` lie in the lattice, and that r is its rank.
pub fn no_short_vector(cx: &mut Context, vectors: &[Vec<Real>], volume: &Real, square: &Real) -> Checked<()> {
    let Some(form) = Gram::of_vectors(cx, vectors)? else {
        fail!(Rejected, "lattice: the rows are not proved independent")
    };
    let index = form.determinant().sqrt() / volume;
    require!(index.below(&Real::of(2)), "lattice: the rows span a sublattice of index {index}");
    for d in &form.diagonal {
        require!(square.below(d), "lattice: a Gram-Schmidt vector has the square {d}, not above {square}");
    }
    Ok(())
}
