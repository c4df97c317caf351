//! Checks that a list of solutions of a Diophantine equation is complete.
//!
//! [`format`] is the certificate, [`check`] judges one and [`report`] prints the result. The
//! mathematics is private, so that no solver can share a mistake with it. Imports point one way:
//! `arith`, then `rules`, then `families` and `elliptic`.

#[macro_use]
mod failure;

mod arith;
mod check;
mod context;
mod elliptic;
mod families;
pub mod format;
pub mod report;
mod rules;

pub use check::check;
pub use failure::Status;
