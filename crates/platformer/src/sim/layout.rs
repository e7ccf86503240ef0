//! The unchanging part of a level in play, which all clones of a world share.

use levelsmith_core::bits::Word;
use levelsmith_core::collision::TILE;
use levelsmith_core::grid::{Cell, cell};

use super::actor::{Actor, Kind};
use super::column::{ColumnBits, Reader, Reading};
use super::mechanisms::Mechanisms;
use crate::symbol::{Symbol, Tile};
use crate::tilemap::{PipeSide, Tilemap};

/// Everything about a level in play that never changes.
#[derive(Debug)]
pub struct Layout {
    pub tiles: Tilemap,
    pub start: Cell,
    pub checkpoint: Option<Cell>,
    pub finish: Cell,
    /// Whether the level has a summit. Height then counts for the finish, for the checkpoint and for waking enemies.
    pub is_vertical: bool,
    pub mechanisms: Mechanisms,
    /// Every enemy in the state in which it wakes, from left to right.
    pub spawns: Vec<Actor>,
    /// The number of spawns to the left of each column, and of one column past the last.
    spawns_before: Vec<u32>,
    pub(super) columns: Vec<ColumnBits>,
    pub(super) spent_words: usize,
}

impl Layout {
    pub(crate) fn new(tiles: &Tilemap) -> Self {
        let (mut reader, mut spawns, mut markers) = (Reader::default(), Vec::new(), Vec::new());
        let mut spawns_before = Vec::with_capacity(tiles.cols() as usize + 1);
        let read = |col| {
            let Reading { column, markers: marked, possible_spawns } = reader.read(tiles.column(col));
            spawns_before.push(spawns.len() as u32);
            for at in possible_spawns.each_bit().map(|row| cell(col, row)) {
                spawns.extend(spawn_in(tiles, at).map(|actor| Actor { id: spawns.len() as u32, ..actor }));
            }
            markers.extend(marked.each_bit().map(|row| cell(col, row)));
            column
        };
        let columns = (0..tiles.cols()).map(read).collect();
        spawns_before.push(spawns.len() as u32);
        let marker = |symbol| Tilemap::counting_marker(markers.iter().copied().filter(|&at| tiles[at] == symbol));
        let (is_vertical, mut mechanisms) = (marker(Symbol::SUMMIT).is_some(), Mechanisms::new(tiles, &markers));
        mechanisms.gems.sort_by_key(|at| if is_vertical { -at.row } else { at.col });
        Self {
            tiles: tiles.clone(),
            start: marker(Symbol::START).unwrap_or_else(|| tiles.start()),
            checkpoint: marker(Symbol::CHECKPOINT),
            finish: marker(Symbol::SUMMIT).or_else(|| marker(Symbol::FINISH)).unwrap_or_else(|| tiles.finish()),
            is_vertical,
            mechanisms,
            spawns,
            spawns_before,
            columns,
            spent_words: reader.words(),
        }
    }

    #[inline]
    pub fn rows(&self) -> i32 {
        self.tiles.rows()
    }

    /// The spawns within `reach` columns of `col`.
    #[inline(always)]
    pub(crate) fn spawns_around(&self, col: i32, reach: i32) -> &[Actor] {
        let before = |col: i32| self.spawns_before[col.clamp(0, self.tiles.cols()) as usize] as usize;
        &self.spawns[before(col - reach)..before(col + reach + 1)]
    }
}

/// The actor that begins in this cell, if there is one.
fn spawn_in(tiles: &Tilemap, at: Cell) -> Option<Actor> {
    match tiles.tile(at) {
        Tile::Enemy { species, winged } => {
            Some(Actor { winged, is_over_pit: tiles.is_over_pit(at), ..Actor::new(Kind::Enemy(species), at) })
        }
        Tile::Cannon if tiles.is_cannon_head(at) => Some(Actor::new(Kind::Cannon, at)),
        Tile::Pipe { .. } if tiles.has_plant(at) => {
            let mut plant = Actor::new(Kind::Plant, at);
            plant.body.x += if tiles.pipe_side(at) == PipeSide::Left { TILE / 2 } else { 0 };
            plant.body.y = at.row * TILE + plant.body.height;
            Some(plant)
        }
        _ => None,
    }
}
