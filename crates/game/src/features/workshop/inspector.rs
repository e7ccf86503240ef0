//! The inspector, which solves and measures the level in the background while it is edited.

use std::sync::Arc;
use std::time::Duration;

use levelsmith_art::picture::trails;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Content, Level, with_level};
use levelsmith_core::replay::Replay;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs, Poll, Workers};
use serde::{Deserialize, Serialize};

use super::document::{History, Page};
use super::editors::{self, LevelAnalysis, Point};

const SOLVING_TIME: Duration = Duration::from_secs(12);
/// A drawn path has a point for one tick in this many.
const TICKS_PER_POINT: usize = 2;

/// The characters' paths with their colours. A path is split wherever hoops or a lantern teleport its character.
pub(super) type Paths = Arc<Vec<(Vec<Point>, [u8; 3])>>;

/// What is known about whether the edited level can be won.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProofState {
    Searching,
    Proven {
        ticks: u32,
    },
    /// No solution was found. The text completes that sentence with the cause if it is plain, or else with what the
    /// best try did.
    NotFound(String),
}

/// The background jobs for the edited level, and their latest results.
pub(crate) struct Inspector {
    // All jobs are keyed by the document's revision.
    replaying: Jobs<u64, CheckSolution>,
    solving: Jobs<u64, Solve>,
    measuring: Jobs<(u64, usize), AnalyseLevel>,
    pub proof: ProofState,
    /// The paths that are drawn. They and `analysis` stay up until their replacements are ready, so that nothing
    /// flickers.
    pub(super) paths: Paths,
    pub analysis: LevelAnalysis,
}

/// The job that checks whether a page's last solution still wins, and traces its paths.
#[derive(Serialize, Deserialize)]
struct CheckSolution(Page);

/// The job that measures a level, and makes the overlay with this number.
#[derive(Serialize, Deserialize)]
struct AnalyseLevel(SentLevel, usize);

/// The job that searches for a solution of the edited level.
#[derive(Serialize, Deserialize)]
struct Solve(SentLevel);

impl Job for CheckSolution {
    type Reply = (SentLevel, Paths);

    const QUEUE: JobQueue = JobQueue::single_threaded("inspector");

    fn run(self, _: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        let Self(page) = self;
        Ok((
            page.to_level().into(),
            page.solution.as_ref().map(|solution| paths(&page.level, solution)).unwrap_or_default(),
        ))
    }
}

impl Job for AnalyseLevel {
    type Reply = LevelAnalysis;

    const QUEUE: JobQueue = CheckSolution::QUEUE;

    fn run(self, _: &JobContext<LevelAnalysis>) -> Result<LevelAnalysis, String> {
        let analysis = editors::of(self.0.mode()).measure(&self.0, self.1);
        // A warning takes the place of the figures until the designer has dealt with it.
        let warning = self.0.warnings().pop().map(|warning| format!("Warning: {warning}."));
        Ok(LevelAnalysis { figures: warning.unwrap_or(analysis.figures), ..analysis })
    }
}

impl Job for Solve {
    /// The solution or, without one, the text for [`ProofState::NotFound`] and the paths of the best try.
    type Reply = Result<Replay, (String, Paths)>;

    const QUEUE: JobQueue = JobQueue::single_threaded("solver");

    fn run(self, link: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        let Self(level) = self;
        let effort = level.search(&link.for_no_more_than(SOLVING_TIME));
        let solved = Level { solution: effort.solution, ..Level::clone(&level) };
        let has_won = solved.verify().won;
        let why = || {
            let how_far = || editors::of(level.mode()).how_far(&level, &effort.nearest);
            level.hindrance().map_or_else(
                || format!(", though there may be one. The best try {}", how_far()),
                |cause| format!(": {cause}"),
            )
        };
        Ok(solved.solution.filter(|_| has_won).ok_or_else(|| (why(), paths(&level.content, &effort.nearest))))
    }
}

fn paths(content: &Content, inputs: &Replay) -> Paths {
    let thinned = |(points, colour): (Vec<Point>, _)| (points.into_iter().step_by(TICKS_PER_POINT).collect(), colour);
    Arc::new(with_level!(content, own => trails(own, inputs)).into_iter().map(thinned).collect())
}

impl Inspector {
    pub(super) fn new(workers: &Workers) -> Self {
        Self {
            replaying: Jobs::new(workers),
            solving: Jobs::new(workers),
            measuring: Jobs::new(workers),
            proof: ProofState::Searching,
            paths: Paths::default(),
            analysis: LevelAnalysis::default(),
        }
    }

    /// Cancels the jobs that were not asked for in this frame.
    pub(super) fn sweep(&mut self) {
        self.replaying.sweep();
        self.solving.sweep();
        self.measuring.sweep();
    }

    /// Starts or polls the jobs for the current revision, and never waits. A solution that is found is put into the
    /// document.
    pub(super) fn follow(&mut self, history: &mut History, overlay: usize) {
        let revision = history.revision;
        self.proof = ProofState::Searching;
        let Poll::Ready((level, known)) =
            self.replaying.want(revision, || CheckSolution(history.current.page().clone()))
        else {
            return;
        };
        self.paths = Arc::clone(known);
        if let Some(analysis) =
            self.measuring.want((revision, overlay), || AnalyseLevel(level.clone(), overlay)).ready()
        {
            self.analysis.clone_from(analysis);
        }
        if let Some(solution) = &level.solution {
            return self.proof = ProofState::Proven { ticks: solution.ticks() };
        }
        match self.solving.want(revision, || Solve(level.clone())) {
            Poll::Working(_) => {}
            Poll::Ready(Ok(solution)) => {
                history.amend(|document| document.page_mut().solution = Some(solution.clone()))
            }
            Poll::Ready(Err((rest, paths))) => {
                (self.proof, self.paths) = (ProofState::NotFound(rest.clone()), Arc::clone(paths))
            }
            Poll::Failed(cause) => self.proof = ProofState::NotFound(format!(": {cause}")),
        }
    }
}
