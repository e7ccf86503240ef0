//! `levelsmith inspect`

use std::fmt::Write;
use std::path::PathBuf;

use serde_json::json;

use super::console::Console;
use super::options::Pick;
use crate::base::error::Result;
use crate::base::replay::Replay;

/// Show what a level holds, and its metrics
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith inspect levels/platformer-1.ron --json")]
pub(super) struct Inspect {
    /// Level files or share codes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: Pick,
}

impl Inspect {
    pub fn run(self, console: &mut Console) -> Result<()> {
        for entry in self.pick.load_all(&self.files, console) {
            let level = &entry.level;
            let (mode, metrics, ticks) =
                (level.mode().key(), level.metrics(), level.solution.as_ref().map(Replay::ticks));
            let mut text = format!("{entry}: {mode} level \"{}\"", level.name());
            let facts = [
                ("code", level.code().unwrap_or("none").to_owned()),
                ("solution", ticks.map_or("none".to_owned(), |ticks| format!("{ticks} ticks"))),
            ];
            for (name, value) in facts.into_iter().chain(metrics.iter().map(|(name, value)| (name, value.to_string())))
            {
                write!(text, "\n  {name:18}{value}").expect("a string takes any text");
            }
            let (metrics, name, code) = (metrics.to_json(), level.name(), level.code());
            let json = json!({ "mode": mode, "metrics": metrics, "name": name, "code": code, "solution_ticks": ticks });
            console.result(entry.json(json), text);
        }
        Ok(())
    }
}
