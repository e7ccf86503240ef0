//! The list of the kinds of piece that a room holds.
//!
//! Each kind has a file here with its rules and its [`Descriptor`]. Its look is in `crates/art/src/coop/pieces.rs`.
//! The solver, the bots and the generators ask for the properties in [`properties`], and not for a kind.

pub mod descriptor;
pub mod diamond;
pub mod elevator;
pub mod gate;
pub mod obstacle;
pub mod properties;
#[cfg(test)]
pub(crate) mod tests;
pub mod tip;
pub(crate) mod wheeled_crate;

use self::descriptor::{Descriptor, Piece, PieceList};
use self::diamond::Diamond;
use self::elevator::Elevator;
use self::gate::Gate;
use self::obstacle::Obstacle;
use self::properties::{Drive, MoverState, Pushable};
use self::tip::Tip;
use self::wheeled_crate::Crate;
use super::World;
use crate::room::Room;

/// Declares [`PieceKind`] and the accessors for a room's lists, from each kind's type and its field in [`Room`].
macro_rules! piece_kinds {
    ($($kind:ident in $field:ident),* $(,)?) => {
        /// A kind of piece.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum PieceKind {
            $($kind),*
        }

        const KINDS: usize = [$(PieceKind::$kind),*].len();

        impl PieceKind {
            pub const ALL: [Self; KINDS] = [$(Self::$kind),*];

            pub const fn descriptor(self) -> Descriptor {
                match self {
                    $(Self::$kind => $kind::DESCRIPTOR),*
                }
            }
        }

        impl Room {
            /// Returns the room's pieces of each kind, in the order of [`PieceKind::ALL`].
            pub(crate) fn piece_lists(&self) -> [&dyn PieceList; KINDS] {
                [$(&self.$field),*]
            }

            /// Borrows the room's pieces of each kind, and the characters' starts, for editing.
            pub(crate) fn parts_mut(&mut self) -> ([&mut dyn PieceList; KINDS], [&mut Option<[f32; 2]>; 2]) {
                // Naming every field makes the compiler point here when `Room` gets a new one.
                let Self {
                    $($field,)*
                    circle,
                    rectangle,
                    heavy_circle: _,
                    time_limit_seconds: _,
                    description: _,
                    backdrop: _,
                    dials: _,
                } = self;
                ([$($field),*], [circle, rectangle])
            }
        }
    };
}

// Fingerprints hash the pieces in this order, so a new kind goes at the end.
piece_kinds! {
    Diamond in diamonds,
    Obstacle in obstacles,
    Elevator in elevators,
    Gate in gates,
    Crate in crates,
    Tip in tips,
}

impl World {
    /// Returns the state of every piece that can move, in the order of [`Room::movers`].
    #[doc(hidden)]
    pub fn mover_states(&self) -> impl Iterator<Item = MoverState> {
        let elevators = self.elevators.iter().zip(&self.layout.room.elevators).map(|(it, elevator)| it.state(elevator));
        let gates = self.gates.iter().enumerate().map(|(index, it)| it.state(index));
        elevators.chain(gates).chain(self.crates.iter().map(|it| it.state()))
    }

    /// Returns the pieces that the rectangle can push. They hold plates down, and prop gates open.
    pub(crate) fn pushables(&self) -> impl Iterator<Item = Pushable> {
        self.crates.iter().zip(&self.layout.room.crates).map(|(it, start)| it.as_pushable(start))
    }

    /// Returns the pieces that move on a timer, whatever the characters do.
    pub(crate) fn timed_movers(&self) -> impl Iterator<Item = MoverState> {
        self.mover_states().filter(|it| matches!(it.drive, Drive::Timer { .. }))
    }

    pub(crate) fn has_timed_movers(&self) -> bool {
        self.timed_movers().next().is_some()
    }
}
