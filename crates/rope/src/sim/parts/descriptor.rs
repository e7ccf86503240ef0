//! The constant facts about each type of part, which the workshop, timelines, dials, lessons, bots and generators read.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;

use super::{Kind, Part, State};
use crate::puzzle::{Backdrop, Point};

/// Describes one type of part. Each part's file declares one, as `DESCRIPTOR`, beside the part's rules.
pub struct Descriptor {
    /// The kind of timeline event that the part stands for.
    pub kind: Kind,
    /// The part's name on screen.
    pub title: &'static str,
    /// How to use the part's tool in the workshop.
    pub tool_help: &'static str,
    /// The value of the `feature` dial that asks for the part.
    pub dial_value: &'static str,
    /// How a timeline writes the part's event.
    pub word: &'static str,
    /// The accepted spellings of `word`, in lower case and without underscores. Some are the paper's misprints.
    pub spellings: &'static [&'static str],
    /// Nouns for the names of generated puzzles that contain the part.
    pub nouns: [&'static str; 4],
    /// What the part's button does, or `None` if the part has no button.
    pub verb: Option<&'static str>,
    /// The part's state at the start of an attempt.
    pub first_state: State,
    /// The radius that the part covers on the screen, in tiles.
    pub footprint: f32,
    pub placement: Placement,
    pub properties: Properties,
    pub lessons: Lessons,
}

/// What solvers, bots and generators ask about a part instead of testing for its kind.
pub struct Properties {
    /// Whether the part is a rope that the sweet can hang from.
    pub is_rope: bool,
    /// Whether the part is a rope that holds the sweet from the first tick.
    pub is_tied_at_start: bool,
    /// Whether the part is a rope that can grow beyond its length.
    pub stretches: bool,
    /// Whether the part runs on a timer, so that waiting before a press changes what the part does.
    pub is_timed: bool,
    /// The period of a part that moves back and forth by itself.
    pub period_ticks: Option<u32>,
    /// Whether touching the part loses the puzzle. A solution passes such a part without meeting it.
    pub is_hazard: bool,
    /// Whether the part changes the sweet's course on contact, without a press.
    pub deflects: bool,
    /// Whether the part takes the sweet off its ropes on contact.
    pub unties: bool,
    /// Whether the sweet jumps between the part's two ends. Otherwise a part with two ends fills the line between them.
    pub teleports: bool,
    /// Whether the part can make the sweet fall upward.
    pub reverses_gravity: bool,
    /// Whether the part can move a sweet that hangs still on a single rope.
    pub moves_hanging_sweet: bool,
    /// Whether the web generator may add a mirror image of the part as a decoy.
    pub can_be_decoy: bool,
    /// What the part must be put on, if it cannot stand alone.
    pub mount: Option<Mount>,
    /// The web generator rounds the part's angle, if it has one, to a multiple of this.
    pub angle_step_degrees: f32,
}

impl Properties {
    /// The values that a descriptor leaves unstated.
    pub(super) const DEFAULT: Self = Self {
        is_rope: false,
        is_tied_at_start: false,
        stretches: false,
        is_timed: false,
        period_ticks: None,
        is_hazard: false,
        deflects: false,
        unties: false,
        teleports: false,
        reverses_gravity: false,
        moves_hanging_sweet: false,
        can_be_decoy: false,
        mount: None,
        angle_step_degrees: 45.0,
    };
}

/// Something that a part is attached to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mount {
    /// The part is a rail that starts at a rope's peg.
    Peg,
    Star,
}

/// Suggests a part that acts on the sweet at a site, or returns `None` if the random attempt does not suit the site.
type Propose = fn(&Site, &mut Rng) -> Option<Part>;

/// When and where a generator adds a part.
#[derive(Clone, Copy)]
pub enum Placement {
    /// The part is one of the ropes that the sweet starts on.
    AtStart,
    /// The part goes on the sweet's path, and the sweet runs into it.
    OnPath(Propose),
    /// The part acts from a distance when it is pressed. It leaves the sweet on its ropes, and can be pressed again.
    AtPress(Propose),
    /// The part patrols a line across the finished path. The function makes one from the line's ends.
    AcrossPath(fn([Point; 2]) -> Part),
    /// The part goes on a star of the finished puzzle. The function takes the star and a time limit in seconds.
    OnStar(fn(Point, f32) -> Part),
}

impl Placement {
    /// Suggests a part for the site. Parts that a separate pass adds give `None`.
    pub(crate) fn propose(self, site: &Site, rng: &mut Rng) -> Option<Part> {
        match self {
            Self::OnPath(propose) | Self::AtPress(propose) => propose(site, rng),
            Self::AtStart | Self::AcrossPath(_) | Self::OnStar(_) => None,
        }
    }
}

/// A point on the sweet's path at which a generator wants a part.
pub struct Site {
    pub at: Vec2,
    pub velocity: Vec2,
    /// The unit vector along `velocity`.
    pub onward: Vec2,
    /// The offset to a random distant point. Sending the sweet there keeps it on screen and spreads the puzzle out.
    pub far: Vec2,
    /// The tick at which the part's button will be pressed.
    pub due_tick: u32,
    /// Whether a rocket may be one that swivels.
    pub may_swivel: bool,
    /// The peg of a rope that the sweet hangs from, if there is one.
    pub peg: Option<Vec2>,
}

/// The consecutive steps of the Journey that teach a part.
pub struct Lessons {
    /// The number of the first of these steps, counted from 0. Old revisions rely on it, so a new part's steps go last.
    pub first_step: usize,
    /// The heading that all of these steps share.
    pub title: &'static str,
    /// The room behind these steps, and behind any other puzzle that features the part.
    pub backdrop: Backdrop,
    /// Each step's purpose, and the tip that the player reads.
    pub steps: &'static [(Purpose, &'static str)],
}

/// What a step of the Journey does with the part that it teaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Introduces the part in a short puzzle with nothing else.
    Show,
    /// Uses the part among more ropes.
    Develop,
    /// Uses the part together with this kind, which was taught earlier.
    Combine(Kind),
}
