//! The platformer's benchmarks.

use std::hint::black_box;
use std::time::{Duration, Instant};

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_core::statistics::mean;
use levelsmith_platformer::{Input, World};

use super::Reporter;

const SEEDS: usize = 1000;
const DIAL_STEPS: usize = 5;
const FALLBACK_LEVELS: usize = 30;
const SOLVING_TIME: Duration = Duration::from_secs(60);
const SIMULATED_TICKS: u64 = 40_000_000;
const LONGEST_EPISODE_TICKS: u32 = 40 * TICKS_PER_SECOND;
const BLIND_RUNS: u64 = 20;

/// The recipe of a benchmark's level. The indices go round the difficulty dial, and alternate between the generators.
fn recipe(index: usize) -> Result<Recipe> {
    let difficulty = (index % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64;
    let recipe = Recipe::new(Mode::Platformer, index as u64).with_difficulty(difficulty)?;
    recipe.with_dial("generator", ["multipass", "chunks"][index % 2])
}

pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    for step in 0..DIAL_STEPS {
        let worlds = levels.iter().skip(step).step_by(DIAL_STEPS).filter_map(Level::platformer);
        let name = format!("dial-{}.blind-runner-reach", recipe(step)?.params.difficulty());
        reporter.figure(&name, mean(worlds.map(|world| blind_reach(&world))), "tiles");
    }
    Ok(())
}

/// How far a bot gets that holds right and jumps at random. It checks the dial by other means than the metric.
fn blind_reach(start: &World) -> f64 {
    mean((0..BLIND_RUNS).map(|run| {
        let (mut world, mut rng) = (start.clone(), stream(run, 0));
        while world.status() == Status::Playing && world.ticks() < LONGEST_EPISODE_TICKS {
            let input = if rng.chance(0.6) { Input::RIGHT | Input::JUMP } else { Input::RIGHT };
            (0..rng.between(4, 20)).for_each(|_| world.step(input));
        }
        f64::from(world.hero_position().0)
    }))
}

/// The corpus's text levels from folders named `pack`, or from all folders. Without any, it generates levels.
fn levels(reporter: &mut Reporter, pack: Option<&str>) -> Result<Vec<Level>> {
    let mut found = reporter.corpus_levels("txt")?;
    found.retain(|(path, _)| pack.is_none_or(|pack| path.parent().is_some_and(|folder| folder.ends_with(pack))));
    if found.is_empty() {
        reporter.figure("generated-levels", FALLBACK_LEVELS as f64, "levels");
        return (0..FALLBACK_LEVELS).map(|index| recipe(index)?.generate()).collect();
    }
    reporter.figure("corpus-levels", found.len() as f64, "levels");
    Ok(found.into_iter().map(|(_, level)| level).collect())
}

pub(super) fn solve(reporter: &mut Reporter) -> Result<()> {
    let levels = levels(reporter, None)?;
    let results = reporter.collect(levels.len(), |index| {
        let began = Instant::now();
        (levels[index].solve(SOLVING_TIME).is_some(), began.elapsed().as_secs_f64())
    });
    reporter.figure("solved", results.iter().filter(|(solved, _)| *solved).count() as f64, "levels");
    reporter.spread("", results.iter().map(|&(_, seconds)| seconds).collect(), "s");
    Ok(())
}

/// Measures the simulation's speed on one thread, with a hero who holds right and jumps as high as he can whenever he
/// lands. Restarts are timed too.
pub(super) fn simulate(reporter: &mut Reporter) -> Result<()> {
    let starts: Vec<World> = levels(reporter, Some("notch"))?.iter().filter_map(Level::platformer).collect();
    let (began, mut ticks) = (Instant::now(), 0);
    while ticks < SIMULATED_TICKS {
        for start in &starts {
            let mut world = black_box(start).clone();
            while world.status() == Status::Playing && world.ticks() < LONGEST_EPISODE_TICKS {
                let jump = world.hero.grounded || world.hero.vy < 0;
                world.step(if jump { Input::RIGHT | Input::JUMP } else { Input::RIGHT });
            }
            ticks += u64::from(black_box(&world).ticks());
        }
    }
    let ticks_per_second = ticks as f64 / began.elapsed().as_secs_f64();
    reporter.figure("speed", (ticks_per_second / f64::from(TICKS_PER_SECOND)).round(), "x real time");
    reporter.figure("tick", 1e9 / ticks_per_second, "ns");
    Ok(())
}
