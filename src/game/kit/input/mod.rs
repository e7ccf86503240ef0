//! From keys and pads to intents: the buttons of the mode in play, and the moves of a menu.

mod controls;
mod devices;
pub(super) mod layout;
mod menu;
pub(super) mod names;
mod pointer;
mod seating;
mod taps;
mod triggers;

use bevy::prelude::*;
pub(super) use controls::{Action, Control, SHELL_CONTROLS, Stick};
pub(super) use devices::Device;
pub(super) use layout::KeyboardLayout;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;
pub(super) use menu::{MenuAction, MenuInput};
pub(super) use seating::Seating;

use super::mode::Modes;
use super::play::Session;
use super::saves::Settings;
use super::screens::Screen;
use crate::base::replay::Buttons;
use crate::catalog::Mode;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        InputManagerPlugin::<Action>::default(),
        taps::plugin,
        triggers::plugin,
        layout::plugin,
        devices::plugin,
        seating::plugin,
        menu::plugin,
        pointer::plugin,
    ));
    // No control is a chord, so there are no clashes to look for.
    app.init_resource::<Intent>().insert_resource(ClashStrategy::PressAll);
    app.world_mut().spawn_batch([None, Some(0), Some(1)].map(|seat| (Seat(seat), InputMap::<Action>::default())));
    app.add_systems(PreUpdate, bind_controls.after(seating::seat_pads).before(InputManagerSystem::Update));
    app.add_systems(PreUpdate, sample_intent.after(InputManagerSystem::Update));
}

/// Whose controls an input map holds: a player's, or those that are for everyone.
#[derive(Component)]
struct Seat(Option<usize>);

/// What the players ask of the level.
#[derive(Resource, Default)]
pub(super) struct Intent {
    held: Vec<char>,
    /// Pressed since the last tick. On a fast display a tap may begin and end between two ticks.
    tapped: Vec<char>,
    /// Still down from confirming a menu, and so not meant for the level.
    stale: Vec<char>,
    pub retry: bool,
    pub pause: bool,
    pub shows_colliders: bool,
    pub slows_time: bool,
    /// The level stands still meanwhile.
    pub shows_map: bool,
}

impl Intent {
    /// For a bot, in place of keys and pads.
    pub fn hold(&mut self, buttons: Buttons) {
        self.held = buttons.letters().collect();
    }

    /// The buttons for one tick.
    pub fn take_buttons(&mut self) -> Buttons {
        let letters = self.tapped.drain(..).chain(self.held.iter().copied());
        letters.fold(Buttons::default(), |buttons, letter| buttons.with(letter, true))
    }
}

fn bind_controls(
    (settings, modes, session): (Res<Settings>, Res<Modes>, Res<Session>),
    (seating, device): (Res<Seating>, Res<Device>),
    mut bound_for: Local<Option<Mode>>,
    mut maps: Query<(&Seat, &mut InputMap<Action>)>,
) {
    let mode = session.level.mode();
    let is_outdated = bound_for.replace(mode) != Some(mode) || settings.is_changed();
    for (&Seat(seat), mut map) in &mut maps {
        if is_outdated {
            *map = controls::input_map(modes.get(mode).controls, seat, &settings);
        }
        // A map without a pad would read the first one, and one pad would drive both players.
        map.set_gamepad(match seating.device_at(seat, *device) {
            Device::Pad(pad) => pad,
            Device::Keyboard => Entity::PLACEHOLDER,
        });
    }
}

fn sample_intent(
    actions: Query<&ActionState<Action>>,
    menu: Single<&ActionState<MenuAction>>,
    (screen, session): (Res<State<Screen>>, Res<Session>),
    mut seating: ResMut<Seating>,
    mut intent: ResMut<Intent>,
) {
    let is_playing = *screen.get() == Screen::Playing;
    let is_asked = |action| actions.iter().any(|state| state.just_pressed(&action));
    (intent.retry, intent.pause) = (is_asked(Action::Retry), is_asked(Action::Pause));
    intent.shows_colliders ^= is_playing && is_asked(Action::Colliders);
    let is_held = |action| is_playing && actions.iter().any(|state| state.pressed(&action));
    (intent.slows_time, intent.shows_map) = (is_held(Action::SlowMotion), is_held(Action::Map));
    intent.retry &= session.takes_retry_key();
    seating.is_swapped ^= is_playing && is_asked(Action::Swap);

    let letters = |of: fn(&ActionState<Action>) -> Vec<Action>| -> Vec<char> {
        actions.iter().flat_map(of).filter_map(Action::letter).map(|letter| seating.route(letter, &session)).collect()
    };
    let (mut held, pressed) = (letters(ActionState::get_pressed), letters(ActionState::get_just_pressed));
    intent.stale.retain(|letter| held.contains(letter));
    if is_playing && !intent.shows_map {
        intent.tapped.extend(pressed);
    } else {
        intent.tapped.clear();
        if menu.just_pressed(&MenuAction::Accept) || menu.just_pressed(&MenuAction::Back) {
            intent.stale.extend(pressed);
        }
    }
    held.retain(|letter| !intent.stale.contains(letter));
    intent.held = held;
}
