//! Records the session's inputs and the observer's marks, and shows the recording indicator.

use std::path::PathBuf;
use std::time::Duration;

use bevy::prelude::*;
use bevy::time::TimeSystems;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_coop::room::Who;
use levelsmith_core::error::Result;
use levelsmith_playtest::event::{During, Kind};
use levelsmith_playtest::log::{self, Line, PartnerSeat, Play, RungFacts};
use levelsmith_playtest::study::plan::Item;
use levelsmith_playtest::writer::{RecordingWriter, ShownState};
use levelsmith_ui::gui::theme::{CORAL, CREAM, INK};
use levelsmith_ui::gui::{Gui, Overlay, Text};
use levelsmith_ui::identity::Timestamp;
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;
use web_time::SystemTime;

use super::Playtests;
use super::participation::{Participation, StudyLevel};
use crate::play::playlists::{OnLadder, Playlist, Stakes};
use crate::play::{Modes, PAUSED, PLAYING, Phase, Seating, Session};

const SECONDS_BETWEEN_WRITES: f32 = 0.5;
const ECHO_SECONDS: f32 = 1.5;

pub(super) fn plugin(app: &mut App) {
    // Recording also runs after every tick, since a restart later in the frame would lose the last inputs.
    app.init_resource::<Recorder>()
        .add_systems(FixedPostUpdate, record)
        .add_systems(Last, (record, flush, forget_previous).chain());
    app.add_systems(First, read_clock.after(TimeSystems));
    app.add_systems(EguiPrimaryContextPass, draw_mark.in_set(Overlay));
}

/// The recording in progress, and the observer's marks that can still be undone.
#[derive(Resource, Default)]
pub(super) struct Recorder {
    /// The visit, the attempt's number and the writer of the current recording. Once a write has failed, there is no
    /// writer for the rest of that visit.
    current: Option<(u64, u32, Option<RecordingWriter>)>,
    /// Whether the AI partner plays in the current recording.
    has_partner: bool,
    /// The text for the observer's last mark or undo, and for how many more seconds it is shown.
    echo: (String, f32),
    seconds_unwritten: f32,
    /// The recording of the level that was played last, which takes the marks that are made between levels.
    previous: Option<RecordingWriter>,
    /// The observer's marks that can be undone, the latest last: each with its file, its id and its kind.
    marks: Vec<(PathBuf, String, Kind)>,
    /// The participant that `previous` and `marks` belong to, if they are from a study.
    participant: Option<String>,
    /// The wall-clock time in milliseconds since 1970, and the game's own running time when that was read.
    clock: (u64, Duration),
}

impl Recorder {
    pub(super) fn is_on(&self) -> bool {
        matches!(self.current, Some((.., Some(_))))
    }

    fn write(&mut self, toasts: &mut Toasts, write: impl FnOnce(&mut RecordingWriter) -> Result<()>) {
        let Some((.., writer)) = &mut self.current else { return };
        writer.iter_mut().for_each(|writer| writer.clock_ms = Some(self.clock.0));
        if let Some(Err(error)) = writer.as_mut().map(write) {
            toasts.warn(format_args!("{error}. The rest of this level is not recorded."));
            *writer = None;
        }
    }

    /// Whether there is a level that was just played, to take a mark between levels.
    pub(super) fn has_previous(&self) -> bool {
        self.previous.is_some()
    }

    /// Begins a recording that holds only marks, for a study in which nothing has been played since it was opened.
    pub(super) fn prepare_for_marks(&mut self, participation: &Participation, playtests: &Playtests, modes: &Modes) {
        let number = participation.latest_level();
        if let Some(level) = participation.item(number).map(Item::to_level).filter(|_| self.previous.is_none()) {
            let (is_for_two, playlist) = (modes.get(level.mode()).characters.is_some(), participation.playlist(number));
            let partner =
                playlist.partner().filter(|_| is_for_two).map(|role| PartnerSeat { character: Who::Rectangle, role });
            let (folder, play) =
                participation.place_of(number, Play { players: 1 + u8::from(is_for_two), partner, ..default() });
            self.previous = Some(RecordingWriter::new(&folder, level, playtests.bot.clone(), play));
        }
    }

    /// Marks an event in the level that is being recorded or, between levels, in the one that was played last.
    pub(super) fn mark(&mut self, kind: Kind, during: During) -> Result<()> {
        let current = self.current.as_mut().and_then(|(.., writer)| writer.as_mut());
        let Some(writer) = current.or(self.previous.as_mut()) else { return Ok(()) };
        writer.clock_ms = Some(self.clock.0);
        let (path, id) = writer.observe(kind, during)?;
        self.marks.push((path, id, kind));
        self.echo = (kind.title().to_owned(), ECHO_SECONDS);
        Ok(())
    }

    /// Takes back the observer's last mark, in whichever level it was made. Returns whether there was one.
    pub(super) fn undo(&mut self) -> Result<bool> {
        let Some((path, id, kind)) = self.marks.pop() else { return Ok(false) };
        self.echo = (format!("Undone: {}", kind.title()), ECHO_SECONDS);
        log::append(&path, &Line::Undo { id }).map(|()| true)
    }

