//! The command `levelsmith report`.

use std::path::PathBuf;
use std::time::Instant;

use levelsmith_core::error::{Error, Result};
use levelsmith_core::metrics::rounded;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::report;
use serde_json::json;

use super::console::Console;

/// Turn playtest recordings into an HTML report and CSV
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith report ~/.local/share/levelsmith from-the-laptop --out report")]
pub(super) struct Report {
    /// Recordings, exported saves, or folders to search for them. Copies of one recording count once
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also play every recording again, and warn of those that come out otherwise
    #[arg(long)]
    replay: bool,
}

impl Report {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let (began, mut corpus) = (Instant::now(), Corpus::read(&self.paths));
        corpus.drop_repeated_plays();
        if self.replay {
            corpus.check_replays();
        }
        corpus.errors.iter().for_each(|error| console.error(error));
        corpus.warnings.iter().for_each(|warning| console.aside(format_args!("warning: {warning}")));
        let (recordings, participants) = (corpus.recordings.len(), corpus.participants.len());
        if recordings + participants == 0 && !corpus.errors.is_empty() {
            return Ok(());
        } else if recordings + participants == 0 {
            return Err(Error::invalid("there is no recording here to report on").in_file(&self.paths[0]));
        }
        std::fs::create_dir_all(&self.out).map_err(|cause| Error::io("create the folder", &self.out, cause))?;
        let report = report::write(&corpus, &self.out);
        report.errors.iter().for_each(|error| console.error(error));
        if report.errors.iter().any(|error| error.is_about(&report.page)) {
            return Ok(());
        }
        let json = json!({
            "out": report.page.to_string_lossy(), "recordings": recordings, "participants": participants, "copies": corpus.copies,
            "warnings": corpus.warnings.len(), "seconds": rounded(began.elapsed().as_secs_f64()),
        });
        console.result(json, format_args!("wrote {}. {}", report.page.display(), report.headline));
        Ok(())
    }
}
