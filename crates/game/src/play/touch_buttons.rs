//! On-screen buttons for touch devices. Each presses the key of its control.

use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Pos2, Rect, vec2};
use leafwing_input_manager::plugin::InputManagerSystem;
use levelsmith_ui::gui::theme::{CREAM, INK};
use levelsmith_ui::gui::{Gui, Overlay, Text};
use levelsmith_ui::input::{Action, Control, Stick};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;

use super::hud::useful_controls;
use super::{HudState, PLAYING, Seating, Session};

// All sizes and places are in points.
const THUMB_BUTTON: f32 = 136.0;
const SMALL_BUTTON: f32 = 84.0;
/// The centres of the left and right buttons, relative to the window's lower left corner.
const STEERING_PLACES: [[f32; 2]; 2] = [[100.0, -100.0], [260.0, -100.0]];
/// The centres of the action buttons, relative to the window's lower right corner. The most used comes first.
const ACTION_PLACES: [[f32; 2]; 5] =
    [[-100.0, -100.0], [-250.0, -90.0], [-110.0, -250.0], [-260.0, -240.0], [-400.0, -90.0]];
/// The centre of the first small button, relative to the window's upper right corner: under the clock, or in a long
/// level under the map.
const FIRST_SMALL_PLACES: [[f32; 2]; 2] = [[-60.0, 120.0], [-60.0, 244.0]];
/// How far from its centre a button responds, as a share of its size. Neighbours overlap, so that one thumb can hold
/// both run and jump.
const REACH: f32 = 0.66;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TouchButtons>().add_systems(EguiPrimaryContextPass, draw.in_set(Overlay));
    app.add_systems(PreUpdate, press_keys.after(InputSystems).before(InputManagerSystem::Unify));
}

/// The on-screen buttons as they were last drawn, and the keys that fingers hold through them.
#[derive(Resource, Default)]
struct TouchButtons {
    /// The centre, the size and the key of each button that is shown.
    shown: Vec<(Pos2, f32, KeyCode)>,
    held: Vec<KeyCode>,
}

fn press_keys(
    (touches, gui): (Res<Touches>, Res<Gui>),
    window: Single<&Window, With<PrimaryWindow>>,
    mut buttons: ResMut<TouchButtons>,
    mut keys: ResMut<ButtonInput<KeyCode>>,
) {
    // A tap may begin and end within one frame.
    let fingers = || touches.iter().chain(touches.iter_just_pressed());
    let place =
        |touch: &bevy::input::touch::Touch| gui.window().lerp_inside((touch.position() / window.size()).to_array());
    let is_held = |&&(middle, size, _): &&(Pos2, f32, KeyCode)| {
        fingers().any(|touch| place(touch).distance(middle) < REACH * size)
    };
    let held: Vec<KeyCode> = buttons.shown.iter().filter(is_held).map(|&(.., key)| key).collect();
    buttons.held.iter().filter(|key| !held.contains(key)).for_each(|&key| keys.release(key));
    held.iter().filter(|key| !buttons.held.contains(key)).for_each(|&key| keys.press(key));
    buttons.held = held;
}

/// Places the buttons, and returns the centre, the size, the label and the control of each.
fn lay_out(
    controls: Vec<[&'static Control; 2]>,
    window: Rect,
    is_long: bool,
) -> Vec<(Pos2, f32, &'static str, &'static Control)> {
    let mut action_places = ACTION_PLACES.into_iter();
    let small = controls.iter().filter(|[meaning, _]| meaning.seat().is_none()).rev().zip(0_u8..).map(
        |(&[meaning, control], before)| {
            let along = vec2(-2.0 * REACH * SMALL_BUTTON * f32::from(before), 0.0);
            (
                window.right_top() + FIRST_SMALL_PLACES[usize::from(is_long)].into() + along,
                SMALL_BUTTON,
                meaning.hint,
                control,
            )
        },
    );
    let large = controls.iter().filter(|[meaning, _]| meaning.seat().is_some()).filter_map(|&[meaning, control]| {
        let (middle, label) = match meaning.stick {
            Some(Stick::Left) => (window.left_bottom() + STEERING_PLACES[0].into(), "⏴"),
            Some(Stick::Right) => (window.left_bottom() + STEERING_PLACES[1].into(), "⏵"),
            _ => (window.right_bottom() + action_places.next()?.into(), meaning.hint),
        };
        Some((middle, THUMB_BUTTON, label, control))
    });
    large.chain(small).collect()
}

fn draw(
    (gui, screen): (Res<Gui>, Res<State<Screen>>),
    (session, hud_state, settings): (Res<Session>, Res<HudState>, Res<Settings>),
    seating: Res<Seating>,
    mut buttons: ResMut<TouchButtons>,
) {
    buttons.shown.clear();
    if !gui.is_touched || *screen.get() != PLAYING {
        return;
    }

    let mut controls = useful_controls(&session, &hud_state, &seating);
    controls.retain(|[meaning, _]| {
        !matches!(meaning.action, Action::Button(_)) || !(session.info.uses_mouse || session.is_watching)
    });
    for (middle, size, label, control) in lay_out(controls, gui.window(), session.info.is_long) {
        let Some(&key) = control.binding(session.info.controls, &settings).keys.first() else { continue };
        let rect = Rect::from_center_size(middle, vec2(size, size));
        gui.dot(
            middle,
            size,
            if buttons.held.contains(&key) { CREAM.gamma_multiply(0.45) } else { INK.gamma_multiply(0.55) },
        );
        gui.outline(rect, size / 2.0, 3.0, CREAM.gamma_multiply(0.6));
        let text_size = if label.chars().count() == 1 { size / 2.0 } else { size / 5.0 };
        gui.text_in(rect.shrink(size / 10.0), Text::new(label, text_size).outlined().lines(3));

        buttons.shown.push((middle, size, key));
    }
}
