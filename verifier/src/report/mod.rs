//! The result of a check, for programs and for people.

mod table;

use crate::Status;
use crate::format::{Problem, Row};
use serde_json::{Value, json};
pub use table::Table;

/// Characters of a message.
const MESSAGE_LENGTH: usize = 1500;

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
    let hidden = |c: char| {
        c.is_control() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().map(|c| if hidden(c) { c.escape_unicode().to_string() } else { c.to_string() }).collect()
}

/// "3 in all: 2 proved, 1 rejected".
pub fn summary(statuses: &[Status]) -> String {
    let mut sorted = statuses.to_vec();
    sorted.sort();
    let counts = sorted.chunk_by(Status::eq).map(|run| format!(" {} {}", run.len(), run[0].name()));
    format!("{} in all:{}", statuses.len(), counts.collect::<Vec<_>>().join(",")).trim_end_matches(':').into()
}

impl Report {
    pub fn failed(problem: Option<Problem>, status: Status, message: &str) -> Report {
        let mut short: String = message.chars().take(MESSAGE_LENGTH).collect();
        if short.len() < message.len() {
            short += "...";
        }
        let message = Some(printable(&short));
        Report { problem, status, solutions: vec![], theorems: vec![], assumptions: vec![], message }
    }

    /// One line of JSON, with the `extra` fields last.
    pub fn json(&self, extra: &[(&str, &str)]) -> String {
        let unknowns = self.problem.as_ref().map(Problem::unknowns).unwrap_or_default();
        let solution = |row: &Row| object(unknowns.iter().copied().zip(row.iter().map(|value| format!("\"{value}\""))));
        let solutions = self.solutions.iter().map(solution).collect::<Vec<_>>().join(", ");
        let mut fields = vec![
            ("statement", json!(self.problem.as_ref().map(Problem::statement)).to_string()),
            ("status", json!(self.status.name()).to_string()),
            ("solutions", format!("[{solutions}]")),
            ("theorems", json!(self.theorems).to_string()),
            ("assumptions", json!(self.assumptions).to_string()),
        ];
        let message = self.message.as_deref().map(|message| ("message", message));
        fields.extend(message.iter().chain(extra).map(|&(key, text)| (key, Value::from(text).to_string())));
        object(fields)
    }

    /// The status with its grounds, on one line.
    pub fn verdict(&self) -> String {
        let theorems = (!self.theorems.is_empty()).then(|| format!(", relying on {}", self.theorems.join(", ")));
        match (&self.message, self.status) {
            (Some(message), status) => format!("{}: {message}", status.name()),
            (None, Status::Proved) => {
                format!("proved: the list is complete{}", theorems.unwrap_or(", by an elementary proof".into()))
            }
            (None, _) => format!(
                "conditional: the list is complete if {}{}",
                self.assumptions.join(" and "),
                theorems.unwrap_or_default()
            ),
        }
    }

    /// "1 solution", "2 primitive solutions".
    pub fn count(&self) -> String {
        let kind = if matches!(self.problem, Some(Problem::QuarticNorm(_))) { "primitive " } else { "" };
        format!("{} {kind}solution{}", self.solutions.len(), if self.solutions.len() == 1 { "" } else { "s" })
    }

    /// The statement, the solutions and, unless there is a message, the verdict.
    pub fn text(&self) -> String {
        let Some(problem) = &self.problem else { return String::new() };
        let mut text = format!("{}\nwhere {}\n", problem.statement(), problem.meaning().replace("; ", ";\n      "));
        let table = Table::new(problem, &self.solutions);
        match &self.message {
            None if self.solutions.is_empty() => text += &format!("\nhas no solutions.\n\n{}\n", self.verdict()),
            None => text += &format!("\nhas exactly {}:\n{table}\n{}\n", self.count(), self.verdict()),
            Some(_) if self.solutions.is_empty() => {}
            Some(_) => text += &format!("\nhas at least {} (a partial list):\n{table}\n", self.count()),
        }
        text
    }
}

/// A JSON object in the order given. The keys need no escaping.
fn object<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    format!(
        "{{{}}}",
        fields.into_iter().map(|(key, value)| format!("\"{key}\": {value}")).collect::<Vec<_>>().join(", ")
    )
}
