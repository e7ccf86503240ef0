//! A block that gives way soon after it is stepped on or bumped. It comes back, so that no level is lost for good.

use arrayvec::ArrayVec;
use levelsmith_core::collision::{Body, TILE};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::Lesson;

use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::sim::World;
use crate::sim::actor::Actor;
use crate::sim::event::EventKind;
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const CRUMBLE: Self = Self::new(b':');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    changes_terrain: true,
    lesson: Some(Lesson {
        title: "The cavern",
        tip: "Cracked blocks give way, and come back. Some cracked walls are no walls.",
    }),
    dial_value: Some("crumbles"),
    ..MechanismDescriptor::new("Crumbling block", PARTS)
};

const PARTS: &[MechanismPart] = &[MechanismPart {
    passages: [Passage::Crumble; 2],
    ..MechanismPart::new(
        Symbol::CRUMBLE,
        Tile::Crumble,
        "Crumbling block",
        (Symbol::BRICK, "crumbling blocks (now bricks)"),
    )
}];

const HOLDS_TICKS: u8 = 32;
const RETURNS_TICKS: u8 = HOLDS_TICKS + 150;
/// The most blocks that can be cracked at once. It is more than a running hero can crack before the first is back.
const MAX_CRACKS: usize = 44;

pub(crate) type Cracks = ArrayVec<Crack, MAX_CRACKS>;

/// A crumbling block that has begun to give way. It is small, because every clone of a world copies these.
#[derive(Clone, Copy, Debug)]
pub struct Crack {
    col: u16,
    row: u8,
    age: u8,
}

impl Crack {
    pub fn at(self) -> Cell {
        cell(self.col.into(), self.row.into())
    }

    pub(crate) fn is_holding(self) -> bool {
        self.age < HOLDS_TICKS
    }
}

impl World {
    /// Sets a crumbling block giving way, unless it already is.
    pub(in crate::sim) fn crack(&mut self, at: Cell) {
        if self.mechanism_state.cracks.iter().all(|crack| crack.at() != at)
            && self.mechanism_state.cracks.try_push(Crack { col: at.col as u16, row: at.row as u8, age: 0 }).is_ok()
        {
            self.events.push_at(EventKind::Cracked, at);
        }
    }

    #[inline]
    pub(super) fn age_cracks(&mut self) {
        if self.mechanism_state.cracks.is_empty() {
            return;
        }
        let shape_changes = self.terrain.shape_changes;
        self.mechanism_state.cracks.retain(|crack| {
            crack.age = crack.age.saturating_add(1);
            let is_in_the_way = || Body::standing_in(crack.at(), TILE / 2, TILE).is_within(0, &self.hero.body);
            let is_back = crack.age >= RETURNS_TICKS && !is_in_the_way();
            if crack.age == HOLDS_TICKS {
                self.events.push_at(EventKind::Crumbled, crack.at());
            }
            if crack.age == HOLDS_TICKS || is_back {
                self.terrain.flip(crack.at());
            }
            !is_back
        });
        if self.terrain.shape_changes != shape_changes {
            self.actors.iter_mut().for_each(Actor::stop_coasting);
        }
    }

    /// Brings back every block that has crumbled.
    pub(super) fn mend_cracks(&mut self) {
        for crack in self.mechanism_state.cracks.drain(..).filter(|crack| !crack.is_holding()) {
            self.terrain.flip(crack.at());
        }
    }
}
