//! The tasks that a plan can set, and which character helps which in each.

use crate::reachability::Claim;
use crate::room::Who::{self, Circle, Rectangle};

/// One thing that the characters must do to win some diamonds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// The character takes a diamond in the open.
    Fetch(Who),
    /// Either character takes a diamond, but must do so before they leave its storey.
    Gather,
    /// The character goes through its own colour.
    Nook(Who),
    /// The circle gets onto a shelf, or jumps again from it.
    Climb,
    /// The rectangle lies flat under something.
    Crawl,
    /// The thin rectangle drops into a shaft.
    Shaft,
    /// The rectangle pushes something onto a plate, to hold its own door open.
    PropDoor,
    /// The circle jumps from the rectangle's back.
    Boost,
    /// The circle is boosted onto a ledge.
    Ledge,
    /// The rectangle carries the circle over a yellow floor.
    Ferry,
    /// The rectangle lies in a dip, and the circle rolls over it.
    Bridge,
    /// The rectangle climbs a step over the circle.
    Step,
    /// The rectangle climbs a step over the circle, and then drops into a shaft.
    Well,
    /// The circle jumps through the rectangle's floor, and knocks the rectangle upward.
    Knock,
    /// The character gets through a door, thanks to the other.
    Door(Who, Trigger),
    /// The character rides up on a lift, thanks to the other.
    Lift(Who, Trigger),
    /// Both characters must get through one door, so something must be pushed onto its plate.
    PropDoorForBoth,
}

/// What sets a door or a lift going: a pressed plate, or enough diamonds taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trigger {
    Plate,
    Diamonds,
}

/// Every task, with the difficulty from which it appears and its odds where it is not the main task. Similar tasks
/// stand far apart, since seeds take them in turn.
pub(super) const TASKS: [(Task, f64, f32); 23] = [
    (Task::Boost, 0.0, 6.0),
    (Task::Door(Rectangle, Trigger::Plate), 0.3, 0.4),
    (Task::Crawl, 0.0, 3.0),
    (Task::Ferry, 0.0, 3.0),
    (Task::Lift(Rectangle, Trigger::Diamonds), 0.55, 0.4),
    (Task::Climb, 0.0, 1.5),
    (Task::Knock, 0.45, 0.3),
    (Task::Ledge, 0.0, 5.0),
    (Task::Gather, 0.0, 1.0),
    (Task::Door(Circle, Trigger::Diamonds), 0.35, 0.05),
    (Task::Shaft, 0.15, 0.0),
    (Task::Step, 0.3, 1.3),
    (Task::Nook(Rectangle), 0.0, 0.5),
    (Task::PropDoorForBoth, 0.5, 0.05),
    (Task::Fetch(Circle), 0.0, 6.0),
    (Task::Lift(Rectangle, Trigger::Plate), 0.4, 0.4),
    (Task::Bridge, 0.4, 0.1),
    (Task::Nook(Circle), 0.0, 0.3),
    (Task::Door(Rectangle, Trigger::Diamonds), 0.3, 0.4),
    (Task::Fetch(Rectangle), 0.0, 6.0),
    (Task::Door(Circle, Trigger::Plate), 0.3, 0.05),
    (Task::Well, 0.4, 0.5),
    (Task::PropDoor, 0.45, 0.1),
];

impl Task {
    /// Returns the character that takes the task's diamonds.
    pub fn taker(self) -> Who {
        match self {
            Self::Fetch(who) | Self::Nook(who) | Self::Door(who, _) | Self::Lift(who, _) => who,
            Self::Climb | Self::Boost | Self::Ledge | Self::Ferry | Self::Bridge | Self::PropDoorForBoth => Circle,
            Self::Gather | Self::Crawl | Self::Shaft | Self::PropDoor | Self::Step | Self::Well | Self::Knock => {
                Rectangle
            }
        }
    }

    /// Returns who is needed for the task's diamonds.
    pub fn claim(self) -> Claim {
        match self {
            Self::Fetch(_) | Self::Nook(_) | Self::Climb | Self::Crawl | Self::Shaft | Self::PropDoor => {
                Claim::Only(self.taker())
            }
            Self::Gather => Claim::Either,
            _ => Claim::Together,
        }
    }

