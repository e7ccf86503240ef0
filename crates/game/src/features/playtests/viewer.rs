//! The replay viewer, which plays a recording back so that events and notes can be marked in it afterwards.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_core::error::Result;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_playtest::event::{Kind, Mark, Moment};
use levelsmith_playtest::log::Line;
use levelsmith_playtest::recording::Recording;
use levelsmith_playtest::writer::players_of;
use levelsmith_ui::canvas::SceneCamera;
use levelsmith_ui::gui::theme::{CREAM, DEEP_CORAL, INK};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::{clock, local_time};

use super::observer::{Observation, ObserversInput};
use super::recordings::describe;
use super::{VIEWER, colour_of};
use crate::play::{ModeInfo, Modes, Notice, Phase, Session};

/// The share of the window's height that shows the level. The controls have the rest.
const LEVELS_SHARE: f32 = 0.7;
/// How near to the current tick a mark must be to be shown, and to be removable.
const NEAR_TICKS: u32 = 3 * TICKS_PER_SECOND / 2;
/// The suffix for the id of a removed mark that is restored. Restoring writes the mark again under that longer id.
const RESTORED: &str = "+";
const ROW: Flow = Flow::across(Kind::ALL.len());

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(VIEWER), begin)
        .add_systems(OnExit(VIEWER), |mut camera: ResMut<SceneCamera>| camera.height_share = 1.0);
    add_screen(app, VIEWER, draw);
}

/// The recording that is being viewed, and the state of the viewer's controls.
#[derive(Resource)]
pub(super) struct Viewer {
    recording: Recording,
    /// The index of the attempt that is shown, counted from 0.
    attempt: usize,
    attempt_ticks: u32,
    note: String,
    /// The id of the mark that the user stepped to. This tells apart marks that were made at the same tick.
    chosen_mark: Option<String>,
}

impl Viewer {
    pub fn new(recording: Recording) -> Self {
        Self { recording, attempt: 0, attempt_ticks: 0, note: String::new(), chosen_mark: None }
    }

    fn turn_to(&mut self, attempt: usize, info: &'static ModeInfo, phase: Phase) -> Session {
        let inputs =
            self.recording.attempts.get(attempt).map(|attempt| attempt.inputs.buttons_by_tick()).unwrap_or_default();
        (self.attempt, self.attempt_ticks) = (attempt, inputs.len() as u32);
        let mut session = Session::reviewing(Arc::clone(&self.recording.level), info, inputs);
        session.go_to(self.recording.attempts.get(attempt).map_or(0, |attempt| attempt.from_tick as usize));
        session.phase = phase;
        session
    }

    fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.recording.marks.iter().filter(|mark| mark.moment.attempt as usize == self.attempt + 1)
    }

    /// Lists every mark in the order of play, with whether it is removed. A restored mark is listed only once.
    fn all_marks(&self) -> Vec<(&Mark, bool)> {
        let Recording { marks, removed_marks, .. } = &self.recording;
        let all = || marks.iter().map(|mark| (mark, false)).chain(removed_marks.iter().map(|mark| (mark, true)));
        let is_restored = |mark: &Mark| all().any(|(other, _)| other.id.strip_suffix(RESTORED) == Some(&mark.id));
        let mut listed: Vec<_> = all().filter(|&(mark, is_removed)| !(is_removed && is_restored(mark))).collect();
        listed.sort_by_key(|(mark, _)| (mark.moment.attempt, mark.moment.tick, mark.clock_ms, &mark.id));
        listed
    }

    /// The mark to show at a tick, with whether it is removed: the one that was stepped to if that is near, or else the
    /// nearest.
    fn mark_near(&self, tick: u32) -> Option<(&Mark, bool)> {
        let distance = |mark: &Mark| mark.moment.tick.abs_diff(tick);
        let is_near = |mark: &Mark| mark.moment.attempt as usize == self.attempt + 1 && distance(mark) <= NEAR_TICKS;
        let is_chosen = |mark: &Mark| self.chosen_mark.as_ref() == Some(&mark.id);
        let near = self
            .all_marks()
            .into_iter()
            .filter(|&(mark, is_removed)| is_near(mark) && (is_chosen(mark) || !is_removed));
        near.max_by_key(|&(mark, _)| (is_chosen(mark), std::cmp::Reverse(distance(mark))))
    }

    /// Removes the mark that is shown, or restores it if it was removed.
    fn remove_or_restore_mark(&mut self, tick: u32) -> Result<()> {
        let Some((mark, is_removed)) = self.mark_near(tick).map(|(mark, is_removed)| (mark.clone(), is_removed)) else {
            return Ok(());
        };
        let id = if is_removed { format!("{}{RESTORED}", mark.id) } else { mark.id.clone() };
        self.chosen_mark = Some(id.clone());
        self.recording.annotate(&if is_removed { Line::Mark(Mark { id, ..mark }) } else { Line::Undo { id } })
    }

    /// Draws the control that steps from mark to mark, and takes the replay to each.
    fn offer_marks(&mut self, gui: &mut Gui, session: &mut Session) {
        let (all, now) = (self.all_marks(), (self.attempt as u32 + 1, session.played.ticks()));
        let shown = self.mark_near(now.1).and_then(|(near, _)| all.iter().position(|(mark, _)| mark.id == near.id));
        let label = shown.map_or(all.len().to_string(), |place| format!("{} of {}", place + 1, all.len()));
        let (step, is_chosen) = gui.stepper("Marks", &label);
        let ahead = all.partition_point(|(mark, _)| (mark.moment.attempt, mark.moment.tick) < now);
        let step = step + i32::from(is_chosen);
        let next = shown.map_or(ahead as i32 + step.min(0), |place| place as i32 + step);
        if step != 0 && !all.is_empty() {
            let Mark { id, moment, .. } = all[next.rem_euclid(all.len() as i32) as usize].0.clone();
            if moment.attempt != now.0 {
                *session = self.turn_to((moment.attempt as usize).saturating_sub(1), session.info, Phase::Waiting);
            }
            session.go_to(moment.tick as usize);
            (session.phase, self.chosen_mark) = (Phase::Waiting, Some(id));
        }
    }

    /// Adds a mark at the current tick, with the note that has been typed. A mark without a kind is only a note.
    fn add_mark(&mut self, kind: Option<Kind>, session: &Session) -> Result<()> {
        let moment =
            Moment { attempt: self.attempt as u32 + 1, tick: session.played.ticks(), place: session.played.place() };
        let mark = Mark::observed(kind, moment, players_of(&*session.played), self.note.trim().to_owned());
        self.chosen_mark = Some(mark.id.clone());
        self.recording.annotate(&Line::Mark(mark)).map(|()| self.note.clear())
    }
}

