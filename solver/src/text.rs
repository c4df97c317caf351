//! Numbers, lists and tables in messages and outlines.

use pellucid_verifier::format::sum;
use rug::Integer;

/// A number in full, or by its ends if it is long.
pub fn short(n: &Integer) -> String {
    let digits = n.to_string();
    match digits.trim_start_matches('-').len() {
        count @ 41.. => format!("{}...{} ({count} digits)", &digits[..8], &digits[digits.len() - 8..]),
        _ => digits,
    }
}

/// A bound in full, or as 4.7e26, rounded up.
pub fn magnitude(n: &Integer) -> String {
    let count = n.to_string().len() as u32;
    if count < 8 {
        return n.to_string();
    }
    let lead = rug::ops::DivRounding::div_ceil(n.clone(), Integer::from(Integer::u_pow_u(10, count - 2))).to_f64();
    format!("{:.1}e{}", lead / 10.0, count - 1)
}

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Rows with their columns aligned on the right.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}")).collect::<String>()
    };
    rows.iter().map(|row| line(row).trim_end().to_string() + "\n").collect()
}

/// The text, moved two places to the right.
pub fn indented(text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("  {line}\n") }).collect()
}

/// x² − d·y² = n, in the capitals that the outlines use for derived unknowns.
pub fn conic(d: &Integer, n: &Integer) -> String {
    format!("{} = {n}", sum([(Integer::ONE, "X^2".into()), (&d.as_neg(), "Y^2".into())]))
}

/// (X + Y·√d)/2.
pub fn algebraic_integer([x, y]: &[Integer; 2], d: &Integer) -> String {
    format!("({} {} {} sqrt({d}))/2", short(x), if *y < 0 { '-' } else { '+' }, short(&y.as_abs()))
}
