//! The turns of a plan. In each, the helper may take up a place, and then the actor goes for a box.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use serde::{Deserialize, Serialize};

use super::super::control::IdlePolicy;
use super::super::manoeuvre::{Manoeuvre, descent_x};
use super::super::problem::Problem;
use super::planning::situation;
use super::positioning::{hold_position, is_in_place};
use super::pursuit::Move;
use crate::reachability::bit;
use crate::room::{INTERIOR, Who};
use crate::sim::World;
use crate::sim::circle::{GROWN_RADIUS, RADIUS};
use crate::sim::rectangle::{AREA, MAX_HEIGHT, MIN_HEIGHT};

// These costs of a turn are in seconds.
const COST_OF_A_TURN: f32 = 3.0;
const COST_OF_A_PRECISE_TURN: f32 = 14.0;
/// The rectangle grows once its rider is within this many pixels of its middle.
const CENTRED: f32 = 14.0;
/// A rider that sits still may be off the middle, as long as this many pixels of the narrowed back remain beside it.
const SPARE_BACK: f32 = 3.0;
/// How near a person is expected to get to a place, in pixels.
const ROUGHLY: f32 = 64.0;
// These speeds are in pixels a second.
const STILL_SPEED: f32 = 5.0;
const CALM_SPEED: f32 = 20.0;
const LAUNCHED_SPEED: f32 = 250.0;
/// The rectangle leans on the circle once this much of their contact's direction points down.
const LEANING: f32 = 0.3;

/// One step of a plan: a manoeuvre, the character that performs it, and the box that it goes for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Turn {
    /// The [`situation`] that the turn starts from. `to` is the one that it leads to.
    pub from: u64,
    pub to: u64,
    pub actor: Option<Who>,
    goal: [[f32; 2]; 2],
    /// The index of the diamond that the goal is drawn around, if it is drawn around one.
    prize: Option<usize>,
    /// The y of each character's feet before the turn, indexed by [`Who`].
    levels: [f32; 2],
    manoeuvre: Manoeuvre,
}

/// Returns the character that performs a manoeuvre, if it belongs to one.
pub(super) fn actor_of(manoeuvre: &Manoeuvre) -> Option<Who> {
    match manoeuvre {
        Manoeuvre::Roll { .. }
        | Manoeuvre::Leap { .. }
        | Manoeuvre::Boost { .. }
        | Manoeuvre::Hop { .. }
        | Manoeuvre::Throw { .. }
        | Manoeuvre::Unwedge { .. }
        | Manoeuvre::Knock(_) => Some(Who::Circle),
        Manoeuvre::Slide { .. } | Manoeuvre::Charge { .. } | Manoeuvre::Push { .. } => Some(Who::Rectangle),
        Manoeuvre::Flail { .. } | Manoeuvre::Wait { .. } => None,
    }
}

/// Returns the other character and its live policy of standing still, if the manoeuvre asks nothing of it.
pub(in crate::solver) fn bystander_of(manoeuvre: &Manoeuvre) -> Option<(Who, IdlePolicy)> {
    let is_solo = match manoeuvre {
        Manoeuvre::Roll { .. } | Manoeuvre::Slide { .. } => true,
        Manoeuvre::Leap { airborne, .. } => !airborne.is_caught,
        Manoeuvre::Charge { step, .. } => step.is_none(),
        Manoeuvre::Push { is_braked, .. } => !is_braked,
        _ => false,
    };
    let policy: IdlePolicy = |world, who| hold_position(world, who, None);
    actor_of(manoeuvre).filter(|_| is_solo).map(|actor| (actor.other(), policy))
}

fn standing(x: f32, level: f32, size: Vec2) -> Block {
    Block::around(vec2(x, level - size.y / 2.0), size / 2.0)
}

