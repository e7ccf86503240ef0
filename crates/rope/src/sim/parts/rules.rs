//! What a part must say of itself. Lengths are in tiles, and speeds in tiles a second.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;

use super::{Kind, Part};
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
    /// Its name in the workshop, and how to use its tool.
    const TOOL: [&str; 2];

    const FIRST_STATE: State = State::Ready;

    /// As a designer first puts it down.
    fn new(at: Point) -> Self;
    /// Follows a designer's drag away from it.
    fn aim(&mut self, drag: Drag);

    /// The event that it stands for in a timeline.
    fn kind(self) -> Kind;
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

    /// How near the sweet's centre must come for `meet`, if that ever does anything.
    fn reach(self) -> Option<f32> {
        None
    }
    /// How far the generator keeps it from the path that the sweet has already taken.
    fn berth(self) -> f32 {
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
        world.let_go(index);
    }
    /// While it is holding the sweet, it may move it in the place of gravity. Returns where to.
    fn draw_in(self, _sweet: Vec2) -> Option<Vec2> {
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

/// One event of a timeline.
pub struct EventFacts {
    /// How a timeline writes it.
    pub word: &'static str,
    /// How it may be read, in small letters and without underscores. Some are the paper's misprints.
    pub spellings: &'static [&'static str],
    /// For the names of puzzles that feature it.
    pub nouns: [&'static str; 4],
    /// What the workshop calls it.
    pub title: &'static str,
    /// What its button does, if it has one.
    pub verb: Option<&'static str>,
    /// The radius that its part covers on the screen.
    pub footprint: f32,
    /// A part that meets the sweet there, if one can. Those that a pass of their own places propose none.
    pub propose: fn(&Site, &mut Rng) -> Option<Part>,
}

/// A moment on the sweet's path at which the generator wants a part.
pub struct Site {
    pub at: Vec2,
    pub velocity: Vec2,
    /// The direction of the velocity.
    pub onward: Vec2,
    /// To some far place. Sending the sweet there keeps it on the screen, and spreads puzzles over all of it.
    pub far: Vec2,
    /// When the part's button is to be pressed.
    pub due_tick: u32,
    pub may_swivel: bool,
    /// Of a rope that the sweet hangs from.
    pub peg: Option<Vec2>,
}
