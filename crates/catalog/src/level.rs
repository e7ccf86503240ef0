//! A level of any mode.

use std::time::Duration;

use levelsmith_art::figure::View;
use levelsmith_art::picture::{Paintable, paint};
use levelsmith_art::sheet::CelCache;
use levelsmith_coop as coop;
use levelsmith_coop::room::Room;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::{ModeLevel, SearchResult, Tallies};
use levelsmith_core::playthrough::Playthrough;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_metroidvania as metroidvania;
use levelsmith_metroidvania::cave::Cave;
use levelsmith_platformer as platformer;
use levelsmith_rope as rope;
use levelsmith_rope::puzzle::Puzzle;
use resvg::tiny_skia::Pixmap;

use super::{Content, Mode, with_level};

const TIME_FOR_A_HOPELESS_LEVEL: Duration = Duration::from_millis(50);
const TIME_FOR_A_STORED_SOLUTION: Duration = Duration::from_millis(200);

/// A level of any mode, with its solution if one is known.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    #[doc(hidden)]
    pub name: String,
    #[doc(hidden)]
    pub code: Option<String>,
    #[doc(hidden)]
    pub content: Content,
    pub solution: Option<Replay>,
}

/// The result of replaying a level's solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the solution wins. A level without one is not won.
    pub won: bool,
    /// The number of ticks until the replay won, lost or ran out of inputs.
    pub ticks: u32,
}

impl Level {
    /// The level's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The mode that the level is for.
    pub fn mode(&self) -> Mode {
        self.content.mode()
    }

