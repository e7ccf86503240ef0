//! The rope mode's benchmarks.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use levelsmith_analysis::rope::{count_of, distances};
use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::skill::REFERENCE_BOTS;
use levelsmith_core::statistics::{mean, percentile, spearman};
use levelsmith_rope::World;
use levelsmith_rope::choices::{SearchBudget, alternatives};
use levelsmith_rope::exhaustive::Resolution;
use levelsmith_rope::generator::{SHORTCUT_SEARCH_TICKS, TimelineSource, single_attempt_works};
use levelsmith_rope::metrics::WIDEST_WINDOW_TICKS;
use levelsmith_rope::proof::{Proof, random_win_rate};
use levelsmith_rope::puzzle::{Puzzle, SCREEN};
use levelsmith_rope::reference_bot::tries;
use levelsmith_rope::script::Script;
use levelsmith_rope::sim::Fidelity;
use levelsmith_rope::timeline::{Kind, Timeline};

use super::Reporter;

const SEEDS: usize = 500;
const DIAL_STEPS: usize = 5;
const FEWER_SEEDS: usize = 100;
const SOLVING_TIME: Duration = Duration::from_secs(10);
const PAPERS_TIMELINE: &str = "rope_cut(700) rope_cut(1000) bubble_pop(1000) rocket_press(1500) feed(0)";
/// A seed for checks that are independent of the generator's own, which use seed 0.
const FRESH_SEED: u64 = 1;
const RANDOM_TRIES: u32 = 50;
/// An exhaustive search that is finer and longer than the generator's.
const FINE_SEARCH: SearchBudget = SearchBudget { resolution: Resolution::FINE, most_ticks: 2_000_000 };
const SERIOUS_DIALS: [f64; 4] = [0.4, 0.6, 0.8, 1.0];
const EXTREME_SEEDS: usize = 33;
const SCREEN_CELLS: [usize; 2] = [4, 3];

