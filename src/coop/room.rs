//! A co-op level. Lengths are in pixels of a room of 1280 by 800, and y runs down.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::base::geometry::{Block, Slab, Vec2, vec2};

pub(crate) const ROOM_SIZE: Vec2 = vec2(1280.0, 800.0);
/// The grid of the thesis, which the workshop paints on too.
pub(crate) const CELL_PIXELS: f32 = 16.0;
/// The room inside its solid border.
pub(crate) const INTERIOR: Block = Block::new(40.0, 40.0, 1240.0, 760.0);
pub(crate) const DIAMOND_HALF_SIDE: f32 = 25.0;

const MAX_DIAMONDS: usize = 64;
const MAX_OBSTACLES: usize = 500;
const MAX_ELEVATORS: usize = 50;
const MAX_COORDINATE: f32 = 20_000.0;

/// One of the two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, clap::ValueEnum)]
pub(crate) enum Who {
    Circle,
    Rectangle,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", default, deny_unknown_fields)]
pub(crate) struct Room {
    /// Where each character's centre starts, if it takes part.
    pub circle: Option<[f32; 2]>,
    pub rectangle: Option<[f32; 2]>,
    pub diamonds: Vec<[f32; 2]>,
    pub obstacles: Vec<Obstacle>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elevators: Vec<Elevator>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_limit_seconds: Option<f32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub description: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tips: Vec<Tip>,
    /// As they were left in the workshop. They have no effect on play.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dials: Option<Dials>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Dials {
    pub seed: u64,
    pub diamonds: u8,
    pub collaboration: f32,
    pub balance: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Obstacle {
    /// The top left.
    pub at: [f32; 2],
    pub size: [f32; 2],
    /// The one character that it stops. Without this it stops both.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<Who>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Elevator {
    /// The other character passes through it.
    pub carries: Who,
    pub size: [f32; 2],
    /// Its top left at each end of its track.
    pub from: [f32; 2],
    pub to: [f32; 2],
    #[serde(default)]
    pub diamonds_needed: u32,
    #[serde(default)]
    pub repeats: bool,
    /// With this it moves as in Geometry Friends: off in this direction wherever `to` lies, turning just short of each
    /// end if it repeats, and otherwise never stopping. Without, it goes straight to `to`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heading: Option<Heading>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Heading {
    Left,
    Right,
    Up,
    Down,
}

impl Heading {
    pub fn direction(self) -> Vec2 {
        [Vec2::NEG_X, Vec2::X, Vec2::NEG_Y, Vec2::Y][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tip {
    pub text: String,
    pub at: [f32; 2],
    /// It shows while a character is this near.
    pub radius: f32,
}

impl Who {
    pub const BOTH: [Self; 2] = [Self::Circle, Self::Rectangle];
}

impl Obstacle {
    pub fn new(block: Block, only: Option<Who>) -> Self {
        Self { at: block.min.into(), size: block.size().into(), only }
    }

    pub fn block(&self) -> Block {
        Block { min: self.at.into(), max: Vec2::from(self.at) + Vec2::from(self.size) }
    }

    pub fn stops(&self, who: Who) -> bool {
        self.only.is_none_or(|only| only == who)
    }
}

pub(crate) fn diamond_shape(centre: Vec2, half_side: f32) -> Slab {
    Slab { centre, half: Vec2::splat(half_side), axis: Vec2::splat(std::f32::consts::FRAC_1_SQRT_2) }
}

impl Room {
    pub fn start_of(&self, who: Who) -> Option<Vec2> {
        if who == Who::Circle { self.circle } else { self.rectangle }.map(Vec2::from)
    }

    /// The same room without the other character.
    pub fn alone(&self, who: Who) -> Self {
        let [circle, rectangle] = Who::BOTH.map(|each| self.start_of(each).filter(|_| each == who).map(Into::into));
        Self { circle, rectangle, ..self.clone() }
    }

    /// Everything fixed that stops this character, the border too.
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

    /// All that affects play.
    pub fn numbers(&self) -> impl Iterator<Item = f32> {
        let tag = |who: Option<Who>| who.map_or(0.0, |who| 1.0 + f32::from(who as u8));
        let starts = [self.circle, self.rectangle].into_iter().flat_map(|start| start.unwrap_or([-1.0; 2]));
        let obstacles = self.obstacles.iter().flat_map(move |each| [each.at, each.size, [tag(each.only), 0.0]]);
        let elevators = self.elevators.iter().flat_map(move |each| {
            let motion = 2 * u8::from(each.repeats) + each.heading.map_or(0, |heading| 4 * (1 + heading as u8));
            let rules = [tag(Some(each.carries)) + f32::from(motion), each.diamonds_needed as f32];
            [each.size, each.from, each.to, rules]
        });
        let lists = self.diamonds.iter().copied().chain(obstacles).chain(elevators).flatten();
        starts.chain(lists).chain(self.time_limit_seconds)
    }

    /// Says what is wrong with it, if anything is.
    pub fn check(&self) -> Result<(), String> {
        for (what, count, most) in [
            ("diamonds", self.diamonds.len(), MAX_DIAMONDS),
            ("obstacles", self.obstacles.len(), MAX_OBSTACLES),
            ("elevators", self.elevators.len(), MAX_ELEVATORS),
        ] {
            if count > most {
                return Err(format!("a room may have at most {most} {what}, and this has {count}"));
            }
        }
        let tips = self.tips.iter().flat_map(|tip| [tip.at[0], tip.at[1], tip.radius]);
        if let Some(number) = self.numbers().chain(tips).find(|number| number.is_nan() || number.abs() > MAX_COORDINATE)
        {
            return Err(format!("numbers must lie within {MAX_COORDINATE} of zero, and {number} does not"));
        }
        let obstacles = self.obstacles.iter().zip(1..).map(|(each, number)| ("obstacle", number, each.size));
        let elevators = self.elevators.iter().zip(1..).map(|(each, number)| ("elevator", number, each.size));
        if let Some((what, number, size)) = obstacles.chain(elevators).find(|(_, _, size)| size[0].min(size[1]) <= 0.0)
        {
            return Err(format!("{what} {number} measures {} by {}, but sizes must be positive", size[0], size[1]));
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
