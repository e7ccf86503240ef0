//! The behaviour that every type of part implements. Lengths are in tiles, and speeds in tiles per second.

use levelsmith_core::geometry::Vec2;

use super::Part;
use crate::puzzle::Point;
use crate::sim::World;

/// How near the sweet's centre must come to a bubble, a rocket or a hoop.
pub const CATCHING_REACH: f32 = 1.4;

/// What a part is doing during play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The part is waiting for the sweet or for a press.
    Ready,
    /// A rope holds the sweet.
    Tied,
    /// A bubble or a rocket has the sweet.
    Holding,
    /// A rocket is in flight.
    Flying { ticks_left: u16 },
    /// The part has just been used, and ignores presses for now.
    Refilling { ticks_left: u16 },
    /// The part acts by itself in every tick. Parts also do so while `Passing` or `OnRail`.
    Active,
    /// The sweet has yet to leave the hoop that it came out of.
    Passing,
    /// A trolley is `ticks` of travel from the start of its rail.
    OnRail { ticks: u16, is_outward: bool },
    /// The part does nothing any more.
    Spent,
}

/// The behaviour of one type of part. The type must have a field `at`, its position.
///
/// `index` is always the part's own index in the puzzle.
pub trait Rules: Copy {
    /// Makes the part with the settings that the workshop starts from.
    fn new(at: Point) -> Self;
    /// Sets the part's angle, length or second position from a drag in the workshop.
    fn aim(&mut self, drag: Drag);

    /// A rope's length, or how far a rocket flies.
    fn length(self) -> Option<f32> {
        None
    }
    /// The part's second position, if it has one.
    fn other_end(&mut self) -> Option<&mut Point> {
        None
    }
    /// The part's direction in degrees, if it has one.
    fn angle(&mut self) -> Option<&mut f32> {
        None
    }
    /// The numbers that the fingerprint covers besides the part's position and length. A second position replaces them.
    fn numbers(self) -> [f32; 2] {
        [0.0; 2]
    }
    /// Why the part is invalid in a puzzle whose sweet starts here, as the rest of a sentence after "part 3".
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

    /// How near the sweet's centre must come for `meet` to be called, or `None` if it never is.
    fn reach(self) -> Option<f32> {
        None
    }
    /// How far the generators keep the part from the path that the sweet has already taken.
    fn path_clearance(self) -> f32 {
        CATCHING_REACH
    }
    /// Reacts to the sweet being within reach of the ready part. Returns the part's new state if it catches the sweet.
    fn meet(self, _index: usize, _world: &mut World) -> Option<State> {
        None
    }
    /// Runs in each tick in which the part is active, before the sweet moves.
    fn act(self, _index: usize, _world: &mut World) {}
    /// Whether the part's button would do something to the sweet right now.
    fn is_useful(self, index: usize, world: &World) -> bool {
        matches!(world.states[index], State::Tied | State::Holding)
    }
    /// Reacts to a press of the part's button.
    fn press(self, index: usize, world: &mut World) {
        world.release(index);
    }
    /// The sweet's next position, if the part moves the sweet itself while holding it. Physics is then skipped.
    fn pull_sweet(self, _sweet: Vec2) -> Option<Vec2> {
        None
    }
}

/// A drag in the workshop that starts on a part.
#[derive(Clone, Copy)]
pub struct Drag {
    pub to: Point,
    pub degrees: f32,
    pub length: f32,
    /// Whether the drag was so short that it counts as a click, which sets no angle.
    pub is_click: bool,
    /// The distance from the part to where the sweet starts.
    pub distance_to_sweet: f32,
}
