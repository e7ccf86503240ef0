//! The lessons of the Journey, put in order from the parts' descriptors.

use levelsmith_core::mode_level::Lesson;

use crate::puzzle::{Backdrop, Part};
use crate::sim::parts::{Kind, Lessons, Purpose, winch};

/// What one of the Journey's first puzzles teaches.
#[derive(Clone, Copy)]
pub(super) struct JourneyStep {
    /// The kind of part that is taught.
    pub kind: Kind,
    pub backdrop: Backdrop,
    pub purpose: Purpose,
    /// Whether winches have been introduced by this step, so that its puzzle may have some.
    pub has_winches: bool,
    lesson: Lesson,
}

impl JourneyStep {
    /// The kinds that the step's puzzle has besides ropes, with the taught kind first.
    pub fn kinds(self) -> Vec<Kind> {
        let partner = if let Purpose::Combine(partner) = self.purpose { Some(partner) } else { None };
        [self.kind].into_iter().chain(partner).filter(|&kind| kind != Kind::Rope).collect()
    }
}

const STEP_COUNT: usize = {
    let (mut count, mut part) = (0, 0);
    while part < Part::DESCRIPTORS.len() {
        count += Part::DESCRIPTORS[part].lessons.steps.len();
        part += 1;
    }
    count
};

/// Looks up a step of the Journey, counted from 0. Returns `None` once all parts have been taught.
pub(super) const fn step(number: usize) -> Option<JourneyStep> {
    let mut part = 0;
    while part < Part::DESCRIPTORS.len() {
        let descriptor = Part::DESCRIPTORS[part];
        let Lessons { first_step, title, backdrop, steps } = descriptor.lessons;
        if number >= first_step && number < first_step + steps.len() {
            let (purpose, tip) = steps[number - first_step];
            let has_winches = number >= winch::DESCRIPTOR.lessons.first_step;
            return Some(JourneyStep {
                kind: descriptor.kind,
                backdrop,
                purpose,
                has_winches,
                lesson: Lesson { title, tip },
            });
        }
        part += 1;
    }
    None
}

/// The title and the tip of each step. A gap or an overlap between two parts' steps fails to compile.
pub(crate) const LESSONS: [Lesson; STEP_COUNT] = {
    let (mut lessons, mut number) = ([Lesson { title: "", tip: "" }; _], 0);
    while number < STEP_COUNT {
        lessons[number] = step(number).expect("a part's `first_step` must follow on from another part's steps").lesson;
        number += 1;
    }
    lessons
};
