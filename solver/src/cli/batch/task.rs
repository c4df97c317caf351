//! Brings one certificate of a batch into being, in a process of its own.

use super::list::Task;
use crate::arguments::Arguments;
use crate::files;
use pellucid_solver::input::split_options;
use pellucid_solver::is_elementary;
use pellucid_verifier::report::Report;
use pellucid_verifier::{Status, check, format};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The result for one line.
pub struct Done {
    pub status: Status,
    /// What `solve --json` prints for the problem.
    pub json: String,
    /// Whether an earlier run had finished it.
    pub kept: bool,
}

impl Done {
    pub fn failed(status: Status, reason: &str) -> Done {
        let json = Report::failed(None, status, reason.lines().next().unwrap_or_default()).json(&[]);
        Done { status, json, kept: false }
    }
}

/// The path of a certificate, with its folders made. No link below the output folder is followed.
fn place(folder: &Path, name: &str) -> Result<PathBuf, String> {
    let mut path = folder.to_path_buf();
    for part in format!("{name}.ron").split('/') {
        fs::create_dir_all(&path)
            .map_err(|error| format!("cannot make the folder {}: {error}", files::shown(&path)))?;
        path.push(part);
        if path.is_symlink() {
            return Err(format!("{} is a link, which could lead out of the output folder", files::shown(&path)));
        }
    }
    Ok(path)
}

/// The report of a finished certificate for this task. One for another problem is never replaced.
fn finished(path: &Path, task: &Task) -> Result<Option<Report>, String> {
    let Some(certificate) = path.is_file().then(|| format::read(&files::read(path).ok()?).ok()).flatten() else {
        return Ok(None);
    };
    if certificate.problem != task.request.problem {
        return Err(format!("{} holds another problem: remove it, or pass --force", files::shown(path)));
    }
    let suits =
        |report: &Report| report.message.is_none() && (!task.request.options.elementary || is_elementary(report));
    Ok(Some(check(&certificate)).filter(suits))
}

pub fn run(arguments: &Arguments, folder: &Path, task: &Task) -> Result<Done, String> {
    let path = place(folder, &task.name)?;
    if !arguments.force
        && let Some(report) = finished(&path, task)?
    {
        return Ok(Done { status: report.status, json: report.json(&[]), kept: true });
    }
    let mut emit = std::ffi::OsString::from("--emit-cert=");
    emit.push(path);
    let timeout = arguments.timeout.map(|limit| format!("--timeout={}", limit.as_secs_f64()));
    let child = std::env::current_exe().and_then(|program| {
        let mut command = Command::new(program);
        command.args(split_options(&task.text)).args(["--json", "--worker"]).arg(emit).args(timeout);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let _lifeline = child.stdin.take();
        child.wait_with_output()
    });
    let output = child.map_err(|error| format!("cannot start the solver: {error}"))?;
    let statuses = [Status::Proved, Status::Conditional, Status::Undecided, Status::Invalid, Status::Rejected];
    let status = statuses.into_iter().find(|status| output.status.code() == Some(status.exit_code().into()));
    let json = String::from_utf8_lossy(&output.stdout).trim().to_string();
    Ok(match status.filter(|_| serde_json::from_str::<Value>(&json).is_ok()) {
        Some(status) => Done { status, json, kept: false },
        None => Done::failed(Status::Undecided, &format!("the solver ended without a result ({})", output.status)),
    })
}
