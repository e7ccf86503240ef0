//! Caverns, each of which spans a block of rooms. A cavern's region gives its shape, tunnels join that shape to its
//! openings, and ledges are laid wherever plain jumps would not be enough.

mod ledges;
pub(super) mod shapes;
mod tidying;

use std::sync::Arc;

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::stream;
use serde::{Deserialize, Serialize};

use super::canvas::{Canvas, middle_of};
use super::connector::Connector;
use super::region::Region;
use super::{Role, contents};
use crate::generator::map::{Map, Side};
use crate::tile::{Tile, cells_between};

const TUNNEL_RADIUS_TILES: f32 = 2.0;

/// A rectangle of rooms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::generator) struct Block {
    /// The top left room, whose seed is that of the whole cavern.
    pub corner: Cell,
    pub size: [u8; 2],
}

impl Block {
    pub fn rooms(self) -> impl Iterator<Item = Cell> {
        cells_between(self.corner, self.corner.offset(i32::from(self.size[0]) - 1, i32::from(self.size[1]) - 1))
    }

    /// The number of rooms in the block.
    pub fn area(self) -> usize {
        usize::from(self.size[0]) * usize::from(self.size[1])
    }

    pub fn holds(self, room: Cell) -> bool {
        (0..self.size[0].into()).contains(&(room.col - self.corner.col))
            && (0..self.size[1].into()).contains(&(room.row - self.corner.row))
    }
}

/// All that a cavern's tiles depend on.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Blueprint {
    size: [u8; 2],
    seed: u32,
    palette: u8,
    spikes_percent: u8,
    pub connectors: Vec<Connector>,
}

impl Blueprint {
    /// Carves the cavern. The same blueprint always gives the same tiles.
    pub fn carve(&self) -> Canvas {
        let (region, rng) = (Region::of(self.palette), &mut stream(self.seed.into(), 0));
        let mut canvas = Canvas::solid(self.size.map(i32::from));
        (region.cavern)(&mut canvas, rng);
        tidying::seal(&mut canvas);
        tidying::keep_largest_hollow(&mut canvas);
        let air: Vec<Cell> = canvas.tiles().iter().filter(|(_, tile)| **tile == Tile::Air).map(|(at, _)| at).collect();
        for mouth in self.connectors.iter().map(Connector::mouth) {
            // A level way is pleasanter than a climb.
            let nearest = air.iter().min_by_key(|at| (at.col - mouth.col).pow(2) + 2 * (at.row - mouth.row).pow(2));
            canvas.stroke([mouth, *nearest.unwrap_or(&mouth)].map(middle_of), [TUNNEL_RADIUS_TILES; 2], Tile::Air);
        }
        tidying::seal(&mut canvas);
        tidying::level_ruts(&mut canvas);
        self.connectors.iter().for_each(|connector| connector.cut(&mut canvas));
        tidying::dam(&mut canvas);
        tidying::keep_largest_hollow(&mut canvas);
        contents::plant_spikes(&mut canvas, region.spikes(self.spikes_percent), rng);
        contents::hang_dripstones(&mut canvas, region.dripstone, rng);
        ledges::lay(&mut canvas, &self.connectors.iter().map(Connector::footing).collect::<Vec<_>>(), rng);
        self.connectors.iter().for_each(|connector| connector.hang_door(&mut canvas));
        canvas
    }
}

/// The caverns that a map has carved so far, kept so that judging it carves none again. The cache is no part of the
/// map's genes, so all caches are equal.
#[derive(Clone, Debug, Default)]
pub(in crate::generator) struct CavernCache(Vec<Arc<(Blueprint, Canvas)>>);

impl CavernCache {
    fn find(&self, blueprint: &Blueprint) -> Option<Arc<(Blueprint, Canvas)>> {
        self.0.iter().find(|known| known.0 == *blueprint).cloned()
    }
}

impl PartialEq for CavernCache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Map {
    /// The block of the cavern that this room belongs to, if any.
    pub fn cavern_at(&self, at: Cell) -> Option<Block> {
        match self.get(at)?.role()? {
            Role::Cavern(block) => Some(block),
            _ => None,
        }
    }

    pub fn caverns(&self) -> impl Iterator<Item = Block> {
        self.cells().filter_map(|at| self.cavern_at(at).filter(|block| block.corner == at))
    }

    /// Checks a map from a file: every room of a cavern's block belongs to that cavern, and its region has caverns of
    /// that size.
    pub fn has_whole_caverns(&self) -> bool {
        let is_whole = |at: Cell, block: Block| {
            block.holds(at)
                && self[at].carving.is_some_and(|it| it.rules().cavern_sizes.contains(&block.size))
                && block.rooms().all(|room| self.cavern_at(room) == Some(block))
        };
        self.cells().all(|at| self.cavern_at(at).is_none_or(|block| is_whole(at, block)))
    }

    /// Collects what the tiles of the cavern in this block depend on.
    pub(super) fn blueprint(&self, block: Block) -> Blueprint {
        let carving = self[block.corner].carving.expect("a cavern is carved");
        let connectors = block.rooms().flat_map(|at| {
            let within = cell(at.col - block.corner.col, at.row - block.corner.row);
            let outward = Side::ALL.into_iter().filter(move |side| !block.holds(side.beyond(at)));
            outward.filter_map(move |side| Some(self.connector(at, side)?.in_room(within)))
        });
        let (seed, palette, spikes_percent) = (carving.seed, carving.palette, carving.spikes_percent);
        Blueprint { size: block.size, seed, palette, spikes_percent, connectors: connectors.collect() }
    }

    /// Takes a cavern from the cache of this map or of a related one, or else carves it.
    pub(super) fn carved_or_known(&self, block: Block, kin: &[&Self]) -> Arc<(Blueprint, Canvas)> {
        let blueprint = self.blueprint(block);
        std::iter::once(&self).chain(kin).find_map(|map| map.cavern_cache.find(&blueprint)).unwrap_or_else(|| {
            let canvas = blueprint.carve();
            Arc::new((blueprint, canvas))
        })
    }

    /// Calls `look` with the tiles of the cavern in this block.
    pub fn with_cavern<T>(&self, block: Block, look: impl FnOnce(&Canvas) -> T) -> T {
        look(&self.carved_or_known(block, &[]).1)
    }

    /// Fills the cache with this map's caverns, reusing those that the related maps in `kin` have carved.
    pub fn keep_caverns(&mut self, kin: &[&Self]) {
        self.cavern_cache = CavernCache(self.caverns().map(|block| self.carved_or_known(block, kin)).collect());
    }
}
