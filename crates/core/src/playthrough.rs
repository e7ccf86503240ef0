//! Stepping through a level, forward and back. The window, `verify`, recordings and ghosts all play levels this way.

use super::help::is_shielded;
use super::mode_level::ModeLevel;
use super::replay::{Buttons, Recordable, Replay};
use super::simulation::{Simulation, Status, TICKS_PER_SECOND};

/// The first distance between snapshots. Whenever there are too many snapshots, every other one is dropped and the
/// distance doubles.
const FIRST_SNAPSHOT_STRIDE_TICKS: usize = 10 * TICKS_PER_SECOND as usize;
const MAX_SNAPSHOTS: usize = 64;

/// A level's world, the inputs that led to it, and snapshots from which to reach any earlier tick.
pub struct Playthrough<L: ModeLevel> {
    world: L::World,
    /// The buttons of each tick. The inputs from `tick` on are yet to be played: they were given beforehand, or have
    /// been rewound.
    inputs: Vec<Buttons>,
    tick: usize,
    /// The worlds at tick 0 and at each multiple of the stride.
    snapshots: Vec<L::World>,
    stride_ticks: usize,
}

impl<L: ModeLevel> Playthrough<L> {
    /// A playthrough at the level's start, with these inputs yet to be played.
    pub fn new(level: &L, inputs: Vec<Buttons>) -> Self {
        let world = level.start();
        Self { snapshots: vec![world.clone()], world, inputs, tick: 0, stride_ticks: FIRST_SNAPSHOT_STRIDE_TICKS }
    }

    /// A playthrough at the end of the first life that this solution plays.
    pub fn of_solution(level: &L, solution: &Replay) -> Self {
        let mut playthrough = Self::new(level, solution.buttons_by_tick());
        while playthrough.world.status() == Status::Playing && playthrough.advance() {}
        playthrough
    }

    /// A copy of the playthrough at the current tick, with other inputs yet to be played.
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

    /// The inputs that have been played so far.
    pub fn inputs(&self) -> &[Buttons] {
        &self.inputs[..self.tick]
    }

    /// Begins the next life after a loss, if the level has a life left or `has_outside_lives` says that a Run has.
    pub fn revive(&mut self, has_outside_lives: bool) -> bool {
        self.world.status() == Status::Lost
            && (has_outside_lives || L::has_lives_left(&self.world))
            && L::revive(&mut self.world)
    }

    /// Plays one tick with these buttons, and drops any inputs that were yet to be played. Returns false if the attempt
    /// is over.
    pub fn step(&mut self, buttons: Buttons) -> bool {
        self.inputs.truncate(self.tick);
        self.snapshots.truncate(self.tick / self.stride_ticks + 1);
        self.inputs.push(buttons);
        self.advance()
    }

    /// Plays the next stored input. Returns false if there is none, or if the attempt is over.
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

    /// Goes back to a tick, or forward to it as far as the stored inputs reach.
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
        if self.snapshots.len() > MAX_SNAPSHOTS {
            self.snapshots = std::mem::take(&mut self.snapshots).into_iter().step_by(2).collect();
            self.stride_ticks *= 2;
        }
    }
}
