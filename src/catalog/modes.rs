//! The list of modes.

use serde::{Deserialize, Serialize};

use crate::base::drafts::Drafts;
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, GeneratorFacts, ModeLevel, GenerationParams};
use crate::coop::room::Room;
use crate::metroidvania::cave::Cave;
use crate::platformer::Course;
use crate::rope::puzzle::Puzzle;

/// Each line gives a mode's name, its level type, and the number that stands for it in share codes.
macro_rules! modes {
    ($($(#[$doc:meta])* $mode:ident($level:ty) = $tag:literal,)*) => {
        /// A kind of game.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Mode {
            $($(#[$doc])* $mode,)*
        }

        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub(crate) enum Content {
            $($mode($level),)*
        }

        impl Mode {
            pub(crate) const ALL: &[Self] = &[$(Self::$mode),*];

            pub(crate) fn tag(self) -> u8 {
                match self {
                    $(Self::$mode => $tag,)*
                }
            }

            pub(crate) fn generator(self) -> &'static GeneratorFacts {
                match self {
                    $(Self::$mode => &<$level>::GENERATOR,)*
                }
            }

            pub(super) fn generate(self, params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Content>> {
                match self {
                    $(Self::$mode => <$level>::generate(params, drafts, job).map(|made| made.map(Content::$mode)),)*
                }
            }
        }

        impl Content {
            pub fn mode(&self) -> Mode {
                match self {
                    $(Self::$mode(_) => Mode::$mode,)*
                }
            }
        }

        /// Evaluates the body with the level inside a [`Content`], whichever its type.
        macro_rules! with_level {
            ($content:expr, $name:ident => $body:expr) => {
                match $content {
                    $($crate::catalog::Content::$mode($name) => $body,)*
                }
            };
        }
        pub(crate) use with_level;
    };
}

modes! {
    /// Run and jump to the finish.
    Platformer(Course) = 0,
    /// A circle and a rectangle take every diamond in a room.
    Coop(Room) = 1,
    /// Get the sweet to the creature.
    Rope(Puzzle) = 2,
    /// Explore a cave, find what opens it up, and reach the exit.
    Metroidvania(Cave) = 3,
}

impl Mode {
    /// As the command line, file names and JSON spell it.
    pub(crate) fn key(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(crate) fn from_key(text: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|mode| mode.key().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let known: Vec<String> = Self::ALL.iter().map(|mode| mode.key()).collect();
            format!("this release has no such mode; it has {}", known.join(", "))
        })
    }
}
