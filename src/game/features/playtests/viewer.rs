//! Plays a recording back, so that events and notes can be marked in it afterwards.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Rect, pos2, vec2};

use super::observer::{Deed, Observer};
use crate::base::error::Result;
use crate::base::replay::Buttons;
use crate::base::simulation::{Status, TICKS_PER_SECOND};
use crate::game::mode::{Cues, Modes};
use crate::game::play::{Origin, Session};
use crate::game::screens::{Navigator, Screen, add_screen, clock};
use crate::game::ui::theme::{CREAM, DEEP_CORAL, INK, SOFT_INK};
use crate::game::ui::{Gui, Text, Toasts, area};
use crate::playtest::event::{Kind, Mark, Moment};
use crate::playtest::log::{self, Line};
use crate::playtest::recording::Recording;
use crate::playtest::tracker::{Tracker, track};

/// Of the window's height. The controls have the rest.
pub(crate) const STAGE_SHARE: f32 = 0.7;
/// A mark this near is shown, and can be removed.
const NEAR_TICKS: u32 = 3 * TICKS_PER_SECOND / 2;
const SHORT_TITLES: [&str; Kind::ALL.len()] = ["Laughter", "Strategy", "Helping", "Roles", "Waited", "In the way"];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Viewer), set_stage)
        .add_systems(FixedUpdate, play_on.run_if(in_state(Screen::Viewer)));
    add_screen(app, Screen::Viewer, draw);
}

#[derive(Resource)]
pub(super) struct Viewer {
    recording: Recording,
    /// From 0.
    attempt: usize,
    inputs: Vec<Buttons>,
    tick: usize,
    tracker: Box<dyn Tracker>,
    is_playing: bool,
    note: String,
}

impl Viewer {
    pub fn new(recording: Recording) -> Self {
        Self {
            tracker: track(&recording.level),
            recording,
            attempt: 0,
            inputs: Vec::new(),
            tick: 0,
            is_playing: true,
            note: String::new(),
        }
    }

    fn turn_to(&mut self, attempt: usize, session: &mut Session) {
        self.inputs =
            self.recording.attempts.get(attempt).map(|attempt| attempt.inputs.buttons_by_tick()).unwrap_or_default();
        (self.attempt, self.tick, self.tracker, session.show) =
            (attempt, 0, track(&session.level), (session.entry.stage)(&session.level));
    }

    fn step(&mut self, session: &mut Session, cues: &mut Cues) {
        let Some(&held) = self.inputs.get(self.tick) else { return self.is_playing = false };
        if session.show.status() == Status::Lost {
            session.show.revive();
        }
        session.show.step(held, cues);
        self.tracker.step(held);
        self.tick += 1;
    }

    fn seek(&mut self, tick: usize, session: &mut Session) {
        if tick < self.tick {
            self.turn_to(self.attempt, session);
        }
        (self.tick..tick).for_each(|_| self.step(session, &mut Cues::default()));
        session.settle_effects();
    }

    fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.recording.marks.iter().filter(|mark| mark.moment.attempt as usize == self.attempt + 1)
    }

    fn nearest_mark(&self) -> Option<&Mark> {
        let distance = |mark: &&Mark| mark.moment.tick.abs_diff(self.tick as u32);
        // Of equals, the one that was made last.
        self.marks().filter(|mark| distance(mark) <= NEAR_TICKS).max_by_key(|mark| std::cmp::Reverse(distance(mark)))
    }

    fn act(&mut self, deed: Option<Deed>) -> Result<()> {
        if matches!(deed, Some(Deed::Undo)) {
            let Some(id) = self.nearest_mark().map(|mark| mark.id.clone()) else { return Ok(()) };
            return log::append(&self.recording.path, &Line::Undo { id: id.clone() })
                .map(|()| self.recording.marks.retain(|mark| mark.id != id));
        }
        let (kind, moment) = (
            deed.and_then(|deed| if let Deed::Mark(kind) = deed { Some(kind) } else { None }),
            Moment { attempt: self.attempt as u32 + 1, tick: self.tick as u32, place: self.tracker.place() },
        );
        let mark = Mark::observed(kind, moment, self.tracker.players(), self.note.trim().to_owned());
        log::append(&self.recording.path, &Line::Mark(mark.clone()))?;
        self.note.clear();
        self.recording.marks.push(mark);
        Ok(())
    }
}

fn set_stage(mut viewer: ResMut<Viewer>, mut session: ResMut<Session>, modes: Res<Modes>, mut toasts: ResMut<Toasts>) {
    let level = &viewer.recording.level;
    *session = Session::new(level.clone(), modes.get(level.mode()), Origin::Recording, false);
    viewer.turn_to(0, &mut session);
    if !viewer.recording.replays_exactly() {
        toasts.warn(
            "This recording does not replay to what it recorded. It may be damaged, or from another kind of computer.",
        );
    }
}

