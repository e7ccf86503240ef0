//! `levelsmith generate`

use std::path::PathBuf;
use std::time::Instant;

use serde_json::json;

use super::options::{Dials, Pick, RungChoice};
use super::report::Report;
use crate::base::error::{Error, Result};
use crate::base::metrics::rounded;
use crate::base::watch::Watch;
use crate::catalog::Mode;
use crate::coop::room::Room;

/// Write proven levels, each with its solution, as DIR/MODE-SEED.ron
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith generate platformer --seed 1 --count 20 --difficulty 0.7 --out levels")]
pub(super) struct Generate {
    /// Which game the levels are for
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
    /// Co-op: keep this file's room and place new diamonds in it. Seeds 1, 2, ... go round a world's levels
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    #[command(flatten)]
    pick: Pick,
    #[command(flatten)]
    rung: RungChoice,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Generate {
    pub fn run(self, report: &mut Report) -> Result<()> {
        let first = self.dials.recipe(self.mode, self.seed)?;
        if self.seed.checked_add((self.count as u64).saturating_sub(1)).is_none() {
            return Err(Error::invalid(format!("--seed and --count go past the largest seed, {}", u64::MAX)));
        }
        let rung = self.rung.load()?;
        if rung.is_some() && (self.mode != Mode::Platformer || !self.dials.are_untouched()) {
            return Err(Error::invalid(
                "--ladder is for `generate platformer`, and its rung takes the place of the dials",
            ));
        }
        let bases = self.bases(report)?;
        std::fs::create_dir_all(&self.out).map_err(|cause| Error::io("create the folder", &self.out, cause))?;
        let generate = |index| {
            let mut recipe = first.clone();
            recipe.order.seed += index as u64;
            let (seed, began) = (recipe.order.seed, Instant::now());
            let level = match (&rung, seed.wrapping_sub(1).checked_rem(bases.len() as u64)) {
                (Some(rung), _) => recipe.generate_by(&rung.generator, &Watch::default())?,
                (None, Some(index)) => recipe.generate_on(&bases[index as usize])?,
                (None, None) => recipe.generate()?,
            };
            let seconds = rounded(began.elapsed().as_secs_f64());
            let file = self.out.join(format!("{}-{seed}.ron", self.mode.key()));
            level.save(&file)?;
            let (metrics, code, name) = (level.metrics(), level.code(), level.name());
            let difficulty = metrics.get("difficulty").unwrap_or_default();
            let text = format!("{}  {}  difficulty {difficulty:.2}  {name}", file.display(), code.unwrap_or("-"));
            let (path, metrics) = (file.to_string_lossy(), metrics.to_json());
            let json = json!({ "file": path, "seed": seed, "code": code, "seconds": seconds, "metrics": metrics, "name": name });
            Ok((json, text, recipe.shortfall(&level).map(|warning| (file, warning))))
        };
        report.in_parallel(self.count, generate, |report, _, made: Result<_>| match made {
            Ok((json, text, shortfall)) => {
                shortfall.iter().for_each(|(file, warning)| report.warn(file, warning));
                report.result(json, text);
            }
            Err(error) => report.error(&error),
        });
        Ok(())
    }

    fn bases(&self, report: &Report) -> Result<Vec<Room>> {
        let Some(file) = &self.base else { return Ok(Vec::new()) };
        let rooms =
            self.pick.load(file, report)?.iter().map(|entry| entry.level.room().cloned()).collect::<Option<_>>();
        rooms
            .filter(|_| self.mode == Mode::Coop)
            .ok_or_else(|| Error::invalid("--base takes a co-op level, for `generate coop`").in_file(file))
    }
}
