//! The one place that maps a revision number to a generator and its choices.
//!
//! A share code gives its room for ever, so a released revision never changes. To change what any seed gives, raise
//! [`REVISION`] and add an entry here.

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};

use super::settings::{Choices, Method, Settings};
use super::{planned, sections};
use crate::room::Room;
use crate::solver::Moveset;

/// The newest revision, counted from 1.
pub(crate) const REVISION: u8 = 3;

/// One revision of the co-op generator.
pub(super) struct Revision {
    /// Makes a whole room, with its solution.
    pub generate: fn(&Settings, &mut Drafts, &JobControl) -> Option<Generated<Room>>,
    pub choices: Choices,
}

const FIRST: Revision = Revision {
    generate: sections::generate,
    choices: Choices {
        quota_of_lesson: sections::quota_of_lesson,
        usual_diamond_count: sections::usual_diamond_count,
        usual_diamond_count_for_thesis: sections::usual_diamond_count,
        moveset: sections::ORIGINAL_MOVESET,
        has_heavy_circle_in_sections: false,
        insists_on_difficulty: false,
        insists_on_dials: false,
    },
};

const SECOND: Revision = Revision {
    generate: planned_or_sections,
    choices: Choices {
        quota_of_lesson: planned::quota_of_lesson,
        usual_diamond_count: planned::usual_diamond_count,
        moveset: Moveset::FULL,
        ..FIRST.choices
    },
};

const THIRD: Revision = Revision {
    choices: Choices {
        has_heavy_circle_in_sections: true,
        insists_on_difficulty: true,
        insists_on_dials: true,
        ..SECOND.choices
    },
    ..SECOND
};

impl Revision {
    /// Returns the revision that `params` asks for.
    pub fn of(params: &GenerationParams) -> Self {
        match params.revision {
            1 => FIRST,
            2 => SECOND,
            _ => THIRD,
        }
    }
}

/// Makes a planned room where that is possible, and otherwise a room of sections. The thesis's zones know no moving
/// parts, and a dozen diamonds of one kind may not fit any plan.
fn planned_or_sections(settings: &Settings, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Room>> {
    let planned = (settings.method == Method::Own).then(|| planned::generate(settings, drafts, job));
    planned.flatten().or_else(|| sections::generate(settings, drafts, job))
}
