//! The co-op benchmarks.

use std::time::{Duration, Instant};

use levelsmith_analysis::room_traits::{TRAITS, likeness, traits};
use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_coop::room::{Room, Who};
use levelsmith_coop::{Input, World};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::Simulation;
use levelsmith_core::statistics::mean;

use super::Reporter;

const SEEDS: usize = 200;
const DIAL_STEPS: usize = 5;
/// Rooms are compared with each other in runs of this many seeds.
const SEEDS_PER_RUN: usize = 30;
/// Two rooms are twins if they share more than this part of their blocks.
const TWIN_SHARE: f32 = 0.6;
const DESIGN_RUNS: usize = 5;
const DESIGN_DIFFICULTY: f64 = 0.7;
/// Two rooms of a Journey count as close together if their seeds are at most this far apart.
const CLOSE_SEEDS: usize = 5;
const SOLVING_TIME: Duration = Duration::from_secs(60);
const LONELY_SEEDS: usize = 28;
const LONELY_TIME: Duration = Duration::from_secs(3);

/// Returns the recipe for one seed. The seeds cycle through the three dials, and the balance applies to the diamonds
/// that the collaboration leaves over.
fn recipe(index: usize) -> Result<Recipe> {
    let step = |stride: usize| (index / stride % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64;
    let collaboration = 2.0 * step(DIAL_STEPS) - 1.0;
    let balance = ((index % 3) as f64 - 1.0) * (1.0 - collaboration) / 2.0;
    let recipe = Recipe::new(Mode::Coop, index as u64).with_difficulty(step(1))?;
    recipe.with_dial("collaboration", &collaboration.to_string())?.with_dial("balance", &balance.to_string())
}

/// Times generation, and reports how many rooms meet their dials and how the inputs divide between the characters.
pub(super) fn generate(reporter: &mut Reporter) -> Result<()> {
    let levels = reporter.time_generation(SEEDS, recipe, DIAL_STEPS)?;
    let on_request =
        levels.iter().enumerate().filter(|&(index, level)| recipe(index).is_ok_and(|it| it.shortfall(level).is_none()));
    reporter.figure("within-one-diamond", on_request.count() as f64, "levels");
    let inputs = || levels.iter().filter_map(|level| level.solution.as_ref()).flat_map(Replay::inputs::<Input>);
    let busy =
        |buttons: [Input; 4]| inputs().filter(|input| buttons.iter().any(|&button| input.holds(button))).count() as f64;
    let circle = busy([Input::ROLL_LEFT, Input::ROLL_RIGHT, Input::JUMP, Input::GROW]);
    let rectangle = busy([Input::SLIDE_LEFT, Input::SLIDE_RIGHT, Input::TALLER, Input::FLATTER]);
    reporter.figure("rectangle-share-of-inputs", rectangle / (circle + rectangle), "0..1");
    Ok(())
}

/// Reports the design traits that the solutions show, and how many rooms are twins.
pub(super) fn design(reporter: &mut Reporter) -> Result<()> {
    let generate = |seed| Recipe::new(Mode::Coop, seed as u64).with_difficulty(DESIGN_DIFFICULTY)?.generate();
    let levels: Vec<Level> =
        reporter.collect(DESIGN_RUNS * SEEDS_PER_RUN, generate).into_iter().collect::<Result<_>>()?;
    let found: Vec<_> =
        levels.iter().filter_map(|level| Some(traits(level.room()?, level.solution.as_ref()?))).collect();
    for (index, name) in TRAITS.into_iter().enumerate() {
        reporter.figure(name, mean(found.iter().map(|traits| f64::from(u8::from(traits[index])))), "0..1");
    }
    let rooms: Vec<&Room> = levels.iter().filter_map(Level::room).collect();
    let twins = |rooms: &[&Room], reach: usize| {
        let pairs = (0..rooms.len()).flat_map(|a| (a.saturating_sub(reach)..a).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| likeness(rooms[a], rooms[b]) > TWIN_SHARE).count() as f64
    };
    let by_run: Vec<f64> = rooms.chunks(SEEDS_PER_RUN).map(|run| twins(run, SEEDS_PER_RUN)).collect();
    reporter.figure("twins-in-30-mean", mean(by_run.iter().copied()), "pairs");
    reporter.figure("twins-in-30-most", by_run.into_iter().fold(0.0, f64::max), "pairs");
    reporter.figure("twins-close-together", twins(&rooms, CLOSE_SEEDS), "pairs");
    Ok(())
}

/// Reports how many diamonds each character takes alone, in rooms where every diamond should need both.
pub(super) fn alone(reporter: &mut Reporter) -> Result<()> {
    let counts = reporter.collect(LONELY_SEEDS, |index| {
        let recipe = Recipe::new(Mode::Coop, index as u64).with_difficulty(index as f64 / LONELY_SEEDS as f64)?;
        let level = recipe.with_dial("collaboration", "1")?.generate()?;
        let taken_by = |room: &Room, who| room.alone(who).solve(&JobControl::for_at_most(LONELY_TIME)).tallies[0].1;
        Ok(level
            .room()
            .map_or((0, 0), |room| (room.diamonds.len(), Who::BOTH.into_iter().map(|who| taken_by(room, who)).sum())))
    });
    let counts: Vec<(usize, u32)> = counts.into_iter().collect::<Result<_>>()?;
    reporter.figure("diamonds", counts.iter().map(|&(total, _)| total as f64).sum(), "diamonds");
    reporter.figure("taken-alone", counts.iter().map(|&(_, taken)| f64::from(taken)).sum(), "diamonds");
    Ok(())
}

/// Reports how the solver does on every Geometry Friends world of the corpus.
pub(super) fn solve(reporter: &mut Reporter) -> Result<()> {
    let found = reporter.corpus_levels("xml")?;
    if let Some(corpus) = reporter.corpus.filter(|_| found.is_empty()) {
        reporter.runner.error(&Error::invalid("coop-solve finds no Geometry Friends world here").in_file(corpus));
        return Ok(());
    } else if found.is_empty() {
        reporter.runner.remark("coop-solve is skipped: it needs a corpus with Geometry Friends worlds");
        return Ok(());
    }
    let results = reporter.collect(found.len(), |index| {
        let began = Instant::now();
        let (solved, tallies) = found[index].1.solve_in(&JobControl::for_at_most(SOLVING_TIME));
        (&found[index].0, solved.is_some(), tallies, began.elapsed().as_secs_f64())
    });
    for world in results.chunk_by(|a, b| a.0 == b.0) {
        let name = world[0].0.file_stem().unwrap_or_default().to_string_lossy();
        reporter.figure(&format!("{name}.levels"), world.len() as f64, "levels");
        reporter.figure(&format!("{name}.solved"), world.iter().filter(|result| result.1).count() as f64, "levels");
        for (index, (tally, _)) in world[0].2.iter().enumerate() {
            reporter.figure(
                &format!("{name}.{tally}"),
                world.iter().map(|result| f64::from(result.2[index].1)).sum(),
                "diamonds",
            );
        }
    }
    reporter.figure("levels", results.len() as f64, "levels");
    reporter.figure("solved", results.iter().filter(|result| result.1).count() as f64, "levels");
    reporter.spread("solved-", results.iter().filter(|result| result.1).map(|result| result.3).collect(), "s");
    Ok(())
}

/// Measures the physics in an empty room, for comparison with Geometry Friends, and the cost of a tick.
pub(super) fn physics(reporter: &mut Reporter) -> Result<()> {
    let room = Room {
        circle: Some([100.0, 720.0]),
        rectangle: Some([700.0, 710.0]),
        diamonds: vec![[-99.0; 2]],
        ..Room::default()
    };
    let peak = |script: &str, measure: fn(&World) -> Option<f32>| {
        let (script, mut most) = (script.parse::<Replay>().expect("the scripts here are valid"), f32::MIN);
        script.play(room.start(), |world| most = most.max(measure(world).unwrap_or(most)));
        f64::from(most)
    };
    reporter.figure("jump-height", peak("-5 U200", |world| Some(720.0 - world.circle?.centre.y)), "px");
    reporter.figure("jump-speed", peak("-5 U5", |world| Some(-world.circle?.velocity.y)), "px/s");
    reporter.figure("circle-acceleration", peak("R60", |world| Some(world.circle?.velocity.x)), "px/s²");
    reporter.figure("circle-top-speed", peak("R180", |world| Some(world.circle?.velocity.x)), "px/s");
    reporter.figure("rectangle-acceleration", peak("r60", |world| Some(world.rectangle?.velocity.x)), "px/s²");
    reporter.figure("rectangle-tallest", peak("u60", |world| Some(world.rectangle?.height())), "px");
    reporter.figure("rectangle-flattest", -peak("d60", |world| Some(-world.rectangle?.height())), "px");

    let levels: Vec<Level> = (0..10).map(|index| recipe(index)?.generate()).collect::<Result<_>>()?;
    let microseconds =
        levels.iter().filter_map(|level| level.solution.as_ref().zip(level.coop())).map(|(solution, world)| {
            let began = Instant::now();
            let ticks = solution.play(world, |_| {}).ticks();
            began.elapsed().as_secs_f64() * 1e6 / f64::from(ticks)
        });
    reporter.figure("tick", mean(microseconds), "µs");
    Ok(())
}
