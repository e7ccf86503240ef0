//! Macro-actions: one step, wait or whole jump, from one place to stand to the next.

use levelsmith_core::collision::Sub;
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::tile_search::limits::hold;

use super::heuristic::Pace;
use crate::sim::{Input, World};

/// The most moves in one action. A longer fall goes on in the next action.
const MAX_MOVES: u8 = 14;
const ALL_THE_WAY: u8 = MAX_MOVES;
/// The speed below which the hero stops braking, as one more move of it would turn him round.
const STOPPED_SPEED: Sub = 180;

const WAITS_TO_STOP: usize = 2;

impl World {
    /// Whether the hero could stop here, without being hit at once or sliding off an edge.
    pub(crate) fn can_stop(&self) -> bool {
        self.hero.grounded && {
            let mut stopped = self.clone();
            (0..WAITS_TO_STOP).all(|_| MacroAction::WAIT.play(&mut stopped, false, |_| {})) && stopped.hero.grounded
        }
    }
}

/// One step, wait or jump. It is counted in moves, each of which holds one input for the shortest time that a person
/// can be asked to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MacroAction {
    pub jump_moves: u8,
    /// The move in which the hero begins to steer, and the one in which he begins to brake.
    steering: [u8; 2],
    /// The direction of the steering: -1 for left or 1 for right.
    pub direction: i32,
    pub pace: Pace,
}

/// The shapes of action, plainest and cheapest first. Each has the price that a search pays for trying it, the moves
/// for which jump is held, and the steering.
const SHAPES: [(i32, u8, [u8; 2]); 19] = [
    (0, 0, [0, ALL_THE_WAY]),
    (3, 3, [0, ALL_THE_WAY]),
    (4, 4, [0, ALL_THE_WAY]),
    (5, 1, [0, ALL_THE_WAY]),
    (6, 4, [0, 5]),
    (7, 4, [0, 3]),
    (8, 0, [0, 0]),
    (14, 2, [0, ALL_THE_WAY]),
    (16, 4, [0, 6]),
    (18, 4, [0, 4]),
    (20, 0, [0, 2]),
    (22, 4, [2, ALL_THE_WAY]),
    (24, 4, [0, 0]),
    (26, 4, [0, 7]),
    (28, 4, [0, 2]),
    (30, 4, [3, 6]),
    (32, 1, [0, 3]),
    (34, 4, [0, 9]),
    (36, 4, [5, ALL_THE_WAY]),
];
const BACKWARD_PRICE: i32 = 21;
/// The extra price of a walking action where running is allowed.
const WALKING_PRICE: i32 = 11;

impl MacroAction {
    pub const WAIT: Self = Self { jump_moves: 0, steering: [0, 0], direction: 1, pace: Pace::Walk };
    /// The longest jump.
    pub const LEAP: Self = Self { jump_moves: 4, steering: [0, ALL_THE_WAY], direction: 1, pace: Pace::Run };
    /// Every action for a hero who heads right, with its price, cheapest first.
    pub fn priced(pace: Pace) -> Vec<(i32, Self)> {
        let paces: &[(i32, Pace)] =
            if pace == Pace::Run { &[(0, Pace::Run), (WALKING_PRICE, Pace::Walk)] } else { &[(0, Pace::Walk)] };
        let mut actions = Vec::new();
        for (shape_price, jump_moves, steering) in SHAPES {
            let directions =
                paces.iter().flat_map(|&(price, pace)| [(price, 1, pace), (price + BACKWARD_PRICE, -1, pace)]);
            // Without steering, all directions and paces are alike.
            let directions = directions.take(if steering[1] == 0 { 1 } else { usize::MAX });
            actions.extend(
                directions.map(|(price, direction, pace)| {
                    (shape_price + price, Self { jump_moves, steering, direction, pace })
                }),
            );
        }
        actions.sort_by_key(|&(price, _)| price);
        actions
    }

    /// This action, mirrored if the hero heads left.
    pub fn heading(self, heading: i32) -> Self {
        Self { direction: self.direction * heading, ..self }
    }

    pub fn is_wait(self) -> bool {
        self.jump_moves == 0 && self.steering[1] == 0
    }

    fn input(self, moves_done: u8, vx: Sub) -> Input {
        let toward = |direction: i32| if direction > 0 { Input::RIGHT } else { Input::LEFT };
        let steering = match () {
            () if !(self.steering[0]..self.steering[1]).contains(&moves_done) => {
                if vx.abs() > STOPPED_SPEED {
                    toward(-vx)
                } else {
                    Input::default()
                }
            }
            () if self.pace == Pace::Run => toward(self.direction) | Input::RUN,
            () => toward(self.direction),
        };
        if moves_done < self.jump_moves { steering | Input::JUMP } else { steering }
    }

    /// Plays the action until the hero stands or bounces, and shows `observe` each move's input. Returns false if the
    /// hero dies or, with `is_human`, breaks a human limit.
    #[inline]
    pub fn play(self, world: &mut World, is_human: bool, mut observe: impl FnMut(Input)) -> bool {
        let least_moves = if self.is_wait() { 2 } else { 1 };
        for moves_done in 0..MAX_MOVES {
            let (before, input) = (world.hero, self.input(moves_done, world.hero.vx));
            observe(input);
            if !hold(world, input, HOLD_TICKS, is_human) {
                return false;
            }
            let takes_off = before.grounded && input.holds(Input::JUMP);
            let has_bounced = world.hero.vy < before.vy.min(0) && !takes_off;
            if world.status() == Status::Won || has_bounced || (world.hero.grounded && moves_done + 1 >= least_moves) {
                break;
            }
        }
        true
    }
}
