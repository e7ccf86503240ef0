//! The benchmarks of coevolution and of the reference bots.

use std::sync::LazyLock;
use std::time::Instant;

use levelsmith_catalog::{Content, Mode, Recipe, shipped};
use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use levelsmith_core::statistics::spearman;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_platformer::coevolution::config::{Config, Method, PlayerKind, Preset};
use levelsmith_platformer::coevolution::episode::{PreparedLevel, play};
use levelsmith_platformer::coevolution::ladder::{Rung, TrialRates};
use levelsmith_platformer::coevolution::player::Player;
use levelsmith_platformer::coevolution::run::{Run, Task};
use levelsmith_platformer::generator::Generator;
use levelsmith_platformer::solver::reference_bots::REFERENCE_BOTS;
use rayon::prelude::*;

use super::Reporter;

const FRESH_LEVELS: usize = 200;
const CHAMPION_LEVELS: u64 = 2000;
const DIAL_STEPS: u8 = 5;
/// The generators of the five comparisons, as in the thesis's table 5.2.
const VERSUS_GENERATORS: [Method; 5] =
    [Method::Multipass, Method::Multipass, Method::Multipass, Method::Chunks, Method::Chunks];

pub(super) fn try_with_reference_bots(recipe: impl Fn(u64) -> Result<Recipe> + Sync) -> TrialRates {
    let level = |seed| match recipe(seed).ok()?.generate().ok()?.content {
        Content::Platformer(course) => Some(course.tiles),
        _ => None,
    };
    TrialRates::gather(1, FRESH_LEVELS, &Player::GoingRight, level)
}

pub(super) fn dial(reporter: &mut Reporter) -> Result<()> {
    for step in 0..DIAL_STEPS {
        let dial = f64::from(step) / f64::from(DIAL_STEPS - 1);
        let trials = try_with_reference_bots(|seed| Recipe::new(Mode::Platformer, seed).with_difficulty(dial));
        reporter.figure(&format!("{dial}.failure-rate"), trials.failure_rate(), "0..1");
        reporter.figure(&format!("{dial}.difficulty"), trials.difficulty, "0..1");
        for (skill, rate) in REFERENCE_BOTS.iter().zip(trials.failures_by_skill) {
            reporter.figure(&format!("{dial}.{}-failure-rate", skill.name), rate, "0..1");
        }
    }
    Ok(())
}

pub(super) fn best_ladder(reporter: &mut Reporter) -> Result<()> {
    let rungs = shipped::ladder("best").rungs;
    let mut rates = Vec::new();
    for (rung, number) in rungs.iter().zip(1..) {
        let trials = rung.try_out(1, FRESH_LEVELS, &JobControl::default());
        reporter.figure(&format!("rung-{number}.failure-rate"), trials.failure_rate(), "0..1");
        reporter.figure(&format!("rung-{number}.champion-wins"), trials.champion_win_rate, "0..1");
        rates.push(trials.failure_rate());
    }
    reporter.figure(
        "spearman",
        spearman(&(0..rates.len()).map(|rung| rung as f64).collect::<Vec<_>>(), &rates),
        "-1..1",
    );
    Ok(())
}

fn latest_rung(shipped_ladder: &str) -> Rung {
    shipped::ladder(shipped_ladder).rungs.into_iter().max_by_key(|rung| rung.round).expect("it has rungs")
}

/// Measures the latest champions of the shipped ladders on the last generator of the `paper` ladder.
pub(super) fn champions(reporter: &mut Reporter) -> Result<()> {
    let (generator, length) = (latest_rung("paper").generator, shipped::ladder("paper").settings.length);
    for name in ["paper", "classic", "best"] {
        reporter.figure(&format!("{name}-wins"), win_rate(&latest_rung(name).champion, &generator, length), "0..1");
    }
    Ok(())
}

/// Compares a coevolved player with one that spends as many episodes on the coevolution's last generator alone.
pub(super) fn versus(reporter: &mut Reporter) -> Result<()> {
    for (method, seed) in VERSUS_GENERATORS.into_iter().zip(1..) {
        let config = Config::preset(Preset::Paper, PlayerKind::Weights, method);
        let finish = |task| {
            let mut run = Run::new(task, config.clone(), seed);
            while !run.is_finished() {
                run.step();
            }
            run
        };
        let coevolved = finish(Task::Coevolve);
        let generator = coevolved.best_generator();
        let direct = finish(Task::PlayersOnGenerator(generator.clone()));
        let best = latest_rung("best");
        for (who, player) in
            [("coevolved", coevolved.champion()), ("direct", direct.champion()), ("best", &best.champion)]
        {
            let name = format!("{method:?}-{seed}.{who}-wins").to_lowercase();
            reporter.figure(&name, win_rate(player, generator, config.length), "0..1");
        }
    }
    Ok(())
}

/// Repeats the thesis's table 5.1: each kind of player with each generator, at the thesis's settings.
pub(super) fn pairings(reporter: &mut Reporter) -> Result<()> {
    for player in [PlayerKind::Weights, PlayerKind::Neat] {
        for method in [Method::Chunks, Method::Multipass] {
            let (config, name) =
                (Config::preset(Preset::Paper, player, method), format!("{player:?}-{method:?}").to_lowercase());
            let (mut run, mut seconds) = (Run::new(Task::Coevolve, config, 1), [0.0; 2]);
            while !run.is_finished() {
                let (began, generations) = (processor_seconds(), run.generator_history.len());
                run.step();
                seconds[run.generator_history.len() - generations] += processor_seconds() - began;
            }
            reporter.figure(&format!("{name}.players"), seconds[0], "processor s");
            reporter.figure(&format!("{name}.generators"), seconds[1], "processor s");
            reporter.figure(&format!("{name}.episodes"), run.episodes() as f64, "episodes");
            reporter.figure(
                &format!("{name}.wins"),
                win_rate(run.champion(), run.best_generator(), run.config.length),
                "0..1",
            );
        }
    }
    Ok(())
}

/// The processor time that all threads have used. Where the system does not tell, they are taken to have been busy all
/// the time.
fn processor_seconds() -> f64 {
    const CLOCK_TICKS_PER_SECOND: f64 = 100.0;
    /// The index of the user time among the fields after the program's name.
    const FIELD: usize = 11;
    static BEGAN: LazyLock<Instant> = LazyLock::new(Instant::now);
    let told = std::fs::read_to_string("/proc/self/stat").ok();
    let ticks = told.and_then(|told| told.rsplit_once(')')?.1.split_whitespace().nth(FIELD)?.parse::<f64>().ok());
    ticks.map_or_else(
        || BEGAN.elapsed().as_secs_f64() * rayon::current_num_threads() as f64,
        |ticks| ticks / CLOCK_TICKS_PER_SECOND,
    )
}

/// A player's win rate on fresh levels, which are unproven as in the thesis.
fn win_rate(player: &Player, generator: &Generator, length: i32) -> f64 {
    let brain = player.brain();
    let wins =
        |level| play(&brain, &PreparedLevel::new(&generator.sample(length, &mut stream(u64::MAX, level))), |_| {}).won;
    (0..CHAMPION_LEVELS).into_par_iter().filter(|&level| wins(level)).count() as f64 / CHAMPION_LEVELS as f64
}
