//! Where each drawing lies on the metroidvania's sheets.

use crate::art::figure::Backdrop;
use crate::art::sheet::{Cel, Sheet};
use crate::metroidvania::cave::Movement;
use crate::metroidvania::power::Power;
use crate::metroidvania::tile::Lock;

/// A row for each palette. The first 16 columns go by the exposed sides: top 1, right 2, bottom 4 and left 8.
pub(super) const ROCK: Sheet = Sheet::new("metroidvania/rock.svg", [1, 1]);
/// The middle, and then the left and the right end.
pub(super) const LEDGE: u8 = 16;
pub(super) const FLOOR_DECOR: [u8; 4] = [19, 20, 21, 22];
pub(super) const HANGING_DECOR: [u8; 2] = [23, 24];
pub(super) const TINT: u8 = 25;
pub(super) const FOSSILS: [u8; 2] = [26, 27];

const TILES: Sheet = Sheet::new("metroidvania/tiles.svg", [1, 1]);
pub(crate) const THINGS: Sheet = Sheet::new("metroidvania/things.svg", [2, 2]);
const ENEMIES: Sheet = Sheet::new("metroidvania/enemies.svg", [2, 2]);

pub(super) const BACKDROPS: [Backdrop; 2] = [
    Backdrop { sheet: Sheet::new("metroidvania/far.svg", [32, 16]), parallax: 0.15 },
    Backdrop { sheet: Sheet::new("metroidvania/near.svg", [32, 16]), parallax: 0.4 },
];

pub(super) const SPIKES: Cel = TILES.cel(4, 0);
pub(super) const SIGNBOARD: Cel = THINGS.cel(9, 0);
pub(super) const CANNON: Cel = THINGS.cel(3, 1);
pub(super) const HORNS: Cel = THINGS.cel(4, 1);
pub(super) const POD: Cel = THINGS.cel(5, 1);
pub(crate) const EXIT: Cel = THINGS.cel(6, 1);
pub(crate) const GLOW: Cel = THINGS.cel(7, 1);

pub(super) const fn door(lock: Lock) -> Cel {
    TILES.cel(lock as u8, 0)
}

pub(crate) const fn power(power: Power) -> Cel {
    THINGS.cel([0, 0, 1, 1, 2, 3, 4, 5, 6][power as usize], 0)
}

pub(crate) const fn lantern(is_lit: bool) -> Cel {
    THINGS.cel(7 + is_lit as u8, 0)
}

pub(crate) const fn enemy(movement: Movement, archetype: u8, frame: u8) -> Cel {
    ENEMIES.cel(2 * movement as u8 + frame % 2, archetype)
}
