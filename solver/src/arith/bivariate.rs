//! Integer polynomials in x and y.

use super::quadratic::Pair;
use rug::Integer;
use rug::ops::Pow;

/// The terms c·x^i·y^j as (c, i, j). No two have the same degrees, and no c is 0.
#[derive(Clone, Debug)]
pub struct Bivariate(pub Vec<(Integer, u32, u32)>);

impl Bivariate {
    pub fn new(terms: impl IntoIterator<Item = (Integer, u32, u32)>) -> Bivariate {
        let mut merged: Vec<(Integer, u32, u32)> = Vec::new();
        for (c, i, j) in terms {
            match merged.iter_mut().find(|term| (term.1, term.2) == (i, j)) {
                Some(term) => term.0 += c,
                None => merged.push((c, i, j)),
            }
        }
        merged.retain(|(c, ..)| *c != 0);
        Bivariate(merged)
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|(_, i, j)| i + j).max().unwrap_or(0)
    }

    /// Whether it is even in x, and whether in y.
    pub fn evenness(&self) -> [bool; 2] {
        [self.0.iter().all(|(_, i, _)| i % 2 == 0), self.0.iter().all(|(_, _, j)| j % 2 == 0)]
    }

    /// The coefficients at the given degrees, if there is no other term.
    pub fn exactly<const N: usize>(&self, degrees: [(u32, u32); N]) -> Option<[Integer; N]> {
        let coefficient =
            |wanted| self.0.iter().find(|(_, i, j)| (*i, *j) == wanted).map(|(c, ..)| c.clone()).unwrap_or_default();
        self.0.iter().all(|(_, i, j)| degrees.contains(&(*i, *j))).then(|| degrees.map(coefficient))
    }

    pub fn at(&self, [x, y]: &Pair) -> Integer {
        self.0.iter().map(|(c, i, j)| x.clone().pow(i) * y.clone().pow(j) * c).sum()
    }
}
