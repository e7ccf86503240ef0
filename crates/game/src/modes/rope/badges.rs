//! The HUD: each part's button, shown on the part.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::replay::{Buttons, Recordable};
use levelsmith_core::simulation::{Simulation, Status};

use levelsmith_rope::sim::parts::State;
use levelsmith_rope::{Input, World};
use levelsmith_ui::canvas::SceneCamera;
use levelsmith_ui::gui::theme::{CREAM, GOLD, INK};
use levelsmith_ui::gui::{Gui, Text};
use levelsmith_ui::input::{Action, Device};
use levelsmith_ui::settings::Settings;

use super::MODE;
use crate::play::{HudState, Scene, Session, hud};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Hud(MODE), draw_hud);
}

/// A part whose button still does something.
pub(crate) struct LivePart {
    pub index: usize,
    /// The letter of the part's button in replays.
    pub letter: char,
    /// Where the part is clicked, and where its badge is anchored.
    pub at: Vec2,
    pub is_rope: bool,
}

/// The parts whose buttons are not used up. There are none once the attempt is over.
pub(crate) fn live_parts(world: &World) -> impl Iterator<Item = LivePart> {
    let lettered =
        world.puzzle.usable_parts().zip(Input::LETTERS.chars()).filter(|_| world.status() == Status::Playing);
    lettered.filter_map(|(index, letter)| {
        let part = world.puzzle.parts[index];
        let at = match world.states[index] {
            State::Spent | State::Flying { .. } => return None,
            State::Holding => world.sweet.at,
            _ => part.other_end().map_or(world.place_of(index), |end| end.midpoint(part.at())),
        };
        Some(LivePart { index, letter, at, is_rope: part.is_rope() })
    })
}

fn draw_hud(
    mut gui: ResMut<Gui>,
    (session, settings, camera): (Res<Session>, Res<Settings>, Res<SceneCamera>),
    mut hud_state: ResMut<HudState>,
) {
    let world: &World = session.world();
    let is_idle = |letter| live_parts(world).all(|part| part.letter != letter);
    hud_state.idle_buttons =
        Input::LETTERS.chars().fold(Buttons::default(), |idle, letter| idle.with(letter, is_idle(letter)));
    for part in live_parts(world) {
        let Some(control) = session.info.controls.iter().find(|control| control.action == Action::Button(part.letter))
        else {
            continue;
        };
        let is_lit = world.useful_parts().any(|useful| useful == part.index);
        let (name, size) =
            (control.hint(session.info.controls, gui.device, &settings, &gui.layout), if is_lit { 32.0 } else { 26.0 });
        let text = Text::new(&name, 0.62 * size);
        let at = part.at
            + match world.puzzle.parts[part.index] {
                rail if rail.is_rail() => Vec2::ZERO,
                _ if part.is_rope => Vec2::new(0.0, -0.95),
                _ => Vec2::new(0.9, -1.1),
            };
        let cap = Rect::from_center_size(
            gui.window().lerp_inside(camera.shares_at(at.into())),
            vec2(size.max(gui.measure(text).x + 12.0), size),
        );
        let radius = if gui.device == Device::Keyboard { 7.0 } else { size / 2.0 };
        gui.fill(cap, radius, if is_lit { GOLD } else { CREAM.gamma_multiply(0.8) });
        gui.outline(cap, radius, 2.0, INK);
        gui.text(cap.center(), text);
    }
    hud::draw_tallies(&mut gui, &session, None);
}