fn begin(
    mut viewer: ResMut<Viewer>,
    mut session: ResMut<Session>,
    modes: Res<Modes>,
    mut camera: ResMut<SceneCamera>,
    mut toasts: ResMut<Toasts>,
) {
    let info = modes.get(viewer.recording.level.mode());
    (*session, camera.height_share) = (viewer.turn_to(0, info, Phase::Running), LEVELS_SHARE);
    if !viewer.recording.replays_exactly() {
        toasts.warn(
            "This recording does not replay to what it recorded. It may be damaged, or from another kind of computer.",
        );
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    observer: ObserversInput,
    mut viewer: ResMut<Viewer>,
    mut session: ResMut<Session>,
    mut toasts: ResMut<Toasts>,
) {
    let gui = &mut *gui;
    let strip = gui.window().split_top_bottom_at_fraction(LEVELS_SHARE).1;
    gui.fill(strip, 0.0, INK);
    let [transport, kinds, notes] = gui.split(strip, Flow::down(0.0).gap(20.0).width(1232.0).height(180.0), [None; 3]);
    let caption = format!("{}  ·  {}", viewer.recording.level.name(), describe(&viewer.recording, true));
    gui.text(
        strip.left_top() + vec2(16.0, -20.0),
        Text::new(&caption, 20.0).outlined().left().within(strip.width() - 32.0, 1),
    );
    offer_transport(gui, transport, &mut viewer, &mut session);
    let mut observations = observer.observations();
    gui.inside(kinds, ROW, |gui| {
        for kind in Kind::ALL {
            let touch = gui.custom_button(kind.title(), "");
            gui.dot(touch.rect.left_center() + vec2(20.0, 0.0), 16.0, colour_of(Some(kind)));
            let words = touch.rect.with_min_x(touch.rect.left() + 34.0).shrink2(vec2(2.0, 0.0));
            gui.text_in(words, Text::new(kind.title(), 15.0).left().lines(2));
            observations.extend(touch.chosen.then_some(Observation::Mark(kind)));
        }
    });
    let is_noted = gui.inside(notes, ROW, |gui| {
        let is_noted = gui.sized(400.0).text_field("Note", &mut viewer.note) | gui.sized(140.0).button("Add note");
        viewer.offer_marks(gui.sized(316.0), &mut session);
        let is_removed = viewer.mark_near(session.played.ticks()).is_some_and(|(_, is_removed)| is_removed);
        observations
            .extend(gui.button(if is_removed { "Restore mark" } else { "Remove mark" }).then_some(Observation::Undo));
        if gui.rest().button("Back") | gui.wants_back() {
            navigator.back();
        }
        is_noted && !viewer.note.trim().is_empty()
    });
    if !viewer.note.is_empty() {
        session.phase = Phase::Waiting;
    }
    let noted = is_noted.then(|| viewer.add_mark(None, &session));
    let observed = observations.into_iter().map(|observation| match observation {
        Observation::Mark(kind) => viewer.add_mark(Some(kind), &session),
        Observation::Undo => viewer.remove_or_restore_mark(session.played.ticks()),
    });
    observed.chain(noted).filter_map(Result::err).for_each(|error| toasts.warn(error));
    if let Some((mark, is_removed)) = viewer.mark_near(session.played.ticks()) {
        let (title, colon) = (mark.kind.map_or("Note", Kind::title), if mark.note.is_empty() { "" } else { ": " });
        let when = mark.clock_ms.and_then(|ms| local_time(ms / 1000, " at %H:%M:%S")).unwrap_or_default();
        let during = mark.during.map(|during| format!(", {}", during.title())).unwrap_or_default();
        let removed = if is_removed { " (removed)" } else { "" };
        let line = format!("{title}, {}{when}{during}{removed}{colon}{}", mark.source.key(), mark.note);
        Notice::new(gui, &[Text::new(&line, 20.0).within(900.0, 2)]).draw(gui, CREAM, 14.0, 0.0);
    }
}

fn offer_transport(gui: &mut Gui, row: Rect, viewer: &mut Viewer, session: &mut Session) {
    let [switch, timeline, attempt] = gui.split(row, Flow::across(3), [Some(108.0), None, Some(192.0)]);
    let (now, length) = (session.played.ticks(), viewer.attempt_ticks.max(1));
    let scrub =
        |gui: &mut Gui| gui.scrubber("Timeline", &clock(now), now as i32, length as i32, TICKS_PER_SECOND as i32);
    let (tick, bar, is_chosen) = gui.inside(timeline, Flow::across(1), scrub);
    if tick as u32 != now {
        session.go_to(tick as usize);
    }
    let deaths = viewer.recording.deaths.iter().filter(|death| death.attempt as usize == viewer.attempt + 1);
    let marks = viewer.marks().map(|mark| (mark.moment.tick, colour_of(mark.kind)));
    for (tick, colour) in deaths.map(|death| (death.tick, DEEP_CORAL)).chain(marks) {
        let pin = Rect::from_center_size(
            bar.lerp_inside(vec2((tick as f32 / length as f32).min(1.0), 0.5)),
            vec2(10.0, 28.0),
        );
        gui.fill(pin, 4.0, colour);
        gui.outline(pin, 4.0, 2.0, INK);
    }
    let (shown, other) = if session.is_running() { ("Pause", Phase::Waiting) } else { ("Play", Phase::Running) };
    if gui.inside(switch, Flow::across(1), |gui| gui.labelled_button("Play or pause", shown)) | is_chosen {
        if now >= viewer.attempt_ticks {
            session.go_to(0);
        }
        session.phase = other;
    }
    let attempts = viewer.recording.attempts.len().max(1);
    let shown = format!("Attempt {} of {attempts}", viewer.attempt + 1);
    if gui.inside(attempt, Flow::across(1), |gui| gui.labelled_button("Attempt", &shown)) {
        *session = viewer.turn_to((viewer.attempt + 1) % attempts, session.info, session.phase);
    }
}
