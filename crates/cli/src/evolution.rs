//! What `evolve` and `coevolve` share when they evolve the platformer's players and generators.

use std::path::{Path, PathBuf};
use std::time::Instant;

use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::rounded;
use levelsmith_evolve::history::{self, Record};
use levelsmith_platformer::coevolution::config::{Changes, Config, Preset};
use levelsmith_platformer::coevolution::ladder::Ladder;
use levelsmith_platformer::coevolution::run::{Run, Task};

use super::console::Console;
use super::runs::Runs;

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
    /// The evolution's settings. `defaults` override the preset, and the user's own settings override `defaults`.
    pub fn config(&self, is_ladder: bool, defaults: impl Fn(Preset) -> Changes) -> Result<Config> {
        let (preset, in_file) = (self.runs.preset(), self.runs.changes_in_file()?);
        self.runs
            .settings(&in_file, |in_file| Config::new(preset, is_ladder, &[&defaults(preset), in_file, &self.changes]))
    }

    /// Runs the evolution and writes its results. A resumed checkpoint supplies its own levels or opponent, unless
    /// `is_task_given`.
    pub fn run_and_write(
        &self,
        (task, is_task_given): (&Task, bool),
        config: &Config,
        console: &mut Console,
        tell: impl Fn(&Finished, &mut Console) -> Result<()>,
    ) -> Result<()> {
        let in_file = self.runs.changes_in_file()?;
        let trains_players_alone = |task: &Task| matches!(task, Task::PlayersOnGenerator(_) | Task::PlayersOnLevels(_));
        let fits_flags = |saved: &Run| {
            let is_same_subject = matches!((&saved.task, task), (Task::Generators(_), Task::Generators(_)))
                || trains_players_alone(&saved.task) && trains_players_alone(task);
            (saved.task == *task || is_same_subject && !is_task_given)
                && saved.config.agrees_with(&in_file, &self.changes)
        };
        let results: &[&str] = if trains_players_alone(task) { &["ladder.ron", "player.ron"] } else { &["ladder.ron"] };
        let mut runs = Vec::new();
        for (seed, folder) in self.runs.seeds_and_folders() {
            let began = Instant::now();
            let fresh = Run::new(task.clone(), config.clone(), seed);
            let run = self.runs.run_to_end(fresh, (&folder, results), console, fits_flags)?;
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
