//! Turns each seat's keys and pad into the [`Intent`]: what the players ask of the level.

use bevy::prelude::*;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::replay::Buttons;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::input::{Action, Device, MenuAction, ReservedInputs, input_map, listen_to};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;

use super::seating::seat_pads;
use super::{PLAYING, Seating, Session};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Intent>();
    app.world_mut().spawn_batch([None, None, Some(0), Some(1)].map(|seat| (Seat(seat), InputMap::<Action>::default())));
    app.add_systems(PreUpdate, bind_controls.after(seat_pads).before(InputManagerSystem::Update));
    app.add_systems(PreUpdate, sample_intent.after(InputManagerSystem::Update));
    app.add_systems(Update, |intent: Res<Intent>, mut time: ResMut<Time<Virtual>>| {
        time.set_relative_speed(intent.pace)
    });
}

/// Says whose controls an input map holds: one seat's, or with `None` those that are common to both. There is a common
/// map for each player's pad, so that a button which one player holds is not disturbed by the other.
#[derive(Component)]
struct Seat(Option<usize>);

/// What the players ask of the level in this frame, whichever devices they use.
#[derive(Resource, Default)]
pub(crate) struct Intent {
    held: Vec<char>,
    /// The buttons that were pressed since the last tick. On a fast display a tap may begin and end between two ticks.
    tapped: Vec<char>,
    /// The buttons that are still down from confirming a menu, and so are not meant for the level.
    stale: Vec<char>,
    /// The held actions that a mode handles outside its simulation, each with whether it was pressed in this frame.
    asides: Vec<(Action, bool)>,
    pub retry: bool,
    pub pause: bool,
    pub(super) hint: bool,
    /// Whether the rewind button is held.
    pub(super) rewind: bool,
    /// The speed of time in this frame, where 1 is normal. A mode may lower it further.
    pub pace: f32,
    /// Whether the level stands still for this frame, because a mode covers it with something such as a map.
    pub is_halted: bool,
}

impl Intent {
    /// Holds these buttons for a bot, in place of keys and pads.
    #[cfg(not(target_family = "wasm"))]
    pub fn hold(&mut self, buttons: Buttons) {
        self.held = buttons.letters().collect();
    }

    /// Presses a button for the next tick only.
    pub fn tap(&mut self, letter: char) {
        self.tapped.push(letter);
    }

    /// Whether one of the mode's actions outside the simulation is held.
    pub fn holds(&self, aside: Action) -> bool {
        self.asides.iter().any(|&(action, _)| action == aside)
    }

    pub fn has_just_pressed(&self, aside: Action) -> bool {
        self.asides.contains(&(aside, true))
    }

    pub(super) fn has_taps(&self) -> bool {
        !self.tapped.is_empty()
    }

    /// Returns the buttons for one tick: those that are held, and those that were tapped since the last tick.
    pub(super) fn take_buttons(&mut self) -> Buttons {
        let letters = self.tapped.drain(..).chain(self.held.iter().copied());
        letters.fold(Buttons::default(), |buttons, letter| buttons.with(letter, true))
    }
}

fn bind_controls(
    (settings, session): (Res<Settings>, Res<Session>),
    (seating, device, reserved): (Res<Seating>, Res<Device>, Res<ReservedInputs>),
    mut last_pad: Local<Option<Entity>>,
    mut bound_for: Local<Option<Mode>>,
    mut maps: Query<(&Seat, &mut InputMap<Action>)>,
) {
    let mode = session.level.mode();
    let is_outdated = bound_for.replace(mode) != Some(mode) || settings.is_changed();
    // A pad stays assigned when a key is pressed. Otherwise its held buttons would be released and pressed anew.
    *last_pad = if let Device::Pad(pad) = *device { Some(pad) } else { last_pad.filter(|_| *last_pad != reserved.pad) };
    let pad_at = |seat| {
        if let Device::Pad(pad) = seating.device_at(Some(seat), last_pad.map_or(Device::Keyboard, Device::Pad)) {
            Some(pad)
        } else {
            None
        }
    };
    let mut unheard: Vec<Entity> = (0..2).filter_map(pad_at).collect();
    unheard.dedup();
    let in_use = unheard.clone();
    unheard.retain(|&pad| !maps.iter().any(|(seat, map)| seat.0.is_none() && map.gamepad() == Some(pad)));
    for (&Seat(seat), mut map) in &mut maps {
        let common_pad = || map.gamepad().filter(|pad| in_use.contains(pad)).or_else(|| unheard.pop());
        let pad = seat.map_or_else(common_pad, pad_at);
        if is_outdated {
            *map = input_map(session.info.controls, seat, &settings);
        }
        listen_to(&mut map, pad.map_or(Device::Keyboard, Device::Pad));
    }
}

/// Fills the [`Intent`] from this frame's input.
pub(super) fn sample_intent(
    actions: Query<&ActionState<Action>>,
    menu: Single<&ActionState<MenuAction>>,
    (screen, session, assists): (Res<State<Screen>>, Res<Session>, Res<ActiveAssists>),
    mut seating: ResMut<Seating>,
    mut intent: ResMut<Intent>,
) {
    let is_playing = *screen.get() == PLAYING;
    let all = |of: fn(&ActionState<Action>) -> Vec<Action>| -> Vec<Action> { actions.iter().flat_map(of).collect() };
    let (down, asked) = (all(ActionState::get_pressed), all(ActionState::get_just_pressed));
    (intent.retry, intent.pause) =
        (asked.contains(&Action::Retry) && session.takes_retry_key(), asked.contains(&Action::Pause));
    (intent.hint, intent.rewind) = (asked.contains(&Action::Hint), down.contains(&Action::Rewind));
    (intent.pace, intent.is_halted) = (if is_playing { assists.pace() } else { 1.0 }, false);
    let asides = down.iter().filter(|action| is_playing && matches!(action, Action::ModeSpecific(_)));
    intent.asides = asides.map(|&action| (action, asked.contains(&action))).collect();
    seating.is_swapped ^= is_playing && asked.contains(&Action::Swap);

    let letters = |actions: Vec<Action>| -> Vec<char> {
        actions.into_iter().filter_map(Action::letter).map(|letter| seating.route(letter, &session)).collect()
    };
    let (mut held, pressed) = (letters(down), letters(asked));
    intent.stale.retain(|letter| held.contains(letter));
    if is_playing {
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
