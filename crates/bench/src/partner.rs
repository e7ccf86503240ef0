//! Benchmarks of the co-op partner and the reference bots. The players get one attempt at each room.

use std::time::{Duration, Instant};

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_coop::partner::pair::{Player, play, play_beside_solution, play_for_at_most};
use levelsmith_coop::partner::signal::Bubble;
use levelsmith_coop::room::{Room, Who};
use levelsmith_coop::solver::can_win_from;
use levelsmith_coop::{Input, Partner, World};
use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status, TICK_SECONDS, TICKS_PER_SECOND};
use levelsmith_core::statistics::{mean, spearman};

use super::Reporter;

const SEEDS: usize = 200;
const DIAL_STEPS: usize = 5;
const SEED_OF_PLAY: u64 = 1;
const COMPANIONS: [Player; 3] = [Player::Regular, Player::Novice, Player::Partner];
const SKILL_LEVELS: [Player; 3] = [Player::Novice, Player::Regular, Player::Expert];
const ATTEMPT_TICKS: u32 = 120 * TICKS_PER_SECOND;
const TICKS_BESIDE_IDLE: u32 = 60 * TICKS_PER_SECOND;
const SOLVING_TIME: Duration = Duration::from_secs(20);
const THINKING_SEEDS: usize = 20;

fn dial(seed: usize) -> f64 {
    (seed % DIAL_STEPS) as f64 / (DIAL_STEPS - 1) as f64
}

fn generated(reporter: &mut Reporter, count: usize) -> Result<Vec<Level>> {
    let generate = |seed| Recipe::new(Mode::Coop, seed as u64).with_difficulty(dial(seed))?.generate();
    reporter.collect(count, generate).into_iter().collect()
}

/// Loads the corpus's worlds whose names begin with `coop`, and adds the solver's solutions.
fn competition(reporter: &mut Reporter) -> Result<Vec<Level>> {
    let mut found = reporter.corpus_levels("xml")?;
    found.retain(|(path, _)| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with("coop")));
    Ok(reporter
        .collect(found.len(), |index| found[index].1.solve(SOLVING_TIME).unwrap_or_else(|| found[index].1.clone())))
}

fn seated(who: Who, player: Player, other: Player) -> [Player; 2] {
    Who::BOTH.map(|each| if each == who { player } else { other })
}

fn has_won(room: &Room, inputs: &Replay) -> bool {
    inputs.play(World::new(room), |_| {}).status() == Status::Won
}

fn label(words: std::fmt::Arguments) -> String {
    words.to_string().to_lowercase()
}

/// Reports the share of the levels for which `holds` is true.
fn share(reporter: &mut Reporter, name: &str, levels: &[Level], holds: impl Fn(&Level, &Room) -> bool + Sync) {
    let results =
        reporter.collect(levels.len(), |index| levels[index].room().is_some_and(|room| holds(&levels[index], room)));
    if !results.is_empty() {
        reporter.figure(name, mean(results.into_iter().map(|holds| f64::from(u8::from(holds)))), "0..1");
    }
}

/// Reports how often `attempt` wins, for each set of rooms, each companion and each seat.
fn beside_each(
    reporter: &mut Reporter,
    attempt: impl Fn(&Level, &Room, Who, Player) -> Option<Replay> + Sync,
) -> Result<()> {
    let sets = [
        ("generated", generated(reporter, SEEDS)?, &COMPANIONS[..]),
        ("competition", competition(reporter)?, &COMPANIONS[..1]),
    ];
    for (set, levels, companions) in sets {
        for (&other, who) in companions.iter().flat_map(|other| Who::BOTH.map(|who| (other, who))) {
            share(reporter, &label(format_args!("{set}.{who:?}-beside-{other:?}")), &levels, |level, room| {
                attempt(level, room, who, other).is_some_and(|inputs| has_won(room, &inputs))
            });
        }
    }
    Ok(())
}

/// Reports how often the partner wins beside each companion.
pub(super) fn wins(reporter: &mut Reporter) -> Result<()> {
    // Two partners would play the same game in either seat, so each seat has its own seed.
    beside_each(reporter, |_, room, who, other| {
        Some(play(room, seated(who, Player::Partner, other), SEED_OF_PLAY + who as u64))
    })
}

/// Reports how often a room is won when half of the stored solution is replayed in the partner's place.
pub(super) fn blind(reporter: &mut Reporter) -> Result<()> {
    beside_each(reporter, |level, room, who, other| {
        Some(play_beside_solution(room, level.solution.as_ref()?, who, other, SEED_OF_PLAY))
    })
}

