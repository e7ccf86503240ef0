//! What a tick tells the window. Events never feed back into play.

use arrayvec::ArrayVec;

use super::actor::Kind;
use crate::base::collision::{Body, Sub};
use crate::base::grid::Cell;

const MAX_EVENTS_A_TICK: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Happening {
    Jumped,
    Landed,
    Skidded,
    Threw,
    Coin,
    /// A block jolts without breaking.
    Bumped,
    /// A head or a shell meets something that does not give.
    Thud,
    BrickBroke,
    CoinFromBlock,
    ItemAppeared,
    PoweredUp,
    GainedLife,
    Stomped,
    Squashed,
    Kicked,
    KnockedOut(Kind),
    CannonFired,
    Fizzled,
    Hurt,
    Died,
    Checkpoint,
    Won,
}

/// Placed like a body: by the middle of the lower edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Event {
    pub what: Happening,
    pub x: Sub,
    pub y: Sub,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Events(ArrayVec<Event, MAX_EVENTS_A_TICK>);

impl Events {
    /// In a tick so busy that the list is full, one more effect would not be missed.
    #[inline]
    pub fn push(&mut self, what: Happening, at: &Body) {
        self.0.try_push(Event { what, x: at.x, y: at.y }).ok();
    }

    pub fn push_at(&mut self, what: Happening, at: Cell) {
        self.push(what, &Body::standing_in(at, 0, 0));
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn iter(&self) -> impl Iterator<Item = Event> {
        self.0.iter().copied()
    }
}
