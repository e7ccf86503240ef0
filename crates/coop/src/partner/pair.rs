//! One live attempt at a room by any two players.

use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_core::skill::REFERENCE_BOTS;

use super::agent::Agent;
use super::reference_bot::{Hold, ReferenceBot};
use super::signal::Signal;
use crate::room::{Room, Who};
use crate::{Input, World};

/// The players give up after this long without taking a diamond.
const PATIENCE_TICKS: u32 = 120 * TICKS_PER_SECOND;
const TICKS_AFTER_A_SOLUTION: u32 = 20 * TICKS_PER_SECOND;

/// Who plays a character: the partner, a reference bot of some skill, or nobody.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Player {
    Partner,
    Novice,
    Regular,
    Expert,
    /// A regular that ignores signals
    Stubborn,
    /// Presses nothing
    Idle,
}

/// The state of whoever plays one character.
enum Seat {
    Partner(Box<Agent>),
    ReferenceBot(Box<ReferenceBot>),
    /// Fixed buttons for each tick, whatever happens. After the last, nothing is pressed.
    Script(Vec<Input>),
}

impl Seat {
    fn new(player: Player, world: &World, who: Who, seed: u64) -> Self {
        let seed = seed.wrapping_mul(2).wrapping_add(who as u64);
        let reference_bot =
            |skill: usize| Self::ReferenceBot(ReferenceBot::new(world, who, REFERENCE_BOTS[skill], seed).into());
        match player {
            _ if world.bounds(who).is_none() => Self::Script(Vec::new()),
            Player::Partner => Self::Partner(Agent::new(world, who, seed).into()),
            Player::Novice => reference_bot(0),
            Player::Regular | Player::Stubborn => reference_bot(1),
            Player::Expert => reference_bot(2),
            Player::Idle => Self::Script(Vec::new()),
        }
    }

    fn agent(&self) -> Option<&Agent> {
        match self {
            Self::Partner(agent) => Some(agent),
            Self::ReferenceBot(reference_bot) => Some(&reference_bot.agent),
            Self::Script(_) => None,
        }
    }

    fn play(&mut self, world: &World, signal: Option<Signal>) -> Hold {
        match self {
            Self::Partner(agent) => {
                let input = if let Some(signal) = signal { agent.obey(world, signal) } else { agent.play(world) };
                agent.think(world);
                [input; _]
            }
            Self::ReferenceBot(reference_bot) => reference_bot.play(world, signal),
            Self::Script(inputs) => {
                std::array::from_fn(|tick| inputs.get(world.ticks() as usize + tick).copied().unwrap_or_default())
            }
        }
    }
}

/// Plays one attempt at a room, and returns its inputs. `players` is indexed by [`Who`].
pub fn play(room: &Room, players: [Player; 2], seed: u64) -> Replay {
    play_for_at_most(u32::MAX, room, players, seed)
}

/// Plays like [`play`], but stops after about this many ticks.
pub fn play_for_at_most(ticks: u32, room: &Room, players: [Player; 2], seed: u64) -> Replay {
    let world = World::new(room);
    let seats = Who::BOTH.map(|who| Seat::new(players[who as usize], &world, who, seed));
    play_out(world, seats, players, ticks)
}

/// Plays one attempt in which `who` blindly presses its half of the solution. The `other` player gets a little more
/// time than the solution takes.
pub fn play_beside_solution(room: &Room, solution: &Replay, who: Who, other: Player, seed: u64) -> Replay {
    let world = World::new(room);
    let script = || Seat::Script(solution.inputs().map(|input: Input| input.of(who)).collect());
    let seats = Who::BOTH.map(|each| if each == who { script() } else { Seat::new(other, &world, each, seed) });
    play_out(world, seats, [other; 2], solution.ticks() + TICKS_AFTER_A_SOLUTION)
}

/// Runs an attempt to its end. The partner leads, or else whoever will not follow, or else the circle.
fn play_out(mut world: World, mut seats: [Seat; 2], players: [Player; 2], most_ticks: u32) -> Replay {
    let rank = |&seat: &usize| {
        (seats[seat].agent().is_none(), players[seat] != Player::Partner, players[seat] != Player::Stubborn)
    };
    let leader = (0..2).min_by_key(rank).unwrap_or(0);
    let (mut inputs, mut progress) = (Replay::default(), (world.remaining, 0));
    while world.status() == Status::Playing && world.ticks() < most_ticks.min(progress.1 + PATIENCE_TICKS) {
        if seats[leader].agent().is_none_or(Agent::has_given_up) {
            break;
        }
        let leaders = seats[leader].play(&world, None);
        let signal =
            seats[leader].agent().map(|agent| agent.signal).filter(|_| players[1 - leader] != Player::Stubborn);
        for (leaders, others) in leaders.into_iter().zip(seats[1 - leader].play(&world, signal)) {
            if world.status() == Status::Playing {
                world.step(leaders | others);
                inputs.hold((leaders | others).to_buttons(), 1);
            }
        }
        if world.remaining != progress.0 {
            progress = (world.remaining, world.ticks());
        }
    }
    inputs
}
