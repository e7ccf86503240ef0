//! Where each drawing lies on the rope sheets.

use levelsmith_rope::puzzle::Backdrop;

use crate::sheet::{Cel, Sheet};

pub(super) const CREATURE: Sheet = Sheet::new("rope/creature.svg", [4, 4]);
pub const THINGS: Sheet = Sheet::new("rope/things.svg", [2, 2]);
const PARTS: Sheet = Sheet::new("rope/parts.svg", [3, 3]);

const MECHANISMS: Sheet = Sheet::new("rope/mechanisms.svg", [3, 3]);

pub const SWEET: Cel = THINGS.cel(0, 0);
pub(super) const PUPIL: Cel = THINGS.cel(1, 0);
pub(super) const PEG: Cel = THINGS.cel(2, 0);
pub(super) const WINCH: Cel = THINGS.cel(3, 0);
pub const STAR: Cel = THINGS.cel(4, 0);
pub const SPIKE: Cel = THINGS.cel(5, 0);
pub(super) const CORD: Cel = THINGS.cel(0, 1);
pub(super) const FLAMES: [Cel; 2] = [THINGS.cel(1, 1), THINGS.cel(2, 1)];
pub(super) const DOT: Cel = THINGS.cel(4, 1);
pub(super) const CHEVRON: Cel = THINGS.cel(6, 1);
pub(super) const ROPE_TOOL: Cel = Sheet::new("ui/tools.svg", [1, 1]).cel(10, 0);

/// The bellows at rest and in action. `BUMPER` has the same two frames.
pub(super) const CUSHION: [Cel; 2] = [PARTS.cel(0, 0), PARTS.cel(1, 0)];
pub(super) const BUMPER: [Cel; 2] = [PARTS.cel(4, 0), PARTS.cel(5, 0)];
pub(super) const BUBBLE: Cel = PARTS.cel(2, 0);
pub const ROCKET: Cel = PARTS.cel(3, 0);
pub(super) const SWIVEL_RING: Cel = PARTS.cel(6, 0);

pub(super) const TROLLEY: Cel = MECHANISMS.cel(0, 0);
/// A piece of rail that is one tile long.
pub(super) const RAIL: Cel = MECHANISMS.cel(1, 0);
pub(super) const RAIL_STOP: Cel = MECHANISMS.cel(2, 0);
pub(super) const HOOPS: [Cel; 2] = [MECHANISMS.cel(3, 0), MECHANISMS.cel(4, 0)];
pub(super) const HOURGLASS: Cel = MECHANISMS.cel(5, 0);
/// The wasp with its wings up, and with them down.
pub(super) const WASP: [Cel; 2] = [MECHANISMS.cel(6, 0), MECHANISMS.cel(7, 0)];
pub(super) const ELASTIC_CORD: Cel = MECHANISMS.cel(0, 1);
pub(super) const ELASTIC_PEG: Cel = MECHANISMS.cel(1, 1);
pub(super) const SPARK: Cel = MECHANISMS.cel(2, 1);
pub(super) const FUSE_BEAD: Cel = MECHANISMS.cel(3, 1);
pub(super) const ELASTIC_TOOL: Cel = MECHANISMS.cel(4, 1);
pub(super) const FUSE_TOOL: Cel = MECHANISMS.cel(5, 1);
pub(super) const TROLLEY_TOOL: Cel = MECHANISMS.cel(6, 1);

/// The full-screen picture of a backdrop.
pub(super) fn room(backdrop: Backdrop) -> Cel {
    let path = match backdrop {
        Backdrop::Workshop => "rope/workshop-0.svg",
        Backdrop::Pantry => "rope/workshop-1.svg",
        Backdrop::Clockroom => "rope/workshop-2.svg",
        Backdrop::SewingRoom => "rope/sewing-room.svg",
        Backdrop::EngineShed => "rope/engine-shed.svg",
        Backdrop::MirrorRoom => "rope/mirror-room.svg",
        Backdrop::Greenhouse => "rope/greenhouse.svg",
        Backdrop::Observatory => "rope/observatory.svg",
        Backdrop::Cellar => "rope/cellar.svg",
    };
    Sheet::new(path, [32, 18]).cel(0, 0)
}
