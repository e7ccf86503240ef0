//! The camera that follows the hero, looks ahead, and stays inside the level.

use bevy::prelude::*;
use levelsmith_ui::canvas::{Frame, InScene, SceneCamera};

use super::{HeroState, glide};
use crate::play::Mirror;

/// A level narrower than this many tiles is not blown up further to fill the window.
const FEWEST_COLUMNS_OF_A_SHORT_LEVEL: f32 = 10.0;

// These say how quickly the camera closes in on each of its targets, per second.
const LOOK_AHEAD_RATE: f32 = 1.4;
const HORIZONTAL_RATE: f32 = 12.0;
const VERTICAL_RATE: f32 = 5.0;

/// How a mode wants the hero framed. All lengths are in tiles.
pub(crate) struct CameraFraming {
    pub rows: f32,
    pub fewest_columns: f32,
    pub look_ahead: f32,
    /// The room that is kept above a standing hero's feet.
    pub standing_headroom: f32,
    /// The room that is kept above the hero's feet in the air.
    pub airborne_headroom: f32,
    /// The room that the camera keeps below the hero's last footing, unless `airborne_headroom` or the level's edge
    /// needs it.
    pub footroom: f32,
}

/// The state of the camera that follows the hero.
#[derive(Component)]
#[require(InScene, Name::new("Camera rig"))]
pub(crate) struct FollowCamera {
    framing: &'static CameraFraming,
    level_size: Vec2,
    /// The centre of the view, or `None` until the first frame after a cut.
    centre: Option<Vec2>,
    lead: f32,
    /// The y at which the hero last stood. Following that, and not each jump, keeps the view calm.
    footing_y: f32,
}

pub(crate) fn aim_camera(
    frame: Res<Frame>,
    hero: Single<&Mirror<HeroState>>,
    mut follower: Single<&mut FollowCamera>,
    mut camera: ResMut<SceneCamera>,
) {
    let tile_pixels = follower.tile_pixels(camera.frame_pixels().into());
    let view_size = camera.zoom(tile_pixels);
    camera.aim(follower.follow(&hero.now, glide(&hero.before.body, &hero.now.body, &frame), view_size, frame.seconds));
}

impl FollowCamera {
    pub fn new(level_size: [f32; 2], framing: &'static CameraFraming) -> Self {
        Self { framing, level_size: level_size.into(), centre: None, lead: framing.look_ahead, footing_y: 0.0 }
    }

    /// Makes the camera jump to the hero in the next frame, without gliding.
    pub fn cut(&mut self) {
        *self = Self::new(self.level_size.into(), self.framing);
    }

    fn tile_pixels(&self, [width, height]: [f32; 2]) -> f32 {
        let comfortable = (height / self.framing.rows).min(width / self.framing.fewest_columns);
        comfortable.max(width / self.level_size.x.max(FEWEST_COLUMNS_OF_A_SHORT_LEVEL)).ceil()
    }

    /// Moves the camera on by one frame, and returns the view's top left corner.
    fn follow(&mut self, hero: &HeroState, [x, y]: [f32; 2], view_size: Vec2, seconds: f32) -> Vec2 {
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
        // Above the level is open air, so a view that is taller than the level sticks out at the top.
        let inside = |centre: Vec2| centre.max(half).min(self.level_size - half);
        let target = inside(Vec2::new(x + self.lead, top + half.y));
        let centre = self.centre.get_or_insert(target);
        centre.x.smooth_nudge(&target.x, HORIZONTAL_RATE, seconds);
        centre.y.smooth_nudge(&target.y, VERTICAL_RATE, seconds);
        inside(*centre) - half
    }
}
