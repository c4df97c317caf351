//! The rule `exclude`: classes of exponents at which a value cannot be a square.

use super::class::Class;
use crate::arith::polynomial::Polynomial;
use crate::arith::ring::Element;
use crate::arith::word::{Pair, Residues, jacobi, residue};
use crate::context::{Context, bits};
use crate::failure::{Checked, Within};
use crate::format::Step;
use rug::{Complete, Integer};

/// Classes that survive one step.
const CLASSES: usize = 1_000_000;
/// The factor of one step, times its number of moduli.
const TABLE: u64 = 1 << 22;
/// Numbers by which the value may be twisted.
const TWISTS: usize = 15;

/// Asks where δ·P(start·∏ generator_i^(n_i)) is a square, for δ a product of some of the twists.
/// Everything lies in Z[√d].
pub struct Question<'a> {
    pub d: &'a Integer,
    pub starts: &'a [Element],
    pub generators: &'a [Element],
    pub value: &'a Polynomial,
    pub twists: &'a [Integer],
}

/// A start, by its position, and a class for each exponent.
pub type Survivor = (usize, Vec<Class>);

/// Linear equations over F_2 for the choice of twists, in echelon form: entry i is 0 or has its
/// highest bit at i. Bit 0 is the right side, and bit i + 1 the i-th twist.
#[derive(Clone, Copy, Default)]
struct Equations([u16; TWISTS + 1]);

impl Equations {
    /// Adds an equation, and says whether the system still has a solution.
    fn add(&mut self, mut equation: u16) -> bool {
        while equation > 1 {
            let row = &mut self.0[equation.ilog2() as usize];
            if *row == 0 {
                *row = equation;
            }
            equation ^= *row;
        }
        equation == 0
    }
}

struct Open {
    start: usize,
    residues: Vec<Integer>,
    equations: Equations,
}

/// The question modulo one number.
struct Reduced {
    ring: Residues,
    /// For each generator, a period, and its powers with the exponents 1, 2, 4, ….
    axes: Vec<(u64, Vec<Pair>)>,
    /// What each lift of a class in this step multiplies by.
    lifts: Vec<Pair>,
    terms: Vec<(u64, u32, u32)>,
    /// The twists that are non-residues, as the left side of an equation.
    twists: u16,
}

fn power(ring: &Residues, squares: &[Pair], exponent: u64, times: Pair) -> Pair {
    squares
        .iter()
        .zip(0..)
        .filter(|(_, bit)| exponent >> bit & 1 == 1)
        .fold(times, |product, (square, _)| ring.times(product, *square))
}

impl Reduced {
    /// Checks that the Jacobi symbol of the value depends only on the classes modulo `moduli`.
    /// That is so if a divisor T of each has generator^T ≡ 1. For a multiple of y, any rational
    /// with symbol 1 will do in place of 1. T is the gcd with 2(m − (d/m)), as that suits a prime.
    fn new(question: &Question, m: u64, moduli: &[Integer]) -> Checked<Reduced> {
        require!(
            m % 2 == 1 && (3..1 << 62).contains(&m),
            "exclude: the modulus {m} is not odd, above 1 and below 2^62"
        );
        let ring = Residues::new(m, question.d);
        let order = 2 * m.wrapping_add_signed((-jacobi(ring.d, m)).into());
        let mut axes = Vec::new();
        for (generator, modulus) in question.generators.iter().zip(moduli) {
            let period = Integer::from(order).gcd(modulus).to_u64_wrapping();
            let squares = std::iter::successors(Some(ring.pair(generator)), |&u| Some(ring.times(u, u)));
            let squares: Vec<Pair> = squares.take(period.ilog2() as usize + 1).collect();
            let [x, y] = power(&ring, &squares, period, [ring.one, 0]);
            let harmless = x == ring.one || (question.value.only(|i, j| (i, j) == (0, 1)) && jacobi(x, m) == 1);
            require!(y == 0 && harmless, "exclude: {period} is no period modulo {m}");
            axes.push((period, squares));
        }
        let mut twists = 0;
        for (twist, bit) in question.twists.iter().zip(1..) {
            let symbol = jacobi(ring.of(twist), m);
            require!(symbol != 0, "exclude: the modulus {m} shares a factor with {twist}");
            twists |= u16::from(symbol < 0) << bit;
        }
        let terms = question.value.0.iter().map(|(&(i, j), c)| (ring.of(c), i, j)).collect();
        Ok(Reduced { ring, axes, lifts: vec![], terms, twists })
    }

    fn advance(&self, from: Pair, axis: usize, exponent: &Integer) -> Pair {
        let (period, squares) = &self.axes[axis];
        power(&self.ring, squares, residue(exponent, *period), from)
    }

