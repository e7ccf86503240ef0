//! Where each drawing lies on the rope sheets.

use crate::art::sheet::{Cel, Sheet};

const WORKSHOPS: [&str; 3] = ["rope/workshop-0.svg", "rope/workshop-1.svg", "rope/workshop-2.svg"];
pub(crate) const CREATURE: Sheet = Sheet::new("rope/creature.svg", [4, 4]);
pub(crate) const THINGS: Sheet = Sheet::new("rope/things.svg", [2, 2]);
const PARTS: Sheet = Sheet::new("rope/parts.svg", [3, 3]);

pub(crate) const SWEET: Cel = THINGS.cel(0, 0);
pub(super) const PUPIL: Cel = THINGS.cel(1, 0);
pub(super) const PEG: Cel = THINGS.cel(2, 0);
pub(crate) const WINCH: Cel = THINGS.cel(3, 0);
pub(crate) const STAR: Cel = THINGS.cel(4, 0);
pub(crate) const SPIKE: Cel = THINGS.cel(5, 0);
pub(super) const CORD: Cel = THINGS.cel(0, 1);
pub(super) const FLAMES: [Cel; 2] = [THINGS.cel(1, 1), THINGS.cel(2, 1)];
pub(super) const DOT: Cel = THINGS.cel(4, 1);
pub(super) const CHEVRON: Cel = THINGS.cel(6, 1);
pub(super) const ROPE_TOOL: Cel = Sheet::new("ui/tools.svg", [1, 1]).cel(10, 0);

/// Each at rest, and then in action.
pub(crate) const CUSHION: [Cel; 2] = [PARTS.cel(0, 0), PARTS.cel(1, 0)];
pub(crate) const BUMPER: [Cel; 2] = [PARTS.cel(4, 0), PARTS.cel(5, 0)];
pub(crate) const BUBBLE: Cel = PARTS.cel(2, 0);
pub(crate) const ROCKET: Cel = PARTS.cel(3, 0);
pub(super) const SWIVEL_RING: Cel = PARTS.cel(6, 0);

pub(super) fn workshop(fingerprint: u32) -> Cel {
    Sheet::new(WORKSHOPS[fingerprint as usize % WORKSHOPS.len()], [32, 18]).cel(0, 0)
}
