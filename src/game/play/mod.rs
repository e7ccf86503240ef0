//! Playing a level, whichever its mode: starting it, ticking it, and what follows when it ends.

mod autosave;
mod launch;
mod origin;
mod session;

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::WindowFocused;
pub(super) use launch::{Launch, Launcher};
pub(super) use origin::{Origin, daily_recipe};
pub(super) use session::{Phase, Session};

use super::generation::Forge;
use super::input::{Device, Intent, Seating};
use super::jobs::Poll;
use super::mode::{Cues, Modes, Notice};
use super::playtests::Sitting;
use super::saves::journey::Outcome;
use super::saves::{Best, Library, Progress};
use super::screens::{Chosen, Navigator, Screen};
use super::ui::Toasts;
use crate::base::seed::fresh_seed;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::catalog::{Mode, Source};

const SLOW_MOTION_PACE: f32 = 1.0 / 3.0;

pub(super) struct PlayPlugin {
    /// With whether to watch its solution.
    pub first_level: Option<(Source, bool)>,
}

impl Plugin for PlayPlugin {
    fn build(&self, app: &mut App) {
        let world = app.world();
        let backdrop = attraction(world.resource(), world.resource(), Some(Mode::ALL[0]));
        app.insert_resource(backdrop).insert_resource(Time::<Fixed>::from_hz(TICKS_PER_SECOND.into()));
        app.add_plugins((launch::plugin, autosave::plugin));
        if let Some((source, watch)) = self.first_level.clone() {
            let launch = Launch { origin: Origin::of(&source), source, watch };
            app.add_systems(Startup, move |mut launcher: Launcher| launcher.launch_from_outside(launch.clone()));
        }
        app.add_systems(FixedUpdate, tick).add_systems(Update, set_pace);
        app.add_systems(Update, (obey_shortcuts, conclude).chain().run_if(in_state(Screen::Playing)));
        app.add_systems(
            Update,
            (pause_when_interrupted, attract, find_missing_solution, prepare_what_follows).after(conclude),
        );
    }
}

fn tick(mut session: ResMut<Session>, screen: Res<State<Screen>>, mut intent: ResMut<Intent>, mut cues: ResMut<Cues>) {
    if session.is_live_on(*screen.get()) && !intent.shows_map {
        session.tick(intent.take_buttons(), &mut cues);
    }
}

fn set_pace(intent: Res<Intent>, mut time: ResMut<Time<Virtual>>) {
    time.set_relative_speed(if intent.slows_time { SLOW_MOTION_PACE } else { 1.0 });
}

fn pause_when_interrupted(
    mut focus: MessageReader<WindowFocused>,
    mut pads: MessageReader<GamepadConnectionEvent>,
    (device, seating, screen, session): (Res<Device>, Res<Seating>, Res<State<Screen>>, Res<Session>),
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
    // A level that has not begun is waiting anyway.
    let lost_focus = had_focus && !*has_focus && session.phase != Phase::Waiting;
    if (lost_pad || lost_focus) && *screen.get() == Screen::Playing {
        navigator.switch_to(Screen::Paused);
    }
}

fn obey_shortcuts(intent: Res<Intent>, mut session: ResMut<Session>, mut navigator: Navigator) {
    if session.has_won() {
        // The win is about to be recorded, and nothing may cut that off.
    } else if intent.retry {
        // Where nothing can kill, giving up on an attempt is how it is lost.
        session.losses += u32::from(session.show.notice() == Some(Notice::Stuck) && !session.is_watching);
        session.retry();
    } else if intent.pause {
        navigator.switch_to(Screen::Paused);
    }
}

fn conclude(
    mut session: ResMut<Session>,
    mut progress: ResMut<Progress>,
    mut navigator: Navigator,
    sitting: Option<ResMut<Sitting>>,
    mut toasts: ResMut<Toasts>,
) {
    // A study is the participant's, and leaves no trace in the progress of whoever owns the game.
    if let (&Origin::Study { level }, Some(mut sitting), true) = (&session.origin, sitting, session.has_won()) {
        // At the win and not after the cheering, so that a stop in between does not ask for the level again.
        let finished = sitting.finish_level(level);
        if session.phase == Phase::Over {
            finished.unwrap_or_else(|error| toasts.warn(error));
            navigator.back();
        }
        return;
    }
    if !session.is_tallied && (session.has_won() || session.losses > 0) {
        session.is_tallied = true;
        let rung = if let Origin::Ladder(climb) = &session.origin { Some(climb.tally_key()) } else { None };
        progress.record_first_try(&session.level, rung, session.losses == 0);
    }
    if session.has_won() && session.victory.is_none() {
        let win = Best { ticks: session.show.ticks(), collected: session.show.collectibles().taken };
        session.victory = Some(session::Victory { win, best_before: progress.best(&session.level) });
        if session.origin != Origin::Workshop {
            progress.record_win(&session.level, win);
        }
        session.origin.settle(session.level.mode(), Outcome::of_win_after(session.losses), &mut progress);
    }
    if session.phase == Phase::Over && session.is_watching {
        session.retry();
        toasts.tell("Your turn");
    } else if session.phase == Phase::Over && session.victory.is_none() && session.starts_over_at_once() {
        session.retry();
    } else if session.phase == Phase::Over {
        navigator.switch_to(Screen::Results);
    }
}

/// Behind the menus, the shipped levels play themselves.
fn attract(
    screen: Res<State<Screen>>,
    chosen: Res<Chosen>,
    library: Res<Library>,
    modes: Res<Modes>,
    mut session: ResMut<Session>,
) {
    if *screen.get() == Screen::Workshop {
        return;
    }
    let is_attraction = session.origin == Origin::Attraction;
    let is_of_one_mode = matches!(
        screen.get(),
        Screen::Hub | Screen::Custom | Screen::Library | Screen::Ladders | Screen::Lab | Screen::CaveLab
    );
    let mode = is_of_one_mode.then_some(chosen.0);
    let is_spent = session.phase == Phase::Over || mode.is_some_and(|mode| mode != session.level.mode());
    if (is_attraction && is_spent) || (!is_attraction && screen.is_outside_level()) {
        *session = attraction(&library, &modes, mode);
    }
}

/// From one mode, or from any.
fn attraction(library: &Library, modes: &Modes, mode: Option<Mode>) -> Session {
    let levels: Vec<_> = library.shipped().filter(|level| mode.is_none_or(|mode| level.mode() == mode)).collect();
    let level = levels[fresh_seed() as usize % levels.len()];
    Session::new(level.clone(), modes.get(level.mode()), Origin::Attraction, true)
}

fn find_missing_solution(mut session: ResMut<Session>, mut forge: ResMut<Forge>) {
    let is_wanted = !matches!(session.origin, Origin::Study { .. } | Origin::Recording | Origin::Workshop);
    if is_wanted && session.level.solution.is_none() && !session.solver_gave_up {
        match forge.solve(&session.level) {
            Poll::Ready(solved) => session.adopt_solution(&solved),
            Poll::Failed(_) => session.solver_gave_up = true,
            Poll::Working(_) => {}
        }
    }
}

/// Whichever way this level ends, the next one is ready.
fn prepare_what_follows(session: Res<Session>, mut forge: ResMut<Forge>) {
    forge.prepare(session.origin.possible_sequels(session.level.mode()));
}
