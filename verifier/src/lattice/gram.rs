//! Positive definite quadratic forms, as sums of squares.

use crate::arith::real::Real;
use crate::context::Context;
use crate::failure::Checked;

/// Q(n) = Σ_i d_i·(n_i + Σ_{j>i} m_ji·n_j)², with each d_i positive.
///
/// If Q(n) = |Σ n_i·v_i|², then the d_i are the squares of the Gram–Schmidt vectors of the v_i.
pub struct Gram {
    matrix: Vec<Vec<Real>>,
    /// d_i.
    pub diagonal: Vec<Real>,
    /// m_ji, for i < j.
    pub shear: Vec<Vec<Real>>,
}

pub fn sum(terms: impl IntoIterator<Item = Real>) -> Real {
    terms.into_iter().fold(Real::of(0), |sum, term| sum + term)
}

impl Gram {
    /// The form of a symmetric matrix q, from its rows up to the diagonal. `None` if it is not proved
    /// positive definite.
    ///
    /// Comparing coefficients gives q_ji = m_ji·d_i + Σ_{k<i} m_jk·m_ik·d_k, with m_jj = 1. That is solved
    /// row by row. So the intervals hold the d and m of every matrix within the given intervals.
    pub fn new(cx: &mut Context, matrix: Vec<Vec<Real>>) -> Checked<Option<Gram>> {
        let precision = matrix.iter().flatten().map(Real::precision).fold(0, u32::max);
        cx.spend_products(30 * (matrix.len() as u64).pow(3), precision.into())?;

        let mut form = Gram { matrix: vec![], diagonal: vec![], shear: vec![] };
        for (j, q) in matrix.iter().enumerate() {
            let mut m: Vec<Real> = Vec::new();
            for (i, entry) in q[..j].iter().enumerate() {
                m.push((entry - form.product(&m, &form.shear[i])) / &form.diagonal[i]);
            }
            let d = &q[j] - form.product(&m, &m);
            if !Real::of(0).below(&d) {
                return Ok(None);
            }
            form.diagonal.push(d);
            form.shear.push(m);
        }
        Ok(Some(Gram { matrix, ..form }))
    }

    /// The form |Σ n_i·v_i|². `None` if the vectors are not proved independent. The caller pays for
    /// their scalar products.
    pub fn of_vectors(cx: &mut Context, v: &[Vec<Real>]) -> Checked<Option<Gram>> {
        let dot = |i: usize, j: usize| sum(v[i].iter().zip(&v[j]).map(|(a, b)| a * b));
        Gram::new(cx, (0..v.len()).map(|j| (0..=j).map(|i| dot(i, j)).collect()).collect())
    }

    /// Σ a_k·b_k·d_k, as far as both rows go.
    fn product(&self, a: &[Real], b: &[Real]) -> Real {
        sum(a.iter().zip(b).zip(&self.diagonal).map(|((a, b), d)| a * b * d))
    }

    /// Whether Q(n) is proved to exceed `scale`·Σ n_i² for every n ≠ 0.
    pub fn exceeds(&self, cx: &mut Context, scale: &Real) -> Checked<bool> {
        let mut difference = self.matrix.clone();
        difference.iter_mut().enumerate().for_each(|(i, row)| row[i] = &row[i] - scale);
        Ok(Gram::new(cx, difference)?.is_some())
    }

    /// The matrix times a vector.
    pub fn image(&self, n: &[Real]) -> Vec<Real> {
        let row = |i: usize| sum(n.iter().enumerate().map(|(j, n)| n * &self.matrix[i.max(j)][i.min(j)]));
        (0..self.matrix.len()).map(row).collect()
    }

    pub fn determinant(&self) -> Real {
        self.diagonal.iter().fold(Real::of(1), |product, d| product * d)
    }
}
