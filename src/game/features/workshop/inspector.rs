//! The solver and the measurements, which follow the designer in the background.

use std::sync::Arc;
use std::time::Duration;

use super::craft::{Craft, Insight, Point};
use super::document::History;
use crate::art::picture::Pictured;
use crate::base::job_control::JobControl;
use crate::base::mode_level::ModeLevel;
use crate::base::replay::Replay;
use crate::catalog::{Content, Level, with_level};
use crate::game::jobs::{Jobs, Poll, Workers};

const SOLVING_TIME: Duration = Duration::from_secs(12);
/// A path keeps one tick in this many.
const TICKS_A_POINT: usize = 2;

/// For each character, with its colour.
pub(super) type Paths = Arc<Vec<(Vec<Point>, [u8; 3])>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    Searching,
    Proven {
        ticks: u32,
    },
    /// With the rest of the sentence: the cause where it is plain, or else what the best try did.
    NotFound(String),
}

pub(crate) struct Inspector {
    /// Whether the last solution still wins, and where it goes.
    replaying: Jobs<u64, (Arc<Level>, Paths)>,
    solving: Jobs<u64, Result<Replay, (String, Paths)>>,
    measuring: Jobs<(u64, usize), Insight>,
    pub verdict: Verdict,
    /// These two stay up until their successors are ready, so that nothing flickers.
    pub(super) paths: Paths,
    pub insight: Insight,
}

fn paths(content: &Content, inputs: &Replay) -> Paths {
    fn trace<S: Pictured>(own: &S, inputs: &Replay) -> Paths {
        let mut paths: Vec<_> = S::tracers(&own.start()).into_iter().map(|(at, colour)| (vec![at], colour)).collect();
        inputs.play(own.start(), |world| {
            paths.iter_mut().zip(S::tracers(world)).for_each(|(path, (at, _))| path.0.push(at))
        });
        Arc::new(
            paths
                .into_iter()
                .map(|(points, colour)| (points.into_iter().step_by(TICKS_A_POINT).collect(), colour))
                .collect(),
        )
    }
    with_level!(content, own => trace(own, inputs))
}

impl Inspector {
    pub(super) fn new(quick: Workers, slow: Workers) -> Self {
        Self {
            replaying: Jobs::new(quick.clone()),
            solving: Jobs::new(slow),
            measuring: Jobs::new(quick),
            verdict: Verdict::Searching,
            paths: Paths::default(),
            insight: Insight::default(),
        }
    }

    pub(super) fn sweep(&mut self) {
        self.replaying.sweep();
        self.solving.sweep();
        self.measuring.sweep();
    }

    /// It never waits. A solution that it finds is put into the document.
    pub(super) fn follow(&mut self, history: &mut History, craft: &dyn Craft) {
        let (revision, page) = (history.revision, history.current.page().clone());
        self.verdict = Verdict::Searching;
        let replay = move |_: &_| {
            Ok((
                Arc::new(page.to_level()),
                page.solution.as_ref().map(|solution| paths(&page.level, solution)).unwrap_or_default(),
            ))
        };
        let Poll::Ready((level, known)) = self.replaying.want(revision, replay) else { return };
        self.paths = known;
        let ((look, measure), own) = (craft.look(), Arc::clone(&level));
        if let Some(insight) = self.measuring.want((revision, look), move |_| Ok(measure(&own, look))).ready() {
            self.insight = insight;
        }
        if let Some(solution) = &level.solution {
            return self.verdict = Verdict::Proven { ticks: solution.ticks() };
        }
        let how_far = craft.how_far();
        let solve = move |job: &JobControl| {
            let effort = with_level!(&level.content, own => own.solve(&job.for_no_more_than(SOLVING_TIME)));
            let solved = Level { solution: effort.solution, ..Level::clone(&level) };
            let has_won = solved.verify().won;
            let why = || {
                let best_try =
                    || format!(", though there may be one. The best try {}", how_far(&level, &effort.nearest));
                level.hindrance().map_or_else(best_try, |cause| format!(": {cause}"))
            };
            Ok(solved.solution.filter(|_| has_won).ok_or_else(|| (why(), paths(&level.content, &effort.nearest))))
        };
        match self.solving.want(revision, solve) {
            Poll::Working(_) => {}
            Poll::Ready(Ok(solution)) => {
                history.amend(|document| document.page_mut().solution = Some(solution.clone()))
            }
            Poll::Ready(Err((progress, paths))) => (self.verdict, self.paths) = (Verdict::NotFound(progress), paths),
            Poll::Failed(cause) => self.verdict = Verdict::NotFound(format!(": {cause}")),
        }
    }
}
