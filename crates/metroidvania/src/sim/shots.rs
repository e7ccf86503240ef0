//! The hero's sparks, and the bullets and missiles of enemies.

use levelsmith_core::collision::{Body, PIXEL, Sub};

use super::enemies::{missile, turret};
use super::event::Happening;
use super::{EnemyTerrain, Input, World};

const RELOAD_TICKS: u8 = 12;

/// How high over the shooter's feet a shot sets out.
const MUZZLE_HEIGHT: Sub = 4 * PIXEL;
const RADIUS: Sub = 3 * PIXEL;
/// A spark hits what it misses by no more than this.
const SPARK_SLACK: Sub = 3 * PIXEL;

/// A kind of projectile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShotKind {
    /// What the hero shoots.
    Spark,
    Bullet,
    /// An enemy's shot that follows the hero, and can be shot down.
    Missile,
}

/// How one kind of shot flies.
pub(crate) struct ShotRules {
    /// The shot's speed, in subpixels per tick.
    pub speed: Sub,
    pub life_ticks: u8,
    /// How much the shot's velocity can change in a tick to follow the hero, on each axis. With 0 it flies straight.
    pub steering: Sub,
    /// Whether the hero's sparks destroy the shot.
    pub can_be_shot_down: bool,
}

const SPARK: ShotRules = ShotRules { speed: 1400, life_ticks: 26, steering: 0, can_be_shot_down: false };

impl ShotKind {
    #[inline]
    pub(crate) const fn rules(self) -> ShotRules {
        match self {
            Self::Spark => SPARK,
            Self::Bullet => turret::BULLET,
            Self::Missile => missile::MISSILE,
        }
    }
}

/// A projectile in flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shot {
    pub kind: ShotKind,
    pub body: Body,
    pub velocity: [Sub; 2],
    ticks_left: u8,
}

/// The velocity at this speed from the middle of one body toward the middle of another.
pub(super) fn aimed(from: &Body, to: &Body, speed: Sub) -> [Sub; 2] {
    let way = [to.x - from.x, (to.y - to.height / 2) - (from.y - from.height / 2)].map(i64::from);
    let length = (way[0] * way[0] + way[1] * way[1]).isqrt().max(1);
    way.map(|part| (part * i64::from(speed) / length) as Sub)
}

impl Shot {
    fn leaving(kind: ShotKind, from: &Body) -> Self {
        let body = Body { x: from.x, y: from.y - MUZZLE_HEIGHT, half_width: RADIUS, height: 2 * RADIUS };
        Self { kind, body, velocity: [0; 2], ticks_left: kind.rules().life_ticks }
    }

    /// A shot that sets out from one body toward another.
    pub(super) fn toward(kind: ShotKind, from: &Body, to: &Body) -> Self {
        let shot = Self::leaving(kind, from);
        Self { velocity: aimed(&shot.body, to, kind.rules().speed), ..shot }
    }

    fn fly(&mut self, hero: &Body, terrain: &EnemyTerrain) {
        let ShotRules { speed, steering, .. } = self.kind.rules();
        if steering != 0 {
            for (speed, wanted) in self.velocity.iter_mut().zip(aimed(&self.body, hero, speed)) {
                *speed += (wanted - *speed).clamp(-steering, steering);
            }
        }
        (self.body.x, self.body.y) = (self.body.x + self.velocity[0], self.body.y + self.velocity[1]);
        let middle = Body { y: self.body.y - RADIUS, ..self.body }.cell();
        self.ticks_left = if terrain.is_open(middle) { self.ticks_left - 1 } else { 0 };
    }
}

impl World {
    /// Fires a spark if the hero shoots, moves every shot, and lets the sparks hit.
    pub(super) fn run_shots(&mut self) {
        self.reload_ticks = self.reload_ticks.saturating_sub(1);
        if self.hero.held.holds(Input::SHOOT) && self.reload_ticks == 0 {
            let velocity = [SPARK.speed * Sub::from(self.hero.facing), 0];
            self.shots.try_push(Shot { velocity, ..Shot::leaving(ShotKind::Spark, &self.hero.body) }).ok();
            self.reload_ticks = RELOAD_TICKS;
            self.events.push(Happening::Shot, &self.hero.body);
        }
        if self.shots.is_empty() {
            return;
        }
        self.shots.iter_mut().for_each(|shot| shot.fly(&self.hero.body, &EnemyTerrain(&self.cave.tiles)));
        for index in 0..self.shots.len() {
            let shot = self.shots[index];
            if shot.kind == ShotKind::Spark && shot.ticks_left > 0 && self.strike_with(&shot.body) {
                self.shots[index].ticks_left = 0;
            }
        }
        self.shots
            .iter()
            .filter(|shot| shot.ticks_left == 0)
            .for_each(|shot| self.events.push(Happening::Fizzled, &shot.body));
        self.shots.retain(|shot| shot.ticks_left > 0);
    }

    /// Lets a spark hit a shot, a guardian or an enemy, and returns whether it met any.
    fn strike_with(&mut self, spark: &Body) -> bool {
        let is_met = |body: &Body| body.is_within(SPARK_SLACK, spark);
        if let Some(shot) = self.shots.iter_mut().find(|shot| shot.kind.rules().can_be_shot_down && is_met(&shot.body))
        {
            shot.ticks_left = 0;
            return true;
        }
        if let Some(index) = self.guardians.iter().position(|guardian| is_met(&guardian.body)) {
            self.hit_guardian(index, spark);
            return true;
        }
        let Some(index) = self.enemies.iter().position(|enemy| is_met(&enemy.body)) else { return false };
        if self.enemies[index].take_hit() {
            let enemy = self.enemies.remove(index);
            self.events.push(Happening::EnemySlain(enemy.archetype), &enemy.body);
        } else {
            self.events.push(Happening::EnemyHit, &self.enemies[index].body);
        }
        true
    }
}