/// Reports how often a room can still be solved after the partner has played beside an idle player.
pub(super) fn idle(reporter: &mut Reporter) -> Result<()> {
    let levels = generated(reporter, SEEDS)?;
    for who in Who::BOTH {
        share(reporter, &label(format_args!("{who:?}.still-winnable")), &levels, |_, room| {
            let inputs =
                play_for_at_most(TICKS_BESIDE_IDLE, room, seated(who, Player::Partner, Player::Idle), SEED_OF_PLAY);
            can_win_from(&inputs.play(World::new(room), |_| {}), &JobControl::for_at_most(SOLVING_TIME))
        });
    }
    Ok(())
}

/// Reports how well the difficulty predicts the failures of pairs of reference bots of one skill. A pair fails if it
/// does not win in time.
pub(super) fn reference_bots(reporter: &mut Reporter) -> Result<()> {
    let levels = generated(reporter, SEEDS)?;
    let rooms: Vec<&Room> = levels.iter().filter_map(Level::room).collect();
    let failures = reporter.collect(rooms.len(), |index| {
        let fails =
            |player| !has_won(rooms[index], &play_for_at_most(ATTEMPT_TICKS, rooms[index], [player; 2], SEED_OF_PLAY));
        mean(SKILL_LEVELS.map(|player| f64::from(u8::from(fails(player)))))
    });
    let by_dial: Vec<f64> =
        (0..DIAL_STEPS).map(|step| mean(failures.iter().copied().skip(step).step_by(DIAL_STEPS))).collect();
    for (step, &rate) in by_dial.iter().enumerate() {
        reporter.figure(&format!("dial-{}.failure-rate", dial(step)), rate, "0..1");
    }
    reporter.figure("spearman-by-dial", spearman(&(0..DIAL_STEPS).map(dial).collect::<Vec<_>>(), &by_dial), "rho");
    let measured: Vec<f64> = levels.iter().filter_map(|level| level.metric("difficulty")).collect();
    reporter.figure("spearman-by-room", spearman(&measured, &failures), "rho");
    Ok(())
}

/// Reports how soon the partner's buttons answer the circle's jump, and how long the partner stops to think.
pub(super) fn reaction(reporter: &mut Reporter) -> Result<()> {
    let delays = (0..TICKS_PER_SECOND / 2).map(|lead| f64::from(ticks_to_answer_a_jump(lead) as f32 * TICK_SECONDS));
    reporter.spread("to-a-jump.", delays.collect(), "s");
    let levels = generated(reporter, THINKING_SEEDS)?;
    let mut thinking_seconds = Vec::new();
    for mut world in levels.iter().filter_map(Level::coop) {
        let (mut leader, mut follower) = (Partner::circle(&world), Partner::rectangle(&world));
        while world.status() == Status::Playing && world.ticks() < ATTEMPT_TICKS {
            let (input, began) = (leader.input_without_thinking(&world), Instant::now());
            if leader.agent.question.is_some() {
                leader.agent.think(&world);
                thinking_seconds.push(began.elapsed().as_secs_f64());
            }
            let input = input | follower.input_beside(&leader, &world);
            world.step(input);
        }
    }
    reporter.spread("a-thought.", thinking_seconds, "s");
    Ok(())
}

/// Counts the ticks until the partner, lying ready as the rectangle, presses other buttons because the circle has
/// jumped. The jump comes `lead` ticks after the partner's signal.
fn ticks_to_answer_a_jump(lead: u32) -> u32 {
    let room = Room {
        circle: Some([300.0, 720.0]),
        rectangle: Some([600.0, 710.0]),
        diamonds: vec![[900.0, 240.0]],
        ..Room::default()
    };
    let buttons_from_then_on = |circles: Input| {
        let mut world = World::new(&room);
        let mut partner = Partner::rectangle(&world);
        let mut step = |world: &mut World, circles: Input| {
            let input = partner.input(world);
            world.step(input | circles);
            (input, partner.agent.signal.bubble)
        };
        while step(&mut world, Input::default()).1 != Some(Bubble::Now) && world.ticks() < ATTEMPT_TICKS {}
        (0..lead).for_each(|_| _ = step(&mut world, Input::default()));
        (0..2 * TICKS_PER_SECOND).map(|_| step(&mut world, circles).0).collect::<Vec<_>>()
    };
    let [staying, jumping] = [Input::default(), Input::JUMP].map(buttons_from_then_on);
    staying.iter().zip(&jumping).take_while(|(a, b)| a == b).count() as u32
}
