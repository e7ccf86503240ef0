//! The list of modes.

use levelsmith_coop::room::Room;
use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams, GeneratorInfo, ModeLevel};
use levelsmith_metroidvania::cave::Cave;
use levelsmith_platformer::Course;
use levelsmith_rope::puzzle::Puzzle;
use serde::{Deserialize, Serialize};

/// Declares the modes. Each line gives a mode's name, its level type, and the number that stands for it in share codes.
macro_rules! modes {
    ($($(#[$doc:meta])* $mode:ident($level:ty) = $tag:literal,)*) => {
        /// One of the four games.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Mode {
            $($(#[$doc])* $mode,)*
        }

        /// The variants of [`Mode`], for a `match` in another crate that the compiler should check for every mode.
        /// `Mode` itself is non-exhaustive, so that a new mode breaks no user's program.
        #[derive(Clone, Copy)]
        pub enum KnownMode {
            $($mode,)*
        }

        /// The playable part of a level, in its mode's own type.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Content {
            $($mode($level),)*
        }

        impl Mode {
            #[doc(hidden)]
            pub fn known(self) -> KnownMode {
                match self {
                    $(Self::$mode => KnownMode::$mode,)*
                }
            }

            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$mode),*];

            #[doc(hidden)]
            pub fn tag(self) -> u8 {
                match self {
                    $(Self::$mode => $tag,)*
                }
            }

            #[doc(hidden)]
            pub fn generator(self) -> &'static GeneratorInfo {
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

        /// Evaluates the body with the level inside a [`Content`], whichever mode's level that is.
        #[macro_export]
        macro_rules! with_level_macro {
            ($content:expr, $name:ident => $body:expr) => {
                match $content {
                    $($crate::Content::$mode($name) => $body,)*
                }
            };
        }
        pub use with_level_macro as with_level;
    };
}

modes! {
    /// The platformer: run and jump to the finish.
    Platformer(Course) = 0,
    /// Co-op: a circle and a rectangle take every diamond in a room.
    Coop(Room) = 1,
    /// Rope puzzles: get the sweet to the creature.
    Rope(Puzzle) = 2,
    /// The metroidvania: explore a cave, find what opens it up, and reach the exit.
    Metroidvania(Cave) = 3,
}

impl Mode {
    /// The mode's name on the command line, in file names and in JSON.
    #[doc(hidden)]
    pub fn key(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    #[doc(hidden)]
    pub fn from_key(text: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|mode| mode.key().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let known: Vec<String> = Self::ALL.iter().map(|mode| mode.key()).collect();
            format!("this release has no such mode; it has {}", known.join(", "))
        })
    }
}
