//! The result of a check, for programs and for people.

mod families;
mod table;
mod tally;
mod verdict;

use crate::context::bits;
use crate::format::tokens::is_hidden;
use crate::format::{Problem, Row};
use crate::{Question, Status};
pub use families::{Described, Paragraph};
use rug::Integer;
use rug::ops::Pow;
pub use table::Table;
pub use tally::Tally;
pub use verdict::Verdict;

/// A [`Verdict`] on a problem of format 1.
#[derive(Clone, Debug)]
pub struct Report {
    /// `None` if no valid problem could be read.
    pub problem: Option<Problem>,
    pub status: Status,
    /// In ascending order. The list is complete only if the status is proved or conditional.
    pub solutions: Vec<Row>,
    /// The published theorems that the proof relies on.
    pub theorems: Vec<String>,
    pub assumptions: Vec<String>,
    /// Why the status is neither proved nor conditional.
    pub message: Option<String>,
}

/// Text from outside, made harmless for a terminal: one line, with no control characters.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if is_hidden(c) { c.escape_unicode().to_string() } else { c.to_string() }).collect()
}

/// "3 in all: 2 proved, 1 rejected".
pub fn summary(statuses: &[Status]) -> String {
    let mut tally = Tally::default();
    statuses.iter().for_each(|status| tally.add(*status, status.name()));
    tally.to_string()
}

/// Reads the N of `--up-to N`: digits, or a power such as 10^6.
pub fn bound(text: &str) -> Result<Integer, &'static str> {
    let number = |digits: &str| digits.parse::<Integer>().ok().filter(|_| digits.bytes().all(|c| c.is_ascii_digit()));
    let power = |(base, exponent): (&str, &str)| {
        let (base, exponent) = (number(base)?, number(exponent)?.to_u32()?);
        (bits(&base) * u64::from(exponent) <= 1 << 20).then(|| base.pow(exponent))
    };
    let bound = text.split_once('^').map_or_else(|| number(text), power);
    bound.ok_or("expected a whole number, such as 5000 or 10^6, of at most 250000 digits")
}

impl From<Report> for Verdict {
    fn from(Report { problem, status, solutions, theorems, assumptions, message }: Report) -> Verdict {
        Verdict {
            question: problem.map(Question::Family),
            status,
            solutions,
            families: vec![],
            isolated: vec![],
            up_to: None,
            theorems,
            assumptions,
            message,
        }
    }
}

impl Report {
    /// The same result, which keeps its problem only if that is of format 1.
    pub(crate) fn of(Verdict { question, status, solutions, theorems, assumptions, message, .. }: Verdict) -> Report {
        let problem = if let Some(Question::Family(problem)) = question { Some(problem) } else { None };
        Report { problem, status, solutions, theorems, assumptions, message }
    }

    pub fn failed(problem: Option<Problem>, status: Status, message: &str) -> Report {
        Report::of(Verdict::failed(problem.map(Question::Family), status, message))
    }

    /// See [`Verdict::json`].
    pub fn json(&self, extra: &[(&str, &str)]) -> String {
        Verdict::from(self.clone()).json(extra)
    }

    /// See [`Verdict::grounds`].
    pub fn verdict(&self) -> String {
        Verdict::from(self.clone()).grounds()
    }

    /// See [`Verdict::count`].
    pub fn count(&self) -> String {
        Verdict::from(self.clone()).count()
    }

    /// See [`Verdict::text`].
    pub fn text(&self) -> String {
        Verdict::from(self.clone()).text()
    }
}
