//! Reference bots, which estimate how many tries a person needs. A bot is not given the solution. It predicts each
//! press roughly and not far ahead, takes what looks best, presses a little early or late, and remembers failed plans.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_core::simulation::{Simulation, Status, TICK_SECONDS};
use levelsmith_core::skill::Skill;
use rustc_hash::FxHashMap;

use super::puzzle::Puzzle;
use super::script::{Press, Script};

use super::{Input, World};

/// A bot gives up after this many tries.
pub const MAX_TRIES: u32 = 20;
const MAX_PRESSES: usize = 24;
const TICKS_PER_MOVE: u32 = 6;
/// The longest that a bot watches before it presses, which is about one swing.
const WATCHING_TICKS: u32 = 270;
/// The interval between the moments at which a bot considers pressing.
const TICKS_PER_LOOK: u32 = 9;
/// How far past a press a bot predicts.
const FORESIGHT_TICKS: u32 = 150;
/// The error in the velocity that a bot predicts, in tiles per second for each tick of its skill's timing error.
const MISJUDGEMENT: f32 = 0.15;
/// How late a press comes when a bot's attention lapses.
const LAPSE_TICKS: i32 = 20;

// How much each outcome appeals to a bot, measured in stars.
const WIN_APPEAL: f32 = 1.2;
const APPEAL_PER_MISSED_STAR: f32 = -0.6;
const LOSS_APPEAL: f32 = -2.0;
const APPEAL_PER_NEW_PART: f32 = 0.6;
const APPEAL_PER_TILE_FROM_GOAL: f32 = -0.06;
const APPEAL_PER_SECOND_WAITED: f32 = -0.05;
/// The appeal that a failed try takes from its last choice. Each earlier choice takes `BLAME_DECAY` times as much.
const BLAME: f32 = -0.5;
const BLAME_DECAY: f32 = 0.6;
/// The standard deviation of the random preference that a bot has for each part.
const APPEAL_NOISE: f32 = 0.25;

/// How many tries a bot needed. A count is [`MAX_TRIES`] if the bot never reached that goal.
#[derive(Clone, Copy, Debug)]
pub struct Tries {
    pub to_win: u32,
    pub to_all_stars: u32,
}

/// One bot, with what it has learnt from its tries at one puzzle.
struct ReferenceBot {
    skill: Skill,
    rng: Rng,
    /// The penalty for each failed sequence of pressed parts.
    blame: FxHashMap<Vec<usize>, f32>,
}

/// Lets a bot of this skill play the puzzle until it wins with all the stars or gives up.
pub fn tries(puzzle: &Puzzle, skill: Skill, seed: u64) -> Tries {
    let mut bot =
        ReferenceBot { skill, rng: stream(seed, skill.timing_ticks.to_bits().into()), blame: FxHashMap::default() };
    let mut tries = Tries { to_win: MAX_TRIES, to_all_stars: MAX_TRIES };
    for number in 1..MAX_TRIES {
        let end = bot.attempt(puzzle);
        if end.status() == Status::Won {
            tries.to_win = tries.to_win.min(number);
            if end.stars_taken() as usize == puzzle.stars.len() {
                return Tries { to_all_stars: number, ..tries };
            }
        }
    }
    tries
}

impl ReferenceBot {
    fn attempt(&mut self, puzzle: &Puzzle) -> World {
        let (mut world, mut plan) = (World::approximate(puzzle), Vec::new());
        let period_ticks = puzzle.period_ticks();
        if let Some(period_ticks) = period_ticks {
            Script::default().play(&mut world, self.rng.between(0, period_ticks as i32) as u32, |_| {});
        }
        while let Some(press) = self.choose(&world, &plan, period_ticks.is_some()).filter(|_| plan.len() < MAX_PRESSES)
        {
            let lapse = if self.rng.chance(self.skill.lapse) { LAPSE_TICKS } else { 0 };
            let error = (self.rng.normal() * self.skill.timing_ticks).round() as i32 + lapse;
            let tick = press.tick.saturating_add_signed(error).max(world.ticks());
            Script(vec![Press { tick, ..press }]).play(&mut world, tick + 2, |_| {});
            plan.push(press.part);
        }
        let mut blame = BLAME;
        while !plan.is_empty() {
            *self.blame.entry(plan.clone()).or_default() += blame;
            (_, blame) = (plan.pop(), blame * BLAME_DECAY);
        }
        Script::default().outcome(world, u32::MAX)
    }

