//! The [`Session`]: one visit to a level, from opening it until leaving it.

mod attempt_id;
mod ghost_race;
mod help;
mod phase;
mod playback;
mod score;
mod stepping;

use std::any::Any;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_core::mode_level::Briefing;
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::{Status, TICKS_PER_SECOND};
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::settings::Settings;

use self::attempt_id::AttemptId;
use self::ghost_race::GhostRace;
pub(super) use self::help::HelpActivity;
use self::help::HelpState;
pub(crate) use self::phase::Phase;
use self::playback::Playback;
pub(super) use self::playback::SceneCut;
use self::score::Score;
pub(super) use self::score::Victory;
use super::playlists::{Playlist, Stakes, Standalone};
use super::{ModeInfo, PLAYING};

/// After this many ticks of an attempt, the player must confirm any choice that would end it.
const TICKS_BEFORE_CONFIRMING: usize = 20 * TICKS_PER_SECOND as usize;
/// Where a loss usually restarts the level at once, one loss in this many shows the results screen instead.
const LOSSES_BETWEEN_RESULTS: u32 = 6;

/// One visit to a level. There is always a session: behind the menus it plays a demo.
///
/// The first four fields say what is played, and for what. Each of the others has one job and a file of its own.
/// A session dereferences to its [`Playback`], so `session.played` and `session.world()` are what is on screen.
#[derive(Resource, Deref, DerefMut)]
pub(crate) struct Session {
    /// The level that is played. If it has a solution, that solution wins.
    pub level: Arc<Level>,
    pub briefing: Briefing,
    pub info: &'static ModeInfo,
    pub playlist: Arc<dyn Playlist>,
    #[deref]
    playback: Playback,
    pub attempt: AttemptId,
    pub ghost: GhostRace,
    pub help: HelpState,
    pub score: Score,
}

impl Session {
    /// Opens a level at its start, where it waits for the player.
    pub fn new(level: Arc<Level>, info: &'static ModeInfo, playlist: Arc<dyn Playlist>) -> Self {
        Self {
            briefing: level.briefing(),
            playback: Playback::new(level.playthrough(Vec::new())),
            score: Score::default(),
            attempt: AttemptId::first(),
            ghost: GhostRace::new(&level, playlist.opponent(&level)),
            help: HelpState::default(),
            level,
            info,
            playlist,
        }
    }

    /// Opens a recording for review. It plays while the phase is `Running`, and stands still while that is `Waiting`.
    pub fn reviewing(level: Arc<Level>, info: &'static ModeInfo, inputs: Vec<Buttons>) -> Self {
        let mut session =
            Self { ghost: GhostRace::default(), ..Self::new(level, info, Arc::new(Standalone(Stakes::Review))) };
        (session.played, session.is_watching) = (session.level.playthrough(inputs), true);
        session
    }

    pub fn stakes(&self) -> Stakes {
        self.playlist.stakes()
    }

    /// The playlist, if it is of this type.
    pub fn playlist_as<P: Playlist>(&self) -> Option<&P> {
        (&*self.playlist as &dyn Any).downcast_ref()
    }

