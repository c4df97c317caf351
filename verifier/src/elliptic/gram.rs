//! Positive definite quadratic forms, as sums of squares.

use crate::arith::real::Real;
use crate::context::Context;
use crate::failure::Checked;

/// Q(n) = Σ_i diagonal[i]·(n_i + Σ_{j>i} shear[j][i]·n_j)², with a positive diagonal.
pub struct Gram {
    matrix: Vec<Vec<Real>>,
    pub diagonal: Vec<Real>,
    pub shear: Vec<Vec<Real>>,
}

pub fn sum(terms: impl IntoIterator<Item = Real>) -> Real {
    terms.into_iter().fold(Real::of(0), |sum, term| sum + term)
}

impl Gram {
    /// Gram–Schmidt, from the rows of a symmetric matrix up to its diagonal. `None` if the matrix
    /// is not proved positive definite.
    pub fn new(cx: &mut Context, matrix: Vec<Vec<Real>>) -> Checked<Option<Gram>> {
        let precision = matrix.iter().flatten().map(Real::precision).fold(0, u32::max);
        cx.spend_products(30 * (matrix.len() as u64).pow(3), precision.into())?;
        let mut form = Gram { matrix: vec![], diagonal: vec![], shear: vec![] };
        for (i, row) in matrix.iter().enumerate() {
            let mut shear: Vec<Real> = Vec::new();
            for (j, entry) in row[..i].iter().enumerate() {
                shear.push((entry - form.product(&shear, &form.shear[j])) / &form.diagonal[j]);
            }
            let length = &row[i] - form.product(&shear, &shear);
            if !Real::of(0).below(&length) {
                return Ok(None);
            }
            form.diagonal.push(length);
            form.shear.push(shear);
        }
        Ok(Some(Gram { matrix, ..form }))
    }

    fn product(&self, a: &[Real], b: &[Real]) -> Real {
        sum(a.iter().zip(b).zip(&self.diagonal).map(|((a, b), length)| a * b * length))
    }

    /// Whether Q(n) is proved to exceed `scale`·Σ n_i² for every n ≠ 0.
    pub fn exceeds(&self, cx: &mut Context, scale: &Real) -> Checked<bool> {
        let mut difference = self.matrix.clone();
        difference.iter_mut().enumerate().for_each(|(i, row)| row[i] = &row[i] - scale);
        Ok(Gram::new(cx, difference)?.is_some())
    }

    pub fn determinant(&self) -> Real {
        self.diagonal.iter().fold(Real::of(1), |product, length| product * length)
    }
}
