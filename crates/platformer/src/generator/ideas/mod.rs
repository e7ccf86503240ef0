//! The ideas that a level can be about, such as lifts or fire bars.
//!
//! Each idea has a file here with its `DESCRIPTOR` and its segments: short passages that each pose one challenge.

mod copycats;
mod crumbles;
mod crushers;
mod fire_bars;
mod lifts;
mod rams;
mod springs;
mod switches;

pub(super) use switches::SwitchState;

use super::element::Subject;
use super::places::Place;
use super::shaft::Shaft;
use super::strip::Strip;

/// A function that builds one short passage of a level. The passage begins and ends on something to stand on.
pub(super) type Segment = fn(&mut Strip);

/// Everything that the generator knows about one idea.
pub(super) struct IdeaDescriptor {
    /// The enemy or mechanism that the idea is about. Its descriptor gives the idea's dial value and lesson.
    pub subject: Subject,
    /// The places in which this can be a level's main idea.
    pub main_in: &'static [Place],
    /// The further places in which this can only be a level's second idea.
    pub second_in: &'static [Place],
    /// The place of the idea's lesson.
    pub taught_in: Place,
    /// The words from which the second half of a level's name is drawn.
    pub nouns: &'static [&'static str],
    /// The segment that introduces the subject where it can do no harm.
    pub shown: Segment,
    /// The segments that use the subject in the obvious way.
    pub plain: &'static [Segment],
    /// The segments that give a twist to what the plain ones taught.
    pub twists: &'static [Segment],
    /// The segment with a gem that the subject guards or leads to, above an easy way past.
    pub gem: Segment,
    /// The two segments for a tower: a plain way up, and one with a twist.
    pub climbs: [fn(&mut Shaft); 2],
}

/// Declares [`Idea`] from lines of the form `Variant = descriptor`.
macro_rules! ideas {
    ($($idea:ident = $descriptor:path,)*) => {
        /// An idea that a level can be about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Idea {
            $($idea,)*
        }

        impl Idea {
            pub const ALL: [Self; [$(Idea::$idea),*].len()] = [$(Self::$idea),*];

            pub(super) const fn descriptor(self) -> &'static IdeaDescriptor {
                match self {
                    $(Self::$idea => &$descriptor,)*
                }
            }
        }
    };
}

// Share codes, lessons and ladder files know an idea by its position here, so a new one goes at the end.
ideas! {
    Springs = springs::DESCRIPTOR,
    Crumbles = crumbles::DESCRIPTOR,
    Rams = rams::DESCRIPTOR,
    Lifts = lifts::DESCRIPTOR,
    Switches = switches::DESCRIPTOR,
    Copycats = copycats::DESCRIPTOR,
    FireBars = fire_bars::DESCRIPTOR,
    Crushers = crushers::DESCRIPTOR,
}

/// The values of the `idea` dial: `any`, and then each idea's own.
pub(super) const DIAL_VALUES: [&str; 1 + Idea::ALL.len()] = {
    let (mut values, mut index) = (["any"; _], 0);
    while index < Idea::ALL.len() {
        values[1 + index] = Idea::ALL[index].subject().dial_value();
        index += 1;
    }
    values
};

impl Idea {
    pub(super) const fn subject(self) -> Subject {
        self.descriptor().subject
    }

    /// Whether this can be the main idea of a level in `place`.
    pub(super) fn can_lead_in(self, place: Place) -> bool {
        self.descriptor().main_in.contains(&place)
    }

    /// Whether this can be the second idea of a level in `place`.
    pub(super) fn can_join_in(self, place: Place) -> bool {
        self.can_lead_in(place) || self.descriptor().second_in.contains(&place)
    }
}
