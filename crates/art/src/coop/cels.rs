//! The co-op sprite sheets, and where each drawing (a cel) lies on them.

use levelsmith_coop::room::{Backdrop, Who};
use levelsmith_coop::sim::pieces::PieceKind;

use crate::sheet::{Cel, Sheet};

const ROOM_TILES: [u8; 2] = [32, 20];
const PAPERS: [&str; Backdrop::ALL.len()] =
    ["coop/paper-0.svg", "coop/paper-1.svg", "coop/paper-2.svg", "coop/paper-3.svg"];
pub const CIRCLE: Sheet = Sheet::new("coop/circle.svg", [3, 3]);
pub const RECTANGLE: Sheet = Sheet::new("coop/rectangle.svg", [5, 5]);
pub const FACES: Sheet = Sheet::new("coop/faces.svg", [2, 2]);
pub const THINGS: Sheet = Sheet::new("coop/things.svg", [2, 2]);

/// The heights, in the room's pixels, at which the rectangle is drawn on its sheet.
pub(super) const RECTANGLE_HEIGHTS: [f32; 9] = [52.0, 61.0, 72.0, 85.0, 100.0, 118.0, 139.0, 163.0, 192.0];

pub(super) const WALLS: Cel = Sheet::generated(ROOM_TILES).cel(0, 0);
pub(super) const TIP: Cel = THINGS.cel(5, 0);
pub(super) const INK: Cel = THINGS.cel(0, 1);
const MECHANISMS: Sheet = Sheet::new("coop/works.svg", [3, 3]);
pub(super) const CRATE: Cel = MECHANISMS.cel(0, 0);
/// The emblem of a gate. It is drawn pointing to the right.
pub(super) const CHEVRON: Cel = MECHANISMS.cel(1, 0);
pub(super) const LOCK: Cel = MECHANISMS.cel(2, 0);
pub(super) const TRACK_DOT: Cel = MECHANISMS.cel(3, 0);

/// Returns the drawing of one of the partner's speech bubbles.
pub const fn bubble(bubble: levelsmith_coop::partner::signal::Bubble) -> Cel {
    Sheet::new("coop/bubbles.svg", [2, 2]).cel(bubble as u8, 0)
}

/// The drawings that come in each gate's colour.
#[derive(Clone, Copy)]
pub(super) enum GatePart {
    RaisedPlate,
    PressedPlate,
    Fill,
    WireDot,
}

/// Returns a drawing in the colour of the gate with this index. Gates take four colours in turn.
pub(super) const fn of_gate(gate: usize, part: GatePart) -> Cel {
    MECHANISMS.cel(4 * (gate % 2) as u8 + part as u8, 3 + (gate / 2 % 2) as u8)
}

pub(super) const fn digit(digit: u8) -> Cel {
    MECHANISMS.cel(digit % 8, 1 + digit / 8)
}

/// Returns the sheet of paper that is drawn behind a room.
pub(super) fn paper(backdrop: Backdrop) -> Cel {
    Sheet::new(PAPERS[backdrop as usize], ROOM_TILES).cel(0, 0)
}

pub const fn diamond(frame: u8) -> Cel {
    THINGS.cel(frame, 0)
}

/// Returns the drawing and its scale for the icon of a piece's `ClickTool`, if the piece has that tool.
pub const fn tool_icon(kind: PieceKind) -> Option<(Cel, f32)> {
    match kind {
        PieceKind::Diamond => Some((diamond(0), 0.9)),
        PieceKind::Crate => Some((CRATE, 1.1)),
        PieceKind::Tip => Some((TIP, 1.4)),
        PieceKind::Obstacle | PieceKind::Elevator | PieceKind::Gate => None,
    }
}

/// Returns the fill of an elevator that carries this character.
pub(super) const fn lift_colour(carries: Who) -> Cel {
    THINGS.cel(1 + carries as u8, 1)
}

/// Returns the emblem of an elevator that carries this character.
pub(super) const fn lift_emblem(carries: Who) -> Cel {
    THINGS.cel(4 + carries as u8, 1)
}
