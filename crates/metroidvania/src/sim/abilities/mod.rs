//! The abilities that are more than a higher or a longer jump. Each has a file here, a tile that it opens, and its
//! moves in `reachability/`. Speeds are in subpixels a tick.

mod claws;
mod fins;
pub(crate) mod grapple;
mod pound;
mod roll;

use levelsmith_core::grid::{Cell, Grid};

use super::hero::Hero;
use crate::tile::Tile;

/// Which ability is at work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feat {
    None,
    Clinging,
    /// To this hook.
    Reeling(Cell),
    Hanging,
    Swimming,
    Rolling,
    Pounding,
}

impl Feat {
    /// It keeps the hero up where there is no floor.
    pub fn is_hold(self) -> bool {
        matches!(self, Self::Clinging | Self::Hanging | Self::Swimming)
    }
}

impl Hero {
    /// Whether holding down would do anything here but drop through a ledge.
    pub fn has_use_for_down(&self, tiles: &Grid<Tile>) -> bool {
        self.feat.is_hold() || self.can_dive(tiles) || self.is_by_crawlway(tiles) || self.is_over_cracks(tiles)
    }
}
