//! What a tick of a tile simulation tells the window. Events never feed back into play.

use arrayvec::ArrayVec;

use super::collision::{Body, Sub};
use super::grid::Cell;

const MAX_EVENTS_A_TICK: usize = 12;

/// Placed like a body: by the middle of the lower edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event<H> {
    pub what: H,
    pub x: Sub,
    pub y: Sub,
}

#[derive(Clone, Debug)]
pub struct Events<H>(ArrayVec<Event<H>, MAX_EVENTS_A_TICK>);

impl<H> Default for Events<H> {
    fn default() -> Self {
        Self(ArrayVec::new())
    }
}

impl<H: Copy> Events<H> {
    /// In a tick so busy that the list is full, one more effect would not be missed.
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