impl Turn {
    pub(in crate::solver) fn new(problem: &Problem, manoeuvre: Manoeuvre, before: &World, after: &World) -> Self {
        let (actor, levels) =
            (actor_of(&manoeuvre), Who::BOTH.map(|who| before.bounds(who).map_or(0.0, |it| it.max.y)));
        let end = actor.and_then(|who| after.bounds(who)).unwrap_or(Block::at([0.0; 2], [0.0; 2]));
        let prize = before.diamonds().find(|(index, _)| after.remaining >> index & 1 == 0);
        let goal = match (manoeuvre, prize) {
            (Manoeuvre::Knock(knock), _) => {
                let side = 2.0 * if knock.grows { GROWN_RADIUS } else { RADIUS };
                standing(knock.x, levels[1] + side, Vec2::splat(side))
            }
            (Manoeuvre::Roll { x, grows }, _) if (end.max.y - levels[0]).abs() < 8.0 => {
                standing(x, levels[0], Vec2::splat(2.0 * if grows { GROWN_RADIUS } else { RADIUS }))
            }
            (Manoeuvre::Slide { x, then_height, .. }, _)
                if (end.max.y - levels[1]).abs() < 8.0 && after.remaining == 0 =>
            {
                let height = then_height.max(MIN_HEIGHT);
                let half_width = AREA / height / 2.0;
                let x = x.clamp(INTERIOR.min.x + half_width, INTERIOR.max.x - half_width);
                standing(x, levels[1], vec2(AREA / height, height))
            }
            (Manoeuvre::Slide { .. }, _) if (end.max.y - levels[1]).abs() < 8.0 => end,
            (_, Some((_, at))) => Block::around(at, end.size() / 2.0),
            _ => end,
        };
        let [from, to] = [before, after].map(|world| situation(world, problem.reachability));
        let prize = prize.filter(|(_, at)| at.distance(goal.centre()) < 1.0).map(|(index, _)| index);
        Self { from, to, actor, goal: [goal.min.into(), goal.size().into()], prize, levels, manoeuvre }
    }

    /// Whether the diamond that this turn aims at has been taken, so that only the landing is left.
    pub fn is_spent(&self, world: &World) -> bool {
        self.prize.is_some_and(|diamond| world.remaining & bit(diamond) == 0)
    }

    /// Returns what the turn counts against a plan, in seconds.
    pub(super) fn cost(&self) -> f32 {
        match self.manoeuvre {
            Manoeuvre::Knock(_) | Manoeuvre::Boost { is_throw: true, .. } | Manoeuvre::Wait { .. } => {
                COST_OF_A_PRECISE_TURN
            }
            Manoeuvre::Charge { step: Some(_), .. } => COST_OF_A_PRECISE_TURN,
            _ => COST_OF_A_TURN,
        }
    }

    /// Returns the planned move, if the actor makes it without help.
    pub fn own_move(&self) -> Option<Move> {
        self.place().is_none().then_some(Move(self.manoeuvre))
    }

    /// Returns the box that the actor is to get to.
    pub fn goal(&self, world: &World) -> Block {
        let goal = Block::at(self.goal[0], self.goal[1]);
        match (self.manoeuvre, world.bounds(Who::Rectangle)) {
            // The goal of a mount is on the rectangle, wherever that is now.
            (Manoeuvre::Leap { rectangle_waits_at: Some(_), .. }, Some(carrier))
                if world.diamonds().all(|(_, at)| at.distance(goal.centre()) > 1.0) =>
            {
                standing(carrier.centre().x, carrier.min.y, Vec2::splat(2.0 * RADIUS))
            }
            _ => goal,
        }
    }

    /// Whether the helper is in its place, and any rider is in the middle of the rectangle.
    pub fn is_set(&self, world: &World) -> bool {
        let placed = self.place().zip(self.actor);
        placed.is_none_or(|(place, actor)| is_in_place(world, actor.other(), &place)) && self.seat(world).is_none()
    }

    /// Returns the middle of the rectangle's back, while a rider that is to be boosted has to come nearer to it.
    pub fn seat(&self, world: &World) -> Option<Block> {
        let Manoeuvre::Boost { height, is_throw, .. } = self.manoeuvre else { return None };
        let (rider, carrier) = world.circle.zip(world.bounds(Who::Rectangle))?;
        let narrowest_back = AREA / if is_throw { MAX_HEIGHT } else { height };
        let leeway = match rider.velocity.x.abs() < STILL_SPEED {
            true => (narrowest_back / 2.0 - SPARE_BACK).min(RADIUS),
            false => CENTRED,
        };
        ((rider.centre.x - carrier.centre().x).abs() >= leeway)
            .then(|| standing(carrier.centre().x, carrier.min.y, Vec2::splat(2.0 * rider.radius)))
    }

    /// Moves the helper's place to where the helper is, if that is near. People stop only roughly where they are asked
    /// to.
    pub fn accept_helpers_place(&mut self, world: &World) {
        let Some((place, helper)) = self.place().zip(self.actor.and_then(|actor| world.bounds(actor.other()))) else {
            return;
        };
        let (x, tall) = (helper.centre().x, helper.size().y);
        if (x - place.centre().x).abs() > ROUGHLY || (helper.max.y - place.max.y).abs() > CENTRED {
            return;
        }
        let is_tall = tall > MIN_HEIGHT + ROUGHLY / 2.0;
        match &mut self.manoeuvre {
            Manoeuvre::Leap { rectangle_waits_at, .. } => *rectangle_waits_at = Some(x),
            Manoeuvre::Boost { approach, height, is_throw, .. } => {
                (approach.x, *height) = (x, if is_tall && !*is_throw && tall > *height { tall } else { *height })
            }
            Manoeuvre::Knock(knock) => {
                (knock.x, knock.rectangle_x, knock.heights[0]) = (x, x, if is_tall { tall } else { knock.heights[0] })
            }
            Manoeuvre::Charge { step: Some(step), .. } => step.x = x,
            _ => {}
        }
    }

