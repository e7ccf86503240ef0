//! Tells the shared search what human limits mean in a cave.

use std::sync::Arc;

use levelsmith_core::feel::HAZARD_MARGIN;
use levelsmith_core::grid::Cell;
use levelsmith_core::tile_search::limits::HeroWorld;

use crate::sim::World;
use crate::sim::event::Happening;

impl HeroWorld for World {
    fn hero_cell(&self) -> Cell {
        self.hero.body.cell()
    }

    fn is_hero_grounded(&self) -> bool {
        self.hero.grounded
    }

    fn has_hero_jumped(&self) -> bool {
        self.events.iter().any(|event| event.what == Happening::Jumped)
    }

    fn is_hero_down(&self) -> bool {
        self.down_ticks > 0
    }

    fn has_hero_kept_margins(&self) -> bool {
        self.threat_within(HAZARD_MARGIN).is_none() && !self.hero.is_near_spikes(&self.cave.tiles, HAZARD_MARGIN)
    }

    /// A world in which the hero has broken or unbolted something has a cave of its own.
    fn heap_bytes(&self, origin: &Self) -> usize {
        if Arc::ptr_eq(&self.cave, &origin.cave) { 0 } else { self.cave.bytes() }
    }
}
