//! The list of what a room holds. Each piece has a file here with its rules, and its look in `art/coop/pieces.rs`.

pub mod diamond;
pub mod elevator;
pub mod gate;
pub mod obstacle;
#[cfg(test)]
pub(crate) mod tests;
pub mod tip;
pub(crate) mod wheeled_crate;

use crate::room::{Room, Who};

/// The pieces of one kind in a room, as its fingerprint and its checks see them.
pub(crate) struct Listing {
    pub name: &'static str,
    pub count: usize,
    pub most: usize,
    pub affects_play: bool,
    pub numbers: Vec<f32>,
    /// What is wrong with the first that is faulty.
    pub fault: Option<String>,
}

/// Taking the room apart makes the compiler ask for a line for each new field.
pub(crate) fn listings(room: &Room) -> [Listing; 6] {
    let Room {
        diamonds,
        obstacles,
        elevators,
        gates,
        crates,
        tips,
        circle: _,
        rectangle: _,
        heavy_circle: _,
        time_limit_seconds: _,
        description: _,
        backdrop: _,
        dials: _,
    } = room;
    [listing(diamonds), listing(obstacles), listing(elevators), listing(gates), listing(crates), listing(tips)]
}

/// Lengths are in the room's pixels.
trait Piece {
    const NAME: &str;
    /// In one room.
    const MOST: usize;
    const AFFECTS_PLAY: bool = true;

    /// All that says where it is and what it does. Fingerprints keep these, so they may never change.
    fn numbers(&self) -> Vec<f32>;
    fn size(&self) -> Option<[f32; 2]> {
        None
    }
    /// Apart from its size.
    fn fault(&self) -> Option<String> {
        None
    }
}

fn listing<P: Piece>(pieces: &[P]) -> Listing {
    let fault = |(piece, number): (&P, usize)| {
        let bad_size = piece.size().filter(|size| size[0].min(size[1]) <= 0.0);
        let bad_size =
            bad_size.map(|[width, height]| format!("measures {width} by {height}, but sizes must be positive"));
        Some(format!("{} {number} {}", P::NAME, bad_size.or_else(|| piece.fault())?))
    };
    Listing {
        name: P::NAME,
        count: pieces.len(),
        most: P::MOST,
        affects_play: P::AFFECTS_PLAY,
        numbers: pieces.iter().flat_map(P::numbers).collect(),
        fault: pieces.iter().zip(1..).find_map(fault),
    }
}

fn tag(who: Option<Who>) -> f32 {
    who.map_or(0.0, |who| 1.0 + f32::from(who as u8))
}
