//! The command `levelsmith ladder`.

use std::path::PathBuf;

use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::rounded;
use levelsmith_platformer::coevolution::ladder;
use levelsmith_platformer::solver::reference_bots::REFERENCE_BOTS;
use serde_json::json;

use super::console::Console;

/// Have the reference bots try fresh, proven levels of each rung of a ladder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith ladder levels/ladders/best.ron --levels 200")]
pub(super) struct Ladder {
    /// The ladder's file
    file: PathBuf,
    /// How many levels to try on each rung
    #[arg(long, value_name = "K", default_value_t = 50, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    levels: u32,
    /// The first level's seed
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl Ladder {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let rungs = ladder::Ladder::load(&self.file)?.rungs;
        for (rung, number) in rungs.iter().zip(1..) {
            console.show_progress((number - 1, rungs.len() as u32));
            let trials = rung.try_out(self.seed, self.levels as usize, &JobControl::default());
            let [failures, difficulty, champion] =
                [trials.failure_rate(), trials.difficulty, trials.champion_win_rate].map(rounded);
            let mut json = json!({ "rung": number, "failure_rate": failures, "difficulty": difficulty, "champion_win_rate": champion });
            for (skill, rate) in REFERENCE_BOTS.iter().zip(trials.failures_by_skill) {
                json[format!("{}_failure_rate", skill.name)] = rounded(rate).into();
            }
            let text = format!(
                "rung {number:2}: failure rate {failures:.3}, difficulty {difficulty:.3}, its champion wins {champion:.3}"
            );
            console.result(json, text);
        }
        console.end_progress();
        Ok(())
    }
}
