//! The command `levelsmith inspect`.

use std::path::PathBuf;
use std::time::Duration;

use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use serde_json::json;

use super::batch::{Batch, Workload};
use super::console::Console;
use super::options::{LevelChoice, LoadedLevel};

/// The time that a search gets to win a level before the level is reported as perhaps unwinnable, since some causes are
/// only estimates.
const TIME_TO_DISPROVE: Duration = Duration::from_millis(500);

/// Show what a level holds, and its metrics
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith inspect levels/platformer-1.ron --json")]
pub(super) struct Inspect {
    /// Level files, folders of them, share codes or links
    #[arg(required = true, value_name = "PATH")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
}

impl Inspect {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let measure = |entry: &LoadedLevel, job: &JobControl| {
            let level = &entry.level;
            let hindrance = (!level.verify().won).then(|| level.hindrance()).flatten();
            Ok((
                level.metrics(),
                hindrance.filter(|_| level.solve_in(&job.for_no_more_than(TIME_TO_DISPROVE)).0.is_none()),
            ))
        };
        Batch::new(&self.files, &self.pick, None, Workload::Analysis).run(
            console,
            measure,
            |console, entry, (metrics, hindrance)| {
                if let Some(cause) = hindrance {
                    console.aside(format_args!(
                        "warning: {entry}: it may not be winnable, whatever its metrics say: {cause}"
                    ));
                }
                let level = &entry.level;
                let (mode, ticks) = (level.mode().key(), level.solution.as_ref().map(Replay::ticks));
                let facts = [
                    ("code", level.code().unwrap_or("none").to_owned()),
                    ("solution", ticks.map_or("none".to_owned(), |ticks| format!("{ticks} ticks"))),
                ];
                let facts = facts.into_iter().chain(metrics.iter().map(|(name, value)| (name, value.to_string())));
                let mut lines = vec![format!("{entry}: {mode} level \"{}\"", level.name())];
                lines.extend(facts.map(|(name, value)| format!("  {name:18}{value}")));
                let (metrics, name, code) = (metrics.to_json(), level.name(), level.code());
                let json =
                    json!({ "mode": mode, "metrics": metrics, "name": name, "code": code, "solution_ticks": ticks });
                console.result_in_lines(entry.json(json), &lines);
            },
        );
        Ok(())
    }
}
