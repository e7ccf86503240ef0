//! Shows the entities that have a [`Drawing`], through the [`SceneCamera`]. Positions are in tiles, and y runs down.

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
pub use sprites::{Drawing, GeneratedSheet, SceneFade};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<MainScheduleOrder>().insert_after(Update, RenderScene);
    app.configure_sets(
        RenderScene,
        (RenderStep::Prepare, RenderStep::Draw, RenderStep::Effects, RenderStep::Show).chain(),
    );
    app.insert_resource(ClearColor(Color::srgb_u8(0x2b, 0x21, 0x40))).init_resource::<Frame>();
    app.add_plugins((camera::plugin, sprites::plugin, particles::plugin, debris::plugin));
}

/// The schedule that draws the scene. It runs in each frame after `Update`, when the frame's ticks and menu choices are
/// all done.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct RenderScene;

/// The steps of the [`RenderScene`] schedule, in the order in which they run.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub enum RenderStep {
    /// Updates the camera's size and shake.
    Prepare,
    /// Modes aim the camera and fill in their drawings here.
    Draw,
    /// Moves particles and debris.
    Effects,
    /// Updates Bevy's camera and sprites.
    Show,
}

/// Marks an entity that is despawned when the scene is replaced.
#[derive(Component, Default)]
pub struct InScene;

/// The scene's clock in this frame.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct Frame {
    /// The time since the last frame, or 0 while the scene is paused.
    pub seconds: f32,
    /// The time since the scene was set up.
    pub seconds_since_cut: f32,
    /// How far to interpolate between two ticks, from 0 (the tick before) to 1 (the latest tick).
    pub blend: f32,
}

/// Converts a position or velocity from the level's axes, where y runs down, to Bevy's, where y runs up.
pub fn to_y_up([x, y]: [f32; 2]) -> Vec2 {
    Vec2::new(x, -y)
}
