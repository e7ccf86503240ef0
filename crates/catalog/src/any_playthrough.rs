//! A playthrough of a level of any mode.

use std::any::Any;

use levelsmith_art::picture::Paintable;
use levelsmith_core::playthrough::Playthrough;
use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::{Simulation, Status};

use super::{Level, with_level};

/// A [`Playthrough`] of any mode, as a trait object. Methods with the same names as that type's do the same.
pub trait AnyPlaythrough: Send + Sync {
    fn step(&mut self, buttons: Buttons) -> bool;
    fn advance(&mut self) -> bool;
    fn go_to(&mut self, tick: usize);
    fn revive(&mut self, has_outside_lives: bool) -> bool;
    fn fork(&self, ahead: &[Buttons]) -> Box<dyn AnyPlaythrough>;
    fn inputs(&self) -> &[Buttons];
    fn any_world(&self) -> &dyn Any;
    fn status(&self) -> Status;
    /// The number of times that the player was sent back without losing the attempt.
    fn setbacks(&self) -> u32;
    fn has_passed_checkpoint(&self) -> bool;
    fn collected(&self) -> u32;
    fn has_everything(&self) -> bool;
    fn time_limit_ticks(&self) -> Option<u32>;
    /// The position of each character, in tiles.
    fn places(&self) -> Vec<[f32; 2]>;
}

impl<L: Paintable<World: Send + Sync + 'static> + 'static> AnyPlaythrough for Playthrough<L> {
    fn step(&mut self, buttons: Buttons) -> bool {
        self.step(buttons)
    }

    fn advance(&mut self) -> bool {
        self.advance()
    }

    fn go_to(&mut self, tick: usize) {
        self.go_to(tick);
    }

    fn revive(&mut self, has_outside_lives: bool) -> bool {
        self.revive(has_outside_lives)
    }

    fn fork(&self, ahead: &[Buttons]) -> Box<dyn AnyPlaythrough> {
        Box::new(self.fork(ahead))
    }

    fn inputs(&self) -> &[Buttons] {
        self.inputs()
    }

    fn any_world(&self) -> &dyn Any {
        self.world()
    }

    fn status(&self) -> Status {
        self.world().status()
    }

    fn setbacks(&self) -> u32 {
        L::setbacks(self.world())
    }

    fn has_passed_checkpoint(&self) -> bool {
        L::has_passed_checkpoint(self.world())
    }

    fn collected(&self) -> u32 {
        L::collected(self.world())
    }

    fn has_everything(&self) -> bool {
        L::has_everything(self.world())
    }

    fn time_limit_ticks(&self) -> Option<u32> {
        L::time_limit_ticks(self.world())
    }

    fn places(&self) -> Vec<[f32; 2]> {
        L::places(self.world())
    }
}

impl dyn AnyPlaythrough {
    /// The world, if it has the type `W`.
    pub fn world<W: 'static>(&self) -> Option<&W> {
        self.any_world().downcast_ref()
    }

    pub fn ticks(&self) -> u32 {
        self.inputs().len() as u32
    }

    /// Plays one tick, and tells whether the player died in it.
    pub fn step_and_tell_death(&mut self, buttons: Buttons) -> bool {
        let setbacks = self.setbacks();
        self.step(buttons) && (self.status() == Status::Lost || self.setbacks() > setbacks)
    }

    /// The position midway between the characters, in tiles.
    pub fn place(&self) -> [f32; 2] {
        let places = self.places();
        [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f32>() / places.len().max(1) as f32)
    }
}

impl Level {
    /// A playthrough at the level's start, with these inputs yet to be played.
    #[doc(hidden)]
    pub fn playthrough(&self, inputs: Vec<Buttons>) -> Box<dyn AnyPlaythrough> {
        with_level!(&self.content, level => Box::new(Playthrough::new(level, inputs)))
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::replay::Buttons;
    use levelsmith_core::seed::{RandomDraws, stream};

    use crate::{Mode, shipped};

    #[test]
    fn going_to_any_tick_gives_the_world_that_was_there_and_a_step_from_it_leaves_the_old_way() {
        for (&mode, seed) in Mode::ALL.iter().zip(0..) {
            let (level, mut rng) = (shipped::levels(mode).swap_remove(0), stream(seed, 0));
            let (mut played, mut held) = (level.playthrough(Vec::new()), Buttons::default());
            let mut trail = vec![(played.places(), played.status())];
            // In a cave this many ticks are enough for the snapshots to be thinned.
            for tick in 0..if mode == Mode::Metroidvania { 45_000 } else { 2000 } {
                if tick % 20 == 0 {
                    held =
                        "LRJUlru".chars().fold(Buttons::default(), |held, letter| held.with(letter, rng.chance(0.3)));
                }
                if played.step(held) {
                    trail.push((played.places(), played.status()));
                }
            }
            for _ in 0..20 {
                let tick = rng.between(0, trail.len() as i32 - 1) as usize;
                played.go_to(tick);
                assert_eq!(((played.places(), played.status()), played.ticks()), (trail[tick].clone(), tick as u32));
            }
            played.go_to(trail.len() / 3);
            (0..1300).for_each(|_| _ = played.step(Buttons::default().with('L', true)));
            let (end, mut afresh) = (played.inputs().len(), level.playthrough(played.inputs().to_vec()));
            played.go_to(0);
            [&mut played, &mut afresh].into_iter().for_each(|each| each.go_to(usize::MAX));
            assert_eq!((played.places(), played.inputs().len()), (afresh.places(), end), "{mode:?}");
        }
    }
}
