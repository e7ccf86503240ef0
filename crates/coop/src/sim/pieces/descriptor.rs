//! The descriptor of a kind of piece, and the trait through which checks, files and the workshop handle any kind.

use levelsmith_core::mode_level::Lesson;

use super::properties::Mover;
use crate::room::{Room, Who};

/// The facts about one kind of piece.
pub struct Descriptor {
    /// The piece's name in messages, in the singular.
    pub name: &'static str,
    /// The most pieces of this kind that one room may have.
    pub max_count: usize,
    /// Whether the piece changes play, and so counts toward a room's fingerprint.
    pub affects_play: bool,
    /// Whether the piece can move. Such a piece implements `Piece::movers`.
    pub can_move: bool,
    /// The name of the metric that counts these pieces, if one follows the room's main metrics.
    pub count_metric: Option<&'static str>,
    /// What a warning calls these pieces, if Geometry Friends XML cannot hold them.
    pub lost_in_xml: Option<&'static str>,
    /// The Journey's lesson that introduces the piece.
    pub lesson: Option<Lesson>,
    /// The workshop tool that adds the piece with one click. The workshop has tools of its own for pieces that are
    /// dragged out as a box.
    pub tool: Option<ClickTool>,
}

impl Descriptor {
    /// Describes a fixed piece that affects play, and has no metric, lesson or tool.
    pub(super) const fn new(name: &'static str, max_count: usize) -> Self {
        Self {
            name,
            max_count,
            affects_play: true,
            can_move: false,
            count_metric: None,
            lost_in_xml: None,
            lesson: None,
            tool: None,
        }
    }
}

/// A workshop tool that adds a piece where the designer clicks.
#[derive(Clone, Copy)]
pub struct ClickTool {
    pub name: &'static str,
    pub help: &'static str,
    /// Adds the piece to a room at a point, in pixels.
    pub add: fn(&mut Room, [f32; 2]),
}

/// A piece as a room stores it. Lengths are in the room's pixels.
pub(super) trait Piece: Sized {
    const DESCRIPTOR: Descriptor;

    /// Returns every number that says where the piece is and what it does. Fingerprints hash these, so they may never
    /// change.
    fn numbers(&self) -> Vec<f32>;

    /// Returns the piece's width and height, if a designer chooses them. Both must be positive.
    fn size(&self) -> Option<[f32; 2]> {
        None
    }

    /// Says what is wrong with the piece, apart from its size.
    fn fault(&self) -> Option<String> {
        None
    }

    /// Returns the point by which the workshop drags and erases the piece, if one point says where it is.
    fn handle(&mut self) -> Option<&mut [f32; 2]> {
        None
    }

    /// Describes how each of a room's pieces of this kind can move.
    fn movers(_room: &Room) -> Vec<Mover> {
        Vec::new()
    }
}

/// A room's pieces of one kind, whichever kind that is.
pub(crate) trait PieceList {
    fn descriptor(&self) -> Descriptor;
    fn count(&self) -> usize;
    /// Returns the numbers of all the pieces, one piece after another.
    fn numbers(&self) -> Vec<f32>;
    /// Says what is wrong with the first faulty piece.
    fn fault(&self) -> Option<String>;
    /// Describes how the pieces can move in `room`, which is the room that holds them.
    fn movers(&self, room: &Room) -> Vec<Mover>;
    /// Returns the points by which the workshop drags the pieces.
    fn handles(&mut self) -> Vec<&mut [f32; 2]>;
    /// Removes each piece whose handle `is_hit`.
    fn erase(&mut self, is_hit: &dyn Fn(&[f32; 2]) -> bool);
}

impl<P: Piece> PieceList for Vec<P> {
    fn descriptor(&self) -> Descriptor {
        P::DESCRIPTOR
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn numbers(&self) -> Vec<f32> {
        self.iter().flat_map(P::numbers).collect()
    }

    fn fault(&self) -> Option<String> {
        self.iter().zip(1..).find_map(|(piece, number): (&P, usize)| {
            let bad_size = piece.size().filter(|size| size[0].min(size[1]) <= 0.0);
            let bad_size =
                bad_size.map(|[width, height]| format!("measures {width} by {height}, but sizes must be positive"));
            Some(format!("{} {number} {}", P::DESCRIPTOR.name, bad_size.or_else(|| piece.fault())?))
        })
    }

    fn movers(&self, room: &Room) -> Vec<Mover> {
        if self.is_empty() { Vec::new() } else { P::movers(room) }
    }

    fn handles(&mut self) -> Vec<&mut [f32; 2]> {
        self.iter_mut().filter_map(P::handle).collect()
    }

    fn erase(&mut self, is_hit: &dyn Fn(&[f32; 2]) -> bool) {
        self.retain_mut(|piece| piece.handle().is_none_or(|at| !is_hit(at)));
    }
}

/// Encodes an optional character as one of a piece's numbers.
pub(super) fn tag(who: Option<Who>) -> f32 {
    who.map_or(0.0, |who| 1.0 + f32::from(who as u8))
}
