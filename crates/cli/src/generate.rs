//! The command `levelsmith generate`.

use std::path::PathBuf;
use std::time::Instant;

use levelsmith_catalog::Mode;
use levelsmith_catalog::in_place::is_other_output_of_seed;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::metrics::rounded;
use serde_json::json;

use super::console::Console;
use super::material::Material;
use super::options::Dials;
use super::output::write_with_backup;

/// Write proven levels, each with its solution, as DIR/MODE-SEED.ron
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith generate platformer --seed 1 --count 20 --difficulty 0.7 --out levels")]
pub(super) struct Generate {
    /// The mode to generate levels for
    #[arg(value_parser = Mode::from_key)]
    mode: Mode,
    /// The first seed
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many levels, one for each seed from the first on
    #[arg(long, value_name = "K", default_value_t = 1)]
    count: usize,
    #[command(flatten)]
    dials: Dials,
    #[command(flatten)]
    material: Material,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Generate {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let first = self.dials.recipe(self.mode, self.seed)?;
        if self.seed.checked_add((self.count as u64).saturating_sub(1)).is_none() {
            return Err(Error::invalid(format!("--seed and --count go past the largest seed, {}", u64::MAX)));
        }
        let source = self.material.source(self.mode, &self.dials, console)?;
        std::fs::create_dir_all(&self.out).map_err(|cause| Error::io("create the folder", &self.out, cause))?;
        let generate = |index| {
            let mut recipe = first.clone();
            recipe.params.seed += index as u64;
            let (seed, began) = (recipe.params.seed, Instant::now());
            let (level, shortfall) = source.make(&recipe)?;
            let seconds = rounded(began.elapsed().as_secs_f64());
            let file = self.out.join(format!("{}-{seed}.ron", self.mode.key()));
            let backup = if file.is_file() && is_other_output_of_seed(&file, &recipe) {
                level.save(&file).map(|()| None)?
            } else {
                write_with_backup(&file, &level.to_ron())?
            };
            let (metrics, code, name) = (level.metrics(), level.code(), level.name());
            let difficulty = metrics.get("difficulty").unwrap_or_default();
            let text = format!("{}  {}  difficulty {difficulty:.2}  {name}", file.display(), code.unwrap_or("-"));
            let (path, metrics) = (file.to_string_lossy(), metrics.to_json());
            let json = json!({ "file": path, "seed": seed, "code": code, "seconds": seconds, "metrics": metrics, "name": name });
            Ok((json, text, file, backup, shortfall))
        };
        console.in_parallel(self.count, generate, |console, _, made: Result<_>| match made {
            Ok((json, text, file, backup, shortfall)) => {
                console.warn_of_backup(&file, backup.as_deref());
                shortfall.iter().for_each(|warning| console.warn(&file, warning));
                console.result(json, text);
            }
            Err(error) => console.error(&error),
        });
        Ok(())
    }
}
