//! A cave's enemies, and the list of their attacks. Each attack has a file here, and is announced by a wind-up.

pub(super) mod missile;
mod movement;
mod pounce;
pub(super) mod turret;

use levelsmith_core::collision::{Body, Face, PIXEL, Sub, TILE, Tiles, tile_of};
use levelsmith_core::grid::{Cell, cell};

use super::event::Happening;
use super::guardian::Move;
use super::shots::Shot;
use super::{EnemyTerrain, World};
use crate::cave::{Archetype, Cave, Movement};

const HALF_WIDTH: Sub = 6 * PIXEL;
const HEIGHT: Sub = 13 * PIXEL;
const SIGHT_HEIGHT: Sub = 5 * TILE;

pub const WIND_UP_TICKS: u8 = 34;

const REST_TICKS: u8 = 110;
const LOOKS_EVERY_TICKS: u8 = 6;
const FLINCH_TICKS: u8 = 8;

/// A way in which an enemy attacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attack {
    Turret,
    Pounce,
    Missile,
}

impl Attack {
    /// Every attack, in the order in which an enemy's attacks take turns.
    pub const ALL: [Self; 3] = [Self::Turret, Self::Pounce, Self::Missile];

    pub fn descriptor(self) -> &'static AttackDescriptor {
        match self {
            Self::Turret => &turret::DESCRIPTOR,
            Self::Pounce => &pounce::DESCRIPTOR,
            Self::Missile => &missile::DESCRIPTOR,
        }
    }
}

/// What the simulation, the generator and the workshop need to know of an attack.
pub struct AttackDescriptor {
    /// The attack's name in the workshop.
    pub name: &'static str,
    /// The field of an archetype that says whether it has the attack. That field's name is the key in level files.
    pub(crate) flag: fn(&mut Archetype) -> &mut bool,
    /// The move that the attack gives to a guardian of the archetype.
    pub(super) guardian_move: Move,
    /// What the attack adds to an enemy's threat, where a patroller without attacks is 1.
    pub(crate) threat: f32,
    /// The sideways distance within which an enemy begins the attack.
    range: Sub,
    /// Makes the attack at the end of the wind-up, given the hero's body. It returns the shot, if the attack fires one.
    strike: fn(&mut EnemyState, Movement, &Body) -> Option<Shot>,
    happening: Happening,
}

/// What an enemy is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Roaming,
    WindingUp(Attack),
    Pouncing,
}

/// An enemy in play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EnemyState {
    /// The enemy's index among the cave's enemies.
    pub id: u16,
    pub archetype: u8,
    pub body: Body,
    pub facing: i8,
    pub health: u8,
    pub activity: Activity,
    /// The ticks until the enemy's activity ends, or until it next looks for the hero.
    pub ticks_left: u8,
    pub flinch_ticks: u8,
    velocity: [Sub; 2],
    attacks_made: u8,
}

impl EnemyState {
    /// The cave's enemy with this index, as it is when it wakes.
    pub fn at_home(cave: &Cave, id: usize) -> Self {
        let enemy = cave.enemies[id];
        Self {
            id: id as u16,
            archetype: enemy.archetype,
            body: Body::standing_in(enemy.at, HALF_WIDTH, HEIGHT),
            facing: if (enemy.at.col + enemy.at.row) % 2 == 0 { 1 } else { -1 },
            health: if cave.archetypes[usize::from(enemy.archetype)].movement == Movement::Static { 4 } else { 2 },
            activity: Activity::Roaming,
            ticks_left: LOOKS_EVERY_TICKS,
            flinch_ticks: 0,
            velocity: [0; 2],
            attacks_made: 0,
        }
    }

    /// Takes one hit from a spark, and returns whether that slew the enemy.
    pub(super) fn take_hit(&mut self) -> bool {
        (self.health, self.flinch_ticks) = (self.health.saturating_sub(1), FLINCH_TICKS);
        self.health == 0
    }

    /// The attack to begin now, if the hero is in range and in sight. An enemy's attacks take turns.
    fn attack_on(&self, hero: &Body, archetype: Archetype, terrain: &EnemyTerrain) -> Option<Attack> {
        let (across, upright) = ((hero.x - self.body.x).abs(), (hero.y - self.body.y).abs());
        let mut attacks = Attack::ALL;
        attacks.rotate_left(usize::from(self.attacks_made) % Attack::ALL.len());
        let attack = attacks.into_iter().find(|&attack| across < attack.descriptor().range && archetype.has(attack))?;
        (upright < SIGHT_HEIGHT && is_in_sight(&self.body, hero, terrain)).then_some(attack)
    }
}

fn is_in_sight(from: &Body, to: &Body, terrain: &EnemyTerrain) -> bool {
    let (across, upright) = (to.x - from.x, to.y - from.y);
    let steps = across.abs().max(upright.abs()) / (TILE / 2) + 1;
    let point = |step| -> Cell {
        cell(tile_of(from.x + across * step / steps), tile_of(from.y - TILE / 2 + upright * step / steps))
    };
    (1..steps).all(|step| !terrain.blocks(point(step), Face::Wall))
}

impl World {
    /// Steps every enemy that is awake.
    pub(super) fn run_enemies(&mut self) {
        let (cave, hero) = (&*self.cave, &self.hero.body);
        let terrain = &EnemyTerrain(&cave.tiles);
        for enemy in &mut self.enemies {
            let archetype = cave.archetypes[usize::from(enemy.archetype)];
            let flies = archetype.movement == Movement::Flies;
            (enemy.ticks_left, enemy.flinch_ticks) = (enemy.ticks_left - 1, enemy.flinch_ticks.saturating_sub(1));
            match enemy.activity {
                Activity::Roaming if enemy.flinch_ticks == 0 => {
                    enemy.roam(
                        archetype.movement,
                        Body::standing_in(cave.enemies[usize::from(enemy.id)].at, 0, 0),
                        terrain,
                    );
                }
                Activity::Roaming => {}
                Activity::WindingUp(_) => enemy.facing = if hero.x < enemy.body.x { -1 } else { 1 },
                Activity::Pouncing => {
                    enemy.body.slide(terrain, enemy.velocity[0]);
                    enemy.shift_upright(terrain, if flies { enemy.velocity[1] } else { 0 });
                }
            }
            if !flies {
                enemy.obey_gravity(terrain);
            }
            if enemy.ticks_left > 0 {
                continue;
            }
            let ended = std::mem::replace(&mut enemy.activity, Activity::Roaming);
            enemy.ticks_left = if ended == Activity::Roaming { LOOKS_EVERY_TICKS } else { REST_TICKS };
            match ended {
                Activity::Roaming => {
                    if let Some(attack) = enemy.attack_on(hero, archetype, terrain) {
                        (enemy.activity, enemy.ticks_left, enemy.attacks_made) =
                            (Activity::WindingUp(attack), WIND_UP_TICKS, attack as u8 + 1);
                    }
                }
                Activity::WindingUp(attack) => {
                    if let Some(shot) = (attack.descriptor().strike)(enemy, archetype.movement, hero) {
                        self.shots.try_push(shot).ok();
                    }
                    self.events.push(attack.descriptor().happening, &enemy.body);
                }
                Activity::Pouncing => {}
            }
        }
    }
}
