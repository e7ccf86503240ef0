//! The plans of the Journey's lessons, in the order of their tips.

use super::plan::{PuzzlePlan, Stage};
use super::tasks::{Task, Trigger};
use crate::generator::lessons::LESSONS;
use crate::generator::settings::CLAIMS;
use crate::room::Who::{Circle, Rectangle};

/// A task, its number of diamonds, and the storeys of the circle and of the rectangle.
type LessonStage = (Task, usize, [usize; 2]);
const TOP: [usize; 2] = [0; 2];

/// Each lesson's number of storeys and its stages. The last task is the one that the lesson teaches.
const PLANS: [(usize, &[LessonStage]); LESSONS.len()] = [
    (1, &[(Task::Fetch(Circle), 1, TOP), (Task::Crawl, 1, TOP)]),
    (1, &[(Task::Boost, 2, TOP)]),
    (1, &[(Task::Nook(Circle), 1, TOP), (Task::Nook(Rectangle), 1, TOP)]),
    (2, &[(Task::Ferry, 2, TOP)]),
    (2, &[(Task::Crawl, 1, TOP), (Task::Nook(Circle), 1, [1; 2]), (Task::Nook(Rectangle), 1, [1; 2])]),
    (2, &[(Task::Crawl, 1, TOP), (Task::Bridge, 1, TOP)]),
    (1, &[(Task::Boost, 1, TOP), (Task::Step, 1, TOP)]),
    (1, &[(Task::Fetch(Circle), 2, TOP), (Task::Door(Rectangle, Trigger::Diamonds), 1, TOP)]),
    (1, &[(Task::Ledge, 1, TOP), (Task::Door(Rectangle, Trigger::Plate), 1, TOP)]),
    (1, &[(Task::PropDoorForBoth, 1, TOP)]),
    (2, &[(Task::Knock, 2, [1, 0])]),
];

/// Returns how many diamonds of each of [`CLAIMS`] a lesson has, or `None` if there is no such lesson.
pub fn quota_of_lesson(lesson: usize) -> Option<[usize; 3]> {
    let (_, stages) = PLANS.get(lesson)?;
    Some(CLAIMS.map(|claim| stages.iter().filter(|stage| stage.0.claim() == claim).map(|stage| stage.1).sum()))
}

/// Returns the plan of the lesson with this index.
pub(super) fn plan(lesson: usize) -> PuzzlePlan {
    let (storeys, rows) = PLANS[lesson];
    let stages = rows.iter().map(|&(task, diamonds, storeys)| Stage { task, diamonds, storeys }).collect();
    PuzzlePlan {
        storeys,
        starts: rows[0].2,
        stages,
        is_lesson: true,
        is_symmetric: false,
        is_one_way: rows.iter().any(|row| row.2[1] > 0),
        starts_apart: matches!(rows[0].0, Task::Boost | Task::Knock),
    }
}
