//! The properties of moving pieces that the solver, the bots and the generators ask for. Lengths are in pixels.

use levelsmith_core::geometry::{Block, Vec2};

use crate::room::Who;

/// What makes a piece move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drive {
    /// The piece moves on a timer once this many diamonds are taken: to and fro if it `repeats`, and otherwise once.
    Timer { diamonds_needed: u32, repeats: bool },
    /// The piece moves while a plate of the gate with this index is pressed.
    Plates { gate: usize },
    /// The rectangle pushes the piece.
    Pushing,
}

/// How a piece can move, as far as that is known before play.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mover {
    /// The piece at its start and at the far end of its track. A piece without a track has its start twice.
    pub ends: [Block; 2],
    /// The one character that the piece stops. Without one, it stops both.
    pub only: Option<Who>,
    pub drive: Drive,
}

impl Mover {
    pub fn start(&self) -> Block {
        self.ends[0]
    }

    pub fn stops(&self, who: Who) -> bool {
        self.only.is_none_or(|only| only == who)
    }

    pub fn is_pushable(&self) -> bool {
        self.drive == Drive::Pushing
    }
}

/// A piece that can move, as it is in one tick of play.
#[derive(Clone, Copy, Debug)]
pub struct MoverState {
    pub block: Block,
    /// The piece's velocity, in pixels a second.
    pub velocity: Vec2,
    pub drive: Drive,
    /// Whether the piece comes to rest if the characters leave it alone.
    pub stops_by_itself: bool,
}

/// A piece that the rectangle can push, as it is in one tick of play.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pushable {
    pub block: Block,
    /// The piece's velocity, in pixels a second.
    pub velocity: Vec2,
    /// Whether the grown circle is keeping the piece from moving on.
    pub is_braked: bool,
    /// The x at which the room puts the piece's centre.
    pub start_x: f32,
    /// Half the piece's width, without the rounding that `block` gathers as it moves.
    pub half_width: f32,
    /// How fast the piece slows down when nobody pushes it, in pixels a second each second.
    pub coasting_deceleration: f32,
}
