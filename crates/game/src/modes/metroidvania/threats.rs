//! Guardians and hazards on screen, and a guardian's health.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_art::metroidvania::{all_hazards, cels, is_in_view, threats};
use levelsmith_art::platformer::feet;
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::sim::guardian::GuardianState;
use levelsmith_metroidvania::sim::hazards::HazardState;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::canvas::{Drawing, Frame, SceneCamera};
use levelsmith_ui::gui::theme::{CORAL, CREAM, INK};
use levelsmith_ui::gui::{Gui, Text};

use super::MODE;
use super::hud::draw_map;
use crate::modes::hero::{aim_camera, glide};
use crate::play::{Intent, Mirror, Mirrored, Mirrors, Scene, Session};

const BAR_SIZE: [f32; 2] = [380.0, 18.0];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Follow(MODE), follow).add_systems(Scene::Hud(MODE), draw_health.after(draw_map));
    app.add_systems(Scene::Draw(MODE), (draw_guardians, draw_hazards).after(aim_camera));
}

impl Mirrored for GuardianState {
    fn name(&self) -> &'static str {
        "Guardian"
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.id == earlier.id
    }
}

impl Mirrored for HazardState {
    fn name(&self) -> &'static str {
        "Hazard"
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.hazard == earlier.hazard
    }
}

fn follow(
    session: Res<Session>,
    assists: Res<ActiveAssists>,
    mut guardians: Mirrors<GuardianState>,
    mut hazards: Mirrors<HazardState>,
) {
    let world: &World = session.world();
    guardians.follow(world.guardians.iter().cloned().map(|mut guardian| {
        if assists.less_flashing {
            guardian.flinch_ticks = 0;
        }
        guardian
    }));
    hazards.follow(all_hazards(world));
}

fn draw_guardians(session: Res<Session>, frame: Res<Frame>, mut all: Query<(&Mirror<GuardianState>, &mut Drawing)>) {
    for (Mirror { before, now }, mut drawing) in &mut all {
        let (cave, feet) = (&session.world::<World>().cave, glide(&before.body, &now.body, &frame));
        threats::draw_guardian(cave, now, feet, frame.seconds_since_cut, drawing.redraw());
    }
}

fn draw_hazards(frame: Res<Frame>, camera: Res<SceneCamera>, mut all: Query<(&Mirror<HazardState>, &mut Drawing)>) {
    for (Mirror { before, now }, mut drawing) in &mut all {
        let figures = drawing.redraw();
        if is_in_view(feet(&now.body), &camera.view) {
            threats::draw_hazard(now, glide(&before.body, &now.body, &frame), frame.seconds_since_cut, figures);
        }
    }
}

fn draw_health(mut gui: ResMut<Gui>, session: Res<Session>, intent: Res<Intent>) {
    let world: &World = session.world();
    let Some(guardian) = world.guardian_at(world.hero.body.cell()).filter(|_| !intent.is_halted) else { return };
    let bar = Rect::from_center_size(gui.window().center_top() + vec2(0.0, 24.0), BAR_SIZE.into());
    let left = bar.with_max_x(bar.left() + bar.width() * f32::from(guardian.health) / f32::from(guardian.full_health));
    gui.fill(bar.expand(3.0), 8.0, INK);
    gui.fill(left, 6.0, if guardian.is_shielded() { CREAM.gamma_multiply(0.45) } else { CORAL });
    gui.outline(bar.expand(3.0), 8.0, 2.0, CREAM.gamma_multiply(0.6));
    if guardian.is_shielded() {
        let text = Text::new("Shielded: touch a ward stone", 19.0).outlined();
        let said = gui.text(bar.center_bottom() + vec2(14.0, 22.0), text);
        gui.icon(said.left_center() - vec2(18.0, 8.0), 48.0, cels::WARD);
    }
}
