//! What a level can be about. Each idea has a file of phrases: short passages that ask one thing of it.

mod copycats;
mod crumbles;
mod crushers;
mod fire_bars;
mod lifts;
mod rams;
mod springs;
mod switches;

pub(super) use switches::Shifters;

use super::element::Element;
use super::shaft::Shaft;
use super::strip::Strip;

/// It begins and ends on a footing.
pub(super) type Phrase = fn(&mut Strip);

pub(super) struct Phrases {
    pub element: Element,
    /// For the level's name.
    pub nouns: &'static [&'static str],
    /// Where it can do no harm.
    pub shown: Phrase,
    pub plain: &'static [Phrase],
    /// Each turns what the plain ones taught.
    pub twists: &'static [Phrase],
    /// A gem that it guards or leads to, over a plain way past.
    pub gem: Phrase,
    /// In a tower: a plain way up by it, and a twisted one.
    pub climbs: [fn(&mut Shaft); 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Idea {
    Springs,
    Crumbles,
    Rams,
    Lifts,
    Switches,
    Copycats,
    FireBars,
    Crushers,
}

impl Idea {
    pub const ALL: [Self; 8] = [
        Self::Springs,
        Self::Crumbles,
        Self::Rams,
        Self::Lifts,
        Self::Switches,
        Self::Copycats,
        Self::FireBars,
        Self::Crushers,
    ];

    pub(super) fn phrases(self) -> &'static Phrases {
        match self {
            Self::Springs => &springs::PHRASES,
            Self::Crumbles => &crumbles::PHRASES,
            Self::Rams => &rams::PHRASES,
            Self::Lifts => &lifts::PHRASES,
            Self::Switches => &switches::PHRASES,
            Self::Copycats => &copycats::PHRASES,
            Self::FireBars => &fire_bars::PHRASES,
            Self::Crushers => &crushers::PHRASES,
        }
    }

    pub(super) fn is_enemy(self) -> bool {
        matches!(self, Self::Rams | Self::Copycats)
    }
}
