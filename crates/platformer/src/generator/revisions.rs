//! The generator's revisions. This is the only file that knows what a revision number means.
//!
//! A share code names its revision, and must give the same level for ever. So a change that gives any seed another
//! level gets a field in [`Revision`], and only the newest revision switches it on.

use super::element::Element;
use super::ideas::Idea;

/// The choices in which the generator's revisions differ.
#[derive(Debug)]
pub(super) struct Revision {
    /// How many of [`Element::ALL`] have a lesson.
    lesson_count: usize,
    /// How many of [`Idea::ALL`] a level can be about.
    idea_count: usize,
    /// Whether levels have places, ideas and gems. Without them, every level is plain open country.
    pub has_places: bool,
    /// Whether a lesson follows the `theme` and `length` dials. Lessons ignore all other dials.
    pub lessons_follow_theme_and_length: bool,
    /// Whether missing power-ups are added, and a draft that still lacks one, or lacks its idea, is rejected.
    pub guarantees_idea_and_power_ups: bool,
    /// Whether `gaps` or `hills` above 100% sets whole stretches of a level aside for pits or hills.
    pub has_extra_gaps_and_hills: bool,
    /// Whether a place is left out of the draw if it cannot meet the `gaps` and `length` dials.
    pub fits_place_to_dials: bool,
    /// How many rounds of drafts come first in which only a draft that meets the difficulty is accepted.
    pub strict_rounds: u64,
}

const REVISION_1: Revision = Revision {
    lesson_count: 10,
    idea_count: 0,
    has_places: false,
    lessons_follow_theme_and_length: false,
    guarantees_idea_and_power_ups: false,
    has_extra_gaps_and_hills: false,
    fits_place_to_dials: false,
    strict_rounds: 0,
};

const REVISION_2: Revision =
    Revision { lesson_count: 19, idea_count: 8, has_places: true, lessons_follow_theme_and_length: true, ..REVISION_1 };

const REVISION_3: Revision = Revision {
    guarantees_idea_and_power_ups: true,
    has_extra_gaps_and_hills: true,
    fits_place_to_dials: true,
    strict_rounds: 20,
    ..REVISION_2
};

const REVISIONS: &[Revision] = &[REVISION_1, REVISION_2, REVISION_3];

/// The number of the newest revision. Revisions are counted from 1.
pub(crate) const NEWEST_REVISION: u8 = REVISIONS.len() as u8;

impl Revision {
    /// The choices of evolved generators. A ladder file names no revision, so these never change.
    pub const OF_LADDERS: &Self = &REVISION_2;

    /// The revision with this number, or the nearest one if there is none.
    pub fn numbered(number: u8) -> &'static Self {
        &REVISIONS[usize::from(number.clamp(1, NEWEST_REVISION)) - 1]
    }

    /// The elements that the first steps of a Journey introduce, in order.
    pub fn lessons(&self) -> &'static [Element] {
        &Element::ALL[..self.lesson_count]
    }

    /// The ideas that a level can be about.
    pub fn ideas(&self) -> &'static [Idea] {
        &Idea::ALL[..self.idea_count]
    }
}
