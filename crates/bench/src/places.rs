//! The benchmarks of the platformer's five places.

use std::time::Instant;

use levelsmith_catalog::{Content, Level, Mode, Recipe};
use levelsmith_core::collision::in_tiles;
use levelsmith_core::error::Result;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::statistics::{mean, percentile};

use super::Reporter;
use super::coevolution::try_with_reference_bots;

const PLACES: [&str; 5] = ["overland", "cavern", "heights", "tower", "fortress"];
const LEVELS: usize = 200;
const DIAL_STEPS: usize = 5;

fn recipe(place: &str, seed: u64, dial_step: usize) -> Result<Recipe> {
    let difficulty = dial_step as f64 / (DIAL_STEPS - 1) as f64;
    Recipe::new(Mode::Platformer, seed).with_difficulty(difficulty)?.with_dial("place", place)
}

/// Times and verifies the levels of each place. Each seed is also made at revision 1, in turn, so that both times are
/// taken under the same load.
pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    for place in PLACES {
        let timed = reporter.collect(LEVELS, |seed| {
            let time = |recipe: Recipe| {
                let began = Instant::now();
                recipe.generate().map(|level| (level, began.elapsed().as_secs_f64() * 1e3))
            };
            let recipe = recipe(place, seed as u64, seed % DIAL_STEPS)?;
            Ok((time(recipe.clone())?, time(recipe.with_revision(1)?)?.1))
        });
        let ((levels, times), first_times): ((Vec<Level>, Vec<f64>), Vec<f64>) =
            timed.into_iter().collect::<Result<_>>()?;
        let is_whole =
            |level: &&Level| level.verify().won && level.verify_extras().is_some_and(|(is_whole, _)| is_whole);
        reporter.figure(
            &format!("{place}.verified-with-gems"),
            levels.iter().filter(is_whole).count() as f64,
            "levels",
        );
        let slowdown = percentile(times.iter().copied(), 0.5) / percentile(first_times, 0.5);
        reporter.spread(&format!("{place}."), times, "ms");
        reporter.figure(&format!("{place}.median-over-revision-1"), slowdown, "x");
        let seconds = levels.iter().map(|level| f64::from(level.verify().ticks) / 60.0);
        reporter.figure(&format!("{place}.solution"), mean(seconds), "s");
        reporter.figure(
            &format!("{place}.gem-off-the-way"),
            percentile(levels.iter().flat_map(gem_distances), 0.5),
            "tiles",
        );
    }
    Ok(())
}

/// The distance in tiles from each gem to the nearest place where the solution stands.
fn gem_distances(level: &Level) -> Vec<f64> {
    let (Content::Platformer(course), Some(solution)) = (&level.content, &level.solution) else { return Vec::new() };
    let mut footings = Vec::new();
    let end = solution.play(course.start(), |world| footings.extend(world.hero.grounded.then_some(world.hero.body)));
    let distance = |gem: &levelsmith_core::grid::Cell| {
        let (x, y) = (gem.col as f32 + 0.5, gem.row as f32 + 1.0);
        footings
            .iter()
            .map(|feet| f64::from((in_tiles(feet.x) - x).hypot(in_tiles(feet.y) - y)))
            .fold(f64::MAX, f64::min)
    };
    end.layout().mechanisms.gems.iter().map(distance).collect()
}

pub(super) fn reference_bots(reporter: &mut Reporter) -> Result<()> {
    for place in PLACES {
        for step in 0..DIAL_STEPS {
            let trials = try_with_reference_bots(|seed| recipe(place, seed, step));
            let dial = step as f64 / (DIAL_STEPS - 1) as f64;
            reporter.figure(&format!("{place}.{dial}.failure-rate"), trials.failure_rate(), "0..1");
        }
    }
    Ok(())
}
