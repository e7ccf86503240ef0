//! The simulation of a rope puzzle. Rapier moves the sweet and holds its ropes, and the other parts are rules on top.

mod input;
mod interactions;
pub mod parts;
mod sweet;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use arrayvec::ArrayVec;
pub use input::Input;
use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
pub use sweet::Fidelity;

use self::parts::{Rules, State, with_part};
use self::sweet::Sweet;
use super::puzzle::{MAX_PARTS, MAX_USABLE_PARTS, Part, Puzzle, SCREEN};

pub(crate) const SWEET_RADIUS: f32 = 0.55;
// How near the sweet's centre must come to the creature's mouth, a star or a spike, in tiles.
pub(crate) const MOUTH_REACH: f32 = 1.5;
pub(crate) const STAR_REACH: f32 = 1.15;
pub(crate) const SPIKE_REACH: f32 = 1.05;

/// Something that happened in a tick, for sounds and effects. The number is the index of a part or a star.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A rope, a bubble or a rocket takes hold of the sweet.
    Caught(usize),
    /// A rope is cut, a bubble pops, or a rocket burns out.
    Released(usize),
    Puffed(usize),
    Fired(usize),
    Bounced(usize),
    /// A trolley sets off, or an hourglass turns.
    Switched(usize),
    /// The sweet has gone through hoops.
    Passed(usize),
    /// A fuse has burnt down.
    Faded(usize),
    Star(usize),
    /// A spike or another hazard destroys the sweet.
    Spiked,
}

/// A rope puzzle in play. It is lost when the sweet leaves the screen or meets a spike or a wasp, or after a minute.
#[derive(Clone)]
pub struct World {
    #[doc(hidden)]
    pub puzzle: Arc<Puzzle>,
    #[doc(hidden)]
    pub sweet: Sweet,
    /// The state of each part, in the order of the puzzle's parts.
    #[doc(hidden)]
    pub states: ArrayVec<State, MAX_PARTS>,
    /// A bit for each part that has caught, blown or bounced the sweet.
    #[doc(hidden)]
    pub met: u16,
    /// A bit for each part whose timeline event has happened: it was cut, popped or fired, or it blew or bounced the
    /// sweet.
    pub(crate) used: u16,
    /// A bit for each star taken.
    #[doc(hidden)]
    pub stars: u8,
    /// A bit for each star whose fuse has burnt down.
    faded: u8,
    /// What happened in the last tick.
    #[doc(hidden)]
    pub events: ArrayVec<Event, MAX_USABLE_PARTS>,
    /// The buttons that were held in the last tick.
    #[doc(hidden)]
    pub held: Input,
    /// Whether the no-damage assist is on, so that spikes and other hazards do nothing.
    #[doc(hidden)]
    pub is_shielded: bool,
    /// The centre and radius of a disc in which the sweet meets no part.
    empty_disc: (Vec2, f32),
    ticks: u32,
    status: Status,
}

impl World {
    pub(crate) const TIME_LIMIT_TICKS: u32 = 60 * TICKS_PER_SECOND;

    /// Starts the puzzle with Rapier's physics, as in play.
    #[doc(hidden)]
    pub fn new(puzzle: &Puzzle) -> Self {
        Self::without_part(puzzle, None, Fidelity::Real)
    }

    /// Starts the puzzle with the cheap approximation of the physics that searches use.
    #[doc(hidden)]
    pub fn approximate(puzzle: &Puzzle) -> Self {
        Self::without_part(puzzle, None, Fidelity::Approximate)
    }

    /// Copies this world into one that continues with the approximate physics.
    #[doc(hidden)]
    pub fn to_approximate(&self) -> Self {
        Self { sweet: self.sweet.to_approximate(), ..self.clone() }
    }

    /// Starts the puzzle as if the part at index `missing` were not there. The other parts keep their buttons.
    pub(crate) fn without_part(puzzle: &Puzzle, missing: Option<usize>, fidelity: Fidelity) -> Self {
        let mut world = Self {
            puzzle: Arc::new(puzzle.clone()),
            sweet: Sweet::new(puzzle.sweet.into(), fidelity),
            states: (0..puzzle.parts.len())
                .map(
                    |part| {
                        if Some(part) == missing { State::Spent } else { puzzle.parts[part].descriptor().first_state }
                    },
                )
                .collect(),
            met: 0,
            used: 0,
            stars: 0,
            faded: 0,
            events: ArrayVec::new(),
            held: Input::default(),
            is_shielded: false,
            empty_disc: (Vec2::ZERO, 0.0),
            ticks: 0,
            status: Status::Playing,
        };
        world.meet_parts();
        world
    }

    /// Adds a part in the middle of play. The generators build a puzzle while they play it.
    #[doc(hidden)]
    pub fn add(&mut self, part: Part) {
        Arc::make_mut(&mut self.puzzle).parts.push(part);
        self.states.push(part.descriptor().first_state);
        self.empty_disc.1 = 0.0;
    }

