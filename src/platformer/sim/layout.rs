//! The unchanging part of a level in play, which all clones of a world share.

use super::actor::{Actor, Kind};
use crate::base::collision::{Face, TILE};
use crate::base::grid::{Cell, Grid};
use crate::platformer::symbol::{Symbol, Tile};
use crate::platformer::tilemap::{PipeSide, Tilemap};

/// How a tile meets the bodies that touch it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Traits(u8);

impl Traits {
    pub const NONE: Self = Self(0);
    pub const SOLID: Self = Self(Self::face(Face::Wall).0 | Self::face(Face::Floor).0 | Self::face(Face::Ceiling).0);
    pub const COIN: Self = Self(8);

    pub const fn face(face: Face) -> Self {
        Self(1 << face as u8)
    }

    #[inline]
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn of(tile: Tile) -> Self {
        match tile {
            Tile::Ledge => Self::face(Face::Floor),
            Tile::HiddenBlock(_) => Self::face(Face::Ceiling),
            Tile::Coin => Self::COIN,
            _ if tile.is_solid() => Self::SOLID,
            _ => Self::NONE,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Square {
    pub fresh: Traits,
    pub spent: Traits,
    /// Its bit among the tiles that can be spent.
    pub slot: u32,
}

/// What a coin or block turns into once it is taken, broken or emptied.
pub(super) fn remains_of(tile: Tile) -> Option<Tile> {
    match tile {
        Tile::Coin | Tile::Brick(None) => Some(Tile::Air),
        _ => tile.prize().map(|_| Tile::UsedBlock),
    }
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub tiles: Tilemap,
    pub start: Cell,
    pub checkpoint: Option<Cell>,
    pub finish: Cell,
    /// Every enemy as it wakes, from left to right.
    pub spawns: Vec<Actor>,
    /// For each column, and one past the last, how many spawns lie left of it.
    spawns_before: Vec<u32>,
    pub(super) squares: Grid<Square>,
    pub(super) slots: u32,
}

impl Layout {
    pub fn new(tiles: &Tilemap) -> Self {
        // Evolution builds millions of these, so the plain ground and air that most cells hold take a short cut.
        let plain = |traits| Square { fresh: traits, spent: traits, slot: 0 };
        let mut squares =
            tiles.map(|&symbol| plain(if symbol == Symbol::GROUND { Traits::SOLID } else { Traits::NONE }));
        let (mut slots, mut spawns, mut spawns_before) = (0, Vec::new(), Vec::new());
        for at in tiles.find_all(|&symbol| (symbol != Symbol::AIR) & (symbol != Symbol::GROUND)) {
            let tile = tiles.tile(at);
            spawns_before.resize(at.col as usize + 1, spawns.len() as u32);
            spawns.extend(spawn_in(tiles, at, tile).map(|actor| Actor { id: spawns.len() as u32, ..actor }));
            let remains = remains_of(tile);
            squares[at] = Square { fresh: Traits::of(tile), spent: Traits::of(remains.unwrap_or(tile)), slot: slots };
            slots += u32::from(remains.is_some());
        }
        spawns_before.resize(tiles.cols() as usize + 1, spawns.len() as u32);
        let (start, checkpoint, finish) = (tiles.start(), tiles.marker(Symbol::CHECKPOINT), tiles.finish());
        Self { tiles: tiles.clone(), start, checkpoint, finish, spawns, spawns_before, squares, slots }
    }

    pub fn rows(&self) -> i32 {
        self.tiles.rows()
    }

    /// The spawns within `reach` columns.
    pub fn spawns_around(&self, col: i32, reach: i32) -> &[Actor] {
        let before = |col: i32| self.spawns_before[col.clamp(0, self.tiles.cols()) as usize] as usize;
        &self.spawns[before(col - reach)..before(col + reach + 1)]
    }
}

fn spawn_in(tiles: &Tilemap, at: Cell, tile: Tile) -> Option<Actor> {
    match tile {
        Tile::Enemy { species, winged } => {
            Some(Actor { winged, is_over_pit: tiles.is_over_pit(at), ..Actor::new(Kind::Creature(species), at) })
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