    /// Whether the rectangle never gets out again.
    pub fn is_final(self) -> bool {
        matches!(self, Self::Bridge | Self::Shaft | Self::Well)
    }

    pub fn has_moving_parts(self) -> bool {
        matches!(self, Self::Door(..) | Self::Lift(..) | Self::PropDoor | Self::PropDoorForBoth)
    }

    pub fn trigger(self) -> Option<Trigger> {
        if let Self::Door(_, trigger) | Self::Lift(_, trigger) = self { Some(trigger) } else { None }
    }

    /// Whether the task can be done with the characters on these storeys, which count from the top down to `ground`.
    pub fn suits(self, [circle, rectangle]: [usize; 2], ground: usize) -> bool {
        match self {
            // The circle may come up through the rectangle's yellow floor.
            Self::Boost | Self::Step => circle == rectangle || circle == rectangle + 1,
            Self::Knock => circle == rectangle + 1,
            Self::Ledge | Self::Well | Self::PropDoorForBoth => circle == rectangle,
            Self::Shaft => rectangle < ground,
            Self::Gather => circle == rectangle && ground > 0,
            Self::Ferry | Self::Bridge => circle == rectangle && circle < ground,
            Self::Fetch(Rectangle) | Self::PropDoor => circle != rectangle,
            _ => true,
        }
    }

    /// Returns for each character, indexed by [`Who`], whether it could take the task's diamonds without help by
    /// falling from a higher storey.
    pub fn is_spoilt_from_above(self) -> [bool; 2] {
        match self {
            Self::Boost | Self::Ledge | Self::Ferry => [true; 2],
            Self::Step | Self::Well | Self::Knock | Self::Lift(..) | Self::Climb | Self::Fetch(Circle) => [false, true],
            _ => [false; 2],
        }
    }

    /// Returns the character on whose storey the task's prefab is built.
    pub fn host(self) -> Who {
        if self == Self::Boost { Rectangle } else { self.taker() }
    }

    /// Returns the most diamonds that the task usually gets. With more, some would come for nothing.
    pub fn usual_most_diamonds(self) -> usize {
        match self {
            Self::Boost | Self::Fetch(_) => 3,
            Self::Gather | Self::Knock | Self::Nook(_) | Self::Climb | Self::Crawl | Self::Ledge | Self::Ferry => 2,
            _ => 1,
        }
    }

    /// Returns the nouns for the name of a room that is about this task.
    pub fn name_nouns(self) -> &'static [&'static str] {
        match self {
            Self::Shaft | Self::Well => &["Chimney", "Flue", "Keyhole", "Well"],
            Self::Knock => &["Trampoline", "Drum", "Springboard", "Hammock"],
            Self::Gather => &["Stairwell", "Trapdoor", "Chute", "Mezzanine"],
            Self::Fetch(_) => &["Gallery", "Hall", "Veranda", "Terrace"],
            Self::Nook(_) => &["Lanes", "Bunks", "Turnstile", "Cabinet"],
            Self::Climb => &["Attic", "Loft", "Mantel", "Bookcase"],
            Self::Crawl => &["Crawlway", "Cellar", "Burrow", "Letterbox"],
            Self::PropDoor | Self::PropDoorForBoth => &["Depot", "Storeroom", "Dock", "Vault"],
            Self::Boost => &["Atrium", "Skylight", "Dome", "Rotunda"],
            Self::Ledge => &["Belfry", "Steeple", "Balcony", "Turret"],
            Self::Ferry => &["Ferry", "Harbour", "Moat", "Canal"],
            Self::Bridge => &["Bridge", "Viaduct", "Gangway", "Span"],
            Self::Step => &["Doorstep", "Podium", "Landing", "Stage"],
            Self::Door(..) => &["Gatehouse", "Pantry", "Lodge", "Porch"],
            Self::Lift(..) => &["Hoist", "Mill", "Dumbwaiter", "Scaffold"],
        }
    }
}
