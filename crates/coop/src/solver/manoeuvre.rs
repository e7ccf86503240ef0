//! The manoeuvres that the characters know, and the controllers that perform them. Each ends with both characters at
//! rest.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::replay::{Buttons, Recordable};
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::control::{
    Approach, FERRYING, HOLD_SECONDS, HOLD_TICKS, RESTING_SPEED, ROLLING, Rollout, SLIDING, balance, morph, roll, slide,
};
use super::knock::Knock;
use crate::reachability::flight::Flight;
use crate::room::Who;
use crate::sim::circle::{Circle, GROWN_RADIUS, JUMP_SPEED_TIMES_RADIUS};
use crate::sim::rectangle::{MIN_HEIGHT, MORPH_PER_TICK, Rectangle};
use crate::sim::{Input, World};

const LONGEST_APPROACH_SECONDS: f32 = 12.0;
const LONGEST_WAIT_FOR_A_THROW_SECONDS: f32 = 3.0;
const LONGEST_SETTLING_SECONDS: f32 = 9.0;
pub(super) const HOLDS_TO_BE_WEDGED: u32 = 6;

/// How the circle leaves its floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum TakeOff {
    Jump,
    /// The circle jumps while grown, which gives a lower jump.
    Grown,
    RollOff,
}

/// What the characters do after a take-off.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Airborne {
    /// Whether the circle grows, to reach further.
    pub grows: bool,
    /// Whether the rectangle gets under the circle.
    pub is_caught: bool,
    /// The x at which the flight model lands the circle, if the circle is to stay there.
    pub landing_x: Option<f32>,
}

/// One action of the search, with its parameters. Lengths are in pixels.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Manoeuvre {
    /// The circle goes somewhere along the ground.
    Roll {
        x: f32,
        grows: bool,
    },
    /// The circle takes off from its floor. The rectangle may first lie flat somewhere.
    Leap {
        approach: Approach,
        take_off: TakeOff,
        rectangle_waits_at: Option<f32>,
        airborne: Airborne,
    },
    /// The circle takes off from the rectangle once that has this height or, in a throw, while it grows through this
    /// height.
    Boost {
        approach: Approach,
        height: f32,
        is_throw: bool,
        rolls: i8,
        airborne: Airborne,
    },
    /// The circle rolls on the rectangle for this many holds, to the left if negative, and jumps. The rectangle stays
    /// as it is.
    Hop {
        rolls: i8,
        airborne: Airborne,
    },
    /// The circle jumps from the rectangle as that grows through this height, without moving first.
    Throw {
        height: f32,
        airborne: Airborne,
    },
    /// The rectangle goes somewhere, with the circle if that rides it, and then changes its height.
    Slide {
        x: f32,
        height: f32,
        then_height: f32,
    },
    /// The rectangle rushes an end of its floor and keeps pushing, to cross, climb or drop. The circle may first take
    /// up a place there, to be climbed over.
    Charge {
        approach: Approach,
        height: f32,
        push_seconds: f32,
        then_height: f32,
        then_x: Option<f32>,
        step: Option<StepUpHelp>,
    },
    /// The rectangle pushes a piece to `x`, where the circle may wait to stop it.
    Push {
        /// The piece's index in `World::pushables`.
        index: usize,
        half_width: f32,
        x: f32,
        is_braked: bool,
    },
    Knock(Knock),
    /// The circle has sunk into a slot, where it cannot jump. It grows, and rolls out to the left or the right.
    Unwedge {
        way: f32,
    },
    /// Both press random buttons, to find moves that no other manoeuvre covers.
    Flail {
        seed: u64,
    },
    Wait {
        seconds: f32,
    },
}

/// Where the circle waits for the rectangle to climb over it, and when it grows.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct StepUpHelp {
    pub x: f32,
    /// The circle grows this long after the rectangle arrives, to lift it. If this is negative, it grows beforehand.
    pub grows_after_seconds: f32,
}

