//! A generous estimate of who can get where. It tells who can take a diamond, steers the solver, and notices when a
//! level can no longer be won. It proves nothing.

pub(crate) mod flight;
pub(crate) mod floors;
mod leaps;
mod slides;

use self::floors::{Floor, MAX_FLOORS, floor_under, floors};
use self::leaps::Leaps;
use self::slides::Slides;
pub(crate) use self::slides::{HIGHEST_STEP, HIGHEST_STEP_WITH_HELP};
use super::room::{Room, Who};
use super::sim::World;
use super::sim::circle::RADIUS;
use super::sim::rectangle::MOST_HEIGHT;
use crate::base::bits::Word;
use crate::base::geometry::{Block, Vec2, vec2};

pub(crate) fn bit(index: usize) -> u64 {
    1 << index
}

pub(crate) fn ones(bits: u64) -> impl Iterator<Item = usize> {
    bits.each_bit().map(|index| index as usize)
}

/// What one move from a floor can lead to. Each field has a bit for each thing.
#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    floors: u64,
    targets: u64,
    /// The rectangle's floors on which the circle could come down on it.
    mounts: u64,
}

/// The floors that each character may be on, by [`Who`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Whereabouts {
    pub floors: [u64; 2],
    pub is_riding: bool,
}

/// Who can take a diamond.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Only(Who),
    Either,
    Together,
    Nobody,
}

pub(crate) struct Survey {
    /// By [`Who`].
    pub floors: [Vec<Floor>; 2],
    alone: [Vec<Reach>; 2],
    /// For each of the rectangle's floors: the circle from its back, and the rectangle over the circle.
    helped: [Vec<Reach>; 2],
    /// Elevators, or a maze of floors, are beyond it.
    pub is_reliable: bool,
    pub start: Whereabouts,
}

impl Survey {
    pub fn of_diamonds(room: &Room) -> Self {
        Self::new(room, &room.diamonds.iter().map(|&at| at.into()).collect::<Vec<_>>())
    }

    /// There may be up to 64 targets.
    pub fn new(room: &Room, targets: &[Vec2]) -> Self {
        let solids = Who::BOTH.map(|who| room.solids(who));
        let mut floors =
            Who::BOTH.map(|who| room.start_of(who).map(|_| floors(&solids[who as usize], who)).unwrap_or_default());
        let is_reliable = room.elevators.is_empty() && floors.iter().all(|floors| floors.len() <= MAX_FLOORS);
        for floors in &mut floors {
            floors.drain(..floors.len().saturating_sub(MAX_FLOORS));
        }
        let [circle_floors, rectangle_floors] = &floors;
        let leaps = Leaps { solids: &solids[0], floors: circle_floors, rectangle_floors, targets };
        let slides = Slides::new(&solids[1], rectangle_floors, targets);
        let shared = if room.circle.is_some() { &rectangle_floors[..] } else { &[] };
        let alone = [
            circle_floors.iter().map(|floor| leaps.reach_from(floor)).collect(),
            rectangle_floors.iter().map(|floor| slides.reach_from(floor, HIGHEST_STEP)).collect(),
        ];
        let helped = [
            shared.iter().map(|floor| leaps.reach_from_rectangle_on(floor)).collect(),
            shared.iter().map(|floor| slides.reach_from(floor, HIGHEST_STEP_WITH_HELP)).collect(),
        ];
        let start =
            Who::BOTH.map(|who| room.start_of(who).map_or(0, |at| first_floors_below(&floors[who as usize], at)));
        Self { floors, alone, helped, is_reliable, start: Whereabouts { floors: start, is_riding: false } }
    }

    /// Nothing while a character is in the air or wedged, and so might end up anywhere.
    pub fn whereabouts(&self, world: &World) -> Option<Whereabouts> {
        let is_riding = world.circle.is_some_and(|circle| circle.is_riding());
        let circle = match world.circle {
            Some(circle) if !is_riding => {
                bit(floor_under(&self.floors[0], circle.centre + Vec2::Y * circle.radius, RADIUS)?)
            }
            _ => 0,
        };
        let rectangle = match world.rectangle {
            Some(rectangle) => {
                floors_beneath(&self.floors[1], &rectangle.shape.bounds()).filter(|_| rectangle.is_upright())?
            }
            None => 0,
        };
        Some(Whereabouts { floors: [circle, rectangle], is_riding })
    }

    /// The targets that can be reached with one more move, and where that move can lead.
    pub fn one_move_from(&self, from: Whereabouts, may_help: bool) -> (u64, Whereabouts) {
        let (mut targets, mut to) = (0, from);
        let mut follow = |who: usize, reach: &Reach| {
            (targets, to.floors[who]) = (targets | reach.targets, to.floors[who] | reach.floors);
            to.is_riding |= may_help && reach.mounts & from.floors[1] != 0;
        };
        for who in 0..2 {
            ones(from.floors[who]).for_each(|floor| follow(who, &self.alone[who][floor]));
        }
        let mounts = ones(from.floors[0]).fold(0, |mounts, floor| mounts | self.alone[0][floor].mounts);
        for floor in ones(from.floors[1]).filter(|&floor| may_help && floor < self.helped[0].len()) {
            if from.is_riding {
                follow(0, &self.helped[0][floor]);
            }
            if from.is_riding || mounts & bit(floor) != 0 {
                follow(1, &self.helped[1][floor]);
            }
        }
        (targets, to)
    }

    /// After each further move, the targets within reach so far and where the characters may be.
    pub fn spread(&self, from: Whereabouts, may_help: bool) -> impl Iterator<Item = (u64, Whereabouts)> {
        std::iter::successors(Some(self.one_move_from(from, may_help)), move |&before| {
            Some(self.one_move_from(before.1, may_help)).filter(|&after| after != before)
        })
    }

    pub fn targets_within_reach(&self, from: Whereabouts, may_help: bool) -> u64 {
        self.spread(from, may_help).last().map_or(0, |(targets, _)| targets)
    }

    /// For each target, as things stand at the start.
    pub fn claims(&self) -> impl Fn(usize) -> Claim + use<> {
        let only = |who: usize| Whereabouts {
            floors: std::array::from_fn(|each| if each == who { self.start.floors[who] } else { 0 }),
            is_riding: false,
        };
        let [circle, rectangle] = [0, 1].map(|who| self.targets_within_reach(only(who), false));
        let together = self.targets_within_reach(self.start, true);
        move |target| match [circle, rectangle, together].map(|targets| targets & bit(target) != 0) {
            [true, true, _] => Claim::Either,
            [true, false, _] => Claim::Only(Who::Circle),
            [false, true, _] => Claim::Only(Who::Rectangle),
            [false, false, true] => Claim::Together,
            [false, false, false] => Claim::Nobody,
        }
    }
}

/// Every floor that a box rests on. The rectangle may lie across a gap.
fn floors_beneath(floors: &[Floor], bounds: &Block) -> Option<u64> {
    let feet = [bounds.min.x, bounds.centre().x, bounds.max.x].map(|x| vec2(x, bounds.max.y));
    let found = feet.into_iter().filter_map(|foot| floor_under(floors, foot, MOST_HEIGHT / 8.0));
    Some(found.fold(0, |all, floor| all | bit(floor))).filter(|&all| all != 0)
}

/// Where something that starts in the air may come down.
fn first_floors_below(floors: &[Floor], start: Vec2) -> u64 {
    let below =
        |overhang: f32| floors.iter().position(|floor| floor.y > start.y && floor.distance_to(start.x) <= overhang);
    below(RADIUS).map_or(0, bit)
}
