//! A block that throws whoever stands on it, always equally high.

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;

use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::sim::World;
use crate::sim::event::EventKind;
use crate::sim::hero::JUMP_ROWS;
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const SPRING: Self = Self::new(b'^');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    lesson: Some(Lesson { title: "Springs", tip: "A spring throws you high. Steer in the air, and look up for gems." }),
    dial_value: Some("springs"),
    ..MechanismDescriptor::new("Spring", PARTS)
};

const PARTS: &[MechanismPart] = &[MechanismPart {
    passages: [Passage::Spring; 2],
    boost_rows: Some(RISE_TILES + 1 - JUMP_ROWS),
    ..MechanismPart::new(Symbol::SPRING, Tile::Spring, "Spring", (Symbol::STONE, "springs (now stone)"))
}];

const SPEED: Sub = 1790;
/// How many whole tiles a spring lifts the hero.
pub(crate) const RISE_TILES: i32 = 7;

impl World {
    pub(super) fn bounce_off(&mut self, spring: Cell) {
        self.hero.spring(SPEED);
        self.events.push_at(EventKind::Sprang, spring);
    }
}
