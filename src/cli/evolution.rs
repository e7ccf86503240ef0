//! What `evolve` and `coevolve` share: settings, checkpoints, charts and repeated runs.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::report::Report;
use crate::base::error::{Error, Result};
use crate::base::files::read_text;
use crate::base::metrics::rounded;
use crate::base::versioned::from_ron;
use crate::base::watch::Watch;
use crate::evolve::history::{self, Record};
use crate::platformer::coevolution::config::{Changes, Config, Preset};
use crate::platformer::coevolution::ladder::Ladder;
use crate::platformer::coevolution::run::{Run, Task};

const SETTINGS_VERSION: u32 = 1;

#[derive(clap::Args)]
pub(super) struct Evolution {
    /// Where the settings start from [default: best]
    #[arg(long, value_enum, value_name = "P")]
    preset: Option<Preset>,
    /// A RON file of settings, named as the flags are but with underscores; flags win over it
    #[arg(long, value_name = "FILE.ron")]
    config: Option<PathBuf>,
    /// Decides everything random [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Repeat with the next seeds, each in a folder of its own, and chart the averages
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Go on from the checkpoint in that folder, if there is one
    #[arg(long)]
    resume: bool,
    #[command(flatten)]
    changes: Changes,
}

pub(super) struct Finished {
    pub run: Run,
    pub ladder: Ladder,
    pub folder: PathBuf,
    pub seconds: f64,
}

impl Evolution {
    /// `defaults` lie between the preset and the user's own settings.
    pub fn config(&self, defaults: impl Fn(Preset) -> Changes) -> Result<Config> {
        let read = |path: &PathBuf| from_ron(&read_text(path)?, SETTINGS_VERSION).map_err(|error| error.in_file(path));
        let from_file: Changes = self.config.as_ref().map(read).transpose()?.unwrap_or_default();
        let preset = self.preset.unwrap_or(Preset::Best);
        Config::new(preset, &[&defaults(preset), &from_file, &self.changes]).map_err(Error::invalid)
    }

    pub fn carry_out(
        &self,
        task: &Task,
        config: &Config,
        report: &mut Report,
        tell: impl Fn(&Finished, &mut Report) -> Result<()>,
    ) -> Result<()> {
        let mut runs = Vec::new();
        for index in 0..self.runs {
            let (seed, began) = (self.seed.unwrap_or(1).wrapping_add(index.into()), Instant::now());
            let folder = if self.runs == 1 { self.out.clone() } else { self.out.join(format!("seed-{seed}")) };
            let run = self.see_through(Run::new(task.clone(), config.clone(), seed), &folder, report)?;
            let ladder = Ladder::of(&run, &Watch::default());
            ladder.save(&folder.join("ladder.ron"))?;
            write_charts(&[&run], &folder, "")?;
            let finished = Finished { run, ladder, folder, seconds: rounded(began.elapsed().as_secs_f64()) };
            tell(&finished, report)?;
            runs.push(finished.run);
        }
        if runs.len() > 1 { write_charts(&runs.iter().collect::<Vec<_>>(), &self.out, "average-") } else { Ok(()) }
    }

    fn see_through(&self, fresh: Run, folder: &Path, report: &mut Report) -> Result<Run> {
        let checkpoint = folder.join("checkpoint.ron");
        let mut run = if checkpoint.exists() { self.resumed(fresh, &checkpoint)? } else { fresh };
        // At once, so that a folder that cannot be written to shows before the work is done.
        run.save(&checkpoint)?;
        while !run.is_finished() {
            report.show_progress(run.generations());
            if run.step() {
                run.save(&checkpoint)?;
            }
        }
        report.end_progress();
        Ok(run)
    }

    fn resumed(&self, fresh: Run, checkpoint: &Path) -> Result<Run> {
        let saved = Run::load(checkpoint)?;
        let is_same = (saved.seed, &saved.config, &saved.task) == (fresh.seed, &fresh.config, &fresh.task);
        let is_left_to_checkpoint =
            self.preset.is_none() && self.config.is_none() && self.seed.is_none() && self.changes == Changes::default();
        let same_kind = std::mem::discriminant(&saved.task) == std::mem::discriminant(&fresh.task);
        match (self.resume, is_same) {
            (true, _) if is_same || (is_left_to_checkpoint && same_kind) => Ok(saved),
            // Starting over loses nothing that this run will not make again.
            (false, true) => Ok(fresh),
            _ => Err(Error::invalid(
                "it holds a run with other settings; repeat those with --resume, or choose another --out",
            )
            .in_file(checkpoint)),
        }
    }
}

fn write_charts(runs: &[&Run], folder: &Path, prefix: &str) -> Result<()> {
    let averaged = |of: fn(&Run) -> &[Record]| history::average(&runs.iter().map(|run| of(run)).collect::<Vec<_>>());
    history::write(&averaged(|run| &run.player_history), folder, &format!("{prefix}players"))?;
    history::write(&averaged(|run| &run.generator_history), folder, &format!("{prefix}generators"))
}
