//! The metroidvania's simulation, in integer arithmetic. `step` allocates only when it changes a tile.

pub mod abilities;
mod breakables;
pub mod enemies;
pub mod event;
pub mod guardian;
pub mod hazards;
pub mod hero;
mod input;
mod observations;
pub mod shots;
#[cfg(test)]
mod tests;
mod travel;
mod waking;

use std::sync::Arc;

use arrayvec::ArrayVec;
pub use input::Input;
use levelsmith_core::collision::{Body, Face, Sub, TILE, Tiles};
use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::simulation::{Simulation, Status};

use self::abilities::AbilityState;
use self::enemies::EnemyState;
use self::event::{Events, Happening};
use self::guardian::GuardianState;
use self::hazards::HazardState;
use self::hero::Hero;
use self::shots::{Shot, ShotKind};
use super::cave::{Cave, MAX_ENEMIES, MAX_GUARDIANS, Spot};
use super::power::Gear;
use super::tile::Tile;

const MAX_AWAKE_ENEMIES: usize = 20;
const MAX_SHOTS: usize = 16;
const MAX_NEARBY_HAZARDS: usize = 12;
const MERCY_TICKS: u8 = 90;
/// How long a hero who is knocked out lies there before it is put back.
const KNOCKED_OUT_TICKS: u8 = 60;
const PRICKED_TICKS: u8 = 24;
/// The speed at which a hit knocks the hero back. It acts only sideways, so that no hit lifts the hero over a gate.
const KNOCKBACK_SPEED: Sub = 500;
/// How near the hero's feet must come to a thing to touch it, sideways and upward.
const REACH: [Sub; 2] = [3 * TILE / 4, 2 * TILE];

/// A cave in play. It is never [`Status::Lost`]: a hero out of health returns to the last lantern.
#[derive(Clone, Debug)]
pub struct World {
    /// The cave as it is now, without what has been broken or unbolted.
    #[doc(hidden)]
    pub cave: Arc<Cave>,
    #[doc(hidden)]
    pub hero: Hero,
    #[doc(hidden)]
    pub enemies: ArrayVec<EnemyState, MAX_AWAKE_ENEMIES>,
    #[doc(hidden)]
    pub shots: ArrayVec<Shot, MAX_SHOTS>,
    pub(crate) hazards: ArrayVec<HazardState, MAX_NEARBY_HAZARDS>,
    /// The guardians that are alive.
    #[doc(hidden)]
    pub guardians: ArrayVec<GuardianState, MAX_GUARDIANS>,
    /// Whether the hero is choosing a lantern to travel to.
    #[doc(hidden)]
    pub is_travelling: bool,
    /// A bit for each of the cave's first 128 lanterns, set if it is lit.
    lanterns_lit: u128,
    /// What happened during the last tick, for sounds and effects.
    #[doc(hidden)]
    pub events: Events,
    /// A bit for each of the cave's power-ups, set if it has been taken.
    #[doc(hidden)]
    pub powerups_taken: u8,
    pub(crate) hearts_taken: u64,
    #[doc(hidden)]
    pub health: u8,
    /// The ticks left in which nothing but spikes hurts the hero.
    #[doc(hidden)]
    pub mercy_ticks: u8,
    /// The ticks left until the hero is put back. It cannot move until then.
    #[doc(hidden)]
    pub down_ticks: u8,
    #[doc(hidden)]
    pub knockouts: u32,
    /// Where a hero who is knocked out returns to: the last lantern, or the start.
    #[doc(hidden)]
    pub checkpoint: Cell,
    /// Whether the hero takes no damage. Spikes still send it back, since some are gates.
    #[doc(hidden)]
    pub is_shielded: bool,
    /// Where spikes send the hero back to.
    pub(crate) safe_ground: Cell,
    reload_ticks: u8,
    /// A bit for each enemy that is awake or slain.
    gone_from_home: [u64; MAX_ENEMIES / 64],
    woken_around: Cell,
    /// Whether a lantern is near. This spares a large cave the search through all its lanterns in every tick.
    is_near_lantern: bool,
    ticks: u32,
    status: Status,
}

/// The cave's tiles as they block enemies and shots, for which every door is shut.
struct EnemyTerrain<'a>(&'a Grid<Tile>);

