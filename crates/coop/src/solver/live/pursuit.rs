//! Searches for a move that gets one character to a box, and carries the move out.

use levelsmith_core::geometry::Block;
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::{Simulation, TICK_SECONDS};
use serde::{Deserialize, Serialize};

use super::super::Moveset;
use super::super::candidates::{Candidate, Family, propose};
use super::super::control::Rollout;
use super::super::knock::Knock;
use super::super::manoeuvre::Manoeuvre;
use super::turns::{actor_of, bystander_of};
use crate::reachability::{Claim, Reachability, bit};
use crate::room::Who;
use crate::sim::circle::RADIUS;
use crate::sim::{Input, World};

const PROPOSAL_ROUNDS: usize = 5;
const TRIALS_PER_ROUND: usize = 6;
const ENOUGH_SUCCESSES: usize = 2;
/// How many batches of candidates are proposed for the rectangle, which has only a few in each.
const RECTANGLES_BATCHES: usize = 4;
// These costs are in seconds of delay.
const COST_OF_A_LONG_SHOT: f32 = 60.0;
const COST_OF_A_HINT: f32 = 8.0;
const COST_OF_RECKLESSNESS: f32 = 200.0;
/// How far a slip puts a knock off its place.
const SLIP_PIXELS: f32 = 10.0;
/// The share by which a slip changes a charge's speed.
const SLIP_OF_SPEED: f32 = 0.08;
/// Ending this many pixels from the box counts as a second of delay.
const PIXELS_PER_SECOND_OF_DELAY: f32 = 80.0;

/// A manoeuvre for one character in live play.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Move(pub(super) Manoeuvre);

/// What a box asks for, as any player can see: a diamond, a ride on the rectangle, or a floor.
struct Aim {
    diamonds: u64,
    rides: bool,
    floor: Option<usize>,
}

impl Aim {
    fn of(world: &World, reachability: &Reachability, who: Who, place: &Block) -> Self {
        let feet = place.centre().with_y(place.max.y);
        let carrier = world.bounds(Who::Rectangle).filter(|_| who == Who::Circle);
        Self {
            diamonds: world
                .diamonds()
                .filter(|(_, at)| at.distance(place.centre()) < 1.0)
                .map(|(index, _)| bit(index))
                .sum(),
            rides: carrier.is_some_and(|carrier| {
                carrier.offset_to(feet).length() < RADIUS / 2.0 && feet.y < carrier.max.y - RADIUS / 2.0
            }),
            floor: reachability.floor_at(world, who, feet, place.size().x / 2.0),
        }
    }

    fn is_expected_of(&self, candidate: &Candidate, who: Who) -> bool {
        match () {
            () if self.diamonds != 0 => candidate.expects.diamonds & self.diamonds != 0,
            () if self.rides => candidate.expects.rides.is_some(),
            () => {
                candidate.expects.floors[who as usize].map(usize::from) == self.floor
                    && (who == Who::Rectangle || candidate.expects.rides.is_none())
            }
        }
    }

    fn is_met(&self, end: &World, reachability: &Reachability, who: Who, place: &Block) -> bool {
        let (is_riding, Some(bounds)) = (end.circle.is_some_and(|it| it.is_riding()), end.bounds(who)) else {
            return false;
        };
        let side = |x: f32| {
            end.bounds(who.other()).filter(|it| (it.max.y - bounds.max.y).abs() < 8.0).map(|it| x < it.centre().x)
        };
        match () {
            () if self.diamonds != 0 => end.remaining & self.diamonds == 0,
            () if self.rides => is_riding,
            () => {
                let floor =
                    reachability.floor_at(end, who, bounds.centre().with_y(bounds.max.y), bounds.size().x / 2.0);
                let is_near = (bounds.centre() - place.centre()).length() < RADIUS;
                (floor.is_some() && floor == self.floor || is_near)
                    && (who == Who::Rectangle || !is_riding && side(bounds.centre().x) == side(place.centre().x))
            }
        }
    }
}

/// Returns the diamonds that are left and out of reach, or `None` if the world has no whereabouts.
pub(super) fn lost(world: &World, reachability: &Reachability) -> Option<u64> {
    reachability
        .whereabouts(world)
        .map(|whereabouts| world.remaining & !reachability.targets_within_reach(whereabouts, true))
}

