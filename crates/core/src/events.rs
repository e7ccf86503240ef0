//! The events that one tick of a tile simulation reports to the window, for sounds and effects. Events never affect
//! play.

use arrayvec::ArrayVec;

use super::collision::{Body, Sub};
use super::grid::Cell;

const MAX_EVENTS_PER_TICK: usize = 12;

/// Something that happened, and where. The position is the middle of the lower edge of the body concerned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event<H> {
    pub what: H,
    pub x: Sub,
    pub y: Sub,
}

/// The events of one tick, in a list of fixed capacity.
#[derive(Clone, Debug)]
pub struct Events<H>(ArrayVec<Event<H>, MAX_EVENTS_PER_TICK>);

impl<H> Default for Events<H> {
    fn default() -> Self {
        Self(ArrayVec::new())
    }
}

impl<H: Copy> Events<H> {
    /// Adds an event at a body. If the tick's list is full the event is dropped, since nobody would miss one more
    /// effect.
    #[inline]
    pub fn push(&mut self, what: H, at: &Body) {
        self.0.try_push(Event { what, x: at.x, y: at.y }).ok();
    }

    pub fn push_at(&mut self, what: H, at: Cell) {
        self.push(what, &Body::standing_in(at, 0, 0));
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = Event<H>> {
        self.0.iter().copied()
    }
}
