//! Hands the session's inputs to a writer, and shows that it does.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Rect, vec2};

use super::Playtests;
use super::participation::{Participation, StudyLevel};
use crate::base::error::Result;
use crate::game::kit::screens::Screen;
use crate::game::kit::settings::Settings;
use crate::game::kit::toasts::Toasts;
use crate::game::kit::ui::theme::{CORAL, CREAM, INK};
use crate::game::kit::ui::{Gui, Overlay, Text};
use crate::game::play::playlists::{Climb, Stakes};
use crate::game::play::{PLAYING, Phase, Seating, Session};
use crate::playtest::log::{Play, RungFacts};
use crate::playtest::study::plan::Item;
use crate::playtest::writer::{RecordingWriter, Sight};

const SECONDS_BETWEEN_WRITES: f32 = 0.5;
const ECHO_SECONDS: f32 = 1.5;

pub(super) fn plugin(app: &mut App) {
    // After every tick too, since a restart later in the frame would take the last inputs with it.
    app.init_resource::<Recorder>().add_systems(FixedPostUpdate, record).add_systems(Last, (record, flush).chain());
    app.add_systems(EguiPrimaryContextPass, draw_mark.in_set(Overlay));
}

#[derive(Resource, Default)]
pub(super) struct Recorder {
    /// With the session's `visit` and `attempt`. Once a write has failed there is no writer for the rest of that visit.
    current: Option<(u64, u32, Option<RecordingWriter>)>,
    /// The partner plays in the current recording.
    has_partner: bool,
    /// The observer's last mark or undo, and for how many more seconds it is shown.
    echo: (String, f32),
    seconds_unwritten: f32,
}

impl Recorder {
    pub(super) fn is_on(&self) -> bool {
        matches!(self.current, Some((.., Some(_))))
    }

    /// `write` returns what to show the observer, if anything.
    pub(super) fn write(
        &mut self,
        toasts: &mut Toasts,
        write: impl FnOnce(&mut RecordingWriter) -> Result<Option<String>>,
    ) {
        let Some((.., writer)) = &mut self.current else { return };
        match writer.as_mut().map(write) {
            Some(Ok(Some(echo))) => self.echo = (echo, ECHO_SECONDS),
            Some(Err(error)) => {
                toasts.warn(format_args!("{error}. The rest of this level is not recorded."));
                *writer = None;
            }
            _ => {}
        }
    }

    fn finish(&mut self, toasts: &mut Toasts) {
        self.current
            .take()
            .and_then(|(.., writer)| writer?.leave().err())
            .into_iter()
            .for_each(|error| toasts.warn(error));
    }
}

fn record(
    (session, settings, seating): (Res<Session>, Res<Settings>, Res<Seating>),
    (playtests, participation, screen): (Res<Playtests>, Option<Res<Participation>>, Res<State<Screen>>),
    mut recorder: ResMut<Recorder>,
    mut toasts: ResMut<Toasts>,
) {
    let study = session.playlist_as::<StudyLevel>().zip(participation);
    let is_wanted =
        !screen.is_outside_level() && (study.is_some() || (session.stakes() == Stakes::Counted && settings.record));
    // A recording is of people alone or of a person with the partner, so a change of seats begins another.
    let partner = seating.partner(&session, &settings);
    let has_changed_hands = std::mem::replace(&mut recorder.has_partner, partner.is_some()) != partner.is_some();
    if !is_wanted || has_changed_hands || recorder.current.as_ref().is_some_and(|&(visit, ..)| visit != session.visit) {
        recorder.finish(&mut toasts);
    }
    if is_wanted && recorder.current.is_none() && *screen.get() == PLAYING {
        let is_pair =
            session.info.characters.is_some() && !seating.is_solo && session.briefing.lone_character.is_none();
        let mut play = Play { players: if is_pair || partner.is_some() { 2 } else { 1 }, partner, ..default() };
        // A first tick may have been played in this very frame; more than that was played before recording began.
        play.from_tick = if session.inputs().len() > 1 { session.inputs().len() as u32 } else { 0 };
        let (mut folder, mut level) = (playtests.recordings(), session.level.clone());
        play.rung =
            session.playlist_as().map(|Climb { ladder, rung, .. }| RungFacts::of(&ladder.name, &ladder.ladder, *rung));
        if let Some((&StudyLevel(number, ..), participation)) = study {
            (folder, play) = participation.place_of(number, play);
            // Under its true name.
            level = participation.item(number).map_or(level, Item::to_level);
        }
        let writer = RecordingWriter::new(&folder, level, playtests.bot.clone(), play);
        recorder.current = Some((session.visit, session.attempt, Some(writer)));
    }
    let has_restarted = recorder
        .current
        .as_mut()
        .is_some_and(|(_, attempt, _)| std::mem::replace(attempt, session.attempt) != session.attempt);
    recorder.write(&mut toasts, |writer| {
        if has_restarted {
            writer.rewind(session.rewound_to)?;
        }
        // Before a new life, or while the solution plays, the window no longer shows what the last input led to.
        let is_shown = session.phase != Phase::Waiting && !session.is_watching;
        for (&held, tick) in session.inputs().iter().zip(1..).skip(writer.ticks()) {
            let sight = || Sight { status: session.played.status(), places: session.played.places() };
            writer.step(held, (is_shown && tick == session.inputs().len()).then(sight))?;
        }
        session.helps.iter().try_for_each(|&help| writer.note(help)).map(|()| None)
    });
}

/// By the clock as well as by ticks, for slow motion and the pause menu.
fn flush(
    mut recorder: ResMut<Recorder>,
    time: Res<Time<Real>>,
    mut exits: MessageReader<AppExit>,
    mut toasts: ResMut<Toasts>,
) {
    recorder.echo.1 -= time.delta_secs();
    recorder.seconds_unwritten += time.delta_secs();
    if exits.read().count() > 0 {
        recorder.finish(&mut toasts);
    } else if recorder.seconds_unwritten >= SECONDS_BETWEEN_WRITES {
        recorder.seconds_unwritten = 0.0;
        recorder.write(&mut toasts, |writer| writer.flush().map(|()| None));
    }
}

fn draw_mark(gui: Res<Gui>, recorder: Res<Recorder>, settings: Res<Settings>) {
    if !recorder.is_on() {
        return;
    }
    let is_echoed = settings.show_marks && recorder.echo.1 > 0.0;
    let label = if is_echoed { format!("REC  ·  {}", recorder.echo.0) } else { "REC".to_owned() };
    let text = Text::new(&label, 16.0).colour(CREAM).left();
    let pill =
        Rect::from_min_size(gui.window().left_bottom() + vec2(8.0, -72.0), vec2(gui.measure(text).x + 42.0, 28.0));
    gui.fill(pill, 14.0, INK.gamma_multiply(0.85));
    gui.dot(pill.left_center() + vec2(16.0, 0.0), 12.0, CORAL);
    gui.text(pill.left_center() + vec2(29.0, 0.0), text);
}
