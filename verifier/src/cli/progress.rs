//! Shows on standard error, if that is a terminal, how many certificates are done.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Progress {
    done: AtomicUsize,
    /// What is on the screen.
    line: Mutex<String>,
}

impl Progress {
    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// Takes the line away while something is printed.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.redraw(|_| print())
    }

    fn redraw(&self, between: impl FnOnce(&mut String)) {
        let mut line = self.line.lock().expect("no holder of the lock panics");
        let write = |text: &str| _ = io::stderr().write_all(text.as_bytes());
        if !line.is_empty() {
            write(&format!("\r{}\r", " ".repeat(line.len())));
        }
        between(&mut line);
        write(&line);
    }

    /// Runs the work while another thread draws, from the first second on. Only then is the `total` counted.
    pub fn watch(&self, total: impl Fn() -> usize + Send, work: impl FnOnce()) {
        if !io::stderr().is_terminal() {
            return work();
        }
        let (start, (running, finished)) = (Instant::now(), channel::<()>());
        let draw = move || {
            let (mut wait, mut counted) = (Duration::from_secs(1), None);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let (all, done) = (counted.get_or_insert_with(&total), self.done.load(Ordering::Relaxed));
                self.redraw(|line| {
                    *line = format!("{}s certificates checked: {done} of {all}", start.elapsed().as_secs())
                });
                wait = Duration::from_millis(100);
            }
            self.redraw(String::clear);
        };
        std::thread::scope(|scope| {
            // The work goes on without it if there is no thread to be had.
            let _ = std::thread::Builder::new().spawn_scoped(scope, draw);
            work();
            drop(running);
        })
    }
}
