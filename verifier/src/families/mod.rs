//! One module per family. Each lists the cases itself, narrows them to finitely many candidates
//! with the rules, and keeps the candidates that satisfy the user's own equation.

mod cases;
mod conic;
pub mod descent;
pub mod form;
pub mod mixed;
pub mod quadratic;
pub mod quartic;
pub mod recurrence;
pub mod systems;
mod values;

use crate::format::{Rat, Row};
use rug::Integer;

pub type Solutions = std::collections::BTreeSet<Row>;

fn row<'a>(values: impl IntoIterator<Item = &'a Integer>) -> Row {
    values.into_iter().map(|value| Rat(value.into())).collect()
}
