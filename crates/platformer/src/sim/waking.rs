//! Waking and forgetting enemies. They wake as the hero comes near, and return to their spawns when left far behind.

use levelsmith_core::collision::{Sub, TILE};

use super::actor::{Actor, Kind, NO_SPAWN_ID};
use super::{MAX_ACTORS, PIT_ROWS, World};

/// How many columns from the hero enemies wake, which is about the edge of the screen.
const WAKE_COLUMNS: i32 = 16;
const VERTICAL_WAKE_HEIGHT: Sub = 11 * TILE;
/// How near the hero must be for an enemy over a pit to wake and fall. Some outside levels are crossed by bouncing on
/// those.
const OVER_PIT_WAKE_COLUMNS: i32 = 2;
pub(super) const FORGET_DISTANCE: Sub = 22 * TILE;
/// How many of the world's actor slots enemies leave free for items, shots and fireballs.
const SPARE_ACTORS: usize = 8;

impl World {
    /// Wakes the enemies near the hero. The nearest wake first, in case there is not room for all.
    pub(super) fn wake_nearby(&mut self) {
        let hero = self.hero.body;
        self.woken_around = hero.cell().col;
        let nearby = self.terrain.layout.spawns_around(self.woken_around, WAKE_COLUMNS);
        let is_due = |spawn: &Actor| {
            (!spawn.is_over_pit || (spawn.body.cell().col - hero.cell().col).abs() <= OVER_PIT_WAKE_COLUMNS)
                && (!self.terrain.layout.is_vertical || (spawn.body.y - hero.y).abs() <= VERTICAL_WAKE_HEIGHT)
        };
        while self.actors.len() < MAX_ACTORS - SPARE_ACTORS {
            let asleep = nearby.iter().filter(|spawn| !self.woken.contains(spawn.id as usize) && is_due(spawn));
            let Some(mut actor) = asleep.min_by_key(|spawn| (spawn.body.x - hero.x).abs()).copied() else { break };
            self.woken.insert(actor.id as usize);
            actor.face(hero.x);
            self.actors.push(actor);
        }
    }

    /// Keeps the enemies from waking on which the hero would begin his life.
    pub(super) fn dismiss_spawns_on_hero(&mut self) {
        for spawn in self.terrain.layout.spawns_around(self.hero.body.cell().col, 1) {
            if matches!(spawn.kind, Kind::Enemy(_)) && spawn.body.is_within(0, &self.hero.body) {
                self.woken.insert(spawn.id as usize);
            }
        }
    }

    #[inline]
    pub(super) fn forget_if_far(&mut self, index: usize) {
        let actor = &mut self.actors[index];
        let layout = &self.terrain.layout;
        if actor.body.y > (layout.rows() + PIT_ROWS) * TILE {
            actor.kind = Kind::Gone;
        } else if (actor.body.x - self.hero.body.x).abs() > FORGET_DISTANCE {
            let lives_on = matches!(actor.kind, Kind::Enemy(_) | Kind::Plant | Kind::Cannon) && actor.id != NO_SPAWN_ID;
            if !lives_on {
                actor.kind = Kind::Gone;
            } else if (layout.spawns[actor.id as usize].body.x - self.hero.body.x).abs() > FORGET_DISTANCE {
                // An enemy is forgotten only while its spawn is out of sight too, or it would be seen to pop up there.
                self.woken.remove(actor.id as usize);
                actor.kind = Kind::Gone;
            }
        }
    }

    /// The enemies within `reach` columns that have yet to wake.
    #[doc(hidden)]
    pub fn sleepers(&self, col: i32, reach: i32) -> impl Iterator<Item = &Actor> {
        self.layout().spawns_around(col, reach).iter().filter(|spawn| !self.woken.contains(spawn.id as usize))
    }
}
