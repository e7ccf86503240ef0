//! Follows the hero, looks ahead, and stays inside the level.

use bevy::prelude::*;
use levelsmith_ui::canvas::{Frame, InScene, SceneCamera};

use super::{Stance, glide};
use crate::play::Mirror;

/// A level narrower than this many tiles is not blown up further to fill the window.
const FEWEST_COLUMNS_OF_A_SHORT_LEVEL: f32 = 10.0;

// How quickly each closes in on its target, a second.
const LOOK_AHEAD_RATE: f32 = 1.4;
const HORIZONTAL_RATE: f32 = 12.0;
const VERTICAL_RATE: f32 = 5.0;

/// In tiles.
pub(crate) struct Framing {
    pub rows: f32,
    pub fewest_columns: f32,
    pub look_ahead: f32,
    /// The room kept over the hero's feet when standing and when in the air, and under them always.
    pub standing_headroom: f32,
    pub airborne_headroom: f32,
    pub footroom: f32,
}

#[derive(Component)]
#[require(InScene, Name::new("Camera rig"))]
pub(crate) struct FollowCamera {
    framing: &'static Framing,
    level_size: Vec2,
    /// Nothing until the first frame after a cut.
    centre: Option<Vec2>,
    lead: f32,
    /// Where the hero last stood. Following that, and not each jump, keeps the view calm.
    footing_y: f32,
}

pub(crate) fn aim_camera(
    frame: Res<Frame>,
    hero: Single<&Mirror<Stance>>,
    mut follower: Single<&mut FollowCamera>,
    mut camera: ResMut<SceneCamera>,
) {
    let tile_pixels = follower.tile_pixels(camera.frame_pixels().into());
    let view_size = camera.zoom(tile_pixels);
    camera.aim(follower.follow(&hero.now, glide(&hero.before.body, &hero.now.body, &frame), view_size, frame.seconds));
}

impl FollowCamera {
    pub fn new(level_size: [f32; 2], framing: &'static Framing) -> Self {
        Self { framing, level_size: level_size.into(), centre: None, lead: framing.look_ahead, footing_y: 0.0 }
    }

    pub fn cut(&mut self) {
        *self = Self::new(self.level_size.into(), self.framing);
    }

    fn tile_pixels(&self, [width, height]: [f32; 2]) -> f32 {
        let comfortable = (height / self.framing.rows).min(width / self.framing.fewest_columns);
        comfortable.max(width / self.level_size.x.max(FEWEST_COLUMNS_OF_A_SHORT_LEVEL)).ceil()
    }

    /// Returns the view's corner.
    fn follow(&mut self, hero: &Stance, [x, y]: [f32; 2], view_size: Vec2, seconds: f32) -> Vec2 {
        let (half, framing) = (view_size / 2.0, self.framing);
        if let Some(heading) = hero.heading {
            self.lead.smooth_nudge(&(framing.look_ahead * f32::from(heading)), LOOK_AHEAD_RATE, seconds);
        }
        if hero.grounded || self.centre.is_none() || y > self.footing_y {
            self.footing_y = y;
        }
        let top = (self.footing_y - framing.standing_headroom)
            .max(self.footing_y + framing.footroom - 2.0 * half.y)
            .min(y - framing.airborne_headroom);
        // Over the level is open air, so where the view is the taller of the two, it is the top that gives.
        let inside = |centre: Vec2| centre.max(half).min(self.level_size - half);
        let target = inside(Vec2::new(x + self.lead, top + half.y));
        let centre = self.centre.get_or_insert(target);
        centre.x.smooth_nudge(&target.x, HORIZONTAL_RATE, seconds);
        centre.y.smooth_nudge(&target.y, VERTICAL_RATE, seconds);
        inside(*centre) - half
    }
}
