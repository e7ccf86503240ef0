//! The entities that show timed mechanisms and the guardian, and the guardian's health meter.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_art::platformer::mechanisms;
use levelsmith_core::simulation::Simulation;
use levelsmith_platformer::World;
use levelsmith_platformer::sim::mechanisms::TimedMechanism;
use levelsmith_platformer::sim::mechanisms::guardian::{Guardian, HITS_TO_BEAT, Phase};
use levelsmith_ui::canvas::{Drawing, Frame, SceneCamera};
use levelsmith_ui::gui::{Gui, Text};

use super::MODE;
use crate::modes::hero::glide;
use crate::play::{Mirror, Mirrored, Mirrors, Scene, Session};

/// Mechanisms within this many columns of the hero have an entity, however narrow the window is.
const FEWEST_COLUMNS: f32 = 20.0;
const METER_SIZE: [f32; 2] = [260.0, 26.0];
const METER_FROM_TOP: f32 = 96.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Follow(MODE), follow).add_systems(Scene::Draw(MODE), (draw_timed_mechanisms, draw_guardian));
    app.add_systems(Scene::Hud(MODE), draw_guardians_health);
}

/// A timed mechanism, and the tick that says where it is.
#[derive(Clone, Copy)]
struct ClockedMechanism(TimedMechanism, u32);

impl Mirrored for ClockedMechanism {
    fn name(&self) -> &'static str {
        self.0.descriptor().name
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.0 == earlier.0
    }
}

impl Mirrored for Guardian {
    fn name(&self) -> &'static str {
        "Guardian"
    }

    fn follows(&self, _: &Self) -> bool {
        true
    }
}

fn follow(
    session: Res<Session>,
    camera: Res<SceneCamera>,
    mut timed: Mirrors<ClockedMechanism>,
    mut guardian: Mirrors<Guardian>,
) {
    let world: &World = session.world();
    let (col, reach) = (world.hero.body.cell().col, camera.view.size[0].max(FEWEST_COLUMNS) as i32);
    timed.follow(
        world
            .timed_mechanisms_within(col - reach..=col + reach)
            .map(|mechanism| ClockedMechanism(mechanism, world.ticks())),
    );
    guardian.follow(world.mechanism_state.guardian);
}

fn draw_timed_mechanisms(frame: Res<Frame>, mut all: Query<(&Mirror<ClockedMechanism>, &mut Drawing)>) {
    for (Mirror { now: ClockedMechanism(mechanism, ticks), .. }, mut drawing) in &mut all {
        mechanisms::draw_timed_mechanism(mechanism, *ticks, frame.blend, drawing.redraw());
    }
}

fn draw_guardian(session: Res<Session>, frame: Res<Frame>, guardian: Single<(&Mirror<Guardian>, &mut Drawing)>) {
    let ((Mirror { before, now }, mut drawing), world) = (guardian.into_inner(), session.world::<World>());
    drawing.redraw().push(mechanisms::guardian(now, world.guardians_attack(), glide(&before.body, &now.body, &frame)));
}

fn draw_guardians_health(gui: Res<Gui>, guardian: Single<&Mirror<Guardian>>) {
    if guardian.now.is_fighting() {
        let meter = Rect::from_center_size(gui.window().center_top() + vec2(0.0, METER_FROM_TOP), METER_SIZE.into());
        gui.meter(meter, f32::from(HITS_TO_BEAT - guardian.now.hits) / f32::from(HITS_TO_BEAT));
        gui.text_in(
            meter,
            Text::new(if guardian.now.phase == Phase::Tired { "Stomp it now!" } else { "Guardian" }, 17.0),
        );
    }
}
