//! The commands' output: results on stdout, warnings and errors on stderr, and the exit code.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;

use indicatif::{ProgressBar, ProgressStyle};
use levelsmith_core::error::{Error, ErrorKind, Result};
use serde_json::Value;

use super::output::write_with_backup;

/// How a command has gone so far, from best to worst. The number is the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Done = 0,
    NotWon = 1,
    BadInput = 2,
}

/// Prints a command's results and messages, and keeps its exit code.
pub(super) struct Console {
    json: bool,
    outcome: Outcome,
    /// Whether stdout has been closed by its reader.
    closed: bool,
    bar: ProgressBar,
}

impl Console {
    pub fn new(json: bool) -> Self {
        Self { json, outcome: Outcome::Done, closed: false, bar: ProgressBar::hidden() }
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(self.outcome as u8)
    }

    pub fn result(&mut self, json: Value, text: impl Display) {
        self.result_in_lines(json, &[text]);
    }

    /// Prints a result that takes several lines unless it is JSON.
    pub fn result_in_lines(&mut self, json: Value, lines: &[impl Display]) {
        if self.closed {
            return;
        }
        let line = match self.json {
            true => escaped(&json.to_string(), |character| format!("\\u{:04x}", u32::from(character))),
            false => lines.iter().map(printable).collect::<Vec<_>>().join("\n"),
        };
        if let Err(cause) = self.bar.suspend(|| writeln!(io::stdout(), "{line}")) {
            self.closed = true;
            if cause.kind() != io::ErrorKind::BrokenPipe {
                self.error(&Error::io("write", Path::new("stdout"), cause));
            }
        }
    }

    /// Reports an error that takes the place of a result. JSON gets a line for it, so that a script can count them.
    pub fn failed_result(&mut self, json: Value, error: &Error) {
        self.error(error);
        if self.json {
            self.result(json, "");
        }
    }

    /// Whether nobody reads stdout any more, so that further results would be wasted.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn not_won(&mut self) {
        self.outcome = self.outcome.max(Outcome::NotWon);
    }

    pub fn warn(&self, file: &Path, warning: impl Display) {
        self.aside(format_args!("warning: {}: {warning}", file.display()));
    }

    /// Writes a result, and tells the user if a file that was in its way has been moved to a backup.
    pub fn write_file(&self, path: &Path, text: &str) -> Result<()> {
        write_with_backup(path, text).map(|backup| self.warn_of_backup(path, backup.as_deref()))
    }

    pub fn warn_of_backup(&self, path: &Path, backup: Option<&Path>) {
        if let Some(backup) = backup {
            self.warn(path, format_args!("a different file had this name, and is kept as {}", backup.display()));
        }
    }

    pub fn error(&mut self, error: &Error) {
        self.aside(format_args!("error: {error}"));
        let outcome = if error.kind() == ErrorKind::NotGenerated { Outcome::NotWon } else { Outcome::BadInput };
        self.outcome = self.outcome.max(outcome);
    }

    pub fn aside(&self, text: impl Display) {
        self.bar.suspend(|| Self::interject(text));
    }

    /// Writes a line to stderr from a worker, which has no console and may cut into the progress bar.
    pub fn interject(text: impl Display) {
        // With stderr closed too, there is nobody left to tell.
        writeln!(io::stderr(), "{}", printable(text)).ok();
    }

    /// Starts a progress bar, which draws itself only when stderr is a terminal.
    fn begin_progress(&mut self, all: u64) {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}  {eta} left").expect("the template is valid");
        self.bar = ProgressBar::new(all).with_style(style);
    }

    pub fn show_progress(&mut self, (done, all): (u32, u32)) {
        if self.bar.length() != Some(all.into()) {
            self.begin_progress(all.into());
        }
        self.bar.set_position(done.into());
    }

    pub fn end_progress(&mut self) {
        std::mem::replace(&mut self.bar, ProgressBar::hidden()).finish_and_clear();
    }

    /// Does `work` for each index on all threads, and hands the results to `tell` in order.
    pub fn in_parallel<T: Send>(
        &mut self,
        count: usize,
        work: impl Fn(usize) -> T + Sync,
        mut tell: impl FnMut(&mut Self, usize, T),
    ) {
        self.begin_progress(count as u64);
        let next = AtomicUsize::new(0);
        let (sender, results) = mpsc::channel();
        rayon::in_place_scope(|scope| {
            let (next, work) = (&next, &work);
            // A broadcast cannot be stolen, so a thread that waits inside one piece of work never starts another.
            scope.spawn_broadcast(move |_, _| {
                while let Ok(index) = next.fetch_update(Relaxed, Relaxed, |at| (at < count).then(|| at + 1)) {
                    sender.send((index, work(index))).ok();
                }
            });
            let (mut early, mut due) = (BTreeMap::new(), 0);
            for (index, result) in results {
                early.insert(index, result);
                self.bar.inc(1);
                while let Some(result) = early.remove(&due) {
                    tell(self, due, result);
                    due += 1;
                }
                if self.closed {
                    next.store(count, Relaxed);
                }
            }
        });
        self.end_progress();
    }
}

/// Escapes text for the terminal. Names come from users' files, and must neither control the terminal nor fake a line
/// of output.
fn printable(text: impl Display) -> String {
    escaped(&text.to_string(), |character| character.escape_default().to_string())
}

/// Replaces each control character, line separator and change of the writing direction by its escape.
fn escaped(text: &str, escape: impl Fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        let is_layout = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || is_layout { safe.push_str(&escape(character)) } else { safe.push(character) }
    }
    safe
}
