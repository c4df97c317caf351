//! Integer polynomials in x and y.

use super::ring::Element;
use crate::context::{Context, bits};
use crate::failure::Checked;
use rug::Integer;
use rug::ops::Pow;
use std::collections::BTreeMap;

/// The nonzero coefficient of each x^i·y^j, by (i, j).
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial(pub BTreeMap<(u32, u32), Integer>);

impl Polynomial {
    /// The sum of the terms.
    pub fn new(terms: impl IntoIterator<Item = ((u32, u32), Integer)>) -> Polynomial {
        let mut sum = BTreeMap::<_, Integer>::new();
        for (degrees, coefficient) in terms {
            *sum.entry(degrees).or_default() += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        Polynomial(sum)
    }

    pub fn coefficient(&self, degrees: (u32, u32)) -> Integer {
        self.0.get(&degrees).cloned().unwrap_or_default()
    }

    /// Whether the degrees of every term pass the test.
    pub fn only(&self, test: impl Fn(u32, u32) -> bool) -> bool {
        self.0.keys().all(|&(i, j)| test(i, j))
    }

    pub fn degree(&self) -> u32 {
        self.0.keys().map(|(i, j)| i + j).max().unwrap_or(0)
    }

    pub fn at(&self, cx: &mut Context, point: &Element) -> Checked<Integer> {
        let size = self.0.values().map(bits).max().unwrap_or(0) + u64::from(self.degree()) * point.bits();
        cx.spend_products(4 * self.0.len() as u64 + 4, size)?;
        Ok(self.0.iter().map(|((i, j), c)| point.x.clone().pow(i) * point.y.clone().pow(j) * c).sum())
    }
}
