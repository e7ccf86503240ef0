//! The command `levelsmith coevolve`.

use levelsmith_core::error::Result;
use levelsmith_platformer::coevolution::config::Changes;
use levelsmith_platformer::coevolution::run::Task;
use serde_json::json;

use super::console::Console;
use super::evolution::{Evolution, Finished};

/// Evolve platformer players and generators against each other into a difficulty ladder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith coevolve --preset quick --out my-ladder")]
pub(super) struct Coevolve {
    #[command(flatten)]
    evolution: Evolution,
}

impl Coevolve {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let config = self.evolution.config(true, |_| Changes::default())?;
        self.evolution.run_and_write((&Task::Coevolve, true), &config, console, |Finished { run, ladder, folder, seconds }, console| {
            for ((player, _), round) in run.rounds.iter().zip(1..) {
                console.write_file(&folder.join(format!("players/round-{round:02}.ron")), &player.to_ron())?;
            }
            let (file, rungs) = (folder.join("ladder.ron"), ladder.rungs.len());
            let json = json!({ "episodes": run.episodes(), "seconds": seconds, "rungs": rungs, "seed": run.seed, "file": file.to_string_lossy() });
            console.result(json, format_args!("{}: {rungs} rungs from {} episodes in {seconds:.1} s", file.display(), run.episodes()));
            Ok(())
        })
    }
}