impl EnemyTerrain<'_> {
    #[inline]
    fn is_open(&self, at: Cell) -> bool {
        matches!(self.0.get(at), Some(Tile::Air | Tile::Ledge | Tile::Spikes | Tile::Ivy | Tile::Hook))
    }

    #[inline]
    fn is_footing(&self, at: Cell) -> bool {
        self.0.get(at) != Some(&Tile::Spikes) && self.blocks(at.below(), Face::Floor)
    }
}

impl Tiles for EnemyTerrain<'_> {
    #[inline]
    fn blocks(&self, at: Cell, face: Face) -> bool {
        !self.is_open(at) || (face == Face::Floor && self.0.get(at) == Some(&Tile::Ledge))
    }
}

/// Whether the hero touches a thing that stands in this cell. It never does from under the thing's floor.
pub(crate) fn touches(hero: &Body, at: Cell, tiles: &Grid<Tile>) -> bool {
    let (thing, here) = (Body::standing_in(at, 0, 0), hero.cell());
    (hero.x - thing.x).abs() < REACH[0]
        && (0..REACH[1]).contains(&(thing.y - hero.y))
        && (here.row == at.row || tiles.get(at.above()) == Some(&Tile::Air))
}

impl World {
    #[doc(hidden)]
    pub fn new(cave: Arc<Cave>) -> Self {
        let mut world = Self {
            hero: Hero::new(cave.start, Gear::default()),
            enemies: ArrayVec::new(),
            shots: ArrayVec::new(),
            hazards: ArrayVec::new(),
            guardians: (0..cave.guardians.len()).map(|id| GuardianState::new(&cave, id)).collect(),
            is_travelling: false,
            lanterns_lit: 0,
            events: Events::default(),
            powerups_taken: 0,
            hearts_taken: 0,
            health: cave.starting_hearts,
            mercy_ticks: 0,
            down_ticks: 0,
            knockouts: 0,
            checkpoint: cave.start,
            is_shielded: false,
            safe_ground: cave.start,
            reload_ticks: 0,
            gone_from_home: Default::default(),
            woken_around: cave.start,
            is_near_lantern: false,
            ticks: 0,
            status: Status::Playing,
            cave,
        };
        world.wake_nearby();
        world
    }

    /// The hero's starting hearts, plus those that it has found.
    #[doc(hidden)]
    pub fn full_health(&self) -> u8 {
        self.cave.starting_hearts + self.hearts_taken.count_ones() as u8
    }

    #[doc(hidden)]
    pub fn powerups_left(&self) -> impl Iterator<Item = Spot> {
        let all = self.cave.powerups.iter().enumerate();
        all.filter(|(index, _)| self.powerups_taken >> index & 1 == 0).map(|(_, &spot)| spot)
    }

    #[doc(hidden)]
    pub fn hearts_left(&self) -> impl Iterator<Item = Cell> {
        let all = self.cave.hearts.iter().enumerate();
        all.filter(|(index, _)| self.hearts_taken >> index & 1 == 0).map(|(_, &at)| at)
    }

    /// The bodies of the enemies that are awake, the guardians, their shots, and the hazards that are live.
    #[inline]
    fn threats(&self) -> impl Iterator<Item = &Body> {
        let shots = self.shots.iter().filter(|shot| shot.kind != ShotKind::Spark).map(|shot| &shot.body);
        let hazards = self.hazards.iter().filter(|state| state.is_live).map(|state| &state.body);
        self.enemies
            .iter()
            .map(|enemy| &enemy.body)
            .chain(shots)
            .chain(hazards)
            .chain(self.guardians.iter().map(|it| &it.body))
    }

    /// A threat that is within `margin` of the hero.
    #[inline]
    pub(crate) fn threat_within(&self, margin: Sub) -> Option<&Body> {
        self.threats().find(|body| body.is_within(margin, &self.hero.body))
    }

