//! The proof rules. Each has its lemma above it, and the same name in `docs/format.md`.

pub mod chain;
pub mod growth;
pub mod lift;
pub mod orbits;
pub mod sequence;
pub mod theorems;
pub mod turn;
