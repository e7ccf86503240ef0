//! The level in play, whichever its mode: each seat's input, the ticks, and what follows when the level ends.

mod autosave;
mod demo;
mod ending;
mod help;
pub(super) mod hud;
mod imports;
mod intent;
mod launch;
mod links;
mod menu_buttons;
mod mirror;
mod modes;
mod notice;
pub(super) mod playlists;
mod runs;
mod scene;
mod seating;
mod session;
mod touch_buttons;

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::WindowFocused;
pub(super) use ending::PlayEvent;
pub(super) use imports::{IMPORT, Imported};
pub(super) use intent::Intent;
pub(super) use launch::{Launch, Launcher, Waiting};
use levelsmith_catalog::Mode;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_ui::input::Device;
use levelsmith_ui::jobs::Poll;
use levelsmith_ui::screens::{Backdrop, Navigator, Screen};
use levelsmith_ui::toasts::Toasts;
pub(super) use links::copy_link;
pub(super) use menu_buttons::{MenuButtons, MenuSlot};
pub(super) use mirror::{Ghost, Mirror, Mirrored, Mirrors};
pub(super) use modes::{Character, ChosenMode, ModeInfo, Modes};
pub(super) use notice::Notice;
pub(super) use scene::{HudState, Scene};
pub(super) use seating::Seating;
pub(super) use session::{Phase, Session};

use self::playlists::Stakes;
use super::levels::LevelJobs;

/// The screen on which the players choose their characters and devices.
pub(super) const JOIN: Screen = Screen::new("Join", Backdrop::Level);
pub(super) const LOADING: Screen = Screen::new("Loading", Backdrop::Level);
pub(super) const PLAYING: Screen = Screen::new("Playing", Backdrop::Level);
pub(super) const PAUSED: Screen = Screen::new("Paused", Backdrop::Level);
pub(super) const RESULTS: Screen = Screen::new("Results", Backdrop::Level);

/// Adds everything that plays a level. The resource [`Modes`] must be there already.
pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()));
    app.insert_resource(ChosenMode(Mode::ALL[0])).init_resource::<MenuButtons>();
    app.add_plugins((demo::plugin, intent::plugin, seating::plugin, scene::plugin, hud::plugin, help::plugin));
    app.add_plugins((
        launch::plugin,
        imports::plugin,
        ending::plugin,
        autosave::plugin,
        runs::plugin,
        touch_buttons::plugin,
    ));
    app.add_systems(
        Update,
        (pause_when_interrupted, find_missing_solution, prepare_what_follows).after(ending::conclude),
    );
}

fn pause_when_interrupted(
    mut focus: MessageReader<WindowFocused>,
    mut pads: MessageReader<GamepadConnectionEvent>,
    (device, seating, session): (Res<Device>, Res<Seating>, Res<Session>),
    mut has_focus: Local<bool>,
    mut navigator: Navigator,
    mut toasts: ResMut<Toasts>,
) {
    // A new window reports that it is unfocused before it has ever had the focus.
    let had_focus = *has_focus;
    *has_focus = focus.read().last().map_or(had_focus, |event| event.focused);
    let is_in_use = |pad| *device == Device::Pad(pad) || seating.pads.contains(&Some(pad));
    let lost_pad = pads.read().any(|event| event.disconnected() && is_in_use(event.gamepad));
    if lost_pad {
        toasts.tell("A gamepad was disconnected");
    }
    // A level that is waiting for input stands still anyway, so it needs no pause.
    let lost_focus = had_focus && !*has_focus && session.phase != Phase::Waiting;
    if (lost_pad || lost_focus) && navigator.current() == PLAYING {
        navigator.switch_to(PAUSED);
    }
}

fn find_missing_solution(mut session: ResMut<Session>, mut jobs: ResMut<LevelJobs>) {
    if session.is_solution_on_its_way() {
        match jobs.solve(&session.level) {
            Poll::Ready(solved) => session.adopt_solution(&solved),
            Poll::Failed(_) => session.help.solver_gave_up = true,
            Poll::Working(_) => {}
        }
    }
}

/// Generates every level that might come next, so that the right one is ready however this level ends.
fn prepare_what_follows(session: Res<Session>, mut jobs: ResMut<LevelJobs>) {
    if session.stakes() == Stakes::Counted {
        jobs.prepare(session.playlist.possible_next_levels());
    }
}
