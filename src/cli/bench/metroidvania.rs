//! The metroidvania's benchmarks.

use std::time::{Duration, Instant};

use super::Reporter;
use crate::base::error::Result;
use crate::base::job_control::JobControl;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::base::statistics::percentile;
use crate::catalog::{Level, Mode, Recipe};
use crate::evolve::resumable::Resumable;
use crate::evolve::settings::Preset;
use crate::metroidvania::generator::config::Config;
use crate::metroidvania::generator::run::Run;
use crate::metroidvania::solver::explorer::first_play_ticks;

const SEEDS: usize = 100;
const DIAL_STEPS: usize = 5;
const PAPER_SEEDS: u64 = 10;
const SOLVING_TIME: Duration = Duration::from_secs(60);

fn recipe(seed: usize) -> Result<Recipe> {
    Recipe::new(Mode::Metroidvania, seed as u64).with_difficulty((seed % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64)
}

pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    let metrics: Vec<_> = levels.iter().map(Level::metrics).collect();
    let values = |name| metrics.iter().filter_map(move |metrics| metrics.get(name));
    reporter.figure("dead-ends", values("dead_ends").sum(), "floors");
    reporter.figure("fewest-powerups-that-open-ground", percentile(values("opening_powerups"), 0.0), "power-ups");
    reporter.figure("two-or-more-traces", values("traces").filter(|&traces| traces > 1.0).count() as f64, "levels");
    let seconds = |ticks: u32| f64::from(ticks) / f64::from(TICKS_PER_SECOND);
    reporter.spread("solution.", levels.iter().map(|level| seconds(level.verify().ticks)).collect(), "s");
    let first_plays = reporter.collect(SEEDS, |index| levels[index].cave().and_then(first_play_ticks).map(seconds));
    reporter.figure("first-play.finished", first_plays.iter().flatten().count() as f64, "levels");
    reporter.spread("first-play.", first_plays.into_iter().flatten().collect(), "s");
    let solvings = reporter.collect(SEEDS, |index| {
        let began = Instant::now();
        levels[index].solve(SOLVING_TIME).map(|_| began.elapsed().as_secs_f64())
    });
    reporter.figure("solve.solved", solvings.iter().flatten().count() as f64, "levels");
    reporter.spread("solve.", solvings.into_iter().flatten().collect(), "s");
    Ok(())
}

pub(super) fn paper(reporter: &mut Reporter) -> Result<()> {
    let (mut seconds, mut wins, mut proven) = (Vec::new(), 0, 0);
    for seed in 1..=PAPER_SEEDS {
        let finish = |random_search| {
            let (began, mut run) =
                (Instant::now(), Run::new(Config { random_search, ..Config::preset(Preset::Paper) }, seed));
            while !run.is_finished() {
                run.step();
            }
            (run.cave(&JobControl::default()).is_ok(), run.best_fitness(), began.elapsed().as_secs_f64())
        };
        let [(is_proven, evolved, time), (_, random, _)] = [false, true].map(finish);
        reporter.figure(&format!("seed-{seed}.evolved"), evolved.into(), "0..1");
        reporter.figure(&format!("seed-{seed}.random"), random.into(), "0..1");
        (wins, proven) = (wins + u32::from(evolved > random), proven + u32::from(is_proven));
        seconds.push(time);
    }
    reporter.figure("beats-random", wins.into(), "of 10 seeds");
    reporter.figure("proven", proven.into(), "of 10 seeds");
    reporter.spread("", seconds, "s");
    Ok(())
}