    /// The world of the ghost that is shown. No ghost is shown while the player watches or rewinds.
    pub fn ghost_world<W: 'static>(&self, settings: &Settings) -> Option<&W> {
        let is_racing = !self.is_watching && self.help.activity != HelpActivity::Rewinding;
        self.ghost.shown(settings).filter(|_| is_racing)?.world()
    }

    /// Gives the player a turn: the suspended attempt if there is one, or else a new attempt from the level's start.
    pub fn retry(&mut self) {
        if self.is_showing_hint() {
            return self.end_hint();
        }
        let was_suspended = self.playback.stop_watching();
        self.reset_for_start(!was_suspended);
        if was_suspended {
            self.catch_up_with_attempt();
        } else {
            self.played.go_to(0);
        }
    }

    /// Plays the level's solution. An unfinished attempt at a long level is suspended, and any other attempt ends.
    pub fn watch_solution(&mut self) {
        let suspends_attempt = self.info.is_long && !self.has_won();
        let inputs = self.level.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default();
        self.playback.watch(self.level.playthrough(inputs), suspends_attempt, SceneCut::with_fade());
        self.reset_for_start(!suspends_attempt);
        self.help.was_just_helped |= suspends_attempt;
        self.help.has_seen_solution = true;
    }

    /// Resets everything around the playthrough to the level's start.
    fn reset_for_start(&mut self, is_new_attempt: bool) {
        self.ghost.go_to(0);
        if is_new_attempt {
            self.attempt.restart();
            self.help.was_just_helped = false;
        }
        (self.help.activity, self.score.victory) = (HelpActivity::None, None);
        self.playback.unmute();
    }

    /// Continues a saved attempt: replays its inputs without showing them, and then waits for the player.
    pub fn resume(&mut self, inputs: Vec<Buttons>, was_just_helped: bool) {
        self.played = self.level.playthrough(inputs);
        self.played.go_to(usize::MAX);
        self.catch_up_with_attempt();
        // A Run took its lives for these losses when they happened.
        self.score.take_uncharged_losses();
        self.help.was_just_helped = was_just_helped;
    }

    /// Brings the ghosts, the phase and the losses in line with an attempt that was put on screen part way through.
    fn catch_up_with_attempt(&mut self) {
        self.ghost.go_to(self.playback.played.inputs().len());
        self.phase = if self.played.status() == Status::Playing { Phase::Waiting } else { Phase::Over };
        self.score.losses = self.score.losses.max(self.played.setbacks());
    }

    /// Whether the retry key works now. It does not during a long level, where one slip would undo minutes of play.
    pub fn takes_retry_key(&self) -> bool {
        !self.info.is_long || self.is_watching || self.has_won()
    }

    /// Whether the level came without a solution, and the solver is still searching for one.
    pub fn is_solution_on_its_way(&self) -> bool {
        self.stakes() == Stakes::Counted && self.level.solution.is_none() && !self.help.solver_gave_up
    }

    /// Takes over the solution that the solver found for this level.
    pub(super) fn adopt_solution(&mut self, solved: &Level) {
        self.level = Arc::new(Level { solution: solved.solution.clone(), ..Level::clone(&self.level) });
        self.ghost.adopt_solution(&self.level, self.playback.inputs().len());
    }

    /// Whether time passes in the level while this screen is up.
    pub(super) fn is_live_on(&self, screen: Screen) -> bool {
        match self.stakes() {
            Stakes::Demo => screen != PLAYING && screen.backdrop != Backdrop::Own,
            Stakes::Review => true,
            Stakes::Counted | Stakes::Trial | Stakes::Blind => screen == PLAYING,
        }
    }

    /// Whether a lost attempt restarts without the results screen, as it does in puzzles and Runs. Every few losses
    /// that screen is shown anyway, because it offers the solution and a way to skip the level.
    pub(super) fn starts_over_at_once(&self) -> bool {
        (self.info.uses_mouse || self.score.run_lives.is_some())
            && !self.score.losses.is_multiple_of(LOSSES_BETWEEN_RESULTS)
    }

    /// Whether so much of this attempt has been played that the player is asked before a click ends it.
    pub fn has_much_to_lose(&self) -> bool {
        let is_under_way = !self.has_won() && self.phase != Phase::Over || self.is_watching;
        let is_past_checkpoint = !self.is_watching && self.played.has_passed_checkpoint();
        let min_ticks = if self.info.is_long { 1 } else { TICKS_BEFORE_CONFIRMING };
        is_under_way && (is_past_checkpoint || self.inputs().len() >= min_ticks)
    }

    /// Whether the attempt is saved, so that leaving the level does not end it.
    pub fn is_saved(&self) -> bool {
        self.info.is_long && self.playlist.owner().is_some()
    }
}