fn dial(index: usize) -> f64 {
    (index % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64
}

/// The recipe for a seed. Successive seeds cycle through the steps of the difficulty dial.
fn recipe(seed: usize) -> Result<Recipe> {
    Recipe::new(Mode::Rope, seed as u64).with_difficulty(dial(seed))
}

/// Runs `work` on each puzzle with its solution.
fn for_each<T: Send>(reporter: &mut Reporter, levels: &[Level], work: impl Fn(&Puzzle, &Script) -> T + Sync) -> Vec<T> {
    let solved: Vec<_> = levels.iter().filter_map(|level| level.puzzle().zip(level.solution.as_ref())).collect();
    reporter.collect(solved.len(), |index| work(solved[index].0, &Script::of(solved[index].1, solved[index].0)))
}

fn generated(
    reporter: &mut Reporter,
    count: usize,
    recipe: impl Fn(usize) -> Result<Recipe> + Sync,
) -> Result<Vec<Level>> {
    reporter.collect(count, |index| recipe(index)?.generate()).into_iter().collect()
}

fn share(of: impl IntoIterator<Item = bool>) -> f64 {
    mean(of.into_iter().map(|holds| f64::from(u8::from(holds))))
}

/// Measures the generator's speed, and the fairness and variety of its puzzles.
pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    let puzzles: Vec<&Puzzle> = levels.iter().filter_map(Level::puzzle).collect();
    let results = for_each(reporter, &levels, |puzzle, script| {
        let proof = Proof::new(puzzle, script, Fidelity::Real).expect("a generated puzzle is won");
        let random_wins = random_win_rate(&World::new(puzzle), RANDOM_TRIES, FRESH_SEED);
        (proof.stars, proof.for_all_stars().narrowest_window_ticks(WIDEST_WINDOW_TICKS), random_wins)
    });
    reporter.figure("three-stars", results.iter().filter(|result| result.0 == 3).count() as f64, "levels");
    let shortcuts = for_each(reporter, &levels[..FEWER_SEEDS], |puzzle, script| {
        let proof = Proof::new(puzzle, script, Fidelity::Approximate);
        proof.is_some_and(|proof| proof.has_shorter_win(10 * SHORTCUT_SEARCH_TICKS, FRESH_SEED))
            || FINE_SEARCH.has_shortcut(puzzle, script)
    });
    reporter.figure(
        "shortcuts-by-a-longer-search",
        shortcuts.into_iter().filter(|&it| it).count() as f64,
        "of 100 levels",
    );
    for step in 0..DIAL_STEPS {
        let own = || results.iter().skip(step).step_by(DIAL_STEPS);
        let windows = own().map(|result| f64::from(result.1) * 1e3 / 60.0);
        reporter.figure(&format!("dial-{}.narrowest-window", dial(step)), percentile(windows, 0.0), "ms");
        reporter.figure(&format!("dial-{}.random-wins", dial(step)), mean(own().map(|result| result.2)), "0..1");
    }
    let lengths = || puzzles.iter().map(|puzzle| puzzle.parts.len() as f64);
    reporter.figure("fewest-events", percentile(lengths(), 0.0), "events");
    reporter.figure("most-events", percentile(lengths(), 1.0), "events");
    for kind in Kind::ALL {
        reporter.figure(kind.name(), count_of(kind, &puzzles) as f64 / lengths().sum::<f64>(), "of events");
    }
    let ropes = |puzzle: &Puzzle| puzzle.parts.iter().filter(|part| part.is_rope()).count();
    reporter.figure("two-or-more-ropes", share(puzzles.iter().map(|puzzle| ropes(puzzle) >= 2)), "0..1");
    let names: BTreeSet<&str> = puzzles.iter().flat_map(|puzzle| &puzzle.parts).map(|part| part.name()).collect();
    for name in names {
        let has_it = puzzles.iter().map(|puzzle| puzzle.parts.iter().any(|part| part.name() == name));
        reporter.figure(&format!("with-{}", name.to_lowercase()), share(has_it), "0..1");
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

/// Measures how many of the harder puzzles have a trap, and how many a simpler win.
pub(super) fn choices(reporter: &mut Reporter) -> Result<()> {
    let serious =
        |seed| Recipe::new(Mode::Rope, seed as u64).with_difficulty(SERIOUS_DIALS[seed % SERIOUS_DIALS.len()]);
    let levels = generated(reporter, FEWER_SEEDS, serious)?;
    let found = for_each(reporter, &levels, |puzzle, script| {
        let alternatives =
            Proof::new(puzzle, script, Fidelity::Approximate).map(|proof| alternatives(&proof.for_all_stars()));
        let is_real = |way: Script| Proof::new(puzzle, &way, Fidelity::Real).is_some_and(|proof| proof.stars < 3);
        (
            alternatives
                .into_iter()
                .flatten()
                .rev()
                .any(|alternative| FINE_SEARCH.is_trap(puzzle, script, alternative)),
            SearchBudget { resolution: Resolution::COARSE, ..FINE_SEARCH }
                .simpler_win(puzzle, script)
                .is_some_and(is_real),
        )
    });
    reporter.figure("with-a-trap", share(found.iter().map(|it| it.0)), "0..1");
    reporter.figure("with-a-plain-way", share(found.iter().map(|it| it.1)), "0..1");
    Ok(())
}

/// Measures the reference bots' tries against the dial and the measured difficulty, which was fitted on other seeds.
pub(super) fn reference_bots(reporter: &mut Reporter) -> Result<()> {
    let levels = generated(reporter, SEEDS, recipe)?;
    let all = for_each(reporter, &levels, |puzzle, _| REFERENCE_BOTS.map(|skill| tries(puzzle, skill, FRESH_SEED)));
    let measured: Vec<f64> = levels.iter().filter_map(|level| level.metric("difficulty")).collect();
    for (goal, name) in ["a-win", "all-stars"].into_iter().enumerate() {
        let by_puzzle: Vec<f64> =
            all.iter().map(|panel| mean(panel.map(|it| f64::from([it.to_win, it.to_all_stars][goal])))).collect();
        let by_dial: Vec<f64> =
            (0..DIAL_STEPS).map(|step| mean(by_puzzle.iter().copied().skip(step).step_by(DIAL_STEPS))).collect();
        for (step, &tries) in by_dial.iter().enumerate() {
            reporter.figure(&format!("{name}.dial-{}", dial(step)), tries, "tries");
        }
        let dials: Vec<f64> = (0..DIAL_STEPS).map(dial).collect();
        reporter.figure(&format!("{name}.spearman-by-dial"), spearman(&dials, &by_dial), "rho");
        reporter.figure(&format!("{name}.spearman-by-puzzle"), spearman(&measured, &by_puzzle), "rho");
    }
    Ok(())
}

/// Times generation with extreme dials: the most events and spikes at both ends of the difficulty, and the fewest at
/// the hard end.
pub(super) fn extremes(reporter: &mut Reporter) -> Result<()> {
    for (difficulty, events, spikes) in [(0.0, "8", "6"), (1.0, "8", "6"), (1.0, "2", "0")] {
        let times = reporter.collect(EXTREME_SEEDS, |seed| {
            let recipe = Recipe::new(Mode::Rope, seed as u64).with_difficulty(difficulty)?;
            let (recipe, began) = (recipe.with_dial("events", events)?.with_dial("spikes", spikes)?, Instant::now());
            recipe.generate().map(|_| began.elapsed().as_secs_f64() * 1e3)
        });
        let name = format!("dial-{difficulty}.events-{events}.spikes-{spikes}.");
        reporter.spread(&name, times.into_iter().collect::<Result<_>>()?, "ms");
    }
    Ok(())
}

/// Times preset `paper`, and counts how often the paper's example timeline gives a puzzle.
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
        [
            single_attempt_works(&timeline, &recipe.params),
            made.is_ok(),
            made.is_ok_and(|(_, warning)| warning.is_none()),
        ]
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

/// Measures how often and how quickly the solver wins generated puzzles.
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