    fn finish(&mut self, toasts: &mut Toasts) {
        if let Some((.., writer)) = self.current.take() {
            self.previous = writer;
            self.previous.iter_mut().filter_map(|writer| writer.leave().err()).for_each(|error| toasts.warn(error));
        }
    }
}

/// Reads the wall clock once a frame. The reading never advances more slowly than the game's own time, even if the
/// system's clock is set back.
fn read_clock(mut recorder: ResMut<Recorder>, time: Res<Time<Real>>) {
    let passed = (time.elapsed().as_millis() - recorder.clock.1.as_millis()) as u64;
    recorder.clock = (Timestamp::of(SystemTime::now()).0.max(recorder.clock.0 + passed), time.elapsed());
}

/// Drops the previous recording and its marks, so that a new mark never goes to an earlier participant's recording, or
/// to a level that was played before an unrecorded one.
fn forget_previous(
    mut recorder: ResMut<Recorder>,
    participation: Option<Res<Participation>>,
    screen: Res<State<Screen>>,
) {
    let participant = participation.as_ref().map(|participation| participation.code());
    let is_past = participant.is_none()
        && (screen.backdrop == Backdrop::AnyDemo || *screen.get() == PLAYING && !recorder.is_on());
    if is_past || participant != recorder.participant.as_deref() {
        (recorder.previous, recorder.participant) = (None, participant.map(str::to_owned));
        recorder.marks.clear();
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
    // A recording is either of people alone or of a person with the AI partner, so a change between those begins
    // another.
    let partner = seating.partner(&session, &settings);
    let has_changed_hands = std::mem::replace(&mut recorder.has_partner, partner.is_some()) != partner.is_some();
    if !is_wanted
        || has_changed_hands
        || recorder.current.as_ref().is_some_and(|&(visit, ..)| visit != session.attempt.visit)
    {
        recorder.finish(&mut toasts);
    }
    if is_wanted && recorder.current.is_none() && [PLAYING, PAUSED].contains(screen.get()) {
        let is_pair =
            session.info.characters.is_some() && !seating.is_solo && session.briefing.lone_character.is_none();
        let mut play = Play { players: if is_pair || partner.is_some() { 2 } else { 1 }, partner, ..default() };
        // One tick may have been played in this very frame. Any more were played before recording began.
        play.from_tick = if session.inputs().len() > 1 { session.inputs().len() as u32 } else { 0 };
        let (mut folder, mut level) = (playtests.recordings(), session.level.clone());
        play.rung = session
            .playlist_as()
            .map(|OnLadder { ladder, rung, .. }| RungFacts::of(&ladder.name, &ladder.ladder, *rung));
        if let Some((&StudyLevel { level: number, .. }, participation)) = study {
            (folder, play) = participation.place_of(number, play);
            // The recording gets the level's real name, and not the neutral one.
            level = participation.item(number).map_or(level, Item::to_level);
        }
        let writer = RecordingWriter::new(&folder, level, playtests.bot.clone(), play);
        recorder.current = Some((session.attempt.visit, session.attempt.number, Some(writer)));
    }
    let has_restarted = recorder
        .current
        .as_mut()
        .is_some_and(|(_, attempt, _)| std::mem::replace(attempt, session.attempt.number) != session.attempt.number);
    recorder.write(&mut toasts, |writer| {
        if has_restarted {
            writer.rewind(session.attempt.rewound_to)?;
        }
        // Before a new life, or while the solution plays, the window no longer shows what the last input led to.
        let is_shown = session.phase != Phase::Waiting && !session.is_watching;
        for (&held, tick) in session.inputs().iter().zip(1..).skip(writer.ticks()) {
            let sight = || ShownState { status: session.played.status(), places: session.played.places() };
            writer.step(held, (is_shown && tick == session.inputs().len()).then(sight))?;
        }
        session.help.used.iter().try_for_each(|&help| writer.note(help))
    });
}

/// Writes the recording out on a timer and on exit. Counting ticks would not be enough in slow motion or in the pause
/// menu.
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
        recorder.write(&mut toasts, RecordingWriter::flush);
    }
}

fn draw_mark(gui: Res<Gui>, recorder: Res<Recorder>, settings: Res<Settings>) {
    let is_echoed = settings.show_marks && recorder.echo.1 > 0.0;
    if !recorder.is_on() && !is_echoed {
        return;
    }
    let label = if is_echoed { format!("REC  ·  {}", recorder.echo.0) } else { "REC".to_owned() };
    let text = Text::new(&label, 16.0).colour(CREAM).left();
    let pill =
        Rect::from_min_size(gui.window().left_bottom() + vec2(8.0, -72.0), vec2(gui.measure(text).x + 42.0, 28.0));
    gui.fill(pill, 14.0, INK.gamma_multiply(0.85));
    gui.dot(pill.left_center() + vec2(16.0, 0.0), 12.0, CORAL);
    gui.text(pill.left_center() + vec2(29.0, 0.0), text);
}
