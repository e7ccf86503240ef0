//! Calls each part's rules: when its button is pressed, while it is active or holds the sweet, and when the sweet comes
//! near.

use super::parts::{Part, Rules, State, with_part};
use super::sweet::Medium;
use super::{Event, World};

impl World {
    /// The bubble or rocket that holds the sweet, with its index.
    pub(crate) fn carrier(&self) -> Option<(usize, Part)> {
        let index = self.states.iter().position(|state| matches!(state, State::Holding | State::Flying { .. }))?;
        Some((index, self.puzzle.parts[index]))
    }

    /// Whether any rope holds the sweet.
    #[doc(hidden)]
    pub fn is_tied(&self) -> bool {
        self.states.contains(&State::Tied)
    }

    /// Whether the sweet is nearly still and no part is travelling.
    pub(crate) fn is_at_rest(&self) -> bool {
        const STILL_SPEED: f32 = 0.08;
        self.sweet.velocity.length_squared() < STILL_SPEED * STILL_SPEED
            && !self
                .states
                .iter()
                .zip(&self.puzzle.parts)
                .any(|(&state, part)| with_part!(*part, part => part.is_travelling(state)))
    }

    fn is_useful(&self, index: usize) -> bool {
        with_part!(self.puzzle.parts[index], part => part.is_useful(index, self))
    }

    /// The indices of the parts whose button would do something to the sweet right now.
    #[doc(hidden)]
    pub fn useful_parts(&self) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(|&index| self.is_useful(index))
    }

    pub(super) fn press(&mut self, index: usize) {
        if self.is_useful(index) {
            self.mark_used(index);
        }
        with_part!(self.puzzle.parts[index], part => part.press(index, self));
    }

    /// Sets the part's bit in both `met` and `used`.
    pub(super) fn mark_used(&mut self, index: usize) {
        (self.met, self.used) = (self.met | 1 << index, self.used | 1 << index);
    }

    /// Makes a part release the sweet and become spent. Does nothing unless the part holds the sweet.
    pub(super) fn release(&mut self, index: usize) {
        match self.states[index] {
            State::Tied => self.sweet.untie(index),
            State::Holding | State::Flying { .. } => self.sweet.medium = Medium::AIR,
            _ => return,
        }
        self.states[index] = State::Spent;
        self.emit(Event::Released(index));
    }

    /// Advances the parts' timers, lets active parts act, and moves the sweet by one tick.
    pub(super) fn move_sweet(&mut self) {
        let mut drawn_to = None;
        for index in 0..self.states.len() {
            match &mut self.states[index] {
                State::Flying { ticks_left: 0 } => self.release(index),
                state @ State::Refilling { ticks_left: 0 } => *state = State::Ready,
                State::Flying { ticks_left } | State::Refilling { ticks_left } => *ticks_left -= 1,
                State::Holding => {
                    drawn_to = with_part!(self.puzzle.parts[index], part => part.pull_sweet(self.sweet.at)).or(drawn_to)
                }
                State::Active | State::Passing | State::OnRail { .. } => {
                    with_part!(self.puzzle.parts[index], part => part.act(index, self))
                }
                _ => {}
            }
        }
        match drawn_to {
            Some(at) => self.sweet.at = at,
            None => self.sweet.step(self.puzzle.edition),
        }
    }

    /// Lets each ready part within reach catch the sweet. Most ticks skip the check, because the sweet can meet nothing
    /// until it has moved as far as the nearest part was at the last check.
    pub(super) fn meet_parts(&mut self) {
        let (centre, radius) = self.empty_disc;
        if self.sweet.at.distance_squared(centre) < radius * radius {
            return;
        }
        let mut nearest = f32::MAX;
        for index in 0..self.states.len() {
            let part = self.puzzle.parts[index];
            let reach = with_part!(part, part => part.reach()).filter(|_| self.states[index] == State::Ready);
            let Some(gap) = reach.map(|reach| (self.sweet.at - part.at()).length() - reach) else { continue };
            nearest = nearest.min(gap);
            if gap > 0.0 {
                continue;
            }
            if let Some(state) = with_part!(part, part => part.meet(index, self)) {
                self.states[index] = state;
                self.met |= 1 << index;
                self.emit(Event::Caught(index));
            }
        }
        self.empty_disc = (self.sweet.at, nearest.max(0.0));
    }
}
