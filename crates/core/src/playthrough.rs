//! The one way to step a level: its world, the inputs that led there, and the way back to any earlier tick.

use super::help::is_shielded;
use super::mode_level::ModeLevel;
use super::replay::{Buttons, Recordable, Replay};
use super::simulation::{Simulation, Status, TICKS_PER_SECOND};

/// Snapshots start this far apart. Whenever there are too many, every other one is let go.
const FIRST_SNAPSHOT_STRIDE_TICKS: usize = 10 * TICKS_PER_SECOND as usize;
const MOST_SNAPSHOTS: usize = 64;

pub struct Playthrough<L: ModeLevel> {
    world: L::World,
    /// For each tick. Those from `tick` on lie ahead: they were given beforehand, or gone back over.
    inputs: Vec<Buttons>,
    tick: usize,
    /// The worlds at tick 0 and at each multiple of the stride.
    snapshots: Vec<L::World>,
    stride_ticks: usize,
}

impl<L: ModeLevel> Playthrough<L> {
    /// At the start, with these inputs ahead.
    pub fn new(level: &L, inputs: Vec<Buttons>) -> Self {
        let world = level.start();
        Self { snapshots: vec![world.clone()], world, inputs, tick: 0, stride_ticks: FIRST_SNAPSHOT_STRIDE_TICKS }
    }

    /// At the end of the first life that this solution plays.
    pub fn of_solution(level: &L, solution: &Replay) -> Self {
        let mut playthrough = Self::new(level, solution.buttons_by_tick());
        while playthrough.world.status() == Status::Playing && playthrough.advance() {}
        playthrough
    }

    /// A copy at this very tick, with other inputs ahead.
    pub fn fork(&self, ahead: &[Buttons]) -> Self {
        Self {
            world: self.world.clone(),
            inputs: [self.inputs(), ahead].concat(),
            snapshots: self.snapshots.iter().take(self.tick / self.stride_ticks + 1).cloned().collect(),
            ..*self
        }
    }

    pub fn world(&self) -> &L::World {
        &self.world
    }

    /// Those played so far.
    pub fn inputs(&self) -> &[Buttons] {
        &self.inputs[..self.tick]
    }

    /// After a loss, begins the next life if the level has one left, or if `has_outside_lives` pays for it.
    pub fn revive(&mut self, has_outside_lives: bool) -> bool {
        self.world.status() == Status::Lost
            && (has_outside_lives || L::has_lives_left(&self.world))
            && L::revive(&mut self.world)
    }

    /// Plays one tick, in the place of whatever lay ahead. Tells whether it did, which it cannot once all is over.
    pub fn step(&mut self, buttons: Buttons) -> bool {
        self.inputs.truncate(self.tick);
        self.snapshots.truncate(self.tick / self.stride_ticks + 1);
        self.inputs.push(buttons);
        self.advance()
    }

    /// Plays the next of the inputs that lie ahead, and tells whether it could.
    pub fn advance(&mut self) -> bool {
        let Some(&buttons) = self.inputs.get(self.tick) else { return false };
        // An input that follows a loss shows that the player was given another life.
        if self.world.status() != Status::Playing && !self.revive(true) {
            return false;
        }
        L::shield(&mut self.world, is_shielded(buttons));
        self.world.step(Recordable::from_buttons(buttons));
        self.tick += 1;
        if self.tick == self.snapshots.len() * self.stride_ticks {
            self.keep_snapshot();
        }
        true
    }

    /// Back, or on as far as the inputs ahead lead.
    pub fn go_to(&mut self, tick: usize) {
        let nearest = (tick / self.stride_ticks).min(self.snapshots.len() - 1);
        if tick < self.tick || nearest * self.stride_ticks > self.tick {
            self.world.clone_from(&self.snapshots[nearest]);
            self.tick = nearest * self.stride_ticks;
        }
        while self.tick < tick && self.advance() {}
    }

    fn keep_snapshot(&mut self) {
        self.snapshots.push(self.world.clone());
        if self.snapshots.len() > MOST_SNAPSHOTS {
            self.snapshots = std::mem::take(&mut self.snapshots).into_iter().step_by(2).collect();
            self.stride_ticks *= 2;
        }
    }
}
