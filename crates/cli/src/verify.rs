//! The command `levelsmith verify`.

use std::path::PathBuf;

use levelsmith_catalog::Verdict;
use levelsmith_core::error::Result;
use serde_json::json;

use super::batch::{Batch, Workload};
use super::console::Console;
use super::options::LevelChoice;

/// Replay each level's stored solution in the simulation; never searches
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith verify levels/*.ron")]
pub(super) struct Verify {
    /// Level files, folders of them, share codes or links
    #[arg(required = true, value_name = "PATH")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
}

impl Verify {
    pub fn run(self, console: &mut Console) -> Result<()> {
        Batch::new(&self.files, &self.pick, Some("won"), Workload::Replay).run(
            console,
            |entry, _| Ok((entry.level.verify_with_tallies(), entry.level.verify_extras())),
            |console, entry, ((Verdict { won, ticks, .. }, mut tallies), extras)| {
                let (has_extras, more) = extras.unwrap_or((true, Vec::new()));
                tallies.extend(more);
                let text = match (won, &entry.level.solution) {
                    (true, _) if !has_extras => format!("won in {ticks} ticks, but its second solution FAILS"),
                    (true, _) => format!("won in {ticks} ticks"),
                    (false, Some(_)) => format!("NOT WON: the solution fails after {ticks} ticks"),
                    (false, None) => "NOT WON: it holds no solution; `levelsmith solve --out` can store one".to_owned(),
                };
                if !won || !has_extras {
                    console.not_won();
                }
                let mut json = entry.json(json!({ "won": won, "ticks": ticks }));
                tallies.iter().for_each(|&(name, count)| json[name] = count.into());
                let gathered: String = tallies.iter().map(|(name, count)| format!(", {name} {count}")).collect();
                console.result(json, format_args!("{entry}: {text}{gathered}"));
            },
        );
        Ok(())
    }
}
