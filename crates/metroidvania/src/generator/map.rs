//! The map species: a grid of rooms, each of which is carved or else made of an outer and an inner template.

use std::ops::{Index, IndexMut};

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::carving::{Carving, CavernCache};
use super::config::Config;
use super::templates::{ALL_SIDES, inner_count, stamp};
use crate::cave::{Spot, corner_of};
use crate::reachability::bitboard::{BitRow, Bitboard, span};
use crate::tile::{Lock, ROOM_COLS, ROOM_ROWS, Tile};

const MAX_MUTATED_ROOMS: i32 = 4;
const DOOR_CHANCE: f32 = 0.3;
/// The rows of a room of templates that a door fills.
const DOORWAY: [i32; 3] = [8, 9, 10];
const HALL: std::ops::Range<i32> = 2..11;

/// A side of a room. Its number is its bit in a set of sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left = 1,
    Right = 2,
    Top = 4,
    Bottom = 8,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];

    /// The neighbouring room on this side.
    pub fn beyond(self, room: Cell) -> Cell {
        match self {
            Self::Left => room.offset(-1, 0),
            Self::Right => room.offset(1, 0),
            Self::Top => room.above(),
            Self::Bottom => room.below(),
        }
    }

    pub fn opposite(self) -> Self {
        Self::ALL[(self as u8).trailing_zeros() as usize ^ 1]
    }

    pub fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}

/// What is in the opening between a room and its neighbour at the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Opening {
    Arch,
    /// The wall between two rooms is gone.
    Hall,
    Door(Lock),
}

/// The genes of one room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Room {
    /// The sum of the sides that are blocked, which is also the index of the room's outer template.
    pub blocked: u8,
    /// The index of the room's inner template.
    pub inner: u8,
    pub mirrored: bool,
    /// What is in the room's right side, if that is open.
    pub right: Opening,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub carving: Option<Carving>,
}

impl Room {
    fn random(rng: &mut Rng) -> Self {
        Self {
            blocked: rng.between(0, i32::from(ALL_SIDES) - 1) as u8,
            inner: rng.between(0, i32::from(inner_count()) - 1) as u8,
            mirrored: rng.chance(0.5),
            right: if rng.chance(DOOR_CHANCE) { Opening::Door(rng.one_of(&Lock::FIRST)) } else { Opening::Arch },
            carving: None,
        }
    }
}

/// A map's rooms, row by row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Map")]
struct Rooms(Vec<Vec<Room>>);

/// A member of the map species.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Map {
    rooms: Rooms,
    #[serde(skip)]
    pub cavern_cache: CavernCache,
}

impl Map {
    fn of(config: &Config, mut room: impl FnMut() -> Room) -> Self {
        let rooms = (0..config.rows).map(|_| (0..config.columns).map(|_| room()).collect()).collect();
        Self { rooms: Rooms(rooms), cavern_cache: CavernCache::default() }
    }

    pub fn random(config: &Config, rng: &mut Rng) -> Self {
        Self::of(config, || Room::random(rng))
    }

    /// A map in which every room is solid rock.
    pub fn solid(config: &Config) -> Self {
        Self::of(config, || Room { blocked: ALL_SIDES, inner: 0, mirrored: false, right: Opening::Arch, carving: None })
    }

    /// Checks that a map from a file agrees with the settings, and that its genes are in range.
    pub fn fits(&self, config: &Config) -> bool {
        let is_valid = |room: &Room| {
            room.blocked <= ALL_SIDES
                && room.inner < inner_count()
                && room.carving.is_none_or(|it| it.fits(config.powerups))
        };
        self.rooms.0.len() == usize::from(config.rows)
            && self.rooms.0.iter().all(|row| row.len() == usize::from(config.columns) && row.iter().all(is_valid))
            && self.has_whole_caverns()
    }

    pub fn get(&self, at: Cell) -> Option<&Room> {
        self.rooms.0.get(at.row as usize)?.get(at.col as usize)
    }

