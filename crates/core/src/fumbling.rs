//! The delays and slips that make a reference bot play like a person: it sees the world late, and its timing is off.
//!
//! A bot plays in moves, each of which holds one input for [`HOLD_TICKS`] ticks.

use std::collections::VecDeque;

use super::feel::HOLD_TICKS;
use super::seed::{RandomDraws, Rng};
use super::simulation::Simulation;
use super::skill::Skill;

/// The eyes and hands of one reference bot in a world `W`. A `Cue` is whatever else the bot watches, such as a
/// partner's signal, and it is seen as late as the world.
pub struct Fumbler<W: Simulation, Cue = ()> {
    skill: Skill,
    /// The moves whose result the bot has not yet seen, oldest first. Each has the true world and cue before it, and
    /// the input that the bot meant to hold.
    unseen: VecDeque<(W, Cue, W::Input)>,
    pressed: W::Input,
}

/// Returns the world after `input` has been held for one move.
pub fn held<W: Simulation<Input: Copy>>(mut world: W, input: W::Input) -> W {
    (0..HOLD_TICKS).for_each(|_| world.step(input));
    world
}

impl<W: Simulation<Input: Copy + Default> + Clone, Cue: Copy> Fumbler<W, Cue> {
    pub fn new(skill: Skill) -> Self {
        Self { skill, unseen: VecDeque::new(), pressed: W::Input::default() }
    }

    /// Returns the world as the bot believes it to be: the last that it saw, stepped by all that it has meant to do
    /// since.
    pub fn belief(&self, world: &W) -> W {
        let seen = self.unseen.front().map_or(world, |(seen, ..)| seen).clone();
        self.unseen.iter().fold(seen, |believed, &(.., meant)| held(believed, meant))
    }

    /// Returns the last cue that the bot has seen. Before its first move, that is the `current` one.
    pub fn seen_cue(&self, current: Cue) -> Cue {
        self.unseen.front().map_or(current, |&(_, cue, _)| cue)
    }

    /// Starts a move from `world`, and returns the input that the bot really holds in each of its ticks. The `meant`
    /// input may begin late or not at all. The `next` move's input, if the bot knows it, may begin early.
    pub fn press(
        &mut self,
        world: &W,
        cue: Cue,
        meant: W::Input,
        next: Option<W::Input>,
        rng: &mut Rng,
    ) -> [W::Input; HOLD_TICKS as usize] {
        self.unseen.push_back((world.clone(), cue, meant));
        self.unseen.drain(..self.unseen.len().saturating_sub(self.skill.reaction_moves));
        let mut slip_ticks = || (self.skill.timing_ticks * rng.normal()).round().max(0.0) as usize;
        let late = slip_ticks();
        let (next, early) = next.map_or((meant, 0), |next| (next, slip_ticks()));
        let late = if rng.chance(self.skill.lapse) { HOLD_TICKS as usize } else { late };
        std::array::from_fn(|tick| {
            if tick >= late {
                self.pressed = if tick + early >= HOLD_TICKS as usize { next } else { meant };
            }
            self.pressed
        })
    }
}

impl<W: Simulation<Input: Copy + Default> + Clone> Fumbler<W> {
    /// Plays one move in `world`, for a bot that plays alone. The move may begin late, and the next may begin early.
    pub fn play(&mut self, world: &mut W, [meant, next]: [W::Input; 2], rng: &mut Rng) {
        self.press(world, (), meant, Some(next), rng).into_iter().for_each(|input| world.step(input));
    }
}
