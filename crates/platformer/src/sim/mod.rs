//! The platformer's one simulation. `step` never allocates.

pub mod actor;
pub mod actors;
mod coasting;
pub mod column;
mod contact;
pub mod event;
pub mod hero;
mod input;
pub mod layout;
pub mod mechanisms;
mod prediction;
mod senses;
pub mod terrain;
#[cfg(test)]
mod tests;
mod waking;

use std::sync::Arc;

use arrayvec::ArrayVec;
use fixedbitset::FixedBitSet;
pub use input::Input;
use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::simulation::{Simulation, Status};

use self::actor::Actor;
use self::column::Role;
use self::event::{EventKind, Events};
use self::hero::Hero;
use self::layout::Layout;
use self::mechanisms::MechanismState;
use self::terrain::Terrain;
use super::tilemap::Tilemap;

const MAX_ACTORS: usize = 64;
/// How many rows below the level things fall before they are lost.
pub(crate) const PIT_ROWS: i32 = 2;
/// How many rows above the checkpoint of a vertical level the hero may be and still pass it.
const CHECKPOINT_ROWS: i32 = 5;
pub(crate) const STARTING_LIVES: u8 = 3;

/// A platformer level in play. It is [`Status::Lost`] at the first death.
#[derive(Clone, Debug)]
pub struct World {
    #[doc(hidden)]
    pub terrain: Terrain,
    #[doc(hidden)]
    pub hero: Hero,
    #[doc(hidden)]
    pub actors: ArrayVec<Actor, MAX_ACTORS>,
    /// What happened during the last tick, for sounds and effects.
    #[doc(hidden)]
    pub events: Events,
    #[doc(hidden)]
    pub mechanism_state: MechanismState,
    /// The coins taken so far.
    #[doc(hidden)]
    pub coins: u32,
    /// The gems taken so far.
    #[doc(hidden)]
    pub gems: u32,
    #[doc(hidden)]
    pub lives: u8,
    #[doc(hidden)]
    pub passed_checkpoint: bool,
    /// Whether the "no damage" help is on. A pit or lava still sends the hero back, but costs no life.
    #[doc(hidden)]
    pub is_shielded: bool,
    /// The set of the layout's spawns that are awake, or gone for good.
    woken: FixedBitSet,
    /// The hero's column when spawns were last woken.
    woken_around: i32,
    /// Whether any coin or gem can be picked up. Levels made for evolution have none.
    has_loose_coins: bool,
    ticks: u32,
    status: Status,
}

impl World {
    /// Starts a level.
    #[doc(hidden)]
    pub fn new(tiles: &Tilemap) -> Self {
        let layout = Arc::new(Layout::new(tiles));
        let mut world = Self {
            hero: Hero::new(layout.start),
            woken: FixedBitSet::with_capacity(layout.spawns.len()),
            mechanism_state: MechanismState::new(&layout.mechanisms),
            has_loose_coins: layout.columns.iter().any(|column| column.fresh[Role::Coin as usize] != 0),
            terrain: Terrain::new(layout),
            actors: ArrayVec::new(),
            events: Events::default(),
            coins: 0,
            gems: 0,
            lives: STARTING_LIVES,
            passed_checkpoint: false,
            is_shielded: false,
            woken_around: 0,
            ticks: 0,
            status: Status::Playing,
        };
        world.respawn();
        world
    }

    #[doc(hidden)]
    pub fn layout(&self) -> &Layout {
        &self.terrain.layout
    }

    /// The size of the bitmaps of spent tiles and woken enemies, which grow with the level.
    pub(crate) fn bitmap_bytes(&self) -> usize {
        self.layout().spent_words * size_of::<column::Rows>() + self.woken.len() / 8
    }

    /// The world as it is when the hero comes back at the checkpoint, if the level has one.
    pub(crate) fn at_checkpoint(&self) -> Option<Self> {
        self.layout().checkpoint?;
        let mut world = Self { passed_checkpoint: true, ..self.clone() };
        world.respawn();
        Some(world)
    }

    /// Puts the hero at the start or the checkpoint, and enemies and mechanisms as they began. Coins, gems, emptied and
    /// broken blocks and the clock carry on.
    pub(crate) fn respawn(&mut self) {
        self.reset_mechanisms();
        let layout = self.layout();
        self.hero = Hero::new(layout.checkpoint.filter(|_| self.passed_checkpoint).unwrap_or(layout.start));
        self.hero.find_footing(&self.terrain);
        self.actors.clear();
        self.events.clear();
        self.woken.clear();
        self.status = Status::Playing;
        self.dismiss_spawns_on_hero();
        self.wake_nearby();
    }

    fn hurt_hero(&mut self) {
        match () {
            () if self.hero.mercy_ticks > 0 || self.is_shielded => {}
            () if self.hero.absorb_hit() => self.events.push(EventKind::Hurt, &self.hero.body),
            () => self.die(),
        }
    }

    fn die(&mut self) {
        self.lives = self.lives.saturating_sub(u8::from(!self.is_shielded));
        self.status = Status::Lost;
        self.events.push(EventKind::Died, &self.hero.body);
    }

    #[inline(always)]
    fn check_progress(&mut self) {
        let layout = &self.terrain.layout;
        let Cell { col, row } = self.hero.body.cell();
        if self.hero.body.y > (layout.rows() + PIT_ROWS) * TILE {
            self.die();
        } else if col == layout.finish.col && (!layout.is_vertical || row <= layout.finish.row) {
            self.status = Status::Won;
            self.events.push(EventKind::Won, &self.hero.body);
        } else if !self.passed_checkpoint
            && let Some(checkpoint) = layout.checkpoint.filter(|checkpoint| checkpoint.col == col)
            && (!layout.is_vertical || (0..=CHECKPOINT_ROWS).contains(&(checkpoint.row - row)))
        {
            self.passed_checkpoint = true;
            self.events.push_at(EventKind::Checkpoint, checkpoint);
        }
    }
}

impl Simulation for World {
    type Input = Input;

    #[inline(always)]
    fn step(&mut self, input: Input) {
        if self.status != Status::Playing {
            return;
        }
        self.ticks += 1;
        self.events.clear();
        if self.mechanism_state.are_present {
            self.step_among_mechanisms(input);
        } else {
            self.move_hero_and_actors(input, |_, _| {});
        }
        if self.status == Status::Playing {
            self.check_progress();
        }
    }

    #[inline]
    fn status(&self) -> Status {
        self.status
    }

    #[inline]
    fn ticks(&self) -> u32 {
        self.ticks
    }
}

impl World {
    /// Moves the hero and then the actors. `settle` runs between the two, and is told the y at which the hero's feet
    /// were.
    #[inline(always)]
    fn move_hero_and_actors(&mut self, input: Input, settle: impl FnOnce(&mut Self, Sub)) {
        let feet_before = self.hero.body.y;
        let effects = self.hero.step(input, &self.terrain, &mut self.events);
        if let Some(block) = effects.struck {
            self.strike(block, self.hero.is_big());
        }
        if effects.threw {
            self.throw_fireball();
        }
        settle(self, feet_before);
        self.collect_coins();
        if self.hero.body.cell().col != self.woken_around {
            self.wake_nearby();
        }
        self.run_actors(feet_before);
    }
}