    /// Returns where the helper must be before the actor starts, if anywhere.
    pub fn place(&self) -> Option<Block> {
        let rectangle = |x: f32, height: f32| standing(x, self.levels[1], vec2(AREA / height, height));
        let circle = |x: f32, radius: f32| standing(x, self.levels[0], Vec2::splat(2.0 * radius));
        match self.manoeuvre {
            Manoeuvre::Leap { rectangle_waits_at, .. } => rectangle_waits_at.map(|x| rectangle(x, MIN_HEIGHT)),
            Manoeuvre::Boost { approach, height, is_throw, .. } => {
                Some(rectangle(approach.x, if is_throw { MIN_HEIGHT } else { height }))
            }
            Manoeuvre::Knock(knock) => Some(rectangle(knock.rectangle_x, knock.heights[0])),
            Manoeuvre::Charge { step, .. } => {
                step.map(|it| circle(it.x, if it.grows_after_seconds < 0.0 { GROWN_RADIUS } else { RADIUS }))
            }
            Manoeuvre::Push { x, half_width, is_braked: true, .. } => {
                Some(circle(x + (x - self.goal[0][0]).signum() * (half_width + GROWN_RADIUS), GROWN_RADIUS))
            }
            _ => None,
        }
    }

    /// Returns where the helper should be just now: on its way to its place or, once it `is_ready`, helping from there.
    /// `has_begun` says that the actor is about to make its move.
    pub fn help(&self, world: &World, is_ready: bool, has_begun: bool) -> Option<Block> {
        let (place, (circle, rectangle)) = (self.place()?, world.circle.zip(world.rectangle)?);
        let carrier = rectangle.shape.bounds();
        let shaped = |x: f32, height: f32| standing(x, carrier.max.y, vec2(AREA / height, height));
        let is_aloft =
            circle.footing.is_none() && (circle.centre.y < carrier.min.y || circle.velocity.y < -LAUNCHED_SPEED);
        let catch = || {
            shaped(
                descent_x(&circle, &world.solids(Who::Circle).collect::<Vec<_>>(), carrier.max.y - MIN_HEIGHT),
                MIN_HEIGHT,
            )
        };
        let is_spent = self.is_spent(world);
        match self.manoeuvre {
            _ if is_spent && !is_ready => None,
            Manoeuvre::Boost { .. } if !is_ready => {
                let off_place = (carrier.centre().x - place.centre().x).abs();
                let is_centred =
                    self.seat(world).is_none() && off_place < CENTRED && circle.velocity.x.abs() < CALM_SPEED;
                let is_growing = carrier.size().y > MIN_HEIGHT + CENTRED && off_place < 2.0 * CENTRED;
                Some(if is_centred || is_growing { place } else { shaped(place.centre().x, MIN_HEIGHT) })
            }
            _ if !is_ready => Some(place),
            // The rectangle waits until the circle is over it or clear of it, or it would knock the circle off its
            // course.
            Manoeuvre::Leap { .. }
                if is_aloft
                    && (circle.centre.y < carrier.min.y
                        || carrier.offset_to(circle.centre).length() > 1.5 * RADIUS) =>
            {
                Some(catch())
            }
            Manoeuvre::Leap { .. } if circle.is_riding() => Some(shaped(carrier.centre().x, MIN_HEIGHT)),
            Manoeuvre::Boost { airborne, is_throw, .. } => {
                let has_left = circle.centre.y < carrier.min.y - 2.0 * RADIUS
                    || is_aloft && carrier.size().y < place.size().y - RADIUS / 2.0;
                Some(match () {
                    () if airborne.is_caught && is_aloft && has_left => catch(),
                    () if is_throw && has_begun && !has_left && !is_spent => shaped(place.centre().x, MAX_HEIGHT),
                    () => place,
                })
            }
            Manoeuvre::Knock(knock) if !rectangle.grounded => Some(shaped(knock.then_x, knock.heights[1])),
            // The rectangle has been knocked to another floor.
            Manoeuvre::Knock(_) if (carrier.max.y - place.max.y).abs() > RADIUS => None,
            Manoeuvre::Charge { .. } => {
                let offset = rectangle.shape.offset_to(circle.centre);
                let is_leant_on = offset.y > LEANING * circle.radius && offset.length() < circle.radius + CENTRED / 2.0;
                Some(if is_leant_on {
                    standing(circle.centre.x, place.max.y, Vec2::splat(2.0 * GROWN_RADIUS))
                } else {
                    place
                })
            }
            _ => Some(place),
        }
    }
}
