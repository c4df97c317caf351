//! The input language: from text and options to a problem. `docs/input.md` describes it.

mod expand;
mod normalize;
mod options;
mod parse;
mod polynomial;
mod recognize;

pub use normalize::GREEK;
pub use options::{ProblemArguments, Request, split_options};

/// Reads a problem with its options, as `verify` prints it or a batch list holds it.
pub fn read(line: &str) -> Result<Request, String> {
    ProblemArguments::from_line(line)?.request()
}

/// An error at a place in the normalized text.
struct Pointed {
    offset: usize,
    reason: String,
}

impl Pointed {
    fn new(offset: usize, reason: impl Into<String>) -> Pointed {
        Pointed { offset, reason: reason.into() }
    }

    /// The reason, above the text with a mark at the place.
    fn show(&self, text: &str) -> String {
        let column = text.char_indices().take_while(|&(offset, _)| offset < self.offset).count();
        let skipped = column.saturating_sub(70);
        let excerpt: String = text.chars().skip(skipped).take(110).collect();
        format!("{}\n  {excerpt}\n  {:>2$}", self.reason, "^", column - skipped + 1)
    }
}
