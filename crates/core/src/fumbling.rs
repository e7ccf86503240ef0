//! The hands of a stand-in on tiles: it sees the world late, and its timing is off.

use std::collections::VecDeque;

use super::feel::HOLD_TICKS;
use super::seed::{Dice, Rng};
use super::simulation::Simulation;
use super::skill::Skill;

pub struct Fumbler<W: Simulation> {
    skill: Skill,
    /// The true world before each of the moves that it has not yet seen the result of, and what it meant to do.
    unseen: VecDeque<(W, W::Input)>,
    pressed: W::Input,
}

/// After one move.
pub fn held<W: Simulation<Input: Copy>>(mut world: W, input: W::Input) -> W {
    (0..HOLD_TICKS).for_each(|_| world.step(input));
    world
}

impl<W: Simulation<Input: Copy + Default> + Clone> Fumbler<W> {
    pub fn new(skill: Skill) -> Self {
        Self { skill, unseen: VecDeque::new(), pressed: W::Input::default() }
    }

    /// What it last saw, and then all that it has meant to do since.
    pub fn belief(&self, world: &W) -> W {
        let seen = self.unseen.front().map_or(world, |(seen, _)| seen).clone();
        self.unseen.iter().fold(seen, |believed, &(_, meant)| held(believed, meant))
    }

    /// One move. It may begin late, and the next may begin early.
    pub fn play(&mut self, world: &mut W, [meant, next]: [W::Input; 2], rng: &mut Rng) {
        self.unseen.push_back((world.clone(), meant));
        self.unseen.drain(..self.unseen.len().saturating_sub(self.skill.reaction_moves));
        let [late, early] = [(); 2].map(|()| (self.skill.timing_ticks * rng.normal()).round().max(0.0) as u32);
        let late = if rng.chance(self.skill.lapse) { HOLD_TICKS } else { late };
        for tick in 0..HOLD_TICKS {
            if tick >= late {
                self.pressed = if tick + early >= HOLD_TICKS { next } else { meant };
            }
            world.step(self.pressed);
        }
    }
}
