//! Benchmarks of the co-op partner and its stand-ins. Every attempt is the only one at its room.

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

/// The corpus's worlds whose names begin with `coop`, with the solver's solutions.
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

/// Reports the share of the levels for which `holds` does.
fn share(reporter: &mut Reporter, name: &str, levels: &[Level], holds: impl Fn(&Level, &Room) -> bool + Sync) {
    let results =
        reporter.collect(levels.len(), |index| levels[index].room().is_some_and(|room| holds(&levels[index], room)));
    if !results.is_empty() {
        reporter.figure(name, mean(results.into_iter().map(|holds| f64::from(u8::from(holds)))), "0..1");
    }
}

/// For each set of rooms, companion and seat.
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

pub(super) fn wins(reporter: &mut Reporter) -> Result<()> {
    // Two partners would play the same game in either seat, but for their seed.
    beside_each(reporter, |_, room, who, other| {
        Some(play(room, seated(who, Player::Partner, other), SEED_OF_PLAY + who as u64))
    })
}

/// Half of the stored solution takes the partner's place.
pub(super) fn blind(reporter: &mut Reporter) -> Result<()> {
    beside_each(reporter, |level, room, who, other| {
        Some(play_beside_solution(room, level.solution.as_ref()?, who, other, SEED_OF_PLAY))
    })
}

/// The solver takes over from wherever the partner has left things.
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

/// Pairs of stand-ins of one skill, who fail if they do not win in time.
pub(super) fn panel(reporter: &mut Reporter) -> Result<()> {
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

/// How soon its buttons answer the circle's jump, and how long it stops to think.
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

/// The partner lies ready as the rectangle. In one world the circle stays, and in another it jumps, `lead` ticks on.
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
