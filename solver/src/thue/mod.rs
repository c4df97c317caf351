//! Hints and solutions for the rule `thue`.

mod approach;
mod complex;
mod pari;
mod relations;
mod sheets;

use crate::job::{Attempt, Job};
use approach::Frame;
use complex::Complex;
use pellucid_verifier::format::{Int, Rat};
use pellucid_verifier::system::{Algebraic, Sheet, Thue};
use rug::{Float, Integer, Rational};
use std::collections::BTreeSet;

/// Sheets of one equation, values of v that are gone through, and bits of precision.
const SHEETS: usize = 400;
const SMALL: f64 = 1e6;
const PRECISION: u32 = 1 << 18;

pub type Point = [Integer; 2];

pub fn value(form: &[Integer], [x, y]: &Point) -> Integer {
    let mut power = Integer::from(1);
    form[1..].iter().fold(form[0].clone(), |sum, c| {
        power *= y;
        sum * x + c * &power
    })
}

fn length(numbers: &[Integer]) -> u32 {
    numbers.iter().map(Integer::significant_bits).max().unwrap_or(0)
}

/// The roots of F(θ, 1): the real ones, those above the real axis, and their conjugates.
#[derive(Clone)]
pub struct Roots {
    all: Vec<Complex>,
    real: usize,
}

impl Roots {
    /// By the method of Durand and Kerner, for an irreducible form.
    pub fn new(form: &[Integer]) -> Option<Roots> {
        let (n, precision) = (form.len() - 1, 128 + 4 * length(form));
        let tiny = Float::with_val(53, Float::i_exp(1, -(precision as i32) / 2));
        let radius = (1..=n)
            .map(|i| (Float::with_val(53, &form[i]) / &form[0]).abs().root(i as u32))
            .fold(Float::with_val(53, 1), |a, b| a.max(&b));
        let start = |i: usize| {
            let (sin, cos) = (0.4 + std::f64::consts::TAU * i as f64 / n as f64).sin_cos();
            Complex([cos, sin].map(|part| Float::with_val(precision, part) * &radius))
        };
        let mut all: Vec<Complex> = (0..n).map(start).collect();
        (0..200 + 4 * precision).find(|_| {
            let mut is_still = true;
            for i in 0..n {
                let others = (0..n).filter(|&j| j != i).map(|j| &all[i] - &all[j]);
                let step = &all[i].put_into(form)
                    / &others.fold(Complex::integer(&form[0], precision), |product, d| &product * &d);
                is_still &= step.abs() < tiny;
                all[i] = &all[i] - &step;
            }
            is_still
        })?;
        all.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        let (mut real, upper): (Vec<_>, Vec<_>) =
            all.into_iter().filter(|z| z.0[1] > -tiny.clone()).partition(|z| z.0[1] < tiny);
        real.iter_mut().for_each(|z| z.0[1] = Float::new(precision));
        let (count, lower) = (real.len(), upper.iter().map(Complex::conjugate).collect());
        Some(Roots { all: [real, upper, lower].concat(), real: count }).filter(|roots| roots.all.len() == n)
    }

    pub fn has_real(&self) -> bool {
        self.real > 0
    }

    fn places(&self) -> usize {
        (self.all.len() + self.real) / 2
    }

    fn refined(&self, form: &[Integer], precision: u32) -> Roots {
        let n = form.len() - 1;
        let slope: Vec<Integer> = (0..n).map(|i| form[i].clone() * (n - i)).collect();
        let mut precisions: Vec<u32> =
            std::iter::successors(Some(precision), |&p| (p > 200).then_some(p / 2 + 40)).collect();
        precisions.insert(0, precision);
        let refine = |z: &Complex| {
            precisions.iter().rev().fold(z.clone(), |z, &p| {
                let z = z.with_precision(p.max(z.0[0].prec()));
                &z - &(&z.put_into(form) / &z.put_into(&slope))
            })
        };
        Roots { all: self.all.iter().map(refine).collect(), real: self.real }
    }

    fn conjugates(&self, first: &Integer, element: &Algebraic) -> Vec<Complex> {
        let at = |theta: &Complex| {
            let integer = |n| Complex::integer(n, theta.0[0].prec());
            let plain = |above: &[Int], below| {
                &(theta * &integer(first)).put_into(&Vec::from_iter(above.iter().rev().map(|c| c.0.clone())))
                    / &integer(below)
            };
            let start = plain(&element.numerators, &element.denominator.0);
            element.links.iter().fold(start, |z, [(above, below), ..]| &(&z * &z) * &plain(above, &below.0))
        };
        self.all.iter().map(at).collect()
    }
}

