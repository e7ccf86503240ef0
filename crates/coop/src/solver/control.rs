//! Feedback controllers, which turn where a character is and where it should be into buttons.

use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status, TICK_SECONDS};
use serde::{Deserialize, Serialize};

use crate::room::Who;
use crate::sim::circle::{self, Circle};
use crate::sim::rectangle::{self, MAX_HEIGHT, MIN_HEIGHT, Rectangle};
use crate::sim::{Input, World};

/// The length of a hold. The solver's inputs change no more often than this.
pub(crate) const HOLD_TICKS: u32 = 6;
pub(super) const HOLD_SECONDS: f32 = HOLD_TICKS as f32 * TICK_SECONDS;
/// The speed below which a character stands still, in pixels a second.
pub(super) const RESTING_SPEED: f32 = 14.0;

/// A snapshot of the world, and the inputs that have been played on it.
#[derive(Clone)]
pub(super) struct Rollout {
    pub world: World,
    pub inputs: Vec<Input>,
    /// The worlds that really followed, in live play. Nothing is simulated then, and the rollout ends with the first
    /// input after the last of them.
    seen: Option<Vec<World>>,
    /// A character that the controllers do not steer, and the policy by which it presses its own buttons.
    pub bystander: Option<(Who, IdlePolicy)>,
}

/// A function that gives the buttons of a character that has no part in a manoeuvre.
pub(super) type IdlePolicy = fn(&World, Who) -> Input;

impl Rollout {
    pub fn new(world: World) -> Self {
        Self { world, inputs: Vec::new(), seen: None, bystander: None }
    }

    /// Runs `play` over these recorded worlds, which are one hold apart, and returns the input that it holds next.
    /// Returns `None` if `play` has come to its end.
    pub fn next_input(worlds: &mut Vec<World>, play: impl FnOnce(&mut Self)) -> Option<Input> {
        let mut rollout = Self::new(worlds.remove(0));
        rollout.seen = Some(std::mem::take(worlds));
        play(&mut rollout);
        *worlds = rollout.seen.unwrap_or_default();
        worlds.push(rollout.world);
        rollout.inputs.get(worlds.len() - 1).copied()
    }

    pub fn ticks(&self) -> usize {
        self.inputs.len() * HOLD_TICKS as usize
    }

    pub fn is_live(&self) -> bool {
        self.seen.is_some()
    }

    fn goes_on(&self) -> bool {
        self.world.status() == Status::Playing && self.seen.as_ref().is_none_or(|seen| self.inputs.len() <= seen.len())
    }

    /// Holds an input for one hold, unless the rollout has ended.
    pub fn hold(&mut self, input: Input) {
        if !self.goes_on() {
        } else if let Some(seen) = &mut self.seen {
            seen.get_mut(self.inputs.len()).into_iter().for_each(|next| std::mem::swap(next, &mut self.world));
            self.inputs.push(input);
        } else {
            let input =
                self.bystander.map_or(input, |(who, policy)| input.of(who.other()) | policy(&self.world, who).of(who));
            (0..HOLD_TICKS).for_each(|_| self.world.step(input));
            self.inputs.push(input);
        }
    }

    /// Holds the inputs that `decide` returns until it returns `None`. The result says whether that happened in time.
    pub fn steer(&mut self, most_seconds: f32, mut decide: impl FnMut(&World) -> Option<Input>) -> bool {
        for _ in 0..(most_seconds / HOLD_SECONDS).round() as u32 {
            match decide(&self.world).filter(|_| self.goes_on()) {
                Some(input) => self.hold(input),
                None => return true,
            }
        }
        false
    }
}

/// Makes a replay from one input for each hold.
pub(super) fn to_replay(inputs: impl Iterator<Item = Input>) -> Replay {
    let mut replay = Replay::default();
    inputs.for_each(|input| replay.hold(input.to_buttons(), HOLD_TICKS));
    replay
}

/// How a character responds to its buttons, in pixels and seconds. The braking is a little less than the true one.
#[derive(Clone, Copy)]
pub(super) struct Handling {
    pub acceleration: f32,
    braking: f32,
    pub top_speed: f32,
}

pub(super) const ROLLING: Handling =
    Handling { acceleration: circle::ACCELERATION, braking: 95.0, top_speed: circle::TOP_SPEED };
pub(super) const SLIDING: Handling =
    Handling { acceleration: rectangle::ACCELERATION, braking: 190.0, top_speed: rectangle::TOP_SPEED };
pub(super) const FERRYING: Handling = Handling { acceleration: 68.0, braking: 100.0, top_speed: 220.0 };

impl Handling {
    /// Returns the velocity to have now, so as to stop `ahead` pixels from here.
    pub fn to_stop(self, ahead: f32) -> f32 {
        const NEAR_ENOUGH: f32 = 3.0;
        ahead.signum() * (2.0 * self.braking * (ahead.abs() - NEAR_ENOUGH).max(0.0)).sqrt().min(self.top_speed)
    }

