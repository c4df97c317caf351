//! What one check carries along: its work budget, its proved primes and the theorems it used.

use crate::failure::Checked;
use rug::Integer;
use std::collections::BTreeSet;

/// Units of work in one check. A unit is about a nanosecond. A fuzzer gets less, so that it finds
/// unpaid work as a time-out.
const WORK: u64 = if cfg!(fuzzing) { 100_000_000 } else { 40_000_000_000 };
/// Bits in any one integer.
const BITS: u64 = 1 << 26;

#[derive(Default)]
pub struct Context {
    spent: u64,
    /// The certificate's table of primes, as far as it has been proved.
    pub primes: BTreeSet<Integer>,
    pub theorems: BTreeSet<&'static str>,
    pub assumptions: Vec<String>,
}

impl Context {
    /// Pays in advance for `count` operations of `units` each.
    pub fn spend(&mut self, count: u64, units: u64) -> Checked<()> {
        self.spent = self.spent.saturating_add(count.saturating_mul(units));
        limit!(self.spent <= WORK, "the proof needs more work than one check may do");
        Ok(())
    }

    /// Pays in advance for `count` multiplications of integers of `bits` bits.
    pub fn spend_products(&mut self, count: u64, bits: u64) -> Checked<()> {
        limit!(bits <= BITS, "the proof needs an integer of more than {BITS} bits");
        let words = bits / 64 + 1;
        self.spend(count, 50 + 2 * words * words.isqrt().min(200))
    }
}

/// The length of |n| in binary.
pub fn bits(n: &Integer) -> u64 {
    n.significant_bits().into()
}

/// |n| as a count of operations, saturated so that the budget refuses it.
pub fn count(n: &Integer) -> u64 {
    n.as_abs().to_u64().unwrap_or(u64::MAX)
}
