//! What each kind of actor does with its tick.

use super::actor::{Actor, Kind};
use super::terrain::Terrain;
use crate::base::collision::{Body, Face, PIXEL, Sub, TILE, Tiles, tile_of};
use crate::base::grid::{Cell, cell};
use crate::platformer::symbol::Species;

// Speeds are in subpixels a tick, and gravity in subpixels a tick each tick.
pub(super) const CREATURE_SPEED: Sub = 150;
const SHELL_SPEED: Sub = 936;
const SHOT_SPEED: Sub = 341;
const ITEM_SPEED: Sub = 210;
const FIREBALL_SPEED: Sub = 1150;
const FIREBALL_BOUNCE_SPEED: Sub = 620;
const HOP_SPEED: Sub = 800;
const GRAVITY: Sub = 64;
const WINGED_GRAVITY: Sub = 30;
pub(super) const TERMINAL_SPEED: Sub = 1300;

const EMERGING_TICKS: u16 = 16;

const PLANT_HIDDEN_TICKS: u16 = 84;
const PLANT_MOVING_TICKS: u16 = 24;
const PLANT_OUT_TICKS: u16 = 60;
/// A plant stays down while the hero is this close.
const PLANT_SHYNESS: Sub = 26 * PIXEL;

const CANNON_CYCLE_TICKS: u16 = 300;
const CANNON_FIRES_AT_TICK: u16 = 40;
/// A cannon holds its fire while the hero is this close.
const CANNON_SHYNESS: Sub = 5 * TILE / 2;

/// What an actor did that the world must answer.
pub(super) enum Deed {
    HitWall(Cell),
    Fired,
}

impl Actor {
    #[inline]
    pub(super) fn act(&mut self, terrain: &Terrain, hero: &Body) -> Option<Deed> {
        self.age = self.age.saturating_add(1);
        match self.kind {
            Kind::Creature(species) => self.patrol(species, terrain),
            Kind::RestingShell(_) => self.drop(terrain, GRAVITY),
            Kind::SlidingShell(_) => return self.travel(terrain, SHELL_SPEED, GRAVITY).map(Deed::HitWall),
            Kind::Plant => self.lurk(hero),
            Kind::Cannon => return self.aim(hero),
            Kind::Shot => self.body.x += Sub::from(self.facing) * SHOT_SPEED,
            Kind::Fireball => {
                if self.grounded {
                    self.vy = -FIREBALL_BOUNCE_SPEED;
                }
                return self.travel(terrain, FIREBALL_SPEED, GRAVITY).map(Deed::HitWall);
            }
            Kind::Battery | Kind::Lantern | Kind::Heart if self.age <= EMERGING_TICKS => {
                self.body.y -= TILE / Sub::from(EMERGING_TICKS);
            }
            Kind::Battery | Kind::Heart => _ = self.travel(terrain, ITEM_SPEED, GRAVITY),
            Kind::Lantern | Kind::Gone => {}
        }
        None
    }

    #[inline]
    fn patrol(&mut self, species: Species, terrain: &Terrain) {
        if self.grounded && self.winged {
            self.vy = -HOP_SPEED;
        } else if self.grounded && species == Species::Armadillo {
            let toes = self.body.x + Sub::from(self.facing) * self.body.half_width;
            if !terrain.blocks(cell(tile_of(toes), tile_of(self.body.y)), Face::Floor) {
                self.facing = -self.facing;
            }
        }
        self.travel(terrain, CREATURE_SPEED, self.gravity());
    }

    pub(super) fn gravity(&self) -> Sub {
        if self.winged { WINGED_GRAVITY } else { GRAVITY }
    }

    /// Moves on and falls. Turns round at a wall, and returns that wall.
    #[inline]
    fn travel(&mut self, terrain: &Terrain, speed: Sub, gravity: Sub) -> Option<Cell> {
        let wall = self.body.slide(terrain, Sub::from(self.facing) * speed);
        if wall.is_some() {
            self.facing = -self.facing;
        }
        self.drop(terrain, gravity);
        wall
    }

    #[inline]
    fn drop(&mut self, terrain: &Terrain, gravity: Sub) {
        self.vy = (self.vy + gravity).min(TERMINAL_SPEED);
        self.grounded = self.vy > 0 && self.body.fall(terrain, self.vy);
        if self.grounded || (self.vy < 0 && self.body.rise(terrain, -self.vy).is_some()) {
            self.vy = 0;
        }
    }

    fn lurk(&mut self, hero: &Body) {
        const RISEN: u16 = PLANT_HIDDEN_TICKS + PLANT_MOVING_TICKS;
        const SINKING: u16 = RISEN + PLANT_OUT_TICKS;
        let speed = self.body.height / Sub::from(PLANT_MOVING_TICKS);
        self.face(hero.x);
        if !self.is_out_of_pipe() {
            if (hero.x - self.body.x).abs() < PLANT_SHYNESS {
                // Stepping away must not set it off at once.
                self.age = self.age.min(PLANT_HIDDEN_TICKS - PLANT_MOVING_TICKS);
            }
        } else if self.age <= RISEN {
            self.body.y -= speed;
        } else if self.age > SINKING {
            self.body.y += speed;
            self.age %= SINKING + PLANT_MOVING_TICKS;
        }
    }

    /// Of an enemy, to the right.
    pub fn speed(&self) -> Sub {
        let speed = match self.kind {
            Kind::Creature(_) => CREATURE_SPEED,
            Kind::SlidingShell(_) => SHELL_SPEED,
            Kind::Shot => SHOT_SPEED,
            _ => 0,
        };
        Sub::from(self.facing) * speed
    }

    pub(super) fn is_out_of_pipe(&self) -> bool {
        self.age > PLANT_HIDDEN_TICKS
    }

    fn aim(&mut self, hero: &Body) -> Option<Deed> {
        self.age %= CANNON_CYCLE_TICKS;
        self.face(hero.x);
        (self.age == CANNON_FIRES_AT_TICK && (hero.x - self.body.x).abs() > CANNON_SHYNESS).then_some(Deed::Fired)
    }

    /// For a cannon, the ticks until it next fires.
    #[cfg(feature = "game")]
    pub fn fuse_ticks(&self) -> u16 {
        (CANNON_CYCLE_TICKS + CANNON_FIRES_AT_TICK - self.age) % CANNON_CYCLE_TICKS
    }
}