/// Searches for a move that gets a character to a box without losing the room. The other character is assumed to stay
/// where it is, and to do what comes naturally there.
pub fn pursue(
    world: &World,
    reachability: &Reachability,
    who: Who,
    place: &Block,
    hint: Option<Move>,
    rng: &mut Rng,
) -> Option<Move> {
    let under = world.bounds(Who::Rectangle).filter(|carrier| {
        who == Who::Circle
            && (carrier.max.y - place.min.y).abs() < 8.0
            && carrier.offset_to(place.centre()).x.abs() < RADIUS
    });
    if let Some(carrier) = under {
        let (rectangle_x, heights) = (carrier.centre().x, [carrier.size().y; 2]);
        let knock = Knock {
            x: place.centre().x,
            rectangle_x,
            heights,
            grows: place.size().x > 2.0 * RADIUS,
            jumps: 1,
            then_x: rectangle_x,
        };
        return Some(Move(Manoeuvre::Knock(knock)));
    }
    let (aim, lost_already, mut found) =
        (Aim::of(world, reachability, who, place), lost(world, reachability).unwrap_or(0), Vec::new());
    let is_prudent = |(cost, _): &&(f32, Manoeuvre)| *cost < COST_OF_RECKLESSNESS;
    for round in 0..PROPOSAL_ROUNDS {
        let mut candidates = own_candidates(world, reachability, who, round > 0, rng);
        for candidate in &mut candidates {
            let is_apt = aim.is_expected_of(candidate, who);
            candidate.cost += rng.span(0.0, 1.0 + 2.0 * round as f32) + if is_apt { 0.0 } else { COST_OF_A_LONG_SHOT };
        }
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let hinted = hint.filter(|_| round == 0).map(|Move(manoeuvre)| (manoeuvre, COST_OF_A_HINT));
        for (manoeuvre, cost) in candidates
            .into_iter()
            .take(TRIALS_PER_ROUND)
            .map(|candidate| (candidate.manoeuvre, candidate.cost))
            .chain(hinted)
        {
            let (manoeuvre, end) = simulated(manoeuvre, world);
            let is_safe = end.remaining == 0
                || lost(&end, reachability)
                    .map_or(aim.floor.is_none() && aim.diamonds == 0 && !aim.rides, |lost| lost & !lost_already == 0);
            if is_safe && aim.is_met(&end, reachability, who, place) {
                let off = end.bounds(who).map_or(0.0, |bounds| (bounds.centre().x - place.centre().x).abs());
                let seconds = (end.ticks() - world.ticks()) as f32 * TICK_SECONDS;
                let risk = if end.remaining != 0 && is_reckless(manoeuvre, world, reachability) {
                    COST_OF_RECKLESSNESS
                } else {
                    0.0
                };
                found.push((
                    cost.min(COST_OF_A_LONG_SHOT) + seconds / 2.0 + off / PIXELS_PER_SECOND_OF_DELAY + risk,
                    manoeuvre,
                ));
            }
            if found.iter().filter(is_prudent).count() >= ENOUGH_SUCCESSES {
                break;
            }
        }
        if found.iter().any(|it| is_prudent(&it)) {
            break;
        }
    }
    found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, manoeuvre)| Move(manoeuvre))
}