impl Manoeuvre {
    /// Plays the manoeuvre in a rollout, and lets the characters settle. Returns `None` if it had to be broken off.
    pub fn perform(self, rollout: &mut Rollout) -> Option<()> {
        let mut airborne_after = Airborne::default();
        match self {
            Self::Roll { x, grows } => {
                roll_to(rollout, x);
                rollout.steer(if grows { 0.4 } else { 0.0 }, |_| Some(Input::GROW));
            }
            Self::Leap { approach, take_off, rectangle_waits_at, airborne } => {
                leap(rollout, approach, take_off, rectangle_waits_at)?;
                airborne_after = airborne;
            }
            Self::Boost { approach, height, is_throw, rolls, airborne } => {
                boost(rollout, approach, height, is_throw, rolls)?;
                airborne_after = airborne;
            }
            Self::Hop { rolls, airborne } => {
                hop(rollout, rolls, 0.0)?;
                airborne_after = airborne;
            }
            Self::Throw { height, airborne } => {
                let is_short = |world: &World| world.rectangle.is_some_and(|it| it.height() < height);
                rollout
                    .steer(LONGEST_WAIT_FOR_A_THROW_SECONDS, |world| is_short(world).then_some(Input::TALLER))
                    .then_some(())?;
                rollout.hold(Input::JUMP | Input::TALLER);
                airborne_after = airborne;
            }
            Self::Slide { x, height, then_height } => {
                drive(rollout, Approach::new(x, 0.0), height);
                let mut last_height = 0.0;
                rollout.steer(1.0, |world| {
                    let rectangle = world.rectangle?;
                    let is_moving = std::mem::replace(&mut last_height, rectangle.height()) != rectangle.height();
                    Some(morph(&rectangle, then_height)).filter(|&input| is_moving && input != Input::default())
                });
            }
            Self::Charge { approach, height, push_seconds, then_height, then_x, step } => {
                if let Some(step) = step {
                    roll_to(rollout, step.x);
                }
                let grows_early = step.is_some_and(|step| step.grows_after_seconds < 0.0);
                drive_beside(rollout, approach, height, if grows_early { Input::GROW } else { Input::default() })
                    .then_some(())?;
                push_on(rollout, approach.speed, push_seconds, then_height, step);
                if let Some(x) = then_x {
                    drive(rollout, Approach::new(x, 0.0), then_height);
                }
            }
            Self::Push { index, x, is_braked, .. } => push_piece(rollout, index, x, is_braked)?,
            Self::Knock(knock) => knock.perform(rollout),
            Self::Unwedge { way } => unwedge(rollout, way),
            Self::Flail { seed } => flail(rollout, seed),
            Self::Wait { seconds } => _ = rollout.steer(seconds, |_| Some(Input::default())),
        }
        settle(rollout, airborne_after);
        Some(())
    }
}

/// Rolls the circle to `x` and stops it there.
pub(super) fn roll_to(rollout: &mut Rollout, x: f32) {
    let mut approach = Approach::new(x, 0.0);
    rollout.steer(LONGEST_APPROACH_SECONDS, |world| {
        let circle = world.circle?;
        let wanted = approach.guide(ROLLING, circle.centre.x, circle.velocity.x);
        let is_under_way = approach.seconds_to_go(circle.centre.x, circle.velocity.x) > 0.0 && !approach.is_stalled();
        is_under_way.then(|| roll(&circle, wanted, 0.0))
    });
}

fn keep_balance(world: &World) -> Input {
    match (&world.circle, &world.rectangle) {
        (Some(circle), Some(rectangle)) if circle.is_riding() => balance(circle, rectangle),
        _ => Input::default(),
    }
}

/// Steers the rectangle along an approach at a height, and returns whether it got there.
pub(super) fn drive(rollout: &mut Rollout, approach: Approach, height: f32) -> bool {
    drive_beside(rollout, approach, height, Input::default())
}

fn drive_beside(rollout: &mut Rollout, mut approach: Approach, height: f32, circles_input: Input) -> bool {
    let handling = if rollout.world.circle.is_some_and(|circle| circle.is_riding()) { FERRYING } else { SLIDING };
    let mut is_stalled = false;
    let in_time = rollout.steer(LONGEST_APPROACH_SECONDS, |world| {
        let rectangle = world.rectangle?;
        let (x, velocity) = (rectangle.shape.centre.x, rectangle.velocity.x);
        let wanted = approach.guide(handling, x, velocity);
        is_stalled = approach.is_stalled() && rectangle.morph == 0.0;
        let is_under_way = approach.seconds_to_go(x, velocity) > HOLD_SECONDS / 2.0 && !is_stalled;
        is_under_way
            .then(|| slide(&rectangle, wanted) | morph(&rectangle, height) | keep_balance(world) | circles_input)
    });
    in_time && (!is_stalled || approach.speed != 0.0)
}

