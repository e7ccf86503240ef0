//! The guardian's embers and shock waves, which go straight on to the first wall and cannot be stomped.

use levelsmith_core::collision::Sub;

pub(super) const SIZE_PIXELS: [Sub; 2] = [4, 9];
pub(super) const SPEED: Sub = 500;