    /// A square has the symbol 0 or 1. So a nonzero symbol of the value equals that of δ.
    fn admits(&self, [x, y]: Pair, equations: &mut Equations) -> bool {
        let ring = &self.ring;
        let raise = |product, base, degree| (0..degree).fold(product, |product, _| ring.mul(product, base));
        let value = self.terms.iter().fold(0, |sum, &(c, i, j)| {
            let sum = sum + raise(raise(c, x, i), y, j);
            if sum >= ring.m { sum - ring.m } else { sum }
        });
        let symbol = jacobi(value, ring.m);
        symbol == 0 || equations.add(self.twists | u16::from(symbol < 0))
    }
}

/// The classes that the steps leave. Every exponent with a square lies in one of them.
pub fn exclude(cx: &mut Context, question: &Question, steps: &[Step]) -> Checked<Vec<Survivor>> {
    limit!(question.twists.len() <= TWISTS, "a value may be twisted by at most {TWISTS} numbers");
    let mut moduli = vec![Integer::from(1); question.generators.len()];
    let whole = |start| Open { start, residues: vec![Integer::new(); moduli.len()], equations: Equations::default() };
    let mut open: Vec<Open> = (0..question.starts.len()).map(whole).collect();
    for (number, step) in steps.iter().enumerate() {
        open = refine(cx, question, step, &mut moduli, &open).within(|| format!("step {}", number + 1))?;
    }
    let classes = |residues: Vec<Integer>| {
        residues.into_iter().zip(moduli.clone()).map(|(residue, modulus)| Class { residue, modulus })
    };
    Ok(open.into_iter().map(|class| (class.start, classes(class.residues).collect())).collect())
}

/// Splits each class into `times` classes along one axis, and keeps those that every modulus admits.
fn refine(
    cx: &mut Context,
    question: &Question,
    step: &Step,
    moduli: &mut [Integer],
    open: &[Open],
) -> Checked<Vec<Open>> {
    require!(step.axis < moduli.len(), "exclude: there is no axis {}", step.axis);
    require!(step.times > 0, "exclude: the factor is 0");
    let (times, count) = (u64::from(step.times), step.moduli.len() as u64);
    limit!((times + 200) * (count + 1) <= TABLE, "a step has too large a factor or too many moduli");
    let stride = moduli[step.axis].clone();
    moduli[step.axis] *= step.times;
    // Each integer of a class costs about as much as 500 more bits.
    let class_bits = moduli.iter().map(|modulus| 500 + bits(modulus)).sum::<u64>();
    let inputs = question.value.0.values().map(bits).chain(question.generators.iter().map(Element::bits));
    cx.spend(count + 1, 5000 + 20 * times + class_bits + inputs.map(|bits| 100 + bits / 32).sum::<u64>())?;
    let mut tests = Vec::new();
    for &m in &step.moduli {
        let mut test = Reduced::new(question, m, moduli)?;
        let jump = test.advance([test.ring.one, 0], step.axis, &stride);
        let lifts = std::iter::successors(Some([test.ring.one, 0]), |&u| Some(test.ring.times(u, jump)));
        test.lifts = lifts.take(step.times as usize).collect();
        tests.push(test);
    }
    let symbol_cost = 100 + 3 * question.value.0.len() as u64 * u64::from(question.value.degree());
    let mut survivors = Vec::new();
    for class in open {
        cx.spend(times, 10)?;
        let start = &question.starts[class.start];
        let mut alive: Vec<(usize, Equations)> = (0..step.times as usize).map(|lift| (lift, class.equations)).collect();
        for test in &tests {
            if alive.is_empty() {
                break;
            }
            cx.spend(
                1,
                alive.len() as u64 * symbol_cost + 300 * moduli.len() as u64 + (class_bits + start.bits()) / 32,
            )?;
            let point =
                (0..).zip(&class.residues).fold(test.ring.pair(start), |point, (axis, n)| test.advance(point, axis, n));
            alive.retain_mut(|(lift, equations)| test.admits(test.ring.times(point, test.lifts[*lift]), equations));
        }
        let room = CLASSES / (1 + class_bits as usize / 1500);
        limit!(survivors.len() + alive.len() <= room, "more than {room} classes survive a step");
        cx.spend(alive.len() as u64, 300 + class_bits / 2)?;
        for (lift, equations) in alive {
            let mut residues = class.residues.clone();
            residues[step.axis] += (&stride * lift).complete();
            survivors.push(Open { start: class.start, residues, equations });
        }
    }
    Ok(survivors)
}