fn push_on(rollout: &mut Rollout, way: f32, seconds: f32, then_height: f32, step: Option<StepUpHelp>) {
    let push = if way < 0.0 { Input::SLIDE_LEFT } else { Input::SLIDE_RIGHT };
    let mut elapsed = 0.0;
    rollout.steer(seconds, |world| {
        elapsed += HOLD_SECONDS;
        let grows = step.is_some_and(|step| elapsed > step.grows_after_seconds);
        // The rectangle keeps its shape for the blow itself.
        let reshape = if elapsed > 0.35 { morph(&world.rectangle?, then_height) } else { Input::default() };
        Some(push | reshape | keep_balance(world) | if grows { Input::GROW } else { Input::default() })
    });
}

fn push_piece(rollout: &mut Rollout, index: usize, x: f32, is_braked: bool) -> Option<()> {
    /// The rectangle's speed in pixels a second. Any faster, it would tip against the piece.
    const CLOSING_SPEED: f32 = 130.0;
    let piece = |world: &World| world.pushables().nth(index);
    let start = piece(&rollout.world)?;
    let way = (x - start.block.centre().x).signum();
    if is_braked {
        roll_to(rollout, x + way * (start.half_width + GROWN_RADIUS));
    }
    let brake = if is_braked { Input::GROW } else { Input::default() };
    rollout.steer(LONGEST_APPROACH_SECONDS, |world| {
        let (it, rectangle) = (piece(world)?, world.rectangle?);
        let coasts = if is_braked { 0.0 } else { it.velocity.x * it.velocity.x / (2.0 * it.coasting_deceleration) };
        let is_short = (x - it.block.centre().x) * way > coasts && !it.is_braked && it.velocity.y <= 0.0;
        is_short.then(|| {
            slide(&rectangle, way * CLOSING_SPEED) | morph(&rectangle, MIN_HEIGHT) | keep_balance(world) | brake
        })
    });
    rollout.steer(1.0, |world| (is_braked && piece(world)?.velocity.x != 0.0).then_some(brake));
    Some(())
}

fn leap(
    rollout: &mut Rollout,
    mut approach: Approach,
    take_off: TakeOff,
    rectangle_waits_at: Option<f32>,
) -> Option<()> {
    let mut parking = rectangle_waits_at.map(|x| Approach::new(x, 0.0));
    let grow = if take_off == TakeOff::Grown { Input::GROW } else { Input::default() };
    let staging = approach.x - approach.speed.signum() * (ROLLING.run_up(approach.speed) + 8.0);
    let (mut is_stalled, mut is_first) = (false, true);
    let in_time = rollout.steer(LONGEST_APPROACH_SECONDS, |world| {
        let circle = world.circle?;
        let (x, velocity) = (circle.centre.x, circle.velocity.x);
        if let (Some(park), Some(rectangle)) = (&mut parking, &world.rectangle) {
            let (at, speed) = (rectangle.shape.centre.x, rectangle.velocity.x);
            let steering = slide(rectangle, park.guide(SLIDING, at, speed)) | morph(rectangle, MIN_HEIGHT);
            if (park.seconds_to_go(at, speed) > 0.0 && !park.is_stalled())
                || rectangle.morph != 0.0
                || std::mem::take(&mut is_first)
            {
                return Some(steering | roll(&circle, ROLLING.to_stop(staging - x), 0.0));
            }
            parking = None;
        }
        let wanted = approach.guide(ROLLING, x, velocity);
        is_stalled = approach.is_stalled();
        let has_arrived = approach.seconds_to_go(x, velocity) <= HOLD_SECONDS / 2.0;
        let is_ready = has_arrived && (take_off != TakeOff::Grown || circle.radius > 58.0);
        (!is_ready && !is_stalled).then(|| roll(&circle, wanted, 0.0) | grow)
    });
    (in_time && !is_stalled).then_some(())?;
    if take_off == TakeOff::RollOff {
        rollout.steer(2.0, |world| {
            world.circle.filter(|circle| circle.footing.is_some()).map(|circle| roll(&circle, approach.speed, 0.0))
        });
    } else {
        rollout.hold(Input::JUMP | grow);
    }
    Some(())
}

