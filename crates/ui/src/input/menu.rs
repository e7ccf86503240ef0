//! Menu controls. They cannot be rebound, so nobody can lock themselves out.

use bevy::prelude::*;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;

use super::{Device, Stick, is_shortcut_modifier_down};
use crate::screens::Screen;

const REPEAT_AFTER_SECONDS: f32 = 0.4;
const REPEAT_EVERY_SECONDS: f32 = 0.09;
/// How far a stick must lean to move in a menu. With less, a diagonal would move twice.
const STICK_THRESHOLD: f32 = 0.65;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MenuInput>();
    app.world_mut().spawn(input_map());
    app.add_systems(PreUpdate, sample_menu_input.after(InputManagerSystem::Update));
}

/// What a key or a pad button does in a menu.
#[derive(Actionlike, Clone, Copy, Debug, PartialEq, Eq, Hash, Reflect)]
pub enum MenuAction {
    Left,
    Right,
    Up,
    Down,
    Accept,
    Back,
}

const DIRECTIONS: [(MenuAction, Stick, [KeyCode; 2], GamepadButton); 4] = [
    (MenuAction::Left, Stick::Left, [KeyCode::ArrowLeft, KeyCode::KeyA], GamepadButton::DPadLeft),
    (MenuAction::Right, Stick::Right, [KeyCode::ArrowRight, KeyCode::KeyD], GamepadButton::DPadRight),
    (MenuAction::Up, Stick::Up, [KeyCode::ArrowUp, KeyCode::KeyW], GamepadButton::DPadUp),
    (MenuAction::Down, Stick::Down, [KeyCode::ArrowDown, KeyCode::KeyS], GamepadButton::DPadDown),
];

/// The menu input of this frame. A direction that is held repeats.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct MenuInput {
    pub direction: Option<Stick>,
    pub accept: bool,
    pub back: bool,
}

fn input_map() -> InputMap<MenuAction> {
    let mut map = InputMap::default()
        .with_one_to_many(MenuAction::Accept, [KeyCode::Enter, KeyCode::NumpadEnter, KeyCode::Space])
        .with(MenuAction::Accept, GamepadButton::South)
        .with(MenuAction::Back, KeyCode::Escape)
        .with(MenuAction::Back, GamepadButton::East);
    for (action, stick, keys, button) in DIRECTIONS {
        map.insert_one_to_many(action, keys).insert(action, button);
        map.insert(action, stick.direction().threshold(STICK_THRESHOLD));
    }
    map
}

fn sample_menu_input(
    actions: Single<&ActionState<MenuAction>>,
    (device, keys, pads): (Res<Device>, Res<ButtonInput<KeyCode>>, Query<&Gamepad>),
    time: Res<Time<Real>>,
    screen: Res<State<Screen>>,
    mut repeating: Local<Option<(MenuAction, Stick, f32)>>,
    mut input: ResMut<MenuInput>,
) {
    // When the menu switches back to a pad, leafwing takes a button that is still held there for a new press.
    let is_new = |action, button| {
        let is_on_pad = matches!(*device, Device::Pad(pad) if pads.get(pad).is_ok_and(|pad| pad.just_pressed(button)));
        actions.just_pressed(&action) && (is_on_pad || keys.get_just_pressed().next().is_some())
    };
    let (accept, back) =
        (is_new(MenuAction::Accept, GamepadButton::South), is_new(MenuAction::Back, GamepadButton::East));
    *input = MenuInput { direction: None, accept, back };
    // A direction still held from play must not run on through the menu that comes up.
    repeating.take_if(|(action, ..)| !actions.pressed(action) || screen.is_changed());
    let is_shortcut = |[_, letter]: [KeyCode; 2]| keys.just_pressed(letter) && is_shortcut_modifier_down(&keys);
    let pressed = DIRECTIONS.iter().find(|(action, _, keys, _)| actions.just_pressed(action) && !is_shortcut(*keys));
    if let Some(&(action, stick, ..)) = pressed {
        *repeating = Some((action, stick, REPEAT_AFTER_SECONDS));
        input.direction = Some(stick);
    } else if let Some((_, stick, wait)) = &mut *repeating {
        *wait -= time.delta_secs();
        if *wait <= 0.0 {
            *wait = REPEAT_EVERY_SECONDS;
            input.direction = Some(*stick);
        }
    }
}
