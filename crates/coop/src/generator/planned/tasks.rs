//! What a plan can ask of the two, and who enables whom in each.

use crate::reachability::Claim;
use crate::room::Who::{self, Circle, Rectangle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// This character gets a diamond in the open.
    Fetch(Who),
    /// Either does, but it must be before they leave its storey.
    Gather,
    /// This character goes through its own colour.
    Nook(Who),
    /// The circle gets onto a shelf, or jumps again from it.
    Climb,
    /// The rectangle lies flat under something.
    Crawl,
    /// The thin rectangle drops into a shaft.
    Shaft,
    /// The rectangle has a crate hold its own door.
    PropDoor,
    Boost,
    /// A boost onto something.
    Ledge,
    Ferry,
    Bridge,
    Step,
    /// A step up, and then down a shaft.
    Well,
    /// The circle jumps through the rectangle's floor, and knocks it up.
    Knock,
    /// This character gets through a door or up a lift, thanks to the other.
    Door(Who, Trigger),
    Lift(Who, Trigger),
    /// Both must get through one door, so a crate must hold it.
    PropDoorForBoth,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trigger {
    Plate,
    Diamonds,
}

/// Each with the difficulty from which it appears, and its odds where it is not the lead.
/// Like deeds stand far apart, as seeds take them in turn.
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
    /// Who takes its diamonds.
    pub fn taker(self) -> Who {
        match self {
            Self::Fetch(who) | Self::Nook(who) | Self::Door(who, _) | Self::Lift(who, _) => who,
            Self::Climb | Self::Boost | Self::Ledge | Self::Ferry | Self::Bridge | Self::PropDoorForBoth => Circle,
            Self::Gather | Self::Crawl | Self::Shaft | Self::PropDoor | Self::Step | Self::Well | Self::Knock => {
                Rectangle
            }
        }
    }

    pub fn claim(self) -> Claim {
        match self {
            Self::Fetch(_) | Self::Nook(_) | Self::Climb | Self::Crawl | Self::Shaft | Self::PropDoor => {
                Claim::Only(self.taker())
            }
            Self::Gather => Claim::Either,
            _ => Claim::Together,
        }
    }

    /// The rectangle never gets out again.
    pub fn is_final(self) -> bool {
        matches!(self, Self::Bridge | Self::Shaft | Self::Well)
    }

    pub fn has_moving_parts(self) -> bool {
        matches!(self, Self::Door(..) | Self::Lift(..) | Self::PropDoor | Self::PropDoorForBoth)
    }

    pub fn trigger(self) -> Option<Trigger> {
        if let Self::Door(_, trigger) | Self::Lift(_, trigger) = self { Some(trigger) } else { None }
    }

    /// Whether it can be done from these storeys, by [`Who`], which count from the top down to the ground.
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

    /// By [`Who`]: coming down from a higher storey, that character could take its diamonds with no help.
    pub fn is_spoilt_from_above(self) -> [bool; 2] {
        match self {
            Self::Boost | Self::Ledge | Self::Ferry => [true; 2],
            Self::Step | Self::Well | Self::Knock | Self::Lift(..) | Self::Climb | Self::Fetch(Circle) => [false, true],
            _ => [false; 2],
        }
    }

    /// Whose storey it is built on.
    pub fn host(self) -> Who {
        if self == Self::Boost { Rectangle } else { self.taker() }
    }

    /// With any more, some of its diamonds would come for nothing.
    pub fn usual_most_diamonds(self) -> usize {
        match self {
            Self::Boost | Self::Fetch(_) => 3,
            Self::Gather | Self::Knock | Self::Nook(_) | Self::Climb | Self::Crawl | Self::Ledge | Self::Ferry => 2,
            _ => 1,
        }
    }

    /// What a room that is about it may be called.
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
