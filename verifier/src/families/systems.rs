//! Constrained Pell equations as people write them.

use super::conic::{System, candidates, is_even_quadratic};
use super::{Solutions, add, choices};
use crate::arith::polynomial::Polynomial;
use crate::arith::ring::Element;
use crate::arith::roots::square_roots;
use crate::context::{Context, bits};
use crate::failure::Checked;
use crate::format::{ConicProof, Pell, Squares, Tuple};
use rug::Integer;

/// slope·n + constant = k·r² as [slope, constant, k], where k is not 0.
pub type Linear = [Integer; 3];

/// A finite set that holds every n that meets the conditions.
///
/// Eliminating n between the first two of the arrangement gives a conic, and between the first
/// and the third a constraint on it. (Kedlaya, §5.)
pub fn common_values(cx: &mut Context, conditions: &[Linear], proof: &ConicProof) -> Checked<Vec<Integer>> {
    let chosen =
        proof.arrangement.map(|positions| positions.map(|i| conditions.get(i).filter(|[slope, ..]| *slope != 0)));
    let Some([Some([a, b, k]), Some(second), Some(third)]) = chosen else {
        fail!(Rejected, "arrangement: {:?} does not name three conditions", proof.arrangement)
    };
    // For the other root x and the first root y: a·k'·x² = a'·k·y² + a·b' − a'·b.
    let eliminate =
        |[slope, constant, other]: &Linear| [a.clone() * other, slope.clone() * k, a.clone() * constant - slope * b];
    let ([xx, yy, constant], [zz, c, e]) = (eliminate(second), eliminate(third));
    let system = System { conic: [xx, -yy, constant], k: zz, p: Polynomial::new([((0, 2), c), ((0, 0), e)]) };
    Ok(candidates(cx, &system, proof)?.into_iter().map(|point| (point.y.square() * k - b) / a).collect())
}

/// The roots r of each condition at n.
fn roots(cx: &mut Context, conditions: &[Linear], n: &Integer) -> Checked<Vec<Vec<Integer>>> {
    cx.spend_products(8 * conditions.len() as u64, bits(n))?;
    Ok(conditions.iter().map(|[slope, constant, k]| square_roots(slope.clone() * n + constant, k)).collect())
}

pub fn solve_squares(cx: &mut Context, problem: &Squares, proof: &ConicProof) -> Checked<Solutions> {
    let conditions: Vec<Linear> =
        problem.conditions.iter().map(|c| [&c.slope, &c.constant, &c.k].map(|n| n.0.clone())).collect();
    let mut solutions = Solutions::new();
    for n in common_values(cx, &conditions, proof)? {
        let roots = roots(cx, &conditions, &n)?;
        for choice in choices(&roots) {
            add(cx, &mut solutions, [&n].into_iter().chain(choice))?;
        }
    }
    Ok(solutions)
}

pub fn solve_tuple(cx: &mut Context, problem: &Tuple, proof: &ConicProof) -> Checked<Solutions> {
    let conditions: Vec<Linear> =
        problem.elements.iter().map(|e| [e.0.clone(), problem.t.0.clone(), 1.into()]).collect();
    let mut solutions = Solutions::new();
    for d in common_values(cx, &conditions, proof)? {
        if roots(cx, &conditions, &d)?.iter().all(|roots| !roots.is_empty()) {
            add(cx, &mut solutions, [&d])?;
        }
    }
    Ok(solutions)
}

/// An even quadratic constraint makes three conditions on y², which the proof may rearrange.
pub fn solve_pell(cx: &mut Context, problem: &Pell, proof: &ConicProof) -> Checked<Solutions> {
    let p = Polynomial::new(problem.polynomial.iter().map(|(c, i, j)| ((*i, *j), c.0.clone())));
    let system = System { conic: problem.conic.clone().map(|n| n.0), k: problem.k.0.clone(), p };
    let System { conic: [a, b, c], k, p } = &system;
    let squares = if proof.arrangement.is_some() {
        require!(is_even_quadratic(p), "arrangement: the constraint is not even and quadratic");
        let [xx, yy, constant] = [(2, 0), (0, 2), (0, 0)].map(|degrees| p.coefficient(degrees));
        let constraint = [yy * a - &xx * b, constant * a + xx * c, a.clone() * k];
        common_values(cx, &[[1, 0, 1].map(Integer::from), [-b.clone(), c.clone(), a.clone()], constraint], proof)?
    } else {
        candidates(cx, &system, proof)?.into_iter().map(|point| point.y.square()).collect()
    };
    let mut solutions = Solutions::new();
    for square in squares {
        for y in square_roots(square.clone(), Integer::ONE) {
            for x in square_roots(c - square.clone() * b, a) {
                let value = p.at(cx, &Element::new(&x, &y))?;
                square_roots(value, k).iter().try_for_each(|z| add(cx, &mut solutions, [&x, &y, z]))?;
            }
        }
    }
    Ok(solutions)
}
