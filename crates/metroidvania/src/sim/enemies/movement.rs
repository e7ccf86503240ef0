//! How an enemy gets about between its attacks.

use levelsmith_core::collision::{Body, Sub, TILE, tile_of};
use levelsmith_core::feel::{FALLING_GRAVITY, TERMINAL_SPEED};
use levelsmith_core::grid::cell;

use super::{EnemyState, HALF_WIDTH};
use crate::cave::Movement;
use crate::sim::EnemyTerrain;

// Speeds are in subpixels per tick.
const PATROL_SPEED: Sub = 170;
const FLYING_SPEED: Sub = 200;
/// How far from its home an enemy roams.
const LEASH: Sub = 5 * TILE;

impl EnemyState {
    /// Moves the enemy for one tick. It turns at walls and at the end of its leash, and a patroller also at edges.
    pub(super) fn roam(&mut self, movement: Movement, home: Body, terrain: &EnemyTerrain) {
        let direction = Sub::from(self.facing);
        let ahead = cell(tile_of(self.body.x + direction * HALF_WIDTH), self.body.cell().row);
        let is_stopped = match movement {
            Movement::Static => false,
            Movement::Patrols if self.velocity[1] != 0 => false,
            Movement::Patrols => {
                !terrain.is_footing(ahead) || self.body.slide(terrain, direction * PATROL_SPEED).is_some()
            }
            Movement::Flies => {
                self.shift_upright(terrain, (home.y - self.body.y).clamp(-FLYING_SPEED, FLYING_SPEED));
                self.body.slide(terrain, direction * FLYING_SPEED).is_some()
            }
        };
        let has_strayed = (self.body.x - home.x) * direction > LEASH && terrain.is_open(ahead.offset(-direction, 0));
        if is_stopped || has_strayed {
            self.facing = -self.facing;
        }
    }

    /// Moves the enemy up or down, and returns whether it met a floor or a ceiling.
    pub(super) fn shift_upright(&mut self, terrain: &EnemyTerrain, distance: Sub) -> bool {
        if distance < 0 { self.body.rise(terrain, -distance).is_some() } else { self.body.fall(terrain, distance) }
    }

    pub(super) fn obey_gravity(&mut self, terrain: &EnemyTerrain) {
        // An enemy in the air is never quite still, so that a speed of 0 means that it stands.
        let speed = (self.velocity[1] + FALLING_GRAVITY).min(TERMINAL_SPEED) | 1;
        self.velocity[1] = if self.shift_upright(terrain, speed) { Sub::from(speed < 0) } else { speed };
    }
}
