//! Exact and interval arithmetic. Nothing here knows about an equation.

pub mod primes;
pub mod real;
pub mod ring;
pub mod roots;

#[cfg(test)]
mod real_tests;
