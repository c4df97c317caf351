//! What the real place and the primes of S have in common.

use super::gram::{Gram, sum};
use crate::arith::real::Real;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::Int;
use crate::format::elliptic::Lattice;
use rug::Integer;

/// Coefficients in the enumeration stay below this.
pub const COEFFICIENT: i64 = 1 << 20;

/// A place v, with a linear form in the coefficients n of a point P = Σ n_i·P_i + T. The depth of n
/// says how small the form is, and it limits how close P is to the point at infinity.
pub trait Place {
    /// The prime, or 0 for the real place.
    fn name(&self) -> &Integer;

    /// An upper bound on log max(1, |x(P)|_v), if n is no deeper than `depth`.
    fn size(&self, depth: u32) -> Real;

    /// Checks that no n ≠ 0 of length at most `radius` is deeper than the hint says.
    fn lattice(&self, cx: &mut Context, hint: &Lattice, radius: &Integer) -> Checked<()>;

    /// An upper bound on the depth of n, if arithmetic in one word gives one. Each |n_i| is below
    /// [`COEFFICIENT`].
    fn depth(&self, n: &[i64]) -> Option<u32>;
}

/// Checks the shape of a hint's basis, and pays for sums over it at this precision.
pub fn admit(cx: &mut Context, basis: &[Vec<Int>], rows: usize, columns: usize, precision: u64) -> Checked<()> {
    let shaped = basis.len() == rows && basis.iter().all(|row| row.len() == columns);
    require!(shaped, "lattice: the basis is not {rows} by {columns}");
    let longest = basis.iter().flatten().map(|n| bits(n)).fold(precision, u64::max);
    cx.spend_products(30 * (rows as u64).pow(3), longest)
}

/// The rule `lattice`: a lattice has no nonzero vector whose squared length is at most `square`.
///
/// Independent vectors of it that span less than twice its `volume` are a basis, as their index is
/// an integer. No nonzero vector is shorter than all the Gram–Schmidt vectors of a basis.
pub fn no_short_vector(cx: &mut Context, vectors: &[Vec<Real>], volume: &Real, square: &Real) -> Checked<()> {
    let dot = |a: &[Real], b: &[Real]| sum(a.iter().zip(b).map(|(a, b)| a * b));
    let row = |i: usize| vectors[..=i].iter().map(|earlier| dot(earlier, &vectors[i])).collect();
    let Some(form) = Gram::new(cx, (0..vectors.len()).map(row).collect())? else {
        fail!(Rejected, "lattice: the rows are not proved independent")
    };
    let index = form.determinant().sqrt() / volume;
    require!(index.below(&Real::of(2)), "lattice: the rows span a sublattice of index {index}");
    for length in &form.diagonal {
        require!(square.below(length), "lattice: a Gram-Schmidt vector has the square {length}, not above {square}");
    }
    Ok(())
}

/// Two integers between which x lies.
pub fn enclose(x: &Real) -> Checked<(Integer, Integer)> {
    let Some((first, last)) = x.integers() else { fail!(Undecided, "limit: a number is not enclosed finitely") };
    Ok((first - 1, last + 1))
}
