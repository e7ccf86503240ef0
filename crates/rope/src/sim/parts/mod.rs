//! The list of parts. Each has a file here with its rules and its descriptor, and is drawn in
//! `crates/art/src/rope/parts.rs`.

pub mod bubble;
pub mod bumper;
pub mod cushion;
mod descriptor;
pub mod elastic;
pub mod fuse;
pub mod hoops;
pub mod hourglass;
pub mod rocket;
mod rules;
pub mod tether;
pub mod trolley;
pub mod wasp;
pub mod winch;

use levelsmith_core::geometry::Vec2;
use serde::{Deserialize, Serialize};

pub use self::descriptor::{Descriptor, Lessons, Mount, Placement, Properties, Purpose, Site};
pub use self::rules::{CATCHING_REACH, Drag, Rules, State};
use crate::puzzle::Point;

/// Declares [`Part`]. Each line gives a part's name in level files, its type, and its number in fingerprints.
macro_rules! parts {
    ($($part:ident($module:ident::$rules:ident) = $tag:literal,)*) => {
        /// Anything in a puzzle besides the sweet, the creature, stars and spikes. Angles are in degrees, clockwise
        /// from pointing right.
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Part {
            $($part($module::$rules),)*
        }

        impl Part {
            /// The descriptor of every type of part.
            pub(crate) const DESCRIPTORS: &[&Descriptor] = &[$(&$module::DESCRIPTOR),*];

            /// One part of each type at this position, with the settings that the workshop starts from.
            pub fn all_at(at: Point) -> Vec<Self> {
                vec![$(Self::$part(Rules::new(at))),*]
            }

            /// The part's name in level files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$part(_) => stringify!($part),)*
                }
            }

            pub fn descriptor(self) -> &'static Descriptor {
                match self {
                    $(Self::$part(_) => &$module::DESCRIPTOR,)*
                }
            }

            /// The number that stands for the part's type in fingerprints.
            pub fn tag(self) -> u8 {
                match self {
                    $(Self::$part(_) => $tag,)*
                }
            }
        }

        /// Evaluates the body with `$name` bound to the value inside a [`Part`], whichever its type.
        #[macro_export]
        macro_rules! with_part_macro {
            ($value:expr, $name:ident => $body:expr) => {
                match $value {
                    $($crate::puzzle::Part::$part($name) => $body,)*
                }
            };
        }
        pub use with_part_macro as with_part;
    };
}

/// Declares [`Kind`]. Each line gives a kind, and the module whose descriptor describes it.
macro_rules! events {
    ($($kind:ident = $module:ident,)*) => {
        /// A kind of timeline event, and of the part that causes it. Ropes and winches are one kind.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($kind,)*
        }

        impl Kind {
            /// Every kind. Share codes and seeds pick kinds by their index here, so a new kind goes last.
            pub const ALL: [Self; [$(Self::$kind),*].len()] = [$(Self::$kind),*];

            pub const fn descriptor(self) -> &'static Descriptor {
                match self {
                    $(Self::$kind => &$module::DESCRIPTOR,)*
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
    Elastic(elastic::Elastic) = 6,
    Trolley(trolley::Trolley) = 7,
    Hoops(hoops::Hoops) = 8,
    Hourglass(hourglass::Hourglass) = 9,
    Wasp(wasp::Wasp) = 10,
    Fuse(fuse::Fuse) = 11,
}

events! {
    Rope = tether,
    Cushion = cushion,
    Bubble = bubble,
    Bumper = bumper,
    Rocket = rocket,
    Elastic = elastic,
    Trolley = trolley,
    Hoops = hoops,
    Hourglass = hourglass,
    Wasp = wasp,
    Fuse = fuse,
}

impl Kind {
    /// The kinds in Shaker et al., which are the only ones that chain puzzles use.
    pub const OF_PAPER: [Self; 5] = [Self::Rope, Self::Cushion, Self::Bubble, Self::Bumper, Self::Rocket];

    pub fn has_button(self) -> bool {
        self.descriptor().verb.is_some()
    }

    pub fn is_rope(self) -> bool {
        self.properties().is_rope
    }

    pub fn properties(self) -> &'static Properties {
        &self.descriptor().properties
    }

    /// Whether the part acts from a distance when it is pressed, and can be pressed again and again.
    pub(crate) fn is_reusable(self) -> bool {
        matches!(self.descriptor().placement, Placement::AtPress(_))
    }
}

impl Part {
    pub fn at(self) -> Vec2 {
        with_part!(self, part => part.at.into())
    }

    pub fn at_mut(&mut self) -> &mut Point {
        with_part!(self, part => &mut part.at)
    }

    pub fn other_end_mut(&mut self) -> Option<&mut Point> {
        with_part!(self, part => part.other_end())
    }

    /// The part's second position, if it has one.
    pub fn other_end(mut self) -> Option<Vec2> {
        self.other_end_mut().map(|end| (*end).into())
    }

    /// The part's position, followed by its second position if it has one.
    pub fn places(self) -> impl Iterator<Item = Vec2> {
        [self.at()].into_iter().chain(self.other_end())
    }

    /// The distance from a point to the part: to the nearer hoop, or to the nearest point of a rail or a patrol line.
    pub fn gap_to(self, point: Vec2) -> f32 {
        let (at, along) = (self.at(), self.other_end().map_or(Vec2::ZERO, |end| end - self.at()));
        let share = ((point - at).dot(along) / along.length_squared().max(f32::EPSILON)).clamp(0.0, 1.0);
        point.distance(at + along * if self.properties().teleports { share.round() } else { share })
    }

    pub fn properties(self) -> &'static Properties {
        &self.descriptor().properties
    }

    pub fn is_rope(self) -> bool {
        self.properties().is_rope
    }

    /// Whether the part is a rail on which a rope's peg rides.
    pub fn is_rail(self) -> bool {
        self.properties().mount == Some(Mount::Peg)
    }

    /// Whether the part is a rope that holds the sweet from the first tick.
    pub fn is_tied_at_first(self) -> bool {
        self.properties().is_tied_at_start
    }

    pub fn kind(self) -> Kind {
        self.descriptor().kind
    }

    pub fn has_button(self) -> bool {
        self.descriptor().verb.is_some()
    }

    /// A rope's length, or how far a rocket flies.
    pub fn length(self) -> Option<f32> {
        with_part!(self, part => part.length())
    }
}
