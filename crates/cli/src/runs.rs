//! The options that every evolution's command has: a preset, a settings file, checkpoints and repeated runs.

use std::path::{Path, PathBuf};

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::read_text;
use levelsmith_core::inputs;
use levelsmith_core::versioned::from_ron;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_evolve::settings::Preset;
use serde::de::DeserializeOwned;

use super::console::Console;

const SETTINGS_VERSION: u32 = 1;

#[derive(clap::Args)]
pub(super) struct Runs {
    /// The preset that the settings start from [default: best]
    #[arg(long, value_enum, value_name = "P")]
    preset: Option<Preset>,
    /// A RON file of settings, named as the flags are but with underscores; flags win over it
    #[arg(long, value_name = "FILE.ron")]
    config: Option<PathBuf>,
    /// The seed of everything random [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Repeat with the next seeds, each in a folder of its own, and chart the averages
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Go on from the checkpoint in the --out folder, if there is one, with its settings
    #[arg(long)]
    resume: bool,
}

impl Runs {
    pub fn preset(&self) -> Preset {
        self.preset.unwrap_or(Preset::Best)
    }

    /// The changes that the settings file makes, or none if there is no such file.
    pub fn changes_in_file<C: DeserializeOwned + Default>(&self) -> Result<C> {
        let read = |path: &PathBuf| from_ron(&read_text(path)?, SETTINGS_VERSION).map_err(|error| error.in_file(path));
        self.config.as_ref().map_or(Ok(C::default()), read)
    }

    /// Works out the settings with `settle`, which lays the flags over the settings file's changes. An error that goes
    /// away without those changes is blamed on the file.
    pub fn settings<C: Default, S>(
        &self,
        in_file: &C,
        settle: impl Fn(&C) -> std::result::Result<S, String>,
    ) -> Result<S> {
        let without_file = settle(&C::default()).map_err(Error::invalid);
        let Some(path) = &self.config else { return without_file };
        settle(in_file).map_err(|cause| without_file.err().unwrap_or_else(|| Error::invalid(cause).in_file(path)))
    }

    pub fn seeds_and_folders(&self) -> impl Iterator<Item = (u64, PathBuf)> {
        let seeds = (0..self.runs).map(|index| self.seed.unwrap_or(1).wrapping_add(index.into()));
        seeds.map(|seed| (seed, if self.runs == 1 { self.out.clone() } else { self.out.join(format!("seed-{seed}")) }))
    }

    /// Runs `fresh` to its end, or else the folder's checkpoint if that is to be resumed.
    ///
    /// `results` are the files that the caller will write into the folder afterwards. `fits_flags` tells whether a
    /// checkpoint agrees with every setting that the user has named.
    pub fn run_to_end<R: Resumable>(
        &self,
        fresh: R,
        (folder, results): (&Path, &[&str]),
        console: &mut Console,
        fits_flags: impl Fn(&R) -> bool,
    ) -> Result<R> {
        let checkpoint = folder.join("checkpoint.ron");
        let is_seed_given = self.seed.is_some() || self.runs > 1;
        // The output paths are checked now, and not after the work is done.
        results.iter().chain(&["checkpoint.ron"]).try_for_each(|name| inputs::refuse_replacing(&folder.join(name)))?;
        let mut run = match checkpoint.exists().then(|| R::load(&checkpoint)).transpose()? {
            None => fresh,
            // Starting over loses nothing that this run will not make again.
            Some(saved) if saved.has_settings_of(&fresh) && saved.seed() == fresh.seed() => {
                if self.resume {
                    saved
                } else {
                    fresh
                }
            }
            Some(saved) if self.resume && fits_flags(&saved) && (!is_seed_given || saved.seed() == fresh.seed()) => {
                if self.preset.is_some() && !saved.has_settings_of(&fresh) {
                    console
                        .warn(&checkpoint, "the run goes on with the settings that it began with, whatever the preset");
                }
                saved
            }
            Some(_) => {
                let cause = "it holds a run with other settings; go on with it by --resume and no settings, or choose \
                             another --out";
                return Err(Error::invalid(cause).in_file(&checkpoint));
            }
        };
        // The checkpoint is written at once, so that a folder that cannot be written to shows before the work is done.
        inputs::allow_replacing(&checkpoint);
        run.save(&checkpoint)?;
        while !run.is_finished() {
            console.show_progress(run.generations());
            if run.step() {
                run.save(&checkpoint)?;
            }
        }
        console.end_progress();
        Ok(run)
    }
}
