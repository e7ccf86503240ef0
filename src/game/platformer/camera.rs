//! Follows the hero, looks ahead, and stays inside the level.

use bevy::math::{StableInterpolate, Vec2};

use crate::base::simulation::{Simulation, Status};
use crate::platformer::World;
use crate::platformer::sim::hero::WALK_SPEED;

// Lengths are in tiles.
const ROWS_IN_VIEW: f32 = 14.0;
const FEWEST_COLUMNS_IN_VIEW: f32 = 20.0;
/// A level narrower than this is not blown up further to fill the window.
const FEWEST_COLUMNS_OF_A_SHORT_LEVEL: f32 = 10.0;
const LOOK_AHEAD: f32 = 3.0;
/// The room kept over the hero's feet when standing and when in the air, and under them always.
const STANDING_HEADROOM: f32 = 7.0;
const AIRBORNE_HEADROOM: f32 = 2.6;
const FOOTROOM: f32 = 3.0;

// How quickly each closes in on its target, a second.
const LOOK_AHEAD_RATE: f32 = 1.4;
const SIDEWAYS_RATE: f32 = 12.0;
const UPRIGHT_RATE: f32 = 5.0;

pub(super) struct Camera {
    level_size: Vec2,
    /// Nothing until the first frame after a cut.
    centre: Option<Vec2>,
    lead: f32,
    /// Where the hero last stood. Following that, and not each jump, keeps the view calm.
    footing_y: f32,
}

impl Camera {
    pub fn new(level_size: [f32; 2]) -> Self {
        Self { level_size: level_size.into(), centre: None, lead: LOOK_AHEAD, footing_y: 0.0 }
    }

    pub fn cut(&mut self) {
        *self = Self::new(self.level_size.into());
    }

    pub fn tile_pixels(&self, [width, height]: [f32; 2]) -> f32 {
        let comfortable = (height / ROWS_IN_VIEW).min(width / FEWEST_COLUMNS_IN_VIEW);
        comfortable.max(width / self.level_size.x.max(FEWEST_COLUMNS_OF_A_SHORT_LEVEL)).ceil()
    }

    /// Returns the view's corner.
    pub fn follow(&mut self, world: &World, [x, y]: [f32; 2], view_size: [f32; 2], seconds: f32) -> [f32; 2] {
        let (hero, half) = (&world.hero, Vec2::from(view_size) / 2.0);
        if hero.vx.abs() > WALK_SPEED / 2 && world.status() == Status::Playing {
            self.lead.smooth_nudge(&(LOOK_AHEAD * hero.vx.signum() as f32), LOOK_AHEAD_RATE, seconds);
        }
        if hero.grounded || self.centre.is_none() || y > self.footing_y {
            self.footing_y = y;
        }
        let top = (self.footing_y - STANDING_HEADROOM)
            .max(self.footing_y + FOOTROOM - 2.0 * half.y)
            .min(y - AIRBORNE_HEADROOM);
        // Over the level is open air, so where the view is the taller of the two, it is the top that gives.
        let inside = |centre: Vec2| centre.max(half).min(self.level_size - half);
        let target = inside(Vec2::new(x + self.lead, top + half.y));
        let centre = self.centre.get_or_insert(target);
        centre.x.smooth_nudge(&target.x, SIDEWAYS_RATE, seconds);
        centre.y.smooth_nudge(&target.y, UPRIGHT_RATE, seconds);
        (inside(*centre) - half).into()
    }
}
