//! Mechanisms: whatever moves or changes in a level without being an actor.
//!
//! Each has a file here with its rules and its descriptor. A level without any pays for them with one test per tick.
//! Lifts, fire bars and crushers have no state: their positions follow from the clock, and all share one period.

pub(crate) mod crumble;
pub mod crusher;
pub(crate) mod fire_bar;
pub mod guardian;
mod lava;
pub mod lift;
pub(crate) mod spring;
pub(crate) mod summit;
pub(crate) mod switch;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use levelsmith_core::collision::{Body, Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::simulation::Status;

use self::crumble::Cracks;
use self::crusher::Crusher;
use self::fire_bar::FireBar;
use self::guardian::{Arena, Guardian};
use self::lift::Lift;
use super::column::Rows;
use super::terrain::Terrain;
use super::{Input, World};
use crate::descriptor::MechanismDescriptor;
use crate::symbol::Tile;
use crate::tilemap::Tilemap;

/// Every mechanism, in the order of the workshop's tools.
pub const MECHANISMS: &[&MechanismDescriptor] = &[
    &spring::DESCRIPTOR,
    &crumble::DESCRIPTOR,
    &lift::DESCRIPTOR,
    &switch::DESCRIPTOR,
    &lava::DESCRIPTOR,
    &fire_bar::DESCRIPTOR,
    &crusher::DESCRIPTOR,
    &summit::DESCRIPTOR,
    &guardian::DESCRIPTOR,
];

/// The period of the timed mechanisms. In this time a fire bar turns once, and a lift goes there and back.
pub(crate) const PERIOD_TICKS: u32 = 240;
/// How many rows from the hero's feet a mechanism can touch him. It is more than his height plus a proof's margin.
const TOUCHING_ROWS: i32 = 2;
const JUMP_TILES: i32 = 4;
/// How many columns away an agent can sense mechanisms, which is about a screen.
const SENSED_COLUMNS: i32 = 16;

/// A mechanism that moves on a timer, and so needs no state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimedMechanism {
    Lift(Lift),
    FireBar(FireBar),
    Crusher(Crusher),
}

/// The fixed layout of a level's mechanisms.
#[derive(Debug, Default)]
pub struct Mechanisms {
    pub are_present: bool,
    timed: Vec<TimedMechanism>,
    /// The indices of the timed mechanisms that can come within a tile of each column.
    timed_near: Vec<Vec<u32>>,
    /// The rows of each column from which a timed mechanism can be touched. In a tower, most are far above or below.
    rows_in_touch: Vec<Rows>,
    /// The cells of the gems, in the order in which the hero passes them: from the left, or from the bottom.
    pub gems: Vec<Cell>,
    /// Each column that has amber or blue blocks, with the rows of those blocks.
    pub switch_blocks: Vec<(i32, Rows)>,
    pub gates: Vec<Cell>,
    pub arena: Option<Arena>,
}

/// The state of a level's mechanisms that changes during play.
#[derive(Clone, Debug)]
pub struct MechanismState {
    pub are_present: bool,
    /// Whether the blocks are swapped, so that blue ones are solid and amber ones are open.
    pub is_switched: bool,
    pub riding: Option<Lift>,
    pub cracks: Cracks,
    pub guardian: Option<Guardian>,
}

impl TimedMechanism {
    fn of(tiles: &Tilemap, at: Cell) -> Option<Self> {
        match tiles.tile(at) {
            Tile::Lift => Lift::beginning_at(tiles, at).map(Self::Lift),
            Tile::FireBar { is_clockwise } => Some(Self::FireBar(FireBar { hub: at, is_clockwise })),
            Tile::Crusher => Some(Self::Crusher(Crusher::new(tiles, at))),
            _ => None,
        }
    }

    pub fn descriptor(&self) -> &'static MechanismDescriptor {
        match self {
            Self::Lift(_) => &lift::DESCRIPTOR,
            Self::FireBar(_) => &fire_bar::DESCRIPTOR,
            Self::Crusher(_) => &crusher::DESCRIPTOR,
        }
    }

    /// The columns and the rows that the mechanism sweeps.
    pub fn reach(&self) -> [RangeInclusive<i32>; 2] {
        match self {
            Self::Lift(lift) => lift.reach(),
            Self::FireBar(bar) => bar.reach(),
            Self::Crusher(crusher) => crusher.reach(),
        }
    }

    fn deck(&self, ticks: u32) -> Option<Body> {
        if let Self::Lift(lift) = self { Some(lift.deck(ticks)) } else { None }
    }

    #[inline]
    fn touches(&self, body: &Body, margin: Sub, terrain: &Terrain, ticks: u32) -> bool {
        match self {
            Self::Lift(_) => false,
            Self::FireBar(bar) => bar.flames(ticks).any(|flame| flame.is_within(margin, body)),
            Self::Crusher(crusher) => crusher.over(terrain).head(ticks).is_within(margin, body),
        }
    }
}