    /// Picks the next press, or `None` if no button is useful or waiting wins as well. With moving parts, the bot keeps
    /// comparing moments even while the sweet is at rest.
    fn choose(&mut self, now: &World, plan: &[usize], has_moving_parts: bool) -> Option<Press> {
        let bias = vec2(self.rng.normal(), self.rng.normal()) * MISJUDGEMENT * self.skill.timing_ticks;
        let leaning = |part| {
            let choice: Vec<usize> = plan.iter().copied().chain([part]).collect();
            self.blame.get(&choice).copied().unwrap_or(0.0) + APPEAL_NOISE * self.rng.normal()
        };
        let leanings: Vec<f32> = (0..now.states.len()).map(leaning).collect();
        let (mut world, mut best) = (now.clone(), None::<(f32, Press)>);
        let (mut tick, mut was_still) = (now.ticks() + self.skill.reaction_moves as u32 * TICKS_PER_MOVE, false);
        while tick < now.ticks() + WATCHING_TICKS || best.is_none() {
            Script::default().play(&mut world, tick, |_| {});
            if world.status() != Status::Playing || was_still && world.is_at_rest() {
                break;
            }
            let waiting = APPEAL_PER_SECOND_WAITED * (tick - now.ticks()) as f32 * TICK_SECONDS;
            for part in world.useful_parts() {
                let appeal = imagined_appeal(now, &world, part, bias) + waiting + leanings[part];
                best = best.filter(|best| best.0 >= appeal).or(Some((appeal, Press { tick, part })));
            }
            (tick, was_still) = (tick + TICKS_PER_LOOK, best.is_some() && world.is_at_rest() && !has_moving_parts);
        }
        let is_content = |appeal: f32| world.status() == Status::Won && appeal_of(now, &world, 0.0) >= appeal;
        best.filter(|&(appeal, _)| !is_content(appeal)).map(|(_, press)| press)
    }
}

/// How good pressing the part right now looks, in stars.
pub(super) fn immediate_appeal(world: &World, part: usize) -> f32 {
    imagined_appeal(world, world, part, Vec2::ZERO)
}

/// Scores a press at the moment `then` by simulating a short way ahead, with `bias` added to the sweet's velocity.
fn imagined_appeal(now: &World, then: &World, part: usize, bias: Vec2) -> f32 {
    let mut world = then.clone();
    world.step(then.button_of(part));
    world.sweet.velocity += bias;
    let mut nearest = f32::MAX;
    while world.status() == Status::Playing && world.ticks() < then.ticks() + FORESIGHT_TICKS {
        world.step(Input::default());
        let to_star = world.open_stars().map(|(_, star)| world.sweet.at.distance(star.into())).reduce(f32::min);
        nearest = nearest.min(to_star.unwrap_or(world.sweet.at.distance(world.puzzle.creature.into())));
    }
    // The press itself is no progress.
    world.met &= !(1 << part) | now.met;
    appeal_of(now, &world, nearest)
}

fn appeal_of(now: &World, end: &World, tiles_from_goal: f32) -> f32 {
    let ending = match end.status() {
        Status::Won => WIN_APPEAL + APPEAL_PER_MISSED_STAR * end.open_stars().count() as f32,
        Status::Lost => LOSS_APPEAL + APPEAL_PER_TILE_FROM_GOAL * tiles_from_goal,
        _ => APPEAL_PER_TILE_FROM_GOAL * tiles_from_goal,
    };
    ending
        + (end.stars_taken() - now.stars_taken()) as f32
        + APPEAL_PER_NEW_PART * (end.met & !now.met).count_ones() as f32
}