fn play_on(mut viewer: ResMut<Viewer>, mut session: ResMut<Session>, mut cues: ResMut<Cues>) {
    if viewer.is_playing && session.curtain < 1.0 {
        viewer.step(&mut session, &mut cues);
    }
}

fn colour(kind: Option<Kind>) -> Color32 {
    kind.map(Kind::colour).map_or(SOFT_INK, |[red, green, blue]| Color32::from_rgb(red, green, blue))
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (observer, keys, pads): (Res<Observer>, Res<ButtonInput<KeyCode>>, Query<&Gamepad>),
    mut viewer: ResMut<Viewer>,
    mut session: ResMut<Session>,
    mut toasts: ResMut<Toasts>,
) {
    let window = gui.window();
    gui.fill(window.with_min_y(window.top() + STAGE_SHARE * window.height()), 0.0, INK);
    draw_transport(&mut gui, &mut viewer, &mut session);
    let mut deeds: Vec<Option<Deed>> = observer.deeds(&keys, &pads).into_iter().map(Some).collect();
    for ((kind, title), index) in Kind::ALL.into_iter().zip(SHORT_TITLES).zip(0_u8..) {
        let rect = area(24.0 + 208.0 * f32::from(index), 590.0, 192.0, 46.0);
        deeds.extend(gui.button(rect, title).then_some(Some(Deed::Mark(kind))));
        gui.fill(
            Rect::from_center_size(rect.left_center() + vec2(24.0, 0.0), vec2(16.0, 16.0)),
            8.0,
            colour(Some(kind)),
        );
    }
    let is_entered = gui.text_field(area(24.0, 656.0, 608.0, 46.0), "Note", &mut viewer.note);
    viewer.is_playing &= viewer.note.is_empty();
    deeds.extend(
        ((gui.button(area(648.0, 656.0, 192.0, 46.0), "Add note") | is_entered) && !viewer.note.trim().is_empty())
            .then_some(None),
    );
    deeds.extend(gui.button(area(856.0, 656.0, 192.0, 46.0), "Remove mark").then_some(Some(Deed::Undo)));
    deeds.into_iter().filter_map(|deed| viewer.act(deed).err()).for_each(|error| toasts.warn(error));
    if let Some(mark) = viewer.nearest_mark() {
        let source = mark.source.key();
        let line = format!(
            "{}, {source}{}{}",
            mark.kind.map_or("Note", Kind::title),
            if mark.note.is_empty() { "" } else { ": " },
            mark.note
        );
        let text = Text::new(&line, 20.0).within(900.0, 2);
        let card = Rect::from_center_size(window.center_top() + vec2(0.0, 40.0), gui.measure(text) + vec2(40.0, 16.0));
        gui.slab(card, 14.0, CREAM);
        gui.text(card.center(), text);
    }
    if gui.button(area(1064.0, 656.0, 192.0, 46.0), "Back") | gui.wants_back() {
        navigator.back();
    }
}

fn draw_transport(gui: &mut Gui, viewer: &mut Viewer, session: &mut Session) {
    let (length, attempts) = (viewer.inputs.len().max(1), viewer.recording.attempts.len().max(1));
    let (tick, bar, is_chosen) = gui.scrubber(
        area(148.0, 522.0, 900.0, 48.0),
        "Timeline",
        viewer.tick as i32,
        length as i32,
        TICKS_PER_SECOND as i32,
    );
    if tick as usize != viewer.tick {
        viewer.seek(tick as usize, session);
    }
    let deaths = viewer
        .recording
        .deaths
        .iter()
        .filter(|death| death.attempt as usize == viewer.attempt + 1)
        .map(|death| (death.tick, DEEP_CORAL));
    for (tick, colour) in deaths.chain(viewer.marks().map(|mark| (mark.moment.tick, colour(mark.kind)))) {
        let pin = Rect::from_center_size(
            bar.lerp_inside(vec2((tick as f32 / length as f32).min(1.0), 0.5)),
            vec2(10.0, 28.0),
        );
        gui.fill(pin, 4.0, colour);
        gui.outline(pin, 4.0, 2.0, INK);
    }
    gui.text(pos2(bar.right() + 16.0, bar.center().y), Text::new(&clock(viewer.tick as u32), 19.0).left());
    if gui.labelled_button(
        area(24.0, 522.0, 108.0, 48.0),
        "Play or pause",
        if viewer.is_playing { "Pause" } else { "Play" },
    ) | is_chosen
    {
        if viewer.tick >= viewer.inputs.len() {
            viewer.seek(0, session);
        }
        viewer.is_playing ^= true;
    }
    if gui.labelled_button(
        area(1064.0, 522.0, 192.0, 48.0),
        "Attempt",
        &format!("Attempt {} of {attempts}", viewer.attempt + 1),
    ) {
        viewer.turn_to((viewer.attempt + 1) % attempts, session);
    }
}
