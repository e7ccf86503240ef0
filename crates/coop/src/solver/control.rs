//! Feedback control: from where a character is and where it should be, to buttons.

use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status, TICK_SECONDS};
use serde::{Deserialize, Serialize};

use crate::room::Who;
use crate::sim::circle::{self, Circle};
use crate::sim::rectangle::{self, LEAST_HEIGHT, MOST_HEIGHT, Rectangle};
use crate::sim::{Input, World};

/// Inputs change no more often than this.
pub(crate) const HOLD_TICKS: u32 = 6;
pub(super) const HOLD_SECONDS: f32 = HOLD_TICKS as f32 * TICK_SECONDS;
/// In pixels a second; slower than this is standing still.
pub(super) const RESTING_SPEED: f32 = 14.0;

/// A snapshot of the world, and the inputs that have been played on it.
#[derive(Clone)]
pub(super) struct Rollout {
    pub world: World,
    pub inputs: Vec<Input>,
    /// In live play, the worlds that really followed. Nothing is simulated then, and the run ends with the first input
    /// after the last of them.
    seen: Option<Vec<World>>,
    /// A character that the pilots have no say over, and the buttons that it presses by itself.
    pub bystander: Option<(Who, IdlePolicy)>,
}

pub(super) type IdlePolicy = fn(&World, Who) -> Input;

impl Rollout {
    pub fn new(world: World) -> Self {
        Self { world, inputs: Vec::new(), seen: None, bystander: None }
    }

    /// What `play` holds next after these worlds, each a hold later than the last; nothing if it has come to its end.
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

    /// Plays what `decide` says until it says nothing, and tells whether that came within the time.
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

pub(super) fn to_replay(inputs: impl Iterator<Item = Input>) -> Replay {
    let mut replay = Replay::default();
    inputs.for_each(|input| replay.hold(input.to_buttons(), HOLD_TICKS));
    replay
}

/// How a character answers its buttons, in pixels and seconds. The braking is a little under the truth.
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
    /// The velocity to have now, so as to stop `ahead` from here.
    pub fn to_stop(self, ahead: f32) -> f32 {
        const NEAR_ENOUGH: f32 = 3.0;
        ahead.signum() * (2.0 * self.braking * (ahead.abs() - NEAR_ENOUGH).max(0.0)).sqrt().min(self.top_speed)
    }

    pub fn run_up(self, speed: f32) -> f32 {
        speed * speed / (2.0 * self.acceleration)
    }
}

/// Passing a point at a velocity, backing up first if there is no room to gain it.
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

    /// The velocity to have now.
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
            // It may hurry while far off, but has the right speed for the last half second.
            let spare = (ahead - speed / 2.0).max(0.0);
            way * (speed * speed + 2.0 * handling.braking * spare).sqrt().min(handling.top_speed.max(speed))
        } else {
            handling.to_stop(self.x - way * (handling.run_up(speed) + 16.0) - x)
        }
    }

    /// Seconds until it is there: 0 or less once it is, and infinite if it is not on its way yet.
    pub fn seconds_to_go(&self, x: f32, velocity: f32) -> f32 {
        match self.speed {
            0.0 if (self.x - x).abs() < 8.0 && velocity.abs() < RESTING_SPEED => 0.0,
            speed if speed != 0.0 && self.is_on_final_run && velocity * speed > 0.0 => (self.x - x) / speed,
            _ => f32::INFINITY,
        }
    }

    /// Something is in the way.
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

/// In the air it sets its spin so that landing gives it this velocity, relative to `ground_speed`.
pub(super) fn roll(circle: &Circle, wanted: f32, ground_speed: f32) -> Input {
    if wanted.abs() >= circle::TOP_SPEED {
        return either(wanted, 0.0, Input::ROLL_LEFT, Input::ROLL_RIGHT);
    }
    let once_it_grips = (2.0 * (circle.velocity.x - ground_speed) + circle.rim_speed) / circle::SPIN_A_ROLL;
    either(wanted - once_it_grips, 7.0, Input::ROLL_LEFT, Input::ROLL_RIGHT)
}

/// Keeps the circle near the middle of the rectangle's back.
pub(super) fn balance(circle: &Circle, rectangle: &Rectangle) -> Input {
    let off_middle = rectangle.shape.centre.x - circle.centre.x;
    let is_settled = circle.is_riding() && off_middle.abs() < 10.0;
    if is_settled {
        Input::default()
    } else {
        roll(circle, (off_middle * 1.2).clamp(-50.0, 50.0), rectangle.velocity.x)
    }
}

pub(super) fn slide(rectangle: &Rectangle, wanted: f32) -> Input {
    let dead_band = if wanted == 0.0 { 18.0 } else { 6.0 };
    either(wanted - rectangle.velocity.x, dead_band, Input::SLIDE_LEFT, Input::SLIDE_RIGHT)
}

pub(super) fn morph(rectangle: &Rectangle, height: f32) -> Input {
    let half_a_press = rectangle::MORPH_A_TICK * HOLD_TICKS as f32 / 2.0;
    let dead_band = if height <= LEAST_HEIGHT || height >= MOST_HEIGHT { 1.0 } else { half_a_press };
    either(height - rectangle.height(), dead_band, Input::FLATTER, Input::TALLER)
}
