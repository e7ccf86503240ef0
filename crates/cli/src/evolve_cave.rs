//! The command `levelsmith evolve metroidvania`.

use std::path::Path;
use std::time::Instant;

use levelsmith_catalog::Level;
use levelsmith_core::error::{Error, ErrorKind, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::rounded;
use levelsmith_evolve::history;
use levelsmith_metroidvania::generator::config::{Changes, Config};
use levelsmith_metroidvania::generator::run::{Run, SPECIES};
use serde_json::json;

use super::console::Console;
use super::runs::Runs;

pub(super) fn evolve(runs: &Runs, changes: &Changes, console: &mut Console) -> Result<()> {
    let in_file = runs.changes_in_file()?;
    let config = runs.settings(&in_file, |in_file| Config::new(runs.preset(), &[in_file, changes]))?;
    let fits_flags = |saved: &Run| saved.config.agrees_with(&in_file, changes);
    let mut finished = Vec::new();
    for (seed, folder) in runs.seeds_and_folders() {
        let began = Instant::now();
        let run = runs.run_to_end(Run::new(config.clone(), seed), (&folder, &["cave.ron"]), console, fits_flags)?;
        write_charts(&[&run], &folder, "", console);
        let file = folder.join("cave.ron");
        let is_proven = match Level::evolved_by(&run, &JobControl::default()) {
            Ok(level) => console.write_file(&file, &level.to_ron()).map(|()| true)?,
            // Random search is only a baseline to measure against, so its cave need not be playable.
            Err(cause) if run.config.random_search => {
                console.warn(&folder, cause);
                false
            }
            Err(cause) => {
                console.error(&Error::new(ErrorKind::NotGenerated, cause).in_file(&folder));
                false
            }
        };
        let (fitness, seconds, evaluations) =
            (rounded(run.best_fitness().into()), rounded(began.elapsed().as_secs_f64()), run.evaluations());
        let file = is_proven.then(|| file.to_string_lossy());
        console.result(
            json!({ "evaluations": evaluations, "seconds": seconds, "best_fitness": fitness, "seed": run.seed, "file": file }),
            format_args!("{}: fitness {fitness} after {evaluations} evaluations in {seconds:.1} s", folder.display()),
        );
        finished.push(run);
    }
    if finished.len() > 1 {
        write_charts(&finished.iter().collect::<Vec<_>>(), &runs.out, "average-", console);
    }
    Ok(())
}

fn write_charts(runs: &[&Run], folder: &Path, prefix: &str, console: &mut Console) {
    for (species, name) in SPECIES.iter().enumerate() {
        let histories: Vec<&[_]> = runs.iter().map(|run| run.histories[species].as_slice()).collect();
        let errors = history::write(&history::average(&histories), folder, &format!("{prefix}{name}"));
        errors.iter().for_each(|error| console.error(error));
    }
}