fn boost(rollout: &mut Rollout, approach: Approach, height: f32, is_throw: bool, rolls: i8) -> Option<()> {
    let growing_seconds = (height - MIN_HEIGHT) / MORPH_PER_TICK * TICK_SECONDS;
    let early = Approach::new(approach.x - approach.speed * growing_seconds, approach.speed);
    drive(rollout, early, MIN_HEIGHT).then_some(())?;
    let cruise = |rectangle: &Rectangle| slide(rectangle, approach.speed);
    let riders = |world: &World| world.circle.zip(world.rectangle);
    if approach.speed == 0.0 {
        // A circle that is off the middle would slip off the narrowing top.
        rollout.steer(3.0, |world| {
            let (circle, rectangle) = riders(world)?;
            let is_centred =
                (circle.centre.x - rectangle.shape.centre.x).abs() < 12.0 && circle.velocity.x.abs() < RESTING_SPEED;
            (!is_centred || !circle.is_riding()).then(|| balance(&circle, &rectangle) | morph(&rectangle, MIN_HEIGHT))
        });
    }
    let short_of = if is_throw { MORPH_PER_TICK * HOLD_TICKS as f32 / 2.0 } else { 1.0 };
    let rolling = if rolls < 0 { Input::ROLL_LEFT } else { Input::ROLL_RIGHT };
    // In a throw the circle's run-up and the rectangle's growth end together.
    let rolling_seconds = if is_throw { f32::from(rolls.abs()) * HOLD_SECONDS } else { 0.0 };
    rollout.steer((rolling_seconds - growing_seconds).max(0.0), |_| Some(rolling));
    rollout.steer(1.0, |world| {
        let (_, rectangle) = riders(world)?;
        let to_go = (height - rectangle.height()) / MORPH_PER_TICK * TICK_SECONDS;
        let circles = if to_go <= rolling_seconds { rolling } else { Input::default() };
        (rectangle.height() < height - short_of).then(|| cruise(&rectangle) | Input::TALLER | circles)
    });
    if is_throw {
        rollout.hold(Input::JUMP | Input::TALLER);
        return Some(());
    }
    hop(rollout, rolls, approach.speed)
}

fn hop(rollout: &mut Rollout, rolls: i8, cruising_speed: f32) -> Option<()> {
    let is_calm = |circle: &Circle| circle.is_riding() && circle.velocity.y.abs() < 30.0;
    rollout.steer(4.0, |world| {
        let (circle, rectangle) = world.circle.zip(world.rectangle).filter(|(circle, _)| !is_calm(circle))?;
        Some(balance(&circle, &rectangle) | slide(&rectangle, cruising_speed))
    });
    (0..rolls.abs()).for_each(|_| rollout.hold(if rolls < 0 { Input::ROLL_LEFT } else { Input::ROLL_RIGHT }));
    rollout.world.circle?.is_riding().then(|| rollout.hold(Input::JUMP))
}

fn unwedge(rollout: &mut Rollout, way: f32) {
    /// How far the circle rolls from the slot, in pixels.
    const CLEAR_OF_THE_SLOT: f32 = 56.0;
    /// How fast the circle rolls out, in pixels a second.
    const SPEED: f32 = 70.0;
    let Some(slot) = rollout.world.circle.map(|it| it.centre.x) else { return };
    rollout.steer(0.4, |_| Some(Input::GROW));
    rollout.steer(2.5, |world| {
        let circle = world.circle.filter(|it| (it.centre.x - slot) * way < CLEAR_OF_THE_SLOT)?;
        Some(Input::GROW | roll(&circle, way * SPEED, 0.0))
    });
}

fn flail(rollout: &mut Rollout, seed: u64) {
    let mut rng = stream(seed, 0);
    let both = ["LR", "UD", "lr", "ud"];
    let pairs = rng.one_of(&[&both[..], &both[..2], &both[2..], &both[2..]]);
    for _ in 0..rng.between(1, 4) {
        let mut pick = |pair: &&str| pair.chars().nth(rng.between(0, 2) as usize);
        let input = Input::from_buttons(
            pairs.iter().filter_map(&mut pick).fold(Buttons::default(), |all, letter| all.with(letter, true)),
        );
        rollout.steer(rng.span(0.1, 1.6), |_| Some(input));
    }
}

/// Returns the x at which the circle will come down to a level.
pub(super) fn descent_x(circle: &Circle, solids: &[Block], level: f32) -> f32 {
    let flight = Flight::new(circle.centre, circle.velocity, circle.radius);
    flight.fly(solids, |flight| flight.velocity.y < 0.0 || flight.feet().y < level).centre.x
}