/// The bits that the characteristic polynomial of an element's numerator needs.
fn bits_for(element: &Algebraic, form: &[Integer]) -> u32 {
    let n = form.len() as u32 - 1;
    let size = |above: &[Int], below: &Int| {
        above.iter().chain([below]).map(|c| c.significant_bits()).max().unwrap_or(0) + n * (length(form) + 2)
    };
    let links = element.links.iter().flatten().map(|(above, below)| size(above, below)).max();
    let first = size(&element.numerators, &element.denominator);
    // The norm of a link multiplies the square of one generator by a factor, over the denominators of all.
    n * links.map_or(first, |most| 5 * most.max(first)) + 4 * element.links.len() as u32
}

/// The hints for an irreducible form with a real root, but for the values.
pub fn solve(job: &Job, form: &[Integer], m: &Integer, rough: &Roots) -> Attempt<Thue> {
    let _stage = job.progress.count("solving a Thue equation", 0);
    let lattices = sheets::lattices(job, form, m)?;
    if lattices.len() > SHEETS {
        return Err(stop!(Undecided, "limit: a Thue equation has more than {SHEETS} roots modulo its right side"));
    }
    let mut hints = Thue::default();
    let for_lattices = rough.refined(form, 200 + 4 * (length(form) + m.significant_bits()));
    let bases: Vec<[Point; 2]> = lattices.iter().map(|lattice| sheets::reduced(&for_lattices, lattice)).collect();
    let (units, generators) = match relations::find(job.progress, form, m, &for_lattices, &bases) {
        Some(elements) => elements,
        None => pari::ask(job, form, &bases, rough.places() - 1)?,
    };
    let mut sheets = Vec::new();
    for (basis, (h, gamma)) in bases.iter().zip(generators) {
        let mut sheet = Sheet::default();
        (sheet.basis, sheet.h, sheet.gamma) = (basis.clone().map(|point| point.map(Int)), h, gamma);
        sheets.push(sheet);
    }
    let n = form.len() as u32 - 1;
    let for_sheet = |(sheet, [first, second]): (&Sheet, &[Point; 2])| {
        let size = length(&[value(form, first) / m, value(form, second) / m]) + n + 2;
        bits_for(&sheet.gamma, form) + n * sheet.h * size + 4 * (length(first) + length(second))
    };
    let loss = units
        .iter()
        .map(|unit| bits_for(unit, form))
        .chain(sheets.iter().zip(&bases).map(for_sheet))
        .max()
        .unwrap_or(0)
        + 64;

    // The logarithms need more digits where a form has relations, which shows only then.
    let (mut digits, mut solutions) = (300 * n, BTreeSet::new());
    loop {
        hints.precision = digits + loss;
        if hints.precision > PRECISION {
            return Err(stop!(Undecided, "limit: the units of a Thue equation are too large"));
        }
        let roots = rough.refined(form, hints.precision);
        let conjugates: Vec<Vec<Complex>> = units.iter().map(|unit| roots.conjugates(&form[0], unit)).collect();
        let mut needed = 0;
        for (sheet, basis) in job.progress.each("sheets of the Thue equation", sheets.iter_mut().zip(&bases)) {
            let frame = Frame::new(&roots, &conjugates, form, m, basis, sheet);
            if frame.small() > SMALL {
                return Err(stop!(Undecided, "limit: the roots of a Thue equation are too close together"));
            }
            let approaches = job.progress.each("real roots", 0..roots.real).map(|i| frame.approach(i, digits));
            (sheet.small, sheet.approaches) = (frame.small() as u32, approaches.collect());
            needed = sheet.approaches.iter().fold(needed, |most, own| most.max(own.digits));
            if needed <= digits {
                let points = frame
                    .candidates(sheet)
                    .into_iter()
                    .map(|[u, v]| [0, 1].map(|i| u.clone() * &basis[0][i] + &v * &basis[1][i]));
                solutions.extend(
                    points
                        .flat_map(|point| [point.clone().map(|n| -n), point])
                        .filter(|point| value(form, point) == *m),
                );
            }
        }
        if needed <= digits {
            hints.precision = needed + loss;
            break;
        }
        digits = needed + needed / 8;
    }
    let scale = 60 + 3 * length(form);
    let short = |x: &Float| Rat(Rational::from((x.clone() << scale).to_integer().unwrap_or_default()) >> scale);
    let near = &for_lattices.all[..rough.places()];
    hints.real_roots = near[..rough.real].iter().map(|z| short(&z.0[0])).collect();
    hints.complex_roots = near[rough.real..].iter().map(|z| z.0.each_ref().map(short)).collect();
    (hints.form, hints.m) = (form.iter().cloned().map(Int).collect(), Int(m.clone()));
    (hints.units, hints.sheets) = (units, sheets);
    hints.solutions = solutions.into_iter().map(|point| point.map(Int)).collect();
    Ok(hints)
}
