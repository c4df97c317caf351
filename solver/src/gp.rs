//! Runs PARI's `gp`, if it is on the PATH. Nothing that it says is trusted.
//!
//! No certificate depends on time: the output of a script counts only if the script ran to its end. Otherwise
//! the problem is undecided, even if another method would have settled it.

use crate::job::{Attempt, Job};
use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// The time that one script may take.
const TIME: Duration = Duration::from_secs(30);
/// Bytes of its output that are read, and characters of its errors that are shown.
const OUTPUT: u64 = 1 << 22;
const SHOWN: usize = 300;

/// The major and the minor number of a release.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Version(pub u32, pub u32);

#[derive(Debug, PartialEq)]
pub enum Reply<T> {
    Finished(T),
    /// There is no gp that could run the script. The sentence says what to install.
    Unavailable(String),
}

/// The lines that a script prints. It needs the version `oldest`, and bounds its own work.
pub fn run(job: &Job, script: &str, oldest: Version) -> Attempt<Reply<Vec<String>>> {
    let mut command = Command::new("gp");
    // With recover=0 the first error ends it.
    command.args(["-f", "-q", "-D", "nbthreads=1", "-D", "parisizemax=1G", "-D", "debugmem=0", "-D", "recover=0"]);
    let time = job.options.time_limit.map_or(TIME, |limit| limit.min(TIME));
    let _stage = job.progress.count("waiting for gp", 0);
    let reply = job.progress.interruption().map_or_else(|| converse(command, script, oldest, time), Err);
    reply.map_err(|reason| {
        job.progress.set_interruption(Some(reason.clone()));
        stop!(Undecided, "{reason}")
    })
}

fn converse(mut gp: Command, script: &str, oldest: Version, time: Duration) -> Result<Reply<Vec<String>>, String> {
    let install = format!("Install PARI/GP {}.{} or later (the package pari-gp)", oldest.0, oldest.1);
    let mut child = match gp.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn() {
        Ok(child) => child,
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::PermissionDenied) => {
            return Ok(Reply::Unavailable(format!("No gp is on the PATH. {install}")));
        }
        Err(error) => return Err(format!("gp does not start: {error}")),
    };
    let guard = guard(child.id());
    // Without a guard, the alarm ends gp if the solver has gone. It holds for one block, so the script must have no braces.
    let seconds = time.as_secs() + 2;
    let script = format!(
        "print(\"version \", version()[1], \" \", version()[2]);\n{{\nalarm({seconds});\n{script};\nprint(\"done\");\n}}\n"
    );
    let mut input = child.stdin.take().expect("it is piped");
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = lines_of(child.stdout.take().expect("it is piped"));
    let errors = lines_of(child.stderr.take().expect("it is piped"));

    let deadline = Instant::now() + time;
    let next = |lines: &Receiver<String>| lines.recv_timeout(deadline.saturating_duration_since(Instant::now()));
    let mut lines = Vec::new();
    let reply = loop {
        match next(&output) {
            Ok(line) if line == "done" => break Ok(Reply::Finished(lines)),
            Ok(line) => match version(&line) {
                Some(found @ Version(major, minor)) if found < oldest => {
                    break Ok(Reply::Unavailable(format!("The gp on the PATH is version {major}.{minor}. {install}")));
                }
                Some(_) => {}
                None => lines.push(line),
            },
            Err(RecvTimeoutError::Timeout) => {
                break Err(format!("limit: gp did not finish within {} s", time.as_secs_f64()));
            }
            Err(RecvTimeoutError::Disconnected) => {
                // It may only have passed the limit on its output, and then it would keep its errors open.
                let _ = child.kill();
                break Err(complaint(std::iter::from_fn(|| next(&errors).ok())));
            }
        }
    };
    // The guard goes first, while the number is still gp's. Either may have ended already, which is nothing to report.
    for mut process in guard.into_iter().chain([child]) {
        let _ = (process.kill(), process.wait());
    }
    reply
}

/// A shell that kills a process once its own input closes, as that does however the solver ends.
fn guard(process: u32) -> Option<Child> {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &format!("read line; kill -9 {process}")]);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
}

fn lines_of(pipe: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut lines = BufReader::new(pipe.take(OUTPUT)).split(b'\n').map_while(Result::ok);
        lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).trim_end().to_owned()))
    });
    receiver
}

fn version(line: &str) -> Option<Version> {
    let (major, minor) = line.strip_prefix("version ")?.split_once(' ')?;
    Some(Version(major.parse().ok()?, minor.parse().ok()?))
}

/// What gp wrote to standard error, on one line. Its last marker `^---` ends the trace of calls before the cause.
fn complaint(errors: impl Iterator<Item = String>) -> String {
    let errors: Vec<String> = errors.collect();
    let cause = errors.rsplit(|line| line.contains("^-")).next().unwrap_or_default();
    let words: Vec<&str> =
        cause.iter().flat_map(|line| line.split_whitespace()).filter(|word| *word != "***").collect();
    let text: String = words.join(" ").chars().filter(|c| *c == ' ' || c.is_ascii_graphic()).take(SHOWN).collect();
    if text.is_empty() { "gp ended early, without a message".into() } else { format!("gp failed: {text}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_gp_is_stopped_and_its_output_is_dropped() {
        let mut slow = Command::new("sh");
        slow.args(["-c", "echo 'version 2 15'; echo 'most 0'; exec sleep 600"]);
        let reply = converse(slow, "", Version(2, 15), Duration::from_millis(250));
        assert_eq!(reply, Err("limit: gp did not finish within 0.25 s".into()));
    }

    #[test]
    fn the_real_gp_answers_or_names_its_error() {
        let ask = |script, oldest| {
            let mut gp = Command::new("gp");
            gp.args(["-f", "-q", "-D", "recover=0"]);
            converse(gp, script, oldest, TIME)
        };
        assert_eq!(ask("print(6 * 7)", Version(2, 9)), Ok(Reply::Finished(vec!["42".into()])));
        let failed = ask("print(1); ellcard(0)", Version(2, 9)).unwrap_err();
        assert!(failed.starts_with("gp failed: ellcard: incorrect type"), "{failed}");
        assert!(
            matches!(ask("unknown(0)", Version(99, 0)), Ok(Reply::Unavailable(why)) if why.contains("99.0 or later"))
        );
    }
}