/// Searches for a useful move that needs nothing of the other character, and keeps the current floors open. The move
/// takes a diamond `among` these that is not the other's or, if it `may_mount`, gets onto the rectangle.
pub fn improvise(
    world: &World,
    reachability: &Reachability,
    who: Who,
    among: u64,
    may_mount: bool,
    rng: &mut Rng,
) -> Option<Move> {
    let (here, lost_already, claims) =
        (reachability.whereabouts(world)?, lost(world, reachability)?, reachability.claims());
    let distance = |who: Who, at| world.bounds(who).map_or(f32::MAX, |bounds| bounds.centre().distance(at));
    let is_own =
        |&(index, at): &(usize, _)| claims(index) != Claim::Either || distance(who, at) < distance(who.other(), at);
    let own: u64 = world.diamonds().filter(is_own).map(|(index, _)| bit(index)).sum();
    let is_wanted = |candidate: &Candidate| {
        candidate.expects.diamonds & own & among != 0 || may_mount && candidate.expects.family == Family::Mount
    };
    let mut candidates = own_candidates(world, reachability, who, true, rng);
    candidates.retain(is_wanted);
    candidates
        .sort_by(|a, b| (a.expects.diamonds == 0).cmp(&(b.expects.diamonds == 0)).then(a.cost.total_cmp(&b.cost)));
    let is_of_use = |(_, end): &(Manoeuvre, World)| {
        let stays = reachability.whereabouts(end).is_some_and(|there| {
            there.floors[1] & here.floors[1] == here.floors[1]
                && (there.floors[0] == here.floors[0] || here.is_riding || there.is_riding)
                && (end.remaining != world.remaining || there.is_riding && !here.is_riding)
        });
        end.remaining == 0 || stays && lost(end, reachability).is_some_and(|lost| lost & !lost_already == 0)
    };
    let tried = candidates.into_iter().take(TRIALS_PER_ROUND).map(|candidate| simulated(candidate.manoeuvre, world));
    { tried }.find(is_of_use).map(|(manoeuvre, _)| Move(manoeuvre))
}

/// Whether a small slip either way would make the manoeuvre lose the room, or leave the rectangle jammed.
pub(super) fn is_reckless(manoeuvre: Manoeuvre, world: &World, reachability: &Reachability) -> bool {
    let slipped = |way: f32| {
        let mut slipped = manoeuvre;
        match &mut slipped {
            Manoeuvre::Knock(knock) => knock.x += way * SLIP_PIXELS,
            Manoeuvre::Charge { approach, .. } => approach.speed *= 1.0 + way * SLIP_OF_SPEED,
            _ => return None,
        }
        Some(simulated(slipped, world).1)
    };
    let is_jammed = |end: &World| end.rectangle.is_some_and(|it| !it.is_upright());
    let is_worse =
        |end: World| end.remaining != 0 && (is_jammed(&end) || lost(&end, reachability) > lost(world, reachability));
    [-1.0, 1.0].into_iter().filter_map(slipped).any(is_worse)
}

fn own_candidates(
    world: &World,
    reachability: &Reachability,
    who: Who,
    is_thorough: bool,
    rng: &mut Rng,
) -> Vec<Candidate> {
    let is_own = |candidate: &Candidate| {
        actor_of(&candidate.manoeuvre) == Some(who) && !matches!(candidate.manoeuvre, Manoeuvre::Knock(_))
    };
    let rounds = if who == Who::Rectangle { RECTANGLES_BATCHES } else { 1 };
    (0..rounds)
        .flat_map(|_| propose(world, reachability, Moveset::HELPER_IN_PLACE, is_thorough, rng))
        .filter(is_own)
        .collect()
}

/// Simulates a manoeuvre, and returns it with the world after it. A circle that is to be climbed over stays where it is
/// now.
fn simulated(mut manoeuvre: Manoeuvre, world: &World) -> (Manoeuvre, World) {
    if let (Manoeuvre::Charge { step: Some(step), .. }, Some(circle)) = (&mut manoeuvre, world.circle) {
        step.x = circle.centre.x;
    }
    let mut rollout = Rollout::new(world.clone());
    rollout.bystander = bystander_of(&manoeuvre);
    manoeuvre.perform(&mut rollout);
    (manoeuvre, rollout.world)
}

/// A move that is being carried out live. Its controllers see each world as it really comes.
pub struct Execution {
    manoeuvre: Manoeuvre,
    seen: Vec<World>,
}

impl Execution {
    pub fn new(Move(manoeuvre): Move) -> Self {
        Self { manoeuvre, seen: Vec::new() }
    }

    /// Returns the next buttons for both characters, or `None` once the move is over. Call this once in each hold.
    pub fn next_input(&mut self, world: &World) -> Option<Input> {
        self.seen.push(world.clone());
        Rollout::next_input(&mut self.seen, |rollout| _ = self.manoeuvre.perform(rollout))
    }
}