fn settle(rollout: &mut Rollout, airborne: Airborne) {
    let solids: Vec<Block> = rollout.world.solids(Who::Circle).collect();
    let (mut has_landed, mut wedged_holds, is_live) = (false, 0, rollout.is_live());
    rollout.steer(LONGEST_SETTLING_SECONDS, |world| {
        wedged_holds = if world.circle.is_some_and(|it| is_wedged(&it)) { wedged_holds + 1 } else { 0 };
        (!is_live || wedged_holds < HOLDS_TO_BE_WEDGED).then_some(())?;
        let is_still = |velocity: Vec2| velocity.abs().cmplt(vec2(RESTING_SPEED, 60.0)).all();
        let circle_rests =
            world.circle.is_none_or(|it| it.footing.is_some_and(|footing| is_still(it.velocity - footing.velocity)));
        let ground = ground_velocity(world);
        let rectangle_rests = world.rectangle.is_none_or(|it| {
            it.spin.abs() < 0.1 && is_still(it.velocity - ground) && (it.grounded || it.velocity.y.abs() < 1.0)
        });
        if circle_rests && rectangle_rests && !is_about_to_rest(world) {
            return None;
        }
        let upright = world.rectangle.filter(|it| it.grounded && it.is_upright());
        let is_carried_along = |it: &Rectangle| ground.x != 0.0 && is_still(it.velocity - ground);
        let braking = upright.filter(|it| !is_carried_along(it)).map_or(Input::default(), |it| slide(&it, ground.x));
        let Some(circle) = world.circle else { return Some(braking) };
        has_landed |= circle.footing.is_some();
        let grow =
            if airborne.grows && !has_landed && circle.velocity.y < 120.0 { Input::GROW } else { Input::default() };
        Some(
            grow | match world.rectangle {
                Some(rectangle) if airborne.is_caught && circle.centre.y < rectangle.shape.bounds().min.y => {
                    catch(&circle, &rectangle, &solids)
                }
                Some(rectangle) if circle.is_riding() => braking | balance(&circle, &rectangle),
                _ => {
                    let back_to_landing = airborne
                        .landing_x
                        .filter(|_| circle.footing.is_none())
                        .map_or(0.0, |x| (x - circle.centre.x) / 4.0);
                    braking | roll(&circle, if has_landed { back_to_landing.clamp(-25.0, 25.0) } else { 0.0 }, 0.0)
                }
            },
        )
    });
}

/// Whether the circle hangs still without a footing. That is true at the top of a straight jump too, but not for
/// [`HOLDS_TO_BE_WEDGED`] holds.
pub(super) fn is_wedged(circle: &Circle) -> bool {
    circle.footing.is_none() && circle.velocity.length() < 3.0 * RESTING_SPEED
}

/// Returns the velocity of what the rectangle stands on.
fn ground_velocity(world: &World) -> Vec2 {
    let Some(bounds) = world.bounds(Who::Rectangle) else { return Vec2::ZERO };
    let sole = Block::around(vec2(bounds.centre().x, bounds.max.y), vec2(bounds.size().x / 2.0 - 4.0, 1.0));
    world.movers(Who::Rectangle).find(|(block, _)| block.overlaps(&sole)).map_or(Vec2::ZERO, |(_, velocity)| velocity)
}

/// Whether some part is moving that will stop by itself.
pub(super) fn is_about_to_rest(world: &World) -> bool {
    world.mover_states().any(|it| it.stops_by_itself && it.velocity.length_squared() > 1.0)
}

fn catch(circle: &Circle, rectangle: &Rectangle, solids: &[Block]) -> Input {
    if circle.is_riding() {
        return balance(circle, rectangle) | slide(rectangle, 0.0);
    }
    let ahead = descent_x(circle, solids, rectangle.shape.bounds().max.y - MIN_HEIGHT) - rectangle.shape.centre.x;
    let wanted = if ahead.abs() < 12.0 { 0.0 } else { SLIDING.to_stop(ahead) };
    slide(rectangle, wanted) | morph(rectangle, MIN_HEIGHT) | roll(circle, 0.0, 0.0)
}

/// Returns the speed at which a circle of this radius leaves the ground.
pub(super) fn jump_speed(radius: f32) -> f32 {
    JUMP_SPEED_TIMES_RADIUS / radius
}
