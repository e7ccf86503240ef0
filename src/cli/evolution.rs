//! What `evolve` and `coevolve` share when they evolve the platformer's players and generators.

use std::mem::discriminant;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::console::Console;
use super::runs::{Likeness, Runs};
use crate::base::error::Result;
use crate::base::job_control::JobControl;
use crate::base::metrics::rounded;
use crate::evolve::history::{self, Record};
use crate::platformer::coevolution::config::{Changes, Config, Preset, first_chain_mutation};
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::{Run, Task};

#[derive(clap::Args)]
pub(super) struct Evolution {
    #[command(flatten)]
    pub runs: Runs,
    #[command(flatten)]
    pub changes: Changes,
}

pub(super) struct Finished {
    pub run: Run,
    pub ladder: Ladder,
    pub folder: PathBuf,
    pub seconds: f64,
}

impl Evolution {
    /// `defaults` lie between the preset and the user's own settings.
    pub fn config(&self, is_ladder: bool, defaults: impl Fn(Preset) -> Changes) -> Result<Config> {
        let preset = self.runs.preset();
        self.runs.settings(|in_file| Config::new(preset, is_ladder, &[&defaults(preset), in_file, &self.changes]))
    }

    pub fn carry_out(
        &self,
        task: &Task,
        config: &Config,
        console: &mut Console,
        tell: impl Fn(&Finished, &mut Console) -> Result<()>,
    ) -> Result<()> {
        let earlier =
            if *task == Task::Coevolve { self.config(false, |_| Changes::default())? } else { config.clone() };
        // What the same flags meant in release 1.
        let earlier = |saved: &Run| Config {
            chain_mutation: first_chain_mutation(),
            common_seeds: self.changes.common_seeds.unwrap_or(saved.config.common_seeds),
            ..earlier.clone()
        };
        let compare = |saved: &Run, fresh: &Run| match () {
            () if (saved.seed, &saved.config, &saved.task) == (fresh.seed, &fresh.config, &fresh.task) => {
                Likeness::Same
            }
            () if (saved.seed, &saved.config, &saved.task) == (fresh.seed, &earlier(saved), &fresh.task) => {
                Likeness::Earlier
            }
            () if self.changes == Changes::default() && discriminant(&saved.task) == discriminant(&fresh.task) => {
                Likeness::Uncontradicted
            }
            () => Likeness::Other,
        };
        let trains_players_alone = matches!(task, Task::PlayersOnGenerator(_) | Task::PlayersOnLevels(_));
        let results: &[&str] = if trains_players_alone { &["ladder.ron", "player.ron"] } else { &["ladder.ron"] };
        let mut runs = Vec::new();
        for (seed, folder) in self.runs.seeds_and_folders() {
            let began = Instant::now();
            let fresh = Run::new(task.clone(), config.clone(), seed);
            let run = self.runs.see_through(fresh, (&folder, results), console, compare)?;
            let ladder = Ladder::of(&run, &JobControl::default());
            console.write_file(&folder.join("ladder.ron"), &ladder.to_ron())?;
            write_charts(&[&run], &folder, "", console);
            let finished = Finished { run, ladder, folder, seconds: rounded(began.elapsed().as_secs_f64()) };
            tell(&finished, console)?;
            runs.push(finished.run);
        }
        if runs.len() > 1 {
            write_charts(&runs.iter().collect::<Vec<_>>(), &self.runs.out, "average-", console);
        }
        Ok(())
    }
}

fn write_charts(runs: &[&Run], folder: &Path, prefix: &str, console: &mut Console) {
    let averaged = |of: fn(&Run) -> &[Record]| history::average(&runs.iter().map(|run| of(run)).collect::<Vec<_>>());
    let histories =
        [("players", averaged(|run| &run.player_history)), ("generators", averaged(|run| &run.generator_history))];
    for (name, records) in histories {
        history::write(&records, folder, &format!("{prefix}{name}")).iter().for_each(|error| console.error(error));
    }
}
