//! The command `levelsmith analyze`.

use std::path::PathBuf;

use levelsmith_analysis::{self as analysis, Sample};
use levelsmith_catalog::Mode;
use levelsmith_core::error::{Error, Result};
use serde_json::json;

use super::console::Console;
use super::material::Material;
use super::options::Dials;

const DIAL_STEPS: u64 = 21;

/// Show a generator's expressive range: plots, heat maps, a contact sheet and CSV
#[derive(clap::Args)]
#[command(
    after_help = "Without --difficulty, the levels go round the whole dial.\n\nExample:\n  levelsmith analyze rope --count 200 --out range"
)]
pub(super) struct Analyze {
    /// The mode whose generator to analyze
    #[arg(value_parser = Mode::from_key)]
    mode: Mode,
    /// The first seed
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many levels to generate
    #[arg(long, value_name = "K", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    #[command(flatten)]
    dials: Dials,
    #[command(flatten)]
    material: Material,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Analyze {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let first = self.dials.recipe(self.mode, self.seed)?;
        let source = self.material.source(self.mode, &self.dials, console)?;
        std::fs::create_dir_all(&self.out).map_err(|cause| Error::io("create the folder", &self.out, cause))?;
        let sample = |index: usize| {
            let mut recipe = first.clone();
            recipe.params.seed = self.seed.wrapping_add(index as u64);
            if self.dials.difficulty.is_none() {
                // The difficulty moves in large steps, so that a few levels already cover the dial.
                recipe.params.difficulty_thousandths =
                    (index as u64 * 13 % DIAL_STEPS * 1000 / (DIAL_STEPS - 1)) as u16;
            }
            let (level, _) = source.make(&recipe)?;
            Ok(Sample { seed: recipe.params.seed, dial: recipe.params.difficulty(), metrics: level.metrics(), level })
        };
        let mut samples = Vec::new();
        console.in_parallel(self.count as usize, sample, |console, _, sample: Result<_>| match sample {
            Ok(sample) => samples.push(sample),
            Err(error) => console.error(&error),
        });
        if !samples.is_empty() {
            for written in analysis::write(&samples, &self.out) {
                let Ok(file) = written.inspect_err(|error| console.error(error)) else { continue };
                console.result(
                    json!({ "out": file.to_string_lossy(), "levels": samples.len() }),
                    format_args!("wrote {}", file.display()),
                );
            }
        }
        Ok(())
    }
}
