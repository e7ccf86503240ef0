//! The rope mode's benchmarks.

use std::time::{Duration, Instant};

use super::Reporter;
use crate::analysis::rope::{count_of, distances};
use crate::base::error::{Error, Result};
use crate::base::job_control::JobControl;
use crate::base::statistics::{mean, percentile};
use crate::catalog::{Level, Mode, Recipe};
use crate::rope::World;
use crate::rope::generator::{TimelineSource, single_attempt_works};
use crate::rope::metrics::WIDEST_WINDOW_TICKS;
use crate::rope::puzzle::{Puzzle, SCREEN};
use crate::rope::script::Script;
use crate::rope::sim::Fidelity;
use crate::rope::timeline::{Kind, Timeline};
use crate::rope::trials::{Proof, random_win_rate};

const SEEDS: usize = 500;
const DIAL_STEPS: usize = 5;
const FEWER_SEEDS: usize = 100;
const SOLVING_TIME: Duration = Duration::from_secs(10);
const PAPERS_TIMELINE: &str = "rope_cut(700) rope_cut(1000) bubble_pop(1000) rocket_press(1500) feed(0)";
/// The generator checks with seed 0.
const FRESH_SEED: u64 = 1;
const RANDOM_TRIES: u32 = 50;
const SHORTCUT_SEARCH_TICKS: u64 = 15_000_000;
const SCREEN_CELLS: [usize; 2] = [4, 3];

/// The seeds go round the dial. Seeds take the five kinds in turn too, so the dial moves on after each five.
fn recipe(index: usize) -> Result<Recipe> {
    let seed = index / DIAL_STEPS + index % DIAL_STEPS * SEEDS / DIAL_STEPS;
    Recipe::new(Mode::Rope, seed as u64).with_difficulty((index % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64)
}

pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    let puzzles: Vec<&Puzzle> = levels.iter().filter_map(Level::puzzle).collect();
    let trials = reporter.collect(SEEDS, |index| {
        let script =
            levels[index].solution.as_ref().map(|solution| Script::of(solution, puzzles[index])).unwrap_or_default();
        let proof = Proof::new(puzzles[index], &script, Fidelity::Real).expect("a generated puzzle is won");
        let has_shortcut = index < FEWER_SEEDS && proof.has_shortcut(SHORTCUT_SEARCH_TICKS, FRESH_SEED);
        (
            proof.stars,
            proof.narrowest_window_ticks(WIDEST_WINDOW_TICKS),
            random_win_rate(&World::new(puzzles[index]), RANDOM_TRIES, FRESH_SEED),
            has_shortcut,
        )
    });
    reporter.figure("three-stars", trials.iter().filter(|trial| trial.0 == 3).count() as f64, "levels");
    reporter.figure(
        "shortcuts-by-a-longer-search",
        trials.iter().filter(|trial| trial.3).count() as f64,
        "of 100 levels",
    );
    for step in 0..DIAL_STEPS {
        let (dial, own) = (recipe(step)?.order.difficulty(), || trials.iter().skip(step).step_by(DIAL_STEPS));
        reporter.figure(
            &format!("dial-{dial}.narrowest-window"),
            percentile(own().map(|trial| f64::from(trial.1) * 1e3 / 60.0), 0.0),
            "ms",
        );
        reporter.figure(&format!("dial-{dial}.random-wins"), mean(own().map(|trial| trial.2)), "0..1");
    }
    let lengths = || puzzles.iter().map(|puzzle| puzzle.parts.len() as f64);
    reporter.figure("fewest-events", percentile(lengths(), 0.0), "events");
    reporter.figure("most-events", percentile(lengths(), 1.0), "events");
    for kind in Kind::ALL {
        reporter.figure(kind.name(), count_of(kind, &puzzles) as f64 / lengths().sum::<f64>(), "of events");
    }
    reporter.figure("levenshtein", mean(distances(&puzzles).into_iter().map(|distance| distance as f64)), "edits");
    let mut cells = [0; SCREEN_CELLS[0] * SCREEN_CELLS[1]];
    for puzzle in &puzzles {
        let [col, row] = [0, 1].map(|axis| (puzzle.creature[axis] / SCREEN[axis] * SCREEN_CELLS[axis] as f32) as usize);
        cells[row * SCREEN_CELLS[0] + col] += 1;
    }
    reporter.figure("creatures-in-the-emptiest-twelfth", percentile(cells.map(f64::from), 0.0), "levels");
    Ok(())
}

pub(super) fn paper(reporter: &mut Reporter) -> Result<()> {
    reporter.time_generation(
        FEWER_SEEDS,
        |seed| Recipe::new(Mode::Rope, seed as u64).with_dial("preset", "paper"),
        0,
    )?;
    let timeline: Timeline = PAPERS_TIMELINE.parse().map_err(Error::invalid)?;
    let results = reporter.collect(FEWER_SEEDS, |seed| {
        let recipe = Recipe::new(Mode::Rope, seed as u64);
        let made = recipe.generate_from(&TimelineSource::Given(timeline.clone()), &JobControl::default());
        [single_attempt_works(&timeline, &recipe.order), made.is_ok(), made.is_ok_and(|(_, warning)| warning.is_none())]
    });
    for (column, name) in ["single-attempts", "playable", "with-all-checks"].into_iter().enumerate() {
        reporter.figure(
            &format!("timeline.{name}"),
            results.iter().filter(|result| result[column]).count() as f64,
            "of 100 seeds",
        );
    }
    Ok(())
}

pub(super) fn solve(reporter: &mut Reporter) -> Result<()> {
    let results = reporter.collect(FEWER_SEEDS, |index| {
        let (level, began) = (recipe(index)?.generate()?, Instant::now());
        Ok((level.solve(SOLVING_TIME), began.elapsed().as_secs_f64()))
    });
    let (solved, seconds): (Vec<Option<Level>>, Vec<f64>) = results.into_iter().collect::<Result<_>>()?;
    reporter.figure("solved", solved.iter().flatten().count() as f64, "of 100 levels");
    reporter.figure(
        "three-stars",
        solved.iter().flatten().filter(|level| level.verify_with_tallies().1 == [("stars", 3)]).count() as f64,
        "levels",
    );
    reporter.spread("", seconds, "s");
    Ok(())
}
