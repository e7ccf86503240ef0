//! The playthrough that is on screen: the player's attempt, or recorded inputs that are watched in its place.

use levelsmith_catalog::AnyPlaythrough;
use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::Status;

use super::Phase;

/// Identifies one jump of the world in time. Whenever this value changes, the scene must be set up anew.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::play) struct SceneCut {
    id: u64,
    /// Whether the new scene stays hidden until its art is ready, and then fades in.
    pub fades_in: bool,
}

impl SceneCut {
    pub(super) fn with_fade() -> Self {
        Self { id: rand::random(), fades_in: true }
    }

    pub(super) fn instant() -> Self {
        Self { id: rand::random(), fades_in: false }
    }
}

/// The playthrough on screen, its phase, and who drives it.
pub(crate) struct Playback {
    /// The playthrough that is drawn: the player's attempt, a hint, the solution or a recording.
    pub played: Box<dyn AnyPlaythrough>,
    pub phase: Phase,
    /// Whether recorded inputs drive `played`, instead of the player.
    pub is_watching: bool,
    /// The latest jump of the world in time.
    pub(in crate::play) cut: SceneCut,
    /// The player's attempt, while they watch a hint or the solution of a long level. It is `None` whenever
    /// `is_watching` is false.
    suspended: Option<Box<dyn AnyPlaythrough>>,
    /// The buttons whose press only set the level going. They are ignored until they are released.
    muted: Buttons,
}

impl Playback {
    /// Shows a playthrough that waits for the player's first input.
    pub(super) fn new(played: Box<dyn AnyPlaythrough>) -> Self {
        Self {
            played,
            phase: Phase::Waiting,
            is_watching: false,
            cut: SceneCut::with_fade(),
            suspended: None,
            muted: Buttons::default(),
        }
    }

    /// The world on screen.
    ///
    /// Panics if `W` is another mode's world. A mode's own systems run only while the level is of that mode.
    pub fn world<W: 'static>(&self) -> &W {
        self.played.world().expect("a mode is given only its own levels")
    }

    /// The buttons that the player has held in each tick of this attempt. Watched inputs are never among them.
    pub fn inputs(&self) -> &[Buttons] {
        if self.is_watching {
            self.suspended.as_ref().map_or(&[], |attempt| attempt.inputs())
        } else {
            self.played.inputs()
        }
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    /// Whether the player has won this attempt. A watched win does not count.
    pub fn has_won(&self) -> bool {
        self.played.status() == Status::Won && !self.is_watching
    }

    /// Jumps to a tick at once, with no fade.
    pub fn go_to(&mut self, tick: usize) {
        self.played.go_to(tick);
        self.cut = SceneCut::instant();
    }

    /// Starts to play recorded inputs. If `suspends_attempt`, the player's attempt is kept for [`Self::stop_watching`].
    /// An attempt that is suspended already stays so.
    pub(super) fn watch(&mut self, recorded: Box<dyn AnyPlaythrough>, suspends_attempt: bool, cut: SceneCut) {
        let interrupted = std::mem::replace(&mut self.played, recorded);
        if suspends_attempt && !self.is_watching {
            self.suspended = Some(interrupted);
        }
        (self.is_watching, self.phase, self.cut) = (true, Phase::Running, cut);
    }

    /// Gives control to the player, after a fade. Returns whether a suspended attempt was put back on screen.
    pub(super) fn stop_watching(&mut self) -> bool {
        (self.is_watching, self.phase, self.cut) = (false, Phase::Waiting, SceneCut::with_fade());
        self.suspended.take().map(|attempt| self.played = attempt).is_some()
    }

    /// Returns the held buttons without the muted ones. If `is_start_press`, all that are held now become muted.
    pub(super) fn filter_input(&mut self, held: Buttons, is_start_press: bool) -> Buttons {
        let released = self.muted.without(held);
        self.muted = if is_start_press { held } else { self.muted.without(released) };
        held.without(self.muted)
    }

    pub(super) fn unmute(&mut self) {
        self.muted = Buttons::default();
    }

    /// Plays one tick of a recording under review, which stops where its inputs end. Returns whether it stepped.
    pub(super) fn step_review(&mut self) -> bool {
        let was_lost = self.played.status() == Status::Lost;
        let has_stepped = self.played.advance();
        if !has_stepped {
            self.phase = Phase::Waiting;
        } else if was_lost {
            self.cut = SceneCut::instant();
        }
        has_stepped
    }
}

/// Plays one tick of a playthrough's recorded inputs. Once those run out, it plays on with no button held.
pub(super) fn step_recorded(recorded: &mut dyn AnyPlaythrough) {
    if !recorded.advance() && recorded.status() == Status::Playing {
        recorded.step(Buttons::default());
    }
}
