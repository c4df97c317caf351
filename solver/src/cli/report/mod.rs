//! `solve --report`: a checked certificate as an appendix for a paper.

mod latex;
mod references;

use crate::{files, print, warn};
use pellucid_solver::explain;
use pellucid_verifier::format::{self, Problem};
use pellucid_verifier::report::Report;
use pellucid_verifier::{Status, check};
use std::path::Path;

/// What both forms of the appendix say.
struct Appendix<'a> {
    problem: &'a Problem,
    report: Report,
    outline: String,
    references: Vec<&'static str>,
    file: String,
    digest: String,
}

pub fn run(path: &Path, as_latex: bool) -> Result<Status, String> {
    let bytes = files::read(path)?;
    let certificate = format::read(&bytes).map_err(|reason| {
        let message = Report::failed(None, Status::Invalid, &reason).message;
        format!("{}: {}", files::shown(path), message.unwrap_or_default())
    })?;
    let report = check(&certificate);
    let status = report.status;
    if report.message.is_some() {
        warn(&format!("{}: {}", files::shown(path), report.verdict()));
        return Ok(status);
    }
    let appendix = Appendix {
        problem: &certificate.problem,
        outline: explain(&certificate),
        references: references::of(&certificate, &report.theorems),
        file: files::shown(path.file_name().map_or(path, Path::new)),
        digest: files::sha256(&bytes),
        report,
    };
    print(&if as_latex { latex::document(&appendix) } else { text(&appendix) })?;
    Ok(status)
}

fn text(Appendix { report, outline, references, file, digest, .. }: &Appendix) -> String {
    let references: String = references.iter().map(|reference| format!("- {reference}\n")).collect();
    format!(
        "Theorem\n\n{}\nOutline of the proof\n\n{outline}\nReferences\n\n{references}\nCertificate\n\n{file}\nSHA-256: {digest}\n",
        report.text()
    )
}
