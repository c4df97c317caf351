//! Sets an explanation for the terminal, in LaTeX and in Markdown.

mod formula;
pub mod latex;
mod markdown;
mod table;
mod terminal;
#[cfg(test)]
mod tests;

/// The pieces of a sentence, each with whether it is a formula.
fn pieces(sentence: &str) -> impl Iterator<Item = (&str, bool)> {
    sentence.split('$').zip([false, true].into_iter().cycle())
}

/// Whether a column holds only single formulas, which are then aligned on the right as numbers are.
fn is_numeric(rows: &[Vec<String>], column: usize) -> bool {
    let single = |cell: &str| cell.starts_with('$') && cell.ends_with('$') && cell.matches('$').count() == 2;
    rows[1..].iter().map(|row| &row[column]).all(|cell| cell.is_empty() || single(cell) && !cell.contains(", "))
}
