//! Pictures of the thesis's cell grid, with one pixel for each cell.

use levelsmith_core::grid::Grid;
use levelsmith_core::sketch::{Rgba, Sketch};

use super::{ASSISTED_JUMP_CELLS, Zones};
use crate::reachability::Claim;
use crate::room::{Room, Who};

const CLEAR: Rgba = [0; 4];
const CIRCLES: Rgba = [0xff, 0xb4, 0x00, 0xff];
const RECTANGLES: Rgba = [0x1e, 0xb4, 0x46, 0xff];
const BOTH: Rgba = [0x46, 0x82, 0xff, 0xff];
const TOGETHER: Rgba = [0xe6, 0x32, 0xb4, 0xff];

/// A layer of the grid that the workshop can draw over a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlay {
    Fit,
    Reach,
    JumpStrength,
    Zones,
}

impl Overlay {
    /// Draws this layer for a room, with a caption that explains the colours.
    pub fn sketch(self, room: &Room) -> Sketch {
        let zones = Zones::new(room);
        let of_each = |circle: bool, rectangle: bool| {
            [[CLEAR, RECTANGLES], [CIRCLES, BOTH]][usize::from(circle)][usize::from(rectangle)]
        };
        let pixels = Grid::from_fn(zones.claims.cols(), zones.claims.rows(), |at| match (self, zones.claims[at]) {
            (Self::Fit, _) => of_each(zones.fits[0][at], zones.fits[1][at]),
            (Self::JumpStrength, _) => {
                let strongest = zones.strengths[0][at]
                    .map(|strength| (CIRCLES, strength))
                    .or(zones.strengths[1][at].map(|strength| (TOGETHER, strength)));
                let paler = |channel: u8, strength: u8| {
                    0xff - (f32::from(0xff - channel)
                        * (0.2 + 0.8 * f32::from(strength) / f32::from(ASSISTED_JUMP_CELLS)))
                        as u8
                };
                strongest.map_or(CLEAR, |(colour, strength)| colour.map(|channel| paler(channel, strength)))
            }
            (_, Claim::Only(who)) => of_each(who == Who::Circle, who == Who::Rectangle),
            (Self::Reach, Claim::Either) => BOTH,
            (Self::Zones, Claim::Together) => TOGETHER,
            _ => CLEAR,
        });
        let caption = match self {
            Self::Fit => "Yellow: the circle fits. Green: the rectangle. Blue: both.",
            Self::Reach => "Alone, the circle reaches yellow, the rectangle green, and both blue.",
            Self::JumpStrength => "The deeper, the more jump the circle has left. Pink is from the rectangle.",
            Self::Zones => "Yellow is the circle's alone, green the rectangle's, and pink takes both.",
        };
        Sketch { pixels, caption: caption.to_owned() }
    }
}
