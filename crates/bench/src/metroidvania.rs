//! The metroidvania's benchmarks.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_core::skill::REFERENCE_BOTS;
use levelsmith_core::statistics::{mean, percentile};
use levelsmith_evolve::resumable::Resumable;
use levelsmith_evolve::settings::Preset;
use levelsmith_metroidvania::cave::Cave;
use levelsmith_metroidvania::generator::config::Config;
use levelsmith_metroidvania::generator::run::Run;
use levelsmith_metroidvania::pacing::Pacing;
use levelsmith_metroidvania::power::Gear;
use levelsmith_metroidvania::solver::reference_bot::{FirstPlay, first_play};

use super::Reporter;

const SEEDS: usize = 100;
const DIAL_STEPS: usize = 5;
const CAVES_PER_RUN: usize = 30;
const PAPER_SEEDS: u64 = 10;
const SOLVING_TIME: Duration = Duration::from_secs(60);

fn seconds(ticks: u32) -> f64 {
    f64::from(ticks) / f64::from(TICKS_PER_SECOND)
}

fn recipe(seed: usize) -> Result<Recipe> {
    Recipe::new(Mode::Metroidvania, seed as u64).with_difficulty((seed % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64)
}

/// Measures how fast caves are generated and solved, and checks their structure and pacing.
pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    let metrics: Vec<_> = levels.iter().map(Level::metrics).collect();
    let values = |name| metrics.iter().filter_map(move |metrics| metrics.get(name));
    reporter.figure("dead-ends", values("dead_ends").sum(), "floors");
    reporter.figure("fewest-powerups-that-open-ground", percentile(values("opening_powerups"), 0.0), "power-ups");
    reporter.figure("two-or-more-traces", values("traces").filter(|&traces| traces > 1.0).count() as f64, "levels");
    reporter.spread("solution.", levels.iter().map(|level| seconds(level.verify().ticks)).collect(), "s");
    report_pacing(reporter, &levels);
    let solvings = reporter.collect(SEEDS, |index| {
        let began = Instant::now();
        levels[index].solve(SOLVING_TIME).map(|_| began.elapsed().as_secs_f64())
    });
    reporter.figure("solve.solved", solvings.iter().flatten().count() as f64, "levels");
    reporter.spread("solve.", solvings.into_iter().flatten().collect(), "s");
    Ok(())
}

fn report_pacing(reporter: &mut Reporter, levels: &[Level]) {
    let caves: Vec<_> = levels.iter().filter_map(|level| level.cave().zip(level.solution.as_ref())).collect();
    let pacings: Vec<Pacing> = caves.iter().map(|(cave, solution)| Pacing::of(cave, solution)).collect();
    reporter.spread("first-powerup.", pacings.iter().map(|pacing| seconds(pacing.first_powerup_ticks)).collect(), "s");
    reporter.spread("longest-walk-back.", pacings.iter().map(|pacing| seconds(pacing.walk_back_ticks)).collect(), "s");
    reporter.figure("repeated-rooms", pacings.iter().map(|pacing| f64::from(pacing.repeated_rooms)).sum(), "rooms");
    let powers = caves.iter().flat_map(|(cave, _)| &cave.powerups).map(|spot| spot.power);
    reporter.figure("keys", mean(powers.map(|power| f64::from(u8::from(power.is_key())))), "0..1");
    reporter.figure(
        "fewest-guardians",
        percentile(caves.iter().map(|(cave, _)| cave.guardians.len() as f64), 0.0),
        "guardians",
    );
    let set_of = |cave: &Cave, has_keys: bool| -> Gear {
        cave.powerups.iter().map(|spot| spot.power).filter(|power| has_keys || !power.is_key()).collect()
    };
    for (name, has_keys) in [("fewest-sets-in-30", true), ("fewest-sets-in-30.keys-aside", false)] {
        let sets = |run: &[(&Cave, _)]| {
            run.iter().map(|(cave, _)| set_of(cave, has_keys)).collect::<HashSet<_>>().len() as f64
        };
        reporter.figure(name, percentile(caves.windows(CAVES_PER_RUN).map(sets), 0.0), "sets");
    }
}

/// Lets each reference bot play each cave once, and reports its times and knockouts.
pub(super) fn reference_bots(reporter: &mut Reporter) -> Result<()> {
    let plays = reporter.collect(SEEDS, |seed| {
        let level = recipe(seed)?.generate()?;
        Ok(level.cave().map(|cave| REFERENCE_BOTS.map(|skill| first_play(cave, skill, &mut stream(seed as u64, 1)))))
    });
    let plays: Vec<[FirstPlay; 3]> = plays.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?;
    // A bot that gave up counts as the slowest.
    let minutes = |play: &FirstPlay| play.ticks.map_or(f64::INFINITY, |ticks| seconds(ticks) / 60.0);
    reporter.figure("finished", plays.iter().flatten().filter(|play| play.ticks.is_some()).count() as f64, "plays");
    reporter.figure(
        "8-to-20-minutes",
        plays.iter().flatten().filter(|play| (8.0..=20.0).contains(&minutes(play))).count() as f64,
        "plays",
    );
    for (index, skill) in REFERENCE_BOTS.iter().enumerate() {
        reporter.figure(
            &format!("{}.median", skill.name),
            percentile(plays.iter().map(|own| minutes(&own[index])), 0.5),
            "min",
        );
    }
    for step in 0..DIAL_STEPS {
        let (dial, own) = (recipe(step)?.params.difficulty(), || plays.iter().skip(step).step_by(DIAL_STEPS).flatten());
        reporter.figure(&format!("dial-{dial}.median"), percentile(own().map(minutes), 0.5), "min");
        reporter.figure(&format!("dial-{dial}.knockouts"), mean(own().map(|play| play.knockouts.into())), "a play");
    }
    Ok(())
}

/// Compares coevolution with random search at the ACCME paper's settings.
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