    /// The share code, if the level was generated and has not been edited since.
    pub fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }

    /// The value of one of the metrics that `levelsmith inspect` lists. Every mode has `difficulty`, from 0 to 1.
    pub fn metric(&self, name: &str) -> Option<f64> {
        self.metrics().get(name)
    }

    /// Replays the stored solution. This never searches for a solution.
    pub fn verify(&self) -> Verdict {
        self.verify_with_tallies().0
    }

    /// The stored solution, if there is one: for each tick, the number that its mode's `Input::from_bits` takes.
    pub fn solution(&self) -> Option<Vec<u16>> {
        fn numbers<S: ModeLevel>(_: &S, solution: &Replay) -> Vec<u16> {
            solution.inputs::<<S::World as Simulation>::Input>().map(Recordable::number).collect()
        }
        self.solution.as_ref().map(|solution| with_level!(&self.content, level => numbers(level, solution)))
    }

    #[doc(hidden)]
    pub fn verify_with_tallies(&self) -> (Verdict, Tallies) {
        fn replay<S: ModeLevel>(level: &S, solution: &Replay) -> (Verdict, Tallies) {
            let playthrough = Playthrough::of_solution(level, solution);
            let end = playthrough.world();
            (Verdict { won: end.status() == Status::Won, ticks: end.ticks() }, S::tallies(end))
        }
        with_level!(&self.content, level => replay(level, self.solution.as_ref().unwrap_or(&Replay::default())))
    }

    /// Replays the level's second solution, if it has one, as [`ModeLevel::verify_extras`] does.
    #[doc(hidden)]
    pub fn verify_extras(&self) -> Option<(bool, Tallies)> {
        with_level!(&self.content, level => level.verify_extras())
    }

    /// The characters' positions after each tick of the solution, in tiles.
    #[doc(hidden)]
    pub fn solution_path(&self) -> Vec<[f32; 2]> {
        fn trace<S: Paintable>(level: &S, solution: &Replay) -> Vec<[f32; 2]> {
            let mut path = Vec::new();
            solution.play(level.start(), |world| path.extend(S::tracers(world).into_iter().map(|(at, _)| at)));
            path
        }
        self.solution.iter().flat_map(|solution| with_level!(&self.content, level => trace(level, solution))).collect()
    }

    /// Searches from the level alone, and returns the level with the solution that was found. `None` means that no
    /// solution was found in time, and not that there is none.
    pub fn solve(&self, time_limit: Duration) -> Option<Self> {
        self.solve_in(&JobControl::for_at_most(time_limit)).0
    }

    /// The simulation at its start, if this is a platformer level.
    pub fn platformer(&self) -> Option<platformer::World> {
        match &self.content {
            Content::Platformer(course) => Some(course.start()),
            _ => None,
        }
    }

    /// The simulation at its start, if this is a co-op level.
    pub fn coop(&self) -> Option<coop::World> {
        self.room().map(Room::start)
    }

    /// The simulation at its start, if this is a rope puzzle.
    pub fn rope(&self) -> Option<rope::World> {
        self.puzzle().map(Puzzle::start)
    }

    /// The simulation at its start, if this is a metroidvania.
    pub fn metroidvania(&self) -> Option<metroidvania::World> {
        self.cave().map(Cave::start)
    }

    #[doc(hidden)]
    pub fn cave(&self) -> Option<&Cave> {
        if let Content::Metroidvania(cave) = &self.content { Some(cave) } else { None }
    }

    #[doc(hidden)]
    pub fn puzzle(&self) -> Option<&Puzzle> {
        if let Content::Rope(puzzle) = &self.content { Some(puzzle) } else { None }
    }

    #[doc(hidden)]
    pub fn room(&self) -> Option<&Room> {
        match &self.content {
            Content::Coop(room) => Some(room),
            _ => None,
        }
    }

    /// Searches for a solution. A level that certainly cannot be won is searched only for a moment, to show how far one
    /// can get.
    #[doc(hidden)]
    pub fn search(&self, job: &JobControl) -> SearchResult {
        let is_hopeless = with_level!(&self.content, level => level.impasse()).is_some() && !self.is_known_to_be_won();
        let job = if is_hopeless { &job.for_no_more_than(TIME_FOR_A_HOPELESS_LEVEL) } else { job };
        with_level!(&self.content, level => level.solve(job))
    }

    /// Solves the level within the job's budget, and also returns counts of what the solution or the best try collects.
    #[doc(hidden)]
    pub fn solve_in(&self, job: &JobControl) -> (Option<Self>, Tallies) {
        let SearchResult { solution, tallies, .. } = self.search(job);
        (Some(Self { solution, ..self.clone() }).filter(|solved| solved.verify().won), tallies)
    }

    /// The reason why a search may have found nothing, where the level shows that plainly. A level whose own solution
    /// wins has no such reason.
    #[doc(hidden)]
    pub fn hindrance(&self) -> Option<String> {
        with_level!(&self.content, level => level.impasse().or_else(|| level.hindrance()))
            .filter(|_| !self.is_known_to_be_won())
    }

    /// Whether the stored solution wins. The replay gives up on a solution that takes hours to play, so as to keep to a
    /// time limit.
    fn is_known_to_be_won(&self) -> bool {
        let Some(solution) = &self.solution else { return false };
        let (job, mut played) =
            (JobControl::for_at_most(TIME_FOR_A_STORED_SOLUTION), self.playthrough(solution.buttons_by_tick()));
        while played.status() == Status::Playing && !job.should_stop() && played.advance() {}
        played.status() == Status::Won
    }

    /// Warnings for the level's designer, about faults that still leave the level playable.
    #[doc(hidden)]
    pub fn warnings(&self) -> Vec<String> {
        with_level!(&self.content, level => level.warnings())
    }

    #[doc(hidden)]
    pub fn briefing(&self) -> levelsmith_core::mode_level::Briefing {
        with_level!(&self.content, level => level.briefing())
    }

    #[doc(hidden)]
    pub fn metrics(&self) -> Metrics {
        with_level!(&self.content, level => level.metrics(self.solution.as_ref()))
    }

    #[doc(hidden)]
    pub fn fingerprint(&self) -> u32 {
        with_level!(&self.content, level => level.fingerprint())
    }

    #[doc(hidden)]
    pub fn whole_view(&self) -> View {
        View { corner: [0.0; 2], size: with_level!(&self.content, level => level.extent()) }
    }

    #[doc(hidden)]
    pub fn highlight(&self) -> View {
        with_level!(&self.content, level => level.highlight())
    }

    #[doc(hidden)]
    pub fn paint(&self, view: &View, with_solution: bool, cel_cache: &mut CelCache) -> Pixmap {
        let solution = self.solution.as_ref().filter(|_| with_solution);
        with_level!(&self.content, level => paint(level, view, solution, cel_cache))
    }
}
