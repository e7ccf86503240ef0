//! The one table that says how each revision of the generator behaves. No other file compares revision numbers.
//!
//! A share code stores its revision and must give the same puzzle for ever, so a released row never changes.

use crate::edition::Edition;
use levelsmith_core::mode_level::GenerationParams;

use crate::timeline::Kind;

/// The number of the newest revision, counted from 1.
pub(crate) const REVISION: u8 = REVISIONS.len() as u8;

/// The kinds of part that existed when web puzzles were introduced. Later kinds follow them in [`Kind::ALL`].
const FIRST_WEB_KINDS: &[Kind] = Kind::ALL.split_at(11).0;

const REVISIONS: [Revision; 3] = [
    Revision {
        generator: Generator::Chain,
        web_kinds: FIRST_WEB_KINDS,
        edition: Edition::Old,
        most_drafts: 1,
        paper_preset_obeys_dials: false,
    },
    Revision {
        generator: Generator::Web,
        web_kinds: FIRST_WEB_KINDS,
        edition: Edition::Old,
        most_drafts: 1,
        paper_preset_obeys_dials: false,
    },
    Revision {
        generator: Generator::Web,
        web_kinds: FIRST_WEB_KINDS,
        edition: Edition::Current,
        most_drafts: 8,
        paper_preset_obeys_dials: true,
    },
];

/// One of the two algorithms that turn a timeline into a puzzle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Generator {
    /// The algorithm of Shaker et al., in which each part hands the sweet to the next.
    Chain,
    /// The algorithm that hangs the sweet from several ropes, so that the order of the presses matters.
    Web,
}

/// The choices in which revisions of the generator differ.
#[derive(Clone, Copy)]
pub(super) struct Revision {
    /// The generator to use, unless preset `paper` or the user's own timelines call for the other.
    pub generator: Generator,
    /// The kinds that the web generator picks from, with the rope first. A new kind changes every seed's pick, so it
    /// joins only in a new revision.
    pub web_kinds: &'static [Kind],
    /// The rules of play by which drafts are judged.
    pub edition: Edition,
    /// How many puzzles may be generated in search of one that meets every dial.
    pub most_drafts: u64,
    /// Whether preset `paper` obeys the `events`, `feature` and `spikes` dials.
    pub paper_preset_obeys_dials: bool,
}

impl Revision {
    /// The revision that the parameters name. A number outside the table gives the nearest row.
    pub fn of(params: &GenerationParams) -> Self {
        REVISIONS[usize::from(params.revision.clamp(1, REVISION)) - 1]
    }
}
