//! From keys and pads to intents: the buttons of the mode in play, and the moves of a menu.

mod controls;
mod devices;
mod menu;
pub(super) mod names;
mod taps;

use bevy::prelude::*;
pub(super) use controls::{Action, Control, SHELL_CONTROLS, Stick};
pub(super) use devices::Device;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;
pub(super) use menu::{MenuAction, MenuInput};

use super::mode::Modes;
use super::play::Session;
use super::saves::Settings;
use super::screens::Screen;
use crate::base::replay::Buttons;
use crate::catalog::Mode;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((InputManagerPlugin::<Action>::default(), taps::plugin, devices::plugin, menu::plugin));
    app.init_resource::<Intent>().world_mut().spawn(InputMap::<Action>::default());
    app.add_systems(PreUpdate, bind_controls.before(devices::follow_device_in_use));
    app.add_systems(PreUpdate, sample_intent.after(InputManagerSystem::Update));
}

/// What the player asks of the level.
#[derive(Resource, Default)]
pub(super) struct Intent {
    held: Vec<char>,
    /// Pressed since the last tick. On a fast display a tap may begin and end between two ticks.
    tapped: Vec<char>,
    /// Still down from confirming a menu, and so not meant for the level.
    stale: Vec<char>,
    pub retry: bool,
    pub pause: bool,
}

impl Intent {
    /// The buttons for one tick.
    pub fn take_buttons(&mut self) -> Buttons {
        let letters = self.tapped.drain(..).chain(self.held.iter().copied());
        letters.fold(Buttons::default(), |buttons, letter| buttons.with(letter, true))
    }
}

fn bind_controls(
    settings: Res<Settings>,
    modes: Res<Modes>,
    session: Res<Session>,
    mut bound_for: Local<Option<Mode>>,
    mut map: Single<&mut InputMap<Action>>,
) {
    let mode = session.level.mode();
    if bound_for.replace(mode) != Some(mode) || settings.is_changed() {
        **map = controls::input_map(modes.get(mode).controls, &settings);
    }
}

fn sample_intent(
    actions: Single<&ActionState<Action>>,
    menu: Single<&ActionState<MenuAction>>,
    screen: Res<State<Screen>>,
    mut intent: ResMut<Intent>,
) {
    let letters = |actions: Vec<Action>| -> Vec<char> { actions.into_iter().filter_map(Action::letter).collect() };
    let (mut held, pressed) = (letters(actions.get_pressed()), letters(actions.get_just_pressed()));
    intent.stale.retain(|letter| held.contains(letter));
    if *screen.get() == Screen::Playing {
        intent.tapped.extend(pressed);
    } else {
        intent.tapped.clear();
        if menu.just_pressed(&MenuAction::Accept) || menu.just_pressed(&MenuAction::Back) {
            intent.stale.extend(pressed);
        }
    }
    held.retain(|letter| !intent.stale.contains(letter));
    intent.held = held;
    intent.retry = actions.just_pressed(&Action::Retry);
    intent.pause = actions.just_pressed(&Action::Pause);
}
