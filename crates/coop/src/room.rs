//! A co-op level. Lengths are in pixels of a room of 1280 by 800, and y runs down.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::sim::pieces::descriptor::Descriptor;
pub use super::sim::pieces::diamond::{DIAMOND_HALF_SIDE, Diamond, diamond_shape};
pub use super::sim::pieces::elevator::{Elevator, Heading};
pub use super::sim::pieces::gate::Gate;
pub use super::sim::pieces::obstacle::Obstacle;
use super::sim::pieces::properties::Mover;
pub use super::sim::pieces::tip::Tip;
pub use super::sim::pieces::wheeled_crate::Crate;

pub const ROOM_SIZE: Vec2 = vec2(1280.0, 800.0);
/// The side of a cell of the thesis's grid, which the workshop paints on too.
pub const CELL_PIXELS: f32 = 16.0;
/// The room inside its solid border.
pub const INTERIOR: Block = Block::new(40.0, 40.0, 1240.0, 760.0);
const MAX_COORDINATE: f32 = 20_000.0;

/// One of the two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum)]
pub enum Who {
    Circle,
    Rectangle,
}

/// A co-op level, as it is stored in files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", default, deny_unknown_fields)]
pub struct Room {
    /// Where the circle's centre starts, if it takes part.
    pub circle: Option<[f32; 2]>,
    /// Where the rectangle's centre starts, if it takes part.
    pub rectangle: Option<[f32; 2]>,
    /// Whether the circle gains as much weight in growing as in Geometry Friends. Rooms of release 1 have a lighter
    /// circle.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub heavy_circle: bool,
    pub diamonds: Vec<Diamond>,
    pub obstacles: Vec<Obstacle>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elevators: Vec<Elevator>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gates: Vec<Gate>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub crates: Vec<Crate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_limit_seconds: Option<f32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub description: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tips: Vec<Tip>,
    /// The drawing behind the room. Without one, the room's fingerprint picks it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backdrop: Option<Backdrop>,
    /// The generator's dials as they were left in the workshop. They have no effect on play.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dials: Option<Dials>,
}

/// The workshop's settings for generating diamonds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dials {
    pub seed: u64,
    pub diamonds: u8,
    pub collaboration: f32,
    pub balance: f32,
}

/// A drawing behind a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Backdrop {
    Harbour,
    Mill,
    Balloons,
    Night,
}

impl Backdrop {
    pub const ALL: [Self; 4] = [Self::Harbour, Self::Mill, Self::Balloons, Self::Night];
}

impl Who {
    pub const BOTH: [Self; 2] = [Self::Circle, Self::Rectangle];

    pub const fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

impl Room {
    /// Returns where a character's centre starts, if it takes part.
    pub fn start_of(&self, who: Who) -> Option<Vec2> {
        if who == Who::Circle { self.circle } else { self.rectangle }.map(Vec2::from)
    }

    pub fn has_moving_parts(&self) -> bool {
        self.piece_lists().iter().any(|list| list.count() > 0 && list.descriptor().can_move)
    }

    /// Returns the same room without the other character.
    pub fn alone(&self, who: Who) -> Self {
        let [circle, rectangle] = Who::BOTH.map(|each| self.start_of(each).filter(|_| each == who).map(Into::into));
        Self { circle, rectangle, ..self.clone() }
    }

    /// Returns every fixed block that stops this character, including the border.
    pub fn solids(&self, who: Who) -> Vec<Block> {
        const THICKNESS: f32 = 400.0;
        let (Block { min, max }, outer) =
            (INTERIOR, Block::around(INTERIOR.centre(), INTERIOR.size() / 2.0 + THICKNESS));
        let border = [
            Block::new(outer.min.x, max.y, outer.max.x, outer.max.y),
            Block::new(outer.min.x, outer.min.y, outer.max.x, min.y),
            Block::new(outer.min.x, outer.min.y, min.x, outer.max.y),
            Block::new(max.x, outer.min.y, outer.max.x, outer.max.y),
        ];
        let obstacles = self.obstacles.iter().filter(|obstacle| obstacle.stops(who)).map(Obstacle::block);
        border.into_iter().chain(obstacles.filter(|block| block.overlaps(&INTERIOR))).collect()
    }

    /// Describes how each piece that can move does so, in the order of `PieceKind::ALL`.
    pub(crate) fn movers(&self) -> impl Iterator<Item = Mover> {
        self.piece_lists().into_iter().flat_map(|list| list.movers(self))
    }

    /// Returns every number that affects play, for the fingerprint. The circle's weight is left out, so that best times
    /// in an XML world hold for either circle.
    pub fn numbers(&self) -> impl Iterator<Item = f32> {
        let starts = [self.circle, self.rectangle].into_iter().flat_map(|start| start.unwrap_or([-1.0; 2]));
        let pieces = self
            .piece_lists()
            .into_iter()
            .filter(|list| list.descriptor().affects_play)
            .flat_map(|list| list.numbers());
        starts.chain(pieces).chain(self.time_limit_seconds)
    }

    /// Says what is wrong with the room, if anything is.
    pub fn check(&self) -> Result<(), String> {
        let lists = self.piece_lists();
        if let Some(list) = lists.iter().find(|list| list.count() > list.descriptor().max_count) {
            let (Descriptor { name, max_count, .. }, count) = (list.descriptor(), list.count());
            return Err(format!("a room may have at most {max_count} {name}s, and this has {count}"));
        }
        let for_show = lists.iter().filter(|list| !list.descriptor().affects_play).flat_map(|list| list.numbers());
        if let Some(number) =
            self.numbers().chain(for_show).find(|number| number.is_nan() || number.abs() > MAX_COORDINATE)
        {
            return Err(format!("numbers must lie within {MAX_COORDINATE} of zero, and {number} does not"));
        }
        if let Some(fault) = lists.iter().find_map(|list| list.fault()) {
            return Err(fault);
        }
        if self.time_limit_seconds.is_some_and(|seconds| seconds <= 0.0) {
            return Err("the time limit must be positive".to_owned());
        }
        let is_in_range = |dials: Dials| {
            (1..=12).contains(&dials.diamonds) && dials.collaboration.abs() <= 1.0 && dials.balance.abs() <= 1.0
        };
        if !self.dials.is_none_or(is_in_range) {
            return Err("the dials take 1 to 12 diamonds, and a collaboration and a balance from -1 to 1".to_owned());
        }
        let starts: Vec<Vec2> = Who::BOTH.into_iter().filter_map(|who| self.start_of(who)).collect();
        match starts.iter().find(|&&start| !is_in_room(start)) {
            Some(start) => Err(format!("a character starts at {start}, outside the room")),
            None if starts.is_empty() => Err("a room needs a circle or a rectangle".to_owned()),
            None => Ok(()),
        }
    }
}

/// Whether a point lies in the room, including its border.
pub(crate) fn is_in_room(point: Vec2) -> bool {
    point.cmpge(Vec2::ZERO).all() && point.cmple(ROOM_SIZE).all()
}

impl Serialize for Room {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Room {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let room = Self::deserialize(deserializer)?;
        room.check().map(|()| room).map_err(de::Error::custom)
    }
}