    /// The button of the part at this index, or no button if the part works by itself.
    pub(crate) fn button_of(&self, part: usize) -> Input {
        self.puzzle
            .usable_parts()
            .position(|usable| usable == part)
            .map_or(Input::default(), |place| Input::BUTTONS[place])
    }

    /// The sweet's centre, in tiles from the top left of a screen of 32 by 18.
    pub fn sweet_position(&self) -> (f32, f32) {
        self.sweet.at.into()
    }

    /// The sweet's velocity, in tiles per second.
    pub fn sweet_velocity(&self) -> (f32, f32) {
        self.sweet.velocity.into()
    }

    /// The buttons that would do something to the sweet right now.
    pub fn useful_buttons(&self) -> Input {
        self.useful_parts().fold(Input::default(), |buttons, part| buttons | self.button_of(part))
    }

    /// The creature's mouth, which the sweet must reach.
    pub fn creature_position(&self) -> (f32, f32) {
        self.puzzle.creature.into()
    }

    /// Each part's name in level files, its starting position, and its button. A part that works by itself has no
    /// button.
    pub fn parts(&self) -> impl Iterator<Item = (&'static str, (f32, f32), Input)> {
        self.puzzle.parts.iter().enumerate().map(|(index, part)| (part.name(), part.at().into(), self.button_of(index)))
    }

    /// The second position of each of the [`parts`](Self::parts) that has one: the end of a rail or of a wasp's flight,
    /// or the other hoop.
    pub fn other_ends(&self) -> impl Iterator<Item = Option<(f32, f32)>> {
        self.puzzle.parts.iter().map(|part| part.other_end().map(Into::into))
    }

    /// The positions of the stars that can still be taken.
    pub fn stars_left(&self) -> impl Iterator<Item = (f32, f32)> {
        self.open_stars().map(|(_, at)| at.into())
    }

    /// The index and position of each star that can still be taken.
    #[doc(hidden)]
    pub fn open_stars(&self) -> impl Iterator<Item = (usize, [f32; 2])> {
        self.puzzle.stars.iter().copied().enumerate().filter(|(index, _)| (self.stars | self.faded) >> index & 1 == 0)
    }

    /// The positions of the spikes, followed by the current positions of moving hazards such as wasps.
    pub fn spikes(&self) -> impl Iterator<Item = (f32, f32)> {
        let hazard = |&part: &Part| with_part!(part, part => part.hazard_at(self.ticks));
        self.puzzle
            .spikes
            .iter()
            .map(|&at| at.into())
            .chain(self.puzzle.parts.iter().filter_map(hazard).map(Into::into))
    }

    /// The number of stars taken so far, at most three.
    pub fn stars_taken(&self) -> u32 {
        self.stars.count_ones()
    }

    fn emit(&mut self, event: Event) {
        self.events.try_push(event).ok();
    }

    fn destroy_sweet(&mut self) {
        self.status = Status::Lost;
        self.emit(Event::Spiked);
    }

    fn check_stars_and_ending(&mut self) {
        let at = self.sweet.at;
        let is_within = |reach: f32, point: [f32; 2]| at.distance_squared(point.into()) < reach * reach;
        for star in 0..self.puzzle.stars.len() {
            if (self.stars | self.faded) >> star & 1 == 0 && is_within(STAR_REACH, self.puzzle.stars[star]) {
                self.stars |= 1 << star;
                self.emit(Event::Star(star));
            }
        }
        let is_on_screen = at.cmpgt(Vec2::splat(-SWEET_RADIUS)).all() && at.cmplt(SCREEN + SWEET_RADIUS).all();
        if is_within(MOUTH_REACH, self.puzzle.creature) {
            self.status = Status::Won;
        } else if !self.is_shielded && self.puzzle.spikes.iter().any(|&spike| is_within(SPIKE_REACH, spike)) {
            self.destroy_sweet();
        } else if !is_on_screen || self.ticks >= Self::TIME_LIMIT_TICKS {
            self.status = Status::Lost;
        }
    }
}

impl Simulation for World {
    type Input = Input;

    fn step(&mut self, input: Input) {
        if self.status != Status::Playing {
            return;
        }
        self.events.clear();
        let pressed = input.without(std::mem::replace(&mut self.held, input));
        if pressed != Input::default() {
            let parts: ArrayVec<_, MAX_PARTS> = self.puzzle.usable_parts().zip(Input::BUTTONS).collect();
            parts.into_iter().filter(|&(_, button)| pressed.holds(button)).for_each(|(part, _)| self.press(part));
        }
        self.ticks += 1;
        self.move_sweet();
        if self.status == Status::Playing {
            self.meet_parts();
            self.check_stars_and_ending();
        }
    }

    fn status(&self) -> Status {
        self.status
    }

    fn ticks(&self) -> u32 {
        self.ticks
    }
}