    /// The column and row of every room, row by row.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let (cols, rows) = (self.rooms.0[0].len() as i32, self.rooms.0.len() as i32);
        (0..rows).flat_map(move |row| (0..cols).map(move |col| cell(col, row)))
    }

    /// Whether a side is open. The rooms on both sides of it must agree that it is.
    pub fn is_open(&self, at: Cell, side: Side) -> bool {
        self[at].blocked & side as u8 == 0
            && self.get(side.beyond(at)).is_some_and(|other| other.blocked & side.opposite() as u8 == 0)
    }

    /// The open sides of a room.
    pub fn exits(&self, at: Cell) -> impl Iterator<Item = Side> {
        Side::ALL.into_iter().filter(move |&side| self.is_open(at, side))
    }

    /// Opens or blocks a side, in both of the rooms that share it.
    pub fn set_open(&mut self, at: Cell, side: Side, is_open: bool) {
        for (at, side) in [(at, side), (side.beyond(at), side.opposite())] {
            if self.get(at).is_some() {
                self[at].blocked = self[at].blocked & !(side as u8) | if is_open { 0 } else { side as u8 };
            }
        }
    }

    /// The number of unblocked sides on the map's edge, which would let the hero out.
    pub fn leaks(&self) -> usize {
        let leaks = |at: Cell| {
            Side::ALL
                .into_iter()
                .filter(move |&side| self[at].blocked & side as u8 == 0 && self.get(side.beyond(at)).is_none())
        };
        self.cells().flat_map(leaks).count()
    }

    /// Builds the map's tiles, with its leaks walled up. Only carved rooms depend on the power-ups.
    pub fn bitboard(&self, powerups: &[Spot]) -> Bitboard {
        let rows = vec![BitRow::default(); self.rooms.0.len() * ROOM_ROWS as usize];
        let mut bitboard = Bitboard { cols: self.rooms.0[0].len() as i32 * ROOM_COLS, rows, locks: Default::default() };
        for block in self.caverns() {
            self.with_cavern(block, |canvas| canvas.set_into(&mut bitboard, corner_of(block.corner)));
        }
        for at in self.cells().filter(|&at| self.cavern_at(at).is_none()) {
            let (room, blocked) = (self[at], self.exits(at).fold(ALL_SIDES, |blocked, side| blocked & !(side as u8)));
            if let Some(carving) = room.carving.filter(|_| blocked != ALL_SIDES) {
                self.carve(at, carving, powerups).set_into(&mut bitboard, corner_of(at));
                continue;
            }
            let (stamp, left) = (stamp(blocked, room.inner, room.mirrored), at.col * ROOM_COLS);
            for (row, bit_row) in
                bitboard.rows[(at.row * ROOM_ROWS) as usize..][..ROOM_ROWS as usize].iter_mut().enumerate()
            {
                let own =
                    stamp.map_or(BitRow { rock: span(0, ROOM_COLS - 1), ..BitRow::default() }, |stamp| stamp[row]);
                bit_row.rock |= own.rock << left;
                bit_row.ledges |= own.ledges << left;
                bit_row.spikes |= own.spikes << left;
            }
        }
        for at in self.cells().filter(|&at| self.is_open(at, Side::Right) && self[at].carving.is_none()) {
            let (wall, top) = ((at.col + 1) * ROOM_COLS - 1, at.row * ROOM_ROWS);
            match self[at].right {
                Opening::Arch => {}
                Opening::Hall => HALL.for_each(|row| {
                    // The wall stays wherever a room's own rock runs into it.
                    let rock = &mut bitboard.rows[(top + row) as usize].rock;
                    *rock &= !(span(wall, wall) & !(*rock << 1) | span(wall + 1, wall + 1) & !(*rock >> 1));
                }),
                Opening::Door(lock) => {
                    DOORWAY.into_iter().for_each(|row| bitboard.fill(cell(wall, top + row), Tile::Door(lock)))
                }
            }
        }
        bitboard
    }

    /// Makes a child from alternate rows or columns of two maps, and mutates up to four rooms. If a carved room would
    /// become impassable, the child is a copy of `self`.
    pub fn child(&self, other: &Self, config: &Config, rng: &mut Rng) -> Self {
        let (mut child, by_rows) = (self.clone(), rng.chance(0.5));
        for at in self.cells().filter(|at| if by_rows { at.row } else { at.col } % 2 == 1) {
            child[at] = other[at];
        }
        // Few changes are likelier than many, since most changes do harm.
        for _ in 0..rng.between(1, MAX_MUTATED_ROOMS).min(rng.between(1, MAX_MUTATED_ROOMS)) {
            let at = cell(rng.between(0, i32::from(config.columns) - 1), rng.between(0, i32::from(config.rows) - 1));
            if self[at].carving.is_some() {
                child.mutate_carving(at, rng);
                continue;
            }
            let (fresh, side) = (Room::random(rng), rng.one_of(&Side::ALL));
            match if config.fine_mutation { rng.between(0, 5) } else { 0 } {
                // The rooms that a plan leaves solid give the cave its outline, so they stay solid.
                _ if self[at].blocked == ALL_SIDES => {}
                0 => child[at] = fresh,
                1 => {
                    let is_hollow = self.get(side.beyond(at)).is_some_and(|other| other.blocked != ALL_SIDES);
                    child.set_open(at, side, is_hollow && !child.is_open(at, side));
                }
                2 => child[at].right = fresh.right,
                _ => child[at] = Room { inner: fresh.inner, mirrored: fresh.mirrored, ..child[at] },
            }
        }
        child.keep_caverns(&[other]);
        if child.is_as_passable_as(self) { child } else { self.clone() }
    }
}

impl Index<Cell> for Map {
    type Output = Room;

    fn index(&self, at: Cell) -> &Room {
        &self.rooms.0[at.row as usize][at.col as usize]
    }
}

impl IndexMut<Cell> for Map {
    fn index_mut(&mut self, at: Cell) -> &mut Room {
        &mut self.rooms.0[at.row as usize][at.col as usize]
    }
}
