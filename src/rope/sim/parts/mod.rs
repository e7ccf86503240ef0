//! The list of parts. Each has a file here with its rules, and its look in `art/rope/parts.rs`.

pub(crate) mod bubble;
pub(crate) mod bumper;
pub(crate) mod cushion;
pub(crate) mod rocket;
mod rules;
pub(crate) mod tether;
pub(crate) mod winch;

use serde::{Deserialize, Serialize};

pub(crate) use self::rules::{CATCHING_REACH, Drag, EventFacts, Rules, Site, State};
use crate::base::geometry::Vec2;
#[cfg(feature = "game")]
use crate::rope::puzzle::Point;

/// Each line gives a part's name in files, its rules, and the number that stands for it in fingerprints.
macro_rules! parts {
    ($($part:ident($rules:path) = $tag:literal,)*) => {
        /// Angles are in degrees, clockwise from pointing right.
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub(crate) enum Part {
            $($part($rules),)*
        }

        impl Part {
            /// One of each, as a designer first puts it down.
            #[cfg(feature = "game")]
            pub fn all_at(at: Point) -> Vec<Self> {
                vec![$(Self::$part(Rules::new(at))),*]
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$part(_) => stringify!($part),)*
                }
            }

            pub fn tag(self) -> u8 {
                match self {
                    $(Self::$part(_) => $tag,)*
                }
            }
        }

        /// Evaluates the body with the rules inside a [`Part`], whichever its type.
        macro_rules! with_part {
            ($value:expr, $name:ident => $body:expr) => {
                match $value {
                    $($crate::rope::puzzle::Part::$part($name) => $body,)*
                }
            };
        }
        pub(crate) use with_part;
    };
}

/// Each line gives an event of a timeline, and what the generator knows of it.
macro_rules! events {
    ($($kind:ident = $facts:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind {
            $($kind,)*
        }

        impl Kind {
            pub const ALL: [Self; [$(Self::$kind),*].len()] = [$(Self::$kind),*];

            pub fn facts(self) -> &'static EventFacts {
                match self {
                    $(Self::$kind => &$facts,)*
                }
            }
        }
    };
}

parts! {
    Rope(tether::Tether) = 0,
    Winch(winch::Winch) = 1,
    Cushion(cushion::Cushion) = 2,
    Bubble(bubble::Bubble) = 3,
    Rocket(rocket::Rocket) = 4,
    Bumper(bumper::Bumper) = 5,
}

events! {
    Rope = winch::EVENT,
    Cushion = cushion::EVENT,
    Bubble = bubble::EVENT,
    Bumper = bumper::EVENT,
    Rocket = rocket::EVENT,
}

impl Part {
    pub fn at(self) -> Vec2 {
        with_part!(self, part => part.at.into())
    }

    #[cfg(feature = "game")]
    pub fn at_mut(&mut self) -> &mut Point {
        with_part!(self, part => &mut part.at)
    }

    pub fn kind(self) -> Kind {
        with_part!(self, part => part.kind())
    }

    pub fn has_button(self) -> bool {
        self.kind().facts().has_button
    }

    /// A rope's length, or how far a rocket flies.
    pub fn length(self) -> Option<f32> {
        with_part!(self, part => part.length())
    }
}
