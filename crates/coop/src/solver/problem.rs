//! The search problem: which worlds count as one situation, and how promising each situation is.

use levelsmith_core::portable::power;

use super::Moveset;
use super::candidates::compartment_of_rider;
use crate::reachability::{Reachability, Whereabouts};
use crate::sim::World;

// These factors multiply a situation's penalty, once for each diamond or move that they name.
const DIAMOND_LEFT: f32 = 3.0;
const DIAMOND_OUT_OF_REACH: f32 = 40.0;
const MOVE_TO_NEXT_DIAMOND: f32 = 1.8;
/// The factor on the penalty for being wedged or leaning somewhere.
const OFF_THE_FLOORS: f32 = 6.0;

/// Counts above this limit and the next make a situation no worse.
const MAX_DIAMONDS_OUT_OF_REACH: u32 = 3;
const MAX_MOVES_TO_NEXT_DIAMOND: u32 = 4;

const PLACE_GRAIN_PIXELS: f32 = 96.0;
/// The grid for a circle on a floor is this many times coarser, since it rolls about freely.
const ROLLING_COARSENESS: f32 = 4.0;
/// Two characters whose feet are this nearly level share a floor.
const SAME_FLOOR_PIXELS: f32 = 8.0;

/// Where a search starts, what it may use, and the order in which it goes for the diamonds.
pub(super) struct Problem<'a> {
    pub start: &'a World,
    pub reachability: &'a Reachability,
    pub moveset: Moveset,
    /// The sets of diamonds to go for one after the other, before the rest.
    pub order: Vec<u64>,
}

impl Problem<'_> {
    /// Returns how unpromising a situation is. A situation with twice the penalty is tried half as often.
    pub fn penalty(&self, key: &SituationKey) -> f32 {
        let (next, count) = self.next_of(key.remaining);
        let left = power(DIAMOND_LEFT, count);
        let Position::OnFloors(whereabouts) = key.position else { return left * OFF_THE_FLOORS * MOVE_TO_NEXT_DIAMOND };
        if !self.reachability.is_reliable || key.remaining == 0 {
            return left * MOVE_TO_NEXT_DIAMOND;
        }
        let (mut moves, mut within_reach) = (0, 0);
        for (targets, _) in self.reachability.spread(whereabouts, true) {
            moves += u32::from(targets & next == 0);
            within_reach = targets;
        }
        // What is out of reach from the start as well says nothing about this situation.
        let lost =
            key.remaining & !within_reach & self.reachability.targets_within_reach(self.reachability.start, true);
        left * power(DIAMOND_OUT_OF_REACH, lost.count_ones().min(MAX_DIAMONDS_OUT_OF_REACH))
            * power(MOVE_TO_NEXT_DIAMOND, moves.min(MAX_MOVES_TO_NEXT_DIAMOND))
    }

    /// Returns the key of the situation that a world is in.
    pub fn key_of(&self, world: &World) -> SituationKey {
        let centres = [world.circle.map(|it| it.centre), world.rectangle.map(|it| it.shape.centre)];
        let roughly = || {
            let [circle, rectangle] = centres.map(|centre| centre.unwrap_or_default() / PLACE_GRAIN_PIXELS);
            let circle = if world.circle.is_some_and(|it| it.footing.is_some()) && !world.has_timed_movers() {
                circle / ROLLING_COARSENESS
            } else {
                circle
            };
            Position::Roughly([circle.x, circle.y, rectangle.x, rectangle.y].map(|part| part as i16))
        };
        let share_floor = world.circle.zip(world.rectangle).filter(|(circle, it)| {
            (circle.centre.y + circle.radius - it.shape.bounds().max.y).abs() < SAME_FLOOR_PIXELS
        });
        SituationKey {
            remaining: world.remaining,
            position: self.reachability.whereabouts(world).map_or_else(roughly, Position::OnFloors),
            compartment: compartment_of_rider(world),
            circle_is_left: share_floor.map(|(circle, rectangle)| circle.centre.x < rectangle.shape.centre.x),
            pushables: (world.pushables().map(|it| it.block.min.x).sum::<f32>() / PLACE_GRAIN_PIXELS) as i16,
        }
    }

    /// Returns the diamonds to go for now, and how many count as left. A diamond that is taken out of turn is no
    /// progress yet.
    pub fn next_of(&self, remaining: u64) -> (u64, u32) {
        let mut later = self.start.remaining;
        for &set in &self.order {
            later &= !set;
            if set & remaining != 0 {
                return (set & remaining, (set & remaining | later).count_ones());
            }
        }
        (remaining, remaining.count_ones())
    }

    /// Moves these diamonds to the front of the order.
    pub fn put_first(&mut self, diamonds: u64) {
        self.order.iter_mut().for_each(|set| *set &= !diamonds);
        self.order.retain(|&set| set != 0);
        self.order.insert(0, diamonds);
    }

    /// Returns the key of a situation's group, which leaves out the diamonds that can wait.
    pub fn group_of(&self, key: SituationKey) -> SituationKey {
        let position = match key.position {
            Position::OnFloors(whereabouts) => Position::OnFloors(whereabouts.without_diamonds()),
            roughly => roughly,
        };
        SituationKey { remaining: self.next_of(key.remaining).0, position, ..key }
    }
}

/// The identity of a situation. Worlds with the same key count as one situation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SituationKey {
    pub remaining: u64,
    pub position: Position,
    pub compartment: Option<u8>,
    /// Whether the circle is left of the rectangle, if they share a floor. There neither can simply pass the other.
    pub circle_is_left: Option<bool>,
    /// The sum of the pushable pieces' x, on a coarse grid.
    pub pushables: i16,
}

impl SituationKey {
    pub fn without_pushables(self) -> Self {
        Self { pushables: 0, ..self }
    }
}

/// Where the characters are: on known floors, or else in cells of a coarse grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Position {
    OnFloors(Whereabouts),
    Roughly([i16; 4]),
}