impl Mechanisms {
    /// Collects a level's mechanisms. `cells` must hold all of their tiles, from left to right.
    pub(super) fn new(tiles: &Tilemap, cells: &[Cell]) -> Self {
        if !cells.iter().any(|&at| tiles.tile(at).is_mechanism()) {
            return Self::default();
        }
        let timed: Vec<TimedMechanism> = cells.iter().filter_map(|&at| TimedMechanism::of(tiles, at)).collect();
        let mut timed_near = vec![Vec::new(); tiles.cols() as usize];
        for (mechanism, index) in timed.iter().zip(0..) {
            let [cols, _] = mechanism.reach();
            let (first, last) = ((cols.start() - 1).max(0), (cols.end() + 1).min(tiles.cols() - 1));
            timed_near[first as usize..=last as usize].iter_mut().for_each(|near| near.push(index));
        }
        let in_touch = |mechanism: &TimedMechanism| {
            let [_, rows] = mechanism.reach();
            (rows.start() - TOUCHING_ROWS..=rows.end() + TOUCHING_ROWS).fold(0, |all, row| all | row_bit(row))
        };
        let rows_of_each: Vec<Rows> = timed.iter().map(in_touch).collect();
        let rows_of_all = |near: &Vec<u32>| near.iter().fold(0, |all, &index| all | rows_of_each[index as usize]);
        let rows_in_touch = timed_near.iter().map(rows_of_all).collect();
        let all = |is_one: fn(Tile) -> bool| cells.iter().copied().filter(|&at| is_one(tiles.tile(at))).collect();
        let switch_blocks: Vec<Cell> = all(|tile| matches!(tile, Tile::SwitchBlock { .. }));
        let as_bits = |column: &[Cell]| (column[0].col, column.iter().fold(0, |rows, at| rows | row_bit(at.row)));
        Self {
            are_present: true,
            timed,
            timed_near,
            rows_in_touch,
            gems: all(|tile| tile == Tile::Gem),
            switch_blocks: switch_blocks.chunk_by(|a, b| a.col == b.col).map(as_bits).collect(),
            gates: all(|tile| tile == Tile::Gate),
            arena: Arena::find(tiles, cells),
        }
    }

    /// The timed mechanisms that can come within a tile of this column.
    #[inline]
    pub fn near(&self, col: i32) -> impl Iterator<Item = &TimedMechanism> {
        let indices = self.timed_near.get(col as usize).map_or(&[][..], Vec::as_slice);
        indices.iter().map(|&index| &self.timed[index as usize])
    }

    /// Every timed mechanism that a body with its feet in this cell can touch, and perhaps others.
    #[inline]
    fn within_touch(&self, feet: Cell) -> impl Iterator<Item = &TimedMechanism> {
        let is_in_touch = self.rows_in_touch.get(feet.col as usize).is_some_and(|rows| rows & row_bit(feet.row) != 0);
        self.near(feet.col).take(if is_in_touch { usize::MAX } else { 0 })
    }

    /// The timed mechanisms that reach into these columns, each once.
    pub fn within(&self, cols: RangeInclusive<i32>) -> impl Iterator<Item = TimedMechanism> {
        let first = *cols.start().max(&0);
        (first..=*cols.end()).flat_map(move |col| {
            self.near(col).copied().filter(move |mechanism| (mechanism.reach()[0].start() - 1).max(first) == col)
        })
    }
}

/// The bit of a row in a set of rows. Rows beyond the level count as its first or its last.
#[inline]
fn row_bit(row: i32) -> Rows {
    1 << row.clamp(0, Rows::BITS as i32 - 1)
}

impl MechanismState {
    pub(super) fn new(mechanisms: &Mechanisms) -> Self {
        Self {
            are_present: mechanisms.are_present,
            is_switched: false,
            riding: None,
            cracks: Cracks::default(),
            guardian: mechanisms.arena.as_ref().map(Guardian::new),
        }
    }
}

