//! Proposes candidate manoeuvres, each with what the cheap models expect of it.

mod for_circle;
mod for_moving_parts;
mod for_rectangle;
mod knocks;

use std::borrow::Cow;

use levelsmith_core::geometry::{Block, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use rand::RngExt;

use super::manoeuvre::Manoeuvre;
use super::{Moveset, Teamwork};
use crate::reachability::floors::{Floor, floor_under, floors};
use crate::reachability::{Reachability, Whereabouts};
use crate::room::Who;
use crate::sim::World;
use crate::sim::circle::RADIUS;
use crate::sim::rectangle::MIN_HEIGHT;

/// The predicted outcome of a candidate. Candidates with the same expectation are variations of one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Expectation {
    pub family: Family,
    pub diamonds: u64,
    /// The [`compartment`] in which the circle then rides the rectangle, if it does.
    pub rides: Option<u8>,
    /// The floor that each character moves to, if it changes floors, indexed by [`Who`].
    pub floors: [Option<u8>; 2],
}

/// The kind of thing that a candidate tries to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Family {
    Roll,
    Leap,
    /// The circle leaps over the rectangle, to its other side.
    Vault,
    Mount,
    Boost,
    Slide,
    /// The rectangle rushes an end of its floor: the right one if the value is true.
    Charge(bool),
    /// The rectangle gets over the circle: to the right if the value is true.
    StepUp(bool),
    Flail,
    /// A plate gets pressed. If a pushed piece presses it, the gate is held `for_both` characters.
    Hold {
        gate: u8,
        for_both: bool,
        by: Who,
    },
    Push,
    Knock,
}

/// A manoeuvre that may be worth simulating.
pub(super) struct Candidate {
    pub manoeuvre: Manoeuvre,
    pub expects: Expectation,
    /// The cost by which variations are compared. Lower is better, and slow or unreliable ones cost more.
    pub cost: f32,
}

/// A world at rest, prepared for proposing candidates, and the candidates so far.
struct Proposer<'a> {
    world: &'a World,
    reachability: &'a Reachability,
    /// The blocks that stop each character just now, moving ones included, indexed by [`Who`].
    solids: [Vec<Block>; 2],
    all_floors: [Cow<'a, [Floor]>; 2],
    /// The floor that each character is on.
    floors: [Option<Floor>; 2],
    is_riding: bool,
    moveset: Moveset,
    /// Whether more launches are drawn, and odder ones.
    is_thorough: bool,
    rng: &'a mut Rng,
    candidates: Vec<Candidate>,
}

/// Numbers the compartment at `x` from the left. Walls that the rectangle passes but its rider cannot divide a floor
/// into compartments.
fn compartment(circle_solids: impl Iterator<Item = Block>, x: f32, floor_y: f32) -> u8 {
    let to_the_left = Block::new(0.0, floor_y - MIN_HEIGHT - 2.0 * RADIUS, x, floor_y - MIN_HEIGHT);
    circle_solids.filter(|solid| solid.overlaps(&to_the_left)).count() as u8
}

/// Returns the circle's [`compartment`], if it rides the rectangle.
pub(super) fn compartment_of_rider(world: &World) -> Option<u8> {
    let (circle, rectangle) = world.circle.filter(|circle| circle.is_riding()).zip(world.rectangle)?;
    Some(compartment(world.solids(Who::Circle), circle.centre.x, rectangle.shape.bounds().max.y))
}

/// Proposes candidates for a world at rest. `is_thorough` asks for more and odder ones, where the usual ones have
/// failed.
pub(super) fn propose(
    world: &World,
    reachability: &Reachability,
    moveset: Moveset,
    is_thorough: bool,
    rng: &mut Rng,
) -> Vec<Candidate> {
    let solids = Who::BOTH.map(|who| world.solids(who).collect::<Vec<_>>());
    let has_moving_parts = world.layout.room.has_moving_parts();
    let all_floors = Who::BOTH.map(|who| match has_moving_parts {
        true => Cow::Owned(floors(&solids[who as usize], who)),
        false => Cow::Borrowed(reachability.fixed_floors(who)),
    });
    let floor_of = |who: Who, feet, overhang| {
        floor_under(&all_floors[who as usize], feet, overhang).map(|index| all_floors[who as usize][index])
    };
    let is_riding = world.circle.is_some_and(|circle| circle.is_riding());
    let floors = [
        world
            .circle
            .filter(|_| !is_riding)
            .and_then(|it| floor_of(Who::Circle, it.centre.with_y(it.centre.y + it.radius), it.radius)),
        world
            .rectangle
            .map(|it| it.shape.bounds())
            .and_then(|it| floor_of(Who::Rectangle, it.centre().with_y(it.max.y), it.size().x / 2.0)),
    ];
    let mut proposer = Proposer {
        world,
        reachability,
        solids,
        all_floors,
        floors,
        is_riding,
        moveset,
        is_thorough,
        rng,
        candidates: Vec::new(),
    };
    proposer.propose_for_circle();
    proposer.propose_for_rectangle();
    if has_moving_parts {
        proposer.propose_for_moving_parts();
    }
    if moveset.knocks {
        proposer.propose_knocks();
    }
    let flail = Manoeuvre::Flail { seed: proposer.rng.random() };
    let wait = Manoeuvre::Wait { seconds: proposer.rng.span(0.5, 6.0) };
    let waits = proposer.takes_turns() || world.has_timed_movers() && proposer.rng.chance(0.5);
    let manoeuvre = if waits { wait } else { flail };
    proposer.add(manoeuvre, proposer.expecting(Family::Flail, 0), 0.0);
    proposer.candidates
}

impl Proposer<'_> {
    fn takes_turns(&self) -> bool {
        self.moveset.teamwork != Teamwork::Simultaneous
    }

    /// Converts an index into `all_floors` to the analysis's index for the part of that floor near `x`.
    fn floor_index(&self, who: Who, index: usize, x: f32) -> u8 {
        let floor = &self.all_floors[who as usize][index];
        let moved = || self.reachability.floor_at(self.world, who, vec2(floor.nearest(x), floor.y), RADIUS);
        self.world.layout.room.has_moving_parts().then(moved).map_or(index, Option::unwrap_or_default) as u8
    }

    fn expecting(&self, family: Family, diamonds: u64) -> Expectation {
        Expectation { family, diamonds, rides: compartment_of_rider(self.world), floors: [None; 2] }
    }

    fn add(&mut self, manoeuvre: Manoeuvre, expects: Expectation, cost: f32) {
        self.candidates.push(Candidate { manoeuvre, expects, cost });
    }
}

impl Expectation {
    /// Returns the whereabouts that follow if the expectation comes true.
    pub fn applied_to(&self, mut whereabouts: Whereabouts) -> Whereabouts {
        for (floors, moved_to) in whereabouts.floors.iter_mut().zip(self.floors) {
            *floors = moved_to.map_or(*floors, |floor| 1 << floor);
        }
        if self.rides.is_some() {
            whereabouts.floors[0] = 0;
        }
        if let Family::Hold { gate, for_both, by } = self.family {
            whereabouts.open_gates[by.other() as usize] |= 1 << gate;
            whereabouts.open_gates[by as usize] |= u8::from(for_both) << gate;
            whereabouts.has_pushed |= for_both;
        }
        whereabouts.has_pushed |= self.family == Family::Push;
        whereabouts.is_riding = self.rides.is_some();
        whereabouts.having_taken(self.diamonds)
    }
}