    /// Returns the distance that it takes to reach a speed from rest.
    pub fn run_up(self, speed: f32) -> f32 {
        speed * speed / (2.0 * self.acceleration)
    }
}

/// A controller for passing a point at a velocity. It backs up first if there is no room to gain that speed.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Approach {
    pub x: f32,
    pub speed: f32,
    is_on_final_run: bool,
    stalled_decisions: u8,
}

impl Approach {
    pub fn new(x: f32, speed: f32) -> Self {
        Self { x, speed, is_on_final_run: false, stalled_decisions: 0 }
    }

    /// Returns the velocity to have now. Call this once in each hold.
    pub fn guide(&mut self, handling: Handling, x: f32, velocity: f32) -> f32 {
        self.stalled_decisions = if velocity.abs() < 4.0 { self.stalled_decisions.saturating_add(1) } else { 0 };
        if self.speed == 0.0 {
            self.is_on_final_run = true;
            return handling.to_stop(self.x - x);
        }
        let (way, speed) = (self.speed.signum(), self.speed.abs());
        let (ahead, onward) = ((self.x - x) * way, velocity * way);
        let needed = (handling.run_up(speed) - handling.run_up(onward)) * if onward > speed { -1.0 } else { 1.0 };
        if !self.is_on_final_run && (ahead >= needed + 4.0 || self.is_stalled()) {
            (self.is_on_final_run, self.stalled_decisions) = (true, 0);
        }
        if self.is_on_final_run {
            // The character may hurry while far off, but has the right speed for the last half second.
            let spare = (ahead - speed / 2.0).max(0.0);
            way * (speed * speed + 2.0 * handling.braking * spare).sqrt().min(handling.top_speed.max(speed))
        } else {
            handling.to_stop(self.x - way * (handling.run_up(speed) + 16.0) - x)
        }
    }

    /// Returns the seconds until the character arrives: 0 or less once it has, and infinity if it is not yet on its
    /// way.
    pub fn seconds_to_go(&self, x: f32, velocity: f32) -> f32 {
        match self.speed {
            0.0 if (self.x - x).abs() < 8.0 && velocity.abs() < RESTING_SPEED => 0.0,
            speed if speed != 0.0 && self.is_on_final_run && velocity * speed > 0.0 => (self.x - x) / speed,
            _ => f32::INFINITY,
        }
    }

    /// Whether the character has stood still for so long that something must be in its way.
    pub fn is_stalled(&self) -> bool {
        self.stalled_decisions > 4
    }
}

fn either(error: f32, dead_band: f32, negative: Input, positive: Input) -> Input {
    match error {
        error if error > dead_band => positive,
        error if error < -dead_band => negative,
        _ => Input::default(),
    }
}

/// Returns the buttons that bring the circle to a velocity relative to `ground_speed`. In the air they set its spin, so
/// that landing gives it that velocity.
pub(super) fn roll(circle: &Circle, wanted: f32, ground_speed: f32) -> Input {
    if wanted.abs() >= circle::TOP_SPEED {
        return either(wanted, 0.0, Input::ROLL_LEFT, Input::ROLL_RIGHT);
    }
    let once_it_grips = (2.0 * (circle.velocity.x - ground_speed) + circle.rim_speed) / circle::SPIN_PER_ROLL;
    either(wanted - once_it_grips, 7.0, Input::ROLL_LEFT, Input::ROLL_RIGHT)
}

/// Returns the buttons that keep the circle near the middle of the rectangle's back.
pub(super) fn balance(circle: &Circle, rectangle: &Rectangle) -> Input {
    let off_middle = rectangle.shape.centre.x - circle.centre.x;
    let is_settled = circle.is_riding() && off_middle.abs() < 10.0;
    if is_settled {
        Input::default()
    } else {
        roll(circle, (off_middle * 1.2).clamp(-50.0, 50.0), rectangle.velocity.x)
    }
}

/// Returns the buttons that bring the rectangle to a velocity.
pub(super) fn slide(rectangle: &Rectangle, wanted: f32) -> Input {
    let dead_band = if wanted == 0.0 { 18.0 } else { 6.0 };
    either(wanted - rectangle.velocity.x, dead_band, Input::SLIDE_LEFT, Input::SLIDE_RIGHT)
}

/// Returns the buttons that bring the rectangle to a height.
pub(super) fn morph(rectangle: &Rectangle, height: f32) -> Input {
    let half_a_press = rectangle::MORPH_PER_TICK * HOLD_TICKS as f32 / 2.0;
    let dead_band = if height <= MIN_HEIGHT || height >= MAX_HEIGHT { 1.0 } else { half_a_press };
    either(height - rectangle.height(), dead_band, Input::FLATTER, Input::TALLER)
}