impl World {
    /// Plays one tick of a level that has mechanisms.
    #[inline(never)]
    pub(super) fn step_among_mechanisms(&mut self, input: Input) {
        self.carry_rider();
        self.move_hero_and_actors(input, |world, feet_before| {
            world.board_lift(feet_before);
            world.tread();
            world.age_cracks();
            world.run_guardian(feet_before);
            world.hear_crushers();
            if world.status == Status::Playing && world.is_in_lava() {
                world.die();
            }
            if world.status == Status::Playing && world.is_touching_timed_mechanism(0) {
                world.hurt_hero();
            }
        });
    }

    pub(super) fn reset_mechanisms(&mut self) {
        self.mechanism_state.riding = None;
        self.mend_cracks();
        self.reset_switch();
        self.reset_guardian();
    }

    #[inline]
    pub(crate) fn is_touching_timed_mechanism(&self, margin: Sub) -> bool {
        let mut near = self.layout().mechanisms.within_touch(self.hero.body.cell());
        near.any(|mechanism| mechanism.touches(&self.hero.body, margin, &self.terrain, self.ticks))
    }

    /// Whether any mechanism that would hurt the hero is within `margin` of him.
    #[inline]
    pub(crate) fn is_near_harmful_mechanism(&self, margin: Sub) -> bool {
        let is_near = |guardian: &Guardian| guardian.is_harmful() && guardian.body.is_within(margin, &self.hero.body);
        self.is_touching_timed_mechanism(margin) || self.mechanism_state.guardian.as_ref().is_some_and(is_near)
    }

    /// Whether waiting here changes what the hero's next jump meets.
    pub(crate) fn is_among_moving_mechanisms(&self) -> bool {
        let (feet, mechanism_state) = (self.hero.body.cell(), &self.mechanism_state);
        let is_level_with = |mechanism: &TimedMechanism| {
            let [_, rows] = mechanism.reach();
            (rows.start() - JUMP_TILES..=rows.end() + JUMP_TILES).contains(&feet.row)
        };
        [-2, 0, 2].into_iter().flat_map(|cols| self.layout().mechanisms.near(feet.col + cols)).any(is_level_with)
            || mechanism_state.cracks.iter().any(|crack| crack.at().steps_to(feet) <= 2 * JUMP_TILES)
            || mechanism_state.guardian.is_some_and(|guardian| guardian.is_fighting())
    }

    /// Sets off any spring or crumbling block under the hero's two feet. A spring lifts him before the other tile
    /// cracks.
    #[inline]
    fn tread(&mut self) {
        if !self.hero.grounded || self.mechanism_state.riding.is_some() {
            return;
        }
        let cells = self.hero.body.cols().map(|col| Cell { col, row: self.hero.body.y / TILE });
        let tiles = cells.map(|at| self.layout().tiles.tile(at));
        if let Some(foot) = tiles.iter().position(|&tile| tile == Tile::Spring) {
            return self.bounce_off(cells[foot]);
        }
        (0..2).filter(|&foot| tiles[foot] == Tile::Crumble).for_each(|foot| self.crack(cells[foot]));
    }

    fn sensed_timed_mechanisms(&self) -> impl Iterator<Item = TimedMechanism> {
        let col = self.hero.body.cell().col;
        self.timed_mechanisms_within(col - SENSED_COLUMNS..=col + SENSED_COLUMNS)
    }

    /// The timed mechanisms that reach into these columns, with each crusher's drop as the blocks now allow it.
    #[doc(hidden)]
    pub fn timed_mechanisms_within(&self, cols: RangeInclusive<i32>) -> impl Iterator<Item = TimedMechanism> {
        self.layout().mechanisms.within(cols).map(|mechanism| match mechanism {
            TimedMechanism::Crusher(crusher) => TimedMechanism::Crusher(crusher.over(&self.terrain)),
            other => other,
        })
    }

    /// The bodies of the harmful mechanisms near the hero, and the guardian's while it is harmful.
    pub(crate) fn harmful_mechanisms(&self) -> impl Iterator<Item = Body> {
        let parts = self.sensed_timed_mechanisms().flat_map(|mechanism| {
            let (bar, crusher) = match mechanism {
                TimedMechanism::Lift(_) => (None, None),
                TimedMechanism::FireBar(bar) => (Some(bar), None),
                TimedMechanism::Crusher(crusher) => (None, Some(crusher)),
            };
            bar.into_iter().flat_map(|bar| bar.flames(self.ticks)).chain(crusher.map(|it| it.head(self.ticks)))
        });
        parts.chain(self.mechanism_state.guardian.filter(Guardian::is_harmful).map(|guardian| guardian.body))
    }

    pub(super) fn lift_decks(&self) -> impl Iterator<Item = Body> {
        self.sensed_timed_mechanisms().filter_map(|mechanism| mechanism.deck(self.ticks))
    }
}
