//! What a part must say of itself. Lengths are in tiles, and speeds in tiles a second.

use levelsmith_core::geometry::Vec2;

use super::Part;
use crate::puzzle::Point;
use crate::sim::World;

/// How near the sweet's centre must come to a bubble, a rocket or a hoop.
pub const CATCHING_REACH: f32 = 1.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    Ready,
    Tied,
    /// A bubble or a rocket has the sweet.
    Holding,
    Flying {
        ticks_left: u16,
    },
    Refilling {
        ticks_left: u16,
    },
    /// It acts by itself in every tick, as it does in the next two states.
    Active,
    /// The sweet has yet to leave the hoop that it came out of.
    Passing,
    /// A trolley is this far from the start of its rail.
    OnRail {
        ticks: u16,
        is_outward: bool,
    },
    Spent,
}

/// Its type has a field `at`. `index` is always the part's own place in the puzzle.
pub trait Rules: Copy {
    /// As a designer first puts it down.
    fn new(at: Point) -> Self;
    /// Follows a designer's drag away from it.
    fn aim(&mut self, drag: Drag);

    fn length(self) -> Option<f32> {
        None
    }
    /// Of a part that has two places, the second.
    fn other_end(&mut self) -> Option<&mut Point> {
        None
    }
    /// In degrees, of a part that points some way.
    fn angle(&mut self) -> Option<&mut f32> {
        None
    }
    /// Those besides its places and its length, for fingerprints.
    fn numbers(self) -> [f32; 2] {
        [0.0; 2]
    }
    /// What is wrong with it in a puzzle whose sweet starts here.
    fn fault(self, _sweet: Vec2) -> Option<&'static str> {
        None
    }

    /// Where the part would destroy the sweet at this tick, if the part is a hazard.
    fn hazard_at(self, _ticks: u32) -> Option<Vec2> {
        None
    }
    /// Whether this part moves the other one along with it.
    fn carries(self, _other: Part) -> bool {
        false
    }
    /// Whether the part, in this state, is on its way somewhere because of a press.
    fn is_travelling(self, _state: State) -> bool {
        false
    }
    /// Whether the part's aim swings from side to side, so that it matters when the part is fired.
    fn swivels(self) -> bool {
        false
    }
    /// How many ticks into its swing the aim is, if the part fires the sweet. A fixed aim is always at 0.
    fn aim_phase(self, _ticks: u32) -> Option<u32> {
        None
    }

    /// How near the sweet's centre must come for `meet`, if that ever does anything.
    fn reach(self) -> Option<f32> {
        None
    }
    /// How far the generator keeps it from the path that the sweet has already taken.
    fn path_clearance(self) -> f32 {
        CATCHING_REACH
    }
    /// The sweet is within reach of it while it is ready. Returns its new state, if it catches the sweet.
    fn meet(self, _index: usize, _world: &mut World) -> Option<State> {
        None
    }
    /// In each tick in which it is active, before the sweet moves.
    fn act(self, _index: usize, _world: &mut World) {}
    /// Whether its button would do something to the sweet right now.
    fn is_useful(self, index: usize, world: &World) -> bool {
        matches!(world.states[index], State::Tied | State::Holding)
    }
    fn press(self, index: usize, world: &mut World) {
        world.release(index);
    }
    /// While it is holding the sweet, it may move it in the place of gravity. Returns where to.
    fn pull_sweet(self, _sweet: Vec2) -> Option<Vec2> {
        None
    }
}

/// A designer's drag, from a part.
#[derive(Clone, Copy)]
pub struct Drag {
    pub to: Point,
    pub degrees: f32,
    pub length: f32,
    /// It was so short that it sets no angle.
    pub is_click: bool,
    /// From the part to where the sweet starts.
    pub distance_to_sweet: f32,
}
