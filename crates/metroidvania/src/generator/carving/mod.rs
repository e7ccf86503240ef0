//! Carved rooms, which passes make from a few genes. A room takes its shape from its openings, and neighbours share the
//! opening between them. So a high opening joins two rooms into a hall, a low one into a crawl, and a wide one into a
//! shaft. A block of rooms may also be carved as one cavern.

mod arena;
mod canvas;
mod cavern;
mod chamber;
mod connector;
mod contents;
mod passability;
pub(super) mod planner;
pub(super) mod region;
mod set_pieces;
#[cfg(test)]
mod tests;

use levelsmith_core::grid::Cell;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use serde::{Deserialize, Serialize};

pub(super) use self::arena::{GUARDIAN_SPOT, wards};
pub(super) use self::canvas::Canvas;
use self::cavern::Block;
pub(super) use self::cavern::CavernCache;
use self::region::Region;
pub(super) use self::set_pieces::PRIZE_SPOT;
use super::map::{Map, Opening, Room, Side};
use crate::cave::{PALETTES, Spot, corner_of};
use crate::power::Power;
use crate::tile::{ROOM_COLS, ROOM_ROWS};

/// The most rows that a player can count on a plain jump to rise.
const RISE_ROWS: i32 = 3;

/// What a carved room is for. The numbers are indices into the powerset, so that its abilities can evolve apart from
/// the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Role {
    /// An ordinary room.
    Chamber,
    /// One of a block of rooms that are carved together.
    Cavern(Block),
    /// A room whose power-up lies in a pit, and is needed to get out again.
    Lesson(u8),
    /// A barrier on the way forward, perhaps together with a second one for an earlier ability.
    Gate(u8, Option<u8>),
    /// A side room with a heart behind a barrier.
    Secret(u8),
    /// A guardian's room, with the ability that reaches its wards.
    Arena(u8),
}

/// An opening in a side wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Arch {
    /// The row of the opening's floor.
    pub sill: i32,
    pub height: i32,
}

/// An opening in a floor. The ledge that leads through it lies at its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Well {
    pub col: i32,
    pub width: i32,
}

/// The genes of a carved room. The room owns the openings at its right and at its bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Carving {
    pub role: Role,
    pub seed: u32,
    pub palette: u8,
    /// The room's district, which is the part of the cave that one power-up opens, counted from 0. Its enemies are of
    /// the archetype with that index.
    pub district: u8,
    /// The chance of spikes, where there is a place for them.
    pub spikes_percent: u8,
    pub right: Arch,
    pub bottom: Well,
}

impl Arch {
    /// The arch of every set piece.
    pub const PLAIN: Self = Self { sill: ROOM_ROWS - 1, height: 3 };
    const SILLS: std::ops::RangeInclusive<i32> = 6..=ROOM_ROWS - 1;
    const LOWEST: i32 = 2;
}

impl Well {
    const WIDTHS: std::ops::RangeInclusive<i32> = 3..=10;
    /// The columns that a well keeps clear of the side walls.
    const MARGIN: i32 = 3;
}

impl Carving {
    /// Checks that genes from a file are in range, for a cave with this many power-ups.
    pub fn fits(&self, powerups: u8) -> bool {
        let slots = match self.role {
            Role::Chamber | Role::Cavern(_) => [0; 2],
            Role::Lesson(slot) | Role::Secret(slot) | Role::Arena(slot) => [slot; 2],
            Role::Gate(slot, other) => [slot, other.unwrap_or(slot)],
        };
        let (Arch { sill, height }, Well { col, width }) = (self.right, self.bottom);
        slots.iter().all(|&slot| slot < powerups)
            && self.palette.max(self.district) < PALETTES
            && Arch::SILLS.contains(&sill)
            && (Arch::LOWEST..sill).contains(&height)
            && Well::WIDTHS.contains(&width)
            && (Well::MARGIN..=ROOM_COLS - Well::MARGIN - width).contains(&col)
    }

    /// The parameters of the room's region.
    pub fn rules(&self) -> &'static Region {
        Region::of(self.palette)
    }
}

/// The openings of one room. A side that is shut has none.
#[derive(Clone, Copy)]
struct Openings {
    left: Option<Arch>,
    right: Option<Arch>,
    top: Option<Well>,
    bottom: Option<Well>,
}

