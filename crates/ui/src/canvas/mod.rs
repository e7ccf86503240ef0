//! Shows entities that have a [`Drawing`], through a [`SceneCamera`]. Places are in tiles, and y runs down.

mod camera;
pub mod debris;
mod images;
pub mod particles;
mod sprites;

use bevy::app::MainScheduleOrder;
use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
pub use camera::SceneCamera;
pub use particles::Effects;
pub use sprites::{Curtain, Drawing, OwnSheet};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<MainScheduleOrder>().insert_after(Update, RenderScene);
    app.configure_sets(
        RenderScene,
        (RenderStep::Prepare, RenderStep::Draw, RenderStep::Effects, RenderStep::Show).chain(),
    );
    app.insert_resource(ClearColor(Color::srgb_u8(0x2b, 0x21, 0x40))).init_resource::<Frame>();
    app.add_plugins((camera::plugin, sprites::plugin, particles::plugin, debris::plugin));
}

/// Runs each frame after `Update`, when the frame's ticks and choices are all made.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct RenderScene;

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub enum RenderStep {
    Prepare,
    /// Aim the lens and fill in drawings here.
    Draw,
    Effects,
    Show,
}

/// It goes when the scene is cut.
#[derive(Component, Default)]
pub struct InScene;

/// The scene's time in this frame.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct Frame {
    /// Since the last frame; 0 while the scene stands still.
    pub seconds: f32,
    pub seconds_since_cut: f32,
    /// From 0, the tick before, to 1, the latest tick.
    pub blend: f32,
}

/// Bevy's y runs up.
pub fn upward([x, y]: [f32; 2]) -> Vec2 {
    Vec2::new(x, -y)
}