    /// Takes the heart, lantern, exit or power-up that the hero touches.
    fn collect_things(&mut self) {
        let (cave, body) = (&*self.cave, self.hero.body);
        let touches = |at| touches(&body, at, &cave.tiles);
        let takes = |at| touches(at) && self.guardian_at(at).is_none();
        let powerup = (0..cave.powerups.len())
            .find(|&index| self.powerups_taken >> index & 1 == 0 && takes(cave.powerups[index].at));
        let has_left = takes(cave.exit);
        let heart =
            (0..cave.hearts.len()).find(|&index| self.hearts_taken >> index & 1 == 0 && touches(cave.hearts[index]));
        if let Some(index) = heart {
            self.hearts_taken |= 1 << index;
            self.health = self.full_health();
            self.events.push_at(Happening::FoundHeart, cave.hearts[index]);
        }
        if self.is_near_lantern
            && let Some(&lantern) = cave.lanterns.iter().find(|&&lantern| touches(lantern))
            && (self.checkpoint != lantern || self.health < self.full_health())
        {
            (self.checkpoint, self.health) = (lantern, self.full_health());
            self.events.push_at(Happening::LitLantern, lantern);
        }
        if has_left {
            self.status = Status::Won;
            self.events.push(Happening::Won, &body);
        }
        if let Some(index) = powerup {
            let spot = cave.powerups[index];
            self.powerups_taken |= 1 << index;
            (self.hero.gear, self.health) = (self.hero.gear.with(spot.power), self.full_health());
            self.events.push_at(Happening::Found(spot.power), spot.at);
            self.respawn_enemies();
        }
    }

    /// Hurts a hero who touches spikes or a threat, and otherwise remembers where it stands safely.
    fn take_damage(&mut self) {
        self.mercy_ticks = self.mercy_ticks.saturating_sub(1);
        let is_untouchable = self.is_shielded || self.hero.is_dashing() || self.hero.ability == AbilityState::Pounding;
        if self.hero.is_near_spikes(&self.cave.tiles, 0) {
            self.down_ticks = PRICKED_TICKS;
        } else if let Some(threat) = self.threat_within(0).filter(|_| self.mercy_ticks == 0 && !is_untouchable) {
            self.hero.vx = if threat.x > self.hero.body.x { -KNOCKBACK_SPEED } else { KNOCKBACK_SPEED };
        } else {
            let is_safe = |at: &Cell| self.cave.tiles.get(*at) == Some(&Tile::Air);
            self.safe_ground = self.hero.foothold(&self.cave.tiles).filter(is_safe).unwrap_or(self.safe_ground);
            return;
        }
        (self.health, self.mercy_ticks) = (self.health - u8::from(!self.is_shielded), MERCY_TICKS);
        if self.health == 0 {
            (self.down_ticks, self.knockouts) = (KNOCKED_OUT_TICKS, self.knockouts + 1);
        }
        self.events.push(if self.health == 0 { Happening::KnockedOut } else { Happening::Hurt }, &self.hero.body);
    }

    fn put_hero_back(&mut self) {
        if self.health == 0 {
            (self.safe_ground, self.health) = (self.checkpoint, self.full_health());
            self.gone_from_home = Default::default();
            self.enemies.clear();
        }
        self.hero = Hero::new(self.safe_ground, self.hero.gear);
        self.shots.clear();
        self.wake_nearby();
        self.events.push(Happening::Returned, &self.hero.body);
    }
}

impl Simulation for World {
    type Input = Input;

    fn step(&mut self, input: Input) {
        if self.status != Status::Playing {
            return;
        }
        self.ticks += 1;
        self.events.clear();
        if self.down_ticks > 0 {
            self.down_ticks -= 1;
            if self.down_ticks == 0 {
                self.put_hero_back();
            }
            return;
        }
        if self.travel(input) {
            return;
        }
        let was_pounding = self.hero.ability == AbilityState::Pounding;
        self.hero.step(input, &self.cave.tiles, &mut self.events);
        self.open_what_is_entered();
        if was_pounding && self.hero.grounded {
            self.crush();
        }
        if self.hero.body.cell().steps_to(self.woken_around) > 1 {
            self.wake_nearby();
        }
        if self.is_near_lantern {
            self.light_lanterns();
        }
        self.hazards.iter_mut().for_each(|state| state.keep_time(self.ticks));
        self.run_guardians();
        self.run_enemies();
        self.run_shots();
        self.collect_things();
        if self.status == Status::Playing {
            self.take_damage();
        }
    }

    fn status(&self) -> Status {
        self.status
    }

    fn ticks(&self) -> u32 {
        self.ticks
    }
}