impl Room {
    /// What the room is for, if it is carved.
    pub fn role(&self) -> Option<Role> {
        self.carving.map(|carving| carving.role)
    }

    /// Whether the room is a lesson, a gate, a secret or an arena.
    pub fn is_set_piece(&self) -> bool {
        self.role().is_some_and(|role| !matches!(role, Role::Chamber | Role::Cavern(_)))
    }

    /// Converts a cell of a set piece, which is drawn as entered from the left, to a cell of the cave.
    pub fn cell_in_cave(&self, room: Cell, at: Cell) -> Cell {
        corner_of(room).offset(if self.mirrored { ROOM_COLS - 1 - at.col } else { at.col }, at.row)
    }
}

impl Map {
    fn openings(&self, at: Cell) -> Openings {
        let [left, right] = [Side::Left, Side::Right].map(|side| self.arch(at, side));
        let [top, bottom] = [Side::Top, Side::Bottom].map(|side| self.well(at, side));
        Openings { left, right, top, bottom }
    }

    /// Carves one room that is no part of a cavern.
    pub fn carve(&self, at: Cell, carving: Carving, powerups: &[Spot]) -> Canvas {
        let (room, rng) = (self[at], &mut stream(carving.seed.into(), 0));
        let power = |slot: u8| powerups.get(usize::from(slot)).map_or(Power::Spring, |spot| spot.power);
        let region = carving.rules();
        let mut canvas = match carving.role {
            Role::Chamber | Role::Cavern(_) => chamber::carve(self.openings(at), &room, carving, rng),
            Role::Lesson(slot) => set_pieces::lesson(power(slot), region, rng),
            Role::Gate(slot, other) => set_pieces::gate(power(slot), other.map(power), region, rng),
            Role::Secret(slot) => set_pieces::secret(power(slot), region, rng),
            Role::Arena(slot) => arena::carve(power(slot), region, rng),
        };
        if room.is_set_piece() && room.mirrored {
            canvas.mirror();
        }
        self.connector(at, Side::Right).into_iter().for_each(|connector| connector.hang_door(&mut canvas));
        canvas
    }

    /// Draws a new shape for the opening on this side, with the chances of the room's region.
    fn reshape(&mut self, at: Cell, side: Side, rng: &mut Rng) {
        let (Some(own), Some(other)) = (self[at].carving, self.get(side.beyond(at)).and_then(|room| room.carving))
        else {
            return;
        };
        let is_free = !self[at].is_set_piece() && !self[side.beyond(at)].is_set_piece();
        let is_by_cavern = [own, other].iter().any(|it| matches!(it.role, Role::Cavern(_)));
        self[at].carving = Some(match side {
            Side::Right if !is_free => Carving { right: Arch::PLAIN, ..own },
            Side::Right if is_by_cavern || matches!(self[at].right, Opening::Door(_)) => {
                Carving { right: Arch { sill: rng.between(8, ROOM_ROWS - 1), ..Arch::PLAIN }, ..own }
            }
            Side::Right => Carving { right: own.rules().draw_arch(rng), ..own },
            _ => Carving { bottom: own.rules().draw_well(rng), ..own },
        });
    }

    /// Mutates a carved room: gives it or its cavern a new seed, reshapes an opening, or adds or removes a loop within
    /// its district.
    pub fn mutate_carving(&mut self, at: Cell, rng: &mut Rng) {
        let Some(carving) = self[at].carving else { return };
        let side = rng.one_of(&[Side::Right, Side::Bottom]);
        let is_alike = |other: Carving| {
            [carving, other].map(|it| (it.role, it.district)) == [(Role::Chamber, carving.district); 2]
        };
        match rng.between(0, 4) {
            0 => self.reshape(at, side, rng),
            1 if self.get(side.beyond(at)).and_then(|room| room.carving).is_some_and(is_alike) => {
                self.set_open(at, side, !self.is_open(at, side));
            }
            _ => self.reseed(self.cavern_at(at).map_or(at, |block| block.corner), rng),
        }
    }

    fn reseed(&mut self, at: Cell, rng: &mut Rng) {
        self[at].carving.iter_mut().for_each(|carving| carving.seed = rand::RngExt::random(rng));
    }
}
