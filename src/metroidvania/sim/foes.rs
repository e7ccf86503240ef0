//! How enemies move and attack. Each attack is announced by a wind-up.

use super::event::Happening;
use super::shots::{Kind, Shot, aimed};
use super::{Wilds, World};
use crate::base::collision::{Body, Face, PIXEL, Sub, TILE, Tiles, tile_of};
use crate::base::feel::{FALLING_GRAVITY, TERMINAL_SPEED};
use crate::base::grid::{Cell, cell};
use crate::metroidvania::cave::{Archetype, Cave, Movement};

// In subpixels a tick.
const PATROL_SPEED: Sub = 170;
const FLYING_SPEED: Sub = 200;
const POUNCE_JUMP_SPEED: Sub = 1000;
const MOST_POUNCE_SPEED: Sub = 520;
const SWOOP_SPEED: Sub = 480;

const HALF_WIDTH: Sub = 6 * PIXEL;
const HEIGHT: Sub = 13 * PIXEL;
/// How far from home it patrols.
const LEASH: Sub = 5 * TILE;
const SHOOTING_RANGE: Sub = 8 * TILE;
const POUNCING_RANGE: Sub = 5 * TILE;
const SIGHT_HEIGHT: Sub = 5 * TILE;

pub(crate) const WIND_UP_TICKS: u8 = 34;
const POUNCE_TICKS: u8 = 32;
const REST_TICKS: u8 = 110;
const LOOKS_EVERY_TICKS: u8 = 6;
const FLINCH_TICKS: u8 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attack {
    Turret,
    Pounce,
    Missile,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doing {
    Roaming,
    WindingUp(Attack),
    Pouncing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Foe {
    /// Its place among the cave's enemies.
    pub id: u16,
    pub archetype: u8,
    pub body: Body,
    pub facing: i8,
    pub health: u8,
    pub doing: Doing,
    /// Until what it is doing ends, or until it next looks for the hero.
    pub ticks_left: u8,
    pub flinch_ticks: u8,
    velocity: [Sub; 2],
    attacks_made: u8,
}

impl Foe {
    pub fn at_home(cave: &Cave, id: usize) -> Self {
        let enemy = cave.enemies[id];
        Self {
            id: id as u16,
            archetype: enemy.archetype,
            body: Body::standing_in(enemy.at, HALF_WIDTH, HEIGHT),
            facing: if (enemy.at.col + enemy.at.row) % 2 == 0 { 1 } else { -1 },
            health: if cave.archetypes[usize::from(enemy.archetype)].movement == Movement::Static { 4 } else { 2 },
            doing: Doing::Roaming,
            ticks_left: LOOKS_EVERY_TICKS,
            flinch_ticks: 0,
            velocity: [0; 2],
            attacks_made: 0,
        }
    }

    /// Tells whether that slew it.
    pub(super) fn take_hit(&mut self) -> bool {
        (self.health, self.flinch_ticks) = (self.health.saturating_sub(1), FLINCH_TICKS);
        self.health == 0
    }

    fn roam(&mut self, movement: Movement, home: Body, wilds: &Wilds) {
        let direction = Sub::from(self.facing);
        let ahead = cell(tile_of(self.body.x + direction * HALF_WIDTH), self.body.cell().row);
        let is_stopped = match movement {
            Movement::Static => false,
            Movement::Patrols if self.velocity[1] != 0 => false,
            Movement::Patrols => !wilds.is_footing(ahead) || self.body.slide(wilds, direction * PATROL_SPEED).is_some(),
            Movement::Flies => {
                self.shift_upright(wilds, (home.y - self.body.y).clamp(-FLYING_SPEED, FLYING_SPEED));
                self.body.slide(wilds, direction * FLYING_SPEED).is_some()
            }
        };
        let has_strayed = (self.body.x - home.x) * direction > LEASH && wilds.is_open(ahead.offset(-direction, 0));
        if is_stopped || has_strayed {
            self.facing = -self.facing;
        }
    }

    /// Tells whether it met something.
    fn shift_upright(&mut self, wilds: &Wilds, distance: Sub) -> bool {
        if distance < 0 { self.body.rise(wilds, -distance).is_some() } else { self.body.fall(wilds, distance) }
    }

    fn obey_gravity(&mut self, wilds: &Wilds) {
        // Never quite still in the air, so that a speed of 0 means standing.
        let speed = (self.velocity[1] + FALLING_GRAVITY).min(TERMINAL_SPEED) | 1;
        self.velocity[1] = if self.shift_upright(wilds, speed) { Sub::from(speed < 0) } else { speed };
    }

    /// Its attacks take turns.
    fn attack_on(&self, hero: &Body, archetype: Archetype, wilds: &Wilds) -> Option<Attack> {
        let (across, upright) = ((hero.x - self.body.x).abs(), (hero.y - self.body.y).abs());
        let mut options = [
            (Attack::Turret, archetype.turret && across < SHOOTING_RANGE),
            (Attack::Pounce, archetype.pounce && across < POUNCING_RANGE),
            (Attack::Missile, archetype.missile && across < SHOOTING_RANGE),
        ];
        options.rotate_left(usize::from(self.attacks_made % 3));
        let (attack, _) = options.into_iter().find(|&(_, is_in_range)| is_in_range)?;
        (upright < SIGHT_HEIGHT && is_in_sight(&self.body, hero, wilds)).then_some(attack)
    }

    fn pounce(&mut self, hero: &Body, movement: Movement) {
        let across = ((hero.x - self.body.x) / Sub::from(POUNCE_TICKS)).clamp(-MOST_POUNCE_SPEED, MOST_POUNCE_SPEED);
        self.velocity = if movement == Movement::Flies {
            aimed(&self.body, hero, SWOOP_SPEED)
        } else {
            [across, -POUNCE_JUMP_SPEED]
        };
        (self.doing, self.ticks_left) = (Doing::Pouncing, POUNCE_TICKS);
    }
}

fn is_in_sight(from: &Body, to: &Body, wilds: &Wilds) -> bool {
    let (across, upright) = (to.x - from.x, to.y - from.y);
    let steps = across.abs().max(upright.abs()) / (TILE / 2) + 1;
    let point = |step| -> Cell {
        cell(tile_of(from.x + across * step / steps), tile_of(from.y - TILE / 2 + upright * step / steps))
    };
    (1..steps).all(|step| !wilds.blocks(point(step), Face::Wall))
}

impl World {
    pub(super) fn run_foes(&mut self) {
        let (cave, hero) = (&*self.cave, &self.hero.body);
        let wilds = &Wilds(&cave.tiles);
        for foe in &mut self.foes {
            let archetype = cave.archetypes[usize::from(foe.archetype)];
            let flies = archetype.movement == Movement::Flies;
            (foe.ticks_left, foe.flinch_ticks) = (foe.ticks_left - 1, foe.flinch_ticks.saturating_sub(1));
            match foe.doing {
                Doing::Roaming if foe.flinch_ticks == 0 => {
                    foe.roam(archetype.movement, Body::standing_in(cave.enemies[usize::from(foe.id)].at, 0, 0), wilds);
                }
                Doing::Roaming => {}
                Doing::WindingUp(_) => foe.facing = if hero.x < foe.body.x { -1 } else { 1 },
                Doing::Pouncing => {
                    foe.body.slide(wilds, foe.velocity[0]);
                    foe.shift_upright(wilds, if flies { foe.velocity[1] } else { 0 });
                }
            }
            if !flies {
                foe.obey_gravity(wilds);
            }
            if foe.ticks_left > 0 {
                continue;
            }
            let ended = std::mem::replace(&mut foe.doing, Doing::Roaming);
            foe.ticks_left = if ended == Doing::Roaming { LOOKS_EVERY_TICKS } else { REST_TICKS };
            match ended {
                Doing::Roaming => {
                    if let Some(attack) = foe.attack_on(hero, archetype, wilds) {
                        (foe.doing, foe.ticks_left, foe.attacks_made) =
                            (Doing::WindingUp(attack), WIND_UP_TICKS, attack as u8 + 1);
                    }
                }
                Doing::WindingUp(Attack::Pounce) => {
                    foe.pounce(hero, archetype.movement);
                    self.events.push(Happening::FoePounced, &foe.body);
                }
                Doing::WindingUp(attack) => {
                    let kind = if attack == Attack::Turret { Kind::Bullet } else { Kind::Missile };
                    self.shots.try_push(Shot::toward(kind, &foe.body, hero)).ok();
                    self.events.push(Happening::FoeFired, &foe.body);
                }
                Doing::Pouncing => {}
            }
        }
    }
}
